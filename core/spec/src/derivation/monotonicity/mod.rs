//! Derivations in the monotonicity system: `Γ ⊢ e : τ, me`.

mod blame;
mod branching;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::Token;
use warren_text::arrange::Arrange;
use warren_text::diagnostic::and_list;
use warren_view::derivation::{Derivation, Lookup, Step};
use warren_view::make;

use super::extensions;
use super::notation::{last_join, rule_name, show_operands, show_table, step_about};
use super::tree::{At, Frame, Judge, Node, Outline, entry};
use crate::program::{DefId, Program, Relation, TermId, TermKind, TypeId, VarId};
use crate::rules::Rules;
use crate::rules::monotonicity::{Gain, Solution, SwitchRule, Table, assuming};

/// How many variables a step talks about.
const MAX_DISCUSSED: usize = 4;

struct Deriver<'r> {
    rules: &'r mut Rules,
    program: Rc<Program>,
    frames: Vec<Frame<Solution>>,
    /// The name of the parameter asked about, which is discussed first.
    asked: String,
    /// The terms that Warren's own rules improve on, each with its table before they do.
    sharpened: FxHashMap<(usize, TermId), (Table, Vec<Gain>)>,
}

pub(super) fn derive(rules: &mut Rules, def: DefId, param: usize) -> Option<Derivation> {
    let program = rules.program.clone();
    let frames = vec![Frame { solution: rules.solve(&assuming(&program, def, Token::Top))?, def, used_at: None }];
    let mut deriver = Deriver {
        rules,
        program: program.clone(),
        frames,
        asked: program.def(def).params[param].name.clone(),
        sharpened: FxHashMap::default(),
    };
    let culprits = deriver.blame(program.place_of(def, param));
    Some(Outline::new(&program, &deriver.frames, culprits, |_, _| true).build(&mut deriver, entry(&program, def)))
}

/// A type with a token on each arrow: `L →⁺ L`.
pub fn show_effect_type(program: &Program, ty: TypeId, tokens: &[Token]) -> String {
    let mut arrows = tokens.iter().map(|token| match token {
        Token::Bot | Token::Zero => "→⁰",
        Token::Plus => "→⁺",
        Token::Minus => "→⁻",
        Token::Top => "→ᵀ",
    });
    program
        .types
        .render(ty, &mut |lattice| program.lattices.name(lattice), &mut || arrows.next().unwrap_or("→").to_owned())
}

/// What a token says of a term, before "in x".
fn adjective(token: Token) -> &'static str {
    match token {
        Token::Bot | Token::Zero => "constant",
        Token::Plus => "monotone",
        Token::Minus => "antitone",
        Token::Top => "of unknown direction",
    }
}

impl Judge for Deriver<'_> {
    fn premises(&mut self, frame: usize, term: TermId) -> Vec<TermId> {
        let program = self.program.clone();
        match *program.kind(term) {
            TermKind::If { then, otherwise, .. } if self.switch_rule(frame, term) == SwitchRule::Ifc => {
                vec![then, otherwise]
            }
            TermKind::If { test, then, otherwise } => match plain_test(&program, test) {
                Some([left, right]) => vec![left, right, then, otherwise],
                None => vec![test, then, otherwise],
            },
            ref other => other.children(),
        }
    }

    fn is_sharpened(&mut self, frame: usize, term: TermId) -> bool {
        let found = self.rules.is_extended.then(|| self.frames[frame].solution.gains(self.rules, term));
        self.sharpened.extend(found.filter(|(_, gains)| !gains.is_empty()).map(|it| ((frame, term), it)));
        self.sharpened.contains_key(&(frame, term))
    }

    fn describe(&mut self, (frame, at): Node) -> Step {
        let program = self.program.clone();
        let (term, knot) = match at {
            At::Term(term) => (term, None),
            At::Sharpened(term) => return self.describe_gains(frame, term),
            At::Recursion(def) => (program.def(def).root, Some(&program.def(def).name)),
            At::Call(_) | At::Fresh(_) => unreachable!("monotonicity applies nothing to fresh variables"),
        };
        let mut step = self.judgment(frame, term, self.plain_table(frame, term));
        if let Some(name) = knot {
            let sentence = format!(
                "The type assumed for the recursive uses of `{name}` is the type derived for it, so it stands."
            );
            return make!(Step { rule: "FIX".to_owned(), term: name.clone(), sentence, ..step });
        }
        match program.kind(term) {
            TermKind::If { .. } | TermKind::Match(_) => self.describe_branching(frame, term, &mut step),
            _ => (step.sentence, step.lookups) = (self.sentence(frame, term), self.lookups(frame, term)),
        }
        step
    }
}

