// Writes the text of each part's module.
//
// The base has the memory, the globals and the table. In the table, a stub stands for each function of another part:
// it has that part loaded, which overwrites the slot, and then calls the slot.

import { shareConstants } from "./constants.js";
import { functionsNamedIn } from "./module.js";

/**
 * @typedef {import("./module.js").Module} Module
 * @typedef {import("./partition.js").Share} Share
 */

/** @type {(module: Module, shares: Share[]) => string[]} */
export function writeModules(module, shares) {
  const [base, ...parts] = shares;
  const slots = new Map(module.slots);
  const firstFree = Math.max(...slots.keys()) + 1;
  parts.flatMap((it) => it.entries).forEach((id, at) => slots.set(firstFree + at, id));
  const tableSize = Math.max(...slots.keys()) + 1;

  const readOnly = module.fields.find((it) => it.startsWith("(data $.rodata "));
  const constants = shareConstants(readOnly, shares);
  const state = module.fields.flatMap((field) => stateIn(field) ?? []);
  const exported = new Map(shares.map((it) => [it.name, new Map()]));
  const imports = parts.map((part) => {
    const called = functionsNamedIn([...part.members].map((id) => module.functions.get(id).text).join());
    const importOf = (id) => {
      // Failing an earlier part, it is the entry of another, for which the base has a stub.
      const from = (shares.find((it) => part.after.includes(it.name) && it.members.has(id)) ?? base).name;
      const names = exported.get(from);
      if (!names.has(id)) names.set(id, names.size.toString(36));
      return `(import "${from}" "${names.get(id)}" (func ${id} ${module.functions.get(id).signature}))`;
    };
    return called.filter((id) => !part.members.has(id)).map(importOf);
  });
  const exportsOf = ({ name }) => [...exported.get(name)].map(([id, as]) => `(export "${as}" (func ${id}))`);
  const codeOf = ({ members }) => byShape([...members].map((id) => module.functions.get(id)));
  const elements = (held) => runs(held).map(([first, ids]) => `(elem (table ${module.table}) (i32.const ${first}) func ${ids.join(" ")})`);

  const stubbed = new Map([...slots].filter(([, id]) => !base.members.has(id)).map(([slot, id]) => [id, slot]));
  const stubs = [...stubbed].map(([id, slot]) => stub(module, id, slot, shares.findIndex((it) => it.members.has(id))));
  const resized = (field) => field.replace(/^(\(table \S+) \d+ \d+ funcref/, `$1 ${tableSize} ${tableSize} funcref`);
  const ofBase = [
    ...codeOf(base).filter((it) => it.isImport).map((it) => it.text),
    ...module.fields.filter((it) => it !== readOnly).map(resized),
    ...constants[0],
    ...state.map(({ kind, id }, at) => `(export "_${at}" (${kind} ${id}))`),
    ...exportsOf(base),
    ...elements([...slots]),
    ...codeOf(base).filter((it) => !it.isImport).map((it) => it.text),
    ...stubs,
  ];
  const ofPart = (part, at) => [
    ...module.fields.filter((it) => it.startsWith("(type")),
    ...state.map(({ kind, id, type }, number) => `(import "base" "_${number}" (${kind} ${id} ${type}))`),
    ...imports[at],
    ...constants[at + 1],
    ...exportsOf(part),
    ...elements([...slots].filter(([, id]) => part.members.has(id))),
    ...codeOf(part).map((it) => it.text),
  ];
  return [ofBase, ...parts.map(ofPart)].map((fields) => `(module\n${fields.join("\n")})`);
}

/**
 * Puts functions with the same instructions side by side, which gzip rewards.
 *
 * @type {(functions: import("./module.js").Func[]) => import("./module.js").Func[]}
 */
function byShape(functions) {
  const shaped = functions.map((it) => ({ it, shape: it.text.slice(0, 8000).replace(/\$\w+|-?\d+/g, "") }));
  return shaped.sort((a, b) => (a.shape > b.shape) - (a.shape < b.shape)).map(({ it }) => it);
}

/**
 * A memory, table or global, with the type under which a part imports it.
 *
 * @type {(field: string) => { kind: string, id: string, type: string } | undefined}
 */
function stateIn(field) {
  const [, kind, id, rest] = /^\((memory|table|global) (\S+) (.*)\)\s*$/.exec(field) ?? [];
  if (kind === "global") return { kind, id, type: /^(\(mut \w+\)|\w+)/.exec(rest)[0] };
  return kind && { kind, id, type: kind === "table" ? `0 ${rest.split(" ").at(-1)}` : "0" };
}

/** @type {(module: Module, id: string, slot: number, part: number) => string} */
function stub({ functions, table }, id, slot, part) {
  const need = [...functions.values()].find((it) => it.isImport && it.text.includes("__wbg_needPart_"));
  const { signature } = functions.get(id);
  const params = [...signature.matchAll(/\(param ([^)]*)\)/g)].flatMap(([, types]) => types.split(" "));
  const operands = params.map((_, at) => `(local.get ${at})`).join(" ");
  const call = `(call_indirect ${table} ${signature} ${operands} (i32.const ${slot}))`;
  return `(func ${id} ${signature} (call ${need.id} (i32.const ${part})) ${call})`;
}

/**
 * Groups slots that follow one another, each group under its first.
 *
 * @type {(slots: [number, string][]) => [number, string[]][]}
 */
function runs(slots) {
  const groups = [];
  for (const [slot, id] of slots) {
    const last = groups.at(-1);
    if (last && last[0] + last[1].length === slot) last[1].push(id);
    else groups.push([slot, [id]]);
  }
  return groups;
}
