// Checks an ID and an access token with the verifier that applications on
// Cognito use. It insists on AWS's issuer, which --issuer gives.
import assert from "node:assert/strict";
import { CognitoJwtVerifier } from "aws-jwt-verify";

const [idToken, accessToken] = process.argv.slice(2);
const userPoolId = "us-east-1_Emulator1";
const keys = await (await fetch(`${process.env.AWS_ENDPOINT_URL}/${userPoolId}/.well-known/jwks.json`)).json();

const verify = async (tokenUse, token) => {
  const verifier = CognitoJwtVerifier.create({ userPoolId, tokenUse, clientId: "emulatorpublicclient000001", groups: "admins" });
  verifier.cacheJwks(keys);
  return verifier.verifySync(token);
};
await verify("id", idToken);
await verify("access", accessToken);
await assert.rejects(verify("access", idToken));
console.log("both tokens verified");
