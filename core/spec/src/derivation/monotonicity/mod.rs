//! Derivations in the monotonicity system: `Γ ⊢ e : τ, me`.

mod blame;
mod branching;
mod explain;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use warren_lattice::Token;
use warren_text::arrange::Arrange;
use warren_view::derivation::{Derivation, Lookup, Step};
use warren_view::make;

use super::cards::Operation;
use super::extensions;
use super::notation::{last_join, show_operands, show_table, step_about};
use super::tree::{At, Frame, Node, TermSteps, TreeBuilder, entry};
use crate::program::{DefId, Program, TermId, TypeId, VarId};
use crate::rules::Rules;
use crate::rules::monotonicity::{
    Formula, Inference, Operand, Premise, Refinement, Rule, SideCondition, Solution, Table, assuming, sides_of_test,
};

/// How many variables a step talks about.
const MAX_DISCUSSED: usize = 4;

struct Deriver<'r> {
    rules: &'r mut Rules,
    program: Rc<Program>,
    frames: Vec<Frame<Solution>>,
    /// The name of the parameter asked about, which is discussed first.
    asked: String,
    /// The terms that Warren's own rules improve on, each with its table before they do.
    refined: FxHashMap<(usize, TermId), (Table, Vec<Refinement>)>,
}

pub(super) fn derive(rules: &mut Rules, def: DefId, param: usize) -> Option<Derivation> {
    let program = rules.program.clone();
    let frames = vec![Frame { solution: rules.solve(&assuming(&program, def, Token::Top))?, def, used_at: None }];
    let mut deriver = Deriver {
        rules,
        program: program.clone(),
        frames,
        asked: program.def(def).params[param].name.clone(),
        refined: FxHashMap::default(),
    };
    let culprits = deriver.blame(program.place_of(def, param));
    Some(TreeBuilder::new(&program, &deriver.frames, culprits, |_, _| true).build(&mut deriver, entry(&program, def)))
}

/// A type with a token on each arrow: `L →⁺ L`.
pub(crate) fn show_effect_type(program: &Program, ty: TypeId, tokens: &[Token]) -> String {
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

impl TermSteps for Deriver<'_> {
    fn premises(&mut self, frame: usize, term: TermId) -> Vec<TermId> {
        let kind = self.program.kind(term);
        let Formula::Branches(condition, _) = self.frames[frame].solution.rule(self.rules, term).conclusion() else {
            return kind.children();
        };
        let (tests, branches) = kind.tests_and_branches();
        match (condition, sides_of_test(&self.program, tests[0])) {
            (SideCondition::AtLimit, _) => branches,
            (SideCondition::AcrossTest, Some(sides)) => [&sides[..], &branches].concat(),
            _ => [tests, branches].concat(),
        }
    }

    fn is_refined(&mut self, frame: usize, term: TermId) -> bool {
        let found = self.rules.is_extended.then(|| self.frames[frame].solution.refinements(self.rules, term));
        self.refined.extend(found.filter(|(_, refinements)| !refinements.is_empty()).map(|it| ((frame, term), it)));
        self.refined.contains_key(&(frame, term))
    }

    fn describe(&mut self, (frame, at): Node) -> Step {
        let program = self.program.clone();
        let (term, recursive) = match at {
            At::Term(term) => (term, None),
            At::Refined(term) => return self.describe_refinements(frame, term),
            At::Recursion(def) => (program.def(def).root, Some(&program.def(def).name)),
            At::Call(_) | At::Fresh(_) => unreachable!("monotonicity applies nothing to fresh variables"),
        };
        let mut step = self.judgment(frame, term, self.plain_table(frame, term));
        if let Some(name) = recursive {
            let sentence = format!(
                "The type assumed for the recursive uses of `{name}` is the type derived for it, so it stands."
            );
            return make!(Step { rule: Rule::Fix.name().to_owned(), term: name.clone(), sentence, ..step });
        }
        let rule = self.frames[frame].solution.rule(self.rules, term);
        (step.rule, step.extension) = (rule.name().to_owned(), rule.is_extension());
        if let Formula::Branches(..) = rule.conclusion() {
            self.describe_branching(frame, term, &mut step);
        } else {
            let inference = Inference::at(&program, term);
            (step.sentence, step.lookups) =
                (self.sentence(frame, term, &inference), self.lookups(frame, term, &inference));
        }
        step
    }
}

impl Deriver<'_> {
    fn table(&self, frame: usize, term: TermId) -> &Table {
        self.frames[frame].solution.table(term)
    }

    /// What the term's own rule concludes, before any of Warren's improves on it.
    fn plain_table(&self, frame: usize, term: TermId) -> &Table {
        self.refined.get(&(frame, term)).map_or_else(|| self.table(frame, term), |(plain, _)| plain)
    }

    fn describe_refinements(&self, frame: usize, term: TermId) -> Step {
        let mut refinements: Vec<&Refinement> = self.refined[&(frame, term)].1.iter().collect();
        refinements.arrange_by_key(|refinement| self.name(refinement.var) != self.asked);
        let both_ways = refinements.get(1).is_some_and(|second| second.var == refinements[0].var);
        let sentence = extensions::moves(&self.program, refinements[0], both_ways);
        let rule = Rule::justified_by(&refinements[0].justification).name().to_owned();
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
        make!(Step { behaviour: format!("{ty}, {table}"), ..step_about(program, term, assumption) })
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

    /// The cells of ⊗ or ⊔ that the rule's formula used.
    fn lookups(&self, frame: usize, term: TermId, inference: &Inference) -> Vec<Lookup> {
        let Formula::Join(premises) = inference.rule.conclusion() else { return Vec::new() };
        let solution = &self.frames[frame].solution;
        let operands = |premise: &Premise| premise.among(&inference.operands).iter().copied();
        let joined: Vec<TermId> = premises.iter().filter(|it| it.factor.is_none()).flat_map(operands).collect();
        let product = match premises.iter().find_map(|premise| Some((premise, premise.factor?))) {
            Some((premise, _)) if premise.operand == Operand::Each => return Vec::new(),
            Some((premise, factor)) => {
                Some((premise.among(&inference.operands)[0], solution.factor(inference, factor)))
            }
            None if matches!(premises, [only] if only.operand != Operand::Each) => return Vec::new(),
            None => None,
        };
        let lookup = |var: VarId| {
            let token = |term| solution.table(term).get(var);
            let others = || joined.iter().copied().map(token);
            let (operation, cell, left) = match product {
                None => (Operation::Join, last_join(others()), show_operands(others(), "⊔")),
                Some((multiplied, factor)) => {
                    let mut left = format!("{} ⊗ {factor}", token(multiplied));
                    if others().any(|it| it != Token::Zero) {
                        left = format!("({left}) ⊔ {}", show_operands(others(), "⊔"));
                    }
                    (Operation::Times, (token(multiplied), factor), left)
                }
            };
            let result = self.plain_table(frame, term).get(var);
            Lookup::new(operation.name(), cell, self.name(var).to_owned(), format!("{left} = {result}"))
        };
        let vars = self.discussed(frame, &inference.operands).into_iter();
        vars.filter(|&var| inference.variable != Some(var)).map(lookup).collect()
    }
}
