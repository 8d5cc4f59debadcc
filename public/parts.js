// Loads the parts that web/split/ cuts out of the page and of the worker. A build that is not cut lists none.

self.WarrenParts = (() => {
  /** @type {{ name: string, after?: string[], file?: string }[]} */
  let parts = [];
  /** The exports of each part that is loaded, by its name. They are the imports of the later ones. */
  const loaded = {};
  const preloads = {};
  const named = (name) => parts.find((it) => it.name === name);

  /**
   * A call is under way, and WebAssembly cannot wait for a promise. Only a worker should get here, since the page
   * preloads its parts, and only a worker may wait for bytes as such.
   *
   * @type {(file: string) => BufferSource}
   */
  function fetchNow(file) {
    const [request, isWorker] = [new XMLHttpRequest(), !self.document];
    request.open("GET", file, false);
    if (isWorker) request.responseType = "arraybuffer";
    else request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    if (request.status !== 200) throw new DOMException(`${file} could not be fetched.`, "NetworkError");
    return isWorker ? request.response : Uint8Array.from(request.response, (letter) => letter.charCodeAt(0));
  }

  /** @type {(name: string) => void} */
  function need(name) {
    if (loaded[name]) return;
    const { after, file } = named(name);
    after.forEach(need);
    loaded[name] = new WebAssembly.Instance(new WebAssembly.Module(fetchNow(file)), loaded).exports;
  }

  /** @type {(name: string) => Promise<void>} */
  async function load(name) {
    const { after, file } = named(name);
    const [response] = await Promise.all([fetch(file), ...after.map(preload)]);
    loaded[name] = (await WebAssembly.instantiate(await response.arrayBuffer(), loaded)).instance.exports;
  }

  /** @type {(name: string) => Promise<void>} */
  async function preload(name) {
    if (loaded[name] || !named(name)) return;
    await (preloads[name] ??= load(name).finally(() => delete preloads[name]));
  }

  return {
    /** @type {(module: WebAssembly.Module, exports: WebAssembly.Exports) => void} */
    start(module, exports) {
      const [list] = WebAssembly.Module.customSections(module, "parts");
      parts = list ? JSON.parse(new TextDecoder().decode(list)) : [{ name: "base" }];
      loaded.base = exports;
    },
    /** @type {(number: number) => void} */
    needPart: (number) => need(parts[number].name),
    preload,
  };
})();
