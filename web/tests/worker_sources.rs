//! The name of a build, which keeps a cached worker of another release out.

#[path = "../build/worker_sources.rs"]
mod worker_sources;

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::Path;

fn name(root: &Path) -> u64 {
    let mut hasher = DefaultHasher::new();
    worker_sources::hash(root, &mut hasher).unwrap();
    hasher.finish()
}

#[test]
fn the_name_changes_with_all_that_the_worker_is_made_from() {
    let (checkout, copy) = (Path::new(".."), Path::new(env!("CARGO_TARGET_TMPDIR")).join("worker-sources"));
    _ = fs::remove_dir_all(&copy);
    let write = |file: &Path, contents: &[u8]| {
        fs::create_dir_all(copy.join(file).parent().unwrap()).unwrap();
        fs::write(copy.join(file), contents).unwrap();
    };
    for file in worker_sources::hash(checkout, &mut DefaultHasher::new()).unwrap() {
        write(file.strip_prefix(checkout).unwrap(), &fs::read(&file).unwrap());
    }
    assert_eq!(name(&copy), name(checkout));
    let changes_the_name = |file: &str| {
        let before = name(&copy);
        write(Path::new(file), b"edited");
        name(&copy) != before
    };
    for file in [
        "Cargo.lock",
        "core/Cargo.toml",
        "core/analyses/signs.lat",
        "core/src/lib.rs",
        "public/worker-loader.js",
        "web/src/a_new_module.rs",
        "web/src/assist.rs",
        "web/src/service.rs",
        "web/src/worker/main.rs",
    ] {
        assert!(changes_the_name(file), "{file}");
    }
    assert!(!changes_the_name("web/src/page/main.rs"));
}
