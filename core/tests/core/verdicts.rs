//! Single rules, assertions and the termination verdict.

use warren_core::Token::{self, Minus, Plus, Top, Zero};
use warren_core::report::Status;

use crate::{case, check, param};

fn paper(body: &str) -> Token {
    let source =
        format!("lattice L = chain {{ lo, a, b, hi }} def flip x = if x <= a then hi else lo def f x y = {body}");
    param(&check(&source), "f.x").monotonicity.answer.paper
}

/// The appendix of Murawski and Yi: every way for the four premises to move, with Φ true one way and the other.
#[test]
fn the_if_table() {
    let moving = |token| match token {
        Zero => "y",
        Plus => "x",
        Minus => "flip x",
        _ => "(x \\/ flip x)",
    };
    let tokens = [Zero, Plus, Minus, Top];
    for (left, right, then, otherwise) in tokens
        .iter()
        .flat_map(|&a| tokens.map(|b| (a, b)))
        .flat_map(|(a, b)| tokens.iter().flat_map(move |&c| tokens.map(|d| (a, b, c, d))))
    {
        let to_true = left.implies(Minus) && right.implies(Plus);
        let to_false = left.implies(Plus) && right.implies(Minus);
        for then_is_higher in [true, false] {
            let (high, low) = (|it| format!("{} \\/ b", moving(it)), |it| format!("{} /\\ a", moving(it)));
            let (then_text, else_text) =
                if then_is_higher { (high(then), low(otherwise)) } else { (low(then), high(otherwise)) };
            let allowed = |token| then.implies(token) && otherwise.implies(token);
            let expected = match (to_true, to_false) {
                (true, true) => *tokens.iter().find(|&&it| allowed(it)).unwrap(),
                (false, false) => Top,
                _ => {
                    Some(if to_true == then_is_higher { Plus } else { Minus }).filter(|&it| allowed(it)).unwrap_or(Top)
                }
            };
            let body = format!("if {} \\/ lo <= {} then {then_text} else {else_text}", moving(left), moving(right));
            assert_eq!(paper(&body), expected, "{body}");
        }
    }
}

#[test]
fn ifc_takes_any_closed_limit() {
    assert_eq!(paper("if x <= a then x else b"), Plus);
    assert_eq!(paper("if flip hi \\/ a >= x then x else b"), Plus);
    assert_eq!(paper("if x <= a \\/ y then x else b"), Top);
    assert_eq!(paper("if x <= a then b else b"), Zero);
}

/// Of one and two atoms, where the way out of an atom is `top` or the other atom.
#[test]
fn ifc_is_right_on_the_smallest_flat_lattices() {
    let paper = |atoms: &str| {
        param(&check(&format!("lattice L = flat {{ {atoms} }} def f x = if x <= a then a else x")), "f.x")
            .monotonicity
            .answer
            .paper
    };
    assert_eq!([paper("a"), paper("a, b")], [Plus, Top]);
}

#[test]
fn each_use_of_a_definition_is_its_own() {
    let report = check(&(case("higher-order.lat") + "def both (x: L) = twice flip x \\/ twice raise x"));
    assert_eq!(param(&report, "both.x").monotonicity.answer.paper, Plus);
    assert_eq!(param(&report, "both.x").extensionality.as_ref().unwrap().answer.paper, Plus);
}

#[test]
fn a_higher_order_definition_says_what_it_needs() {
    let report = check(&case("higher-order.lat"));
    let answer = &param(&report, "twice.w").monotonicity.answer;
    assert_eq!((answer.paper, answer.actual, answer.status), (Top, None, Status::Undecided));
    let effects: Vec<&str> = report.functions[0].effects.iter().map(|it| &*it.type_).collect();
    assert_eq!(effects, ["(L →⁺ L) →⁺ L →⁺ L", "(L →⁻ L) →ᵀ L →⁺ L", "({w ↦ +} → {w ↦ +}) → {w ↦ 0} → {w ↦ +}"]);
}

