//! Answers the page's requests off the main thread. The page ends a long job by ending the worker.

use warren_web::protocol::{BUILD, Request};
use warren_web::service::Service;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn main() {
    warren_web::parts::start();
    console_error_panic_hook::set_once();
    let mut service = Service::default();
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let request = event.data().as_string().and_then(|it| Request::parse(&it));
        let request = request.expect("the page is of the same build");
        service.serve(request, &js_sys::Date::now, &mut |reply| post(&reply.to_message()));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post(BUILD);
}

fn post(message: &str) {
    scope().post_message(&message.into()).expect("a string can be cloned");
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
