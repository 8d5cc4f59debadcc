import assert from "node:assert/strict";
import { choose, reopen } from "./support/panes.js";
import { browserTest, eventually, isInView, onRequest, reads } from "./support/playground.js";

const SYSTEM = `lattice V = powerset { u, v }
system s: V with
  a = {u} \\/ b
  b = a \\/ {v}
end
`;

/** A link to each kind of run, and a part of it that only that kind has. */
const KINDS = {
  "an analysis": ["#example=live-variables", ".arrow.flows"],
  "a system": ["#example=systems", "[aria-label=Strategies]"],
  "an iteration": ["#example=field-faults&run=iterate.reset", ".node.current"],
  "a connection": ["#example=galois", ".arrow.maps"],
  "a widened analysis": ["#example=intervals", ".plot .bar-1"],
  "a lazy program": ["#example=lazy-first-order", ".node.high"],
  "a search for frontiers": ["#example=frontiers", ".node.low"],
  "an iteration among functions": ["#example=functions", ".node.visited"],
};

const shown = (tab) => tab.page.locator(".run :is(.counter, .now, .exhibits)").allTextContents();

for (const [kind, [link, part]] of Object.entries(KINDS)) {
  browserTest(`${kind} opens on its last step, is stepped by key, and is shared at that step`, async ({ visit }) => {
    const tab = await visit(link);
    await reads(tab.counter, /^step (\d+) of \1$/);
    await tab.page.locator(part).first().waitFor({ state: "attached" });
    const last = await shown(tab);
    await tab.button("First step").click();
    await tab.page.keyboard.press("ArrowRight");
    await reads(tab.counter, /^step 2 of/);
    const second = await shown(tab);
    assert.notEqual(second[2], last[2], "the exhibits change with the step");
    const other = await reopen(tab, visit);
    assert.match(other.page.url(), /#example=.*&step=2$/);
    await eventually(() => shown(other), second);
    await tab.button("Next step").press("End");
    await eventually(() => shown(tab), last);
  });
}

browserTest("a step lights its cells, its block and its text, and all are in sight", async ({ visit }) => {
  const tab = await visit("#example=live-variables&step=2");
  await reads(tab.page.locator(".node.current .label"), /x := z/);
  await reads(tab.page.locator(".program .lit-source"), "x := z");
  assert.deepEqual(await tab.page.locator("td.news").allTextContents(), ["{z}"]);
  for (const part of [".node.current", "td.news", "[aria-label=Values]", ".pictures svg[role=listbox]"]) {
    assert.ok(await isInView(tab.page.locator(part)), part);
  }
  await choose(tab, "Run options", "Show as text");
  await reads(tab.page.locator(".diagram-text"), /y > x.*if yes, leads to .*z := y.*x := z.*: current\./);
  await tab.button("Play").click();
  await tab.page.locator(".counter", { hasText: /^step ([4-9]) of/ }).waitFor();
});

browserTest("a step of a system lights its equation", async ({ visit }) => {
  const tab = await visit("#example=systems&step=2");
  await reads(tab.lit, "x1 = {unset}");
});

browserTest("a choice is kept in the link and the draft, and one that is refused falls back", async ({ visit }) => {
  const tab = await visit();
  await tab.write(SYSTEM);
  await reads(tab.summary, /least solution.* by strong components/);
  const strategy = tab.page.locator(".outcome select").first();
  await strategy.focus();
  await strategy.selectOption("fifo");
  await reads(tab.summary, /by FIFO/);
  assert.ok(await strategy.evaluate((it) => it === document.activeElement));
  await tab.button("First step").click();
  await tab.button("Examples").click();
  for (const other of [await visit(), await visit(await tab.copy())]) {
    await reads(other.summary, /by FIFO/);
    await reads(other.counter, /^step 1 of/);
  }
  const stale = await visit("#example=systems&run=solve.reaching&set=strategy.gone");
  await reads(stale.summary, /by strong components/);
});

browserTest("a refused run says why, leads to the verdict, and runs on request", async ({ visit }) => {
  const tab = await visit("#example=systems");
  await tab.button("System blink").click();
  await reads(tab.summary, /not certified/);
  assert.equal(await tab.counter.count(), 0);
  await tab.page.locator(".checks li:has(.no)").getByText("See the verdict").first().click();
  await reads(tab.selected, "blink.off");
  await eventually(() => tab.page.url(), /monotone=blink\.off\.on$/);
  await tab.button("System blink").click();
  await tab.button("Run it anyway").click();
  await reads(tab.summary, /had not settled/);
  await reads((await reopen(tab, visit)).summary, /had not settled/);
});

browserTest("the selected definition offers its own runs, and a verdict brings the panes back", async ({ visit }) => {
  const tab = await visit("#example=first-steps");
  const offers = tab.page.locator(".offer");
  await reads(offers, /^Iterate .?sqr.?$/);
  await tab.verdict("or_zero").click();
  await reads(offers, /^Iterate .?or_zero.?$/);
  await offers.click();
  await reads(tab.summary, /zero/);
  assert.equal(await tab.page.locator(".why, .derivation, .verdict[aria-pressed=true]").count(), 0);
  await tab.verdict("sqr").click();
  await tab.currentStep.waitFor();
  assert.equal(await tab.page.locator(".run").count(), 0);
});

browserTest("a run stays through a passing error, and follows the mended text", async ({ visit }) => {
  const tab = await visit();
  await tab.write(SYSTEM);
  const values = async () => (await tab.rows("Values")).map((row) => row[1]);
  await eventually(values, ["{u, v}", "{u, v}"]);
  await tab.write(SYSTEM.replace("{v}", "{v"));
  await reads(tab.page.locator(".run .tag"), "before the error");
  assert.deepEqual(await values(), ["{u, v}", "{u, v}"]);
  await tab.write(SYSTEM.replace("{v}", "{}"));
  await eventually(values, ["{u}", "{u}"]);
  await reads(tab.page.locator(".run .tag"), "");
});

browserTest("a long table is cut with a note, and is drawn where the step changes it", async ({ visit }) => {
  const tab = await visit("#example=live-variables");
  await tab.write(`${"x := y;\n".repeat(249)}y := x`, tab.program);
  await reads(tab.page.locator(".sheaf .notes"), /^Rows 1 to 200 of 251/);
  await tab.button("First step").click();
  await tab.button("Next step").click();
  await reads(tab.page.locator(".sheaf .notes"), /^Rows 52 to 251 of 251/);
  await eventually(() => isInView(tab.page.locator("td.news")), true);
});

browserTest("a run that takes long can be stopped", async ({ context, visit }) => {
  await onRequest(context, ({ source, query }) => {
    if ((query.Run || query.EarlyRun) && !source.includes("-- quick")) for (;;);
  });
  const tab = await visit("#example=systems");
  await tab.page.locator(".verdict").first().waitFor();
  await tab.page.locator(".run").getByRole("button", { name: "Stop" }).click();
  await reads(tab.page.locator(".run .empty"), /stopped/);
  await tab.append("-- quick");
  await reads(tab.summary, /least solution/);
});

browserTest(
  "on a narrow phone a connection and a chain of functions are shown whole",
  async ({ visit }) => {
    for (const [link, part] of [KINDS["a connection"], KINDS["an iteration among functions"]]) {
      const tab = await visit(link);
      await tab.page.locator(part).first().waitFor({ state: "attached" });
      const hidden = (panes) => panes.map((it) => it.scrollWidth - it.clientWidth);
      assert.deepEqual(await tab.page.locator(".run :is(.panels, .pictures, .tables)").evaluateAll(hidden), [0, 0, 0]);
    }
  },
  { width: 375, height: 740 },
);

browserTest("the facts that a transfer function takes are set apart", async ({ visit }) => {
  const tab = await visit("#example=live-variables");
  await tab.button("Its spec").click();
  const transfer = tab.page.getByRole("article", { name: "before_assignment" });
  await reads(transfer.locator(".fixed .in"), "in writtenin read");
  await reads(transfer, /For the analysis only live matters: written and read are fixed for each block\./);
});
