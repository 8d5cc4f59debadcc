//! What the grammar parses, and its smallest parsers.
//!
//! The grammar never backtracks over more than one lexeme, so it can build the arena as it goes.

use std::cell::{Cell, RefCell};
use std::iter::{Copied, Enumerate};
use std::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Needed, Parser};
use rustc_hash::{FxHashMap, FxHashSet};
use warren_text::lexer::{Kind, Lexeme, is_reserved};
use warren_text::limits::MAX_NESTING;
use warren_text::spelling::look_alike;
use warren_text::{Diagnostic, Span};

use super::ast::{Ast, Binder, Expr, ExprId, ExprKind, Name, TypeExpr};
use crate::program::VarId;
use crate::query;

/// The lexemes of one item, and how far the parser has come.
#[derive(Clone, Copy)]
pub(super) struct Input<'a, 's> {
    item: &'a [Lexeme<'s>],
    at: usize,
    pub state: &'a State<'s>,
}

#[derive(Default)]
pub(super) struct State<'s> {
    pub ast: RefCell<Ast<'s>>,
    pub lattice_names: FxHashSet<&'s str>,
    pub def_names: FxHashSet<&'s str>,
    pub source: &'s str,
    /// The atoms that come from the WHILE program, by their text without spaces.
    pub drawn_atoms: FxHashMap<String, &'s str>,
    /// The variables of the `let`s whose values are being parsed.
    pub defining: RefCell<Vec<VarId>>,
    scope: RefCell<Scope<'s>>,
    depth: Cell<u32>,
}

#[derive(Default)]
struct Scope<'s> {
    by_name: FxHashMap<&'s str, VarId>,
    /// Each with the variable that it hides.
    innermost_last: Vec<(&'s str, VarId, Option<VarId>)>,
}

/// A syntax error, or `None` if this alternative merely does not apply and the next should be tried.
pub(super) struct Problem(pub Option<Box<Diagnostic>>);

pub(super) type Parsed<'a, 's, T> = IResult<Input<'a, 's>, T, Problem>;

pub(super) const MISS: nom::Err<Problem> = nom::Err::Error(Problem(None));

pub(super) fn fail(span: Span, message: impl Into<String>, hint: impl Into<String>) -> nom::Err<Problem> {
    nom::Err::Failure(Problem(Some(Box::new(Diagnostic::error(span, message, hint)))))
}

/// A reserved word or symbol.
pub(super) fn fixed<'a, 's: 'a>(text: &'static str) -> impl Fn(Input<'a, 's>) -> Parsed<'a, 's, Span> + Copy {
    move |input| input.next_if(|it| it.is(text)).map(|(rest, it)| (rest, it.span))
}

/// A word that is a keyword only here.
pub(super) fn keyword<'a, 's: 'a>(word: &'static str) -> impl Fn(Input<'a, 's>) -> Parsed<'a, 's, Span> + Copy {
    move |input| input.next_if(|it| it.reads(word) && it.is_name()).map(|(rest, it)| (rest, it.span))
}

/// A name or a numeral.
pub(super) fn name<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Name<'s>> {
    input.next_if(Lexeme::is_name).map(|(rest, it)| (rest, Name { text: it.text, span: it.span }))
}

/// A name, a numeral, `bot` or `top`.
pub(super) fn element<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Name<'s>> {
    let extreme = |text| fixed(text).map(move |span| Name { text, span });
    nom::branch::alt((name, extreme("bot"), extreme("top"))).parse(input)
}

/// An atom or a key. One that comes from the WHILE program may be several lexemes, such as `a + b` or `(x, 3)`.
pub(super) fn member<'a, 's>(input: Input<'a, 's>) -> Parsed<'a, 's, Name<'s>> {
    if !input.state.ast.borrow().uses_program {
        return name(input);
    }
    let (mut open, rest) = (0u32, &input.item[input.at..]);
    let belongs = |it: &&Lexeme<'s>| {
        open = (open + u32::from(it.is("("))).saturating_sub(u32::from(it.is(")")));
        !(["{", "}", "]", ":", ":="].iter().any(|end| it.is(end)) || (it.is(",") && open == 0))
    };
    let parts: Vec<&str> = rest.iter().take_while(belongs).map(Lexeme::spelling).collect();
    if parts.is_empty() {
        return Err(MISS);
    }
    let rest = Input { at: input.at + parts.len(), ..input };
    let (span, known) = (rest.since(input), input.state.drawn_atoms.get(&parts.concat()));
    // A name's lexeme has the spelling that its other forms share.
    let written = if let [name] = parts[..] { name } else { input.state.text(span) };
    Ok((rest, Name { text: known.copied().unwrap_or(written), span }))
}

