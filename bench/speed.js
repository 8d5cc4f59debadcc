// Times the specs on standard input in Chromium, and prints that beside criterion's results. `bench/speed` runs it.

import { existsSync, readFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import { launchChromium } from "../web/tests/support/chromium.js";
import { serveDist } from "../web/tests/support/server.js";
import { askWorker } from "../web/tests/support/worker.js";

const ROUNDS = [1, 2, 3];
const RUNS = 11;
// V8 optimises a function only once it has done some work, so a small spec needs more runs to warm up.
const WARM_UP_LINES = 50_000;

/** @type {(name: string) => number} */
function native(name) {
  const files = ROUNDS.map((round) => new URL(`../target/criterion/${name}/time/${round}/estimates.json`, import.meta.url));
  return Math.min(...files.filter(existsSync).map((it) => JSON.parse(readFileSync(it)).median.point_estimate / 1e6));
}

/** @type {(value: number) => string} */
const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: value < 10 ? 2 : 3 });

/** @type {(title: string, head: string[], rows: (string | number)[][]) => void} */
function table(title, head, rows) {
  const line = (cells) => `| ${cells.map((it) => (typeof it === "number" ? figure(it) : it)).join(" | ")} |`;
  console.log([`${title}\n`, ...[head, head.map(() => "---"), ...rows].map(line), ""].join("\n"));
}

/** @type {{ shape: string, size: number, bytes: number, source: string, wasm?: number }[][]} */
const shapes = await json(process.stdin);
const [site, browser] = await Promise.all([serveDist(), launchChromium()]);
const page = await browser.newPage({ serviceWorkers: "block" });
await page.goto(`${site.url}worker-loader.js`);
for (const spec of ROUNDS.flatMap(() => shapes.flat())) {
  // Each text is new, so the worker reads it afresh. The query itself has nothing to do.
  const request = (_, run) => ({ source: `${spec.source}-- ${run}`, query: { Completion: "" } });
  const answers = await page.evaluate(askWorker, Array.from({ length: WARM_UP_LINES / spec.size + RUNS }, request));
  const median = answers.slice(-RUNS).map((it) => it.ms).toSorted((a, b) => a - b)[RUNS >> 1];
  spec.wasm = Math.min(spec.wasm ?? median, median);
}
await browser.close();
site.close();

/** @type {(spec: { shape: string, size: number }, stage: string) => number} */
const stage = ({ shape, size }, name) => native(`${shape}-${size}-${name}`);
/** @type {(small: number, large: number) => number[]} */
const growth = (small, large) => [small, large, large / small];

table(
  "A whole check",
  ["Spec", "1,000, ms", "10,000, ms", "Growth", "1,000, MB", "10,000, MB", "Growth"],
  shapes.map((pair) => [
    pair[0].shape,
    ...growth(...pair.map((it) => stage(it, "report"))),
    ...growth(...pair.map((it) => it.bytes / 1e6)),
  ]),
);
table(
  "The stages, at 10,000",
  ["Spec", "Parsing, ms", "Both papers' rules", "× parsing", "With Warren's own", "× parsing"],
  shapes.map(([, it]) => {
    const [parse, paper, extended] = ["parse", "paper", "extended"].map((name) => stage(it, name));
    return [it.shape, parse, paper, paper / parse, extended, extended / parse];
  }),
);
table(
  "Reading a spec and applying all the rules",
  ["Spec", "Size", "Native, ms", "Chromium, ms", "Ratio"],
  shapes.flat().map((it) => [it.shape, it.size, ...growth(stage(it, "spec"), it.wasm)]),
);
table(
  "Monotonicity, beside the baseline",
  ["Spec", "Size", "Warren, ms", "Dense round robin, ms", "Ratio"],
  shapes.flat().filter((it) => it.shape !== "rows").map((it) => [it.shape, it.size, ...growth(stage(it, "sparse"), stage(it, "dense"))]),
);
table(
  "Live variables",
  ["1,000 blocks, ms", "10,000 blocks, ms", "Growth"],
  [growth(native("live-1000"), native("live-10000"))],
);
table(
  "An accumulator loop",
  ["Parameters", "Frontiers, ms", "Full tables, ms", "Ratio"],
  [4, 8, 12, 16, 20].map((count) => [count, ...growth(native(`mycroft-${count}`), native(`table-${count}`))]),
);
table("An order of 1,000 elements", ["ms"], [[native("order")]]);
