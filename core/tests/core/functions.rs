//! Function lattices, `lfp`, admission and irreducible elements.

use std::collections::BTreeSet;

use warren_core::diagram::Panel;
use warren_core::run::{Ending, Exhibit, Kind, Request};
use warren_core::{EvalError, Spec, Token};

use crate::errors::said_of;
use crate::random::generate::{Constructs, model};
use crate::random::seeds;
use crate::{answers, check, on_small_stack, param};

const LATTICES: &str = "lattice Two = chain { 0, 1 }
lattice Sign = flat { neg, zero, pos }
lattice Fun = [Sign -> Sign]
def negate (s: Sign): Sign = match s with | neg -> pos | pos -> neg | _ -> s end
def flip (s: Sign): Sign = if s = bot then top else bot
";

fn spec(rest: &str) -> Spec {
    let spec = Spec::new(&format!("{LATTICES}{rest}"));
    assert_eq!(spec.diagnostics(), [], "{rest}");
    spec
}

fn size(lattice: &str) -> Option<String> {
    let source = format!("lattice B = chain {{ 0, 1 }}\nlattice Four = chain {{ a, b, c, d }}\nlattice F = {lattice}");
    check(&source).lattices.remove(2).size
}

#[test]
fn sizes_are_the_known_ones() {
    for (factors, dedekind) in ["3", "6", "20", "168", "7581"].into_iter().enumerate() {
        assert_eq!(size(&format!("[{} -> B]", vec!["B"; factors + 1].join(" * "))).unwrap(), dedekind);
    }
    for lattice in
        ["[Four -> [Four -> Four]]", "[Four -> Four -> Four]", "[Four * Four -> Four]", "dual [Four * Four -> Four]"]
    {
        assert_eq!(size(lattice).unwrap(), "24696");
    }
    assert_eq!(size(&format!("[{} -> B]", ["B"; 12].join(" * "))), None);
}

#[test]
fn tables_are_applied_joined_and_printed() {
    let spec = spec(
        "def twice h (s: Sign): Sign = h (h s)
         def both (s: Sign) (t: Sign) = s \\/ t
         def known: Fun = negate
         def lifted: lift Fun = [_ -> pos]
         def at_zero (f: Fun) = f zero",
    );
    for (expression, value) in [
        ("known", "[bot -> bot, neg -> pos, zero -> zero, pos -> neg, top -> top]"),
        ("known neg", "pos"),
        ("known \\/ (\\s. s)", "[bot -> bot, zero -> zero, _ -> top]"),
        ("twice known neg", "neg"),
        ("at_zero [(zero | top) -> pos, _ -> bot,]", "pos"),
        ("at_zero (both neg)", "top"),
        ("at_zero (fix f. \\s. if s = top then top else f top)", "top"),
        ("(both: [Sign -> Fun]) neg bot", "neg"),
        ("(twice: [Fun -> Fun]) negate pos", "pos"),
        ("(\\(s: Sign). [0 -> s, 1 -> s \\/ pos]) neg", "[0 -> neg, 1 -> top]"),
        ("lifted bot", "pos"),
        ("(bot: lift Fun) top", "bot"),
        ("([[0 -> 0, 1 -> 0] -> neg, _ -> top]: [[Two -> Two] -> Sign]) bot", "neg"),
        ("([0 -> [0, 1], 1 -> [-3, 5]]: [Two -> intervals]) 1", "[-3, 5]"),
        ("match known with | [_ -> bot] -> neg | _ -> pos end", "pos"),
    ] {
        assert_eq!(spec.eval(expression).as_deref(), Ok(value), "{expression}");
    }
}

#[test]
fn lfp_is_the_least_fixed_point() {
    let spec = spec(
        "def step (f: Fun): Fun = \\s. s \\/ f (negate s)
         def curried (f: Fun) (s: Sign) = s \\/ f (negate s)
         def plain f (s: Sign): Sign = s \\/ f (negate s)
         def grow (s: Sign) = lfp \\t. s \\/ negate t
         def least (f: Fun) = lfp f
         assert lfp step = lfp curried and lfp step = lfp plain",
    );
    for (expression, value) in [
        ("lfp step", "[bot -> bot, zero -> zero, _ -> top]"),
        ("lfp (\\f s. s \\/ f (negate s)) pos", "top"),
        ("grow zero", "zero"),
        ("least [_ -> neg]", "neg"),
        ("lfp (\\(n: flat integers). 1 \\/ n * 1)", "1"),
    ] {
        assert_eq!(spec.eval(expression).as_deref(), Ok(value), "{expression}");
    }
    let report = spec.report();
    assert!(report.assertions.iter().all(|it| it.holds == Some(true)));
    for path in ["step.f", "grow.s", "least.f"] {
        let answer = &param(&report, path).monotonicity.answer;
        assert_eq!((answer.paper, answer.actual), (Token::Plus, Some(Token::Plus)), "{path}");
    }
    assert!(matches!(spec.eval("lfp flip"), Err(EvalError::Invalid(_))));
    let run = spec.run(&Request::new(Kind::Iterate, "step")).unwrap();
    assert_eq!(run.ending, Ending::Done);
    assert!(run.summary[0].contains("[bot -> bot, zero -> zero, _ -> top]"), "{:?}", run.summary);
}

