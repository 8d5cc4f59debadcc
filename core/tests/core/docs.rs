//! The specs in the manual.

use warren_core::Spec;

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

#[test]
fn every_while_program_is_well_formed() {
    let pages = files_in("../docs");
    let programs: Vec<&str> = pages.iter().flat_map(|page| page.split("```while\n").skip(1)).collect();
    for program in &programs {
        assert_eq!(Spec::with_program("", program.split("```").next().unwrap()).program_diagnostics(), []);
    }
    assert!(programs.len() >= 2);
}
