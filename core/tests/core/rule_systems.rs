//! Derivations in a rule system that knows nothing of specs or tokens: types with side effects.

use warren_core::derivation::{Card, Condition, Derivation, Layout, Notation, Step};
use warren_core::export::{derivation_latex, derivation_svg};
use warren_core::run::{Exhibit, ProofTree};
use warren_view::derivation::{MAX_STEPS, RuleSystem, unfold};
use warren_view::make;

use crate::on_small_stack;

/// Operands are indices into the list of terms.
#[derive(Clone, Copy)]
enum Term {
    Number(u32),
    Read,
    Assign(usize),
    Add(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Judgment {
    Typing(usize),
    /// The typing with the greatest effect, by subeffecting.
    Weakened(usize),
    Subeffect(usize),
}

struct SideEffects(Vec<Term>);

const GREATEST: &str = "{!R, R:=, newR}";

impl SideEffects {
    fn show(&self, term: usize) -> String {
        match self.0[term] {
            Term::Number(number) => number.to_string(),
            Term::Read => "!r".to_owned(),
            Term::Assign(value) => format!("r := {}", self.show(value)),
            Term::Add(left, right) => format!("{} + {}", self.show(left), self.show(right)),
        }
    }

    fn effect(&self, term: usize) -> String {
        let text = self.show(term);
        let accesses = [("!r", "!R"), (":=", "R:=")].into_iter().filter(|(syntax, _)| text.contains(syntax));
        format!("{{{}}}", accesses.map(|(_, access)| access).collect::<Vec<_>>().join(", "))
    }

    /// Its name, premises and conclusion.
    fn rule(&self, judgment: Judgment) -> (&'static str, &'static [&'static str], &'static str) {
        match judgment {
            Judgment::Weakened(_) => ("sub", &["Γ ⊢ e : τ & φ", "φ ⊆ φ′"], "Γ ⊢ e : τ & φ′"),
            Judgment::Subeffect(_) => ("set", &[], "φ ⊆ φ ∪ φ′"),
            Judgment::Typing(term) => match self.0[term] {
                Term::Number(_) => ("con", &[], "Γ ⊢ n : int & {}"),
                Term::Read => ("deref", &[], "Γ ⊢ !r : int & {!R}"),
                Term::Assign(_) => ("ass", &["Γ ⊢ e : int & φ"], "Γ ⊢ r := e : int & φ ∪ {R:=}"),
                Term::Add(..) => ("op", &["Γ ⊢ e₁ : int & φ₁", "Γ ⊢ e₂ : int & φ₂"], "Γ ⊢ e₁ + e₂ : int & φ₁ ∪ φ₂"),
            },
        }
    }
}

impl RuleSystem for SideEffects {
    type Node = Judgment;

    fn premises(&mut self, judgment: Judgment) -> Vec<Judgment> {
        match judgment {
            Judgment::Weakened(term) => vec![Judgment::Typing(term), Judgment::Subeffect(term)],
            Judgment::Subeffect(_) => Vec::new(),
            Judgment::Typing(term) => match self.0[term] {
                Term::Number(_) | Term::Read => Vec::new(),
                Term::Assign(value) => vec![Judgment::Typing(value)],
                Term::Add(left, right) => vec![Judgment::Typing(left), Judgment::Typing(right)],
            },
        }
    }

    fn step(&mut self, judgment: Judgment) -> Step {
        let typing = |term, effect: &str| {
            make!(Step {
                context: vec!["r : ref int".to_owned()],
                term: self.show(term),
                behaviour: format!("int & {effect}")
            })
        };
        let step = match judgment {
            Judgment::Typing(term) => typing(term, &self.effect(term)),
            Judgment::Weakened(term) => typing(term, GREATEST),
            Judgment::Subeffect(term) => make!(Step {
                term: self.effect(term),
                behaviour: GREATEST.to_owned(),
                notation: Some(Notation::new("", "⊆")),
                conditions: vec![make!(Condition { name: Some("Inclusion".to_owned()), holds: true })],
            }),
        };
        make!(Step { rule: self.rule(judgment).0.to_owned(), ..step })
    }

    fn card(&self, judgment: Judgment) -> Option<Card> {
        let (rule, premises, conclusion) = self.rule(judgment);
        let premises = premises.iter().map(|&it| it.to_owned()).collect();
        Some(make!(Card { rule: rule.to_owned(), premises, conclusion: conclusion.to_owned() }))
    }
}

/// Of `r := !r + !r + 1`, whose two reads are one shared term.
fn increment() -> (Derivation, Vec<Judgment>) {
    let terms = vec![Term::Read, Term::Add(0, 0), Term::Number(1), Term::Add(1, 2), Term::Assign(3)];
    unfold(&mut SideEffects(terms), Judgment::Weakened(4))
}

#[test]
fn a_type_and_effect_system_has_derivations_and_cards() {
    let (derivation, judgments) = increment();
    let line = |it: &Step| format!("{} {:?} {}", it.rule, it.premises, it.judgment());
    assert_eq!(
        derivation.steps.iter().map(line).collect::<Vec<_>>(),
        [
            "deref [] r : ref int ⊢ !r : int & {!R}",
            "deref [] r : ref int ⊢ !r : int & {!R}",
            "op [0, 1] r : ref int ⊢ !r + !r : int & {!R}",
            "con [] r : ref int ⊢ 1 : int & {}",
            "op [2, 3] r : ref int ⊢ !r + !r + 1 : int & {!R}",
            "ass [4] r : ref int ⊢ r := !r + !r + 1 : int & {!R, R:=}",
            "set [] {!R, R:=} ⊆ {!R, R:=, newR}",
            "sub [5, 6] r : ref int ⊢ r := !r + !r + 1 : int & {!R, R:=, newR}",
        ]
    );
    assert_eq!(judgments[5..], [Judgment::Typing(4), Judgment::Subeffect(4), Judgment::Weakened(4)]);
    assert_eq!(
        derivation.cards.iter().map(|it| &it.rule).collect::<Vec<_>>(),
        ["deref", "op", "con", "ass", "set", "sub"]
    );
    assert_eq!(derivation.card("sub").unwrap().premises, ["Γ ⊢ e : τ & φ", "φ ⊆ φ′"]);
    assert_eq!((derivation.steps[6].conditions[0].name(), derivation.note), ("Inclusion", None));
}

#[test]
fn it_is_laid_out_and_exported() {
    let derivation = increment().0;
    assert_eq!(Layout::of(&derivation).bars.iter().map(|it| it.row).collect::<Vec<_>>(), [4, 4, 3, 3, 2, 1, 1, 0]);
    let svg = derivation_svg(&derivation);
    assert!(svg.contains(">r : ref int ⊢ 1 : int &amp; {}<") && svg.contains(">{!R, R:=} ⊆ {!R, R:=, newR}<"), "{svg}");
    let latex = derivation_latex(&derivation);
    let counts = ["\\AxiomC", "\\BinaryInfC", "\\vdash", "\\subseteq", "U+", "&"].map(|it| latex.matches(it).count());
    assert_eq!(counts, [4, 3, 7, 1, 0, 0], "{latex}");
}

#[test]
fn a_run_exhibits_it_as_json() {
    let exhibit = Exhibit::Derivation(make!(ProofTree { derivation: increment().0, reached_at: (0..8).collect() }));
    let json = serde_json::to_value(&exhibit).unwrap();
    let steps = &json["derivation"]["derivation"]["steps"];
    assert_eq!((steps[6]["notation"]["relation"].as_str(), steps[5].get("notation")), (Some("⊆"), None));
    assert_eq!(serde_json::from_value::<Exhibit>(json).unwrap(), exhibit);
}

/// The acceptability of a flow analysis is coinductive: for a recursive function, a judgment is its own premise.
struct Acceptability;

impl RuleSystem for Acceptability {
    type Node = ();

    fn premises(&mut self, (): ()) -> Vec<()> {
        vec![()]
    }

    fn step(&mut self, (): ()) -> Step {
        let (context, notation) = (vec!["(C, ρ)".to_owned()], Some(Notation::new("⊨", "")));
        make!(Step { rule: "app".to_owned(), context, term: "f x".to_owned(), notation })
    }
}

#[test]
fn an_infinite_derivation_is_cut_short() {
    on_small_stack(|| {
        let derivation = unfold(&mut Acceptability, ()).0;
        assert_eq!((derivation.steps.len(), &*derivation.steps[0].judgment()), (MAX_STEPS, "(C, ρ) ⊨ f x"));
        assert!(derivation.note.as_ref().unwrap().contains("4000 steps nearest"));
        assert_eq!(Layout::of(&derivation).rows, MAX_STEPS);
        assert_eq!(derivation_latex(&derivation).matches("\\vDash").count(), MAX_STEPS);
    });
}
