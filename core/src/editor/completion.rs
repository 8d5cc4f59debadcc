//! Completion of names, elements and keywords.

use serde::{Deserialize, Serialize};
use warren_spec::syntax::{FORMS, items};
use warren_text::Span;
use warren_text::lexer::{Kind, Lexeme, is_reserved, lex};
use warren_text::ordered::OrderedMap;

use super::Class;
use super::names::{Role, binders, claim_words, declared};

const MAX_COMPLETIONS: usize = 200;

/// What could be written at a place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Completions {
    /// The start of a word that each completion would replace. It may be empty.
    pub span: Span,
    /// Those that begin so, the likeliest first.
    pub items: Vec<Completion>,
}

/// One word.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Completion {
    /// The word.
    pub text: String,
    /// What it is.
    pub class: Class,
    /// What it is or does, in a few words: "element of Sign".
    pub detail: String,
}

/// What kind of word the grammar wants next.
enum Wanted<'s> {
    /// A new name, which only the user knows.
    Nothing,
    Item,
    Lattice,
    Claim,
    ElementOf(&'s str),
    Member,
    Value,
}

/// The completions for the word that ends at the byte `offset`. There are none in a comment.
pub fn complete(text: &str, offset: usize) -> Completions {
    let lexemes = lex(text);
    let is_word = |it: &Lexeme<'_>| it.is_name() || is_reserved(it.text);
    let word = lexemes.iter().find(|it| is_word(it) && it.span.range().start < offset && offset <= it.span.range().end);
    let start = word.map_or(offset, |it| it.span.range().start);
    let (span, typed) = (Span::new(start, offset), text.get(start..offset).unwrap_or_default().to_lowercase());
    let earlier = &lexemes[..lexemes.partition_point(|it| it.span.range().end <= start)];
    let gap = text.get(earlier.last().map_or(0, |it| it.span.range().end)..start).unwrap_or("--");
    let item = items(earlier).last().copied().unwrap_or_default();
    let in_comment = gap.rsplit(['\n', '\r']).next().is_some_and(|line| line.contains("--"));
    let wanted = if in_comment { Wanted::Nothing } else { wanted(item, gap.ends_with(['\n', '\r'])) };
    let mut found: OrderedMap<&str, (Class, String)> = OrderedMap::default();
    let mut offer = |word, class, detail: &str| {
        found.entry(word).or_insert((class, detail.to_owned()));
    };
    if let Wanted::Value = wanted {
        binders(item).into_iter().rev().for_each(|at| offer(item[at].text, Class::Variable, "variable"));
    }
    let names = declared(&lexemes);
    for (&name, &role) in names.iter().flat_map(|(name, roles)| roles.iter().map(move |role| (name, role))) {
        let of = |kind: &str, lattice: &str| {
            if lattice.is_empty() { kind.to_owned() } else { format!("{kind} of {lattice}") }
        };
        match (&wanted, role) {
            (Wanted::Lattice | Wanted::Value, Role::Lattice) => offer(name, role.class(), "lattice"),
            (Wanted::Value, Role::Definition) => offer(name, role.class(), "definition"),
            (Wanted::Value, Role::Element(lattice)) => offer(name, role.class(), &of("element", lattice)),
            (Wanted::ElementOf(asked), Role::Element(lattice)) if *asked == lattice => {
                offer(name, role.class(), &of("element", lattice))
            }
            (Wanted::Member, Role::Atom(lattice)) => offer(name, role.class(), &of("atom", lattice)),
            (Wanted::Member, Role::Key(lattice)) => offer(name, role.class(), &of("key", lattice)),
            (Wanted::Claim, Role::Definition) => offer(name, role.class(), "definition"),
            _ => {}
        }
    }
    if let Wanted::Value | Wanted::ElementOf(_) = wanted {
        offer("bot", Class::Constant, "least element");
        offer("top", Class::Constant, "greatest element");
    }
    keywords(&wanted).into_iter().for_each(|word| offer(word, Class::Keyword, meaning(word, &wanted)));
    let fitting = found.into_iter().filter(|(word, _)| word.to_lowercase().starts_with(&typed)).take(MAX_COMPLETIONS);
    Completions {
        span,
        items: fitting.map(|(word, (class, detail))| Completion { text: word.to_owned(), class, detail }).collect(),
    }
}

