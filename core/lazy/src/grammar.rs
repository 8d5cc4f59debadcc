//! The grammar of expressions. Names are resolved as they are read.

use rustc_hash::FxHashMap;
use warren_text::cursor::Cursor;
use warren_text::diagnostic::suggest;
use warren_text::lexer::Lexeme;
use warren_text::limits::MAX_LAZY_HEIGHT;
use warren_text::ordered::OrderedSet;
use warren_text::{Diagnostic, Span};

use crate::{Case, Expr, ExprId, Script, Type, VarId};

pub const KEYWORDS: [&str; 15] =
    ["if", "then", "else", "let", "in", "case", "of", "and", "or", "not", "true", "false", "undefined", "fst", "snd"];
const CASE_HINT: &str = "a list is taken apart as `case xs of [] -> a | y : ys -> b`";
/// The loosest first. `:` associates to the right, and the others to the left.
const LEVELS: [&[&str]; 6] =
    [&["or"], &["and"], &["==", "!=", "<", "<=", ">", ">="], &[":"], &["+", "-"], &["*", "/", "%"]];

pub(super) struct Grammar<'s> {
    pub cursor: Cursor<'s>,
    pub script: Script,
    globals: OrderedSet<&'s str>,
    /// For each name its variables, the innermost last.
    scope: FxHashMap<&'s str, Vec<VarId>>,
    heights: Vec<u32>,
}

type Parsed = Result<ExprId, Diagnostic>;
type Binder<'s> = (&'s str, VarId);

pub(super) fn is_name(lexeme: &Lexeme<'_>) -> bool {
    lexeme.is_word() && lexeme.text != "_" && !KEYWORDS.contains(&lexeme.text)
}

impl<'s> Grammar<'s> {
    pub fn new(script: Script, globals: OrderedSet<&'s str>) -> Grammar<'s> {
        Grammar {
            cursor: Cursor::over(Vec::new(), &KEYWORDS),
            script,
            globals,
            scope: FxHashMap::default(),
            heights: Vec::new(),
        }
    }

    /// Parameters, one of `arrows` and a body, as a λ for each parameter.
    pub fn function(&mut self, start: Span, arrows: &[&str], hint: &str) -> Parsed {
        let mut params: Vec<Binder<'s>> = Vec::new();
        while let (span, Some(param)) = (self.cursor.here(), self.binder()) {
            if params.len() < MAX_LAZY_HEIGHT as usize && param.0 != "_" && params.iter().any(|it| it.0 == param.0) {
                return Err(Diagnostic::duplicate(span, "a parameter", param.0));
            }
            params.push(param);
        }
        if !arrows.iter().any(|arrow| self.cursor.eat(arrow)) {
            return Err(self.expected(&format!("a parameter or `{}`", arrows[0]), hint));
        }
        let body = self.within(&params)?;
        params.iter().try_rfold(body, |body, &(_, var)| self.add(Expr::Lambda(var, body), start))
    }

    pub fn expected(&self, what: &str, hint: &str) -> Diagnostic {
        let slip = match self.cursor.ahead(0) {
            "=" if what != "a function's name" => "a comparison is written `==`",
            "!" => "write `not`",
            "+" | "*" => {
                "an operator stands between two operands: for `(+)` write `\\x y -> x + y`, and for `++` an equation"
            }
            "`" => "a function comes before its arguments; `div` and `mod` are `/` and `%`",
            "#" | "/" => "a comment starts with `--`",
            _ => hint,
        };
        self.cursor.expected(what, slip)
    }

    fn require(&mut self, spelling: &str, hint: &str) -> Result<(), Diagnostic> {
        if self.cursor.eat(spelling) { Ok(()) } else { Err(self.expected(&format!("`{spelling}`"), hint)) }
    }

    fn binder(&mut self) -> Option<Binder<'s>> {
        let name = self.cursor.take_if(|it| is_name(it) || it.text == "_")?.text;
        Some((name, self.variable(name)))
    }

    fn variable(&mut self, name: &str) -> VarId {
        self.script.var_names.push(name.to_owned());
        self.script.var_names.len() - 1
    }

