//! The monotonicity rules, for judgments `Γ ⊢ e : τ, me`. Murawski and Yi's come first.
//!
//! The solver, derivations, blame, the algorithm view and the cards all read these definitions.

use smallvec::{SmallVec, smallvec};
use warren_lattice::{Token, Value, Way};

use super::formula::Factor::{self, Latent, OfBoundVariable};
use super::formula::Formula::{self, Branches, Join, Proved, Variable};
use super::formula::SideCondition::{self, AcrossTest, AtLimit, BetweenRows};
use super::formula::{EACH, ME1, ME2};
use crate::eval::Machine;
use crate::program::{Program, Relation, Rewrite, TermId, TermKind, VarId};
use crate::rules::definition::Origin::{Extension, InItsStyle, Paper, SpecialCase};
use crate::rules::definition::{DEAD_MEANING, PARTS_MEANING, POLY_MEANING, define_rules};
use crate::rules::prover::Justification;

const MINUS: Factor = Factor::Constant(Token::Minus);
const TOP: Factor = Factor::Constant(Token::Top);
const ONE: &[&str] = &["Γ ⊢ e : τ, me"];
const TWO: &[&str] = &["Γ ⊢ e₁ : τ₁, me₁", "Γ ⊢ e₂ : τ₂, me₂"];

