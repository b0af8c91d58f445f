resource "cognito_confirmed_user" "ann" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"
  username     = "ann"
  attributes   = { email = "ann@example.com" }
}

# Pass ephemeral.cognito_session.ann.access_token to a provider, a provisioner
# or a write-only argument.
ephemeral "cognito_session" "ann" {
  user_pool_id = cognito_confirmed_user.ann.user_pool_id
  client_id    = cognito_confirmed_user.ann.client_id
  username     = cognito_confirmed_user.ann.cognito_username
  password     = cognito_confirmed_user.ann.password
}
