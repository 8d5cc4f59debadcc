//! The start screen: what Warren covers, and a way into each area. Its ways in are links, so Back returns from them.

use leptos::prelude::*;
use warren_web::areas::{AREAS, Area};

use crate::state::State;

const FIRST_LESSON: &str = "#lesson=lattices";

pub fn start(state: State) -> AnyView {
    // A link to what is open already changes nothing else.
    let close = move |_| state.layout.shows_start.set(false);
    let link = move |href: String, text: &'static str, area: &Area| {
        view! { <a href=href aria-label=format!("{text}: {}", area.title) on:click=close>{text}</a> }
    };
    let area = |area: &'static Area| {
        view! {
            <li>
                <h2>{area.title}</h2>
                <p>{area.blurb}</p>
                {link(format!("#example={}", area.example), "An example", area)}
                {link(format!("#new={}", area.slug), "Write your own", area)}
            </li>
        }
    };
    view! {
        <nav class="start" id="start" aria-label="Start">
            <p>"Warren checks functions on lattices, finds fixed points and analyses programs, and shows each step."</p>
            <a class="first-lesson" href=FIRST_LESSON on:click=close>"Begin with lesson 1"</a>
            <button aria-label="Close the start screen" on:click=close>"Close"</button>
            <ul>{AREAS.iter().map(area).collect_view()}</ul>
        </nav>
    }
    .into_any()
}
