//! The run's pane: what came of it, what it rests on, its choices, the current step and the exhibits.

mod comparison;
mod drawing;
mod exports;
mod plot;
mod proof_tree;
mod table;

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use warren_core::run::{Check, Control, Ending, Exhibit, Run};
use warren_web::exhibits::compared_with;

use super::derivation::menu::{Item, menu};
use super::maximise::maximise;
use super::prose::{prose, sign};
use super::splitter::{PICTURES, splitter};
use super::status::Running;
use super::stepper::Stepper;
use crate::checker::Checker;
use crate::deferred::Deferred;
use crate::reactive::live;
use crate::remote::Remote;
use crate::scroll::{reveal, visit};
use crate::settings::Settings;
use crate::state::{RunResult, State};

/// In place of a last step that only repeats the outcome.
const AT_THE_END: &str = "This is the end. Step back, or press Play, to see how it was reached.";

/// A drawing of more units across than this leaves no room for tables in a narrow pane.
const WIDE_DRAWING: f32 = 480.0;

/// What the exhibits share.
#[derive(Clone, Copy)]
struct Stage {
    state: State,
    /// The run that they are of.
    run: Remote<RunResult>,
    settings: RwSignal<Settings>,
    deferred: Deferred,
    step: Memo<usize>,
    is_text: Memo<bool>,
}

#[component]
pub fn RunPane(state: State, checker: Checker, settings: RwSignal<Settings>, deferred: Deferred) -> impl IntoView {
    let step = Memo::new(move |_| state.position().map_or(0, |(step, _)| step));
    let stage = Stage {
        state,
        run: state.run,
        settings,
        deferred,
        step,
        is_text: Memo::new(move |_| state.choice.read().as_text.diagram),
    };
    let has_steps = Memo::new(move |_| state.position().is_some());
    let outdated = Memo::new(move |_| state.run_is_outdated.get());
    let is_behind = move |shown: Arc<RunResult>| {
        state.request.get().as_ref() != Some(&shown.asked)
            || state.findings.get().is_some_and(|it| it.source != state.run.source())
    };
    let waiting = move || !outdated.get() && state.run.get().is_some_and(is_behind);
    let of_run = move |view: fn(&Run, Stage) -> AnyView| move || Some(view(state.run.get()?.run.as_ref().ok()?, stage));
    let title =
        move || prose(state.run.get().as_ref().and_then(|it| it.run.as_ref().ok()).map_or("Run", |it| &it.title));
    let absence = move || {
        let text = match state.run.get() {
            Some(shown) => shown.run.as_ref().err().map(|it| format!("Not run: {}. Hint: {}.", it.message, it.hint))?,
            None if outdated.get() => "This runs once the error is mended.".to_owned(),
            None if checker.halt.read().is_some() => "This was stopped before it had finished.".to_owned(),
            None => return None,
        };
        Some(view! { <p class="empty">{prose(&text)}</p> })
    };
    let notes = move || {
        state.with_run_step(|step| {
            let facts =
                step.state.iter().map(|(label, code)| view! { <li>{prose(label)}": "<code>{code.clone()}</code></li> });
            let is_said = |it: Arc<RunResult>| it.run.as_ref().is_ok_and(|run| run.summary.contains(&step.sentence));
            let sentence = if state.run.get().is_some_and(is_said) { AT_THE_END } else { &step.sentence };
            view! { <p class="sentence">{prose(sentence)}</p><ul>{facts.collect_view()}</ul> }
        })
    };
    let set_text = move |on| state.choice.write().as_text.diagram = on;
    let items = vec![Item::switch("Show as text", move || stage.is_text.get(), set_text)];
    view! {
        <section class="run" class:outdated=outdated class:waiting=waiting aria-label="Run">
            <div class="bar">
                <h2 class="headline">{title}</h2>
                <Show when=move || outdated.get()><span class="tag">"before the error"</span></Show>
                <Running checker />
                <Show when=move || has_steps.get()><Stepper state /></Show>
                {menu("run-menu", "Run options", items)}
                {maximise("run", "run", state)}
            </div>
            {absence}
            <div class="outcome scroll" tabindex="0" role="group" aria-label="Outcome" hidden=move || state.run.get().is_none()>
                {of_run(outcome)}
            </div>
            <Show when=move || has_steps.get()>
                <div class="now scroll" tabindex="0" role="status" aria-label="This step">{notes}</div>
            </Show>
            {of_run(exhibits_or_comparison)}
        </section>
    }
}

fn outcome(run: &Run, Stage { state, .. }: Stage) -> AnyView {
    let force = (run.ending == Ending::Refused).then(|| {
        view! { <button class="action" on:click=move |_| state.set_for_run("force", "yes")>"Run it anyway"</button> }
    });
    // What to show is asked for more often than how to solve.
    let controls = |is_of_view: bool| {
        let controls = run.controls.iter().filter(|it| matches!(&*it.key, "show" | "columns") == is_of_view);
        controls.map(|it| control(it, state)).collect_view()
    };
    view! {
        {summary(run)}
        {checks(&run.checks, Some(state))}
        <div class="actions">{force}{controls(true)}{live(move || comparison::chooser(state))}</div>
        <div class="actions">{controls(false)}</div>
    }
    .into_any()
}

fn summary(run: &Run) -> AnyView {
    let holds = (run.ending != Ending::Undecided).then_some(run.ending == Ending::Done);
    // With assertions, the sign is that of the worst.
    let worst = [Some(false), None].into_iter().find(|&worst| run.assertions.iter().any(|it| it.holds == worst));
    let holds = worst.filter(|_| run.ending == Ending::Done).unwrap_or(holds);
    let (first, rest) = run.summary.split_first().map_or(("", &[][..]), |(first, rest)| (first, rest));
    view! { <p class="summary">{sign(holds)}<b>{prose(first)}</b>" "{prose(&rest.join(" "))}</p> }.into_any()
}

