//! Struct expressions for the public data types, from the other parts of the core.

/// `make!(Step { sentence, in_spec: Some(span) })`, with the other fields from `..base` or else from `Default`.
///
/// The types are `#[non_exhaustive]` so that they can gain fields, and Rust then allows no struct expression for them
/// outside their own crate.
#[macro_export]
macro_rules! make {
    ($($path:ident)::+ { $($field:ident $(: $value:expr)?),+ $(,)? }) => {
        $crate::make!($($path)::+ { $($field $(: $value)?,)+ ..Default::default() })
    };
    ($($path:ident)::+ { $($field:ident $(: $value:expr)?,)+ ..$base:expr }) => {{
        let values = ($($crate::make!(@value $field $($value)?),)+);
        let mut made: $($path)::+ = $base;
        ($(made.$field,)+) = values;
        made
    }};
    (@value $field:ident) => { $field };
    (@value $field:ident $value:expr) => { $value };
}
