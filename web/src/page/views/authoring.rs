//! For someone who is writing a lesson in the editor: what is wrong with it, and a link for their students.

use leptos::prelude::*;
use warren_core::lesson::Lesson;
use warren_web::lessons::opening;

use super::copy::copy_button;
use super::prose::prose;
use crate::address;
use crate::document::Document;
use crate::marker::Marker;
use crate::state::State;

#[inline(never)] // An entry in web/split/parts.js.
pub fn authoring(state: State, document: Document) -> AnyView {
    let parsed = Memo::new(move |_| {
        let text = document.paused_text.get();
        Lesson::is_lesson(&text).then(|| Lesson::parse(&text))
    });
    let (starter, solution) = (Marker::new(), Marker::new());
    Effect::new(move || {
        starter.clear();
        solution.clear();
        if let Some(Ok(lesson)) = parsed.get() {
            let text = document.paused_text.get_untracked();
            starter.mark(&text, lesson.opening.into());
            // The lesson's text is itself the solved exercise, and so an error in it gets the editor's line number.
            if lesson.solved.is_some() {
                solution.mark(&text, text.clone());
            }
        }
    });
    let faults = move || {
        let unreadable = parsed.get().and_then(Result::err);
        let marked = |marker: Marker, passed| marker.marking.get().filter(|it| it.passed == passed);
        let faults = [
            unreadable.map(|it| format!("Line {}: {}. Hint: {}.", it.line, it.message, it.hint)),
            marked(starter, true).map(|_| "The starter passes already, so there is nothing to solve.".to_owned()),
            marked(solution, false).map(|it| format!("The solution does not pass. {}", it.sentence)),
        ];
        faults.into_iter().flatten().map(|it| view! { <p>{prose(&it)}</p> }).collect_view()
    };
    let for_students = move || opening(&Lesson::without_solution(&state.text.get_untracked()));
    view! {
        <Show when=move || parsed.read().is_some()>
            <div class="authoring" role="group" aria-label="Your lesson">
                <div class="faults" role="status">{faults}</div>
                <Show when=move || matches!(*parsed.read(), Some(Ok(_)))>
                    <div class="actions">
                        {copy_button("Share as lesson", move || address::link(&for_students()))}
                        <span class="quiet">"Copies a link, without the solution."</span>
                    </div>
                </Show>
            </div>
        </Show>
    }
    .into_any()
}
