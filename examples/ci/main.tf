# A module of test users. It has no provider block: its tests give it the
# embedded emulator, and emulator exec a running one.

terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

variable "user_pool_id" {
  type    = string
  default = "us-east-1_Emulator1"
}

variable "client_id" {
  type    = string
  default = "emulatorpublicclient000001"
}

variable "admin_groups" {
  type    = set(string)
  default = ["admins"]
}

resource "cognito_confirmed_user" "admin" {
  user_pool_id = var.user_pool_id
  client_id    = var.client_id
  username     = "ci-admin"
  attributes   = { email = "ci-admin@example.com" }
  groups       = var.admin_groups
}

output "sub" {
  value = cognito_confirmed_user.admin.sub
}

output "password" {
  value     = cognito_confirmed_user.admin.password
  sensitive = true
}
