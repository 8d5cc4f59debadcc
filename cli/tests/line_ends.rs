//! A file reads the same in a terminal, whatever ends its lines.

use std::io::Write;
use std::process::{Command, Stdio};

fn printed(arguments: &[&str], input: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_warren"));
    command.args(arguments).env_remove("CLICOLOR_FORCE");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

fn assert_same_with_any_line_end(arguments: &[&str], spec: &str, parts: &[&str]) {
    let expected = printed(arguments, spec);
    assert!(parts.iter().all(|it| expected.contains(it)), "{expected}");
    for end in ["\r", "\r\n"] {
        assert_eq!(printed(arguments, &spec.replace('\n', end)), expected, "{end:?}");
    }
}

#[test]
fn explain_shows_the_lines_of_blame_and_fixes() {
    let spec = "-- A comment\nlattice L = flat { a, b }\n\ndef f (x: L): L =\n  if x <= a then a\n  else x\n";
    assert_same_with_any_line_end(&["explain", "-", "f"], spec, &["lost:", "fix:", "<stdin>:5:"]);
}

#[test]
fn an_error_over_several_lines_shows_each() {
    let spec = "lattice L = flat { a, b }\ndef f (x: L): L =\n  (x,\n   x)\n";
    assert_same_with_any_line_end(&["check", "-"], spec, &["error", "\n3 |", "\n4 |"]);
}
