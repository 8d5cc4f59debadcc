//! Any text as a lazy program, under one interpretation and method.

use warren_core::lazy::Lazy;

const SETTINGS: [(&str, &str); 7] = [
    ("method", "mycroft"),
    ("method", "table"),
    ("method", "kappa=2"),
    ("interpretation", "lists"),
    ("interpretation", "constancy"),
    ("interpretation", "head"),
    ("bounds", "all"),
];

pub fn check(text: &str) {
    match Lazy::new(text) {
        Err(error) => assert!(text.get(error.span.range()).is_some()),
        Ok(lazy) => {
            let (key, value) = SETTINGS[text.len() % SETTINGS.len()];
            for offer in lazy.runs().into_iter().take(2) {
                lazy.run(&offer.request.with(key, value)).expect("what is offered runs");
            }
        }
    }
}
