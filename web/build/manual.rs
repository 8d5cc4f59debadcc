//! Compiles the user's pages of `docs/` into the data of `src/manual/`, so that no Markdown parser is shipped.

use std::path::Path;
use std::{fs, io};

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd, html};

/// The pages in Help, in order, under their headings.
const CONTENTS: [(&str, &[&str]); 6] = [
    ("Beginning", &["tutorial", "glossary"]),
    ("Specs", &["language", "rules", "explanations", "exact"]),
    ("Programs", &["programs", "analyses", "strictness", "frontiers"]),
    ("Fixed points", &["iteration", "systems", "galois"]),
    ("The page", &["page", "panes", "run-pane", "lessons"]),
    ("Reference", &["cli", "files", "limits", "claims"]),
];

/// The sections of those pages that are for people who work on Warren.
const LEFT_OUT: [&str; 8] = [
    "Benchmark",
    "Domains written in Rust",
    "Fuzzing",
    "How it is tested",
    "How soundness is tested",
    "In the code",
    "Tests",
    "The solver",
];

const LANGUAGES: [&str; 3] = ["lat", "while", "lazy"];
/// The example whose analysis a WHILE program opens with, unless `<!-- example: SLUG -->` comes before it.
const USUAL_ANALYSIS: &str = "intervals";

/// A Rust slice of `Page`s.
pub fn compile(docs: &Path) -> io::Result<String> {
    let mut sources = Vec::new();
    for (group, names) in CONTENTS {
        for &name in names {
            sources.push((group, name, fs::read_to_string(docs.join(format!("{name}.md")))?));
        }
    }
    let pages: Vec<_> = sources.iter().map(|(group, name, markdown)| (group, name, for_users(markdown))).collect();
    let mut targets = Vec::new();
    for (_, name, events) in &pages {
        targets.push(format!("{name}#"));
        let headings = (0..events.len()).filter(|&at| matches!(events[at], Event::Start(Tag::Heading { .. })));
        targets.extend(headings.map(|at| format!("{name}#{}", anchor(&text_of(&events[at..])))));
    }
    let compiled = pages.iter().map(|(group, name, events)| {
        let mut writer = Writer { name, targets: &targets, ..Writer::default() };
        (0..events.len()).for_each(|at| writer.write(&events[at..]));
        writer.flush();
        let (title, blocks, passages) = (text_of(events), writer.blocks.join(",\n"), writer.passages.join(",\n"));
        format!("Page {{ name: {name:?}, group: {group:?}, title: {title:?}, blocks: &[{blocks}], passages: &[{passages}] }}")
    });
    Ok(format!("&[{}]", compiled.collect::<Vec<_>>().join(",\n")))
}

/// A page's events, without the sections that are left out.
fn for_users(markdown: &str) -> Vec<Event<'_>> {
    let all: Vec<_> = Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
    let (mut kept, mut skipped_level) = (Vec::new(), None);
    for (at, event) in all.iter().enumerate() {
        if let Event::Start(Tag::Heading { level, .. }) = *event
            && skipped_level.is_none_or(|skipped| level <= skipped)
        {
            skipped_level = LEFT_OUT.contains(&&*text_of(&all[at..])).then_some(level);
        }
        kept.extend(skipped_level.is_none().then(|| event.clone()));
    }
    kept
}

/// The plain text of the element that `events` starts with.
fn text_of(events: &[Event<'_>]) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    for event in events {
        match event {
            Event::Start(tag) => {
                depth += 1;
                if *tag == Tag::TableCell && !text.is_empty() {
                    text += " · ";
                }
            }
            Event::End(_) => depth -= 1,
            Event::Text(words) | Event::Code(words) => text += words,
            Event::SoftBreak => text.push(' '),
            _ => {}
        }
        if depth == 0 {
            break;
        }
    }
    text.trim_end_matches([' ', '·']).to_owned()
}

/// A heading's name in links, as GitHub makes it.
fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(' ', "-").replace(|it: char| !it.is_alphanumeric() && it != '-', "")
}

/// Turns the events of one page into Rust expressions.
#[derive(Default)]
struct Writer<'a> {
    name: &'a str,
    /// Where a link can lead, as `page#anchor`.
    targets: &'a [String],
    blocks: Vec<String>,
    passages: Vec<String>,
    /// The events since the last block.
    pending: Vec<Event<'a>>,
    /// The mark for the first cell of the row that has begun.
    row_mark: Option<Event<'a>>,
    analysis: Option<String>,
    is_in_example: bool,
    is_in_link: bool,
}

