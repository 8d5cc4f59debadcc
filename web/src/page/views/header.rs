//! The title bar with its menus, and the notices below it.

use leptos::prelude::*;

use super::copy::copy_button;
use super::gallery::Gallery;
use super::help::Help;
use super::lessons::Lessons;
use super::menu::Menu;
use crate::deferred::Deferred;
use crate::document::Document;
use crate::reactive::live;
use crate::settings::Settings;
use crate::state::State;
use crate::{address, offline};

#[component]
pub fn Header(state: State, document: Document, settings: RwSignal<Settings>, deferred: Deferred) -> impl IntoView {
    let notice = move || {
        state.notice.get().map(|text| {
            view! {
                <div class="notice" role="alert">
                    <p>{text}</p>
                    <button on:click=move |_| state.notice.set(None)>"Dismiss"</button>
                </div>
            }
        })
    };
    let controls = move || match deferred.tools.get() {
        true => controls(state, document, settings),
        false => (!address::is_embedded()).then(|| view! { <button class="stand-in">"More"</button> }).into_any(),
    };
    let release = move || (deferred.tools.get() && !address::is_embedded()).then(new_release);
    view! {
        <header class="masthead">
            <h1>"Warren"</h1>
            <p>{live(move || (!state.layout.shows_start.get()).then_some("Program analysis, step by step"))}</p>
            {live(controls)}
        </header>
        {live(notice)}
        {live(release)}
    }
}

#[inline(never)] // An entry in web/split/parts.js.
fn controls(state: State, document: Document, settings: RwSignal<Settings>) -> AnyView {
    if address::is_embedded() {
        let link = move || document.link.get();
        return view! { <a href=link target="_blank" rel="noopener">"Open the full page"</a> }.into_any();
    }
    let switch = |label: &'static str, class: &'static str, is_on: RwSignal<bool>| {
        let toggle = move |_| is_on.update(|it| *it = !*it);
        view! { <button class=class aria-pressed=move || is_on.get().to_string() on:click=toggle>{label}</button> }
    };
    view! {
        {switch("Show everything", "unfold", state.layout.presents_all)}
        {switch("Start", "", state.layout.shows_start)}
        <Lessons document />
        <Gallery state document />
        {copy_button("Copy link", move || document.update_address())}
        <Help state document />
        <Menu state document settings />
    }
    .into_any()
}

/// This starts fetching the whole site for use offline, which must not slow the first verdict.
#[inline(never)] // An entry in web/split/parts.js.
fn new_release() -> AnyView {
    let outdated = offline::start();
    view! {
        <Show when=move || outdated.get()>
            <div class="notice" role="status">
                <p>"A new release of Warren is ready. Your text is kept when you reload."</p>
                <button on:click=|_| offline::reload()>"Reload"</button>
                <button on:click=move |_| outdated.set(false)>"Later"</button>
            </div>
        </Show>
    }
    .into_any()
}
