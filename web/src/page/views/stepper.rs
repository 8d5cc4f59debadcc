//! Steps through a derivation, the algorithm or a run, by button and by key.

use std::time::Duration;

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use crate::state::State;
use crate::timer::Timer;

const PLAY_INTERVAL: Duration = Duration::from_millis(1500);

#[component]
pub fn Stepper(state: State) -> impl IntoView {
    let player =
        Player { state, playing: RwSignal::new(false), has_moved: StoredValue::new(false), timer: Timer::new() };
    let keys = window_event_listener(ev::keydown, move |event| player.press(&event));
    on_cleanup(move || {
        keys.remove();
        player.timer.cancel();
    });
    Effect::watch(
        move || (state.proof.track(), state.solving.track(), state.view.track(), state.run.track()),
        move |_, _, _| {
            player.pause();
            player.has_moved.set_value(false);
        },
        false,
    );

    let button = move |label: &'static str, key: &'static str, glyph: &'static str, target: fn(Player) -> usize| {
        view! {
            // Not `disabled`, which would drop the focus on reaching either end.
            <button
                aria-label=label
                title=format!("{label} ({key})")
                aria-disabled=move || (target(player) == player.current()).to_string()
                on:click=move |_| player.go(untrack(|| target(player)))
            >
                {glyph}
            </button>
        }
    };
    view! {
        <div class="step-bar">
            <span class="counter">{move || format!("step {} of {}", player.current() + 1, player.last() + 1)}</span>
            <div class="buttons stepper">
                {button("First step", "Home", "⇤", |_| 0)}
                {button("Previous step", "←", "←", Player::previous)}
                <button class="play" title="Play or pause (P)" on:click=move |_| untrack(|| player.toggle())>
                    {move || if player.playing.get() { "Pause" } else { "Play" }}
                </button>
                {button("Next step", "→", "→", Player::next)}
                {button("Last step", "End", "⇥", Player::last)}
            </div>
        </div>
    }
}

#[derive(Clone, Copy)]
struct Player {
    state: State,
    playing: RwSignal<bool>,
    /// Whether the reader has stepped through what is shown.
    has_moved: StoredValue<bool>,
    timer: Timer,
}

impl Player {
    fn current(self) -> usize {
        self.state.position().map_or(0, |(step, _)| step)
    }

    fn previous(self) -> usize {
        self.current().saturating_sub(1)
    }

    fn next(self) -> usize {
        (self.current() + 1).min(self.last())
    }

    /// A run opens on its last step, and a clicker has no Home key.
    fn next_or_first(self) -> usize {
        if self.has_moved.get_value() || self.current() < self.last() { self.next() } else { 0 }
    }

    fn last(self) -> usize {
        self.state.position().map_or(0, |(_, count)| count - 1)
    }

    fn go(self, step: usize) {
        self.pause();
        self.has_moved.set_value(true);
        self.state.go_to_step(step);
    }

    fn pause(self) {
        self.timer.cancel();
        self.playing.set(false);
    }

    fn toggle(self) {
        if self.playing.get() {
            return self.pause();
        }
        let midway = self.state.choice.read().step.is_some() && self.current() < self.last();
        self.play_from(if midway { self.next() } else { 0 });
    }

    fn play_from(self, step: usize) {
        self.state.go_to_step(step);
        self.playing.set(step < self.last());
        if step < self.last() {
            self.timer.start(PLAY_INTERVAL, move || untrack(|| self.play_from(self.next())));
        }
    }

    fn press(self, event: &KeyboardEvent) {
        let target = event.target().and_then(|it| it.dyn_into::<Element>().ok());
        let within = |selector| target.as_ref().is_some_and(|it| it.closest(selector).is_ok_and(|it| it.is_some()));
        let is_clicker = matches!(event.key().as_str(), "PageDown" | "PageUp");
        let takers = if is_clicker {
            ".editor, textarea, dialog, :popover-open"
        } else {
            ".editor, select, input, textarea, dialog, [popover]"
        };
        let is_taken = event.default_prevented() || within(takers);
        if event.alt_key() || event.ctrl_key() || event.meta_key() || is_taken {
            return;
        }
        // Elsewhere Home, End and Space scroll the page or press a button.
        match event.key().as_str() {
            "ArrowLeft" => self.go(self.previous()),
            "ArrowRight" => self.go(self.next()),
            "PageUp" => self.go(self.previous()),
            "PageDown" => self.go(self.next_or_first()),
            "Home" if within(".derivation, .run") => self.go(0),
            "End" if within(".derivation, .run") => self.go(self.last()),
            "p" | "P" => self.toggle(),
            " " if within(".tree, .step-list, .phase, .iteration, .exhibits") && !within("button") => self.toggle(),
            _ => return,
        }
        event.prevent_default();
    }
}
