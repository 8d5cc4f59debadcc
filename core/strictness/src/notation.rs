//! Abstract equations and abstract functions as text.

use warren_lattice::{Form, FunctionsForm, LatticeId, Value, Way};
use warren_lazy::{Expr, ExprId, Script, Type};
use warren_text::source::shorten;

use crate::abstraction::{Domains, Function, Interpretation, Solution};

const MAX_CLAUSES: usize = 40;

/// `f# x y = (x ∧ 1) ∧ (y ∨ …)`.
pub(super) fn equation(script: &Script, interpretation: Interpretation, equation: usize) -> String {
    let (mut text, mut body) = (format!("{}#", script.equations[equation].name), script.body(equation));
    while let Expr::Lambda(var, inner) = script.exprs[body].0 {
        (text, body) = (format!("{text} {}", script.var_names[var]), inner);
    }
    format!("{text} = {}", Writer { script, interpretation }.within(body, Binding::Loose))
}

/// Over two points, a conjunction of disjunctions. Otherwise the conditions under which the result is low.
pub(super) fn formula(solution: &Solution<'_>, equation: usize, function: &Function) -> String {
    let (domains, shape) = (&solution.domains, &function.shape);
    let (lattices, names) = (&domains.lattices, solution.script.param_names(equation));
    let show =
        |id, value: &Value| shorten(&as_lambda(domains, id, value).unwrap_or_else(|| domains.show(id, value)), 60);
    let is_least = |id, value: &Value| value == lattices.extreme(id, Way::Down);
    let top = lattices.extreme(shape.arguments, Way::Up).parts();
    let ceilings = function.ceilings(lattices);
    let is_boolean = shape.result == domains.two && shape.params.iter().all(|&it| it == [domains.two; 2]);
    let clause = |(tuple, limit): &(Value, Value)| {
        let lowered = (0..top.len()).filter(|&it| tuple.parts()[it] != top[it]);
        let term = |at: usize| match is_boolean {
            true => names[at].clone(),
            false => {
                let (id, value) = (shape.params[at][1], &tuple.parts()[at]);
                format!("{} {} {}", names[at], if is_least(id, value) { "=" } else { "⊑" }, show(id, value))
            }
        };
        let bound = if is_least(shape.result, limit) { "" } else { "at most " };
        let (terms, limit): (Vec<String>, _) = (lowered.map(term).collect(), show(shape.result, limit));
        match (is_boolean, terms.len()) {
            (true, 0) => limit,
            (true, 2..) if ceilings.len() > 1 => format!("({})", terms.join(" ∨ ")),
            (true, _) => terms.join(" ∨ "),
            (false, 0) => format!("{bound}{limit} always"),
            (false, _) => format!("{bound}{limit} if {}", terms.join(" and ")),
        }
    };
    let more = ceilings.len().checked_sub(MAX_CLAUSES + 1).map(|more| format!("… ({} more)", more + 1));
    let clauses: Vec<String> = ceilings.iter().take(MAX_CLAUSES).map(clause).chain(more).collect();
    if clauses.is_empty() {
        return show(shape.result, lattices.extreme(shape.result, Way::Up));
    }
    clauses.join(if is_boolean { " ∧ " } else { "; " })
}

/// A function of a few two-point arguments as `(λa b. a ∧ b)`, which is easier to read than its table.
fn as_lambda(domains: &Domains, mut id: LatticeId, value: &Value) -> Option<String> {
    const NAMES: [&str; 4] = ["a", "b", "c", "d"];
    // Row r has the argument at each bit of r that is set at the upper point. The first argument is the highest bit.
    let (mut rows, mut arity) = (vec![value], 0);
    while let Form::Functions(FunctionsForm { from, to, .. }) = domains.lattices.form(id) {
        (*from == domains.two && arity < NAMES.len()).then_some(())?;
        (rows, id, arity) = (rows.into_iter().flat_map(Value::parts).collect(), *to, arity + 1);
    }
    (arity > 0 && id == domains.two).then_some(())?;
    let is_low = |row: usize| rows[row] == domains.lattices.extreme(id, Way::Down);
    let lowered = |row: usize| (0..arity).filter(move |at| row >> (arity - 1 - at) & 1 == 0);
    let is_ceiling = |&row: &usize| is_low(row) && lowered(row).all(|at| !is_low(row | 1 << (arity - 1 - at)));
    let clauses: Vec<Vec<&str>> =
        (0..rows.len()).filter(is_ceiling).map(|row| lowered(row).map(|at| NAMES[at]).collect()).collect();
    let clause = |terms: &Vec<&str>| match (terms.len(), clauses.len()) {
        (2.., 2..) => format!("({})", terms.join(" ∨ ")),
        _ => terms.join(" ∨ "),
    };
    let body = if is_low(0) == is_low(rows.len() - 1) {
        domains.show(id, rows[0])
    } else {
        clauses.iter().map(clause).collect::<Vec<_>>().join(" ∧ ")
    };
    Some(format!("(λ{}. {body})", NAMES[..arity].join(" ")))
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Loose,
    Applied,
    Atomic,
}

