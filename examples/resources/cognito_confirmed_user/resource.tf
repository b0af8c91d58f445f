# Through the admin API, with a generated password.
resource "cognito_confirmed_user" "ann" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"
  username     = "ann"
  groups       = ["admins"]

  attributes = {
    email           = "ann@example.com"
    "custom:tenant" = "acme"
  }
}

variable "password" {
  type      = string
  sensitive = true
}

# With no secret in state.
resource "cognito_confirmed_user" "bob" {
  user_pool_id        = "us-east-1_Emulator1"
  client_id           = "emulatorsecretclient000001"
  client_secret_wo    = "emulatorclientsecret0000000001"
  username            = "bob"
  password_wo         = var.password
  password_wo_version = 1
  attributes          = { email = "bob@example.com" }
}

# By self-service: with no user_pool_id, no AWS credentials are needed.
resource "cognito_confirmed_user" "zoe" {
  client_id  = "emulatorpublicclient000001"
  username   = "zoe"
  password   = var.password
  attributes = { email = "zoe@example.com" }
}
