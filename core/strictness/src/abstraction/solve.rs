//! The fixed point of each group of equations, callees first, by the one solver.

use std::rc::Rc;

use warren_frontier::Space;
use warren_lattice::{Value, Way};
use warren_lazy::Script;
use warren_solver as solver;
use warren_solver::{Agenda, Order, Solver, Values};
use warren_text::fuel::{Fuel, Stop};
use warren_view::run::MAX_STEPS_KEPT;

use super::bounds::carry;
use super::evaluator::Evaluator;
use super::function::Shape;
use super::{Domains, Function, Interpretation, Method, Scale};

/// Where the function parameters of one equation have more values than this together, bounds are sought at once.
const MAX_FUNCTION_VALUES: u64 = 2000;
const MAX_TABLE_ROWS: u64 = 1 << 20;
/// What a whole program may spend, in multiples of what one attempt at one group may.
const ATTEMPTS: u64 = 6;

#[derive(Clone, Copy)]
pub struct Options {
    pub interpretation: Interpretation,
    pub method: Method,
    /// The finest that is tried.
    pub scale: Scale,
    /// For one attempt at one group.
    pub steps: u64,
}

/// A lower and an upper bound on an equation's function. Either is missing if it could not be found.
#[derive(Clone, Default)]
pub struct Meaning {
    pub upper: Option<Rc<Function>>,
    pub lower: Option<Rc<Function>>,
    /// Whether it, or something that it calls, was too large for the method to find exactly.
    pub is_bounded: bool,
    pub evaluations: u64,
}

pub struct Iterate {
    pub equation: usize,
    pub function: Rc<Function>,
    pub is_new: bool,
    pub evaluations: u64,
}

pub struct Solution<'a> {
    pub script: &'a Script,
    pub domains: Domains<'a>,
    pub options: Options,
    pub meanings: Vec<Meaning>,
    /// The first of them, in order.
    pub iterates: Vec<Iterate>,
    reserve: u64,
    slots: Vec<Value>,
}

