//! The search for a function's frontiers, step by step.

use warren_lattice::{Form, LatticeId, Lattices, PartsForm, Value, Way};
use warren_text::diagnostic::count;
use warren_text::fuel::{Fuel, Stop};
use warren_text::source::shorten;
use warren_view::diagram::Walk;
use warren_view::make;
use warren_view::run::{Cell, Drawing, Ending, Exhibit, FOR_GOOD, Light, MAX_STEPS_KEPT, Row, Run, Step, Table, Tone};

use crate::search::Oracle;
use crate::{Frontiers, Point, Search, Space};

const STEPS: u64 = 40_000_000;
const MAX_DRAWN: u64 = 64;
const MAX_LISTED: usize = 12;

/// Fills in a run. The arguments are one tuple, and the oracle must be monotone.
pub fn add_steps(space: &Space<'_>, name: &str, oracle: Oracle<'_>, run: &mut Run) {
    let (lattices, fuel) = (space.lattices, &mut Fuel(STEPS));
    let elements = lattices.elements(space.arguments, MAX_DRAWN).unwrap_or_default();
    let mut board = Board::new(space, name, &elements);
    let mut search = Search::new(space, None);
    let opening =
        "Nothing is known yet. The search keeps the two edges of what is undecided, and tries a point on each in turn.";
    run.steps.push(make!(Step { state: edges(space, &search.frontiers()), ..Step::saying(opening.to_owned()) }));
    board.note(&search.frontiers(), None, 0);
    let (mut taken, mut halt) = (0, None);
    while let Some((argument, value)) = search.step(oracle, fuel).unwrap_or_else(|stop| halt.replace(stop).and(None)) {
        taken += 1;
        if taken < MAX_STEPS_KEPT {
            let frontiers = search.frontiers();
            let open = board.note(&frontiers, Some(&argument), taken);
            let rest =
                if elements.is_empty() { String::new() } else { format!(" Undecided: {open} of {}.", elements.len()) };
            let sentence = format!("{}{rest}", lesson_of(space, name, &argument, &value));
            run.steps.push(make!(Step { state: edges(space, &frontiers), ..Step::saying(sentence) }));
        }
    }
    let (frontiers, cost) = (search.frontiers(), count(taken, "evaluation"));
    let table =
        lattices.facts(space.arguments).size.as_ref().map_or("far more".to_owned(), |it| shorten(&it.to_string(), 30));
    (run.ending, run.summary) = match halt {
        None => {
            (Ending::Done, vec![format!("The frontiers of `{name}` took {cost}, where a full table takes {table}.")])
        }
        Some(Stop::NeverReturns) => {
            (Ending::Failed, vec![format!("A call of `{name}` never returns, so it has no frontiers.")])
        }
        Some(_) => {
            (Ending::Undecided, vec![format!("The budget ran out after {cost}, with the frontiers not yet found.")])
        }
    };
    run.summary
        .extend((taken >= MAX_STEPS_KEPT).then(|| format!("Of {taken} steps, the first {MAX_STEPS_KEPT} are shown.")));
    run.summary.push(if space.levels.len() == 1 {
        "B₁ ends as the least arguments that give the higher result, and B₀ as the greatest that give the lower."
            .to_owned()
    } else {
        "The function ends as the join of J and as the meet of M. `[a, j]` gives j at and above a, and ⊥ elsewhere; \
         `⌊a, m⌋` gives m at and below a, and ⊤ elsewhere."
            .to_owned()
    });
    board.note(&frontiers, None, run.steps.len());
    let closing =
        if halt.is_none() { "The two edges have met: nothing is undecided." } else { "The search stops here." };
    run.steps.push(make!(Step { state: edges(space, &frontiers), ..Step::saying(closing.to_owned()) }));
    if elements.is_empty() {
        run.summary.push(format!("The arguments are drawn only if there are {MAX_DRAWN} at most."));
    } else {
        run.exhibits
            .extend([Exhibit::Drawing(Drawing::new(board.walk.diagram, board.lights)), Exhibit::Table(board.table)]);
    }
    let mut result = Table::new("Frontiers", ["Side", "Points"]);
    result.rows = edges(space, &frontiers).into_iter().map(|(side, points)| Row::of([side, points])).collect();
    run.exhibits.extend(halt.is_none().then_some(Exhibit::Table(result)));
}

