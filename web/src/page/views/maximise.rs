//! The button that gives a pane the whole workspace.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;

use crate::reactive::live;
use crate::state::State;

/// `class` is the pane's, and `name` is what to call it.
pub fn maximise(class: &'static str, name: &'static str, state: State) -> AnyView {
    let maximised = state.layout.maximised;
    let restore = move || _ = maximised.try_update(|it| it.take_if(|it| *it == class));
    on_cleanup(restore);
    live(move || {
        let is_on = maximised.get() == Some(class);
        let label = if is_on { "Restore the panes".to_owned() } else { format!("Maximise the {name}") };
        let icon = if is_on { "M1 7h4v4M5 7l-4 4M11 5H7V1M7 5l4-4" } else { "M1 7v4h4M1 11l4-4M11 5V1H7M11 1L7 5" };
        let press = move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                restore();
            }
        };
        let toggle = move |_| maximised.set((!is_on).then_some(class));
        view! {
            <button class="maximise" title=label.clone() aria-label=label on:click=toggle on:keydown=press>
                <svg viewBox="0 0 12 12" aria-hidden="true"><path d=icon /></svg>
            </button>
        }
    })
}
