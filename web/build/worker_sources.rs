//! The files that the worker is made from.

use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Whole folders, so that a new file counts without being listed.
const SOURCES: [&str; 11] = [
    "Cargo.lock",
    "Cargo.toml",
    "core",
    "index.html",
    "public",
    "scripts/lib/rustc-here",
    "web/Cargo.toml",
    "web/build.rs",
    "web/finish.js",
    "web/split",
    "web/src",
];
/// The worker has none of these, and an edit to one should not rebuild it.
const LEFT_OUT: [&str; 3] = ["core/tests", "public/styles", "web/src/page"];

/// Feeds `hasher` the sources in the checkout at `root`, and returns their paths.
pub fn hash(root: &Path, hasher: &mut impl Hasher) -> io::Result<Vec<PathBuf>> {
    let (mut waiting, mut files) = (Vec::from(SOURCES.map(|it| root.join(it))), Vec::new());
    while let Some(path) = waiting.pop() {
        if path.is_file() {
            files.push(path);
        } else if !LEFT_OUT.iter().any(|it| path == root.join(it)) {
            for entry in fs::read_dir(&path)? {
                let entry = entry?;
                // Editors keep swap files and dangling links under hidden names.
                if !entry.file_name().as_encoded_bytes().starts_with(b".") {
                    waiting.push(entry.path());
                }
            }
        }
    }
    files.sort();
    for file in &files {
        fs::read(file)?.hash(hasher);
    }
    Ok(files)
}
