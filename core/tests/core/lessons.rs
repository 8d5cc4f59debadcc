//! The lessons that come with the page, and how answers are marked.

use warren_core::Spec;
use warren_core::editor::{Class, highlight};
use warren_core::lesson::Lesson;

use crate::{check, files_in};

fn lessons() -> Vec<(String, Lesson)> {
    let all: Vec<_> =
        files_in("../public/lessons").into_iter().map(|text| (text.clone(), Lesson::parse(&text).unwrap())).collect();
    assert!(all.len() >= 10);
    all
}

fn titled(start: &str) -> Lesson {
    lessons().into_iter().map(|(_, it)| it).find(|it| it.title.starts_with(start)).unwrap()
}

fn without_assertions(spec: &str) -> String {
    spec.lines().filter(|line| !line.starts_with("assert")).map(|line| format!("{line}\n")).collect()
}

#[test]
fn each_starter_fails_and_each_solution_passes() {
    for (text, lesson) in lessons() {
        let solved = lesson.solved.clone().unwrap();
        assert!(!lesson.mark(&lesson.opening).passed, "{}", lesson.title);
        assert!(lesson.mark(&solved).passed, "{}: {:?}", lesson.title, lesson.mark(&solved));
        let report = match &lesson.program {
            Some(program) => Spec::with_program(&text, program).report(),
            None => check(&text),
        };
        assert!(Lesson::is_lesson(&text) && !report.has_errors());
        assert!(report.assertions.iter().all(|it| it.holds == Some(true)));
        assert!(!lesson.text.is_empty() && !lesson.task.is_empty() && !lesson.hint.is_empty());
    }
}

#[test]
fn deleting_or_weakening_the_assertions_does_not_pass() {
    for (_, lesson) in lessons() {
        let bare = without_assertions(&lesson.opening);
        for answer in [
            bare.clone(),
            String::new(),
            lesson.opening.replace("assert ", "-- "),
            bare + "assert (bot: flat {}) = bot --",
        ] {
            assert!(!lesson.mark(&answer).passed, "{answer}");
        }
        assert!(lesson.mark(&without_assertions(lesson.solved.as_ref().unwrap())).passed);
    }
}

#[test]
fn no_constant_function_passes() {
    let mut tried = 0;
    for (text, lesson) in lessons() {
        let solution = text.split("--# solution\n").nth(1).unwrap();
        let Some((heading, _)) = solution.split_once(" =").filter(|_| solution.starts_with("def")) else { continue };
        let result = heading.rsplit("): ").next().unwrap();
        let program = lesson.program.as_deref().unwrap_or(Spec::SAMPLE_PROGRAM);
        let with_result = Spec::with_program(&format!("{text}\nlattice Result = {result}"), program);
        for constant in &with_result.lattice_diagram("Result").unwrap().panels[0].nodes {
            let marking = lesson.mark(&format!("{heading} = {}", constant.value));
            assert!(!marking.passed && !marking.checks.is_empty(), "{}: {marking:?}", lesson.title);
            tried += 1;
        }
    }
    assert!(tried > 60);
}

#[test]
fn what_is_given_cannot_be_bent() {
    let lesson = titled("True but");
    let bent = lesson.opening.replace("if x <= y then y else x \\/ y", "x");
    assert!(lesson.mark(&bent).sentence.starts_with("`merge` belongs to the lesson"));
    assert!(lesson.mark(&lesson.solved.clone().unwrap().replace("<=", "⊑")).passed);
    let lesson = titled("Monotone functions");
    assert!(
        lesson
            .mark("def succ (n: Sign) = n def zero = pos def neg = Sign.top")
            .sentence
            .contains("uses the name `zero`")
    );
    assert!(lesson.mark("\ndef succ n = (").sentence.starts_with("Line 2 has an error"));
}

#[test]
fn a_lesson_is_shared_without_its_solution() {
    for (text, lesson) in lessons() {
        let shared = Lesson::parse(&Lesson::without_solution(&text)).unwrap();
        assert_eq!((&shared.solved, &shared.opening), (&None, &lesson.opening));
        assert!(shared.mark(lesson.solved.as_ref().unwrap()).passed);
    }
}

