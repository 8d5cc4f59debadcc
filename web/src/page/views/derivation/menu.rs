//! A pane's menu, for what is needed too seldom to deserve a button in its bar.

use leptos::html::Button;
use leptos::prelude::*;

use crate::download::download;
use crate::state::State;

pub struct Item {
    label: &'static str,
    /// For a switch, its position.
    is_on: Option<Signal<bool>>,
    is_offered: Signal<bool>,
    act: Box<dyn Fn()>,
}

impl Item {
    pub fn action(label: &'static str, act: impl Fn() + 'static) -> Item {
        Item { label, is_on: None, is_offered: Signal::stored(true), act: Box::new(act) }
    }

    pub fn switch(
        label: &'static str,
        is_on: impl Fn() -> bool + Send + Sync + 'static,
        set: impl Fn(bool) + 'static,
    ) -> Item {
        let is_on = Signal::derive(is_on);
        Item { is_on: Some(is_on), ..Item::action(label, move || set(!is_on.get_untracked())) }
    }

    pub fn when(self, is_offered: impl Fn() -> bool + Send + Sync + 'static) -> Item {
        Item { is_offered: Signal::derive(is_offered), ..self }
    }
}

pub fn menu(id: &'static str, label: &'static str, items: Vec<Item>) -> AnyView {
    let (opener, place) = (NodeRef::<Button>::new(), RwSignal::new(String::new()));
    // A popover is placed on the screen, not in its pane. It opens towards the side with more room.
    let find_place = move |_| {
        let (Some(opener), Some(screen)) = (opener.get_untracked(), document().document_element()) else { return };
        let (button, height) = (opener.get_bounding_client_rect(), f64::from(screen.client_height()));
        let (side, distance) =
            if button.top() < height / 2.0 { ("top", button.bottom()) } else { ("bottom", height - button.top()) };
        place.set(format!("{side}: {distance}px; --right: {}px", f64::from(screen.client_width()) - button.right()));
    };
    let item = |Item { label, is_on, is_offered, act }| {
        view! {
            <button
                popovertarget=id
                popovertargetaction="hide"
                hidden=move || !is_offered.get()
                aria-pressed=move || is_on.map(|it| it.get().to_string())
                on:click=move |_| act()
            >
                {label}
            </button>
        }
    };
    view! {
        <button class="pane-menu-opener" popovertarget=id aria-label=label title=label node_ref=opener on:click=find_place>
            "⋯"
        </button>
        <div class="pane-menu" id=id popover="auto" role="group" aria-label=label style=place>
            {items.into_iter().map(item).collect_view()}
        </div>
    }
    .into_any()
}

/// Hands the user a file, or says that the browser would not.
pub fn save(state: State, name: &str, text: &str) {
    if download(name, text).is_err() {
        state.notice.set(Some("The browser refused to save the file.".to_owned()));
    }
}
