//! What the solver needs of a worklist.

use smallvec::SmallVec;

/// The unknowns that have read one. There is seldom more than one.
pub type Readers = SmallVec<[usize; 2]>;

/// Some of the unknowns on a worklist, in the order in which they will be evaluated.
pub type Waiting<'a> = Box<dyn ExactSizeIterator<Item = usize> + 'a>;

/// The unknowns that are still to be evaluated, and the choice among them.
pub trait Worklist {
    /// The one to evaluate next. It stays until it is finished.
    fn peek(&mut self) -> Option<usize>;
    fn finish(&mut self, unknown: usize, changed: bool);
    /// Where the solver records who reads each unknown, if this worklist learns the dependencies that way.
    fn readers(&mut self) -> Option<&mut [Readers]> {
        None
    }
}
