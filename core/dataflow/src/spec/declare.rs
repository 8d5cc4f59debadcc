//! NumberFacts an `analysis` item.

use std::rc::Rc;

use warren_fixpoint::{Acceleration, Obligation};
use warren_lattice::{Form, LatticeId, SetsForm, Universes, Value, Way};
use warren_spec::program::DefId;
use warren_spec::reader::Reader;
use warren_spec::syntax::ast::{Entry, Name};
use warren_text::diagnostic::{list, suggest};
use warren_text::{Diagnostic, Span};
use warren_view::make;
use warren_while::{Fact, While};

use super::operators::Operators;

const GENERAL: [&str; 5] = ["direction", "extremal", "widening", "narrowing", "delay"];
const BY_BLOCKS: [&str; 3] = ["assign", "test", "skip"];

pub struct Analysis {
    pub name: String,
    pub(super) lattice: LatticeId,
    pub(super) is_forward: bool,
    pub(super) extremal: Extremal,
    pub(super) transfer: Transfer,
    pub(super) acceleration: Acceleration,
}

pub(super) enum Extremal {
    Constant(Value),
    Call(Call),
}

pub(super) enum Transfer {
    /// For blocks that assign, that only read, and that do neither. Where there is none, the block changes nothing.
    Blocks([Option<Call>; 3]),
    Operators(Operators),
}

/// A definition, with the facts about a block that are its first arguments.
pub(super) struct Call {
    pub def: DefId,
    pub facts: Vec<Fact>,
    /// Of the definition.
    pub span: Span,
}

impl Analysis {
    pub fn read(reader: &Reader<'_, '_>, program: &While) -> Result<Analysis, Diagnostic> {
        let [lattice] = reader.heading("analysis a: L with")?;
        reader.allow(&[&GENERAL[..], &BY_BLOCKS, &Operators::KEYS].concat(), &[])?;
        let direction = reader.word(reader.required("direction", "forward")?)?;
        if !["forward", "backward"].contains(&direction.text) {
            let message = format!("`{}` is not a direction", direction.text);
            return Err(Diagnostic::error(direction.span, message, "write `forward` or `backward`"));
        }
        let item = ItemReader { reader, program, lattice };
        let is_forward = direction.text == "forward";
        Ok(Analysis {
            name: reader.decl.name.text.to_owned(),
            lattice,
            is_forward,
            extremal: item.extremal(reader.required("extremal", "bot")?)?,
            transfer: item.transfer(is_forward)?,
            acceleration: item.acceleration()?,
        })
    }

    pub fn block_functions(&self) -> impl Iterator<Item = DefId> {
        let calls = if let Transfer::Blocks(calls) = &self.transfer { &calls[..] } else { &[] };
        calls.iter().flatten().map(|it| it.def)
    }

    pub(super) fn obligations(&self) -> Vec<Obligation> {
        let mut obligations = match &self.transfer {
            Transfer::Operators(operators) => operators.obligations(),
            Transfer::Blocks(calls) => {
                let obligation = |it: &Call| Obligation {
                    def: it.def,
                    varying: vec![it.facts.len()],
                    or_extensional_in: Some(it.facts.len()),
                };
                calls.iter().flatten().map(obligation).collect()
            }
        };
        let extremal = if let Extremal::Call(call) = &self.extremal { Some(call.def) } else { None };
        let once = extremal.into_iter().chain(self.acceleration.narrowing);
        obligations.extend(once.map(|def| Obligation { def, varying: Vec::new(), or_extensional_in: None }));
        obligations
    }
}

struct ItemReader<'a, 'r, 's> {
    reader: &'a Reader<'r, 's>,
    program: &'a While,
    lattice: LatticeId,
}

impl<'s> ItemReader<'_, '_, 's> {
    fn extremal(&self, entry: &Entry<'s>) -> Result<Extremal, Diagnostic> {
        let lattices = &self.reader.program.lattices;
        let (plain, lifts) = lattices.under_lifts(self.lattice);
        let word = entry.words[0];
        let constant = match (word.text, lattices.form(plain)) {
            ("bot", _) => lattices.extreme(self.lattice, Way::Down).clone(),
            ("top", _) => lattices.extreme(self.lattice, Way::Up).clone(),
            ("{}", Form::Sets(SetsForm { atoms, .. })) => Value::set_of(atoms.len(), []).lifted_times(lifts),
            ("{}", _) => {
                let message = format!("`{}` is not a powerset", lattices.name(self.lattice));
                return Err(Diagnostic::error(word.span, message, "write `bot`, `top`, or the name of a definition"));
            }
            ("initial", _) if !self.reader.defs.contains_key("initial") => {
                self.fact(word, plain)?;
                self.program.fact(Fact::Initial, 0).lifted_times(lifts)
            }
            _ => {
                let call = self.call(entry, false)?;
                return match entry.words[1..].iter().find(|it| it.text != "initial") {
                    Some(it) => Err(Diagnostic::error(
                        it.span,
                        "the extremal value belongs to no block",
                        "the only fact here is `initial`",
                    )),
                    None => Ok(Extremal::Call(call)),
                };
            }
        };
        self.reader.word(entry).map(|_| Extremal::Constant(constant))
    }

