//! Data flow analyses of WHILE programs, each declared by an `analysis` item of a spec.
//!
//! ```
//! use warren_core::run::{Kind, Request};
//! use warren_core::{ANALYSES, Spec};
//!
//! let (_, live_variables) = ANALYSES[0];
//! let spec = Spec::with_program(live_variables, "y := x; z := y");
//! let solution = spec.analyse(&Request::new(Kind::Analyse, "live_variables")).unwrap();
//! assert_eq!([&*solution.labels[0].entry, &*solution.labels[0].exit], ["{x}", "{y}"]);
//! ```

pub use warren_dataflow::{Label, Outcomes, Paths, Solution};

macro_rules! bundled {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../analyses/", $name, ".lat")))),*] };
}

/// The analyses that come with Warren: each name, and an ordinary spec. More may be added at the end.
pub const BUNDLED: &[(&str, &str)] = &bundled![
    "live-variables",
    "reaching-definitions",
    "available-expressions",
    "very-busy-expressions",
    "constant-propagation",
    "signs",
    "parity",
    "intervals",
    "sign-sets"
];

/// The first eight of [`BUNDLED`]. Its length is a part of its type, so it never grows.
pub const ANALYSES: [(&str, &str); 8] = *BUNDLED.first_chunk().expect("there are at least eight");
