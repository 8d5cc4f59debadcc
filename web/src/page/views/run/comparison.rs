//! Two analyses of one program, side by side. The steps are the first's, and the second stands at its end.

use leptos::prelude::*;
use warren_core::run::{Exhibit, Kind, Run};
use warren_web::exhibits::{COMPARE, compared_with};
use warren_web::languages::WHILE;

use super::exports::exports;
use super::{Stage, checks, select, summary, table};
use crate::reactive::live;
use crate::state::State;
use crate::views::prose::prose;

/// The choice of the second, if the run is an analysis.
pub fn chooser(state: State) -> Option<AnyView> {
    let request = state.request.get().filter(|it| it.kind == Kind::Analyse)?;
    let options = [("", "nothing")].into_iter().chain(WHILE.examples.iter().map(|it| (it.slug, it.title)));
    let chosen = compared_with(&request).map_or("", |it| it.slug);
    Some(select(COMPARE, "Compare with", &options.collect::<Vec<_>>(), chosen, state))
}

pub fn comparison(first: &Run, stage @ Stage { state, .. }: Stage) -> AnyView {
    let second = move || {
        let Some(shown) = state.compared.get() else {
            let text = if state.compared.has_failed() { "The second analysis did not finish." } else { "Running…" };
            return view! { <p class="quiet">{text}</p> }.into_any();
        };
        match &shown.run {
            Ok(run) => {
                let last = run.steps.len().saturating_sub(1);
                let stage = Stage { run: state.compared, step: Memo::new(move |_| last), ..stage };
                let faults: Vec<_> = run.checks.iter().filter(|it| it.holds != Some(true)).cloned().collect();
                view! { {side(run, stage)}{summary(run)}{checks(&faults, None)} }.into_any()
            }
            Err(error) => view! { <p class="quiet">{prose(&format!("Not run: {}.", error.message))}</p> }.into_any(),
        }
    };
    view! {
        <div class="exhibits compared">
            <div class="tables scroll" tabindex="0" role="group" aria-label="First analysis">{side(first, stage)}</div>
            <div class="tables scroll" tabindex="0" role="group" aria-label="Second analysis">{live(second)}</div>
        </div>
    }
    .into_any()
}

fn side(run: &Run, stage: Stage) -> AnyView {
    let tables = run.exhibits.iter().enumerate().filter_map(|(place, exhibit)| match exhibit {
        Exhibit::Table(it) => Some(table::table(it, exports(exhibit, place, stage), stage)),
        _ => None,
    });
    view! { <h3>{prose(&run.title)}</h3>{tables.collect_view()} }.into_any()
}
