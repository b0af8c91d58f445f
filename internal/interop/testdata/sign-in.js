// Signs up, confirms and signs in by SRP with amazon-cognito-identity-js, and
// checks the tokens with aws-jwt-verify.
import assert from "node:assert/strict";
import { promisify } from "node:util";
import cognito from "amazon-cognito-identity-js";
import { JwtVerifier } from "aws-jwt-verify";

const endpoint = process.env.AWS_ENDPOINT_URL;
const UserPoolId = "us-east-1_Emulator1";
const ClientId = "emulatorpublicclient000001";
const Pool = new cognito.CognitoUserPool({ UserPoolId, ClientId, endpoint });
const get = async (url) => (await fetch(url)).json();

// aws-jwt-verify fetches keys over HTTPS only, so they are handed to it.
const discovery = await get(`${endpoint}/${UserPoolId}/.well-known/openid-configuration`);
const keys = await get(discovery.jwks_uri);
const verifier = (audience) => {
  const v = JwtVerifier.create({ issuer: discovery.issuer, audience, jwksUri: discovery.jwks_uri });
  v.cacheJwks(keys);
  return v;
};
const [idTokens, accessTokens] = [verifier(ClientId), verifier(null)];

const signIn = (Username, Password) =>
  new Promise((onSuccess, onFailure) => {
    const user = new cognito.CognitoUser({ Username, Pool });
    user.authenticateUser(new cognito.AuthenticationDetails({ Username, Password }), { onSuccess, onFailure });
  });

// A padding fault shows only on some salts and keys, so each sign-in has a new user.
const signIns = 200;
let session;
for (let n = 0; n < signIns; n++) {
  const [name, password] = [`Zoë${n}`, `Pässword-${n}`];
  const email = new cognito.CognitoUserAttribute({ Name: "email", Value: `zoe${n}@example.com` });
  const { user, userSub } = await promisify(Pool.signUp).call(Pool, name, password, [email], null);
  const { messages } = await get(`${endpoint}/_emulator/messages?username=${encodeURIComponent(name)}`);
  await promisify(user.confirmRegistration).call(user, messages[0].code, false);

  session = await signIn(name, password);
  const id = await idTokens.verify(session.getIdToken().getJwtToken());
  const access = await accessTokens.verify(session.getAccessToken().getJwtToken());
  assert.deepEqual([id.sub, id.email_verified, access.username], [userSub, true, name]);
}
await assert.rejects(signIn("Zoë0", "Wrong-password-1"), { code: "NotAuthorizedException" });

const last = new cognito.CognitoUser({ Username: `Zoë${signIns - 1}`, Pool });
assert((await promisify(last.refreshSession).call(last, session.getRefreshToken())).isValid());

console.log(`${signIns} sign-ins verified`);
