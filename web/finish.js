// Trunk runs this after each build. It would run two hooks at the same time, and these steps must be in order.

import { execFile } from "node:child_process";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { transform } from "esbuild";
import { PARTS } from "./split/parts.js";

const { WARREN_RELEASE: isRelease, TRUNK_STAGING_DIR: site } = process.env;

if (isRelease) {
  await Promise.all(Object.keys(PARTS).map((binary) => promisify(execFile)(process.execPath, ["web/split", binary])));
  for (const glue of (await readdir(site)).filter((file) => /^(page-\w+|parts(-\w+)?|worker)\.js$/.test(file))) {
    const { code } = await transform(await readFile(join(site, glue), "utf8"), { minify: true });
    await writeFile(join(site, glue), code);
  }
}
await import("./offline.js");
