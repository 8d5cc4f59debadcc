// Writes the service worker into a finished build, headed by the hash of each file.

import { createHash } from "node:crypto";
import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import { basename, join, sep } from "node:path";

const NAME = "service-worker.js";
const { TRUNK_STAGING_DIR: site, TRUNK_DIST_DIR: destination } = process.env;

/** @returns {string} */
const hash = (bytes) => createHash("sha256").update(bytes).digest("base64");

const files = {};
// scripts/serve builds into `served`. With no files listed, every request goes to the server.
if (basename(destination) !== "served") {
  for (const file of (await readdir(site, { recursive: true })).sort()) {
    const path = join(site, file);
    if (file !== NAME && (await stat(path)).isFile()) {
      files[file.replaceAll(sep, "/")] = `sha256-${hash(await readFile(path))}`;
    }
  }
}
const release = { id: hash(JSON.stringify(files)), files };
const code = await readFile(new URL(`../public/${NAME}`, import.meta.url), "utf8");
await writeFile(join(site, NAME), `const RELEASE = ${JSON.stringify(release)};\n${code}`);
