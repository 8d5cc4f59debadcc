//! Registers the service worker, and notices when it has fetched a new release.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{EventTarget, ServiceWorkerContainer, ServiceWorkerRegistration};

/// Starts keeping the page for use offline. The signal says whether a reload would bring a newer one.
pub fn start() -> RwSignal<bool> {
    let outdated = RwSignal::new(false);
    spawn_local(async move {
        watch(outdated).await;
    });
    outdated
}

/// Reloads, into the new release if one is waiting.
pub fn reload() {
    spawn_local(async {
        if hand_over().await.is_none() {
            _ = window().location().reload();
        }
    });
}

async fn watch(outdated: RwSignal<bool>) -> Option<()> {
    let workers = container()?;
    let is_controlled = StoredValue::new(workers.controller().is_some());
    // The first worker only takes up this page. A later one was let in by another tab.
    listen(&workers, "controllerchange", move || {
        outdated.set(is_controlled.get_value());
        is_controlled.set_value(true);
    });
    let registration = settled(workers.register("service-worker.js")).await?;
    let registration = StoredValue::new_local(registration);
    let look = move || {
        if is_controlled.get_value() && registration.read_value().waiting().is_some() {
            outdated.set(true);
        }
    };
    let follow = move || {
        if let Some(worker) = registration.read_value().installing() {
            listen(&worker, "statechange", look);
        }
    };
    look();
    follow();
    listen(&registration.read_value(), "updatefound", follow);
    // Browsers look for a release only on loading a page, and a tab may stay open all term.
    listen(&window(), "focus", move || {
        if let Ok(update) = registration.read_value().update() {
            spawn_local(async { _ = JsFuture::from(update).await });
        }
    });
    Some(())
}

async fn hand_over() -> Option<()> {
    let workers = container().filter(|it| it.controller().is_some())?;
    let waiting = settled(workers.get_registration()).await?.waiting()?;
    listen(&workers, "controllerchange", || _ = window().location().reload());
    waiting.post_message(&"take over".into()).ok()
}

/// There is none over plain HTTP, or in some private windows.
fn container() -> Option<ServiceWorkerContainer> {
    js_sys::Reflect::get(&window().navigator(), &"serviceWorker".into()).ok()?.dyn_into().ok()
}

async fn settled(promise: js_sys::Promise) -> Option<ServiceWorkerRegistration> {
    JsFuture::from(promise).await.ok()?.dyn_into().ok()
}

fn listen(target: &EventTarget, event: &str, action: impl Fn() + 'static) {
    _ = target
        .add_event_listener_with_callback(event, Closure::<dyn Fn()>::new(action).into_js_value().unchecked_ref());
}
