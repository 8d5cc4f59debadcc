import assert from "node:assert/strict";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";

async function openExample5(visit) {
  const tab = await visit();
  await tab.openFromGallery("Yi and Eo");
  await tab.verdict("example5", 1).click();
  await tab.button("Algorithm").click();
  await reads(tab.counter, "step 1 of 21");
  return tab;
}

browserTest("Example 5 is followed from its constraints to the least solution", async ({ visit }) => {
  const tab = await openExample5(visit);
  const texts = (selector) => tab.page.locator(selector).allTextContents();
  const current = tab.page.locator(".line[aria-current] .constraint");
  await reads(current, "α₁ ⊇ α₂");
  await tab.page.keyboard.press("ArrowRight");
  await reads(current, "α₂ ⊇ {z ↦ 0}");
  await reads(tab.lit, "z");

  await tab.button("2. Simplification").click();
  await reads(current, "α₁ ⊇ {z ↦ 0}");
  await eventually(() => texts(".premise .constraint"), ["α₁ ⊇ α₂", "α₂ ⊇ {z ↦ 0}"]);

  await tab.button("3. Iteration").click();
  await tab.button("Next step").click();
  await tab.button("Next step").click();
  await eventually(() => texts("tr:has(.current.changed) :is(th, .equation)"), ["α₆", "= α₈ ⊖ α₉"]);
  await reads(tab.page.locator(".current.changed"), "{y ↦ ⊤, z ↦ −} ↑");
  await reads(tab.lit, /^\(?x ⊓ c\)?$/);
  await tab.page.keyboard.press("End");
  await reads(tab.page.locator(".conclusion"), /token for y is \+/);
  await eventually(() => isInView(tab.page.locator(".iteration table")), true);
});

browserTest("monotonicity is solved by unification, and a long iteration follows the current round", async ({ visit }) => {
  const tab = await visit();
  await tab.write(`lattice L = chain { a, b }\ndef local (x: L): L = (\\f. f x) (\\y. y${" \\/ a".repeat(20)})`);
  await reads(tab.selected, "local");
  await tab.button("Algorithm").click();
  await tab.button("2. Unification").click();
  await reads(tab.page.locator(".premise .constraint"), /≐/);
  await tab.button("Last step").click();
  await reads(tab.page.locator(".iteration [aria-current]"), /^round \d\d$/);
  assert.equal(await tab.page.locator(".iteration thead button").count(), 8);
  await eventually(() => isInView(tab.page.locator(".iteration [aria-current]")), true);
});

browserTest("a definition too large for the algorithm view says so", async ({ visit }) => {
  const tab = await visit();
  await tab.button("Algorithm").click();
  await tab.write(`lattice L = chain { lo, hi }\ndef long (x: L): L = x${" \\/ x".repeat(300)}`);
  await reads(tab.page.locator(".too-large"), /^long is too large to follow/);
  await tab.button("Derivation").click();
  await reads(tab.counter, /^step \d+ of \d{3}$/);
});

browserTest(
  "on a phone no phase of the algorithm scrolls the page sideways",
  async ({ visit }) => {
    const tab = await openExample5(visit);
    for (const phase of ["1. Constraints", "2. Simplification", "3. Iteration"]) {
      await tab.button(phase).click();
      await reads(tab.page.locator(".phase-tabs [aria-pressed=true]"), phase);
      assert.equal(await tab.overflow(), 0, phase);
    }
  },
  { width: 390, height: 844 },
);
