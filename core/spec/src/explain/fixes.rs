//! Changes to a definition that should give it a property, and what each is then seen to do.

use std::mem::discriminant;
use std::rc::Rc;

use warren_lattice::{Property, Value, Way};
use warren_text::fuel::Stop;

use super::rewrite::NewBody;
use super::{Change, Fix};
use crate::eval::Machine;
use crate::exact::Call;
use crate::program::{DefId, Program, TermId, TermKind};

/// The most inputs of a function that is treated as a table.
const MAX_INPUTS: u64 = 256;
const MAX_CHANGES: usize = 64;
const STEPS: u64 = 5_000_000;

/// A definition in a program.
pub type Version<'a> = (&'a Rc<Program>, DefId);

/// Every input, with its result unless the call never returns.
type Graph = Vec<(Vec<Value>, Option<Value>)>;

/// A fix whose promise has not been checked. Nothing else may read its sentence.
pub struct Candidate {
    fix: Fix,
    body: NewBody,
}

pub fn candidates(old @ (program, def): Version<'_>, param: usize, property: Property) -> Vec<Candidate> {
    let Some(body) = program.body_of(def) else { return Vec::new() };
    let mut all = match property {
        Property::Extensionality => vec![join_with_parameter(old, param)],
        Property::Monotonicity => {
            let returned = |(arguments, result): (_, Option<_>)| Some(Call { arguments, result: result? });
            let calls: Vec<Call> = graph(old).and_then(|it| it.into_iter().map(returned).collect()).unwrap_or_default();
            [Way::Up, Way::Down].into_iter().filter_map(|way| nearest_monotone(old, param, &calls, way)).collect()
        }
    };
    all.iter_mut().for_each(|it| it.fix.edits = it.body.edits(program, def, body));
    all
}

impl Candidate {
    pub fn apply(&self, source: &str) -> Option<String> {
        self.fix.apply(source)
    }

    /// The fix, if the edited text reads back as the term that was built, and does what the sentence says.
    pub fn confirm(self, old: Version<'_>, new: Version<'_>) -> Option<Fix> {
        // Without its old body a definition may be of other lattices, whose values cannot even be compared.
        let type_of = |(program, def): Version<'_>| program.show_type(program.term(program.def(def).root).ty);
        (type_of(old) == type_of(new)).then_some(())?;
        match self.body {
            NewBody::Cases(promised) => {
                let promised = promised.into_iter().map(|(call, _)| (call.arguments, Some(call.result)));
                promised.eq(graph(new)?).then_some(self.fix)
            }
            NewBody::Join(param) => {
                is_joined(old, new, param)?.then_some(())?;
                Some(Fix { sentence: after_joining(old, new, param)?, ..self.fix })
            }
        }
    }
}

/// `None` if there are too many inputs, or they take too long.
fn graph((program, def): Version<'_>) -> Option<Graph> {
    let elements = program.param_lattices(def)?.into_iter().map(|it| program.lattices.elements(it, MAX_INPUTS));
    let inputs = Value::combinations(&elements.collect::<Option<Vec<_>>>()?, MAX_INPUTS)?;
    let mut machine = Machine::new(program.clone());
    machine.steps_left = STEPS;
    let call = |arguments: Vec<Value>| match machine.call(def, &arguments) {
        Err(Stop::OutOfSteps | Stop::Unknown) => None,
        result => Some((arguments, result.ok())),
    };
    inputs.into_iter().map(call).collect()
}

fn join_with_parameter((program, def): Version<'_>, param: usize) -> Candidate {
    let title = format!("Join the result with `{}`", program.def(def).params[param].name);
    let fix = Fix { title, sentence: String::new(), edits: Vec::new(), changes: Vec::new() };
    Candidate { fix, body: NewBody::Join(param) }
}

/// Whether the new body is the join of the parameter and the old body, up to the grouping of joins.
fn is_joined((old, old_def): Version<'_>, (new, new_def): Version<'_>, param: usize) -> Option<bool> {
    let (before, after) = (old.joined(old.body_of(old_def)?), new.joined(new.body_of(new_def)?));
    let is_same = |(a, b): (TermId, TermId)| match (old.kind(a), new.kind(b)) {
        (TermKind::Const(a), TermKind::Const(b)) => a == b,
        (a, b) => discriminant(a) == discriminant(b),
    };
    let is_kept = |(&a, &b): (&TermId, &TermId)| {
        old.subtree(a).count() == new.subtree(b).count() && old.subtree(a).zip(new.subtree(b)).all(is_same)
    };
    let is_param = new.as_var(after[0])? == new.written_params(new_def).nth(param)?;
    Some(is_param && after.len() == before.len() + 1 && before.iter().zip(&after[1..]).all(is_kept))
}

