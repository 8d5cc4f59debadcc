//! Showing that a transfer function over sets is `(x ∖ kill) ∪ gen`, and finding the two sets.
//!
//! Functions of that form are closed under union, intersection, composition and taking away a fixed set. So a
//! definition that is built from those is evaluated with `x` left open. That also gives the sets as its author meant
//! them, with whatever is killed and then generated again in both. Any other definition is tried on sets.

use warren_lattice::{Form, SetsForm, Value, Way};
use warren_spec::eval::{Machine, Outcome};
use warren_spec::program::{DefId, Program, TermId, TermKind, VarId};

use crate::domain::{KillGen, NoKillGen};

/// With up to so many atoms, a function is tried on every set.
const MAX_ATOMS_LISTED: usize = 12;
/// Terms within one another that are followed, each on the stack.
const MAX_DEPTH: u32 = 64;

type Sets = KillGen<Value>;

pub(super) fn identity(atoms: usize) -> Sets {
    KillGen { killed: Value::set_of(atoms, []), generated: Value::set_of(atoms, []) }
}

/// For a definition with all its arguments but the last.
pub(super) fn of_call(
    program: &Program,
    machine: &mut Machine,
    (def, facts): (DefId, &[Value]),
    atoms: usize,
) -> Result<Sets, NoKillGen<Value>> {
    let arguments = facts.iter().cloned().map(Symbolic::Fixed).chain([Symbolic::Open(identity(atoms))]).collect();
    match (Evaluator { program, machine }).call(def, arguments, 0) {
        Some(result) => Ok(result.into_sets()),
        None => by_trial(machine, (def, facts), atoms),
    }
}

/// Only one function of the form agrees with the definition on the empty and the full set.
fn by_trial(machine: &mut Machine, (def, facts): (DefId, &[Value]), atoms: usize) -> Result<Sets, NoKillGen<Value>> {
    let mut apply = |input: &Value| {
        machine.spend(1 + atoms as u64 / 64)?;
        machine.call(def, &[facts, std::slice::from_ref(input)].concat())
    };
    let (empty, is_listed) = (Value::set_of(atoms, []), atoms <= MAX_ATOMS_LISTED);
    let sets = KillGen { killed: apply(&empty.complement())?.complement(), generated: apply(&empty)? };
    let listed = (0..if is_listed { 1usize << atoms } else { 0 })
        .map(|bits| Value::set_of(atoms, (0..atoms).filter(|atom| bits >> atom & 1 == 1)));
    let singletons = (0..atoms).map(|atom| Value::set_of(atoms, [atom]));
    for input in singletons.chain([empty.complement()]).chain(listed) {
        let (result, expected) = (apply(&input)?, union(&input.without(&sets.killed), &sets.generated));
        if result != expected {
            return Err(NoKillGen::Refuted { input, result, expected });
        }
    }
    if is_listed { Ok(sets) } else { Err(NoKillGen::Unknown) }
}

#[derive(Clone)]
enum Symbolic {
    /// It does not depend on `x`.
    Fixed(Value),
    /// It is `(x ∖ kill) ∪ gen`.
    Open(Sets),
}

impl Symbolic {
    /// For a value that is a set.
    fn into_sets(self) -> Sets {
        match self {
            Symbolic::Fixed(set) => KillGen { killed: union(&set, &set.complement()), generated: set },
            Symbolic::Open(sets) => sets,
        }
    }
}

type Scope = Vec<(VarId, Symbolic)>;

/// Each method gives `None` where it cannot show the form.
struct Evaluator<'a> {
    program: &'a Program,
    machine: &'a mut Machine,
}

