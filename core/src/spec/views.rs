//! Pictures and tables of a spec's lattices and functions.

use warren_lattice::Way;
use warren_spec::declarations::Meaning;
use warren_spec::exact::{self, Witness};
use warren_spec::explain::{FunctionTable, Tabulation};
use warren_view::Question;
use warren_view::diagram::{self, Diagram};

use super::Spec;

impl Spec {
    /// The witness against a verdict, drawn on its lattices; or, if there is none, the parameter's lattice.
    pub fn verdict_diagram(&self, question: &Question) -> Option<Diagram> {
        self.with_evidence(question, |_| self.diagram_so_far(question))
    }

    pub(super) fn diagram_so_far(&self, question: &Question) -> Option<Diagram> {
        self.with_evidence_so_far(question, |evidence| {
            let (lattices, def, param) = (&self.program.lattices, self.program.def(evidence.def), evidence.param);
            let input = self.program.types.as_lattice(def.params[param].ty).unwrap_or(def.result);
            let call = |call: &exact::Call| diagram::Call {
                argument: call.arguments[param].clone(),
                result: call.result.clone(),
            };
            let claim = match evidence.witness(Way::Up) {
                Some(Witness::Moves { low, high }) => diagram::Claim::Moves { low: call(low), high: call(high) },
                Some(Witness::Compares(only)) => diagram::Claim::Compares(call(only)),
                None => return Some(diagram::of_lattice(lattices, input)),
            };
            let (function, param) = (&def.name, &def.params[param].name);
            Some(diagram::of_counterexample(
                lattices,
                &diagram::Counterexample { function, param, input, output: def.result, claim, wanted: Way::Up },
            ))
        })
    }

    /// The Hasse diagram of a declared lattice, or of an order that is no lattice.
    pub fn lattice_diagram(&self, name: &str) -> Option<Diagram> {
        match &self.declarations.by_name.get(name)?.meaning {
            Meaning::Lattice(id) => Some(diagram::of_lattice(&self.program.lattices, *id)),
            Meaning::Flawed(order) => Some(diagram::of_broken_order(name, &order.poset, &order.flaw)),
            Meaning::Broken => None,
        }
    }

    /// A declared lattice with its join- and meet-irreducible elements marked or, if it is too large, counted. `None` if
    /// it is infinite.
    pub fn irreducibles_diagram(&self, name: &str) -> Option<Diagram> {
        let Meaning::Lattice(id) = self.declarations.by_name.get(name)?.meaning else { return None };
        diagram::of_irreducibles(&self.program.lattices, id)
    }

    /// The N5 or M3 in a declared lattice. `None` if it is distributive.
    pub fn obstruction_diagram(&self, name: &str) -> Option<Diagram> {
        let Meaning::Lattice(id) = self.declarations.by_name.get(name)?.meaning else { return None };
        diagram::of_obstruction(&self.program.lattices, id)
    }

    /// A function drawn on its parameter's lattice, with the other parameters as in the witness, or at ⊥. `None`
    /// if it takes a function, or the lattice has over 64 elements.
    pub fn function_diagram(&self, question: &Question) -> Option<Diagram> {
        diagram::of_function(&self.program.lattices, &self.tabulation(question)?.overlay())
    }

    /// The same function as a table, with the cells that break the property marked.
    pub fn function_table(&self, question: &Question) -> Option<FunctionTable> {
        Some(self.tabulation(question)?.table())
    }

    fn tabulation(&self, question: &Question) -> Option<Tabulation<'_>> {
        self.with_evidence(question, |it| {
            Tabulation::new(&self.program, it.def, it.param, it.property, it.witness(Way::Up))
        })
    }
}
