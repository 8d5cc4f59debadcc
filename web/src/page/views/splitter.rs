//! The line between two panes, which the mouse and the arrow keys move.

use leptos::ev::{self, KeyboardEvent, PointerEvent};
use leptos::html::Div;
use leptos::prelude::*;

use crate::deferred::Deferred;
use crate::reactive::{effect, live};
use crate::settings::Settings;

/// A splitter's place is a percentage of its parent, between these two.
const LEAST: f64 = 10.0;
const MOST: f64 = 90.0;
const KEY_STEP: f64 = 2.0;

pub struct Split {
    /// Its key in the settings. The style sheet reads its place from `--split-KEY`, and has the default.
    key: &'static str,
    label: &'static str,
    is_vertical: bool,
}

pub static LESSON: Split = Split { key: "lesson", label: "Width of the lesson", is_vertical: true };
pub static SOURCES: Split = Split { key: "sources", label: "Width of the editors", is_vertical: true };
pub static PROGRAM: Split = Split { key: "program", label: "Height of the program", is_vertical: false };
pub static SPEC: Split = Split { key: "spec", label: "Height of the spec", is_vertical: false };
pub static WHY: Split = Split { key: "why", label: "Width of the explanation", is_vertical: true };
pub static UPPER: Split = Split { key: "upper", label: "Height of the explanation and lattice", is_vertical: false };
pub static PICTURES: Split = Split { key: "pictures", label: "Width of the drawings", is_vertical: true };

/// It is a plain line until the tools are loaded.
pub fn splitter(split: &'static Split, settings: RwSignal<Settings>, deferred: Deferred) -> AnyView {
    live(move || match deferred.tools.get() {
        true => movable(split, settings),
        false => view! { <div class=class(split)></div> }.into_any(),
    })
}

fn class(split: &Split) -> String {
    format!("splitter after-{}", split.key)
}

#[inline(never)] // An entry in web/split/parts.js.
fn movable(split: &'static Split, settings: RwSignal<Settings>) -> AnyView {
    let (line, shown) = (NodeRef::<Div>::new(), RwSignal::new(50));
    let percentage = move |x: f64, y: f64| {
        let parent = line.try_get_untracked()??.parent_element()?.get_bounding_client_rect();
        let (offset, whole) =
            if split.is_vertical { (x - parent.left(), parent.width()) } else { (y - parent.top(), parent.height()) };
        (whole > 0.0).then(|| 100.0 * offset / whole)
    };
    let place = move || {
        let own = line.try_get_untracked()??.get_bounding_client_rect();
        percentage(own.left(), own.top())
    };
    // The default place depends on the panes and the screen, so it is measured.
    let measure = move || _ = place().map(|it| shown.try_set(it.clamp(LEAST, MOST).round() as u32));
    effect(move || {
        settings.track();
        request_animation_frame(measure);
    });
    let resizes = window_event_listener(ev::resize, move |_| measure());
    on_cleanup(move || resizes.remove());
    let move_to = move |place: Option<f64>| {
        settings.update(|it| it.set_split(split.key, place.map(|it| (it.clamp(LEAST, MOST) * 10.0).round() as u16)));
    };
    let grab = move |event: PointerEvent| {
        if let Some(line) = line.get_untracked().filter(|_| event.button() == 0) {
            event.prevent_default();
            _ = line.set_pointer_capture(event.pointer_id());
        }
    };
    let drag = move |event: PointerEvent| {
        if line.get_untracked().is_some_and(|it| it.has_pointer_capture(event.pointer_id())) {
            move_to(percentage(event.client_x().into(), event.client_y().into()));
        }
    };
    let press = move |event: KeyboardEvent| {
        match (event.key().as_str(), split.is_vertical) {
            _ if event.alt_key() || event.ctrl_key() || event.meta_key() => return,
            ("ArrowLeft", true) | ("ArrowUp", false) => move_to(place().map(|it| it - KEY_STEP)),
            ("ArrowRight", true) | ("ArrowDown", false) => move_to(place().map(|it| it + KEY_STEP)),
            ("Home", _) => move_to(Some(LEAST)),
            ("End", _) => move_to(Some(MOST)),
            ("Enter", _) => move_to(None),
            _ => return,
        }
        event.prevent_default();
    };
    view! {
        <div
            class=class(split)
            role="separator"
            tabindex="0"
            aria-label=split.label
            aria-orientation=if split.is_vertical { "vertical" } else { "horizontal" }
            aria-valuemin=LEAST.to_string()
            aria-valuemax=MOST.to_string()
            aria-valuenow=move || shown.get().to_string()
            title="Drag to resize. A double click, or Enter, puts it back."
            node_ref=line
            on:focus=move |_| measure()
            on:pointerdown=grab
            on:pointermove=drag
            on:dblclick=move |_| move_to(None)
            on:keydown=press
        ></div>
    }
    .into_any()
}
