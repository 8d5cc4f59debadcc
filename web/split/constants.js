// Shares out the read-only data among the parts. Data that can change stays in the base.

/** @typedef {import("./partition.js").Share} Share */

/** A gap shorter than this costs less to copy than a new segment does. */
const MIN_GAP = 12;

/**
 * The segments of each share, for the `.rodata` field of the whole module.
 *
 * @type {(field: string, shares: Share[]) => string[][]}
 */
export function shareConstants(field, shares) {
  const escaped = { n: "\n", r: "\r", t: "\t" };
  const unescape = (_, hex, letter) => (hex ? String.fromCharCode(parseInt(hex, 16)) : (escaped[letter] ?? letter));
  const [, digits, string] = /\(i32\.const (\d+)\) "(.*)"\)\s*$/s.exec(field);
  const [first, bytes] = [Number(digits), Buffer.from(string.replace(/\\(?:([0-9a-f]{2})|(.))/g, unescape), "latin1")];
  const [ofBase, ...ofParts] = shares.map(({ data }) => {
    const used = new Uint8Array(bytes.length);
    for (const { start, end } of data.filter((it) => it.start >= first)) used.fill(1, start - first, end - first);
    return used;
  });
  const segment = (contents, at) => `(data (i32.const ${first + at}) "${contents.toString("hex").replace(/../g, "\\$&")}")`;
  const kept = bytes.map((byte, at) => (ofBase[at] || !ofParts.some((it) => it[at]) ? byte : 0));
  const segmentsOf = (used) => stretches(used).map(([start, end]) => segment(bytes.subarray(start, end), start));
  return [[segment(kept, 0)], ...ofParts.map(segmentsOf)];
}

/** @type {(used: Uint8Array) => [number, number][]} */
function stretches(used) {
  const found = [];
  used.forEach((isUsed, at) => {
    if (isUsed && at - found.at(-1)?.[1] < MIN_GAP) found.at(-1)[1] = at + 1;
    else if (isUsed) found.push([at, at + 1]);
  });
  return found;
}
