//! The sentences about the end of a chain: what it is, and what is known of it.

use warren_lattice::{Value, Way};
use warren_solver::Operator;
use warren_text::diagnostic::{count, list};
use warren_view::run::Ending;

use super::chain::{Chain, Finish};
use super::setup::Setup;
use super::tabulation::Tabulation;

const MAX_CYCLE_SHOWN: usize = 8;

/// What is known of the function whatever the other parameters are.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub is_monotone: bool,
    /// Whether every call returns.
    pub is_total: bool,
}

pub(super) fn of(
    setup: &Setup<'_>,
    chain: &Chain,
    tabulation: Option<&Tabulation>,
    facts: Facts,
) -> (Ending, Vec<String>) {
    let (last, length) = (chain.last(), chain.links.len() - 1);
    let mut compared = vec![&last.value];
    compared.extend(&last.image);
    match &chain.end {
        &Finish::Cycle(start) => compared.extend(chain.links[start..].iter().take(MAX_CYCLE_SHOWN).map(|it| &it.value)),
        Finish::NoNarrowing(value) => compared.push(value),
        Finish::Overshot => compared.push(&chain.links[length - 1].value),
        _ => {}
    }
    let show = |value: &Value| among(setup, value, &compared);
    let (x, steps) = (show(&last.value), count(length, "step"));
    let image = last.image.as_ref().map(show).unwrap_or_default();
    let (ending, main) = match &chain.end {
        Finish::Fixed => (Ending::Done, format!("Iteration reaches the fixed point `{x}` after {steps}.")),
        Finish::Stable => (
            Ending::Done,
            format!(
                "Iteration stops at `{x}` after {steps}. That is pre-fixed, `f x ⊑ x`, but not fixed: `f x` is `{image}`."
            ),
        ),
        // Only a widening that is no upper bound can stand still away from a fixed point.
        &Finish::Cycle(start) if start + 1 == length => (
            Ending::Failed,
            format!(
                "Iteration makes no progress: `f x` is `{image}`, which is not below `{x}`, yet the widening gives `{x}` back."
            ),
        ),
        &Finish::Cycle(start) => {
            let mut values: Vec<_> =
                chain.links[start..length].iter().take(MAX_CYCLE_SHOWN).map(|it| show(&it.value)).collect();
            values.extend((length - start > MAX_CYCLE_SHOWN).then(|| "…".to_owned()));
            let period = count(length - start, "step");
            (
                Ending::Failed,
                format!("Iteration never settles: it goes round `{} → {x}`, a cycle of {period}.", values.join(" → ")),
            )
        }
        Finish::Halted(halt) => {
            (Ending::after(&[halt.check()]), format!("Iteration is stuck after {steps}: {}", halt.sentence))
        }
        Finish::TooLong => {
            (Ending::Undecided, format!("Iteration has not settled after {steps}, where its budget ends, at `{x}`."))
        }
        Finish::NoNarrowing(value) => (
            Ending::Failed,
            format!(
                "That is no narrowing: for `{x}` and `{image}` it gives `{}`, which is not between them.",
                show(value)
            ),
        ),
        Finish::Overshot => (
            Ending::Failed,
            format!(
                "Narrowing went too far, as `f` is not monotone: at `{x}`, `f x` is `{image}`, so `f x ⋢ x`. The last \
                 value with `f x ⊑ x` was `{}`.",
                show(&chain.links[length - 1].value)
            ),
        ),
    };
    let mut sentences = vec![main];
    if let Some(first) =
        chain.links.iter().position(|it| it.how == Some(Operator::Narrow)).filter(|_| setup.way == Way::Up)
    {
        sentences.push(format!(
            "Widening stopped at `{}`, and narrowing went on from there.",
            among(setup, &chain.links[first - 1].value, &[&chain.links[first - 1].value, &last.value])
        ));
    }
    let is_tall = !setup.program.lattices.facts(setup.lattice).has_finite_height;
    sentences.extend(match chain.end {
        Finish::Fixed => Some(rank(setup, chain, tabulation, facts)),
        Finish::Stable => Some(safety(setup, &last.value, tabulation, facts)),
        Finish::TooLong if is_tall => {
            Some("The lattice has infinite height, so even a monotone function need not settle.".to_owned())
        }
        _ => tabulation.filter(|it| it.is_complete()).map(|tabulation| {
            let points: Vec<&Value> = tabulation.fixed_points().collect();
            match points.len() {
                0 => "`f` has no fixed point at all.".to_owned(),
                _ => {
                    format!("Trying every element finds `f x = x` at {}.", list(points.iter().map(|it| setup.show(it))))
                }
            }
        }),
    });
    (ending, sentences)
}

