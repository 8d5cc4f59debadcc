//! Solving, recorded as a run: its steps, its ending, and what the other strategies would have cost.

use warren_solver::{Evaluation, Failure, Order, Phase, Sides};
use warren_text::fuel::Stop;
use warren_text::limits::{MAX_SOLUTION_BYTES, MAX_SOLUTION_WIDTH};
use warren_text::source::shorten;
use warren_view::make;
use warren_view::run::{Cell, Ending, Exhibit, MAX_STEPS_KEPT, Request, Row, Run, Step, Table};

use crate::conclusion::Conclusion;
use crate::engine::{Engine, Limits, Solving};
use crate::equations::Equations;
use crate::lattice::{Budget, Lattice};
use crate::plan::Plan;
use crate::plot::Chart;
use crate::wording::{self, Refusal};

const STEPS: u64 = 400_000_000;
/// With more unknowns, the other strategies are not tried.
const MAX_COMPARED: usize = 2000;
const MAX_WAITING_SHOWN: usize = 24;

/// What solving ended with, and how it got there.
pub struct Trace<V> {
    pub values: Vec<Sides<V>>,
    /// The same values as text, with those that they had on the way.
    pub cells: Vec<[Cell; 2]>,
    /// One for each step of the run but the first and the last.
    pub visits: Vec<Visit<V>>,
    /// What the values are, if the run ended well.
    pub conclusion: Conclusion,
    /// Whether there were more evaluations than visits.
    pub is_cut_short: bool,
}

/// One evaluation of an unknown.
pub struct Visit<V> {
    pub unknown: usize,
    /// Its values afterwards.
    pub sides: Sides<V>,
    pub is_narrowing: bool,
    /// Whether it is the last of a pass over the worklist.
    pub ends_pass: bool,
    /// The first unknowns on the worklist afterwards.
    pub waiting: Vec<usize>,
}

struct Recorder<'a, L> {
    lattice: &'a L,
    equations: &'a dyn Equations<L>,
    plan: &'a Plan,
}

impl<V: Clone + Eq> Trace<V> {
    /// Solves, and fills in `run` but for its main exhibits. `None` if there are no values to show.
    pub fn record<L: Lattice<Value = V>>(
        lattice: &L,
        equations: &dyn Equations<L>,
        plan: &Plan,
        request: &Request,
        run: &mut Run,
    ) -> Option<Trace<V>> {
        let kept = if request.setting("steps") == Some("no") { 0 } else { MAX_STEPS_KEPT };
        let recorded = match plan.is_certified || request.is_forced() {
            true => Recorder { lattice, equations, plan }.solve(kept, run),
            false => Err(Refusal::NotCertified),
        };
        let refuse = |refusal: Refusal| {
            (run.ending, run.summary, run.steps) = (refusal.ending(), vec![refusal.sentence()], Vec::new());
        };
        recorded.map_err(refuse).ok()
    }
}

