//! Random definitions as functions of one parameter, finite and numeric ones alike.

use std::rc::Rc;

use warren_core::Spec;

use crate::random::brute_force::Truth;
use crate::random::expr::{Model, Type};
use crate::random::generate::{self, Constructs};
use crate::random::numeric::{self, NoResult};
use crate::random::{seeds, tables};

/// Longer than any chain that a report follows.
const MAX_STEPS: usize = 1100;

/// A definition and the parameter to iterate in.
pub struct Subject<'a> {
    pub source: &'a str,
    pub spec: &'a Spec,
    pub function: String,
    pub param: String,
    /// Whether `choices`, and the elements of each, are all that there are.
    pub is_finite: bool,
    pub choices: Vec<Choice>,
}

/// What the model says for one choice of the other arguments. Values are written as the core prints them.
pub struct Choice {
    /// Names and values.
    pub held: Vec<(String, String)>,
    pub fate: Fate,
    pub order: Rc<Order>,
    /// Indices into the order.
    pub fixed_points: Vec<usize>,
}

/// All of a lattice, or a window on it.
pub struct Order {
    pub names: Vec<String>,
    pub leq: Box<dyn Fn(usize, usize) -> bool>,
}

/// Of the chain from ⊥.
#[derive(Debug, PartialEq)]
pub enum Fate {
    Settles {
        steps: usize,
        at: String,
        is_least: bool,
    },
    Cycles(Vec<String>),
    Stuck,
    Endless,
    /// Its numbers outgrew the model.
    Unknown,
}

struct Function<'a, V> {
    call: &'a dyn Fn(&V) -> Result<V, NoResult>,
    leq: &'a dyn Fn(&V, &V) -> bool,
    show: &'a dyn Fn(&V) -> String,
    elements: &'a [V],
}

impl<V: Clone + PartialEq> Function<'_, V> {
    fn choice(&self, held: Vec<(String, String)>, order: &Rc<Order>) -> Choice {
        let is_fixed = |&at: &usize| (self.call)(&self.elements[at]).as_ref() == Ok(&self.elements[at]);
        let fixed_points: Vec<usize> = (0..self.elements.len()).filter(is_fixed).collect();
        Choice { held, fate: self.fate(&fixed_points), order: order.clone(), fixed_points }
    }

    fn fate(&self, fixed_points: &[usize]) -> Fate {
        let bottom = self.elements.iter().find(|low| self.elements.iter().all(|it| (self.leq)(low, it)));
        let mut chain = vec![bottom.unwrap().clone()];
        for steps in 0..MAX_STEPS {
            let next = match (self.call)(&chain[steps]) {
                Ok(next) => next,
                Err(NoResult::TooDeep) => return Fate::Stuck,
                Err(NoResult::TooLarge) => return Fate::Unknown,
            };
            if next == chain[steps] {
                let is_least = fixed_points.iter().all(|&it| (self.leq)(&next, &self.elements[it]));
                return Fate::Settles { steps, at: (self.show)(&next), is_least };
            } else if let Some(first) = chain.iter().position(|it| *it == next) {
                return Fate::Cycles(chain[first..].iter().map(self.show).collect());
            }
            chain.push(next);
        }
        Fate::Endless
    }
}

/// Tables with gaps, specs over every finite construct, and loops over numbers.
pub fn for_each(count: u64, mut visit: impl FnMut(&Subject<'_>)) {
    for seed in seeds(count) {
        finite(&tables::model(seed), &mut visit);
        if seed % 4 == 0 {
            finite(&generate::model(seed, Constructs::All), &mut visit);
        }
        numbers(&numeric::loops(seed), &mut visit);
    }
}

/// The elements of each lattice, as the core prints them.
pub fn printed(model: &Model) -> Vec<Vec<String>> {
    let spec = Spec::new(&model.declarations());
    let names = |(id, of): (usize, &crate::random::lattice::Lattice)| {
        (0..of.size()).map(|it| spec.eval(&format!("({}: L{id})", of.literal(it))).unwrap()).collect()
    };
    model.lattices.iter().enumerate().map(names).collect()
}

/// The lattices of a definition's parameters, unless one is a function.
pub fn domains(model: &Model, def: usize) -> Option<Vec<usize>> {
    model.defs[def].params.iter().map(|it| if let Type::Of(id) = it { Some(*id) } else { None }).collect()
}

fn finite(model: &Model, visit: &mut dyn FnMut(&Subject<'_>)) {
    let (source, names) = (&model.to_string(), printed(model));
    let spec = &Spec::new(source);
    for (def, id) in model.defs.iter().map(|it| it.result).enumerate() {
        let Some(domains) = domains(model, def) else { continue };
        let (truth, lattice) = (Truth::of(model, def).unwrap(), model.lattices[id].clone());
        let elements: Vec<usize> = (0..lattice.size()).collect();
        let order = Rc::new(Order { names: names[id].clone(), leq: Box::new(move |a, b| lattice.leq(a, b)) });
        for param in (0..domains.len()).filter(|&at| domains[at] == id) {
            let choice = |(input, _): &(Vec<usize>, _)| {
                let call = &|&x: &usize| {
                    truth.result(&[&input[..param], &[x], &input[param + 1..]].concat()).ok_or(NoResult::TooDeep)
                };
                let others = (0..domains.len()).filter(|&at| at != param);
                let held = others.map(|at| (format!("x{at}"), names[domains[at]][input[at]].clone())).collect();
                Function {
                    call,
                    leq: &|&a, &b| (order.leq)(a, b),
                    show: &|&it| names[id][it].clone(),
                    elements: &elements,
                }
                .choice(held, &order)
            };
            let choices = truth.calls.iter().filter(|(input, _)| input[param] == 0).map(choice).collect();
            let (function, param) = (format!("f{def}"), format!("x{param}"));
            visit(&Subject { source, spec, function, param, is_finite: true, choices });
        }
    }
}

fn numbers(model: &numeric::Model, visit: &mut dyn FnMut(&Subject<'_>)) {
    let source = &format!("{model:#}");
    let spec = &Spec::new(source);
    for (def, params) in model.defs.iter().map(|it| &it.params).enumerate() {
        let (lattice, elements) = (params[0], params[0].window(2));
        let (names, window) = (elements.iter().map(|it| lattice.literal(it)).collect(), elements.clone());
        let order = Rc::new(Order { names, leq: Box::new(move |a, b| lattice.leq(&window[a], &window[b])) });
        let choice = |other: Option<_>| {
            let held = other.iter().map(|it| ("x1".to_owned(), params[1].literal(it))).collect();
            let call = &|x: &Vec<_>| model.try_call(def, &[x.clone(), other.clone().unwrap_or_default()]);
            Function { call, leq: &|a, b| lattice.leq(a, b), show: &|it| lattice.literal(it), elements: &elements }
                .choice(held, &order)
        };
        let others = params.get(1).map_or(vec![None], |it| it.window(0).into_iter().map(Some).collect());
        let (function, param, choices) = (format!("f{def}"), "x0".to_owned(), others.into_iter().map(choice).collect());
        visit(&Subject { source, spec, function, param, is_finite: false, choices });
    }
}
