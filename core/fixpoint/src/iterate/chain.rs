//! The sequence itself: plain, or widened and then narrowed as in section 4.2 of Nielson, Nielson and Hankin.

use rustc_hash::FxHashMap;
use warren_lattice::{Value, Way};
use warren_spec::caller::{Caller, Halt};

use super::setup::{Aid, Setup};

const MAX_LINKS: u64 = 100_000;
/// Components in all the values kept.
const MAX_WIDTH: u64 = 2_000_000;

pub(super) struct Chain {
    /// At least one.
    pub links: Vec<Link>,
    pub end: Finish,
}

pub(super) struct Link {
    pub value: Value,
    /// How it came from the link before.
    pub how: How,
    /// What the function gives for it. Only the last link may lack that.
    pub image: Option<Value>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum How {
    Start,
    Applied,
    Joined,
    Widened,
    Narrowed,
}

/// What holds of the last link, `x`.
pub(super) enum Finish {
    /// `f x = x`.
    Fixed,
    /// `f x ⊏ x`, and no narrowing lowers it.
    Stable,
    /// It is the link of this index again.
    Cycle(usize),
    Halted(Halt),
    TooLong,
    /// The narrowing gave this, which is not between `f x` and `x`.
    NoNarrowing(Value),
    /// Narrowing led to it, and `f x ⋢ x`.
    Overshot,
}

impl Chain {
    pub fn of(setup: &Setup<'_>) -> Chain {
        Chain::up_to(
            setup,
            MAX_LINKS.min(MAX_WIDTH / setup.program.lattices.facts(setup.lattice).width.max(1)) as usize,
        )
    }

    pub fn up_to(setup: &Setup<'_>, limit: usize) -> Chain {
        let value = setup.program.lattices.extreme(setup.lattice, setup.way.reversed()).clone();
        let mut links = vec![Link { value, how: How::Start, image: None }];
        let end = extend(setup, &mut links, limit).unwrap_or_else(Finish::Halted);
        Chain { links, end }
    }

    pub fn last(&self) -> &Link {
        &self.links[self.links.len() - 1]
    }
}

fn extend(setup: &Setup<'_>, links: &mut Vec<Link>, limit: usize) -> Result<Finish, Halt> {
    let (lattices, id) = (&setup.program.lattices, setup.lattice);
    let (mut caller, mut seen) = (Caller::new(setup.program), FxHashMap::default());
    loop {
        let at = links.len() - 1;
        let (old, came) = (links[at].value.clone(), links[at].how);
        let new = setup.apply(&mut caller, &old)?;
        links[at].image = Some(new.clone());
        let falls = setup.leq(&new, &old);
        let (value, how) = match (&setup.widening, &setup.narrowing) {
            _ if new == old => return Ok(Finish::Fixed),
            (None, None) => (new, How::Applied),
            (_, None) if falls => return Ok(Finish::Stable),
            (_, Some(narrowing)) if falls => {
                let value = match narrowing {
                    Aid::BuiltIn(_) => lattices.narrow(id, &old, &new, None),
                    Aid::Defined(def) => caller.call(*def, &[old.clone(), new.clone()])?,
                };
                if value == old {
                    return Ok(Finish::Stable);
                } else if !setup.leq(&new, &value) || !setup.leq(&value, &old) {
                    return Ok(Finish::NoNarrowing(value));
                }
                (value, How::Narrowed)
            }
            (None, _) => return Ok(Finish::Overshot),
            _ if came == How::Narrowed => return Ok(Finish::Overshot),
            _ if setup.delay > 0 && at <= setup.delay => (lattices.bound(id, &old, &new, Way::Up), How::Joined),
            (Some(Aid::BuiltIn(thresholds)), _) => (lattices.widen(id, &old, &new, thresholds), How::Widened),
            (Some(Aid::Defined(def)), _) => (caller.call(*def, &[old.clone(), new])?, How::Widened),
        };
        if links.len() >= limit {
            return Ok(Finish::TooLong);
        }
        // Only by these two does a value alone decide what follows it; joins rise and narrowings fall.
        let earlier = matches!(how, How::Applied | How::Widened).then(|| {
            seen.insert(old, at);
            seen.get(&value).copied()
        });
        links.push(Link { value, how, image: None });
        if let Some(earlier) = earlier.flatten() {
            links[at + 1].image = links[earlier].image.clone();
            return Ok(Finish::Cycle(earlier));
        }
    }
}
