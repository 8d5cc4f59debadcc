//! The tables that exercises on data flow ask for, after chapter 2 of Nielson, Nielson and Hankin.

pub(crate) mod equations;
pub(crate) mod flow;
pub(crate) mod kill_gen;
pub(crate) mod labelled;
pub(crate) mod rounds;

/// For one table. Each letter of a set counts as a step, since sets can make a table quadratic in the program.
const STEPS: u64 = 40_000_000;

/// The choices of the setting `show`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Show {
    Result,
    Flow,
    KillGen,
    Equations,
    Rounds,
}

impl Show {
    /// Each with its setting and its name. The first is the default.
    pub const ALL: [(&str, &str, Show); 5] = [
        ("result", "result", Show::Result),
        ("flow", "labels and flow", Show::Flow),
        ("kill-gen", "kill and gen", Show::KillGen),
        ("equations", "equations", Show::Equations),
        ("rounds", "rounds", Show::Rounds),
    ];
}