    /// An expression, with these variables in scope.
    fn within(&mut self, binders: &[Binder<'s>]) -> Parsed {
        binders.iter().for_each(|&(name, var)| self.scope.entry(name).or_default().push(var));
        let body = self.operation(0)?;
        for (name, _) in binders {
            self.scope.entry(name).or_default().pop();
        }
        Ok(body)
    }

    /// Operands with the operators of this level, or of tighter ones, between them.
    fn operation(&mut self, loosest: usize) -> Parsed {
        self.cursor.enter()?;
        let start = self.cursor.here();
        let mut left = self.application()?;
        while let Some(level) = (loosest..LEVELS.len()).find(|&it| LEVELS[it].contains(&self.cursor.ahead(0))) {
            let (symbol, span) = (self.cursor.ahead(0), self.cursor.here());
            self.cursor.eat(symbol);
            let right = self.operation(level + usize::from(symbol != ":"))?;
            let whole = match symbol {
                "or" => Expr::If(left, self.add(Expr::Constant(Type::Bool), span)?, right),
                "and" => Expr::If(left, right, self.add(Expr::Constant(Type::Bool), span)?),
                ":" => Expr::Cons(left, right),
                _ => Expr::Binary(if level == 2 { Type::Bool } else { Type::Int }, left, right),
            };
            left = self.add(whole, start)?;
        }
        self.cursor.leave();
        Ok(left)
    }

    fn application(&mut self) -> Parsed {
        let start = self.cursor.here();
        if self.cursor.eat("-") {
            let operand = self.operation(LEVELS.len())?;
            return self.add(Expr::Unary(Type::Int, operand), start);
        }
        let hint = "write a name, a number, or something in parentheses";
        let mut function = self.atom()?.ok_or_else(|| self.expected("an expression", hint))?;
        while let Some(argument) = self.atom()? {
            function = self.add(Expr::Apply(function, argument), start)?;
        }
        Ok(function)
    }

    fn atom(&mut self) -> Result<Option<ExprId>, Diagnostic> {
        let opens = |it: &Lexeme<'_>| {
            let is_inner = ["then", "else", "in", "of", "and", "or", "_"].contains(&it.text);
            (it.is_word() && !is_inner)
                || it.is_numeral()
                || ["(", "[", "\\"].contains(&it.spelling())
                || it.text == "⊥"
        };
        let is_over = self.starts_alternative();
        let Some(first) = self.cursor.take_if(|it| opens(it) && !is_over) else { return Ok(None) };
        let expr = match first.text {
            "true" | "false" => Expr::Constant(Type::Bool),
            "undefined" | "⊥" => Expr::Undefined,
            "\\" | "λ" => {
                return self.function(first.span, &["->", "."], "a function is written `\\x y -> e`").map(Some);
            }
            "(" => return self.parenthesised(first.span).map(Some),
            "[" => return self.list(first.span).map(Some),
            "if" => self.branch()?,
            "let" => self.local()?,
            "case" => self.case()?,
            "not" | "fst" | "snd" => self.built_in(first)?,
            _ if first.is_numeral() => Expr::Constant(Type::Int),
            _ => self.named(first)?,
        };
        self.add(expr, first.span).map(Some)
    }

    fn named(&self, name: Lexeme<'_>) -> Result<Expr, Diagnostic> {
        let local = self.scope.get(name.text).and_then(|it| it.last()).map(|&var| Expr::Var(var));
        local.or(self.globals.get_index_of(name.text).map(Expr::Global)).ok_or_else(|| {
            let locals = self.scope.iter().filter(|(_, vars)| !vars.is_empty()).map(|(name, _)| *name);
            let known = KEYWORDS.into_iter().chain(locals).chain(self.globals.iter().copied());
            let otherwise = "make it a parameter, or give it an equation; a `let` is not recursive";
            Diagnostic::error(
                name.span,
                format!("`{}` is not defined", name.text),
                suggest(name.text, known, otherwise),
            )
        })
    }

    /// As a λ, so that it can be passed like any function.
    fn built_in(&mut self, word: Lexeme<'_>) -> Result<Expr, Diagnostic> {
        let var = self.variable("x");
        let operand = self.add(Expr::Var(var), word.span)?;
        let body = if word.text == "not" {
            Expr::Unary(Type::Bool, operand)
        } else {
            Expr::Project(usize::from(word.text == "snd"), operand)
        };
        Ok(Expr::Lambda(var, self.add(body, word.span)?))
    }

    fn parenthesised(&mut self, start: Span) -> Parsed {
        let first = self.operation(0)?;
        let second = if self.cursor.eat(",") { Some(self.operation(0)?) } else { None };
        self.require(")", "close the parenthesis; a pair has two parts, so write `(a, (b, c))` for three")?;
        second.map_or(Ok(first), |second| self.add(Expr::Pair(first, second), start))
    }

