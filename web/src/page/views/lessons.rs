//! The menu of lessons.

use leptos::prelude::*;
use warren_core::lesson::Lesson;
use warren_core::link::Shared;
use warren_web::answers::Answers;
use warren_web::lessons::{LESSONS, opening, place};

use crate::document::Document;
use crate::storage;

/// The lesson that someone who writes their own starts from.
const MODEL: &str = LESSONS[4].source;

#[component]
pub fn Lessons(document: Document) -> impl IntoView {
    let answers = RwSignal::new(Answers::default());
    let refresh = move |_| {
        document.save();
        answers.set(storage::answers());
    };
    let item = move |source: &str, answers: &Answers| {
        let title = Lesson::parse(source).ok()?.title;
        let number = place(source).map(|at| format!("{}.", at + 1));
        let progress = match answers.is_solved(source) {
            true => Some(view! { <span class="yes">"✓ solved"</span> }),
            false => answers.answer(source).map(|_| view! { <span class="quiet">"begun"</span> }),
        };
        let source = source.to_owned();
        Some(view! {
            <li>
                <button popovertarget="lessons" popovertargetaction="hide" on:click=move |_| document.open(opening(&source))>
                    <span class="number">{number}</span>
                    <span class="name">{title}</span>
                    {progress}
                </button>
            </li>
        })
    };
    let items = move || {
        let answers = answers.read();
        let all = LESSONS.iter().map(|it| it.source).chain(answers.linked_lessons());
        all.filter_map(|it| item(it, &answers)).collect::<Vec<_>>()
    };
    view! {
        <button popovertarget="lessons" on:click=refresh>"Lessons"</button>
        <nav id="lessons" class="menu" popover="auto" aria-label="Lessons">
            <ul>{items}</ul>
            <hr />
            <button popovertarget="lessons" popovertargetaction="hide" on:click=move |_| document.open(Shared::new(MODEL))>
                "Write your own, from a model"
            </button>
        </nav>
    }
}
