//! Evaluates IF, IFC and CASE: lists the crossings from one branch to another that raising a variable can cause, and
//! checks the side condition Φ at each.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::{LatticeId, Token, Value, Way};
use warren_text::ordered::OrderedSet;

use super::formula::SideCondition;
use super::phi::{self, Arm, Phi};
use super::rules::{Inference, Rule, branching_token, ifc_limit};
use super::{Table, Valuation};
use crate::program::{self, Program, TermId, TermKind, VarId};
use crate::rules::Rules;

/// Where a `match` looks at a variable of a lattice this small, Φ knows its value in `_` rows too.
const MAX_PINNED_ELEMENTS: u64 = 32;

/// The inputs and the result of a branching rule, for one variable.
#[derive(Clone, Debug)]
pub(crate) struct Switch {
    pub condition: SideCondition,
    /// How the test moves, + being from false to true. For CASE, the join over the values it looks at.
    pub test: Token,
    /// The join of the branches' tokens.
    pub branches: Token,
    /// Each Φ that was asked, and the way in which it wants the result to go.
    pub phis: Vec<(Way, Rc<Phi>)>,
    pub result: Token,
}

/// A set of crossings.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Crossings {
    /// From the else-branch to the then-branch.
    Test,
    /// From `x = c` to each minimal `x ⋢ c`.
    Limit,
    /// Between the rows chosen as one value takes a step up. Variables that the `match` looks at are pinned,
    /// except for `loose`.
    Column { column: usize, loose: Option<VarId> },
}

pub(crate) struct Switches<'a, 'p, 'v> {
    rules: &'a mut Rules,
    program: &'a Program,
    term: TermId,
    pub rule: Rule,
    valuation: &'a mut Valuation<'p, 'v>,
    /// The test, or the values that a `match` looks at.
    tests: Vec<TermId>,
    branches: Table,
    /// The `x` and `c` of a test `x ⊑ c`.
    limit: Option<(VarId, Value)>,
    checked: FxHashMap<(Crossings, Way), Rc<Phi>>,
}

impl<'a, 'p, 'v> Switches<'a, 'p, 'v> {
    pub(super) fn new(
        rules: &'a mut Rules,
        program: &'a Program,
        term: TermId,
        valuation: &'a mut Valuation<'p, 'v>,
    ) -> Self {
        let (tests, arms) = program.kind(term).tests_and_branches();
        let branches = arms.iter().fold(Table::default(), |all, &arm| all.joined(valuation.table(arm)));
        let limit = ifc_limit(&mut rules.machine, program, tests[0]);
        let rule = if limit.is_some() { Rule::Ifc } else { Inference::at(program, term).rule };
        Switches { rules, program, term, rule, valuation, tests, branches, limit, checked: FxHashMap::default() }
    }

    pub fn conclude(mut self) -> Table {
        let tested = self.tests.iter().fold(Table::default(), |all, &test| all.joined(self.valuation.table(test)));
        tested.entries().fold(self.branches.clone(), |table, (var, _)| table.with(var, self.switch(var).result))
    }

    pub fn switch(&mut self, var: VarId) -> Switch {
        let moves = self.moves(var);
        let test = moves.iter().fold(Token::Zero, |all, &it| all.join(it));
        let branches = self.branches.get(var);
        let crossings = self.crossings(var, &moves);
        let mut phis = Vec::new();
        let result = branching_token(&moves, branches, |way| {
            crossings.iter().all(|&(crossings, reversed)| {
                let phi = self.phi(crossings, way.reversed_if(reversed));
                phis.push((way, phi.clone()));
                phi.holds
            })
        });
        Switch { condition: self.rule.side_condition(), test, branches, phis, result }
    }

    /// The first Φ that fails for `way`, whatever the branches' own tokens are.
    pub fn failing_phi(&mut self, var: VarId, way: Way) -> Option<Rc<Phi>> {
        let moves = self.moves(var);
        let crossings = self.crossings(var, &moves);
        crossings
            .into_iter()
            .map(|(crossings, reversed)| self.phi(crossings, way.reversed_if(reversed)))
            .find(|phi| !phi.holds)
    }

    fn moves(&mut self, var: VarId) -> Vec<Token> {
        self.tests.iter().map(|&test| self.valuation.table(test).get(var)).collect()
    }

    /// The crossings that raising `var` can cause, each with whether it is taken backwards.
    fn crossings(&self, var: VarId, moves: &[Token]) -> Vec<(Crossings, bool)> {
        let moving = || moves.iter().enumerate().filter(|&(_, &token)| token != Token::Zero);
        // A matched variable can be pinned to its column's value only if raising it changes no other column.
        let is_looked_at = self.tests.iter().any(|&test| self.program.as_var(test) == Some(var));
        let loose = (is_looked_at && moving().count() > 1).then_some(var);
        let caused = |(column, &token): (usize, &Token)| match self.rule.side_condition() {
            SideCondition::AtLimit => (Crossings::Limit, false),
            SideCondition::AcrossTest => (Crossings::Test, token == Token::Minus),
            SideCondition::BetweenRows => (Crossings::Column { column, loose }, token == Token::Minus),
        };
        moving().map(caused).collect()
    }