impl<'a> Solution<'a> {
    pub fn new(script: &'a Script, options: Options) -> Solution<'a> {
        let mut this = Solution {
            script,
            domains: Domains::new(&script.types, options.interpretation),
            options,
            meanings: vec![Meaning::default(); script.equations.len()],
            iterates: Vec::new(),
            reserve: options.steps.saturating_mul(ATTEMPTS).saturating_add(200 * script.exprs.len() as u64),
            slots: vec![Value::Added; script.var_names.len()],
        };
        for group in &script.groups {
            if this.solve_group(group).is_none() {
                group.iter().for_each(|&it| this.meanings[it].is_bounded = true);
            }
        }
        this
    }

    /// Tries ever smaller lattices until one is within the budget.
    fn solve_group(&mut self, group: &[usize]) -> Option<()> {
        group.iter().try_for_each(|&it| self.domains.prepare(self.script, it))?;
        let is_limited = matches!(self.options.method, Method::Limited(_));
        let finest = match () {
            () if is_limited => Scale::Points,
            () if group.iter().any(|&it| self.takes_large_functions(it)) => self.options.scale.max(Scale::Functions),
            () => self.options.scale,
        };
        let mut tried = Vec::new();
        for scale in [Scale::Exact, Scale::Functions, Scale::Points].into_iter().filter(|&it| it >= finest) {
            let Some(shapes) = self.shapes(group, scale, Way::Up) else { continue };
            let lattices: Vec<_> = shapes.iter().map(|it| it.arguments).collect();
            if std::mem::replace(&mut tried, lattices) == tried {
                continue;
            }
            let Ok(upper) = self.attempt(group, &shapes) else { continue };
            let is_shrunk = !is_limited && shapes.iter().flat_map(|it| &it.params).any(|[own, kept]| own != kept);
            let is_bounded = is_shrunk
                || group.iter().flat_map(|&it| self.script.callees(it)).any(|it| self.meanings[it].is_bounded);
            let lower = match is_bounded {
                false => Some(upper.clone()),
                true if is_limited => None,
                true => self.shapes(group, scale, Way::Down).and_then(|shapes| self.attempt(group, &shapes).ok()),
            };
            for (at, &equation) in group.iter().enumerate() {
                let (upper, lower) = (Some(upper[at].clone()), lower.as_ref().map(|it| it[at].clone()));
                self.meanings[equation] = Meaning { upper, lower, is_bounded, ..self.meanings[equation] };
            }
            return Some(());
        }
        None
    }

    fn takes_large_functions(&self, equation: usize) -> bool {
        let (lattices, params) = (&self.domains.lattices, self.script.signature(equation).0);
        let mut functions = params.iter().map(|&it| self.domains.of(it)).filter(|&it| lattices.signature(it).is_some());
        functions
            .try_fold(1u64, |all, it| all.checked_mul(lattices.size(it)?))
            .is_none_or(|all| all > MAX_FUNCTION_VALUES)
    }

    fn shapes(&mut self, group: &[usize], scale: Scale, way: Way) -> Option<Vec<Rc<Shape>>> {
        let domains = &mut self.domains;
        let shape = |&equation: &usize| {
            let (params, result) = self.script.signature(equation);
            let params: Vec<_> =
                params.into_iter().map(|it| [domains.of(it), domains.shrunk(domains.of(it), scale)]).collect();
            let arguments = domains.lattices.product(params.iter().map(|it| it[1]).collect()).ok()?;
            let mut places = Vec::new();
            if self.options.method == Method::Table {
                domains.lattices.size(arguments).filter(|&rows| rows <= MAX_TABLE_ROWS)?;
                for &[_, kept] in &params {
                    places.push(domains.lattices.elements(kept, MAX_TABLE_ROWS)?.into_iter().zip(0..).collect());
                }
            }
            Some(Rc::new(Shape { params, arguments, result: domains.of(result), way, places }))
        };
        group.iter().map(shape).collect()
    }

    /// The least fixed point on these lattices. If the budget runs out, its iterates are forgotten.
    fn attempt(&mut self, group: &[usize], shapes: &[Rc<Shape>]) -> Result<Vec<Rc<Function>>, Stop> {
        // Never more than half of what is left, so that a hard group leaves something for the easy ones after it.
        let (allowance, recorded) = (self.options.steps.min(self.reserve / 2), self.iterates.len());
        let mut fuel = Fuel(allowance);
        let result = self.iterate(group, shapes, &mut fuel);
        self.reserve -= allowance - fuel.0;
        result.inspect_err(|_| self.iterates.truncate(recorded))
    }

    fn iterate(&mut self, group: &[usize], shapes: &[Rc<Shape>], fuel: &mut Fuel) -> Result<Vec<Rc<Function>>, Stop> {
        let (script, domains, method) = (self.script, &self.domains, self.options.method);
        let (lattices, member) = (&domains.lattices, |equation| group.binary_search(&equation).ok());
        let space = |it: &Rc<Shape>| Space::new(lattices, it.arguments, it.result).ok_or(Stop::OutOfSteps);
        let spaces: Vec<Space<'_>> = shapes.iter().map(space).collect::<Result<_, _>>()?;
        let calls = (0..group.len())
            .flat_map(|at| script.callees(group[at]).filter_map(member).map(move |callee| (callee, at)));
        let graph = solver::Graph::new(group.len(), calls);
        let bottom =
            |(shape, space): (&Rc<Shape>, _)| Rc::new(Function { shape: shape.clone(), graph: method.bottom(space) });
        let mut solver = Solver {
            values: shapes.iter().zip(&spaces).map(bottom).collect(),
            worklist: Agenda::new(Order::StrongComponents, &graph),
        };
        loop {
            let (mut evaluations, mut is_new) = (0, false);
            let right_side = |at: usize, values: &mut Values<'_, Rc<Function>>| {
                let (shape, old, meanings) = (&shapes[at], values.get(at), &self.meanings);
                let globals = &mut |equation: usize, arguments: &[Value], fuel: &mut Fuel| {
                    let Meaning { upper, lower, .. } = &meanings[equation];
                    match member(equation)
                        .map(|it| values.get(it))
                        .or(if shape.way == Way::Up { upper } else { lower }.as_ref())
                    {
                        Some(function) => {
                            fuel.spend(function.cost(lattices)).map(|()| function.call(lattices, arguments))
                        }
                        None => Ok(domains.extreme(script.signature(equation).1, shape.way)),
                    }
                };
                let slots = &mut self.slots;
                let mut body = |tuple: &Value, fuel: &mut Fuel| {
                    evaluations += 1;
                    fuel.spend(old.cost(lattices))?;
                    let own = shape
                        .params
                        .iter()
                        .zip(tuple.parts())
                        .map(|(&[own, kept], it)| carry(lattices, [kept, own], shape.way, it));
                    Evaluator { script, domains, globals, fuel, slots }
                        .evaluate(script.body(group[at]), &own.collect::<Vec<_>>())
                };
                let graph = method.next(&spaces[at], old, &mut body, fuel)?;
                is_new = graph != old.graph;
                Ok(Rc::new(Function { shape: shape.clone(), graph }))
            };
            let Some(at) = solver.step(right_side, |old, new| std::mem::replace(old, new).graph != old.graph)? else {
                return Ok(solver.values);
            };
            self.meanings[group[at]].evaluations += evaluations;
            // A full table is too large to keep for each iterate.
            if self.iterates.len() < MAX_STEPS_KEPT && solver.values[at].is_small() {
                self.iterates.push(Iterate {
                    equation: group[at],
                    function: solver.values[at].clone(),
                    is_new,
                    evaluations,
                });
            }
        }
    }
}
