//! Input past the limits ends in a clear answer, within 2 GB. `web/tests/limits.test.js` tries the same in WebAssembly.
//!
//! Each case in `oversized.json` is texts, each repeated so often, with `$i` counting from 0 and `$j` from 1.

#![cfg(target_os = "linux")]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

#[test]
fn each_case_is_answered_under_a_memory_cap() {
    for case in serde_json::from_str::<Vec<Value>>(include_str!("oversized.json")).unwrap() {
        let mut text = String::new();
        for part in case["parts"].as_array().unwrap() {
            let (piece, count) = (part[0].as_str().unwrap(), part[1].as_u64().unwrap() as usize);
            let numbered = |i: usize| piece.replace("$i", &i.to_string()).replace("$j", &(i + 1).to_string());
            text += &if piece.contains('$') { (0..count).map(numbered).collect() } else { piece.repeat(count) };
        }
        let arguments = if case["while"] == true { "analyse constant-propagation -" } else { "check -" };
        let mut command = Command::new("sh");
        command.args(["-c", &format!("ulimit -v 2000000; exec \"$0\" {arguments}"), env!("CARGO_BIN_EXE_warren")]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A file that is far too large is not read to its end.
        let _ = child.stdin.take().unwrap().write_all(text.as_bytes());
        let output = child.wait_with_output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        let start: String = said.chars().take(600).collect();
        assert!(matches!(output.status.code(), Some(0..=2)), "{case}: {}\n{start}", output.status);
        assert!(said.contains(case["says"].as_str().unwrap()), "{case}\n{start}");
    }
}
