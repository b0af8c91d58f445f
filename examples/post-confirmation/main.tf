# Start the trigger first, with: go run ./examples/post-confirmation

terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

variable "lambda_endpoint" {
  default = "http://127.0.0.1:3001"
}

variable "listen" {
  description = "Where the trigger calls the emulator back."
  default     = "127.0.0.1:9229"
}

provider "cognito" {
  emulator = {
    seed_files      = ["seed.json"]
    lambda_endpoint = var.lambda_endpoint
    listen          = var.listen
  }
}

resource "cognito_confirmed_user" "ann" {
  user_pool_id    = "us-east-1_Triggers1"
  client_id       = "triggersclient000000000001"
  username        = "ann"
  attributes      = { email = "ann@example.com" }
  client_metadata = { group = "newcomers" }
}
