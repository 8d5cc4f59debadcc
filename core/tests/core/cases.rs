//! The specs in `tests/cases/`, against their model-written answers.

use serde_json::Value;

use crate::{case, check, param};

fn holds_for_every(column: &str) {
    let expected: Value = serde_json::from_str(&case("expected.json")).unwrap();
    let mut compared = 0;
    for (file, params) in expected.as_object().unwrap() {
        let report = check(&case(file));
        assert_eq!(report.diagnostics, []);
        assert!(report.assertions.iter().all(|it| it.holds == Some(true)));
        for (path, properties) in params.as_object().unwrap() {
            let found = serde_json::to_value(param(&report, path)).unwrap();
            for (property, tokens) in properties.as_object().unwrap() {
                assert_eq!(found[property].is_null(), tokens.is_null(), "{file} {path} {property}");
                if let Some(token) = tokens.get(column) {
                    assert_eq!(&found[property][column], token, "{file} {path} {property}");
                    compared += 1;
                }
            }
        }
    }
    assert_eq!(compared, case("expected.json").matches(&format!("\"{column}\"")).count());
}

#[test]
fn actual_tokens() {
    holds_for_every("actual");
}

#[test]
fn paper_tokens() {
    holds_for_every("paper");
}

#[test]
fn extended_tokens() {
    holds_for_every("extended");
}
