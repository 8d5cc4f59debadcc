//! Yi and Eo's algorithm: extract, simplify, iterate.

mod closure;

use warren_lattice::Token;
use warren_solver::{Values, round_robin};
use warren_text::arrange::Arrange;

use self::closure::{Inclusion, Origin, close};
use super::{Algorithm, Equation, Line, Phase, rounds, subscripted};
use crate::derivation::{Subject, show_table};
use crate::program::{DefId, Program, TermId};
use crate::rules::extensionality::{
    Behaviour, BehaviourId, Constraints, Expanded, Inference, Right, combination_symbol, places,
};
use crate::rules::{Instance, Rules};

struct View<'a> {
    program: &'a Program,
    subject: Subject,
    expanded: Expanded,
}

pub(super) fn run(rules: &mut Rules, def: DefId, param: usize) -> Option<Algorithm> {
    let program = rules.program.clone();
    let subject = Subject::new(&program, def, param);
    let view = View { expanded: Constraints::expanded(&program, def, subject.body), program: &program, subject };
    let closed = close(&view.expanded.constraints)?;
    let all: Vec<&Inclusion> = closed.keys().collect();
    let mut lines: Vec<Line> =
        closed.iter().map(|(inclusion, &(origin, term))| view.line(inclusion, origin, term, &all)).collect();
    let derived = lines.split_off(closed.values().filter(|(origin, _)| matches!(origin, Origin::Extracted)).count());

    let unknowns: Vec<BehaviourId> =
        (0..view.expanded.constraints.behaviours.len()).filter(|&it| view.lattice(it).is_some()).collect();
    let atoms = |unknown: BehaviourId| {
        closed
            .iter()
            .filter(move |((left, right), _)| *left == unknown && !matches!(right, Right::Same(_) | Right::Join(_)))
    };
    let equation = |&unknown: &BehaviourId| {
        let parts: Vec<String> = atoms(unknown).map(|((_, right), _)| view.show_right(unknown, right)).collect();
        let bracketed = |part: &String| {
            if parts.len() > 1 && part.contains(['⊕', '⊖']) { format!("({part})") } else { part.clone() }
        };
        let right = if parts.is_empty() {
            "⊥".to_owned()
        } else {
            parts.iter().map(bracketed).collect::<Vec<_>>().join(" ⊔ ")
        };
        let span = closed
            .iter()
            .find(|((left, _), _)| *left == unknown)
            .map_or(program.def(def).span, |(_, &(_, term))| program.term(term).span);
        Equation { unknown: view.show(unknown), right, span }
    };
    let equations: Vec<Equation> = unknowns.iter().map(equation).collect();

    let start = vec![vec![Token::Bot; view.subject.tracked.len()]; view.expanded.constraints.behaviours.len()];
    let values = round_robin(start, |unknown, values| {
        let token = |tracked: usize| {
            let mut own =
                atoms(unknown).filter(|_| view.lattice(unknown) == Some(view.subject.tracked[tracked].lattice));
            own.try_fold(Token::Bot, |all, ((_, right), _)| Some(all.join(view.token(rules, right, tracked, values)?)))
        };
        (0..view.subject.tracked.len()).map(token).collect()
    })?;
    let (result, last) = (view.expanded.result, values.last()?);
    let conclusion = format!(
        "`{}` is the behaviour of the result. Its token for `{}` is {}.",
        view.show(result),
        view.subject.tracked[0].name,
        last[result][0]
    );
    let shown = values
        .iter()
        .map(|round| unknowns.iter().map(|&it| view.show_tokens(it, &round[it], true)).collect())
        .collect();
    let simplifying = match derived.is_empty() {
        true => "Every constraint is atomic already.",
        false => {
            "TRANS, →-ELIM and ⊔-ELIM are applied until nothing is new. The atomic constraints then make the equations."
        }
    };
    Some(Algorithm {
        constraints: Phase {
            title: "Constraints".to_owned(),
            sentence: "Each term gets an unknown behaviour α, from the root down. Tests get none.".to_owned(),
            lines,
        },
        simplification: Phase { title: "Simplification".to_owned(), sentence: simplifying.to_owned(), lines: derived },
        rounds: rounds(&equations, "⊥", shown),
        equations,
        conclusion,
    })
}

