//! The `wasm-bindgen` command, with only the options that Trunk passes.
//!
//! The published command comes with a test runner, whose web server and TLS library take most of its build time.
//! This calls the same library as it does.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let (mut bindgen, mut out_dir) = (Bindgen::new(), None);
    bindgen.typescript(true).omit_default_module_path(false);
    for argument in std::env::args().skip(1) {
        match argument.split_once('=').unwrap_or((&argument, "")) {
            ("--version", _) => {
                println!("wasm-bindgen {}", wasm_bindgen_shared::version());
                return Ok(());
            }
            ("--target", "web") => _ = bindgen.web(true)?,
            ("--target", "no-modules") => _ = bindgen.no_modules(true)?,
            ("--out-dir", folder) => out_dir = Some(folder.to_owned()),
            ("--out-name", name) => _ = bindgen.out_name(name),
            ("--no-typescript", _) => _ = bindgen.typescript(false),
            ("--no-demangle", _) => _ = bindgen.demangle(false),
            ("--keep-debug", _) => _ = bindgen.keep_debug(true),
            _ if argument.starts_with('-') => return Err(format!("{argument} needs the full wasm-bindgen-cli").into()),
            _ => _ = bindgen.input_path(&argument),
        }
    }
    Ok(bindgen.generate(out_dir.ok_or("--out-dir=FOLDER is missing")?)?)
}
