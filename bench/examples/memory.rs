//! Prints each spec of the benchmarks, with the most heap that checking it takes, as JSON.
//!
//! Counting allocations slows them, so this is apart from the timings.

use peak_alloc::PeakAlloc;
use serde_json::json;
use warren_bench::{SHAPES, SIZES, repeats, spec};
use warren_core::Spec;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    let measure = |shape, size| {
        let (source, before) = (spec(shape, size), HEAP.current_usage());
        HEAP.reset_peak_usage();
        Spec::new(&source).report();
        let bytes = HEAP.peak_usage() - before;
        json!({ "shape": shape, "size": size, "repeats": repeats(size), "bytes": bytes, "source": source })
    };
    println!("{}", json!(SHAPES.map(|shape| SIZES.map(|size| measure(shape, size)))));
}
