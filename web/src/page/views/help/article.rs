//! A page of the manual, or the results of a search.

use leptos::ev::{Event, KeyboardEvent, MouseEvent};
use leptos::prelude::*;
use warren_core::editor::Class;
use warren_core::link::Shared;
use warren_web::manual::{Block, Hit, Language, Page, Place, search};
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::reader::Reader;

const MAX_RESULTS: usize = 30;

pub fn page(page: &'static Page, reader: Reader, open: Callback<Shared>) -> AnyView {
    let blocks = page.blocks.iter().map(|block| match *block {
        // It was compiled from the docs, and holds nothing of the user's.
        Block::Html(html) => view! { <div inner_html=html></div> }.into_any(),
        Block::Example { language, passage } => example(language, page.passages[passage].text, passage, open),
    });
    let follow = move |event: &Event| _ = link_of(event).map(|place| reader.go(place));
    let press = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            follow(&event);
        }
    };
    view! {
        <article aria-label=page.title on:click=move |event: MouseEvent| follow(&event) on:keydown=press>
            {blocks.collect_view()}
        </article>
    }
    .into_any()
}

fn link_of(event: &Event) -> Option<Place> {
    let link = event.target()?.dyn_into::<Element>().ok()?.closest("[data-to]").ok()??;
    Place::of_link(&link.get_attribute("data-to")?)
}

fn example(language: Language, text: &'static str, passage: usize, open: Callback<Shared>) -> AnyView {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (span, class) in language.highlight(text) {
        let range = span.range();
        pieces.push((&text[done..range.start], view! { <span class=style(class)>{&text[range.clone()]}</span> }));
        done = range.end;
    }
    view! {
        <div class="example">
            <pre data-passage=passage><code>{pieces}{text[done..].trim_end()}</code></pre>
            <button class="action" on:click=move |_| open.run(language.opening(text))>"Open in the editor"</button>
        </div>
    }
    .into_any()
}

/// The editor's style for a kind of word.
fn style(class: Class) -> String {
    format!("syntax-{class:?}").to_ascii_lowercase()
}

pub fn results(query: &str, reader: Reader) -> AnyView {
    let hits = search(query);
    let count = match hits.len() {
        0 => "Nothing is found. Try fewer or shorter words.".to_owned(),
        1 => "Found in 1 section.".to_owned(),
        count @ ..=MAX_RESULTS => format!("Found in {count} sections."),
        count => format!("Found in {count} sections. These are the best {MAX_RESULTS}."),
    };
    let result = |Hit { place, title, excerpt }| {
        let stretch = |(text, is_found): (&'static str, bool)| match is_found {
            true => view! { <mark>{text}</mark> }.into_any(),
            false => text.into_any(),
        };
        view! {
            <li>
                <button on:click=move |_| reader.go(place)>
                    <b>{title}</b>" "
                    <span>{excerpt.into_iter().map(stretch).collect_view()}</span>
                </button>
            </li>
        }
    };
    view! {
        <div class="results">
            <p class="quiet" role="status">{count}</p>
            <ul aria-label="Results">{hits.into_iter().take(MAX_RESULTS).map(result).collect_view()}</ul>
        </div>
    }
    .into_any()
}