define_rules! {
    concluding Formula;

    Con => Paper.rule("CON", Join(&[]))
        .schema(&[], "Γ ⊢ c : L")
        .meaning("A constant moves with no variable.");
    Var => Paper.rule("VAR", Variable)
        .schema(&["Γ(x) = τ, me"], "Γ ⊢ x : τ")
        .meaning("A variable rises with itself. Only the name of a recursive function has any other entry.");
    Lub => Paper.rule("LUB", Join(&[EACH]))
        .schema(TWO, "Γ ⊢ e₁ ⊔ e₂ : L")
        .meaning("A join moves as its sides do. If they move opposite ways, nothing is known.");
    Glb => Paper.rule("GLB", Join(&[EACH]))
        .schema(TWO, "Γ ⊢ e₁ ⊓ e₂ : L")
        .meaning("A meet moves as its sides do, so the tokens are joined here too.");
    Lam => Paper.rule("LAM", Join(&[ME1.without("x")]))
        .schema(&["Γ, x : τ₁ ⊢ e : τ₂, me", "me(x) ⊑ m"], "Γ ⊢ λx. e : τ₁ →ᵐ τ₂")
        .meaning("The arrow records how the body moves with the parameter.");
    Fix => Paper.rule("FIX", Join(&[ME1.without("f")]))
        .schema(&["Γ, f : (τ, me) ⊢ e : τ, me"], "Γ ⊢ fix f. e : τ")
        .meaning("What is assumed of a recursive function must be what its body gives.");
    App => Paper.rule("APP", Join(&[ME2.times(Latent), ME1]))
        .schema(&["Γ ⊢ e₁ : τ₁ →ᵐ τ₂, me₁", "Γ ⊢ e₂ : τ₁, me₂"], "Γ ⊢ e₁ e₂ : τ₂")
        .meaning("The argument's direction is multiplied by the function's, as signs are.")
        .repairs(&["As printed, the argument's and the body's tables are multiplied variable by variable, which \
            accepts `(λy. if y ⊑ a then ⊤ else ⊥) x`. Here the factor is the body's token for the parameter."]);
    If => Paper.rule("IF", Branches(AcrossTest, "me₁ me₂ me₃ me₄"))
        .schema(&["Γ ⊢ eᵢ : τᵢ, meᵢ", "(i = 1…4)"], "Γ ⊢ if e₁ ⊑ e₂ then e₃ else e₄ : τ")
        .meaning("The test moves as (me₁ ⊗ −) ⊔ me₂. Where it can switch, Φ compares the greatest value of one branch \
            with the least of the other.");
    /// Takes the place of IF wherever [`ifc_limit`] finds a limit.
    Ifc => Paper.rule("IFC", Branches(AtLimit, "x me₃ me₄"))
        .schema(&["Γ ⊢ e₃ : τ, me₃", "Γ ⊢ e₄ : τ, me₄"], "Γ ⊢ if x ⊑ c then e₃ else e₄ : τ")
        .meaning("Here the switch has a known place: Φ compares e₃ at x = c with e₄ at each minimal x ⋢ c.")
        .repairs(&[
            "As printed, two constant branches give 0, which accepts `if x ⊑ a then ⊤ else ⊥`. Here they need Φ like \
            any others.",
            "As printed, Φ is checked only just above c, which accepts `if x ⊑ a then a else x` on a diamond. Here it \
            is checked at every minimal element that is not below c.",
        ]);

    // Constructs that the paper leaves out.

    Case => InItsStyle.rule("CASE", Branches(BetweenRows, "meᵢ meⱼ"))
        .schema(&["Γ ⊢ vᵢ : Lᵢ, meᵢ", "Γ ⊢ eⱼ : τ, meⱼ"], "Γ ⊢ match v₁, … with p₁ → e₁ | … : τ")
        .meaning("Φ compares the rows that are chosen at neighbouring values.");
    Let => InItsStyle.rule("LET", Join(&[ME1.times(OfBoundVariable), ME2.without("x")]))
        .schema(&["Γ ⊢ e₁ : τ₁, me₁", "Γ, x : τ₁ ⊢ e₂ : τ₂, me₂"], "Γ ⊢ let x = e₁ in e₂ : τ₂")
        .meaning("LAM and APP in one step.");
    Def => InItsStyle.rule("DEF", Join(&[]))
        .schema(&["⊢ e : τ, {}", "def f = e"], "Γ ⊢ f : τ")
        .meaning("A definition is derived on its own, and each use may rely on the result.");
    /// A use of a definition inside its own recursive group. Definitions are closed, so its table is empty.
    RecursiveUse => SpecialCase.rule("VAR", Join(&[]));
    Diff => InItsStyle.rule("DIFF", Join(&[ME2.times(MINUS), ME1]))
        .schema(TWO, "Γ ⊢ e₁ - e₂ : L")
        .meaning("Taking away more leaves less.");
    Arith => InItsStyle.rule("ARITH", Join(&[EACH]))
        .schema(TWO, "Γ ⊢ e₁ + e₂ : L")
        .meaning("The order is inclusion, not size: more numbers on either side give more results. So -, * and / are \
            monotone in both sides too.");
    Widen => InItsStyle.rule("WIDEN", Join(&[EACH.times(TOP)]))
        .schema(TWO, "Γ ⊢ e₁ ∇ e₂ : L")
        .meaning("A widening is not monotone: [0, 0] ∇ [0, 1] is [0, inf], but [0, 1] ∇ [0, 1] is only [0, 1].");
    Narrow => InItsStyle.rule("NARROW", Join(&[EACH.times(TOP)]))
        .schema(TWO, "Γ ⊢ narrow e₁ e₂ : L")
        .meaning("A narrowing is not monotone: [0, 1] narrows [0, inf] to [0, 1], but leaves [0, 5] as it is.");
    Tuple => InItsStyle.rule("TUPLE", Join(&[EACH]))
        .schema(TWO, "Γ ⊢ (e₁, e₂) : L")
        .meaning("Tuples are ordered part by part.");
    Map => InItsStyle.rule("MAP", Join(&[EACH]))
        .schema(TWO, "Γ ⊢ {i: e₁, j: e₂} : L")
        .meaning("Maps are ordered key by key.");
    Update => InItsStyle.rule("UPDATE", Join(&[EACH]))
        .schema(TWO, "Γ ⊢ e₁[i := e₂] : L")
        .meaning("The new map moves with the old one and with the new value.");
    Proj => InItsStyle.rule("PROJ", Join(&[ME1]))
        .schema(ONE, "Γ ⊢ e.1 : L")
        .meaning("A component moves with its tuple.");
    Lookup => InItsStyle.rule("LOOKUP", Join(&[ME1]))
        .schema(ONE, "Γ ⊢ e[i] : L")
        .meaning("A value moves with its map.");
    Lift => InItsStyle.rule("LIFT", Join(&[ME1]))
        .schema(ONE, "Γ ⊢ lift e : lift L")
        .meaning("A lift keeps the order of the old elements.");
    Unlift => InItsStyle.rule("UNLIFT", Join(&[ME1]))
        .schema(ONE, "Γ ⊢ unlift e : L")
        .meaning("Leaving a lift keeps the order.");
    At => InItsStyle.rule("AT", Join(&[EACH]))
        .schema(&["Γ ⊢ e₁ : [A → B], me₁", "Γ ⊢ e₂ : A, me₂"], "Γ ⊢ e₁ e₂ : B")
        .meaning("Every element of a function lattice is monotone, so this is APP with + on the arrow.");
    Table => InItsStyle.rule("TABLE", Join(&[ME1]))
        .schema(&["Γ ⊢ e : A →ᵐ B, me", "e is shown monotone"], "Γ ⊢ e : [A → B]")
        .meaning("A function enters the lattice only if it is monotone: by m ⊑ +, by Warren's own rules, or by an \
            exact verdict.");
    Lfp => InItsStyle.rule("LFP", Join(&[ME1]))
        .schema(&["Γ ⊢ e : L →ᵐ L, me", "e is shown monotone"], "Γ ⊢ lfp e : L")
        .meaning("If f ⊑ g and both are monotone, each iterate of f is below that of g, and so is the limit.");
    Test => InItsStyle.rule("TEST", Join(&[ME1.times(MINUS), ME2]))
        .schema(TWO, "Γ ⊢ e₁ ⊑ e₂ : test")
        .meaning("False is below true. For = and ≠, any movement gives ⊤.");
    /// `e₁ = e₂` and `e₁ ≠ e₂`.
    Equality => SpecialCase.rule("TEST", Join(&[EACH.times(TOP)]));
    Not => InItsStyle.rule("NOT", Join(&[ME1.times(MINUS)]))
        .schema(ONE, "Γ ⊢ not e : test")
        .meaning("Negation reverses the direction.");
    And => InItsStyle.rule("AND", Join(&[EACH]))
        .schema(TWO, "Γ ⊢ e₁ and e₂ : test")
        .meaning("With false below true, this is a meet.");
    Or => InItsStyle.rule("OR", Join(&[EACH]))
        .schema(TWO, "Γ ⊢ e₁ or e₂ : test")
        .meaning("With false below true, this is a join.");

    // Warren's own rules.

    Poly => Extension.rule("POLY", Join(&[ME1]))
        .schema(&["f is bound to v", "Γ ⊢ v : τ, me"], "Γ ⊢ f : τ")
        .meaning(POLY_MEANING);
    Dead => Extension.rule("DEAD", Join(&[ME1]))
        .schema(&["t always holds here", "Γ ⊢ e₃ : τ, me"], "Γ ⊢ if t then e₃ else e₄ : τ")
        .meaning(DEAD_MEANING);
    Guard => Extension.rule("GUARD", Proved)
        .schema(&["Γ ⊢ e : L, me", "x ⊑ x′ gives e ⊑ e[x′/x], by cases on the tests in e"], "Γ ⊢ e : L")
        .meaning("Each case knows how the tests went before and after x was raised. The same goes for −.");
    Order => Extension.rule("ORDER", Proved)
        .schema(&["Γ ⊢ e : L, me", "x ⊑ x′ gives e ⊑ e[x′/x], by the laws of lattices"], "Γ ⊢ e : L")
        .meaning("For branches that each move the right way, it is enough that they are in order at the same values. \
            The same goes for −.");
    Parts => Extension.rule("PARTS", Proved)
        .schema(&["Γ ⊢ e : L, me", "x ⊑ x′ gives e ⊑ e[x′/x], part by part"], "Γ ⊢ e : L")
        .meaning(PARTS_MEANING);
}

