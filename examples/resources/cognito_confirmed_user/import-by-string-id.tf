import {
  to = cognito_confirmed_user.ann
  id = "us-east-1_Emulator1/ann"
}
