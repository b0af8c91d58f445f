terraform {
  required_providers {
    cognito = { source = "terraform.local/local/cognito" }
  }
}

variable "singles" {
  type = map(object({ nickname = optional(string), on_destroy = optional(string), adopt_existing = optional(bool) }))
}

variable "first_rows" {
  type = list(string)
}

variable "second_rows" {
  type    = list(string)
  default = []
}

variable "earlier_subs" {
  type    = map(string)
  default = {}
}

locals {
  pool     = "us-east-1_Emulator1"
  client   = "emulatorpublicclient000001"
  password = "Correct-horse-1"
  subs = merge(
    { for name, user in cognito_confirmed_user.single : name => user.sub },
    cognito_confirmed_users.first.subs,
    cognito_confirmed_users.second[*].subs...
  )
}

resource "cognito_confirmed_user" "single" {
  for_each       = var.singles
  user_pool_id   = local.pool
  client_id      = local.client
  username       = each.key
  attributes     = { email = "${each.key}@example.com", nickname = coalesce(each.value.nickname, "none") }
  on_destroy     = each.value.on_destroy
  adopt_existing = each.value.adopt_existing
}

resource "cognito_confirmed_users" "first" {
  user_pool_id = local.pool
  client_id    = local.client
  password     = local.password
  roster       = join("\n", concat(["username,email,nickname"], var.first_rows))

  # A row that leaves this roster keeps its user if the resource that adopts them goes first.
  depends_on = [cognito_confirmed_user.single, cognito_confirmed_users.second]
}

resource "cognito_confirmed_users" "second" {
  count          = length(var.second_rows) > 0 ? 1 : 0
  user_pool_id   = local.pool
  client_id      = local.client
  password       = local.password
  adopt_existing = true
  roster         = join("\n", concat(["username,email,nickname"], var.second_rows))
}

output "subs" {
  value = local.subs
}

output "kept" {
  description = "The users who have the same sub as in the run before."
  value       = join(" ", [for name, sub in local.subs : name if lookup(var.earlier_subs, name, "") == sub])
}

output "made" {
  value = join(" ", [for name, sub in local.subs : name if lookup(var.earlier_subs, name, "") != sub])
}