#[test]
fn calls_are_compared_across_those_that_never_return() {
    let report =
        check("lattice L = chain { lo, mid, hi } def f x = match x with | lo -> hi | mid -> f x | hi -> lo end");
    let witness = param(&report, "f.x").monotonicity.not_monotone.clone().unwrap();
    assert_eq!((&*witness.low["x"], &*witness.high["x"]), ("lo", "hi"));
    assert_eq!(report.functions[0].never_returns.as_ref().unwrap()["x"], "mid");
}

#[test]
fn termination_combines_both_properties_with_its_proviso() {
    let report = check(&(case("higher-order.lat") + "def jump (x: L): L = if x = a then a else top"));
    let verdict =
        |path| param(&report, path).termination.clone().map(|it| (it.settles, it.calls_return, it.sentence)).unwrap();
    assert!(
        matches!(verdict("raise.x"), (true, true, text) if text.contains("at the least fixed point") && !text.contains("provided"))
    );
    assert!(matches!(verdict("jump.x"), (true, true, text) if text.contains("perhaps not at the least")));
    assert!(matches!(verdict("flip.x"), (false, true, text) if text.contains("neither")));
    assert!(
        matches!(verdict("never.x"), (true, false, text) if text.contains("provided") && text.contains("`never bot`"))
    );
    assert!(matches!(verdict("even.x"), (true, true, _)));
}

#[test]
fn assertions_hold_fail_or_are_undecided() {
    let expected = [
        ("monotone raise", Some(true)),
        ("extensive raise in x", Some(true)),
        ("monotone same_branch", Some(true)),
        ("reductive same_branch", Some(true)),
        ("antitone flip", Some(true)),
        ("not monotone flip", Some(true)),
        ("not monotone raise", Some(false)),
        ("constant raise", Some(false)),
        ("constant first in y", Some(true)),
        ("constant first", Some(false)),
        ("not constant first", Some(true)),
        ("monotone twice", None),
        ("proved monotone raise", Some(true)),
        ("proved monotone same_branch", Some(false)),
        ("not proved monotone same_branch", Some(true)),
        ("raise a = top", Some(true)),
        ("raise a = top", Some(true)),
        ("not flip c = bot or a != a", Some(false)),
        ("never a = a", Some(false)),
        ("not monotone twice in w", None),
    ];
    let assertions: String = expected.iter().map(|(text, _)| format!("assert {text}\n")).collect();
    let report = check(&format!("{}def first (x: L) (y: L) = x\n{assertions}", case("higher-order.lat")));
    assert_eq!(
        report.assertions.iter().map(|it| (&it.text["assert ".len()..], it.holds)).collect::<Vec<_>>(),
        expected
    );
    assert_eq!(report.functions.last().unwrap().name, "first");
    let sentence = |assertion| check(&(case("higher-order.lat") + assertion)).assertions[0].sentence.clone();
    assert_eq!(sentence("assert raise a <= flip c"), "`raise a` is `top`, and `flip c` is `bot`.");
}

/// No enumeration could do this, so it is the text that the extensions reason about.
#[test]
fn the_extensions_work_on_huge_lattices() {
    let names = (0..400).map(|it| format!("a{it}")).collect::<Vec<_>>().join(", ");
    let source = format!(
        "lattice S = powerset {{ {names} }} lattice M = map {{ {names} }} to S
         def faint (s: S) = if {{a7}} <= s then s - {{a7}} \\/ {{a300}} else s
         def pin (s: S) = if s = {{a1}} then {{a1, a2}} else top
         def dead (s: S) = if s <= top then s else top - s
         def widen (m: M) = m[a9 := m[a9] \\/ m[a3]][a4 := top]
         def second (s: S) (t: S) = (\\f. (\\z. f t) (f s)) (\\w. w)"
    );
    let report = warren_core::Spec::new(&source).rule_report();
    let moves = ["faint.s", "dead.s"].map(|path| &param(&report, path).monotonicity.answer);
    let compares = ["pin.s", "dead.s", "widen.m", "second.t"]
        .map(|path| &param(&report, path).extensionality.as_ref().unwrap().answer);
    assert!(moves.iter().chain(&compares).all(|it| it.status == Status::ProvedByExtension), "{moves:#?} {compares:#?}");
}
