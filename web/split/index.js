// Cuts one binary of a release into parts, and optimises each. web/finish.js runs it, and public/parts.js loads them.
//
// Binaryen has a tool for this, `wasm-split`, but its npm package leaves that out.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import binaryen from "binaryen";
import { numberImports } from "./imports.js";
import { readModule } from "./module.js";
import { partition } from "./partition.js";
import { PARTS } from "./parts.js";
import { readReferences } from "./relocations.js";
import { writeModules } from "./write.js";

const { BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt } = binaryen.Features;
const FEATURES = BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | ReferenceTypes | SignExt;

const [binary, { TRUNK_STAGING_DIR: site, CARGO_TARGET_DIR: target }] = [process.argv[2], process.env];
const whole = join(site, readdirSync(site).find((it) => it.startsWith(binary) && it.endsWith("_bg.wasm")));

/** @type {(text: string, parts?: object[]) => Uint8Array} */
function build(text, parts) {
  const module = binaryen.parseText(text);
  module.setFeatures(FEATURES);
  if (!module.validate()) throw new Error(`A part of the ${binary} is not valid.`);
  module.optimize();
  if (parts) module.addCustomSection("parts", Buffer.from(JSON.stringify(parts)));
  const bytes = module.emitBinary();
  module.dispose();
  return bytes;
}

binaryen.setDebugInfo(true);
const glueFile = whole.replace(/_bg\.wasm$/, ".js");
const [moduleText, glue] = numberImports(binaryen.readBinary(readFileSync(whole)).emitText(), readFileSync(glueFile, "utf8"));
writeFileSync(glueFile, glue);
const module = readModule(moduleText);
const linked = readReferences(readFileSync(join(target, `wasm32-unknown-unknown/web/${binary}.wasm`)));
const shares = partition(module, linked, PARTS[binary]);
const [base, ...others] = writeModules(module, shares);

binaryen.setDebugInfo(false);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
binaryen.setGenerateStackIR(true);
binaryen.setOptimizeStackIR(true);
// More inlining would undo the likeness of functions, which gzip exploits.
binaryen.setOneCallerInlineMaxSize(20);
binaryen.setFlexibleInlineMaxSize(0);
const parts = others.map((text, at) => {
  const [{ name, after }, bytes] = [shares[at + 1], build(text)];
  const file = `${binary}-${name}-${createHash("sha256").update(bytes).digest("hex").slice(0, 16)}.wasm`;
  writeFileSync(join(site, file), bytes);
  return { name, after, file };
});
writeFileSync(whole, build(base, [{ name: "base" }, ...parts]));
