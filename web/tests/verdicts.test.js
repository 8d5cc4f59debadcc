import assert from "node:assert/strict";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";

const CHAIN = "lattice L = chain { lo, mid, hi }\n";

browserTest("opens on a refuted function, with its reason, derivation and lattice in view", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  await reads(tab.verdict("or_zero"), /^✓Monotone/);
  await reads(tab.verdict("sqr"), /^✗Not monotone/);
  await reads(tab.page.locator(".tokens"), "paper⊤extended⊤actual⊤");
  await reads(tab.lit, "if s <= zero then zero else pos");
  for (const part of [".detail .sentence", "[aria-current=step] .judgment", "figure svg"]) {
    await eventually(() => isInView(tab.page.locator(part).last()), true);
  }
  await tab.button("Step").click();
  await eventually(() => isInView(tab.page.locator(".step-notes .sentence")), true);
});

browserTest("typing a definition gives its verdict, and mending one changes it", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  await tab.editor.press("ControlOrMeta+End");
  for (let letter = 0; letter < "pos\n".length; letter++) await tab.page.keyboard.press("Backspace");
  await tab.append("top\ndef cap (s: Sign): Sign = s /\\ pos");
  await reads(tab.verdict("cap"), /^✓Monotone/);
  await reads(tab.verdict("cap", 1), /^✗Not extensional/);
  await reads(tab.verdict("sqr"), /^✓Monotone/);
  await reads(tab.selected, "sqr");
});

browserTest("an error is shown in place and in the list, with its hint", async ({ visit }) => {
  const tab = await visit();
  await tab.write(`-- 𝔹 ⊑ λ\n${CHAIN}def f (x: L): L = x ⊔ mdi`);
  const squiggle = tab.page.locator(".cm-lintRange-error");
  await reads(squiggle, "mdi");
  await reads(tab.page.locator(".problems .error"), /^Error, line 3.*mdi/);
  await reads(tab.page.locator(".problems .hint code"), "mid");
  await squiggle.hover();
  await reads(tab.page.locator(".cm-tooltip .hint code"), "mid");

  await tab.page.locator(".problems button").click();
  await tab.page.keyboard.type("mid");
  await reads(tab.verdict("f"), /^✓Monotone/);
  assert.equal(await tab.page.locator(".cm-lintRange-error, .problems li").count(), 0);
});

browserTest("a broken edit keeps the selection, the derivation and the diagram", async ({ visit }) => {
  const tab = await visit();
  await eventually(() => tab.page.locator(".arrow.fails").count(), 1);
  await tab.append("\\/ (");
  await reads(tab.page.locator(".function.outdated .name"), "sqr");
  await reads(tab.selected, "sqr");
  await reads(tab.page.locator(".derivation .bar .tag"), "before the error");
  await reads(tab.currentStep.locator(".term"), "if s ⊑ zero then zero else pos");
  assert.equal(await tab.page.locator(".arrow.fails").count(), 1);
  assert.equal(await tab.lit.count(), 0);

  await tab.append("top)");
  await reads(tab.verdict("sqr"), /^✓Monotone/);
  await reads(tab.selected, "sqr");
  assert.equal(await tab.page.locator(".outdated").count(), 0);
});

browserTest("effects, calls that never return, termination and assertions are listed", async ({ visit }) => {
  const tab = await visit();
  await tab.write(`${CHAIN}def twice (h: L -> L) (w: L): L = h (h w)
def stuck (x: L): L = if x <= mid then x else stuck x
def flip (x: L): L = if x <= lo then hi else lo
assert monotone flip
assert not monotone flip`);
  await reads(tab.page.getByRole("article", { name: "twice" }).locator(".effect").first(), /\bh\b/);
  await reads(tab.page.getByRole("article", { name: "stuck" }).locator(".never-returns code"), /^x = (hi|top)$/);
  await reads(tab.page.locator(".assertions .sign"), "✗✓");
  await tab.verdict("stuck").click();
  await reads(tab.page.locator(".termination"), /return/);
});

browserTest("markup in a spec or a link stays text", async ({ visit }) => {
  const tab = await visit("#<i>cut</i>");
  await reads(tab.alert, /does not hold a Warren spec/);
  await tab.write(`${CHAIN}def f (i: L): L = if i <=lo then hi else lo\n<i>x</i> \`<i>\``);
  await reads(tab.page.locator(".problems .error").first(), /</);
  await tab.write("-- <i>title</i>");
  await tab.button("Examples").click();
  await reads(tab.page.locator(".drafts b").first(), "-- <i>title</i>");
  assert.equal(await tab.page.locator("i").count(), 0);
});

browserTest(
  "on a phone no example scrolls the page sideways, and stepping does not move it",
  async ({ visit }) => {
    const tab = await visit();
    await reads(tab.selected, "sqr");
    await tab.button("First step").click();
    const scrolled = () => tab.page.evaluate(() => scrollY);
    const before = await scrolled();
    await tab.button("Next step").click();
    await reads(tab.lit, /./);
    await reads(tab.counter, /^step 2 /);
    assert.equal(await scrolled(), before);

    for (const title of await tab.page.locator(".examples b").allTextContents()) {
      await tab.openFromGallery(title);
      await tab.page.locator("figure, .summary").first().waitFor();
      await tab.idle();
      const overflow = await tab.overflow();
      assert.equal(overflow, 0, title);
    }
  },
  { width: 390, height: 844 },
);
