//! Text to a syntax tree and errors. Each item is parsed alone, so an error costs only its own item.

pub mod ast;
mod atom;
pub mod block;
pub mod claim;
mod expr;
mod functions;
mod infix;
mod input;
mod numbers;
mod types;

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;
use warren_lattice::{Universe, Universes};
use warren_text::diagnostic::{is_near, suggest};
use warren_text::lexer::{Kind, Lexeme};
use warren_text::limits::{MAX_SPEC_PARTS, PARTS_PER_ITEM};
use warren_text::{Diagnostic, Span, lexer, spelling};

use self::ast::{AssertDecl, Ast, BlockAssertDecl, DefDecl, ExprKind, LatticeDecl, Name};
pub use self::atom::is_numeral;
pub use self::block::BLOCKS;
pub use self::expr::NOT_RECURSIVE;
use self::input::{Input, Parsed, Problem, State, expect, fail, fixed, keyword, name, require};
pub use self::numbers::{NARROW_HINT, WIDEN_HINT, number};
pub use self::types::FORMS;
use crate::program::Operator;
use crate::query::{self, Query};
use crate::syntax::claim::{BlockClaim, Claim};

const ITEMS: [&str; 3] = ["lattice", "def", "assert"];
const ITEM_HINT: &str = "each item starts with `lattice`, `def` or `assert`";

/// Parses a spec. A query becomes its last definition, with an empty name. `program` has the atoms of lattices such as
/// `powerset expressions`.
pub fn parse<'s>(
    text: &'s str,
    query: Option<Query<'s>>,
    program: &'s dyn Universes,
    problems: &mut Vec<Diagnostic>,
) -> Ast<'s> {
    let (query_text, query_start) = (query.map_or("", |it| it.text), query::start_after(text));
    let mut all = lexer::lex(text);
    let in_spec = all.len();
    all.extend(lexer::lex(query_text).into_iter().map(|it| {
        let range = it.span.range();
        Lexeme { span: Span::new(query_start + range.start, query_start + range.end), ..it }
    }));
    let is_ascii = text.is_ascii() && query_text.is_ascii();
    if !is_ascii {
        spelling::spell_alike(&mut all);
    }
    let (lexemes, query_lexemes) = all.split_at(in_spec);
    let (mut state, mut universes) = (State::default(), Vec::new());
    for pair in lexemes.windows(2) {
        match &pair[0] {
            word if word.is("lattice") => drop(state.lattice_names.insert(pair[1].text)),
            word if word.is("def") => drop(state.def_names.insert(pair[1].text)),
            word if word.reads("powerset") || word.reads("map") => universes.extend(Universe::named(pair[1].text)),
            _ => {}
        }
    }
    state.ast.get_mut().uses_program = !universes.is_empty();
    if !is_ascii {
        let set_symbols = all.iter().filter(|it| lexer::SET_SYMBOLS.contains(&it.text));
        state.ast.get_mut().set_symbols = set_symbols.map(|it| it.span).collect();
    }
    state.source = text;
    state.ast.get_mut().query = query;
    for (_, universe) in Universe::WORDS.into_iter().filter(|(_, it)| universes.contains(it)) {
        state.drawn_atoms.extend(program.names(universe).iter().map(|it| (it.replace(' ', ""), it.as_str())));
    }
    let mut report = |item: &[Lexeme<'_>], result: Result<(), nom::Err<Problem>>| {
        if let Err(nom::Err::Error(Problem(Some(found))) | nom::Err::Failure(Problem(Some(found)))) = result {
            let lexemes = item.iter().filter(|it| !state.lattice_names.contains(it.text));
            problems.push(spelling::noting_case(*found, lexemes, is_keyword));
        }
    };
    for (earlier, item) in items(lexemes).into_iter().enumerate() {
        match BLOCKS.iter().find(|(word, _)| *word == item[0].text && block::is_heading(item, 0)) {
            Some(&(_, kind)) => block::parse(kind, item, &state, &mut |result| report(item, result)),
            None => report(item, parse_item(item, &state)),
        }
        let ast = state.ast.borrow();
        if ast.exprs.len() + ast.binders.len() + earlier * PARTS_PER_ITEM > MAX_SPEC_PARTS {
            let message = "the spec is too large: with this item it has over a million parts";
            *problems = vec![Diagnostic::error(item[0].span, message, "split it into smaller files")];
            return Ast::default();
        }
    }
    if query.is_some() {
        let name = Name { text: "", span: Span::new(query_start, query_start) };
        report(query_lexemes, definition(None, name, Input::new(query_lexemes, &state), expr::value));
    }
    let mut ast = state.ast.into_inner();
    ast.exprs.shrink_to_fit();
    ast.binders.shrink_to_fit();
    ast.uses_program |= ast.exprs.iter().any(|it| matches!(it.kind, ExprKind::Operate(Operator::WidenToConstants, ..)));
    ast
}

