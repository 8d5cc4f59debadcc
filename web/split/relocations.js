// Reads from the linker's output what each function and each piece of data refers to. The format is that of
// Linking.md in WebAssembly's tool conventions.

/**
 * @typedef {{ names: string[], targets: Item[], start?: number, end?: number }} Item a function, or data with addresses
 */

const SECTION = { custom: 0, code: 10, data: 11 };
const SYMBOL = { function: 0, data: 1, section: 3 };
const [SYMBOL_TABLE, UNDEFINED, EXPLICIT_NAME] = [8, 0x10, 0x40];
/** The kinds of relocation that take a function's address, and those that take the address of data. */
const [OF_FUNCTION, OF_DATA] = [[1, 2], [3, 4, 5]];
/** Those that name a function to call, a type, a global or a table. */
const OF_INDEX = [0, 6, 7, 20];

class Reader {
  at = 0;

  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** @returns {number} */
  number() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
      if (!(byte & 0x80)) return value;
    }
  }

  /** @returns {Buffer} */
  chunk() {
    const size = this.number();
    return this.bytes.subarray(this.at, (this.at += size));
  }

  /** @type {<T>(read: (reader: Reader) => T) => T[]} */
  list(read) {
    return Array.from({ length: this.number() }, () => read(this));
  }

  /** @returns {[number, Reader][]} */
  sections() {
    const all = [];
    while (this.at < this.bytes.length) all.push([this.number(), new Reader(this.chunk())]);
    return all;
  }
}

/** @type {(reader: Reader) => { kind: number, name?: string, index?: number, offset?: number, size?: number }} */
function symbol(reader) {
  const [kind, flags] = [reader.number(), reader.number()];
  if (kind === SYMBOL.data) {
    const name = String(reader.chunk());
    return flags & UNDEFINED ? { kind, name } : { kind, name, index: reader.number(), offset: reader.number(), size: reader.number() };
  }
  const hasName = kind !== SYMBOL.section && (!(flags & UNDEFINED) || flags & EXPLICIT_NAME);
  return { kind, index: reader.number(), name: hasName ? String(reader.chunk()) : undefined };
}

/** @type {(reader: Reader) => { offset: number, symbol: number }[]} */
function addressesTaken(reader) {
  reader.number();
  return reader.list(() => {
    const [kind, offset, symbol] = [reader.number(), reader.number(), reader.number()];
    if (OF_DATA.includes(kind)) reader.number();
    else if (!OF_FUNCTION.includes(kind) && !OF_INDEX.includes(kind)) throw new Error(`Unknown relocation ${kind}.`);
    return OF_INDEX.includes(kind) ? [] : { offset, symbol };
  }).flat();
}

/**
 * `loose` is what is referred to from data that no symbol covers.
 *
 * @type {(binary: Buffer) => { functions: Item[], data: Item[], loose: Item[] }}
 */
export function readReferences(binary) {
  const named = new Reader(binary.subarray(8)).sections().map(([id, it]) => [id === SECTION.custom ? String(it.chunk()) : id, it]);
  const sections = new Map(named);
  const linking = sections.get("linking");
  linking.number();
  const symbols = new Map(linking.sections()).get(SYMBOL_TABLE).list(symbol);

  const bodies = sections.get(SECTION.code).list((it) => ({ size: it.chunk().length, end: it.at }));
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(binary)).filter((it) => it.kind === "function").length;
  const functions = Array.from({ length: imported + bodies.length }, () => ({ names: [], targets: [] }));
  // A segment is a flag, `i32.const`, its address, `end` and its bytes.
  const segments = sections.get(SECTION.data).list((it) => {
    const [, , address] = [it.number(), it.number(), it.number(), it.number()];
    const size = it.chunk().length;
    return { address, start: it.at - size, end: it.at };
  });
  const items = symbols.map(({ kind, name, index, offset, size }) => {
    if (kind === SYMBOL.function) functions[index].names.push(name);
    if (kind === SYMBOL.function) return functions[index];
    // Data that starts as zeros is in no segment, and refers to nothing.
    const start = kind === SYMBOL.data ? segments[index]?.address + offset : NaN;
    return Number.isNaN(start) ? undefined : { names: [name], targets: [], start, end: start + size };
  });

  for (const { offset, symbol } of addressesTaken(sections.get("reloc.CODE"))) {
    if (items[symbol]) functions[imported + bodies.findIndex((it) => offset < it.end)].targets.push(items[symbol]);
  }
  const [data, loose] = [items.filter((it) => it?.start !== undefined), []];
  for (const { offset, symbol } of addressesTaken(sections.get("reloc.DATA")).filter((it) => items[it.symbol])) {
    const segment = segments.find((it) => offset < it.end);
    const address = segment.address + offset - segment.start;
    const holders = data.filter((it) => it.start <= address && address < it.end);
    for (const targets of holders.length > 0 ? holders.map((it) => it.targets) : [loose]) targets.push(items[symbol]);
  }
  return { functions, data, loose };
}
