// Signs up from a page of another origin, reads the code off the emulator's
// page, and confirms with it. The argument is where to save a screenshot.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { launch } from "./chromium.js";

const endpoint = process.env.AWS_ENDPOINT_URL;
const site = createServer((_, response) => response.end("<title>app</title>")).listen(0, "127.0.0.1");
await once(site, "listening");
const browser = await launch();

try {
  const app = await browser.newPage();
  await app.goto(`http://127.0.0.1:${site.address().port}/`);
  const call = (operation, body) =>
    app.evaluate(
      async ([endpoint, operation, body]) => {
        const response = await fetch(endpoint, {
          method: "POST",
          headers: { "Content-Type": "application/x-amz-json-1.1", "X-Amz-Target": `AWSCognitoIdentityProviderService.${operation}` },
          body: JSON.stringify({ ClientId: "emulatorpublicclient000001", ...body }),
        });
        return [response.status, response.headers.get("x-amzn-ErrorType")];
      },
      [endpoint, operation, body],
    );
  const Username = "<b>x</b>";
  for (const [name, email] of [[Username, "x@example.org"], ["bob", "bob@example.com"], ["zoe", "zoe@example.com"], ["ann", "ann@example.com"]]) {
    const signUp = { Username: name, Password: "Correct-horse-1", UserAttributes: [{ Name: "email", Value: email }] };
    assert.deepEqual(await call("SignUp", signUp), [200, null]);
  }
  assert.deepEqual(await call("ConfirmSignUp", { Username, ConfirmationCode: "wrong" }), [400, "CodeMismatchException:"]);
  await assert.rejects(app.evaluate((endpoint) => fetch(`${endpoint}/_emulator/messages`), endpoint));

  const page = await browser.newPage({ viewport: { width: 1100, height: 580 } });
  await page.goto(`${endpoint}/_emulator/`);
  await page.getByLabel("Find a user").fill(Username);
  await Promise.all([page.waitForURL(/q=/), page.getByRole("button", { name: "Find" }).click()]);
  assert.deepEqual(await page.locator("tbody th").allInnerTexts(), [Username]);
  assert.equal(await page.locator("b").count(), 0);

  await page.locator(".code").click();
  const ConfirmationCode = (await page.evaluate(() => getSelection().toString())).trim();
  assert.deepEqual(await call("ConfirmSignUp", { Username, ConfirmationCode }), [200, null]);

  await page.goto(`${endpoint}/_emulator/?q=example.com`);
  await page.screenshot({ path: process.argv[2] });
  console.log("confirmed from the page's code");
} finally {
  await browser.close();
  site.close();
}
