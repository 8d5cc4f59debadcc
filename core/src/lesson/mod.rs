//! Lessons: a short text and an exercise that is checked by assertions.
//!
//! A lesson is written as a spec, in sections that each start with a line such as `--# task`. Its prose and its
//! starter are comments, so in an editor it checks as the solved exercise. `docs/lessons.md` has the format.

mod marking;

pub use marking::Marking;
use serde::{Deserialize, Serialize};
use warren_text::diagnostic::{list, locate, suggest};
use warren_text::{Diagnostic, Span};
use warren_view::run::Request;

const HEADING: &str = "--#";
const SECTIONS: [&str; 11] =
    ["lesson", "panes", "run", "program", "lazy", "given", "task", "hint", "starter", "solution", "checks"];
const PANES: [&str; 7] = ["errors", "verdicts", "assertions", "why", "fixes", "lattice", "derivation"];
const RUN_HINT: &str = "write it as in `--# run solve loop strategy=fifo`; the kinds are `analyse`, `solve`, `galois`, `iterate`, `widening`, `frontier`, `irreducibles`, `strictness` and `lazy_frontier`";

/// A lesson. In its prose, code stands between backticks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lesson {
    /// Its title.
    pub title: String,
    /// What it teaches, in paragraphs.
    pub text: Vec<String>,
    /// What to do, in paragraphs.
    pub task: Vec<String>,
    /// Paragraphs to show on request. There may be none.
    pub hint: Vec<String>,
    /// The spec that the student starts from: what is given, the starter and the checks.
    pub opening: String,
    /// The same, solved, unless the lesson was shared without its solution.
    pub solved: Option<String>,
    /// The WHILE program that the student starts from, and that answers are marked with.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
    /// The lazy program that is shown beside the spec. Marking does not use it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lazy: Option<String>,
    /// The run that it opens on.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<Request>,
    /// The names of the panes that it needs beside its spec, its programs and its run. `None` is all of them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub panes: Option<Vec<String>>,
    given: String,
    starter: String,
    checks: String,
}

/// A heading, what follows the section's name on its line, and the lines under it.
struct Section<'a> {
    name: &'a str,
    title: &'a str,
    heading: Span,
    body: Span,
}

impl Lesson {
    /// Whether a text is meant as a lesson.
    pub fn is_lesson(text: &str) -> bool {
        sections(text).first().is_some_and(|it| it.name == "lesson")
    }

    /// Reads a lesson. Its specs are not checked: [`Self::mark`] does that.
    pub fn parse(text: &str) -> Result<Lesson, Diagnostic> {
        let all = sections(text);
        let error =
            |span, message: String, hint: &str| locate(text, vec![Diagnostic::error(span, message, hint)]).remove(0);
        for (index, it) in all.iter().enumerate() {
            if !SECTIONS.contains(&it.name) {
                let hint = suggest(it.name, SECTIONS, &format!("the sections are {}", list(SECTIONS)));
                return Err(error(it.heading, format!("a lesson has no section `{}`", it.name), &hint));
            } else if all[..index].iter().any(|earlier| earlier.name == it.name) {
                return Err(error(it.heading, format!("this lesson has two `{}` sections", it.name), "make them one"));
            }
        }
        let find = |name| all.iter().find(|it| it.name == name);
        let body = |name| find(name).map_or("", |it| text[it.body.range()].trim());
        if let Some(missing) = ["lesson", "task", "starter", "checks"].into_iter().find(|&name| body(name).is_empty()) {
            let place = find(missing).or(all.last()).map_or(Span::default(), |it| it.heading);
            return Err(error(
                place,
                format!("this lesson needs a `{missing}` section"),
                &format!("add the line `{HEADING} {missing}`, and something under it"),
            ));
        }
        let run = find("run").map(|it| it.title.parse().map_err(|message| error(it.heading, message, RUN_HINT)));
        let panes = find("panes").map(|it| panes(it).map_err(|(message, hint)| error(it.heading, message, &hint)));
        let (given, starter, checks) =
            (body("given").to_owned(), uncommented(body("starter")), body("checks").to_owned());
        let spec = |middle: &str| {
            [&given, middle, &checks]
                .iter()
                .filter(|it| !it.is_empty())
                .map(|it| format!("{it}\n"))
                .collect::<Vec<_>>()
                .join("\n")
        };
        let program = |name| Some(body(name)).filter(|it| !it.is_empty()).map(|it| uncommented(it) + "\n");
        Ok(Lesson {
            title: find("lesson").map(|it| it.title).filter(|it| !it.is_empty()).unwrap_or("Lesson").to_owned(),
            text: paragraphs(body("lesson")),
            task: paragraphs(body("task")),
            hint: paragraphs(body("hint")),
            opening: spec(&starter),
            solved: Some(body("solution")).filter(|it| !it.is_empty()).map(spec),
            program: program("program"),
            lazy: program("lazy"),
            run: run.transpose()?,
            panes: panes.transpose()?,
            given: given.clone(),
            starter,
            checks: checks.clone(),
        })
    }

    /// A lesson's text without its solution, to hand to students.
    pub fn without_solution(text: &str) -> String {
        match sections(text).iter().find(|it| it.name == "solution") {
            Some(it) => [&text[..it.heading.range().start], &text[it.body.range().end..]].concat(),
            None => text.to_owned(),
        }
    }
}

fn sections(text: &str) -> Vec<Section<'_>> {
    let (mut all, mut start): (Vec<Section<'_>>, usize) = (Vec::new(), 0);
    for line in text.split_inclusive(['\n', '\r']) {
        let end = start + line.len();
        if let Some(heading) = line.trim_start_matches('\u{feff}').strip_prefix(HEADING).map(str::trim) {
            let (name, title) = heading.split_once(' ').unwrap_or((heading, ""));
            all.push(Section {
                name,
                title: title.trim(),
                heading: Span::new(start, start + line.trim_end().len()),
                body: Span::new(end, end),
            });
        } else if let Some(open) = all.last_mut() {
            open.body.end = end as u32;
        }
        start = end;
    }
    all
}

/// The names on the heading's line, or a message and a hint.
fn panes(section: &Section<'_>) -> Result<Vec<String>, (String, String)> {
    let names = section.title.split([' ', '\t', ',']).filter(|it| !it.is_empty());
    match names.clone().find(|it| !PANES.contains(it)) {
        Some(name) => {
            Err((format!("there is no pane `{name}`"), suggest(name, PANES, &format!("the panes are {}", list(PANES)))))
        }
        None => Ok(names.map(str::to_owned).collect()),
    }
}

fn uncommented(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let lines = text.lines().map(|line| line.strip_prefix("-- ").or(line.strip_prefix("--")).unwrap_or(line));
    lines.collect::<Vec<_>>().join("\n").trim_end().to_owned()
}

fn paragraphs(text: &str) -> Vec<String> {
    let text = uncommented(text);
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    lines.split(|line| line.is_empty()).filter(|it| !it.is_empty()).map(|it| it.join(" ")).collect()
}
