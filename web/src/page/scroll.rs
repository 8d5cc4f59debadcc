//! Scrolls one pane. The browser's `scrollIntoView` would move the whole page on a phone.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

/// Once `pane` is drawn, scrolls it to the first element that matches `selector`.
pub fn reveal(pane: Element, selector: &'static str) {
    reveal_across(pane, selector, selector);
}

/// Like [`reveal`], and keeps in sight all from there to the right end of the first element that matches `end`.
pub fn reveal_across(pane: Element, selector: &'static str, end: &'static str) {
    const MARGIN: f64 = 14.0;
    leptos::prelude::request_animation_frame(move || {
        let find = |selector| Some(pane.query_selector(selector).ok()??.get_bounding_client_rect());
        let (frame, Some(target)) = (pane.get_bounding_client_rect(), find(selector)) else { return };
        if let Some(end) = find(end) {
            target.set_width(end.right() - target.left());
        }
        let (left, top) = (target.left() - frame.left(), target.top() - frame.top());
        let (width, height) = (f64::from(pane.client_width()), f64::from(pane.client_height()));
        // Sideways it goes to the middle, which shows its neighbours too. Up and down it moves as little as it can.
        let fits = left >= 0.0 && left + target.width() + 4.0 * MARGIN <= width;
        let across = if fits { 0.0 } else { left - ((width - target.width()) / 2.0).max(MARGIN) };
        let down = (top + target.height() + MARGIN - height).max(0.0).min(top - MARGIN);
        pane.scroll_by_with_x_and_y(across, down);
    });
}

/// Scrolls the page to a pane that is not all on screen, as happens only where the panes are stacked.
pub fn visit(selector: &str) {
    let Ok(Some(pane)) = leptos::prelude::document().query_selector(selector) else { return };
    let screen = leptos::prelude::window().inner_height().ok().and_then(|it| it.as_f64()).unwrap_or_default();
    let frame = pane.get_bounding_client_rect();
    if frame.top() < 0.0 || frame.bottom() > screen + 1.0 {
        pane.scroll_into_view();
    }
}

/// Gives the focus to the first element that matches `selector`.
pub fn focus(selector: &str) {
    if let Ok(Some(found)) = leptos::prelude::document().query_selector(selector) {
        _ = found.unchecked_into::<HtmlElement>().focus();
    }
}
