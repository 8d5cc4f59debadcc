//! What each extensionality rule does at one step, or why it loses the token, in words.

use crate::derivation::extensions;
use crate::program::{Program, TermId, TermKind};
use crate::rules::extensionality::Rule;

pub(super) fn step(program: &Program, term: TermId, rule: Rule) -> String {
    let kind = program.kind(term);
    // Of the definition or variable that the term is, or binds.
    let name = match *kind {
        TermKind::Def(used) => &program.def(used).name,
        _ => program.as_var(term).or(kind.binds()).map_or("", |var| &program.var(var).name),
    };
    match rule {
        Rule::Con1 | Rule::OnlyElement => "The least element is below everything.".to_owned(),
        Rule::Con2 => "The greatest element is above everything.".to_owned(),
        Rule::Con3 => "The rule compares no constant but ⊥ and ⊤ with a variable.".to_owned(),
        Rule::Var if matches!(kind, TermKind::Var(_)) => format!("Γ says what is known of `{name}`."),
        Rule::Var => format!("This use of `{name}` is recursive, so its behaviour is assumed."),
        Rule::Lub => "A join is above whatever either side is above, and below whatever both are below.".to_owned(),
        Rule::Glb => "A meet is below whatever either side is below, and above whatever both are above.".to_owned(),
        Rule::Lam => format!(
            "Left of the arrow is what holds of every argument given for `{name}`; right of it, what then holds of the body."
        ),
        Rule::Rec => format!("What was assumed of `{name}` is what was derived for its body, so it stands."),
        Rule::App => "The argument is among those that the function's behaviour allows, so the call has the behaviour \
                      right of the arrow."
            .to_owned(),
        Rule::If | Rule::Case => {
            "Any branch may be taken, so their tokens are joined; the test is not looked at.".to_owned()
        }
        Rule::Let => format!("`{name}` has the behaviour of its value, and the whole has that of the body."),
        Rule::Def => format!("This is what `{name}` does, by its own derivation, with the arguments it gets here."),
        Rule::Diff | Rule::DiffInDual => "A difference only takes atoms away from its left side.".to_owned(),
        Rule::Arith => "Arithmetic need not keep the numbers of either side, so the rule makes no claim.".to_owned(),
        Rule::Widen => "A widening is above whatever either side is above.".to_owned(),
        Rule::Narrow => "A narrowing is below whatever its left side is below.".to_owned(),
        Rule::Tuple | Rule::Map | Rule::Update | Rule::Proj | Rule::Lookup | Rule::Lift | Rule::Unlift => {
            "The paper's rules compare only whole values, so they make no claim here.".to_owned()
        }
        Rule::At | Rule::Table | Rule::Lfp => {
            "That a function is monotone says nothing of where its results lie, so the rule makes no claim.".to_owned()
        }
        Rule::Poly | Rule::Dead => extensions::rewritten(program, term),
        Rule::Guard | Rule::Order | Rule::Parts => unreachable!("`extensions::compares` words these"),
    }
}

/// Why a rule does not put the term `text` above the parameter `name`. `None` if the rule has no reason of its own.
pub(super) fn loss(rule: Rule, text: &str, name: &str) -> Option<String> {
    Some(match rule {
        Rule::Con1 => format!("`{text}` is the least element, so the rule finds it below `{name}`, not above"),
        Rule::Con3 => format!("the rule cannot tell whether the constant `{text}` is above `{name}`"),
        Rule::Arith => format!("the rule cannot tell whether `{text}` holds every number of `{name}`"),
        Rule::Widen => format!("neither side of `{text}` is known to be above `{name}`"),
        Rule::Narrow => format!("`{text}` may fall below its left side, so it is not known to be above `{name}`"),
        Rule::At | Rule::Table | Rule::Lfp => {
            format!("monotonicity alone does not tell whether `{text}` is above `{name}`")
        }
        _ => return None,
    })
}
