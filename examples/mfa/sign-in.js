import { execFileSync } from "node:child_process";
import { Amplify } from "aws-amplify";
import { confirmSignIn, getCurrentUser, signIn } from "aws-amplify/auth";
import { TOTP } from "otpauth";

const output = (name) => execFileSync(process.env.TERRAFORM ?? "terraform", ["output", "-raw", name], { encoding: "utf8" });

Amplify.configure({
  Auth: {
    Cognito: {
      userPoolId: "us-east-1_Emulator1",
      userPoolClientId: "emulatorpublicclient000001",
      userPoolEndpoint: process.env.COGNITO_EMULATOR_URL,
    },
  },
});

const { nextStep } = await signIn({ username: "ann", password: output("password") });
console.log("Cognito asks:", nextStep.signInStep);
await confirmSignIn({ challengeResponse: new TOTP({ secret: output("totp_secret") }).generate() });
console.log("Signed in as", (await getCurrentUser()).username);
