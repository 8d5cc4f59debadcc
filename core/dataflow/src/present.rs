//! Running an analysis, as a [`Run`] to step through or as its [`Solution`] alone.

use std::rc::Rc;

use warren_fixpoint::{Listener, Origin, Plan, Sides, Story};
use warren_spec::eval::Machine;
use warren_spec::program::Program;
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_text::arrange::Arrange;
use warren_text::diagnostic::list;
use warren_view::make;
use warren_view::run::{Cell, Check, Drawing, Ending, Exhibit, Light, Part, Request, Row, Run, Table, Tone};
use warren_while::While;

use crate::framework::Framework;
use crate::values::{self, Derived};
use crate::{Analysis, Label, Outcomes, Paths, Solution, assertions, flow_graph, paths};

/// For what is worked out after solving, which goes through each test and each assertion a few times more.
const STEPS_AFTER: u64 = 400_000_000;

/// An analysis that has been solved, as far as that went.
struct Solved<'a> {
    framework: Framework<'a>,
    is_certified: bool,
    story: Option<Story>,
    derived: Option<Derived>,
}

impl Analysis {
    /// How it would be solved, and whether that is sure to end.
    #[doc(hidden)]
    pub fn plan(
        &self,
        knowledge: &Knowledge<'_>,
        program: &While,
        request: &Request,
        run: &mut Run,
    ) -> Result<(Plan, Check), Diagnostic> {
        let origin = Origin::Analysis(self.acceleration, program.loops.len());
        Plan::new(knowledge, (self.lattice, &self.duties()), origin, request, run)
    }

    #[doc(hidden)]
    pub fn run(
        &self,
        knowledge: &Knowledge<'_>,
        program: &While,
        request: &Request,
        listener: Option<Listener>,
    ) -> Result<Run, Diagnostic> {
        let mut run = Run::titled(format!("Analysis {}", self.name));
        let Solved { framework, story, derived, .. } = self.solved(knowledge, program, request, listener, &mut run)?;
        let diagram = flow_graph::draw(program);
        let lights =
            story.iter().filter(|_| !diagram.panels.is_empty()).flat_map(|it| lights(&framework, it)).collect();
        let mut exhibits = vec![Exhibit::Drawing(Drawing::new(diagram, lights))];
        if let Some(story) = story {
            let mop = over_all_paths(knowledge.program, &framework, &story, &mut run);
            exhibits.extend(mop.map(|mop| Exhibit::Table(beside(&framework, &story, &mop))));
            exhibits.insert(0, Exhibit::Table(values::table(&framework, story, derived)));
            if !run.assertions.is_empty() {
                exhibits.insert(0, Exhibit::Table(assertions::table(&run.assertions)));
            }
        }
        run.exhibits.splice(0..0, exhibits);
        Ok(run)
    }

    #[doc(hidden)]
    pub fn solve(
        &self,
        knowledge: &Knowledge<'_>,
        program: &While,
        request: &Request,
        listener: Option<Listener>,
    ) -> Result<Solution, Diagnostic> {
        let (mut run, unstepped) = (Run::default(), request.clone().with("steps", "no"));
        let Solved { framework, is_certified, story, derived } =
            self.solved(knowledge, program, &unstepped, listener, &mut run)?;
        let (mut labels, mut at_end) = (Vec::new(), None);
        let last = |cell: &mut Cell| cell.0.pop().unwrap_or_default().1;
        if let Some((mut story, mut derived)) = story.zip(derived).filter(|_| run.ending == Ending::Done) {
            let wants_paths = request.setting("mop") == Some("yes");
            run.summary.extend(
                (wants_paths && !program.loops.is_empty())
                    .then(|| "MOP is not given: the program has a loop.".to_owned()),
            );
            let mop = wants_paths.then(|| over_all_paths(knowledge.program, &framework, &story, &mut run)).flatten();
            for block in program.by_label() {
                let unknown = framework.turn(block);
                let [entry, exit] = framework.entry_and_exit(story.cells[unknown].each_mut().map(last));
                let mop =
                    mop.as_ref().map(|mop| shown(&framework, &mop[unknown])).map(|[entry, exit]| Paths { entry, exit });
                let outcomes = derived.outcomes[block]
                    .as_mut()
                    .map(|[if_true, if_false]| Outcomes { if_true: last(if_true), if_false: last(if_false) });
                labels.push(Label { label: program.blocks[block].label, entry, exit, mop, outcomes });
            }
            at_end = Some(last(&mut derived.end));
        }
        let Run { ending, checks, summary, assertions, .. } = run;
        Ok(Solution { format: 1, labels, at_end, assertions, ending, certified: is_certified, checks, summary })
    }

