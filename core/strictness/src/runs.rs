//! An analysis of a lazy program as a run: its equations, its iterates, and what they show.

use warren_frontier as frontier;
use warren_frontier::Space;
use warren_lattice::{Value, Way};
use warren_text::Diagnostic;
use warren_text::diagnostic::{count, list};
use warren_text::source::shorten;
use warren_view::diagram::Walk;
use warren_view::make;
use warren_view::run::{
    Drawing, Ending, Exhibit, FOR_GOOD, Light, MAX_STEPS_KEPT, Request, Row, Run, Step, Table, Tone,
};

use crate::abstraction::{Interpretation, Iterate, Method, Options, Solution};
use crate::{Findings, FunctionFindings, notation, settings};

const MAX_DRAWN: u64 = 32;
const MAX_OTHERS_DRAWN: usize = 24;
const MAX_SUMMARISED: usize = 12;
/// The share of the budget for each method that is run only to be compared with the chosen one.
const COMPARISON_SHARE: u64 = 16;

pub(super) fn analysis(solution: &Solution<'_>, request: &Request, mut run: Run) -> Result<Run, Diagnostic> {
    let (script, interpretation) = (solution.script, solution.options.interpretation);
    let Findings { functions, .. } = Findings::of(solution);
    run.title = match interpretation {
        Interpretation::Strictness => "Strictness",
        Interpretation::Lists => "Strictness in lists",
        Interpretation::Constancy => "Constancy",
        Interpretation::Head => "Head-strictness",
    }
    .to_owned();
    if functions.is_empty() {
        run.summary
            .push("The program has no equation. Write one, such as `f x y = if x == 0 then y else 0`.".to_owned());
        return Ok(run);
    }
    let names = functions.iter().enumerate().map(|(at, it)| (it.name.as_str(), it.name.as_str(), at));
    let focus = run.choose(request, ("function", "Function"), names)?;
    let mut equations = Table::new("Abstract equations", ["Equation", "Type"]);
    equations.rows = functions
        .iter()
        .enumerate()
        .map(|(at, it)| Row::of([notation::equation(script, interpretation, at), it.type_.clone()]))
        .collect();
    equations.notes.push(legend(interpretation).to_owned());
    let iterates = iterates(solution, &mut run.steps);
    run.exhibits.extend([equations, iterates].map(Exhibit::Table));
    let (of_focus, of_others) = drawings(solution, focus);
    run.exhibits.extend(of_focus.map(Exhibit::Drawing));
    run.exhibits
        .extend((interpretation == Interpretation::Strictness).then(|| Exhibit::Table(methods(solution, focus))));
    run.exhibits.extend(values(solution, focus, &functions[focus]).map(Exhibit::Table));
    run.exhibits.extend(of_others.into_iter().map(Exhibit::Drawing));
    let others = functions.iter().enumerate().filter(|&(at, _)| at != focus).map(|(_, it)| it);
    if functions.len() > MAX_SUMMARISED {
        let mut all = Table::new("Findings", ["Function", "What is found"]);
        all.rows = functions.iter().map(|it| Row::of([it.name.clone(), it.sentence.replace('`', "")])).collect();
        run.exhibits.insert(0, Exhibit::Table(all));
    }
    let summarised = others.filter(|_| functions.len() <= MAX_SUMMARISED);
    run.summary = [&functions[focus]].into_iter().chain(summarised).map(|it| it.sentence.clone()).collect();
    let undecided: Vec<&String> = functions.iter().filter(|it| !it.decided).map(|it| &it.name).collect();
    if !undecided.is_empty() {
        run.ending = Ending::Undecided;
        run.summary.push(format!("Johnsson's method, or a larger budget, may decide {}.", list(undecided)));
    }
    let evaluations = count(functions.iter().map(|it| it.evaluations as usize).sum(), "evaluation");
    let gap = if solution.iterates.len() == MAX_STEPS_KEPT { " Only the first iterates are shown." } else { "" };
    run.steps.push(Step::saying(format!("That took {evaluations} in all.{gap}")));
    Ok(run)
}

