//! A function drawn on the lattice of its parameter.

use warren_lattice::{LatticeId, Lattices, Value};
use warren_text::ordered::OrderedSet;
use warren_text::source::shorten;

use super::sketch::Relation;
use super::view::View;
use super::{ArrowKind, Diagram, Mark, Role, layout};

/// More arrows than this hide the order they are drawn on.
const MAX_ARROWS: usize = 16;
/// Telling values apart takes time in the square of their number.
const MAX_RIVALS: usize = 7;

/// A function of one argument, by its values.
pub struct Overlay {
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
    // A result is cut short to fit beside its element. Those that would then read alike show where they differ.
    let results: OrderedSet<&Value> = overlay.calls.iter().filter_map(|(_, result, _)| result.as_ref()).collect();
    let brief: Vec<String> = results.iter().map(|it| shorten(&lattices.show(overlay.output, it), 20)).collect();
    let beside = |result: &Value| {
        let own = &brief[results.get_index_of(result)?];
        let rivals = results.iter().zip(&brief).filter(|&(&it, text)| text == own && it != result);
        let alike: Vec<&Value> = rivals.map(|(&it, _)| it).take(MAX_RIVALS).chain([result]).collect();
        Some(if alike.len() == 1 { own.clone() } else { lattices.contrasting(overlay.output, result, &alike) })
    };
    for (argument, result, offends) in &overlay.calls {
        let from = place(argument)?;
        let result_text = match result {
            Some(result) if by_arrows => {
                view.sketch.relations.push(Relation { kind: ArrowKind::Maps, from, to: place(result)?, label: "" });
                String::new()
            }
            Some(result) => format!("↦ {} ", beside(result)?),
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
