//! A chain as steps, with its drawing, table and plots.

use warren_lattice::Value;
use warren_solver::Operator;
use warren_view::diagram::{Move, Walk};
use warren_view::make;
use warren_view::run::{Cell, Drawing, Exhibit, FOR_GOOD, Light, Plot, Row, Run, Step, Table, Tone};

use super::chain::{Chain, Finish, Link};
use super::setup::Setup;
use super::tabulation::{CONVENTION, PointKind, Tabulation};

const MAX_SHOWN: usize = 200;
/// Of a chain that does not end, the start shows all there is to see.
const MAX_SHOWN_IF_ENDLESS: usize = 12;

/// One step for each link shown, and one for the conclusion.
pub(super) fn record(setup: &Setup<'_>, chain: &Chain, tabulation: Option<&Tabulation>, run: &mut Run) {
    let (length, limit) =
        (chain.links.len(), if matches!(chain.end, Finish::TooLong) { MAX_SHOWN_IF_ENDLESS } else { MAX_SHOWN });
    let shown: Vec<usize> = (0..(length - 1).min(limit)).chain([length - 1]).collect();
    let mut table = Table::new("The chain", ["n", "x", "found as", "f x", "x is"]);
    let in_spec = Some(setup.program.def(setup.def).span);
    for (step, &at) in shown.iter().enumerate() {
        let Link { value, how, image } = &chain.links[at];
        let skipped = if at > step { format!("The chain goes on to `{}`. ", name(at - 1)) } else { String::new() };
        let state = vec![(name(at), setup.show(value))];
        run.steps.push(make!(Step { state, in_spec, ..Step::saying(skipped + &sentence(setup, chain, at)) }));
        let mut row = Row::of([at.to_string(), setup.show(value), formula(*how, at)]);
        let results = image.as_ref().map(|it| [setup.show(it), PointKind::of(setup, value, it).words().to_owned()]);
        row.cells.extend(results.unwrap_or_default().map(|text| Cell(vec![(step + 1, text)])));
        let is_marked = matches!(chain.end, Finish::Cycle(start) if at == start || at == length - 1);
        table.rows.push(make!(Row { from: step, is_marked, ..row }));
    }
    let state = vec![(name(length - 1), setup.show(&chain.last().value))];
    run.steps.push(make!(Step { state, in_spec, ..Step::saying(run.summary[0].clone()) }));
    if let Finish::Cycle(start) = chain.end {
        table.notes.push(format!("`{}` is `{}` again.", name(length - 1), name(start)));
    }
    table.notes.extend(
        (shown.len() < length).then(|| format!("Of {length} values, the first {limit} and the last are shown.")),
    );
    run.exhibits.extend(plots(setup, chain, shown.len() - 1).into_iter().map(Exhibit::Plot));
    run.exhibits.extend([Exhibit::Drawing(drawing(setup, chain, tabulation, &shown)), Exhibit::Table(table)]);
}

/// Such as `x₁₂`.
fn name(index: usize) -> String {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    std::iter::once('x').chain(index.to_string().chars().filter_map(lowered)).collect()
}

fn symbol(how: Option<Operator>) -> &'static str {
    match how {
        None | Some(Operator::Replace) => "",
        Some(Operator::Join) => "⊔",
        Some(Operator::Widen) => "∇",
        Some(Operator::Narrow) => "Δ",
    }
}

fn formula(how: Option<Operator>, at: usize) -> String {
    match (how, name(at.saturating_sub(1))) {
        (None, _) => "start".to_owned(),
        (Some(Operator::Replace), old) => format!("f {old}"),
        (_, old) => format!("{old} {} f {old}", symbol(how)),
    }
}

