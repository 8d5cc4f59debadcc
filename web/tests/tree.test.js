import assert from "node:assert/strict";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";
import { choose, reopen, saved } from "./support/panes.js";

const MENU = "Derivation options";
const SMALL = "lattice L = chain { lo, mid, hi }\ndef f (x: L): L = (x ⊓ mid) ⊔ lo";
const LARGE = `lattice Sign = flat { neg, pos }
def f (x: Sign) (y: Sign) (z: Sign): Sign = ${Array(40).fill("((x ⊔ y) ⊓ (z ⊔ neg))").join(" ⊔ ")}`;

async function open(visit, spec) {
  const tab = await visit();
  await tab.write(spec);
  await reads(tab.page.locator(".subject"), "monotonicity of f in x");
  return tab;
}

const drawn = (tab) => tab.page.locator(".inference").count();

browserTest("a subtree folds by mouse or key, and opens for a click or a step into it", async ({ visit }) => {
  const tab = await open(visit, SMALL);
  const meet = tab.page.locator(".inference", { hasText: "GLB" });
  await meet.hover();
  await meet.getByLabel("Fold the premises").click();
  await reads(tab.page.locator(".fold"), "⋯ 2 steps folded");
  assert.equal(await drawn(tab), 4);
  await tab.page.keyboard.press("ArrowLeft");
  await eventually(() => drawn(tab), 6);
  await tab.page.keyboard.press("ArrowRight");
  await tab.page.locator(".fold button").click();
  await eventually(() => drawn(tab), 6);
  await tab.page.keyboard.press("End");
  await tab.page.keyboard.press("f");
  await eventually(() => drawn(tab), 1);
  await choose(tab, MENU, "Unfold all");
  await eventually(() => drawn(tab), 6);
  await choose(tab, MENU, "Fold all but the current step");
  await eventually(() => drawn(tab), 2);
});

browserTest("a large tree follows the current step with its rule's name, pans, zooms and fits", async ({ visit }) => {
  const tab = await open(visit, LARGE);
  const tree = tab.page.locator(".tree");
  await tree.press("End");
  for (let step = 322; step > 312; step--) {
    await reads(tab.counter, `step ${step} of 322`);
    await eventually(() => isInView(tab.currentStep.locator(".term")), true);
    await eventually(() => isInView(tab.currentStep.locator(".echo, .rule").first()), true);
    await tree.press("ArrowLeft");
  }
  await tab.button("Maximise the derivation").click();
  await tab.page.locator(".why").waitFor({ state: "hidden" });
  const left = () => tree.evaluate((it) => it.scrollLeft);
  const [before, box] = [await left(), await tree.boundingBox()];
  await tab.page.mouse.move(box.x + 100, box.y + 100);
  await tab.page.mouse.down();
  await tab.page.mouse.move(box.x + 300, box.y + 100, { steps: 4 });
  await tab.page.mouse.up();
  assert.ok((await left()) < before - 100);
  await reads(tab.counter, "step 312 of 322");

  const sheet = tab.page.locator(".sheet");
  const { width } = await sheet.boundingBox();
  await tab.button("Zoom in on the derivation").click();
  await eventually(async () => (await sheet.boundingBox()).width > 1.2 * width, true);
  await tab.button("Fit the derivation").click();
  await eventually(() => isInView(sheet), true);
});

browserTest("a long context is abbreviated, and spelt out under the tree or on request", async ({ visit }) => {
  const tab = await open(visit, LARGE);
  await tab.page.locator(".tree").press("Home");
  await reads(tab.currentStep.locator(".context"), "x : Sign ⊢ ");
  await tab.button("Next step").click();
  await tab.button("Next step").click();
  await reads(tab.currentStep.locator(".context"), "Γ₁ ⊢ ");
  await reads(tab.page.locator(".context-key"), "Γ₁ = x : Sign, y : Sign");
  await choose(tab, MENU, "Write Γ in full");
  await reads(tab.currentStep.locator(".context"), "x : Sign, y : Sign ⊢ ");
});

browserTest("a rule's name opens its card, with the cell used and the repairs", async ({ visit }) => {
  const tab = await visit();
  const card = tab.page.getByRole("dialog", { name: "Rule" });
  await tab.currentStep.locator(".rule").click();
  await reads(card.locator("h3"), "IFC");
  await reads(card.getByLabel("Conclusion"), /^Γ ⊢ if x ⊑ c/);
  await reads(card.locator(".used"), "+, − or 0 by Φused for s");
  await reads(card.locator(".repairs"), /As printed/);
  await tab.page.keyboard.press("Escape");
  await card.waitFor({ state: "hidden" });
  await tab.page.keyboard.press("Home");
  await tab.page.keyboard.press("r");
  await reads(card.locator("h3"), "CON");
  assert.equal(await card.locator(".repairs, table").count(), 0);
});

browserTest("a derivation has a text form, which a link restores", async ({ visit }) => {
  const tab = await open(visit, SMALL);
  await choose(tab, MENU, "Show as text");
  const other = await reopen(tab, visit);
  const lines = other.page.getByLabel("Derivation as text").getByRole("listitem");
  await reads(lines.nth(2), "x : L ⊢ x ⊓ mid : L, {x ↦ +} by GLB, from 1, 2");
  await lines.nth(1).click();
  await reads(other.lit, "mid");
});

browserTest("a derivation is saved as LaTeX and as SVG", async ({ visit }) => {
  const tab = await open(visit, SMALL);
  assert.match(await saved(tab, MENU, "Save as LaTeX"), /^f-x-derivation\.tex\n.*bussproofs.*GLB/s);
  assert.match(await saved(tab, MENU, "Save as SVG"), /^f-x-derivation\.svg\n<svg.*x ⊓ mid/s);
});
