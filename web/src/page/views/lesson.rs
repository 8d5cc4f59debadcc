//! The open lesson: its text, its task and how the editor's answer does.

use leptos::html::H2;
use leptos::prelude::*;
use warren_core::lesson::Lesson;
use warren_web::lessons::{opening, place, solution, stock};

use super::prose::{prose, sign};
use super::term::with_terms;
use crate::document::Document;
use crate::marker::Marker;
use crate::reactive::live;
use crate::state::{State, Text};

#[component]
pub fn LessonPane(state: State, document: Document) -> impl IntoView {
    let is_open = Memo::new(move |_| document.lesson.read().is_some());
    live(move || is_open.get().then(|| marked_lesson(state, document)))
}

#[inline(never)] // An entry in web/split/parts.js.
fn marked_lesson(state: State, document: Document) -> AnyView {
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
    on_cleanup(|| show_only(None));
    let draw = move |source: Text| Some(pane(&Lesson::parse(&source).ok()?, place(&source), marker, state, document));
    // Keyed, so that each lesson gets new elements, and not the last one's with its solution open.
    view! { <For each=move || source.get() key=Text::clone children=draw /> }.into_any()
}

/// Names the panes to show, or else all. `lesson.css` hides the others.
fn show_only(panes: Option<&[String]>) {
    let Some(root) = leptos::prelude::document().document_element() else { return };
    _ = match panes {
        Some(panes) => root.set_attribute("data-panes", &panes.join(" ")),
        None => root.remove_attribute("data-panes"),
    };
}

/// Shows the lesson's own panes, and gives the switch that shows them all.
fn choose_panes(lesson: &Lesson, state: State) -> Option<AnyView> {
    let (panes, opens_on_run, wants_all) = (lesson.panes.clone(), lesson.run.is_some(), RwSignal::new(false));
    Effect::new(move || {
        // Someone who has left the lesson's run for a verdict, or the other way round, needs the way back.
        let has_strayed = state.request.read().is_some() != opens_on_run;
        show_only(panes.as_deref().filter(|_| !wants_all.get() && !has_strayed));
    });
    let toggle = move |_| wants_all.update(|it| *it = !*it);
    let switch = view! { <button class="all-panes" aria-pressed=move || wants_all.get().to_string() on:click=toggle>"All panes"</button> };
    lesson.panes.is_some().then(|| switch.into_any())
}

fn pane(lesson: &Lesson, place: Option<usize>, marker: Marker, state: State, document: Document) -> AnyView {
    let paragraphs = |texts: &[String]| texts.iter().map(|it| view! { <p>{with_terms(it)}</p> }).collect_view();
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
                {choose_panes(lesson, state)}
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