/// The two sides of a test `e₁ ⊑ e₂`, which the paper's IF takes as premises of its own.
fn plain_test(program: &Program, test: TermId) -> Option<[TermId; 2]> {
    match *program.kind(test) {
        TermKind::Compare(Relation::Below, left, right) | TermKind::Compare(Relation::Above, right, left) => {
            Some([left, right])
        }
        _ => None,
    }
}

impl Deriver<'_> {
    fn table(&self, frame: usize, term: TermId) -> &Table {
        self.frames[frame].solution.table(term)
    }

    /// What the term's own rule concludes, before any of Warren's improves on it.
    fn plain_table(&self, frame: usize, term: TermId) -> &Table {
        self.sharpened.get(&(frame, term)).map_or_else(|| self.table(frame, term), |(plain, _)| plain)
    }

    fn describe_gains(&self, frame: usize, term: TermId) -> Step {
        let mut gains: Vec<&Gain> = self.sharpened[&(frame, term)].1.iter().collect();
        gains.arrange_by_key(|gain| self.name(gain.var) != self.asked);
        let both_ways = gains.get(1).is_some_and(|second| second.var == gains[0].var);
        let sentence = extensions::moves(&self.program, gains[0], both_ways);
        let rule = gains[0].argument.rule().to_owned();
        make!(Step { rule, extension: true, sentence, ..self.judgment(frame, term, self.table(frame, term)) })
    }

    fn name(&self, var: VarId) -> &str {
        &self.program.var(var).name
    }

    fn judgment(&self, frame: usize, term: TermId, table: &Table) -> Step {
        let (program, solution) = (&*self.program, &self.frames[frame].solution);
        let assumption = |var| {
            let tokens: Vec<Token> =
                solution.unknowns.latents.of_var(var).iter().map(|&it| solution.latent(it)).collect();
            Some(show_effect_type(program, program.var(var).ty, &tokens))
        };
        let ty = show_effect_type(program, program.term(term).ty, &solution.latent_tokens(term));
        let table = show_table(table.entries().map(|(var, token)| (self.name(var), token)));
        make!(Step {
            rule: rule_name(program, term).to_owned(),
            behaviour: format!("{ty}, {table}"),
            ..step_about(program, term, assumption)
        })
    }

    /// The first few variables that these terms move with.
    fn discussed(&self, frame: usize, terms: &[TermId]) -> Vec<VarId> {
        const MAX_SCANNED: usize = 64;
        let entries =
            terms.iter().take(MAX_SCANNED).flat_map(|&term| self.table(frame, term).entries().take(MAX_SCANNED));
        let mut vars: Vec<VarId> = entries.map(|(var, _)| var).collect();
        vars.arrange_by_key(|&var| (self.name(var) != self.asked, var));
        vars.dedup();
        vars.truncate(MAX_DISCUSSED);
        vars
    }

    /// "monotone in `x` and antitone in `y`", for the variables that a term or its premises move with.
    fn direction(&self, frame: usize, term: TermId) -> String {
        let kind = self.program.kind(term);
        let vars =
            self.discussed(frame, &kind.children()).into_iter().filter(|&var| self.program.var(var).binder > term);
        let parts: Vec<String> = vars
            .map(|var| format!("{} in `{}`", adjective(self.plain_table(frame, term).get(var)), self.name(var)))
            .collect();
        if parts.is_empty() { "constant".to_owned() } else { and_list(parts) }
    }

    fn sentence(&self, frame: usize, term: TermId) -> String {
        use TermKind::*;
        let (program, solution) = (&*self.program, &self.frames[frame].solution);
        let direction = self.direction(frame, term);
        let latent = |term| solution.latent_tokens(term)[0];
        match *program.kind(term) {
            Const(_) => "A constant does not move with any variable.".to_owned(),
            Var(var) if matches!(program.kind(program.var(var).binder), Fix(..)) => {
                format!(
                    "`{}` is the function being defined, so it is assumed to have that function's type and table.",
                    self.name(var)
                )
            }
            Var(var) => format!("A variable rises when it is raised, so `{0}` is monotone in `{0}`.", self.name(var)),
            Def(used) => self.use_sentence(frame, term, used),
            Lambda(var, body) => {
                let own = self.table(frame, body).get(var);
                let weakened =
                    format!(" It is weakened to {}, to suit another function used in the same place.", latent(term));
                let (name, weakened) = (self.name(var), if own == latent(term) { "" } else { &weakened });
                format!(
                    "The body is {} in `{name}`: that token, {own}, goes on the arrow, and `{name}` leaves the table.{weakened}",
                    adjective(own)
                )
            }
            Fix(var, _) => {
                format!("What was assumed of `{}` is what was derived for its body, so it stands.", self.name(var))
            }
            Apply(function, _) => {
                let (adjective, token) = (adjective(latent(function)), latent(function));
                format!(
                    "The function is {adjective} in its argument, so the argument's tokens are multiplied by {token}. The call is {direction}."
                )
            }
            Let { var, body, .. } => {
                let (name, token) = (self.name(var), self.table(frame, body).get(var));
                format!(
                    "The body is {} in `{name}`, so the tokens of its value are multiplied by {token}. The whole is {direction}.",
                    adjective(token)
                )
            }
            Bound(way, ..) => format!(
                "A {} moves with both its sides, so their tokens are joined: it is {direction}.",
                way.operation()
            ),
            Difference(..) => {
                format!("A difference moves with its left side and against its right: it is {direction}.")
            }
            Operate(ref operator, ..) if operator.way().is_some() => {
                format!(
                    "A widening or narrowing can change either way when a side moves at all, so this is {direction}."
                )
            }
            Operate(..) => {
                format!("More numbers on either side give more results, so the tokens are joined: it is {direction}.")
            }
            Parts { .. } | Update { .. } => {
                format!("The whole moves with each of its parts, so their tokens are joined: it is {direction}.")
            }
            At(..) => format!(
                "A function lattice holds only monotone functions, so the call moves with both the function and the argument: it is {direction}."
            ),
            Tabulate(_) => format!(
                "The function has been shown monotone, so it may enter its lattice. Its table moves as it does: it is {direction}."
            ),
            Lfp(_) => format!(
                "A higher monotone function has a higher least fixed point, so this moves as the function does: it is {direction}."
            ),
            Part(..) => format!("A part moves with the whole, so it is {direction}."),
            Lift(_) | Unlift(_) => format!("Going into or out of a lift keeps the order, so this is {direction}."),
            Compare(Relation::Equal | Relation::Unequal, ..) => {
                format!("An equality can change either way when a side moves at all, so this test is {direction}.")
            }
            Compare(..) => format!(
                "With false below true, this test moves with its upper side and against its lower: it is {direction}."
            ),
            Not(_) => format!("`not` reverses the test, so it is {direction}."),
            Connect(..) => {
                format!("With false below true, the whole test moves with both its halves: it is {direction}.")
            }
            Rewritten(rewrite, _) => extensions::rewritten(program, term, rewrite),
            If { .. } | Match(_) => unreachable!("branching is described on its own"),
        }
    }

    fn use_sentence(&self, frame: usize, term: TermId, used: DefId) -> String {
        let (program, def) = (&*self.program, self.program.def(used));
        let tokens = self.frames[frame].solution.latent_tokens(term);
        let of_param = |param: usize| {
            format!("{} in `{}`", adjective(tokens[program.place_of(used, param)]), def.params[param].name)
        };
        let parts: Vec<String> = (0..def.params.len().min(MAX_DISCUSSED)).map(of_param).collect();
        if parts.is_empty() {
            format!("`{}` is a constant, so it does not move with any variable.", def.name)
        } else if def.group.contains(&program.owner(term).index()) {
            format!("This use of `{}` is recursive, so it is assumed to be {}.", def.name, and_list(parts))
        } else {
            format!("By its own derivation, `{}` is {}.", def.name, and_list(parts))
        }
    }

    fn lookups(&self, frame: usize, term: TermId) -> Vec<Lookup> {
        use TermKind::*;
        let solution = &self.frames[frame].solution;
        let kind = self.program.kind(term);
        // The premise that is multiplied, by what, and the premise that is then joined in.
        let product = match *kind {
            Apply(function, argument) => Some((argument, solution.latent_tokens(function)[0], Some(function))),
            Let { var, value, body } => Some((value, solution.table(body).get(var), Some(body))),
            Difference(rising, falling)
            | Compare(Relation::Below, falling, rising)
            | Compare(Relation::Above, rising, falling) => Some((falling, Token::Minus, Some(rising))),
            Not(test) => Some((test, Token::Minus, None)),
            Operate(ref operator, ..) if operator.way().is_none() => None,
            Bound(..) | Connect(..) | Parts { .. } | Update { .. } | At(..) => None,
            _ => return Vec::new(),
        };
        let lookup = |var: VarId| {
            let token = |term| solution.table(term).get(var);
            let (table, left) = match product {
                Some((scaled, factor, Some(joined))) if token(joined) != Token::Zero => {
                    ("⊗", format!("({} ⊗ {factor}) ⊔ {}", token(scaled), token(joined)))
                }
                Some((scaled, factor, _)) => ("⊗", format!("{} ⊗ {factor}", token(scaled))),
                None => ("⊔", show_operands(kind.children().into_iter().map(token), "⊔")),
            };
            let cell = product.map_or_else(
                || last_join(kind.children().into_iter().map(token)),
                |(scaled, factor, _)| (token(scaled), factor),
            );
            Lookup::new(
                table,
                cell,
                self.name(var).to_owned(),
                format!("{left} = {}", self.plain_table(frame, term).get(var)),
            )
        };
        self.discussed(frame, &kind.children())
            .into_iter()
            .filter(|&var| kind.binds() != Some(var))
            .map(lookup)
            .collect()
    }
}
