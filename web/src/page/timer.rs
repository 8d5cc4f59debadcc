//! A timeout that a later one replaces.

use std::time::Duration;

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Timer(StoredValue<Option<TimeoutHandle>>);

impl Timer {
    pub fn new() -> Timer {
        Timer(StoredValue::new(None))
    }

    pub fn start(self, delay: Duration, action: impl FnOnce() + 'static) {
        self.cancel();
        self.0.set_value(set_timeout_with_handle(action, delay).ok());
    }

    pub fn cancel(self) {
        if let Some(handle) = self.0.get_value() {
            handle.clear();
        }
    }
}
