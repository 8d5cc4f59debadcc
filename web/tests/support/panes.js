// The menus of the derivation's and the lattice's panes.

import { readFile } from "node:fs/promises";

export async function choose(tab, menu, item) {
  await tab.button(menu).click();
  await tab.button(item).click();
}

/** The name of the file that an item saves, and from the next line on its text. */
export async function saved(tab, menu, item) {
  const [file] = await Promise.all([tab.page.waitForEvent("download"), choose(tab, menu, item)]);
  return `${file.suggestedFilename()}\n${await readFile(await file.path(), "utf8")}`;
}

/** Opens a link to what a tab shows in a new one. */
export async function reopen(tab, visit) {
  await tab.button("Copy link").click();
  return visit(tab.page.url());
}
