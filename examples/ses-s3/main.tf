terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

variable "user_pool_id" { type = string }
variable "client_id" { type = string }
variable "mail_bucket" { type = string }

provider "cognito" {
  code_source = {
    command = ["python3", "${path.module}/fetch_code.py", var.mail_bucket, "inbox/"]
  }
}

resource "cognito_confirmed_user" "ann" {
  user_pool_id = var.user_pool_id
  client_id    = var.client_id
  username     = "ann"
  attributes   = { email = "ann@qa.example.com" }
}
