import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { inflateSync } from "node:zlib";
import { browserTest, eventually, isInView, reads } from "./support/playground.js";

const OWN = `--# lesson <i>Joins</i>
-- A <img src=x> join of \`<i>\` is monotone.
--# given
lattice L = chain { lo, hi }
--# task
-- Give the top.
--# starter
-- def f (x: L): L = x
--# solution
def f (x: L): L = x \\/ hi
--# checks
assert f lo = hi
`;

const marking = (tab) => tab.page.locator(".marking [role=status]");

browserTest("a lesson is marked as it is answered, and the answer and the tick are kept", async ({ visit }) => {
  const tab = await visit();
  await tab.openLesson("LUB: joins");
  await reads(marking(tab), /^✗Not yet/);
  await eventually(() => new URL(tab.page.url()).hash, "#lesson=lub");
  for (const part of [tab.page.locator(".task"), marking(tab), tab.editor, tab.verdict("before")]) {
    assert.ok(await isInView(part));
  }
  const solution = tab.page.locator(".lesson pre");
  assert.equal(await solution.isVisible(), false);
  await tab.page.getByText("Solution", { exact: true }).click();
  const answer = await solution.innerText();
  await tab.write(`lattice Vars = powerset { a, b, c }\n${answer}`);
  await reads(marking(tab), /^✓Solved/);
  await tab.page.reload();
  await reads(marking(tab), /^✓Solved/);

  await tab.button("Next lesson").click();
  await reads(tab.page.locator(".lesson h2"), "APP: calls");
  await reads(marking(tab), /^✗/);
  await tab.editor.press("ControlOrMeta+z");
  assert.ok(!(await tab.text()).includes(answer));
  await tab.openLesson("LUB: joins");
  await reads(tab.page.locator("#lessons li:has(.yes) .name"), "LUB: joins");
  await reads(marking(tab), /^✓Solved/);

  await tab.button("Start again").click();
  await reads(marking(tab), /^✗Not yet/);
  assert.ok((await tab.drafts())[0].endsWith(answer));
});

browserTest("someone else's answer in a link does not destroy the user's", async ({ visit }) => {
  const tab = await visit("#lesson=con");
  await tab.write("-- theirs");
  const link = await tab.copy();
  await tab.write("-- mine");
  await tab.button("Close the lesson").click();
  const other = await visit(link);
  await reads(other.page.locator(".lesson h2"), "CON: constants");
  await other.append(", edited");
  await eventually(async () => (await other.drafts()).includes("-- mine"), true);
});

browserTest("a lesson of one's own is vetted, and shared as text without its solution", async ({ visit }) => {
  const tab = await visit();
  const faults = tab.page.locator(".faults");
  await tab.write(OWN.replace("--# task", "--# tsak"));
  await reads(faults, /^Line 5: a lesson has no section tsak/);
  assert.equal(await tab.button("Share as lesson").count(), 0);
  await tab.write(OWN.replace("f lo = hi", "f lo = lo"));
  await reads(faults, /starter passes already.*solution does not pass/);
  await tab.write(OWN);
  await reads(faults, "");
  const link = await tab.copy("Share as lesson");
  assert.doesNotMatch(String(inflateSync(Buffer.from(link.split("#v1.")[1], "base64url"))), /solution|\/ hi/);

  const student = await visit(link);
  await reads(student.page.locator(".lesson h2"), "<i>Joins</i>");
  await reads(marking(student), /^✗Not yet/);
  assert.equal(await student.page.locator("i, .lesson img, .lesson details").count(), 0);
  await student.write("def f (x: L): L = hi");
  await reads(marking(student), /^✓Solved/);
  await student.openFromGallery("Sets");
  await student.openLesson("<i>Joins</i>");
  await eventually(() => student.text(), "def f (x: L): L = hi");
});

browserTest("a lesson can be opened by keyboard alone", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  // The menus are loaded after the first verdict.
  await tab.button("Lessons").waitFor();
  for (const key of ["Tab", "Tab", "Enter", "Tab", "Tab", "Enter"]) await tab.page.keyboard.press(key);
  await reads(tab.page.locator("h2:focus"), "Monotone functions");
});

const panes = (tab) =>
  tab.page.locator("main section[aria-label]:visible").evaluateAll((all) => all.map((it) => it.ariaLabel).sort());

browserTest("lesson 1 opens calm, and the other panes come back on request or on closing it", async ({ visit }) => {
  const tab = await visit("#lesson=lattices");
  await reads(marking(tab), /is not a lattice/);
  await tab.page.locator(".diagram figure").waitFor();
  await tab.page.locator(".fix").waitFor({ state: "attached" });
  assert.deepEqual(await panes(tab), ["Lattice", "Spec"]);
  const underlines = () =>
    tab.page.locator(".cm-lintRange").evaluateAll((all) => all.some((it) => getComputedStyle(it).backgroundImage !== "none"));
  const apply = tab.page.getByRole("button", { name: /^Apply/ });
  assert.deepEqual([await underlines(), await apply.count()], [false, 0]);
  await tab.button("All panes").click();
  await eventually(async () => [await underlines(), await apply.count()], [true, 1]);
  await tab.button("Next lesson").click();
  await eventually(() => panes(tab), ["Lattice", "Spec", "Verdicts", "Why"]);
  assert.equal(await tab.page.locator(".cm-lint-marker").count(), 0);
  await tab.button("Close the lesson").click();
  await eventually(() => tab.page.locator("html").getAttribute("data-panes"), null);
});

browserTest("someone who leaves a lesson's run for a verdict has the way back", async ({ visit }) => {
  const tab = await visit("#lesson=systems");
  await tab.button("Run it anyway").waitFor();
  assert.ok(!(await panes(tab)).includes("Verdicts"));
  await tab.button("See the verdict").first().click();
  await tab.page.getByRole("region", { name: "Why" }).waitFor();
  await tab.page.getByRole("group", { name: "Runs" }).getByRole("button", { name: /needs/ }).first().click();
  await eventually(async () => (await panes(tab)).includes("Verdicts"), false);
});

browserTest("an opened hint and solution are closed in the next lesson", async ({ visit }) => {
  const tab = await visit("#lesson=con");
  for (const part of ["Hint", "Solution"]) await tab.page.getByText(part, { exact: true }).click();
  assert.equal(await tab.page.locator(".lesson details[open]").count(), 2);
  await tab.button("Next lesson").click();
  await reads(tab.page.locator(".lesson h2:focus"), "VAR: variables");
  assert.equal(await tab.page.locator(".lesson details[open]").count(), 0);
});

browserTest("a link with a lesson's released wording is still that lesson, with all its panes", async ({ visit }) => {
  const links = await readFile(new URL("samples/lesson-links.txt", import.meta.url), "utf8");
  const tab = await visit(`#${links.split("\n")[4]}`);
  await reads(tab.page.locator(".lesson .bar .eyebrow"), "Lesson 5 of 21");
  assert.equal(await tab.text(), "-- mine\n");
  await tab.write("def before (live: Vars): Vars = live - {a} \\/ {b}");
  await reads(marking(tab), /^✓Solved/);
  assert.equal(await tab.page.locator("html").getAttribute("data-panes"), null);
  const later = await visit("#lesson=lub");
  await reads(marking(later), /^✓Solved/);
});
