//! The specs in the manual.

use warren_core::Spec;
use warren_core::lazy::Lazy;

use crate::{check, files_in, read};

#[test]
fn every_example_is_well_formed_and_its_assertions_hold() {
    let mut examples = 0;
    for page in files_in("../docs").into_iter().chain([read("../README.md")]) {
        for block in page.split("```lat\n").skip(1) {
            let report = check(block.split("```").next().unwrap());
            assert!(
                report.diagnostics.is_empty() && report.assertions.iter().all(|it| it.holds == Some(true)),
                "{block}"
            );
            examples += 1;
        }
    }
    assert!(examples >= 5);
}

fn blocks(language: &str) -> Vec<String> {
    let (pages, fence) = (files_in("../docs"), format!("```{language}\n"));
    let all = pages.iter().flat_map(|page| page.split(&fence).skip(1));
    let all: Vec<String> = all.map(|rest| rest.split("```").next().unwrap().to_owned()).collect();
    assert!(!all.is_empty());
    all
}

#[test]
fn every_program_is_well_formed() {
    for program in blocks("while") {
        assert_eq!(Spec::with_program("", &program).program_diagnostics(), []);
    }
    for program in blocks("lazy") {
        assert_eq!(Lazy::new(&program).err(), None);
    }
}
