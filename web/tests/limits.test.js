import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { Readable } from "node:stream";
import { createDeflate } from "node:zlib";
import { browserTest, reads } from "./support/playground.js";
import { askWorker } from "./support/worker.js";

const file = (path) => readFile(new URL(`../../${path}`, import.meta.url), "utf8");

/** `cli/tests/limits.rs` describes the format. */
function expand(parts) {
  const numbered = (piece, i) => piece.replaceAll("$i", i).replaceAll("$j", i + 1);
  const repeated = ([piece, count]) =>
    piece.includes("$") ? Array.from({ length: count }, (_, i) => numbered(piece, i)).join("") : piece.repeat(count);
  return parts.map(repeated).join("");
}

browserTest("the worker answers input that is past the limits", async ({ visit }) => {
  const { page } = await visit();
  const analysis = await file("core/analyses/constant-propagation.lat");
  const run = { Run: { kind: "analyse", name: "constant_propagation" } };
  for (const { says, parts, while: isProgram } of JSON.parse(await file("cli/tests/oversized.json"))) {
    // Enough to be past the limit. The next test has the whole file.
    const text = expand(parts).slice(0, 9 << 20);
    const request = isProgram ? { source: analysis, programs: [["program", text]], query: run } : { source: text, query: "Report" };
    const [{ reply }] = await page.evaluate(askWorker, [request]);
    assert.ok(reply.includes(says), `${says}: ${reply.slice(0, 400)}`);
  }
});

browserTest("a file of 100 MB is refused, and the spec stays", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  const before = await tab.text();
  await tab.page.locator("input[type=file]").first().evaluate((input) => {
    const files = new DataTransfer();
    files.items.add(new File([new Uint8Array(100e6).fill(32)], "huge.lat"));
    input.files = files.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
  await reads(tab.alert, /over 8 MB/);
  assert.equal(await tab.text(), before);
});

browserTest("a link that inflates to a gigabyte is refused", async ({ visit }) => {
  const megabyte = Buffer.alloc(1 << 20, " ");
  const packed = await buffer(Readable.from(Array(1024).fill(megabyte)).pipe(createDeflate({ level: 9 })));
  const tab = await visit(`#v1.${packed.toString("base64url")}`);
  await reads(tab.alert, /more than 16 MB/);
  await reads(tab.selected, "sqr");
});
