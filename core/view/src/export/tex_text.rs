//! Text for LaTeX. Nothing in it can act as a command, and no character is left out.

use unicode_ident::is_xid_continue;
use warren_text::lexer::is_reserved;

/// Characters, and for each in turn the name of its command in math mode. Strings compile to less code than a `match`.
const NAMED: [(&str, &str); 7] = [
    ("⊢⊑⊒⊏⊐⊔⊓⊥⊤", "vdash sqsubseteq sqsupseteq sqsubset sqsupset sqcup sqcap bot top"),
    ("∅∈∉⊆⊇∪∩∖∧∨¬", "emptyset in notin subseteq supseteq cup cap setminus wedge vee neg"),
    (
        "≠≤≥⩽⩾≐∞×✗✓∗·∘⊕⊖⊗",
        "neq leq geq leqslant geqslant doteq infty times times checkmark ast cdot circ oplus ominus otimes",
    ),
    ("⊨⇝⇓∀∃", "vDash rightsquigarrow Downarrow forall exists"),
    ("→⟶↦⇒…⌊⌋\\", "to longrightarrow mapsto Rightarrow ldots lfloor rfloor backslash"),
    (
        "αβγδεζηθικλμνξπρςστυφχψω",
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau upsilon \
         varphi chi psi omega",
    ),
    ("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"),
];
/// Characters, and for each in turn the ASCII that it is a form of.
const RAISED: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵐⁿ", "0123456789+-mn");
const LOWERED: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉ᵢⱼₙ", "0123456789ijn");
const DOUBLE_STRUCK: (&str, &str) = ("𝔹ℕℚℝℤ", "BNQRZ");
/// TeX has no names for the Greek letters that look like Latin ones.
const GREEK_AS_LATIN: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo");
/// Accents that are stored after their letter, which pdfLaTeX does not read, and their commands.
const ACCENTS: (&str, &str) =
    ("\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}", "`'^~=u.\"rHvc");

/// A sentence with code between backticks.
pub(super) fn prose(sentence: &str) -> String {
    let is_plain = |c: char| in_word(c) && c != '_' || " .,:;()'-".contains(c);
    let mut text = String::new();
    for (index, piece) in sentence.split('`').enumerate() {
        let is_code = index % 2 == 1;
        for run in piece.chars().collect::<Vec<_>>().chunk_by(|&a, &b| is_code || is_plain(a) == is_plain(b)) {
            text += &if !is_code && is_plain(run[0]) { words(run) } else { format!("${}$", formula(run)) };
        }
    }
    text
}

/// Code, for math mode.
pub(super) fn math(code: &str) -> String {
    formula(&code.chars().collect::<Vec<_>>())
}

/// Code, for text mode, with each space kept.
pub(super) fn typewriter(code: &str) -> String {
    /// TeX cannot read a line of any length.
    const MAX_LINE: usize = 400;
    let is_symbol = |c: char| !c.is_ascii() && !c.is_whitespace() && !in_word(c);
    let (letters, mut text, mut line_start) = (Vec::from_iter(code.chars()), String::new(), 0);
    for run in letters.chunk_by(|&a, &b| in_word(a) && in_word(b) || is_symbol(a) && is_symbol(b)) {
        match run[0] {
            first if in_word(first) => text += &words(run),
            first if first.is_whitespace() => text += "\\ ",
            first if "()[]=<>+-*.,;:|?!/@".contains(first) => text.push(first),
            first if first.is_ascii_graphic() => text += &format!("\\symbol{{{}}}", u32::from(first)),
            _ => text += &format!("${}$", formula(run)),
        }
        if text.len() - line_start > MAX_LINE {
            text += "%\n";
            line_start = text.len();
        }
    }
    if text.is_empty() { text } else { format!("\\texttt{{{text}}}") }
}

fn formula(code: &[char]) -> String {
    let is_operand = |c: char| c.is_alphanumeric() || in_word(c) || "⊥⊤∅∞".contains(c);
    let (mut text, mut at) = (String::new(), 0);
    for run in code.chunk_by(|&a, &b| in_word(a) && in_word(b)) {
        let (before, first) = (code[..at].last().copied().unwrap_or(' '), run[0]);
        at += run.len();
        if in_word(first) {
            text += &name(words(run));
        } else if first.is_whitespace() {
            // Math mode spaces operators itself, but not words and brackets.
            let is_spaced = (is_operand(before) || ")]}'.⁺⁻".contains(before))
                && code.get(at).is_some_and(|&after| is_operand(after) || "([{…".contains(after));
            text += if is_spaced { "\\;" } else { " " };
        } else {
            let piece = symbol(first).unwrap_or_else(|| stand_in(first));
            // TeX refuses two superscripts on one thing.
            if piece.starts_with('^')
                && (before.is_whitespace() || symbol(before).is_some_and(|it| it.contains(['^', '\''])))
            {
                text += "{}";
            }
            text += &piece;
        }
    }
    text
}

