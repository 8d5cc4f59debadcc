// Bundles the editor, the styles, their fonts and the licences into target/bundle, where index.html picks them up.
// Trunk runs this before each build.

import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import subsetFont from "subset-font";
import { notices } from "./licences.js";

const outdir = "target/bundle";

/** What is kept of the code font. Other letters come from the reader's own fonts. */
const KEPT = [
  [0x20, 0x17f], // Latin
  [0x391, 0x3c9], // Greek
  [0x1d40, 0x1d40], // ᵀ
  [0x1d62, 0x1d62], // ᵢ
  [0x2010, 0x209c], // punctuation, superscripts and subscripts
  [0x2102, 0x2124], // ℕ, ℤ and the like
  [0x2190, 0x22ff], // arrows and mathematics
  [0x2318, 0x2318], // ⌘
  [0x25a0, 0x25cf], // shapes
  [0x2713, 0x2717], // ✓ and ✗
  [0x27c2, 0x27e9], // brackets
];

const smallerFont = {
  name: "smaller-font",
  setup(bundler) {
    bundler.onLoad({ filter: /dejavu-mono.*\.woff2$/ }, async ({ path }) => {
      const codes = KEPT.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
      const options = { targetFormat: "woff2", noHinting: true };
      const contents = await subsetFont(await readFile(path), String.fromCodePoint(...codes), options);
      return { contents, loader: "file" };
    });
  },
};

await rm(outdir, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { editor: "web/editor/index.ts", styles: "public/styles/index.css" },
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  target: ["chrome123", "firefox125", "safari17.5"],
  globalName: "WarrenEditor",
  loader: { ".woff2": "file" },
  assetNames: "fonts/[name]-[hash]",
  plugins: [smallerFont],
  logLevel: "warning",
});

const packages = Object.keys(metafile.inputs).flatMap(
  (input) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? [],
);
await mkdir(`${outdir}/licences`);
await writeFile(`${outdir}/licences/third-party.txt`, notices([...new Set(packages)]));
