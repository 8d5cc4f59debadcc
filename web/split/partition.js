// Decides which functions and which data go in which part.

import { functionsNamedIn } from "./module.js";

/**
 * @typedef {import("./module.js").Module} Module
 * @typedef {import("./relocations.js").Item} Item
 * @typedef {{ name: string, after: string[], entries: string[], members: Set<string>, data: Item[] }} Share
 */

/**
 * The id of the function with a Rust path. In a symbol, each segment of the path follows its length.
 *
 * @type {(module: Module, path: string) => string}
 */
function findEntry(module, path) {
  const segments = path.split("::").map((it) => `${it.length}${it}`);
  const pattern = new RegExp(`${segments.join(".*")}(17h[0-9a-f]{16}E)?(\\.\\w+)*$`);
  const found = [...module.functions.values()].filter((it) => pattern.test(it.name));
  if (found.length === 0) throw new Error(`web/split/parts.js names ${path}, which was renamed, inlined or dropped.`);
  return found.toSorted((a, b) => a.name.length - b.name.length)[0].id;
}

/**
 * The base and then each part. Parts that need the same thing, and do not follow one another, each get a copy.
 *
 * @type {(module: Module, linked: { functions: Item[], data: Item[], loose: Item[] }, parts: import("./parts.js").Part[]) => Share[]}
 */
export function partition(module, linked, parts) {
  // A node is a function's id or a piece of data.
  const functions = [...module.functions.values()];
  const ids = new Map(functions.map((it) => [it.name, it.id]));
  const nodesOf = (item) => (item.start === undefined ? item.names.flatMap((it) => ids.get(it) ?? []) : [item]);
  const graph = new Map(functions.map((it) => [it.id, functionsNamedIn(it.text)]));
  for (const item of linked.data) graph.set(item, item.targets.flatMap(nodesOf));
  const roots = [
    ...functionsNamedIn(module.fields.filter((it) => !it.startsWith("(data")).join()),
    ...functions.filter((it) => it.isImport).map((it) => it.id),
    ...linked.loose.flatMap(nodesOf),
  ];
  for (const item of linked.functions) {
    const [targets, owners] = [item.targets.flatMap(nodesOf), nodesOf(item)];
    // wasm-bindgen renames a few functions. What those refer to stays in the base, where every part finds it.
    for (const edges of owners.length > 0 ? owners.map((id) => graph.get(id)) : [roots]) edges.push(...targets);
  }
  const reach = (from, isBoundary) => {
    const found = new Set(from);
    for (const node of found) for (const next of graph.get(node)) if (!isBoundary(next)) found.add(next);
    return found;
  };

  const shares = parts.map(({ name, entries, after = [], copies = 0 }) => ({
    name,
    copies,
    entries: entries.map((it) => findEntry(module, it)),
    after: ["base", ...after],
  }));
  const entries = new Set(shares.flatMap((it) => it.entries));
  const accounted = reach([...roots, ...entries], () => false);
  roots.push(...[...module.slots.values()].filter((it) => !accounted.has(it)));
  const base = reach(roots.filter((it) => !entries.has(it)), (it) => entries.has(it));
  const done = [{ name: "base", after: [], entries: [], nodes: base }];
  for (const share of shares) {
    const earlier = done.filter((it) => share.after.includes(it.name));
    const isBoundary = (node) => entries.has(node) || earlier.some((it) => it.nodes.has(node));
    const nodes = reach(share.entries, isBoundary);
    // A browser cannot inline a call into another module, so a busy part has its own copies of small functions.
    for (const id of nodes) {
      for (const callee of functionsNamedIn(module.functions.get(id)?.text ?? "")) {
        const { isImport, text } = module.functions.get(callee);
        if (base.has(callee) && !isImport && text.split("\n").length <= share.copies) nodes.add(callee);
      }
    }
    done.push({ ...share, nodes });
  }
  return done.map(({ nodes, ...share }) => ({
    ...share,
    members: new Set([...nodes].filter((it) => typeof it === "string")),
    data: [...nodes].filter((it) => typeof it !== "string"),
  }));
}
