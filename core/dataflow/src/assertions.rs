//! What a solution says of the program's assertions.

use warren_fixpoint::Trace;
use warren_view::make;
use warren_view::run::Assertion;
use warren_while::Action;

use crate::domain::{Domain, State, Steps, Verdict};
use crate::framework::Framework;
use crate::wording;

/// Each assertion, in the order of the labels. `trace` is `None` unless the run ended with a solution.
pub(crate) fn judge<D: Domain>(
    framework: &Framework<'_, D>,
    trace: Option<&Trace<State<D>>>,
    steps: &mut Steps<D>,
) -> Vec<Assertion> {
    let (program, mut on_some_path, mut all) = (framework.program, None, Vec::new());
    for index in program.by_label() {
        let block = &program.blocks[index];
        let Action::Assert(condition) = &block.action else { continue };
        let unknown = framework.unknown_of(index);
        let verdict = match trace {
            _ if !on_some_path.get_or_insert_with(|| program.on_some_path())[index] => Verdict::Unreached,
            Some(trace) => {
                let [entry, _] = framework.entry_and_exit(trace.values[unknown].each_ref());
                framework.domain.judge(steps, entry, condition, trace.conclusion).unwrap_or(Verdict::NoSolution)
            }
            None => Verdict::NoSolution,
        };
        let entry = trace.map(|it| framework.entry_and_exit(it.cells[unknown].each_ref())[0].at(usize::MAX).1);
        let text = program.show_condition(condition);
        all.push(make!(Assertion {
            label: block.label,
            line: block.line,
            holds: verdict.holds(),
            unreachable: verdict == Verdict::Unreached,
            state: entry.map(str::to_owned),
            sentence: wording::assertion(&text, verdict),
            text,
            span: block.span,
        }));
    }
    all
}
