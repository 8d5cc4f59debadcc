//! The extensionality rules, for judgments `Γ ⊢ e : xb`. Yi and Eo's come first.
//!
//! Constraint extraction, derivations, blame, the algorithm view and the cards all read these definitions.

use smallvec::{SmallVec, smallvec};
use warren_lattice::Token;
use warren_lattice::Way::{Down, Up};

use super::constraints::{Extraction, Right};
use super::formula::Formula::{self, Combine, Constant, JoinOfBranches, Proved, Structural};
use super::formula::Side::{First, Second, Top};
use crate::program::{Program, Rewrite, TermId, TermKind};
use crate::rules::definition::Origin::{Extension, InItsStyle, Paper, SpecialCase};
use crate::rules::definition::{DEAD_MEANING, PARTS_MEANING, POLY_MEANING, define_rules};
use crate::rules::prover::Justification;

const TWO: &[&str] = &["Γ ⊢ e₁ : xb₁", "Γ ⊢ e₂ : xb₂"];
const NO_CLAIM: Formula = Constant(Token::Top);
const ONLY_MONOTONE: &str = "A monotone function may send a value anywhere, so nothing is claimed.";
const ONLY_WHOLE_VALUES: &str = "The paper compares only whole values, so nothing is claimed.";

define_rules! {
    concluding Formula;

    Con1 => Paper.rule("CON-1", Constant(Token::Minus))
        .schema(&[], "Γ ⊢ ⊥")
        .meaning("The least element is below everything.");
    Con2 => Paper.rule("CON-2", Constant(Token::Plus))
        .schema(&[], "Γ ⊢ ⊤")
        .meaning("The greatest element is above everything.");
    Con3 => Paper.rule("CON-3", NO_CLAIM)
        .schema(&[], "Γ ⊢ c")
        .meaning("Any other constant may lie anywhere from a variable.");
    /// In a lattice of one element, CON-1 and CON-2 both apply.
    OnlyElement => SpecialCase.rule("CON-1", Constant(Token::Zero));
    Var => Paper.rule("VAR", Structural("xb", |at| at.conclude(at.assumption())))
        .schema(&["Γ(x) = xb"], "Γ ⊢ x")
        .meaning("What is known of a variable is in Γ.");
    Lub => Paper.rule("LUB", Combine(Up, &[First, Second]))
        .schema(TWO, "Γ ⊢ e₁ ⊔ e₂")
        .meaning("One side above x puts the join above x.");
    Glb => Paper.rule("GLB", Combine(Down, &[First, Second]))
        .schema(TWO, "Γ ⊢ e₁ ⊓ e₂")
        .meaning("One side below x puts the meet below x.");
    Lam => Paper.rule("LAM", Structural("xb₁ → xb₂", |at| {
            let function = at.abstraction(at.operands[0]);
            at.conclude(Right::Same(function));
        }))
        .schema(&["Γ, x : xb₁ ⊢ e : xb₂′", "xb₂′ ⊑ xb₂"], "Γ ⊢ λx. e")
        .meaning("A function has one behaviour, which must cover all its calls.");
    Rec => Paper.rule("REC", Structural("xb", |at| {
            let (wanted, function) = (at.arrow(at.own, at.own), at.abstraction(at.operands[0]));
            at.require(wanted, Right::Same(function));
        }))
        .schema(&["Γ ⊢ λf. e : xb → xb"], "Γ ⊢ Y λf. e")
        .meaning("What is assumed of a recursive function must be what its body gives.");
    App => Paper.rule("APP", Structural("xb₂", |at| {
            let parameter = at.parameter_for(at.operands[1]);
            let function = at.arrow(parameter, at.own);
            at.analyse_as(at.operands[0], function);
        }))
        .schema(&["Γ ⊢ e₁ : xb₁ → xb₂", "Γ ⊢ e₂ : xb₁′", "xb₁′ ⊑ xb₁"], "Γ ⊢ e₁ e₂")
        .meaning("The argument must be among those that the function allows.");
    If => Paper.rule("IF", JoinOfBranches("xb₃ ⊔ xb₄"))
        .schema(&["Γ ⊢ e₃ : xb₃", "Γ ⊢ e₄ : xb₄"], "Γ ⊢ if t then e₃ else e₄")
        .meaning("What holds of both branches holds of the whole, whatever the test does.");

    // Constructs that the paper leaves out.

    Case => InItsStyle.rule("CASE", JoinOfBranches("xb₁ ⊔ xb₂"))
        .schema(TWO, "Γ ⊢ match … with p₁ → e₁ | p₂ → e₂")
        .meaning("What holds of every row holds of the whole.");
    Let => InItsStyle.rule("LET", Structural("xb₂", |at| {
            let value = at.parameter_for(at.operands[0]);
            at.assume(value);
            at.analyse_as(at.operands[1], at.own);
        }))
        .schema(&["Γ ⊢ e₁ : xb₁", "Γ, x : xb₁ ⊢ e₂ : xb₂"], "Γ ⊢ let x = e₁ in e₂")
        .meaning("LAM and APP in one step.");
    Def => InItsStyle.rule("DEF", Structural("xb", |at| at.conclude(Right::Use(at.definition()))))
        .schema(&["⊢ e : xb", "def f = e"], "Γ ⊢ f")
        .meaning("A definition is derived on its own, for the arguments that this use gives it.");
    Diff => InItsStyle.rule("DIFF", Combine(Down, &[First, Top]))
        .schema(&["Γ ⊢ e₁ : xb"], "Γ ⊢ e₁ - e₂")
        .meaning("A difference is a meet with some set; in a dual, a join.");
    DiffInDual => SpecialCase.rule("DIFF", Combine(Up, &[First, Top]));
    Arith => InItsStyle.rule("ARITH", NO_CLAIM)
        .schema(&[], "Γ ⊢ e₁ + e₂")
        .meaning("A sum need not hold the numbers of either side, so nothing is claimed. The same goes for -, * and /.");
    Widen => InItsStyle.rule("WIDEN", Combine(Up, &[First, Second, Top]))
        .schema(TWO, "Γ ⊢ e₁ ∇ e₂")
        .meaning("A widening is above both its sides, and may be anywhere above them.");
    Narrow => InItsStyle.rule("NARROW", Combine(Down, &[First, Top]))
        .schema(&["Γ ⊢ e₁ : xb"], "Γ ⊢ narrow e₁ e₂")
        .meaning("A narrowing is below its left side.");
    Tuple => InItsStyle.rule("TUPLE", NO_CLAIM).schema(&[], "Γ ⊢ (e₁, e₂)").meaning(ONLY_WHOLE_VALUES);
    Map => InItsStyle.rule("MAP", NO_CLAIM).schema(&[], "Γ ⊢ {i: e₁, j: e₂}").meaning(ONLY_WHOLE_VALUES);
    Update => InItsStyle.rule("UPDATE", NO_CLAIM).schema(&[], "Γ ⊢ e₁[i := e₂]").meaning(ONLY_WHOLE_VALUES);
    Proj => InItsStyle.rule("PROJ", NO_CLAIM).schema(&[], "Γ ⊢ e.1").meaning(ONLY_WHOLE_VALUES);
    Lookup => InItsStyle.rule("LOOKUP", NO_CLAIM).schema(&[], "Γ ⊢ e[i]").meaning(ONLY_WHOLE_VALUES);
    Lift => InItsStyle.rule("LIFT", NO_CLAIM).schema(&[], "Γ ⊢ lift e").meaning(ONLY_WHOLE_VALUES);
    Unlift => InItsStyle.rule("UNLIFT", NO_CLAIM).schema(&[], "Γ ⊢ unlift e").meaning(ONLY_WHOLE_VALUES);
    At => InItsStyle.rule("AT", NO_CLAIM).schema(&[], "Γ ⊢ e₁ e₂").meaning(ONLY_MONOTONE);
    Table => InItsStyle.rule("TABLE", NO_CLAIM).schema(&[], "Γ ⊢ (e : [A → B])").meaning(ONLY_MONOTONE);
    Lfp => InItsStyle.rule("LFP", NO_CLAIM).schema(&[], "Γ ⊢ lfp e").meaning(ONLY_MONOTONE);

    // Warren's own rules.

    Poly => Extension.rule("POLY", Structural("xb", same_as_operand))
        .schema(&["f is bound to v", "Γ ⊢ v : xb"], "Γ ⊢ f")
        .meaning(POLY_MEANING);
    Dead => Extension.rule("DEAD", Structural("xb", same_as_operand))
        .schema(&["t always holds here", "Γ ⊢ e₃ : xb"], "Γ ⊢ if t then e₃ else e₄")
        .meaning(DEAD_MEANING);
    Guard => Extension.rule("GUARD", Proved)
        .schema(&["Γ ⊢ e : xb", "Γ(y)(x) ⊑ +", "y ⊑ e, given the tests"], "Γ ⊢ e")
        .meaning("A branch knows the tests that lead to it, and constants compare. The same goes for −.");
    Order => Extension.rule("ORDER", Proved)
        .schema(&["Γ ⊢ e : xb", "Γ(y)(x) ⊑ +", "y ⊑ e, by the laws of lattices"], "Γ ⊢ e")
        .meaning("What is above y is above whatever y is above. The same goes for −.");
    Parts => Extension.rule("PARTS", Proved)
        .schema(&["Γ ⊢ e : xb", "Γ(y)(x) ⊑ +", "y ⊑ e, part by part"], "Γ ⊢ e")
        .meaning(PARTS_MEANING);
}

