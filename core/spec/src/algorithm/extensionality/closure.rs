//! Yi and Eo's simplification: closing constraints under TRANS, →-ELIM and ⊔-ELIM.

use warren_text::ordered::OrderedMap;

use crate::program::TermId;
use crate::rules::extensionality::{Behaviour, BehaviourId, Constraints, Right};

const MAX_CONSTRAINTS: usize = 1500;

pub(super) type Inclusion = (BehaviourId, Right);

#[derive(Clone, Copy)]
pub(super) enum Origin {
    Extracted,
    /// Each holds the indices of its premises.
    Trans(usize, usize),
    ArrowElim(usize),
    JoinElim(usize),
}

/// The extracted constraints and then all that follow, each with the term it goes back to. `None` if too many.
///
/// TRANS is not applied to `L ⊇ α` and `α ⊇ α′`: whatever `α′` holds reaches `L` through `α` anyway.
pub(super) fn close(constraints: &Constraints) -> Option<OrderedMap<Inclusion, (Origin, TermId)>> {
    let mut all: OrderedMap<Inclusion, (Origin, TermId)> = OrderedMap::default();
    for it in &constraints.list {
        all.entry((it.left, it.right.clone())).or_insert((Origin::Extracted, it.term));
    }
    let is_unknown = |right: &Right| matches!(*right, Right::Same(it) if matches!(constraints.behaviours[it], Behaviour::Unknown(_)));
    let mut next = 0;
    while let Some(((left, right), &(_, term))) = all.get_index(next) {
        let mut found: Vec<(Inclusion, Origin, TermId)> = Vec::new();
        match (constraints.behaviours[*left], right) {
            (_, Right::Join(branches)) => {
                found.extend(branches.iter().map(|&it| ((*left, Right::Same(it)), Origin::JoinElim(next), term)))
            }
            (Behaviour::Arrow(takes, gives), &Right::Same(other)) => {
                if let Behaviour::Arrow(param, result) = constraints.behaviours[other] {
                    found.extend(
                        [(param, Right::Same(takes)), (gives, Right::Same(result))]
                            .map(|it| (it, Origin::ArrowElim(next), term)),
                    );
                }
            }
            _ => {}
        }
        for (outer, inner) in (0..=next).flat_map(|other| [(next, other), (other, next)]) {
            let (((left, through), &(_, term)), ((middle, right), _)) = (all.get_index(outer)?, all.get_index(inner)?);
            if *through == Right::Same(*middle)
                && is_unknown(through)
                && !is_unknown(right)
                && !matches!(right, Right::Join(_))
            {
                found.push(((*left, right.clone()), Origin::Trans(outer, inner), term));
            }
        }
        for (inclusion, origin, term) in found {
            all.entry(inclusion).or_insert((origin, term));
        }
        (all.len() <= MAX_CONSTRAINTS).then_some(())?;
        next += 1;
    }
    Some(all)
}