struct Writer<'a> {
    script: &'a Script,
    interpretation: Interpretation,
}

impl Writer<'_> {
    fn within(&self, expr: ExprId, needed: Binding) -> String {
        let (text, own) = self.write(expr);
        if own < needed { format!("({text})") } else { text }
    }

    fn write(&self, expr: ExprId) -> (String, Binding) {
        use Binding::*;
        use Interpretation::*;
        let (script, interpretation) = (self.script, self.interpretation);
        let name = |var: usize| &script.var_names[var];
        let called = |word: &str, parts: &[ExprId]| {
            (parts.iter().fold(word.to_owned(), |text, &it| format!("{text} {}", self.within(it, Atomic))), Applied)
        };
        let infix = |a, symbol, b| format!("{} {symbol} {}", self.within(a, Applied), self.within(b, Applied));
        let is_flat = match script.types.get(script.types.of_expr[expr]) {
            Type::Int | Type::Bool => interpretation.is_strictness(),
            other => matches!(other, Type::List(_)) && interpretation == Strictness,
        };
        match (script.exprs[expr].0, interpretation) {
            (Expr::Constant(_) | Expr::Nil | Expr::Cons(..), _) if is_flat => ("1".to_owned(), Atomic),
            (Expr::Nil, Lists) => ("nil#".to_owned(), Atomic),
            (Expr::Constant(_) | Expr::Nil, _) => ("S".to_owned(), Atomic),
            (Expr::Undefined, _) => (if is_flat { "0" } else { "⊥" }.to_owned(), Atomic),
            (Expr::Var(var), _) => (name(var).clone(), Atomic),
            (Expr::Global(equation), _) => (format!("{}#", script.equations[equation].name), Atomic),
            (Expr::Unary(_, operand), _) => self.write(operand),
            // `not`, `fst` and `snd` are λs that are not written so.
            (Expr::Lambda(..), _) if ["not", "fst", "snd"].contains(&&script.source[script.exprs[expr].1.range()]) => {
                (script.source[script.exprs[expr].1.range()].replace("not", "not#"), Atomic)
            }
            (Expr::Lambda(var, body), _) => (format!("λ{}. {}", name(var), self.within(body, Loose)), Loose),
            (Expr::Apply(function, argument), _) => called(&self.within(function, Applied), &[argument]),
            (Expr::Let(var, value, body), _) => {
                (format!("let {} = {} in {}", name(var), self.within(value, Loose), self.within(body, Loose)), Loose)
            }
            (Expr::Binary(_, a, b), Head) => called("plus#", &[a, b]),
            (Expr::Binary(_, a, b), _) => (infix(a, if interpretation == Constancy { "⊔" } else { "∧" }, b), Loose),
            (Expr::If(test, a, b), _) if is_flat => {
                (format!("{} ∧ ({})", self.within(test, Applied), infix(a, "∨", b)), Loose)
            }
            (Expr::If(test, a, b), _) => called("if#", &[test, a, b]),
            (Expr::Pair(a, b), _) => (format!("({}, {})", self.within(a, Loose), self.within(b, Loose)), Atomic),
            (Expr::Project(index, pair), _) => called(["fst", "snd"][index], &[pair]),
            (Expr::Cons(head, tail), _) => called("cons#", &[head, tail]),
            (Expr::Case(case), _) => {
                let (list, otherwise) = (self.within(case.list, Atomic), self.within(case.otherwise, Loose));
                called(
                    &format!("case# {list} (λ{} {}. {otherwise})", name(case.head), name(case.tail)),
                    &[case.if_empty],
                )
            }
        }
    }
}
