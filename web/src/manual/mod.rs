//! The user's manual, which `build/manual.rs` compiles from `docs/`.

mod search;

pub use search::{Hit, search};
use warren_core::Span;
use warren_core::editor::{Class, highlight, highlight_lazy, highlight_while};
use warren_core::link::Shared;

use crate::gallery::examples;

/// Every page, in the order of the contents.
pub static PAGES: &[Page] = include!(concat!(env!("OUT_DIR"), "/manual.rs"));

/// One file of `docs/`.
pub struct Page {
    /// The file's name, without `.md`.
    pub name: &'static str,
    /// Its heading in the contents.
    pub group: &'static str,
    /// Its first heading.
    pub title: &'static str,
    /// What is shown.
    pub blocks: &'static [Block],
    /// What is searched. The first is the title.
    pub passages: &'static [Passage],
}

/// A stretch of a page.
pub enum Block {
    /// A link in it has `data-to`, for [`Place::of_link`]. Each passage starts with a mark that has `data-passage`.
    Html(&'static str),
    /// A text that opens in the editor.
    Example {
        /// What it is written in.
        language: Language,
        /// The passage that holds it.
        passage: usize,
    },
}

/// The language of an example.
#[derive(Clone, Copy)]
pub enum Language {
    /// A spec.
    Spec,
    /// A WHILE program.
    While {
        /// The slug of the gallery's example whose analysis it opens with.
        analysis: &'static str,
    },
    /// A lazy program.
    Lazy,
}

/// A heading, a paragraph, an item, a table's row or a block of code.
pub struct Passage {
    kind: Kind,
    /// A heading's name in links.
    anchor: &'static str,
    /// Its plain text.
    pub text: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Heading,
    Prose,
    Row,
    Code,
}

/// A passage of a page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// An index of [`PAGES`].
    pub page: usize,
    /// An index of that page's passages.
    pub passage: usize,
}

impl Place {
    /// Where `page#anchor` leads. The anchor may be empty.
    pub fn of_link(link: &str) -> Option<Place> {
        let (name, anchor) = link.split_once('#')?;
        let page = PAGES.iter().position(|it| it.name == name)?;
        let passage = PAGES[page].passages.iter().position(|it| anchor.is_empty() || it.anchor == anchor)?;
        Some(Place { page, passage })
    }
}

impl Language {
    /// The colours of a text.
    pub fn highlight(self, text: &str) -> Vec<(Span, Class)> {
        match self {
            Language::Spec => highlight(text),
            Language::While { .. } => highlight_while(text),
            Language::Lazy => highlight_lazy(text),
        }
    }

    /// The document that shows a text.
    pub fn opening(self, text: &str) -> Shared {
        match self {
            Language::Spec => Shared::new(text),
            Language::Lazy => Shared::of_lazy(text),
            Language::While { analysis } => {
                let mut shared = examples().find(|it| it.slug == analysis).map(|it| it.opening()).unwrap_or_default();
                shared.program = Some(text.to_owned());
                shared
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn html(page: &Page) -> String {
        page.blocks.iter().map(|it| if let Block::Html(html) = it { *html } else { "" }).collect()
    }

    #[test]
    fn every_page_of_the_docs_is_in_help_or_is_for_developers() {
        let files = fs::read_dir("../docs").unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
        let mut unlisted: Vec<_> = files.filter_map(|it| Some(it.strip_suffix(".md")?.to_owned())).collect();
        unlisted.retain(|name| PAGES.iter().all(|it| it.name != name));
        unlisted.sort();
        assert_eq!(unlisted, ["architecture", "setup", "speed"], "list a user's page in web/build/manual.rs");
        let headings: Vec<_> = PAGES.iter().flat_map(|it| it.passages).map(|it| it.anchor).collect();
        assert!(headings.contains(&"termination") && !headings.contains(&"adding-a-rule"));
    }

    #[test]
    fn every_link_leads_to_a_heading_in_help() {
        let all: String = PAGES.iter().map(html).collect();
        let links: Vec<_> = all.split("data-to=\"").skip(1).map(|it| it.split('"').next().unwrap()).collect();
        assert!(links.len() > 100 && links.contains(&"glossary#φ") && !all.contains("href="));
        assert_eq!(links.len(), all.matches("</a>").count());
        for link in links {
            let place = Place::of_link(link).unwrap_or_else(|| panic!("{link}"));
            assert!(PAGES[place.page].passages[place.passage].kind == Kind::Heading, "{link}");
        }
    }

    #[test]
    fn every_passage_is_marked_or_is_an_example_that_opens() {
        for page in PAGES {
            let html = html(page);
            let mut unmarked: Vec<_> = (0..page.passages.len()).collect();
            unmarked.retain(|it| !html.contains(&format!("data-passage=\"{it}\"")));
            let mut examples = Vec::new();
            for block in page.blocks {
                let Block::Example { language, passage } = *block else { continue };
                let text = page.passages[passage].text;
                let Shared { spec, program, run, lazy, .. } = language.opening(text);
                assert_eq!(run.is_some(), program.is_some(), "{text}");
                assert_eq!(program.or(lazy).unwrap_or(spec), text);
                examples.push(passage);
            }
            assert_eq!(unmarked, examples, "{}", page.name);
        }
    }

    #[test]
    fn markup_in_the_docs_stays_text() {
        let page = html(PAGES.iter().find(|it| it.name == "page").unwrap());
        assert!(page.contains("&lt;iframe&gt;") && !page.contains("<iframe"));
    }
}
