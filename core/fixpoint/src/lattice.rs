//! What solving as a run needs of its values, whether they are a spec's or a built-in domain's.

use std::hash::Hash;

use num_bigint::BigInt;
use warren_lattice::Names;
use warren_text::fuel::{Fuel, Stop};
use warren_view::run::Plot;

pub type ValueOf<L> = <L as Lattice>::Value;
pub type BudgetOf<L> = <L as Lattice>::Budget;
/// A name, and values with the steps at which they appear.
pub type Series<'a, V> = (&'a str, &'a [(usize, V)]);

pub trait Lattice {
    /// `==` must be equality in the lattice.
    type Value: Clone + Eq + Hash;
    /// [`Fuel`], unless operations need more state than that.
    type Budget: Budget;

    fn budget(&self, steps: u64) -> Self::Budget;
    fn bottom(&self) -> Self::Value;
    fn leq(&self, a: &Self::Value, b: &Self::Value) -> bool;
    fn join(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn has_finite_height(&self) -> bool;
    fn show(&self, value: &Self::Value) -> String;

    /// `old ∇ new`, where `new` need not be above `old`. The thresholds are sorted.
    fn widen(
        &self,
        budget: &mut Self::Budget,
        old: &Self::Value,
        new: &Self::Value,
        thresholds: &[BigInt],
    ) -> Result<Self::Value, Stop>;

    /// `old Δ new`. The default makes plain decreasing passes, whose number the solver limits.
    fn narrow(&self, _: &mut Self::Budget, _old: &Self::Value, new: &Self::Value) -> Result<Self::Value, Stop> {
        Ok(new.clone())
    }

    /// The number of components in a value, which is what a join is charged in steps.
    fn width(&self) -> u64 {
        1
    }

    /// A value for a sentence. If it is cut short, it keeps what tells it apart from the others.
    fn show_among(&self, value: &Self::Value, _others: &[&Self::Value]) -> String {
        self.show(value)
    }

    /// The keys, if the values are maps.
    fn keys(&self) -> Option<&Names> {
        None
    }

    /// A map's value at each key, as text. `None` for a value that is no map, such as the new ⊥ of a lift.
    fn entries(&self, _value: &Self::Value) -> Option<Vec<String>> {
        None
    }

    /// Whether [`Self::plots`] can give any.
    fn has_plots(&self) -> bool {
        false
    }

    /// Plots that set some sequences of values side by side.
    fn plots(&self, _series: &[Series<'_, Self::Value>]) -> Vec<Plot> {
        Vec::new()
    }
}

/// The steps that are left to one piece of work.
pub trait Budget {
    fn spend(&mut self, steps: u64) -> Result<(), Stop>;

    /// Whether a number had too many digits and was rounded outward.
    fn has_rounded(&self) -> bool {
        false
    }
}

impl Budget for Fuel {
    fn spend(&mut self, steps: u64) -> Result<(), Stop> {
        Fuel::spend(self, steps)
    }
}