/// Those that do not hold are always in sight. The others are folded, to leave the room to the exhibits.
/// With a `state`, they are about its spec, and lead to their verdicts.
fn checks(checks: &[Check], state: Option<State>) -> AnyView {
    let item = move |check: &Check| {
        let why = check.question.clone().zip(state).map(|(question, state)| {
            let select = move |_| {
                state.select(question.clone());
                request_animation_frame(|| visit(".why"));
            };
            view! { " "<button class="inline" on:click=select>"See the verdict"</button> }
        });
        view! { <li>{sign(check.holds)}{prose(&check.sentence)}{why}</li> }
    };
    let list =
        |holding: bool| checks.iter().filter(|it| (it.holds == Some(true)) == holding).map(item).collect::<Vec<_>>();
    let (faults, holding) = (list(false), list(true));
    let holding = match holding.len() {
        0 | 1 => view! { <ul>{holding}</ul> }.into_any(),
        count => view! { <details><summary>{sign(Some(true))}{format!("{count} checks hold")}</summary><ul>{holding}</ul></details> }.into_any(),
    };
    view! { <div class="checks"><ul>{faults}</ul>{holding}</div> }.into_any()
}

fn control(Control { key, label, options, chosen, .. }: &Control, state: State) -> AnyView {
    let options: Vec<_> = options.iter().map(|(value, label)| (value.as_str(), label.as_str())).collect();
    select(key, label, &options, chosen, state)
}

/// A choice of one setting. Each option is a value and its label.
fn select(key: &str, label: &str, options: &[(&str, &str)], chosen: &str, state: State) -> AnyView {
    let (key, id) = (key.to_owned(), format!("setting-{key}"));
    let options = options.iter().map(|&(value, label)| {
        view! { <option value=value.to_owned() prop:selected={value == chosen}>{label.replace('`', "")}</option> }
    });
    view! {
        <div class="setting">
            <label class="quiet" for=id.clone()>{prose(label)}</label>
            <select id=id on:change=move |event| state.set_for_run(&key, &event_target_value(&event))>{options.collect_view()}</select>
        </div>
    }
    .into_any()
}

fn exhibits_or_comparison(run: &Run, stage: Stage) -> AnyView {
    let is_compared = stage.run.get().is_some_and(|it| compared_with(&it.asked).is_some());
    if is_compared { comparison::comparison(run, stage) } else { exhibits(run, stage) }
}

/// Drawings stand beside the tables, so that a step shows in both at once. Plots go where there is more room.
fn exhibits(run: &Run, stage: Stage) -> AnyView {
    let (mut pictures, mut tables, mut panels) = (Vec::new(), Vec::new(), 0);
    let (mut widest, mut heights, mut taking_turns) = (0.0, 0.0, 0.0_f32);
    let (mut plots, mut place_of_plots) = (Vec::new(), None);
    let has_drawing = run.exhibits.iter().any(|it| matches!(it, Exhibit::Drawing(_)));
    for (place, exhibit) in run.exhibits.iter().enumerate() {
        let exports = exports::exports(exhibit, place, stage);
        match exhibit {
            Exhibit::Table(it) => tables.push(table::table(it, exports, stage)),
            Exhibit::Plot(it) if has_drawing => {
                plots.push(plot::plot(it, exports, stage));
                place_of_plots.get_or_insert(tables.len());
            }
            Exhibit::Plot(it) => pictures.push(plot::plot(it, exports, stage)),
            Exhibit::Derivation(it) => pictures.push(proof_tree::proof_tree(it, exports, stage)),
            Exhibit::Drawing(it) if it.turns.is_empty() => {
                pictures.push(drawing::drawing(it, panels, exports, stage));
                heights += it.diagram.panels.iter().map(|panel| panel.height).sum::<f32>();
            }
            Exhibit::Drawing(it) => {
                pictures.push(drawing::in_its_turns(it, panels, place, stage));
                taking_turns = taking_turns.max(it.diagram.panels.iter().map(|panel| panel.height).sum());
            }
            _ => {}
        }
        if let Exhibit::Drawing(it) = exhibit {
            // Of those that take turns, the run ends on the first, so the room is cut to its size.
            if it.turns.is_empty() || panels == 0 {
                widest = it.diagram.panels.iter().fold(widest, |widest, panel| panel.width.max(widest));
            }
            panels += it.diagram.panels.len();
        }
    }
    if let Some(place) = place_of_plots {
        tables.insert(place, view! { <div class="plots">{plots}</div> }.into_any());
    }
    let (heights, has_both) = (heights + taking_turns, !pictures.is_empty() && !tables.is_empty());
    let column = |class: &'static str, label: &'static str, views: Vec<AnyView>| {
        let pane = NodeRef::<Div>::new();
        Effect::watch(
            move || stage.step.track(),
            move |_, _, _| _ = pane.get_untracked().map(|it| reveal(it.into(), ".news")),
            false,
        );
        (!views.is_empty())
            .then(|| view! { <div class=class tabindex="0" role="group" aria-label=label node_ref=pane>{views}</div> })
    };
    view! {
        <div class="exhibits" class:wide={widest > WIDE_DRAWING} style=format!("--widest: {widest}; --heights: {heights}")>
            {column("pictures scroll", "Drawings", pictures)}
            {has_both.then(|| splitter(&PICTURES, stage.settings, stage.deferred))}
            {column("tables scroll", "Tables", tables)}
        </div>
    }
    .into_any()
}

fn notes(notes: &[String]) -> AnyView {
    (!notes.is_empty()).then(|| view! { <p class="notes quiet">{prose(&notes.join(" "))}</p> }).into_any()
}
