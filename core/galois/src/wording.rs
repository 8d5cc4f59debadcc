//! What holds of a connection and its operators, in sentences.

use std::rc::Rc;

use warren_lattice::Property;
use warren_spec::caller::Halt;
use warren_spec::program::{DefId, Program};
use warren_spec::report::Knowledge;
use warren_spec::syntax::claim::BlockClaim;
use warren_text::diagnostic::count;
use warren_view::make;
use warren_view::run::Check;

use crate::maps::{ABSTRACT, CONCRETE, Flaw, Maps, way_of};
use crate::operator::{Case, Comparison, Grade, Operator};
use crate::{Connection, Study};

/// The map that leaves each side.
pub(super) const LETTERS: [&str; 2] = ["α", "γ"];

impl Connection {
    pub fn judge(&self, program: &Rc<Program>, knowledge: &Knowledge<'_>, claim: BlockClaim) -> Check {
        let Study { maps, comparisons } = match self.study(program) {
            Ok(study) => study,
            Err(halt) => return halt.check(),
        };
        if maps.flaw.is_some() || claim == BlockClaim::Connection {
            return maps.adjunction();
        } else if claim == BlockClaim::Insertion {
            return maps.insertion();
        }
        let given = self.operators.iter().zip(comparisons).filter(|(it, _)| it.given.is_some());
        let each: Vec<Check> = given.map(|(it, comparison)| it.judge(knowledge, maps, comparison, claim)).collect();
        match Check::weakest(&each) {
            Some(weakest) => weakest.clone(),
            None if each.is_empty() => {
                Check::new(None, format!("`{}` names no abstract operator with `by`.", self.name))
            }
            None => Check::new(Some(true), each.iter().map(|it| &*it.sentence).collect::<Vec<_>>().join(" ")),
        }
    }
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

    /// Of maps that are adjoint.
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
    /// Whether the abstract operator is sound or, for [`BlockClaim::Best`], the best. Without one, whether α ∘ f ∘ γ is sound.
    pub fn judge(
        &self,
        knowledge: &Knowledge<'_>,
        maps: &Maps,
        comparison: &Result<Comparison, Halt>,
        claim: BlockClaim,
    ) -> Check {
        let program: &Program = knowledge.program;
        let cases = match comparison {
            Ok(Comparison(cases)) => cases,
            Err(halt) => return halt.check(),
        };
        let f = &program.def(self.concrete).name;
        let g = self.given.map_or_else(|| format!("α ∘ {f} ∘ γ"), |def| program.def(def).name.clone());
        let graded = |grade| cases.iter().filter(move |it| it.grade() == grade);
        let call = |def: DefId, side: usize, input: &mut dyn Iterator<Item = usize>| {
            program.show_whole_call(def, &input.map(|it| maps.sides[side].values[it].clone()).collect::<Vec<_>>())
        };
        let own = |case: &Case| {
            let (def, (result, _)) = self.given.zip(case.given)?;
            Some((call(def, ABSTRACT, &mut case.input.iter().copied()), result))
        };
        if let Some((case, (own, result))) = graded(Grade::Unsound).find_map(|it| Some((it, own(it)?))) {
            let real = call(self.concrete, CONCRETE, &mut case.input.iter().map(|&a| maps.tables[ABSTRACT][a]));
            let sentence = format!(
                "`{g}` is not sound for `{f}`: `{own} = {}`, but on what those arguments mean, `{real} = {}`, which is not below {}.",
                maps.sides[ABSTRACT].show(result),
                maps.sides[CONCRETE].show(case.concrete),
                maps.mapping(ABSTRACT, result)
            );
            return Check::new(Some(false), sentence);
        }
        if let Some(doubt) = self.doubt(knowledge) {
            return make!(Check {
                sentence: format!("Whether `{g}` is sound is undecided: {}", doubt.sentence),
                ..doubt
            });
        }
        let (holds, sentence) = match graded(Grade::Weaker).find_map(|it| Some((it, own(it)?))) {
            None if self.given.is_none() => {
                (true, format!("`{f}` is monotone, so `{g}` is its best sound abstraction."))
            }
            None => (true, format!("`{g}` is sound for `{f}`, and is the best: it equals `α ∘ {f} ∘ γ`.")),
            Some((case, (own, result))) => {
                let [result, best] = [result, case.best].map(|it| maps.sides[ABSTRACT].show(it));
                let share = format!("{} of {}", graded(Grade::Weaker).count(), count(cases.len(), "input"));
                let sentence = format!(
                    "`{g}` is sound for `{f}`, but weaker than the best on {share}: `{own} = {result}`, where `{best}` would do."
                );
                (claim != BlockClaim::Best, sentence)
            }
        };
        Check::new(Some(holds), sentence)
    }

    /// Why `f (γ a)` may not speak for the inputs below `γ a`, if there is a reason.
    pub fn doubt(&self, knowledge: &Knowledge<'_>) -> Option<Check> {
        let f = &knowledge.program.def(self.concrete).name;
        let each = (0..self.arity).filter_map(|param| knowledge.evidence(self.concrete, param, Property::Monotonicity));
        let (condition, doubt) = match Check::weakest(&each.map(|it| it.check()).collect::<Vec<_>>()) {
            Some(doubt) => ("it is monotone", doubt.clone()),
            // Raising the arguments one at a time leads through other calls, and says nothing if one does not return.
            None => (
                "it is monotone in all its parameters at once, which follows only if every call returns",
                knowledge.may_not_return(self.concrete).filter(|_| self.arity > 1)?,
            ),
        };
        let sentence = format!("trying `{f}` on each `γ a` is enough only if {condition}. {}", doubt.sentence);
        Some(make!(Check { holds: None, sentence, ..doubt }))
    }
}
