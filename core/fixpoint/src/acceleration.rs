//! The choice of widening and narrowing, and the settings `thresholds` and `delay`. They mean the same
//! for a chain, a system and an analysis.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use warren_lattice::{End, Value};
use warren_spec::program::{DefId, Program, TermKind};
use warren_text::Diagnostic;
use warren_text::diagnostic::list;
use warren_text::limits::MAX_DIGITS;
use warren_text::ordered::OrderedSet;
use warren_view::run::{Request, Run};

/// A widening or a narrowing.
#[derive(Clone)]
pub(crate) enum Accelerator {
    /// The lattice's own, with these thresholds, sorted. A narrowing has none.
    BuiltIn(Rc<[BigInt]>),
    Defined(DefId),
}

impl Accelerator {
    pub fn def(&self) -> Option<DefId> {
        if let Accelerator::Defined(def) = *self { Some(def) } else { None }
    }

    pub fn thresholds(&self) -> &[BigInt] {
        if let Accelerator::BuiltIn(thresholds) = self { thresholds } else { &[] }
    }
}

/// What an item declares about widening and narrowing.
#[derive(Clone, Copy, Default)]
pub struct Acceleration {
    pub widening: Option<DefId>,
    pub narrowing: Option<DefId>,
    pub delay: u32,
}

/// The thresholds that a request names, sorted.
pub(crate) fn given_thresholds(request: &Request) -> Result<Option<Rc<[BigInt]>>, Diagnostic> {
    let number = |word: &str| {
        let number = Some(word.trim())
            .filter(|it| it.trim_start_matches('-').len() <= MAX_DIGITS)
            .and_then(|it| it.parse().ok());
        let hint = format!("write integers of up to {MAX_DIGITS} digits with commas between them, as in `-1,3,5`");
        number.ok_or_else(|| Diagnostic::about_input(format!("`{word}` is no threshold"), hint))
    };
    let Some(text) = request.setting("thresholds") else { return Ok(None) };
    Ok(Some(text.split(',').map(number).collect::<Result<BTreeSet<BigInt>, _>>()?.into_iter().collect()))
}

/// The numbers in some definitions and in those that they use, sorted.
pub(crate) fn numbers_in(program: &Program, defs: &[DefId]) -> Rc<[BigInt]> {
    let (mut defs, mut values, mut numbers) =
        (OrderedSet::from_iter(defs.iter().copied()), Vec::new(), BTreeSet::new());
    let mut done = 0;
    while let Some(&def) = defs.get_index(done) {
        for term in program.subtree(program.def(def).root) {
            match program.kind(term) {
                TermKind::Const(value) => values.push(value),
                TermKind::Def(used) => drop(defs.insert(*used)),
                _ => {}
            }
        }
        done += 1;
    }
    while let Some(value) = values.pop() {
        match value {
            Value::Parts(parts) => values.extend(parts.iter()),
            Value::Lifted(inner) => values.push(inner),
            _ => numbers.extend(value.ends().into_iter().flat_map(<[_; 2]>::from).filter_map(End::finite)),
        }
    }
    numbers.into_iter().cloned().collect()
}

pub(crate) fn thresholds_label(numbers: &[BigInt]) -> String {
    format!("thresholds: {}", list(numbers.iter().map(BigInt::to_string)).replace('`', ""))
}

/// How often a value may grow before it is widened. The rise from ⊥ does not count.
pub(crate) fn choose_delay(request: &Request, declared: u32, run: &mut Run) -> Result<u32, Diagnostic> {
    let asked = request.setting("delay").map_or(Ok(declared), |text| {
        let problem = || Diagnostic::about_input(format!("`delay` cannot be `{text}`"), "give a number of steps");
        text.parse::<u32>().ok().filter(|it| it.to_string() == text).ok_or_else(problem)
    })?;
    let delays: OrderedSet<u32> = [declared].into_iter().chain(BTreeSet::from([0, 1, 2, 3, 5, 10, asked])).collect();
    run.choose(request, ("delay", "Delay"), delays.iter().map(|&it| (it.to_string(), it.to_string(), it)))
}

/// A remark on each setting that has no effect because there is no widening.
pub(crate) fn idle_settings(request: &Request) -> impl Iterator<Item = String> {
    let is_idle = |(key, off): &(&str, &str)| request.setting(key).is_some_and(|it| it != *off);
    let idle = [("delay", "0"), ("narrow", "none")].into_iter().filter(is_idle);
    idle.map(|(key, _)| format!("Without widening, `{key}` has no effect."))
}
