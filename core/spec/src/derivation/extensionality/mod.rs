//! Derivations in the extensionality system: `Γ ⊢ e : xb`.

mod blame;
mod subject;

use std::rc::Rc;

use warren_lattice::{Token, Way};
use warren_text::arrange::Arrange;
use warren_view::derivation::{Derivation, Lookup, Step};
use warren_view::make;

pub use self::subject::Subject;
use self::subject::Tracked;
use super::extensions;
use super::notation::{last_join, rule_name, show_operands, show_table, step_about};
use super::tree::{At, Frame, Judge, Node, Outline};
use crate::program::{DefId, Program, TermId, TermKind, TypeId, VarId};
use crate::rules::Rules;
use crate::rules::extensionality::{Gain, PerPlace, Solution, tracking};

struct Deriver<'r> {
    rules: &'r mut Rules,
    program: Rc<Program>,
    /// The one asked about comes first.
    tracked: Vec<Tracked>,
    /// Each has a solution for each tracked value.
    frames: Vec<Frame<Vec<Solution>>>,
    /// What each parameter's argument is called.
    arguments: Vec<String>,
}

pub(super) fn derive(rules: &mut Rules, def: DefId, param: usize) -> Option<Derivation> {
    let program = rules.program.clone();
    let Subject { body, arguments, tracked } = Subject::new(&program, def, param);
    let solution = tracked.iter().map(|it| rules.solve(&tracking(&program, def, it.param))).collect::<Option<_>>()?;
    let frames = vec![Frame { solution, def, used_at: None }];
    let mut deriver = Deriver { rules, program: program.clone(), tracked, frames, arguments };
    let culprits = deriver.blame();
    let is_analysed = |solutions: &Vec<Solution>, term| solutions[0].equations.constraints.of_term(term).is_some();
    Some(
        Outline::new(&program, &deriver.frames, culprits, is_analysed)
            .build(&mut deriver, body.map_or(At::Call(program.def(def).params.len()), At::Term)),
    )
}

pub fn rule(program: &Program, term: TermId) -> &'static str {
    let is = |value, way| value == program.lattices.extreme(program.lattice(term), way);
    match program.kind(term) {
        TermKind::Const(value) if is(value, Way::Down) => "CON-1",
        TermKind::Const(value) if is(value, Way::Up) => "CON-2",
        TermKind::Const(_) => "CON-3",
        TermKind::Fix(..) => "REC",
        _ => rule_name(program, term),
    }
}

/// A behaviour for one tracked value, from a token for each lattice in the type.
pub fn show_behaviour(program: &Program, ty: TypeId, name: &str, tokens: &[Token]) -> String {
    let mut tokens = tokens.iter().copied();
    program
        .types
        .render(ty, &mut |_| show_table(tokens.next().map(|token| (name, token)).into_iter()), &mut || "→".to_owned())
}

/// What a token says of a term, before the name of the tracked value.
fn relation(token: Token) -> &'static str {
    match token {
        Token::Bot => "is never reached or never returns, so it cannot differ from",
        Token::Zero => "equals",
        Token::Plus => "is above",
        Token::Minus => "is below",
        Token::Top => "is not known to be above or below",
    }
}

