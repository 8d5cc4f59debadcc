// Finding one's way: the start screen, its templates, and Back.

import assert from "node:assert/strict";
import { browserTest, eventually, reads } from "./support/playground.js";

const start = (tab) => tab.page.getByRole("navigation", { name: "Start" });
const link = (tab, name) => start(tab).getByRole("link", { name });

browserTest("a first visit leads to lesson 1, and a link or a draft opens without the start screen", async ({ visit }) => {
  const tab = await visit();
  await reads(start(tab).getByRole("heading"), "FunctionsProgramsFixed points and connectionsFunctional programs");
  await link(tab, "Begin with lesson 1").click();
  await reads(tab.page.locator(".lesson .eyebrow").first(), /^Lesson 1 of/);
  assert.equal(await start(tab).count(), 0);

  const linked = await visit("#example=sets");
  await linked.append("-- mine");
  await eventually(async () => (await linked.drafts()).length, 1);
  const later = await visit();
  await eventually(() => later.text(), /-- mine$/);
  assert.deepEqual([await start(linked).count(), await start(later).count()], [0, 0]);
});

browserTest("each area has an example and a template, which take the focus and work", async ({ visit }) => {
  const tab = await visit();
  const areas = [
    ["Functions", tab.page.locator(".headline"), /Monotone/, /monotone/i],
    ["Programs", tab.summary, /least solution/, /Widening was used/],
    ["Fixed points and connections", tab.summary, /least solution/, /Iteration reaches/],
    ["Functional programs", tab.summary, /f is strict in x and y/, /add is strict/],
  ];
  for (const [area, result, ofTemplate, ofExample] of areas) {
    await link(tab, `Write your own: ${area}`).click();
    await reads(result, ofTemplate);
    await tab.page.locator(".editor:focus-within").waitFor();
    assert.equal(await tab.page.locator(".problems li").count(), 0);
    await tab.button("Start").click();
    await link(tab, `An example: ${area}`).click();
    await reads(result, ofExample);
    await tab.button("Start").click();
  }
});

browserTest("Back returns to the example, the lesson and the edit before, and Forward goes on", async ({ visit }) => {
  const tab = await visit("#example=sets");
  await tab.append("-- mine");
  await tab.openLesson("What is a lattice?");
  await tab.button("Next lesson").click();
  const lesson = tab.page.locator(".lesson .eyebrow").first();
  await reads(lesson, /^Lesson 2 /);
  await tab.openFromGallery("Intervals");
  await reads(tab.summary, /Widening was used/);
  await tab.page.goBack();
  await reads(lesson, /^Lesson 2 /);
  await tab.page.goBack();
  await reads(lesson, /^Lesson 1 /);
  await tab.page.goBack();
  await eventually(() => tab.text(), /kill_gen[^]*-- mine$/);
  await tab.page.goForward();
  await reads(lesson, /^Lesson 1 /);
});

browserTest("Back from a way in returns to the start screen", async ({ visit }) => {
  const tab = await visit();
  await link(tab, "An example: Programs").click();
  await reads(tab.summary, /Widening was used/);
  await tab.page.goBack();
  await reads(tab.selected, "sqr");
  await start(tab).waitFor();
});

browserTest("a property that fails is red only if it is asserted or termination needs it", async ({ visit }) => {
  const tab = await visit();
  const colour = (it) => it.locator(".sign").evaluate((sign) => getComputedStyle(sign).color);
  const [red, grey] = [await colour(tab.verdict("sqr")), await colour(tab.verdict("sqr", 1))];
  assert.notEqual(grey, red);
  await tab.verdict("sqr", 1).click();
  await eventually(() => colour(tab.page.locator(".headline")), grey);
  await tab.append("assert extensional sqr");
  await eventually(() => colour(tab.verdict("sqr", 1)), red);
  await eventually(() => colour(tab.page.locator(".headline")), red);
});