pub(super) fn frontiers(solution: &Solution<'_>, request: &Request, mut run: Run) -> Result<Run, Diagnostic> {
    let (equations, name) = (&solution.script.equations, &request.name);
    let equation = equations.iter().position(|it| it.name == *name);
    let meaning = &solution.meanings
        [equation.ok_or_else(|| request.unknown("function", equations.iter().map(|it| it.name.as_str())))?];
    run.title = format!("Frontiers of {name}");
    let lattices = &solution.domains.lattices;
    let found =
        meaning.upper.as_ref().and_then(|it| Some((it, Space::new(lattices, it.shape.arguments, it.shape.result)?)));
    let Some((function, space)) = found else {
        (run.ending, run.summary) =
            (Ending::Undecided, vec![format!("The lattices of `{name}` are past the limits or the budget.")]);
        return Ok(run);
    };
    let oracle = &mut |tuple: &Value, fuel: &mut warren_text::fuel::Fuel| {
        fuel.spend(function.cost(lattices)).map(|()| function.at(lattices, tuple))
    };
    frontier::add_steps(&space, &format!("{name}#"), oracle, &mut run);
    run.summary.extend(
        meaning
            .is_bounded
            .then(|| format!("These are the frontiers of an upper bound on `{name}#`, on smaller lattices.")),
    );
    Ok(run)
}

fn legend(interpretation: Interpretation) -> &'static str {
    match interpretation {
        Interpretation::Strictness => "`0` is surely undefined, and `1` anything.",
        Interpretation::Lists => {
            "`0` is surely undefined, and `1` anything. A list is `⊥`; `∞`, infinite or ending in ⊥; or `a∈`, finite with \
             `a` as the meet of its elements."
        }
        Interpretation::Constancy => {
            "Of two runs, `S` says that a value is the same in both, and `D` that it may differ."
        }
        Interpretation::Head => {
            "Of two runs, `B` says that a value is undefined in both, `S` that it is the same, `H` that two lists are \
             the same up to their first undefined element, and `D` that it may differ."
        }
    }
}

fn iterates(solution: &Solution<'_>, steps: &mut Vec<Step>) -> Table {
    let script = solution.script;
    let mut table = Table::new("Iterates", ["Iterate", "Function", "Evaluations"]);
    let mut rounds = vec![[0; 2]; script.equations.len()];
    steps.push(Step::saying("Each function starts as ⊥. Those that it calls are solved first.".to_owned()));
    for Iterate { equation, function, is_new, evaluations } in &solution.iterates {
        let (is_upper, own) = (function.shape.way == Way::Up, &script.equations[*equation]);
        let round = &mut rounds[*equation][usize::from(is_upper)];
        *round += 1;
        let side = match (solution.meanings[*equation].is_bounded, is_upper) {
            (false, _) => "",
            (true, true) => ", upper bound",
            (true, false) => ", lower bound",
        };
        let formula = shorten(&notation::formula(solution, *equation, function), 200);
        let change = if *is_new { format!("is `{formula}`") } else { "is the same as the one before".to_owned() };
        let sentence =
            format!("Iterate {round} of `{}#`{side}{} {change}.", own.name, if side.is_empty() { "" } else { "," });
        let row = Row::of([format!("{}# {round}{side}", own.name), formula, evaluations.to_string()]);
        table.rows.push(make!(Row { from: steps.len(), ..row }));
        steps.push(make!(Step { in_program: Some(own.span), ..Step::saying(sentence) }));
    }
    if solution.meanings.iter().any(|it| it.is_bounded) {
        table.notes.push("In the iterates of a bound, the parameters range over the smaller lattices.".to_owned());
    }
    if solution.options.method == Method::Table {
        table.notes.push("The iterates of a table of over 4,096 rows are not kept.".to_owned());
    }
    table
}

