//! Running an analysis, as a [`Run`] to step through or as its [`Solution`] alone.

use std::rc::Rc;

use super::framework::Framework;
use super::{Analysis, Label, Paths, Solution, flow_graph, paths};
use crate::Diagnostic;
use crate::arrange::Arrange;
use crate::diagnostic::list;
use crate::eval::Machine;
use crate::fixpoint::{Plan, Sides, Story};
use crate::program::Program;
use crate::report::Knowledge;
use crate::run::{Check, Drawing, Ending, Exhibit, Light, Part, Request, Row, Run, Table, Tone};
use crate::while_language::While;

impl Analysis {
    /// How it would be solved, and whether that is sure to end.
    pub(crate) fn plan(
        &self,
        knowledge: &Knowledge<'_>,
        request: &Request,
        run: &mut Run,
    ) -> Result<(Plan, Check), Diagnostic> {
        Plan::new(knowledge, (self.lattice, &self.duties()), (self.acceleration, false), request, run)
    }

    pub(crate) fn run(&self, knowledge: &Knowledge<'_>, program: &While, request: &Request) -> Result<Run, Diagnostic> {
        let (spec, mut run) = (knowledge.program, Run::titled(format!("Analysis {}", self.name)));
        let (plan, _) = self.plan(knowledge, request, &mut run)?;
        let framework = Framework::new(self, &spec.lattices, program);
        let story = Story::tell(spec, &framework, &framework, &plan, request, &mut run);
        let diagram = flow_graph::draw(program);
        let lights =
            story.iter().filter(|_| !diagram.panels.is_empty()).flat_map(|it| lights(&framework, it)).collect();
        let mut exhibits = vec![Exhibit::Drawing(Drawing { diagram, lights })];
        if let Some(story) = story {
            let beside = over_all_paths(spec, &framework, &story, &mut run).map(|mop| beside(&framework, &story, &mop));
            exhibits.insert(0, Exhibit::Table(values(&framework, story)));
            exhibits.extend(beside.map(Exhibit::Table));
        }
        run.exhibits.splice(0..0, exhibits);
        Ok(run)
    }

    pub(crate) fn solve(
        &self,
        knowledge: &Knowledge<'_>,
        program: &While,
        request: &Request,
    ) -> Result<Solution, Diagnostic> {
        let (spec, mut run) = (knowledge.program, Run::default());
        let (plan, _) = self.plan(knowledge, request, &mut run)?;
        let framework = Framework::new(self, &spec.lattices, program);
        let story = Story::tell(spec, &framework, &framework, &plan, &request.clone().with("steps", "no"), &mut run);
        let mut labels = Vec::new();
        if let Some(mut story) = story.filter(|_| run.ending == Ending::Done) {
            let wants_paths = request.setting("mop") == Some("yes");
            run.summary.extend(
                (wants_paths && program.has_loops()).then(|| "MOP is not given: the program has a loop.".to_owned()),
            );
            let mop = wants_paths.then(|| over_all_paths(spec, &framework, &story, &mut run)).flatten();
            for block in program.by_label() {
                let unknown = framework.turn(block);
                let last = story.cells[unknown].each_mut().map(|cell| cell.0.pop().unwrap_or_default().1);
                let [entry, exit] = framework.entry_and_exit(last);
                let mop =
                    mop.as_ref().map(|mop| shown(&framework, &mop[unknown])).map(|[entry, exit]| Paths { entry, exit });
                labels.push(Label { label: program.blocks[block].label, entry, exit, mop });
            }
        }
        let Run { ending, checks, summary, .. } = run;
        Ok(Solution { format: 1, labels, ending, certified: plan.is_certified, checks, summary })
    }
}

fn values(framework: &Framework<'_>, mut story: Story) -> Table {
    let (program, mut table) = (framework.program, Table::new("Values", ["Label", "Block", "Entry", "Exit"]));
    for block in program.by_label() {
        let mut row = Row::of([program.blocks[block].label.to_string(), program.show_block(block)]);
        row.cells.extend(framework.entry_and_exit(std::mem::take(&mut story.cells[framework.turn(block)])));
        table.rows.push(row);
    }
    table
}

fn lights(framework: &Framework<'_>, story: &Story) -> Vec<Light> {
    let mut lights = Vec::new();
    for (step, (unknown, waiting)) in (1..).zip(&story.turns) {
        let light = |&unknown: &usize| Light::current(Part::Node(framework.turn(unknown)), step);
        lights.extend(waiting.iter().map(|it| Light { tone: Tone::Waiting, ..light(it) }));
        lights.push(light(unknown));
    }
    lights
}

/// MOP, if the program has no loop and few enough paths. Says in the summary how it compares.
fn over_all_paths(spec: &Rc<Program>, framework: &Framework<'_>, story: &Story, run: &mut Run) -> Option<Vec<Sides>> {
    if framework.program.has_loops() || run.ending != Ending::Done {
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
        format!(
            "The join over all paths (MOP) differs from this solution (MFP) at {labels}: MFP joins where paths meet, and \
             the transfer functions do not distribute over that join."
        )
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
        // The side that the block's own function gives. The other is a join of such sides.
        let (paths, fixed) = (&mop[unknown][1], &story.values[unknown][1]);
        let relation = if paths == fixed {
            "="
        } else if lattices.leq(id, paths, fixed) {
            "⊏"
        } else {
            "⋢"
        };
        let side = framework.entry_and_exit(["entry", "exit"])[1];
        let texts = [
            label.to_string(),
            side.to_owned(),
            lattices.show(id, paths),
            relation.to_owned(),
            lattices.show(id, fixed),
        ];
        table.rows.push(Row { is_marked: paths != fixed, ..Row::of(texts) });
    }
    // The rows that differ are what the table is for.
    table.rows.arrange_by_key(|it| !it.is_marked);
    table
}

fn shown(framework: &Framework<'_>, sides: &Sides) -> [String; 2] {
    framework.entry_and_exit(sides.each_ref().map(|it| framework.lattices.show(framework.analysis.lattice, it)))
}
