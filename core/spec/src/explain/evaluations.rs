//! A witness's calls, traced and walked in step.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::Value;

use super::{EvaluationRow, Evaluations};
use crate::eval::{Outcome, Trace, trace};
use crate::exact::Witness;
use crate::program::{DefId, Program, Relation, TermId, TermKind};

const MAX_ROWS: usize = 8;

/// The same term being evaluated in each call: an index into each trace.
type Moment = Vec<usize>;

struct Walk<'a> {
    program: &'a Program,
    traces: Vec<Trace>,
}

/// `None` if an evaluation is too long to trace.
pub fn evaluations(program: &Rc<Program>, def: DefId, param: usize, witness: &Witness) -> Option<Evaluations> {
    let (calls, shown) = (witness.calls(), witness.shown(program, def, param));
    let walk =
        Walk { program, traces: calls.iter().map(|call| trace(program, def, &call.arguments)).collect::<Option<_>>()? };
    let mut moments = walk.moments();
    let cause = if calls.len() == 2 { walk.cause(&moments).cloned() } else { None };
    moments.retain(|moment| walk.is_telling(moment));
    let parting = moments.iter().position(|moment| Some(moment) == cause.as_ref());
    let sentence = match cause.map(|moment| (program.show(walk.term(&moment)), walk.parts(&moment))) {
        Some((term, true)) => {
            format!("The two calls part at `{term}`: they take different branches, whose results are out of order.")
        }
        Some((term, false)) => format!("The two calls part at `{term}`, which reverses the order of what it is given."),
        None => "This is how the result comes about.".to_owned(),
    };
    let end = parting.map_or(moments.len(), |index| index + 1);
    let omitted = end.saturating_sub(MAX_ROWS);
    let mut rows: Vec<EvaluationRow> =
        (omitted..end).map(|index| walk.row(&moments[index], Some(index) == parting)).collect();
    rows.push(EvaluationRow {
        term: "result".to_owned(),
        span: program.def(def).span,
        cells: shown.iter().map(|it| format!("`{}`", it.result)).collect(),
        parts: false,
    });
    Some(Evaluations { calls: shown.into_iter().map(|it| it.call).collect(), rows, omitted, sentence })
}