#[test]
fn a_badly_written_lesson_is_told_where() {
    let error = |text: &str| Lesson::parse(text).map_err(|it| (it.line, it.message, it.hint)).unwrap_err();
    assert_eq!(
        error("--# lesson A\n-- a\n--# tsak\n"),
        (3, "a lesson has no section `tsak`".into(), "did you mean `task`?".into())
    );
    assert_eq!(error("--# lesson A\n-- a\n--# task\n-- b\n--# starter\n").1, "this lesson needs a `starter` section");
    assert_eq!(error("--# lesson A\n--# lesson B").0, 2);
    assert!(!Lesson::is_lesson("-- lesson\nlattice L = flat { a }"));
}

const WITH_A_SYSTEM: &str =
    "--# lesson Systems\n-- Text.\n--# run solve s strategy=fifo\n--# program\n-- x := 1;\n--   y := x
--# given\nlattice L = chain { lo, hi }\nsystem s: L with\n  a = f a\nend\n--# task\n-- Mend `f`.
--# starter\n-- def f (x: L): L = lo\n--# checks\nassert f lo = hi\n";

#[test]
fn a_lesson_may_open_on_a_run_and_a_program() {
    let lesson = Lesson::parse(WITH_A_SYSTEM).unwrap();
    assert_eq!(lesson.run.unwrap().to_string(), "solve s strategy=fifo");
    assert_eq!(lesson.program.unwrap(), "x := 1;\n  y := x\n");
    for (slip, message) in [("solve", "a kind and a name"), ("slove s", "no kind of run"), ("solve s x", "key=value")] {
        let error = Lesson::parse(&WITH_A_SYSTEM.replace("solve s strategy=fifo", slip)).unwrap_err();
        assert!(error.line == 3 && error.message.contains(message), "{error:?}");
    }
}

#[test]
fn a_given_block_belongs_to_the_lesson() {
    let lesson = Lesson::parse(WITH_A_SYSTEM).unwrap();
    let solved = lesson.opening.replace("L = lo", "L = hi");
    assert!(lesson.mark(&solved).passed && lesson.mark("def f (x: L): L = hi").passed);
    assert!(lesson.mark(&solved.replace("a = f a", "a = hi")).sentence.starts_with("`s` belongs to the lesson"));
}

#[test]
fn an_answer_is_marked_with_the_lessons_program() {
    let text = WITH_A_SYSTEM.replace("assert f lo = hi", "lattice V = powerset variables\nassert ({x, y}: V) = top");
    let passes = |text: &str| Lesson::parse(text).unwrap().mark("def f (x: L): L = x").passed;
    assert!(passes(&text) && !passes(&text.replace("y := x", "y := z")));
}

#[test]
fn a_lesson_may_name_its_panes() {
    let with = |line: &str| Lesson::parse(&WITH_A_SYSTEM.replace("--# run", &format!("{line}--# run")));
    assert_eq!(with("").unwrap().panes, None);
    assert_eq!(with("--# panes\n").unwrap().panes, Some(Vec::new()));
    assert_eq!(with("--# panes why,  lattice\n").unwrap().panes.unwrap(), ["why", "lattice"]);
    let error = with("--# panes why latice\n").unwrap_err();
    assert_eq!(
        (error.line, &*error.message, &*error.hint),
        (3, "there is no pane `latice`", "did you mean `lattice`?")
    );
    assert!(lessons().iter().all(|(_, it)| it.panes.as_ref().is_some_and(|it| !it.contains(&"fixes".to_owned()))));
}

#[test]
fn a_solution_uses_no_keyword_or_operator_that_only_a_hint_has_shown() {
    let words = |text: &str| -> Vec<String> {
        let pieces = highlight(text).into_iter().filter(|(_, class)| matches!(class, Class::Keyword | Class::Operator));
        pieces.map(|(span, _)| text[span.range()].to_owned()).collect()
    };
    let mut shown = Vec::new();
    for (_, lesson) in lessons() {
        let quoted = lesson.text.iter().chain(&lesson.task).flat_map(|it| it.split('`').skip(1).step_by(2));
        shown.extend(quoted.chain([&*lesson.opening]).flat_map(words));
        for word in words(lesson.solved.as_ref().unwrap()) {
            assert!(shown.contains(&word), "{}: `{word}`", lesson.title);
        }
    }
}
