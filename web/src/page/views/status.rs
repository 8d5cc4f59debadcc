//! Says that a check is running, or why it ended early, with a way on.

use std::time::Duration;

use leptos::prelude::*;

use super::prose::prose;
use crate::checker::{Checker, Halt};
use crate::lane::Failure;
use crate::offline;
use crate::reactive::live;
use crate::state::State;
use crate::timer::Timer;

/// How long a check takes before it is mentioned. Until then the page need not be laid out again.
const UNMENTIONED: Duration = Duration::from_millis(400);

#[component]
pub fn Running(checker: Checker) -> impl IntoView {
    let is_busy = Memo::new(move |_| checker.is_busy());
    live(move || {
        is_busy.get().then(|| {
            let (is_slow, timer) = (RwSignal::new(false), Timer::new());
            timer.start(UNMENTIONED, move || is_slow.set(true));
            on_cleanup(move || timer.cancel());
            view! {
                <div class="running" hidden=move || !is_slow.get()>
                    <span>"Checking…"</span>
                    <button on:click=move |_| checker.stop()>"Stop"</button>
                </div>
            }
        })
    })
}

#[component]
pub fn Deciding(checker: Checker) -> impl IntoView {
    let progress = move || checker.progress.get();
    let is_deciding = Memo::new(move |_| progress().is_some() && checker.is_busy());
    let task = move || {
        progress().map(|it| match it.question {
            Some(question) => prose(&format!("Asking the SAT solver: is `{}` {question}?", it.function)),
            None => prose(&format!("Deciding `{}`", it.function)),
        })
    };
    live(move || {
        is_deciding.get().then(|| {
            view! {
                    <div class="deciding">
                        <p>{live(task)}</p>
                        <progress
                            aria-label="Definitions decided"
                            max=move || progress().map(|it| it.total.to_string())
                            value=move || progress().map(|it| it.done.to_string())
                        ></progress>
                    </div>
            }
        })
    })
}

#[component]
pub fn Halted(state: State, checker: Checker) -> impl IntoView {
    live(move || {
        let halt = checker.halt.get()?;
        let cause = match halt {
            Halt::Stopped => "Stopped.",
            Halt::Failed(Failure::Crashed) => {
                "The checker crashed on this spec. The fault is Warren's; your text is safe."
            }
            Halt::Failed(Failure::NotLoaded) => "The checker could not be loaded. Is the connection down?",
            Halt::Failed(Failure::OtherBuild) => "Warren has been updated. Reload the page; your text is kept.",
        };
        let extent = state.findings.get().map(|findings| match findings.source == state.source() {
            false => " The verdicts below are for an earlier text.",
            true if findings.is_complete() => "",
            true => " The verdicts below are from the rules alone, but for any already decided.",
        });
        let action = if halt == Halt::Failed(Failure::OtherBuild) {
            view! { <button on:click=|_| offline::reload()>"Reload"</button> }.into_any()
        } else {
            view! { <button on:click=move |_| checker.check()>"Check again"</button> }.into_any()
        };
        Some(view! { <div class="notice halted" role="alert"><p>{cause}{extent}</p>{action}</div> })
    })
}
