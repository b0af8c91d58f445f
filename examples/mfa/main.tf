# A user who passes TOTP in a pool that requires MFA, and an Amplify client that signs in as them:
#
#   terraform init && npm install
#   terraform-provider-cognito emulator exec --seed mfa.json -- sh -c 'terraform apply -auto-approve && node sign-in.js'

terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

resource "cognito_confirmed_user" "ann" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"
  username     = "ann"
  attributes   = { email = "ann@example.com" }
  mfa          = "totp"
}

output "password" {
  value     = cognito_confirmed_user.ann.password
  sensitive = true
}

output "totp_secret" {
  value     = cognito_confirmed_user.ann.totp_secret
  sensitive = true
}
