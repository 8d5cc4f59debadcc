//! What a request asks to iterate, and how.

use std::rc::Rc;

use warren_lattice::{LatticeId, Value, Way};
use warren_spec::caller::{Caller, Halt};
use warren_spec::program::{DefId, Program};
use warren_text::Diagnostic;
use warren_text::diagnostic::{list, suggest};
use warren_text::ordered::OrderedSet;
use warren_view::run::{Kind, Request, Run};

use super::subjects::subjects;
use crate::acceleration::{Accelerator, choose_delay, given_thresholds, idle_settings, numbers_in, thresholds_label};

/// A parameter of a larger lattice is offered only at ⊥ and ⊤.
const MAX_CHOICES: u64 = 32;

pub(super) struct Setup<'a> {
    pub program: &'a Rc<Program>,
    pub def: DefId,
    pub param: usize,
    pub lattice: LatticeId,
    /// Up from ⊥, or down from ⊤.
    pub way: Way,
    pub widening: Option<Accelerator>,
    pub narrowing: Option<Accelerator>,
    /// How often the value may grow before it is widened. The step from ⊥ does not count.
    pub delay: u32,
    /// Sentences about these choices, for the run's summary.
    pub remarks: Vec<String>,
    /// One for each parameter. That of `param` is replaced.
    arguments: Vec<Value>,
}

/// The value that a text stands for, as the given parameter of a definition.
pub type ReadArgument<'a> = &'a dyn Fn(DefId, usize, &str) -> Result<Value, Diagnostic>;

impl<'a> Setup<'a> {
    pub fn new(
        program: &'a Rc<Program>,
        def: DefId,
        request: &Request,
        read: ReadArgument<'_>,
        run: &mut Run,
    ) -> Result<Setup<'a>, Diagnostic> {
        let way =
            run.choose(request, ("from", "From"), [("bot", "⊥, upward", Way::Up), ("top", "⊤, downward", Way::Down)])?;
        let params = program.def(def).params.iter().enumerate().filter(|&(at, _)| program.is_endo(def, at));
        let param = run.choose(request, ("in", "Parameter"), params.map(|(at, it)| (&it.name, &it.name, at)))?;
        let lattice = program.def(def).result;
        let (remarks, arguments) = (Vec::new(), Vec::new());
        let mut this =
            Setup { program, def, param, lattice, way, widening: None, narrowing: None, delay: 0, remarks, arguments };
        this.hold_others(request, read, run)?;
        this.choose_acceleration(request, run)?;
        Ok(this)
    }

    pub fn apply(&self, caller: &mut Caller, value: &Value) -> Result<Value, Halt> {
        let mut arguments = self.arguments.clone();
        arguments[self.param] = value.clone();
        caller.call(self.def, &arguments)
    }

    pub fn leq(&self, a: &Value, b: &Value) -> bool {
        self.program.lattices.leq(self.lattice, a, b)
    }

    pub fn show(&self, value: &Value) -> String {
        self.program.lattices.show(self.lattice, value)
    }

    pub fn brief(&self, value: &Value) -> String {
        self.program.lattices.show_briefly(self.lattice, value)
    }

    /// The same, with neither widening nor narrowing.
    pub fn plain(&self) -> Setup<'a> {
        Setup { widening: None, narrowing: None, remarks: Vec::new(), arguments: self.arguments.clone(), ..*self }
    }

    fn hold_others(&mut self, request: &Request, read: ReadArgument<'_>, run: &mut Run) -> Result<(), Diagnostic> {
        let (lattices, def) = (&self.program.lattices, self.program.def(self.def));
        let names = || def.params.iter().map(|it| it.name.as_str());
        let mut held = request.settings.keys().filter_map(|key| key.strip_prefix("with."));
        if let Some(name) = held.find(|name| !names().any(|it| it == *name)) {
            let hint = suggest(name, names(), &format!("it has {}", list(names())));
            return Err(Diagnostic::about_input(format!("`{}` has no parameter `{name}`", def.name), hint));
        }
        let (mut call, mut others) = (vec![def.name.clone()], Vec::new());
        for (at, (name, id)) in names().zip(self.program.param_lattices(self.def).unwrap_or_default()).enumerate() {
            let (key, ends) =
                (format!("with.{name}"), [Way::Down, Way::Up].map(|way| lattices.extreme(id, way).clone()));
            if at == self.param {
                self.remarks.extend(request.setting(&key).map(|_| format!("`{name}` is iterated, so it is not held.")));
                self.arguments.push(ends[0].clone());
                call.push("x".to_owned());
                continue;
            }
            let mut choices = OrderedSet::<Value>::from_iter(lattices.elements(id, MAX_CHOICES).unwrap_or(ends.into()));
            let value = match request.setting(&key) {
                None => choices[0].clone(),
                Some(text) => match choices.iter().find(|it| lattices.show(id, it) == text) {
                    Some(listed) => listed.clone(),
                    None => read(self.def, at, text)?,
                },
            };
            choices.insert(value.clone());
            let options = choices.iter().map(|it| (lattices.show(id, it), lattices.show_briefly(id, it), ()));
            run.choose(
                &request.clone().with(&key, lattices.show(id, &value)),
                (&key, &format!("With {name}")),
                options,
            )?;
            call.push(lattices.show_briefly(id, &value));
            others.push(name);
            self.arguments.push(value);
        }
        if def.name != "f" || !others.is_empty() {
            let held = if others.is_empty() { String::new() } else { format!(", with {} held", list(others)) };
            self.remarks.insert(0, format!("`f x` stands for `{}`{held}.", call.join(" ")));
        }
        Ok(())
    }

    fn choose_acceleration(&mut self, request: &Request, run: &mut Run) -> Result<(), Diagnostic> {
        let is_tall = !self.program.lattices.facts(self.lattice).has_finite_height;
        let given = given_thresholds(request)?;
        if self.way == Way::Up {
            let mut options = self.accelerators(is_tall);
            if is_tall || given.is_some() {
                let place = if given.is_some() { 0 } else { 2 };
                let numbers = given.unwrap_or_else(|| numbers_in(self.program, &[self.def]));
                let label = thresholds_label(&numbers);
                options.insert(place, ("thresholds".to_owned(), label, Some(Accelerator::BuiltIn(numbers))));
            }
            self.widening = run.choose(request, ("widen", "Widening"), options)?;
        }
        if self.widening.is_some() {
            self.delay = choose_delay(request, 0, run)?;
        } else if self.way == Way::Up {
            self.remarks.extend(idle_settings(request));
            return Ok(());
        }
        self.narrowing =
            run.choose(request, ("narrow", "Narrowing"), self.accelerators(is_tall && self.way == Way::Up))?;
        Ok(())
    }

    /// None, the standard one and each definition that could be one.
    fn accelerators(&self, standard_first: bool) -> Vec<(String, String, Option<Accelerator>)> {
        let option = |name: &str, accelerator| (name.to_owned(), name.to_owned(), accelerator);
        let mut options = vec![option("none", None)];
        options.insert(usize::from(!standard_first), option("standard", Some(Accelerator::BuiltIn(Rc::from([])))));
        for id in subjects(self.program, Kind::Widening) {
            let def = self.program.def(id);
            if def.result == self.lattice {
                let prefix = if ["none", "standard", "thresholds"].contains(&def.name.as_str()) { "def:" } else { "" };
                options.push(option(&format!("{prefix}{}", def.name), Some(Accelerator::Defined(id))));
            }
        }
        options
    }
}
