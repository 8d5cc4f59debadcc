//! Murawski and Yi's algorithm: extract, unify, iterate.

use warren_lattice::Token;

use super::{Algorithm, Equation, Line, Phase, rounds, subscripted};
use crate::derivation::show_table;
use crate::program::{DefId, Program, TermId, TermKind};
use crate::rules::Rules;
use crate::rules::monotonicity::{
    ARGUMENT, Formula, Inference, Latents, Names, Rule, Solution, Source, Table, assuming,
};

/// Names for the unknowns: `β` for a term's table, `m` for the token on an arrow.
struct Naming<'a> {
    program: &'a Program,
    latents: &'a Latents,
    def: DefId,
    /// Whether unified arrows share a name.
    unified: bool,
}

pub(super) fn run(rules: &mut Rules, def: DefId, param: usize) -> Option<Algorithm> {
    let program = rules.program.clone();
    let solution: Solution = rules.solve(&assuming(&program, def, Token::Top))?;
    let terms: Vec<(TermId, Rule)> =
        program.group_terms(def).map(TermId::new).map(|term| (term, solution.rule(rules, term))).collect();
    let latents = &solution.unknowns.latents;
    let (written, unified) = (
        Naming { program: &program, latents, def, unified: false },
        Naming { program: &program, latents, def, unified: true },
    );
    let (constraints, type_lines) = written.constraints(&terms, &solution);
    let of_latent = |latent: usize| {
        let bounds: Vec<(String, TermId)> =
            latents.sources[latent].iter().filter_map(|&it| unified.bound(it, &solution)).collect();
        let right = if bounds.is_empty() {
            "0".to_owned()
        } else {
            bounds.iter().map(|(text, _)| text.as_str()).collect::<Vec<_>>().join(" ⊔ ")
        };
        let span = bounds.first().map_or(program.def(def).span, |&(_, term)| program.term(term).span);
        Equation { unknown: unified.latent(latent), right, span }
    };
    let of_term = |&(term, rule): &(TermId, _)| Equation {
        unknown: unified.table(term),
        right: unified.right_side(term, rule),
        span: program.term(term).span,
    };
    let equations: Vec<Equation> = (0..latents.count()).map(of_latent).chain(terms.iter().map(of_term)).collect();
    let show = |(unknown, table): (usize, &Table)| match unknown < latents.count() {
        true => table.get(ARGUMENT).to_string(),
        false => show_table(table.entries().map(|(var, token)| (program.var(var).name.as_str(), token))),
    };
    let values = solution.rounds(rules)?;
    let asked = latents.of_term(program.def(def).root)[program.place_of(def, param)];
    let conclusion = format!(
        "`{}` is the token on the arrow of `{}`, and it is {}.",
        unified.latent(asked),
        program.def(def).params[param].name,
        values.last()?[asked].get(ARGUMENT)
    );
    Some(Algorithm {
        constraints: Phase {
            title: "Constraints".to_owned(),
            sentence: "Each term gets an unknown table β, and each arrow in a type an unknown token m.".to_owned(),
            lines: constraints,
        },
        simplification: written.unification(&type_lines),
        rounds: rounds(
            &equations,
            "0, or at the empty table",
            values.iter().map(|round| round.iter().enumerate().map(show).collect()).collect(),
        ),
        equations,
        conclusion,
    })
}

