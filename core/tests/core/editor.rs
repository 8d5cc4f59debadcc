//! What the editor is told: colours, completions, hovers, and changes made on a diagram.

use warren_core::Spec;
use warren_core::editor::{OrderChange, change_order, complete, highlight, is_order};

use crate::random::generate::{Constructs, model};
use crate::random::seeds;

const SPEC: &str = "lattice Sign = flat { neg, zero, pos }
lattice Vars = powerset { u, v }
lattice State = map { i, j } to Sign
def negate (sign: Sign): Sign = let near = sign ⊔ neg in near
";

#[test]
fn colours_follow_what_a_word_is_where_it_stands() {
    let text = "lattice L = dual chain { a } -- é\ndef chain (flat: L) = λy. flat ⊔ a ⊔ ⊥ $\nassert not monotone chain";
    let pieces: Vec<String> =
        highlight(text).into_iter().map(|(span, class)| format!("{}:{class:?}", &text[span.range()])).collect();
    let expected = "lattice:Keyword L:Lattice =:Operator dual:Keyword chain:Keyword a:Constant -- é:Comment def:Keyword \
        chain:Definition flat:Variable L:Lattice =:Operator λ:Operator y:Variable flat:Variable ⊔:Operator a:Constant \
        ⊔:Operator ⊥:Constant assert:Keyword not:Keyword monotone:Keyword chain:Definition";
    assert_eq!(pieces.join(" "), expected);
}

#[test]
fn completions_fit_the_place() {
    let expected = [
        ("def f (next: Sign) = ne", "next neg negate"),
        ("def f (x: S", "Sign State"),
        ("def f x = Sign.", "neg zero pos bot top"),
        ("def f x = \\y. ze", "zero"),
        ("def f x = {u, ", "u v i j"),
        ("def f m = m[j", "j"),
        ("def f (ne", ""),
        ("def f x = let ne", ""),
        ("def f x = x -- ne", ""),
        ("def f x =\nne", "neg negate"),
        ("lattice M = po", "powerset"),
        ("lattice M = flat { ne", ""),
        ("assert not mo", "monotone"),
        ("assert monotone neg", "neg negate"),
        ("la", "lattice"),
    ];
    for (typed, words) in expected {
        let text = format!("{SPEC}{typed}");
        let found = complete(&text, text.len());
        assert_eq!(found.items.iter().map(|it| &*it.text).collect::<Vec<_>>().join(" "), words, "{typed}");
        assert!(found.items.iter().all(|it| it.text.starts_with(&text[found.span.range()])));
    }
}

#[test]
fn every_keyword_that_is_completed_says_what_it_does() {
    let offered = |text: &str| complete(text, text.len()).items;
    for place in ["", "lattice L = ", "assert ", "def f x = "] {
        let items = offered(place);
        assert!(items.len() >= 6 && items.iter().all(|it| it.detail != "keyword"), "{items:?}");
    }
    assert_eq!(offered("def f x = mat")[0].detail, "takes the first row that fits a value");
    assert_ne!(offered("assert no")[0].detail, offered("def f x = if no")[0].detail);
}

#[test]
fn hovering_gives_a_type_and_tokens() {
    let spec = Spec::new(SPEC);
    spec.report();
    let at = |needle: &str| {
        spec.hover(SPEC.find(needle).unwrap()).map(|it| format!("{} | {}", it.title, it.lines.join(" ")))
    };
    let verdicts = "In `sign`: Monotone (paper `+`, extended `+`, actual `+`). In `sign`: Extensional (paper `+`, extended `+`, actual `+`).";
    assert_eq!(at("negate").unwrap(), format!("negate : Sign -> Sign | {verdicts}"));
    assert_eq!(at("sign ⊔").unwrap(), format!("sign : Sign | {verdicts}"));
    assert_eq!(at("sign:"), at("sign ⊔"));
    assert_eq!(at("⊔").unwrap(), "sign ⊔ neg : Sign | By the paper's rules it moves as `{sign ↦ +}`.");
    assert_eq!(at("near").unwrap(), "near : Sign | By the paper's rules it moves as `{sign ↦ +}`.");
    assert_eq!(at("Vars").unwrap(), "lattice Vars | 4 elements, height 2, distributive.");
    assert_eq!((at("def"), at("): Sign")), (None, None));
}