/// Turns a miss of `parser` into the error that `what` was expected.
pub(super) fn expect<'a, 's: 'a, T>(
    what: &'static str,
    hint: &'static str,
    mut parser: impl Parser<Input<'a, 's>, Output = T, Error = Problem>,
) -> impl FnMut(Input<'a, 's>) -> Parsed<'a, 's, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => Err(input.expected(what, hint)),
        other => other,
    }
}

/// A reserved word or symbol that must come next.
pub(super) fn require<'a, 's: 'a>(
    text: &'static str,
    hint: &'static str,
) -> impl Fn(Input<'a, 's>) -> Parsed<'a, 's, Span> {
    move |input| fixed(text)(input).map_err(|_| input.expected(&format!("`{text}`"), hint))
}

/// Counts a level of nesting, since neither nom nor wasm guards the stack.
pub(super) fn nested<'a, 's, T>(
    input: Input<'a, 's>,
    parser: impl FnOnce(Input<'a, 's>) -> Parsed<'a, 's, T>,
) -> Parsed<'a, 's, T> {
    let depth = input.state.depth.get();
    if depth >= MAX_NESTING {
        let message = format!("this is nested more than {MAX_NESTING} levels deep");
        return Err(fail(input.here(), message, "give the inner parts names of their own"));
    }
    input.state.depth.set(depth + 1);
    let result = parser(input);
    input.state.depth.set(depth);
    result
}

