// What has the room: splitters, maximised panes, a projector and a phone.

import assert from "node:assert/strict";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";

const box = (tab, name) => tab.page.getByRole("region", { name, exact: true }).boundingBox();
const width = async (tab, name) => Math.round((await box(tab, name)).width);
/** By how many pixels, across and down, each element scrolls. */
const overflow = (locator) => locator.evaluateAll((all) => all.map((it) => [it.scrollWidth - it.clientWidth, it.scrollHeight - it.clientHeight]));

browserTest("a splitter drags, takes the keyboard, is remembered and goes back", async ({ visit }) => {
  const tab = await visit("#example=first-steps");
  const splitter = tab.page.getByRole("separator", { name: "Width of the editors" });
  const [{ x }, usual] = [await splitter.boundingBox(), await width(tab, "Spec")];
  await tab.page.mouse.move(x + 1, 300);
  await tab.page.mouse.down();
  await tab.page.mouse.move(683, 320, { steps: 3 });
  await tab.page.mouse.up();
  await eventually(() => width(tab, "Spec"), 683);
  await eventually(() => splitter.getAttribute("aria-valuenow"), "50");
  await splitter.press("ArrowLeft");
  await eventually(() => splitter.getAttribute("aria-valuenow"), "48");
  await reads(tab.counter, "step 3 of 4");
  await tab.page.reload();
  await eventually(() => width(tab, "Spec"), 656);
  await splitter.press("Enter");
  await eventually(() => width(tab, "Spec"), usual);
});

for (const [link, count] of [["example=first-steps", 4], ["example=intervals&monotone=plus.a", 5], ["example=widening", 3]]) {
  browserTest(`each splitter of ${link} moves with its keys`, async ({ visit }) => {
    const tab = await visit(`#${link}`);
    const splitters = tab.page.getByRole("separator");
    await eventually(() => splitters.count(), count);
    for (const splitter of await splitters.all()) {
      const isVertical = (await splitter.getAttribute("aria-orientation")) === "vertical";
      const place = async () => (await splitter.boundingBox())[isVertical ? "x" : "y"];
      const before = await place();
      await splitter.press(isVertical ? "ArrowLeft" : "ArrowUp");
      await eventually(async () => before - (await place()) > 10 && before - (await place()) < 35, true);
    }
  });
}

browserTest("each pane can be maximised, and Escape restores the others", async ({ visit }) => {
  const tab = await visit("#example=intervals&monotone=plus.a");
  const maximise = async (name, pane) => {
    await tab.button(`Maximise the ${name}`).click();
    await eventually(() => width(tab, pane), 1366);
    assert.ok((await box(tab, pane)).height > 550, pane);
    await tab.page.keyboard.press("Escape");
    await eventually(async () => (await width(tab, pane)) < 1000, true);
  };
  const panes = { program: "Program", spec: "Spec", "list of verdicts": "Verdicts", explanation: "Why", lattice: "Lattice", derivation: "Derivation" };
  for (const [name, pane] of Object.entries(panes)) await maximise(name, pane);
  await tab.button("Step").click();
  await maximise("step", "This step");
  await tab.button("Analysis intervals").click();
  await maximise("run", "Run");
});

const TEN_STEPS = {
  wide: "def f (x: S): S = (x \\/ {u}) /\\ ({v} \\/ (x /\\ {w}))",
  tall: "def f (x: S): S = x\ndef g (x: S): S = f (f (f (f x)))",
};

for (const [shape, definitions] of Object.entries(TEN_STEPS)) {
  browserTest(`a ${shape} derivation of ten steps shows whole, with its diagram and each step's sentence`, async ({ visit }) => {
    const tab = await visit("#example=sets");
    await tab.write(`lattice S = powerset { u, v, w }\n${definitions}`);
    await tab.verdict(shape === "wide" ? "f" : "g").click();
    await reads(tab.counter, /of 10$/);
    await tab.button("First step").click();
    for (let step = 1; step <= 10; step++) {
      await reads(tab.counter, `step ${step} of 10`);
      assert.deepEqual(await overflow(tab.page.locator(".tree, .panels, .step-notes")), [[0, 0], [0, 0], [0, 0]]);
      for (const part of [".sheet", ".figures", ".step .sentence"]) assert.ok(await isInView(tab.page.locator(part)), part);
      await tab.page.keyboard.press("PageDown");
    }
    await tab.button("Verdict").click();
    assert.ok(await isInView(tab.page.locator(".headline")));
  });
}

