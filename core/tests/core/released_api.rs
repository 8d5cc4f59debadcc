//! The public API as it was released. If this file stops compiling, so do users' programs: add to it, and never edit it.
//!
//! The compiler makes every check here, and nothing is run.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use serde::Serialize;
use serde::de::DeserializeOwned;
use warren_core::*;

trait Data: Debug + Send + Sync + Serialize + DeserializeOwned {}
impl<T: Debug + Send + Sync + Serialize + DeserializeOwned> Data for T {}

fn any<T>() -> T {
    unreachable!()
}

macro_rules! implements {
    ($type:ty: $($bound:path),*) => {
        const _: fn() = || {
            fn check<T: $($bound +)*>() {}
            check::<$type>()
        };
    };
}

macro_rules! fields {
    ($type:path { $($field:tt: $of:ty),* }) => {
        const _: fn($type) = |it| { $(let _: &$of = &it.$field;)* };
    };
}

/// A struct that users can build, so that it cannot gain a field.
macro_rules! all_fields {
    ($type:path { $($field:tt: $of:ty),* }) => {
        #[allow(clippy::init_numbered_fields)]
        const _: fn() -> $type = || {
            type Struct = $type;
            Struct { $($field: any::<$of>()),* }
        };
    };
}

macro_rules! variants {
    ($type:ty: $($variant:ident $({ $($field:tt: $of:ty),* })?),*) => {
        const _: fn() = || {
            type Enum = $type;
            $(let _ = Enum::$variant { $($($field: any::<$of>()),*)? };)*
        };
    };
}

/// An enum that users can match in full, so that it cannot gain a variant.
macro_rules! all_variants {
    ($type:ty: $($variant:ident $({ $($field:tt: $of:ty),* })?),*) => {
        variants!($type: $($variant $({ $($field: $of),* })?),*);
        const _: fn($type) = |it| {
            type Enum = $type;
            match it { $(Enum::$variant { .. } => ()),* }
        };
    };
}

implements!(Budget: Copy, Data, Default, Ord);
all_fields!(Budget { 0: u32 });
implements!(Diagnostic: Clone, Data, Eq);
fields!(Diagnostic { severity: Severity, message: String, hint: String, line: usize, column: usize, span: Span });
implements!(EvalError: Clone, Debug, Display, Eq, Error, Send, Sync);
variants!(EvalError: Invalid { 0: Vec<Diagnostic> }, NeverReturns, OutOfSteps, Rounded { 0: String }, RoundedForEver);
implements!(Hover: Clone, Data, PartialEq);
fields!(Hover { span: Span, title: String, lines: Vec<String> });
implements!(Progress: Clone, Data, Eq);
fields!(Progress { function: String, done: usize, total: usize, question: Option<String> });
implements!(Property: Copy, Data, Eq, Hash);
all_variants!(Property: Monotonicity, Extensionality);
implements!(Question: Clone, Data, Eq);
all_fields!(Question { function: String, param: String, property: Property });
implements!(Report: Clone, Data, PartialEq);
fields!(Report { format: u32, diagnostics: Vec<Diagnostic>, lattices: Vec<report::LatticeReport>,
    broken_orders: Vec<String>, functions: Vec<report::FunctionReport>, assertions: Vec<report::AssertionReport>,
    uses_program: bool });
implements!(Severity: Copy, Data, Eq);
all_variants!(Severity: Error, Warning);
implements!(Span: Copy, Data, Default, Eq, Hash);
all_fields!(Span { start: u32, end: u32 });
implements!(Strategy: Copy, Debug, Default, Eq, Send, Sync);
variants!(Strategy: Quickest, SatAlone);
implements!(Token: Copy, Data, Display, Eq, Hash);
all_variants!(Token: Bot, Zero, Plus, Minus, Top);
implements!(algorithm::Algorithm: Clone, Data, PartialEq);
fields!(algorithm::Algorithm { constraints: algorithm::Phase, simplification: algorithm::Phase,
    equations: Vec<algorithm::Equation>, rounds: Vec<algorithm::Round>, conclusion: String });
