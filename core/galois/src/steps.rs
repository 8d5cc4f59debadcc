//! A connection as a run: a step for each element, between two diagrams.

use std::rc::Rc;

use warren_spec::program::Program;
use warren_spec::report::Knowledge;
use warren_spec::syntax::claim::BlockClaim;
use warren_text::Diagnostic;
use warren_text::ordered::OrderedSet;
use warren_view::diagram::{Bridge, Crossing, Shore};
use warren_view::make;
use warren_view::run::{Drawing, Ending, Exhibit, Light, Part, Request, Row, Run, Step, Table, Tone};

use crate::maps::{ABSTRACT, CONCRETE, Flaw, Maps, way_of};
use crate::wording::LETTERS;
use crate::{Connection, Tables};

/// A larger lattice is drawn, and stepped through, in part.
const MAX_WHOLE: usize = 32;
const MAX_IN_PART: usize = 12;
const MAX_ROWS: usize = 64;

/// A side, and the index of one of its elements.
type Element = (usize, usize);

impl Connection {
    pub fn run(&self, program: &Rc<Program>, knowledge: &Knowledge<'_>, request: &Request) -> Result<Run, Diagnostic> {
        let mut run = Run::titled(format!("Connection {}", self.name));
        let chosen = self.choose_operator(program, request, &mut run)?;
        run.checks.push(self.judge(program, knowledge, BlockClaim::Connection));
        let (name, [concrete, abstract_]) = (&self.name, self.lattices.map(|id| program.lattices.name(id)));
        run.summary.push(match run.checks[0].holds {
            Some(true) => format!("`{name}` is a Galois connection between `{concrete}` and `{abstract_}`."),
            Some(false) => format!("`{name}` is no Galois connection."),
            None => format!("Whether `{name}` is a Galois connection is undecided."),
        });
        if let Ok(Tables { maps, comparisons }) = self.tables(program) {
            if maps.flaw.is_none() {
                run.summary.push(maps.insertion().sentence);
                let formulas =
                    ["α is derived from γ: `α c = ⊓ {a | c ⊑ γ a}`.", "γ is derived from α: `γ a = ⊔ {c | α c ⊑ a}`."];
                run.summary.extend(self.given.iter().position(Option::is_none).map(|side| formulas[side].to_owned()));
            } else if !self.operators.is_empty() {
                run.summary.push("Without a connection, its operators are not checked.".to_owned());
            }
            self.step_through(program, maps, &mut run);
            for (at, (operator, comparison)) in self.operators.iter().zip(comparisons).enumerate() {
                let check = operator.check(knowledge, maps, comparison, BlockClaim::Sound);
                if let Some(given) = operator.given.filter(|_| check.holds == Some(false)) {
                    let [f, g] = [operator.concrete, given].map(|def| &program.def(def).name);
                    run.summary.push(format!("The check of `{g}` against `{f}` fails."));
                }
                let mut table =
                    comparison.as_ref().ok().filter(|_| at == chosen).map(|it| operator.table(program, maps, it));
                if let Some(table) = table.as_mut().filter(|_| operator.doubt(knowledge).is_some()) {
                    let f = &program.def(operator.concrete).name;
                    table.notes.push(format!(
                        "`α ∘ {f} ∘ γ` is the best abstraction only of a monotone function, and `{f}` is not shown to be one."
                    ));
                }
                run.checks.push(check);
                run.exhibits.extend(table.map(Exhibit::Table));
            }
            let known = [ABSTRACT, CONCRETE].into_iter().filter(|&side| !maps.tables[side].is_empty());
            run.exhibits.extend(known.map(|side| Exhibit::Table(self.table(program, maps, side))));
        }
        Ok(make!(Run { ending: Ending::after(&run.checks), ..run }))
    }

    /// An operator goes by its title, or by either of its names.
    fn choose_operator(&self, program: &Program, request: &Request, run: &mut Run) -> Result<usize, Diagnostic> {
        let titles: Vec<String> = self.operators.iter().map(|it| it.title(program)).collect();
        let mut request = request.clone();
        match request.settings.get_mut("operator") {
            None if titles.is_empty() => return Ok(0),
            Some(_) if titles.is_empty() => {
                let hint = "add a line such as `operator = concrete by abstract`";
                return Err(Diagnostic::about_input(format!("`{}` has no operator", self.name), hint));
            }
            Some(name) if !titles.contains(name) => {
                if let Some(title) = titles.iter().find(|title| title.split(" by ").any(|it| it == name)) {
                    name.clone_from(title);
                }
            }
            _ => {}
        }
        run.choose(&request, ("operator", "Operator"), titles.iter().enumerate().map(|(at, it)| (it, it, at)))
    }

