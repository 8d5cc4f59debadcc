//! What a run's exhibits show at a step.

use std::ops::Range;

use warren_core::run::{Drawing, Kind, Offer, Part, Request, Row, Table, Tone};

use crate::gallery::Example;
use crate::languages::{Language, WHILE};

/// The most rows of a table that are drawn at a time.
pub const MAX_ROWS: usize = 200;

/// The page's own setting of an analysis: the name of a bundled one to show beside it.
pub const COMPARE: &str = "compare";
/// The page has the width for a column for each variable, so there that is the default.
const BY_VARIABLE: (&str, &str) = ("columns", "variables");

/// The analysis to show beside this one.
pub fn compared_with(request: &Request) -> Option<&'static Example> {
    let slug = request.settings.get(COMPARE).filter(|_| request.kind == Kind::Analyse)?;
    WHILE.examples.iter().find(|it| it.slug == slug)
}

/// A request as the core is to get it: with the page's defaults, and without the page's own settings.
pub fn for_core(asked: &Request) -> Request {
    let mut request = asked.clone();
    if request.kind == Kind::Analyse {
        request.settings.remove(COMPARE);
        request.settings.entry(BY_VARIABLE.0.to_owned()).or_insert_with(|| BY_VARIABLE.1.to_owned());
    }
    request
}

/// What was asked, without the settings that the core did not grant.
pub fn as_granted(asked: &Request, granted: &Request) -> Request {
    let mut request = asked.clone();
    request.settings.retain(|key, _| granted.settings.contains_key(key) || key == COMPARE);
    request
}

/// A name for the file of an exhibit, from the letters and digits of its title.
pub fn file_name(title: &str, extension: &str) -> String {
    let words: Vec<&str> =
        title.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty()).take(8).collect();
    format!(
        "{}.{extension}",
        if words.is_empty() { "exhibit".to_owned() } else { words.join("-").to_ascii_lowercase() }
    )
}

/// How the parts of a panel are lit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lit {
    nodes: Vec<Option<Tone>>,
    /// `None` for an arrow that is not drawn.
    arrows: Vec<Option<Option<Tone>>>,
    shows_results: bool,
}

impl Lit {
    /// The lights on one panel of a drawing at a step.
    pub fn at(drawing: &Drawing, index: usize, step: usize) -> Lit {
        let panel = &drawing.diagram.panels[index];
        let mut lit = Lit {
            nodes: vec![None; panel.nodes.len()],
            arrows: vec![Some(None); panel.arrows.len()],
            shows_results: shows_results(drawing),
        };
        for light in drawing.lights.iter().filter(|it| it.panel == index) {
            match (light.part, light.steps.contains(&step)) {
                (Part::Node(at), true) => lit.nodes[at] = Some(light.tone),
                (Part::Arrow(at), true) => lit.arrows[at] = Some(Some(light.tone)),
                (Part::Arrow(at), false) if lit.arrows[at] == Some(None) => lit.arrows[at] = None,
                _ => {}
            }
        }
        lit
    }

    /// A word for a node's light, if it has one.
    pub fn node(&self, at: usize) -> Option<&'static str> {
        self.nodes.get(at)?.map(word)
    }

    /// What a node's light says, in the text form.
    pub fn meaning(&self, at: usize) -> Option<&'static str> {
        meaning(*self.nodes.get(at)?, self.shows_results)
    }

    /// The sign for a node's result, if that is the least or the greatest.
    pub fn badge(&self, at: usize) -> Option<&'static str> {
        match self.nodes.get(at)? {
            Some(Tone::Low) => Some("⊥"),
            Some(Tone::High) => Some("⊤"),
            _ => None,
        }
    }

    /// A word for an arrow's light, which is empty if it has none. `None` if the arrow is not drawn.
    pub fn arrow(&self, at: usize) -> Option<&'static str> {
        self.arrows.get(at).unwrap_or(&Some(None)).map(|tone| tone.map_or("", word))
    }
}

/// Whether a drawing's nodes are a function's arguments, lit by their results.
fn shows_results(drawing: &Drawing) -> bool {
    drawing.lights.iter().any(|it| matches!(it.tone, Tone::Low | Tone::High))
}

fn meaning(tone: Option<Tone>, shows_results: bool) -> Option<&'static str> {
    match tone {
        None => shows_results.then_some("undecided"),
        Some(Tone::Low) => Some("least result"),
        Some(Tone::High) => Some("greatest result"),
        Some(Tone::Visited) if shows_results => Some("result in between"),
        Some(tone) => Some(word(tone)),
    }
}

