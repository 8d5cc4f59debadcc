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

    fn apply(&self) {
        let Some(root) = document().document_element() else { return };
        _ = root.set_attribute("data-theme", &self.theme);
        _ = root.toggle_attribute_with_force("data-presenting", self.presenting);
        _ = root.toggle_attribute_with_force("data-embedded", is_embedded());
    }
}