/// A tuple of arguments, as they follow a function's name.
fn spaced(lattices: &Lattices, id: LatticeId, tuple: &Value) -> String {
    let Form::Parts(PartsForm { factors, .. }) = lattices.form(id) else { unreachable!("the arguments are one tuple") };
    factors.iter().zip(tuple.parts()).map(|(&factor, part)| format!(" {}", lattices.show(factor, part))).collect()
}

fn lesson_of(space: &Space<'_>, name: &str, argument: &Value, value: &Value) -> String {
    let (lattices, shown) = (space.lattices, space.lattices.show_briefly(space.result, value));
    let call = format!("`{name}{} = {shown}`", shorten(&spaced(lattices, space.arguments, argument), 80));
    match Tone::of_result(lattices, space.result, value) {
        Tone::High => format!("{call}, so everything above gives `{shown}` too."),
        Tone::Low => format!("{call}, so everything below gives `{shown}` too."),
        _ => format!("{call}, so everything above gives at least that, and everything below at most."),
    }
}

fn edges(space: &Space<'_>, frontiers: &Frontiers) -> Vec<(String, String)> {
    let (lattices, is_basic) = (space.lattices, space.levels.len() == 1);
    let is_unary = lattices.extreme(space.arguments, Way::Up).parts().len() == 1;
    let listed = |points: &[Point], is_join: bool| {
        let show = |Point { argument, level }: &Point| {
            let (argument, (least, below)) = (lattices.show(space.arguments, argument), &space.levels[*level]);
            let argument = shorten(if is_unary { &argument[1..argument.len() - 1] } else { &argument }, 120);
            match (is_basic, is_join) {
                (true, _) => argument,
                (false, true) => format!("[{argument}, {}]", lattices.show_briefly(space.result, least)),
                (false, false) => format!("⌊{argument}, {}⌋", lattices.show_briefly(space.result, below)),
            }
        };
        let more = (points.len() > MAX_LISTED).then(|| format!("and {} more", points.len() - MAX_LISTED));
        format!("{{{}}}", points.iter().take(MAX_LISTED).map(show).chain(more).collect::<Vec<_>>().join(", "))
    };
    let [ones, zeros] = if is_basic { ["B₁", "B₀"] } else { ["J", "M"] };
    vec![(ones.to_owned(), listed(&frontiers.ones, true)), (zeros.to_owned(), listed(&frontiers.zeros, false))]
}

/// What is known at each argument, on the diagram and in a table.
struct Board<'a> {
    space: &'a Space<'a>,
    elements: &'a [Value],
    walk: Walk,
    lights: Vec<Light>,
    table: Table,
}

impl<'a> Board<'a> {
    fn new(space: &'a Space<'a>, name: &str, elements: &'a [Value]) -> Board<'a> {
        let mut table = Table::new("What is known", ["Call", "Result", "Found by"]);
        let row = |it| {
            let mut row = Row::of([format!("{name}{}", spaced(space.lattices, space.arguments, it))]);
            row.cells.extend([Cell::default(), Cell::default()]);
            row
        };
        table.rows = elements.iter().map(row).collect();
        let mut walk =
            Walk::new(space.lattices, space.arguments, &[&space.lattices.nth(space.arguments, 0)], &[], &|_| None);
        walk.diagram.panels[0].title = format!("The arguments of {name}");
        Board { space, elements, walk, lights: Vec::new(), table }
    }

    /// Gives how many arguments are still undecided.
    fn note(&mut self, frontiers: &Frontiers, tried: Option<&Value>, step: usize) -> usize {
        let (space, mut open) = (self.space, 0);
        let show = |value| space.lattices.show(space.result, &value);
        for (element, row) in self.elements.iter().zip(&mut self.table.rows) {
            let [least, most] = frontiers.range(space, element);
            if least != most {
                open += 1;
                row.cells[1].set(
                    step,
                    if space.levels.len() == 1 {
                        "?".to_owned()
                    } else {
                        format!("{} … {}", show(least), show(most))
                    },
                );
                continue;
            }
            let tone = Tone::of_result(space.lattices, space.result, &least);
            if row.cells[1].set(step, show(least)) {
                row.cells[2].set(step, if tried == Some(element) { "evaluation" } else { "monotonicity" }.to_owned());
                self.lights.extend(
                    self.walk
                        .node(element)
                        .map(|it| make!(Light { tone, steps: step..FOR_GOOD, ..Light::current(it, step) })),
                );
            }
        }
        self.lights.extend(tried.and_then(|it| self.walk.node(it)).map(|it| Light::current(it, step)));
        open
    }
}
