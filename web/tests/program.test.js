import assert from "node:assert/strict";
import { choose, saved } from "./support/panes.js";
import { browserTest, eventually, reads } from "./support/playground.js";

const INTERVALS_BY_STATE = "#example=intervals&run=analyse.intervals&set=columns.states";
const MINE = "a := b;\nb := a";
/** The value at the entry of each block, and then at the end of the program. */
const entries = async (tab) => (await tab.rows("Values")).map((row) => row[2]);

browserTest("the program pane comes with a spec that uses it, and the verdicts follow it", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  assert.equal(await tab.program.count(), 0);
  await tab.write("lattice V = powerset variables\ndef f (s: V): V = if s = top then {x} else s");
  await reads(tab.program, /^y := x;/);
  await reads(tab.verdict("f"), /Not monotone/);
  await tab.write("x := 1", tab.program);
  await reads(tab.verdict("f"), /Monotone/);
  await eventually(async () => (await tab.page.locator(".node .label").allTextContents()).sort(), ["{x}", "{}"]);
  await tab.openFromGallery("Sets");
  await eventually(() => tab.program.count(), 0);
});

browserTest("an error in the program is underlined and listed, and the run stays", async ({ visit }) => {
  const tab = await visit("#example=live-variables");
  await tab.write(MINE, tab.program);
  await eventually(() => entries(tab), ["{b}", "{a}", "{}"]);
  await tab.write("-- ⊑𝔹\na := ;", tab.program);
  await reads(tab.page.locator(".program .problems b"), "Error, line 2");
  await reads(tab.page.locator(".program .problems .hint"), /./);
  await reads(tab.page.locator(".program .cm-lintRange-error"), ";");
  await reads(tab.page.locator(".run .tag"), "before the error");
  assert.deepEqual(await entries(tab), ["{b}", "{a}", "{}"]);
  await tab.page.locator(".program .problems button").click();
  await tab.page.keyboard.type("c");
  await eventually(() => entries(tab), ["{c}", "{}"]);
});

browserTest("a program outlives a reload, an example and a link, and goes into an embed", async ({ visit }) => {
  const tab = await visit("#example=live-variables");
  await tab.write(MINE, tab.program);
  await tab.page.reload();
  await eventually(() => entries(tab), ["{b}", "{a}", "{}"]);
  const link = await tab.copy();
  await tab.openFromGallery("Live variables");
  await reads(tab.program, /^x := 2/);
  await tab.button("Examples").click();
  await tab.page.locator(".drafts button", { hasText: "a := b" }).click();
  for (const other of [tab, await visit(), await visit(link), await visit(link.replace("#", "?embed#"))]) {
    await eventually(() => entries(other), ["{b}", "{a}", "{}"]);
  }
});

browserTest("a program is opened from a file, edited as plain text and saved", async ({ visit }) => {
  const tab = await visit("#example=live-variables");
  const [chooser] = await Promise.all([
    tab.page.waitForEvent("filechooser"),
    choose(tab, "Program options", "Open a program…"),
  ]);
  await chooser.setFiles({ name: "mine.while", mimeType: "text/plain", buffer: Buffer.from("a := b;\r\nb := a") });
  await eventually(() => entries(tab), ["{b}", "{a}", "{}"]);
  await tab.setOption("Plain text editor", true);
  assert.equal(await tab.program.inputValue(), MINE);
  await tab.program.press("ControlOrMeta+End");
  await tab.page.keyboard.type(" + c");
  await eventually(() => entries(tab), ["{b, c}", "{a, c}", "{}"]);
  assert.equal(await saved(tab, "Program options", "Save the program"), `mine.while\n${MINE} + c`);
});

browserTest("a lesson opens on its run, and keeps the student's program with the answer", async ({ visit }) => {
  const tab = await visit("#lesson=analyses");
  await reads(tab.summary, /./);
  const own = await tab.program.textContent();
  await tab.write(MINE, tab.program);
  await eventually(() => tab.page.url(), /#v1\./);
  await tab.openFromGallery("Sets");
  const later = await visit("#lesson=analyses");
  await reads(later.program, /^a := b;/);
  await later.button("Start again").click();
  await reads(later.program, own);
});

browserTest("markup in a program or in a link stays text", async ({ visit }) => {
  const tab = await visit("#example=live-variables");
  await tab.write("-- <img src=x>\nif a <b then skip else b := a", tab.program);
  await eventually(async () => (await tab.rows("Values"))[0]?.[1], "a < b");
  await tab.write("<img src=x onerror=alert(1)>", tab.program);
  await reads(tab.page.locator(".program .problems .message"), /</);
  const named = await visit("#example=systems&run=solve.reaching&set=strategy.<img>");
  await reads(named.summary, /least solution/);
  for (const { page } of [tab, named]) assert.equal(await page.locator("main img:not(.cm-widgetBuffer)").count(), 0);
});

browserTest("a misleading indentation is warned of, and one click puts it right", async ({ visit }) => {
  const tab = await visit(INTERVALS_BY_STATE);
  await tab.write("-- 𝔹\ni := 0;\nwhile i < 10 do\n  skip;\n  i := i + 1", tab.program);
  await reads(tab.page.locator(".program .problems b"), "Warning, line 5");
  await reads(tab.page.locator(".program .cm-lintRange-warning").first(), /i/);
  await eventually(async () => (await entries(tab)).at(-1), "bot");
  await tab.button("Put it inside the while").click();
  await eventually(async () => (await entries(tab)).at(-1), "{i: [10, 10]}");
  assert.equal(await tab.page.locator(".program .problems li").count(), 0);
});

browserTest("each assertion of a C program is marked in the gutter, with its state", async ({ visit }) => {
  const tab = await visit(INTERVALS_BY_STATE);
  const marks = tab.page.locator(".program .verdict-gutter span");
  const lines = ["int main() {", "int x = rand(0, 9);", "assert(x >= 0);", "assert(x > 5);", "assert(x > 20);", "}"];
  await tab.write(lines.join("\n"), tab.program);
  await eventually(() => marks.allTextContents(), ["✓", "?", "✗"]);
  assert.equal(await marks.last().getAttribute("title"), "x > 20 fails whenever reached. The state there: {x: [6, 9]}");
  await reads(tab.summary, /Of 3 assertions, 1 is proved/);
  assert.equal(await tab.summary.locator(".sign").textContent(), "✗");
  assert.deepEqual((await tab.rows("Assertions"))[1], ["4", "x > 5", "? not proved", "{x: [0, 9]}"]);
  await tab.write("assert(x >", tab.program);
  await eventually(() => marks.count(), 0);
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.choose("Open a file…")]);
  await chooser.setFiles({ name: "a.c", mimeType: "text/plain", buffer: Buffer.from("int x = 1;\r\n\r\nassert(x);") });
  await eventually(() => marks.allTextContents(), ["✓"]);
});
