//! Names the build, so that the page can tell a worker of another release, and sizes the worker's stack.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

/// Everything that decides what the worker answers.
const WORKER_SOURCES: [&str; 3] = ["../core/src", "src/protocol.rs", "src/worker"];
/// The default is 1 MB, and evaluation recurses.
const WORKER_STACK_BYTES: usize = 16 << 20;

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for path in WORKER_SOURCES {
        println!("cargo::rerun-if-changed={path}");
        hash_contents(Path::new(path), &mut hasher)?;
    }
    println!("cargo::rustc-env=WARREN_BUILD={:016x}", hasher.finish());
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-link-arg-bin=worker=-zstack-size={WORKER_STACK_BYTES}");
    }
    Ok(())
}

fn hash_contents(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if !path.is_dir() {
        fs::read(path)?.hash(hasher);
        return Ok(());
    }
    let mut children = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    children.sort();
    children.iter().try_for_each(|child| hash_contents(child, hasher))
}
