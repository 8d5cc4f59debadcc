import assert from "node:assert/strict";
import { choose, saved } from "./support/panes.js";
import { browserTest, eventually, reads } from "./support/playground.js";

const MINE = "pick c a b = if c then a else b";
const JOINTLY = /pick.*jointly/;
const count = (tab, part) => tab.page.locator(part).count();

browserTest("a lazy program is started, typed, mended and analysed another way", async ({ visit }) => {
  const tab = await visit();
  await tab.choose("New lazy program");
  await reads(tab.summary, /f is strict in x and y/);
  assert.equal(await tab.editor.count(), 0);
  await tab.write(MINE, tab.program);
  await reads(tab.summary, JOINTLY);
  await tab.write("-- ⊑𝔹\npick c = oops", tab.program);
  await reads(tab.page.locator(".program .problems b"), "Error, line 2");
  await reads(tab.page.locator(".program .cm-lintRange-error"), "oops");
  await reads(tab.page.locator(".run .tag"), "before the error");
  await tab.write(MINE, tab.program);
  await eventually(() => count(tab, ".run .tag"), 0);
  await tab.page.getByRole("combobox", { name: "Method" }).selectOption("johnsson");
  await reads(tab.summary, /^(?!.*jointly).*pick is strict in c/);
  await tab.button("First step").click();
  await tab.button("Next step").click();
  await reads(tab.page.locator(".program .lit-source"), MINE);
});

browserTest("a lazy program outlives a reload, an example, an undo, a link and an embed", async ({ visit }) => {
  const tab = await visit("#example=lazy-lists");
  await tab.write(MINE, tab.program);
  await tab.page.reload();
  await reads(tab.summary, JOINTLY);
  const link = await tab.copy();
  await tab.openFromGallery("Strictness");
  await reads(tab.summary, /add is strict/);
  await tab.program.press("ControlOrMeta+z");
  await reads(tab.summary, JOINTLY);
  await tab.openFromGallery("Sets");
  await reads(tab.editor, /kill_gen/);
  await tab.button("Examples").click();
  await tab.page.locator(".drafts button", { hasText: "pick c" }).click();
  for (const other of [tab, await visit(), await visit(link), await visit(link.replace("#", "?embed#"))]) {
    await reads(other.summary, JOINTLY);
  }
});

browserTest("a .lazy file is opened and saved, and markup in it stays text", async ({ visit }) => {
  const tab = await visit();
  const text = `-- <img src=x>\n${MINE}`;
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.choose("Open a file…")]);
  await chooser.setFiles({ name: "mine.lazy", mimeType: "text/plain", buffer: Buffer.from(text) });
  await reads(tab.summary, JOINTLY);
  assert.equal(await saved(tab, "More", "Save as a file"), `mine.lazy\n${text}`);
  await tab.write("<img src=x onerror=alert(1)>", tab.program);
  await reads(tab.page.locator(".program .problems .message"), /</);
  assert.equal(await count(tab, "main img:not(.cm-widgetBuffer)"), 0);
});

browserTest("a lesson is solved in the spec while its lazy program is analysed", async ({ visit }) => {
  const tab = await visit("#lesson=strictness");
  await reads(tab.summary, /price.*jointly/);
  await tab.write("def price (s: Two) (l: Two) (h: Two) (t: Two): Two = s /\\ (l \\/ h) /\\ t");
  await reads(tab.page.locator(".marking p"), /Solved/);
  await reads(tab.program, /^price sale/);
  await reads(tab.summary, /price.*jointly/);
});

browserTest("the undecided region shrinks to nothing, in the drawing and in words", async ({ visit }) => {
  const tab = await visit("#example=frontiers&step=1");
  const open = () => count(tab, ".node:not(.low, .high, .current)");
  await eventually(open, 16);
  await reads(tab.page.locator(".key .open"), "undecided");
  await tab.button("Next step").click();
  await eventually(async () => (await open()) < 16, true);
  await tab.button("Next step").press("End");
  await eventually(open, 0);
  const signs = await tab.page.locator(".outcome-sign").allTextContents();
  assert.deepEqual([signs.length, signs.filter((it) => it === "⊤").length], [16, 6]);
  await choose(tab, "Run options", "Show as text");
  await eventually(() => tab.page.locator(".diagram-text li", { hasText: "greatest result" }).count(), 6);
});

browserTest("a lattice of functions is drawn, and offers its irreducibles", async ({ visit }) => {
  const tab = await visit("#example=functions&monotone=unfold.f&lattice=Binary");
  await eventually(() => count(tab, ".diagram .node"), 6);
  await choose(tab, "Lattice options", "Show the irreducibles");
  await reads(tab.page.locator(".run .headline"), "Irreducibles of Binary");
  await reads(tab.summary, /irreducible/);
});

browserTest("a definition is tried as a widening", async ({ visit }) => {
  const tab = await visit("#example=widening&run=widening.forgetful");
  await reads(tab.summary, /✗.*forgetful/);
  await tab.page.locator(".offer", { hasText: "by_tens" }).click();
  await reads(tab.summary, /^[^✗].*by_tens/);
});
