// Finds and starts Chromium. Run as a program, this tells by its exit status whether there is one.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_APPS = ["Chromium", "Google Chrome"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

/** @returns {string | undefined} */
function findChromium() {
  const { WARREN_CHROMIUM, PATH = "" } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return (WARREN_CHROMIUM ? [WARREN_CHROMIUM] : [...onPath, ...MAC_APPS]).find((path) => existsSync(path));
}

/** @returns {Promise<import("playwright-core").Browser>} */
export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is missing. Install it, or set WARREN_CHROMIUM to its path.");
  // With scroll bars, which take up room for real users too.
  return chromium.launch({ executablePath, args: ["--disable-quic"], ignoreDefaultArgs: ["--hide-scrollbars"] });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = findChromium() ? 0 : 1;
