terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

provider "cognito" {
  emulator = { state_file = "emulator.db", seed_files = ["seed.json"] }
}

resource "cognito_confirmed_user" "enrolled" {
  user_pool_id = "eu-west-1_Fixture"
  client_id    = "fixture"
  username     = "ann"
  attributes   = { email = "ann@example.com" }
  mfa          = "totp"
}

resource "cognito_confirmed_user" "passwordless" {
  user_pool_id = "eu-west-1_Fixture"
  client_id    = "fixture"
  username     = "bob"
  attributes   = { email = "bob@example.com" }
  passwordless = true
}

resource "cognito_confirmed_user" "self_service" {
  client_id  = "fixture"
  username   = "zoe"
  password   = "Fixture password 1"
  attributes = { email = "zoe@example.com" }
  mfa        = "none"
}

resource "cognito_confirmed_users" "roster" {
  user_pool_id     = "eu-west-1_Fixture"
  client_id        = "fixture"
  roster           = "Email,Role,Notes,mfa\none@example.com,admins,first,\ntwo@example.com,,,none\n"
  columns          = { Role = "groups" }
  ignore_columns   = ["Notes"]
  unique_passwords = true
  on_failure       = "continue"
  mfa              = "totp"
}
