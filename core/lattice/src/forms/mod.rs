//! The ways to build a lattice. Each has one file or folder, which says how it is built and how its values compare,
//! are listed, are printed and are encoded as bits.

pub mod functions;
pub mod lift;
pub mod numbers;
pub mod parts;
pub mod points;
pub mod sets;

use std::rc::Rc;

use num_bigint::BigUint;

use self::functions::FunctionsForm;
use self::lift::LiftForm;
use self::numbers::NumbersForm;
use self::parts::PartsForm;
use self::points::PointsForm;
use self::sets::SetsForm;
use crate::encoding::{Circuit, Encoding, Encodings, Unencodable};
use crate::shrink::Accept;
use crate::widening::Acceleration;
use crate::{LatticeId, Lattices, TooLarge, Value, Way};

/// How a lattice is built.
#[derive(Clone, Debug)]
pub enum Form {
    Points(PointsForm),
    Sets(SetsForm),
    Parts(PartsForm),
    Lift(LiftForm),
    Numbers(NumbersForm),
    Functions(FunctionsForm),
}

/// Evaluates the body with the form's own type. Unlike a trait object, this lets the linker drop the methods that a
/// program never calls, which matters in the browser.
macro_rules! dispatch {
    ($form:expr, $it:ident => $body:expr) => {
        match $form {
            $crate::Form::Points($it) => $body,
            $crate::Form::Sets($it) => $body,
            $crate::Form::Parts($it) => $body,
            $crate::Form::Lift($it) => $body,
            $crate::Form::Numbers($it) => $body,
            $crate::Form::Functions($it) => $body,
        }
    };
}
pub(crate) use dispatch;

/// Values that are made as they are asked for, since there may be very many.
pub type Values<'a> = Box<dyn Iterator<Item = Value> + 'a>;

/// What a form must say of itself. `id` is the lattice that has this form, and `all` holds it.
///
/// Other code calls the method of [`Lattices`] with the same name, where each is described in full.
pub(crate) trait LatticeForm {
    // Comparing.

    fn leq(&self, all: &Lattices, a: &Value, b: &Value) -> bool;

    fn bound(&self, all: &Lattices, a: &Value, b: &Value, way: Way) -> Value;

    /// Adds the dual to `all`. It has the same values.
    fn dual(self, all: &mut Lattices, id: LatticeId) -> Result<LatticeId, TooLarge>;

    /// Widens or narrows. Only a form that can have infinite height is asked.
    fn accelerate(&self, all: &Lattices, _id: LatticeId, old: &Value, new: &Value, how: Acceleration<'_>) -> Value {
        self.bound(all, old, new, how.way())
    }

    // Listing.

    fn nth(&self, all: &Lattices, id: LatticeId, index: u64) -> Value;

    fn named(&self, _all: &Lattices, _name: &str) -> Option<Value> {
        None
    }

    fn covers<'a>(&'a self, all: &'a Lattices, value: Value, way: Way) -> Values<'a>;

    fn is_cover(&self, all: &Lattices, _id: LatticeId, low: &Value, high: &Value) -> bool {
        self.covers(all, low.clone(), Way::Up).any(|cover| cover == *high)
    }

    fn exits<'a>(&'a self, all: &'a Lattices, id: LatticeId, limit: Value, way: Way) -> Values<'a>;

    fn count_irreducibles(&self, all: &Lattices, id: LatticeId, way: Way) -> Option<BigUint>;

    /// Only a finite lattice is asked.
    fn irreducibles(&self, all: &Lattices, id: LatticeId, way: Way) -> Vec<Value>;

    fn built_from(&self) -> Vec<LatticeId> {
        Vec::new()
    }

    // Shrinking a counterexample.

    /// `low` is strictly below `high`.
    fn between(&self, all: &Lattices, low: &Value, high: &Value) -> Option<Value> {
        self.covers(all, low.clone(), Way::Up).find(|above| above != high && self.leq(all, above, high))
    }

    /// As [`Lattices::lower`], once `accept` has refused ⊥.
    fn lower_above_bottom(&self, _all: &Lattices, _id: LatticeId, value: &Value, _accept: Accept<'_>) -> Option<Value> {
        Some(value.clone())
    }

    // Printing.

    fn show(&self, all: &Lattices, id: LatticeId, value: &Value) -> String;

    /// `rivals` holds a value that differs from this one.
    fn contrasting(&self, all: &Lattices, id: LatticeId, value: &Value, _rivals: &[&Value]) -> String {
        self.show(all, id, value)
    }

    /// The lattice as it would be declared, or `None` if that is as the dual of another.
    fn declaration(&self, all: &Lattices) -> Option<String>;

    fn construction(&self, _all: &Lattices, _name: &str) -> Option<String> {
        None
    }

    // Encoding for SAT.

    fn encoding(
        &self,
        id: LatticeId,
        encodings: &mut Encodings<'_>,
        circuit: &mut Circuit,
    ) -> Result<Rc<dyn Encoding>, Unencodable>;
}