/// The key to a drawing: a class and a meaning for each way in which its nodes are lit.
pub fn key(drawing: &Drawing) -> Vec<(&'static str, &'static str)> {
    let is_used = |tone: &Option<Tone>| match tone {
        Some(tone) => drawing.lights.iter().any(|it| it.tone == *tone && matches!(it.part, Part::Node(_))),
        None => !drawing.diagram.panels.is_empty() && Lit::at(drawing, 0, 0).nodes.contains(&None),
    };
    let tones =
        [Tone::Current, Tone::Low, Tone::Visited, Tone::High, Tone::Waiting].map(Some).into_iter().chain([None]);
    let entry = |tone: Option<Tone>| Some((tone.map_or("open", word), meaning(tone, shows_results(drawing))?));
    tones.filter(is_used).filter_map(entry).collect()
}

/// What a tone is called in the style sheet.
pub fn word(tone: Tone) -> &'static str {
    match tone {
        Tone::Current => "current",
        Tone::Waiting => "waiting",
        Tone::Low => "low",
        Tone::High => "high",
        _ => "visited",
    }
}

/// Whether a step adds a row, or changes this cell of it. Never at the first step.
pub fn is_news(row: &Row, column: usize, step: usize) -> bool {
    step > 0 && (row.from == step || row.cells[column].at(step).0 == step)
}

/// The rows that there are at a step, and those of them to draw: the page that has the first change.
pub fn rows_at(table: &Table, step: usize) -> (Vec<&Row>, Range<usize>) {
    let rows: Vec<&Row> = table.rows.iter().filter(|it| it.from <= step).collect();
    let news = rows.iter().position(|row| (0..row.cells.len()).any(|column| is_news(row, column, step)));
    let start = news.map_or(0, |at| at - at % MAX_ROWS).min(rows.len().saturating_sub(MAX_ROWS));
    let drawn = start..rows.len().min(start + MAX_ROWS);
    (rows, drawn)
}

/// A value in the parts that are best kept on one line each: it is cut after the commas of its outermost brackets.
pub fn phrases(value: &str) -> Vec<&str> {
    let mut depth = 0;
    let parts = value.split_inclusive(|letter| {
        depth += i32::from("([{".contains(letter)) - i32::from(")]}".contains(letter));
        letter == ',' && depth == 1
    });
    parts.collect()
}

/// Whether a run is of a program, a system or a connection. Runs of definitions can be hundreds, so are listed less.
pub fn is_prominent(offer: &Offer) -> bool {
    matches!(offer.request.kind, Kind::Solve | Kind::Galois) || Language::of_run(&offer.request).is_some()
}

/// Whether two requests differ at most in their settings.
pub fn same_subject(a: &Request, b: &Request) -> bool {
    a.kind == b.kind && a.name == b.name
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;

    #[test]
    fn a_later_light_wins_and_an_arrow_with_lights_shows_only_under_one() {
        let node = json!({"label": "a", "value": "a", "x": 0, "y": 0, "width": 9, "marks": []});
        let arrow = json!({"kind": "maps", "from": 0, "to": 0, "path": "", "label": "", "label_at": [0, 0]});
        let panel = json!({"title": "", "is_whole": true, "width": 9, "height": 9, "nodes": [node], "edges": [], "arrows": [arrow, arrow]});
        let light = |part: &str, tone: &str, start: usize, end: usize| json!({"panel": 0, "part": {part: 0}, "tone": tone, "steps": {"start": start, "end": end}});
        let lights = [
            light("node", "visited", 1, 9),
            light("node", "current", 1, 2),
            light("arrow", "current", 1, 2),
            light("arrow", "visited", 2, 9),
        ];
        let drawing = from_value(json!({"diagram": {"panels": [panel], "notes": []}, "lights": lights})).unwrap();
        let at = |step| Lit::at(&drawing, 0, step);
        assert_eq!([0, 1, 2].map(|step| at(step).node(0)), [None, Some("current"), Some("visited")]);
        assert_eq!([0, 1, 2].map(|step| at(step).arrow(0)), [None, Some("current"), Some("visited")]);
        assert_eq!(at(0).arrow(1), Some(""));
    }

    #[test]
    fn a_value_is_cut_between_its_members() {
        assert_eq!(phrases("{i: [0, 9], r: top}"), ["{i: [0, 9],", " r: top}"]);
    }

    #[test]
    fn a_long_table_is_drawn_where_it_changes() {
        let row = |at: usize| json!({"from": 0, "is_marked": false, "cells": [[[0, "a"], [at + 1, "b"]]]});
        let rows: Vec<_> = (0..450).map(row).collect();
        let table = from_value(json!({"title": "", "columns": ["x"], "rows": rows, "notes": []})).unwrap();
        assert_eq!([0, 200, 201, 450].map(|step| rows_at(&table, step).1), [0..200, 0..200, 200..400, 250..450]);
    }
}
