// Times the specs on standard input natively and in Chromium, by turns, and prints the tables. `bench/speed` runs it.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { json } from "node:stream/consumers";
import { launchChromium } from "../web/tests/support/chromium.js";
import { serveDist } from "../web/tests/support/server.js";
import { askWorker } from "../web/tests/support/worker.js";

// A shared host changes speed for seconds at a time, so each figure is the mean over rounds of a median.
const ROUNDS = ["1", "2", "3", "4", "5", "6", "7"];
// The baselines take minutes, and get the first round only.
const ALL_BUT_BASELINES = "parse|paper|extended|spec|sparse|live|order|mycroft";
const RESULTS = `${process.cwd()}/target/criterion`;
const RUNS = 7;
const CARGO_BENCH = "bench --locked --package warren-bench --features measure --bench".split(" ");
// V8 optimises a function only once it has done some work.
const WARM_UP_RUNS = 5;

/** @type {(values: number[]) => number} */
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** @type {(round: string) => void} */
function timeNatively(round) {
  const command = [...CARGO_BENCH, "speed", "--", "--save-baseline"];
  const options = { env: { ...process.env, CRITERION_HOME: RESULTS }, stdio: ["ignore", process.stderr, process.stderr] };
  execFileSync("cargo", [...command, round, round === ROUNDS[0] ? "." : ALL_BUT_BASELINES], options);
}

/** @type {(page: import("playwright-core").Page, spec: { source: string, repeats: number }) => Promise<number>} */
async function timeInChromium(page, { source, repeats }) {
  // Each text is new, so the worker reads it afresh. The query itself has nothing to do.
  const request = (_, run) => ({ source: `${source}-- ${run}`, query: { Completion: "" } });
  const answers = await page.evaluate(askWorker, Array.from({ length: (WARM_UP_RUNS + RUNS) * repeats }, request));
  const runs = Array.from({ length: RUNS }, () => mean(answers.splice(-repeats).map((it) => it.ms)));
  return runs.toSorted((a, b) => a - b)[RUNS >> 1];
}

/** @type {(name: string) => number} */
function native(name) {
  const files = ROUNDS.map((round) => `${RESULTS}/${name}/time/${round}/estimates.json`).filter(existsSync);
  return mean(files.map((it) => JSON.parse(readFileSync(it)).median.point_estimate / 1e6));
}

/** @type {(value: number) => string} */
const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: value < 10 ? 2 : 3 });

/** @type {(title: string, head: string[], rows: (string | number)[][]) => void} */
function table(title, head, rows) {
  const line = (cells) => `| ${cells.map((it) => (typeof it === "number" ? figure(it) : it)).join(" | ")} |`;
  console.log([`${title}\n`, ...[head, head.map(() => "---"), ...rows].map(line), ""].join("\n"));
}

/** @type {{ shape: string, size: number, repeats: number, bytes: number, source: string, wasm?: number[] }[][]} */
const shapes = await json(process.stdin);
const [site, browser] = await Promise.all([serveDist(), launchChromium()]);
const page = await browser.newPage({ serviceWorkers: "block" });
await page.goto(`${site.url}worker-loader.js`);
rmSync(RESULTS, { recursive: true, force: true });
for (const round of ROUNDS) {
  timeNatively(round);
  for (const spec of shapes.flat()) (spec.wasm ??= []).push(await timeInChromium(page, spec));
}
await browser.close();
site.close();
/** @type {Record<string, [number, number]>} */
const wholeChecks = JSON.parse(execFileSync("cargo", [...CARGO_BENCH, "growth"], { encoding: "utf8" }));

/** @type {(spec: { shape: string, size: number }, stage: string) => number} */
const stage = ({ shape, size }, name) => native(`${shape}-${size}-${name}`);
/** @type {(small: number, large: number) => number[]} */
const growth = (small, large) => [small, large, large / small];

table(
  "A whole check",
  ["Spec", "1,000, ms", "10,000, ms", "Growth", "1,000, MB", "10,000, MB", "Growth"],
  shapes.map((pair) => [
    pair[0].shape,
    ...growth(...wholeChecks[pair[0].shape]),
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
  shapes.flat().map((it) => [it.shape, it.size, ...growth(stage(it, "spec"), mean(it.wasm))]),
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
