//! An expression to evaluate against a spec. It is a text of its own.

use warren_text::Span;

#[derive(Clone, Copy, Debug)]
pub struct Query<'s> {
    pub text: &'s str,
    /// The parameter whose type it must have, if any.
    pub argument_for: Option<Parameter<'s>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter<'s> {
    pub definition: &'s str,
    pub index: usize,
}

/// The places in a query are numbered after those in its spec, so that a span tells which text it is in.
pub fn start_after(spec: &str) -> usize {
    spec.len() + 1
}

/// The span as a place in the query's own text. `None` if it is in the spec.
pub fn within_query(spec: &str, span: Span) -> Option<Span> {
    let (range, start) = (span.range(), start_after(spec));
    Some(Span::new(range.start.checked_sub(start)?, range.end - start))
}

/// The text that a span is in, and its place there.
pub fn text_at<'t>(spec: &'t str, query: &'t str, span: Span) -> (&'t str, Span) {
    within_query(spec, span).map_or((spec, span), |span| (query, span))
}
