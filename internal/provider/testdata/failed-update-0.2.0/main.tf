terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

provider "cognito" {}

resource "cognito_confirmed_users" "test" {
  user_pool_id = "eu-west-1_Fixture"
  client_id    = "fixture"
  roster       = "username,email,name,nickname,custom:fixed\nann,ann@example.com,Ann,Ours,1\n"
}
