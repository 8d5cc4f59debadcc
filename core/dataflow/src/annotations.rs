//! The state beside each line of the program.

use warren_fixpoint::{Lattice, Trace};
use warren_text::arrange::Arrange;
use warren_text::source::shorten;
use warren_view::make;
use warren_view::run::{Annotation, Cell};

use crate::domain::{Domain, State};
use crate::framework::Framework;

const MAX_LINES: usize = 5000;
const MAX_LETTERS: usize = 80;

/// For each line on which a block starts, the entry of the first such block. The second part is the legend.
pub(crate) fn of_lines<D: Domain>(framework: &Framework<'_, D>, trace: &Trace<State<D>>) -> (Vec<Annotation>, String) {
    let (blocks, is_map) = (&framework.program.blocks, framework.lattice.keys().is_some_and(|it| !it.is_empty()));
    // The step of a `for` is written before its body, but numbered after it.
    let mut firsts = Vec::from_iter(0..blocks.len());
    firsts.arrange_by_key(|&block| blocks[block].span.start);
    firsts.dedup_by_key(|block| blocks[*block].line);
    let annotation = |&block: &usize| {
        let [entry, _] = framework.entry_and_exit(trace.cells[framework.unknown_of(block)].each_ref());
        let mut text = Cell::default();
        for (step, state) in &entry.0 {
            let entries = state.strip_prefix('{').and_then(|it| it.strip_suffix('}')).filter(|_| is_map);
            text.set(*step, shorten(entries.unwrap_or(state), MAX_LETTERS));
        }
        make!(Annotation { line: blocks[block].line, text })
    };
    let limit = firsts.get(MAX_LINES).map(|_| format!(", up to line {}", blocks[firsts[MAX_LINES - 1]].line));
    (firsts.iter().take(MAX_LINES).map(annotation).collect(), format!("Before each line{}", limit.unwrap_or_default()))
}