/// `item` is the current item up to the word.
fn wanted<'s>(item: &[Lexeme<'s>], in_first_column: bool) -> Wanted<'s> {
    let Some(last) = item.last() else { return Wanted::Item };
    let bracket = open_bracket(item);
    let with_a_name = [item, &[Lexeme { kind: Kind::Name, ..*last }]].concat();
    let is_binding = |it: &&Lexeme<'_>| ["def", "let", "fix", "\\", "=", "."].iter().any(|word| it.is(word));
    let is_unfinished =
        matches!(last.kind, Kind::Fixed(symbol) if ![")", "}", "]", "end", "bot", "top"].contains(&symbol));
    match item {
        _ if in_first_column && bracket.is_none() && !is_unfinished => Wanted::Item,
        [_] if !last.is("assert") => Wanted::Nothing,
        [first, ..] if first.is("lattice") => {
            if bracket == Some("{") {
                Wanted::Nothing
            } else {
                Wanted::Lattice
            }
        }
        [first, rest @ ..] if first.is("assert") && rest.iter().all(|it| it.is("not") || it.text == "proved") => {
            Wanted::Claim
        }
        _ if binders(&with_a_name).last() == Some(&item.len()) => Wanted::Nothing,
        _ if item.iter().rfind(is_binding).is_some_and(|it| !it.is("=") && !it.is(".")) => Wanted::Lattice,
        [.., before, lattice, _]
            if last.is(".")
                && lattice.is_name()
                && lattice.span.end == last.span.start
                && !before.is("\\")
                && !before.is("fix") =>
        {
            Wanted::ElementOf(lattice.text)
        }
        _ if last.is("[") || last.is("{") || (last.is(",") && bracket == Some("{")) => Wanted::Member,
        _ => Wanted::Value,
    }
}

fn open_bracket(item: &[Lexeme<'_>]) -> Option<&'static str> {
    let mut open = Vec::new();
    for lexeme in item {
        match lexeme.kind {
            Kind::Fixed(bracket @ ("(" | "{" | "[")) => open.push(bracket),
            Kind::Fixed(")" | "}" | "]") => drop(open.pop()),
            _ => {}
        }
    }
    open.pop()
}

fn keywords(wanted: &Wanted<'_>) -> Vec<&'static str> {
    match wanted {
        Wanted::Item => vec!["def", "lattice", "assert", "system", "analysis", "galois"],
        Wanted::Lattice => FORMS.into_iter().chain(["dual", "lift", "to", "intervals", "integers"]).collect(),
        Wanted::Claim => claim_words().collect(),
        Wanted::Value => vec![
            "if", "then", "else", "let", "in", "match", "with", "end", "fix", "and", "or", "not", "widen", "narrow",
            "lfp",
        ],
        Wanted::Nothing | Wanted::ElementOf(_) | Wanted::Member => Vec::new(),
    }
}

/// What a keyword does where it is wanted.
fn meaning(keyword: &str, wanted: &Wanted<'_>) -> &'static str {
    match keyword {
        "def" => "defines a function or a constant",
        "lattice" => "declares a lattice",
        "assert" => "states something for Warren to check",
        "system" => "equations to be solved together",
        "analysis" => "a data flow analysis of the program",
        "galois" => "relates a concrete and an abstract lattice",

        "order" => "elements in an order that you give",
        "chain" => "elements in a line, the least first",
        "flat" => "unordered elements between bot and top",
        "powerset" => "all subsets, ordered by inclusion",
        "map" => "a value for each key: map { i, j } to L",
        "to" => "the lattice of a map's values follows",
        "dual" => "a lattice turned upside down",
        "lift" => "a lattice with a new bot below it",
        "intervals" => "ranges of integers, such as [0, 5]",
        "integers" => "after flat: every integer",

        "monotone" => "x ⊑ y implies f x ⊑ f y",
        "antitone" => "x ⊑ y implies f y ⊑ f x",
        "constant" => "the result does not depend on x",
        "extensional" | "extensive" => "x ⊑ f x for every x",
        "reductive" => "f x ⊑ x for every x",
        "certified" => "solving it is sure to terminate",
        "upper_bound" => "the result is at or above both arguments",
        "connection" => "α c ⊑ a exactly when c ⊑ γ a",
        "insertion" => "a connection with α (γ a) = a",
        "sound" => "each operator covers the concrete results",
        "best" => "each operator is sound, and none is better",
        "proved" => "the paper's rules show the property",
        "not" if matches!(wanted, Wanted::Claim) => "what follows is false",

        "if" => "branches: if x <= y then a else b",
        "then" => "the result if the test holds",
        "else" => "the result if the test fails",
        "let" => "names a value: let x = a in e",
        "in" => "where the name of a let is used",
        "match" => "takes the first row that fits a value",
        "with" => "starts the rows: with | p -> a | _ -> b",
        "end" => "closes a match or a block",
        "fix" => "a recursive function: fix f. e",
        "and" => "both tests hold",
        "or" => "at least one of two tests holds",
        "not" => "the test fails",
        "widen" => "jumps ahead of a join: widen old new",
        "narrow" => "refines after widening: narrow old new",
        "lfp" => "the least fixed point of a function",
        _ => "keyword",
    }
}
