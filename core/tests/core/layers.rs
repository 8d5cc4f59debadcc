//! `docs/architecture.md` against the imports. Its tables list each part after all those that it uses.

use std::fs;
use std::path::{Path, PathBuf};

use crate::read;

fn core() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The rows of the first table under a heading, each cell as the names that it has in backticks.
fn table(heading: &str) -> Vec<Vec<Vec<String>>> {
    let page = read("../docs/architecture.md");
    let lines = page.split(heading).nth(1).unwrap().lines().skip_while(|it| !it.starts_with('|'));
    let names = |cell: &str| cell.split('`').skip(1).step_by(2).map(str::to_owned).collect();
    lines.take_while(|it| it.starts_with('|')).skip(2).map(|row| row.split('|').skip(1).map(names).collect()).collect()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().to_owned()
}

fn sorted(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut names: Vec<String> = names.into_iter().collect();
    names.sort();
    names
}

/// All the code in a file or folder, without comments.
#[expect(clippy::disallowed_methods, reason = "the core reads no files, but its tests do")]
fn code(path: &Path) -> String {
    if path.is_dir() {
        return entries(path).iter().map(|it| code(it)).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(|it| !it.trim_start().starts_with("//")).flat_map(|it| [it, "\n"]).collect()
}

#[test]
fn each_part_uses_just_the_earlier_parts_that_are_listed() {
    let rows = table("\n## The parts of the core\n");
    let parts: Vec<String> = rows.iter().map(|row| row[0][0].clone()).collect();
    let crates = entries(core()).into_iter().filter(|it| it.join("Cargo.toml").exists());
    assert_eq!(sorted(parts.clone()), sorted(crates.map(|it| stem(&it))));
    for (at, row) in rows.iter().enumerate() {
        let manifest = read(&format!("{}/Cargo.toml", parts[at]));
        let used =
            manifest.lines().filter_map(|it| Some(it.strip_prefix("warren-")?.split(['.', ' ']).next()?.to_owned()));
        assert_eq!(sorted(row[1].clone()), sorted(used), "{}", parts[at]);
        assert!(row[1].iter().all(|it| parts[..at].contains(it)), "{}", parts[at]);
    }
}

#[test]
fn each_module_of_the_spec_language_imports_only_earlier_ones() {
    let modules: Vec<String> = table("\n### The spec language\n").into_iter().flat_map(|row| row[0].clone()).collect();
    let paths: Vec<PathBuf> = entries(&core().join("spec/src")).into_iter().filter(|it| stem(it) != "lib").collect();
    assert_eq!(sorted(modules.clone()), sorted(paths.iter().map(|it| stem(it))));
    for path in paths {
        let later = &modules[modules.iter().position(|it| *it == stem(&path)).unwrap() + 1..];
        for rest in code(&path).split("crate::").skip(1) {
            let imported = if rest.starts_with('{') { rest.split(';').next() } else { rest.split([':', ';']).next() };
            let mut words = imported.unwrap().split(|it: char| !it.is_alphanumeric() && it != '_');
            assert_eq!(words.find(|word| later.iter().any(|it| it == word)), None, "in {}", stem(&path));
        }
    }
}
