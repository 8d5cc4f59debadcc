//! A counterexample, drawn on its lattices.
//!
//! Inputs and results get a panel each even in one lattice: each then makes a single statement, where one panel
//! would often hold four arrows between two elements.

use warren_lattice::{Form, LatticeId, Lattices, LiftForm, PartsForm, Value, Way};

use super::sketch::Relation;
use super::view::View;
use super::{ArrowKind, Call, Claim, Counterexample, Diagram, Mark, Panel, Role, excerpt, layout};

/// A witness is lost in a picture larger than this.
const MAX_ELEMENTS: u64 = 32;
const MAX_WIDTH: f32 = 640.0;
const MAX_HEIGHT: f32 = 520.0;
/// A longer name gives way to a letter in marks.
const MAX_NAME_CHARS: usize = 8;

/// Two different elements, and whether the first is below the second.
struct Comparison<'a> {
    /// What the elements are, for titles and notes.
    subject: &'static str,
    lattice: LatticeId,
    values: [&'a Value; 2],
    marks: [Mark; 2],
    holds: bool,
}

pub(super) fn draw(lattices: &Lattices, counterexample: &Counterexample) -> Diagram {
    let &Counterexample { function, param, input, output, wanted, .. } = counterexample;
    let x = short_name(param, if function == "x" { "y" } else { "x" });
    let f = short_name(function, if x == "f" { "g" } else { "f" });
    let argument = |index: &str| Mark { role: Role::Input, text: format!("{x}{index}") };
    let result = |index: &str| Mark { role: Role::Result, text: format!("{f} {x}{index}") };
    let failure = |subject, mut values: [_; 2], mut marks: [Mark; 2]| {
        if wanted == Way::Down {
            values.reverse();
            marks.reverse();
        }
        Comparison { subject, lattice: output, values, marks, holds: false }
    };
    let (comparisons, sentence) = match &counterexample.claim {
        Claim::Moves { low, high } => {
            let inputs = Comparison {
                subject: "inputs",
                lattice: input,
                values: [&low.argument, &high.argument],
                marks: [argument("₁"), argument("₂")],
                holds: true,
            };
            let results = failure("results", [&low.result, &high.result], [result("₁"), result("₂")]);
            let breach = if wanted == Way::Up { "keep" } else { "reverse" };
            let sentence = format!(
                "The inputs are in order, `{}`, but the results do not {breach} that order: `{}`.",
                inputs.formula(),
                results.formula()
            );
            (vec![inputs, results], sentence)
        }
        Claim::Compares(Call { argument: given, result: returned }) => {
            let both = failure("input and result", [given, returned], [argument(""), result("")]);
            let side = if wanted == Way::Up { "above" } else { "below" };
            let sentence = format!("The result is not at or {side} the input: `{}`.", both.formula());
            (vec![both], sentence)
        }
    };
    let mut notes = vec![sentence];
    let renamed = [(f, function), (x, param)].into_iter().filter(|(short, name)| short != name);
    notes.extend(renamed.map(|(short, name)| format!("`{short}` stands for `{name}`.")));
    let panels = comparisons.iter().map(|comparison| comparison.panel(lattices, &mut notes)).collect();
    notes.dedup();
    Diagram { panels, notes }
}

fn short_name<'a>(name: &'a str, letter: &'a str) -> &'a str {
    if name.chars().count() <= MAX_NAME_CHARS { name } else { letter }
}

impl Comparison<'_> {
    fn symbol(&self) -> &'static str {
        if self.holds { "⊑" } else { "⋢" }
    }

    fn formula(&self) -> String {
        format!("{} {} {}", self.marks[0].text, self.symbol(), self.marks[1].text)
    }

    /// Narrows to the component that decides the comparison until the picture is small enough.
    fn panel(&self, lattices: &Lattices, notes: &mut Vec<String>) -> Panel {
        let mut focus = Focus { lattice: self.lattice, values: self.values, path: String::new() };
        let (panel, view) = loop {
            let drawn = |mut view: View| (self.draw_on(&mut view, &focus), view);
            let whole = View::whole(lattices, focus.lattice, MAX_ELEMENTS).map(drawn);
            if let Some(whole) = whole.filter(|(panel, _)| panel.width <= MAX_WIDTH && panel.height <= MAX_HEIGHT) {
                break whole;
            }
            match focus.narrowed(lattices, self.holds) {
                Some(narrower) => focus = narrower,
                None => break drawn(excerpt::around(lattices, focus.lattice, focus.values)),
            }
        };
        if !focus.path.is_empty() {
            let reason = if self.holds { "the only place where they differ" } else { "where the order fails" };
            let (name, subject, path) = (lattices.name(self.lattice), self.subject, &focus.path);
            notes.push(format!(
                "All of `{name}` is too large for this picture: the {subject} are shown at `{path}`, {reason}."
            ));
        }
        notes.extend(view.notes);
        panel
    }

    fn draw_on(&self, view: &mut View, focus: &Focus) -> Panel {
        let place = |value| view.values.iter().position(|drawn| drawn == value).expect("a view holds its subjects");
        let [from, to] = focus.values.map(place);
        let sketch = &mut view.sketch;
        let at = if focus.path.is_empty() { String::new() } else { format!(" at {}", focus.path) };
        sketch.title = format!("{}: {}{at}", sketch.title, self.subject);
        sketch.elements[from].mark = Some(self.marks[0].clone());
        sketch.elements[to].mark = Some(self.marks[1].clone());
        let kind = if self.holds { ArrowKind::Holds } else { ArrowKind::Fails };
        sketch.relations.push(Relation { kind, from, to, label: self.symbol() });
        if self.marks[0].role != self.marks[1].role {
            let (from, to) = if self.marks[0].role == Role::Input { (from, to) } else { (to, from) };
            sketch.relations.push(Relation { kind: ArrowKind::Maps, from, to, label: "" });
        }
        layout::panel(sketch)
    }
}

/// The same component of two values.
struct Focus<'a> {
    lattice: LatticeId,
    values: [&'a Value; 2],
    /// How the language selects it, such as `[i].2`.
    path: String,
}

impl<'a> Focus<'a> {
    /// The one component in which ordered values differ, or the first in which the order fails.
    fn narrowed(&self, lattices: &Lattices, holds: bool) -> Option<Focus<'a>> {
        let (mut id, mut values) = (self.lattice, self.values);
        while let (Form::Lift(LiftForm { inner, .. }), [Value::Lifted(a), Value::Lifted(b)]) =
            (lattices.form(id), values)
        {
            (id, values) = (*inner, [&**a, &**b]);
        }
        let (Form::Parts(PartsForm { factors, keys }), [Value::Parts(a), Value::Parts(b)]) =
            (lattices.form(id), values)
        else {
            return None;
        };
        let mut differing = (0..factors.len()).filter(|&at| a[at] != b[at]);
        let at = if holds {
            differing.next().filter(|_| differing.next().is_none())?
        } else {
            differing.find(|&at| !lattices.leq(factors[at], &a[at], &b[at]))?
        };
        let step = keys.as_ref().map_or_else(|| format!(".{}", at + 1), |keys| format!("[{}]", keys[at]));
        Some(Focus { lattice: factors[at], values: [&a[at], &b[at]], path: format!("{}{step}", self.path) })
    }
}
