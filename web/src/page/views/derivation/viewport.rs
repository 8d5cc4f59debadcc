//! A pane that pans and zooms its one child. The style sheet scales that by `--zoom`.

use leptos::ev::{KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};
use leptos::html::Div;
use leptos::prelude::*;

const STEP: f64 = 1.3;
const SMALLEST: f64 = 0.01;
const LARGEST: f64 = 40.0;
/// A mouse that moves fewer pixels than this while pressed has clicked.
const SLACK: i32 = 5;

#[derive(Clone, Copy)]
pub struct Viewport {
    pub pane: NodeRef<Div>,
    /// Fires on a zoom by button or key, which has no place of its own to zoom to.
    pub stepped: Trigger,
    zoom: RwSignal<f64>,
    dragged: StoredValue<i32>,
}

impl Viewport {
    pub fn new() -> Viewport {
        Viewport {
            pane: NodeRef::new(),
            stepped: Trigger::new(),
            zoom: RwSignal::new(1.0),
            dragged: StoredValue::new(0),
        }
    }

    pub fn reset(self) {
        self.zoom.set(1.0);
    }

    pub fn focus(self) {
        if let Some(pane) = self.pane.get_untracked() {
            _ = pane.focus();
        }
    }

    /// The pane and its buttons, which are named after the `subject`.
    pub fn view(self, class: &str, label: &'static str, subject: &'static str, contents: AnyView) -> AnyView {
        let pan = move |event: PointerEvent| {
            if let Some(pane) =
                self.pane.get_untracked().filter(|_| event.buttons() == 1 && event.pointer_type() == "mouse")
            {
                *self.dragged.write_value() += event.movement_x().abs() + event.movement_y().abs();
                pane.scroll_by_with_x_and_y(-f64::from(event.movement_x()), -f64::from(event.movement_y()));
            }
        };
        let swallow_drag = move |event: MouseEvent| {
            // A click by keyboard has no count, and no drag before it.
            if event.detail() > 0 && self.dragged.get_value() > SLACK {
                event.stop_propagation();
            }
        };
        // A pinch on a touchpad comes as a wheel with Ctrl.
        let wheel = move |event: WheelEvent| {
            if event.ctrl_key() || event.meta_key() {
                event.prevent_default();
                let at = (f64::from(event.client_x()), f64::from(event.client_y()));
                self.scale(STEP.powf(-event.delta_y().clamp(-40.0, 40.0) / 40.0), Some(at));
            }
        };
        let press = move |event: KeyboardEvent| {
            match plain_key(&event).as_deref() {
                Some("+" | "=") => self.scale(STEP, None),
                Some("-") => self.scale(1.0 / STEP, None),
                Some("0") => self.fit(),
                _ => return,
            }
            event.prevent_default();
        };
        let button = move |label: String, key: &str, icon: &'static str, act: fn(Viewport)| {
            view! {
                <button title=format!("{label} ({key})") aria-label=label.clone() on:click=move |_| act(self)>
                    <svg viewBox="0 0 12 12" aria-hidden="true"><path d=icon /></svg>
                </button>
            }
        };
        view! {
            <div
                class=format!("{class} scroll")
                tabindex="0"
                role="group"
                aria-label=label
                style=move || format!("--zoom: {}", self.zoom.get())
                node_ref=self.pane
                on:pointerdown=move |_| self.dragged.set_value(0)
                on:pointermove=pan
                on:click:capture=swallow_drag
                on:wheel=wheel
                on:keydown=press
            >
                {contents}
            </div>
            <div class="zoom-buttons">
                {button(format!("Zoom in on the {subject}"), "+", "M1 6h10M6 1v10", |it| it.scale(STEP, None))}
                {button(format!("Zoom out of the {subject}"), "−", "M1 6h10", |it| it.scale(1.0 / STEP, None))}
                {button(format!("Fit the {subject}"), "0", "M1 4V1h3M8 1h3v3M11 8v3H8M4 11H1V8", Viewport::fit)}
            </div>
        }
        .into_any()
    }

    /// Zooms so that a point of the screen, or else the pane's middle, keeps what it shows.
    fn scale(self, factor: f64, at: Option<(f64, f64)>) {
        let Some(pane) = self.pane.get_untracked() else { return };
        let Some(child) = pane.first_element_child() else { return };
        let (frame, before) = (pane.get_bounding_client_rect(), child.get_bounding_client_rect());
        let (x, y) = at.unwrap_or((frame.left() + frame.width() / 2.0, frame.top() + frame.height() / 2.0));
        let (across, down) = ((x - before.left()) / before.width(), (y - before.top()) / before.height());
        self.zoom.update(|zoom| *zoom = (*zoom * factor).clamp(SMALLEST, LARGEST));
        request_animation_frame(move || {
            let after = child.get_bounding_client_rect();
            pane.scroll_by_with_x_and_y(
                after.left() + across * after.width() - x,
                after.top() + down * after.height() - y,
            );
        });
        if at.is_none() {
            self.stepped.notify();
        }
    }

    /// Shows all of the drawing, no larger than it opened.
    fn fit(self) {
        // Measured at the opening size, since captions and the pane's own height do not keep step with the zoom.
        self.reset();
        let Some(pane) = self.pane.get_untracked() else { return };
        request_animation_frame(move || {
            let across = f64::from(pane.client_width()) / f64::from(pane.scroll_width());
            let down = f64::from(pane.client_height()) / f64::from(pane.scroll_height());
            if across.min(down) < 1.0 {
                // Leaves room for the pane's padding.
                self.zoom.try_set(0.9 * across.min(down));
            }
        });
    }
}

/// The key pressed, unless it is part of one of the browser's shortcuts.
pub fn plain_key(event: &KeyboardEvent) -> Option<String> {
    (!event.alt_key() && !event.ctrl_key() && !event.meta_key()).then(|| event.key())
}
