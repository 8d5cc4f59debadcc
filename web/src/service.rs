//! What a worker does with a request.

use warren_core::derivation::{Derivation, RuleSet};
use warren_core::editor::{OrderChange, change_order, is_order};
use warren_core::explain::Fix;
use warren_core::lazy::Lazy;
use warren_core::lesson::Lesson;
use warren_core::{Budget, Diagnostic, Question, Report, Spec, run};

use crate::exhibits::is_lazy;
use crate::protocol::{Blames, Drawing, Figure, Query, Reply, Request, Survey};
use crate::throttle::Throttle;

/// Milliseconds of work after which the verdicts reached are worth a report.
const REPORT_INTERVAL: f64 = 250.0;

/// Answers requests, keeping the latest spec with all that has been decided of it.
#[derive(Default)]
pub struct Service {
    latest: Option<Known>,
}

struct Known {
    source: String,
    program: Option<String>,
    lazy_source: Option<String>,
    spec: Spec,
    lazy: Option<Result<Lazy, Diagnostic>>,
    decided_with: Option<Budget>,
}

impl Service {
    /// Posts any progress and then the answer. `clock` is in milliseconds.
    pub fn serve(&mut self, request: Request, clock: impl Fn() -> f64, mut post: impl FnMut(Reply)) {
        let Request { source, program, lazy: lazy_source, budget, query } = request;
        self.latest
            .take_if(|known| known.source != source || known.program != program || known.lazy_source != lazy_source);
        let known = self.latest.get_or_insert_with(|| {
            let spec = Spec::with_program(&source, program.as_deref().unwrap_or(Spec::SAMPLE_PROGRAM));
            Known {
                spec,
                source,
                program,
                lazy: lazy_source.as_deref().map(Lazy::new),
                lazy_source,
                decided_with: None,
            }
        });
        // Left alone, the core would decide these in silence, and at the usual budget.
        let is_exact = match &query {
            Query::Diagram(figure) => figure.question().is_some(),
            other => matches!(other, Query::Report | Query::Hover(_) | Query::Explanation(_) | Query::Run(_)),
        };
        if is_exact && known.decided_with < Some(budget) {
            decide(known, budget, clock, &mut post);
            known.decided_with = Some(budget);
        }
        post(answer(known, &query));
    }
}

fn decide(known: &Known, budget: Budget, clock: impl Fn() -> f64, mut post: impl FnMut(Reply)) {
    let spec = &known.spec;
    let (mut messages, mut reports) = (Throttle::new(64, 50.0, clock()), Throttle::new(4, REPORT_INTERVAL, clock()));
    let (mut reported, mut reported_at) = (0, clock());
    spec.decide(budget, |progress| {
        let now = clock();
        if !messages.allows(now) {
            return;
        }
        // The solver may take long, so whatever is known goes out before it starts.
        let is_due = progress.question.is_some() || now - reported_at >= REPORT_INTERVAL;
        let report =
            (progress.done > reported && is_due && reports.allows(now)).then(|| survey(known, spec.report_so_far()));
        if report.is_some() {
            (reported, reported_at) = (progress.done, clock());
        }
        post(Reply::Progress(progress, report));
    });
}

fn answer(known: &Known, query: &Query) -> Reply {
    let Known { spec, source, .. } = known;
    match query {
        Query::RuleReport => Reply::Report(survey(known, spec.rule_report())),
        Query::Report => Reply::Report(survey(known, spec.report())),
        Query::Run(request) => run_leniently(known, request),
        Query::Derivation(question, rules) => Reply::Derivation(derive(spec, question, *rules)),
        Query::Algorithm(question) => Reply::Algorithm(spec.algorithm(question)),
        Query::Explanation(question) => Reply::Explanation(spec.explanation(question)),
        Query::Hover(offset) => Reply::Hover(spec.hover(*offset)),
        Query::Marking(lesson) => Reply::Marking(Lesson::parse(lesson).ok().map(|it| it.mark(source))),
        Query::Completion(name) => Reply::Completion(spec.completion(name)),
        Query::Diagram(figure) => Reply::Diagram(draw(spec, figure)),
        Query::IsOrder(name) => Reply::IsOrder(is_order(source, name)),
        Query::OrderChange(name, change) => {
            Reply::OrderChange(change_order(source, name, change).map(|edit| Fix::of_edit(title(name, change), edit)))
        }
    }
}

