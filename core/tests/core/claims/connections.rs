//! "Sound" and "best", of concrete operators that need not be monotone and need not return.

use warren_core::Spec;

use super::Tally;
use crate::iteration::run;
use crate::random::brute_force::Truth;
use crate::random::{seeds, tables};
use crate::{check, table};

#[test]
fn sound_covers_every_concrete_call_that_returns() {
    let (mut tally, mut hidden_faults) = (Tally::default(), 0);
    for seed in seeds(1500) {
        let model = tables::model(seed);
        let (id, arity, truth) = (model.defs[0].result, model.defs[0].params.len(), Truth::of(&model, 0).unwrap());
        let (lattice, limit) =
            (&model.lattices[id], fastrand::Rng::with_seed(!seed).usize(..model.lattices[id].size()));
        // Two abstract values: `lo` means `limit`, and `hi` means ⊤. The abstract operator is α ∘ f ∘ γ.
        let (meanings, names) = ([limit, lattice.top()], ["lo", "hi"]);
        let (mut rows, mut is_sound) = (String::new(), true);
        for input in (0..1 << arity).map(|bits| (0..arity).map(|at| bits >> at & 1).collect::<Vec<usize>>()) {
            let meant: Vec<usize> = input.iter().map(|&it| meanings[it]).collect();
            let result = usize::from(truth.result(&meant).is_none_or(|it| !lattice.leq(it, limit)));
            let covered = truth.calls.iter().filter(|(it, _)| it.iter().zip(&meant).all(|(&c, &m)| lattice.leq(c, m)));
            is_sound &= covered.filter_map(|it| it.1).all(|it| lattice.leq(it, meanings[result]));
            rows += &format!(
                "| {} -> {} ",
                input.iter().map(|&it| names[it]).collect::<Vec<_>>().join(", "),
                names[result]
            );
        }
        let source = format!(
            "{model}lattice A = chain {{ lo, hi }}
             def meaning (a: A): L{id} = if a = lo then {} else top
             def g {}: A = match {} with {rows}end
             galois it: L{id} -> A with gamma = meaning; operator = f0 by g end
             assert sound it",
            lattice.literal(limit),
            ["(a: A)", "(b: A)"][..arity].join(" "),
            ["a", "b"][..arity].join(", ")
        );
        let verdict = check(&source).assertions.remove(0);
        assert_eq!(tally.says(&verdict.sentence, "is sound for"), verdict.holds == Some(true), "{verdict:?}");
        assert!(is_sound || verdict.holds != Some(true), "{source}");
        hidden_faults += usize::from(tally.says(&verdict.sentence, "only if every call returns") && !is_sound);
    }
    tally.met_each(20);
    assert!(hidden_faults >= 3, "{hidden_faults}");
}

#[test]
fn the_table_of_the_best_abstraction_says_when_it_may_not_be_one() {
    let notes = |body: &str| {
        let spec = Spec::new(&format!(
            "lattice C = chain {{ a, b }}\ndef same (c: C): C = c\ndef f (c: C): C = {body}
             galois it: C -> C with alpha = same; operator = f end"
        ));
        table(&run(&spec, "galois it"), "The best abstraction of f").notes.clone()
    };
    assert!(notes("c").is_empty() && notes("if c = a then b else a")[0].contains("not shown to be one"));
}
