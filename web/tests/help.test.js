import assert from "node:assert/strict";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";

async function openHelp(tab) {
  await tab.button("Help").click();
  const help = tab.page.getByRole("dialog", { name: "Help" });
  await help.waitFor();
  return help;
}

const named = (help, role, name) => help.getByRole(role, { name, exact: true });

for (const viewport of [{ width: 1366, height: 768 }, { width: 375, height: 667 }]) {
  browserTest(
    `at ${viewport.width} px, the syntax of match is found in Help`,
    async ({ visit }) => {
      const help = await openHelp(await visit());
      await named(help, "searchbox", "Search the manual").fill("match");
      await named(help, "list", "Results").getByRole("button").first().click();
      const syntax = help.getByRole("cell", { name: /^match a, b with \| neg.* end$/ });
      await eventually(() => isInView(syntax), true);
      await reads(help.locator("tr:focus"), /the first row that fits/);
      assert.equal(await named(help, "group", "Manual").evaluate((it) => it.scrollWidth - it.clientWidth), 0);
      await named(help, "button", "Back").click();
      await reads(help.getByRole("status"), /^Found in \d+ sections/);
    },
    viewport,
  );
}

browserTest("a link leads to a section of another page, and Back returns, without touching the document", async ({ visit }) => {
  const tab = await visit("#example=first-steps");
  await reads(tab.counter, "step 3 of 4");
  const help = await openHelp(tab);
  const link = named(help, "link", "IFC");
  await link.press("Enter");
  await reads(help.locator("h4:focus"), "IFC");
  assert.ok(await isInView(named(help, "heading", "IFC")));
  await reads(help.locator("[aria-current=page]"), "Glossary");
  await tab.page.keyboard.press("ArrowLeft");
  await named(help, "button", "Back").click();
  await eventually(() => isInView(link), true);
  await tab.page.keyboard.press("Escape");
  await reads(tab.page.locator("button:focus"), "Help");
  await reads(tab.counter, "step 3 of 4");
  assert.equal(new URL(tab.page.url()).hash, "#example=first-steps");
});

browserTest("examples in each language open in the editor, and Help reopens where it was", async ({ visit }) => {
  const tab = await visit("#example=sets");
  const help = await openHelp(tab);
  const examples = named(help, "button", "Open in the editor");
  await examples.nth(1).click();
  await reads(tab.verdict("sqr"), /Not monotone/);
  await openHelp(tab);
  assert.ok(await isInView(examples.nth(1)));
  await examples.last().click();
  await reads(tab.program, /^s := 0;/);
  await reads(tab.summary, /least solution/);
  await openHelp(tab);
  await named(help, "button", "Strictness analysis").click();
  await named(help, "heading", "The lazy language").waitFor();
  await examples.first().click();
  await reads(tab.summary, /add is strict/);
});

browserTest("a search is only text, and Enter takes its best result", async ({ visit }) => {
  const tab = await visit();
  const help = await openHelp(tab);
  await tab.page.keyboard.type("<img src=x>");
  await reads(help.getByRole("status"), /^Nothing is found/);
  await help.getByRole("searchbox").fill("<iframe>");
  await reads(help.locator("mark"), "<iframe>");
  assert.equal(await help.locator("img, iframe").count(), 0);
  await help.getByRole("searchbox").fill("antitone");
  await tab.page.keyboard.press("Enter");
  await reads(help.locator("h4:focus"), "antitone");
});

browserTest("Φ, IFC, a token and extensional explain themselves to the mouse and to the keyboard", async ({ visit }) => {
  const tab = await visit("#example=first-steps");
  await tab.button("Help").waitFor();
  const [tooltip, why] = [tab.page.getByRole("tooltip"), tab.page.getByRole("region", { name: "Why" })];
  const terms = [
    [why.getByText("Φ", { exact: true }), /^Φ: Phi, the side condition/],
    [why.getByText("IFC", { exact: true }), /^IFC: The monotonicity rule for if x ⊑ c/],
    [why.locator("[data-term=paper]"), /^paper: .*they cannot tell.*Here it is ⊤: no claim/],
    [why.locator("[data-term=actual]"), /Here it is ⊤: neither monotone nor antitone/],
    [why.getByText("extensional", { exact: true }), /^extensional: x ⊑ f x/],
    [tab.verdict("sqr", 1), /^extensional: x ⊑ f x/],
  ];
  for (const [term, meaning] of terms) {
    for (const ask of [() => term.hover(), () => term.focus()]) {
      await ask();
      await reads(tooltip, meaning);
      assert.ok(await isInView(tooltip));
      assert.equal(await term.getAttribute("aria-describedby"), await tooltip.getAttribute("id"));
      await tab.page.keyboard.press("Escape");
      await eventually(() => tooltip.count(), 0);
    }
  }
});

browserTest("a tooltip stays under the mouse, and in a rule's card Escape closes it first", async ({ visit }) => {
  const tab = await visit("#example=first-steps");
  await tab.button("Help").waitFor();
  const [tooltip, card] = [tab.page.getByRole("tooltip"), tab.page.getByRole("dialog", { name: "Rule" })];
  await tab.currentStep.locator(".rule").click();
  await card.getByText("Φ", { exact: true }).hover();
  const { x, y } = await tooltip.boundingBox();
  await tab.page.mouse.move(x + 5, y + 20, { steps: 8 });
  await reads(card.getByRole("tooltip"), /^Φ/);
  await tab.page.keyboard.press("Escape");
  await eventually(() => tooltip.count(), 0);
  assert.ok(await card.isVisible());
  await tab.page.keyboard.press("Escape");
  await card.waitFor({ state: "hidden" });
});

browserTest("a completion says what its word does", async ({ visit }) => {
  const tab = await visit();
  await tab.write("lattice L = ");
  await tab.page.keyboard.type("pow");
  await reads(tab.page.locator(".editor").getByRole("option"), "powersetall subsets, ordered by inclusion");
});
