import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { browserTest, eventually, onRequest, reads } from "./support/playground.js";

const MINE = "lattice L = chain { lo, hi }\ndef mine (x: L): L = x\n";

browserTest("a reload straight after typing keeps the last key", async ({ visit }) => {
  const tab = await visit("#example=sets");
  await reads(tab.verdict("kill_gen"), /Monotone/);
  // With no timers, neither the draft nor the address catches up before the reload.
  await tab.page.evaluate(() => (window.setTimeout = () => 0));
  await tab.append("-- last");
  await tab.page.reload();
  await eventually(() => tab.text(), /kill_gen[^]*-- last$/);
});

browserTest("a reload keeps the last key, even if the address catches up after it has begun", async ({ visit }) => {
  const tab = await visit("#example=sets");
  await reads(tab.verdict("kill_gen"), /Monotone/);
  await tab.append("-- last");
  await eventually(() => tab.page.url(), /#v1/);
  // The reload is of the earlier address, and the page closes with the later one.
  await tab.page.evaluate(() => {
    const later = location.href;
    history.replaceState(null, "", "#example=sets");
    addEventListener("pagehide", () => history.replaceState(null, "", later), { capture: true });
  });
  await tab.page.reload();
  await eventually(() => tab.text(), /kill_gen[^]*-- last$/);
});

browserTest("a text that crashes the worker is still saved", async ({ context, visit }) => {
  await onRequest(context, ({ source }) => {
    if (source.includes("mine")) throw new WebAssembly.RuntimeError("unreachable");
  });
  const tab = await visit();
  await tab.write(MINE);
  await reads(tab.alert, /crashed/);
  const later = await visit();
  await eventually(() => later.text(), MINE);
});

browserTest("two tabs and a link leave each other's drafts alone", async ({ visit }) => {
  const first = await visit();
  await first.write(MINE);
  await eventually(() => first.drafts(), [MINE]);
  const second = await visit();
  await second.append("-- second");
  await eventually(() => second.drafts(), [`${MINE}-- second`]);
  await first.append("-- first");
  await eventually(() => second.drafts(), [`${MINE}-- first`, `${MINE}-- second`]);

  const linked = await visit(await first.copy());
  await linked.append(" too");
  await eventually(() => first.drafts(), [`${MINE}-- first too`, `${MINE}-- second`]);
  await first.openFromGallery("Sets");
  await eventually(() => second.drafts(), [`${MINE}-- first`, `${MINE}-- first too`, `${MINE}-- second`]);
});

browserTest("drafts of an earlier release open, and a reset removes only Warren's data", async ({ visit }) => {
  const sample = await readFile(new URL("samples/drafts-1.json", import.meta.url), "utf8");
  const earlier = await visit();
  await earlier.page.evaluate((json) => Object.assign(localStorage, { "warren.drafts": json, other: "kept" }), sample);
  const tab = await visit();
  await reads(tab.selected, "f");
  tab.page.once("dialog", (dialog) => dialog.dismiss());
  await tab.choose("Reset Warren…");
  assert.equal((await tab.drafts()).length, 2);
  tab.page.once("dialog", (dialog) => dialog.accept());
  await tab.choose("Reset Warren…");
  await reads(tab.selected, "sqr");
  await tab.page.reload();
  await reads(tab.selected, "sqr");
  assert.deepEqual(await tab.drafts(), []);
  assert.equal(await tab.page.evaluate(() => localStorage.getItem("other")), "kept");
});

browserTest("with storage switched off there is a notice, and the tab keeps its drafts", async ({ context, visit }) => {
  await context.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  const tab = await visit();
  await tab.write(MINE);
  await reads(tab.alert, /not saving your drafts/);
  await tab.openLesson("CON: constants");
  await tab.openFromGallery("L, mine");
  await eventually(() => tab.text(), MINE);
});
