import assert from "node:assert/strict";
import { browserTest, eventually, onRequest, reads } from "./support/playground.js";

const RAISE = "Apply: Raise it to the least monotone function above it";

browserTest("a fix shows the rows that change, and is applied and undone in one step", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  await tab.append("-- 𝔹 typed just before");
  const before = await tab.text();
  await reads(tab.page.locator(".fix .changes li").first(), "sqr neg: from pos to top");
  await tab.button(RAISE).click();
  await reads(tab.verdict("sqr"), /^✓Monotone/);
  await reads(tab.selected, "sqr");
  assert.match(await tab.text(), /\| neg -> top/);
  await tab.editor.press("ControlOrMeta+z");
  assert.equal(await tab.text(), before);
  await reads(tab.verdict("sqr"), /^✗/);
  assert.equal(await tab.button("Undo").count(), 0);
});

browserTest("a fix lands in the right place after non-ASCII text, and Undo takes it back", async ({ visit }) => {
  const tab = await visit();
  const spec = "-- 𝔹 ⊑ λ\nlattice L = chain { lo, é, hi }\ndef cap (x: L): L = x ⊓ é";
  await tab.write(spec);
  await tab.verdict("cap", 1).click();
  await tab.button("Apply: Join the result with x").click();
  await reads(tab.verdict("cap", 1), /^✓Extensional/);
  assert.match(await tab.text(), /: L = x (\\\/|⊔) \(?x ⊓ é\)?$/);
  await tab.button("Undo").click();
  await reads(tab.verdict("cap", 1), /^✗/);
  assert.equal(await tab.text(), spec);
});

browserTest("a fix cannot be applied once the text has changed", async ({ context, visit }) => {
  await onRequest(context, ({ source }) => {
    if (source.startsWith(" ")) for (;;);
  });
  const tab = await visit();
  await tab.button(RAISE).waitFor();
  await tab.editor.press("ControlOrMeta+Home");
  await tab.page.keyboard.type(" ");
  const edited = await tab.text();
  await eventually(() => tab.button(RAISE).isDisabled(), true);
  await tab.button(RAISE).evaluate((button) => {
    button.disabled = false;
    button.click();
  });
  assert.equal(await tab.text(), edited);
});

browserTest("an order that is no lattice is completed by one click", async ({ visit }) => {
  const tab = await visit();
  await tab.openFromGallery("Not a lattice");
  await reads(tab.page.locator(".fix p"), /completion adds 1 element/);
  await tab.button("Apply: Complete it to a lattice").click();
  await reads(tab.page.locator(".diagram .notes"), /7 elements/);
  await eventually(() => tab.page.locator(".problems li, .fix").count(), 0);
});
