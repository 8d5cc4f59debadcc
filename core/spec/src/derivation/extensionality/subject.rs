//! What an extensionality question compares, and with what.

use warren_lattice::LatticeId;

use crate::program::{DefId, Program, TermId};

/// How many parameters a behaviour mentions.
const MAX_TRACKED: usize = 4;

pub(crate) struct Subject {
    /// As in the paper's examples, this is analysed with the parameters standing for themselves, unless a recursive
    /// call could rebind them. Then there is none, and the definition is applied to fresh variables.
    pub body: Option<TermId>,
    /// What each parameter's argument is called.
    pub arguments: Vec<String>,
    /// The one asked about comes first.
    pub tracked: Vec<Tracked>,
}

/// A value that terms are compared with.
pub(crate) struct Tracked {
    pub name: String,
    pub param: usize,
    pub lattice: LatticeId,
}

impl Subject {
    pub fn new(program: &Program, def: DefId, param: usize) -> Subject {
        let params = &program.def(def).params;
        let body = program.body_of(def).filter(|_| !program.def(def).recursive);
        let arguments: Vec<String> =
            if body.is_some() { params.iter().map(|it| it.name.clone()).collect() } else { fresh_names(program, def) };
        let order = [param].into_iter().chain((0..params.len()).filter(|&other| other != param));
        let track = |param: usize| {
            Some(Tracked {
                name: arguments[param].clone(),
                param,
                lattice: program.types.as_lattice(params[param].ty)?,
            })
        };
        let tracked = order.filter_map(track).take(MAX_TRACKED).collect();
        Subject { body, arguments, tracked }
    }
}

fn fresh_names(program: &Program, def: DefId) -> Vec<String> {
    let count = program.def(def).params.len();
    let bound = || program.subtree(program.def(def).root).filter_map(|term| program.kind(term).binds());
    let name = |param: usize| {
        let mut name = if count == 1 { "z".to_owned() } else { format!("z{}", param + 1) };
        while bound().any(|var| program.var(var).name == name) {
            name.push('\'');
        }
        name
    };
    (0..count).map(name).collect()
}
