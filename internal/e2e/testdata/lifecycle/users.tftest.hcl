# Since Terraform 1.13, one provider process serves all these runs.
provider "cognito" {
  endpoint = "EMULATOR_URL"
}

run "create" {
  variables {
    singles    = { ann = {}, bob = {} }
    first_rows = ["cat,cat@example.com,", "dan,dan@example.com,", "eve,eve@example.com,"]
  }

  assert {
    condition     = output.kept == "" && output.made == "ann bob cat dan eve"
    error_message = "The run kept ${output.kept} and made ${output.made}."
  }
}

run "change" {
  variables {
    singles      = { ann = { nickname = "Annie" }, bob = { on_destroy = "retain" } }
    first_rows   = ["cat,cat@example.com,", "dan,dan@example.com,", "eve,eve@example.com,Evie", "fay,fay@example.com,"]
    earlier_subs = run.create.subs
  }

  assert {
    condition     = output.kept == "ann bob cat dan eve" && output.made == "fay"
    error_message = "The run kept ${output.kept} and made ${output.made}."
  }
}

run "move" {
  variables {
    singles      = { ann = { nickname = "Annie" }, cat = { adopt_existing = true } }
    first_rows   = ["eve,eve@example.com,Evie", "fay,fay@example.com,"]
    second_rows  = ["bob,bob@example.com,", "dan,dan@example.com,"]
    earlier_subs = run.change.subs
  }

  assert {
    condition     = output.kept == "ann bob cat dan eve fay" && output.made == ""
    error_message = "The run kept ${output.kept} and made ${output.made}."
  }
}

run "replace" {
  plan_options {
    replace = [cognito_confirmed_user.single["ann"], cognito_confirmed_users.second[0]]
  }

  variables {
    singles      = { ann = { nickname = "Annie" }, cat = { adopt_existing = true } }
    first_rows   = ["eve,eve@example.com,Evie", "fay,fay@example.com,"]
    second_rows  = ["bob,bob@example.com,", "dan,dan@example.com,"]
    earlier_subs = run.move.subs
  }

  assert {
    condition     = output.kept == "cat eve fay" && output.made == "ann bob dan"
    error_message = "The run kept ${output.kept} and made ${output.made}."
  }
}

run "destroy" {
  variables {
    singles      = { cat = { adopt_existing = true } }
    first_rows   = ["fay,fay@example.com,"]
    earlier_subs = run.replace.subs
  }

  assert {
    condition     = output.kept == "cat fay" && output.made == ""
    error_message = "The run kept ${output.kept} and made ${output.made}."
  }
}

run "create_again" {
  variables {
    singles      = { ann = {}, cat = { adopt_existing = true }, eve = {} }
    first_rows   = ["bob,bob@example.com,", "fay,fay@example.com,"]
    earlier_subs = run.destroy.subs
  }

  assert {
    condition     = output.kept == "cat fay" && output.made == "ann bob eve"
    error_message = "The run kept ${output.kept} and made ${output.made}."
  }
}

# OpenTofu 1.11.5 skips its cleanup if the last run's variables refer to another run.
run "leave_one_of_each" {
  variables {
    singles    = { ann = {} }
    first_rows = ["bob,bob@example.com,"]
  }

  assert {
    condition     = join(" ", keys(output.subs)) == "ann bob"
    error_message = "The run left other users than ann and bob."
  }
}
