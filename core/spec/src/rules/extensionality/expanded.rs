//! The constraints of one question in the form that the paper's algorithm needs. The solver treats the arguments and
//! the uses of other definitions specially; here each has explicit unknowns and constraints.

use warren_lattice::Token;

use super::constraints::{BehaviourId, Constraints, Right};
use super::extract::extract;
use crate::program::{DefId, Program, TermId, Type, TypeId};

pub(crate) struct Expanded {
    pub constraints: Constraints,
    pub result: BehaviourId,
    /// For each use of another group's definition, the unknown for each lattice in its type.
    pub uses: Vec<Vec<BehaviourId>>,
}

impl Constraints {
    /// With a `body`, that is analysed under the parameters; without, the definition is applied to fresh arguments.
    pub fn expanded(program: &Program, def: DefId, body: Option<TermId>) -> Expanded {
        let root = program.def(def).root;
        let first_order = body.filter(|_| program.param_lattices(def).is_some());
        let mut this = extract(program, def, first_order, false);
        let mut uses = Vec::new();
        for index in 0..this.list.len() {
            let (Right::Use(used), term) = (this.list[index].right.clone(), this.list[index].term) else { continue };
            let mut leaves = Vec::new();
            this.list[index].right = Right::Same(this.expand(program, program.term(term).ty, false, &mut leaves));
            leaves
                .iter()
                .filter(|(_, is_input)| !is_input)
                .for_each(|&(leaf, _)| this.require(leaf, Right::Output(used, leaf), term));
            uses.push(leaves.into_iter().map(|(leaf, _)| leaf).collect());
        }
        let result = match first_order {
            Some(body) => this.of_term(body).expect("the body is analysed"),
            None => this.call(program, def, root),
        };
        Expanded { constraints: this, result, uses }
    }

    fn call(&mut self, program: &Program, def: DefId, root: TermId) -> BehaviourId {
        let mut leaves = Vec::new();
        let call = self.expand(program, program.term(root).ty, false, &mut leaves);
        self.require(call, Right::Same(self.of_term(root).expect("each member is analysed")), root);
        let params = &program.def(def).params;
        for (place, &(leaf, _)) in leaves.iter().enumerate().filter(|(_, (_, is_input))| *is_input) {
            let param = (0..params.len())
                .find(|&it| program.place_of(def, it) == place && program.types.arrows(params[it].ty) == 0);
            self.require(leaf, param.map_or(Right::Constant(Token::Top), Right::Argument), root);
        }
        leaves[leaves.len() - 1].0
    }

    /// A behaviour with an unknown for each lattice in the type. `leaves` gets those, each with whether it is
    /// an input.
    fn expand(
        &mut self,
        program: &Program,
        ty: TypeId,
        is_input: bool,
        leaves: &mut Vec<(BehaviourId, bool)>,
    ) -> BehaviourId {
        if let Type::Arrow(from, to) = program.types.get(ty) {
            let (from, to) =
                (self.expand(program, from, !is_input, leaves), self.expand(program, to, is_input, leaves));
            return self.arrow(from, to);
        }
        let leaf = self.fresh(ty);
        leaves.push((leaf, is_input));
        leaf
    }
}
