//! The lattice of each type.

use warren_lattice::{Form, LatticeId, Lattices, LiftForm, PartsForm, Points, PointsForm, Shape, Value, Way};
use warren_lazy::{Expr, Script, Type, TypeId, Types};

/// H, in the lattice of lists for head-strictness.
pub const HEAD_STRICT: Value = Value::Point(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpretation {
    /// Hunt's Figure 2.4, where a list too is only 0 or 1.
    Strictness,
    /// The same with Wadler's domains for lists, as in Hunt's section 9.1.
    Lists,
    /// Figure 5.1.
    Constancy,
    /// Figure 5.4.
    Head,
}

/// An element of one of Wadler's domains.
pub enum Spine {
    Undefined,
    /// Infinite, or ending in ⊥.
    Endless,
    /// Finite, with the meet of its elements.
    Whole(Value),
}

pub struct Domains<'a> {
    pub interpretation: Interpretation,
    pub types: &'a Types,
    pub lattices: Lattices,
    pub two: LatticeId,
    base: LatticeId,
    /// Of lists, unless that depends on their elements.
    list: LatticeId,
    of_type: Vec<Option<LatticeId>>,
}

impl Interpretation {
    /// Whether it is about one run, rather than how two runs relate.
    pub fn is_strictness(self) -> bool {
        matches!(self, Interpretation::Strictness | Interpretation::Lists)
    }
}

