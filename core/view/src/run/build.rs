//! What every kind of run uses to read its request and to put its data together.

use std::ops::Range;

use warren_lattice::{LatticeId, Lattices, Value, Way};
use warren_text::Diagnostic;
use warren_text::diagnostic::{list, suggest};

use super::{Cell, Check, Control, Drawing, Ending, Light, Offer, Part, Request, Row, Run, Step, Table, Tone};
use crate::diagram::Diagram;

/// The most steps that a run keeps.
pub const MAX_STEPS_KEPT: usize = 2000;
/// The end of a light that stays on. It fits a `usize` of any width.
pub const FOR_GOOD: usize = u32::MAX as usize;

impl Request {
    #[doc(hidden)]
    pub fn setting(&self, key: &str) -> Option<&str> {
        self.settings.get(key).map(String::as_str)
    }

    #[doc(hidden)]
    pub fn is_forced(&self) -> bool {
        self.setting("force") == Some("yes")
    }

    /// The error that there is nothing of this name to run.
    #[doc(hidden)]
    pub fn unknown<'a>(&self, what: &str, known: impl Iterator<Item = &'a str> + Clone) -> Diagnostic {
        let all = format!("the spec has {}", list(known.clone()));
        Diagnostic::about_input(format!("there is no {what} named `{}`", self.name), suggest(&self.name, known, &all))
    }
}

impl Run {
    #[doc(hidden)]
    pub fn titled(title: String) -> Run {
        Run { title, ..Run::default() }
    }

    /// Offers a choice among `(value, label, meaning)`, the first being the default, and gives the meaning chosen.
    #[doc(hidden)]
    pub fn choose<T, S: Into<String>>(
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
    #[doc(hidden)]
    pub fn new(holds: Option<bool>, sentence: String) -> Check {
        Check { holds, sentence, question: None }
    }

    /// The first that fails or, if none does, the first that is undecided.
    #[doc(hidden)]
    pub fn weakest(all: &[Check]) -> Option<&Check> {
        [Some(false), None].into_iter().find_map(|outcome| all.iter().find(|it| it.holds == outcome))
    }
}

impl Step {
    #[doc(hidden)]
    pub fn saying(sentence: String) -> Step {
        Step { sentence, ..Step::default() }
    }
}

impl Table {
    #[doc(hidden)]
    pub fn new<S: Into<String>>(title: impl Into<String>, columns: impl IntoIterator<Item = S>) -> Table {
        Table { title: title.into(), columns: columns.into_iter().map(Into::into).collect(), ..Table::default() }
    }
}

impl Row {
    /// A row that is there from the start, and does not change.
    #[doc(hidden)]
    pub fn of(texts: impl IntoIterator<Item = String>) -> Row {
        Row { cells: texts.into_iter().map(|text| Cell(vec![(0, text)])).collect(), ..Row::default() }
    }
}

impl Offer {
    #[doc(hidden)]
    pub fn new(request: Request, title: String) -> Offer {
        Offer { request, title }
    }
}

impl Drawing {
    #[doc(hidden)]
    pub fn new(diagram: Diagram, lights: Vec<Light>) -> Drawing {
        Drawing { diagram, lights, turns: Vec::new() }
    }
}

impl Light {
    #[doc(hidden)]
    pub fn new(panel: usize, part: Part, tone: Tone, steps: Range<usize>) -> Light {
        Light { panel, part, tone, steps }
    }

    /// A part of the first panel, as the subject of one step.
    #[doc(hidden)]
    pub fn current(part: Part, step: usize) -> Light {
        Light { panel: 0, part, tone: Tone::Current, steps: step..step + 1 }
    }
}

impl Cell {
    /// Gives it a text from a step on, and says whether that is new.
    #[doc(hidden)]
    pub fn set(&mut self, step: usize, text: String) -> bool {
        let is_new = self.0.last().is_none_or(|(_, last)| *last != text);
        self.0.extend(is_new.then_some((step, text)));
        is_new
    }
}

impl Tone {
    /// For an argument whose result is known.
    #[doc(hidden)]
    pub fn of_result(lattices: &Lattices, id: LatticeId, result: &Value) -> Tone {
        let end = [(Way::Down, Tone::Low), (Way::Up, Tone::High)]
            .into_iter()
            .find(|&(way, _)| result == lattices.extreme(id, way));
        end.map_or(Tone::Visited, |(_, tone)| tone)
    }
}

impl Ending {
    /// Of a run that is about whether its checks hold.
    #[doc(hidden)]
    pub fn after(checks: &[Check]) -> Ending {
        match Check::weakest(checks).map(|it| it.holds) {
            None => Ending::Done,
            Some(None) => Ending::Undecided,
            Some(Some(_)) => Ending::Failed,
        }
    }
}
