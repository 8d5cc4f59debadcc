//! The parts of a binary that a release fetches later. `web/split/` cuts them out, and `public/parts.js` loads them.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = WarrenParts)]
extern "C" {
    #[wasm_bindgen(js_name = start)]
    fn start_with(module: JsValue, exports: JsValue);

    #[wasm_bindgen(js_name = needPart)]
    fn need_part(number: u32);

    /// Loads a part in the background. Code that is called before its part is there waits for it.
    #[wasm_bindgen(js_name = preload)]
    pub fn preload(name: &str) -> js_sys::Promise;
}

/// Must come first in `main`.
pub fn start() {
    start_with(wasm_bindgen::module(), wasm_bindgen::exports());
    // Part 0 is the one that is running. The call keeps the import, which the stubs of the other parts use.
    need_part(0);
}