impl Naming<'_> {
    /// Also gives the line of each type equation.
    fn constraints(&self, terms: &[(TermId, Rule)], solution: &Solution) -> (Vec<Line>, Vec<usize>) {
        let program = self.program;
        let (mut lines, mut type_lines) = (Vec::new(), vec![0; self.latents.equations.len()]);
        for &(term, rule) in terms {
            let text = program.show(term);
            let line = |text, sentence| Line {
                rule: rule.name().to_owned(),
                text,
                from: Vec::new(),
                span: program.term(term).span,
                sentence,
            };
            let own = self.table(term);
            lines.push(line(
                format!("{own} ⊇ {}", self.right_side(term, rule)),
                format!("`{own}` is the table of `{text}`."),
            ));
            for &(place, source) in &self.latents.bounds {
                if let Some((bound, _)) = self.bound(source, solution).filter(|&(_, of)| of == term) {
                    let sentence = match source {
                        Source::Body(_) => {
                            "The token on the arrow is at least the body's token for the parameter.".to_owned()
                        }
                        Source::Use(..) => {
                            format!("The token on this arrow of `{text}` is known from its own solution.")
                        }
                        Source::Given(_) => "Nothing is assumed of a function that the caller gives.".to_owned(),
                    };
                    lines.push(line(format!("{} ⊇ {bound}", self.place(place)), sentence));
                }
            }
            for (index, equation) in self.latents.equations.iter().enumerate().filter(|(_, it)| it.term == term) {
                let [left, right] = equation.sides.clone().map(|mut places| {
                    program.types.render(equation.ty, &mut |it| program.lattices.name(it), &mut || {
                        format!("→{}", places.next().map(|it| self.place(it)).unwrap_or_default())
                    })
                });
                type_lines[index] = lines.len();
                lines.push(line(
                    format!("{left} ≐ {right}"),
                    format!("These two types in `{text}` must be the same, tokens and all."),
                ));
            }
        }
        (lines, type_lines)
    }

    fn unification(&self, type_lines: &[usize]) -> Phase {
        let mut lines = Vec::new();
        for (equation, &from) in self.latents.equations.iter().zip(type_lines) {
            for (a, b) in equation.sides[0]
                .clone()
                .zip(equation.sides[1].clone())
                .filter(|&(a, b)| self.place(a) != self.place(b))
            {
                let (kept, a, b) = (self.latent(self.latents.class_of(a)), self.place(a), self.place(b));
                let sentence = format!(
                    "`{a}` and `{b}` are on the same arrow, so they are one unknown, called `{kept}` from here on."
                );
                lines.push(Line {
                    rule: "UNIFY".to_owned(),
                    text: format!("{a} = {b}"),
                    from: vec![from],
                    span: self.program.term(equation.term).span,
                    sentence,
                });
            }
        }
        let sentence = if lines.is_empty() {
            "No two function types have to agree, so there is nothing to unify."
        } else {
            "Unifying the types makes the tokens on matching arrows equal."
        };
        Phase { title: "Unification".to_owned(), sentence: sentence.to_owned(), lines }
    }

    /// The rule's formula, over the unknowns of this term.
    fn right_side(&self, term: TermId, rule: Rule) -> String {
        let (inference, formula) = (Inference::at(self.program, term), rule.conclusion());
        let operands = match formula {
            Formula::Branches(..) => self.program.kind(term).children(),
            _ => inference.operands.to_vec(),
        };
        let first_arrow = operands.first().and_then(|&first| self.latents.places_of(first).next());
        formula.show(&Names {
            operands: &operands.iter().map(|&it| self.table(it)).collect::<Vec<_>>(),
            variable: inference.variable.map_or("", |var| &self.program.var(var).name),
            latent: &first_arrow.map(|place| self.place(place)).unwrap_or_default(),
        })
    }

    /// A lower bound on a latent token and the term it comes from, unless it says nothing.
    fn bound(&self, source: Source, solution: &Solution) -> Option<(String, TermId)> {
        let program = self.program;
        match source {
            Source::Body(lambda) => {
                let TermKind::Lambda(var, body) = *program.kind(lambda) else { return None };
                Some((format!("{}({})", self.table(body), program.var(var).name), lambda))
            }
            Source::Use(term, arrow) => Some((format!("arrow {} of {}", arrow + 1, program.show(term)), term)),
            Source::Given(arrow) => {
                let given = solution.unknowns.instance.given[arrow];
                (given != Token::Zero).then(|| (given.to_string(), program.def(self.def).root))
            }
        }
    }

    fn table(&self, term: TermId) -> String {
        subscripted('β', term.index() + 1 - self.program.group_terms(self.def).start)
    }

    fn place(&self, place: usize) -> String {
        if self.unified {
            self.latent(self.latents.class_of(place))
        } else {
            subscripted('m', self.latents.original(place) + 1)
        }
    }

    /// A latent token is named after the first arrow that carries it.
    fn latent(&self, latent: usize) -> String {
        subscripted('m', (0..).take_while(|&place| self.latents.class_of(place) != latent).count() + 1)
    }
}
