# Test users as code: each persona is a user, and a test runs with its token.

terraform {
  required_version = ">= 1.10"
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

provider "cognito" {
  emulator = {}
}

locals {
  personas = {
    owner    = { tenant = "acme", groups = ["admins", "testers"] }
    member   = { tenant = "acme", groups = ["testers"] }
    outsider = { tenant = "globex", groups = [] }
  }
}

resource "cognito_confirmed_user" "persona" {
  for_each = local.personas

  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"
  username     = each.key
  groups       = each.value.groups

  attributes = {
    email           = "${each.key}@example.com"
    "custom:tenant" = each.value.tenant
  }
}

ephemeral "cognito_session" "persona" {
  for_each = cognito_confirmed_user.persona

  user_pool_id = each.value.user_pool_id
  client_id    = each.value.client_id
  username     = each.value.cognito_username
  password     = each.value.password
}

resource "terraform_data" "smoke_test" {
  for_each         = cognito_confirmed_user.persona
  triggers_replace = [each.value.sub, each.value.groups]

  provisioner "local-exec" {
    command = "sh smoke-test.sh"
    environment = {
      ID_TOKEN = ephemeral.cognito_session.persona[each.key].id_token
      TENANT   = each.value.attributes["custom:tenant"]
    }
  }
}