    /// A step for each element drawn, and a last one for the verdict.
    fn step_through(&self, program: &Program, maps: &Maps, run: &mut Run) {
        let witness = maps.witness();
        let shown = maps.shown(&witness);
        let mut routes: Vec<Vec<Element>> = Vec::new();
        for side in [CONCRETE, ABSTRACT] {
            for &element in &shown[side] {
                let Some(&image) = maps.tables[side].get(element) else { continue };
                let in_spec = self.given[side].map(|def| program.def(def).span);
                run.steps.push(make!(Step { in_spec, ..Step::saying(maps.trip(side, element)) }));
                routes.push(vec![(side, element), (1 - side, image)]);
            }
        }
        run.steps.push(Step::saying(run.checks[0].sentence.clone()));
        let meanings = shown[ABSTRACT].iter().map(|&a| (ABSTRACT, a));
        routes.push(if maps.flaw.is_some() { witness.clone() } else { meanings.collect() });

        let node =
            |&(side, element): &Element| Some(shown[side].get_index_of(&element)? + side * shown[CONCRETE].len());
        let crossing = |from: &Element| {
            let to = (1 - from.0, *maps.tables[from.0].get(from.1)?);
            Some(Crossing { from: node(from)?, to: node(&to)?, label: LETTERS[from.0] })
        };
        let shore = |side: usize| Shore {
            lattice: self.lattices[side],
            values: shown[side].iter().map(|&it| maps.sides[side].values[it].clone()).collect(),
        };
        let groups: Vec<Vec<Crossing>> =
            routes.iter().map(|route| route.iter().filter_map(crossing).collect()).collect();
        let offenders: Vec<usize> = witness.iter().filter_map(node).collect();
        let (mut diagram, nodes) =
            Bridge { shores: [shore(CONCRETE), shore(ABSTRACT)], groups: &groups, offenders }.draw(&program.lattices);
        diagram.notes.push(match maps.flaw {
            Some(_) => "✗ marks the elements of the witness.".to_owned(),
            None => "Each step follows one element across and back. The last shows what each abstract element means."
                .to_owned(),
        });
        let (mut lights, mut arrows) = (Vec::new(), 0..);
        for (step, (route, group)) in routes.iter().zip(&groups).enumerate() {
            lights.extend(
                group
                    .iter()
                    .map(|it| make!(Light { tone: Tone::Visited, ..Light::current(Part::Node(nodes[it.to]), step) })),
            );
            lights.extend(group.iter().zip(&mut arrows).map(|(_, arrow)| Light::current(Part::Arrow(arrow), step)));
            lights.extend(
                node(&route[0])
                    .filter(|_| step + 1 < routes.len())
                    .map(|it| Light::current(Part::Node(nodes[it]), step)),
            );
        }
        run.exhibits.push(Exhibit::Drawing(Drawing::new(diagram, lights)));
    }

    fn table(&self, program: &Program, maps: &Maps, side: usize) -> Table {
        let (x, there, back) = (["c", "a"][side], LETTERS[side], LETTERS[1 - side]);
        let source = self.given[side].map_or("derived", |def| &program.def(def).name);
        let round = (!maps.tables[1 - side].is_empty()).then(|| format!("{back} ({there} {x})"));
        let mut table =
            Table::new(format!("{there}: {source}"), [x.to_owned(), format!("{there} {x}")].into_iter().chain(round));
        let (from, to) = (&maps.sides[side], &maps.sides[1 - side]);
        for (element, &image) in maps.tables[side].iter().enumerate().take(MAX_ROWS) {
            let round = maps.round_trip(side, element).map(|it| from.show(it));
            table.rows.push(Row::of([from.show(element), to.show(image)].into_iter().chain(round)));
        }
        let size = from.values.len();
        table.notes.extend((size > MAX_ROWS).then(|| format!("Of {size} elements, the first {MAX_ROWS} are listed.")));
        table
    }
}

impl Maps {
    fn witness(&self) -> Vec<Element> {
        match self.flaw {
            None => Vec::new(),
            Some(Flaw::NotAdjoint(c, a)) => vec![(CONCRETE, c), (ABSTRACT, a)],
            Some(Flaw::LosesEnd(side)) => vec![(side, self.sides[side].extreme(way_of(side).reversed()))],
            Some(Flaw::LosesBound(side, pair)) => {
                let all = OrderedSet::from_iter([pair[0], pair[1], self.sides[side].bound(pair, way_of(side))]);
                all.into_iter().map(|it| (side, it)).collect()
            }
        }
    }

    /// The elements to draw of each side: all of them, or the witness and some that the maps lead to.
    fn shown(&self, witness: &[Element]) -> [OrderedSet<usize>; 2] {
        let image = |&(side, element): &Element| Some((1 - side, *self.tables[side].get(element)?));
        let meanings = self.sides[ABSTRACT].all().flat_map(|a| [Some((ABSTRACT, a)), image(&(ABSTRACT, a))]).flatten();
        let wanted = witness.iter().copied().chain(witness.iter().filter_map(image)).chain(meanings);
        [CONCRETE, ABSTRACT].map(|side| {
            if self.sides[side].values.len() <= MAX_WHOLE {
                return self.sides[side].all().collect();
            }
            let mut some: OrderedSet<usize> = wanted.clone().filter(|it| it.0 == side).map(|it| it.1).collect();
            some.extend(self.sides[side].all().take(MAX_IN_PART / 2));
            some.truncate(MAX_IN_PART);
            some
        })
    }

    /// The sentence on an element's image, and on how the image of that compares with the element.
    fn trip(&self, side: usize, element: usize) -> String {
        let there = self.mapping(side, element);
        let Some(back) = self.round_trip(side, element) else { return there + "." };
        let (from, start) = (&self.sides[side], self.sides[side].show(element));
        let outcome = match side {
            _ if back == element => "Nothing is lost.".to_owned(),
            CONCRETE if from.leq(element, back) => {
                format!("That is above `{start}`: precision is lost, but not safety.")
            }
            CONCRETE => format!("That is not above `{start}`, as `c ⊑ γ (α c)` demands."),
            _ if from.leq(back, element) => {
                format!("That is below `{start}`, which a connection allows and an insertion does not.")
            }
            _ => format!("That is not below `{start}`, as `α (γ a) ⊑ a` demands."),
        };
        format!("{there}, and {}. {outcome}", self.mapping(1 - side, self.tables[side][element]))
    }
}
