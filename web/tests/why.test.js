import assert from "node:assert/strict";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";

const CHAIN = "-- 𝔹 ⊑ λ\nlattice L = chain { lo, mid, hi }\n";

browserTest("the opening rejection is explained without scrolling, beside its derivation and lattice", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.reason, /the fault is in the function/);
  await eventually(() => isInView(tab.page.locator(".evaluations")), true);
  await tab.button("Close the start screen").click();
  for (const part of [".reason", ".evaluations", ".blame", ".fix button", "[aria-current=step] .judgment"]) {
    await eventually(() => isInView(tab.page.locator(part).first()), true);
  }
  for (const index of [0, 1]) await eventually(() => isInView(tab.page.locator("figure svg").nth(index)), true);
});

browserTest("a witness is evaluated side by side, and its rows lead to the source", async ({ visit }) => {
  const tab = await visit();
  const table = tab.page.locator(".evaluations");
  await eventually(() => table.locator("thead th").allTextContents(), ["sqr bot", "sqr neg"]);
  const parting = table.getByRole("row", { name: /where the calls part/ });
  assert.deepEqual(await parting.locator("td code").allTextContents(), ["zero", "pos"]);
  await table.locator("tbody tr").first().hover();
  await reads(tab.lit, "s <= zero");
  await table.getByRole("button").first().click();
  await eventually(() => tab.page.evaluate(() => getSelection().toString()), "s <= zero");
});

browserTest("blame inside another definition is one click from its step and its source", async ({ visit }) => {
  const tab = await visit();
  await tab.write(`${CHAIN}def flip (x: L): L = if x <= lo then hi else lo\ndef outer (y: L): L = flip y \\/ mid`);
  await tab.verdict("outer").click();
  await reads(tab.page.locator(".blames .place"), "in flip, line 3");
  await tab.button("Algorithm").click();
  await tab.page.locator(".blame").click();
  await tab.page.mouse.move(0, 0);
  await reads(tab.currentStep.locator(".rule"), /^IFC.*lost here$/);
  await reads(tab.lit, "if x <= lo then hi else lo");
  await tab.button("Verdict").click();
  await tab.page.locator(".blames .place").click();
  await eventually(() => tab.page.evaluate(() => getSelection().toString()), "if x <= lo then hi else lo");
});

browserTest("an extension's step is marked, and the paper's blame is a click away", async ({ visit }) => {
  const tab = await visit();
  await tab.openFromGallery("Warren's own rules");
  await reads(tab.reason, /proved by ORDER/);
  await reads(tab.currentStep.locator(".rule"), "ORDER*");
  await reads(tab.page.locator(".step-notes .tag"), "Warren's own rule");
  await reads(tab.page.locator(".blames h3"), "Where the paper's rules stop");

  await tab.page.locator(".blame").click();
  await reads(tab.currentStep.locator(".rule"), /^IF .*lost here$/);
  assert.equal(await tab.button("Paper").getAttribute("aria-pressed"), "true");
  assert.equal(await tab.page.locator(".inference.extension").count(), 0);
  await tab.button("Extended").click();
  await reads(tab.currentStep.locator(".rule"), "ORDER*");

  for (const [name, index, rule] of [["guarded", 1, "GUARD"], ["dead", 1, "DEAD"], ["poly", 3, "POLY"], ["spill", 1, "PARTS"]]) {
    await tab.verdict(name, index).click();
    await reads(tab.reason, new RegExp(`proved by ${rule}`));
  }
});

browserTest("each of the five kinds of verdict has its own words, and its own sign or border", async ({ visit }) => {
  const tab = await visit();
  await tab.write(`${CHAIN}def proved (x: L): L = x
def extended (x: L): L = if x = mid then mid else x
def unproved (x: L): L = if mid <= x then x else unproved (x \\/ mid)
def refuted (x: L): L = if x <= lo then hi else lo
def open (x: L) (h: L -> L): L = h x`);
  const looks = new Set();
  for (const [name, words] of Object.entries({
    proved: "✓Monotone",
    extended: "✓Monotone, by an extension",
    unproved: "✓Monotone, though no rule shows it",
    refuted: "✗Not monotone",
    open: "?May depend on the functions given",
  })) {
    await reads(tab.verdict(name), words);
    await tab.verdict(name).click();
    await reads(tab.page.locator(".headline"), words);
    looks.add(words[0] + (await tab.verdict(name).evaluate((button) => getComputedStyle(button).borderStyle)));
  }
  assert.equal(looks.size, 5);
  assert.equal(await tab.button("Try harder").count(), 0);
});