impl<'a> Writer<'a> {
    /// Writes the first of `events`. The rest are for looking ahead.
    fn write(&mut self, events: &[Event<'a>]) {
        let raw = |html: &str| Event::InlineHtml(html.to_owned().into());
        // The dialog's own title is the highest heading.
        let lower = |level: HeadingLevel| HeadingLevel::try_from(level as usize + 1).unwrap_or(level);
        let event = events[0].clone();
        let written = match &event {
            _ if self.is_in_example => {
                self.is_in_example = event != Event::End(TagEnd::CodeBlock);
                vec![]
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) if LANGUAGES.contains(&&**language) => {
                self.example(language, events);
                vec![]
            }
            Event::Start(Tag::Heading { level, .. }) => {
                vec![raw(&format!("<{}>", lower(*level))), self.passage("Heading", events)]
            }
            Event::End(TagEnd::Heading(level)) => vec![raw(&format!("</{}>", lower(*level)))],
            Event::Start(Tag::CodeBlock(_)) => vec![event, self.passage("Code", events)],
            // The items of a loose list hold paragraphs, which are passages themselves.
            Event::Start(Tag::Paragraph | Tag::Item) if events[1] != Event::Start(Tag::Paragraph) => {
                vec![event, self.passage("Prose", events)]
            }
            Event::Start(Tag::TableRow) => {
                self.row_mark = Some(self.passage("Row", events));
                vec![event]
            }
            Event::Start(Tag::TableCell) => [event].into_iter().chain(self.row_mark.take()).collect(),
            Event::Start(Tag::Table(_)) => vec![raw(r#"<div class="table" tabindex="0">"#), event],
            Event::End(TagEnd::Table) => vec![event, raw("</div>")],
            // No `href`, since the page's address belongs to the open document. A link out of Help is left as text.
            Event::Start(Tag::Link { dest_url, .. }) => {
                let target = self.target(dest_url);
                self.is_in_link = target.is_some();
                Vec::from_iter(target.map(|it| raw(&format!(r#"<a role="link" tabindex="0" data-to="{it}">"#))))
            }
            Event::End(TagEnd::Link) => Vec::from_iter(self.is_in_link.then(|| raw("</a>"))),
            Event::Html(html) if html.starts_with("<!--") => {
                let slug = html.trim().strip_prefix("<!-- example: ").and_then(|it| it.strip_suffix(" -->"));
                self.analysis = slug.map(str::to_owned);
                vec![]
            }
            Event::Html(html) | Event::InlineHtml(html) => vec![Event::Text(html.clone())],
            _ => vec![event],
        };
        self.pending.extend(written);
    }

    /// Records the element that `events` starts with for searching, and gives the mark by which the page finds it.
    fn passage(&mut self, kind: &str, events: &[Event<'_>]) -> Event<'a> {
        let (number, text) = (self.passages.len(), text_of(events));
        let anchor = if kind == "Heading" { anchor(&text) } else { String::new() };
        self.passages.push(format!("Passage {{ kind: Kind::{kind}, anchor: {anchor:?}, text: {text:?} }}"));
        Event::InlineHtml(format!(r#"<span data-passage="{number}"></span>"#).into())
    }

    fn example(&mut self, language: &str, events: &[Event<'_>]) {
        self.flush();
        let (passage, analysis) = (self.passages.len(), self.analysis.take().unwrap_or(USUAL_ANALYSIS.to_owned()));
        let language = match language {
            "lat" => "Language::Spec".to_owned(),
            "lazy" => "Language::Lazy".to_owned(),
            _ => format!("Language::While {{ analysis: {analysis:?} }}"),
        };
        self.passage("Code", events);
        self.blocks.push(format!("Block::Example {{ language: {language}, passage: {passage} }}"));
        self.is_in_example = true;
    }

    fn target(&self, link: &str) -> Option<String> {
        let (file, section) = link.split_once('#').unwrap_or((link, ""));
        let page = if file.is_empty() { self.name } else { file.strip_suffix(".md")? };
        Some(format!("{page}#{section}")).filter(|it| self.targets.contains(it))
    }

    fn flush(&mut self) {
        let mut text = String::new();
        html::push_html(&mut text, self.pending.drain(..));
        self.blocks.push(format!("Block::Html({text:?})"));
    }
}
