//! What a solution says of the program's assertions.

use warren_fixpoint::{Conclusion, Story};
use warren_lattice::{Value, Way};
use warren_spec::eval::Machine;
use warren_text::diagnostic::{and_list, count};
use warren_text::fuel::Stop;
use warren_view::make;
use warren_view::run::{Assertion, Row, Table};
use warren_while::{Action, Comparison, Condition, Operator};

use crate::framework::Framework;
use crate::semantics::Semantics;

/// An assertion's verdict, with its reason.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Proved,
    Unreached,
    Fails,
    /// The state allows both outcomes.
    Open,
    /// The analysis is by blocks, so its values have no meaning that Warren knows.
    NoNumbers,
    /// The extremal value leaves out some inputs.
    NotFromTop,
    NoSolution,
    /// An operator was caught giving a wrong result.
    Unsound,
}

impl Verdict {
    fn holds(self) -> Option<bool> {
        match self {
            Verdict::Proved | Verdict::Unreached => Some(true),
            Verdict::Fails => Some(false),
            _ => None,
        }
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Verdict::Proved => ("proved", ""),
            Verdict::Unreached => ("proved", "it is never reached"),
            Verdict::Fails => ("fails whenever reached", ""),
            Verdict::Open => ("not proved", "it may be false, or the analysis too weak"),
            Verdict::NoNumbers => ("not proved", "this analysis says nothing of numbers"),
            Verdict::NotFromTop => ("not proved", "the analysis does not start from ⊤, so it leaves out some inputs"),
            Verdict::NoSolution => ("not proved", "the run gave no solution to rest on"),
            Verdict::Unsound => ("not proved", "an operator of this analysis is wrong about the integers"),
        }
    }
}

/// Each assertion, in the order of the labels. `story` is that of a run that ended well.
pub(super) fn judge(framework: &Framework<'_>, story: Option<&Story>, machine: &mut Machine) -> Vec<Assertion> {
    let (program, mut on_some_path) = (framework.program, None);
    let (mut all, mut is_unsound) = (Vec::new(), None);
    for index in program.by_label() {
        let block = &program.blocks[index];
        let Action::Assert(condition) = &block.action else { continue };
        let unknown = framework.turn(index);
        let verdict = match story {
            _ if !on_some_path.get_or_insert_with(|| program.on_some_path())[index] => Verdict::Unreached,
            Some(_)
                if *is_unsound.get_or_insert_with(|| {
                    framework.semantics(machine).is_some_and(|it| is_caught_out(it) == Ok(true))
                }) =>
            {
                Verdict::Unsound
            }
            Some(story) => verdict(framework, story, unknown, condition, machine).unwrap_or(Verdict::NoSolution),
            None => Verdict::NoSolution,
        };
        let (word, reason) = verdict.words();
        let (is, colon) =
            (if verdict == Verdict::Fails { "" } else { "is " }, if reason.is_empty() { "" } else { ": " });
        let entry = story.map(|it| framework.entry_and_exit(it.cells[unknown].each_ref())[0].at(usize::MAX).1);
        all.push(make!(Assertion {
            label: block.label,
            line: block.line,
            holds: verdict.holds(),
            unreachable: verdict == Verdict::Unreached,
            text: program.show_condition(condition),
            state: entry.map(str::to_owned),
            sentence: format!("`{}` {is}{word}{colon}{reason}.", program.show_condition(condition)),
            span: block.span,
        }));
    }
    all
}

fn verdict(
    framework: &Framework<'_>,
    story: &Story,
    unknown: usize,
    condition: &Condition,
    machine: &mut Machine,
) -> Result<Verdict, Stop> {
    let (lattices, states) = (framework.lattices, framework.analysis.lattice);
    let starts_from_top = framework.start(machine, 0)?.as_ref() == Some(lattices.extreme(states, Way::Up));
    machine.has_rounded = false;
    let Some(mut semantics) = framework.semantics(machine) else { return Ok(Verdict::NoNumbers) };
    // Where values are ranges of numbers, rounding outward only adds numbers.
    let allows_rounding = semantics.reading.is_itself;
    match story.conclusion {
        _ if !starts_from_top => return Ok(Verdict::NotFromTop),
        Conclusion::Unknown => return Ok(Verdict::NoSolution),
        Conclusion::Rounded if !allows_rounding => return Ok(Verdict::NoSolution),
        _ => {}
    }
    let state = &story.values[unknown][0];
    let is_empty = |variable| semantics.is_empty(&lattices.part(states, state, variable));
    if *state == Value::Added || (0..framework.program.variables.len()).any(is_empty) {
        return Ok(Verdict::Unreached);
    }
    let outcomes = (semantics.given(state, condition, true)?, semantics.given(state, condition, false)?);
    Ok(match outcomes {
        _ if semantics.machine.has_rounded && !allows_rounding => Verdict::Open,
        (None, None) => Verdict::Unreached,
        (_, None) => Verdict::Proved,
        (None, _) => Verdict::Fails,
        _ => Verdict::Open,
    })
}

/// Whether an operator misses the true result on some small numbers. Passing this is no proof that none does.
fn is_caught_out(mut semantics: Semantics<'_>) -> Result<bool, Stop> {
    let top = semantics.extreme(Way::Up);
    for (a, b) in (-4..=4).flat_map(|a: i32| (-4..=4).map(move |b| (a, b))) {
        let (left, right) = (semantics.number(&a.into())?, semantics.number(&b.into())?);
        let quotient = a.checked_div(b).unwrap_or(0);
        let order = Comparison { less: a < b, equal: a == b, greater: a > b };
        let mut results = vec![(a, semantics.standing(&top, order, &right)?)];
        for (operator, exact) in Operator::ALL.into_iter().zip([a + b, a - b, a * b, quotient, a - quotient * b]) {
            results.push((exact, semantics.apply(operator, &left, &right)?));
        }
        for (exact, given) in results {
            if !semantics.lattices.leq(semantics.operators.values, &semantics.number(&exact.into())?, &given) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Such as "Of 3 assertions, 2 are proved and 1 is not proved."
pub(super) fn tally(assertions: &[Assertion]) -> Option<String> {
    if let [only] = assertions {
        return Some(format!("The assertion {}", only.sentence));
    }
    let kinds = [
        (Some(true), ["is proved", "are proved"]),
        (Some(false), ["fails whenever reached", "fail whenever reached"]),
        (None, ["is not proved", "are not proved"]),
    ];
    let parts = kinds.into_iter().filter_map(|(holds, words)| {
        let number = assertions.iter().filter(|it| it.holds == holds).count();
        (number > 0).then(|| format!("{number} {}", words[usize::from(number > 1)]))
    });
    (!assertions.is_empty())
        .then(|| format!("Of {}, {}.", count(assertions.len(), "assertion"), and_list(parts.collect())))
}

/// It rests on the finished solution, so it is the same at every step.
pub(super) fn table(assertions: &[Assertion]) -> Table {
    let mut table = Table::new("Assertions", ["Line", "Assertion", "Verdict", "State there"]);
    for it in assertions {
        let verdict = match it.holds {
            Some(true) if it.unreachable => "✓ never reached",
            Some(true) => "✓ proved",
            Some(false) => "✗ fails whenever reached",
            None => "? not proved",
        };
        let row =
            Row::of([it.line.to_string(), it.text.clone(), verdict.to_owned(), it.state.clone().unwrap_or_default()]);
        table.rows.push(make!(Row { is_marked: it.holds != Some(true), ..row }));
    }
    table.notes.push(
        "A proof assumes that the analysis's operators are right. They were tried on small numbers only.".to_owned(),
    );
    table
}
