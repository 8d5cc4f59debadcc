//! The values at the widening points, with widening and without.

use warren_solver::{Change, Evaluation};
use warren_text::ordered::OrderedMap;
use warren_view::make;
use warren_view::run::Plot;

use crate::engine::{Engine, Limits, Solving};
use crate::equations::Equations;
use crate::lattice::Lattice;
use crate::plan::Plan;

const MAX_PLOTS: usize = 3;
const MAX_PLAIN_BARS: usize = 12;
const PLAIN_LIMITS: Limits = Limits { steps: 5_000_000, evaluations: 5_000 };

/// For each widening point, the values that it took, with their steps.
pub(crate) struct Chart<L: Lattice>(OrderedMap<usize, Vec<(usize, L::Value)>>);

impl<L: Lattice> Chart<L> {
    pub fn new() -> Self {
        Chart(OrderedMap::default())
    }

    pub fn note(&mut self, evaluation: &Evaluation<L::Value>, solving: &Solving<'_, L::Value>, step: usize) {
        let unknown = evaluation.unknown;
        if solving.is_widening_point(unknown) && evaluation.change != Change::Stays {
            self.0.entry(unknown).or_default().push((step, solving.values()[unknown][0].clone()));
        }
    }

    pub fn plots(&self, lattice: &L, equations: &dyn Equations<L>, plan: &Plan) -> Vec<Plot> {
        if plan.widening.is_none() || !lattice.has_plots() {
            return Vec::new();
        }
        let plain_plan =
            Plan { widening: None, narrowing: None, is_loop_by_loop: false, listener: None, ..plan.clone() };
        let (mut engine, mut plain) = (Engine::new(lattice, equations, &plain_plan, PLAIN_LIMITS), Chart::<L>::new());
        // Only its beginning is plotted, so it does not matter how it ends.
        let _ = engine.finish(&mut engine.start(), &mut |evaluation, solving| plain.note(evaluation, solving, 0));
        let name = if plan.narrowing.is_some() { "widened, then narrowed" } else { "widened" };
        let mut plots = Vec::new();
        for (&head, widened) in &self.0 {
            let plain = plain.0.get(&head).map_or(&[][..], |it| &it[..it.len().min(MAX_PLAIN_BARS)]);
            let series = [("plain iteration, as it begins", plain), (name, widened)];
            let titled = |plot: Plot| {
                let (part, place) = (plot.title.replace(['[', ']'], ""), equations.subject(head, 0).replace('`', ""));
                make!(Plot { title: if part.is_empty() { place } else { format!("{part} at {place}") }, ..plot })
            };
            plots.extend(lattice.plots(&series).into_iter().map(titled));
            if plots.len() >= MAX_PLOTS {
                break;
            }
        }
        plots.truncate(MAX_PLOTS);
        plots
    }
}
