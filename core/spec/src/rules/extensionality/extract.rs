//! Constraint extraction: Yi and Eo's procedure C(Γ, e, xb), as one loop from the root down.

use super::constraints::{Constraints, Extraction, Right};
use super::rules::{Inference, Rule};
use crate::program::{DefId, Program, TermId};

/// The constraints of the definition's whole group or, given a `body`, of just that.
pub(super) fn extract(program: &Program, def: DefId, body: Option<TermId>, is_extended: bool) -> Constraints {
    let terms = program.group_terms(def);
    let mut constraints = Constraints::for_terms(&terms);
    let members = &program.defs[program.def(def).group.clone()];
    for root in body.into_iter().chain(members.iter().map(|it| it.root).filter(|_| body.is_none())) {
        constraints.analyse(program, root);
    }
    for term in terms.rev().map(TermId::new) {
        let Some(mut own) = constraints.of_term(term) else { continue };
        let Inference { rule, operands } = &Inference::at(program, term);
        // These have the value of a subterm, where the prover is asked anyway.
        let passes_on = matches!(rule, Rule::Let | Rule::Poly | Rule::Dead);
        if is_extended && program.lattice_of(term).is_some() && !passes_on {
            let plain = constraints.fresh(program.term(term).ty);
            constraints.require(own, Right::Refined(plain), term);
            constraints.plain.insert(term, plain);
            own = plain;
        }
        rule.conclusion().constrain(&mut Extraction { constraints: &mut constraints, program, term, own, operands });
    }
    constraints
}
