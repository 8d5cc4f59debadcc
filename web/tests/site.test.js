// What the files in dist/ must hold.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { DIST } from "./support/server.js";

/** @type {(file: string) => string} */
const read = (file) => readFileSync(new URL(file, DIST), "utf8");

test("the licences name every linked crate, and give shared terms once", () => {
  const sections = read("licences/third-party.txt").split(/^=+$/m);
  const termsOf = (name) => sections.filter((it) => it.split(/, |\n/).includes(name)).join("");
  const tree = "tree --locked --color never -p warren-web --all-features --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none";
  const crates = execFileSync("cargo", tree.split(" "), { encoding: "utf8" }).match(/^(?!warren-)\S+/gm);
  assert.ok(crates.length > 50);
  for (const name of [...crates, "the Rust standard library", "@codemirror/view", "@fontsource/dejavu-mono"]) {
    assert.match(termsOf(name), /Permission is (hereby )?granted/, name);
  }
  assert.match(termsOf("nom"), /^nom\n {2}Copyright .* Geoffroy Couprie$/m);
  assert.match(termsOf("batsat"), /Niklas Een/);
  assert.match(termsOf("unicode-ident"), /WITHOUT WARRANTY[^]*UNICODE LICENSE/);
  assert.equal(termsOf("leptos"), termsOf("@codemirror/view"));
});

test("generated content with alternative text has a plain form first, for Firefox before 128", () => {
  const styles = read(readdirSync(DIST).find((file) => file.endsWith(".css")));
  const uses = [...styles.matchAll(/content:("[^"]*") ?\//g)];
  assert.ok(uses.length > 0);
  for (const { 1: text, index } of uses) assert.ok(styles.slice(0, index).endsWith(`content:${text};`), text);
});
