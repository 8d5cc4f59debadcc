//! Derivations in the extensionality system: `Γ ⊢ e : xb`.

mod blame;

use std::rc::Rc;

use super::tree::{
    At, Frame, Judge, Node, Outline, rewrite_sentence, rule_name, show_operands, show_table, step_about,
};
use super::{Derivation, Lookup, Step};
use crate::Token;
use crate::lattice::{LatticeId, Way};
use crate::program::{DefId, Program, TermId, TermKind, TypeId, VarId};
use crate::rules::Rules;
use crate::rules::extensionality::{Solution, removal_goes, tracking};

/// How many parameters a behaviour mentions.
const MAX_TRACKED: usize = 4;

/// A value that terms are compared with.
struct Tracked {
    name: String,
    param: usize,
    lattice: LatticeId,
}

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
    let params = &program.def(def).params;
    // As in the paper's examples, the parameters stand for themselves unless a recursive call could rebind them.
    let body = body_of(&program, def).filter(|_| !program.def(def).recursive);
    let arguments: Vec<String> =
        if body.is_some() { params.iter().map(|it| it.name.clone()).collect() } else { fresh_names(&program, def) };
    let order = [param].into_iter().chain((0..params.len()).filter(|&other| other != param));
    let track = |param: usize| {
        Some(Tracked { name: arguments[param].clone(), param, lattice: program.types.as_lattice(params[param].ty)? })
    };
    let tracked: Vec<Tracked> = order.filter_map(track).take(MAX_TRACKED).collect();
    let solution = tracked.iter().map(|it| rules.solve(&tracking(&program, def, it.param))).collect::<Option<_>>()?;
    let frames = vec![Frame { solution, def, used_at: None }];
    let mut deriver = Deriver { rules, program: program.clone(), tracked, frames, arguments };
    let culprits = deriver.blame();
    Some(
        Outline::new(&program, &deriver.frames, culprits)
            .build(&mut deriver, body.map_or(At::Call(params.len()), At::Term)),
    )
}

/// What is under the λs, if every parameter has one.
fn body_of(program: &Program, def: DefId) -> Option<TermId> {
    program.def(def).params.iter().try_fold(program.def(def).root, |term, _| match *program.kind(term) {
        TermKind::Lambda(_, body) => Some(body),
        _ => None,
    })
}

fn fresh_names(program: &Program, def: DefId) -> Vec<String> {
    let count = program.def(def).params.len();
    let bound = || program.subtree(program.def(def).root).filter_map(|term| program.kind(term).binds());
    let name = |param: usize| {
        let mut name = if count == 1 { "z".to_owned() } else { format!("z{}", param + 1) };
        while bound().any(|var| program.var(var).name == name) {
            name.push('\'');
        }
        name
    };
    (0..count).map(name).collect()
}

/// A behaviour for one tracked value, from a token for each lattice in the type.
pub(crate) fn show_behaviour(program: &Program, ty: TypeId, name: &str, tokens: &[Token]) -> String {
    let mut tokens = tokens.iter().copied();
    program
        .types
        .render(ty, &mut |_| show_table(tokens.next().map(|token| (name, token)).into_iter()), &mut || "→".to_owned())
}

/// What a token says of a term, before the name of the tracked value.
fn relation(token: Token) -> &'static str {
    match token {
        Token::Bot => "never returns, so it cannot differ from",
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

    fn describe(&mut self, (frame, at): Node) -> Step {
        let program = &*self.program;
        let def = program.def(self.frames[frame].def);
        let equations = &self.frames[frame].solution[0].equations;
        let term = if let At::Term(term) = at { term } else { def.root };
        let assumption = |var| Some(self.behaviour(frame, program.var(var).ty, &self.cells_of_var(frame, var)?));
        let mut step = step_about(program, term, assumption);
        let (mut ty, mut cells) = (program.term(term).ty, equations.cells_of_term(term));
        let (rule, sentence) = match at {
            At::Term(term) => {
                // VAR concludes what Γ assumes; APP may then weaken it.
                cells = program.as_var(term).and_then(|var| self.cells_of_var(frame, var)).unwrap_or(cells);
                step.lookups = self.lookups(frame, term);
                (self.rule(term), self.sentence(frame, term))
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
        Step { rule: rule.to_owned(), behaviour: self.behaviour(frame, ty, &cells), sentence, ..step }
    }
}

impl Deriver<'_> {
    fn cells_of_var(&self, frame: usize, var: VarId) -> Option<Vec<usize>> {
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
            entries.sort_by_key(|(_, (it, _))| it.param);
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
        Step {
            rule: "VAR".to_owned(),
            context: vec![format!("{name} : {behaviour}")],
            term: name.clone(),
            behaviour,
            sentence,
            ..step
        }
    }

    fn rule(&self, term: TermId) -> &'static str {
        let program = &*self.program;
        let is = |value, way| value == program.lattices.extreme(program.lattice(term), way);
        match program.kind(term) {
            TermKind::Const(value) if is(value, Way::Down) => "CON-1",
            TermKind::Const(value) if is(value, Way::Up) => "CON-2",
            TermKind::Const(_) => "CON-3",
            TermKind::Fix(..) => "REC",
            _ => rule_name(program, term),
        }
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
        let does = match (program.kind(term), self.rule(term)) {
            (_, "CON-1") => "The least element is below everything.".to_owned(),
            (_, "CON-2") => "The greatest element is above everything.".to_owned(),
            (Const(_), _) => "The rule compares no constant but ⊥ and ⊤ with a variable.".to_owned(),
            (Rewritten(rewrite, _), _) => rewrite_sentence(program, term, *rewrite),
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
            (If { .. } | Match(_), _) => "Any branch may be taken, so their tokens are joined; the test is not looked at.".to_owned(),
            _ => "The paper's rules compare only whole values, so they make no claim here.".to_owned(),
        };
        let cells = self.frames[frame].solution[0].equations.cells_of_term(term);
        does + &if cells.len() == 1 { self.outcome(frame, "It", cells[0]) } else { String::new() }
    }

    fn lookups(&self, frame: usize, term: TermId) -> Vec<Lookup> {
        let program = &*self.program;
        let symbol = |way| if way == Way::Up { "⊕" } else { "⊖" };
        let (table, operands) = match *program.kind(term) {
            TermKind::Bound(way, left, right) => (symbol(way), vec![Some(left), Some(right)]),
            TermKind::Difference(left, _) => (symbol(removal_goes(program, term)), vec![Some(left), None]),
            ref branching @ (TermKind::If { .. } | TermKind::Match(_)) => {
                ("⊔", branching.tests_and_branches().1.into_iter().map(Some).collect())
            }
            _ => return Vec::new(),
        };
        let lookup = |(tracked, solution): (&Tracked, &Solution)| {
            let token = |term: Option<TermId>| term.map_or(Token::Top, |term| solution.tokens_of(term)[0]);
            let left = show_operands(operands.iter().copied().map(token), table);
            Lookup {
                table: table.to_owned(),
                variable: tracked.name.clone(),
                text: format!("{left} = {}", token(Some(term))),
            }
        };
        self.tracked
            .iter()
            .zip(&self.frames[frame].solution)
            .filter(|(it, _)| Some(it.lattice) == program.lattice_of(term))
            .map(lookup)
            .collect()
    }
}
