//! What the constructs mean, by evaluating them.

use warren_core::{EvalError, Spec, decode};

use crate::{case, check, param};

const SPEC: &str = "
def later = earlier \\/ pos   -- items come in any order
def earlier = neg
lattice Sign  = order { bot < neg, zero, pos < top }
lattice N5    = order {
  bot < a < b < top
  bot < c <
    top; a < top
}
lattice Level = chain { low, mid, high }
lattice Other = chain { high, low }
lattice Const = flat { one, two, 3 }
lattice Vars  = powerset { u, v, w }
lattice Pair  = Sign * Vars
lattice State = map { i, j } to Sign
lattice Both  = map { i, j } to Sign * Vars
lattice Must  = dual Vars
lattice Flip  = dual Sign
lattice Reach = lift State
lattice Maybe = lift Sign
lattice Mixed = chain { lo, hi } * flat { a, b }
lattice Wide  = map { k1, k2, k3, k4, k5, k6, k7 } to Sign
def never (x: Sign): Sign = never x
def order (chain: Sign) (to: Sign) (monotone: Sign) = chain \\/ to \\/ monotone
";

#[track_caller]
fn evaluates(pairs: &[(&str, &str)]) {
    let spec = Spec::new(SPEC);
    assert_eq!(spec.diagnostics(), []);
    for &(expression, value) in pairs {
        assert_eq!(spec.eval(expression).as_deref(), Ok(value), "{expression}");
    }
}

#[test]
fn operators_bind_as_documented() {
    evaluates(&[
        ("{u, v} - {u} \\/ {w}", "{v, w}"),
        ("{u} \\/ {v} /\\ {w}", "{u}"),
        ("{u, v} /\\ {u, v} - {u}", "{v}"),
        ("{u, v, w} - {u} - {v}", "{w}"),
        ("(\\s. s \\/ {u}) {v} - {u}", "{v}"),
        ("(\\s. s \\/ pos) (neg, {u}).1", "top"),
        ("if not neg = neg and neg = pos or zero != zero then low else mid", "mid"),
        ("if (neg \\/ pos) >= zero and (neg <= top) then mid else low", "mid"),
        ("order match mid with | low -> neg | _ -> pos end bot bot", "pos"),
        ("later", "top"),
    ]);
}

#[test]
fn the_papers_symbols_mean_the_same() {
    evaluates(&[
        ("(λx. x ⊔ neg ⊓ ⊤) ⊥", "neg"),
        ("if ∅ ⊑ {u} ? mid : low", "mid"),
        ("if neg ⊒ pos ? low : if neg ≠ pos ? mid : low", "mid"),
        ("(Y λf. λs. if {u} ⊑ s then s else f (s ⊔ {u})) {w}", "{u, w}"),
        ("(Yλf.λs. s ⊔ {u}) ∅", "{u}"),
        ("match neg with | neg → pos | _ → ⊥ end", "pos"),
    ]);
}

#[test]
fn names_resolve_by_scope_and_type() {
    evaluates(&[
        ("(\\neg. neg \\/ pos) bot", "pos"),
        ("(\\neg. Sign.neg \\/ neg) bot", "neg"),
        ("Level.low \\/ high", "high"),
        ("Other.low \\/ high", "low"),
        ("low \\/ mid", "mid"),
        ("3 \\/ Const.3", "3"),
        ("N5.a \\/ c", "top"),
        ("let x = neg in let x = x \\/ pos in x", "top"),
        ("let twice h x = h (h x) in twice (\\s. s \\/ {u}) {}", "{u}"),
    ]);
}

#[test]
fn compound_lattices() {
    evaluates(&[
        ("{i: neg, _: pos}[j]", "pos"),
        ("{j: neg, i: pos}[i := zero]", "{i: zero, j: neg}"),
        ("Both.top", "({i: top, j: top}, {u, v, w})"),
        ("Mixed.bot \\/ (hi, a)", "(hi, a)"),
        ("(Pair.bot, neg).1.2", "{}"),
        ("Must.bot", "{u, v, w}"),
        ("({u, v}: Must) \\/ {v, w}", "{v}"),
        ("Flip.neg \\/ pos", "top"),
        ("if Flip.top <= neg then low else mid", "mid"),
        ("Reach.bot \\/ {_: bot}", "{i: bot, j: bot}"),
        ("Reach.bot[i := neg]", "bot"),
        ("({_: pos}: Reach)[i := neg]", "{i: neg, j: pos}"),
        ("Reach.bot[i]", "bot"),
        ("Maybe.neg /\\ pos", "Sign.bot"),
        ("unlift Maybe.bot \\/ neg", "neg"),
        ("lift Sign.bot", "Sign.bot"),
        ("Wide.bot[k3 := neg]", "{k3: neg, _: bot}"),
        (
            "match (neg, {u}), {i: neg, _: bot} with | (neg, {u}), ({_: bot} | {i: neg, j: bot}) -> mid | _, _ -> low end",
            "mid",
        ),
    ]);
}

