# A pool from hashicorp/aws, and a user in it. This is the one example that the
# tests do not apply, as it needs that provider and an AWS account.

terraform {
  required_providers {
    aws     = { source = "hashicorp/aws" }
    cognito = { source = "terraform.local/local/cognito" }
  }
}

resource "aws_cognito_user_pool" "this" {
  name = "example"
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
