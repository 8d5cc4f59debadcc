//! Native timings. `bench/speed.js` puts them into tables, by these names.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use warren_bench::{SHAPES, SIZES, accumulator, order, program, repeats, spec};
use warren_core::Property::{Extensionality, Monotonicity};
use warren_core::lazy::Lazy;
use warren_core::run::{Kind, Request};
use warren_core::stages::{self, Typed};
use warren_core::{ANALYSES, Spec};

fn main() {
    let criterion = Criterion::default().sample_size(10).nresamples(2000).warm_up_time(Duration::from_millis(100));
    let criterion = &mut criterion.measurement_time(Duration::from_millis(400)).configure_from_args();
    for shape in SHAPES {
        let specs = SIZES.map(|size| spec(shape, size)).map(|source| (Typed::new(&source), source));
        let mut stage = |stage: &str, work: &dyn Fn(&Typed, &str)| {
            for (size, (typed, source)) in SIZES.into_iter().zip(&specs) {
                time_evenly(criterion, &format!("{shape}-{size}-{stage}"), size, || work(typed, source));
            }
        };
        stage("parse", &|_, source| _ = black_box(stages::parse(source)));
        stage("paper", &|typed, _| _ = black_box(typed.tokens(&[Monotonicity, Extensionality])));
        stage("extended", &|typed, _| _ = black_box(typed.apply_all_rules()));
        stage("spec", &|_, source| _ = black_box(Spec::new(source)));
        if shape != "rows" {
            stage("sparse", &|typed, _| _ = black_box(typed.tokens(&[Monotonicity])));
            stage("dense", &|typed, _| _ = black_box(typed.tokens_by_dense_tables()));
        }
    }
    let cube = order();
    time(criterion, "order", || assert_eq!(Spec::new(&cube).report().lattices[0].height, 27));
    for blocks in SIZES {
        let (text, request) = (program(blocks), Request::new(Kind::Analyse, "live_variables"));
        let analyse = || Spec::with_program(ANALYSES[0].1, &text).analyse(&request).expect("it is bundled");
        time_evenly(criterion, &format!("live-{blocks}"), blocks, || assert_eq!(analyse().labels.len(), blocks));
    }
    for (params, method) in (4..=20).step_by(4).flat_map(|params| ["mycroft", "table"].map(|it| (params, it))) {
        let text = accumulator(params);
        let request = Request::new(Kind::Strictness, "program").with("method", method).with("budget", "100");
        let analyse = || Lazy::new(&text).and_then(|it| it.analyse(&request)).expect("it is well formed");
        time(criterion, &format!("{method}-{params}"), || assert_eq!(analyse().functions[0].strict.len(), params));
    }
}

fn time(criterion: &mut Criterion, name: &str, work: impl Fn()) {
    time_evenly(criterion, name, SIZES[1], work);
}

fn time_evenly(criterion: &mut Criterion, name: &str, size: usize, work: impl Fn()) {
    let repeats = repeats(size);
    let sample = |iterations: u64| {
        let start = Instant::now();
        (0..iterations * u64::from(repeats)).for_each(|_| work());
        start.elapsed() / repeats
    };
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).bench_function("time", |bencher| bencher.iter_custom(sample));
    group.finish();
}