impl Judge for Deriver<'_> {
    fn premises(&mut self, frame: usize, term: TermId) -> Vec<TermId> {
        let constraints = &self.frames[frame].solution[0].equations.constraints;
        self.program.kind(term).children().into_iter().filter(|&child| constraints.of_term(child).is_some()).collect()
    }

    fn is_sharpened(&mut self, frame: usize, term: TermId) -> bool {
        !self.gains(frame, term).is_empty()
    }

    fn describe(&mut self, (frame, at): Node) -> Step {
        let gains = if let At::Sharpened(term) = at { self.gains(frame, term) } else { Vec::new() };
        let program = &*self.program;
        let def = program.def(self.frames[frame].def);
        let equations = &self.frames[frame].solution[0].equations;
        let term = if let At::Term(term) | At::Sharpened(term) = at { term } else { def.root };
        let assumption = |var| Some(self.behaviour(frame, program.var(var).ty, &self.cells_of_var(frame, var)?));
        let mut step = step_about(program, term, assumption);
        let (mut ty, mut cells) = (program.term(term).ty, equations.cells_of_term(term));
        let (rule, sentence) = match at {
            At::Term(term) => {
                // VAR concludes what Γ assumes; APP may then weaken it.
                cells = program
                    .as_var(term)
                    .and_then(|var| self.cells_of_var(frame, var))
                    .unwrap_or_else(|| self.plain_cells(frame, term));
                step.lookups = self.lookups(frame, term);
                (rule(program, term), self.sentence(frame, term))
            }
            At::Sharpened(_) => {
                step.extension = true;
                let sentences = gains
                    .iter()
                    .take(2)
                    .map(|(tracked, gain)| extensions::compares(program, term, &self.tracked[*tracked].name, gain));
                (gains[0].1.argument.rule(), sentences.collect::<Vec<_>>().join(" "))
            }
            At::Recursion(_) => {
                step.term = def.name.clone();
                (
                    "REC",
                    format!(
                        "What was assumed for the recursive uses of `{}` is what was derived for it, so it stands.",
                        def.name
                    ),
                )
            }
            At::Call(count) => {
                step.term = format!("{} {}", def.name, self.arguments[..count].join(" "));
                ty = (0..count).fold(ty, |ty, _| program.types.sides(ty).1);
                cells.drain(..program.place_of(self.frames[frame].def, count));
                let outcome = cells
                    .first()
                    .filter(|_| count == def.params.len())
                    .map(|&cell| self.outcome(frame, "The result", cell));
                (
                    "APP",
                    format!(
                        "The argument is among those that the function's behaviour allows.{}",
                        outcome.unwrap_or_default()
                    ),
                )
            }
            At::Fresh(param) => return self.fresh_variable(param, step),
        };
        make!(Step { rule: rule.to_owned(), behaviour: self.behaviour(frame, ty, &cells), sentence, ..step })
    }
}