/// Whether the grammar depends on the word. `bot` and `top` stand where any name can.
fn is_keyword(word: &str) -> bool {
    (lexer::is_reserved(word) && !matches!(word, "bot" | "top"))
        || FORMS.contains(&word)
        || BLOCKS.iter().any(|it| it.0 == word)
}

/// The lexemes of each item. None is empty.
pub fn items<'a, 's>(lexemes: &'a [Lexeme<'s>]) -> Vec<&'a [Lexeme<'s>]> {
    let keywords = block::keywords(lexemes);
    let starts_block = |at: usize| block::is_heading(lexemes, at) && keywords.contains(&lexemes[at].text);
    let starts: Vec<usize> =
        (0..lexemes.len()).filter(|&at| at == 0 || starts_item(&lexemes[at..]) || starts_block(at)).collect();
    starts
        .iter()
        .zip(starts.iter().skip(1).chain([&lexemes.len()]))
        .map(|(&start, &end)| &lexemes[start..end])
        .collect()
}

/// A line such as `Def f (x: L) = …` begins an item too, so that its slip does not break the item before.
fn starts_item(lexemes: &[Lexeme<'_>]) -> bool {
    let kind = |at: usize| lexemes.get(at).map(|it| it.kind);
    if ITEMS.iter().any(|word| lexemes[0].is(word)) {
        return true;
    }
    if !(lexemes[0].starts_line && lexemes[0].is_name() && kind(1) == Some(Kind::Name)) {
        return false;
    }
    let lattice = kind(2) == Some(Kind::Fixed("=")) && lexemes.get(3).is_some_and(|it| types::FORMS.contains(&it.text));
    let line = lexemes.iter().skip(1).take_while(|it| !it.starts_line).take(64);
    let mut header = line.take_while(|it| !matches!(it.kind, Kind::Fixed(word) if lexer::is_reserved(word)));
    let parameter = kind(2) == Some(Kind::Fixed("("))
        && kind(4) == Some(Kind::Fixed(":"))
        && header.any(|it| it.kind == Kind::Fixed("="));
    (lattice || parameter) && ITEMS.iter().any(|word| is_near(lexemes[0].text, word))
}

fn parse_item<'s>(item: &[Lexeme<'s>], state: &State<'s>) -> Result<(), nom::Err<Problem>> {
    let input = Input::new(item, state);
    if let Ok((rest, _)) = fixed("lattice")(input) {
        const HINT: &str = "a lattice is declared as `lattice Sign = flat { neg, zero, pos }`";
        let (rest, name) = expect("the lattice's name", HINT, name)(rest)?;
        let body = whole(preceded(require("=", HINT), types::type_expr).parse(rest));
        let mentions = item.iter().filter(|it| it.is_name()).map(|it| it.text).collect();
        let (body, result) = body.map_or_else(|error| (None, Err(error)), |body| (Some(body), Ok(())));
        state.ast.borrow_mut().lattices.push(LatticeDecl { name, body, mentions });
        result
    } else if let Ok((start, _)) = fixed("def")(input) {
        const HINT: &str = "a function is defined as `def f (x: L): L = e`";
        let (rest, name) = expect("the function's name", HINT, name)(start)?;
        definition(None, name, rest, |rest| expr::equation(start, rest, HINT))
    } else if let Ok((rest, _)) = fixed("assert")(input) {
        if item.iter().any(|it| ["=", "!=", "<=", ">="].iter().any(|relation| it.is(relation))) {
            let name = Name { text: "", span: item[0].span.to(item[item.len() - 1].span) };
            return definition(None, name, rest, expr::asserted_test);
        }
        if let Ok((rest, (negated, claim))) =
            (opt(fixed("not")), name.map_opt(|it| BlockClaim::named(it.text))).parse(rest)
        {
            let (rest, subject) = expect("a name", "say what it is about, as in `assert certified live`", name)(rest)?;
            let assertion = BlockAssertDecl { negated: negated.is_some(), claim, subject, span: rest.since(input) };
            state.ast.borrow_mut().block_asserts.push(whole(Ok((rest, assertion)))?);
            return Ok(());
        }
        let assertion = whole(assertion(input, rest))?;
        state.ast.borrow_mut().asserts.push(assertion);
        Ok(())
    } else {
        Err(input.expected("`lattice`, `def` or `assert`", &suggest(item[0].text, ITEMS, ITEM_HINT)))
    }
}

