//! A `system` of equations: each right-hand side is a definition of the unknowns that it reads.

use rustc_hash::{FxHashMap, FxHashSet};
use warren_lattice::{LatticeId, Value};
use warren_solver::Graph;
use warren_spec::eval::Machine;
use warren_spec::program::DefId;
use warren_spec::reader::Reader;
use warren_spec::report::Knowledge;
use warren_spec::syntax::ast::Name;
use warren_text::fuel::Stop;
use warren_text::source::excerpt;
use warren_text::{Diagnostic, Span};
use warren_view::make;
use warren_view::run::{Check, Exhibit, Request, Row, Run, Step, Table};

use crate::certificate::Obligation;
use crate::equations::{Equations, Inputs, Naming};
use crate::plan::{Listener, Origin, Plan};
use crate::spec_lattice::SpecLattice;
use crate::steps::Trace;

pub struct System {
    pub name: String,
    lattice: LatticeId,
    equations: Vec<Equation>,
    graph: Graph,
}

struct Equation {
    unknown: String,
    def: DefId,
    /// The unknown that each parameter stands for.
    arguments: Vec<usize>,
    span: Span,
}

impl System {
    pub fn read(reader: &Reader<'_, '_>) -> Result<System, Diagnostic> {
        let (program, name, entries) = (reader.program, reader.decl.name, &reader.decl.entries);
        let [lattice] = reader.heading("system s: L with")?;
        let mut unknowns = FxHashMap::default();
        if let Some(again) = entries.iter().find(|it| unknowns.insert(it.key.text, unknowns.len()).is_some()) {
            let message = format!("`{}` has two equations", again.key.text);
            return Err(Diagnostic::error(
                again.key.span,
                message,
                "make them one, with `\\/` between the right sides",
            ));
        } else if entries.is_empty() {
            return Err(Diagnostic::error(name.span, "this system has no equation", "add one, such as `x = bot`"));
        }
        let (mut equations, mut edges) = (Vec::new(), Vec::new());
        for entry in entries {
            let def = reader.def(Name { text: &format!("{}.{}", name.text, entry.key.text), ..entry.key })?;
            let arguments: Vec<usize> = entry.words.iter().map(|it| unknowns[it.text]).collect();
            // An atom or a local name that is spelt like an unknown makes a parameter that nothing reads.
            let used: FxHashSet<_> =
                program.subtree(program.def(def).root).filter_map(|it| program.as_var(it)).collect();
            let read = program.written_params(def).zip(&arguments).filter(|(var, _)| used.contains(var));
            edges.extend(read.map(|(_, &from)| (from, equations.len())));
            equations.push(Equation { unknown: entry.key.text.to_owned(), def, arguments, span: entry.span });
        }
        let graph = Graph::new(equations.len(), edges.into_iter());
        Ok(System { name: name.text.to_owned(), lattice, equations, graph })
    }

    /// How it would be solved, and whether that is sure to end.
    pub fn plan(
        &self,
        knowledge: &Knowledge<'_>,
        request: &Request,
        run: &mut Run,
    ) -> Result<(Plan, Check), Diagnostic> {
        let obligation = |(own, it): (usize, &Equation)| Obligation {
            def: it.def,
            varying: (0..it.arguments.len()).collect(),
            or_extensional_in: it.arguments.iter().position(|&argument| argument == own),
        };
        let obligations: Vec<Obligation> = self.equations.iter().enumerate().map(obligation).collect();
        Plan::new(knowledge, (self.lattice, &obligations), Origin::System, request, run)
    }

    pub fn run(
        &self,
        knowledge: &Knowledge<'_>,
        request: &Request,
        listener: Option<Listener>,
    ) -> Result<Run, Diagnostic> {
        let (program, mut run) = (knowledge.program, Run::titled(format!("System {}", self.name)));
        let plan = self.plan(knowledge, request, &mut run)?.0.with_listener(listener);
        let lattice = SpecLattice::new(program, self.lattice, &plan);
        let Some(trace) = Trace::record(&lattice, self, &plan, request, &mut run) else { return Ok(run) };
        let mut table = Table::new("Values", ["Unknown", "Value", "Equation"]);
        for (equation, [value, _]) in self.equations.iter().zip(trace.cells) {
            let mut row = Row::of([equation.unknown.clone(), excerpt(&program.source, equation.span, 60)]);
            row.cells.insert(1, value);
            table.rows.push(row);
        }
        run.exhibits.insert(0, Exhibit::Table(table));
        Ok(run)
    }
}

impl Equations<SpecLattice<'_>> for System {
    fn graph(&self) -> &Graph {
        &self.graph
    }

    fn right_side(&self, machine: &mut Machine, unknown: usize, inputs: &mut Inputs<'_, Value>) -> Result<Value, Stop> {
        let Equation { def, arguments, .. } = &self.equations[unknown];
        machine.call(*def, &arguments.iter().map(|&it| inputs.get(it).clone()).collect::<Vec<_>>())
    }
}

impl Naming for System {
    fn name(&self, unknown: usize) -> String {
        self.equations[unknown].unknown.clone()
    }

    fn subject(&self, unknown: usize, _: usize) -> String {
        format!("`{}`", self.equations[unknown].unknown)
    }

    fn place(&self, unknown: usize) -> Step {
        make!(Step { in_spec: Some(self.equations[unknown].span) })
    }
}
