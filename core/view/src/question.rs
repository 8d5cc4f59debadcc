//! How a view names the verdict that it is about.

use serde::{Deserialize, Serialize};
use warren_lattice::Property;

/// One verdict of a report, by name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Question {
    /// The definition.
    pub function: String,
    /// Its parameter.
    pub param: String,
    /// The property asked about.
    pub property: Property,
}
