//! Explanations: how a witness is evaluated, and changes to the text that would mend a verdict.

pub use warren_spec::explain::{Change, Edit, EvaluationRow, Evaluations, Explanation, Fix, FunctionTable, TableCell};