impl<L: Lattice> Recorder<'_, L> {
    /// Keeps the first `kept` evaluations as steps.
    fn solve(&self, kept: usize, run: &mut Run) -> Result<Trace<L::Value>, Refusal> {
        let &Recorder { lattice, equations, plan } = self;
        let (unknowns, width) = (equations.graph().order.len(), lattice.width());
        if unknowns as u64 * width > MAX_SOLUTION_WIDTH {
            return Err(Refusal::TooWide { unknowns, width });
        }
        let bottom = Cell(vec![(0, self.brief(&lattice.bottom()))]);
        let (mut cells, mut visits, mut chart) = (vec![[bottom.clone(), bottom]; unknowns], Vec::new(), Chart::new());
        let mut engine = Engine::new(lattice, equations, plan, self.limits(STEPS));
        let mut solving = engine.start();
        let opening = Step::saying(wording::opening(solving.is_staged()).to_owned());
        run.steps.push(make!(Step { state: self.worklist(&solving), ..opening }));
        let mut transferred = vec![lattice.bottom(); unknowns];
        let outcome = engine.finish(&mut solving, &mut |evaluation, solving| {
            if visits.len() < kept {
                let unknown = evaluation.unknown;
                chart.note(evaluation, solving, run.steps.len());
                let waiting = solving.waiting().into_iter().flatten().take(MAX_WAITING_SHOWN).collect();
                let (sides, ends_pass) = (solving.values()[unknown].clone(), solving.waiting()[0].next().is_none());
                for (cell, value) in cells[unknown].iter_mut().zip(&sides) {
                    cell.set(run.steps.len(), self.brief(value));
                }
                let before = std::mem::replace(&mut transferred[unknown], sides[1].clone());
                run.steps.push(self.step(evaluation, solving, &before));
                let is_narrowing = evaluation.phase == Phase::Descending;
                visits.push(Visit { unknown, sides, is_narrowing, ends_pass, waiting });
            }
        });
        let (history, has_rounded, values) = (solving.history(), engine.budget.has_rounded(), solving.into_values());
        let mut room = MAX_SOLUTION_BYTES;
        for (cell, value) in cells.iter_mut().flatten().zip(values.iter().flatten()) {
            let text = lattice.show(value);
            room = room.checked_sub(text.len()).ok_or(Refusal::TooLongToPrint)?;
            cell.set(run.steps.len(), text);
        }
        let conclusion = Conclusion::of(plan, &history, has_rounded);
        let work = wording::work(engine.evaluations, plan.order);
        let (ending, sentence) = match &outcome {
            Ok(()) => (Ending::Done, wording::conclusion(conclusion, &work, plan.is_certified)),
            Err(halt) => wording::halt(lattice, equations, halt, &work),
        };
        let skipped = if kept > 0 { engine.evaluations - visits.len() as u64 } else { 0 };
        run.steps.push(Step::saying(wording::last_step(&sentence, skipped)));
        (run.ending, run.summary) = (ending, vec![sentence]);
        run.summary.extend(history.first_fall.map(|unknown| wording::first_fall(&equations.subject(unknown, 0))));
        run.summary.extend(has_rounded.then(wording::rounding));
        run.summary.extend_from_slice(&plan.remarks);
        if kept > 0 && plan.is_compared {
            run.exhibits.extend(chart.plots(lattice, equations, plan).into_iter().map(Exhibit::Plot));
            run.exhibits.extend((unknowns <= MAX_COMPARED).then(|| Exhibit::Table(self.strategies(&values))));
        }
        Ok(Trace { values, cells, visits, conclusion, is_cut_short: skipped > 0 })
    }

    fn limits(&self, steps: u64) -> Limits {
        let unknowns = self.equations.graph().order.len() as u64;
        Limits { steps, evaluations: if self.plan.is_certified { u64::MAX } else { 1000 + 100 * unknowns } }
    }

    fn brief(&self, value: &L::Value) -> String {
        shorten(&self.lattice.show(value), 400)
    }

    fn step(
        &self,
        evaluation: &Evaluation<L::Value>,
        solving: &Solving<'_, L::Value>,
        transferred_before: &L::Value,
    ) -> Step {
        let sides = &solving.values()[evaluation.unknown];
        make!(Step {
            sentence: wording::evaluation(self.lattice, self.equations, evaluation, sides, transferred_before),
            state: self.worklist(solving),
            ..self.equations.place(evaluation.unknown)
        })
    }

    fn worklist(&self, solving: &Solving<'_, L::Value>) -> Vec<(String, String)> {
        let [current, pending] = solving.waiting().map(|waiting| {
            let more = Some(waiting.len().saturating_sub(MAX_WAITING_SHOWN)).filter(|&more| more > 0);
            let names = waiting.take(MAX_WAITING_SHOWN).map(|it| self.equations.name(it));
            format!("[{}]", names.chain(more.map(|more| format!("and {more} more"))).collect::<Vec<_>>().join(", "))
        });
        match self.plan.order {
            Order::Lifo | Order::Fifo => vec![("Worklist".to_owned(), current)],
            _ => vec![("This pass".to_owned(), current), ("Pending".to_owned(), pending)],
        }
    }

    /// Solves once more by each strategy, and compares the result with `own`.
    fn strategies(&self, own: &[Sides<L::Value>]) -> Table {
        let mut table = Table::new("Strategies", ["Strategy", "Evaluations", "Result"]);
        for (_, name, order) in Order::ALL {
            let plan = Plan { order, listener: None, ..self.plan.clone() };
            let mut engine = Engine::new(self.lattice, self.equations, &plan, self.limits(STEPS / 16));
            let mut solving = engine.start();
            let result = match engine.finish(&mut solving, &mut |_, _| {}) {
                Err(Failure::BadNarrowing(_) | Failure::Equations(_, Stop::NeverReturns)) => "fails",
                Err(_) => "not settled",
                Ok(()) if order == self.plan.order => "shown here",
                Ok(()) if solving.values() == own => "the same",
                Ok(()) => "different",
            };
            let row = Row::of([name.to_owned(), engine.evaluations.to_string(), result.to_owned()]);
            table.rows.push(make!(Row { is_marked: order == self.plan.order, ..row }));
        }
        table
    }
}
