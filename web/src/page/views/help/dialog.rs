//! The dialog that holds the manual: its search box, its contents and the pane that is read.

use leptos::ev::{Event, KeyboardEvent, MouseEvent};
use leptos::html::Dialog;
use leptos::prelude::*;
use warren_web::manual::{PAGES, Page, Place, search};

use super::article;
use super::reader::Reader;
use crate::document::Document;

/// Not in the page's style sheet, so that a first load does not fetch it.
const STYLES: &str = include_str!("../../../../../public/styles/help.css");

#[inline(never)] // An entry in web/split/parts.js.
pub fn dialog(is_open: RwSignal<bool>, document: Document) -> AnyView {
    let (dialog, reader) = (NodeRef::<Dialog>::new(), Reader::new());
    Effect::new(move || match dialog.get() {
        Some(dialog) if is_open.get() => _ = dialog.show_modal(),
        Some(dialog) => dialog.close(),
        None => {}
    });
    let open = Callback::new(move |example| {
        is_open.set(false);
        document.open(example);
    });
    // Only the backdrop is the dialog itself: its children fill the rest.
    let dismiss = move |event: MouseEvent| {
        if event.target() == event.current_target() {
            is_open.set(false);
        }
    };
    let take_best = move |event: KeyboardEvent| {
        if event.key() == "Enter"
            && let Some(best) = search(&reader.query.get_untracked()).first()
        {
            reader.go(best.place);
        }
    };
    let shown = Memo::new(move |_| reader.query.read().trim().is_empty().then(|| reader.page.get()));
    // Keyed, so that each page gets new elements, and not the last one's with its focus.
    let draw = move |shown: Option<usize>| match shown {
        Some(page) => article::page(&PAGES[page], reader, open),
        None => (move || article::results(&reader.query.get(), reader)).into_any(),
    };
    view! {
        <style>{STYLES}</style>
        // Keys must not step the derivation behind it.
        <dialog
            class="help"
            aria-label="Help"
            node_ref=dialog
            on:close=move |_: Event| is_open.set(false)
            on:click=dismiss
            on:keydown=|event| event.stop_propagation()
        >
            <div class="help-bar">
                <h2>"Help"</h2>
                <input
                    type="search"
                    aria-label="Search the manual"
                    placeholder="Search the manual"
                    autocapitalize="off"
                    spellcheck="false"
                    prop:value=move || reader.query.get()
                    on:input=move |event| reader.search(event_target_value(&event))
                    on:keydown=take_best
                />
                // Not `disabled`, which would drop the focus on reaching the start.
                <button aria-disabled=move || (!reader.can_go_back()).to_string() on:click=move |_| reader.go_back()>"Back"</button>
                <button on:click=move |_| is_open.set(false)>"Close"</button>
            </div>
            {contents(shown, reader)}
            <div class="reading" tabindex="0" role="group" aria-label="Manual" node_ref=reader.pane>
                <For each=move || [shown.get()] key=|&shown| shown children=draw />
            </div>
        </dialog>
    }
    .into_any()
}

/// A list of the pages, and for a narrow screen a select.
fn contents(shown: Memo<Option<usize>>, reader: Reader) -> AnyView {
    let pages: Vec<(usize, &Page)> = PAGES.iter().enumerate().collect();
    let groups = || pages.chunk_by(|a, b| a.1.group == b.1.group);
    let turn_to = move |page| reader.go(Place { page, passage: 0 });
    let item = |&(at, page): &(usize, &'static Page)| {
        let current = move || (shown.get() == Some(at)).then_some("page");
        view! { <li><button aria-current=current on:click=move |_| turn_to(at)>{page.title}</button></li> }
    };
    let option = |&(at, page): &(usize, &'static Page)| {
        view! { <option value=at prop:selected=move || reader.page.get() == at>{page.title}</option> }
    };
    let lists = groups()
        .map(|it| view! { <h3 class="eyebrow">{it[0].1.group}</h3><ul>{it.iter().map(item).collect_view()}</ul> });
    let options =
        groups().map(|it| view! { <optgroup label=it[0].1.group>{it.iter().map(option).collect_view()}</optgroup> });
    view! {
        <nav aria-label="Contents">
            <div>{lists.collect_view()}</div>
            <select aria-label="Page" on:change=move |event| _ = event_target_value(&event).parse().map(turn_to)>
                {options.collect_view()}
            </select>
        </nav>
    }
    .into_any()
}
