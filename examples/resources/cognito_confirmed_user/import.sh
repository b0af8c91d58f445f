terraform import cognito_confirmed_user.ann us-east-1_Emulator1/ann
