//! How the user likes the page to look.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::address::is_embedded;
use crate::reactive::on_change;
use crate::storage;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// `light` or `dark`. Anything else follows the system.
    pub theme: String,
    pub presenting: bool,
    pub plain: bool,
    /// The place of each splitter that has been moved, in thousandths.
    splits: Vec<(String, u16)>,
}

impl Settings {
    /// The stored settings. Changes to them are stored, and reach the styles as attributes of the root.
    pub fn load() -> RwSignal<Settings> {
        let stored: Settings = storage::read(storage::SETTINGS, |it| serde_json::from_str(it).ok()).unwrap_or_default();
        stored.apply();
        let settings = RwSignal::new(stored);
        on_change(
            move || settings.track(),
            move || {
                let now = settings.get();
                now.apply();
                // Unstored, they still hold for this tab.
                _ = storage::set(storage::SETTINGS, &serde_json::to_string(&now).expect("settings are plain data"));
            },
        );
        settings
    }

    /// `None` puts a splitter back.
    pub fn set_split(&mut self, key: &str, place: Option<u16>) {
        self.splits.retain(|it| it.0 != key);
        self.splits.extend(place.map(|it| (key.to_owned(), it)));
    }

    fn apply(&self) {
        let Some(root) = document().document_element() else { return };
        _ = root.set_attribute("data-theme", &self.theme);
        let splits = self.splits.iter().filter(|(key, _)| key.bytes().all(|it| it.is_ascii_lowercase()));
        let splits: Vec<_> =
            splits.map(|(key, place)| format!("--split-{key}: {}.{}%", place / 10, place % 10)).collect();
        _ = root.set_attribute("style", &splits.join("; "));
        _ = root.toggle_attribute_with_force("data-presenting", self.presenting);
        _ = root.toggle_attribute_with_force("data-embedded", is_embedded());
    }
}
