//! The pentagon N5 or the diamond M3 inside a lattice that is not distributive.

use warren_lattice::{End, Form, FunctionsForm, LatticeId, Lattices, LiftForm, NumbersForm, PartsForm, Value, Way};

use super::view::View;
use super::{Diagram, Mark, Role, excerpt, layout};

const MAX_ELEMENTS: u64 = 36;

/// Draws the lattice with the five elements marked or, if it is large, just those.
pub(super) fn draw(lattices: &Lattices, id: LatticeId) -> Option<Diagram> {
    let [x, y, z] = find(lattices, id)?;
    let (join, meet) = (|a, b| lattices.bound(id, a, b, Way::Up), |a, b| lattices.bound(id, a, b, Way::Down));
    let five = [(meet(&x, &z), "x ⊓ z"), (x.clone(), "x"), (y.clone(), "y"), (z.clone(), "z"), (join(&x, &z), "x ⊔ z")];
    let all = five.each_ref().map(|(value, _)| value);
    let show = |value: &Value| lattices.show_among(id, value, &all);
    let mut view = View::whole(lattices, id, MAX_ELEMENTS).unwrap_or_else(|| {
        let (values, labels) = five.iter().map(|(value, _)| (value.clone(), show(value))).unzip();
        View::part(
            lattices,
            id,
            values,
            labels,
            format!("{}: only these five are shown.", excerpt::too_large(lattices, id)),
        )
    });
    for (value, text) in &five {
        let at = view.values.iter().position(|drawn| drawn == value)?;
        view.sketch.elements[at].mark = Some(Mark { role: Role::Offender, text: (*text).to_owned() });
    }
    let (shape, verdict) = if lattices.facts(id).modular {
        ("diamond M3", "modular but not distributive")
    } else {
        ("pentagon N5", "neither modular nor distributive")
    };
    view.sketch.title = format!("{}: a {shape}", view.sketch.title);
    let (left, right) =
        (lattices.bound(id, &x, &meet(&y, &z), Way::Up), lattices.bound(id, &join(&x, &y), &five[4].0, Way::Down));
    let mut notes = vec![
        format!("The marked elements form a {shape}, so `{}` is {verdict}.", lattices.name(id)),
        format!("`x ⊔ (y ⊓ z)` is `{}`, but `(x ⊔ y) ⊓ (x ⊔ z)` is `{}`.", show(&left), show(&right)),
    ];
    notes.extend(view.notes);
    Some(Diagram { panels: vec![layout::panel(&view.sketch)], notes })
}

/// In a pentagon `x ⊏ y`, with `z` on the other side. A diamond is given only where there is no pentagon.
fn find(lattices: &Lattices, id: LatticeId) -> Option<[Value; 3]> {
    let facts = lattices.facts(id);
    match lattices.form(id) {
        _ if facts.distributive => None,
        Form::Lift(LiftForm { inner, .. }) => Some(find(lattices, *inner)?.map(Value::lifted)),
        Form::Parts(PartsForm { factors, .. }) => {
            let is_cause = |&factor: &LatticeId| {
                !lattices.facts(factor).distributive && lattices.facts(factor).modular == facts.modular
            };
            let at = factors.iter().position(is_cause)?;
            Some(find(lattices, factors[at])?.map(|part| lattices.extreme(id, Way::Down).with_part(at, part)))
        }
        Form::Functions(FunctionsForm { from, to, .. }) => {
            let everywhere = lattices.extreme(*from, Way::Down);
            Some(find(lattices, *to)?.map(|result| lattices.step_function(id, everywhere, &result, Way::Up)))
        }
        &Form::Numbers(NumbersForm { flat, dual }) => {
            let ends = match (flat, dual) {
                (true, _) => [(0, 0), (1, 1), (2, 2)],
                (false, false) => [(0, 0), (0, 1), (2, 2)],
                (false, true) => [(0, 1), (0, 0), (2, 2)],
            };
            Some(ends.map(|(low, high)| Value::range(End::at(low), End::at(high))))
        }
        _ if facts.modular => diamond(lattices, id),
        _ => pentagon(lattices, id),
    }
}

/// If two comparable elements have the same join and meet with a third, so have two neighbours between them.
fn pentagon(lattices: &Lattices, id: LatticeId) -> Option<[Value; 3]> {
    let all = lattices.elements(id, u64::MAX)?;
    let agree = |x, y: &Value, z| {
        [Way::Up, Way::Down].into_iter().all(|way| lattices.bound(id, x, z, way) == lattices.bound(id, y, z, way))
    };
    all.iter().find_map(|x| {
        lattices
            .covers(id, x, Way::Up)
            .find_map(|y| all.iter().find(|z| agree(x, &y, z)).map(|z| [x.clone(), y, z.clone()]))
    })
}

/// A modular lattice that has a diamond has one made of three covers of one element.
fn diamond(lattices: &Lattices, id: LatticeId) -> Option<[Value; 3]> {
    (0..lattices.size(id)?).find_map(|index| {
        let covers: Vec<Value> = lattices.covers(id, &lattices.nth(id, index), Way::Up).collect();
        let mut pairs = (0..covers.len()).flat_map(|a| (a + 1..covers.len()).map(move |b| (a, b)));
        pairs.find_map(|(a, b)| {
            let join = lattices.bound(id, &covers[a], &covers[b], Way::Up);
            covers[b + 1..]
                .iter()
                .find(|third| lattices.leq(id, third, &join))
                .map(|third| [covers[a].clone(), covers[b].clone(), third.clone()])
        })
    })
}