    fn solved<'a>(
        &'a self,
        knowledge: &Knowledge<'a>,
        program: &'a While,
        request: &Request,
        listener: Option<Listener>,
        run: &mut Run,
    ) -> Result<Solved<'a>, Diagnostic> {
        let plan = Plan { listener, ..self.plan(knowledge, program, request, run)?.0 };
        let framework = Framework::new(self, knowledge, program);
        let story = Story::tell(knowledge.program, &framework, &framework, &plan, request, run);
        let mut machine = Machine::new(knowledge.program.clone());
        machine.steps_left = STEPS_AFTER;
        let derived = story.as_ref().and_then(|story| Derived::new(&framework, story, &mut machine).ok());
        if derived.is_none() && run.ending == Ending::Done {
            run.ending = Ending::Undecided;
            run.summary
                .insert(0, "The value where the program ends is not known: a call for it did not return.".to_owned());
        }
        run.assertions =
            assertions::judge(&framework, story.as_ref().filter(|_| run.ending == Ending::Done), &mut machine);
        if run.ending == Ending::Done {
            // What a program asserts is what its reader came for.
            run.summary.splice(0..0, assertions::tally(&run.assertions));
            let is_numeric = framework.semantics(&mut machine).is_some();
            run.summary.extend(program.caveats().filter(|_| is_numeric).map(str::to_owned));
        }
        Ok(Solved { framework, is_certified: plan.is_certified, story, derived })
    }
}

fn lights(framework: &Framework<'_>, story: &Story) -> Vec<Light> {
    let mut lights = Vec::new();
    for (step, turn) in (1..).zip(&story.turns) {
        let light = |&unknown: &usize| Light::current(Part::Node(framework.turn(unknown)), step);
        lights.extend(turn.waiting.iter().map(|it| make!(Light { tone: Tone::Waiting, ..light(it) })));
        lights.push(light(&turn.unknown));
    }
    lights
}

/// MOP, if the program has no loop and few enough paths. Says in the summary how it compares.
fn over_all_paths(spec: &Rc<Program>, framework: &Framework<'_>, story: &Story, run: &mut Run) -> Option<Vec<Sides>> {
    if !framework.program.loops.is_empty() || run.ending != Ending::Done {
        return None;
    }
    let Ok(mop) = paths::over_all_paths(framework, &mut Machine::new(spec.clone())) else {
        run.summary.push("MOP is not given: following every path did not finish within the budget.".to_owned());
        return None;
    };
    let differing = differing(framework, story, &mop);
    let labels = list(differing.iter().map(|&block| framework.program.blocks[block].label.to_string()));
    run.summary.push(if differing.is_empty() {
        "The join over all paths (MOP) gives the same as this solution (MFP).".to_owned()
    } else {
        let reason = match framework.program.on_some_path().contains(&false) {
            true => ", in a program where MFP also counts blocks that lie on no path",
            false => ": MFP joins where paths meet, and the transfer functions do not distribute over that join",
        };
        format!("The join over all paths (MOP) differs from this solution (MFP) at {labels}{reason}.")
    });
    Some(mop)
}

fn differing(framework: &Framework<'_>, story: &Story, mop: &[Sides]) -> Vec<usize> {
    let differs = |&block: &usize| mop[framework.turn(block)] != story.values[framework.turn(block)];
    framework.program.by_label().into_iter().filter(differs).collect()
}

fn beside(framework: &Framework<'_>, story: &Story, mop: &[Sides]) -> Table {
    let mut table = Table::new("MOP beside MFP", ["Label", "Side", "MOP", "", "MFP"]);
    let (lattices, id) = (framework.lattices, framework.analysis.lattice);
    for block in framework.program.by_label() {
        let (label, unknown) = (framework.program.blocks[block].label, framework.turn(block));
        // The side that the block's own function gives, unless only the other one differs.
        let [inward, outward] = [0, 1].map(|side| mop[unknown][side] != story.values[unknown][side]);
        let side = usize::from(outward || !inward);
        let (paths, fixed) = (&mop[unknown][side], &story.values[unknown][side]);
        let relation = if paths == fixed {
            "="
        } else if lattices.leq(id, paths, fixed) {
            "⊏"
        } else {
            "⋢"
        };
        let side = framework.entry_and_exit(["entry", "exit"])[side];
        let texts = [
            label.to_string(),
            side.to_owned(),
            lattices.show(id, paths),
            relation.to_owned(),
            lattices.show(id, fixed),
        ];
        table.rows.push(make!(Row { is_marked: paths != fixed, ..Row::of(texts) }));
    }
    // The rows that differ are what the table is for.
    table.rows.arrange_by_key(|it| !it.is_marked);
    table
}

fn shown(framework: &Framework<'_>, sides: &Sides) -> [String; 2] {
    framework.entry_and_exit(sides.each_ref().map(|it| framework.lattices.show(framework.analysis.lattice, it)))
}
