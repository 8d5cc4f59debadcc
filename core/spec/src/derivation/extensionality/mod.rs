//! Derivations in the extensionality system: `Γ ⊢ e : xb`.

mod blame;
mod explain;
mod subject;

use std::rc::Rc;

use warren_lattice::Token;
use warren_text::arrange::Arrange;
use warren_view::derivation::{Derivation, Lookup, Step};
use warren_view::make;

pub(crate) use self::subject::Subject;
use self::subject::Tracked;
use super::cards::Operation;
use super::extensions;
use super::notation::{last_join, show_operands, show_table, step_about};
use super::tree::{At, Frame, Node, TermSteps, TreeBuilder};
use crate::program::{DefId, Program, TermId, TypeId, VarId};
use crate::rules::Rules;
use crate::rules::extensionality::{Formula, Inference, PerPlace, Refinement, Rule, Solution, tracking};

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
        TreeBuilder::new(&program, &deriver.frames, culprits, is_analysed)
            .build(&mut deriver, body.map_or(At::Call(program.def(def).params.len()), At::Term)),
    )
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
        Token::Bot => "is never reached or never returns, so it cannot differ from",
        Token::Zero => "equals",
        Token::Plus => "is above",
        Token::Minus => "is below",
        Token::Top => "is not known to be above or below",
    }
}

impl TermSteps for Deriver<'_> {
    fn premises(&mut self, _: usize, term: TermId) -> Vec<TermId> {
        Inference::at(&self.program, term).operands.into_vec()
    }

    fn is_refined(&mut self, frame: usize, term: TermId) -> bool {
        !self.refinements(frame, term).is_empty()
    }

    fn describe(&mut self, (frame, at): Node) -> Step {
        let refinements = if let At::Refined(term) = at { self.refinements(frame, term) } else { Vec::new() };
        let program = &*self.program;
        let def = program.def(self.frames[frame].def);
        let equations = &self.frames[frame].solution[0].equations;
        let term = if let At::Term(term) | At::Refined(term) = at { term } else { def.root };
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
                (Inference::at(program, term).rule, self.sentence(frame, term))
            }
            At::Refined(_) => {
                let sentences = refinements.iter().take(2).map(|(tracked, refinement)| {
                    extensions::compares(program, term, &self.tracked[*tracked].name, refinement)
                });
                (Rule::justified_by(&refinements[0].1.justification), sentences.collect::<Vec<_>>().join(" "))
            }
            At::Recursion(_) => {
                step.term = def.name.clone();
                (
                    Rule::Rec,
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
                    Rule::App,
                    format!(
                        "The argument is among those that the function's behaviour allows.{}",
                        outcome.unwrap_or_default()
                    ),
                )
            }
            At::Fresh(param) => return self.fresh_variable(param, step),
        };
        make!(Step {
            rule: rule.name().to_owned(),
            extension: rule.is_extension(),
            behaviour: self.behaviour(frame, ty, &cells),
            sentence,
            ..step
        })
    }
}

impl Deriver<'_> {
    /// What Warren's own rules add to a term, each with the tracked value it is for.
    fn refinements(&mut self, frame: usize, term: TermId) -> Vec<(usize, Refinement)> {
        let each = self.frames[frame].solution.iter().enumerate();
        each.flat_map(|(tracked, it)| {
            it.refinements(self.rules, term).into_iter().map(move |refinement| (tracked, refinement))
        })
        .collect()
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
            rule: Rule::Var.name().to_owned(),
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
        let does = explain::step(&self.program, term, Inference::at(&self.program, term).rule);
        let cells = self.plain_cells(frame, term);
        does + &if cells.len() == 1 { self.outcome(frame, "It", cells[0]) } else { String::new() }
    }

    fn lookups(&self, frame: usize, term: TermId) -> Vec<Lookup> {
        let program = &*self.program;
        let Inference { rule, operands } = Inference::at(program, term);
        // `None` stands for ⊤.
        let (operation, operands): (_, Vec<Option<TermId>>) = match rule.conclusion() {
            Formula::Combine(way, sides @ [_, _]) => {
                (Operation::Combine(way), sides.iter().map(|side| side.among(&operands)).collect())
            }
            Formula::JoinOfBranches(_) => (Operation::Join, operands.into_iter().map(Some).collect()),
            _ => return Vec::new(),
        };
        let table = operation.name();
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
