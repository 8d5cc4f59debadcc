// The notices of all that the site is built from. Terms that several packages share are given once.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** @typedef {{ name: string, text: string }} Notice */

const TARGET = "wasm32-unknown-unknown";
const LICENCE_FILE = /^(licen[cs]e|notice)/i;
const COPYRIGHT_LINE = /^[ \t]*Copyright (?:\([cC]\)|©|\d|(?!HOLDER)[A-Z]).*$/gm;
const MIT_TITLE = /^\W*(The )?MIT License( \(MIT\))?\W*$/gim;

/** As the toolchain's COPYRIGHT-library.html gives them, with those of dlmalloc, hashbrown and rustc-demangle. */
const STANDARD_LIBRARY = [
  "Copyright (c) The Rust Project Developers",
  "Copyright (c) 2014 Alex Crichton",
  "Copyright (c) 2016 Amanieu d'Antras",
];

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8").replaceAll("\r", "");

/** @type {(command: string) => string} */
const cargo = (command) => execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 1 << 28 });

/** @returns {object[]} the entries of `cargo metadata` for others' crates that the page or the worker links to */
function linkedCrates() {
  const options = "--locked --quiet --color never --features warren-web/browser";
  const tree = cargo(`tree ${options} --package warren-web --target ${TARGET} --edges normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(cargo(`metadata ${options} --format-version 1 --filter-platform ${TARGET}`));
  return packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`));
}

/** @type {(crate: object, mitTerms: string) => Notice[]} */
function crateNotices({ name, license, authors, repository, manifest_path }, mitTerms) {
  const folder = dirname(manifest_path);
  const offersMit = /\bMIT\b/.test(license);
  let files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  // Of a choice of licences MIT is taken. Unicode's applies as well, not instead.
  if (files.some((file) => /MIT/.test(file))) {
    files = files.filter((file) => /MIT|UNICODE|NOTICE/.test(file));
    if (license.split(" AND ").length > files.length) throw new Error(`A licence of ${name} is missing: ${license}`);
  }
  if (files.length > 0) return files.map((file) => ({ name, text: read(join(folder, file)) }));
  if (!offersMit || license.includes(" AND ")) throw new Error(`${name} comes without its licence: ${license}`);

  // Some crates are published without the file. Their sources or their manifests name the holders.
  const sources = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".rs"));
  const lines = sources.sort().flatMap((file) => read(join(folder, file)).match(COPYRIGHT_LINE) ?? []);
  const holders = authors.map((author) => author.replace(/ <.*/, "")).join(", ") || `the authors of ${repository}`;
  return [{ name, text: [...new Set(lines), `Copyright (c) ${holders}`, mitTerms].join("\n") }];
}

/** @type {(all: Notice[]) => string[]} one section for each set of terms, under the packages and their holders */
function sections(all) {
  const byTerms = new Map();
  for (const { name, text } of all) {
    const terms = text.replace(COPYRIGHT_LINE, "").replace(MIT_TITLE, "").replace(/\n{3,}/g, "\n\n").trim();
    const key = terms.replace(/\W+/g, " ").toLowerCase();
    if (!byTerms.has(key)) byTerms.set(key, { terms, text, namesByHolders: new Map() });
    const { namesByHolders } = byTerms.get(key);
    const holders = (text.match(COPYRIGHT_LINE) ?? []).map((line) => `  ${line.trim()}\n`).join("");
    namesByHolders.set(holders, (namesByHolders.get(holders) ?? new Set()).add(name));
  }
  return [...byTerms.values()].map(({ terms, text, namesByHolders }) => {
    const headings = [...namesByHolders].map(([holders, names]) => [`${[...names].join(", ")}\n`, holders]);
    return headings.length === 1 ? `${headings[0][0]}\n${text.trim()}` : `${headings.flat().join("")}\n${terms}`;
  });
}

/** @type {(npmPackages: string[]) => string} */
export function notices(npmPackages) {
  const mitTerms = read("web/licence-terms/MIT.txt");
  const all = [
    { name: "the Rust standard library", text: [...STANDARD_LIBRARY, mitTerms].join("\n") },
    ...linkedCrates().flatMap((crate) => crateNotices(crate, mitTerms)),
    ...npmPackages.sort().map((name) => ({ name, text: read(`node_modules/${name}/LICENSE`) })),
  ];
  const heading = "Warren is built from these packages. Each section lists packages, then the terms that they share.";
  return `${[heading, ...sections(all)].join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
}