/// A rule, applied to one term.
pub(crate) struct Inference {
    pub rule: Rule,
    /// The terms that the rule's formula calls first, second and so on. A branching rule reads its term instead.
    pub operands: SmallVec<[TermId; 4]>,
    /// The variable that the term is, or binds.
    pub variable: Option<VarId>,
}

impl Inference {
    /// Chooses the rule by the form of the term.
    pub fn at(program: &Program, term: TermId) -> Inference {
        let by = |rule, operands| Inference { rule, operands, variable: None };
        let one = |rule, only| by(rule, smallvec![only]);
        let two = |rule, first, second| by(rule, smallvec![first, second]);
        let with = |var, inference| Inference { variable: Some(var), ..inference };
        match *program.kind(term) {
            TermKind::Const(_) => by(Rule::Con, smallvec![]),
            TermKind::Var(var) => match *program.kind(program.var(var).binder) {
                TermKind::Fix(_, definition) => with(var, one(Rule::Var, definition)),
                _ => with(var, by(Rule::Var, smallvec![])),
            },
            TermKind::Bound(Way::Up, left, right) => two(Rule::Lub, left, right),
            TermKind::Bound(Way::Down, left, right) => two(Rule::Glb, left, right),
            TermKind::Lambda(var, body) => with(var, one(Rule::Lam, body)),
            TermKind::Fix(var, body) => with(var, one(Rule::Fix, body)),
            TermKind::Apply(function, argument) => two(Rule::App, function, argument),
            TermKind::If { .. } => by(Rule::If, smallvec![]),
            TermKind::Match(_) => by(Rule::Case, smallvec![]),
            TermKind::Let { var, value, body } => with(var, two(Rule::Let, value, body)),
            TermKind::Def(used) if program.is_in_group(term, used) => by(Rule::RecursiveUse, smallvec![]),
            TermKind::Def(_) => by(Rule::Def, smallvec![]),
            TermKind::Difference(left, right) => two(Rule::Diff, left, right),
            TermKind::Operate(ref operator, left, right) => match operator.way() {
                None => two(Rule::Arith, left, right),
                Some(Way::Up) => two(Rule::Widen, left, right),
                Some(Way::Down) => two(Rule::Narrow, left, right),
            },
            TermKind::Parts { ref children, .. } if program.is_map(term) => by(Rule::Map, children[..].into()),
            TermKind::Parts { ref children, .. } => by(Rule::Tuple, children[..].into()),
            TermKind::Update { whole, part, .. } => two(Rule::Update, whole, part),
            TermKind::Part(whole, _) if program.is_map(whole) => one(Rule::Lookup, whole),
            TermKind::Part(whole, _) => one(Rule::Proj, whole),
            TermKind::Lift(inner) => one(Rule::Lift, inner),
            TermKind::Unlift(lifted) => one(Rule::Unlift, lifted),
            TermKind::At(table, argument) => two(Rule::At, table, argument),
            TermKind::Tabulate(function) => one(Rule::Table, function),
            TermKind::Lfp(function) => one(Rule::Lfp, function),
            TermKind::Compare(Relation::Below, lower, upper) => two(Rule::Test, lower, upper),
            TermKind::Compare(Relation::Above, upper, lower) => two(Rule::Test, lower, upper),
            TermKind::Compare(Relation::Equal | Relation::Unequal, left, right) => two(Rule::Equality, left, right),
            TermKind::Not(test) => one(Rule::Not, test),
            TermKind::Connect(Way::Down, left, right) => two(Rule::And, left, right),
            TermKind::Connect(Way::Up, left, right) => two(Rule::Or, left, right),
            TermKind::Rewritten(Rewrite::Copied, copy) => one(Rule::Poly, copy),
            TermKind::Rewritten(Rewrite::OnlyBranch(_) | Rewrite::OnlyRow(_), branch) => one(Rule::Dead, branch),
        }
    }

