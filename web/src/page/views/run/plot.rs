//! A run's plot: intervals as bars, with time running to the right.

use leptos::prelude::*;
use warren_core::run::{Bar, Plot};

use super::{Stage, notes};
use crate::views::prose::prose;

const WIDTH: f32 = 400.0;
const HEIGHT: f32 = 260.0;
/// The width of a letter of a tick.
const LETTER: f32 = 8.5;
const MAX_BARS: usize = 60;

pub fn plot(plot: &Plot, exports: AnyView, Stage { step, is_text, .. }: Stage) -> AnyView {
    let longest = plot.series.iter().map(|(_, bars)| bars.len()).max().unwrap_or(0);
    let slots = longest.clamp(1, MAX_BARS);
    let (slot, count) = (WIDTH / slots as f32, plot.series.len() as f32);
    let width = (slot / (count + 1.0)).min(14.0);
    let margin = 12.0 + LETTER * plot.ticks.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0) as f32;
    let ticks = plot.ticks.iter().map(|(height, text)| {
        let y = HEIGHT * (1.0 - height);
        view! { <path class="grid" d=format!("M0 {y}H{WIDTH}") /><text class="tick" x="-6" y=y>{text.clone()}</text> }
    });
    let times = (0..slots).step_by(slots.div_ceil(12)).map(|at| {
        view! { <text x=slot * (at as f32 + 0.5) y=HEIGHT + 22.0>{at}</text> }
    });
    let stored = StoredValue::new(plot.series.clone());
    let bars = move || {
        let (all, step, mut views) = (stored.read_value(), step.get(), Vec::new());
        for (series, (name, bars)) in all.iter().enumerate() {
            for (at, it) in bars.iter().enumerate().take(MAX_BARS).filter(|(_, it)| it.from <= step) {
                let left = slot * (at as f32 + 0.5) + width * (series as f32 - count / 2.0);
                let class = format!("bar-{} {}", series % 4, if step > 0 && it.from == step { "latest" } else { "" });
                let title = leptos::svg::title().child(format!("{}, {at}: {}", name.replace('`', ""), it.text));
                views.push(view! { <path class=class d=outline(it, left, width * 0.85)>{title}</path> });
            }
        }
        views
    };
    let words = move || {
        let line = |(name, bars): &(String, Vec<Bar>)| {
            let texts: Vec<_> =
                bars.iter().filter(|it| it.from <= step.get()).map(|it| format!("`{}`", it.text)).collect();
            view! { <li>{prose(&format!("{name}: {}", texts.join(", ")))}</li> }
        };
        is_text
            .get()
            .then(|| view! { <ul class="diagram-text">{stored.read_value().iter().map(line).collect_view()}</ul> })
    };
    let key = plot.series.iter().enumerate().map(|(series, (name, _))| {
        view! { <li><svg viewBox="0 0 12 12"><path class=format!("bar-{}", series % 4) d="M1 1h10v10H1z" /></svg>{prose(name)}</li> }
    });
    let mut sentences = plot.notes.clone();
    sentences.extend((longest > MAX_BARS).then(|| format!("The first {MAX_BARS} of {longest} bars are drawn.")));
    view! {
        <div class="plot" class:as-text=is_text>
            <div class="heading"><h3>{prose(&plot.title)}</h3>{exports}</div>
            <svg
                viewBox=format!("{} -14 {} {}", -margin, WIDTH + margin + 4.0, HEIGHT + 46.0)
                role="img"
                aria-label=format!("Plot: {}. Its values are under Show as text.", plot.title.replace('`', ""))
            >
                {ticks.collect_view()}{times.collect_view()}{bars}
            </svg>
            <ul class="key" aria-hidden="true">{key.collect_view()}</ul>
            {words}
            {notes(&sentences)}
        </div>
    }
    .into_any()
}

/// A bar comes to a point at an infinite end. ⊥ is drawn as that sign, under the scale.
fn outline(bar: &Bar, left: f32, width: f32) -> String {
    let (right, middle) = (left + width, left + width / 2.0);
    let Some((low, high)) = bar.ends else { return format!("M{left} {}H{right}M{middle} {0}v-8", HEIGHT + 12.0) };
    let (top, foot) = (HEIGHT * (1.0 - high) - 1.5, HEIGHT * (1.0 - low) + 1.5);
    let (peak, root) = (if high >= 1.0 { top - 9.0 } else { top }, if low <= 0.0 { foot + 9.0 } else { foot });
    format!("M{left} {top}L{middle} {peak}L{right} {top}V{foot}L{middle} {root}L{left} {foot}z")
}
