//! How an unknown's old value and its right-hand side make its new value: by a join, a widening or a narrowing.

use crate::equations::Equations;

/// When to join, to widen and to narrow.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    /// Whether a new value is joined with the old one. If not it replaces it, so that a function that is not monotone
    /// shows.
    pub joins: bool,
    /// How often the value at a widening point changes before it is widened, counting its rise from ⊥. `None` for no
    /// widening.
    pub widens_after: Option<u32>,
    /// How often the value at a widening point may be narrowed. `None` for no descending phase.
    pub max_narrowings: Option<u32>,
    /// Whether a value rises again if, in the descending phase, its right-hand side is not below it. That happens
    /// where equations are not monotone, or their keys depend on values. Otherwise it is a [`Failure::BadNarrowing`].
    pub may_rise_again: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Ascending,
    Descending,
}

/// What made the new value from the old one and the right-hand side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Replace,
    Join,
    Widen,
    Narrow,
}

/// How the new value compares with the old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Stays,
    /// To the join with the right-hand side.
    Rises,
    /// To a right-hand side that is not above the old value, in the ascending phase.
    Falls,
    /// To something other than the join.
    Widens,
    Narrows,
}

#[derive(Debug)]
pub enum Failure<V, E> {
    /// The equations gave this error, while the unknown of this number was evaluated.
    Equations(usize, E),
    /// The old value, the right-hand side, and the result of narrowing, which is not between the two.
    BadNarrowing([V; 3]),
}

/// The events that limit what can be claimed of a result.
#[derive(Clone, Copy, Default)]
pub struct History {
    /// Whether widening ever gave something other than the join.
    pub has_widened: bool,
    /// Whether it ever gave something that is not above the join.
    pub has_undershot: bool,
    pub first_fall: Option<usize>,
}

/// How often an unknown has changed in each direction.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub rises: u32,
    pub narrowings: u32,
}

/// An unknown whose right-hand side has been evaluated.
pub(crate) struct Update<'a, S: Equations> {
    pub key: &'a S::Key,
    pub old: &'a S::Value,
    pub found: &'a S::Value,
    pub entering: Option<&'a S::Value>,
    pub is_widening_point: bool,
    pub counts: Counts,
    pub policy: Policy,
}

type Updated<S> = Result<(<S as Equations>::Value, Operator, Change), <S as Equations>::Error>;

impl<S: Equations> Update<'_, S> {
    pub fn ascend(&self, equations: &mut S, history: &mut History) -> Updated<S> {
        let &Update { key, old, found, policy, .. } = self;
        let is_due = self.is_widening_point && policy.widens_after.is_some_and(|it| self.counts.rises >= it);
        if !is_due && !policy.joins {
            let change = if equations.leq(old, found) { Change::Rises } else { Change::Falls };
            return Ok((found.clone(), Operator::Replace, change));
        }
        let joined = equations.join(old, found);
        if !is_due {
            return Ok((joined, Operator::Join, Change::Rises));
        }
        let before = self.entering.map_or_else(|| old.clone(), |it| equations.join(old, it));
        if joined == before {
            return Ok((joined, Operator::Join, Change::Rises));
        }
        let widened = equations.widen(key, &before, found)?;
        let change = if widened == joined { Change::Rises } else { Change::Widens };
        history.has_widened |= change == Change::Widens;
        history.has_undershot |= !equations.leq(&joined, &widened);
        Ok((widened, Operator::Widen, change))
    }

    pub fn descend(&self, equations: &mut S) -> Updated<S> {
        let &Update { key, old, found, policy, .. } = self;
        Ok(if !self.is_widening_point || found == old {
            (found.clone(), Operator::Replace, Change::Narrows)
        } else if policy.max_narrowings.is_some_and(|it| self.counts.narrowings >= it) {
            (old.clone(), Operator::Join, Change::Stays)
        } else {
            (equations.narrow(key, old, found)?, Operator::Narrow, Change::Narrows)
        })
    }
}