#[test]
fn lfp_is_free_to_be_taken() {
    assert_eq!(spec("def lfp (s: Sign) = negate s").eval("lfp neg").unwrap(), "pos");
    assert_eq!(spec("def f lfp = negate (lfp neg)").eval("f negate").unwrap(), "neg");
    assert_eq!(spec("lattice Kind = flat { lfp, gfp }").eval("lfp \\/ gfp").unwrap(), "top");
}

#[test]
fn an_exact_verdict_admits_a_function() {
    // The two flips cancel, but no rule looks inside a `fix`.
    let body = "let h = \\t. (fix g. \\u. flip u) t in (\\s. h (h s) \\/ y: Fun)";
    let spec = spec(&format!("def f (y: Sign) = {body}"));
    assert_eq!(spec.eval("f neg").unwrap(), "[bot -> neg, _ -> top]");
}

#[test]
fn a_call_that_never_returns_leaves_no_table() {
    let spec = spec("def stuck (s: Sign): Sign = stuck s\ndef again (s: Sign): Fun = \\t. again s t");
    for expression in ["(stuck: Fun)", "lfp stuck", "again neg"] {
        assert_eq!(spec.eval(expression), Err(EvalError::NeverReturns));
    }
}

#[test]
fn errors() {
    let wide = "lattice A = powerset { a, b, c, d, e, f }\nlattice Huge = [[A -> A] -> [A -> A]]";
    let said = said_of(
        LATTICES,
        &[
            "def t: Fun = [bot -> top, _ -> neg]",
            "def t: Fun = [bot -> bot, neg -> pos]",
            "def t: Fun = [bot -> bot, _ -> top, neg -> pos]",
            "def t: Fun = [bot -> bot; _ -> top]",
            "def t: Sign = [_ -> top]",
            "lattice Other = [Two -> Two]\ndef t = [_ -> top]",
            "def t: Fun = flip\ndef user = t neg\ndef other = negate neg",
            "def t (y: Sign): Fun = \\s. if s <= y then pos else neg",
            "def t (y: Sign): Fun = [bot -> y, _ -> pos]",
            "def t (y: Sign): Fun = if y = bot then \\s. if y = bot then s else flip s else bot",
            "def t = lfp flip",
            "def t: Fun = lfp (\\f s. flip (f s))",
            "def t: Fun = lfp (\\f s. f s \\/ flip s)",
            "def least (h: Sign -> Sign) = lfp h",
            "def t (y: Sign): Fun = \\s. if s = top then t y s else negate s",
            "def t = lfp (\\(n: intervals). 0 \\/ n + 1)",
            "def t = lfp (\\(n: flat integers). if n * n = 1522756 then 1 else bot)",
            "def t = lfp (\\(s: Sign). Two.top)",
            "def t = negate lfp",
            "def t: Fun = \\(b: Two). b",
            "def t (f: Fun) = f Two.top",
            "lattice F = [intervals -> Two]",
            "lattice F = [Two]",
            "lattice F = [Two -> Two",
            wide,
        ],
    );
    insta::assert_snapshot!(said);
}

fn marked(panel: &Panel, letter: char) -> BTreeSet<&str> {
    let has_mark = panel.nodes.iter().filter(|node| node.marks.iter().any(|it| it.text.contains(letter)));
    has_mark.map(|node| node.label.as_str()).collect()
}

