# Seeds a staging pool from a spreadsheet. Only provider.tf differs between the
# emulator and AWS, because the emulator mirrors the pool's settings and IDs.

terraform {
  required_version = ">= 1.11"
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

variable "password" {
  description = "The password of every seeded user."
  type        = string
  ephemeral   = true
}

locals {
  client = jsondecode(file("${path.module}/seeds/client.json")).UserPoolClient
}

resource "cognito_confirmed_users" "staging" {
  user_pool_id        = local.client.UserPoolId
  client_id           = local.client.ClientId
  roster_file         = "${path.module}/roster.csv"
  password_wo         = var.password
  password_wo_version = 1
}

output "subs" {
  value = cognito_confirmed_users.staging.subs
}
