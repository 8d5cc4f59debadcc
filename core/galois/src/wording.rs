//! The sentences for what has been found of a connection and its operators.

use warren_spec::caller::Halt;
use warren_spec::program::{DefId, Program};
use warren_spec::report::Knowledge;
use warren_spec::syntax::claim::BlockClaim;
use warren_text::diagnostic::count;
use warren_view::make;
use warren_view::run::Check;

use crate::maps::{ABSTRACT, CONCRETE, Flaw, Maps, way_of};
use crate::operator::{Case, Comparison, Operator};
use crate::verdict::{Doubt, Verdict};

/// The name of the map from each side.
pub(super) const LETTERS: [&str; 2] = ["α", "γ"];

pub(super) fn no_abstract_operator(connection: &str) -> Check {
    Check::new(None, format!("`{connection}` names no abstract operator with `by`."))
}

impl Maps {
    pub fn adjunction(&self) -> Check {
        let [concrete, abstract_] = &self.sides;
        let sentence = match self.flaw {
            None => format!(
                "α and γ are adjoint: `α c ⊑ a` exactly when `c ⊑ γ a`, for {}.",
                count(concrete.values.len() * abstract_.values.len(), "pair")
            ),
            Some(Flaw::NotAdjoint(c, a)) => {
                let (image, meaning) = (self.tables[CONCRETE][c], self.tables[ABSTRACT][a]);
                let (left, right) = if abstract_.leq(image, a) { ('⊑', '⋢') } else { ('⋢', '⊑') };
                let (c, a, image, meaning) =
                    (concrete.show(c), abstract_.show(a), abstract_.show(image), concrete.show(meaning));
                format!("α and γ are not adjoint: `α {c} = {image} {left} {a}`, but `{c} {right} γ {a} = {meaning}`.")
            }
            Some(Flaw::LosesEnd(side)) => {
                let (map, other, end) = (LETTERS[side], LETTERS[1 - side], ['⊥', '⊤'][side]);
                let mapping = self.mapping(side, self.sides[side].extreme(way_of(side).reversed()));
                format!("No {other} is adjoint to this {map}, which would have to send {end} to {end}: {mapping}.")
            }
            Some(Flaw::LosesBound(side, pair)) => {
                let (from, to, table, way) =
                    (&self.sides[side], &self.sides[1 - side], &self.tables[side], way_of(side));
                let (map, other, sign, [x, y]) =
                    (LETTERS[side], LETTERS[1 - side], ['⊔', '⊓'][side], pair.map(|it| from.show(it)));
                format!(
                    "No {other} is adjoint to this {map}, which would have to keep {}s: `{map} ({x} {sign} {y}) = {}`, but \
                     `{map} {x} {sign} {map} {y} = {}`.",
                    way.operation(),
                    to.show(table[from.bound(pair, way)]),
                    to.show(to.bound(pair.map(|it| table[it]), way))
                )
            }
        };
        Check::new(Some(self.flaw.is_none()), sentence)
    }

    /// Whether the connection is an insertion. The maps must be adjoint.
    pub fn insertion(&self) -> Check {
        let Some(spare) = self.redundant() else {
            return Check::new(
                Some(true),
                "It is an insertion: `α (γ a) = a` for every `a`, so no abstract element is redundant.".to_owned(),
            );
        };
        let meaning = self.tables[ABSTRACT][spare];
        let [a, back] = [spare, self.tables[CONCRETE][meaning]].map(|it| self.sides[ABSTRACT].show(it));
        let meaning = self.sides[CONCRETE].show(meaning);
        Check::new(
            Some(false),
            format!(
                "It is no insertion: `α (γ {a}) = {back}`. Both `{a}` and `{back}` mean `{meaning}`, so `{a}` is redundant."
            ),
        )
    }

    /// Such as "`α {1} = pos`".
    pub fn mapping(&self, side: usize, element: usize) -> String {
        format!(
            "`{} {} = {}`",
            LETTERS[side],
            self.sides[side].show(element),
            self.sides[1 - side].show(self.tables[side][element])
        )
    }
}

impl Operator {
    /// The verdict on the abstract operator, as a check of `sound` or `best`.
    pub fn check(
        &self,
        knowledge: &Knowledge<'_>,
        maps: &Maps,
        comparison: &Result<Comparison, Halt>,
        claim: BlockClaim,
    ) -> Check {
        let program: &Program = knowledge.program;
        let (verdict, inputs) = match comparison {
            Ok(comparison) => (self.verdict(knowledge, comparison), comparison.0.len()),
            Err(halt) => return halt.check(),
        };
        let f = &program.def(self.concrete).name;
        let g = self.given.map_or_else(|| format!("α ∘ {f} ∘ γ"), |def| program.def(def).name.clone());
        let call = |def: DefId, side: usize, input: &mut dyn Iterator<Item = usize>| {
            program.show_whole_call(def, &input.map(|it| maps.sides[side].values[it].clone()).collect::<Vec<_>>())
        };
        let own = |case: &Case| {
            let (def, (result, _)) = self.given.zip(case.given).expect("only a given operator differs from the best");
            (call(def, ABSTRACT, &mut case.input.iter().copied()), result)
        };
        let holds = verdict.decides(claim);
        let sentence = match verdict {
            Verdict::Unsound(case) => {
                let (own, result) = own(case);
                let real = call(self.concrete, CONCRETE, &mut case.input.iter().map(|&a| maps.tables[ABSTRACT][a]));
                format!(
                    "`{g}` is not sound for `{f}`: `{own} = {}`, but on what those arguments mean, `{real} = {}`, which is not below {}.",
                    maps.sides[ABSTRACT].show(result),
                    maps.sides[CONCRETE].show(case.concrete),
                    maps.mapping(ABSTRACT, result)
                )
            }
            Verdict::Undecided(doubt) => {
                let (condition, failed) = match doubt {
                    Doubt::NotShownMonotone(check) => ("it is monotone", check),
                    Doubt::MayNotReturn(check) => (
                        "it is monotone in all its parameters at once, which follows only if every call returns",
                        check,
                    ),
                };
                let sentence = format!(
                    "Whether `{g}` is sound is undecided: trying `{f}` on each `γ a` is enough only if {condition}. {}",
                    failed.sentence
                );
                return make!(Check { holds, sentence, ..failed });
            }
            Verdict::Weaker { first, count: weaker } => {
                let (own, result) = own(first);
                let [result, best] = [result, first.best].map(|it| maps.sides[ABSTRACT].show(it));
                let share = format!("{weaker} of {}", count(inputs, "input"));
                format!(
                    "`{g}` is sound for `{f}`, but weaker than the best on {share}: `{own} = {result}`, where `{best}` would do."
                )
            }
            Verdict::Best if self.given.is_none() => {
                format!("`{f}` is monotone, so `{g}` is its best sound abstraction.")
            }
            Verdict::Best => format!("`{g}` is sound for `{f}`, and is the best: it equals `α ∘ {f} ∘ γ`."),
        };
        Check::new(holds, sentence)
    }
}
