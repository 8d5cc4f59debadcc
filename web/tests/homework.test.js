// A student with a program: its analyses, their tables, and the files that those are saved as.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { browserTest, eventually, reads } from "./support/playground.js";

const PROGRAM = "a := 1;\nwhile a < 9 do\n  a := a + b;\nc := a";

const programOf = async (tab) => (await tab.program.locator(".cm-line").allTextContents()).join("\n");
const states = (tab, selector = ".annotated") => tab.program.locator(selector).evaluateAll((all) => all.map((it) => it.dataset.state));

async function saved(tab, button) {
  const [file] = await Promise.all([tab.page.waitForEvent("download"), tab.button(button).click()]);
  return `${file.suggestedFilename()}\n${await readFile(await file.path(), "utf8")}`;
}

browserTest("a program is pasted, analysed in three ways and a table saved, in six clicks", async ({ visit }) => {
  const tab = await visit();
  await tab.page.evaluate((text) => navigator.clipboard.writeText(text), PROGRAM);
  // Click 1. Each choice in a list then takes two, and saving takes the sixth.
  await tab.page.getByRole("link", { name: "Write your own: Programs" }).click();
  await tab.page.locator(".program .editor:focus-within").waitFor();
  await tab.page.keyboard.press("ControlOrMeta+a");
  await tab.page.keyboard.press("ControlOrMeta+v");
  await eventually(() => states(tab), ["{b}", "{a, b}", "{a, b}", "{a}"]);
  await tab.select("Analysis").selectOption("Constant propagation");
  await eventually(async () => (await states(tab))[0], "a: top, b: top, c: top");
  await tab.select("Analysis").selectOption("Very busy expressions");
  await eventually(async () => (await states(tab))[2], "{a + b}");
  assert.equal(await programOf(tab), PROGRAM);
  assert.match(await saved(tab, "Save Values as CSV"), /^values\.csv\n"Label","Block","Entry","Exit"\r\n[^]*"3","a := a \+ b","\{a \+ b\}",/);
  assert.equal((await tab.drafts()).length, 1);
});

browserTest("the spec of an analysis is one click away, and an edited one is kept when another is chosen", async ({ visit }) => {
  const tab = await visit("#example=live-variables");
  await reads(tab.summary, /least solution/);
  assert.equal(await tab.editor.isVisible(), false);
  await tab.button("Its spec").click();
  await tab.append("-- mine");
  await reads(tab.select("Analysis").locator(":checked"), "live_variables, in your spec");
  const program = await programOf(tab);
  await tab.select("Analysis").selectOption("Parity");
  await eventually(() => tab.text(), /even/);
  assert.equal(await programOf(tab), program);
  assert.match((await tab.drafts())[0], /-- mine$/);
  await tab.page.goBack();
  await tab.editor.press("ControlOrMeta+End");
  await eventually(() => tab.text(), /-- mine$/);
});

browserTest("a program's file opens with an analysis, even from a spec that has none", async ({ visit }) => {
  const tab = await visit("#example=sets");
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.choose("Open a file…")]);
  await chooser.setFiles({ name: "mine.while", mimeType: "text/plain", buffer: Buffer.from(PROGRAM) });
  await eventually(() => states(tab), ["{b}", "{a, b}", "{a, b}", "{a}"]);
});

browserTest("the state beside a line follows the step, and goes with the first edit", async ({ context, visit }) => {
  const tab = await visit("#example=intervals");
  await eventually(async () => (await states(tab))[2], "i: [0, 100], r: top, s: [0, inf]");
  await tab.button("First step").click();
  await eventually(async () => (await states(tab))[2], "bot");
  for (let step = 0; step < 3; step++) await tab.button("Next step").click();
  await eventually(() => states(tab, ".changed"), ["i: [0, 0], r: top, s: [0, 0]"]);
  await context.clock.install();
  await context.clock.pauseAt(Date.now() + 60_000);
  await tab.program.press("ControlOrMeta+Home");
  await tab.page.keyboard.insertText("(");
  await eventually(() => states(tab), []);
});

browserTest("the tables of an exercise stay chosen from one analysis to the next", async ({ visit }) => {
  const tab = await visit("#example=live-variables");
  const titles = () => tab.page.getByRole("table").evaluateAll((all) => all.map((it) => it.ariaLabel).join("; "));
  for (const [show, title] of [["flow", /flow/i], ["rounds", /round/i], ["equations", /Equations/], ["kill-gen", /Kill and gen/]]) {
    await tab.select("Show").selectOption(show);
    await eventually(titles, title);
  }
  assert.deepEqual((await tab.rows("Kill and gen"))[4], ["5", "z := y", "{z}", "{y}"]);
  await tab.select("Analysis").selectOption("Available expressions");
  await eventually(async () => (await tab.rows("Kill and gen"))[5], ["6", "z := y * y", "{}", "{y * y}"]);
});

browserTest("two analyses stand side by side, follow the program and go into a link", async ({ visit }) => {
  const tab = await visit("#example=intervals");
  const side = (it, name) => it.page.getByRole("group", { name });
  await tab.select("Compare with").selectOption("Parity");
  await tab.write("x := 3;\ny := x + 1", tab.program);
  await reads(side(tab, "First analysis").locator("tbody").first().locator("tr").last(), "end[3, 3][4, 4]");
  await reads(side(tab, "Second analysis").locator("tbody").first().locator("tr").last(), "endoddeven");
  const [first, second] = await Promise.all(["First", "Second"].map((it) => side(tab, `${it} analysis`).boundingBox()));
  assert.ok(first.y === second.y && first.x + first.width <= second.x);
  const other = await visit(await tab.copy());
  await reads(side(other, "Second analysis").locator("tbody").first().locator("tr").last(), "endoddeven");
  await other.select("Compare with").selectOption("nothing");
  await other.page.getByRole("group", { name: "Drawings" }).waitFor();
});

browserTest("a table, a graph and a plot are saved in each of their formats, as at the current step", async ({ visit }) => {
  const tab = await visit("#example=intervals");
  const files = {
    "Values by variable as LaTeX": /^values-by-variable\.tex\n[^]*\\documentclass/,
    "Values by variable as Markdown": /^values-by-variable\.md\n[^]*\| Label \|[^]*100, 100/,
    "Flow graph as SVG": /^flow-graph\.svg\n[^]*<svg[^]*i &lt; 100/,
    "Flow graph as TikZ": /^flow-graph\.tex\n[^]*tikzpicture/,
    "Flow graph as DOT": /^flow-graph\.dot\n[^]*digraph/,
    "i at the entry of 3 as SVG": /^i-at-the-entry-of-3\.svg\n[^]*<svg/,
  };
  for (const [what, text] of Object.entries(files)) assert.match(await saved(tab, `Save ${what}`), text);
  await tab.button("First step").click();
  await reads(tab.counter, /^step 1 /);
  assert.doesNotMatch(await saved(tab, "Save Values by variable as CSV"), /100, 100/);
});
