//! Every element of a small lattice, with what the function gives for it.

use warren_lattice::Value;
use warren_spec::caller::{Caller, Halt};
use warren_text::arrange::Arrange;
use warren_view::diagram::{Mark, Role};
use warren_view::make;
use warren_view::run::{Row, Table};

use super::setup::Setup;

/// Components in all the elements.
const MAX_WIDTH: u64 = 65_536;
const MAX_ELEMENTS: u64 = 4096;
const MAX_ROWS: usize = 64;

pub(super) const CONVENTION: &str = "Authors differ on the names. Here a pre-fixed point has `f x ⊑ x`, a post-fixed \
    point has `x ⊑ f x`, and a fixed point, `f x = x`, is both.";

pub(super) struct Tabulation(pub Vec<(Value, Result<Value, Halt>)>);

/// How an element compares with what the function gives for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PointKind {
    Fixed,
    PreFixed,
    PostFixed,
    Neither,
}

impl PointKind {
    pub fn of(setup: &Setup<'_>, value: &Value, image: &Value) -> PointKind {
        match (setup.leq(image, value), setup.leq(value, image)) {
            (true, true) => PointKind::Fixed,
            (true, false) => PointKind::PreFixed,
            (false, true) => PointKind::PostFixed,
            (false, false) => PointKind::Neither,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            PointKind::Fixed => "fixed: f x = x",
            PointKind::PreFixed => "pre-fixed: f x ⊑ x",
            PointKind::PostFixed => "post-fixed: x ⊑ f x",
            PointKind::Neither => "incomparable",
        }
    }

    pub fn mark(self) -> Option<Mark> {
        let role = match self {
            PointKind::Fixed => Role::Result,
            PointKind::PreFixed => Role::Bound,
            PointKind::PostFixed | PointKind::Neither => Role::Input,
        };
        self.words().split_once(": ").map(|(_, formula)| Mark::new(role, formula))
    }
}

impl Tabulation {
    pub fn of(setup: &Setup<'_>) -> Option<Tabulation> {
        let (lattices, mut caller) = (&setup.program.lattices, Caller::new(setup.program));
        let limit = MAX_ELEMENTS.min(MAX_WIDTH / lattices.facts(setup.lattice).width.max(1));
        let entry = |value: Value| (value.clone(), setup.apply(&mut caller, &value));
        Some(Tabulation(lattices.elements(setup.lattice, limit)?.into_iter().map(entry).collect()))
    }

    /// None comes before one below it.
    pub fn fixed_points(&self) -> impl DoubleEndedIterator<Item = &Value> {
        self.0.iter().filter(|(value, image)| image.as_ref().is_ok_and(|it| it == value)).map(|(value, _)| value)
    }

    /// Whether it is known of each element whether it is a fixed point.
    pub fn is_complete(&self) -> bool {
        self.0.iter().all(|(_, image)| image.as_ref().err().is_none_or(|halt| halt.never_returns))
    }

    pub fn table(&self, setup: &Setup<'_>) -> Table {
        let mut table = Table::new("Fixed, pre-fixed and post-fixed points", ["x", "f x", "x is"]);
        let kind_of =
            |(value, image): &(Value, Result<Value, Halt>)| Some(PointKind::of(setup, value, image.as_ref().ok()?));
        let mut entries: Vec<_> = self.0.iter().collect();
        let count = |kinds: [PointKind; 2]| self.0.iter().filter_map(kind_of).filter(|it| kinds.contains(it)).count();
        let [fixed, pre, post] =
            [PointKind::Fixed, PointKind::PreFixed, PointKind::PostFixed].map(|it| count([it, PointKind::Fixed]));
        table.notes.push(format!(
            "Of {} elements, {fixed} with `f x = x`, {pre} with `f x ⊑ x` and {post} with `x ⊑ f x`{}.",
            entries.len(),
            if self.is_complete() { "" } else { ", among those whose result is known" }
        ));
        if entries.len() > MAX_ROWS {
            entries.arrange_by_key(|it| kind_of(it) != Some(PointKind::Fixed));
            entries.truncate(MAX_ROWS);
            table.notes.push(format!("Only {MAX_ROWS} are listed, fixed points first."));
        }
        for entry @ (value, image) in entries {
            let image = image.as_ref().map_or_else(|halt| halt.word().to_owned(), |it| setup.show(it));
            let row = Row::of([setup.show(value), image, kind_of(entry).map_or("", PointKind::words).to_owned()]);
            table.rows.push(make!(Row { is_marked: kind_of(entry) == Some(PointKind::Fixed), ..row }));
        }
        table
    }
}
