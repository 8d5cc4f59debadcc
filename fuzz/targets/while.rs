#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| warren_fuzz::program::check(text));