implements!(algorithm::Equation: Clone, Data, PartialEq);
fields!(algorithm::Equation { unknown: String, right: String, span: Span });
implements!(algorithm::Line: Clone, Data, PartialEq);
fields!(algorithm::Line { rule: String, text: String, from: Vec<usize>, span: Span, sentence: String });
implements!(algorithm::Phase: Clone, Data, PartialEq);
fields!(algorithm::Phase { title: String, sentence: String, lines: Vec<algorithm::Line> });
implements!(algorithm::Round: Clone, Data, PartialEq);
fields!(algorithm::Round { values: Vec<String>, changed: Vec<usize>, sentence: String });
implements!(analysis::Label: Clone, Data, PartialEq);
fields!(analysis::Label { label: u32, entry: String, exit: String, mop: Option<analysis::Paths> });
implements!(analysis::Paths: Clone, Data, PartialEq);
fields!(analysis::Paths { entry: String, exit: String });
implements!(analysis::Solution: Clone, Data, PartialEq);
fields!(analysis::Solution { format: u32, labels: Vec<analysis::Label>, ending: run::Ending, certified: bool,
    checks: Vec<run::Check>, summary: Vec<String> });
implements!(derivation::Bar: Copy, Debug, PartialEq, Send, Sync);
fields!(derivation::Bar { row: usize, left: f32, width: f32 });
implements!(derivation::Blame: Clone, Data, PartialEq);
fields!(derivation::Blame { step: Option<usize>, function: String, span: Span, sentence: String });
implements!(derivation::Card: Clone, Data, PartialEq);
fields!(derivation::Card { rule: String, origin: String, premises: Vec<String>, conclusion: String, sentence: String,
    tables: Vec<derivation::TokenTable>, repairs: Vec<String> });
implements!(derivation::Compared: Clone, Data, PartialEq);
fields!(derivation::Compared { value: String, origin: String });
implements!(derivation::Comparison: Clone, Data, PartialEq);
fields!(derivation::Comparison { below: derivation::Compared, above: derivation::Compared, holds: bool });
implements!(derivation::Condition: Clone, Data, PartialEq);
fields!(derivation::Condition { text: String, holds: bool, comparisons: Vec<derivation::Comparison>, omitted: usize });
implements!(derivation::Derivation: Clone, Data, PartialEq);
fields!(derivation::Derivation { steps: Vec<derivation::Step>, note: Option<String>, blames: Vec<derivation::Blame> });
implements!(derivation::Layout: Clone, Debug, PartialEq, Send, Sync);
fields!(derivation::Layout { bars: Vec<derivation::Bar>, width: f32, rows: usize });
implements!(derivation::Lookup: Clone, Data, PartialEq);
fields!(derivation::Lookup { table: String, cell: (Token, Token), variable: String, text: String });
implements!(derivation::RuleSet: Copy, Data, Default, Eq);
all_variants!(derivation::RuleSet: Paper, Extended);
implements!(derivation::Step: Clone, Data, PartialEq);
fields!(derivation::Step { rule: String, extension: bool, premises: Vec<usize>, context: Vec<String>, term: String,
    behaviour: String, span: Span, sentence: String, lookups: Vec<derivation::Lookup>,
    conditions: Vec<derivation::Condition>, loses: bool });
implements!(derivation::TokenTable: Clone, Data, PartialEq);
fields!(derivation::TokenTable { name: String, caption: String, rows: Vec<Token>, columns: Vec<Token>,
    cells: Vec<Vec<String>> });
implements!(diagram::Arrow: Clone, Data, PartialEq);
fields!(diagram::Arrow {
    kind: diagram::ArrowKind,
    from: usize,
    to: usize,
    path: String,
    label: String,
    label_at: (f32, f32)
});
implements!(diagram::ArrowKind: Copy, Data, Eq);
variants!(diagram::ArrowKind: Maps, Holds, Fails, Flows);
implements!(diagram::Diagram: Clone, Data, PartialEq);
fields!(diagram::Diagram { panels: Vec<diagram::Panel>, notes: Vec<String> });
implements!(diagram::Edge: Clone, Data, PartialEq);
fields!(diagram::Edge { lower: usize, upper: usize, path: String, skips: bool });
implements!(diagram::Mark: Clone, Data, PartialEq);
fields!(diagram::Mark { role: diagram::Role, text: String });
implements!(diagram::Node: Clone, Data, PartialEq);
fields!(diagram::Node { label: String, value: String, x: f32, y: f32, width: f32, marks: Vec<diagram::Mark> });
implements!(diagram::Pair: Clone, Data, PartialEq);
fields!(diagram::Pair { joins: Vec<usize>, meets: Vec<usize>, up_sets: [Vec<usize>; 2], down_sets: [Vec<usize>; 2],
    sentences: Vec<String> });
