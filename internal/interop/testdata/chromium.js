import { chromium } from "playwright-core";

// launch takes more rules for the resolver, whose last keeps Chromium's own background requests on this machine.
export const launch = (...rules) =>
  chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-quic", "--disable-background-networking", `--host-resolver-rules=${[...rules, "MAP * ~NOTFOUND", "EXCLUDE 127.0.0.1"]}`],
  });

// logIn fills the classic form, by the selectors that teams use on AWS.
export async function logIn(page, username) {
  await page.locator("#signInFormUsername:visible").fill(username);
  await page.locator("#signInFormPassword:visible").fill("Correct-horse-1");
  await page.locator("input[name=signInSubmitButton]:visible").click();
}