#[test]
fn evaluation_is_eager_and_tests_short_circuit() {
    evaluates(&[
        ("if neg = neg or never neg = neg then mid else low", "mid"),
        ("if neg = pos and never neg = neg then low else mid", "mid"),
    ]);
    for endless in ["(\\x. neg) (never pos)", "let x = never pos in neg", "(fix f. \\(x: Sign). x \\/ f x) neg"] {
        assert_eq!(Spec::new(SPEC).eval(endless), Err(EvalError::NeverReturns), "{endless}");
    }
    let growing = "(fix f. \\(h: Sign -> Sign). (f (\\x. h x): Sign)) (\\x. x)";
    assert_eq!(Spec::new(SPEC).eval(growing), Err(EvalError::OutOfSteps));
}

#[test]
fn a_bad_expression_has_its_own_places() {
    for (expression, column) in [("neg \\/ nowhere", 8), ("never", 1), ("", 1), ("neg def", 5)] {
        let Err(EvalError::Invalid(problems)) = Spec::new(SPEC).eval(expression) else { panic!("{expression}") };
        assert_eq!((problems[0].line, problems[0].column), (1, column), "{expression}");
    }
}

#[test]
fn types_are_inferred() {
    let type_of = |source: &str| check(source).functions[0].type_.clone();
    assert_eq!(type_of("lattice L = flat { a } def twice h w = h (h w)"), "(L -> L) -> L -> L");
    assert_eq!(type_of(&format!("def f m s = m[k1 := s] {SPEC}")), "Wide -> Sign -> Wide");
    assert_eq!(type_of(&format!("def f s = (neg, s - {{u}}) {SPEC}")), "Vars -> Pair");
    assert_eq!(type_of(&format!("def id x = x def user = id mid {SPEC}")), "Level -> Level");
    assert_eq!(type_of("lattice P = chain { a, b } * flat { c } def f x = (top, bot)"), "P -> P");
    assert_eq!(type_of("lattice L = flat { a } def first p = p.1 def f x = first (x, a)"), "L * L -> L");
    assert_eq!(type_of("def f (x: chain { a, b }): chain { a, b } = x"), "chain { a, b } -> chain { a, b }");
}

#[test]
fn parameters_need_not_be_written() {
    let report = check("lattice L = flat { a } def f = \\x. fix g. \\y. x \\/ y def h = f a");
    assert_eq!(param(&report, "f.y").monotonicity.answer.headline, "Monotone");
    assert_eq!(param(&report, "h.arg1").extensionality.as_ref().unwrap().answer.headline, "Extensional");
}

#[test]
fn large_lattices_stay_structural() {
    let atoms: Vec<String> = (0..256).map(|it| format!("a{it}")).collect();
    let report = check(&format!(
        "lattice S = powerset {{ {0} }} lattice M = map {{ {0} }} to map {{ {0} }} to flat {{ x, y, z }}",
        atoms.join(", ")
    ));
    let expected = "115792089237316195423570985008687907853269984665640564039457584007913129639936";
    assert_eq!((report.lattices[0].size.as_deref(), report.lattices[0].height), (Some(expected), 256));
    assert_eq!((report.lattices[1].size.as_deref(), report.lattices[1].height), (None, 2 * 256 * 256));
}

#[test]
fn files_are_decoded_or_refused() {
    let text = case("papers-extensionality.lat");
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(decode(&bytes).as_ref(), Ok(&text));
    }
    let legacy = decode(b"-- ok\n-- caf\xe9").unwrap_err();
    assert_eq!((legacy.line, legacy.column, legacy.message.contains("legacy code page")), (2, 7, true));
}

#[test]
fn an_element_hidden_by_a_definition_is_printed_with_its_lattice() {
    let spec = Spec::new("lattice Sign = flat { neg, pos } def neg x = match x with | pos -> Sign.neg | _ -> x end");
    assert_eq!(spec.eval("neg pos").as_deref(), Ok("Sign.neg"));
}
