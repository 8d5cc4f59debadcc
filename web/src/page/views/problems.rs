//! The errors and warnings, listed under the editor.

use leptos::prelude::*;
use warren_core::{Diagnostic, Severity};

use super::prose::prose;
use crate::document::Document;
use crate::reactive::live;
use crate::state::State;

#[component]
pub fn Problems(state: State, document: Document) -> impl IntoView {
    let diagnostics =
        Memo::new(move |_| state.findings.get().map(|it| it.report.diagnostics.clone()).unwrap_or_default());
    let item = move |diagnostic: &Diagnostic| {
        let span = diagnostic.span;
        problem(diagnostic, Box::new(move || document.jump_to_finding(span)), None)
    };
    let problems = move || diagnostics.read().iter().map(item).collect_view();
    view! { <ul class="problems" aria-label="Problems" aria-live="polite">{live(problems)}</ul> }
}

/// `fixes` are buttons to go under it.
pub fn problem(diagnostic: &Diagnostic, jump: Box<dyn Fn()>, fixes: Option<AnyView>) -> AnyView {
    let (class, label) = match diagnostic.severity {
        Severity::Error => ("error", "Error"),
        Severity::Warning => ("warning", "Warning"),
    };
    view! {
        <li class=class>
            <button on:click=move |_| jump()>
                <b>{format!("{label}, line {}", diagnostic.line)}</b>
                <span class="message">{prose(&diagnostic.message)}</span>
                <span class="hint">{prose(&diagnostic.hint)}</span>
            </button>
            {fixes}
        </li>
    }
    .into_any()
}
