// Starts the checker. The query names the page's build, and is passed on so that no cache serves another's files.
importScripts(`./parts.js${location.search}`, `./worker.js${location.search}`);
wasm_bindgen({ module_or_path: `./worker_bg.wasm${location.search}` }).catch((error) => reportError(error));

// A part that cannot be fetched is no crash.
addEventListener("error", (event) => {
  if (event.error?.name !== "NetworkError") return;
  event.preventDefault();
  postMessage("unloaded null");
});
