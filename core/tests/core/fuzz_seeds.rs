//! The fuzz targets, on their seeds whole and cut short, so that they cannot rot between runs of the fuzzer.

#[path = "../../../fuzz/src/lib.rs"]
mod targets;

use crate::{files_in, read};

fn each_cut(seeds: &[String], check: impl Fn(&str)) {
    assert!(!seeds.is_empty());
    for seed in seeds {
        let ends: Vec<usize> = seed.char_indices().map(|(at, _)| at).collect();
        [ends[ends.len() / 3], ends[2 * ends.len() / 3], seed.len()].into_iter().for_each(|end| check(&seed[..end]));
    }
}

#[test]
fn specs() {
    let seeds = ["../public/examples", "../public/lessons", "analyses"].map(files_in).concat();
    each_cut(&seeds, |text| targets::spec::check(text.as_bytes()));
}

#[test]
fn programs() {
    each_cut(&["../public/programs", "../fuzz/programs"].map(files_in).concat(), targets::program::check);
    each_cut(&files_in("../public/lazy"), targets::lazy::check);
}

#[test]
fn links() {
    each_cut(&[read("../fuzz/links/everything.json")], |text| targets::link::check(text.as_bytes()));
}
