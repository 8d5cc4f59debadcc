// Saves a picture of each example, and of a lesson and the menu in each theme, at three screen sizes into
// target/screenshots.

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
    await page.locator("main:has(.verdicts[aria-busy=false]) :is(figure, .summary)").first().waitFor();
    await page.mouse.move(0, 0);
    await page.screenshot({ path: `target/screenshots/${name}-${index + 1}.png`, fullPage: true });
  }
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await page.goto(`${site.url}#lesson=lub`);
    await page.locator(".workspace:has(.marking .sign) .inference").first().waitFor();
    await page.screenshot({ path: `target/screenshots/${name}-lesson-${colorScheme}.png`, fullPage: true });
    await page.goto(`${site.url}#example=first-steps`);
    await page.locator(".arrow.fails").waitFor({ state: "attached" });
    await page.getByRole("button", { name: "More", exact: true }).click();
    await page.screenshot({ path: `target/screenshots/${name}-menu-${colorScheme}.png` });
    await page.keyboard.press("Escape");
  }
  await page.close();
}
await browser.close();
site.close();
