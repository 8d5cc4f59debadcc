//! Running a domain on a program, as a [`Run`] to step through or as its [`Solution`] alone.

use warren_fixpoint::{Lattice, Plan, Trace};
use warren_lattice::Universes;
use warren_text::Diagnostic;
use warren_view::run::{Cell, Drawing, Ending, Exhibit, Request, Run};
use warren_while::While;

use crate::domain::{Domain, Kind, State};
use crate::framework::Framework;
use crate::homework::{Show, equations, flow, kill_gen, labelled, rounds};
use crate::paths::Mop;
use crate::solution::{Label, Outcomes, Paths, Solution};
use crate::values::Derived;
use crate::{annotations, assertions, by_variable, exhibits, flow_graph, wording};

/// For what is worked out after solving, which goes through each test and each assertion a few times more.
const STEPS_AFTER: u64 = 400_000_000;

type Solved<V> = (Option<Trace<V>>, Option<Derived<V>>);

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

    /// It is an error if `show` or `columns` is set to something that cannot be.
    pub fn run(mut self, name: &str) -> Result<Run, Diagnostic> {
        self.run.title = format!("Analysis {name}");
        let (show, is_by_variable) = self.choose_view()?;
        let (trace, derived) = self.solve(self.request);
        let (framework, plan) = (&self.framework, &self.plan);
        let diagram = flow_graph::draw(framework.program);
        let lit = trace.as_ref().filter(|_| !diagram.panels.is_empty());
        let lights = lit.map(|it| exhibits::lights(framework, it)).unwrap_or_default();
        let mut all = vec![Exhibit::Drawing(Drawing::new(diagram, lights))];
        if let Some(trace) = &trace {
            (self.run.annotations, self.run.annotation_legend) = annotations::of_lines(framework, trace);
        }
        let tables = match (show, trace) {
            (Show::Flow, _) => vec![labelled::table(framework.program), flow::table(framework.program)],
            (Show::KillGen, _) => vec![kill_gen::table(framework)],
            (Show::Equations, _) => vec![equations::table(framework, plan)],
            (Show::Rounds, Some(trace)) => vec![rounds::table(framework, plan, &trace, self.run.ending)],
            (Show::Result, Some(trace)) => {
                all.extend(self.mop(&trace).map(|mop| Exhibit::Table(exhibits::mop(&self.framework, &trace, &mop))));
                let values = match is_by_variable {
                    true => by_variable::table(&self.framework, &trace, derived.as_ref()),
                    false => exhibits::values(&self.framework, trace, derived.as_ref()),
                };
                let assertions = (!self.run.assertions.is_empty()).then(|| exhibits::assertions(&self.run.assertions));
                assertions.into_iter().chain([values]).collect()
            }
            (Show::Result | Show::Rounds, None) => Vec::new(),
        };
        self.run.exhibits.splice(0..0, tables.into_iter().map(Exhibit::Table).chain(all));
        Ok(self.run)
    }

    /// What to show, and whether the values get a column for each variable.
    fn choose_view(&mut self) -> Result<(Show, bool), Diagnostic> {
        let Analyser { framework, request, plan, run } = self;
        let show = run.choose(request, ("show", "Show"), Show::ALL)?;
        plan.is_compared = show == Show::Result;
        if show == Show::Rounds {
            plan.use_round_robin(request, run);
        }
        // Where it makes no difference the setting is accepted, so that it can stay while the analysis changes.
        let applies = show == Show::Result && by_variable::is_possible(framework);
        let offered = if applies { run } else { &mut Run::default() };
        let columns = [("states", "entry and exit", false), ("variables", "one for each variable", true)];
        Ok((show, offered.choose(request, ("columns", "Columns"), columns)? && applies))
    }

    pub fn solution(mut self) -> Solution {
        let (trace, derived) = self.solve(&self.request.clone().with("steps", "no"));
        let (mut labels, mut at_end, program) = (Vec::new(), None, self.framework.program);
        let last = |cell: &mut Cell| cell.0.pop().unwrap_or_default().1;
        if let Some((mut trace, derived)) = trace.zip(derived).filter(|_| self.run.ending == Ending::Done) {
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
                let outcomes = derived.outcomes[block].as_ref().map(|both| {
                    let [if_true, if_false] = both.each_ref().map(|it| framework.lattice.show(it.last()));
                    Outcomes { if_true, if_false }
                });
                labels.push(Label { label: program.blocks[block].label, entry, exit, mop, outcomes });
            }
            at_end = Some(framework.lattice.show(derived.end.last()));
        }
        let Run { ending, checks, summary, assertions, .. } = self.run;
        Solution { format: 1, labels, at_end, assertions, ending, certified: self.plan.is_certified, checks, summary }
    }

    /// Fills in the run's steps, summary and assertions.
    fn solve(&mut self, request: &Request) -> Solved<State<D>> {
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
