import assert from "node:assert/strict";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";
import { choose, reopen, saved } from "./support/panes.js";

const MENU = "Lattice options";
const PENTAGON = "lattice N = order { bot < a < b < top; bot < c < top }";

const draw = (tab, label) => tab.page.getByLabel("Lattice to draw").selectOption({ label });
const element = (tab, name) => tab.page.locator(".node").filter({ has: tab.page.locator(`.label:text-is("${name}")`) });

async function open(visit, spec, elements) {
  const tab = await visit();
  await tab.write(spec);
  await tab.page.locator(".derivation > .empty").waitFor();
  await eventually(() => tab.page.locator(".node").count(), elements);
  return tab;
}

browserTest("two picked elements show their join, meet, up-sets and down-sets", async ({ visit }) => {
  const tab = await open(visit, PENTAGON, 5);
  await element(tab, "a").click();
  await eventually(() => Promise.all(["above", "below"].map((it) => tab.marked(it))), [["b", "top"], ["bot"]]);
  await element(tab, "c").click();
  await reads(tab.page.locator(".relations"), "a and c are incomparable. a ⊔ c = top. a ⊓ c = bot.");
  for (const [name, badge] of Object.entries({ a: "1", c: "2", b: "↑1", top: "⊔", bot: "⊓" })) {
    await reads(element(tab, name).locator(".standing"), badge);
  }
  await tab.button("Clear").click();
  await eventually(() => tab.marked("picked"), []);
});

browserTest("elements are picked by keyboard, without stepping the derivation", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.counter, "step 3 of 4");
  const diagram = tab.page.getByRole("listbox", { name: "Hasse diagram" }).first();
  for (const key of ["ArrowUp", "Enter", "ArrowRight", "Space"]) await diagram.press(key);
  await reads(tab.page.locator(".relations"), /^zero and pos are incomparable/);
  assert.equal(await diagram.getByRole("option", { selected: true }).count(), 2);
  await reads(tab.counter, "step 3 of 4");
  await diagram.press("Escape");
  await eventually(() => tab.marked("picked"), []);
});

browserTest("a function is shown as arrows or as a table, and a link restores which", async ({ visit }) => {
  const tab = await visit();
  await draw(tab, "sqr as arrows");
  await eventually(() => tab.page.locator(".arrow.maps").count(), 5);
  await draw(tab, "sqr as a table");
  const other = await reopen(tab, visit);
  await reads(other.page.locator(".fault"), "✗bot ⊑ neg, but zero ⋢ pos");
  await other.page.locator(".offends button").last().click();
  await reads(other.page.locator(".fault"), /⊑ top, but zero ⋢ pos$/);
  await other.verdict("or_zero").click();
  await reads(other.page.locator(".function-table td"), "zerotopzerotoptop");
  assert.equal(await other.page.locator(".offends").count(), 0);
});

browserTest("a lattice that is not distributive shows its N5 or M3", async ({ visit }) => {
  const tab = await open(visit, `${PENTAGON}\nlattice M = flat { p, q, r, s }`, 5);
  await tab.button("Show why").click();
  await reads(tab.page.locator(".diagram .notes"), /pentagon N5/);
  await draw(tab, "the M3 in M");
  await reads(tab.page.locator(".diagram .notes"), /diamond M3/);
  assert.equal((await tab.marked("offender")).length, 5);
});

browserTest("an order is edited on its diagram, each change one undo, also while it is broken", async ({ visit }) => {
  const tab = await open(visit, PENTAGON, 5);
  const edges = (count) => eventually(() => tab.page.locator(".edge").count(), count);
  const change = async (button, ...names) => {
    for (const name of names) await element(tab, name).locator(".label").click();
    await tab.button(button).click();
  };
  await choose(tab, MENU, "Edit the order");
  await tab.page.getByLabel("New element").fill("d");
  await tab.page.keyboard.press("Enter");
  await edges(7);
  const withD = await tab.text();
  assert.match(withD, /\bd\b/);

  await change("Remove edge", "d", "top");
  await edges(6);
  await reads(tab.page.locator(".diagram option:checked"), "N (no lattice)");
  await change("Add edge", "d", "c");
  await reads(tab.page.locator(".diagram option:checked"), "N");
  await tab.button("Undo the change").click();
  await reads(tab.page.locator(".diagram option:checked"), "N (no lattice)");
  await tab.editor.press("ControlOrMeta+z");
  await eventually(() => tab.text(), withD);
  await edges(7);

  await change("Remove element", "a");
  await edges(6);
  const before = await tab.text();
  assert.doesNotMatch(before, /\ba\b/);
  await change("Add edge", "top", "b");
  await reads(tab.page.locator(".order-tools [role=status]"), "top is above b, so it cannot be below it too.");
  assert.equal(await tab.text(), before);
});

browserTest("a lattice of 216 elements opens whole, zooms and fits again", async ({ visit }) => {
  const tab = await open(visit, "lattice C = chain { a, b, c, d, e, f }\nlattice Big = C * C * C", 6);
  await draw(tab, "Big");
  await eventually(() => tab.page.locator(".node").count(), 216);
  const diagram = tab.page.getByRole("listbox", { name: "Hasse diagram" });
  assert.ok(await isInView(diagram));
  for (let times = 0; times < 8; times++) await diagram.press("+");
  await diagram.press("Home");
  const cursor = tab.page.locator(".cursor");
  await eventually(() => isInView(cursor), true);
  assert.ok((await cursor.boundingBox()).height > 20);
  await tab.button("Fit the diagram").click();
  await eventually(() => isInView(diagram), true);
  await tab.button(MENU).click();
  assert.equal(await tab.button("Edit the order").count(), 0);
});

browserTest("a diagram has a text form, and is saved as SVG, TikZ and DOT", async ({ visit }) => {
  const tab = await visit();
  await tab.page.locator(".arrow.fails").waitFor();
  assert.match(await saved(tab, MENU, "Save as SVG"), /^sqr-diagram\.svg\n<svg.*zero/s);
  assert.match(await saved(tab, MENU, "Save as TikZ"), /^sqr-diagram\.tex\n.*tikzpicture/s);
  assert.match(await saved(tab, MENU, "Save as DOT"), /^sqr-diagram\.dot\n.*digraph/s);
  await choose(tab, MENU, "Show as text");
  await reads(
    (await reopen(tab, visit)).page.getByLabel("Diagram as text"),
    /zero: marked sqr s₁; just below top; just above bot; should be at or below pos, and is not\./,
  );
});
