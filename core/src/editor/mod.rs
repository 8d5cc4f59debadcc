//! Help for an editor. All of it works on the text alone, broken or not, and is quick enough for each keystroke.

mod completion;
mod highlight;
mod names;
mod order;

pub use completion::{Completion, Completions, complete};
pub use highlight::{Class, highlight, highlight_lazy, highlight_while};
pub use order::{OrderChange, change_order, is_order};
