//! The errors and warnings, listed under the editor.

use leptos::prelude::*;
use warren_core::{Diagnostic, Severity};

use super::prose::prose;
use crate::document::Document;
use crate::state::{State, Text};

#[component]
pub fn Problems(state: State, document: Document) -> impl IntoView {
    let problems = move || {
        let findings = state.findings.get()?;
        Some(findings.report.diagnostics.iter().map(|it| problem(it, findings.source.clone(), document)).collect_view())
    };
    view! { <ul class="problems" aria-label="Problems" aria-live="polite">{problems}</ul> }
}

fn problem(diagnostic: &Diagnostic, source: Text, document: Document) -> AnyView {
    let (class, label) = match diagnostic.severity {
        Severity::Error => ("error", "Error"),
        Severity::Warning => ("warning", "Warning"),
    };
    let span = diagnostic.span;
    view! {
        <li class=class>
            <button on:click=move |_| document.jump_to(&source, span)>
                <b>{format!("{label}, line {}", diagnostic.line)}</b>
                <span class="message">{prose(&diagnostic.message)}</span>
                <span class="hint">{prose(&diagnostic.hint)}</span>
            </button>
        </li>
    }
    .into_any()
}
