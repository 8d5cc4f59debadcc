//! Names the build, so that the page can tell a worker of another release, and sets how the binaries are linked.

#[path = "build/worker_sources.rs"]
mod worker_sources;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;
use std::{env, io};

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
    Ok(())
}
