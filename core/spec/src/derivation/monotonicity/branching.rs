//! What IF, IFC and CASE did, and the values that each Φ compared.

use warren_lattice::{Token, Way};
use warren_text::arrange::Arrange;
use warren_view::derivation::{Compared, Comparison, Condition, Lookup, Step};
use warren_view::make;

use super::Deriver;
use super::explain::adjective;
use crate::derivation::cards::Operation;
use crate::derivation::notation::{last_join, show_operands};
use crate::program::{TermId, VarId};
use crate::rules::monotonicity::{Extreme, Phi, SideCondition, Switch, Unbounded, sides_of_test};

impl Deriver<'_> {
    fn switch(&mut self, frame: usize, term: TermId, var: VarId) -> Switch {
        self.frames[frame].solution.with_switches(self.rules, term, |it| it.switch(var))
    }

    pub(super) fn describe_branching(&mut self, frame: usize, term: TermId, step: &mut Step) {
        let mut sentences = Vec::new();
        for var in self.discussed(frame, &self.program.kind(term).children()) {
            let switch = self.switch(frame, term, var);
            sentences.push(self.switch_sentence(var, &switch));
            step.lookups.push(self.row(frame, term, var, &switch));
            step.conditions.extend(switch.phis.iter().map(|(way, phi)| self.condition(term, var, &switch, *way, phi)));
        }
        sentences.truncate(1);
        step.sentence = if sentences.is_empty() {
            "Neither the test nor any branch moves with a variable.".to_owned()
        } else {
            sentences.join(" ")
        };
    }

    fn switch_sentence(&self, var: VarId, switch: &Switch) -> String {
        let name = self.name(var);
        let (test, branches) = if switch.condition == SideCondition::BetweenRows {
            ("what is matched", "rows")
        } else {
            ("the test", "branches")
        };
        let whole = format!("the whole is {} in `{name}`", adjective(switch.result));
        if switch.test == Token::Zero {
            return format!("Raising `{name}` does not change {test}, so the {branches}' tokens are joined: {whole}.");
        } else if switch.test == Token::Top && switch.phis.is_empty() {
            return format!("Raising `{name}` can change {test} either way, so {whole}.");
        } else if switch.branches == Token::Top {
            return format!("The {branches} have no direction in common, so {whole}.");
        }
        let change = match (switch.condition, switch.test) {
            (SideCondition::BetweenRows, _) => "choose another row",
            (_, Token::Plus) => "turn the test from false to true",
            _ => "turn the test from true to false",
        };
        let finding = match (switch.result, switch.branches) {
            (Token::Zero, _) => "Φ shows that the result stays the same there",
            (Token::Plus, _) => "Φ shows that the result cannot fall there",
            (Token::Minus, _) => "Φ shows that the result cannot rise there",
            (_, Token::Minus) => "Φ cannot show that the result goes on falling there",
            (_, Token::Plus) => "Φ cannot show that the result goes on rising there",
            _ => "Φ can show neither that the result rises there nor that it falls",
        };
        format!("Raising `{name}` can {change}, and {finding}, so {whole}.")
    }

    /// The row of the paper's table, `if me₁ me₂ me₃ me₄ Φ` or `ifc me₃ me₄ Φ`, with its columns named.
    fn row(&self, frame: usize, term: TermId, var: VarId, switch: &Switch) -> Lookup {
        let (tests, branches) = self.program.kind(term).tests_and_branches();
        let token = |term: TermId| self.table(frame, term).get(var);
        let joined = |terms: &[TermId]| show_operands(terms.iter().map(|&it| token(it)), "⊔");
        let arms = || format!("then {}, else {}", token(branches[0]), token(branches[1]));
        let phi = if switch.phis.is_empty() { "" } else { ", Φ" };
        let lookup = |operation: Operation, cell, left: String| {
            Lookup::new(operation.name(), cell, self.name(var).to_owned(), format!("{left} = {}", switch.result))
        };
        let arguments = match (switch.condition, sides_of_test(&self.program, tests[0])) {
            (SideCondition::AtLimit, _) if switch.test == Token::Zero => {
                return lookup(Operation::Join, last_join(branches.iter().map(|&it| token(it))), joined(&branches));
            }
            (SideCondition::AtLimit, _) => arms(),
            (SideCondition::AcrossTest, Some([low, high])) => format!("{} ⊑ {}, {}", token(low), token(high), arms()),
            (SideCondition::AcrossTest, None) => format!("test {}, {}", switch.test, arms()),
            (SideCondition::BetweenRows, _) => format!("matched {}, rows {}", joined(&tests), joined(&branches)),
        };
        let table = Operation::Branching(switch.condition);
        lookup(table, (switch.test, switch.branches), format!("{}({arguments}{phi})", table.name()))
    }

    fn condition(&self, term: TermId, var: VarId, switch: &Switch, way: Way, phi: &Phi) -> Condition {
        let place = if switch.condition == SideCondition::BetweenRows { "row" } else { "branch" };
        let aim = if way == Way::Up { "fall" } else { "rise" };
        let mut text = format!(
            "For {}, the result must not {aim} where raising `{}` changes the {place}.",
            Token::going(way),
            self.name(var)
        );
        if phi.is_infinite {
            text += " The lattice of what is matched is infinite, so such places cannot be listed.";
        } else if phi.abandoned && self.program.lattice_of(term).is_none() {
            text += " The branches are functions, which Φ cannot compare.";
        } else if phi.abandoned {
            text += " There are too many such places to check.";
        } else if phi.count == 0 {
            text += " There is no such place.";
        }
        let last = phi.compared.len().saturating_sub(1);
        let comparison = |(index, pair): (usize, &[Extreme; 2])| {
            let [below, above] = self.compared(switch.condition, pair);
            make!(Comparison { below, above, holds: phi.holds || phi.abandoned || index < last })
        };
        let mut comparisons: Vec<Comparison> = phi.compared.iter().enumerate().map(comparison).collect();
        comparisons.arrange_by_key(|it| it.holds);
        make!(Condition { text, holds: phi.holds, omitted: phi.count - comparisons.len(), comparisons })
    }

    pub(super) fn compared(&self, condition: SideCondition, pair: &[Extreme; 2]) -> [Compared; 2] {
        pair.each_ref().map(|it| self.one_side(condition, it, pair))
    }

    fn one_side(&self, condition: SideCondition, extreme: &Extreme, pair: &[Extreme; 2]) -> Compared {
        let (program, arm) = (&*self.program, &extreme.arm);
        let mut origin = match (condition, arm.index) {
            (SideCondition::BetweenRows, row) => format!("row {}", row + 1),
            (_, 0) => "the then-branch".to_owned(),
            _ => "the else-branch".to_owned(),
        };
        let is_pinned = |var| arm.pinned.iter().any(|(it, _)| *it == var);
        if program.free_vars(arm.body).any(|var| !is_pinned(var)) && extreme.unbounded.is_none() {
            origin = format!("the {} value of {origin}", if extreme.way == Way::Up { "greatest" } else { "least" });
        }
        if !arm.pinned.is_empty() {
            let pin = |(var, value): &(VarId, _)| {
                let pins = pair.iter().flat_map(|it| &it.arm.pinned).filter(|(it, _)| it == var);
                let both: Vec<_> = pins.map(|(_, value)| value).collect();
                format!(
                    "{} = {}",
                    self.name(*var),
                    program.lattices.show_among(program.var_lattice(*var), value, &both)
                )
            };
            origin += &format!(" at `{}`", arm.pinned.iter().map(pin).collect::<Vec<_>>().join(", "));
        }
        if let Some(unbounded) = extreme.unbounded {
            let why = match unbounded {
                Unbounded::NoDirection(var) => format!("has no known direction in `{}`", self.name(var)),
                Unbounded::Calls => "recurses or calls an unknown function".to_owned(),
                Unbounded::OutOfSteps => "is too costly to evaluate".to_owned(),
            };
            origin = format!("the only known bound on {origin}, which {why}");
        }
        let both = pair.each_ref().map(|it| &it.value);
        make!(Compared { value: program.lattices.show_among(program.lattice(arm.body), &extreme.value, &both), origin })
    }
}
