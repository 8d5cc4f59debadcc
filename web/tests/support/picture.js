// Saves the README's picture from the site in dist/.

import { launchChromium } from "./chromium.js";
import { serveDist } from "./server.js";

const [site, browser] = await Promise.all([serveDist(), launchChromium()]);
const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, deviceScaleFactor: 1.5 });
await page.goto(`${site.url}#example=first-steps`);
await page.locator("main:has(.verdicts[aria-busy=false]):has(.inference) .arrow.fails").waitFor({ state: "attached" });
await page.evaluate(() => document.fonts.ready);
await page.screenshot({ path: "docs/picture.png", animations: "disabled" });
await browser.close();
site.close();
