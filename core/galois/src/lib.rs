//! Galois connections between finite lattices, and abstract operators, as in sections 4.3 to 4.5 of Nielson, Nielson
//! and Hankin.
//!
//! `maps` tabulates α and γ, and `operator` tabulates α ∘ f ∘ γ. `verdict` judges an abstract operator, `wording` has the
//! sentences, and `steps` builds the run.

mod maps;
mod operator;
mod steps;
mod verdict;
mod wording;

use std::cell::OnceCell;
use std::rc::Rc;

use warren_lattice::LatticeId;
use warren_spec::caller::{Caller, Halt};
use warren_spec::program::{DefId, Program};
use warren_spec::reader::Reader;
use warren_spec::report::Knowledge;
use warren_spec::syntax::ast::Entry;
use warren_spec::syntax::claim::BlockClaim;
use warren_text::Diagnostic;
use warren_view::run::Check;

use self::maps::Maps;
use self::operator::{Comparison, Operator};

const MAX_CONCRETE: u64 = 4096;
const MAX_ABSTRACT: u64 = 256;
/// Components in one element.
const MAX_WIDTH: u64 = 32;
/// Abstract inputs of all the operators together.
const MAX_INPUTS: u64 = 1 << 18;

pub struct Connection {
    pub name: String,
    /// The concrete one and the abstract one.
    lattices: [LatticeId; 2],
    /// α and γ. At least one is given.
    given: [Option<DefId>; 2],
    operators: Vec<Operator>,
    tables: OnceCell<Result<Tables, Halt>>,
}

/// All that is computed of a connection.
struct Tables {
    maps: Maps,
    /// One for each operator, or none if the maps are not adjoint.
    comparisons: Vec<Result<Comparison, Halt>>,
}

impl Connection {
    pub fn read(reader: &Reader<'_, '_>) -> Result<Connection, Diagnostic> {
        let (name, all) = (reader.decl.name, &reader.program.lattices);
        let lattices @ [concrete, abstract_] = reader.heading("galois g: Concrete -> Abstract with")?;
        reader.allow(&["alpha", "gamma", "operator"], &["operator"])?;
        for (id, limit, side) in [(concrete, MAX_CONCRETE, "concrete"), (abstract_, MAX_ABSTRACT, "abstract")] {
            if all.size(id).is_none_or(|size| size > limit) || all.facts(id).width > MAX_WIDTH {
                let how = if all.facts(id).is_finite { "too large" } else { "infinite" };
                return Err(Diagnostic::error(
                    reader.decl.annotation.as_ref().map_or(name.span, |it| it.span),
                    format!("`{}` is {how}, and a connection is checked element by element", all.name(id)),
                    format!("the {side} lattice may have up to {limit} elements, of up to {MAX_WIDTH} components"),
                ));
            }
        }
        let map =
            |key, from, to| reader.entry(key).map(|it| reader.def_of_type(reader.word(it)?, &[from], to)).transpose();
        let given = [map("alpha", concrete, abstract_)?, map("gamma", abstract_, concrete)?];
        if given == [None, None] {
            let message = format!("`{}` has neither `alpha` nor `gamma`", name.text);
            return Err(Diagnostic::error(name.span, message, "add a line such as `alpha = f`; the other is derived"));
        }
        let (mut operators, mut inputs) = (Vec::new(), 0u64);
        for entry in reader.decl.entries.iter().filter(|it| it.key.text == "operator") {
            let operator = read_operator(reader, entry, lattices)?;
            inputs = inputs.saturating_add(all.size(abstract_).unwrap_or(0).saturating_pow(operator.arity as u32));
            if operators.contains(&operator) {
                return Err(Diagnostic::error(entry.span, "this operator is given twice", "remove one"));
            } else if inputs > MAX_INPUTS {
                let hint = format!("a connection's operators may have {MAX_INPUTS} abstract inputs in all");
                return Err(Diagnostic::error(entry.span, "there are too many inputs to try", hint));
            }
            operators.push(operator);
        }
        Ok(Connection { name: name.text.to_owned(), lattices, given, operators, tables: OnceCell::new() })
    }

    /// The only definitions whose verdicts it uses.
    pub fn concrete_operators(&self) -> impl Iterator<Item = DefId> {
        self.operators.iter().map(|it| it.concrete)
    }

    /// Whether an assertion about the connection holds.
    pub fn judge(&self, program: &Rc<Program>, knowledge: &Knowledge<'_>, claim: BlockClaim) -> Check {
        let Tables { maps, comparisons } = match self.tables(program) {
            Ok(tables) => tables,
            Err(halt) => return halt.check(),
        };
        if maps.flaw.is_some() || claim == BlockClaim::Connection {
            return maps.adjunction();
        } else if claim == BlockClaim::Insertion {
            return maps.insertion();
        }
        let given = self.operators.iter().zip(comparisons).filter(|(it, _)| it.given.is_some());
        let each: Vec<Check> = given.map(|(it, comparison)| it.check(knowledge, maps, comparison, claim)).collect();
        match Check::weakest(&each) {
            Some(weakest) => weakest.clone(),
            None if each.is_empty() => wording::no_abstract_operator(&self.name),
            None => Check::new(Some(true), each.iter().map(|it| &*it.sentence).collect::<Vec<_>>().join(" ")),
        }
    }

    fn tables(&self, program: &Rc<Program>) -> &Result<Tables, Halt> {
        self.tables.get_or_init(|| {
            let mut caller = Caller::new(program);
            let maps = Maps::new(program, &mut caller, self.lattices, self.given)?;
            let operators = self.operators.iter().filter(|_| maps.flaw.is_none());
            Ok(Tables { comparisons: operators.map(|it| it.compare(&maps, &mut caller)).collect(), maps })
        })
    }
}

fn read_operator(
    reader: &Reader<'_, '_>,
    entry: &Entry<'_>,
    [concrete, abstract_]: [LatticeId; 2],
) -> Result<Operator, Diagnostic> {
    let (name, by) = match entry.words[..] {
        [name] => (name, None),
        [name, word, by] if word.text == "by" => (name, Some(by)),
        _ => {
            let hint = "write `operator = concrete by abstract`, or `operator = concrete` to see only the best one";
            return Err(Diagnostic::error(entry.span, "expected one name, or two with `by` between them", hint));
        }
    };
    let arity = reader.program.def(reader.def(name)?).params.len().max(1);
    let typed = |name, lattice| reader.def_of_type(name, &vec![lattice; arity], lattice);
    Ok(Operator { concrete: typed(name, concrete)?, given: by.map(|by| typed(by, abstract_)).transpose()?, arity })
}