    /// In steps: each crossing builds the values tested, and may look for their rows.
    fn cost_of_crossing(&self) -> u64 {
        let program = self.program;
        let operands = |&test: &TermId| {
            if program.lattice_of(test).is_some() { vec![test] } else { program.kind(test).children() }
        };
        let lattices = self
            .tests
            .iter()
            .flat_map(operands)
            .filter_map(|it| program.lattice_of(it))
            .chain(program.lattice_of(self.term));
        let rows = if let TermKind::Match(table) = program.kind(self.term) { table.cost() as u64 / 8 } else { 0 };
        4 * lattices.map(|it| program.lattices.facts(it).width).sum::<u64>() + rows + 1
    }

    fn phi(&mut self, crossings: Crossings, way: Way) -> Rc<Phi> {
        if let Some(known) = self.checked.get(&(crossings, way)) {
            return known.clone();
        }
        let program = self.program;
        // Covering steps do not generate an infinite order: no chain of them leads from `[0, 1]` to `[0, inf]`.
        if let Crossings::Column { column, .. } = crossings
            && !program.lattices.facts(program.lattice(self.tests[column])).is_finite
        {
            return Rc::new(Phi { abandoned: true, is_infinite: true, ..Phi::default() });
        }
        let mut list: Box<dyn Iterator<Item = Option<[Arm; 2]>>> =
            match (crossings, program.kind(self.term), &self.limit) {
                (Crossings::Column { column, loose }, TermKind::Match(table), _) => {
                    Box::new(between_rows(program, table, &self.branches, column, loose))
                }
                (Crossings::Limit, &TermKind::If { then, otherwise, .. }, Some((var, limit))) => {
                    let at = move |body, index, value| Arm { body, index, pinned: vec![(*var, value)] };
                    let exits = program.lattices.exits(program.var_lattice(*var), limit, Way::Up);
                    Box::new(exits.map(move |exit| Some([at(then, 0, limit.clone()), at(otherwise, 1, exit)])))
                }
                (_, &TermKind::If { then, otherwise, .. }, _) => {
                    let anywhere = |body, index| Arm { body, index, pinned: Vec::new() };
                    Box::new([Some([anywhere(otherwise, 1), anywhere(then, 0)])].into_iter())
                }
                _ => unreachable!("crossings fit their term"),
            };
        let (cost, machine) = (self.cost_of_crossing(), &mut self.rules.machine);
        let phi = Rc::new(phi::check(program, machine, &mut |arm| self.valuation.table(arm), (&mut list, cost), way));
        self.checked.insert((crossings, way), phi.clone());
        phi
    }
}

/// For each step up in one column, and each case of the other columns, the two rows chosen if they differ.
fn between_rows<'a>(
    program: &'a Program,
    table: &'a program::Table,
    rows: &Table,
    column: usize,
    loose: Option<VarId>,
) -> impl Iterator<Item = Option<[Arm; 2]>> + use<'a> {
    let lattices = &program.lattices;
    let lattice_of = move |column: usize| -> LatticeId { program.lattice(table.scrutinees[column]) };
    let pinned = move |column: usize| program.as_var(table.scrutinees[column]).filter(|&var| Some(var) != loose);
    let mentioned = |column: usize| -> OrderedSet<&Value> {
        table.rows.iter().flat_map(|row| row.patterns[column].iter().flatten()).collect()
    };
    let cases_of = |other: usize| -> Vec<Option<Value>> {
        if other == column {
            return vec![None];
        }
        let matters = pinned(other).filter(|&var| rows.get(var) != Token::Zero);
        if let Some(all) = matters.and_then(|_| lattices.elements(lattice_of(other), MAX_PINNED_ELEMENTS)) {
            return all.into_iter().map(Some).collect();
        }
        let named = mentioned(other);
        let has_rest = lattices.size(lattice_of(other)) != Some(named.len() as u64);
        named.into_iter().cloned().map(Some).chain(has_rest.then_some(None)).collect()
    };
    let cases: Rc<[Vec<Option<Value>>]> = (0..table.scrutinees.len()).map(cases_of).collect();
    let case_count = cases.iter().fold(1u64, |count, it| count.saturating_mul(it.len() as u64));
    // The row can change only on a step to or from a value that some pattern names.
    let named = Rc::new(mentioned(column));
    let steps = (0..named.len()).flat_map(move |index| {
        let (value, named) = (named[index], named.clone());
        let from_below =
            lattices.covers(lattice_of(column), value, Way::Down).filter(move |lower| !named.contains(lower));
        let upward = lattices.covers(lattice_of(column), value, Way::Up);
        from_below.map(|lower| [lower, value.clone()]).chain(upward.map(|upper| [value.clone(), upper]))
    });
    steps.flat_map(move |step| {
        let cases = cases.clone();
        (0..case_count).map(move |mut number| {
            let mut next = |choices: &'_ Vec<Option<Value>>| {
                let choice = choices[(number % choices.len() as u64) as usize].clone();
                number /= choices.len() as u64;
                choice
            };
            let mut values: Vec<Option<Value>> = cases.iter().map(&mut next).collect();
            let arms = step.clone().map(|value| {
                values[column] = Some(value);
                let index = table.row_for(|column| values[column].as_ref());
                let pins =
                    values.iter().enumerate().filter_map(|(column, value)| Some((pinned(column)?, value.clone()?)));
                Arm { body: table.rows[index].body, index, pinned: pins.collect() }
            });
            (arms[0].index != arms[1].index).then_some(arms)
        })
    })
}