    /// The variable of a rule whose formula mentions one.
    pub fn variable(&self) -> VarId {
        self.variable.expect("the rule's term is a variable or binds one")
    }
}

impl Rule {
    /// Of IF, IFC or CASE.
    pub fn side_condition(self) -> SideCondition {
        let Branches(condition, _) = self.conclusion() else { unreachable!("only a branching rule has Φ") };
        condition
    }

    /// The rule that a result of the prover is an instance of.
    pub fn justified_by(justification: &Justification) -> Rule {
        match justification {
            Justification::Cases | Justification::Guards(_) => Rule::Guard,
            Justification::Order | Justification::BranchesInOrder => Rule::Order,
            Justification::Parts => Rule::Parts,
        }
    }
}

/// The paper's tables `if` and `ifc`, and `case`, for one variable. `tests` says how each test moves with it, and
/// `branches` is the join of the branches' tokens. `phi` is asked whether the result goes one way at every crossing.
pub(crate) fn branching_token(tests: &[Token], branches: Token, mut phi: impl FnMut(Way) -> bool) -> Token {
    let mut goes = |way| {
        branches.implies(Token::going(way))
            && !tests.contains(&Token::Top)
            && (tests.iter().all(|&test| test == Token::Zero) || phi(way))
    };
    Token::claiming(goes(Way::Up), goes(Way::Down))
}

/// The lower and the upper side of a test `e₁ ⊑ e₂`, which IF takes as premises in place of the test.
pub(crate) fn sides_of_test(program: &Program, test: TermId) -> Option<[TermId; 2]> {
    let inference = Inference::at(program, test);
    (inference.rule == Rule::Test).then(|| [inference.operands[0], inference.operands[1]])
}

/// When IFC applies: the test is `x ⊑ c` with `c` closed, in a finite lattice, where the minimal `x ⋢ c` can be
/// listed. Gives `x` and the value of `c`.
pub(super) fn ifc_limit(machine: &mut Machine, program: &Program, test: TermId) -> Option<(VarId, Value)> {
    let [lower, upper] = sides_of_test(program, test)?;
    let var = program.as_var(lower).filter(|_| program.free_vars(upper).next().is_none())?;
    program.lattices.facts(program.var_lattice(var)).is_finite.then_some(())?;
    match program.kind(upper) {
        TermKind::Const(limit) => Some((var, limit.clone())),
        _ => Some((var, machine.evaluate(upper, &|_| None).ok()?.value())),
    }
}
