import assert from "node:assert/strict";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";

const JOINS = "-- 𝔹 ⊑ ⊤, λ\nlattice L = chain { lo, é, hi }\ndef f (x: L): L = (x ⊓ é) ⊔ lo";

async function openJoins(visit) {
  const tab = await visit();
  await tab.write(JOINS);
  await reads(tab.page.locator(".subject"), "monotonicity of f in x");
  return tab;
}

browserTest("buttons and keys step through a derivation, lighting the source after non-ASCII text", async ({ visit }) => {
  const tab = await openJoins(visit);
  const isAt = async (step, rule, source) => {
    await reads(tab.counter, new RegExp(`^step ${step} of`));
    await reads(tab.currentStep.locator(".rule"), rule);
    await reads(tab.page.locator(".step-notes .rule"), rule);
    await reads(tab.lit, source);
  };
  await tab.button("First step").click();
  await isAt(1, "VAR", "x");
  await tab.button("Next step").click();
  await isAt(2, "CON", "é");
  await tab.page.keyboard.press("ArrowRight");
  await isAt(3, "GLB", /^\(?x ⊓ é\)?$/);
  await tab.button("Previous step").click();
  await isAt(2, "CON", "é");
  await tab.page.keyboard.press("ArrowLeft");
  await isAt(1, "VAR", "x");
  await tab.page.keyboard.press("End");
  await reads(tab.counter, /^step (\d+) of \1$/);

  await tab.page.keyboard.press("Home");
  await tab.editor.press("ArrowRight");
  await isAt(1, "VAR", "x");
});

browserTest("play runs from the first step to the last, and pauses", async ({ visit }) => {
  const tab = await openJoins(visit);
  // From here on a timeout fires only when the test says so. Playwright's own clock has ids too large for wasm's i32.
  const timeouts = await tab.page.evaluateHandle(() => {
    const pending = new Map();
    let id = 1_000_000;
    window.setTimeout = (action) => pending.set(++id, action) && id;
    window.clearTimeout = (id) => pending.delete(id);
    return pending;
  });
  const tick = () => timeouts.evaluate((pending) => [...pending].forEach(([id, run]) => pending.delete(id) && run()));

  await tab.button("Play").click();
  await reads(tab.counter, "step 1 of 6");
  await tick();
  await reads(tab.counter, "step 2 of 6");
  await tab.page.keyboard.press("p");
  await tick();
  await reads(tab.page.locator(".counter, .play"), "step 2 of 6Play");
  await tab.button("Play").click();
  for (const step of [3, 4, 5]) {
    await reads(tab.page.locator(".counter, .play"), `step ${step} of 6Pause`);
    await tick();
  }
  await reads(tab.page.locator(".counter, .play"), "step 6 of 6Play");
});

browserTest("premises stand above the bar, with the rule's name beside it", async ({ visit }) => {
  const tab = await openJoins(visit);
  const step = (index) => tab.page.locator(".inference").nth(index);
  const parts = [step(0).locator(".term"), step(1).locator(".term"), step(2), step(2).locator(".rule")];
  const [left, right, bar, name] = await Promise.all(parts.map((part) => part.boundingBox()));
  assert.ok(left.y === right.y && left.y + left.height <= bar.y);
  assert.ok(bar.x < left.x && left.x < right.x && right.x < bar.x + bar.width && bar.x + bar.width < name.x);
});

browserTest("the step that loses the token is marked, with the values that Φ compared", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.page.locator(".inference.loses[aria-current=step] .rule"), /^IFC.*lost here$/);
  const failing = tab.page.locator(".comparisons li").first();
  await reads(failing.locator(".value, .relation"), "zero ⋢ pos");
  await eventually(() => tab.marked("lit").then((labels) => labels.includes("pos")), true);
});

browserTest("pointing at a step lights its source, and pointing at the source its step", async ({ visit }) => {
  const tab = await openJoins(visit);
  await tab.page.locator(".inference").nth(1).hover();
  await reads(tab.lit, "é");
  const letter = await tab.lit.boundingBox();
  await tab.page.mouse.move(letter.x + letter.width / 2, letter.y + letter.height / 2);
  await reads(tab.lit, /⊔ lo$/);
  await reads(tab.page.locator(".inference.pointed .term"), "é");
});

browserTest("a tree of thousands of steps is folded, says so, and follows the current step", async ({ visit }) => {
  const tab = await visit();
  await tab.write(`lattice L = chain { lo, hi }\ndef long (x: L): L = x${" \\/ x".repeat(1500)}`);
  await reads(tab.page.locator(".omissions"), /^\d{4} of \d{4} steps are folded/);
  assert.ok((await tab.page.locator(".inference").count()) <= 200);
  await eventually(() => isInView(tab.currentStep.locator(".term")), true);

  await tab.button("First step").click();
  await reads(tab.counter, /^step 1 of/);
  await eventually(() => isInView(tab.currentStep.locator(".term")), true);
  await tab.page.locator(".fold button").last().click();
  await reads(tab.counter, /^step \d\d of/);
  await eventually(() => isInView(tab.currentStep.locator(".term")), true);
});