/// What the join does to the function. `None` if it is seen to stop a call from returning.
fn after_joining(old @ (program, id): Version<'_>, new: Version<'_>, param: usize) -> Option<String> {
    let (lattices, def) = (&program.lattices, program.def(id));
    let (f, x) = (&def.name, &def.params[param].name);
    let plain = format!("`{f}` then returns `{x} ⊔` what it did before, which is always at or above `{x}`.");
    if !def.recursive {
        return Some(plain);
    }
    let opening = format!("Whatever `{f}` then returns is at or above `{x}`. Its recursive calls change too");
    let Some((before, after)) = graph(old).zip(graph(new)) else {
        return Some(format!(
            "{opening}, so a call may give something other than `{x} ⊔` its old result, or not return."
        ));
    };
    let mut surprise = None;
    for ((arguments, was), (_, is)) in before.iter().zip(&after) {
        let expected = was.as_ref().map(|was| lattices.bound(def.result, &arguments[param], was, Way::Up));
        if *is != expected {
            surprise = surprise.or(Some((arguments, is.as_ref()?, expected)));
        }
    }
    let Some((arguments, is, expected)) = surprise else { return Some(plain) };
    let (call, is) = (program.show_whole_call(id, arguments), lattices.show(def.result, is));
    Some(match expected {
        Some(it) => {
            let expected = lattices.show(def.result, &it);
            format!("{opening}: `{call}` becomes `{is}`, where `{x} ⊔` its old result is `{expected}`.")
        }
        None => format!("{opening}: `{call}` becomes `{is}`, where it never returned."),
    })
}

/// Going up, the least function above that is monotone in one parameter.
fn nearest_monotone((program, id): Version<'_>, param: usize, graph: &[Call], way: Way) -> Option<Candidate> {
    let (lattices, def, domains) = (&program.lattices, program.def(id), program.param_lattices(id)?);
    let leads_to = |from: &Call, to: &Call| {
        let (from, to) = (&from.arguments, &to.arguments);
        (0..domains.len()).all(|at| at == param || from[at] == to[at])
            && lattices.reaches(domains[param], &from[param], way, &to[param])
    };
    let closed = |call: &Call| {
        let results = graph.iter().filter(|other| leads_to(other, call)).map(|other| &other.result);
        let result = results.fold(call.result.clone(), |all, it| lattices.bound(def.result, &all, it, way));
        let is_new = result != call.result;
        (Call { result, arguments: call.arguments.clone() }, is_new)
    };
    let promised: Vec<(Call, bool)> = graph.iter().map(closed).collect();
    let change = |(old, (new, _)): (&Call, &(Call, bool))| Change {
        call: program.show_whole_call(id, &old.arguments),
        before: lattices.show(def.result, &old.result),
        after: lattices.show(def.result, &new.result),
    };
    let changes: Vec<Change> = graph.iter().zip(&promised).filter(|(_, (_, is_new))| *is_new).map(change).collect();
    if !(1..=MAX_CHANGES).contains(&changes.len()) {
        return None;
    }
    let name = &def.params[param].name;
    let (verb, nearest, side, sentence) = match way {
        Way::Up => (
            "Raise",
            "least",
            "above",
            format!(
                "Each result is joined with those for every lower `{name}`. No result falls, so each still covers what it did."
            ),
        ),
        Way::Down => (
            "Lower",
            "greatest",
            "below",
            format!(
                "Each result is met with those for every higher `{name}`. Some results fall, so check that they still cover what they must."
            ),
        ),
    };
    let title = match domains.len() {
        1 => format!("{verb} it to the {nearest} monotone function {side} it"),
        _ => format!("{verb} it to the {nearest} function {side} it that is monotone in `{name}`"),
    };
    Some(Candidate { fix: Fix { title, sentence, edits: Vec::new(), changes }, body: NewBody::Cases(promised) })
}
