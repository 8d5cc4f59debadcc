//! A lattice's irreducible elements as a run: each element in turn, as the join of those below it.

use warren_lattice::{LatticeId, Lattices, Value, Way};
use warren_text::Diagnostic;
use warren_text::diagnostic::list;
use warren_view::diagram;
use warren_view::make;
use warren_view::run::{Drawing, Exhibit, Kind, Light, Offer, Part, Request, Row, Run, Step, Table, Tone};

use crate::declarations::{Declarations, Meaning};

/// The most elements that are stepped through, and irreducible ones that are listed.
const MAX_ELEMENTS: u64 = 256;
/// Values of more components are too long to print by the hundred.
const MAX_WIDTH: u64 = 256;

fn declared(declarations: &Declarations) -> impl Iterator<Item = (&str, LatticeId)> + Clone {
    declarations.by_name.iter().filter_map(|(name, it)| match it.meaning {
        Meaning::Lattice(id) => Some((name.as_str(), id)),
        Meaning::Flawed(_) | Meaning::Broken => None,
    })
}

pub fn offers(lattices: &Lattices, declarations: &Declarations) -> Vec<Offer> {
    let finite = declared(declarations).filter(|&(_, id)| lattices.facts(id).is_finite);
    finite.map(|(name, _)| Offer::new(Request::new(Kind::Irreducibles, name), title(name))).collect()
}

fn title(name: &str) -> String {
    format!("Irreducibles of {name}")
}

pub fn run(lattices: &Lattices, declarations: &Declarations, request: &Request) -> Result<Run, Diagnostic> {
    let Some((name, id)) = declared(declarations).find(|&(name, _)| name == request.name) else {
        return Err(request.unknown("lattice", declared(declarations).map(|(name, _)| name)));
    };
    let Some(counts) =
        [Way::Up, Way::Down].map(|way| lattices.irreducibles_in_words(id, way)).into_iter().collect::<Option<Vec<_>>>()
    else {
        let message = format!("`{name}` is infinite, so its irreducible elements cannot be listed");
        return Err(Diagnostic::about_input(message, "name a finite lattice"));
    };
    let mut run = Run::titled(title(name));
    let ways = [("joins", "joins", Way::Up), ("meets", "meets", Way::Down)];
    let way = run.choose(request, ("as", "Elements as"), ways)?;
    run.summary.push(format!("`{name}` has {} and {}.", counts[0], counts[1]));
    run.summary.push(
        "Each element is the join of the join-irreducible elements below it, and the meet of the meet-irreducible ones above it.".to_owned(),
    );
    let limit = if lattices.facts(id).width <= MAX_WIDTH { MAX_ELEMENTS } else { 0 };
    let Some(irreducibles) = lattices.irreducibles(id, way, limit) else {
        run.summary.push("They are too many, or too long, to list.".to_owned());
        return Ok(run);
    };
    let (operation, side) = words(way);
    let mut listed = Table::new(
        format!("The {operation}-irreducible elements"),
        ["Element".to_owned(), format!("The one element just {side} it")],
    );
    for value in &irreducibles {
        let next = lattices.covers(id, value, way.reversed()).take(1);
        listed.rows.push(Row::of([value.clone()].into_iter().chain(next).map(|it| lattices.show(id, &it))));
    }
    match lattices.elements(id, limit) {
        Some(elements) => step_through(lattices, id, way, elements, &irreducibles, &mut run),
        None => run.summary.push(format!("`{name}` has too many elements to step through.")),
    }
    run.exhibits.push(Exhibit::Table(listed));
    Ok(run)
}

fn words(way: Way) -> (&'static str, &'static str) {
    (way.operation(), if way == Way::Up { "below" } else { "above" })
}

fn step_through(
    lattices: &Lattices,
    id: LatticeId,
    way: Way,
    mut elements: Vec<Value>,
    irreducibles: &[Value],
    run: &mut Run,
) {
    let (operation, side) = words(way);
    let (symbol, extreme, outermost) =
        if way == Way::Up { (" ⊔ ", "least", "greatest") } else { (" ⊓ ", "greatest", "least") };
    if way == Way::Down {
        elements.reverse();
    }
    let drawn = diagram::with_irreducibles(lattices, id);
    let node = |value: &Value| drawn.as_ref()?.1.iter().position(|it| it == value).map(Part::Node);
    let mut table =
        Table::new(format!("Each element as a {operation}"), ["Element".to_owned(), format!("The {operation} of")]);
    table.notes.push(format!(
        "Of the irreducible elements {side} it only the {outermost} are given, since the others add nothing."
    ));
    let mut lights = Vec::new();
    for (step, element) in elements.iter().enumerate() {
        let within: Vec<&Value> = irreducibles.iter().filter(|it| lattices.reaches(id, it, way, element)).collect();
        let is_needed = |it: &&Value| within.iter().all(|other| other == it || !lattices.reaches(id, it, way, other));
        let needed: Vec<&Value> = within.iter().copied().filter(is_needed).collect();
        let own = lattices.show_briefly(id, element);
        let sentence = match needed[..] {
            [] => format!("`{own}` is the {extreme} element: the {operation} of nothing."),
            [_] => format!("`{own}` is {operation}-irreducible: it is no {operation} of elements {side} it."),
            _ => format!(
                "`{own}` is the {operation} of {}.",
                list(needed.iter().map(|it| lattices.show_briefly(id, it)))
            ),
        };
        run.steps.push(Step::saying(sentence));
        let formula = match needed[..] {
            [] => "nothing".to_owned(),
            [_] => "itself: it is irreducible".to_owned(),
            _ => needed.iter().map(|it| lattices.show(id, it)).collect::<Vec<_>>().join(symbol),
        };
        table.rows.push(make!(Row {
            from: step,
            is_marked: needed.len() == 1,
            ..Row::of([lattices.show(id, element), formula])
        }));
        let parts = within.into_iter().filter_map(node);
        lights.extend(parts.map(|part| make!(Light { tone: Tone::Visited, ..Light::current(part, step) })));
        lights.extend(node(element).map(|part| Light::current(part, step)));
    }
    run.exhibits.extend(drawn.map(|(diagram, _)| Exhibit::Drawing(Drawing::new(diagram, lights))));
    run.exhibits.push(Exhibit::Table(table));
}
