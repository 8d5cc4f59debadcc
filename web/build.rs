//! Names the build, so that the page can tell a worker of another release, sets how the binaries are linked, and
//! compiles the manual.

#[path = "build/glossary.rs"]
mod glossary;
#[path = "build/manual.rs"]
mod manual;
#[path = "build/worker_sources.rs"]
mod worker_sources;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

/// The default is 1 MB, and evaluation recurses.
const WORKER_STACK_BYTES: usize = 16 << 20;

fn main() -> io::Result<()> {
    let (root, mut hasher) = (Path::new(".."), DefaultHasher::new());
    for path in worker_sources::hash(root, &mut hasher)? {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    // `worker.js` fits only the module that it was made with, and another compiler makes another module.
    let compiler = env::var_os("RUSTC").unwrap_or("rustc".into());
    Command::new(compiler).arg("--version").output()?.stdout.hash(&mut hasher);
    println!("cargo::rustc-env=WARREN_BUILD={:016x}", hasher.finish());
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-link-arg-bin=worker=-zstack-size={WORKER_STACK_BYTES}");
        // They tell `web/split/` what each function refers to.
        println!("cargo::rustc-link-arg-bins=--emit-relocs");
    }
    let (docs, out) = (root.join("docs"), env::var_os("OUT_DIR").expect("Cargo sets it"));
    println!("cargo::rerun-if-changed={}", docs.display());
    fs::write(Path::new(&out).join("manual.rs"), manual::compile(&docs)?)?;
    fs::write(Path::new(&out).join("glossary.rs"), glossary::compile(&fs::read_to_string(docs.join("glossary.md"))?))
}
