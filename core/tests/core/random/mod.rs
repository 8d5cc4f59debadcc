//! Random well-typed specs, with a plain model of what they mean that shares no code with the core.

pub mod brute_force;
pub mod expr;
pub mod generate;
pub mod interpret;
pub mod lattice;
pub mod numeric;
pub mod ranges;
pub mod tables;

/// How many specs a property test tries. `WARREN_SPECS` multiplies it, for a longer run by hand.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    let factor = std::env::var_os("WARREN_SPECS").map_or(1, |it| it.to_str().unwrap().parse().unwrap());
    0..usual * factor
}
