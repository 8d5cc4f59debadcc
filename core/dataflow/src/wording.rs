//! The sentences about an analysis: its assertions, and how it compares with the join over all paths.

use warren_text::diagnostic::{and_list, count, list};
use warren_view::run::Assertion;
use warren_while::While;

use crate::domain::Verdict;

pub(crate) const END_UNKNOWN: &str = "The value where the program ends is not known: a call for it did not return.";
pub(crate) const MOP_LOOP: &str = "MOP is not given: the program has a loop.";

pub(crate) fn assertion(condition: &str, verdict: Verdict) -> String {
    let (word, reason) = match verdict {
        Verdict::Proved => ("proved", ""),
        Verdict::Unreached => ("proved", "it is never reached"),
        Verdict::Fails => ("fails whenever reached", ""),
        Verdict::Open => ("not proved", "it may be false, or the analysis too weak"),
        Verdict::NoNumbers => ("not proved", "this analysis says nothing of numbers"),
        Verdict::NotFromTop => ("not proved", "the analysis does not start from ⊤, so it leaves out some inputs"),
        Verdict::NoSolution => ("not proved", "the run gave no solution to rest on"),
        Verdict::Unsound => ("not proved", "an operator of this analysis is wrong about the integers"),
    };
    let (is, colon) = (if verdict == Verdict::Fails { "" } else { "is " }, if reason.is_empty() { "" } else { ": " });
    format!("`{condition}` {is}{word}{colon}{reason}.")
}

/// Such as "Of 3 assertions, 2 are proved and 1 is not proved."
pub(crate) fn tally(assertions: &[Assertion]) -> Option<String> {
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

/// `differing` is the blocks at which MOP is not the solution, or `None` if MOP ran out of budget.
pub(crate) fn mop(program: &While, differing: Option<&[usize]>) -> String {
    match differing {
        None => "MOP is not given: following every path did not finish within the budget.".to_owned(),
        Some([]) => "The join over all paths (MOP) gives the same as this solution (MFP).".to_owned(),
        Some(blocks) => {
            let labels = list(blocks.iter().map(|&block| program.blocks[block].label.to_string()));
            let reason = match program.on_some_path().contains(&false) {
                true => ", in a program where MFP also counts blocks that lie on no path",
                false => ": MFP joins where paths meet, and the transfer functions do not distribute over that join",
            };
            format!("The join over all paths (MOP) differs from this solution (MFP) at {labels}{reason}.")
        }
    }
}
