// Measures the site in dist/ against its budgets: first load, time to a verdict, and typing. docs/setup.md has the
// figures. Given the folder of another build, it measures that too, by turns.

import { readdir, readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../web/tests/support/chromium.js";
import { FIRST_LOADS, measureFirstLoad, total } from "../web/tests/support/first-load.js";
import { DIST, serveDist } from "../web/tests/support/server.js";

/**
 * @typedef {import("playwright-core").Page} Page
 * @typedef {{ name: string, folder: URL, url: string, close: () => void }} Site
 */

const KEYS = 7;
/** Long enough for all that a key sets off to be over. */
const BETWEEN_KEYS_MS = 450;
const SETTLED = "main:has(.verdicts[aria-busy=false]) :is(figure, table):visible";

const folders = [["dist/", DIST], ...process.argv.slice(2).map((it) => [it, pathToFileURL(`${resolve(it)}/`)])];
/** @type {Site[]} */
const sites = await Promise.all(folders.map(async ([name, folder]) => ({ name, folder, ...(await serveDist(folder)) })));
const browser = await launchChromium();

/** @type {(values: number[]) => string} */
function spread(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return `${sorted[sorted.length >> 1].toFixed(0)} (${sorted.at(-1).toFixed(0)})`;
}

/** @type {(...cells: string[]) => void} */
const line = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** @type {(title: string) => void} */
function heading(title) {
  console.log();
  line(title, ...sites.map((it) => it.name));
  line("---", ...sites.map(() => "---"));
}

/** @type {(label: string, measure: (page: Page, site: Site) => Promise<string>) => Promise<void>} */
async function row(label, measure) {
  const cells = [];
  for (const site of sites) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    await page.addInitScript(() => {
      // A timer would queue behind the workers' later replies.
      window.afterFrame = (task) => requestAnimationFrame(() => scheduler.postTask(task, { priority: "user-blocking" }));
    });
    cells.push(await measure(page, site));
    await page.close();
  }
  line(label, ...cells);
}

/** @returns {Promise<void>} */
async function measureSize() {
  heading("Gzipped, kB");
  for (const load of FIRST_LOADS) {
    await row(`first verdict on ${load.name}`, async (page, { url, folder }) =>
      total(await measureFirstLoad(page, url, folder, load)).toFixed(0),
    );
  }
  await row("the whole site", async (_, { folder }) => {
    const files = (await readdir(folder, { recursive: true })).filter((entry) => entry.includes("."));
    const contents = await Promise.all(files.map((file) => readFile(new URL(file, folder))));
    return (contents.reduce((sum, it) => sum + gzipSync(it, { level: 9 }).length, 0) / 1000).toFixed(0);
  });
}

/**
 * Runs in the page. Gives a promise of the time from the next key to the end of the frame with a verdict on `name`.
 *
 * @type {(name: string) => { time: Promise<number> }}
 */
function timeToVerdict(name) {
  let pressed;
  addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), { capture: true, once: true });
  const time = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(`article[aria-label=${name}] .verdict`)) return;
      observer.disconnect();
      window.afterFrame(() => resolve(performance.now() - pressed));
    });
    observer.observe(document.querySelector(".verdicts"), { childList: true, subtree: true, attributes: true });
  });
  return { time };
}

/** @type {(page: Page, url: string) => Promise<void>} */
async function openToType(page, url) {
  await page.goto(url);
  await page.locator(SETTLED).first().waitFor();
  await page.getByRole("textbox", { name: "Spec" }).press("ControlOrMeta+End");
}

/** @returns {Promise<void>} */
async function measureEdits() {
  heading("From a key to its verdict, ms: median (worst)");
  const all = new Map(sites.map((site) => [site, []]));
  for (const file of await readdir(new URL("examples", DIST))) {
    await row(file, async (page, site) => {
      await openToType(page, `${site.url}#example=${file.replace(".lat", "")}`);
      // A definition is added, and each key then lengthens its name.
      await page.keyboard.insertText("\nlattice Probe = chain { p0, p1 }\ndef probe (x: Probe) = x");
      for (let left = " (x: Probe) = x".length; left > 0; left--) await page.keyboard.press("ArrowLeft");
      await page.locator("article[aria-label=probe]").waitFor({ state: "attached" });
      for (let key = 1; key <= KEYS; key++) {
        await sleep(BETWEEN_KEYS_MS);
        await page.locator(SETTLED).first().waitFor();
        const watch = await page.evaluateHandle(timeToVerdict, `probe${"s".repeat(key)}`);
        await page.keyboard.press("s");
        all.get(site).push(await watch.evaluate((it) => it.time));
      }
      return spread(all.get(site).slice(-KEYS));
    });
  }
  line("all", ...[...all.values()].map(spread));
}

/** @type {(label: string, delay: number, workerPrelude?: string) => Promise<void>} */
function measureTyping(label, delay, workerPrelude = "") {
  return row(label, async (page, { url, folder }) => {
    const loader = `${workerPrelude}\n${await readFile(new URL("worker-loader.js", folder), "utf8")}`;
    const response = { contentType: "text/javascript", body: loader };
    await page.context().route("**/worker-loader.js*", (route) => route.fulfill(response));
    await openToType(page, `${url}#example=signs`);
    const times = await page.evaluateHandle(() => {
      const times = [];
      const note = ({ timeStamp }) => window.afterFrame(() => times.push(performance.now() - timeStamp));
      addEventListener("keydown", note, true);
      return times;
    });
    await page.keyboard.type("--! the quick brown fox jumps", { delay });
    return spread(await times.jsonValue());
  });
}

await measureSize();
await measureEdits();
heading("From a key to the end of the next frame, ms: median (worst)");
await measureTyping("a key every 100 ms", 100);
await measureTyping("a key every 300 ms", 300);
await measureTyping(
  "the same, and no exact check ever ends",
  300,
  `addEventListener("message", ({ data }) => { while (/^(?=.*--!).*"Report\\\\?"/.test(JSON.stringify(data))); });`,
);
await browser.close();
for (const site of sites) site.close();
