//! A spec's text, taken through every stage.

mod analysed;
mod explain;
mod hover;
mod runs;
mod solving;
mod views;
mod warning;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use warren_fixpoint::Listener;
use warren_lattice::{Token, Universes};
use warren_spec::declarations::Declarations;
use warren_spec::exact::{Budget, Decider, Findings, Goal, Method, Strategy};
use warren_spec::program::{DefId, Program};
use warren_spec::report::{self, Assertion, Effect, Knowledge, ParamTokens, Report};
use warren_spec::syntax::claim::Claim;
use warren_spec::{admission, syntax};
use warren_text::Diagnostic;
use warren_text::decode::check_size;
use warren_text::diagnostic::locate;

pub(crate) use self::analysed::Analysed;
pub use self::hover::Hover;
pub use self::warning::Warning;
use crate::blocks::{self, Blocks};
use crate::{EvalError, query};
use warren_spec::checkers::Checkers;

/// A spec that has been parsed, typed and put through the rules. Whatever is broken in it is left out.
pub struct Spec {
    program: Rc<Program>,
    declarations: Declarations,
    analysed: Rc<Analysed>,
    blocks: Blocks,
    assertions: Vec<Assertion>,
    diagnostics: Vec<Diagnostic>,
    program_diagnostics: Vec<Diagnostic>,
    program_warnings: Vec<Warning>,
    uses_program: bool,
    listener: Option<Listener>,
    checkers: Checkers,
    tokens: Vec<Vec<ParamTokens>>,
    effects: Vec<Vec<Effect>>,
    findings: RefCell<Vec<Findings>>,
    is_decided: Cell<bool>,
}

/// How far [`Spec::decide`] has come.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// The definition it is about to decide.
    pub function: String,
    /// How many it has been through.
    pub done: usize,
    /// How many there are to go through.
    pub total: usize,
    /// What the SAT solver is about to be asked of it, such as "monotone in `x`". `None` as a definition begins.
    pub question: Option<String>,
}

impl Spec {
    /// The WHILE program that a spec has unless it is given another: a factorial.
    pub const SAMPLE_PROGRAM: &str = "y := x;\nz := 1;\nwhile y > 1 do (\n  z := z * y;\n  y := y - 1\n);\ny := 0\n";

    /// Reads a spec. Its errors are in its [`Report`].
    pub fn new(source: &str) -> Spec {
        Spec::over(source, Rc::default())
    }

    /// Reads a spec, with the WHILE program that its analyses run on and that lattices such as `powerset variables`
    /// are drawn from. If the program has an error, no analysis runs, and those lattices are the sample's.
    pub fn with_program(source: &str, program: &str) -> Spec {
        if program == Spec::SAMPLE_PROGRAM {
            return Spec::new(source);
        }
        let (analysed, program_diagnostics, program_warnings) = Analysed::read(program);
        Spec { program_diagnostics, program_warnings, ..Spec::over(source, Rc::new(analysed)) }
    }

    fn over(source: &str, analysed: Rc<Analysed>) -> Spec {
        let drawn_from: Rc<dyn Universes> = analysed.clone();
        let mut problems = Vec::new();
        let source = check_size(source.len()).map_err(|too_large| problems.push(too_large)).map_or("", |()| source);
        let ast = syntax::parse(source, None, &*drawn_from, &mut problems);
        let mut declarations = Declarations::new(&ast.lattices, &drawn_from, &mut problems);
        let headings = blocks::headings(&ast, &mut declarations, &mut problems);
        let program = admission::admit(source, &ast, &mut declarations, &mut problems);
        let blocks = Blocks::new(&ast, &headings, &program, &analysed, &mut problems);
        let assertions = report::resolve_assertions(&ast, &program, &mut problems);
        let checkers = Checkers::new(&program);
        let tokens = checkers.tokens();
        let effects = program.def_ids().map(|def| report::effects(&mut checkers.paper.borrow_mut(), def)).collect();
        let findings = RefCell::new(pending(&program));
        let diagnostics = locate(source, problems);
        Spec {
            program,
            declarations,
            analysed,
            blocks,
            assertions,
            diagnostics,
            program_diagnostics: Vec::new(),
            program_warnings: Vec::new(),
            uses_program: ast.uses_program,
            listener: None,
            checkers,
            tokens,
            effects,
            findings,
            is_decided: Cell::new(false),
        }
    }

