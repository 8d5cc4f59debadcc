// What a key sets off. The page's clock is stopped, so no verdict here waits for a timer or depends on the machine's speed.

import assert from "node:assert/strict";
import { browserTest, eventually, onRequest, reads } from "./support/playground.js";

const SPEC = "lattice L = chain { lo, hi }\ndef flip (x: L): L = if x <= lo then hi else lo\ndef last (x: L): L = x";

async function stopped(context, visit) {
  await context.clock.install({ time: 0 });
  const tab = await visit();
  await tab.write(SPEC);
  await tab.verdict("flip").click();
  await reads(tab.page.locator(".subject"), /flip/);
  await tab.page.locator(".fix").first().waitFor();
  await tab.idle();
  await context.clock.pauseAt(3_600_000);
  return tab;
}

browserTest("an edit is checked at once, and only what it changes is drawn again", async ({ context, visit }) => {
  const tab = await stopped(context, visit);
  const changes = await tab.page.evaluateHandle(() => {
    const changes = [];
    const observer = new MutationObserver((records) => changes.push(...records.map((it) => it.target.nodeName)));
    for (const part of document.querySelectorAll("[aria-label=flip], .sheet, .figures, .evaluations")) {
      observer.observe(part, { childList: true, subtree: true, characterData: true });
      part.classList.add("watched");
    }
    return changes;
  });
  await tab.editor.press("ControlOrMeta+End");
  await tab.page.keyboard.insertText(" /\\ lo");
  await reads(tab.verdict("last", 1), /^✗/);
  // The details are asked for after the verdict's frame.
  await context.clock.runFor(100);
  await tab.idle();
  assert.deepEqual([await changes.jsonValue(), await tab.page.locator(".watched").count()], [[], 4]);
});

browserTest("a new error waits for a pause in typing, and its mending does not", async ({ context, visit }) => {
  await onRequest(context, ({ source }) => source.endsWith("/\\") && setTimeout(() => console.log("answered")));
  const tab = await stopped(context, visit);
  const problems = tab.page.locator(".problems li");
  await tab.editor.press("ControlOrMeta+End");
  const answered = context.waitForEvent("console", (message) => message.text() === "answered");
  await tab.page.keyboard.insertText(" /\\");
  await answered;
  await eventually(() => tab.page.locator(".running").count(), 0);
  assert.deepEqual([await problems.count(), await tab.page.locator(".outdated").count()], [0, 0]);
  await context.clock.runFor(500);
  await eventually(() => problems.count(), 1);
  await tab.page.keyboard.insertText(" lo");
  await eventually(() => problems.count(), 0);
});

browserTest("a run does not wait for exact verdicts that it does not need", async ({ context, visit }) => {
  await onRequest(context, ({ query }) => {
    if (query === "Report") for (;;);
  });
  await reads((await visit("#example=live-variables")).summary, /least solution/);
  await reads((await visit("#example=iteration")).summary, /least fixed point/);
  await reads((await visit("#example=galois")).summary, /is a Galois connection/);
});
