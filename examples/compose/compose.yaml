services:
  cognito:
    image: terraform-provider-cognito # from make image
    # With --issuer, a token got through the published port verifies in app too.
    command: ["--issuer", "http://cognito:9229", "--state-file", "/data/emulator.db"]
    ports:
      - "127.0.0.1:9229:9229" # the emulator gives every code to whoever asks
    volumes:
      - cognito:/data

  # This stands for your application. It prints the keys that verify the tokens.
  app:
    image: busybox
    command: ["sh", "-c", "wget -qO- $$COGNITO_ISSUER/.well-known/jwks.json"]
    depends_on:
      cognito:
        condition: service_healthy
    environment:
      AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER: http://cognito:9229
      AWS_REGION: us-east-1
      AWS_ACCESS_KEY_ID: any
      AWS_SECRET_ACCESS_KEY: any
      COGNITO_ISSUER: http://cognito:9229/us-east-1_Emulator1
      COGNITO_CLIENT_ID: emulatorpublicclient000001

volumes:
  cognito:
