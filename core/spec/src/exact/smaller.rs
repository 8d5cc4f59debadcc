//! Lower values and nearer ones, found without listing a lattice.

use warren_lattice::{Form, LatticeId, Lattices, Shape, Value, Way};

/// Says whether a value will do, or gives `None` to end the search.
pub(super) type Accept<'a> = &'a mut dyn FnMut(&Value) -> Option<bool>;

/// Lowers a value for as long as `accept` agrees. The last value it agreed to is the lowest.
pub(super) fn lower(lattices: &Lattices, id: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
    let bottom = lattices.extreme(id, Way::Down);
    if value == bottom || accept(bottom)? {
        return Some(bottom.clone());
    }
    lower_above_bottom(lattices, id, value, accept)
}

fn lower_above_bottom(lattices: &Lattices, id: LatticeId, value: &Value, accept: Accept<'_>) -> Option<Value> {
    let bottom = lattices.extreme(id, Way::Down);
    match (lattices.form(id), value) {
        (Form::Points { points, .. }, _) if matches!(points.shape, Shape::Chain) => {
            let (mut refused, mut lowest) = (bottom.clone(), value.clone());
            while let Some(middle) = between(lattices, id, &refused, &lowest) {
                let end = if accept(&middle)? { &mut lowest } else { &mut refused };
                *end = middle;
            }
            Some(lowest)
        }
        (Form::Points { points, .. }, _) => {
            for candidate in (1..points.names.len() as u64).map(|index| lattices.nth(id, index)) {
                if candidate == *value || (lattices.leq(id, &candidate, value) && accept(&candidate)?) {
                    return Some(candidate);
                }
            }
            Some(value.clone())
        }
        (Form::Numbers { .. }, _) => Some(value.clone()),
        // From the lowest row up, each above the rows before it, so that the table stays monotone.
        (Form::Functions { to, rows, .. }, _) => {
            let mut table = value.clone();
            for &row in &rows.rising {
                let mut accept_row = |result: &Value| {
                    Some(
                        lattices.may_move(id, &table, row, Way::Down, result)
                            && accept(&table.with_part(row, result.clone()))?,
                    )
                };
                let result = lower(lattices, *to, &table.parts()[row], &mut accept_row)?;
                table = table.with_part(row, result);
            }
            Some(table)
        }
        (Form::Sets { .. }, _) => Some(drop_pieces(value, bottom, accept)?),
        (Form::Parts { factors, .. }, _) => {
            let mut whole = drop_pieces(value, bottom, accept)?;
            for index in differences(&whole, bottom) {
                let mut accept_part = |part: &Value| accept(&whole.with_part(index, part.clone()));
                let part = lower_above_bottom(lattices, factors[index], &whole.parts()[index], &mut accept_part)?;
                whole = whole.with_part(index, part);
            }
            Some(whole)
        }
        (Form::Lift { inner, .. }, Value::Lifted(old)) => {
            lower(lattices, *inner, old, &mut |old| accept(&old.clone().lifted())).map(Value::lifted)
        }
        (Form::Lift { inner, .. }, _) => {
            let old_top = lattices.extreme(*inner, Way::Up).clone().lifted();
            if accept(&old_top)? { lower_above_bottom(lattices, id, &old_top, accept) } else { Some(value.clone()) }
        }
    }
}

/// Sends atoms or parts to ⊥, by halves, so that the few that matter among many are found in few tries.
fn drop_pieces(value: &Value, bottom: &Value, accept: Accept<'_>) -> Option<Value> {
    let (mut lowest, raised) = (value.clone(), differences(value, bottom));
    let mut refused = vec![&raised[..]];
    while let Some(pieces) = refused.pop() {
        let (early, late) = pieces.split_at(pieces.len() / 2);
        for half in [late, early].into_iter().filter(|_| pieces.len() > 1) {
            let candidate = mixed(&lowest, bottom, half);
            if accept(&candidate)? {
                lowest = candidate;
            } else {
                refused.push(half);
            }
        }
    }
    Some(lowest)
}

/// A value strictly between two ordered ones, about halfway, or `None` if they are neighbours or equal.
pub(super) fn between(lattices: &Lattices, id: LatticeId, low: &Value, high: &Value) -> Option<Value> {
    match (lattices.form(id), low, high) {
        _ if low == high => None,
        (Form::Numbers { .. }, ..) => unreachable!("a witness from an infinite lattice is not shrunk"),
        (Form::Points { points, .. }, &Value::Point(a), &Value::Point(b)) if matches!(points.shape, Shape::Chain) => {
            (a.abs_diff(b) > 1).then(|| Value::Point(a.midpoint(b)))
        }
        (Form::Points { .. }, ..) => {
            lattices.covers(id, low, Way::Up).find(|above| above != high && lattices.leq(id, above, high))
        }
        // The higher rows rise first, so that the table stays monotone.
        (Form::Functions { to, rows, .. }, ..) => {
            let differing: Vec<usize> =
                rows.rising.iter().copied().filter(|&row| low.parts()[row] != high.parts()[row]).collect();
            match differing[..] {
                [only] => Some(low.with_part(only, between(lattices, *to, &low.parts()[only], &high.parts()[only])?)),
                _ => Some(mixed(low, high, &differing[differing.len() / 2..])),
            }
        }
        (Form::Lift { inner, .. }, Value::Lifted(low), Value::Lifted(high)) => {
            between(lattices, *inner, low, high).map(Value::lifted)
        }
        (Form::Lift { inner, end }, ..) => {
            Some(lattices.extreme(*inner, *end).clone().lifted()).filter(|middle| middle != low && middle != high)
        }
        (form @ (Form::Sets { .. } | Form::Parts { .. }), ..) => match (form, &differences(low, high)[..]) {
            (Form::Parts { factors, .. }, &[only]) => {
                let part = between(lattices, factors[only], &low.parts()[only], &high.parts()[only])?;
                Some(low.with_part(only, part))
            }
            (_, [_]) => None,
            (_, pieces) => Some(mixed(low, high, &pieces[..pieces.len() / 2])),
        },
    }
}

/// The atoms or parts in which two sets, tuples or maps differ.
fn differences(a: &Value, b: &Value) -> Vec<usize> {
    match a {
        Value::Set(members) => (&**members ^ b.set()).ones().collect(),
        _ => (0..a.parts().len()).filter(|&index| a.parts()[index] != b.parts()[index]).collect(),
    }
}

/// `base`, with these atoms or parts as in `other`.
fn mixed(base: &Value, other: &Value, pieces: &[usize]) -> Value {
    if let Value::Set(members) = base {
        let mut members = (**members).clone();
        pieces.iter().for_each(|&atom| members.set(atom, other.set()[atom]));
        return Value::Set(members.into());
    }
    let mut parts = base.parts().to_vec();
    pieces.iter().for_each(|&index| parts[index] = other.parts()[index].clone());
    Value::Parts(parts.into())
}
