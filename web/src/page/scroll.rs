//! Scrolls one pane. The browser's `scrollIntoView` would move the whole page on a phone.

use web_sys::Element;

/// Once `pane` is drawn, scrolls it to the first element that matches `selector`.
pub fn reveal(pane: Element, selector: &'static str) {
    const MARGIN: f64 = 14.0;
    leptos::prelude::request_animation_frame(move || {
        let Ok(Some(target)) = pane.query_selector(selector) else { return };
        let (frame, target) = (pane.get_bounding_client_rect(), target.get_bounding_client_rect());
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
