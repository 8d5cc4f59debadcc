import assert from "node:assert/strict";
import { browserTest, eventually, onRequest, reads, runFirstInWorker } from "./support/playground.js";

const SPEC = "lattice L = chain { lo, hi }\ndef flip (x: L): L = if x <= lo then hi else lo\n";

/**
 * Runs the real worker, but has it hang or trap on being asked for the full report of a spec that says so.
 * A spec that is merely slow would make these tests depend on the speed of the machine.
 */
function misbehave({ source, query }) {
  if (query === "Report" && source.includes("-- hang")) for (;;);
  if (query === "Report" && source.includes("-- crash")) throw new WebAssembly.RuntimeError("unreachable");
}

browserTest("the rules' verdicts can be browsed during a long check, and Stop ends it", async ({ context, visit }) => {
  await onRequest(context, misbehave);
  const tab = await visit();
  await reads(tab.selected, "sqr");
  await tab.write(`${SPEC}-- hang`);
  await reads(tab.verdict("flip").locator(".sign"), "?");
  await reads(tab.page.locator(".tokens"), /actual\?$/);
  await tab.verdict("flip", 1).click();
  await reads(tab.page.locator(".subject"), "extensionality of flip in x");

  await tab.button("Stop").click();
  await reads(tab.alert, /^Stopped\. The verdicts below are from the rules alone/);
  await eventually(() => tab.page.workers().length, 1);
  await tab.button("Check again").click();
  await tab.button("Stop").waitFor();
  assert.equal(await tab.alert.count(), 0);
});

browserTest("a newer edit ends a long check", async ({ context, visit }) => {
  await onRequest(context, misbehave);
  const tab = await visit();
  await tab.write(`${SPEC}-- hang`);
  await reads(tab.verdict("flip").locator(".sign"), "?");
  await tab.page.keyboard.press("Backspace");
  await reads(tab.verdict("flip"), /^✗Not monotone/);
  await eventually(() => tab.page.workers().length, 2);
});

browserTest("idle workers are kept from edit to edit", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  let started = 0;
  tab.page.on("worker", () => started++);
  for (const name of ["one", "two", "three"]) {
    await tab.idle();
    await tab.write(`${SPEC}def ${name} (x: L): L = x`);
    await reads(tab.verdict(name, 1), /^✓/);
    await reads(tab.verdict("flip"), /^✗/);
  }
  assert.equal(started, 0);
});

browserTest("a crashed worker is reported, and the next edit is checked", async ({ context, visit }) => {
  await onRequest(context, misbehave);
  const tab = await visit();
  await tab.write(`${SPEC}-- crash`);
  await reads(tab.alert, /^The checker crashed/);
  await tab.page.keyboard.press("Backspace");
  await reads(tab.verdict("flip"), /^✗Not monotone/);
  assert.equal(await tab.alert.count(), 0);
});

browserTest("a worker of another release asks for a reload", async ({ context, visit }) => {
  await runFirstInWorker(context, () => postMessage("another build"));
  const tab = await visit();
  await reads(tab.alert, /^Warren has been updated/);
  await context.unrouteAll({ behavior: "ignoreErrors" });
  await tab.button("Reload").click();
  await reads(tab.selected, "sqr");
});

browserTest("a worker that cannot be fetched is reported, and can be tried again", async ({ context, visit }) => {
  await context.route("**/worker_bg.wasm*", (route) => route.abort());
  const tab = await visit();
  await reads(tab.alert, /^The checker could not be loaded/);
  await tab.idle();
  await context.unrouteAll();
  await tab.button("Check again").click();
  await reads(tab.verdict("sqr"), /^✗Not monotone/);
});
