//! The frontiers of a spec's definition.

use warren_frontier::{Space, add_steps};
use warren_lattice::{Property, Value};
use warren_text::Diagnostic;
use warren_text::fuel::Fuel;
use warren_view::make;
use warren_view::run::{Check, Ending, Kind, Offer, Request, Run};

use crate::eval::Machine;
use crate::program::{DefId, Program};
use crate::report::Knowledge;

pub fn offers(program: &Program) -> impl Iterator<Item = Offer> {
    program.named_defs().filter(|&def| fits(program, def)).map(|def| {
        let name = &program.def(def).name;
        Offer::new(Request::new(Kind::Frontier, name), format!("Frontiers of {name}"))
    })
}

pub fn run(knowledge: &Knowledge<'_>, request: &Request) -> Result<Run, Diagnostic> {
    let (program, name) = (knowledge.program, &request.name);
    let names = program.defs.iter().map(|it| it.name.as_str()).filter(|it| !it.is_empty());
    let def = program
        .named_defs()
        .find(|&def| program.def(def).name == *name)
        .ok_or_else(|| request.unknown("definition", names))?;
    let unfit = || {
        let hint =
            "its parameters must be of finite lattices, and its result of a distributive one of 4,096 elements at most";
        Diagnostic::about_input(format!("`{name}` has no frontiers to find"), hint)
    };
    let params = program.param_lattices(def).filter(|_| fits(program, def)).ok_or_else(unfit)?;
    let mut run = Run::titled(format!("Frontiers of {name}"));
    run.checks =
        (0..params.len()).filter_map(|it| Some(knowledge.evidence(def, it, Property::Monotonicity)?.check())).collect();
    if Check::weakest(&run.checks).is_some() {
        run.ending = Ending::after(&run.checks);
        run.summary.push(format!("Only a monotone function has frontiers, and `{name}` is not shown to be one."));
        return Ok(run);
    }
    run.checks =
        vec![make!(Check { sentence: format!("`{name}` is monotone in every parameter."), ..run.checks.remove(0) })];
    // The search skips most calls, so it would not notice one that never returns.
    if let Some(doubt) = knowledge.may_not_return(def) {
        run.checks.push(doubt);
        run.ending = Ending::after(&run.checks);
        run.summary.push("Frontiers describe a function only if every call of it returns.".to_owned());
        return Ok(run);
    }
    let mut lattices = program.lattices.clone();
    let arguments = lattices.product(params).map_err(|_| unfit())?;
    let space = Space::new(&lattices, arguments, program.def(def).result).ok_or_else(unfit)?;
    let mut machine = Machine::new(program.clone());
    let oracle = &mut |tuple: &Value, fuel: &mut Fuel| {
        machine.steps_left = fuel.0;
        let result = machine.call(def, tuple.parts());
        fuel.0 = machine.steps_left;
        result
    };
    add_steps(&space, name, oracle, &mut run);
    Ok(run)
}

fn fits(program: &Program, def: DefId) -> bool {
    let facts = |id| program.lattices.facts(id);
    let takes_finite =
        program.param_lattices(def).is_some_and(|all| !all.is_empty() && all.iter().all(|&it| facts(it).is_finite));
    takes_finite && facts(program.def(def).result).distributive
}