implements!(diagram::Panel: Clone, Data, PartialEq);
fields!(diagram::Panel { title: String, is_whole: bool, width: f32, height: f32, nodes: Vec<diagram::Node>,
    edges: Vec<diagram::Edge>, arrows: Vec<diagram::Arrow> });
implements!(diagram::Role: Copy, Data, Eq);
variants!(diagram::Role: Input, Result, Offender, Bound, Irreducible);
implements!(editor::Class: Copy, Data, Eq);
variants!(editor::Class: Comment, Keyword, Operator, Lattice, Definition, Constant, Variable);
implements!(editor::Completion: Clone, Data, PartialEq);
fields!(editor::Completion { text: String, class: editor::Class, detail: String });
implements!(editor::Completions: Clone, Data, PartialEq);
fields!(editor::Completions { span: Span, items: Vec<editor::Completion> });
implements!(editor::OrderChange: Clone, Data, Eq);
variants!(editor::OrderChange: AddElement { 0: String }, RemoveElement { 0: String }, AddEdge { 0: String, 1: String },
    RemoveEdge { 0: String, 1: String });
implements!(explain::Change: Clone, Data, PartialEq);
fields!(explain::Change { call: String, before: String, after: String });
implements!(explain::Edit: Clone, Data, PartialEq);
fields!(explain::Edit { span: Span, text: String });
implements!(explain::EvaluationRow: Clone, Data, PartialEq);
fields!(explain::EvaluationRow { term: String, span: Span, cells: Vec<String>, parts: bool });
implements!(explain::Evaluations: Clone, Data, PartialEq);
fields!(explain::Evaluations { calls: Vec<String>, rows: Vec<explain::EvaluationRow>, omitted: usize, sentence: String
});
implements!(explain::Explanation: Clone, Data, PartialEq);
fields!(explain::Explanation { reason: String, evaluations: Option<explain::Evaluations>, fixes: Vec<explain::Fix> });
implements!(explain::Fix: Clone, Data, PartialEq);
fields!(explain::Fix { title: String, sentence: String, edits: Vec<explain::Edit>, changes: Vec<explain::Change> });
implements!(explain::FunctionTable: Clone, Data, PartialEq);
fields!(explain::FunctionTable { param: String, rows: Vec<String>, columns: Vec<String>,
    cells: Vec<Vec<explain::TableCell>>, notes: Vec<String> });
implements!(explain::TableCell: Clone, Data, PartialEq);
fields!(explain::TableCell { text: String, fault: Option<String> });
implements!(lazy::Findings: Clone, Data, PartialEq);
fields!(lazy::Findings { format: u32, functions: Vec<lazy::FunctionFindings> });
implements!(lazy::FunctionFindings: Clone, Data, PartialEq);
fields!(lazy::FunctionFindings { name: String, type_: String, properties: lazy::Properties, exact: bool, decided: bool,
    at_most: Option<lazy::Properties>, formula: Option<String>, table: Vec<lazy::TableRow>, evaluations: u64,
    sentence: String });
implements!(lazy::Lazy: Send, Sync);
implements!(lazy::Properties: Clone, Data, Default, PartialEq);
fields!(lazy::Properties { strict: Vec<String>, jointly: Vec<Vec<String>>, spine: Vec<String>, elements: Vec<String>,
    constant: Vec<String>, head_strict: Vec<String> });
implements!(lazy::TableRow: Clone, Data, PartialEq);
fields!(lazy::TableRow { arguments: Vec<String>, result: String, at_least: Option<String> });
implements!(lesson::Lesson: Clone, Data, PartialEq);
fields!(lesson::Lesson { title: String, text: Vec<String>, task: Vec<String>, hint: Vec<String>, opening: String,
    solved: Option<String>, program: Option<String>, lazy: Option<String>, run: Option<run::Request> });
fields!(lesson::Lesson { panes: Option<Vec<String>> });
implements!(lesson::Marking: Clone, Data, PartialEq);
fields!(lesson::Marking { passed: bool, sentence: String, checks: Vec<report::AssertionReport> });
implements!(link::AsText: Copy, Data, Default, Eq);
all_fields!(link::AsText { derivation: bool, diagram: bool });
implements!(link::Lens: Copy, Data, Default, Eq);
all_variants!(link::Lens: Order, Arrows, Table, Obstruction, Editing);
implements!(link::LinkError: Copy, Debug, Display, Eq, Error, Send, Sync);
variants!(link::LinkError: NotALink, Newer, Damaged, TooLarge);
implements!(link::Shared: Clone, Data, Default, Eq);
fields!(link::Shared { spec: String, question: Option<Question>, step: Option<usize>, lattice: Option<String>,
    rules: derivation::RuleSet, view: link::View, lesson: Option<String>, lens: link::Lens, as_text: link::AsText,
    program: Option<String>, run: Option<run::Request>, lazy: Option<String> });
