//! The choices in an analysis of a lazy program.

use warren_text::Diagnostic;
use warren_text::ordered::OrderedSet;
use warren_view::run::{Request, Run};

use crate::abstraction::{Interpretation, Method, Options, Scale};

const STEPS: u64 = 30_000_000;

pub(super) fn read(request: &Request, run: &mut Run) -> Result<Options, Diagnostic> {
    let interpretations = [
        ("strictness", "strictness", Interpretation::Strictness),
        ("lists", "strictness in lists", Interpretation::Lists),
        ("constancy", "constancy", Interpretation::Constancy),
        ("head", "head-strictness", Interpretation::Head),
    ];
    let interpretation = run.choose(request, ("interpretation", "Analysis"), interpretations)?;
    let asked = request.setting("method").and_then(|it| it.strip_prefix("kappa=")?.parse().ok()).filter(|&it| it > 0);
    let mut methods = vec![("mycroft".to_owned(), Method::Frontiers), ("table".to_owned(), Method::Table)];
    if interpretation == Interpretation::Strictness {
        let limits: OrderedSet<usize> = [3, 2].into_iter().chain(asked).collect();
        methods.extend(limits.into_iter().map(|it| (format!("kappa={it}"), Method::Limited(it))));
        methods.push(("johnsson".to_owned(), Method::Limited(1)));
    }
    let labelled = methods.into_iter().map(|(key, method)| (key, name(interpretation, method), method));
    let method = run.choose(request, ("method", "Method"), labelled)?;
    let scales = [
        ("auto", "exact where feasible", Scale::Exact),
        ("functions", "smaller for functions", Scale::Functions),
        ("all", "two points each", Scale::Points),
    ];
    let offered = if matches!(method, Method::Limited(_)) { 1 } else { scales.len() };
    let scale = run.choose(request, ("bounds", "Lattices"), scales.into_iter().take(offered))?;
    let budget = request.setting("budget").map_or(Ok(1), str::parse::<u32>);
    let budget =
        budget.map_err(|_| Diagnostic::about_input("the budget is not a number", "give a whole number from 1"))?;
    Ok(Options { interpretation, method, scale, steps: STEPS * u64::from(budget) })
}

pub(super) fn name(interpretation: Interpretation, method: Method) -> String {
    let whose = if interpretation == Interpretation::Strictness { "Mycroft, by " } else { "" };
    match method {
        Method::Frontiers => format!("{whose}frontiers"),
        Method::Table => format!("{whose}full tables"),
        Method::Limited(1) => "Johnsson".to_owned(),
        Method::Limited(most) => format!("κ = {most}"),
    }
}