impl<'a, 's> Input<'a, 's> {
    pub fn new(item: &'a [Lexeme<'s>], state: &'a State<'s>) -> Input<'a, 's> {
        state.scope.take();
        state.defining.take();
        Input { item, at: 0, state }
    }

    pub fn peek(self) -> Option<&'a Lexeme<'s>> {
        self.item.get(self.at)
    }

    /// Whether the next lexeme is this reserved word or symbol.
    #[inline(always)]
    pub fn is_at(self, ascii: &str) -> bool {
        self.peek().is_some_and(|it| it.is(ascii))
    }

    pub fn skip(self) -> Input<'a, 's> {
        Input { at: self.at + 1, ..self }
    }

    pub fn remaining(self) -> &'a [Lexeme<'s>] {
        &self.item[self.at..]
    }

    pub fn previous(self) -> Option<&'a Lexeme<'s>> {
        self.item.get(self.at.checked_sub(1)?)
    }

    #[inline(always)]
    fn next_if(self, wanted: impl Fn(&Lexeme<'s>) -> bool) -> Parsed<'a, 's, &'a Lexeme<'s>> {
        self.peek().filter(|it| wanted(it)).map(|it| (self.skip(), it)).ok_or(MISS)
    }

    /// The next lexeme or, at the end, the last.
    pub fn here(self) -> Span {
        self.peek().or(self.item.last()).map_or(Span::default(), |it| it.span)
    }

    /// Everything consumed since `start`, which is at least one lexeme.
    pub fn since(self, start: Input<'a, 's>) -> Span {
        start.here().to(self.item[self.at - 1].span)
    }

    /// The last name within `span`, but for its first lexeme, that starts a line.
    pub fn last_line_start(self, span: Span) -> Option<Span> {
        let within = |it: &&Lexeme<'s>| span.start < it.span.start && it.span.end <= span.end;
        self.item.iter().rev().filter(within).find(|it| it.starts_line && it.is_name()).map(|it| it.span)
    }

    /// `otherwise`, unless the item has a `∧` or `∨` that may have been meant between tests.
    pub fn about_connectives(self, otherwise: &'static str) -> &'static str {
        let has_one = self.item.iter().any(|it| matches!(it.text, "∧" | "∨"));
        if has_one {
            "`∧` and `∨` are the meet and the join: between tests, write `and` and `or`"
        } else {
            otherwise
        }
    }

    /// Adds the expression that began at `start` and ends here.
    pub fn add(self, start: Input<'a, 's>, kind: ExprKind<'s>) -> ExprId {
        let exprs = &mut self.state.ast.borrow_mut().exprs;
        exprs.push(Expr { kind, span: self.since(start) });
        exprs.len() - 1
    }

    pub fn expected(self, what: &str, hint: &str) -> nom::Err<Problem> {
        let Some(found) = self.peek() else {
            let message = match self.item.last() {
                Some(last) => format!("expected {what} after `{}`", last.text),
                None => format!("expected {what}"),
            };
            return fail(self.here(), message, hint);
        };
        let shown = match found.kind {
            Kind::Stray => found.text.escape_debug().to_string(),
            _ => warren_text::source::shorten(found.text, 40),
        };
        let hint = self.likely_slip(found, what).unwrap_or_else(|| hint.to_owned());
        fail(found.span, format!("expected {what}, found `{shown}`"), hint)
    }

    fn likely_slip(self, found: &Lexeme<'s>, expected: &str) -> Option<String> {
        let previous = self.previous().map_or("", |it| it.text);
        let hint = match (previous, found.text) {
            (_, "−") if expected != "an expression" || previous == "−" => {
                "a comment starts with two plain hyphens, `--`"
            }
            ("=", "=") => "equality is a single `=`",
            ("=", ">") | (_, "⇒") => "the arrow is `->`",
            (_, "<" | ">") => "the comparisons are `<=`, `>=`, `=` and `!=`",
            (_, "&") => "write `/\\` for a meet, or `and` between tests",
            (_, "+") => "a join is written `\\/` or `⊔`",
            (_, "∞") => "infinity is only the end of an interval, as in `[0, ∞]`",
            (_, "-") if expected == "an expression" => {
                "a negative number is written `-3`; to negate a value, write `0 - x`"
            }
            (_, "!") => "negation is written `not`",
            (_, "#" | "/") => "a comment starts with `--`",
            (_, word) if is_reserved(word) && expected.contains("name") => {
                return Some(format!("`{word}` is a reserved word: choose another name"));
            }
            (_, other) => look_alike(other)?,
        };
        Some(hint.to_owned())
    }
}

impl<'s> State<'s> {
    fn text(&self, span: Span) -> &'s str {
        let (text, span) = query::text_at(self.source, self.ast.borrow().query_text(), span);
        &text[span.range()]
    }

    /// Whether a variable or a definition has this name, which then hides a built-in operator.
    pub fn is_taken(&self, name: &str) -> bool {
        self.variable(name).is_some() || self.def_names.contains(name)
    }

    /// Makes a variable that is not in scope yet.
    pub fn declare(&self, name: Name<'s>, annotation: Option<TypeExpr<'s>>) -> VarId {
        let binders = &mut self.ast.borrow_mut().binders;
        binders.push(Binder { name, annotation, outer: None });
        VarId::new(binders.len() - 1)
    }

    pub fn enter(&self, var: VarId) {
        let (mut scope, binder) = (self.scope.borrow_mut(), &mut self.ast.borrow_mut().binders[var.index()]);
        binder.outer = scope.innermost();
        let hidden = scope.by_name.insert(binder.name.text, var);
        scope.innermost_last.push((binder.name.text, var, hidden));
    }

    /// Ends the scope of the innermost variable.
    pub fn leave(&self) {
        let mut scope = self.scope.borrow_mut();
        match scope.innermost_last.pop() {
            Some((name, _, Some(hidden))) => scope.by_name.insert(name, hidden),
            Some((name, _, None)) => scope.by_name.remove(name),
            None => None,
        };
    }

    pub fn variable(&self, name: &str) -> Option<VarId> {
        self.scope.borrow().by_name.get(name).copied()
    }

    /// A `let` of this name that is not in scope yet, or else the innermost variable that is.
    pub fn nearest_variable(&self, name: &str) -> Option<VarId> {
        let binders = &self.ast.borrow().binders;
        let unfinished = self.defining.borrow().iter().copied().rfind(|var| binders[var.index()].name.text == name);
        unfinished.or(self.scope.borrow().innermost())
    }
}

impl Scope<'_> {
    fn innermost(&self) -> Option<VarId> {
        self.innermost_last.last().map(|&(_, var, _)| var)
    }
}

impl<I> ParseError<I> for Problem {
    fn from_error_kind(_: I, _: ErrorKind) -> Problem {
        Problem(None)
    }

    fn append(_: I, _: ErrorKind, other: Problem) -> Problem {
        other
    }
}

impl<'a, 's> nom::Input for Input<'a, 's> {
    type Item = Lexeme<'s>;
    type Iter = Copied<Iter<'a, Lexeme<'s>>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.item.len() - self.at
    }

    fn take(&self, count: usize) -> Self {
        Input { item: &self.item[..self.at + count], ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        Input { at: self.at + count, ..*self }
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.item[self.at..].iter().copied()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.input_len() { Ok(count) } else { Err(Needed::new(count - self.input_len())) }
    }
}
