//! The grammar of the items that end in `with … end`: `system`, `analysis` and `galois`.

use nom::Parser;
use nom::branch::alt;
use nom::multi::many1;
use rustc_hash::FxHashSet;
use warren_text::lexer::{Kind, Lexeme};

use super::ast::{BlockDecl, BlockKind, Entry, ExprKind, Name, TypeExpr};
use super::input::{Input, Parsed, Problem, State, element, expect, fail, fixed, name, require};
use super::types::type_expr;
use super::{definition, expr, whole};

pub const BLOCKS: [(&str, BlockKind); 3] =
    [("system", BlockKind::System), ("analysis", BlockKind::Analysis), ("galois", BlockKind::Galois)];

/// The words that start a block in this text. They are not reserved, so one that is used as a name starts none.
pub(super) fn keywords(lexemes: &[Lexeme<'_>]) -> Vec<&'static str> {
    let is_keyword = |word: &&str| {
        let mut uses = (0..lexemes.len()).filter(|&at| lexemes[at].reads(word));
        uses.all(|at| {
            let names_a_block = at > 0 && is_heading(lexemes, at - 1);
            is_heading(lexemes, at) || names_a_block
        })
    };
    BLOCKS.iter().map(|(word, _)| *word).filter(is_keyword).collect()
}

/// Whether a line such as `system loop: …` starts here.
pub fn is_heading(lexemes: &[Lexeme<'_>], at: usize) -> bool {
    let [word, name, after, ..] = &lexemes[at..] else { return false };
    (at == 0 || word.starts_line)
        && name.is_name()
        && BLOCKS.iter().any(|(it, _)| word.reads(it))
        && !name.starts_line
        && [":", "with", "{", "="].iter().any(|it| after.is(it))
}

pub(super) fn parse<'s>(
    kind: BlockKind,
    item: &[Lexeme<'s>],
    state: &State<'s>,
    report: &mut dyn FnMut(Result<(), nom::Err<Problem>>),
) {
    let block = Name { text: item[1].text, span: item[1].span };
    let mut decl = BlockDecl { kind, name: block, annotation: None, entries: Vec::new() };
    match heading(kind, item, state) {
        Err(error) => report(Err(error)),
        Ok((annotation, body)) => {
            let lines = entries(body);
            let unknowns: FxHashSet<&str> = lines.iter().map(|line| line[0].text).collect();
            let mut is_whole = true;
            for line in lines {
                let entry = (expect("a name", kind.hint(), name), require("=", kind.hint()))
                    .parse(Input::new(line, state))
                    .and_then(|(rest, (key, _))| {
                        let words = match kind {
                            BlockKind::System => equation(block, key, rest, &line[2..], &unknowns, &annotation)?,
                            _ => words(rest)?,
                        };
                        Ok(Entry { key, words, span: key.span.to(line[line.len() - 1].span) })
                    });
                is_whole &= entry.is_ok();
                report(entry.map(|entry| decl.entries.push(entry)));
            }
            decl.annotation = is_whole.then_some(annotation);
        }
    }
    let mut ast = state.ast.borrow_mut();
    ast.uses_program |= kind == BlockKind::Analysis;
    ast.blocks.push(decl);
}

/// The type after the block's name, and the lexemes between `with` and `end`.
fn heading<'a, 's>(
    kind: BlockKind,
    item: &'a [Lexeme<'s>],
    state: &'a State<'s>,
) -> Result<(TypeExpr<'s>, &'a [Lexeme<'s>]), nom::Err<Problem>> {
    let with = item.iter().position(|it| it.is("with")).map_or(item.len(), |at| at + 1);
    let mut parser = (name, name, require(":", kind.hint()), type_expr, require("with", kind.hint()));
    let (_, (_, _, _, annotation, _)) = parser.parse(Input::new(&item[..with], state))?;
    let mut open = 1;
    let closes = |it: &Lexeme<'_>| {
        open += i64::from(it.is("match")) - i64::from(it.is("end"));
        open == 0
    };
    let Some(length) = item[with..].iter().position(closes) else {
        let message = format!("this `{}` is never closed", item[0].text);
        return Err(fail(item[0].span, message, "it needs an `end`, as each `match` in it does"));
    };
    whole(Ok((Input::new(&item[with + length + 1..], state), ())))?;
    Ok((annotation, &item[with..with + length]))
}

/// An entry ends at a `;`, or before a line that starts `name =` and is not within a test or a `let`.
fn entries<'a, 's>(body: &'a [Lexeme<'s>]) -> Vec<&'a [Lexeme<'s>]> {
    let (mut entries, mut start, mut open) = (Vec::new(), 0, 0u32);
    for (at, it) in body.iter().enumerate() {
        let is_key = it.starts_line && body.get(at + 1).is_some_and(|next| next.is("="));
        if open == 0 && (is_key || it.is(";")) {
            entries.push(&body[start..at]);
            start = at + usize::from(it.is(";"));
        }
        match it.kind {
            Kind::Fixed("if" | "let") => open += 1,
            Kind::Fixed("then" | "?" | "in") => open = open.saturating_sub(1),
            _ => {}
        }
    }
    entries.push(&body[start..]);
    entries.retain(|it| !it.is_empty());
    entries
}

fn words<'s>(input: Input<'_, 's>) -> Result<Vec<Name<'s>>, nom::Err<Problem>> {
    const HINT: &str = "an entry holds names, not an expression: put the expression in a `def`, and name that here";
    let (rest, words) = expect("a name", HINT, many1(alt((element, empty_set)))).parse(input)?;
    if rest.peek().is_some() { Err(rest.expected("a name or the next entry", HINT)) } else { Ok(words) }
}

fn empty_set<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Name<'s>> {
    let (rest, ()) = alt((fixed("∅").map(drop), (fixed("{"), fixed("}")).map(drop))).parse(input)?;
    Ok((rest, Name { text: "{}", span: rest.since(input) }))
}

/// Makes `x = e` a definition whose parameters are the unknowns that `e` mentions, and gives those.
fn equation<'s>(
    block: Name<'s>,
    key: Name<'s>,
    input: Input<'_, 's>,
    right_side: &[Lexeme<'s>],
    unknowns: &FxHashSet<&str>,
    lattice: &TypeExpr<'s>,
) -> Result<Vec<Name<'s>>, nom::Err<Problem>> {
    let mut seen = FxHashSet::default();
    let mentions = right_side.iter().filter(|it| unknowns.contains(it.text) && seen.insert(it.text));
    let params: Vec<Name<'s>> = mentions.map(|it| Name { text: it.text, span: it.span }).collect();
    let declare = |&name| input.state.declare(name, Some(lattice.clone()));
    let vars: Vec<_> = params.iter().map(declare).collect();
    vars.iter().for_each(|&var| input.state.enter(var));
    definition(Some(block), key, input, |start| {
        let (rest, body) = expr::value(start)?;
        let body = rest.add(start, ExprKind::Annotated(body, Box::new(lattice.clone())));
        Ok((rest, vars.iter().rfold(body, |body, &var| rest.add(start, ExprKind::Lambda(var, body)))))
    })?;
    Ok(params)
}

impl BlockKind {
    fn hint(self) -> &'static str {
        match self {
            BlockKind::System => "a system is written `system s: L with x = a; y = x \\/ b end`",
            BlockKind::Analysis => "an analysis is written `analysis a: L with direction = forward; … end`",
            BlockKind::Galois => "a connection is written `galois g: Concrete -> Abstract with alpha = f end`",
        }
    }
}
