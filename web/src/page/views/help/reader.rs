//! Where the reader is in the manual, and the way back.

use leptos::html::Div;
use leptos::prelude::*;
use warren_web::manual::Place;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

#[derive(Clone, Copy)]
pub struct Reader {
    pub page: RwSignal<usize>,
    /// While it has a word, the results are shown in place of the page.
    pub query: RwSignal<String>,
    /// What scrolls.
    pub pane: NodeRef<Div>,
    trail: RwSignal<Vec<Visit>>,
}

struct Visit {
    page: usize,
    query: String,
    scroll: i32,
}

impl Reader {
    pub fn new() -> Reader {
        Reader { page: RwSignal::new(0), query: RwSignal::default(), pane: NodeRef::new(), trail: RwSignal::default() }
    }

    pub fn search(self, query: String) {
        self.query.set(query);
        self.once_drawn(|pane| pane.set_scroll_top(0));
    }

    /// Shows a passage, and gives it the focus, which the styles light.
    pub fn go(self, place: Place) {
        let scroll = self.pane.get_untracked().map_or(0, |it| it.scroll_top());
        self.trail.write().push(Visit { page: self.page.get_untracked(), query: self.query.get_untracked(), scroll });
        self.page.set(place.page);
        self.query.set(String::new());
        self.once_drawn(move |pane| {
            let mark = pane.query_selector(&format!("[data-passage='{}']", place.passage)).ok().flatten();
            let passage = mark.and_then(|it| it.closest("h2, h3, h4, p, li, tr, pre").ok()?);
            let Some(passage) = passage.and_then(|it| it.dyn_into::<HtmlElement>().ok()) else { return };
            passage.set_tab_index(-1);
            _ = passage.focus();
            passage.scroll_into_view();
        });
    }

    pub fn can_go_back(self) -> bool {
        !self.trail.read().is_empty()
    }

    pub fn go_back(self) {
        let Some(Visit { page, query, scroll }) = self.trail.write().pop() else { return };
        self.page.set(page);
        self.query.set(query);
        self.once_drawn(move |pane| pane.set_scroll_top(scroll));
    }

    fn once_drawn(self, action: impl FnOnce(&HtmlElement) + 'static) {
        request_animation_frame(move || _ = self.pane.get_untracked().map(|it| action(&it)));
    }
}