#[test]
fn any_place_in_any_text_can_be_asked_about() {
    for seed in seeds(20) {
        let whole = model(seed, Constructs::All).to_string() + "assert f0 = f0 -- ⊑";
        let text: String = whole.chars().skip(seed as usize * 3).collect();
        let spec = Spec::new(&text);
        assert!(highlight(&text).windows(2).all(|pair| pair[0].0.end <= pair[1].0.start));
        for offset in (0..text.len() + 2).step_by(7) {
            assert!(complete(&text, offset).items.is_empty() || text.is_char_boundary(offset));
            assert!(spec.hover(offset).is_none_or(|it| it.span.range().contains(&offset)));
        }
    }
}

fn changed(text: &str, change: OrderChange) -> Result<String, String> {
    let edit = change_order(text, "L", &change)?;
    Ok([&text[..edit.span.range().start], &edit.text, &text[edit.span.range().end..]].concat())
}

#[test]
fn the_text_follows_the_diagram() {
    use OrderChange::*;
    let start = "lattice L = order { bot < a, b < top } -- kept";
    let after = |change| {
        changed(start, change).map(|it| it["lattice L = order ".len()..it.len() - " -- kept".len()].to_owned())
    };
    let name = str::to_owned;
    assert_eq!(after(AddElement(name("c"))).unwrap(), "{ bot < a, b, c < top }");
    assert_eq!(after(AddEdge(name("a"), name("b"))).unwrap(), "{ bot < a < b < top }");
    assert_eq!(after(RemoveElement(name("a"))).unwrap(), "{ bot < b < top }");
    assert_eq!(after(RemoveElement(name("top"))).unwrap(), "{ bot < a, b }");
    assert_eq!(after(RemoveEdge(name("top"), name("a"))).unwrap(), "{ bot < a, b; b < top }");
    let refused = [
        AddElement(name("a")),
        AddElement(name("if")),
        AddElement(name("x }")),
        AddElement(name("")),
        AddEdge(name("top"), name("a")),
        AddEdge(name("bot"), name("top")),
        AddEdge(name("a"), name("a")),
        RemoveEdge(name("a"), name("b")),
        RemoveElement(name("z")),
    ];
    refused.into_iter().for_each(|change| assert!(after(change.clone()).is_err(), "{change:?}"));

    let commented = "lattice L = order {\n  a < b -- why\n  b < c < a\n}";
    assert_eq!(
        changed(commented, RemoveEdge(name("a"), name("c"))).unwrap(),
        "lattice L = order {\n  -- why\n  a < b < c\n}"
    );
    assert_eq!(
        changed("lattice L = order { a, b }", AddElement(name("top"))).unwrap(),
        "lattice L = order { a, b < top }"
    );
    assert!(is_order(commented, "L") && !is_order("lattice L = chain { a }", "L"));
}

/// The order as drawn: each pair of distinct names in order.
fn strict_order(text: &str) -> Vec<(String, String)> {
    let panel = Spec::new(text).lattice_diagram("L").unwrap().panels.remove(0);
    let above =
        |low: usize| panel.pair(low, low).unwrap().up_sets[0].clone().into_iter().filter(move |&high| high != low);
    let name = |node: usize| panel.nodes[node].value.clone();
    let mut pairs: Vec<_> = (0..panel.nodes.len())
        .flat_map(|low| above(low).map(move |high| (low, high)))
        .map(|(a, b)| (name(a), name(b)))
        .collect();
    pairs.sort();
    pairs
}

#[test]
fn removing_an_element_keeps_the_order_of_the_rest() {
    for seed in seeds(100) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let pairs =
            (0..6).flat_map(|high| (0..high).map(move |low| format!("p{low} < p{high}"))).filter(|_| rng.u8(..3) == 0);
        let text = format!("lattice L = order {{ p0, p1, p2, p3, p4, p5; {} }}", pairs.collect::<Vec<_>>().join("; "));
        let mut expected = strict_order(&text);
        expected.retain(|(low, high)| low != "p3" && high != "p3");
        assert_eq!(
            strict_order(&changed(&text, OrderChange::RemoveElement("p3".to_owned())).unwrap()),
            expected,
            "{text}"
        );
    }
}
