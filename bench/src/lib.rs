//! The inputs of the benchmarks.

use fastrand::Rng;

pub const SIZES: [usize; 2] = [1_000, 10_000];
pub const SHAPES: [&str; 4] = ["definitions", "lets", "joins", "rows"];

/// How often an input of this size is repeated, so that a sample is as long as one of the largest. A median of short
/// samples would leave out the host's pauses, which every long sample contains.
pub fn repeats(size: usize) -> u32 {
    (SIZES[1] / size) as u32
}

const LATTICE: &str = "lattice L = chain { lo, mid, hi }\n";

fn each(range: std::ops::Range<usize>, text: impl FnMut(usize) -> String) -> String {
    range.map(text).collect()
}

/// A spec that grows in one way.
pub fn spec(shape: &str, size: usize) -> String {
    match shape {
        "definitions" => {
            let later = each(1..size, |it| format!("def f{it} (x: L): L = f{} x \\/ mid\n", it - 1));
            format!("{LATTICE}def f0 (x: L): L = x\n{later}")
        }
        "lets" => {
            let lets = each(1..size, |it| format!("  let y{it} = y{} \\/ mid in\n", it - 1));
            format!("{LATTICE}def f (x: L): L =\n  let y0 = x in\n{lets}  y{}\n", size - 1)
        }
        "joins" => {
            let terms = each(1..size, |it| if it % 2 == 0 { "\n  \\/ (x /\\ mid)" } else { "\n  \\/ x" }.to_owned());
            format!("{LATTICE}def f (x: L): L = x{terms}\n")
        }
        "rows" => {
            let rows = each(0..size, |it| format!("  | e{it} -> e{}\n", (it + 1).min(size - 1)));
            format!(
                "lattice L = chain {{ e0{} }}\ndef f (x: L): L = match x with\n{rows}end\n",
                each(1..size, |it| format!(", e{it}"))
            )
        }
        _ => unreachable!("one of `SHAPES`"),
    }
}

/// A cube of 10 × 10 × 10 elements, written out as an `order`.
pub fn order() -> String {
    let rows = each(0..1000, |it| {
        let above = [1, 10, 100].into_iter().filter(|step| it / step % 10 < 9);
        above.map(|step| format!("  e{it} < e{}\n", it + step)).collect()
    });
    format!("lattice Cube = order {{\n{rows}}}\n")
}

/// A WHILE program over 100 variables, in groups of ten blocks that each have a loop around a branch.
pub fn program(blocks: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let mut variable = || format!("v{}", rng.usize(..100));
    let groups = (0..blocks / 10).map(|_| {
        let [a, b, c, d, e, f, g, h] = [(); 8].map(|()| format!("{} := {} + {}", variable(), variable(), variable()));
        format!("{a}; {b}; while {} > 0 do ({c}; if {} < 9 then ({d}; {e}) else {f}; {g}); {h}", variable(), variable())
    });
    groups.collect::<Vec<_>>().join(";\n")
}

/// A loop with a counter and accumulators, which it adds up at the end.
pub fn accumulator(params: usize) -> String {
    let (names, added) = (each(1..params, |it| format!(" a{it}")), each(1..params, |it| format!(" (a{it} + n)")));
    format!("f n{names} = if n == 0 then 0{} else f (n - 1){added}", each(1..params, |it| format!(" + a{it}")))
}

/// So that no benchmark times an error message.
#[cfg(test)]
mod tests {
    use warren_core::Property::Monotonicity;
    use warren_core::lazy::Lazy;
    use warren_core::run::{Kind, Request};
    use warren_core::stages::Typed;
    use warren_core::{ANALYSES, Spec, Token};

    use super::*;

    #[test]
    fn each_spec_is_well_formed_and_decided() {
        for shape in SHAPES {
            let report = Spec::new(&spec(shape, SIZES[0])).report();
            assert_eq!(report.diagnostics, [], "{shape}");
            let answer = &report.functions.last().unwrap().params[0].monotonicity.answer;
            assert_eq!((answer.paper, answer.actual), (Token::Plus, Some(Token::Plus)), "{shape}");
        }
    }

    #[test]
    fn the_baseline_gives_the_same_tokens() {
        for shape in ["definitions", "lets", "joins"] {
            let typed = Typed::new(&spec(shape, 100));
            assert_eq!(typed.tokens_by_dense_tables(), typed.tokens(&[Monotonicity]), "{shape}");
        }
    }

    #[test]
    fn the_other_inputs_are_what_they_claim() {
        assert_eq!(Spec::new(&order()).report().lattices[0].size.as_deref(), Some("1000"));
        let live = Spec::with_program(ANALYSES[0].1, &program(100));
        assert_eq!(live.analyse(&Request::new(Kind::Analyse, "live_variables")).unwrap().labels.len(), 100);
        let strictness = Lazy::new(&accumulator(8)).unwrap().analyse(&Request::new(Kind::Strictness, "program"));
        assert_eq!(strictness.unwrap().functions[0].strict.len(), 8);
    }
}
