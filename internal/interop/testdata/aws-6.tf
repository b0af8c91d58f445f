# The user pool resources that version 5 of hashicorp/aws lacks. This file is added to aws/main.tf.

resource "aws_cognito_managed_login_branding" "web" {
  user_pool_id = local.pool
  client_id    = aws_cognito_user_pool_client.web.id
  settings     = jsonencode({ categories = { global = { colorSchemeMode = local.second ? "DARK" : "LIGHT" } } })

  # hashicorp/aws replaces the branding when an asset changes, so both rounds have the same one.
  asset {
    category   = "PAGE_HEADER_LOGO"
    color_mode = "LIGHT"
    extension  = "SVG"
    bytes      = base64encode("<svg/>")
  }
}

resource "aws_cognito_log_delivery_configuration" "this" {
  user_pool_id = local.pool

  log_configurations {
    event_source = "userNotification"
    log_level    = "ERROR"

    cloud_watch_logs_configuration {
      log_group_arn = "arn:aws:logs:us-east-1:123456789012:log-group:round${var.round}"
    }
  }
}

output "branding_id" {
  value = aws_cognito_managed_login_branding.web.managed_login_branding_id
}
