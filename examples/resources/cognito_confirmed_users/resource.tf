resource "cognito_confirmed_users" "team" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"

  roster = <<-CSV
    username,email,given_name,custom:tenant,groups,enabled
    ann,ann@example.com,Ann,acme,admins|testers,true
    zoe,zoe@example.com,Zoë,acme,,
  CSV
}

# A roster can also be computed.
resource "cognito_confirmed_users" "load_test" {
  user_pool_id = "us-east-1_Emulator1"
  client_id    = "emulatorpublicclient000001"

  roster = jsonencode([
    for n in range(20) : { email = "load+${n}@example.com", groups = ["testers"] }
  ])
}
