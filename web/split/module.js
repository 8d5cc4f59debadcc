// Reads the text that Binaryen prints of a module.

/**
 * @typedef {{ id: string, name: string, signature: string, text: string, isImport: boolean }} Func
 * @typedef {{ functions: Map<string, Func>, slots: Map<number, string>, table: string, fields: string[] }} Module
 */

const IDENTIFIER = String.raw`\$(?:"(?:[^"\\]|\\.)*"|[^\s()]+)`;
const FUNCTION_USE = new RegExp(String.raw`\((func|call|return_call|ref\.func|start) (${IDENTIFIER})`, "g");

/**
 * Functions get short ids, since their names would make up most of the text. `fields` are all else but the elements.
 *
 * @type {(text: string) => Module}
 */
export function readModule(text) {
  const [ids, names] = [new Map(), new Map()];
  const idOf = (name) => {
    if (!ids.has(name)) names.set(ids.set(name, `$f${ids.size}`).get(name), name.replace(/^\$"?|"$/g, ""));
    return ids.get(name);
  };
  const module = { functions: new Map(), slots: new Map(), table: "", fields: [] };
  const body = text.replace(/^ *;;.*\n/gm, "").trimEnd().slice(0, -1);
  for (const raw of body.split(/\n (?=\()/).slice(1)) {
    if (raw.startsWith("(elem")) {
      const [, table, first, list] = /^\(elem \S+ \(table (\S+)\) \(i32\.const (\d+)\) func (.*)\)\s*$/s.exec(raw);
      module.table = table;
      list.match(new RegExp(IDENTIFIER, "g")).forEach((name, at) => module.slots.set(Number(first) + at, idOf(name)));
    } else if (/^\((data|type)/.test(raw)) {
      module.fields.push(raw);
    } else {
      const field = raw.replace(FUNCTION_USE, (_, use, name) => `(${use} ${idOf(name)}`).replace(/\n +/g, "\n");
      const [, head, id, rest] = /^(\(import "[^"]*" "[^"]*" )?\(func (\S+?)(?=[\s)])(.*)/.exec(field) ?? [];
      const signature = rest?.match(/\((param|result) [^()]*\)/g)?.join(" ").replace(/\$\S+ /g, "") ?? "";
      if (id) module.functions.set(id, { id, name: names.get(id), signature, text: field, isImport: Boolean(head) });
      else module.fields.push(field);
    }
  }
  return module;
}

/** @type {(text: string) => string[]} */
export const functionsNamedIn = (text) => [...new Set(text.match(/\$f\d+/g))];