fn sentence(setup: &Setup<'_>, chain: &Chain, at: usize) -> String {
    let (link, x) = (&chain.links[at], name(at));
    let Some(before) = at.checked_sub(1) else { return format!("Start at `{x} = {}`.", setup.brief(&link.value)) };
    let (Link { value, image, .. }, old) = (&chain.links[before], name(before));
    let compared: Vec<&Value> = [value, &link.value].into_iter().chain(image).collect();
    let show = |it: &Value| setup.program.lattices.show_among(setup.lattice, it, &compared);
    let equation = format!("`{x} = {} = {}`", formula(link.how, at), show(&link.value));
    let image = image.as_ref().map(show).unwrap_or_default();
    match link.how {
        Some(Operator::Join) => {
            format!("`f {old} = {image}` is not below `{old}`. Widening is delayed, so join: {equation}.")
        }
        Some(Operator::Widen) => format!("`f {old} = {image}` is not below `{old}`, so widen: {equation}."),
        Some(Operator::Narrow) => format!("`f {old} = {image}` is below `{old}`, so narrow: {equation}."),
        _ if setup.leq(value, &link.value) => format!("{equation}, which is above `{old}`."),
        _ if setup.leq(&link.value, value) => format!("{equation}, which is below `{old}`."),
        _ => format!("{equation}, which is incomparable with `{old}`."),
    }
}

fn drawing(setup: &Setup<'_>, chain: &Chain, tabulation: Option<&Tabulation>, shown: &[usize]) -> Drawing {
    let (links, last) = (&chain.links, &chain.last().value);
    let visited: Vec<&Value> = shown.iter().map(|&at| &links[at].value).collect();
    // The move at an index belongs to the step after it.
    let mut moves: Vec<Move<'_>> =
        shown[1..].iter().map(|&at| (&links[at - 1].value, &links[at].value, symbol(links[at].how))).collect();
    moves.extend(matches!(chain.end, Finish::Fixed).then_some((last, last, "")));
    let mark = |value: &Value| {
        let listed = || tabulation?.0.iter().find(|(it, _)| it == value)?.1.as_ref().ok();
        let met = || shown.iter().map(|&at| &links[at]).find(|it| it.value == *value)?.image.as_ref();
        PointKind::of(setup, value, listed().or_else(met)?).mark()
    };
    let mut walk = Walk::new(&setup.program.lattices, setup.lattice, &visited, &moves, &mark);
    walk.diagram.notes.push(CONVENTION.to_owned());
    let nodes = visited.iter().chain([&last]).enumerate().filter_map(|(step, value)| Some((walk.node(value)?, step)));
    let arrows = moves.iter().enumerate().filter_map(|(before, it)| Some((walk.arrow(it)?, before + 1)));
    let current: Vec<Light> = nodes.chain(arrows).map(|(part, step)| Light::current(part, step)).collect();
    let lasting = current.iter().map(|it| Light::new(it.panel, it.part, Tone::Visited, it.steps.end..FOR_GOOD));
    Drawing::new(walk.diagram, lasting.chain(current.iter().cloned()).collect())
}

fn plots(setup: &Setup<'_>, chain: &Chain, last_step: usize) -> Vec<Plot> {
    if setup.program.lattices.facts(setup.lattice).has_finite_height {
        return Vec::new();
    }
    let values = |chain: &Chain| -> Vec<(usize, Value)> {
        chain.links.iter().enumerate().map(|(at, it)| (at.min(last_step), it.value.clone())).collect()
    };
    let plain = Chain::up_to(&setup.plain(), MAX_SHOWN_IF_ENDLESS);
    let plain_name =
        if matches!(plain.end, Finish::TooLong) { "plain iteration, as it begins" } else { "plain iteration" };
    let (plain, own) = (values(&plain), values(chain));
    let series = match (&setup.widening, &setup.narrowing) {
        (None, None) if matches!(chain.end, Finish::TooLong) => vec![(plain_name, &plain[..])],
        (None, None) => vec![("plain iteration", &own[..])],
        (Some(_), None) => vec![(plain_name, &plain[..]), ("widened", &own)],
        (None, Some(_)) => vec![(plain_name, &plain[..]), ("narrowed", &own)],
        (Some(_), Some(_)) => vec![(plain_name, &plain[..]), ("widened, then narrowed", &own)],
    };
    Plot::of_components(&setup.program.lattices, setup.lattice, "x", &series)
}
