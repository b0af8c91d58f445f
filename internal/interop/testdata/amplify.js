// Signs in with aws-amplify. The arguments are a scenario, a pool and a client.
import assert from "node:assert/strict";
import { Amplify } from "aws-amplify";
import * as auth from "aws-amplify/auth";
import { TOTP } from "otpauth";

const [scenario, userPoolId, userPoolClientId] = process.argv.slice(2);
const userPoolEndpoint = process.env.AWS_ENDPOINT_URL;
Amplify.configure({ Auth: { Cognito: { userPoolId, userPoolClientId, userPoolEndpoint } } });

globalThis.navigator ??= { userAgent: "node" }; // Amplify names a device by it, and Node 20 has none
const [username, password, email] = ["ann", "Correct-horse-1", "ann@example.com"];
const sentCode = async () => (await (await fetch(`${userPoolEndpoint}/_emulator/messages?username=${username}`)).json()).messages[0].code;
const answer = (challengeResponse) => auth.confirmSignIn({ challengeResponse });

async function reaches(step, call) {
  const { nextStep } = await call;
  assert.equal(nextStep.signInStep ?? nextStep.signUpStep, step);
  return nextStep;
}

async function signUp() {
  await auth.signUp({ username, password, options: { userAttributes: { email } } });
  await auth.confirmSignUp({ username, confirmationCode: await sentCode() });
}

async function setUpTOTP() {
  const { totpSetupDetails } = await reaches("CONTINUE_SIGN_IN_WITH_TOTP_SETUP", auth.signIn({ username, password }));
  const totp = new TOTP({ secret: totpSetupDetails.sharedSecret });
  const spent = totp.generate();
  await reaches("DONE", answer(spent));
  return { spent, next: totp.generate({ timestamp: Date.now() + 30_000 }) };
}

const scenarios = {
  async automatic() {
    await reaches("CONFIRM_SIGN_UP", auth.signUp({ username, options: { userAttributes: { email }, autoSignIn: { authFlowType: "USER_AUTH" } } }));
    await reaches("COMPLETE_AUTO_SIGN_IN", auth.confirmSignUp({ username, confirmationCode: await sentCode() }));
    await reaches("DONE", auth.autoSignIn());
  },

  async passwordless() {
    await signUp();
    const start = (options) => auth.signIn({ username, ...options, options: { authFlowType: "USER_AUTH", ...options?.options } });
    await reaches("DONE", start({ password, options: { preferredChallenge: "PASSWORD_SRP" } }));
    await auth.signOut();
    await reaches("CONTINUE_SIGN_IN_WITH_FIRST_FACTOR_SELECTION", start());
    await reaches("CONFIRM_SIGN_IN_WITH_PASSWORD", answer("PASSWORD_SRP"));
    await reaches("DONE", answer(password));
    await auth.signOut();
    await reaches("CONTINUE_SIGN_IN_WITH_FIRST_FACTOR_SELECTION", start());
    await reaches("CONFIRM_SIGN_IN_WITH_EMAIL_CODE", answer("EMAIL_OTP"));
    await reaches("DONE", answer(await sentCode()));
  },

  async totp() {
    await signUp();
    const { spent, next } = await setUpTOTP();
    await auth.updateMFAPreference({ totp: "PREFERRED" });
    assert.deepEqual(await auth.fetchMFAPreference(), { enabled: ["TOTP"], preferred: "TOTP" });
    await auth.signOut();
    await reaches("CONFIRM_SIGN_IN_WITH_TOTP_CODE", auth.signIn({ username, password }));
    await assert.rejects(answer(spent), { name: "ExpiredCodeException" });
    await reaches("DONE", answer(next));
  },

  async email() {
    await signUp();
    const { codeDeliveryDetails } = await reaches("CONFIRM_SIGN_IN_WITH_EMAIL_CODE", auth.signIn({ username, password }));
    assert.equal(codeDeliveryDetails.destination, "a***@e***");
    await assert.rejects(answer("wrong"), { name: "CodeMismatchException" });
    await reaches("DONE", answer(await sentCode()));
  },

  async custom() {
    await signUp();
    for (const login of [{ options: { authFlowType: "CUSTOM_WITHOUT_SRP" } }, { password, options: { authFlowType: "CUSTOM_WITH_SRP" } }]) {
      await auth.signOut();
      const { additionalInfo } = await reaches("CONFIRM_SIGN_IN_WITH_CUSTOM_CHALLENGE", auth.signIn({ username, ...login }));
      assert.equal(additionalInfo.sum, "6*7");
      await reaches("CONFIRM_SIGN_IN_WITH_CUSTOM_CHALLENGE", answer("41"));
      await reaches("DONE", answer("42"));
    }
  },

  async device() {
    await signUp();
    const { next } = await setUpTOTP();
    await auth.signOut();
    await reaches("DONE", auth.signIn({ username, password }));
    const [{ id }] = await auth.fetchDevices();
    const before = (await auth.fetchAuthSession()).tokens.accessToken.payload;
    const after = (await auth.fetchAuthSession({ forceRefresh: true })).tokens.accessToken.payload;
    assert.deepEqual([after.device_key, after.jti === before.jti], [id, false]);

    // Forgotten behind its back, Amplify drops its key and is asked for a code.
    await fetch(userPoolEndpoint, {
      method: "POST",
      headers: { "Content-Type": "application/x-amz-json-1.1", "X-Amz-Target": "AWSCognitoIdentityProviderService.ForgetDevice" },
      body: JSON.stringify({ AccessToken: String((await auth.fetchAuthSession()).tokens.accessToken), DeviceKey: id }),
    });
    await auth.signOut();
    await reaches("CONFIRM_SIGN_IN_WITH_TOTP_CODE", auth.signIn({ username, password }));
    await reaches("DONE", answer(next));
  },
};

await scenarios[scenario]();
console.log("signed in as", (await auth.getCurrentUser()).username);
process.exit(); // an automatic sign-in leaves a timer of three minutes
