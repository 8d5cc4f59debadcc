// The scripts' set-up, in the surroundings that users have. Tools are replaced by a few lines of shell.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SET_UP = "set -euo pipefail; source scripts/lib/setup.sh;";

/** @type {(command: string, tools: Record<string, string>, variables?: object) => { status: number, stdout: string, stderr: string }} */
function run(command, tools, variables = {}) {
  const folder = mkdtempSync(join(tmpdir(), "warren-"));
  for (const [name, code] of Object.entries(tools)) writeFileSync(join(folder, name), `#!/bin/sh\n${code}\n`, { mode: 0o755 });
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, WARREN_CACHE: folder, ...variables };
  // With a socket for its input, Bash may read ~/.bashrc, which would put the real tools first again.
  const outcome = spawnSync("bash", ["--norc", "-c", command], { cwd: ROOT, env, encoding: "utf8" });
  rmSync(folder, { recursive: true });
  return outcome;
}

test("Trunk gets NO_COLOR in the one spelling that it takes", () => {
  const seen = (NO_COLOR) =>
    run(`${SET_UP} wasm_env=(A=1); exec_trunk build`, { trunk: 'printf %s "${NO_COLOR-unset}"' }, { NO_COLOR }).stdout;
  assert.deepEqual(["1", "yes", "true", "", undefined].map(seen), ["true", "true", "true", "unset", "unset"]);
});

test("FORCE_COLOR and CDPATH do not upset the set-up", () => {
  const variables = { FORCE_COLOR: "1", NO_COLOR: undefined, CDPATH: "." };
  const { status, stderr } = run(`${SET_UP} need_node_modules`, { cmp: "true" }, variables);
  assert.deepEqual([status, stderr], [0, ""]);
});

test("too old a Rust is named at once, with the version that the manual gives", () => {
  const manual = readFileSync(join(ROOT, "docs/setup.md"), "utf8");
  const cargo = (version) => ({ cargo: `echo "cargo ${version} (0 2025-01-01)"` });
  for (const [script, old, needed] of [
    ["dist", "1.87.0", "1.88"],
    ["check-install", "1.89.0", "1.90"],
    ["test", "1.89.0", "1.90"],
  ]) {
    const { status, stderr } = run(`scripts/${script}`, cargo(old));
    assert.equal(status, 1);
    assert.ok(stderr.includes(`needs Rust ${needed} or later, and Cargo here is ${old}`), stderr);
    assert.ok(manual.includes(`Rust ${needed}`));
  }
  for (const version of ["1.90.0", "1.100.0-nightly"]) {
    assert.equal(run(`${SET_UP} need_rust_to_package`, cargo(version)).status, 0);
  }
});

test("on Windows the scripts point to WSL", () => {
  const { status, stderr } = run("scripts/dist", { uname: "echo MINGW64_NT-10.0" });
  assert.equal(status, 1);
  assert.match(stderr, /inside WSL 2/);
});

test("Trunk comes from conda-forge where that works, and is built otherwise", () => {
  // Each stands in for an installer, and leaves a `trunk` that gives the right version.
  const installs = (folder) =>
    `echo "$0 $*" >&2; mkdir -p "${folder}"; printf '#!/bin/sh\\necho trunk 0.21.14' >"${folder}/trunk"; chmod +x "${folder}/trunk"`;
  const cargo = installs("$WARREN_CACHE/tools/bin");
  const twice = `${SET_UP} PATH=$cache/tools/bin:$PATH; need_trunk; need_trunk; trunk --version`;
  const used = (micromamba) => {
    const { stdout, stderr } = run(twice, { trunk: "echo trunk 0.1.0", cargo, micromamba });
    assert.equal(stdout, "trunk 0.21.14\n");
    return stderr.match(/micromamba create|cargo install/g);
  };
  assert.deepEqual(used(installs("$WARREN_CACHE/conda/bin")), ["micromamba create"]);
  assert.deepEqual(used("exit 1"), ["cargo install"]);
});
