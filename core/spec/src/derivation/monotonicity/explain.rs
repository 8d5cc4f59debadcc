//! What each monotonicity rule did at one step, or why it lost the token, in words.

use warren_lattice::{Token, Way};
use warren_text::diagnostic::and_list;

use super::{Deriver, MAX_DISCUSSED};
use crate::derivation::extensions;
use crate::program::{TermId, TermKind, VarId};
use crate::rules::monotonicity::{Factor, Inference, Rule};

/// What a token says of a term, before "in x".
pub(super) fn adjective(token: Token) -> &'static str {
    match token {
        Token::Bot | Token::Zero => "constant",
        Token::Plus => "monotone",
        Token::Minus => "antitone",
        Token::Top => "of unknown direction",
    }
}

impl Deriver<'_> {
    pub(super) fn sentence(&self, frame: usize, term: TermId, inference: &Inference) -> String {
        let solution = &self.frames[frame].solution;
        let name = || self.name(inference.variable());
        let then_direction = |lead: &str| format!("{lead} {}.", self.direction(frame, term));
        match inference.rule {
            Rule::Con => "A constant does not move with any variable.".to_owned(),
            Rule::Var if inference.operands.is_empty() => {
                format!("A variable rises when it is raised, so `{0}` is monotone in `{0}`.", name())
            }
            Rule::Var => format!(
                "`{}` is the function being defined, so it is assumed to have that function's type and table.",
                name()
            ),
            Rule::Lub => then_direction("A join moves with both its sides, so their tokens are joined: it is"),
            Rule::Glb => then_direction("A meet moves with both its sides, so their tokens are joined: it is"),
            Rule::Lam => {
                let own = solution.table(inference.operands[0]).get(inference.variable());
                let weakened = match solution.latent_tokens(term)[0] {
                    latent if latent == own => String::new(),
                    latent => format!(" It is weakened to {latent}, to suit another function used in the same place."),
                };
                format!(
                    "The body is {} in `{1}`: that token, {own}, goes on the arrow, and `{1}` leaves the table.{weakened}",
                    adjective(own),
                    name()
                )
            }
            Rule::Fix => format!("What was assumed of `{}` is what was derived for its body, so it stands.", name()),
            Rule::App => {
                let token = solution.factor(inference, Factor::Latent);
                then_direction(&format!(
                    "The function is {} in its argument, so the argument's tokens are multiplied by {token}. The call is",
                    adjective(token)
                ))
            }
            Rule::Let => {
                let token = solution.factor(inference, Factor::OfBoundVariable);
                then_direction(&format!(
                    "The body is {} in `{}`, so the tokens of its value are multiplied by {token}. The whole is",
                    adjective(token),
                    name()
                ))
            }
            Rule::Def | Rule::RecursiveUse => self.use_sentence(frame, term, inference.rule),
            Rule::Diff => then_direction("A difference moves with its left side and against its right: it is"),
            Rule::Arith => {
                then_direction("More numbers on either side give more results, so the tokens are joined: it is")
            }
            Rule::Widen | Rule::Narrow => {
                then_direction("A widening or narrowing can change either way when a side moves at all, so this is")
            }
            Rule::Tuple | Rule::Map | Rule::Update => {
                then_direction("The whole moves with each of its parts, so their tokens are joined: it is")
            }
            Rule::Proj | Rule::Lookup => then_direction("A part moves with the whole, so it is"),
            Rule::Lift | Rule::Unlift => then_direction("Going into or out of a lift keeps the order, so this is"),
            Rule::At => then_direction(
                "A function lattice holds only monotone functions, so the call moves with both the function and the argument: it is",
            ),
            Rule::Table => then_direction(
                "The function has been shown monotone, so it may enter its lattice. Its table moves as it does: it is",
            ),
            Rule::Lfp => then_direction(
                "A higher monotone function has a higher least fixed point, so this moves as the function does: it is",
            ),
            Rule::Test => then_direction(
                "With false below true, this test moves with its upper side and against its lower: it is",
            ),
            Rule::Equality => {
                then_direction("An equality can change either way when a side moves at all, so this test is")
            }
            Rule::Not => then_direction("`not` reverses the test, so it is"),
            Rule::And | Rule::Or => {
                then_direction("With false below true, the whole test moves with both its halves: it is")
            }
            Rule::Poly | Rule::Dead => extensions::rewritten(&self.program, term),
            Rule::If | Rule::Ifc | Rule::Case => unreachable!("`describe_branching` words these"),
            Rule::Guard | Rule::Order | Rule::Parts => unreachable!("`describe_refinements` words these"),
        }
    }

    /// Why a rule's constant factor keeps the term from going `way` with `var`. `None` if the multiplied `operand` is
    /// to blame instead.
    pub(super) fn loss(&self, rule: Rule, [term, operand]: [TermId; 2], var: VarId, way: Way) -> Option<String> {
        let (name, text, side) = (self.name(var), self.program.show(term), self.program.show(operand));
        let instead = if way == Way::Up { "falls" } else { "rises" };
        let why = match rule {
            Rule::Diff => format!("changes what is taken away, `{side}`, so the difference {instead}"),
            Rule::Test => format!("moves the lower side, `{side}`, and so can change the test the other way too"),
            Rule::Equality => format!("can make `{text}` true or false, so it has no direction"),
            Rule::Widen | Rule::Narrow => format!("may move `{text}` either way, as the operator is not monotone"),
            _ => return None,
        };
        Some(format!("{}: raising `{name}` {why}.", rule.name()))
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

    fn use_sentence(&self, frame: usize, term: TermId, rule: Rule) -> String {
        let TermKind::Def(used) = *self.program.kind(term) else { unreachable!("a use is of a definition") };
        let (program, def) = (&*self.program, self.program.def(used));
        let tokens = self.frames[frame].solution.latent_tokens(term);
        let of_param = |param: usize| {
            format!("{} in `{}`", adjective(tokens[program.place_of(used, param)]), def.params[param].name)
        };
        let parts: Vec<String> = (0..def.params.len().min(MAX_DISCUSSED)).map(of_param).collect();
        if parts.is_empty() {
            format!("`{}` is a constant, so it does not move with any variable.", def.name)
        } else if rule == Rule::RecursiveUse {
            format!("This use of `{}` is recursive, so it is assumed to be {}.", def.name, and_list(parts))
        } else {
            format!("By its own derivation, `{}` is {}.", def.name, and_list(parts))
        }
    }
}
