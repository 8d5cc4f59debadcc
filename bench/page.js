// Measures the site in dist/ against its budgets: size, time to a verdict, and typing. docs/setup.md has the figures.

import { readdir, readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../web/tests/support/chromium.js";
import { DIST, serveDist } from "../web/tests/support/server.js";

const EDITS = 11;
const SETTLED = "main:has(.verdicts[aria-busy=false]) :is(figure, table):visible";

const [site, browser] = await Promise.all([serveDist(), launchChromium()]);

/** @type {(values: number[]) => string} */
function spread(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1].toFixed(0)} ms, worst ${sorted.at(-1).toFixed(0)} ms`;
}

/** @type {(files: string[]) => Promise<string>} */
async function gzipped(files) {
  const contents = await Promise.all(files.map((file) => readFile(new URL(file, DIST))));
  const bytes = contents.reduce((sum, content) => sum + gzipSync(content, { level: 9 }).length, 0);
  return `${(bytes / 1000).toFixed(0)} kB`;
}

/** @type {() => Promise<import("playwright-core").Page>} */
async function newVisitor() {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.addInitScript(() => {
    // A timer would queue behind the workers' later replies.
    window.afterFrame = (task) => requestAnimationFrame(() => scheduler.postTask(task, { priority: "user-blocking" }));
  });
  return page;
}

/** @returns {Promise<void>} */
async function measureSize() {
  const entries = await readdir(DIST, { recursive: true });
  const files = entries.filter((entry) => entry.includes("."));
  console.log(`All of dist/, gzipped: ${await gzipped(files)} (budget 1500 kB)`);

  const page = await newVisitor();
  const fetched = new Set();
  page.context().on("request", (request) => fetched.add(new URL(request.url()).pathname.split("/").at(-1)));
  await page.goto(`${site.url}index.html`);
  await page.locator(".verdict").first().waitFor();
  // Text is drawn in a fallback font until the real one arrives.
  const needed = files.filter((file) => fetched.has(file.split("/").at(-1)) && !file.endsWith(".woff2"));
  console.log(`Needed for the first verdict: ${await gzipped(needed)} (aim 700 kB)`);
  for (const file of needed) console.log(`  ${file}: ${await gzipped([file])}`);
  await page.close();
}

/**
 * Runs in the page. Resolves to the times from sending a text that defines `name` until its verdict is in the
 * document, and until the end of the frame that shows it.
 *
 * @type {(name: string) => Promise<{ listed: number, drawn: number }>}
 */
function timeToVerdict(name) {
  const post = Worker.prototype.postMessage;
  let sent;
  Worker.prototype.postMessage = function (request) {
    if (request.source.includes(name)) sent ??= performance.now();
    post.call(this, request);
  };
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(`article[aria-label=${name}] .verdict`)) return;
      observer.disconnect();
      Worker.prototype.postMessage = post;
      const listed = performance.now() - sent;
      window.afterFrame(() => resolve({ listed, drawn: performance.now() - sent }));
    });
    observer.observe(document.querySelector(".verdicts"), { childList: true, subtree: true, attributes: true });
  });
}

/** @returns {Promise<void>} */
async function measureEdits() {
  console.log(`From sending an edit to its verdict, ${EDITS} edits each (budget 50 ms):`);
  for (const file of await readdir(new URL("examples", DIST))) {
    const page = await newVisitor();
    await page.goto(`${site.url}#example=${file.replace(".lat", "")}`);
    await page.locator(SETTLED).first().waitFor();
    await page.getByRole("textbox", { name: "Spec" }).press("ControlOrMeta+End");
    const times = [];
    for (let edit = 0; edit < EDITS; edit++) {
      // The first edit adds a definition, and each later one lengthens its name.
      const time = page.evaluate(timeToVerdict, `probe${"s".repeat(edit)}`);
      await page.keyboard.insertText(edit ? "s" : "\nlattice Probe = chain { p0, p1 }\ndef probe (x: Probe) = x");
      times.push(await time);
      for (let left = edit ? 0 : " (x: Probe) = x".length; left > 0; left--) await page.keyboard.press("ArrowLeft");
      await page.locator(SETTLED).first().waitFor();
    }
    console.log(`  ${file}: listed ${spread(times.map((it) => it.listed))}; drawn ${spread(times.map((it) => it.drawn))}`);
    await page.close();
  }
}

/** @type {(label: string, workerPrelude: string) => Promise<void>} */
async function measureTyping(label, workerPrelude) {
  const page = await newVisitor();
  const loader = `${workerPrelude}\n${await readFile(new URL("worker-loader.js", DIST), "utf8")}`;
  const response = { contentType: "text/javascript", body: loader };
  await page.context().route("**/worker-loader.js*", (route) => route.fulfill(response));
  await page.goto(`${site.url}#example=signs`);
  await page.locator(SETTLED).first().waitFor();
  await page.getByRole("textbox", { name: "Spec" }).press("ControlOrMeta+End");
  const times = await page.evaluateHandle(() => {
    const times = [];
    const note = ({ timeStamp }) => window.afterFrame(() => times.push(performance.now() - timeStamp));
    addEventListener("keydown", note, true);
    return times;
  });
  // Slow enough for every key to start a check.
  await page.keyboard.type("--! the quick brown fox jumps", { delay: 300 });
  console.log(`  ${label}: ${spread(await times.jsonValue())}`);
  await page.close();
}

await measureSize();
await measureEdits();
console.log("From a key to the end of the next frame:");
await measureTyping("checks end as usual", "");
await measureTyping(
  "no exact check ever ends",
  `addEventListener("message", ({ data }) => { while (data.query === "Report" && data.source.includes("--!")); });`,
);
await browser.close();
site.close();
