import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFile, cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchChromium } from "./support/chromium.js";
import { eventually, reads, Tab } from "./support/playground.js";
import { DIST, serveDist } from "./support/server.js";

const MINE = "lattice L = chain { lo, hi }\ndef mine (x: L): L = x";

/** A first visit to a copy of the site, up to when the service worker has all of it. */
async function firstVisit(t, refusal, page = "") {
  const folder = await mkdtemp(join(tmpdir(), "warren-"));
  await cp(DIST, folder, { recursive: true });
  const [site, browser] = await Promise.all([serveDist(pathToFileURL(`${folder}/`), refusal), launchChromium()]);
  t.after(() => Promise.all([browser.close(), site.close(), rm(folder, { recursive: true })]));
  const tab = new Tab(await browser.newPage());
  await tab.page.goto(site.url + page);
  await eventually(() => tab.page.evaluate(() => navigator.serviceWorker.controller?.state), "activated");
  return { folder, site, tab };
}

/** Makes the copy a new release, with another title, as if Trunk had built it into `destination`. */
async function release(folder, title, destination = "dist") {
  const index = join(folder, "index.html");
  await writeFile(index, (await readFile(index, "utf8")).replace(/<title>.*</, `<title>${title}<`));
  const env = { TRUNK_STAGING_DIR: folder, TRUNK_DIST_DIR: destination };
  execFileSync(process.execPath, [fileURLToPath(new URL("../offline.js", import.meta.url))], { env });
}

/** Has the browser look for a release, and gives the state in which its installation ends. */
function update(tab) {
  return tab.page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing;
    while (worker?.state === "installing") await new Promise((resolve) => (worker.onstatechange = resolve));
    return worker?.state;
  });
}

test("after one visit the page works with the server gone", async (t) => {
  const { site, tab } = await firstVisit(t);
  assert.equal(await tab.page.evaluate(async () => (await navigator.serviceWorker.ready).scope), site.url);
  assert.equal(await tab.button("Reload").count(), 0);
  site.close();
  await tab.page.reload();
  await reads(tab.verdict("sqr"), /^✗Not monotone/);
  await tab.openLesson("LUB: joins");
  await reads(tab.page.locator(".marking [role=status]"), /Not yet/);
  // Between them, these need the parts that have not been loaded yet.
  await tab.openFromGallery("Large lattices");
  await reads(tab.verdict("slip"), "✗Not monotone");
  await tab.openFromGallery("Live variables");
  await reads(tab.summary, /least solution/);
  await tab.openFromGallery("Strictness");
  await reads(tab.summary, /add is strict/);
  await tab.button("Help").click();
  await tab.page.getByRole("heading", { name: "A first spec" }).waitFor();
});

for (const [host, page, refusal] of [
  ["serves only index.html", "index.html", (path) => (path === "" ? 404 : undefined)],
  ["serves only the folder", "", (path) => (path === "index.html" ? 404 : undefined)],
  ["redirects index.html to the folder", "", (path) => (path === "index.html" ? 301 : undefined)],
]) {
  test(`the page works offline from a host that ${host}`, async (t) => {
    const { site, tab } = await firstVisit(t, refusal, page);
    site.close();
    await tab.page.reload();
    await reads(tab.verdict("sqr"), /^✗Not monotone/);
  });
}

test("a new release is offered only when it is whole, and the reload keeps the text", async (t) => {
  const { folder, tab } = await firstVisit(t);
  await tab.write(MINE);
  await release(folder, "Second");
  await appendFile(join(folder, "worker.js"), "// of another build");
  assert.notEqual(await update(tab), "installed");
  assert.equal(await tab.button("Reload").count(), 0);

  await release(folder, "Third");
  await update(tab);
  await tab.button("Reload").waitFor();
  await tab.page.reload();
  assert.equal(await tab.page.title(), "Warren");
  await Promise.all([tab.page.waitForEvent("load"), tab.button("Reload").click()]);
  assert.equal(await tab.page.title(), "Third");
  await reads(tab.verdict("mine"), /Monotone/);
  assert.equal((await tab.page.evaluate(() => caches.keys())).length, 1);
});

test("a development build ends the caching", async (t) => {
  const { folder, tab } = await firstVisit(t);
  await release(folder, "Edited", "served");
  await update(tab);
  await eventually(() => tab.page.evaluate(() => caches.keys()), []);
  await release(folder, "Edited again", "served");
  await tab.page.reload();
  assert.equal(await tab.page.title(), "Edited again");
});
