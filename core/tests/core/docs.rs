//! The specs in the manual.

use crate::{check, read};

#[test]
fn every_example_is_well_formed_and_its_assertions_hold() {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap();
    let pages =
        pages.map(|it| format!("../docs/{}", it.unwrap().file_name().display())).filter(|it| it.ends_with(".md"));
    let mut examples = 0;
    for page in pages.chain(["../README.md".to_owned()]) {
        for block in read(&page).split("```lat\n").skip(1) {
            let report = check(block.split("```").next().unwrap());
            assert!(
                report.diagnostics.is_empty() && report.assertions.iter().all(|it| it.holds == Some(true)),
                "{page}: {block}"
            );
            examples += 1;
        }
    }
    assert!(examples >= 5);
}
