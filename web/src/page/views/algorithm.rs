//! The paper's algorithm at work: the constraints beside their simplification, and then the iteration table.

use std::ops::Range;
use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use warren_core::algorithm::{Algorithm, Line, Phase};
use warren_web::walk::{Move, length, move_at, phases, window};

use super::prose::prose;
use super::term::with_terms;
use crate::scroll::reveal;
use crate::state::{Pointer, State, Text};

/// How much is drawn at a time, so that a long run cannot freeze the tab.
const MAX_LINES: usize = 300;
const MAX_ROUNDS: usize = 8;
/// More than fits, so that the style ends a long term with an ellipsis.
const MAX_EXCERPT_LETTERS: usize = 200;

#[component]
pub fn AlgorithmView(state: State) -> impl IntoView {
    move || {
        let run = state.solving.get()?;
        Some(match &run.algorithm {
            Some(algorithm) => walk(algorithm.clone(), state.solving.source().spec, state),
            None => {
                let text =
                    format!("`{}` is too large to follow in this view. Try its derivation.", run.question.function);
                view! { <p class="too-large quiet">{prose(&text)}</p> }.into_any()
            }
        })
    }
}

fn walk(algorithm: Arc<Algorithm>, source: Text, state: State) -> AnyView {
    let step = Memo::new(move |_| state.solving_step.get().unwrap_or(0));
    let [extracted, simplified, rounds] = phases(&algorithm);
    let first_round = rounds.start;
    let is_iterating = Memo::new(move |_| step.get() >= first_round);
    let titles = [algorithm.constraints.title.clone(), algorithm.simplification.title.clone(), "Iteration".to_owned()];
    let tabs = titles.into_iter().zip(phases(&algorithm)).enumerate().map(|(number, (title, steps))| {
        let (first, is_empty) = (steps.start, steps.is_empty());
        view! {
            <button
                disabled=is_empty
                aria-pressed=move || steps.contains(&step.get()).to_string()
                on:click=move |_| state.go_to_step(first)
            >
                {format!("{}. {title}", number + 1)}
            </button>
        }
    });
    let tabs = tabs.collect_view();
    let noted = algorithm.clone();
    let premises = algorithm.clone();
    let premises = Memo::new(move |_| match move_at(&premises, step.get()) {
        Some(Move::Line(line)) => line.from.clone(),
        _ => Vec::new(),
    });
    let stage = move || {
        if is_iterating.get() {
            return table(algorithm.clone(), source.clone(), step, state);
        }
        view! {
            <div class="phases">
                {column(algorithm.clone(), source.clone(), |it| &it.constraints, extracted.clone(), step, premises, state)}
                {column(algorithm.clone(), source.clone(), |it| &it.simplification, simplified.clone(), step, premises, state)}
            </div>
        }
        .into_any()
    };
    view! {
        <div class="phase-tabs" role="group" aria-label="Phase">{tabs}</div>
        {stage}
        <div class="step-notes run-notes scroll" tabindex="0" aria-live="polite">{move || notes(&noted, step.get())}</div>
    }
    .into_any()
}

fn column(
    algorithm: Arc<Algorithm>,
    source: Text,
    phase: fn(&Algorithm) -> &Phase,
    steps: Range<usize>,
    step: Memo<usize>,
    premises: Memo<Vec<usize>>,
    state: State,
) -> AnyView {
    let (first, count, sentence) = (steps.start, steps.len(), prose(&phase(&algorithm).sentence));
    let title = phase(&algorithm).title.clone();
    let shown = Memo::new(move |_| window(steps.clone(), step.get(), MAX_LINES));
    let pane = following(step, "[aria-current=step], ul:not(:has([aria-current])) .premise");
    let lines = move || {
        let line = |index: usize| line(&phase(&algorithm).lines[index - first], &source, index, step, premises, state);
        shown.get().map(line).collect_view()
    };
    let extent = move || {
        let shown = shown.get();
        let text = format!("Lines {} to {} are shown. Step on for the others.", shown.start + 1, shown.end);
        match count {
            0 => Some("There is nothing to do in this phase.".to_owned()),
            _ => (shown.len() < count).then_some(text),
        }
    };
    view! {
        <div class="phase scroll" tabindex="0" role="group" aria-label=title.clone() node_ref=pane>
            <p class="about"><b>{title.clone()}". "</b>{sentence}</p>
            <ul>{lines}</ul>
            <p class="about">{extent}</p>
        </div>
    }
    .into_any()
}

