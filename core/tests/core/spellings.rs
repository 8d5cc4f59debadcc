//! Files as people save and type them. Each form is tried on every example of all three languages.

use serde_json::{Value, json};
use unicode_normalization::UnicodeNormalization;
use warren_core::lazy::Lazy;
use warren_core::run::{Kind, Request};
use warren_core::{ANALYSES, Diagnostic, Spec, decode};

use crate::files_in;

/// What is found in a text, without its places and sentences.
type Reader = fn(&str) -> Result<Value, Diagnostic>;

fn spec(text: &str) -> Result<Value, Diagnostic> {
    let report = Spec::new(text).rule_report();
    let functions = report.functions.iter().flat_map(|function| {
        let token = |it: &warren_core::report::ParamReport| it.extensionality.as_ref().map(|it| it.answer.extended);
        function
            .params
            .iter()
            .map(move |it| json!([function.name, it.name, it.monotonicity.answer.extended, token(it)]))
    });
    let (lattices, assertions) =
        (report.lattices.iter().map(|it| json!([it.name, it.summary])), report.assertions.iter());
    let found = functions.chain(lattices).chain(assertions.map(|it| json!(it.holds))).collect();
    report.diagnostics.into_iter().find(|it| it.severity == warren_core::Severity::Error).map_or(Ok(found), Err)
}

fn program(text: &str) -> Result<Value, Diagnostic> {
    let spec = Spec::with_program(ANALYSES[7].1, text);
    spec.program_diagnostics().first().cloned().map_or(Ok(()), Err)?;
    Ok(json!(spec.analyse(&Request::new(Kind::Analyse, "intervals"))?.labels))
}

fn lazy(text: &str) -> Result<Value, Diagnostic> {
    Ok(json!(Lazy::new(text)?.analyse(&Request::new(Kind::Strictness, "program"))?))
}

