//! What every kind of run uses to read its request and to put its data together.

use super::{Cell, Check, Control, Light, Part, Request, Row, Run, Step, Table, Tone};
use crate::Diagnostic;
use crate::diagnostic::{list, suggest};
use crate::lattice::{LatticeId, Lattices, Value, Way};

/// The most steps that a run keeps.
pub(crate) const MAX_STEPS_KEPT: usize = 2000;
/// The end of a light that stays on. It fits a `usize` of any width.
pub(crate) const FOR_GOOD: usize = u32::MAX as usize;

impl Request {
    pub(crate) fn setting(&self, key: &str) -> Option<&str> {
        self.settings.get(key).map(String::as_str)
    }

    pub(crate) fn is_forced(&self) -> bool {
        self.setting("force") == Some("yes")
    }

    /// The error that there is nothing of this name to run.
    pub(crate) fn unknown<'a>(&self, what: &str, known: impl Iterator<Item = &'a str> + Clone) -> Diagnostic {
        let all = format!("the spec has {}", list(known.clone()));
        Diagnostic::about_input(format!("there is no {what} named `{}`", self.name), suggest(&self.name, known, &all))
    }
}

impl Run {
    pub(crate) fn titled(title: String) -> Run {
        Run { title, ..Run::default() }
    }

    /// Offers a choice among `(value, label, meaning)`, the first being the default, and gives the meaning chosen.
    pub(crate) fn choose<T, S: Into<String>>(
        &mut self,
        request: &Request,
        (key, label): (&str, &str),
        options: impl IntoIterator<Item = (S, S, T)>,
    ) -> Result<T, Diagnostic> {
        let (options, mut meanings): (Vec<(String, String)>, Vec<T>) =
            options.into_iter().map(|(value, label, meaning)| ((value.into(), label.into()), meaning)).unzip();
        let values = || options.iter().map(|(value, _)| value.as_str());
        let chosen = request.setting(key).unwrap_or(&options[0].0).to_owned();
        let Some(index) = values().position(|it| it == chosen) else {
            let hint = suggest(&chosen, values(), &format!("the choices are {}", list(values())));
            return Err(Diagnostic::about_input(format!("`{key}` cannot be `{chosen}` here"), hint));
        };
        if options.len() > 1 {
            self.controls.push(Control { key: key.to_owned(), label: label.to_owned(), options, chosen });
        }
        Ok(meanings.swap_remove(index))
    }
}

impl Check {
    pub(crate) fn new(holds: Option<bool>, sentence: String) -> Check {
        Check { holds, sentence, question: None }
    }
}

impl Step {
    pub(crate) fn saying(sentence: String) -> Step {
        Step { sentence, ..Step::default() }
    }
}

impl Table {
    pub(crate) fn new<S: Into<String>>(title: impl Into<String>, columns: impl IntoIterator<Item = S>) -> Table {
        Table { title: title.into(), columns: columns.into_iter().map(Into::into).collect(), ..Table::default() }
    }
}

impl Row {
    /// A row that is there from the start, and does not change.
    pub(crate) fn of(texts: impl IntoIterator<Item = String>) -> Row {
        Row { cells: texts.into_iter().map(|text| Cell(vec![(0, text)])).collect(), ..Row::default() }
    }
}

impl Light {
    /// A part of the first panel, as the subject of one step.
    pub(crate) fn current(part: Part, step: usize) -> Light {
        Light { panel: 0, part, tone: Tone::Current, steps: step..step + 1 }
    }
}

impl Cell {
    /// Gives it a text from a step on, and says whether that is new.
    pub(crate) fn set(&mut self, step: usize, text: String) -> bool {
        let is_new = self.0.last().is_none_or(|(_, last)| *last != text);
        self.0.extend(is_new.then_some((step, text)));
        is_new
    }
}

impl Tone {
    /// For an argument whose result is known.
    pub(crate) fn of_result(lattices: &Lattices, id: LatticeId, result: &Value) -> Tone {
        let end = [(Way::Down, Tone::Low), (Way::Up, Tone::High)]
            .into_iter()
            .find(|&(way, _)| result == lattices.extreme(id, way));
        end.map_or(Tone::Visited, |(_, tone)| tone)
    }
}
