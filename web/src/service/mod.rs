//! What a worker does with a request. The functions that are never inlined are where its parts begin.

mod explanations;
mod runs;
mod verdicts;

use std::cell::OnceCell;

use warren_core::lesson::Lesson;
use warren_core::{Budget, Report, Spec, run};

use crate::languages::{ANALYSERS, Analyser, while_};
use crate::protocol::{Drawing, Figure, ProgramProblems, Query, Reply, Request, RunOutcome, Survey, to_json};

/// Answers requests, keeping the latest document with all that has been decided of it.
#[derive(Default)]
pub struct Service {
    latest: Option<Document>,
}

struct Document {
    source: String,
    programs: Vec<(String, String)>,
    spec: OnceCell<Spec>,
    decided_with: Option<Budget>,
}

impl Service {
    /// Posts any progress and then the answer. `clock` is in milliseconds.
    pub fn serve(&mut self, request: Request, clock: &dyn Fn() -> f64, post: &mut dyn FnMut(Reply<'_>)) {
        let Request { source, programs, budget, query } = request;
        self.latest.take_if(|it| it.source != source || it.programs != programs);
        let document =
            self.latest.get_or_insert_with(|| Document { source, programs, spec: OnceCell::new(), decided_with: None });
        // Otherwise the core would decide them with no progress shown, and at the usual budget.
        if document.needs_exact_verdicts(&query) && document.decided_with < Some(budget) {
            verdicts::decide(document, budget, clock, &mut |json| post(Reply::Progress(json)));
            document.decided_with = Some(budget);
        }
        post(Reply::Answer(&document.answer(&query)));
    }
}

impl Document {
    fn spec(&self) -> &Spec {
        self.spec.get_or_init(|| verdicts::read(&self.source, self.program(while_::KEY)))
    }

    /// Without a spec, the checker is not even loaded.
    fn has_spec(&self) -> bool {
        !self.source.is_empty() || self.program(while_::KEY).is_some()
    }

    fn program(&self, language: &str) -> Option<&str> {
        self.programs.iter().find(|(key, _)| key == language).map(|(_, text)| text.as_str())
    }

    /// The programs that are analysed without the spec.
    fn analysed(&self) -> impl Iterator<Item = (&'static Analyser, &str)> {
        ANALYSERS.iter().flatten().filter_map(|it| Some((it, self.program(it.key)?)))
    }

    fn program_for(&self, request: &run::Request) -> Option<(&'static Analyser, &str)> {
        self.analysed().find(|(analyser, _)| analyser.runs.contains(&request.kind))
    }

    fn needs_exact_verdicts(&self, query: &Query) -> bool {
        match query {
            Query::Diagram(figure) => figure.question().is_some(),
            Query::Run(request) => self.program_for(request).is_none(),
            Query::Report => self.has_spec(),
            other => matches!(other, Query::Hover(_) | Query::Explanation(_)),
        }
    }

    fn answer(&self, query: &Query) -> String {
        match query {
            Query::RuleReport | Query::Report => to_json(&match self.has_spec() {
                true => verdicts::survey(self, matches!(query, Query::Report)),
                false => self.survey_of_programs(),
            }),
            Query::Run(request) => to_json(&self.run(request, false)),
            Query::EarlyRun(request) => to_json(&self.run(request, true)),
            Query::Diagram(figure) => draw(self.spec(), figure),
            Query::Marking(lesson) => mark(lesson, &self.source),
            _ => explanations::answer(self.spec(), &self.source, query),
        }
    }

    fn survey_of_programs(&self) -> Survey {
        let mut survey = Survey { report: Report::empty(), offers: Vec::new(), programs: Vec::new() };
        for (analyser, text) in self.analysed() {
            let (offers, errors) = (analyser.check)(text);
            survey.offers.extend(offers);
            survey.programs.push(ProgramProblems { language: analyser.key.to_owned(), errors, warnings: Vec::new() });
        }
        survey
    }

