terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

# The emulator runs inside the provider, so this needs no AWS account.
provider "cognito" {
  emulator = {}
}

resource "cognito_confirmed_user" "ann" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"
  username     = "ann"
  attributes   = { email = "ann@example.com", "custom:tenant" = "acme" }
  groups       = ["admins"]
}

# An app client with a secret wants a secret hash in each call.
data "cognito_secret_hash" "bob" {
  username      = "bob"
  client_id     = "emulatorsecretclient000001"
  client_secret = "emulatorclientsecret0000000001"
}

resource "cognito_confirmed_user" "bob" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = data.cognito_secret_hash.bob.client_id
  username     = data.cognito_secret_hash.bob.username
  secret_hash  = data.cognito_secret_hash.bob.secret_hash
  attributes   = { email = "bob@example.com" }
}

output "users" {
  value = {
    for user in [cognito_confirmed_user.ann, cognito_confirmed_user.bob] :
    user.username => { status = user.status, sub = user.sub }
  }
}
