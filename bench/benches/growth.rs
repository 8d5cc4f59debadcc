//! Prints, as JSON, the mean milliseconds of a whole check at both sizes. Criterion times one input after the other,
//! and a shared host changes speed in between; here the sizes take turns, so that both meet the same changes.

use std::hint::black_box;
use std::time::Instant;

use warren_bench::{SHAPES, SIZES, repeats, spec};
use warren_core::Spec;

const TURNS: u32 = 100;

fn main() {
    let times: serde_json::Value = SHAPES.into_iter().map(|shape| (shape, by_turns(shape))).collect();
    println!("{times}");
}

fn by_turns(shape: &str) -> [f64; 2] {
    let (sources, mut means) = (SIZES.map(|size| spec(shape, size)), [0.0; 2]);
    for _ in 0..TURNS {
        for ((source, size), mean) in sources.iter().zip(SIZES).zip(&mut means) {
            let check = || drop(black_box(Spec::new(source).report()));
            let repeats = repeats(size);
            // The small spec is not to pay for the cache and the heap that the large one leaves behind.
            if repeats > 1 {
                check();
            }
            let start = Instant::now();
            (0..repeats).for_each(|_| check());
            *mean += start.elapsed().as_secs_f64() * 1e3 / f64::from(repeats * TURNS);
        }
    }
    means
}