fn examples() -> Vec<(Reader, String)> {
    let folders: [(Reader, &str); 4] =
        [(spec, "../public/examples"), (spec, "analyses"), (program, "../public/programs"), (lazy, "../public/lazy")];
    let all = folders.into_iter().flat_map(|(read, folder)| files_in(folder).into_iter().map(move |text| (read, text)));
    let all: Vec<_> = all.filter(|(read, text)| read(text).is_ok()).collect();
    assert!(all.len() >= 35);
    all
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn replaced(text: &str, pairs: &[(&str, &str)]) -> String {
    pairs.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
}

#[test]
fn each_way_to_save_a_file_gives_the_same() {
    for (read, text) in examples() {
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let forms = [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', "\u{2028}").into(),
            text.replace(' ', "\t").into(),
            text.replace(' ', "\u{a0}").into(),
            text.replace(' ', "\u{200b} ").into(),
            text.trim_end().into(),
        ];
        let clean = read(&text);
        for (form, bytes) in forms.iter().enumerate() {
            assert_eq!(read(&decode(bytes).unwrap()), clean, "form {form} of\n{text}");
        }
    }
}

#[test]
fn pasted_symbols_give_the_same() {
    let common = [
        ("<=", "≤"),
        (">=", "≥"),
        ("!=", "≠"),
        (" - ", " − "),
        (" -1", " −1"),
        (" * ", " × "),
        (":=", "≔"),
        ("not ", "¬"),
    ];
    for (read, text) in examples() {
        let clean = read(&text);
        assert_eq!(read(&replaced(&text, &[&common[..], &[("\\/", "∨"), ("/\\", "∧")]].concat())), clean, "{text}");
        match read(&replaced(&text, &[("<=", "⊆"), (">=", "⊇"), ("\\/", "∪"), ("/\\", "∩")])) {
            Err(error) => assert!(text.contains("dual") && error.message.contains("in reverse"), "{error:?}"),
            same => assert_eq!(same, clean, "{text}"),
        }
    }
    let connected = |read: Reader, text: &str| {
        assert_eq!(read(&replaced(text, &[("and", "∧"), ("or", "∨")])), Ok(read(text).unwrap()))
    };
    connected(program, "if x > 0 and x < 5 or x = 9 then y := x else skip");
    connected(lazy, "f a b c = if a and b or c then 1 else 2");
}

/// The text with a suffix on each of these names, chosen by how many came before.
fn renamed(text: &str, names: &[&str], mut suffix: impl FnMut(usize) -> &'static str) -> String {
    let (mut result, mut count) = (String::new(), 0);
    let is_outside = |c: char| c == 'λ' || (!c.is_alphanumeric() && c != '_');
    for piece in text.split_inclusive(is_outside) {
        let word = piece.trim_end_matches(is_outside);
        count += usize::from(names.contains(&word));
        result.extend([word, if names.contains(&word) { suffix(count) } else { "" }, &piece[word.len()..]]);
    }
    result
}

#[test]
fn names_may_be_in_any_script_and_composed_or_not() {
    let mut changed = 0;
    for (read, text) in examples() {
        let (clean, names) = (read(&text).unwrap().to_string(), ["x", "xs", "Sign", "Vars", "State", "plus", "neg"]);
        for suffixes in
            [["é", "e\u{301}"], ["_변수", "_\u{1107}\u{1167}\u{11ab}\u{1109}\u{116e}"], ["Жизнь"; 2], ["変数"; 2]]
        {
            let other = renamed(&text, &names, |count| suffixes[count % 2]);
            let found: String =
                read(&other).unwrap_or_else(|error| panic!("{error:?}\n{other}")).to_string().nfc().collect();
            assert_eq!(found.replace(suffixes[0], ""), clean);
            changed += usize::from(other != text);
        }
    }
    assert!(changed > 80);
}

#[test]
fn a_keyword_in_the_wrong_case_is_named() {
    let keywords = "lattice def assert chain flat powerset order match with end if then else let bot monotone analysis system galois while do case of";
    let mut tried = 0;
    for (read, text) in examples() {
        let code: String = text.lines().map(|line| format!(" {} \n", line.split("--").next().unwrap())).collect();
        for word in keywords.split(' ').filter(|word| code.contains(&format!(" {word} "))) {
            for wrong in [word.to_uppercase(), word[..1].to_uppercase() + &word[1..]] {
                let Err(error) = read(&code.replacen(&format!(" {word} "), &format!(" {wrong} "), 1)) else {
                    // It may be the name of something, such as an element that nothing uses.
                    continue;
                };
                let said = format!("{} {}", error.message, error.hint);
                assert!(said.contains(&format!("`{word}`")) || said.contains("lower case"), "{wrong}: {error:?}");
                tried += 1;
            }
        }
    }
    assert!(tried > 300);
}

#[test]
fn what_cannot_be_read_names_its_cause() {
    for (_, text) in examples() {
        let latin1 = [text.as_bytes(), b"\n-- caf\xe9"].concat();
        let error = decode(&latin1).unwrap_err();
        assert!(error.message.contains("legacy code page") && error.line == text.lines().count() + 2);
        assert!(
            decode(&utf16(&text.replace(|c: char| !c.is_ascii(), ""), u16::to_le_bytes))
                .unwrap_err()
                .message
                .contains("UTF-16")
        );
    }
    let lattice = "lattice L = flat { a, b }\n";
    let cases: [(Reader, String, &str); 9] = [
        (spec, format!("{lattice}def f x = x – a"), "typographic dash"),
        (spec, format!("– a comment\n{lattice}"), "typographic dash"),
        (spec, format!("{lattice}def f x’ = x’"), "typographic quote"),
        (spec, "lattice L = ﬂat { a }".to_owned(), "ligature"),
        (spec, format!("{lattice}def f x = if a ≤ x ∧ x ≤ b then a else b"), "write `and` and `or`"),
        (spec, format!("{lattice}def f x = if (a ≤ x) ∨ (x ≤ b) then a else b"), "write `and` and `or`"),
        (spec, format!("{lattice}def f x = x âŠ” a"), "code page"),
        (program, "x := y – 1".to_owned(), "typographic dash"),
        (lazy, "f x = x ＋ 1".to_owned(), "full-width"),
    ];
    for (read, text, cause) in cases {
        let error = read(&text).unwrap_err();
        assert!(error.hint.contains(cause), "{text}: {error:?}");
    }
}
