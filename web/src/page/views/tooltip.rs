//! Shows the glossary's entry for the element with `data-term` that is pointed at or has the focus.
//!
//! The element's `data-here`, if any, adds a sentence about this use of the term.

use std::time::Duration;

use leptos::ev::{self, Event, MouseEvent};
use leptos::html::Div;
use leptos::prelude::*;
use warren_web::glossary::meaning;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::prose::prose;
use crate::timer::Timer;

const ID: &str = "tooltip";
/// So that a mouse on its way elsewhere shows nothing.
const DELAY: Duration = Duration::from_millis(400);
/// The pixels between the tooltip and its term, or the edge of the screen.
const GAP: f64 = 6.0;

#[derive(Clone, Copy)]
struct Tooltip {
    node: NodeRef<Div>,
    /// The term that is explained.
    shown: RwSignal<Option<Element>, LocalStorage>,
    /// The term under the mouse. Once dismissed, it is not explained again until the mouse has left it.
    pointed: StoredValue<Option<Element>, LocalStorage>,
    timer: Timer,
}

#[inline(never)] // An entry in web/split/parts.js.
pub fn tooltip() -> AnyView {
    let (node, shown) = (NodeRef::new(), RwSignal::new_local(None));
    let tooltip = Tooltip { node, shown, pointed: StoredValue::new_local(None), timer: Timer::new() };
    window_event_listener(ev::mousemove, move |event| tooltip.point(&event));
    window_event_listener(ev::focusin, move |event| {
        // A button that is clicked or tapped has a job of its own.
        let is_asking = |it: &Element| it.matches(":focus-visible, :not(button)") == Ok(true);
        tooltip.show(term_of(&event).filter(is_asking));
    });
    window_event_listener(ev::focusout, move |_| tooltip.show(None));
    window_event_listener(ev::wheel, move |_| tooltip.show(None));
    window_event_listener(ev::touchmove, move |_| tooltip.show(None));
    window_event_listener(ev::mousedown, move |event| {
        tooltip.show(term_of(&event).filter(|it| it.tag_name() != "BUTTON"))
    });
    // Any key puts it away, since the key may change what is under it.
    window_event_listener(ev::keydown, move |event| {
        if event.key() == "Escape" && shown.get_untracked().is_some_and(|it| dialog_of(&it).is_some()) {
            // The dialog stays open until the next Escape.
            event.prevent_default();
        }
        tooltip.show(None);
    });
    let contents = move || {
        let term = shown.get()?;
        let name = term.get_attribute("data-term")?;
        let meaning = meaning(&name).map(|it| view! { <p><b>{name}": "</b>{prose(it)}</p> });
        let here = term.get_attribute("data-here").map(|it| view! { <p>{prose(&it)}</p> });
        Some((meaning, here))
    };
    // The outer element keeps its place in the view while the inner one moves.
    view! { <div><div id=ID role="tooltip" popover="manual" node_ref=node>{contents}</div></div> }.into_any()
}

impl Tooltip {
    fn point(self, event: &MouseEvent) {
        let term = term_of(event);
        if term != self.pointed.get_value() && !self.is_under(event) {
            self.pointed.set_value(term.clone());
            self.show(None);
            self.timer.start(DELAY, move || self.show(term));
        }
    }

    /// The tooltip lets clicks through, so only its place tells whether the mouse is on it.
    fn is_under(self, event: &MouseEvent) -> bool {
        let Some(node) = self.node.get_untracked().filter(|_| self.shown.read_untracked().is_some()) else {
            return false;
        };
        let (frame, x, y) = (node.get_bounding_client_rect(), f64::from(event.client_x()), f64::from(event.client_y()));
        (frame.left()..frame.right()).contains(&x) && (frame.top() - GAP..frame.bottom() + GAP).contains(&y)
    }

    fn show(self, term: Option<Element>) {
        self.timer.cancel();
        let (term, before) = (term.filter(|it| it.is_connected()), self.shown.get_untracked());
        let Some(node) = self.node.get_untracked().filter(|_| term != before) else { return };
        if let Some(before) = before {
            _ = before.remove_attribute("aria-describedby");
            _ = node.hide_popover();
        }
        self.shown.set(term.clone());
        if let Some(term) = term {
            _ = term.set_attribute("aria-describedby", ID);
            // Its size is known once the contents are drawn.
            request_animation_frame(move || {
                if self.shown.read_untracked().as_ref() == Some(&term) {
                    open_beside(&node, &term);
                }
            });
        }
    }
}

/// Opens it under the term, or above if there is no room.
fn open_beside(tooltip: &web_sys::HtmlElement, term: &Element) {
    let (Some(root), Some(body)) = (document().document_element(), document().body()) else { return };
    // While a dialog is open, a screen reader reads nothing outside it.
    _ = dialog_of(term).unwrap_or(body.into()).append_child(tooltip);
    _ = tooltip.show_popover();
    let (size, anchor) = (tooltip.get_bounding_client_rect(), term.get_bounding_client_rect());
    let left = anchor.left().min(f64::from(root.client_width()) - size.width() - GAP).max(GAP);
    let fits_below = anchor.bottom() + size.height() + 2.0 * GAP <= f64::from(root.client_height());
    let top = if fits_below { anchor.bottom() + GAP } else { (anchor.top() - size.height() - GAP).max(GAP) };
    _ = tooltip.set_attribute("style", &format!("left: {}px; top: {}px", left as i32, top as i32));
}

fn term_of(event: &Event) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest("[data-term]").ok()?
}

fn dialog_of(term: &Element) -> Option<Element> {
    term.closest("dialog").ok()?
}
