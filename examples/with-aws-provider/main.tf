# A pool from hashicorp/aws, and a user in it. Nothing here knows of the emulator:
#
#   terraform init
#   terraform-provider-cognito emulator exec -- terraform test

terraform {
  required_providers {
    aws     = { source = "hashicorp/aws", version = ">= 5.100" }
    cognito = { source = "terraform.local/local/cognito" }
  }
}

provider "aws" {}

resource "aws_cognito_user_pool" "this" {
  name = "example"
}

resource "aws_cognito_user_pool_domain" "this" {
  domain       = "example-login"
  user_pool_id = aws_cognito_user_pool.this.id
}

resource "aws_cognito_user_pool_client" "web" {
  name         = "web"
  user_pool_id = aws_cognito_user_pool.this.id
}

resource "cognito_confirmed_user" "ann" {
  user_pool_id        = aws_cognito_user_pool.this.id
  client_id           = aws_cognito_user_pool_client.web.id
  username            = "ann"
  confirmation_method = "admin"
}
