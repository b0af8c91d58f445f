resource "cognito_confirmed_user" "ann" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"
  username     = "ann"
  attributes   = { email = "ann@example.com" }
}

ephemeral "cognito_session" "ann" {
  user_pool_id = cognito_confirmed_user.ann.user_pool_id
  client_id    = cognito_confirmed_user.ann.client_id
  username     = cognito_confirmed_user.ann.cognito_username
  password     = cognito_confirmed_user.ann.password
}

# A token can go to a provider, a provisioner or a write-only argument.
# OpenTofu opens the session only if something uses it.
resource "terraform_data" "smoke_test" {
  provisioner "local-exec" {
    command     = "test -n \"$TOKEN\"" # call your API here
    environment = { TOKEN = ephemeral.cognito_session.ann.access_token }
  }
}
