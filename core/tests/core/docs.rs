//! The specs in the manual.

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
