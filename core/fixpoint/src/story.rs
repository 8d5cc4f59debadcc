//! Solving, told as a run: its steps, its ending, and what the other strategies would have cost.

use std::rc::Rc;

use warren_lattice::{Value, Way};
use warren_solver::{Agenda, Order};
use warren_spec::program::Program;
use warren_text::diagnostic::count;
use warren_text::limits::{MAX_DIGITS, MAX_SOLUTION_BYTES, MAX_SOLUTION_WIDTH};
use warren_text::source::shorten;
use warren_view::make;
use warren_view::run::{Cell, Ending, Exhibit, MAX_STEPS_KEPT, Request, Row, Run, Step, Table};

use crate::engine::{Engine, Event, Halt, Move, stages};
use crate::{Conclusion, Equations, Plan, Sides, plot};

const STEPS: u64 = 400_000_000;
/// With more unknowns, the other strategies are not tried.
const MAX_COMPARED: usize = 2000;
const MAX_WAITING_SHOWN: usize = 24;

/// What the unknowns are called.
pub trait Voice {
    /// On a worklist.
    fn name(&self, unknown: usize) -> String;
    /// In a sentence, for one of its two sides.
    fn subject(&self, unknown: usize, side: usize) -> String;
    /// A step that points at its text.
    fn place(&self, unknown: usize) -> Step;
}

pub struct Story {
    pub values: Vec<Sides>,
    /// The same values as text, with those that they had on the way.
    pub cells: Vec<[Cell; 2]>,
    /// One for each step from the second, but for the last.
    pub turns: Vec<Turn>,
    /// What the values are, if the run ended well.
    pub conclusion: Conclusion,
}

pub struct Turn {
    /// The one that is evaluated, and what it then passes on.
    pub unknown: usize,
    pub passed: Value,
    /// The first of those that wait.
    pub waiting: Vec<usize>,
}

struct Teller<'a> {
    program: &'a Rc<Program>,
    equations: &'a dyn Equations,
    voice: &'a dyn Voice,
    plan: &'a Plan,
}

impl Story {
    /// Solves, and fills in `run` but for its main exhibits. `None` if there are no values to show.
    pub fn tell(
        program: &Rc<Program>,
        equations: &dyn Equations,
        voice: &dyn Voice,
        plan: &Plan,
        request: &Request,
        run: &mut Run,
    ) -> Option<Story> {
        let teller = Teller { program, equations, voice, plan };
        let (unknowns, width) = (equations.graph().order.len(), program.lattices.facts(equations.lattice()).width);
        if !plan.is_certified && !request.is_forced() {
            return end(
                run,
                Ending::Refused,
                "It is not certified to terminate, so it runs only on request, under a budget.",
            );
        } else if unknowns as u64 * width > MAX_SOLUTION_WIDTH {
            return end(
                run,
                Ending::Undecided,
                &format!("It is too large to solve: {unknowns} values of {width} components."),
            );
        }
        let kept = if request.setting("steps") == Some("no") { 0 } else { MAX_STEPS_KEPT };
        let bottom = Cell(vec![(0, teller.brief(program.lattices.extreme(equations.lattice(), Way::Down)))]);
        let (mut cells, mut turns) = (vec![[bottom.clone(), bottom]; unknowns], Vec::new());
        let mut chart = plot::Chart::default();
        run.steps.push(teller.opening());
        let mut engine = Engine::new(program, equations, plan, teller.budget(STEPS));
        let (values, halt) = engine.solve(&mut |event| {
            if turns.len() < kept {
                chart.note(equations.graph(), &event, run.steps.len());
                let waiting = event.agenda.waiting().into_iter().flatten().take(MAX_WAITING_SHOWN).collect();
                turns.push(Turn { unknown: event.unknown, passed: event.sides[1].clone(), waiting });
                let step = teller.step(&event, &mut cells[event.unknown], run.steps.len());
                run.steps.push(step);
            }
        });
        let mut room = MAX_SOLUTION_BYTES;
        for (cell, value) in cells.iter_mut().flatten().zip(values.iter().flatten()) {
            let text = program.lattices.show(equations.lattice(), value);
            let Some(left) = room.checked_sub(text.len()) else {
                return end(
                    run,
                    Ending::Undecided,
                    &format!("Its values take over {} MB to print.", MAX_SOLUTION_BYTES >> 20),
                );
            };
            room = left;
            cell.set(run.steps.len(), text);
        }
        let conclusion = Conclusion::of(plan, &engine.history, engine.machine.has_rounded);
        (run.ending, run.summary) = teller.ending(halt.as_ref(), engine.evaluations, conclusion);
        run.summary.extend(engine.history.first_fall.map(|unknown| {
            format!(
                "Each new value replaces the old one here, and the first to fall was {}.",
                voice.subject(unknown, 0)
            )
        }));
        run.summary.extend(engine.machine.has_rounded.then(|| {
            format!("A number grew past {MAX_DIGITS} digits and was rounded outward, so these values may not solve the exact equations.")
        }));
        run.summary.extend_from_slice(&plan.remarks);
        let skipped = engine.evaluations - turns.len() as u64;
        let gap =
            if skipped > 0 && kept > 0 { format!(" The last {skipped} of them are not shown.") } else { String::new() };
        run.steps.push(Step::saying(format!("{}{gap}", run.summary[0])));
        if kept > 0 {
            run.exhibits.extend(chart.plots(program, equations, voice, plan).into_iter().map(Exhibit::Plot));
            run.exhibits.extend((unknowns <= MAX_COMPARED).then(|| Exhibit::Table(teller.comparison(&values))));
        }
        Some(Story { values, cells, turns, conclusion })
    }
}

