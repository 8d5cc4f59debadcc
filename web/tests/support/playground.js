// What the browser tests share: a fresh visitor for each test, and the page's parts by name.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { launchChromium } from "./chromium.js";
import { serveDist } from "./server.js";

/** Only a failing test waits this long. */
const PATIENCE_MS = 60_000;

let site, browser;
before(async () => ([site, browser] = await Promise.all([serveDist(), launchChromium()])));
after(async () => {
  await browser?.close();
  site?.close();
});

/**
 * A test with a browser profile of its own. Besides its own assertions, it fails on an uncaught error or a panic in
 * the page, and on any request outside the site's folder or for a file that is not there.
 *
 * @param {string} name
 * @param {(visitor: { context: import("playwright-core").BrowserContext, url: string, visit: (url?: string) => Promise<Tab> }) => Promise<void>} body
 */
export function browserTest(name, body, viewport = { width: 1366, height: 768 }) {
  test(name, async () => {
    // A service worker would answer the requests that tests intercept. offline.test.js lets it in.
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport, permissions, serviceWorkers: "block" });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => message.text().includes("panicked") && faults.push(message.text()));
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(site.url) && !/^(data|blob):/.test(url)) faults.push(`asked for ${url}`);
    });
    context.on("response", (response) => response.status() === 404 && faults.push(`missed ${response.url()}`));
    const visit = async (url = "") => {
      const tab = new Tab(await context.newPage());
      await tab.page.goto(new URL(url, site.url).href);
      return tab;
    };
    try {
      await body({ context, visit, url: site.url });
      assert.deepEqual(faults, []);
    } finally {
      // A worker may still be starting, and its route would fail once the context is gone.
      await context.unrouteAll({ behavior: "ignoreErrors" });
      await context.close();
    }
  });
}

/** Asserts that `read` comes to give `expected`: an equal value, or a text that matches it. */
export async function eventually(read, expected) {
  const isPattern = expected instanceof RegExp;
  const deadline = Date.now() + PATIENCE_MS;
  let actual = await read();
  while (!(isPattern ? expected.test(actual) : isDeepStrictEqual(actual, expected)) && Date.now() < deadline) {
    await sleep(25);
    actual = await read();
  }
  (isPattern ? assert.match : assert.deepEqual)(actual, expected);
}

/** Asserts that what `locator` finds comes to read `expected`. */
export function reads(locator, expected) {
  return eventually(async () => (await locator.allTextContents()).join(""), expected);
}

/** Has each worker run `prelude`, a function that refers to nothing outside itself, before its own code. */
export function runFirstInWorker(context, prelude) {
  return context.route("**/worker-loader.js*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${prelude})();\n${await response.text()}` });
  });
}

/** Has each worker hand every request to `inspect`, which refers to nothing outside itself, before it answers. */
export function onRequest(context, inspect) {
  const read = (data, end = data.indexOf("\n")) => ({ ...JSON.parse(data.slice(0, end)), source: data.slice(end + 1) });
  return runFirstInWorker(context, `() => addEventListener("message", ({ data }) => (${inspect})((${read})(data)))`);
}

/** Whether all of an element can be seen without scrolling. */
export function isInView(locator) {
  return locator.evaluate(
    (element) =>
      new Promise((resolve) => {
        const observer = new IntersectionObserver(([entry]) => {
          observer.disconnect();
          resolve(entry.intersectionRatio > 0.99);
        });
        observer.observe(element);
      }),
  );
}

export class Tab {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Spec" });
    this.program = page.getByRole("textbox", { name: "Program" });
    this.summary = page.locator(".run .summary");
    this.lit = page.locator(".lit-source");
    this.selected = page.locator(".function:has([aria-pressed=true]) .name");
    this.counter = page.locator(".counter");
    this.currentStep = page.locator(".inference[aria-current=step]");
    this.reason = page.locator(".reason");
    this.alert = page.getByRole("alert");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** The button of a definition's verdict in its first parameter: 0 for monotonicity, 1 for extensionality. */
  verdict(name, index = 0) {
    return this.page.getByRole("article", { name, exact: true }).locator(".verdict").nth(index);
  }

  /** The labels of the diagram's elements that are marked with a role. */
  async marked(role) {
    return (await this.page.locator(`.node.${role} .label`).allTextContents()).sort();
  }

  async text() {
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }

  /** Replaces the spec, or the text of another editor, in one edit. */
  async write(text, editor = this.editor) {
    await editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** Types at the end of the spec, key by key. */
  async append(text) {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  /** The texts of the cells of a run's table, row by row. */
  rows(title) {
    const rows = this.page.getByRole("table", { name: title, exact: true }).locator("tbody tr");
    return rows.evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  }

  async openFromGallery(title) {
    await this.button("Examples").click();
    await this.page.locator("#gallery").getByText(title, { exact: true }).click();
  }

  async openLesson(title) {
    await this.button("Lessons").click();
    await this.page.locator("#lessons").getByText(title, { exact: true }).click();
  }

  select(name) {
    return this.page.getByRole("combobox", { name, exact: true });
  }

  /** Presses a button of the "More" menu. */
  async choose(item) {
    await this.button("More").click();
    await this.button(item).click();
  }

  /** Ticks or clears a box of the "More" menu. */
  async setOption(label, on) {
    await this.button("More").click();
    await this.page.getByLabel(label).setChecked(on);
    await this.page.keyboard.press("Escape");
  }

  /** Presses a button that copies, and returns what it copied. */
  async copy(label = "Copy link") {
    await this.button(label).click();
    await this.button("Copied").waitFor();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** The stored drafts, latest first. */
  drafts() {
    return this.page.evaluate(() => {
      const stored = localStorage.getItem(`warren.drafts ${new URL(".", location).pathname}`);
      return stored ? JSON.parse(stored).texts : [];
    });
  }

  /** By how many pixels the page scrolls sideways. */
  overflow() {
    return this.page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth);
  }

  async idle() {
    // A lesson may hide the verdicts.
    await this.page.locator(".verdicts[aria-busy=false]").waitFor({ state: "attached" });
  }
}
