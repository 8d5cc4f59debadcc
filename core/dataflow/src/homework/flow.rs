//! A program's labels, its initial and final labels, and its flow.

use warren_text::arrange::Arrange;
use warren_view::run::{Row, Table};
use warren_while::While;

pub(crate) fn table(program: &While) -> Table {
    let label = |block: usize| program.blocks[block].label;
    let labels = |blocks: Vec<usize>| set(blocks.into_iter().map(label).collect(), |it| it.to_string());
    let pairs = |pairs: Vec<(u32, u32)>| set(pairs, |(from, to)| format!("({from}, {to})"));
    let flow = || program.edges.iter().map(|it| (label(it.from), label(it.to)));
    let rows = [
        ("labels", labels(program.by_label())),
        ("init", label(0).to_string()),
        ("final", labels(program.ends.iter().map(|it| it.from).collect())),
        ("flow", pairs(flow().collect())),
        ("flowᴿ", pairs(flow().map(|(from, to)| (to, from)).collect())),
    ];
    let mut table = Table::new("Flow", ["Function", "Value"]);
    table.rows.extend(rows.map(|(name, value)| Row::of([name.to_owned(), value])));
    table
}

fn set<T: Ord + Copy>(mut members: Vec<T>, show: impl Fn(T) -> String) -> String {
    members.arrange();
    members.dedup();
    format!("{{{}}}", Vec::from_iter(members.into_iter().map(show)).join(", "))
}
