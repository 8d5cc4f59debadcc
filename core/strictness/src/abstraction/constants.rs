//! What each interpretation makes of arithmetic, `if`, `:` and `case`.

use warren_lattice::{Value, Way};
use warren_lazy::{Case, ExprId};

use super::Interpretation::{Constancy, Head, Lists, Strictness};
use super::evaluator::{Evaluated, Evaluator};
use super::{HEAD_STRICT, Spine};

/// Over a larger lattice of elements, `case` assumes nothing of the head and the tail.
const MAX_SPLIT: u64 = 40;

impl Evaluator<'_> {
    pub fn operate(&mut self, left: ExprId, right: ExprId) -> Evaluated {
        let (a, b) = (self.evaluate(left, &[])?, self.evaluate(right, &[])?);
        let is_undefined = self.domains.interpretation != Constancy && a.point().min(b.point()) == 0;
        Ok(if is_undefined { Value::Point(0) } else { a.max(b) })
    }

    pub fn branch(&mut self, test: ExprId, [then, otherwise]: [ExprId; 2], arguments: &[Value]) -> Evaluated {
        let (domains, ty) = (self.domains, self.result_type(then, arguments));
        let test = (domains.interpretation, self.evaluate(test, &[])?.point());
        match test {
            (Strictness | Lists | Head, 0) => return Ok(domains.extreme(ty, Way::Down)),
            (Constancy, 1) => return Ok(domains.extreme(ty, Way::Up)),
            _ => {}
        }
        let (a, b) = (self.evaluate(then, arguments)?, self.evaluate(otherwise, arguments)?);
        let either = domains.lattices.bound(domains.of(ty), &a, &b, Way::Up);
        // Two runs that may take different branches are related only if both give ⊥.
        Ok(if test == (Head, 2) && either != domains.extreme(ty, Way::Down) {
            domains.extreme(ty, Way::Up)
        } else {
            either
        })
    }

    pub fn cons(&mut self, head: ExprId, tail: ExprId) -> Evaluated {
        let domains = self.domains;
        let [element, list] = [head, tail].map(|it| self.script.types.of_expr[it]);
        if domains.interpretation == Strictness {
            return Ok(domains.neutral(list));
        }
        let (head, tail) = (self.evaluate(head, &[])?, self.evaluate(tail, &[])?);
        let is_same = |ty, value| domains.lattices.leq(domains.of(ty), value, &domains.neutral(ty));
        Ok(match domains.interpretation {
            Lists => match Spine::of(&tail) {
                Spine::Whole(rest) => domains
                    .list(list, Spine::Whole(domains.lattices.bound(domains.of(element), &head, &rest, Way::Down))),
                _ => domains.list(list, Spine::Endless),
            },
            _ if !is_same(element, &head) => domains.extreme(list, Way::Up),
            _ if is_same(list, &tail) => domains.neutral(list),
            Head if head == domains.extreme(element, Way::Down) => HEAD_STRICT,
            _ => tail,
        })
    }

    pub fn case(&mut self, case: Case, arguments: &[Value]) -> Evaluated {
        let (domains, ty) = (self.domains, self.result_type(case.if_empty, arguments));
        let [element, list] = [case.head, case.tail].map(|it| self.script.types.of_var[it]);
        let [bottom, top] = [Way::Down, Way::Up].map(|way| domains.extreme(ty, way));
        let value = self.evaluate(case.list, &[])?;
        let is_neutral = value == domains.neutral(list);
        match (domains.interpretation, Spine::of(&value)) {
            _ if is_neutral => self.alternatives(case, arguments, true, [(domains.neutral(element), value)]),
            (Constancy, _) => Ok(top),
            (_, Spine::Undefined) => Ok(bottom),
            (Head, _) if value == HEAD_STRICT => {
                let without_head = [(domains.extreme(element, Way::Down), domains.neutral(list))];
                if self.alternatives(case, arguments, false, without_head)? != bottom {
                    return Ok(top);
                }
                self.alternatives(case, arguments, true, [(domains.neutral(element), value)])
            }
            (Head, _) => {
                let either = self.alternatives(case, arguments, true, [(domains.extreme(element, Way::Up), value)])?;
                Ok(if either == bottom { bottom } else { top })
            }
            (_, Spine::Endless) => self.alternatives(case, arguments, false, [(domains.neutral(element), value)]),
            (_, Spine::Whole(meet)) => {
                let splits = self.splits(case, &meet)?;
                self.alternatives(case, arguments, false, splits)
            }
        }
    }

    /// The greatest heads and tails that make a list whose elements have this meet.
    fn splits(&mut self, case: Case, meet: &Value) -> Result<Vec<(Value, Value)>, warren_text::fuel::Stop> {
        let (domains, lattices) = (self.domains, &self.domains.lattices);
        let [element, list] = [case.head, case.tail].map(|it| self.script.types.of_var[it]);
        let id = domains.of(element);
        let Some(all) = lattices.elements(id, MAX_SPLIT) else {
            return Ok(vec![(domains.neutral(element), domains.neutral(list))]);
        };
        self.fuel.spend((2 * all.len() * all.len()) as u64 * lattices.facts(id).width)?;
        // The lattice is distributive, so one greatest value has a meet with `own` that is low enough.
        let partner = |own: &Value| {
            let fitting = all.iter().filter(|it| lattices.leq(id, &lattices.bound(id, own, it, Way::Down), meet));
            fitting.fold(meet.clone(), |all, it| lattices.bound(id, &all, it, Way::Up))
        };
        let greatest =
            all.iter().map(|head| (head.clone(), partner(head))).filter(|(head, rest)| partner(rest) == *head);
        Ok(greatest.map(|(head, rest)| (head, domains.list(list, Spine::Whole(rest)))).collect())
    }

    /// The join of the alternative for `[]`, if the list may be empty, and of the other at these heads and tails.
    fn alternatives(
        &mut self,
        case: Case,
        arguments: &[Value],
        may_be_empty: bool,
        splits: impl IntoIterator<Item = (Value, Value)>,
    ) -> Evaluated {
        let (domains, ty) = (self.domains, self.result_type(case.if_empty, arguments));
        let mut all =
            if may_be_empty { self.evaluate(case.if_empty, arguments)? } else { domains.extreme(ty, Way::Down) };
        for split in splits {
            (self.slots[case.head], self.slots[case.tail]) = split;
            all = domains.lattices.bound(domains.of(ty), &all, &self.evaluate(case.otherwise, arguments)?, Way::Up);
        }
        Ok(all)
    }
}
