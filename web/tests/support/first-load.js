// What a first visit must fetch before it shows a verdict.

import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";

/**
 * `opener` is the button that shows the verdicts, if they are folded away.
 *
 * @typedef {{ name: string, fragment: string, opener?: string, verdict: string, parts: string[] }} FirstLoad
 */

const DECIDED = ".verdict .sign:not(.open)";

/** @type {FirstLoad[]} */
export const FIRST_LOADS = [
  { name: "a spec", fragment: "example=first-steps", verdict: ".verdict .sign.no", parts: ["worker-spec"] },
  {
    name: "a spec and a WHILE program",
    fragment: "example=live-variables",
    opener: "Its spec",
    verdict: DECIDED,
    parts: ["worker-spec", "worker-while", "worker-blocks"],
  },
  { name: "a lazy program", fragment: "example=lazy-first-order", verdict: ".run .summary", parts: ["page-run", "worker-lazy"] },
  { name: "a lesson", fragment: "lesson=lub", verdict: DECIDED, parts: ["page-lessons", "worker-spec"] },
];

/**
 * Opens a link while the fonts and all other parts are withheld, and waits for its verdict. Text is drawn in a fallback
 * font until the real one arrives. Gives the gzipped size of each file that was fetched, in kB.
 *
 * @type {(page: import("playwright-core").Page, url: string, folder: URL, load: FirstLoad) => Promise<Map<string, number>>}
 */
export async function measureFirstLoad(page, url, folder, { fragment, opener, verdict, parts }) {
  const fetched = new Set();
  await page.context().route("**/*", (route) => {
    const file = new URL(route.request().url()).pathname.split("/").at(-1);
    const part = /^(\w+-[a-z]+)-[0-9a-f]{16}\.wasm$/.exec(file)?.[1];
    if (file.endsWith(".woff2") || (part && !parts.includes(part))) return;
    fetched.add(file);
    return route.continue();
  });
  await page.goto(`${url}index.html#${fragment}`, { waitUntil: "commit" });
  if (opener) {
    // The benchmark also measures builds that have no such button.
    const button = page.getByRole("button", { name: opener });
    await button.or(page.locator(`${verdict}:visible`)).first().waitFor();
    if (await button.isVisible()) await button.click();
  }
  await page.locator(verdict).first().waitFor();
  const size = async (file) => gzipSync(await readFile(new URL(file, folder)), { level: 9 }).length / 1000;
  return new Map(await Promise.all([...fetched].map(async (file) => [file, await size(file)])));
}

/** @type {(sizes: Map<string, number>) => number} */
export const total = (sizes) => [...sizes.values()].reduce((sum, size) => sum + size);
