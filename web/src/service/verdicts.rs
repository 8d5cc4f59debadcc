//! Reading a spec, deciding it, and listing what was found.

use warren_core::{Budget, Report, Spec};

use super::Document;
use crate::languages::while_;
use crate::protocol::{ProgramProblems, Survey, to_json};
use crate::throttle::Throttle;

/// Milliseconds of work after which the verdicts reached are worth a report.
const REPORT_INTERVAL: f64 = 250.0;

#[inline(never)] // An entry in web/split/parts.js.
pub fn read(source: &str, program: Option<&str>) -> Spec {
    Spec::with_program(source, program.unwrap_or(Spec::SAMPLE_PROGRAM))
}

/// `announce` gets the JSON of each message of progress.
#[inline(never)] // An entry in web/split/parts.js.
pub fn decide(document: &Document, budget: Budget, clock: &dyn Fn() -> f64, announce: &mut dyn FnMut(&str)) {
    let spec = document.spec();
    let (mut messages, mut reports) = (Throttle::new(64, 50.0, clock()), Throttle::new(4, REPORT_INTERVAL, clock()));
    let (mut reported, mut reported_at) = (0, clock());
    spec.decide(budget, |progress| {
        let now = clock();
        if !messages.allows(now) {
            return;
        }
        // The solver may take long, so whatever is known goes out before it starts.
        let is_due = progress.question.is_some() || now - reported_at >= REPORT_INTERVAL;
        let report = (progress.done > reported && is_due && reports.allows(now))
            .then(|| with_report(document, spec.report_so_far()));
        if report.is_some() {
            (reported, reported_at) = (progress.done, clock());
        }
        announce(&to_json(&(progress, report)));
    });
}

#[inline(never)] // An entry in web/split/parts.js.
pub fn survey(document: &Document, is_exact: bool) -> Survey {
    with_report(document, if is_exact { document.spec().report() } else { document.spec().rule_report() })
}

fn with_report(document: &Document, report: Report) -> Survey {
    let (spec, mut survey) = (document.spec(), document.survey_of_programs());
    survey.offers.extend(spec.runs());
    survey.programs.push(ProgramProblems {
        language: while_::KEY.to_owned(),
        errors: spec.program_diagnostics().to_vec(),
        warnings: spec.program_warnings().to_vec(),
    });
    Survey { report, ..survey }
}
