//! The stages of checking, one at a time, for the benchmarks. Not part of the API.

use std::rc::Rc;

use warren_lattice::{NoProgram, Universes};
use warren_lattice::{Property, Token};
use warren_spec::checkers::Checkers;
use warren_spec::declarations::Declarations;
use warren_spec::program::{Program, TermKind};
use warren_spec::rules::Rules;
use warren_spec::{admission, syntax};

/// Gives the number of expressions.
pub fn parse(source: &str) -> usize {
    syntax::parse(source, None, &NoProgram::default(), &mut Vec::new()).exprs.len()
}

/// A spec that is ready for the rules.
pub struct Typed(Rc<Program>);

impl Typed {
    /// The spec must be well formed.
    pub fn new(source: &str) -> Typed {
        let (drawn_from, mut problems): (Rc<dyn Universes>, _) = (Rc::new(NoProgram::default()), Vec::new());
        let ast = syntax::parse(source, None, &*drawn_from, &mut problems);
        let mut declarations = Declarations::new(&ast.lattices, &drawn_from, &mut problems);
        let program = admission::admit(source, &ast, &mut declarations, &mut problems);
        assert_eq!(problems, []);
        Typed(program)
    }

    /// The tokens of each definition's first parameter, by the papers' rules.
    pub fn tokens(&self, properties: &[Property]) -> Vec<Option<Token>> {
        let mut rules = Rules::paper(self.0.clone());
        let questions = self.0.def_ids().flat_map(|def| properties.iter().map(move |&it| (def, it)));
        questions.map(|(def, property)| rules.token(def, 0, property)).collect()
    }

    /// Both rule systems with Warren's own rules, as a check applies them. Gives the number of definitions.
    pub fn apply_all_rules(&self) -> usize {
        Checkers::new(&self.0).tokens().len()
    }

    /// The baseline for monotonicity: round robin over a table with an entry for every term and every variable. It
    /// knows only what the benchmarks use, which is joins, `let`, and calls of definitions with one parameter.
    pub fn tokens_by_dense_tables(&self) -> Vec<Option<Token>> {
        let program = &*self.0;
        let mut tables = vec![vec![Token::Zero; program.vars.len()]; program.terms.len()];
        let latent = |tables: &[Vec<Token>], def| {
            let TermKind::Lambda(var, body) = *program.kind(program.def(def).root) else { unimplemented!("not a λ") };
            tables[body.index()][var.index()]
        };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (at, term) in program.terms.iter().enumerate() {
                let (mut factor, mut bound) = (Token::Plus, None);
                let operands = match term.kind {
                    TermKind::Const(_) | TermKind::Def(_) | TermKind::Var(_) => [None, None],
                    TermKind::Bound(_, left, right) => [Some(left), Some(right)],
                    TermKind::Lambda(var, body) => {
                        bound = Some(var);
                        [None, Some(body)]
                    }
                    TermKind::Let { var, value, body } => {
                        (factor, bound) = (tables[body.index()][var.index()], Some(var));
                        [Some(value), Some(body)]
                    }
                    TermKind::Apply(function, argument) => {
                        let TermKind::Def(def) = *program.kind(function) else { unimplemented!("not a definition") };
                        factor = latent(&tables, def);
                        [Some(argument), Some(function)]
                    }
                    _ => unimplemented!("not a construct of the benchmarks"),
                };
                let mut table = vec![Token::Zero; program.vars.len()];
                for (operand, factor) in operands.into_iter().zip([factor, Token::Plus]) {
                    let own = operand.iter().flat_map(|it| &tables[it.index()]);
                    table.iter_mut().zip(own).for_each(|(all, token)| *all = all.join(token.times(factor)));
                }
                bound.into_iter().for_each(|var| table[var.index()] = Token::Zero);
                if let TermKind::Var(var) = term.kind {
                    table[var.index()] = Token::Plus;
                }
                changed |= table != tables[at];
                tables[at] = table;
            }
        }
        program.def_ids().map(|def| Some(latent(&tables, def))).collect()
    }
}