impl Evaluator<'_> {
    fn call(&mut self, def: DefId, arguments: Vec<Symbolic>, depth: u32) -> Option<Symbolic> {
        let body = self.program.body_of(def).filter(|_| self.program.def(def).params.len() == arguments.len())?;
        self.evaluate(body, &self.program.written_params(def).zip(arguments).collect(), depth)
    }

    fn evaluate(&mut self, term: TermId, scope: &Scope, depth: u32) -> Option<Symbolic> {
        let (program, depth) = (self.program, Some(depth + 1).filter(|&it| it <= MAX_DEPTH)?);
        if !self.depends_on_input(term, scope)? {
            let Outcome::Value(value) = self.outcome(term, scope)? else { return None };
            return Some(Symbolic::Fixed(value));
        }
        match *program.kind(term) {
            TermKind::Var(var) => look_up(scope, var).cloned(),
            TermKind::Let { var, value, body } => {
                let binding = (var, self.evaluate(value, scope, depth)?);
                self.evaluate(body, &scope.iter().cloned().chain([binding]).collect(), depth)
            }
            TermKind::If { test, then, otherwise } if !self.depends_on_input(test, scope)? => {
                let holds = self.outcome(test, scope)? == Outcome::Truth(true);
                self.evaluate(if holds { then } else { otherwise }, scope, depth)
            }
            TermKind::Apply(..) => {
                let (mut function, mut arguments) = (term, Vec::new());
                while let TermKind::Apply(inner, argument) = *program.kind(function) {
                    arguments.insert(0, self.evaluate(argument, scope, depth)?);
                    function = inner;
                }
                let TermKind::Def(def) = *program.kind(function) else { return None };
                self.call(def, arguments, depth)
            }
            TermKind::Difference(left, right) => {
                match (self.evaluate(left, scope, depth)?, self.evaluate(right, scope, depth)?) {
                    (Symbolic::Open(KillGen { killed, generated }), Symbolic::Fixed(set)) => {
                        Some(Symbolic::Open(KillGen {
                            killed: union(&killed, &set),
                            generated: generated.without(&set),
                        }))
                    }
                    _ => None,
                }
            }
            TermKind::Bound(way, left, right) => {
                let &Form::Sets(SetsForm { dual, .. }) = program.lattices.form(program.lattice(term)) else {
                    return None;
                };
                let (left, right) = (self.evaluate(left, scope, depth)?, self.evaluate(right, scope, depth)?);
                if matches!((&left, &right), (Symbolic::Fixed(_), Symbolic::Fixed(_))) {
                    return None;
                }
                let (a, b) = (left.into_sets(), right.into_sets());
                Some(Symbolic::Open(match way.reversed_if(dual) {
                    Way::Up => {
                        KillGen { killed: common(&a.killed, &b.killed), generated: union(&a.generated, &b.generated) }
                    }
                    Way::Down => KillGen {
                        killed: union(&a.killed.without(&a.generated), &b.killed.without(&b.generated)),
                        generated: common(&a.generated, &b.generated),
                    },
                }))
            }
            _ => None,
        }
    }

    fn depends_on_input(&mut self, term: TermId, scope: &Scope) -> Option<bool> {
        let size = term.index() - self.program.term(term).first.index() + 1;
        self.machine.spend((size + scope.len()) as u64).ok()?;
        Some(self.program.free_vars(term).any(|var| !matches!(look_up(scope, var), Some(Symbolic::Fixed(_)))))
    }

    /// Of a term that does not depend on `x`.
    fn outcome(&mut self, term: TermId, scope: &Scope) -> Option<Outcome> {
        let fixed = |var| if let Symbolic::Fixed(value) = look_up(scope, var)? { Some(value.clone()) } else { None };
        self.machine.evaluate(term, &fixed).ok()
    }
}

fn look_up(scope: &Scope, var: VarId) -> Option<&Symbolic> {
    scope.iter().find(|(it, _)| *it == var).map(|(_, value)| value)
}

fn union(a: &Value, b: &Value) -> Value {
    Value::Set((a.set() | b.set()).into())
}

fn common(a: &Value, b: &Value) -> Value {
    Value::Set((a.set() & b.set()).into())
}