impl View<'_> {
    fn line(&self, inclusion: &Inclusion, origin: Origin, term: TermId, all: &[&Inclusion]) -> Line {
        let show = |(left, right): &Inclusion| format!("{} ⊇ {}", self.show(*left), self.show_right(*left, right));
        let (rule, from, sentence) = match origin {
            Origin::Extracted => (
                Inference::at(self.program, term).rule.name(),
                Vec::new(),
                format!("This comes from `{}`.", self.program.show(term)),
            ),
            Origin::Trans(outer, inner) => (
                "TRANS",
                vec![outer, inner],
                format!("This follows from `{}` and `{}`.", show(all[outer]), show(all[inner])),
            ),
            Origin::ArrowElim(from) => (
                "→-ELIM",
                vec![from],
                format!("In `{}`, arguments flow one way and results the other.", show(all[from])),
            ),
            Origin::JoinElim(from) => {
                ("⊔-ELIM", vec![from], format!("By `{}`, it includes each branch.", show(all[from])))
            }
        };
        Line { rule: rule.to_owned(), text: show(inclusion), from, span: self.program.term(term).span, sentence }
    }

    /// An atom's token for one tracked value.
    fn token(
        &self,
        rules: &mut Rules,
        atom: &Right,
        tracked: usize,
        values: &mut Values<'_, Vec<Token>>,
    ) -> Option<Token> {
        let lattice = self.subject.tracked[tracked].lattice;
        let mut read =
            |it: BehaviourId| if self.lattice(it) == Some(lattice) { values.get(it)[tracked] } else { Token::Top };
        Some(match *atom {
            Right::Combine(way, a, b) => read(a).combine(way, read(b)),
            Right::Output(def, own) => {
                let leaves = self.expanded.uses.iter().find(|leaves| leaves.contains(&own))?;
                let each =
                    places(self.program, self.program.term(self.program.def(def).root).ty).into_iter().zip(leaves);
                let given = each.map(|(place, &leaf)| if place.is_input { read(leaf) } else { Token::Bot }).collect();
                let instance = Instance { def, tracked: Some(lattice), given };
                if instance.is_never_called(self.program) {
                    Token::Bot
                } else {
                    rules.behaviour(&instance)?[leaves.iter().position(|&it| it == own)?]
                }
            }
            ref constant => self.constant(constant)[tracked],
        })
    }

    fn constant(&self, atom: &Right) -> Vec<Token> {
        let token = |param: usize| match *atom {
            Right::Constant(token) => token,
            Right::Argument(given) if given == param => Token::Zero,
            _ => Token::Top,
        };
        self.subject.tracked.iter().map(|it| token(it.param)).collect()
    }

    /// The lattice of an unknown, unless it is of function type.
    fn lattice(&self, behaviour: BehaviourId) -> Option<warren_lattice::LatticeId> {
        let constraints = &self.expanded.constraints;
        let Behaviour::Unknown(number) = constraints.behaviours[behaviour] else { return None };
        self.program.types.as_lattice(constraints.unknowns[number])
    }

    fn show(&self, behaviour: BehaviourId) -> String {
        let behaviours = &self.expanded.constraints.behaviours;
        match behaviours[behaviour] {
            Behaviour::Unknown(0) => "α".to_owned(),
            Behaviour::Unknown(number) => subscripted('α', number),
            Behaviour::Arrow(from, to) if matches!(behaviours[from], Behaviour::Arrow(..)) => {
                format!("({}) → {}", self.show(from), self.show(to))
            }
            Behaviour::Arrow(from, to) => format!("{} → {}", self.show(from), self.show(to)),
        }
    }

    fn show_right(&self, left: BehaviourId, right: &Right) -> String {
        match right {
            Right::Same(other) | Right::Refined(other) => self.show(*other),
            Right::Combine(way, a, b) => {
                format!("{} {} {}", self.show(*a), combination_symbol(*way), self.show(*b))
            }
            Right::Join(branches) => branches.iter().map(|&it| self.show(it)).collect::<Vec<_>>().join(" ⊔ "),
            Right::Use(def) => self.program.def(*def).name.clone(),
            Right::Output(def, own) => {
                let leaves =
                    self.expanded.uses.iter().find(|leaves| leaves.contains(own)).map_or(&[][..], Vec::as_slice);
                let each =
                    places(self.program, self.program.term(self.program.def(*def).root).ty).into_iter().zip(leaves);
                let inputs: Vec<String> =
                    each.filter(|(place, _)| place.is_input).map(|(_, &leaf)| self.show(leaf)).collect();
                let which = if leaves.last() == Some(own) { String::new() } else { format!(" at {}", self.show(*own)) };
                format!("{}({}){which}", self.program.def(*def).name, inputs.join(", "))
            }
            Right::Constant(_) => self.show_tokens(left, &self.constant(right), true),
            Right::Argument(_) => self.show_tokens(left, &self.constant(right), false),
        }
    }

    fn show_tokens(&self, unknown: BehaviourId, tokens: &[Token], with_top: bool) -> String {
        let mut entries: Vec<_> = self.subject.tracked.iter().zip(tokens.iter().copied()).collect();
        entries.retain(|(it, token)| Some(it.lattice) == self.lattice(unknown) && (with_top || *token != Token::Top));
        entries.arrange_by_key(|(it, _)| it.param);
        show_table(entries.into_iter().map(|(it, token)| (it.name.as_str(), token)))
    }
}