impl Deriver<'_> {
    /// What Warren's own rules add to a term, each with the tracked value it is for.
    fn gains(&mut self, frame: usize, term: TermId) -> Vec<(usize, Gain)> {
        let each = self.frames[frame].solution.iter().enumerate();
        each.flat_map(|(tracked, it)| it.gains(self.rules, term).into_iter().map(move |gain| (tracked, gain))).collect()
    }

    /// What the term's own rule concludes, before any of Warren's improves on it.
    fn plain_cells(&self, frame: usize, term: TermId) -> PerPlace<usize> {
        let equations = &self.frames[frame].solution[0].equations;
        equations
            .constraints
            .plain
            .get(&term)
            .map_or_else(|| equations.cells_of_term(term), |&plain| equations.cells_of(plain))
    }

    fn cells_of_var(&self, frame: usize, var: VarId) -> Option<PerPlace<usize>> {
        let equations = &self.frames[frame].solution[0].equations;
        Some(equations.cells_of(*equations.constraints.of_var.get(&var)?))
    }

    /// As in the paper, a variable with ⊤ is left out, unless it is the one asked about.
    fn behaviour(&self, frame: usize, ty: TypeId, cells: &[usize]) -> String {
        let mut cells = cells.iter();
        let mut table = |lattice| {
            let cell = *cells.next().expect("a cell for each lattice");
            let all = self.tracked.iter().zip(&self.frames[frame].solution).enumerate();
            let mut entries: Vec<_> = all
                .filter(|(index, (it, solution))| {
                    it.lattice == lattice && (*index == 0 || solution.token(cell) != Token::Top)
                })
                .collect();
            entries.arrange_by_key(|(_, (it, _))| it.param);
            show_table(entries.into_iter().map(|(_, (it, solution))| (it.name.as_str(), solution.token(cell))))
        };
        self.program.types.render(ty, &mut table, &mut || "→".to_owned())
    }

    fn fresh_variable(&self, param: usize, step: Step) -> Step {
        let (name, declared) = (&self.arguments[param], &self.program.def(self.frames[0].def).params[param]);
        let behaviour =
            show_table(self.tracked.iter().filter(|it| it.param == param).map(|it| (it.name.as_str(), Token::Zero)));
        let sentence = format!(
            "`{name}` is the argument first given for `{}`. It has a name of its own, as a later call may pass another.",
            declared.name
        );
        make!(Step {
            rule: "VAR".to_owned(),
            context: vec![format!("{name} : {behaviour}")],
            term: name.clone(),
            behaviour,
            sentence,
            ..step
        })
    }

    /// " It is above `x`.", or nothing for a value of another lattice.
    fn outcome(&self, frame: usize, subject: &str, cell: usize) -> String {
        let (solution, asked) = (&self.frames[frame].solution[0], &self.tracked[0]);
        if solution.equations.cells[cell].lattice != asked.lattice {
            return String::new();
        }
        format!(" {subject} {} `{}`.", relation(solution.token(cell)), asked.name)
    }

    fn sentence(&self, frame: usize, term: TermId) -> String {
        use TermKind::*;
        let program = &*self.program;
        let does = match (program.kind(term), rule(program, term)) {
            (_, "CON-1") => "The least element is below everything.".to_owned(),
            (_, "CON-2") => "The greatest element is above everything.".to_owned(),
            (Const(_), _) => "The rule compares no constant but ⊥ and ⊤ with a variable.".to_owned(),
            (Rewritten(rewrite, _), _) => extensions::rewritten(program, term, *rewrite),
            (Var(var), _) => format!("Γ says what is known of `{}`.", program.var(*var).name),
            (Def(used), "VAR") => format!("This use of `{}` is recursive, so its behaviour is assumed.", program.def(*used).name),
            (Def(used), _) => format!("This is what `{}` does, by its own derivation, with the arguments it gets here.", program.def(*used).name),
            (Lambda(var, _), _) => format!("Left of the arrow is what holds of every argument given for `{}`; right of it, what then holds of the body.", program.var(*var).name),
            (Fix(var, _), _) => format!("What was assumed of `{}` is what was derived for its body, so it stands.", program.var(*var).name),
            (Let { var, .. }, _) => format!("`{}` has the behaviour of its value, and the whole has that of the body.", program.var(*var).name),
            (Apply(..), _) => "The argument is among those that the function's behaviour allows, so the call has the behaviour right of the arrow.".to_owned(),
            (Bound(Way::Up, ..), _) => "A join is above whatever either side is above, and below whatever both are below.".to_owned(),
            (Bound(Way::Down, ..), _) => "A meet is below whatever either side is below, and above whatever both are above.".to_owned(),
            (Difference(..), _) => "A difference only takes atoms away from its left side.".to_owned(),
            (_, "ARITH") => "Arithmetic need not keep the numbers of either side, so the rule makes no claim.".to_owned(),
(At(..) | Tabulate(_) | Lfp(_), _) => "That a function is monotone says nothing of where its results lie, so the rule makes no claim.".to_owned(),
            (_, "WIDEN") => "A widening is above whatever either side is above.".to_owned(),
            (_, "NARROW") => "A narrowing is below whatever its left side is below.".to_owned(),
            (If { .. } | Match(_), _) => "Any branch may be taken, so their tokens are joined; the test is not looked at.".to_owned(),
            _ => "The paper's rules compare only whole values, so they make no claim here.".to_owned(),
        };
        let cells = self.plain_cells(frame, term);
        does + &if cells.len() == 1 { self.outcome(frame, "It", cells[0]) } else { String::new() }
    }

    fn lookups(&self, frame: usize, term: TermId) -> Vec<Lookup> {
        let program = &*self.program;
        let symbol = |way| if way == Way::Up { "⊕" } else { "⊖" };
        let (table, operands) = match *program.kind(term) {
            TermKind::Bound(way, left, right) => (symbol(way), vec![Some(left), Some(right)]),
            TermKind::Difference(left, _) => (symbol(program.removal_goes(term)), vec![Some(left), None]),
            TermKind::Operate(ref operator, left, _) if operator.way() == Some(Way::Down) => {
                (symbol(Way::Down), vec![Some(left), None])
            }
            ref branching @ (TermKind::If { .. } | TermKind::Match(_)) => {
                ("⊔", branching.tests_and_branches().1.into_iter().map(Some).collect())
            }
            _ => return Vec::new(),
        };
        let lookup = |(tracked, solution): (&Tracked, &Solution)| {
            let token = |term: Option<TermId>| term.map_or(Token::Top, |term| solution.tokens_of(term)[0]);
            let left = show_operands(operands.iter().copied().map(token), table);
            Lookup::new(
                table,
                last_join(operands.iter().copied().map(token)),
                tracked.name.clone(),
                format!("{left} = {}", solution.token(self.plain_cells(frame, term)[0])),
            )
        };
        self.tracked
            .iter()
            .zip(&self.frames[frame].solution)
            .filter(|(it, _)| Some(it.lattice) == program.lattice_of(term))
            .map(lookup)
            .collect()
    }
}
