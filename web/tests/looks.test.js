import assert from "node:assert/strict";
import { browserTest, eventually, reads } from "./support/playground.js";

const rootStyle = (tab, name) => tab.page.locator("html").evaluate((root, it) => getComputedStyle(root)[it], name);

browserTest("the theme follows the system unless one is chosen, and the choice is remembered", async ({ visit }) => {
  const tab = await visit();
  const paper = () => rootStyle(tab, "backgroundColor");
  const light = await paper();
  await tab.page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await paper(), light);
  await tab.button("More").click();
  await tab.page.getByLabel("Theme").selectOption("Light");
  await eventually(paper, light);
  await tab.page.reload();
  await eventually(paper, light);
});

browserTest("presentation mode makes the type larger, and the page still fits", async ({ visit }) => {
  const tab = await visit();
  await reads(tab.selected, "sqr");
  const size = async () => parseFloat(await rootStyle(tab, "fontSize"));
  const usual = await size();
  await tab.setOption("Presentation mode", true);
  await eventually(async () => (await size()) > 1.3 * usual, true);
  assert.equal(await tab.overflow(), 0);
});

browserTest(
  "on a phone a lesson does not scroll the page sideways, in either size of type",
  async ({ visit }) => {
    const tab = await visit("#lesson=if");
    await tab.page.getByText("Solution", { exact: true }).click();
    await tab.page.locator(".inference").first().waitFor();
    assert.equal(await tab.overflow(), 0);
    await tab.setOption("Presentation mode", true);
    assert.equal(await tab.overflow(), 0);
  },
  { width: 390, height: 844 },
);
