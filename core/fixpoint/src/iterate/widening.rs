//! A definition of a type `L -> L -> L`, tried as a widening.

use std::rc::Rc;

use warren_lattice::{End, Form, NumbersForm, Property, Value, Way};
use warren_spec::caller::Caller;
use warren_spec::exact::Witness;
use warren_spec::program::{DefId, Program};
use warren_spec::report::Knowledge;
use warren_text::Diagnostic;
use warren_text::ordered::OrderedSet;
use warren_view::Question;
use warren_view::diagram::{Diagram, Walk};
use warren_view::make;
use warren_view::run::{Cell, Check, Drawing, Ending, Exhibit, Light, Request, Row, Run, Step, Table, Tone};

use super::subjects::subject;

/// The table of a larger lattice is of a sample.
const MAX_TABULATED: u64 = 12;
const SAMPLE: u64 = 4;

/// `draw` gives the picture of a verdict's witness.
pub fn run(
    program: &Rc<Program>,
    knowledge: &Knowledge<'_>,
    request: &Request,
    draw: &dyn Fn(&Question) -> Option<Diagram>,
) -> Result<Run, Diagnostic> {
    let (def, mut run) = (subject(program, request)?, Run::titled(format!("Widening {}", request.name)));
    let mut check = knowledge.upper_bound(def);
    let witness = check.question.as_ref().filter(|_| check.holds == Some(false)).and_then(draw);
    run.exhibits.extend(witness.map(|diagram| Exhibit::Drawing(Drawing::new(diagram, Vec::new()))));
    let name = &request.name;
    if let Some(fault) =
        tabulate(program, def, &tabulated(program, knowledge, def), &mut run).filter(|_| check.holds.is_none())
    {
        check = Check::new(Some(false), format!("`{name}` is not an upper bound of its arguments. {fault}"));
    }
    run.checks.extend([check].into_iter().chain(knowledge.may_not_return(def)));
    run.ending = Ending::after(&run.checks);
    run.summary = match run.ending {
        Ending::Done if is_known_to_stabilise(program, def) => {
            vec![format!("`{name}` is a widening."), stabilising(program, def)]
        }
        Ending::Done => vec![format!("`{name}` is an upper bound, as a widening must be."), stabilising(program, def)],
        Ending::Failed => {
            vec![format!("`{name}` is no widening: it must return a value at or above both its arguments.")]
        }
        _ => vec![format!("Whether `{name}` always returns an upper bound of its arguments is undecided.")],
    };
    run.steps.push(Step::saying(run.summary[0].clone()));
    Ok(run)
}

fn is_known_to_stabilise(program: &Program, def: DefId) -> bool {
    program.lattices.facts(program.def(def).result).has_finite_height || program.is_built_in_widening(def)
}

/// Whether an upper bound operator also makes every sequence stabilise.
pub(super) fn stabilising(program: &Program, def: DefId) -> String {
    let (name, lattice) = (&program.def(def).name, program.lattices.name(program.def(def).result));
    if program.is_built_in_widening(def) {
        format!("`{name}` is the built-in widening, which makes every sequence stabilise.")
    } else if is_known_to_stabilise(program, def) {
        format!("`{lattice}` has finite height, so any upper bound operator makes every sequence stabilise.")
    } else {
        format!(
            "That does not show that `{name}` makes sequences stabilise: `{lattice}` has infinite height, where the join \
             is an upper bound too, and can rise for ever."
        )
    }
}

/// Every element, or a few with those of the witnesses.
fn tabulated(program: &Program, knowledge: &Knowledge<'_>, def: DefId) -> Vec<Value> {
    let (lattices, id) = (&program.lattices, program.def(def).result);
    lattices.elements(id, MAX_TABULATED).unwrap_or_else(|| {
        let mut values = OrderedSet::from_iter([lattices.extreme(id, Way::Down).clone()]);
        if let Form::Numbers(NumbersForm { flat: false, .. }) = lattices.form(id) {
            values.extend([(0, 0), (0, 1), (-1, 1)].map(|(low, high)| Value::range(End::at(low), End::at(high))));
        } else {
            values.extend((1..SAMPLE).map(|index| lattices.nth(id, index)));
        }
        for evidence in (0..2).filter_map(|param| knowledge.evidence(def, param, Property::Extensionality)) {
            if let Some(Witness::Compares(call)) = evidence.witness(Way::Up) {
                values.extend(call.arguments.iter().cloned());
            }
        }
        values.insert(lattices.extreme(id, Way::Up).clone());
        values.into_iter().collect()
    })
}

/// Adds a step for each pair, with the table and the drawing. Gives the first fault found.
fn tabulate(program: &Rc<Program>, def: DefId, values: &[Value], run: &mut Run) -> Option<String> {
    let (lattices, id, params) = (&program.lattices, program.def(def).result, &program.def(def).params);
    let all: Vec<&Value> = values.iter().collect();
    let brief = |value: &Value| lattices.show_among(id, value, &all);
    let corner = format!("{} \\ {}", params[0].name, params[1].name);
    let mut table = Table::new(
        format!("The table of {}", program.def(def).name),
        [corner].into_iter().chain(values.iter().map(brief)),
    );
    let (mut caller, mut fault, mut lit) = (Caller::new(program), None, Vec::new());
    for old in values {
        let mut row = Row::of([brief(old)]);
        for new in values {
            let (step, arguments) = (run.steps.len(), [old.clone(), new.clone()]);
            lit.extend(arguments.iter().map(|it| (it.clone(), Tone::Visited, step)));
            let (text, sentence) = match caller.call(def, &arguments) {
                Err(halt) => (halt.word().to_owned(), halt.sentence),
                Ok(result) => {
                    let show = |value: &Value| lattices.show_among(id, value, &[old, new, &result]);
                    let call = program.write_call(def, &|at, _| show(&arguments[at]));
                    let (text, call) = (show(&result), format!("`{call}` is `{}`", show(&result)));
                    let missed = arguments.iter().find(|it| !lattices.leq(id, it, &result)).map(show);
                    lit.push((result, Tone::Current, step));
                    if let Some(missed) = missed {
                        let sentence = format!("{call}, which is not at or above `{missed}`.");
                        fault.get_or_insert_with(|| sentence.clone());
                        row.is_marked = true;
                        (text + " ✗", sentence)
                    } else {
                        (text, format!("{call}, which is at or above both arguments."))
                    }
                }
            };
            row.cells.push(Cell(vec![(step, text)]));
            run.steps.push(make!(Step { in_spec: Some(program.def(def).span), ..Step::saying(sentence) }));
        }
        table.rows.push(row);
    }
    table.notes.extend(fault.as_ref().map(|_| "✗ marks a result that is not at or above both arguments.".to_owned()));
    if lattices.size(id) != Some(values.len() as u64) {
        table.notes.push("The table is of a few elements only; the check is about all of them.".to_owned());
    }
    let visited: Vec<&Value> = values.iter().chain(lit.iter().map(|(value, ..)| value)).collect();
    let mut walk = Walk::new(lattices, id, &visited, &[], &|_| None);
    walk.diagram.notes.push("Each step lights two arguments and, more strongly, their result.".to_owned());
    let light = |(value, tone, step): &(Value, Tone, usize)| {
        Some(make!(Light { tone: *tone, ..Light::current(walk.node(value)?, *step) }))
    };
    let lights = lit.iter().filter_map(light).collect();
    run.exhibits.extend([Exhibit::Table(table), Exhibit::Drawing(Drawing::new(walk.diagram, lights))]);
    fault
}