/// Hunt's Figure 5.2.
#[test]
fn the_functions_of_two_bits_are_a_diamond_with_two_tails() {
    let diagram = spec("lattice F = [Two * Two -> Two]").irreducibles_diagram("F").unwrap();
    let panel = &diagram.panels[0];
    let label = |node: usize| panel.nodes[node].label.as_str();
    let edges: BTreeSet<String> =
        panel.edges.iter().map(|it| format!("{}{}", label(it.lower), label(it.upper))).collect();
    let expected = ["[0000][0001]", "[0001][0011]", "[0001][0101]", "[0011][0111]", "[0101][0111]", "[0111][1111]"];
    assert_eq!(edges, expected.map(String::from).into());
    assert_eq!(panel.nodes.iter().map(|it| it.y.to_bits()).collect::<BTreeSet<_>>().len(), 5);
    assert_eq!(marked(panel, 'J'), ["[0001]", "[0011]", "[0101]", "[1111]"].into());
    assert_eq!(marked(panel, 'M'), ["[0000]", "[0011]", "[0101]", "[0111]"].into());
}

#[test]
fn irreducibles_are_stepped_through_or_counted() {
    let spec = spec("lattice Big = [Sign * Sign * Sign -> Sign]\nlattice Range = intervals");
    let offered: Vec<_> = spec.runs().into_iter().filter(|it| it.request.kind == Kind::Irreducibles).collect();
    assert_eq!(offered.iter().map(|it| &*it.request.name).collect::<Vec<_>>(), ["Two", "Sign", "Fun", "Big"]);
    let run = spec.run(&offered[1].request).unwrap();
    assert_eq!(run.summary[0], "`Sign` has 3 join-irreducible elements and 3 meet-irreducible elements.");
    assert_eq!(run.steps[4].sentence, "`top` is the join of `neg`, `zero` and `pos`.");
    assert!(matches!(run.exhibits[0], Exhibit::Drawing(_)));
    let run = spec.run(&offered[1].request.clone().with("as", "meets")).unwrap();
    assert_eq!(run.steps[4].sentence, "`bot` is the meet of `neg`, `zero` and `pos`.");
    assert!(spec.run(&offered[3].request).unwrap().summary[0].contains("375 join-irreducible"));
    assert!(spec.irreducibles_diagram("Big").unwrap().notes[0].contains("not marked"));
    assert!(
        spec.irreducibles_diagram("Range").is_none() && spec.run(&Request::new(Kind::Irreducibles, "Range")).is_err()
    );
}

#[test]
fn random_specs_are_explained_fixed_and_drawn() {
    let mut fixes = 0;
    for seed in seeds(40) {
        let model = model(seed, Constructs::Functions);
        let (source, spec) = (model.to_string(), Spec::new(&model.to_string()));
        for (question, _) in answers(&spec.report()) {
            fixes += spec.explanation(&question).unwrap().fixes.len();
            assert!(spec.algorithm(&question).is_some(), "{source}");
            assert!(spec.function_diagram(&question).is_none_or(|it| !it.panels.is_empty()));
        }
        let mut hovers = (0..source.len()).step_by(23).filter_map(|offset| Some((offset, spec.hover(offset)?)));
        assert!(
            hovers.all(|(offset, it)| it.span.range().contains(&offset) && !it.title.starts_with("arg")),
            "{source}"
        );
        for (index, lattice) in model.lattices.iter().enumerate() {
            let name = format!("L{index}");
            assert_eq!(spec.lattice_diagram(&name).unwrap().panels[0].nodes.len(), lattice.size(), "{source}");
            assert_eq!(spec.run(&Request::new(Kind::Irreducibles, name)).unwrap().steps.len(), lattice.size());
        }
    }
    assert!(fixes > 50, "{fixes}");
}

#[test]
fn deep_tables_and_fixed_points_fit_a_small_stack() {
    on_small_stack(|| {
        for (open, close, depth) in [("lfp \\(x: Two). ", "", 190), ("([_ -> ", "]: [Two -> Two]) 0", 95)] {
            let nest = |depth| format!("{}Two.top{}", open.repeat(depth), close.repeat(depth));
            assert_eq!(spec(&format!("def deep = {}", nest(depth))).eval("deep").unwrap(), "1");
            assert!(Spec::new(&format!("{LATTICES}def deep = {}", nest(5000))).rule_report().has_errors());
        }
        for (start, open) in [("def f = ", "[_ -> "), ("def f = ", "["), ("lattice F = ", "[Two -> ")] {
            assert!(
                Spec::new(&format!("{LATTICES}{start}{}Two -> Two{}", open.repeat(300), "]".repeat(300)))
                    .rule_report()
                    .has_errors()
            );
        }
    });
}
