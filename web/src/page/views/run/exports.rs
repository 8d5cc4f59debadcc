//! The buttons that save an exhibit, as it stands at the current step.

use leptos::prelude::*;
use warren_core::run::{Exhibit, Format};
use warren_web::exhibits::file_name;

use super::Stage;
use crate::deferred::with_tools;
use crate::state::State;
use crate::views::derivation::menu::save;

/// For the exhibit at this place among those of the stage's run.
pub fn exports(exhibit: &Exhibit, place: usize, Stage { state, run, step, .. }: Stage) -> AnyView {
    let title = exhibit.title().replace('`', "");
    let button = |&format: &Format| {
        let act = move |_| {
            let (shown, step) = (run.get_untracked(), step.get_untracked());
            with_tools(move || {
                let exhibit = shown.as_ref().and_then(|it| it.run.as_ref().ok()?.exhibits.get(place));
                _ = exhibit.map(|it| export(it, format, step, state));
            });
        };
        view! { <button aria-label=format!("Save {title} as {}", format.name()) on:click=act>{format.name()}</button> }
    };
    let buttons = exhibit.formats().iter().map(button).collect_view();
    view! { <div class="exports" hidden=exhibit.formats().is_empty()>"Save as"{buttons}</div> }.into_any()
}

#[inline(never)] // An entry in web/split/parts.js.
fn export(exhibit: &Exhibit, format: Format, step: usize, state: State) {
    if let Some(text) = exhibit.export(format, step) {
        save(state, &file_name(exhibit.title(), format.extension()), &text);
    }
}