    fn list(&mut self, start: Span) -> Parsed {
        let mut elements = Vec::new();
        while !self.cursor.eat("]") {
            if !elements.is_empty() && !self.cursor.eat(",") {
                return Err(self.expected("`,` or `]`", "a list is written `[a, b]`"));
            }
            elements.push(self.operation(0)?);
        }
        let nil = self.add(Expr::Nil, start)?;
        elements.into_iter().try_rfold(nil, |tail, head| self.add(Expr::Cons(head, tail), start))
    }

    fn branch(&mut self) -> Result<Expr, Diagnostic> {
        const HINT: &str = "a branch is written `if b then x else y`";
        let test = self.operation(0)?;
        self.require("then", HINT)?;
        let then = self.operation(0)?;
        self.require("else", HINT)?;
        Ok(Expr::If(test, then, self.operation(0)?))
    }

    fn local(&mut self) -> Result<Expr, Diagnostic> {
        const HINT: &str = "a local name is written `let x = a in e`";
        let start = self.cursor.here();
        let binder = self.binder().ok_or_else(|| self.expected("a name", HINT))?;
        let value = self.function(start, &["="], HINT)?;
        self.require("in", HINT)?;
        Ok(Expr::Let(binder.1, value, self.within(&[binder])?))
    }

    /// Its two alternatives may come in either order.
    fn case(&mut self) -> Result<Expr, Diagnostic> {
        let list = self.operation(0)?;
        self.require("of", CASE_HINT)?;
        self.cursor.eat("|");
        let empty_first = if self.cursor.ahead(0) == "[" { Some(self.empty_alternative()?) } else { None };
        empty_first.map_or(Ok(()), |_| self.bar())?;
        let [head, tail] = self.cons_pattern(empty_first.is_some())?;
        let otherwise = self.within(&[head, tail])?;
        let if_empty = empty_first.map_or_else(|| self.bar().and_then(|()| self.empty_alternative()), Ok)?;
        Ok(Expr::Case(Case { list, if_empty, head: head.1, tail: tail.1, otherwise }))
    }

    fn cons_pattern(&mut self, is_last: bool) -> Result<[Binder<'s>; 2], Diagnostic> {
        let is_bracketed = self.cursor.eat("(");
        let head = self.binder().ok_or_else(|| self.expected("`[]` or `x : xs`", CASE_HINT))?;
        let tail = if is_last && head.0 == "_" && self.cursor.ahead(0) == "->" {
            ("_", self.variable("_"))
        } else {
            self.require(":", CASE_HINT)?;
            self.binder().ok_or_else(|| self.expected("a name", CASE_HINT))?
        };
        [")", "->"][usize::from(!is_bracketed)..].iter().try_for_each(|it| self.require(it, CASE_HINT))?;
        Ok([head, tail])
    }

    fn empty_alternative(&mut self) -> Parsed {
        let pattern: &[&str] = if self.cursor.ahead(0) == "_" { &["_", "->"] } else { &["[", "]", "->"] };
        pattern.iter().try_for_each(|it| self.require(it, CASE_HINT))?;
        self.operation(0)
    }

    fn bar(&mut self) -> Result<(), Diagnostic> {
        if self.cursor.eat(";") || self.starts_alternative() { Ok(()) } else { self.require("|", CASE_HINT) }
    }

    /// Whether a line starts here with a pattern and its arrow, as in Haskell's layout.
    fn starts_alternative(&self) -> bool {
        self.cursor.peek().is_some_and(|it| it.starts_line)
            && matches!(
                [0, 1, 2, 3, 4, 5].map(|distance| self.cursor.ahead(distance)),
                ["_", "->", ..] | ["[", "]", "->", ..] | [_, ":", _, "->", ..] | ["(", _, ":", _, ")", "->"]
            )
    }

    fn add(&mut self, expr: Expr, start: Span) -> Parsed {
        let (span, height) =
            (self.cursor.since(start), expr.parts().iter().map(|&it| self.heights[it] + 1).max().unwrap_or(0));
        if height > MAX_LAZY_HEIGHT {
            let message = format!("this expression is more than {MAX_LAZY_HEIGHT} levels deep");
            return Err(Diagnostic::error(span, message, "give parts of it equations of their own"));
        }
        self.heights.push(height);
        self.script.exprs.push((expr, span));
        Ok(self.heights.len() - 1)
    }
}
