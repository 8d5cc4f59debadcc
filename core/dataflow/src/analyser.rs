//! Running a domain on a program, as a [`Run`] to step through or as its [`Solution`] alone.

use warren_fixpoint::{Lattice, Plan, Trace};
use warren_lattice::Universes;
use warren_text::Diagnostic;
use warren_view::run::{Cell, Drawing, Ending, Exhibit, Request, Run};
use warren_while::While;

use crate::domain::{Domain, Kind, State};
use crate::framework::Framework;
use crate::paths::Mop;
use crate::solution::{Label, Outcomes, Paths, Solution};
use crate::values::Derived;
use crate::{assertions, exhibits, flow_graph, wording};

/// For what is worked out after solving, which goes through each test and each assertion a few times more.
const STEPS_AFTER: u64 = 400_000_000;

pub struct Analyser<'a, D: Domain> {
    framework: Framework<'a, D>,
    request: &'a Request,
    plan: Plan,
    /// It starts with the plan's controls and checks.
    run: Run,
}

impl<'a, D: Domain> Analyser<'a, D> {
    /// For a built-in domain. It is an error if the request has a setting that cannot be.
    pub fn new(domain: &'a D, program: &'a While, request: &'a Request) -> Result<Self, Diagnostic> {
        let (mut run, shape) = (Run::default(), (program.constants(), program.loops.len()));
        let plan = Plan::built_in(domain.lattice().has_finite_height(), shape, request, &mut run)?;
        Ok(Analyser::planned(domain, program, request, plan, run))
    }

    pub(crate) fn planned(domain: &'a D, program: &'a While, request: &'a Request, plan: Plan, run: Run) -> Self {
        Analyser { framework: Framework::new(domain, program), request, plan, run }
    }

    pub fn run(mut self, name: &str) -> Run {
        self.run.title = format!("Analysis {name}");
        let (trace, derived) = self.solve(self.request);
        let diagram = flow_graph::draw(self.framework.program);
        let lit = trace.as_ref().filter(|_| !diagram.panels.is_empty());
        let lights = lit.map(|it| exhibits::lights(&self.framework, it)).unwrap_or_default();
        let mut all = vec![Exhibit::Drawing(Drawing::new(diagram, lights))];
        if let Some(trace) = trace {
            all.extend(self.mop(&trace).map(|mop| Exhibit::Table(exhibits::mop(&self.framework, &trace, &mop))));
            all.insert(0, Exhibit::Table(exhibits::values(&self.framework, trace, derived)));
            if !self.run.assertions.is_empty() {
                all.insert(0, Exhibit::Table(exhibits::assertions(&self.run.assertions)));
            }
        }
        self.run.exhibits.splice(0..0, all);
        self.run
    }

    pub fn solution(mut self) -> Solution {
        let (trace, derived) = self.solve(&self.request.clone().with("steps", "no"));
        let (mut labels, mut at_end, program) = (Vec::new(), None, self.framework.program);
        let last = |cell: &mut Cell| cell.0.pop().unwrap_or_default().1;
        if let Some((mut trace, mut derived)) = trace.zip(derived).filter(|_| self.run.ending == Ending::Done) {
            let wants_mop = self.request.setting("mop") == Some("yes");
            self.run.summary.extend((wants_mop && !program.loops.is_empty()).then(|| wording::MOP_LOOP.to_owned()));
            let (mop, framework) = (wants_mop.then(|| self.mop(&trace)).flatten(), &self.framework);
            for block in program.by_label() {
                let unknown = framework.unknown_of(block);
                let [entry, exit] = framework.entry_and_exit(trace.cells[unknown].each_mut().map(last));
                let mop = mop.as_ref().map(|mop| {
                    let shown = mop.values[unknown].each_ref().map(|it| framework.lattice.show(it));
                    let [entry, exit] = framework.entry_and_exit(shown);
                    Paths { entry, exit }
                });
                let outcomes = derived.outcomes[block]
                    .as_mut()
                    .map(|[if_true, if_false]| Outcomes { if_true: last(if_true), if_false: last(if_false) });
                labels.push(Label { label: program.blocks[block].label, entry, exit, mop, outcomes });
            }
            at_end = Some(last(&mut derived.end));
        }
        let Run { ending, checks, summary, assertions, .. } = self.run;
        Solution { format: 1, labels, at_end, assertions, ending, certified: self.plan.is_certified, checks, summary }
    }

    /// Fills in the run's steps, summary and assertions.
    fn solve(&mut self, request: &Request) -> (Option<Trace<State<D>>>, Option<Derived>) {
        let Analyser { framework, plan, run, .. } = self;
        let trace = Trace::record(framework.lattice, framework, plan, request, run);
        let mut steps = framework.lattice.budget(STEPS_AFTER);
        let derived = trace.as_ref().and_then(|trace| Derived::new(framework, trace, &mut steps).ok());
        if derived.is_none() && run.ending == Ending::Done {
            run.ending = Ending::Undecided;
            run.summary.insert(0, wording::END_UNKNOWN.to_owned());
        }
        run.assertions =
            assertions::judge(framework, trace.as_ref().filter(|_| run.ending == Ending::Done), &mut steps);
        if run.ending == Ending::Done {
            // The first sentence is the headline, and the verdicts matter more than how solving went.
            run.summary.splice(0..0, wording::tally(&run.assertions));
            let is_numeric = matches!(framework.domain.kind(), Kind::Numeric { .. });
            run.summary.extend(framework.program.caveats().filter(|_| is_numeric).map(str::to_owned));
        }
        (trace, derived)
    }

    /// MOP, if the program has no loop and few enough paths. Says in the summary how it compares.
    fn mop(&mut self, trace: &Trace<State<D>>) -> Option<Mop<State<D>>> {
        let program = self.framework.program;
        if !program.loops.is_empty() || self.run.ending != Ending::Done {
            return None;
        }
        let mop = Mop::new(&self.framework, &trace.values).ok();
        self.run.summary.push(wording::mop(program, mop.as_ref().map(|it| &it.differing[..])));
        mop
    }
}
