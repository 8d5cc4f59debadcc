//! The intervals at the heads of cycles, with widening and without.

use std::rc::Rc;

use warren_lattice::Value;
use warren_solver::Graph;
use warren_spec::program::Program;
use warren_text::ordered::OrderedMap;
use warren_view::make;
use warren_view::run::Plot;

use crate::engine::{Engine, Event, Move};
use crate::{Equations, Plan, Voice};

const MAX_PLOTS: usize = 3;
const MAX_PLAIN_BARS: usize = 12;
const PLAIN_BUDGET: (u64, u64) = (5_000_000, 5_000);

/// For each head of a cycle, the values that it took, with their steps.
#[derive(Default)]
pub(super) struct Chart(OrderedMap<usize, Vec<(usize, Value)>>);

impl Chart {
    pub fn note(&mut self, graph: &Graph, event: &Event<'_>, step: usize) {
        if graph.is_cycle_head[event.unknown] && event.how != Move::Stays {
            self.0.entry(event.unknown).or_default().push((step, event.sides[0].clone()));
        }
    }

    pub fn plots(&self, program: &Rc<Program>, equations: &dyn Equations, voice: &dyn Voice, plan: &Plan) -> Vec<Plot> {
        let (lattices, id) = (&program.lattices, equations.lattice());
        if plan.widening.is_none() || lattices.facts(id).has_finite_height {
            return Vec::new();
        }
        let (mut plain, unaided) = (
            Chart::default(),
            Plan { widening: None, narrowing: None, is_loop_by_loop: false, listener: None, ..plan.clone() },
        );
        Engine::new(program, equations, &unaided, PLAIN_BUDGET)
            .solve(&mut |event| plain.note(equations.graph(), &event, 0));
        let name = if plan.narrowing.is_some() { "widened, then narrowed" } else { "widened" };
        let mut plots = Vec::new();
        for (&head, aided) in &self.0 {
            let plain = plain.0.get(&head).map_or(&[][..], |it| &it[..it.len().min(MAX_PLAIN_BARS)]);
            let series = [("plain iteration, as it begins", plain), (name, aided)];
            let titled = |plot: Plot| {
                let (part, place) = (plot.title.replace(['[', ']'], ""), voice.subject(head, 0).replace('`', ""));
                make!(Plot { title: if part.is_empty() { place } else { format!("{part} at {place}") }, ..plot })
            };
            plots.extend(Plot::of_components(lattices, id, "", &series).into_iter().map(titled));
            if plots.len() >= MAX_PLOTS {
                break;
            }
        }
        plots.truncate(MAX_PLOTS);
        plots
    }
}