fn in_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || is_xid_continue(letter) && symbol(letter).is_none()
}

/// For text mode. A letter that the engine or the font lacks stops LaTeX with an error that names it.
fn words(letters: &[char]) -> String {
    let (mut text, mut last_letter) = (String::new(), 0);
    for &letter in letters {
        if let Some(accent) = ascii_form(letter, ACCENTS) {
            text = format!("{}\\{accent}{{{}}}", &text[..last_letter], &text[last_letter..]);
        } else {
            last_letter = text.len();
            text.extend((letter == '_').then_some('\\').into_iter().chain([letter]));
        }
    }
    text
}

fn name(word: String) -> String {
    if word.bytes().all(|it| it.is_ascii_digit()) {
        word
    } else if is_reserved(&word) && word != "bot" && word != "top" {
        format!("\\textbf{{{word}}}")
    } else {
        format!("\\textit{{{word}}}")
    }
}

fn symbol(letter: char) -> Option<String> {
    let fixed = match letter {
        '{' => "\\{",
        '}' => "\\}",
        '\'' | '′' => "{}'",
        '−' => "{-}",
        '—' => "\\textrm{---}",
        'ᴿ' => "^{R}",
        '≔' => ":=",
        '∇' => "\\mathbin{\\nabla}",
        '⋢' => "\\not\\sqsubseteq ",
        '⋣' => "\\not\\sqsupseteq ",
        'ᵀ' => "^{\\top}",
        _ if "()[]=<>+-*.,;:|?!/".contains(letter) => return Some(letter.to_string()),
        _ => {
            let named = |(letters, names): &(&str, &'static str)| names.split(' ').nth(place(letter, letters)?);
            return (NAMED.iter().find_map(named).map(|it| format!("\\{it} ")))
                .or_else(|| Some(format!("^{{{}}}", ascii_form(letter, RAISED)?)))
                .or_else(|| Some(format!("{{}}_{}", ascii_form(letter, LOWERED)?)))
                .or_else(|| Some(format!("\\mathbb{{{}}}", ascii_form(letter, DOUBLE_STRUCK)?)))
                .or_else(|| Some(format!("\\mathrm{{{}}}", ascii_form(letter, GREEK_AS_LATIN)?)));
        }
    };
    Some(fixed.to_owned())
}

/// The typewriter font has all of ASCII. Any other character without a command is shown by its code point.
fn stand_in(letter: char) -> String {
    match letter.is_ascii_graphic() {
        true => format!("\\texttt{{\\char{}}}", u32::from(letter)),
        false => format!("\\texttt{{[U+{:04X}]}}", u32::from(letter)),
    }
}

fn ascii_form(letter: char, (letters, forms): (&str, &str)) -> Option<char> {
    forms.chars().nth(place(letter, letters)?)
}

fn place(letter: char, letters: &str) -> Option<usize> {
    letters.chars().position(|it| it == letter)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_table_has_an_entry_for_each_character() {
        for (letters, names) in NAMED {
            assert_eq!(letters.chars().count(), names.split(' ').count(), "{letters}");
        }
        for (letters, forms) in [RAISED, LOWERED, DOUBLE_STRUCK, GREEK_AS_LATIN, ACCENTS] {
            assert_eq!(letters.chars().count(), forms.len(), "{letters}");
        }
    }

    #[test]
    fn every_symbol_that_the_core_reads_or_prints_has_a_command() {
        let printed = "¬²³·¹×ΓΔΦαβγκλρστᵀᵐᵢ…′⁰⁴⁺⁻₀₁₂₉ₙ→↦⇒∈∘≐⊏⊕⊖⊗⊢⋢⋣⌊⌋✗ⱼ";
        let lexer = include_str!("../../../text/src/lexer.rs");
        for letter in printed.chars().chain(lexer.chars().filter(|it| !it.is_ascii())) {
            assert!(symbol(letter).is_some_and(|it| it.is_ascii() && it != "?"), "{letter}");
        }
        assert_eq!(math("x ∇ [0, ∞]"), r"\textit{x} \mathbin{\nabla} [0, \infty ]");
    }

    #[test]
    fn no_character_is_lost_or_read_as_a_command() {
        for letter in ('\0'..='\u{2fff}').filter(|it| !it.is_whitespace()) {
            let set = math(&letter.to_string());
            assert!(!set.trim().is_empty() && (letter == '?' || !set.contains('?')), "{letter:?}: {set}");
            assert!(!set.contains(['#', '$', '%', '&']) && !set.contains(char::is_control), "{letter:?}: {set}");
        }
        assert_eq!(prose("a ☃ `#`"), r"a $\texttt{[U+2603]}$ $\texttt{\char35}$");
    }

    #[test]
    fn names_keep_their_accents_and_the_spaces_between_them() {
        assert_eq!(math("cafe\u{301} δ Größe"), r"\textit{caf\'{e}}\;\delta \;\textit{Größe}");
        assert_eq!(math("x²³"), r"\textit{x}^{2}{}^{3}");
    }
}