fn survey(Known { spec, lazy, .. }: &Known, report: Report) -> Survey {
    let (mut offers, lazy_problem) = match lazy {
        None => (Vec::new(), None),
        Some(Ok(lazy)) => (lazy.runs(), None),
        // What any program offers, so that the run's pane stays.
        Some(Err(problem)) => (Lazy::new("").map(|it| it.runs()).unwrap_or_default(), Some(problem.clone())),
    };
    offers.extend(spec.runs());
    let (program_problems, program_warnings) = (spec.program_diagnostics().to_vec(), spec.program_warnings().to_vec());
    Survey { report, offers, program_problems, program_warnings, lazy_problem }
}

/// An edit can take away what a setting names. Then that one is dropped or, if that is not enough, all are.
fn run_leniently(known: &Known, wanted: &run::Request) -> Reply {
    let attempt = |request: &run::Request| match known.lazy.as_ref().filter(|_| is_lazy(request)) {
        Some(lazy) => lazy.as_ref().map_err(Diagnostic::clone)?.run(request),
        None => known.spec.run(request),
    };
    let but_for = |key| {
        let mut request = wanted.clone();
        request.settings.remove(key);
        request
    };
    if !wanted.settings.is_empty() {
        for request in std::iter::once(wanted.clone()).chain(wanted.settings.keys().map(but_for)) {
            if let Ok(run) = attempt(&request) {
                return Reply::Run(request, Ok(run));
            }
        }
    }
    let request = run::Request::new(wanted.kind, &*wanted.name);
    let run = attempt(&request);
    Reply::Run(request, run)
}

fn draw(spec: &Spec, figure: &Figure) -> Option<Drawing> {
    match figure {
        Figure::Verdict(question) => spec.verdict_diagram(question).map(Drawing::Diagram),
        Figure::Lattice(name) => spec.lattice_diagram(name).map(Drawing::Diagram),
        Figure::Arrows(question) => spec.function_diagram(question).map(Drawing::Diagram),
        Figure::Table(question) => spec.function_table(question).map(Drawing::Table),
        Figure::Obstruction(name) => spec.obstruction_diagram(name).map(Drawing::Diagram),
    }
}

fn title(order: &str, change: &OrderChange) -> String {
    match change {
        OrderChange::AddElement(name) => format!("Add `{}` to `{order}`", name.trim()),
        OrderChange::RemoveElement(name) => format!("Remove `{name}` from `{order}`"),
        OrderChange::AddEdge(lower, upper) => format!("Put `{lower}` below `{upper}`"),
        OrderChange::RemoveEdge(a, b) => format!("Remove the edge between `{a}` and `{b}`"),
        _ => format!("Change `{order}`"),
    }
}

fn derive(spec: &Spec, question: &Question, rules: RuleSet) -> Option<(Derivation, Blames)> {
    let derivation = spec.derivation(question, rules)?;
    let blames = if derivation.blames.is_empty() && rules == RuleSet::Extended {
        let places = spec.derivation(question, RuleSet::Paper).map(|it| it.blames).unwrap_or_default();
        Blames { rules: RuleSet::Paper, places }
    } else {
        Blames { rules, places: derivation.blames.clone() }
    };
    Some((derivation, blames))
}

#[cfg(test)]
mod tests {
    use warren_core::report::Status;

    use super::*;

    fn replies(source: &str) -> Vec<Reply> {
        let (mut replies, query) = (Vec::new(), Query::Report);
        let request =
            Request { source: source.to_owned(), program: None, lazy: None, budget: Budget::default(), query };
        Service::default().serve(request, || 0.0, |reply| replies.push(reply));
        replies
    }

    #[test]
    fn verdicts_reached_go_out_before_the_solver_starts() {
        let replies = replies(include_str!("../../public/examples/large-lattices.lat"));
        let so_far = replies.iter().filter_map(|it| if let Reply::Progress(_, it) = it { it.as_ref() } else { None });
        let status = |survey: &Survey, at: usize| survey.report.functions[at].params[0].monotonicity.answer.status;
        let slip_and_reach: Vec<_> = so_far.map(|report| (status(report, 0), status(report, 2))).collect();
        // `slip` is decided last.
        assert_eq!(slip_and_reach.last(), Some(&(Status::Undecided, Status::True)));
        assert!(matches!(replies.last(), Some(Reply::Report(report)) if status(report, 0) == Status::False));
    }

    #[test]
    fn many_quick_definitions_do_not_flood_the_page() {
        let definitions: String = (0..500).map(|number| format!("def f{number} (x: L): L = x\n")).collect();
        assert_eq!(replies(&format!("lattice L = chain {{ a, b }}\n{definitions}")).len(), 65);
    }
}