impl<'a> Domains<'a> {
    pub fn new(types: &'a Types, interpretation: Interpretation) -> Domains<'a> {
        let mut lattices = Lattices::default();
        let mut named = |names: &[&str]| chain(&mut lattices, names.iter().map(|&it| it.to_owned()));
        let two = named(&["0", "1"]);
        let [base, list] = match interpretation {
            Interpretation::Strictness | Interpretation::Lists => [two; 2],
            Interpretation::Constancy => [named(&["S", "D"]); 2],
            Interpretation::Head => [named(&["B", "S", "D"]), named(&["B", "S", "H", "D"])],
        };
        Domains { interpretation, types, lattices, two, base, list, of_type: vec![None; types.count()] }
    }

    /// Builds every lattice that evaluating an equation needs. `None` if one is too large.
    pub fn prepare(&mut self, script: &Script, equation: usize) -> Option<()> {
        let types = self.types;
        script.signature(equation).0.into_iter().try_for_each(|param| self.build(param).map(drop))?;
        for expr in script.equations[equation].exprs.clone() {
            self.build(types.uncurried(types.of_expr[expr]).1)?;
            match script.exprs[expr].0 {
                Expr::Apply(_, passed) | Expr::Let(_, passed, _) | Expr::Cons(passed, _) => {
                    self.build(types.of_expr[passed])?
                }
                Expr::Case(case) => self.build(types.of_var[case.head])?,
                _ => continue,
            };
        }
        Some(())
    }

    pub fn of(&self, ty: TypeId) -> LatticeId {
        self.of_type[ty].expect("an equation is prepared before it is evaluated")
    }

    pub fn extreme(&self, ty: TypeId, way: Way) -> Value {
        self.lattices.extreme(self.of(ty), way).clone()
    }

    /// The value for the arguments that a question is not about: ⊤ for strictness, and otherwise the one that means the
    /// same in both runs.
    pub fn neutral(&self, ty: TypeId) -> Value {
        match (self.interpretation, self.types.get(ty)) {
            (Interpretation::Strictness | Interpretation::Lists, _) => self.extreme(ty, Way::Up),
            (_, Type::Pair(a, b)) => self.pair(self.neutral(a), self.neutral(b)),
            (_, Type::Arrow(from, to)) => {
                let (argument, result, top) = (self.neutral(from), self.neutral(to), self.extreme(to, Way::Up));
                let at =
                    |it| if self.lattices.leq(self.of(from), it, &argument) { result.clone() } else { top.clone() };
                Value::Parts(self.lattices.domain(self.of(ty)).iter().map(at).collect())
            }
            (Interpretation::Constancy, _) => Value::Point(0),
            (Interpretation::Head, _) => Value::Point(1),
        }
    }

    pub fn pair(&self, a: Value, b: Value) -> Value {
        Value::Parts([a, b].into()).lifted_times(usize::from(self.has_lifted_pairs()))
    }

    pub fn list(&self, ty: TypeId, spine: Spine) -> Value {
        match (self.lattices.form(self.of(ty)), spine) {
            (_, Spine::Undefined) => self.extreme(ty, Way::Down),
            (Form::Points(_), Spine::Endless) => Value::Point(1),
            (Form::Points(_), Spine::Whole(meet)) => Value::Point(meet.point() as u32 + 2),
            (_, Spine::Endless) => Value::Added.lifted(),
            (_, Spine::Whole(meet)) => meet.lifted_times(2),
        }
    }

    /// A value, with lists and pairs as the sources write them.
    pub fn show(&self, id: LatticeId, value: &Value) -> String {
        match (self.lattices.form(id), value) {
            (Form::Lift(_), Value::Added) => "⊥".to_owned(),
            (Form::Lift(LiftForm { inner, .. }), Value::Lifted(old)) => match (self.lattices.form(*inner), &**old) {
                (Form::Lift(LiftForm { inner, .. }), Value::Lifted(meet)) => format!("{}∈", self.show(*inner, meet)),
                (Form::Lift(_), _) => "∞".to_owned(),
                _ => self.show(*inner, old),
            },
            (Form::Parts(PartsForm { factors, .. }), Value::Parts(parts)) => {
                format!("({}, {})", self.show(factors[0], &parts[0]), self.show(factors[1], &parts[1]))
            }
            _ => self.lattices.show(id, value),
        }
    }

    /// Hunt's pairs are not lifted, but a lazy program can tell `(⊥, ⊥)` from ⊥: it is a value. Constancy never says
    /// that anything is ⊥, so there it makes no difference.
    fn has_lifted_pairs(&self) -> bool {
        self.interpretation != Interpretation::Constancy
    }

    fn build(&mut self, ty: TypeId) -> Option<LatticeId> {
        if let Some(known) = self.of_type[ty] {
            return Some(known);
        }
        self.of_type[ty] = Some(match self.types.get(ty) {
            Type::Int | Type::Bool => self.base,
            Type::List(element) if self.interpretation == Interpretation::Lists => {
                let element = self.build(element)?;
                // Over a chain the two lifts make a chain, whose elements can have the usual names.
                if let Form::Points(PointsForm { points, .. }) = self.lattices.form(element).clone() {
                    let whole = points.names.iter().map(|it| format!("{it}∈"));
                    chain(&mut self.lattices, ["⊥".to_owned(), "∞".to_owned()].into_iter().chain(whole))
                } else {
                    let once = self.lattices.lift(element, Way::Down).ok()?;
                    self.lattices.lift(once, Way::Down).ok()?
                }
            }
            Type::List(_) => self.list,
            Type::Pair(a, b) => {
                let factors = vec![self.build(a)?, self.build(b)?];
                let product = self.lattices.product(factors).ok()?;
                if self.has_lifted_pairs() { self.lattices.lift(product, Way::Down).ok()? } else { product }
            }
            Type::Arrow(from, to) => {
                let (from, to) = (self.build(from)?, self.build(to)?);
                self.lattices.functions(from, to).ok()?
            }
        });
        self.of_type[ty]
    }
}

impl Spine {
    pub fn of(value: &Value) -> Spine {
        match value {
            Value::Point(0) | Value::Added => Spine::Undefined,
            Value::Point(1) => Spine::Endless,
            Value::Point(index) => Spine::Whole(Value::Point(index - 2)),
            Value::Lifted(once) => match &**once {
                Value::Lifted(meet) => Spine::Whole(Value::clone(meet)),
                _ => Spine::Endless,
            },
            _ => unreachable!("a list is a point, or lifted twice"),
        }
    }
}

fn chain(lattices: &mut Lattices, names: impl Iterator<Item = String>) -> LatticeId {
    lattices.points(Points { names: names.collect(), shape: Shape::Chain })
}
