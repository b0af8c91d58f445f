// Uses openid-client, knowing only the issuer. The arguments are that, a web
// client's ID and secret, and a machine client's.
import assert from "node:assert/strict";
import * as oidc from "openid-client";
import { launch, logIn } from "./chromium.js";

const [issuer, webID, webSecret, machineID, machineSecret] = process.argv.slice(2);
const discover = (id, authentication) =>
  oidc.discovery(new URL(issuer), id, undefined, authentication, { execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks] });

const web = await discover(webID, oidc.ClientSecretBasic(webSecret));
const checks = { pkceCodeVerifier: oidc.randomPKCECodeVerifier(), expectedState: oidc.randomState(), expectedNonce: oidc.randomNonce() };
const address = oidc.buildAuthorizationUrl(web, {
  redirect_uri: "http://localhost:3000/callback",
  scope: "openid email",
  state: checks.expectedState,
  nonce: checks.expectedNonce,
  code_challenge: await oidc.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
  code_challenge_method: "S256",
});

const browser = await launch();
let callback;
try {
  const page = await browser.newPage();
  await page.goto(address.href);
  [callback] = await Promise.all([page.waitForRequest(/^http:..localhost:3000/), logIn(page, "ann")]);
} finally {
  await browser.close();
}

const first = await oidc.authorizationCodeGrant(web, new URL(callback.url()), checks);
const second = await oidc.refreshTokenGrant(web, first.refresh_token);
assert.equal(second.claims().auth_time, first.claims().auth_time);
assert.equal((await oidc.fetchUserInfo(web, second.access_token, first.claims().sub)).email, "ann@example.com");
await oidc.tokenRevocation(web, first.refresh_token);
await assert.rejects(oidc.refreshTokenGrant(web, first.refresh_token), { error: "invalid_grant" });

const machine = await oidc.clientCredentialsGrant(await discover(machineID, oidc.ClientSecretPost(machineSecret)), { scope: "api/read" });
assert.equal(JSON.parse(Buffer.from(machine.access_token.split(".")[1], "base64url")).scope, "api/read");
console.log("all three grants work");
