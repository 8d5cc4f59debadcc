// Keeping work: apart from other sites, against the browser's clearing, and in a file.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { browserTest, eventually, reads } from "./support/playground.js";

const MINE = "lattice L = chain { lo, hi }\ndef mine (x: L): L = x\n";

/** @type {(name: string) => Promise<string>} */
const sample = (name) => readFile(new URL(`samples/${name}.json`, import.meta.url), "utf8");

/** @type {(tab: object) => Promise<object>} */
const stored = (tab) => tab.page.evaluate(() => ({ ...localStorage }));

/** Serves a second copy of the site in `other/`. */
function serveOtherSite(context) {
  return context.route("**/other/**", async (route) =>
    route.fulfill({ response: await route.fetch({ url: route.request().url().replace("other/", "") }) }),
  );
}

/** @returns {Promise<string>} the question that was asked */
async function reset(tab) {
  let question;
  tab.page.once("dialog", (dialog) => ((question = dialog.message()), dialog.accept()));
  await tab.choose("Reset Warren…");
  await reads(tab.selected, "sqr");
  return question;
}

/** @returns {Promise<string>} the text of the file that `click` saves */
async function saved(tab, click) {
  const [download] = await Promise.all([tab.page.waitForEvent("download"), click()]);
  return readFile(await download.path(), "utf8");
}

/** @returns {Promise<void>} */
async function restore(tab, text) {
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.choose("Restore a backup…")]);
  await chooser.setFiles({ name: "work.json", mimeType: "application/json", buffer: Buffer.from(text) });
}

browserTest("two sites on a host keep their work apart, under either address", async ({ context, visit }) => {
  await serveOtherSite(context);
  const first = await visit();
  await first.write(MINE);
  await eventually(() => first.drafts(), [MINE]);
  const other = await visit("other/");
  await reads(other.selected, "sqr");
  await other.write(`${MINE}-- other`);
  await reads(other.selected, "mine");
  assert.doesNotMatch(await reset(other), /older copy/);
  assert.deepEqual(await other.drafts(), []);
  const again = await visit("index.html");
  await eventually(() => again.text(), MINE);
});

browserTest("what the first release stored reaches each site, whichever is reset", async ({ context, visit }) => {
  await serveOtherSite(context);
  const shared = {
    "warren.drafts": await sample("drafts-1"),
    "warren.answers": await sample("answers-1"),
    "warren.settings": '{"theme":"dark","presenting":false,"plain":false}',
  };
  await context.route("**/blank.html", (route) => route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }));
  const blank = await visit("blank.html");
  await blank.page.evaluate((items) => Object.assign(localStorage, items), shared);
  const first = await visit();
  await reads(first.selected, "f");
  assert.match(await reset(first), /older copy of your work stays/);
  const emptied = await visit();
  await reads(emptied.selected, "sqr");

  await reads((await visit("other/")).selected, "f");
  // As a reset does in a site that has not been updated.
  await blank.page.evaluate((items) => Object.keys(items).forEach((key) => localStorage.removeItem(key)), shared);
  const other = await visit("other/#lesson=con");
  await eventually(() => other.text(), "-- mine\n");
  assert.deepEqual(await other.drafts(), JSON.parse(shared["warren.drafts"]).texts);
  assert.equal(await other.page.locator("html").getAttribute("data-theme"), "dark");
});

for (const [answer, sentence] of [
  [true, /has agreed not to delete/],
  [false, /may delete them. Safari does after seven days/],
]) {
  browserTest(`persistence is asked for once there is work, and the drafts say ${sentence}`, async ({ context, visit }) => {
    await context.addInitScript((answer) => {
      if (!isSecureContext) return; // The blank page that a tab starts on.
      window.asked = 0;
      navigator.storage.persist = async () => (window.asked++, answer);
      navigator.storage.persisted = async () => window.asked > 0 && answer;
    }, answer);
    const tab = await visit();
    await reads(tab.selected, "sqr");
    assert.equal(await tab.page.evaluate(() => window.asked), 0);
    for (const text of [MINE, `${MINE}-- more`]) {
      await tab.write(text);
      await eventually(async () => (await tab.drafts())[0], text);
    }
    assert.equal(await tab.page.evaluate(() => window.asked), 1);
    await tab.button("Examples").click();
    await reads(tab.page.locator("#gallery p"), sentence);
  });
}

browserTest("a backup brings back drafts and answers after a reset", async ({ visit }) => {
  const tab = await visit();
  await tab.write(MINE);
  await tab.openLesson("CON: constants");
  await tab.write("-- my answer");
  await tab.button("Examples").click();
  const backup = await saved(tab, () => tab.button("Save a backup").click());
  await tab.page.keyboard.press("Escape");
  await reset(tab);
  await tab.openLesson("CON: constants");
  await restore(tab, backup);
  await reads(tab.alert.locator("p"), "Restored 1 draft and your work on 1 lesson.");
  assert.equal(await tab.text(), "-- my answer");
  assert.deepEqual(await tab.drafts(), [MINE]);
});

browserTest("a backup that is damaged, newer or too large changes nothing", async ({ visit }) => {
  const [tab, backup] = [await visit(), await sample("backup-1")];
  await tab.write(MINE);
  await eventually(() => tab.drafts(), [MINE]);
  const before = await stored(tab);
  for (const [text, why] of [
    [backup.slice(0, -20), /^work.json was not restored: .* damaged or cut short/],
    ['{"warren_backup":2}', /newer Warren/],
    [backup.replace("-- begun", "x".repeat(6 << 20)), /storage is full/],
  ]) {
    await restore(tab, text);
    await reads(tab.alert, why);
    assert.deepEqual(await stored(tab), before);
  }
  await restore(tab, backup);
  await reads(tab.alert, /^Restored 3 drafts/);
  assert.equal(await tab.text(), MINE);
  await tab.openFromGallery("L, kept");
  await reads(tab.verdict("kept"), /Monotone/);
});

browserTest("with no storage at all, a backup holds the tab's drafts", async ({ context, visit }) => {
  await context.addInitScript(() => {
    Object.defineProperty(window, "localStorage", { value: null });
    Object.defineProperty(navigator, "storage", { value: undefined });
  });
  const tab = await visit();
  await tab.write(MINE);
  await reads(tab.alert, /not saving your drafts/);
  assert.deepEqual(JSON.parse(await saved(tab, () => tab.choose("Save a backup"))).drafts.texts, [MINE]);
  await tab.button("Examples").click();
  await reads(tab.page.locator("#gallery p"), /may delete them/);
});
