# Two users, and a web application that logs them in through the hosted pages. After terraform init:
#
#   terraform-provider-cognito emulator exec -- sh -c 'terraform apply -auto-approve && go run .'
#
# Then open http://localhost:3000. The emulator's own page, linked from the login, shows bob's TOTP code.

terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

resource "cognito_confirmed_users" "all" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorhostedclient000001"
  password     = "Correct-horse-1"
  roster       = <<-CSV
    username,email,mfa
    ann,ann@example.com,none
    bob,bob@example.com,totp
  CSV
}

output "totp_secrets" {
  value     = cognito_confirmed_users.all.totp_secrets
  sensitive = true
}
