terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

provider "cognito" {
  emulator = { state_file = "emulator.db" }
}

data "cognito_secret_hash" "hash" {
  username      = "ann"
  client_id     = "emulatorsecretclient000001"
  client_secret = "emulatorclientsecret0000000001"
}

resource "cognito_confirmed_user" "full" {
  user_pool_id          = "us-east-1_Emulator1"
  client_id             = "emulatorsecretclient000001"
  username              = "ann"
  secret_hash           = data.cognito_secret_hash.hash.secret_hash
  attributes            = { email = "ann@example.com", given_name = "Zoë", "custom:tenant" = "007" }
  groups                = ["admins", "testers"]
  enabled               = false
  confirmation_method   = "code"
  force_alias_creation  = true
  client_metadata       = { plan = "free" }
  validation_data       = { invite = "7" }
  analytics_endpoint_id = "endpoint"
  user_context_data     = { encoded_data = "data", ip_address = "192.0.2.1" }
  adopt_existing        = true
  on_destroy            = "disable"

  timeouts {
    create = "5m"
  }
}

resource "cognito_confirmed_user" "write_only" {
  user_pool_id        = "us-east-1_Emulator1"
  client_id           = "emulatorpublicclient000001"
  username            = "bob"
  password_wo         = "Fixture-password-1"
  password_wo_version = 3
  confirmation_method = "admin_create"
}

resource "cognito_confirmed_user" "self_service" {
  client_id     = "emulatorsecretclient000001"
  client_secret = "emulatorclientsecret0000000001"
  username      = "zoe"
  password      = "Fixture-password-1"
  attributes    = { email = "zoe@example.com" }
}

resource "cognito_confirmed_users" "roster" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"
  roster       = "email,groups,enabled\none@example.com,admins,\ntwo@example.com,,no\n"
}
