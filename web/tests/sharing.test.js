import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { inflateSync } from "node:zlib";
import { browserTest, eventually, reads, Tab } from "./support/playground.js";

const MINE = "lattice L = chain { lo, hi }\ndef mine (x: L): L = x ⊔ hi\ndef other (x: L): L = x ⊓ lo";

const EXAMPLES = new URL("../../public/examples/", import.meta.url);
const ANALYSES = new URL("../../core/analyses/", import.meta.url);
const LAZY = new URL("../../public/lazy/", import.meta.url);

/** The spec that an address holds or names. */
function specIn(url) {
  const { hash } = new URL(url);
  const example = /^#example=([^&]+)/.exec(hash)?.[1];
  if (example) {
    const files = [new URL(`${example}.lat`, EXAMPLES), new URL(`${example.replace(/-analysis$/, "")}.lat`, ANALYSES)];
    files.push(new URL(`${example.replace(/^lazy-/, "")}.lazy`, LAZY));
    return readFileSync(files.find(existsSync), "utf8");
  }
  const packed = hash.replace("#v1.", "");
  return packed && JSON.parse(inflateSync(Buffer.from(packed, "base64url"))).spec;
}

browserTest("a link opens the spec, the verdict, the step and the lattice in a new tab", async ({ visit }) => {
  const first = await visit();
  await first.write(MINE);
  await first.verdict("other", 1).click();
  await reads(first.page.locator(".subject"), "extensionality of other in x");
  await first.button("First step").click();
  await first.button("Next step").click();
  await first.page.getByLabel("Lattice to draw").selectOption("L");
  const link = await first.copy();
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
  const second = await visit(await first.copy());
  await reads(second.counter, "step 8 of 10");
  await reads(second.page.locator(".derivation .switch [aria-pressed=true]"), "DerivationPaper");

  await second.button("Algorithm").click();
  await second.button("3. Iteration").click();
  await second.button("Next step").click();
  const third = await visit(await second.copy());
  await reads(third.page.locator(".iteration [aria-current]"), "round 1");
  await third.button("Derivation").click();
  await reads(third.page.locator(".derivation .switch [aria-pressed=true]"), "DerivationPaper");
});

browserTest("the address follows each edit, and a link pasted into it opens", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  const opening = await tab.copy();
  await tab.write(MINE);
  await eventually(() => specIn(tab.page.url()), MINE);
  await tab.page.evaluate((link) => location.assign(link), opening);
  await reads(tab.selected, "sqr");
  await tab.page.goBack();
  await eventually(() => tab.text(), MINE);
});

browserTest("without a clipboard, all of a long link is shown selected", async ({ context, visit }) => {
  await context.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  const spec = `${MINE}\n-- ${Array.from({ length: 600 }, (_, at) => at ** 3).join(" ")}`;
  const tab = await visit();
  await tab.write(spec);
  const [dialog, box] = [tab.page.getByRole("dialog", { name: "Copy by hand" }), tab.page.getByLabel("Text to copy")];
  for (const close of [() => tab.page.keyboard.press("Escape"), () => dialog.getByRole("button").click()]) {
    await tab.button("Copy link").click();
    await dialog.waitFor();
    const link = await box.evaluate((it) => it.matches(":focus") && it.value.slice(it.selectionStart, it.selectionEnd));
    assert.ok(link.length > 2000, link);
    assert.equal(specIn(link), spec);
    await close();
    await box.waitFor({ state: "detached" });
  }
});

browserTest("a damaged link says so and leaves the text alone", async ({ visit }) => {
  const tab = await visit();
  await tab.write(MINE);
  await reads(tab.selected, "mine");
  const cut = (await tab.copy()).slice(0, -12);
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
  const files = [];
  for (const folder of [EXAMPLES, ANALYSES, LAZY]) {
    for (const file of await readdir(folder)) files.push(await readFile(new URL(file, folder), "utf8"));
  }
  const opened = [];
  await tab.button("Examples").waitFor();
  for (const title of await tab.page.locator(".examples b").allTextContents()) {
    const before = specIn(tab.page.url());
    await tab.openFromGallery(title);
    await eventually(() => specIn(tab.page.url()) === before, false);
    await tab.page.locator(".node, .summary").first().waitFor();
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

browserTest("an example has a short link, which keeps the selection", async ({ visit }) => {
  const tab = await visit("#example=first-steps&extensional=or_zero.s&step=2");
  await reads(tab.page.locator(".subject"), "extensionality of or_zero in s");
  await reads(tab.counter, /^step 2 of/);
  await tab.verdict("sqr").click();
  assert.match(await tab.copy(), /\/#example=first-steps&monotone=sqr\.s$/);
  await tab.openFromGallery("Signs");
  await eventually(() => new URL(tab.page.url()).hash, "#example=signs");
  await reads((await visit("#example=sig")).alert, /cut short/);
});

browserTest("the embed snippet shows the spec in a frame, stores nothing, and links out", async ({ context, visit }) => {
  const tab = await visit("#example=first-steps&monotone=or_zero.s");
  await reads(tab.selected, "or_zero");
  await tab.choose("Embed in a page…");
  const snippet = await tab.copy("Copy HTML");
  await context.route("**/notes.html", (route) =>
    route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,"><body style="width: 46rem">${snippet}` }),
  );
  const notes = await visit("notes.html");
  const frame = new Tab(await (await notes.page.locator("iframe").elementHandle()).contentFrame());
  await reads(frame.selected, "or_zero");
  assert.equal(await frame.button("Examples").count(), 0);
  await frame.editor.fill(MINE);
  await reads(frame.verdict("mine"), /Monotone/);
  await eventually(async () => specIn(await frame.page.getByRole("link").getAttribute("href")), MINE);
  assert.equal(new URL(await frame.page.getByRole("link").getAttribute("href")).search, "");
  assert.equal(await frame.alert.count(), 0);
  assert.equal(await notes.page.evaluate(() => localStorage.length), 0);
});