fn same_as_operand(at: &mut Extraction<'_>) {
    let operand = at.analyse(at.operands[0]);
    at.conclude(Right::Same(operand));
}

/// A rule, applied to one term.
pub(crate) struct Inference {
    pub rule: Rule,
    /// The terms that the rule has premises about.
    pub operands: SmallVec<[TermId; 4]>,
}

impl Inference {
    /// Chooses the rule by the form of the term, which must not be a test.
    pub fn at(program: &Program, term: TermId) -> Inference {
        let by = |rule, operands| Inference { rule, operands };
        let axiom = |rule| by(rule, smallvec![]);
        let one = |rule, only| by(rule, smallvec![only]);
        let two = |rule, first, second| by(rule, smallvec![first, second]);
        match *program.kind(term) {
            TermKind::Const(ref value) => {
                let is_extreme = |way| value == program.lattices.extreme(program.lattice(term), way);
                match (is_extreme(Down), is_extreme(Up)) {
                    (true, false) => axiom(Rule::Con1),
                    (false, true) => axiom(Rule::Con2),
                    (false, false) => axiom(Rule::Con3),
                    (true, true) => axiom(Rule::OnlyElement),
                }
            }
            TermKind::Var(_) => axiom(Rule::Var),
            TermKind::Bound(Up, left, right) => two(Rule::Lub, left, right),
            TermKind::Bound(Down, left, right) => two(Rule::Glb, left, right),
            TermKind::Lambda(_, body) => one(Rule::Lam, body),
            TermKind::Fix(_, body) => one(Rule::Rec, body),
            TermKind::Apply(function, argument) => two(Rule::App, function, argument),
            TermKind::If { then, otherwise, .. } => two(Rule::If, then, otherwise),
            TermKind::Match(ref table) => by(Rule::Case, table.rows.iter().map(|row| row.body).collect()),
            TermKind::Let { value, body, .. } => two(Rule::Let, value, body),
            TermKind::Def(used) if program.is_in_group(term, used) => axiom(Rule::Var),
            TermKind::Def(_) => axiom(Rule::Def),
            TermKind::Difference(left, _) if program.removal_goes(term) == Up => one(Rule::DiffInDual, left),
            TermKind::Difference(left, _) => one(Rule::Diff, left),
            TermKind::Operate(ref operator, left, right) => match operator.way() {
                None => axiom(Rule::Arith),
                Some(Up) => two(Rule::Widen, left, right),
                Some(Down) => one(Rule::Narrow, left),
            },
            TermKind::Parts { .. } if program.is_map(term) => axiom(Rule::Map),
            TermKind::Parts { .. } => axiom(Rule::Tuple),
            TermKind::Update { .. } => axiom(Rule::Update),
            TermKind::Part(whole, _) if program.is_map(whole) => axiom(Rule::Lookup),
            TermKind::Part(..) => axiom(Rule::Proj),
            TermKind::Lift(_) => axiom(Rule::Lift),
            TermKind::Unlift(_) => axiom(Rule::Unlift),
            TermKind::At(..) => axiom(Rule::At),
            TermKind::Tabulate(_) => axiom(Rule::Table),
            TermKind::Lfp(_) => axiom(Rule::Lfp),
            TermKind::Rewritten(Rewrite::Copied, copy) => one(Rule::Poly, copy),
            TermKind::Rewritten(Rewrite::OnlyBranch(_) | Rewrite::OnlyRow(_), branch) => one(Rule::Dead, branch),
            TermKind::Compare(..) | TermKind::Not(_) | TermKind::Connect(..) => unreachable!("tests are not analysed"),
        }
    }
}

impl Rule {
    /// The rule that a result of the prover is an instance of.
    pub fn justified_by(justification: &Justification) -> Rule {
        match justification {
            Justification::Cases | Justification::Guards(_) => Rule::Guard,
            Justification::Order | Justification::BranchesInOrder => Rule::Order,
            Justification::Parts => Rule::Parts,
        }
    }
}