fn end(run: &mut Run, ending: Ending, sentence: &str) -> Option<Story> {
    (run.ending, run.summary, run.steps) = (ending, vec![sentence.to_owned()], Vec::new());
    None
}

impl Teller<'_> {
    /// Steps, and evaluations.
    fn budget(&self, steps: u64) -> (u64, u64) {
        let unknowns = self.equations.graph().order.len() as u64;
        (steps, if self.plan.is_certified { u64::MAX } else { 1000 + 100 * unknowns })
    }

    fn brief(&self, value: &Value) -> String {
        shorten(&self.program.lattices.show(self.equations.lattice(), value), 400)
    }

    fn opening(&self) -> Step {
        let stages = stages(self.equations, self.plan);
        let state = self.worklist(&Agenda::among(self.plan.order, self.equations.graph(), &stages[0]));
        let sentence = match stages.len() {
            1 => "Every value starts at ⊥, and everything waits to be evaluated.",
            _ => "Every value starts at ⊥. Each loop is widened and narrowed before the next begins.",
        };
        make!(Step { state, ..Step::saying(sentence.to_owned()) })
    }

    fn step(&self, event: &Event<'_>, cells: &mut [Cell; 2], number: usize) -> Step {
        let (lattices, id) = (&self.program.lattices, self.equations.lattice());
        let quoted = |value, among: &[&Value]| format!("`{}`", lattices.show_among(id, value, among));
        let [subject, passed] = [0, 1].map(|side| self.voice.subject(event.unknown, side));
        let [found, new] =
            [event.found, &event.sides[0]].map(|it| quoted(it, &[event.old, event.found, &event.sides[0]]));
        let mut sentence = match event.how {
            Move::Stays => format!("{subject} stays {new}"),
            Move::Rises => format!("{subject} rises to {new}"),
            Move::Falls => format!("{subject} falls to {new}, which is not above what it was"),
            Move::Widens => format!("{subject} is given {found}, and is widened to {new}"),
            Move::Narrows => format!("{subject} comes down to {new}"),
        };
        let changed = [0, 1].map(|side| cells[side].set(number, self.brief(&event.sides[side])));
        if changed[1] && passed != subject {
            sentence += &format!(", and {passed} becomes {}", quoted(&event.sides[1], &event.sides.each_ref()));
        }
        let first: String = sentence.drain(..1).collect();
        let opening = if event.is_narrowing { format!("Narrowing: {first}") } else { first.to_uppercase() };
        make!(Step {
            sentence: format!("{opening}{sentence}."),
            state: self.worklist(event.agenda),
            ..self.voice.place(event.unknown)
        })
    }

    fn worklist(&self, agenda: &Agenda<'_>) -> Vec<(String, String)> {
        let [current, pending] = agenda.waiting().map(|waiting| {
            let more = Some(waiting.len().saturating_sub(MAX_WAITING_SHOWN)).filter(|&more| more > 0);
            let names = waiting.take(MAX_WAITING_SHOWN).map(|it| self.voice.name(it));
            format!("[{}]", names.chain(more.map(|more| format!("and {more} more"))).collect::<Vec<_>>().join(", "))
        });
        match self.plan.order {
            Order::Lifo | Order::Fifo => vec![("Worklist".to_owned(), current)],
            _ => vec![("This pass".to_owned(), current), ("Pending".to_owned(), pending)],
        }
    }

    fn ending(&self, halt: Option<&Halt>, evaluations: u64, conclusion: Conclusion) -> (Ending, Vec<String>) {
        let work = format!("{} by {}", count(evaluations as usize, "evaluation"), self.plan.order.name());
        let (ending, sentence) = match halt {
            None => (Ending::Done, conclusion.sentence(&work, self.plan.is_certified)),
            Some(Halt::OutOfBudget) => (
                Ending::Undecided,
                format!(
                    "It had not settled when the budget ran out, after {work}. These values need not be a solution."
                ),
            ),
            Some(&Halt::NeverReturns(unknown)) => {
                (Ending::Failed, format!("A call never returns while {} is evaluated.", self.voice.subject(unknown, 1)))
            }
            Some(Halt::BadNarrowing(values)) => {
                let [old, new, result] = values
                    .each_ref()
                    .map(|it| self.program.lattices.show_among(self.equations.lattice(), it, &values.each_ref()));
                let sentence = format!(
                    "Narrowing needs new ⊑ result ⊑ old, but from the old `{old}` and the new `{new}` came `{result}`."
                );
                (Ending::Failed, sentence)
            }
        };
        (ending, vec![sentence])
    }

    fn comparison(&self, own: &[Sides]) -> Table {
        let mut table = Table::new("Strategies", ["Strategy", "Evaluations", "Result"]);
        for (_, name, order) in Order::ALL {
            let plan = Plan { order, listener: None, ..self.plan.clone() };
            let mut engine = Engine::new(self.program, self.equations, &plan, self.budget(STEPS / 16));
            let result = match engine.solve(&mut |_| {}) {
                (_, Some(Halt::OutOfBudget)) => "not settled",
                (_, Some(_)) => "fails",
                _ if order == self.plan.order => "shown here",
                (values, None) if values == own => "the same",
                _ => "different",
            };
            let row = Row::of([name.to_owned(), engine.evaluations.to_string(), result.to_owned()]);
            table.rows.push(make!(Row { is_marked: order == self.plan.order, ..row }));
        }
        table
    }
}