    /// Every verdict. Unless [`Self::decide`] has been called, it is called now, which can take seconds.
    pub fn report(&self) -> Report {
        self.decide_once();
        self.report_so_far()
    }

    /// What the rules alone say, at once: every `actual` is `None`.
    pub fn rule_report(&self) -> Report {
        self.report_from(&pending(&self.program))
    }

    /// The verdicts with whatever has been decided, at once. It may be called from `progress`.
    pub fn report_so_far(&self) -> Report {
        self.report_from(&self.findings.borrow())
    }

    fn report_from(&self, findings: &[Findings]) -> Report {
        let knowledge = self.knowledge(findings);
        let judge = |claim, subject: &str| self.judge(&knowledge, claim, subject);
        let mut report = knowledge.report(&self.declarations, &self.assertions, &judge, &self.diagnostics);
        report.uses_program = self.uses_program;
        report
    }

    /// Decides the `actual` tokens. Called again with a larger budget, it tries those that ran out of it.
    pub fn decide(&self, budget: Budget, progress: impl FnMut(Progress)) {
        self.decide_by(Strategy::default(), budget, progress);
    }

    /// [`Self::decide`], by the given means.
    pub fn decide_by(&self, strategy: Strategy, budget: Budget, progress: impl FnMut(Progress)) {
        self.is_decided.set(true);
        let is_open = |def: &DefId| self.findings.borrow()[def.index()].method.wants_budget();
        self.decide_among(&self.program.named_defs().filter(is_open).collect::<Vec<_>>(), strategy, budget, progress);
    }

    fn decide_among(&self, open: &[DefId], strategy: Strategy, budget: Budget, mut progress: impl FnMut(Progress)) {
        let mut decider = Decider::new(self.program.clone(), budget, strategy);
        for (done, &def) in open.iter().enumerate() {
            let (name, params) = (&self.program.def(def).name, &self.program.def(def).params);
            let mut announce = |goal: Option<Goal>| {
                let question = goal.map(|Goal { param, property, way }| {
                    format!("{} in `{}`", Claim { property, token: Token::going(way) }.word(), params[param].name)
                });
                progress(Progress { function: name.clone(), done, total: open.len(), question });
            };
            announce(None);
            let proved = |param: usize, property| {
                self.tokens[def.index()][param].get(property).map_or(Token::Top, |it| it.extended)
            };
            let findings = decider.decide(def, &proved, &mut |goal| announce(Some(goal)));
            self.findings.borrow_mut()[def.index()] = findings;
        }
    }

    /// The value of an expression over the spec's lattices and definitions, in the language's syntax.
    pub fn eval(&self, expression: &str) -> Result<String, EvalError> {
        query::evaluate(&self.program.source, &self.declarations.drawn_from, expression)
    }

    /// The errors and warnings, which every report repeats.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The errors in the WHILE program. Their places are within it.
    pub fn program_diagnostics(&self) -> &[Diagnostic] {
        &self.program_diagnostics
    }

    /// Where the WHILE program may not be read as it was meant. They do not keep an analysis from running.
    pub fn program_warnings(&self) -> &[Warning] {
        &self.program_warnings
    }

    fn decide_once(&self) {
        if !self.is_decided.get() {
            self.decide(Budget::default(), drop);
        }
    }

    fn knowledge<'a>(&'a self, findings: &'a [Findings]) -> Knowledge<'a> {
        let Spec { program, tokens, effects, blocks, .. } = self;
        Knowledge { program, tokens, effects, findings, transfers: &blocks.transfers }
    }
}

fn pending(program: &Program) -> Vec<Findings> {
    program.def_ids().map(|def| Findings::open(program, def, Method::Pending)).collect()
}