    fn transfer(&self, is_forward: bool) -> Result<Transfer, Diagnostic> {
        let reader = self.reader;
        let first_of = |keys: &[&str]| keys.iter().find_map(|key| reader.entry(key));
        let Some(operator) = first_of(&Operators::KEYS) else {
            reader.required("assign", "f written read")?;
            let [assign, test, skip] = BY_BLOCKS.map(|key| reader.entry(key).map(|it| self.call(it, true)).transpose());
            return Ok(Transfer::Blocks([assign?, test?, skip?]));
        };
        if let Some(other) = first_of(&BY_BLOCKS) {
            let message = format!("an analysis cannot have both `{}` and `{}`", other.key.text, operator.key.text);
            return Err(Diagnostic::error(
                other.key.span,
                message,
                "give either a function for each kind of block, or the operators",
            ));
        } else if !is_forward {
            return Err(Diagnostic::error(
                operator.key.span,
                "operators work forward only",
                "write `direction = forward`",
            ));
        }
        Operators::read(reader, self.lattice, self.program).map(Transfer::Operators)
    }

    fn acceleration(&self) -> Result<Acceleration, Diagnostic> {
        let reader = self.reader;
        let operator = |key| {
            let def = |entry| reader.def_of_type(reader.word(entry)?, &[self.lattice; 2], self.lattice);
            reader.entry(key).map(def).transpose()
        };
        let (widening, narrowing) = (operator("widening")?, operator("narrowing")?);
        if let Some(idle) = reader.entry("narrowing").or(reader.entry("delay")).filter(|_| widening.is_none()) {
            let message = format!("`{}` means nothing without a `widening`", idle.key.text);
            return Err(Diagnostic::error(idle.key.span, message, "add one, or remove this"));
        }
        let rounds = |entry| {
            let word = reader.word(entry)?;
            word.text
                .parse()
                .map_err(|_| Diagnostic::error(word.span, "expected a number of rounds", "write `delay = 2`"))
        };
        Ok(Acceleration { widening, narrowing, delay: reader.entry("delay").map_or(Ok(0), rounds)? })
    }

    /// A definition that takes the entry's facts and, if it `flows`, then the value that flows through the block.
    fn call(&self, entry: &Entry<'s>, flows: bool) -> Result<Call, Diagnostic> {
        let (program, name, facts) = (self.reader.program, entry.words[0], &entry.words[1..]);
        let def = self.reader.def(name)?;
        let params = program.param_lattices(def).unwrap_or_default();
        if program.def(def).params.len() != facts.len() + usize::from(flows)
            || params.len() < facts.len() + usize::from(flows)
            || params[facts.len()..].iter().chain([&program.def(def).result]).any(|&it| it != self.lattice)
        {
            let own = vec![program.lattices.name(self.lattice); 1 + usize::from(flows)];
            let wanted: Vec<String> = facts.iter().map(|it| format!("<{}>", it.text)).chain(own).collect();
            let hint = "it takes one argument for each fact named here, in that order".to_owned()
                + if flows { ", and then the value that flows through the block" } else { "" };
            return Err(make!(Diagnostic { hint, ..self.reader.mistyped(name, def, &list([wanted.join(" -> ")])) }));
        }
        Ok(Call {
            def,
            span: program.term(program.def(def).root).span,
            facts: facts.iter().zip(params).map(|(&fact, param)| self.fact(fact, param)).collect::<Result<_, _>>()?,
        })
    }

    /// A fact, which must be a value of `wanted`.
    fn fact(&self, name: Name<'_>, wanted: LatticeId) -> Result<Fact, Diagnostic> {
        let (lattices, words) = (&self.reader.program.lattices, Fact::WORDS.map(|(word, _)| word));
        let Some(&(_, fact)) = Fact::WORDS.iter().find(|(word, _)| *word == name.text) else {
            let hint = suggest(name.text, words, &format!("the facts are {}", list(words)));
            return Err(Diagnostic::error(name.span, format!("`{}` is not a fact about a block", name.text), hint));
        };
        if matches!(lattices.form(wanted), Form::Sets(SetsForm { atoms, .. }) if Rc::ptr_eq(atoms, self.program.names(fact.universe())))
        {
            return Ok(fact);
        }
        let universe = fact.universe().word();
        let message = format!("expected `{}`, but `{}` is a set of {universe}", lattices.name(wanted), name.text);
        Err(Diagnostic::error(name.span, message, format!("it needs the lattice `powerset {universe}`, or its dual")))
    }
}
