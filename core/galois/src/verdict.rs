//! Whether an abstract operator is sound, and whether it is the best.

use warren_lattice::Property;
use warren_spec::report::Knowledge;
use warren_spec::syntax::claim::BlockClaim;
use warren_view::run::Check;

use crate::operator::{Case, Comparison, Grade, Operator};

/// Without an abstract operator of the user's, this is the verdict on α ∘ f ∘ γ.
pub(super) enum Verdict<'a> {
    /// The first input at which it is not above the best.
    Unsound(&'a Case),
    Undecided(Doubt),
    /// It is sound, and strictly above the best on `count` inputs.
    Weaker {
        first: &'a Case,
        count: usize,
    },
    Best,
}

/// Why `f (γ a)` may not bound the results of `f` on the inputs below `γ a`. Each has the check that did not pass.
pub(super) enum Doubt {
    NotShownMonotone(Check),
    /// Raising the arguments one at a time leads through other calls, and shows nothing if one does not return.
    MayNotReturn(Check),
}

impl Verdict<'_> {
    /// Whether `sound` or `best` holds.
    pub fn decides(&self, claim: BlockClaim) -> Option<bool> {
        match self {
            Verdict::Unsound(_) => Some(false),
            Verdict::Undecided(_) => None,
            Verdict::Weaker { .. } => Some(claim != BlockClaim::Best),
            Verdict::Best => Some(true),
        }
    }
}

impl Operator {
    pub fn verdict<'a>(&self, knowledge: &Knowledge<'_>, Comparison(cases): &'a Comparison) -> Verdict<'a> {
        let graded = |grade| cases.iter().filter(move |it| it.grade() == grade);
        if let Some(case) = graded(Grade::Unsound).next() {
            Verdict::Unsound(case)
        } else if let Some(doubt) = self.doubt(knowledge) {
            Verdict::Undecided(doubt)
        } else if let Some(first) = graded(Grade::Weaker).next() {
            Verdict::Weaker { first, count: graded(Grade::Weaker).count() }
        } else {
            Verdict::Best
        }
    }

    pub fn doubt(&self, knowledge: &Knowledge<'_>) -> Option<Doubt> {
        let each = (0..self.arity).filter_map(|param| knowledge.evidence(self.concrete, param, Property::Monotonicity));
        match Check::weakest(&each.map(|it| it.check()).collect::<Vec<_>>()) {
            Some(check) => Some(Doubt::NotShownMonotone(check.clone())),
            None => knowledge.may_not_return(self.concrete).filter(|_| self.arity > 1).map(Doubt::MayNotReturn),
        }
    }
}
