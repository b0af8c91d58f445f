run "makes_a_pool_with_a_user" {
  assert {
    condition     = cognito_confirmed_user.ann.status == "CONFIRMED"
    error_message = "The user is not confirmed."
  }
}
