//! A `system` of equations: each right-hand side is a definition of the unknowns that it reads.

use rustc_hash::{FxHashMap, FxHashSet};
use warren_lattice::{LatticeId, Value};
use warren_solver::{Graph, Values};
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

use crate::{Duty, Equations, Listener, Origin, Plan, Sides, Story, Voice};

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
        let duty = |(own, it): (usize, &Equation)| Duty {
            def: it.def,
            varying: (0..it.arguments.len()).collect(),
            or_extensional_in: it.arguments.iter().position(|&argument| argument == own),
        };
        let duties: Vec<Duty> = self.equations.iter().enumerate().map(duty).collect();
        Plan::new(knowledge, (self.lattice, &duties), Origin::System, request, run)
    }

    pub fn run(
        &self,
        knowledge: &Knowledge<'_>,
        request: &Request,
        listener: Option<Listener>,
    ) -> Result<Run, Diagnostic> {
        let (program, mut run) = (knowledge.program, Run::titled(format!("System {}", self.name)));
        let plan = Plan { listener, ..self.plan(knowledge, request, &mut run)?.0 };
        let Some(story) = Story::tell(program, self, self, &plan, request, &mut run) else { return Ok(run) };
        let mut table = Table::new("Values", ["Unknown", "Value", "Equation"]);
        for (equation, [value, _]) in self.equations.iter().zip(story.cells) {
            let mut row = Row::of([equation.unknown.clone(), excerpt(&program.source, equation.span, 60)]);
            row.cells.insert(1, value);
            table.rows.push(row);
        }
        run.exhibits.insert(0, Exhibit::Table(table));
        Ok(run)
    }
}

impl Equations for System {
    fn lattice(&self) -> LatticeId {
        self.lattice
    }

    fn graph(&self) -> &Graph {
        &self.graph
    }

    fn gather(&self, machine: &mut Machine, unknown: usize, values: &mut Values<'_, Sides>) -> Result<Value, Stop> {
        let Equation { def, arguments, .. } = &self.equations[unknown];
        machine.call(*def, &arguments.iter().map(|&it| values.get(it)[1].clone()).collect::<Vec<_>>())
    }

    fn pass_on(&self, _: &mut Machine, _: usize, value: &Value) -> Result<Value, Stop> {
        Ok(value.clone())
    }
}

impl Voice for System {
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
