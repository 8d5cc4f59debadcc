//! The kill and gen sets of each block, where every transfer function has some.

use warren_fixpoint::{Budget, Lattice};
use warren_text::fuel::Stop;
use warren_view::run::{Row, Table};

use super::STEPS;
use crate::domain::{Domain, KillGen, NoKillGen, State};
use crate::framework::Framework;

const FORM: &str = "`(x ∖ kill) ∪ gen`";

/// Without such sets it has no rows, and a note says why.
pub(crate) fn table<D: Domain>(framework: &Framework<'_, D>) -> Table {
    let (program, mut table) = (framework.program, Table::new("Kill and gen", ["Label", "Block", "kill", "gen"]));
    match sets(framework) {
        Ok(all) => {
            for (block, KillGen { killed, generated }) in program.by_label().into_iter().zip(all) {
                let label = program.blocks[block].label.to_string();
                table.rows.push(Row::of([label, program.show_block(block), killed, generated]));
            }
            let [inward, outward] = framework.entry_and_exit(["entry", "exit"]);
            table.notes.push(format!("For each block, `{outward} = ({inward} ∖ kill) ∪ gen`."));
        }
        Err(reason) => table.notes.push(reason),
    }
    table
}

/// The sets as text, in the order of the labels, or a sentence on why there are none.
pub(super) fn sets<D: Domain>(framework: &Framework<'_, D>) -> Result<Vec<KillGen<String>>, String> {
    let (program, lattice) = (framework.program, framework.lattice);
    let mut steps = lattice.budget(STEPS);
    let mut of_block = |block| {
        let KillGen { killed, generated } = framework.domain.kill_and_gen(&mut steps, block)?;
        let (killed, generated) = (lattice.show(&killed), lattice.show(&generated));
        steps.spend((killed.len() + generated.len()) as u64)?;
        Ok(KillGen { killed, generated })
    };
    let each = program.by_label().into_iter();
    each.map(|block| of_block(block).map_err(|it| reason(framework, program.blocks[block].label, it))).collect()
}

fn reason<D: Domain>(framework: &Framework<'_, D>, label: u32, reason: NoKillGen<State<D>>) -> String {
    match reason {
        NoKillGen::NotSets => {
            format!("There are no kill and gen sets: {FORM} needs a powerset or its dual, and this lattice is neither.")
        }
        NoKillGen::Refuted { input, result, expected } => {
            let all = [&input, &result, &expected];
            let [input, result, expected] = all.map(|it| framework.lattice.show_among(it, &all));
            format!(
                "There are no kill and gen sets: the transfer function of {label} is not of the form {FORM}. It takes \
                 `{input}` to `{result}`, but its results for the empty and the full set would then call for `{expected}`."
            )
        }
        NoKillGen::Unknown => format!(
            "Kill and gen are not given: the transfer function of {label} is not written in the form {FORM}, and there \
             are too many sets to try them all."
        ),
        NoKillGen::Stopped(Stop::NeverReturns) => {
            format!("There are no kill and gen sets: for some set, the transfer function of {label} never returns.")
        }
        NoKillGen::Stopped(_) => format!("Kill and gen are not given: the budget ran out at {label}."),
    }
}