fn among(setup: &Setup<'_>, value: &Value, compared: &[&Value]) -> String {
    setup.program.lattices.show_among(setup.lattice, value, compared)
}

/// Whether the fixed point reached is the least or, from ⊤, the greatest.
fn rank(setup: &Setup<'_>, chain: &Chain, tabulation: Option<&Tabulation>, facts: Facts) -> String {
    let (lattices, reached) = (&setup.program.lattices, &chain.last().value);
    let (word, start, side) =
        if setup.way == Way::Up { ("least", '⊥', "below") } else { ("greatest", '⊤', "above") };
    let reaches = |from, to| lattices.reaches(setup.lattice, from, setup.way, to);
    // Narrowing from ⊤ stays above `f x`, and so above every fixed point. Widening may jump past one.
    let never_jumps =
        setup.way == Way::Down || chain.links.windows(2).all(|it| it[0].image.as_ref() == Some(&it[1].value));
    if facts.is_monotone && never_jumps {
        return format!(
            "It is the {word} fixed point: `f` is monotone, so from {start} no step passes any fixed point."
        );
    }
    let rivals: Vec<&Value> =
        tabulation.iter().flat_map(|it| it.fixed_points()).filter(|it| !reaches(reached, it)).collect();
    let mut before = rivals.iter().filter(|it| reaches(it, reached));
    match (if setup.way == Way::Up { before.next() } else { before.next_back() }, rivals.first()) {
        (Some(rival), _) => {
            format!("It is not the {word} fixed point: `{}` is one {side} it.", among(setup, rival, &[rival, reached]))
        }
        (_, Some(rival)) => {
            format!(
                "It is not the {word} fixed point: `{}` is one that is incomparable with it.",
                among(setup, rival, &[rival, reached])
            )
        }
        _ if tabulation.is_some_and(Tabulation::is_complete) => {
            format!("It is the {word} fixed point, as trying every element shows.")
        }
        _ if facts.is_monotone => {
            "Whether it is the least is not known: widening may have jumped past a lower fixed point.".to_owned()
        }
        _ => format!(
            "Whether it is the {word} is not known: `f` is not shown to be monotone, and not every element could be tried."
        ),
    }
}

/// What a value with `f x ⊑ x` says about the fixed point sought.
fn safety(setup: &Setup<'_>, reached: &Value, tabulation: Option<&Tabulation>, facts: Facts) -> String {
    if facts.is_monotone && setup.way == Way::Down {
        return "`f` is monotone, so every fixed point is below it.".to_owned();
    }
    let tabulation = tabulation.filter(|it| it.is_complete());
    let least = tabulation.and_then(|tabulation| {
        tabulation.fixed_points().next().filter(|first| tabulation.fixed_points().all(|it| setup.leq(first, it)))
    });
    match least {
        Some(least) => {
            let not = if setup.leq(least, reached) { "" } else { "not " };
            format!("The least fixed point, `{}`, is {not}below it.", among(setup, least, &[least, reached]))
        }
        None if tabulation.is_some() => "`f` has no least fixed point, as trying every element shows.".to_owned(),
        None if facts.is_monotone && facts.is_total => {
            "It is a safe answer: `f` is monotone, so by Tarski's theorem the least fixed point is below it.".to_owned()
        }
        None => "It is not known to be above a least fixed point: Tarski's theorem is about a monotone `f` whose calls all return."
            .to_owned(),
    }
}
