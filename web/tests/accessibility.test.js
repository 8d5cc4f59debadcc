import assert from "node:assert/strict";
import axe from "axe-core";
import { choose } from "./support/panes.js";
import { browserTest } from "./support/playground.js";

const SIZES = { laptop: { width: 1366, height: 768 }, phone: { width: 390, height: 844 } };

/** A link, and what to do there to reach a state of the page. */
const STATES = {
  "a witness": ["#example=first-steps"],
  "the start screen": [""],
  "a step": ["#example=first-steps&monotone=sqr.s&step=3"],
  "two analyses": ["#example=intervals&run=analyse.intervals&set=compare.parity", (tab) => tab.page.getByRole("group", { name: "Second analysis" }).getByRole("table").first().waitFor()],
  "a presented analysis": ["#example=intervals", (tab) => tab.setOption("Presentation mode", true)],
  "an order that is no lattice": ["#example=no-lattice"],
  "the algorithm": ["#example=first-steps&monotone=sqr.s&view=algorithm"],
  "a table": ["#example=first-steps&monotone=sqr.s&lens=table"],
  "a lesson": ["#lesson=lub", (tab) => tab.page.getByText("Solution", { exact: true }).click()],
  "presentation mode": ["#lesson=if", (tab) => tab.setOption("Presentation mode", true)],
  "an embedded page": ["?embed#example=sets"],
  "the first lesson": ["#lesson=lattices"],
  "the tutorial in Help": ["#example=sets", (tab) => openHelp(tab)],
  "a search in Help": ["#example=sets", (tab) => openHelp(tab, "match")],
  "a passage found in Help": [
    "#example=sets",
    async (tab) => {
      await openHelp(tab, "match");
      await tab.page.keyboard.press("Enter");
      await tab.page.locator("tr:focus").waitFor();
    },
  ],
  "a term's meaning": [
    "#example=first-steps",
    async (tab) => {
      await tab.button("Help").waitFor();
      await tab.page.locator("[data-term=paper]").focus();
      await tab.page.getByRole("tooltip").waitFor();
    },
  ],
  "the gallery": ["#example=signs", (tab) => tab.button("Examples").click()],
  "the More menu": ["#example=signs", (tab) => tab.button("More").click()],
  "a rule's card": ["#example=first-steps", (tab) => tab.currentStep.locator(".rule").click()],
  "an analysis": ["#example=live-variables&step=3"],
  "a connection": ["#example=galois"],
  "a plot": ["#example=intervals"],
  "an iteration": ["#example=field-faults&run=iterate.reset"],
  "a refused run": ["#example=systems&run=solve.blink", (tab) => tab.button("Run it anyway").waitFor()],
  "a run as text": ["#example=intervals&text=diagram"],
  "an embedded analysis": ["?embed#example=parity"],
  "a lazy program": ["#example=lazy-first-order"],
  "bounds on a lazy program": ["#example=lazy-fold"],
  "a lesson with a lazy program": ["#lesson=strictness"],
  "a search for frontiers": ["#example=frontiers&step=4"],
  "a lattice's irreducibles": ["#example=functions&run=irreducibles.Binary"],
  "the view as text": [
    "#example=first-steps",
    async (tab) => {
      await choose(tab, "Derivation options", "Show as text");
      await choose(tab, "Lattice options", "Show as text");
    },
  ],
};

async function openHelp(tab, query = "") {
  await tab.button("Help").click();
  await tab.page.getByRole("searchbox").fill(query);
}

async function seriousFindings(page) {
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map((animation) => animation.finished)));
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}

for (const [size, viewport] of Object.entries(SIZES)) {
  for (const [state, [link, prepare]] of Object.entries(STATES)) {
    browserTest(
      `on a ${size}, ${state} has no serious axe finding in either theme and does not scroll sideways`,
      async ({ visit }) => {
        const tab = await visit(link);
        await tab.page.locator(":is(.diagram :is(figure, table), .summary, [data-panes] .inference):visible").first().waitFor();
        await tab.idle();
        await prepare?.(tab);
        await tab.page.evaluate(axe.source);
        for (const colorScheme of ["light", "dark"]) {
          await tab.page.emulateMedia({ colorScheme });
          assert.deepEqual(await seriousFindings(tab.page), [], colorScheme);
        }
        assert.equal(await tab.overflow(), 0);
      },
      viewport,
    );
  }
}
