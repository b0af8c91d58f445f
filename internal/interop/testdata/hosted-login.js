// Logs in to examples/hosted-login, with JavaScript off. The arguments are the
// application's address, bob's TOTP secret, and a directory for screenshots.
import assert from "node:assert/strict";
import { TOTP } from "otpauth";
import { launch, logIn } from "./chromium.js";

const [address, secret, pictures] = process.argv.slice(2);
const browser = await launch(`MAP localhost:3000 ${address}`);

async function start(viewport) {
  const page = await browser.newPage({ viewport, javaScriptEnabled: false });
  await page.goto("http://localhost:3000/");
  await page.getByRole("link", { name: "Log in" }).click();
  await page.getByText("This is a Cognito emulator").waitFor();
  return page;
}

try {
  const desktop = await start({ width: 1000, height: 500 });
  await desktop.screenshot({ path: `${pictures}/login-page.png` });
  await desktop.locator(".modal-content-desktop.visible-md.visible-lg #signInFormUsername").fill("ann");
  await desktop.locator("#signInFormPassword").nth(1).fill("wrong");
  await desktop.locator("form[name=cognitoSignInForm]").nth(1).getByRole("button", { name: "submit" }).click();
  assert.equal(await desktop.locator("#loginErrorMessage:visible").innerText(), "Incorrect username or password.");
  await logIn(desktop, "ann");
  await desktop.getByText("Hello, ann@example.com").waitFor();
  await desktop.getByRole("link", { name: "Log out" }).click();
  await desktop.getByRole("link", { name: "Log in" }).click();
  await desktop.locator("#signInFormUsername:visible").waitFor();
  assert.equal(await desktop.getByText("Sign in as").count(), 0);

  // On a phone, and by keyboard alone.
  const phone = await start({ width: 320, height: 568 });
  for (const text of ["", "bob", "Correct-horse-1"]) {
    await phone.keyboard.press("Tab");
    await phone.keyboard.type(text);
  }
  await phone.keyboard.press("Enter");
  await phone.locator("input[name=code]:focus").waitFor();
  assert.equal((await phone.screenshot({ path: `${pictures}/login-phone.png`, fullPage: true })).readUInt32BE(16), 320);
  await phone.keyboard.type(new TOTP({ secret }).generate());
  await phone.keyboard.press("Enter");
  await phone.getByText("Hello, bob@example.com").waitFor();
  console.log("both logged in");
} finally {
  await browser.close();
}
