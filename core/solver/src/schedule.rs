//! The order of evaluation and the widening points: from a dependency graph, or from what is found while solving.

use crate::graph::Graph;
use crate::on_demand::OnDemand;
use crate::strategies::{Agenda, Order};
use crate::widening_points::WideningPoints;
use crate::worklist::{Readers, Waiting, Worklist};

pub(crate) enum Schedule<'g> {
    Known {
        graph: &'g Graph,
        order: Order,
        /// The groups of unknowns that are solved one after another, and the index of the current one.
        stages: Vec<Vec<usize>>,
        stage: usize,
        agenda: Agenda<'g>,
    },
    Discovered(OnDemand, WideningPoints),
}

impl<'g> Schedule<'g> {
    pub fn known(graph: &'g Graph, order: Order, stages: Vec<Vec<usize>>) -> Self {
        Schedule::Known { graph, order, agenda: Agenda::among(order, graph, &stages[0]), stages, stage: 0 }
    }

    pub fn is_widening_point(&self, unknown: usize) -> bool {
        match self {
            Schedule::Known { graph, .. } => graph.is_cycle_head[unknown],
            Schedule::Discovered(_, points) => points.contains(unknown),
        }
    }

    pub fn waiting(&self) -> [Waiting<'_>; 2] {
        match self {
            Schedule::Known { agenda, .. } => agenda.waiting(),
            Schedule::Discovered(worklist, _) => worklist.waiting(),
        }
    }

    /// Puts every unknown of the current stage on the worklist again, out of `count` in all.
    pub fn repeat_stage(&mut self, count: usize) {
        match self {
            Schedule::Known { graph, order, stages, stage, agenda } => {
                *agenda = Agenda::among(*order, graph, &stages[*stage]);
            }
            Schedule::Discovered(worklist, _) => *worklist = OnDemand::new(count),
        }
    }

    /// Starts the next stage, and says whether there is one.
    pub fn next_stage(&mut self) -> bool {
        let Schedule::Known { graph, order, stages, stage, agenda } = self else { return false };
        let Some(members) = stages.get(*stage + 1) else { return false };
        (*stage, *agenda) = (*stage + 1, Agenda::among(*order, graph, members));
        true
    }
}

impl Worklist for Schedule<'_> {
    fn peek(&mut self) -> Option<usize> {
        match self {
            Schedule::Known { agenda, .. } => agenda.peek(),
            Schedule::Discovered(worklist, _) => worklist.peek(),
        }
    }

    fn finish(&mut self, unknown: usize, changed: bool) {
        match self {
            Schedule::Known { agenda, .. } => agenda.finish(unknown, changed),
            Schedule::Discovered(worklist, _) => worklist.finish(unknown, changed),
        }
    }

    fn readers(&mut self) -> Option<&mut [Readers]> {
        match self {
            Schedule::Known { .. } => None,
            Schedule::Discovered(worklist, _) => worklist.readers(),
        }
    }
}
