import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { inflateSync } from "node:zlib";
import { browserTest, eventually, reads } from "./support/playground.js";

const MINE = "lattice L = chain { lo, hi }\ndef mine (x: L): L = x ⊔ hi\ndef other (x: L): L = x ⊓ lo";

/** The spec that an address holds. */
function specIn(url) {
  const packed = new URL(url).hash.replace("#v1.", "");
  return packed && JSON.parse(inflateSync(Buffer.from(packed, "base64url"))).spec;
}

async function copyLink(tab) {
  await tab.button("Copy link").click();
  await tab.button("Copied").waitFor();
  return tab.page.evaluate(() => navigator.clipboard.readText());
}

browserTest("a link opens the spec, the verdict, the step and the lattice in a new tab", async ({ visit }) => {
  const first = await visit();
  await first.write(MINE);
  await first.verdict("other", 1).click();
  await reads(first.page.locator(".subject"), "extensionality of other in x");
  await first.button("First step").click();
  await first.button("Next step").click();
  await first.page.getByLabel("Lattice to draw").selectOption("L");
  const link = await copyLink(first);
  await first.write("-- something else");
  await eventually(() => specIn(first.page.url()), "-- something else");

  const second = await visit(link);
  await reads(second.page.locator(".subject"), "extensionality of other in x");
  await reads(second.counter, /^step 2 of/);
  await reads(second.lit, "lo");
  assert.equal(await second.text(), MINE);
  assert.equal(await second.page.getByLabel("Lattice to draw").inputValue(), "L");
});

browserTest("a link restores the rule set, the view and the step", async ({ visit }) => {
  const first = await visit();
  await first.openFromGallery("Warren's own rules");
  await first.button("Paper").click();
  await reads(first.counter, "step 9 of 10");
  await first.button("Previous step").click();
  const second = await visit(await copyLink(first));
  await reads(second.counter, "step 8 of 10");
  await reads(second.page.locator(".switch [aria-pressed=true]"), "DerivationPaper");

  await second.button("Algorithm").click();
  await second.button("3. Iteration").click();
  await second.button("Next step").click();
  const third = await visit(await copyLink(second));
  await reads(third.page.locator(".iteration [aria-current]"), "round 1");
  await third.button("Derivation").click();
  await reads(third.page.locator(".switch [aria-pressed=true]"), "DerivationPaper");
});

browserTest("the address follows each edit, and a link pasted into it opens", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  const opening = await copyLink(tab);
  await tab.write(MINE);
  await eventually(() => specIn(tab.page.url()), MINE);
  await tab.page.evaluate((link) => location.assign(link), opening);
  await reads(tab.selected, "sqr");
  await tab.page.goBack();
  await eventually(() => tab.text(), MINE);
});

browserTest("a damaged link says so and leaves the text alone", async ({ visit }) => {
  const tab = await visit();
  await tab.write(MINE);
  await reads(tab.selected, "mine");
  const cut = (await copyLink(tab)).slice(0, -12);
  await eventually(() => specIn(tab.page.url()), MINE);
  const second = await visit(cut);
  await reads(second.alert, /damaged or cut short/);
  assert.equal(await second.text(), MINE);

  await second.page.evaluate(() => (location.hash = "v9.AAAA"));
  await reads(second.alert, /newer Warren/);
  assert.equal(await second.text(), MINE);
});

browserTest("the gallery opens every example", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  const folder = new URL("../../public/examples/", import.meta.url);
  const files = await Promise.all((await readdir(folder)).map((file) => readFile(new URL(file, folder), "utf8")));
  const opened = [];
  for (const title of await tab.page.locator(".examples b").allTextContents()) {
    const before = specIn(tab.page.url());
    await tab.openFromGallery(title);
    await eventually(() => specIn(tab.page.url()) === before, false);
    await tab.page.locator(".node").first().waitFor();
    opened.push(specIn(tab.page.url()));
  }
  assert.deepEqual(opened.sort(), files.sort());
});

browserTest("the user's text outlives an example, an edit of that example and a reload", async ({ visit }) => {
  const tab = await visit();
  await tab.write(MINE);
  await tab.openFromGallery("Sets");
  await reads(tab.verdict("kill_gen"), /Monotone/);
  await tab.editor.press("ControlOrMeta+z");
  await reads(tab.verdict("mine"), /Monotone/);

  await tab.openFromGallery("Sets");
  await tab.append("-- noted");
  await eventually(() => specIn(tab.page.url()), /-- noted$/);
  await tab.page.reload();
  await eventually(() => tab.text(), /kill_gen[^]*-- noted$/);
  await tab.openFromGallery("L, mine, other");
  await eventually(() => tab.text(), MINE);

  const later = await visit();
  await eventually(() => later.text(), /-- noted$/);
});

browserTest("storage that is full gives a notice, and checking goes on", async ({ context, visit }) => {
  await context.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  const tab = await visit();
  await tab.write(MINE);
  await reads(tab.alert, /not saving your drafts/);
  await reads(tab.verdict("mine"), /Monotone/);
});
