provider "cognito" {
  emulator = {}
}

run "makes_a_confirmed_user" {
  assert {
    condition     = cognito_confirmed_user.admin.status == "CONFIRMED"
    error_message = "The user is not confirmed."
  }
}

run "changes_groups_in_place" {
  variables {
    admin_groups = ["admins", "testers"]
    earlier_sub  = run.makes_a_confirmed_user.sub
  }

  assert {
    condition     = output.sub == var.earlier_sub
    error_message = "A change of groups replaced the user."
  }
}
