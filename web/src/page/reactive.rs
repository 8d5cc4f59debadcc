//! Effects and changing views, boxed. Leptos compiles its machinery again for each type of closure that it is given.

use leptos::prelude::*;

/// Runs `action` now, and again whenever something that it read has changed.
pub fn effect(action: impl FnMut() + 'static) {
    boxed_effect(Box::new(action));
}

/// Runs `action` whenever something that `track` read has changed, but not at first.
pub fn on_change(track: impl Fn() + 'static, mut action: impl FnMut() + 'static) {
    let mut is_first = true;
    effect(move || {
        track();
        if !std::mem::take(&mut is_first) {
            untrack(&mut action);
        }
    });
}

/// A view that is drawn again whenever something that it read has changed.
pub fn live<V: IntoView + 'static>(mut draw: impl FnMut() -> V + Send + 'static) -> AnyView {
    boxed_view(Box::new(move || draw().into_any()))
}

fn boxed_effect(action: Box<dyn FnMut()>) {
    Effect::new(action);
}

fn boxed_view(draw: Box<dyn FnMut() -> AnyView + Send>) -> AnyView {
    draw.into_any()
}
