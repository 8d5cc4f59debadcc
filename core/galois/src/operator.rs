//! The best abstract operator, α ∘ f ∘ γ, beside the one that is given.

use warren_lattice::Value;
use warren_spec::caller::{Caller, Halt};
use warren_spec::program::{DefId, Program};
use warren_text::arrange::Arrange;
use warren_text::diagnostic::count;
use warren_view::make;
use warren_view::run::{Row, Table};

use crate::maps::{ABSTRACT, CONCRETE, Maps};

const MAX_ROWS: usize = 256;

#[derive(PartialEq)]
pub(super) struct Operator {
    pub concrete: DefId,
    /// The abstract one.
    pub given: Option<DefId>,
    pub arity: usize,
}

/// A case for each abstract input.
pub(super) struct Comparison(pub Vec<Case>);

/// Elements are indices into their sides.
pub(super) struct Case {
    pub input: Vec<usize>,
    /// `f (γ a)`.
    pub concrete: usize,
    pub best: usize,
    pub given: Option<(usize, Grade)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grade {
    Unsound,
    Weaker,
    Best,
}

impl Operator {
    /// Such as `add by plus`.
    pub fn title(&self, program: &Program) -> String {
        let names: Vec<&str> =
            [self.concrete].into_iter().chain(self.given).map(|def| &*program.def(def).name).collect();
        names.join(" by ")
    }

    pub fn compare(&self, maps: &Maps, caller: &mut Caller) -> Result<Comparison, Halt> {
        let ([concrete, abstract_], [alpha, gamma]) = (&maps.sides, &maps.tables);
        let size = abstract_.values.len();
        let case = |number: usize| {
            let input: Vec<usize> = (0..self.arity as u32).rev().map(|place| number / size.pow(place) % size).collect();
            let meanings: Vec<Value> = input.iter().map(|&a| concrete.values[gamma[a]].clone()).collect();
            let result = concrete.index(&caller.call(self.concrete, &meanings)?);
            let arguments: Vec<Value> = input.iter().map(|&a| abstract_.values[a].clone()).collect();
            let given = self.given.map(|def| caller.call(def, &arguments)).transpose()?.map(|it| abstract_.index(&it));
            let best = alpha[result];
            let graded = |given| match given {
                _ if given == best => (given, Grade::Best),
                _ if abstract_.leq(best, given) => (given, Grade::Weaker),
                _ => (given, Grade::Unsound),
            };
            Ok(Case { input, concrete: result, best, given: given.map(graded) })
        };
        (0..size.pow(self.arity as u32)).map(case).collect::<Result<_, _>>().map(Comparison)
    }

    pub fn table(&self, program: &Program, maps: &Maps, comparison: &Comparison) -> Table {
        let (f, given) = (program.def(self.concrete), self.given.map(|def| program.def(def)));
        let params = given.unwrap_or(f).params.iter().map(|it| it.name.clone());
        let own = given.into_iter().flat_map(|it| [it.name.clone(), "which is".to_owned()]);
        let columns = params.chain([format!("{} ∘ γ", f.name), format!("best: α ∘ {} ∘ γ", f.name)]).chain(own);
        let mut table = Table::new(format!("The best abstraction of {}", f.name), columns);
        let mut cases: Vec<&Case> = comparison.0.iter().collect();
        if cases.len() > MAX_ROWS {
            let first = if given.is_some() { ", unsound and weaker ones first" } else { "" };
            table.notes.push(format!("Of {}, {MAX_ROWS} are listed{first}.", count(cases.len(), "input")));
            cases.arrange_by_key(|it| it.grade());
            cases.truncate(MAX_ROWS);
        }
        let show = |&element: &usize| maps.sides[ABSTRACT].show(element);
        for case in cases {
            let word = |grade| match grade {
                Grade::Unsound => "unsound ✗",
                Grade::Weaker => "weaker",
                Grade::Best => "the best",
            };
            let own = case.given.iter().flat_map(|(given, grade)| [show(given), word(*grade).to_owned()]);
            let results = [maps.sides[CONCRETE].show(case.concrete), show(&case.best)];
            let row = Row::of(case.input.iter().map(show).chain(results).chain(own));
            table.rows.push(make!(Row { is_marked: case.grade() != Grade::Best, ..row }));
        }
        table
    }
}

impl Case {
    pub fn grade(&self) -> Grade {
        self.given.map_or(Grade::Best, |(_, grade)| grade)
    }
}
