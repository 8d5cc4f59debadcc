// Bundles the editor, the styles and their fonts into target/bundle, where index.html picks them up.
// Trunk runs this before each build.

import { copyFile, mkdir, rm } from "node:fs/promises";
import { build } from "esbuild";

const outdir = "target/bundle";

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
  logLevel: "warning",
});

// Each bundled package's licence ships with it.
const packages = Object.keys(metafile.inputs).flatMap(
  (input) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? [],
);
await mkdir(`${outdir}/licences`);
for (const name of new Set(packages)) {
  const file = name.replace("@", "").replace("/", "-");
  await copyFile(`node_modules/${name}/LICENSE`, `${outdir}/licences/${file}.txt`);
}