implements!(link::View: Copy, Data, Default, Eq);
all_variants!(link::View: Derivation, Algorithm);
implements!(report::Answer: Clone, Data, PartialEq);
fields!(report::Answer { paper: Token, extended: Token, actual: Option<Token>, status: report::Status, headline: String,
    sentence: String, wants_budget: bool });
implements!(report::AssertionReport: Clone, Data, PartialEq);
fields!(report::AssertionReport { text: String, holds: Option<bool>, sentence: String, line: usize, span: Span });
implements!(report::Effect: Clone, Data, PartialEq);
fields!(report::Effect { property: Property, type_: String, sentence: String });
implements!(report::Extensionality: Clone, Data, PartialEq);
fields!(report::Extensionality { answer: report::Answer, not_extensional: Option<report::Inputs>,
    not_reductive: Option<report::Inputs> });
implements!(report::Fixed: Clone, Data, PartialEq);
fields!(report::Fixed { count: usize, sentence: String });
implements!(report::FunctionReport: Clone, Data, PartialEq);
fields!(report::FunctionReport { name: String, type_: String, params: Vec<report::ParamReport>,
effects: Vec<report::Effect>, never_returns: Option<report::Inputs>, fixed: Option<Box<report::Fixed>>, span: Span
});
implements!(report::InputPair: Clone, Data, PartialEq);
fields!(report::InputPair { low: report::Inputs, high: report::Inputs });
implements!(report::LatticeReport: Clone, Data, PartialEq);
fields!(report::LatticeReport { name: String, size: Option<String>, finite: bool, height: u64, distributive: bool,
    modular: bool, summary: String, span: Span });
implements!(report::Monotonicity: Clone, Data, PartialEq);
fields!(report::Monotonicity { answer: report::Answer, not_monotone: Option<report::InputPair>,
    not_antitone: Option<report::InputPair> });
implements!(report::ParamReport: Clone, Data, PartialEq);
fields!(report::ParamReport { name: String, type_: String, monotonicity: report::Monotonicity,
    extensionality: Option<report::Extensionality>, termination: Option<report::Termination> });
implements!(report::Status: Copy, Data, Eq);
all_variants!(report::Status: Proved, ProvedByExtension, True, False, Undecided);
implements!(report::Termination: Clone, Data, PartialEq);
fields!(report::Termination { settles: bool, calls_return: bool, sentence: String });
implements!(run::Bar: Clone, Data, PartialEq);
fields!(run::Bar { ends: Option<(f32, f32)>, text: String, from: usize });
implements!(run::Cell: Clone, Data, Default, PartialEq);
all_fields!(run::Cell { 0: Vec<(usize, String)> });
implements!(run::Check: Clone, Data, PartialEq);
fields!(run::Check { holds: Option<bool>, sentence: String, question: Option<Question> });
implements!(run::Control: Clone, Data, PartialEq);
fields!(run::Control { key: String, label: String, options: Vec<(String, String)>, chosen: String });
implements!(run::Drawing: Clone, Data, PartialEq);
fields!(run::Drawing { diagram: diagram::Diagram, lights: Vec<run::Light> });
implements!(run::Ending: Copy, Data, Default, Eq);
variants!(run::Ending: Done, Failed, Undecided, Refused);
implements!(run::Exhibit: Clone, Data, PartialEq);
variants!(run::Exhibit: Table { 0: run::Table }, Drawing { 0: run::Drawing }, Plot { 0: run::Plot });
implements!(run::Kind: Copy, Data, Eq);
variants!(run::Kind: Analyse, Solve, Galois, Iterate, Widening, Frontier, Strictness, LazyFrontier, Irreducibles);
implements!(run::Light: Clone, Data, PartialEq);
fields!(run::Light { panel: usize, part: run::Part, tone: run::Tone, steps: std::ops::Range<usize> });
implements!(run::Offer: Clone, Data, PartialEq);
fields!(run::Offer { request: run::Request, title: String });
implements!(run::Part: Copy, Data, Eq);
all_variants!(run::Part: Node { 0: usize }, Arrow { 0: usize });
implements!(run::Plot: Clone, Data, PartialEq);
fields!(run::Plot { title: String, ticks: Vec<(f32, String)>, series: Vec<(String, Vec<run::Bar>)>, notes: Vec<String>
});
implements!(run::Request: Clone, Data, Display, Eq);
fields!(run::Request { kind: run::Kind, name: String, settings: std::collections::BTreeMap<String, String> });
implements!(run::Row: Clone, Data, Default, PartialEq);
fields!(run::Row { from: usize, is_marked: bool, cells: Vec<run::Cell> });
implements!(run::Run: Clone, Data, Default, PartialEq);
fields!(run::Run { title: String, controls: Vec<run::Control>, checks: Vec<run::Check>, ending: run::Ending,
    summary: Vec<String>, steps: Vec<run::Step>, exhibits: Vec<run::Exhibit> });
