// Keeps one whole release for use offline. web/offline.js puts RELEASE, its id and its files' hashes, before this.
/* global RELEASE, self, caches, fetch, Response, URL */

const { scope } = self.registration;
// Other copies of Warren on the same host share the caches.
const PREFIX = `warren ${scope} `;
const CACHE = PREFIX + RELEASE.id;
const FILES = Object.entries(RELEASE.files);

self.addEventListener("install", (event) => event.waitUntil(FILES.length > 0 ? store() : self.skipWaiting()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
// A new release waits until the user accepts it, or has closed every tab of the old one.
self.addEventListener("message", () => self.skipWaiting());
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  const file = address.slice(scope.length) || "index.html";
  if (event.request.method === "GET" && address.startsWith(scope) && Object.hasOwn(RELEASE.files, file)) {
    event.respondWith(caches.match(scope + file, { cacheName: CACHE }).then((kept) => kept ?? fetch(event.request)));
  }
});

/** Stores all of the release or none: a file of another build, as during an upload, fails its hash. */
async function store() {
  const cache = await caches.open(CACHE);
  const fetched = await Promise.all(FILES.map(async ([file, integrity]) => [file, await download(file, integrity)]));
  await Promise.all(fetched.map(([file, response]) => cache.put(file, response)));
}

/** @type {(file: string, integrity: string) => Promise<Response>} */
async function download(file, integrity) {
  const from = (address) => fetch(address, { integrity, cache: "no-cache" });
  if (file !== "index.html") return from(file);
  // A host may serve the page under either address alone, or redirect one to the other.
  const page = await from(file).catch(() => from(scope));
  // A copy, since a page cannot be opened from a stored redirect.
  return new Response(await page.blob(), { headers: page.headers });
}

async function takeOver() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}
