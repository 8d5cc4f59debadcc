//! A function drawn on the lattice of its parameter.

use super::sketch::Relation;
use super::view::View;
use super::{ArrowKind, Diagram, Mark, Role, layout};
use crate::lattice::{LatticeId, Lattices, Value};
use crate::source::shorten;

/// More arrows than this hide the order they are drawn on.
const MAX_ARROWS: usize = 16;

/// A function of one argument, by its values.
pub(crate) struct Overlay {
    /// Such as `plus · neg`.
    pub name: String,
    pub input: LatticeId,
    pub output: LatticeId,
    /// Each element of the input, its result if the call returns, and whether it breaks the property.
    pub calls: Vec<(Value, Option<Value>, bool)>,
}

pub(super) fn draw(lattices: &Lattices, overlay: &Overlay) -> Option<Diagram> {
    let mut view = View::whole(lattices, overlay.input, overlay.calls.len() as u64)?;
    let by_arrows = overlay.input == overlay.output && overlay.calls.len() <= MAX_ARROWS;
    let place = |value: &Value| view.values.iter().position(|drawn| drawn == value);
    for (argument, result, offends) in &overlay.calls {
        let from = place(argument)?;
        let result_text = match result {
            Some(result) if by_arrows => {
                view.sketch.relations.push(Relation { kind: ArrowKind::Maps, from, to: place(result)?, label: "" });
                String::new()
            }
            Some(result) => format!("↦ {} ", shorten(&lattices.show(overlay.output, result), 20)),
            None => "no result".to_owned(),
        };
        let (role, sign) = if *offends { (Role::Offender, "✗") } else { (Role::Result, "") };
        let text = format!("{result_text}{sign}").trim_end().to_owned();
        view.sketch.elements[from].mark = (!text.is_empty()).then_some(Mark { role, text });
    }
    view.sketch.title = format!("{} on {}", overlay.name, view.sketch.title);
    let how = if by_arrows { "An arrow leads from each element to" } else { "Beside each element is" };
    let mut notes = vec![format!("{how} its result under `{}`.", overlay.name)];
    notes.extend(
        overlay
            .calls
            .iter()
            .any(|(.., offends)| *offends)
            .then(|| "✗ marks the inputs where the property fails.".to_owned()),
    );
    notes.extend(view.notes);
    Some(Diagram { panels: vec![layout::panel(&view.sketch)], notes })
}