implements!(run::Step: Clone, Data, Default, PartialEq);
fields!(run::Step { sentence: String, state: Vec<(String, String)>, in_spec: Option<Span>, in_program: Option<Span> });
implements!(run::Table: Clone, Data, Default, PartialEq);
fields!(run::Table { title: String, columns: Vec<String>, rows: Vec<run::Row>, notes: Vec<String> });
implements!(run::Tone: Copy, Data, Eq);
variants!(run::Tone: Current, Visited, Waiting, Low, High);
implements!(run::Request: std::str::FromStr);
implements!(lazy::FunctionFindings: std::ops::Deref);

const _: fn() = || {
    let _: [(&str, &str); 8] = ANALYSES;
    let _: [(&str, &str); 8] = analysis::ANALYSES;
    let _: Diagnostic = Diagnostic::about_input(any::<&str>(), any::<&str>());
    let _: report::Property = any::<Property>();
    let _: report::Question = any::<Question>();
    let _: Report = Report::of_bad_input(any::<Diagnostic>());
    let _: bool = Report::has_errors(any::<&Report>());
    let _: report::Report = any::<Report>();
    let _: std::ops::Range<usize> = Span::range(any::<Span>());
    let _: Option<derivation::Derivation> =
        Spec::derivation(any::<&Spec>(), any::<&Question>(), any::<derivation::RuleSet>());
    let _: Option<algorithm::Algorithm> = Spec::algorithm(any::<&Spec>(), any::<&Question>());
    let _: Option<explain::Explanation> = Spec::explanation(any::<&Spec>(), any::<&Question>());
    let _: Option<explain::Fix> = Spec::completion(any::<&Spec>(), any::<&str>());
    let _: Option<Hover> = Spec::hover(any::<&Spec>(), any::<usize>());
    let _: Vec<run::Offer> = Spec::runs(any::<&Spec>());
    let _: Result<run::Run, Diagnostic> = Spec::run(any::<&Spec>(), any::<&run::Request>());
    let _: Result<analysis::Solution, Diagnostic> = Spec::analyse(any::<&Spec>(), any::<&run::Request>());
    let _: Option<diagram::Diagram> = Spec::verdict_diagram(any::<&Spec>(), any::<&Question>());
    let _: Option<diagram::Diagram> = Spec::lattice_diagram(any::<&Spec>(), any::<&str>());
    let _: Option<diagram::Diagram> = Spec::irreducibles_diagram(any::<&Spec>(), any::<&str>());
    let _: Option<diagram::Diagram> = Spec::obstruction_diagram(any::<&Spec>(), any::<&str>());
    let _: Option<diagram::Diagram> = Spec::function_diagram(any::<&Spec>(), any::<&Question>());
    let _: Option<explain::FunctionTable> = Spec::function_table(any::<&Spec>(), any::<&Question>());
    let _: &str = Spec::SAMPLE_PROGRAM;
    let _: Spec = Spec::new(any::<&str>());
    let _: Spec = Spec::with_program(any::<&str>(), any::<&str>());
    let _: Report = Spec::report(any::<&Spec>());
    let _: Report = Spec::rule_report(any::<&Spec>());
    let _: Report = Spec::report_so_far(any::<&Spec>());
    Spec::decide(any::<&Spec>(), any::<Budget>(), any::<fn(Progress)>());
    Spec::decide_by(any::<&Spec>(), any::<Strategy>(), any::<Budget>(), any::<fn(Progress)>());
    let _: Result<String, EvalError> = Spec::eval(any::<&Spec>(), any::<&str>());
    let _: &[Diagnostic] = Spec::diagnostics(any::<&Spec>());
    let _: &[Diagnostic] = Spec::program_diagnostics(any::<&Spec>());
    let _: bool = Token::implies(any::<Token>(), any::<Token>());
    let _: Result<String, Diagnostic> = decode(any::<&[u8]>());
    let _: f32 = derivation::Layout::RULE_SCALE;
    let _: derivation::Layout = derivation::Layout::new(any::<&[&[usize]]>(), any::<fn(usize) -> (usize, usize)>());
    let _: String = derivation::Step::judgment(any::<&derivation::Step>());
    let _: Option<derivation::Card> = derivation::card(any::<&str>(), any::<Property>());
    let _: f32 = diagram::Panel::FONT_SIZE;
    let _: f32 = diagram::Panel::NODE_HEIGHT;
    let _: f32 = diagram::Panel::MARK_FONT_SIZE;
    let _: Option<diagram::Pair> = diagram::Panel::pair(any::<&diagram::Panel>(), any::<usize>(), any::<usize>());
    let _: Result<explain::Edit, String> =
        editor::change_order(any::<&str>(), any::<&str>(), any::<&editor::OrderChange>());
    let _: editor::Completions = editor::complete(any::<&str>(), any::<usize>());
    let _: Vec<(Span, editor::Class)> = editor::highlight(any::<&str>());
    let _: Vec<(Span, editor::Class)> = editor::highlight_lazy(any::<&str>());
    let _: Vec<(Span, editor::Class)> = editor::highlight_while(any::<&str>());
    let _: bool = editor::is_order(any::<&str>(), any::<&str>());
    let _: explain::Fix = explain::Fix::of_edit(any::<String>(), any::<explain::Edit>());
    let _: Option<String> = explain::Fix::apply(any::<&explain::Fix>(), any::<&str>());
    let _: String = export::derivation_latex(any::<&derivation::Derivation>());
    let _: String = export::derivation_svg(any::<&derivation::Derivation>());
    let _: String = export::diagram_dot(any::<&diagram::Diagram>());
    let _: String = export::diagram_svg(any::<&diagram::Diagram>());
    let _: String = export::diagram_tikz(any::<&diagram::Diagram>());
    let _: Result<lazy::Lazy, Diagnostic> = lazy::Lazy::new(any::<&str>());
    let _: Vec<run::Offer> = lazy::Lazy::runs(any::<&lazy::Lazy>());
    let _: Result<run::Run, Diagnostic> = lazy::Lazy::run(any::<&lazy::Lazy>(), any::<&run::Request>());
    let _: Result<lazy::Findings, Diagnostic> = lazy::Lazy::analyse(any::<&lazy::Lazy>(), any::<&run::Request>());
    let _: lesson::Marking = lesson::Lesson::mark(any::<&lesson::Lesson>(), any::<&str>());
    let _: bool = lesson::Lesson::is_lesson(any::<&str>());
    let _: Result<lesson::Lesson, Diagnostic> = lesson::Lesson::parse(any::<&str>());
    let _: String = lesson::Lesson::without_solution(any::<&str>());
    let _: link::Shared = link::Shared::new(any::<&str>());
    let _: link::Shared = link::Shared::of_lazy(any::<&str>());
    let _: String = link::Shared::to_fragment(any::<&link::Shared>());
    let _: Result<link::Shared, link::LinkError> = link::Shared::from_fragment(any::<&str>());
    let _: indexmap::IndexMap<String, String> = any::<report::Inputs>();
    let _: (usize, &str) = run::Cell::at(any::<&run::Cell>(), any::<usize>());
    let _: run::Request = run::Request::new(any::<run::Kind>(), any::<&str>());
    let _: run::Request = run::Request::with(any::<run::Request>(), any::<&str>(), any::<&str>());
};

implements!(run::Annotation: Clone, Data, Default, PartialEq);
fields!(run::Annotation { line: usize, text: run::Cell });
fields!(run::Run { annotations: Vec<run::Annotation>, annotation_legend: String });
implements!(run::Format: Copy, Data, Eq);
variants!(run::Format: Latex, Markdown, Csv, Svg, Tikz, Dot);

const _: fn() = || {
    let _: &str = run::Exhibit::title(any::<&run::Exhibit>());
    let _: &[run::Format] = run::Exhibit::formats(any::<&run::Exhibit>());
    let _: Option<String> = run::Exhibit::export(any::<&run::Exhibit>(), any::<run::Format>(), any::<usize>());
    let _: &str = run::Format::name(any::<run::Format>());
    let _: &str = run::Format::extension(any::<run::Format>());
    let _: &str = run::Format::media_type(any::<run::Format>());
};