    fn run(&self, request: &run::Request, is_early: bool) -> Option<RunOutcome> {
        match self.program_for(request) {
            Some((analyser, text)) => Some(runs::leniently(request, &|it| (analyser.run)(text, it))),
            None => runs::of_spec(self.spec(), request, is_early),
        }
    }
}

#[inline(never)] // An entry in web/split/parts.js.
fn mark(lesson: &str, answer: &str) -> String {
    to_json(&Lesson::parse(lesson).ok().map(|it| it.mark(answer)))
}

#[inline(never)] // An entry in web/split/parts.js.
fn draw(spec: &Spec, figure: &Figure) -> String {
    to_json(&match figure {
        Figure::Verdict(question) => spec.verdict_diagram(question).map(Drawing::Diagram),
        Figure::Lattice(name) => spec.lattice_diagram(name).map(Drawing::Diagram),
        Figure::Arrows(question) => spec.function_diagram(question).map(Drawing::Diagram),
        Figure::Table(question) => spec.function_table(question).map(Drawing::Table),
        Figure::Obstruction(name) => spec.obstruction_diagram(name).map(Drawing::Diagram),
    })
}

#[cfg(test)]
mod tests {
    use warren_core::Progress;
    use warren_core::report::Status;

    use super::*;

    const LARGE: &str = include_str!("../../../public/examples/large-lattices.lat");

    /// The reports that came with each message of progress, and the answer.
    fn ask(service: &mut Service, source: &str, query: Query) -> (Vec<Option<Survey>>, String) {
        let (mut so_far, mut answer) = (Vec::new(), String::new());
        let request = Request { source: source.to_owned(), programs: Vec::new(), budget: Budget::default(), query };
        service.serve(request, &|| 0.0, &mut |reply| match Reply::parse(&reply.to_message()).unwrap() {
            Reply::Progress(json) => so_far.push(serde_json::from_str::<(Progress, _)>(json).unwrap().1),
            Reply::Answer(json) => answer = json.to_owned(),
            Reply::NotLoaded => unreachable!(),
        });
        (so_far, answer)
    }

    fn status(report: &Report, function: usize) -> Status {
        report.functions[function].params[0].monotonicity.answer.status
    }

    #[test]
    fn verdicts_reached_go_out_before_the_solver_starts() {
        let (so_far, answer) = ask(&mut Service::default(), LARGE, Query::Report);
        let last = &so_far.iter().flatten().last().unwrap().report;
        // `slip` is decided last.
        assert_eq!((status(last, 0), status(last, 2)), (Status::Undecided, Status::True));
        assert_eq!(status(&serde_json::from_str::<Survey>(&answer).unwrap().report, 0), Status::False);
    }

    #[test]
    fn many_quick_definitions_do_not_flood_the_page() {
        let definitions: String = (0..500).map(|number| format!("def f{number} (x: L): L = x\n")).collect();
        let source = format!("lattice L = chain {{ a, b }}\n{definitions}");
        assert_eq!(ask(&mut Service::default(), &source, Query::Report).0.len(), 64);
    }

    #[test]
    fn an_early_run_decides_only_what_it_rests_on() {
        let source = format!("{LARGE}\nlattice L = chain {{ a, b }}\ndef flip (x: L): L = if x <= a then b else a\n");
        let (mut service, request) = (Service::default(), "iterate flip".parse::<run::Request>().unwrap());
        let (_, early) = ask(&mut service, &source, Query::EarlyRun(request.clone()));
        let decided = service.latest.as_ref().unwrap().spec().report_so_far();
        assert_eq!((status(&decided, 0), status(&decided, 3)), (Status::Undecided, Status::False));
        assert_eq!(early, ask(&mut Service::default(), &source, Query::Run(request)).1);
    }

    #[test]
    fn connections_and_widenings_run_early_as_they_do_with_all_verdicts() {
        for example in crate::gallery::EXAMPLES {
            let (source, mut decided) = (example.source, Service::default());
            let offers = Spec::new(source).runs().into_iter().map(|it| it.request);
            for request in offers.filter(|it| matches!(it.kind, run::Kind::Galois | run::Kind::Widening)) {
                let (_, early) = ask(&mut Service::default(), source, Query::EarlyRun(request.clone()));
                assert_eq!(early, ask(&mut decided, source, Query::Run(request)).1, "{}", example.slug);
            }
        }
    }

    #[test]
    fn a_run_that_needs_every_verdict_is_not_made_early() {
        let (source, request) = (include_str!("../../../public/examples/systems.lat"), "solve blink".parse().unwrap());
        assert_eq!(ask(&mut Service::default(), source, Query::EarlyRun(request)).1, "null");
    }

    #[test]
    fn an_empty_spec_has_the_empty_report() {
        assert_eq!((Spec::new("").report(), Spec::new("").runs()), (Report::empty(), Vec::new()));
    }
}
