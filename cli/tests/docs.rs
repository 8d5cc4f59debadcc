//! The commands and the links in the manual. The core's tests check its specs and programs.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn pages() -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(root().join("docs")).unwrap().map(|it| it.unwrap().path());
    let paths = paths.filter(|it| it.extension().unwrap() == "md").chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// What lies between each `start` and the next `end`.
fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split(end).next().unwrap())
}

/// The output of a shell command that must succeed.
fn shell(command: &str, input: &str) -> String {
    let script = format!("warren() {{ \"$0\" \"$@\"; }}; printf %s \"$1\" | {command}");
    let output =
        Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_warren"), input]).current_dir(root()).output();
    let output = output.unwrap();
    assert!(output.status.success(), "{command}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_command_succeeds() {
    let pages = pages();
    let lines = pages.iter().flat_map(|(_, text)| between(text, "```sh\n", "```")).flat_map(str::lines);
    let outputs: Vec<String> = lines.filter(|it| it.starts_with("warren ")).map(|it| shell(it, "")).collect();
    assert!(outputs.len() >= 5 && outputs.iter().all(|it| !it.is_empty()));
}

#[test]
fn every_command_is_listed_with_flags_that_it_has() {
    let (page, help) = (fs::read_to_string(root().join("docs/cli.md")).unwrap(), shell("warren --help", ""));
    let listing = between(&help, "Commands:\n", "\n\n").next().unwrap();
    for name in listing.lines().filter_map(|it| it.split_whitespace().next()).filter(|&it| it != "help") {
        let row = format!("\n| `warren {name} ");
        let usage = between(&page, &row, "`").next().unwrap_or_else(|| panic!("`{name}` is not listed"));
        let help = shell(&format!("warren {name} --help"), "");
        for flag in usage.split([' ', '[', ']']).filter(|it| it.starts_with("--")) {
            assert!(help.contains(flag), "`{name}` has no `{flag}`");
        }
    }
}

#[test]
fn the_chains_of_the_widening_example_are_as_printed() {
    let page = fs::read_to_string(root().join("docs/iteration.md")).unwrap();
    let spec = between(&page, "```lat\n", "```").last().unwrap();
    let table = between(&page, "| `warren iterate FILE count …`", "\n\n").next().unwrap();
    assert_eq!(table.lines().count(), 6);
    for row in table.lines().skip(2) {
        let [_, flags, chain, _] = row.split('|').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let output = shell(&format!("warren iterate - count {}", flags.split('`').nth(1).unwrap_or("")), spec);
        let mut rest = output.as_str();
        for value in chain.split('`').skip(1).step_by(2) {
            rest = rest.split_once(value).unwrap_or_else(|| panic!("{row}\n{output}")).1;
        }
    }
}

#[test]
fn every_link_leads_somewhere() {
    let anchor = |heading: &str| {
        heading.trim().to_lowercase().replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for (path, text) in pages() {
        for link in between(&text, "](", ")").filter(|it| !it.starts_with("http")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{path:?}: {link}");
            if !section.is_empty() {
                let target = fs::read_to_string(target).unwrap();
                let mut headings = target.lines().filter_map(|it| it.strip_prefix('#'));
                assert!(headings.any(|it| anchor(it.trim_start_matches('#')) == section), "{path:?}: {link}");
            }
        }
    }
}
