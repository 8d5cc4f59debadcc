// The parts that a release is cut into. A quick build is not cut, and fails these.

import assert from "node:assert/strict";
import { FIRST_LOADS, measureFirstLoad, total } from "./support/first-load.js";
import { browserTest, reads } from "./support/playground.js";
import { DIST } from "./support/server.js";

const BUDGET_KB = 900;

for (const load of FIRST_LOADS) {
  browserTest(`the first verdict on ${load.name} needs ${BUDGET_KB} kB at most`, async ({ context, url }) => {
    const sizes = await measureFirstLoad(await context.newPage(), url, DIST, load);
    assert.ok(total(sizes) <= BUDGET_KB, `${total(sizes)} kB: ${[...sizes].join("; ")}`);
  });
}

browserTest("the solver is fetched when a function for a table first needs it", async ({ context, visit }) => {
  const solver = [];
  context.on("request", (request) => request.url().includes("worker-sat-") && solver.push(request));
  const tab = await visit();
  await reads(tab.reason, /the fault is in the function/);
  assert.deepEqual(solver, []);
  const atoms = Array.from({ length: 40 }, (_, at) => `a${at}`).join(", ");
  const falls = "if {a3, a17} <= s and {a31} <= s then s - {a3} else s";
  await tab.write(`lattice S = powerset { ${atoms} }\ndef least: S = lfp (\\s. ${falls})`);
  await reads(tab.page.locator(".problems .message"), /lfp needs a monotone function, and this one is not monotone/);
  assert.notDeepEqual(solver, []);
});

browserTest("a part of the worker that cannot be fetched is reported, and can be tried again", async ({ context, visit }) => {
  await context.route("**/worker-spec-*", (route) => route.abort());
  const tab = await visit();
  await reads(tab.alert, /^The checker could not be loaded/);
  await tab.idle();
  await context.unrouteAll();
  await tab.button("Check again").click();
  await reads(tab.verdict("sqr"), /^✗Not monotone/);
});

browserTest("a part of the page that cannot be fetched is reported, and an edit tries again", async ({ context, visit }) => {
  await context.route("**/page-verdict-*", (route) => route.abort());
  const tab = await visit();
  await reads(tab.verdict("sqr"), /^✗Not monotone/);
  await reads(tab.alert, /^A part of the page could not be loaded/);
  await context.unrouteAll();
  await tab.append(" ");
  await reads(tab.reason, /the fault is in the function/);
});

browserTest("the page waits for a part that is called before it is preloaded", async ({ context, visit }) => {
  await context.route("**/parts-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${await response.text()}\nWarrenParts.preload = async () => {};` });
  });
  const tab = await visit();
  await reads(tab.reason, /the fault is in the function/);
});

browserTest("Help is fetched when it is opened, and a failure can be tried again", async ({ context, visit }) => {
  const asked = [];
  await context.route("**/page-help-*", (route) => (asked.push(route) === 1 ? route.abort() : route.continue()));
  const tab = await visit();
  await reads(tab.reason, /the fault is in the function/);
  await tab.button("Help").waitFor();
  assert.equal(asked.length, 0);
  await tab.button("Help").click();
  await reads(tab.alert, /^Help could not be loaded/);
  await tab.button("Help").click();
  await tab.page.getByRole("heading", { name: "A first spec" }).waitFor();
});
