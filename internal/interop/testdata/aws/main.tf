# Every user pool resource and data source of hashicorp/aws. Going from round 1 to
# round 2 updates each kind that can be updated. The test's mirror decides the version.

terraform {
  required_providers {
    aws     = { source = "hashicorp/aws" }
    cognito = { source = "terraform.local/local/cognito" }
  }
}

provider "aws" {}

variable "round" {
  type = number
}

locals {
  second = var.round == 2
  pool   = aws_cognito_user_pool.this.id
}

resource "aws_cognito_user_pool" "this" {
  name                     = "team"
  auto_verified_attributes = ["email"]
  mfa_configuration        = local.second ? "OPTIONAL" : "OFF"
  tags                     = { _custom_id_ = "us-east-1_Team1", round = var.round }

  dynamic "software_token_mfa_configuration" {
    for_each = local.second ? [1] : []
    content {
      enabled = true
    }
  }
  password_policy {
    minimum_length                   = 8 + var.round
    temporary_password_validity_days = var.round
  }
  verification_message_template {
    email_subject = "Round ${var.round}"
    email_message = "Code {####} of round ${var.round}"
  }
  sms_configuration {
    external_id    = "team"
    sns_caller_arn = "arn:aws:iam::123456789012:role/sms"
  }
  account_recovery_setting {
    recovery_mechanism {
      name     = "verified_email"
      priority = 1
    }
  }
  dynamic "schema" {
    for_each = slice(["tenant", "plan"], 0, var.round)
    content {
      name                = schema.value
      attribute_data_type = "String"
      mutable             = true
      string_attribute_constraints {
        max_length = 64
      }
    }
  }
}

resource "aws_cognito_user_pool" "bare" {
  name = "bare"
  tags = { _custom_id_ = "us-east-1_Bare1" }
}

resource "aws_cognito_user_pool_domain" "prefix" {
  user_pool_id          = local.pool
  domain                = "team"
  managed_login_version = var.round
}

resource "aws_cognito_user_pool_domain" "custom" {
  user_pool_id    = local.pool
  domain          = "auth.example.com"
  certificate_arn = "arn:aws:acm:us-east-1:123456789012:certificate/${var.round}"
}

resource "aws_cognito_resource_server" "api" {
  user_pool_id = local.pool
  identifier   = "https://api.example.com"
  name         = "API"

  dynamic "scope" {
    for_each = slice(["read", "write"], 0, var.round)
    content {
      scope_name        = scope.value
      scope_description = scope.value
    }
  }
}

resource "aws_cognito_identity_provider" "google" {
  user_pool_id      = local.pool
  provider_name     = "Google"
  provider_type     = "Google"
  provider_details  = { client_id = "id${var.round}", client_secret = "secret", authorize_scopes = "email" }
  attribute_mapping = { email = "email", username = "sub" }
}

resource "aws_cognito_user_pool_client" "web" {
  user_pool_id                         = local.pool
  name                                 = "_custom_id_:web"
  generate_secret                      = true
  callback_urls                        = ["https://example.com/${var.round}"]
  allowed_oauth_flows_user_pool_client = true
  allowed_oauth_flows                  = ["code"]
  allowed_oauth_scopes                 = ["openid", "${aws_cognito_resource_server.api.identifier}/read"]
  supported_identity_providers         = ["COGNITO", aws_cognito_identity_provider.google.provider_name]
  prevent_user_existence_errors        = "ENABLED"
}

# This one stands for a client that another AWS service has made.
resource "aws_cognito_user_pool_client" "service" {
  user_pool_id = local.pool
  name         = "_custom_id_:service"
}

resource "aws_cognito_managed_user_pool_client" "service" {
  user_pool_id          = aws_cognito_user_pool_client.service.user_pool_id
  name_pattern          = "service$"
  auth_session_validity = 3 + var.round
}

resource "aws_cognito_user_pool_ui_customization" "all" {
  user_pool_id = aws_cognito_user_pool_domain.prefix.user_pool_id
  css          = ".label-customizable {font-weight: ${var.round}00;}"
}

resource "aws_cognito_user_pool_ui_customization" "web" {
  user_pool_id = aws_cognito_user_pool_domain.prefix.user_pool_id
  client_id    = aws_cognito_user_pool_client.web.id
  css          = ".label-customizable {font-weight: ${var.round}50;}"
}

resource "aws_cognito_risk_configuration" "this" {
  user_pool_id = local.pool

  risk_exception_configuration {
    blocked_ip_range_list = ["192.0.2.${var.round}/32"]
  }
  compromised_credentials_risk_configuration {
    event_filter = ["SIGN_IN"]
    actions {
      event_action = "BLOCK"
    }
  }
}

resource "aws_cognito_user_group" "admins" {
  user_pool_id = local.pool
  name         = "admins"
  description  = local.second ? null : "The first"
  precedence   = var.round
}

resource "aws_cognito_user" "bob" {
  user_pool_id = local.pool
  username     = "bob"
  enabled      = !local.second
  attributes   = { name = "Bob ${var.round}" }
}

resource "aws_cognito_user_in_group" "bob" {
  user_pool_id = local.pool
  username     = aws_cognito_user.bob.username
  group_name   = aws_cognito_user_group.admins.name
}

resource "cognito_confirmed_user" "ann" {
  user_pool_id  = local.pool
  client_id     = aws_cognito_user_pool_client.web.id
  client_secret = aws_cognito_user_pool_client.web.client_secret
  username      = "ann"
  attributes    = { email = "ann@example.com", "custom:tenant" = var.round }
  groups        = [aws_cognito_user_group.admins.name]
}

data "aws_cognito_user_pool" "this" {
  user_pool_id = local.pool
}

data "aws_cognito_user_pools" "this" {
  name = aws_cognito_user_pool.this.name

  depends_on = [aws_cognito_user_pool.this]
}

data "aws_cognito_user_pool_client" "web" {
  user_pool_id = local.pool
  client_id    = aws_cognito_user_pool_client.web.id
}

data "aws_cognito_user_pool_clients" "this" {
  user_pool_id = local.pool

  depends_on = [aws_cognito_user_pool_client.web, aws_cognito_user_pool_client.service]
}

data "aws_cognito_user_pool_signing_certificate" "this" {
  user_pool_id = local.pool
}

data "aws_cognito_user_group" "admins" {
  user_pool_id = local.pool
  name         = aws_cognito_user_group.admins.name

  depends_on = [aws_cognito_user_group.admins]
}

data "aws_cognito_user_groups" "this" {
  user_pool_id = local.pool

  depends_on = [aws_cognito_user_group.admins]
}

output "read" {
  value = join(" ", [
    data.aws_cognito_user_pool.this.name, one(data.aws_cognito_user_pools.this.ids), one(data.aws_cognito_user_pool_client.web.callback_urls),
    join(",", data.aws_cognito_user_pool_clients.this.client_ids), substr(data.aws_cognito_user_pool_signing_certificate.this.certificate, 0, 3),
    data.aws_cognito_user_group.admins.precedence, one(data.aws_cognito_user_groups.this.groups).group_name,
  ])
}
