//! Splitting a program into its equations.

use warren_text::Diagnostic;
use warren_text::cursor::Cursor;
use warren_text::lexer::{Kind, Lexeme, ends_line};
use warren_text::ordered::OrderedSet;

use crate::grammar::{Grammar, KEYWORDS, is_name};
use crate::{Equation, Script};

const HINT: &str = "an equation is written `f x y = e`; take a list apart with `case`, and a pair with `fst` and `snd`";

pub(super) fn parse(text: &str) -> Result<Script, Diagnostic> {
    let lexemes = with_double_symbols(text, Cursor::lex(text)?);
    refuse_haskell(text, &lexemes)?;
    let pieces = pieces(&lexemes);
    let mut globals = OrderedSet::default();
    if let Some(again) = pieces.iter().map(|it| it[0]).find(|it| is_name(it) && !globals.insert(it.text)) {
        let hint = "a function has one equation: tell its cases apart with `if` or `case`";
        return Err(Diagnostic::error(again.span, format!("`{}` has two equations", again.text), hint));
    }
    let mut grammar = Grammar::new(Script { source: text.to_owned(), ..Script::default() }, globals);
    for piece in pieces {
        grammar.cursor = Cursor::over(piece.to_vec(), &KEYWORDS);
        let (name, first) = (grammar.cursor.take_if(is_name), grammar.script.exprs.len());
        let name = name.ok_or_else(|| grammar.expected("a function's name", HINT))?;
        grammar.function(name.span, &["="], HINT)?;
        if grammar.cursor.peek().is_some() {
            return Err(grammar
                .expected("the end of the equation", "each equation starts on a line of its own, as `f x y = e`"));
        }
        let (span, exprs) = (grammar.cursor.since(name.span), first..grammar.script.exprs.len());
        grammar.script.equations.push(Equation { name: name.text.to_owned(), span, exprs });
    }
    Ok(grammar.script)
}

/// What would otherwise be read as an expression, and get an error about something else.
fn refuse_haskell(text: &str, lexemes: &[Lexeme<'_>]) -> Result<(), Diagnostic> {
    for (at, lexeme) in lexemes.iter().enumerate() {
        let is_at_margin = at == 0 || text[..lexeme.span.range().start].ends_with(ends_line);
        let rest_of_line = || lexemes[at + 1..].iter().take_while(|it| !it.starts_line);
        // `x :: xs` may start a line too, but then no equation for `x` follows it.
        let is_signature = is_at_margin
            && rest_of_line().next().is_some_and(|it| it.text == "::")
            && lexemes.get(at + 1 + rest_of_line().count()).is_some_and(|it| it.text == lexeme.text);
        if is_signature {
            return Err(Diagnostic::error(
                lexeme.span,
                "there are no type signatures",
                "leave it out: types are inferred",
            ));
        } else if lexeme.text == "where" {
            let hint = "write `let y = a in e`, or give the name an equation of its own";
            return Err(Diagnostic::error(lexeme.span, "there is no `where`", hint));
        }
    }
    Ok(())
}

/// The spec's lexer knows none of these, and gives their halves.
fn with_double_symbols<'s>(text: &'s str, lexemes: Vec<Lexeme<'s>>) -> Vec<Lexeme<'s>> {
    let mut merged: Vec<Lexeme<'s>> = Vec::new();
    for lexeme in lexemes {
        let both = merged.last().map(|last| last.span.to(lexeme.span));
        let symbols = [("==", "=="), ("&&", "and"), ("||", "or"), ("::", ":"), ("/=", "!=")];
        let double =
            both.and_then(|span| symbols.iter().find(|(written, _)| *written == &text[span.range()]).zip(both));
        match (double, merged.last_mut()) {
            (Some((&(written, meant), span)), Some(last)) => {
                *last = Lexeme { kind: Kind::Fixed(meant), text: written, span, ..*last };
            }
            _ => merged.push(lexeme),
        }
    }
    merged
}

/// An equation starts with the line, or the part of one after `;`, that has an `=` before any keyword.
fn pieces<'a, 's>(lexemes: &'a [Lexeme<'s>]) -> Vec<&'a [Lexeme<'s>]> {
    let starts_equation = |&at: &usize| {
        let is_first = (lexemes[at].starts_line || lexemes[at - 1].is(";")) && !lexemes[at - 1].is("let");
        let line = || lexemes[at + 1..].iter().take_while(|it| !it.starts_line || it.is("="));
        is_first
            && is_name(&lexemes[at])
            && line()
                .find(|it| it.is("=") || it.is(";") || (it.is_word() && !is_name(it) && it.text != "_"))
                .is_some_and(|it| it.is("="))
    };
    let ends = (1..lexemes.len()).filter(starts_equation).chain([lexemes.len()]);
    let (mut pieces, mut start) = (Vec::new(), 0);
    for end in ends {
        let piece = &lexemes[std::mem::replace(&mut start, end)..end];
        pieces.push(&piece[..piece.iter().rposition(|it| !it.is(";")).map_or(0, |last| last + 1)]);
    }
    pieces.retain(|it| !it.is_empty());
    pieces
}
