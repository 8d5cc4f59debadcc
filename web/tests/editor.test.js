import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { browserTest, eventually, reads } from "./support/playground.js";

const CHAIN = "-- 𝔹 ⊑\nlattice L = chain { low, middle, high }\n";
const SPEC = `${CHAIN}def f (x: L): L = x ⊔ middle\n`;

async function openFile(tab, name, buffer) {
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.choose("Open a file…")]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer });
}

browserTest("words are coloured by what they are, and verdicts are marked in the gutter", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.page.locator(".verdict-gutter span"), "✓✗");
  await tab.write(`${SPEC}assert not monotone f\nassert monotone f`);
  await reads(tab.page.locator(".syntax-comment"), "-- 𝔹 ⊑");
  await reads(tab.page.locator(".syntax-constant"), "lowmiddlehighmiddle");
  await reads(tab.page.locator(".syntax-variable"), "xx");
  await reads(tab.page.locator(".verdict-gutter span"), "✓✗✓");
});

browserTest("the end of a spec of 1 MB is coloured and completed", async ({ visit }) => {
  const tab = await visit();
  await openFile(tab, "long.lat", Buffer.from(CHAIN + `-- ${"é".repeat(50)}\n`.repeat(10_000)));
  await reads(tab.page.locator(".syntax-lattice"), "L");
  await tab.append("def f (x: L): L = mi");
  await reads(tab.page.locator(".cm-completionLabel"), "middle");
  await tab.page.keyboard.type("ddle");
  await reads(tab.page.locator(".cm-line").last().locator(".syntax-constant"), "middle");
});

browserTest("an element is completed, and Tab leaves the editor", async ({ visit }) => {
  const tab = await visit();
  await tab.write(`${CHAIN}def f (x: L): L = x ⊔ `);
  await tab.page.keyboard.type("mi");
  const option = tab.page.locator(".editor").getByRole("option", { name: /middle/ });
  await reads(option, "middleelement of L");
  await option.click();
  assert.equal(await tab.text(), SPEC.trimEnd());
  await tab.page.keyboard.press("Tab");
  assert.equal(await tab.page.locator(".editor:focus-within").count(), 0);
});

browserTest("a name's type and verdicts show under the mouse, and at the cursor", async ({ visit }) => {
  const tab = await visit();
  await tab.write(SPEC);
  await reads(tab.selected, "f");
  await tab.page.keyboard.press("ArrowLeft");
  await tab.page.keyboard.press("ControlOrMeta+i");
  await reads(tab.page.locator(".hover .title"), "middle : L");
  await tab.page.keyboard.press("ArrowLeft");
  await tab.page.locator(".syntax-definition").hover();
  await reads(tab.page.locator(".hover"), /^f : L.*monotone/i);
});

browserTest("the palette and its shortcuts type symbols at the cursor", async ({ visit }) => {
  const tab = await visit();
  await tab.write("-- ");
  for (const button of await tab.page.locator(".palette button").all()) await button.click();
  for (const letter of "LJMBTF") await tab.page.keyboard.press(`Alt+Shift+${letter}`);
  assert.equal(await tab.text(), "-- ⊑⊔⊓⊥⊤λ⊑⊔⊓⊥⊤λ");
});

browserTest("the shortcuts work with the letters that Option-Shift gives on a Mac", async ({ visit }) => {
  const tab = await visit();
  await tab.write("-- ");
  // The US layout, then the German one's L, a dead key, and a key that types ASCII and is left alone.
  const presses = [["L", "Ò"], ["J", "Ô"], ["M", "Â"], ["B", "ı"], ["T", "ˇ"], ["F", "Ï"], ["L", "ﬂ"], ["T", "Dead"], ["L", "|"]];
  for (const [place, key] of presses) {
    await tab.editor.dispatchEvent("keydown", { key, code: `Key${place}`, altKey: true, shiftKey: true });
  }
  assert.equal(await tab.text(), "-- ⊑⊔⊓⊥⊤λ⊑⊤");
});

browserTest("the plain editor is checked, lists errors, undoes and is remembered", async ({ visit }) => {
  const tab = await visit();
  await tab.setOption("Plain text editor", true);
  await tab.write(`${CHAIN}def f (x: L): L = x ⊔ midle`);
  await reads(tab.page.locator(".problems .error"), /midle/);
  await tab.page.locator(".problems button").click();
  await tab.button("Insert top").click();
  await reads(tab.verdict("f"), /^✓Monotone/);
  await tab.openFromGallery("Sets");
  await eventually(() => tab.editor.inputValue(), /kill_gen/);
  await tab.editor.press("ControlOrMeta+z");
  await reads(tab.selected, "f");
  await tab.page.reload();
  await eventually(() => tab.editor.inputValue(), `${CHAIN}def f (x: L): L = x ⊔ ⊤`);
  await tab.setOption("Plain text editor", false);
  await eventually(() => tab.text(), /x ⊔ ⊤$/);
});

browserTest("a file opens and is saved under its name, and a bad encoding is explained", async ({ visit }) => {
  const tab = await visit();
  await openFile(tab, "mine.lat", Buffer.from(`\ufeff${SPEC.replaceAll("\n", "\r\n")}`, "utf16le"));
  await reads(tab.selected, "f");
  await openFile(tab, "old.lat", Buffer.from("-- café", "latin1"));
  await reads(tab.alert, /^old\.lat was not opened: the byte 0xE9 is not UTF-8/);
  const [download] = await Promise.all([tab.page.waitForEvent("download"), tab.choose("Save as a file")]);
  assert.equal(download.suggestedFilename(), "mine.lat");
  assert.equal(await readFile(await download.path(), "utf8"), SPEC);
});
