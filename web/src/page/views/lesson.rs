//! The open lesson: its text, its task and how the editor's answer does.

use leptos::html::H2;
use leptos::prelude::*;
use warren_core::lesson::Lesson;
use warren_web::lessons::{opening, place, solution, stock};

use super::prose::{prose, sign};
use crate::document::Document;
use crate::marker::Marker;
use crate::state::Text;

#[component]
pub fn LessonPane(document: Document) -> impl IntoView {
    let marker = Marker::new();
    let source = Memo::new(move |_| document.lesson.get());
    Effect::new(move |earlier: Option<Option<Text>>| {
        let lesson = source.get();
        if earlier.flatten() != lesson {
            marker.clear();
        }
        marker.mark(lesson.as_ref()?, document.paused_text.get());
        lesson
    });
    Effect::new(move || {
        if marker.marking.get().is_some_and(|it| it.passed) {
            document.solve();
        }
    });
    move || {
        let source = source.get()?;
        Some(pane(&Lesson::parse(&source).ok()?, place(&source), marker, document))
    }
}

fn pane(lesson: &Lesson, place: Option<usize>, marker: Marker, document: Document) -> AnyView {
    let paragraphs = |texts: &[String]| texts.iter().map(|it| view! { <p>{prose(it)}</p> }).collect_view();
    let hint = (!lesson.hint.is_empty())
        .then(|| view! { <details><summary>"Hint"</summary>{paragraphs(&lesson.hint)}</details> });
    let solution = solution(lesson).map(|it| view! { <details><summary>"Solution"</summary><pre>{it}</pre></details> });
    let passed = move || marker.marking.get().is_some_and(|it| it.passed) && !marker.marking.has_failed();
    let outcome = move || match marker.marking.get() {
        _ if marker.marking.has_failed() => "This answer could not be marked. Edit it to try again.".into_any(),
        Some(marking) => view! { {sign(Some(marking.passed))}{prose(&marking.sentence)} }.into_any(),
        None => "Marking…".into_any(),
    };
    let next = place.and_then(|at| stock().get(at + 1)).map(|next| {
        view! { <button class:primary=passed on:click=move |_| document.open(opening(next.source))>"Next lesson"</button> }
    });
    // The button that led here is gone, and reading starts at the title. An embedded page must not take the focus.
    let title = NodeRef::<H2>::new();
    title.on_load(|title| {
        if !crate::address::is_embedded() {
            request_animation_frame(move || _ = title.focus());
        }
    });
    view! {
        <aside class="lesson" aria-label="Lesson">
            <div class="bar">
                <span class="eyebrow">{place.map_or("Lesson".to_owned(), |at| format!("Lesson {} of {}", at + 1, stock().len()))}</span>
                <button aria-label="Close the lesson" on:click=move |_| document.close_lesson()>"Close"</button>
            </div>
            <div class="scroll" tabindex="0" role="group" aria-label="Text and task">
                <div>
                    <h2 tabindex="-1" node_ref=title>{lesson.title.clone()}</h2>
                    {paragraphs(&lesson.text)}
                </div>
                <div>
                    <div class="task"><h3 class="eyebrow">"Your task"</h3>{paragraphs(&lesson.task)}</div>
                    {hint}
                    {solution}
                </div>
            </div>
            <div class="marking" class:passed=passed>
                <p role="status" tabindex="0">{outcome}</p>
                <div class="actions">
                    <button on:click=move |_| document.restart_lesson()>"Start again"</button>
                    {next}
                </div>
            </div>
        </aside>
    }
    .into_any()
}