fn line(
    line: &Line,
    source: &str,
    index: usize,
    step: Memo<usize>,
    premises: Memo<Vec<usize>>,
    state: State,
) -> AnyView {
    let from = line.from.iter().map(|it| (it + 1).to_string()).collect::<Vec<_>>().join(", ");
    // A line comes either from other lines or straight from a term.
    let term = source.get(line.span.range()).filter(|_| from.is_empty());
    let excerpt = term.map(|term| term.chars().take(MAX_EXCERPT_LETTERS).collect::<String>());
    view! {
        <li
            class="line"
            class:ahead=move || step.get() < index
            class:premise=move || premises.read().contains(&index)
            class:pointed=move || matches!(*state.pointer.read(), Some(Pointer::Step(at) | Pointer::Source(at)) if at == index)
            aria-current=move || (step.get() == index).then_some("step")
            on:click=move |_| state.go_to_step(index)
            on:mousemove=move |_| state.point_at(Some(Pointer::Step(index)))
            on:mouseleave=move |_| state.point_at(None)
        >
            <span class="number">{index + 1}</span>
            <span class="constraint">{line.text.clone()}</span>
            {excerpt.map(|text| view! { <span class="excerpt">{text}</span> })}
            <span class="origin">{format!("{} {from}", line.rule).trim_end().to_owned()}</span>
        </li>
    }
    .into_any()
}

fn table(algorithm: Arc<Algorithm>, source: Text, step: Memo<usize>, state: State) -> AnyView {
    let (steps, count) = (phases(&algorithm)[2].clone(), algorithm.rounds.len());
    let first = steps.start;
    let shown = Memo::new(move |_| window(steps.clone(), step.get(), MAX_ROUNDS));
    let pane = following(step, "td.current.changed, tbody:not(:has(.current.changed)) td.current");
    let contents = move || {
        let heads = shown.get().map(|at| {
            let label = if at == first { "start".to_owned() } else { format!("round {}", at - first) };
            view! {
                <th scope="col" aria-current=move || (step.get() == at).then_some("step")>
                    <button on:click=move |_| state.go_to_step(at)>{label}</button>
                </th>
            }
        });
        let rows = algorithm.equations.iter().enumerate().map(|(row, equation)| {
            let cells = shown.get().map(|at| {
                let round = &algorithm.rounds[at - first];
                let changed = round.changed.contains(&row);
                view! {
                    <td class:changed=changed class:current=move || step.get() == at class:ahead=move || step.get() < at>
                        {round.values[row].clone()}
                        {changed.then(|| view! { <span role="img" aria-label="raised">" ↑"</span> })}
                    </td>
                }
            });
            let (source, span) = (source.clone(), equation.span);
            view! {
                <tr
                    on:mousemove=move |_| state.point_at(Some(Pointer::Term(source.clone(), span)))
                    on:mouseleave=move |_| state.point_at(None)
                >
                    <th scope="row">{equation.unknown.clone()}</th>
                    <td class="equation">{format!("= {}", equation.right)}</td>
                    {cells.collect_view()}
                </tr>
            }
        });
        let corner =
            if count > MAX_ROUNDS { format!("equation (of {} rounds)", count - 1) } else { "equation".to_owned() };
        view! {
            <thead><tr><th scope="col" colspan="2">{corner}</th>{heads.collect_view()}</tr></thead>
            <tbody>{rows.collect_view()}</tbody>
        }
    };
    view! { <div class="iteration scroll" tabindex="0" node_ref=pane><table>{contents}</table></div> }.into_any()
}

/// A pane that, after each step, scrolls to what `selector` finds in it.
fn following(step: Memo<usize>, selector: &'static str) -> NodeRef<Div> {
    let pane = NodeRef::<Div>::new();
    Effect::new(move || {
        step.track();
        if let Some(pane) = pane.get() {
            reveal(pane.into(), selector);
        }
    });
    pane
}

fn notes(algorithm: &Algorithm, step: usize) -> Option<AnyView> {
    let (rule, sentence) = match move_at(algorithm, step)? {
        Move::Line(line) => (Some(view! { <b class="rule">{with_terms(&line.rule)}</b> }), &line.sentence),
        Move::Round(round) => (None, &round.sentence),
    };
    let conclusion =
        (step + 1 == length(algorithm)).then(|| view! { " "<b class="conclusion">{prose(&algorithm.conclusion)}</b> });
    Some(view! { <p class="sentence">{rule}{with_terms(sentence)}{conclusion}</p> }.into_any())
}
