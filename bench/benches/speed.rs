//! Native timings. `bench/speed.js` puts them into tables, by these names.

use std::time::Duration;

use criterion::{Criterion, SamplingMode};
use warren_bench::{SHAPES, SIZES, accumulator, order, program, spec};
use warren_core::Property::{Extensionality, Monotonicity};
use warren_core::lazy::Lazy;
use warren_core::run::{Kind, Request};
use warren_core::stages::{self, Typed};
use warren_core::{ANALYSES, Spec};

fn main() {
    let criterion = Criterion::default().sample_size(10).nresamples(2000).warm_up_time(Duration::from_millis(100));
    let criterion = &mut criterion.measurement_time(Duration::from_millis(400)).configure_from_args();
    for (shape, size) in SHAPES.into_iter().flat_map(|shape| SIZES.map(|size| (shape, size))) {
        let (source, name) = (spec(shape, size), |stage| format!("{shape}-{size}-{stage}"));
        let typed = Typed::new(&source);
        time(criterion, &name("parse"), || stages::parse(&source));
        time(criterion, &name("paper"), || typed.tokens(&[Monotonicity, Extensionality]));
        time(criterion, &name("extended"), || typed.apply_all_rules());
        time(criterion, &name("spec"), || Spec::new(&source));
        time(criterion, &name("report"), || Spec::new(&source).report());
        if shape != "rows" {
            time(criterion, &name("sparse"), || typed.tokens(&[Monotonicity]));
            let expected = typed.tokens(&[Monotonicity]);
            time(criterion, &name("dense"), || assert_eq!(typed.tokens_by_dense_tables(), expected));
        }
    }
    let cube = order();
    time(criterion, "order", || assert_eq!(Spec::new(&cube).report().lattices[0].height, 27));
    for blocks in SIZES {
        let (text, request) = (program(blocks), Request::new(Kind::Analyse, "live_variables"));
        let analyse = || Spec::with_program(ANALYSES[0].1, &text).analyse(&request).expect("it is bundled");
        time(criterion, &format!("live-{blocks}"), || assert_eq!(analyse().labels.len(), blocks));
    }
    for (params, method) in (4..=20).step_by(4).flat_map(|params| ["mycroft", "table"].map(|it| (params, it))) {
        let text = accumulator(params);
        let request = Request::new(Kind::Strictness, "program").with("method", method).with("budget", "100");
        let analyse = || Lazy::new(&text).and_then(|it| it.analyse(&request)).expect("it is well formed");
        time(criterion, &format!("{method}-{params}"), || assert_eq!(analyse().functions[0].strict.len(), params));
    }
}

fn time<T>(criterion: &mut Criterion, name: &str, mut work: impl FnMut() -> T) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).bench_function("time", |bencher| bencher.iter(&mut work));
    group.finish();
}
