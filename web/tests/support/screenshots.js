// Saves a picture of each example at laptop, projector and phone size into target/screenshots.

import { launchChromium } from "./chromium.js";
import { serveDist } from "./server.js";

const SIZES = { laptop: [1366, 768], projector: [1920, 1080], phone: [390, 844] };

const [site, browser] = await Promise.all([serveDist(), launchChromium()]);
for (const [name, [width, height]] of Object.entries(SIZES)) {
  const page = await browser.newPage({ viewport: { width, height }, isMobile: name === "phone" });
  await page.goto(site.url);
  await page.locator(".inference").first().waitFor();
  const examples = await page.locator(".examples button").all();
  for (const [index, example] of examples.entries()) {
    await page.getByRole("button", { name: "Examples" }).click();
    await example.click();
    await page.locator("main:has(.verdicts[aria-busy=false]) figure").first().waitFor();
    await page.mouse.move(0, 0);
    await page.screenshot({ path: `target/screenshots/${name}-${index + 1}.png`, fullPage: true });
  }
  await page.close();
}
await browser.close();
site.close();
