//! The sets that a program gives to lattices, and the subsets that each block gives to transfer functions.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigInt;
use warren_lattice::{Names, Universe, Universes, Value};
use warren_text::arrange::Arrange;
use warren_text::ordered::OrderedSet;

use crate::{Action, Arithmetic, ExpressionId, While};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    Read,
    Written,
    Label,
    Computed,
    Changed,
    Defined,
    Overwritten,
    Initial,
}

#[derive(Debug)]
pub(super) struct Sets {
    labels: Rc<Names>,
    definitions: Rc<Names>,
    /// For each variable, where its definitions stand.
    definitions_of: Vec<Range<usize>>,
    /// The expressions that have an operator and, since it may differ each time, no unknown value.
    compound: Vec<ExpressionId>,
    /// For each expression, those that it is an operand of.
    users: Vec<Vec<ExpressionId>>,
}

impl Fact {
    pub const WORDS: [(&str, Fact); 8] = [
        ("read", Fact::Read),
        ("written", Fact::Written),
        ("label", Fact::Label),
        ("computed", Fact::Computed),
        ("changed", Fact::Changed),
        ("defined", Fact::Defined),
        ("overwritten", Fact::Overwritten),
        ("initial", Fact::Initial),
    ];

    pub fn universe(self) -> Universe {
        match self {
            Fact::Read | Fact::Written => Universe::Variables,
            Fact::Label => Universe::Labels,
            Fact::Computed | Fact::Changed => Universe::Expressions,
            Fact::Defined | Fact::Overwritten | Fact::Initial => Universe::Definitions,
        }
    }
}

impl Universes for While {
    fn names(&self, universe: Universe) -> &Rc<Names> {
        match universe {
            Universe::Variables => &self.variables,
            Universe::Labels => &self.sets().labels,
            Universe::Definitions => &self.sets().definitions,
            Universe::Expressions => self
                .expression_names
                .get_or_init(|| Rc::new(self.sets().compound.iter().map(|&it| self.show(it)).collect())),
        }
    }

    fn constants(&self) -> Rc<[BigInt]> {
        let mut numbers: Vec<BigInt> =
            (0..self.expressions.len()).filter_map(|it| self.constant(it).cloned()).collect();
        numbers.arrange();
        numbers.into()
    }
}

impl While {
    /// A fact about a block, as a subset of its universe.
    pub fn fact(&self, fact: Fact, block: usize) -> Value {
        Value::set_of(self.names(fact.universe()).len(), self.members(fact, block))
    }

    fn members(&self, fact: Fact, block: usize) -> Vec<usize> {
        let (sets, label) = (self.sets(), self.blocks[block].label);
        let written = self.blocks[block].action.written();
        let among_compound =
            |all: Vec<ExpressionId>| all.iter().filter_map(|it| sets.compound.binary_search(it).ok()).collect();
        match fact {
            Fact::Written => written.into_iter().collect(),
            Fact::Read => {
                let variable =
                    |it| if let Arithmetic::Variable(variable) = self.expressions[it] { Some(variable) } else { None };
                self.evaluated(block).into_iter().filter_map(variable).collect()
            }
            Fact::Label => sets.labels.get_index_of(&label.to_string()).into_iter().collect(),
            Fact::Computed => among_compound(self.evaluated(block)),
            Fact::Changed => {
                let variable = written.and_then(|it| self.expressions.get_index_of(&Arithmetic::Variable(it)));
                among_compound(closure(variable.into_iter().collect(), |it| sets.users[it].iter().copied()))
            }
            Fact::Defined => {
                let name = written.map(|it| definition(&self.variables[it], Some(label)));
                name.and_then(|it| sets.definitions.get_index_of(&it)).into_iter().collect()
            }
            Fact::Overwritten => written.into_iter().flat_map(|it| sets.definitions_of[it].clone()).collect(),
            Fact::Initial => sets.definitions_of.iter().map(|it| it.start).collect(),
        }
    }

    /// The expressions that a block evaluates, with all their parts.
    fn evaluated(&self, block: usize) -> Vec<ExpressionId> {
        let mut roots = Vec::new();
        match &self.blocks[block].action {
            Action::Assign(_, value) | Action::Return(Some(value)) => roots.push(*value),
            Action::Print(values) => roots.extend(values),
            other => other.condition().into_iter().for_each(|it| it.sides(&mut roots)),
        }
        self.parts_of(roots)
    }

    /// These expressions, with all their parts.
    pub(super) fn parts_of(&self, roots: Vec<ExpressionId>) -> Vec<ExpressionId> {
        closure(roots, |it| self.expressions[it].operands())
    }

    fn sets(&self) -> &Sets {
        self.sets.get_or_init(|| {
            let in_order = || self.by_label().into_iter().map(|block| &self.blocks[block]);
            let mut assignments = vec![vec![None]; self.variables.len()];
            for block in in_order() {
                if let Action::Assign(variable, _) = block.action {
                    assignments[variable].push(Some(block.label));
                }
            }
            let (mut definitions, mut definitions_of) = (Names::default(), Vec::new());
            for (variable, labels) in self.variables.iter().zip(assignments) {
                definitions_of.push(definitions.len()..definitions.len() + labels.len());
                definitions.extend(labels.into_iter().map(|label| definition(variable, label)));
            }
            let (mut users, mut varies) = (vec![Vec::new(); self.expressions.len()], Vec::new());
            for (user, expression) in self.expressions.iter().enumerate() {
                expression.operands().for_each(|operand| users[operand].push(user));
                varies
                    .push(matches!(expression, Arithmetic::Unknown(..)) || expression.operands().any(|it| varies[it]));
            }
            let is_compound = |&it: &usize| !varies[it] && self.expressions[it].operands().next().is_some();
            Sets {
                labels: Rc::new(in_order().map(|it| it.label.to_string()).collect()),
                definitions: Rc::new(definitions),
                definitions_of,
                compound: (0..users.len()).filter(is_compound).collect(),
                users,
            }
        })
    }
}

fn definition(variable: &str, label: Option<u32>) -> String {
    format!("({variable}, {})", label.map_or("?".to_owned(), |it| it.to_string()))
}

/// Everything reached from `start`, each once.
fn closure<I: Iterator<Item = usize>>(start: Vec<usize>, next: impl Fn(usize) -> I) -> Vec<usize> {
    let mut reached: OrderedSet<usize> = start.into_iter().collect();
    let mut done = 0;
    while let Some(&item) = reached.get_index(done) {
        reached.extend(next(item));
        done += 1;
    }
    reached.into_iter().collect()
}
