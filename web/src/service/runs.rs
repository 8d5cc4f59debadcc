//! Runs, of the spec or of a program.

use warren_core::run::{Request, Run};
use warren_core::{Diagnostic, Spec};

use crate::protocol::RunOutcome;

/// With `is_early`, `None` if the run would have to wait for all the exact verdicts.
#[inline(never)] // An entry in web/split/parts.js.
pub fn of_spec(spec: &Spec, request: &Request, is_early: bool) -> Option<RunOutcome> {
    let must_wait = is_early && spec.run_needs_every_verdict(request);
    (!must_wait).then(|| leniently(request, &|it| spec.run(it)))
}

/// An edit can take away what a setting names. Then that one is dropped or, if that is not enough, all are.
pub fn leniently(wanted: &Request, attempt: &dyn Fn(&Request) -> Result<Run, Diagnostic>) -> RunOutcome {
    let but_for = |key| {
        let mut request = wanted.clone();
        request.settings.remove(key);
        request
    };
    if !wanted.settings.is_empty() {
        for request in std::iter::once(wanted.clone()).chain(wanted.settings.keys().map(but_for)) {
            if let Ok(run) = attempt(&request) {
                return (request, Ok(run));
            }
        }
    }
    let request = Request::new(wanted.kind, &*wanted.name);
    let run = attempt(&request);
    (request, run)
}