browserTest("the derivation of lesson 5 shows whole, in type that can be read", async ({ visit }) => {
  const tab = await visit("#lesson=lub");
  await reads(tab.counter, /of 10$/);
  assert.deepEqual(await overflow(tab.page.locator(".tree, .step-notes")), [[0, 0], [0, 0]]);
  assert.ok((await tab.currentStep.evaluate((it) => parseFloat(getComputedStyle(it).fontSize))) >= 9);
});

browserTest("the witnesses on a powerset of three atoms fit without scrolling", async ({ visit }) => {
  const tab = await visit("#example=sets");
  for (const [name, index] of [["complement", 0], ["complement", 1], ["difference", 2], ["kill_gen", 1]]) {
    await tab.verdict(name, index).click();
    await reads(tab.selected, name);
    await tab.idle();
    await tab.page.locator(".diagram:not(.waiting) .figures.marked").waitFor();
    assert.deepEqual(await overflow(tab.page.locator(".panels, .diagram > .scroll")), [[0, 0], [0, 0]]);
  }
});

for (const viewport of [{ width: 1366, height: 768 }, { width: 1920, height: 1080 }]) {
  browserTest(
    `at ${viewport.width} px the Intervals example is presented by PageDown alone, and no column is cut`,
    async ({ visit }) => {
      const tab = await visit("#example=intervals");
      await reads(tab.counter, "step 24 of 24");
      await tab.setOption("Presentation mode", true);
      await tab.select("Strategy").waitFor({ state: "hidden" });
      const isUncut = async () => (await overflow(tab.page.locator(".tables, .panels"))).every(([across]) => across === 0);
      for (let step = 1; step <= 24; step++) {
        await tab.page.keyboard.press("PageDown");
        await reads(tab.counter, `step ${step} of 24`);
        assert.ok(await isUncut());
        assert.ok(await isInView(tab.page.getByRole("img", { name: /^Plot: i at/ })));
        assert.ok(await isInView(tab.page.getByRole("table", { name: "Values by variable" })));
      }
      await tab.page.keyboard.press("PageDown");
      await tab.page.keyboard.press("PageUp");
      await reads(tab.counter, "step 23 of 24");

      await tab.openFromGallery("Galois connections");
      await reads(tab.summary, /is a Galois connection/);
      assert.ok(await isUncut());
      await tab.button("Show everything").click();
      await tab.select("Operator").press("PageUp");
      await reads(tab.counter, "step 13 of 14");
      await tab.editor.press("PageUp");
      await reads(tab.counter, "step 13 of 14");
    },
    viewport,
  );
}

browserTest(
  "on a phone the results follow the program, and the step bar stays in view",
  async ({ visit }) => {
    for (const [example, title] of [["intervals", "Program"], ["lazy-first-order", "Lazy program"]]) {
      const tab = await visit(`#example=${example}`);
      await tab.page.getByRole("table").first().waitFor();
      const [program, run] = [await box(tab, title), await box(tab, "Run")];
      assert.ok(Math.abs(run.y - program.y - program.height) < 1);
      for (const end of [0, 10_000]) {
        await tab.page.evaluate((top) => scrollTo({ top }), end);
        assert.ok(await isInView(tab.button("Next step")));
      }
      assert.equal(await tab.overflow(), 0);
    }
  },
  { width: 375, height: 700 },
);

browserTest("the strictness diagram is of the function being iterated, and at the end of the chosen one", async ({ visit }) => {
  const tab = await visit("#example=lazy-first-order");
  const caption = tab.page.locator(".drawing figcaption");
  await reads(caption, /^add#/);
  await tab.button("First step").click();
  for (let step = 2; step <= 12; step++) {
    await tab.button("Next step").click();
    await reads(tab.counter, `step ${step} of 13`);
    const [, iterated] = /^Iterate \d+ of (\w+#)/.exec(await tab.page.locator(".now .sentence").textContent());
    await reads(caption, new RegExp(`^${iterated} on [^#]*$`));
  }
});
