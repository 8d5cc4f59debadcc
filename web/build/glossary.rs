//! Compiles `docs/glossary.md` into the entries of `src/glossary.rs`.

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd};

/// A Rust slice of each third-level heading with the paragraph after it. Code stays between backticks.
pub fn compile(markdown: &str) -> String {
    let (mut entries, mut term, mut text) = (Vec::new(), None, String::new());
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::Heading { .. } | Tag::Paragraph) => text.clear(),
            Event::Text(words) => text += &words,
            Event::Code(code) => text += &format!("`{code}`"),
            Event::SoftBreak => text.push(' '),
            Event::End(TagEnd::Heading(HeadingLevel::H3)) => term = Some(text.clone()),
            Event::End(TagEnd::Paragraph) => entries.extend(term.take().map(|term| (term, text.clone()))),
            _ => {}
        }
    }
    format!("&{entries:?}")
}
