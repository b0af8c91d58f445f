// Signs in with Amplify's signInWithRedirect in Chromium. It runs under emulator exec with --tls-listen.
import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { buildSync } from "esbuild";
import { launch, logIn } from "./chromium.js";

const secure = new URL(process.env.COGNITO_EMULATOR_TLS_URL);
assert(new X509Certificate(readFileSync(process.env.COGNITO_EMULATOR_TLS_CERT)).checkIP(secure.hostname));
const Cognito = {
  userPoolId: "us-east-1_Emulator1",
  userPoolClientId: "emulatorhostedclient000001",
  userPoolEndpoint: process.env.COGNITO_EMULATOR_URL,
  loginWith: {
    oauth: {
      domain: secure.host,
      scopes: ["openid", "email", "aws.cognito.signin.user.admin"],
      redirectSignIn: ["http://localhost:3000/callback"],
      redirectSignOut: ["http://localhost:3000/"],
      responseType: "code",
    },
  },
};
const contents = `
  import { Amplify } from "aws-amplify";
  import * as auth from "aws-amplify/auth";
  Amplify.configure({ Auth: { Cognito: ${JSON.stringify(Cognito)} } });
  window.auth = auth;`;
const [script] = buildSync({ stdin: { contents, resolveDir: import.meta.dirname }, bundle: true, write: false }).outputFiles;
const site = createServer((request, response) => response.end(request.url === "/app.js" ? script.text : '<!doctype html><script src="/app.js"></script>'));
await once(site.listen(0, "127.0.0.1"), "listening");

const browser = await launch(`MAP localhost:3000 127.0.0.1:${site.address().port}`);
try {
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  await page.goto("http://localhost:3000/");
  await page.evaluate(() => void auth.signInWithRedirect());
  await page.waitForURL(`${secure.origin}/login?**`);
  await logIn(page, "ann");
  await page.waitForURL("http://localhost:3000/callback");
  const issuer = await page.evaluate(async () => (await auth.fetchAuthSession({ forceRefresh: true })).tokens.idToken.payload.iss);
  assert.equal(issuer, `${Cognito.userPoolEndpoint}/${Cognito.userPoolId}`);
  assert.equal((await page.evaluate(() => auth.fetchUserAttributes())).email, "ann@example.com");

  await page.evaluate(() => void auth.signOut());
  await page.waitForURL("http://localhost:3000/");
  assert.equal(await page.evaluate(async () => (await auth.fetchAuthSession()).tokens), undefined);
  console.log("signed in by redirect, and out");
} finally {
  await browser.close();
  site.close();
}
