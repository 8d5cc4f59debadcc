//! What to say of the text under the pointer.

use serde::{Deserialize, Serialize};
use warren_lattice::{Property, Token};
use warren_spec::declarations::Meaning;
use warren_spec::derivation::show_table;
use warren_spec::program::{DefId, TermId, TermKind, VarId};
use warren_spec::report;
use warren_spec::rules::monotonicity::{Solution, assuming};
use warren_text::Span;

use super::Spec;

/// A name or term, with its type and its tokens.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hover {
    /// The text it is about.
    pub span: Span,
    /// Code: `x : Sign`.
    pub title: String,
    /// Sentences. Code stands between backticks.
    pub lines: Vec<String>,
}

impl Spec {
    /// The innermost name or term at a byte of the source, with what has been decided so far.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        const MAX_PARAMS: usize = 6;
        let program = &*self.program;
        let holds = |span: Span| span.range().contains(&offset);
        let of_def = |def: DefId, span| {
            let lines = (0..program.def(def).params.len().min(MAX_PARAMS))
                .flat_map(|param| self.verdict_lines(def, param))
                .collect();
            Hover {
                span,
                title: format!(
                    "{} : {}",
                    program.def(def).name,
                    program.show_type(program.term(program.def(def).root).ty)
                ),
                lines,
            }
        };
        if let Some((name, declared)) = self.declarations.by_name.iter().find(|(_, it)| holds(it.span)) {
            let Meaning::Lattice(id) = declared.meaning else { return None };
            let lines = vec![report::lattice(&program.lattices, id, name, declared.span).summary + "."];
            return Some(Hover { span: declared.span, title: format!("lattice {name}"), lines });
        }
        if let Some(def) = program.named_defs().find(|&def| holds(program.def(def).span)) {
            return Some(of_def(def, program.def(def).span));
        }
        let terms = || (0..program.terms.len()).map(TermId::new);
        if let Some(var) = terms()
            .filter_map(|term| program.kind(term).binds())
            .find(|&var| holds(program.var(var).span) && !program.is_implicit(var))
        {
            return Some(self.of_variable(var, program.var(var).span));
        }
        // Of the terms that a conversion adds at one place, the first is the one that is written.
        let is_written = |&it: &TermId| program.as_var(it).is_none_or(|var| !program.is_implicit(var));
        let term = terms()
            .filter(|&it| holds(program.term(it).span))
            .filter(is_written)
            .min_by_key(|&it| program.term(it).span.range().len())?;
        let span = program.term(term).span;
        match *program.kind(term) {
            TermKind::Def(def) => Some(of_def(def, span)),
            TermKind::Var(var) => Some(self.of_variable(var, span)),
            // The brackets and types in a definition's heading are no term.
            TermKind::Lambda(..) if span.start == program.def(program.owner(term)).span.start => None,
            // Nor is the `if` that an asserted test is wrapped in.
            TermKind::Const(_) | TermKind::If { .. }
                if span == program.term(program.def(program.owner(term)).root).span
                    && program.def(program.owner(term)).name.is_empty() =>
            {
                None
            }
            _ => Some(Hover {
                span,
                title: format!("{} : {}", program.show(term), program.show_type(program.term(term).ty)),
                lines: self.table_line(term).into_iter().collect(),
            }),
        }
    }

    fn of_variable(&self, var: VarId, span: Span) -> Hover {
        let (program, def) = (&*self.program, self.program.owner(self.program.var(var).binder));
        let param = program.written_params(def).position(|it| it == var);
        let lines = match *program.kind(program.var(var).binder) {
            TermKind::Let { value, .. } => self.table_line(value).into_iter().collect(),
            _ => param.map(|param| self.verdict_lines(def, param)).unwrap_or_default(),
        };
        Hover { span, title: format!("{} : {}", program.var(var).name, program.show_type(program.var(var).ty)), lines }
    }

    fn verdict_lines(&self, def: DefId, param: usize) -> Vec<String> {
        let findings = self.findings.borrow();
        let line = |property| {
            let evidence = self.knowledge(&findings).evidence(def, param, property)?;
            let (tokens, name) = (evidence.tokens, &self.program.def(def).params[param].name);
            let actual = evidence.actual().map_or("undecided".to_owned(), |it| format!("`{it}`"));
            Some(format!(
                "In `{name}`: {} (paper `{}`, extended `{}`, actual {actual}).",
                evidence.headline(),
                tokens.paper,
                tokens.extended
            ))
        };
        [Property::Monotonicity, Property::Extensionality].into_iter().filter_map(line).collect()
    }

    fn table_line(&self, term: TermId) -> Option<String> {
        let program = &*self.program;
        let solution: Solution =
            self.checkers.paper.borrow_mut().solve(&assuming(program, program.owner(term), Token::Top))?;
        Some(match solution.table(term) {
            table if table.is_empty() => "It does not move with any variable.".to_owned(),
            table => format!(
                "By the paper's rules it moves as `{}`.",
                show_table(table.entries().map(|(var, token)| (program.var(var).name.as_str(), token)))
            ),
        })
    }
}
