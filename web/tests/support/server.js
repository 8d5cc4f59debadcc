// Serves dist/ on loopback under a sub-path, as a course's web space would.

import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

export const DIST = new URL("../../../dist/", import.meta.url);
const SUB_PATH = "/courses/analysis/";
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * @param {URL} folder a copy of the site, for a test that changes it
 * @param {(path: string) => number | undefined} refusal for a host that answers a path in the site with 404, or with 301
 * to the site's folder
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serveDist(folder = DIST, refusal = () => undefined) {
  if (!existsSync(new URL("index.html", folder))) throw new Error("There is no site in dist/. Run scripts/dist first.");
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const status = refusal(pathname.slice(SUB_PATH.length));
    if (status) return response.writeHead(status, { location: SUB_PATH }).end();
    const file = pathname.slice(SUB_PATH.length) || "index.html";
    const body = pathname.startsWith(SUB_PATH) && (await readFile(new URL(`./${file}`, folder)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "text/plain" });
    response.end(body || "Not found");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, close };
}
