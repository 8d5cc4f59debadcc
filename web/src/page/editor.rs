//! The editor of `web/editor`, in the core's terms: spans of bytes, and diagnostics.

use serde::Serialize;
use warren_core::explain::Edit;
use warren_core::run::{Annotation, Assertion};
use warren_core::{Diagnostic, Report, Severity, Span};
use warren_web::assist::{assertion_marks, marks, states_at};
use warren_web::offsets::to_utf16;
use warren_web::prose::{Piece, pieces};
use warren_web::protocol::to_json;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

#[wasm_bindgen(js_namespace = WarrenEditor)]
extern "C" {
    pub type Editor;

    #[wasm_bindgen(constructor)]
    fn new(parent: &HtmlElement, text: &str, on_edit: JsValue, on_point: JsValue, language: JsValue) -> Editor;

    #[wasm_bindgen(method)]
    pub fn text(this: &Editor) -> String;

    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);

    #[wasm_bindgen(method)]
    pub fn open(this: &Editor, text: &str);

    #[wasm_bindgen(method, js_name = forgetHistory)]
    pub fn forget_history(this: &Editor);

    #[wasm_bindgen(method, js_name = setPlain)]
    pub fn set_plain(this: &Editor, plain: bool);

    #[wasm_bindgen(method)]
    pub fn insert(this: &Editor, text: &str);

    #[wasm_bindgen(method, js_name = showMarks)]
    fn show_marks(this: &Editor, marks: JsValue);

    #[wasm_bindgen(method, js_name = showAnnotations)]
    fn show_annotations(this: &Editor, annotations: JsValue);

    #[wasm_bindgen(method)]
    pub fn undo(this: &Editor);

    #[wasm_bindgen(method, js_name = showProblems)]
    fn show_problems(this: &Editor, problems: JsValue);

    #[wasm_bindgen(method)]
    fn change(this: &Editor, changes: JsValue);

    #[wasm_bindgen(method)]
    fn light(this: &Editor, stretches: JsValue);

    #[wasm_bindgen(method)]
    fn reveal(this: &Editor, offset: u32);

    #[wasm_bindgen(method)]
    fn select(this: &Editor, from: u32, to: u32);
}

#[derive(Serialize)]
struct Problem<'a> {
    from: u32,
    to: u32,
    severity: Severity,
    message: Vec<Piece<'a>>,
    hint: Vec<Piece<'a>>,
}

#[derive(Serialize)]
struct Stretch {
    from: u32,
    to: u32,
}

#[derive(Serialize)]
struct Change<'a> {
    from: u32,
    to: u32,
    insert: &'a str,
}

/// Plain data, as a JavaScript value.
pub fn to_js(value: &impl Serialize) -> JsValue {
    js_sys::JSON::parse(&to_json(value)).expect("it is JSON")
}

/// Each `text` below must be the one that the editor holds.
impl Editor {
    pub fn mount(
        parent: &HtmlElement,
        text: &str,
        on_edit: impl Fn(String, bool) + 'static,
        on_point: impl Fn(Option<u32>) + 'static,
        language: JsValue,
    ) -> Editor {
        let on_edit = Closure::<dyn Fn(String, bool)>::new(on_edit).into_js_value();
        let on_point = Closure::<dyn Fn(Option<u32>)>::new(on_point).into_js_value();
        Editor::new(parent, text, on_edit, on_point, language)
    }

    pub fn show_report(&self, text: &str, report: &Report) {
        self.show_marks(to_js(&marks(text, report)));
        self.show_diagnostics(text, &report.diagnostics);
    }

    pub fn show_assertions(&self, text: &str, assertions: &[Assertion]) {
        self.show_marks(to_js(&assertion_marks(text, assertions)));
    }

    pub fn show_states(&self, annotations: &[Annotation], step: usize) {
        self.show_annotations(to_js(&states_at(annotations, step)));
    }

    pub fn show_diagnostics(&self, text: &str, diagnostics: &[Diagnostic]) {
        let problems = diagnostics.iter().map(|it| Problem {
            from: to_utf16(text, it.span.start),
            to: to_utf16(text, it.span.end),
            severity: it.severity,
            message: pieces(&it.message),
            hint: pieces(&it.hint),
        });
        self.show_problems(to_js(&problems.collect::<Vec<_>>()));
    }

    /// Lights spans that are in reading order, and scrolls to the first.
    pub fn light_spans(&self, text: &str, spans: &[Span]) {
        let stretches: Vec<_> =
            spans.iter().map(|it| Stretch { from: to_utf16(text, it.start), to: to_utf16(text, it.end) }).collect();
        self.light(to_js(&stretches));
        if let Some(first) = stretches.first() {
            self.reveal(first.from);
        }
    }

    pub fn make_edits(&self, text: &str, edits: &[Edit]) {
        let changes = edits.iter().map(|it| Change {
            from: to_utf16(text, it.span.start),
            to: to_utf16(text, it.span.end),
            insert: &it.text,
        });
        self.change(to_js(&changes.collect::<Vec<_>>()));
    }

    pub fn select_span(&self, text: &str, span: Span) {
        self.select(to_utf16(text, span.start), to_utf16(text, span.end));
    }
}
