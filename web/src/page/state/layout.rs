//! Which panes have the room.

use leptos::prelude::*;
use warren_core::link::Shared;
use warren_core::run::Kind;
use warren_web::languages::while_::bundled;

#[derive(Clone, Copy)]
pub struct Layout {
    /// The class of the pane that fills the workspace, if one does.
    pub maximised: RwSignal<Option<&'static str>>,
    /// Whether the current step of the derivation is explained, in place of the verdict.
    pub explains_step: RwSignal<bool>,
    /// Whether an analysis leaves its spec out of sight.
    pub folds_spec: RwSignal<bool>,
    /// Whether presentation mode has been asked to fold nothing away.
    pub presents_all: RwSignal<bool>,
    pub shows_start: RwSignal<bool>,
}

impl Layout {
    pub fn new() -> Layout {
        let [explains_step, folds_spec, presents_all, shows_start] = [false; 4].map(RwSignal::new);
        Layout { maximised: RwSignal::new(None), explains_step, folds_spec, presents_all, shows_start }
    }

    /// Puts first what the reader brought: the program if the analysis is Warren's own, else the spec too.
    pub fn reset(self, shared: &Shared) {
        let opens_on_analysis = match &shared.run {
            Some(run) => run.kind == Kind::Analyse,
            None => shared.question.is_none() && shared.lattice.is_none(),
        };
        self.folds_spec.set(opens_on_analysis && shared.lesson.is_none() && bundled(&shared.spec).is_some());
        self.explains_step.set(shared.step.is_some());
        self.maximised.set(None);
        self.shows_start.set(false);
    }
}