fn definition<'a, 's>(
    block: Option<Name<'s>>,
    name: Name<'s>,
    input: Input<'a, 's>,
    body: impl FnOnce(Input<'a, 's>) -> Parsed<'a, 's, ast::ExprId>,
) -> Result<(), nom::Err<Problem>> {
    let first = input.state.ast.borrow().exprs.len();
    let result = whole(body(input));
    let mut ast = input.state.ast.borrow_mut();
    if result.is_err() {
        for dropped in first..ast.exprs.len() {
            ast.let_values.remove(&dropped);
        }
        ast.exprs.truncate(first);
    }
    let exprs = first..ast.exprs.len();
    ast.defs.push(DefDecl { block, name, exprs });
    result.map(drop)
}

fn assertion<'a, 's>(start: Input<'a, 's>, input: Input<'a, 's>) -> Parsed<'a, 's, AssertDecl<'s>> {
    const HINT: &str =
        "an assertion is written `assert monotone f`, `assert not extensional f in x` or `assert f a = b`";
    let (rest, (negated, proved, word)) =
        (opt(fixed("not")), opt(keyword("proved")), expect("a property", HINT, name)).parse(input)?;
    let Some(&(_, claim)) = Claim::WORDS.iter().find(|(it, _)| *it == word.text) else {
        let all = "the properties are `monotone`, `antitone`, `constant`, `extensional` and `reductive`";
        let hint = suggest(
            word.text,
            Claim::WORDS.map(|(it, _)| it).into_iter().chain(BlockClaim::WORDS.map(|(it, _)| it)),
            all,
        );
        return Err(fail(word.span, format!("`{}` is not a property", word.text), hint));
    };
    let param = opt(preceded(fixed("in"), expect("a parameter's name", HINT, name)));
    let (rest, (function, param)) = (expect("a function's name", HINT, name), param).parse(rest)?;
    Ok((
        rest,
        AssertDecl {
            negated: negated.is_some(),
            proved: proved.is_some(),
            claim,
            function,
            param,
            span: rest.since(start),
        },
    ))
}

/// Nothing may be left over after an item.
fn whole<T>(parsed: Parsed<'_, '_, T>) -> Result<T, nom::Err<Problem>> {
    let (rest, item) = parsed?;
    match rest.peek() {
        None => Ok(item),
        Some(extra) if extra.text == ")" => {
            Err(fail(extra.span, "this `)` closes nothing", "remove it, or add its `(`"))
        }
        Some(extra) => Err(rest.expected("the end of the item", &suggest(extra.text, ITEMS, ITEM_HINT))),
    }
}
