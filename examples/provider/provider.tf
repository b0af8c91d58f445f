terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

# On the emulator, inside the provider.
provider "cognito" {
  emulator = {}
}

# On an emulator that is already running.
provider "cognito" {
  alias    = "local"
  endpoint = "http://127.0.0.1:9229"
}

# On AWS, reading each code from a mailbox.
provider "cognito" {
  alias  = "staging"
  region = "eu-west-1"

  code_source = {
    imap = {
      address  = "imap.example.com:993"
      username = "qa@example.com"
      password = var.imap_password
    }
  }
}

variable "imap_password" {
  type      = string
  ephemeral = true
  default   = "change-me"
}
