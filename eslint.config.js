import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["**/*.ts"] })),
  { files: ["web/**/*.js", "bench/*.js"], languageOptions: { globals: globals.node } },
  // Tests and the benchmark hand functions to the browser to run.
  { files: ["web/tests/**/*.js", "bench/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["public/parts.js"], languageOptions: { globals: globals.browser } },
  { files: ["public/worker-loader.js"], languageOptions: { globals: { ...globals.worker, wasm_bindgen: "readonly" } } },
];