impl Walk<'_> {
    /// Every term that all the calls evaluate at the same point, in the order they finish.
    fn moments(&self) -> Vec<Moment> {
        let mut finished = Vec::new();
        let mut pending = vec![vec![Trace::ROOT; self.traces.len()]];
        while let Some(moment) = pending.pop() {
            pending.extend(self.shared_children(&moment));
            finished.push(moment);
        }
        finished.reverse();
        finished.pop();
        finished
    }

    /// Finds the branching or operation at which the two results first get out of order.
    fn cause<'m>(&self, moments: &'m [Moment]) -> Option<&'m Moment> {
        let places: FxHashMap<&Moment, usize> = moments.iter().zip(0..).collect();
        let mut at = moments.len().checked_sub(1)?;
        loop {
            let (moment, earlier) = (&moments[at], &moments[..at]);
            let children = self.shared_children(moment);
            let suspects = match self.program.kind(self.term(moment)) {
                _ if self.parts(moment) => return Some(moment),
                TermKind::Var(_) => {
                    at = earlier.iter().rposition(|it| self.outcomes(it) == self.outcomes(moment))?;
                    continue;
                }
                // The two call different functions, which an earlier branching chose.
                TermKind::Apply(..) if children.len() < 3 => return earlier.iter().rfind(|it| self.parts(it)),
                TermKind::Apply(..) | TermKind::Let { .. } | TermKind::If { .. } | TermKind::Match(_) => {
                    &children[children.len() - 1..]
                }
                TermKind::Difference(..) => &children[..1],
                _ => &children[..],
            };
            match suspects.iter().find(|it| self.is_out_of_order(it)) {
                Some(child) => at = places[child],
                None => return Some(moment),
            }
        }
    }

    fn shared_children(&self, moment: &Moment) -> Vec<Moment> {
        let nth = |index: usize| -> Option<Moment> {
            let child: Moment = self
                .traces
                .iter()
                .zip(moment)
                .map(|(trace, &at)| trace.steps[at].children.get(index).copied())
                .collect::<Option<_>>()?;
            self.traces
                .iter()
                .zip(&child)
                .all(|(trace, &at)| trace.steps[at].term == self.term(&child))
                .then_some(child)
        };
        (0..).map_while(nth).collect()
    }

    fn term(&self, moment: &Moment) -> TermId {
        self.traces[0].steps[moment[0]].term
    }

    fn outcomes(&self, moment: &Moment) -> Vec<&Outcome> {
        self.traces.iter().zip(moment).map(|(trace, &at)| &trace.steps[at].outcome).collect()
    }

    fn parts(&self, moment: &Moment) -> bool {
        let is_branching = matches!(self.program.kind(self.term(moment)), TermKind::If { .. } | TermKind::Match(_));
        is_branching && self.shared_children(moment).len() < self.traces[0].steps[moment[0]].children.len()
    }

    fn is_out_of_order(&self, moment: &Moment) -> bool {
        match (self.program.lattice_of(self.term(moment)), &self.outcomes(moment)[..]) {
            (Some(lattice), [Outcome::Value(low), Outcome::Value(high)]) => {
                !self.program.lattices.leq(lattice, low, high)
            }
            _ => false,
        }
    }

    /// Tests and branches are worth a row, and so are values that are computed, unless two calls agree on them.
    fn is_telling(&self, moment: &Moment) -> bool {
        let (term, outcomes) = (self.term(moment), self.outcomes(moment));
        match self.program.kind(term) {
            TermKind::Compare(..) => true,
            TermKind::Const(_) | TermKind::Var(_) | TermKind::Let { .. } => false,
            _ if self.parts(moment) => true,
            _ => self.program.lattice_of(term).is_some() && (outcomes.len() == 1 || outcomes[0] != outcomes[1]),
        }
    }

    fn row(&self, moment: &Moment, parts: bool) -> EvaluationRow {
        let term = self.term(moment);
        let cells = self.traces.iter().zip(moment).map(|(trace, &at)| self.cell(moment, trace, at)).collect();
        EvaluationRow { term: self.program.show(term), span: self.program.term(term).span, cells, parts }
    }

    /// The values of a term in each call or, by their places, of its children.
    fn values(&self, moment: &Moment, children: &[usize]) -> Vec<&Value> {
        let mut values = Vec::new();
        for (trace, at) in self.traces.iter().zip(moment) {
            let places = children.iter().map(|&child| &trace.steps[*at].children[child]);
            for &place in places.chain(children.is_empty().then_some(at)) {
                if let Outcome::Value(value) = &trace.steps[place].outcome {
                    values.push(value);
                }
            }
        }
        values
    }

    fn cell(&self, moment: &Moment, trace: &Trace, at: usize) -> String {
        let (program, step) = (self.program, &trace.steps[at]);
        let among = |at: usize, children: &[usize]| match &trace.steps[at].outcome {
            Outcome::Value(value) => program.lattices.show_among(
                program.lattice(trace.steps[at].term),
                value,
                &self.values(moment, children),
            ),
            Outcome::Truth(truth) => truth.to_string(),
            Outcome::Function(_) => program.show(trace.steps[at].term),
        };
        let show = |at: usize| among(at, &[]);
        let last = step.children.last().copied().unwrap_or(at);
        match program.kind(step.term) {
            TermKind::Compare(relation, ..) => {
                let symbol = match relation {
                    Relation::Below => "⊑",
                    Relation::Above => "⊒",
                    Relation::Equal => "=",
                    Relation::Unequal => "≠",
                };
                format!("`{} {symbol} {}` is {}", among(step.children[0], &[0, 1]), among(last, &[0, 1]), show(at))
            }
            &TermKind::If { then, .. } => {
                format!("{}-branch: `{}`", if trace.steps[last].term == then { "then" } else { "else" }, show(last))
            }
            TermKind::Match(table) => {
                let matched: Vec<String> =
                    (0..table.scrutinees.len()).map(|it| among(step.children[it], &[it])).collect();
                let row = table.rows.iter().take_while(|row| row.body != trace.steps[last].term).count();
                format!("`{}` fits row {}: `{}`", matched.join(", "), row + 1, show(last))
            }
            _ => format!("`{}`", show(at)),
        }
    }
}
