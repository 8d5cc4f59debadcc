import assert from "node:assert/strict";
import { browserTest, eventually, reads } from "./support/playground.js";

browserTest("a witness is drawn: its inputs, their results and the order that fails", async ({ visit }) => {
  const tab = await visit();
  await tab.write("lattice L = chain { lo, hi }\nlattice M = flat { a, b }\ndef f (x: L): M = if x <= lo then a else b");
  await eventually(() => tab.marked("result"), ["a", "b"]);
  assert.deepEqual(await tab.marked("input"), ["hi", "lo"]);
  await reads(tab.page.locator(".arrow.fails"), "⋢");
  assert.equal(await tab.page.locator(".arrow.fails path").getAttribute("marker-end"), "url(#head-fails)");
});

browserTest("any declared lattice can be drawn", async ({ visit }) => {
  const tab = await visit();
  await tab.append("lattice Cube = powerset { u, v, w }");
  await tab.page.getByLabel("Lattice to draw").selectOption("Cube");
  await eventually(() => tab.page.locator(".node").count(), 8);
  assert.equal(await tab.page.locator(".edge").count(), 12);
  await reads(tab.page.locator(".diagram .notes"), /8 elements/);

  const width = async () => (await tab.page.locator(".diagram").boundingBox()).width;
  const before = await width();
  await tab.button("Maximise the lattice").click();
  await eventually(async () => (await width()) > 1.5 * before, true);
  await tab.button("Restore the panes").click();

  await tab.verdict("or_zero").click();
  await eventually(() => tab.page.locator(".node").count(), 5);
  assert.equal(await tab.page.getByLabel("Lattice to draw").inputValue(), "");
});

browserTest("an order that is no lattice is drawn with the elements at fault marked", async ({ visit }) => {
  const tab = await visit();
  await tab.openFromGallery("Not a lattice");
  await eventually(() => tab.marked("offender"), ["int", "text"]);
  assert.deepEqual(await tab.marked("bound"), ["ordered", "printable"]);
  await reads(tab.page.locator(".problems .error"), /ordered.*printable/);
});

browserTest("a lattice too large to draw whole is drawn in part, with a note", async ({ visit }) => {
  const tab = await visit();
  const variables = Array.from({ length: 40 }, (_, index) => `v${index}`);
  await tab.write(`lattice Big = map { ${variables.join(", ")} } to flat { a, b }`);
  await reads(tab.page.locator(".diagram .notes"), /too (large|many)/i);
  assert.ok((await tab.page.locator(".node").count()) > 0);
});
