terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

provider "cognito" {
  emulator = { state_file = "emulator.db" }
}

resource "cognito_confirmed_users" "test" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"
  roster       = "username,email\nann,ann@example.com;\nbob,bob@example.com\n"
}
