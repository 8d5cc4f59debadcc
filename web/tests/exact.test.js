import assert from "node:assert/strict";
import { browserTest, eventually, onRequest, reads, runFirstInWorker } from "./support/playground.js";

/** Out of reach of the usual budget, and within that of four times as much. */
const HARD = `lattice L = chain { ${Array.from({ length: 500 }, (_, index) => `n${index}`).join(", ")} }
def larger (x: L) (y: L): L = if x <= y then y else larger y x\n`;

browserTest("the SAT solver in the worker refutes one function and proves another", async ({ visit }) => {
  const tab = await visit();
  await tab.openFromGallery("Large lattices");
  await reads(tab.verdict("slip"), "✗Not monotone");
  await reads(tab.page.locator(".evaluations thead th").last(), "slip {c, k, t}");
  await tab.verdict("reach").click();
  await reads(tab.page.locator(".detail .sentence"), /a SAT solver showed/);
});

browserTest("verdicts come as they are reached, with what the solver is being asked", async ({ context, visit }) => {
  await runFirstInWorker(context, () => {
    const post = postMessage.bind(self);
    self.postMessage = (reply) => {
      post(reply);
      const [progress] = reply.startsWith("progress ") ? JSON.parse(reply.slice("progress ".length)) : [];
      if (progress?.function === "slip" && progress.question) for (;;);
    };
  });
  const tab = await visit();
  await tab.openFromGallery("Large lattices");
  await reads(tab.page.locator(".deciding p"), /^Asking the SAT solver: is slip monotone in seen\?$/);
  assert.equal(await tab.page.getByRole("progressbar").evaluate((bar) => `${bar.value} of ${bar.max}`), "2 of 3");
  await reads(tab.verdict("reach"), "✓Monotone, though no rule shows it");
  await tab.verdict("slip").click();
  await reads(tab.page.locator(".headline"), "?Not proved monotone yet");
  assert.equal(await tab.button("Try harder").count(), 0);
  await tab.button("Stop").click();
  await eventually(() => tab.page.locator(".deciding").count(), 0);
});

browserTest("Try harder decides what ran out of budget, and the reason follows", async ({ visit }) => {
  const tab = await visit();
  await tab.write(HARD);
  await reads(tab.reason, /not known whether.*budget/);
  await reads(tab.page.locator(".try-harder span"), "with 4 times the usual budget");
  await tab.button("Try harder").click();
  await reads(tab.verdict("larger"), /^✓Monotone, though/);
  await reads(tab.reason, /^The fault is the rules'/);
});

browserTest("Stop and a newer edit each end a harder try", async ({ context, visit }) => {
  await onRequest(context, ({ budget }) => {
    if (budget > 1) for (;;);
  });
  const tab = await visit();
  await tab.write(HARD);
  await reads(tab.reason, /not known whether/);
  await tab.button("Try harder").click();
  await tab.button("Stop").click();
  await eventually(() => tab.page.workers().length, 1);
  await reads(tab.verdict("larger"), /^\?Not known/);

  await tab.button("Try harder").click();
  await tab.button("Stop").waitFor();
  await tab.write("lattice L = chain { lo, hi }\ndef flip (x: L): L = if x <= lo then hi else lo");
  await reads(tab.reason, /the fault is in the function/);
});