/// The drawings of the chosen function and of the others. Each other one has its turn while it is iterated.
fn drawings(solution: &Solution<'_>, focus: usize) -> (Option<Drawing>, Vec<Drawing>) {
    let others = (0..solution.meanings.len()).filter(|&it| it != focus).take(MAX_OTHERS_DRAWN);
    let mut others: Vec<(usize, Drawing)> = others.filter_map(|it| Some((it, drawing(solution, it)?))).collect();
    let mut of_focus = drawing(solution, focus);
    // Step 0 comes before the iterates, and the last one after them.
    let iterated = [focus].into_iter().chain(solution.iterates.iter().map(|it| it.equation)).chain([focus]);
    for (step, equation) in iterated.enumerate() {
        let own = others.iter_mut().find(|it| it.0 == equation).map(|it| &mut it.1);
        let Some(Drawing { turns, .. }) = own.or(of_focus.as_mut()) else { continue };
        match turns.last_mut().filter(|it| it.end == step) {
            Some(turn) => turn.end += 1,
            None => turns.push(step..step + 1),
        }
    }
    let others: Vec<Drawing> = others.into_iter().map(|it| it.1).filter(|it| !it.turns.is_empty()).collect();
    if let Some(alone) = of_focus.as_mut().filter(|_| others.is_empty()) {
        alone.turns.clear();
    }
    (of_focus, others)
}

/// A function's arguments, each lit by its result in the latest iterate.
fn drawing(solution: &Solution<'_>, equation: usize) -> Option<Drawing> {
    let (lattices, upper) = (&solution.domains.lattices, solution.meanings[equation].upper.as_ref()?);
    let (arguments, result) = (upper.shape.arguments, upper.shape.result);
    let elements = lattices.elements(arguments, MAX_DRAWN).filter(|it| it.len() > 1)?;
    let mut walk = Walk::new(lattices, arguments, &[&elements[0]], &[], &|_| None);
    let (name, params) = (&solution.script.equations[equation].name, solution.script.param_names(equation).join(", "));
    walk.diagram.panels[0].title = format!("{name}# on ({params})");
    let own =
        solution.iterates.iter().zip(1..).filter(|(it, _)| it.equation == equation && it.function.shape.way == Way::Up);
    let mut lights = Vec::new();
    for (function, step) in [(None, 0)].into_iter().chain(own.map(|(it, step)| (Some(&it.function), step))) {
        for element in &elements {
            let value =
                function.map_or_else(|| lattices.extreme(result, Way::Down).clone(), |it| it.at(lattices, element));
            let tone = Tone::of_result(lattices, result, &value);
            lights.extend(
                walk.node(element).map(|it| make!(Light { tone, steps: step..FOR_GOOD, ..Light::current(it, step) })),
            );
        }
    }
    Some(Drawing::new(walk.diagram, lights))
}

fn values(solution: &Solution<'_>, equation: usize, found: &FunctionFindings) -> Option<Table> {
    let results: &[&str] = if found.table.first()?.at_least.is_some() { &["At least", "At most"] } else { &["Result"] };
    let columns = solution.script.param_names(equation).into_iter().chain(results.iter().map(|&it| it.to_owned()));
    let mut table = Table::new(format!("The table of {}#", found.name), columns);
    table.rows = found
        .table
        .iter()
        .map(|it| Row::of(it.arguments.iter().chain(&it.at_least).chain([&it.result]).cloned()))
        .collect();
    Some(table)
}

/// What each method finds of one function, and what it spends on it.
fn methods(solution: &Solution<'_>, equation: usize) -> Table {
    let own = solution.options;
    let between = if let Method::Limited(2..) = own.method { own.method } else { Method::Limited(2) };
    let mut table = Table::new(
        format!("Methods, on {}", solution.script.equations[equation].name),
        ["Method", "Finds it", "Evaluations"],
    );
    for method in [Method::Table, Method::Frontiers, between, Method::Limited(1)] {
        let other = (method != own.method)
            .then(|| Solution::new(solution.script, Options { method, steps: own.steps / COMPARISON_SHARE, ..own }));
        let found = super::findings::of_equation(other.as_ref().unwrap_or(solution), equation);
        let answer = match (found.decided, found.exact) {
            (false, _) => "too costly to compare".to_owned(),
            (true, exact) => found.words(own.interpretation).replace('`', "") + if exact { "" } else { " (a bound)" },
        };
        let cost = if found.decided { found.evaluations.to_string() } else { String::new() };
        table.rows.push(make!(Row {
            is_marked: method == own.method,
            ..Row::of([settings::name(own.interpretation, method), answer, cost])
        }));
    }
    table
}
