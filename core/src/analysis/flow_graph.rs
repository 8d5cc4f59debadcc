//! A program's flow graph, laid out by its structure: sequences run down, branches stand side by side, and a loop
//! comes back on the left and leaves on the right.

use crate::diagnostic::list;
use crate::diagram::{Arrow, ArrowKind, Diagram, Node, Panel, box_width};
use crate::source::shorten;
use crate::while_language::{Statement, While};

const MAX_BLOCKS: usize = 80;
const HALF_HEIGHT: f32 = Panel::NODE_HEIGHT / 2.0;
/// Between two boxes, one above the other.
const DROP: f32 = 22.0;
/// Between a line and what it passes.
const CLEARANCE: f32 = 12.0;
/// The length of a line that has room for its label.
const LABELLED: f32 = 34.0;
const MARGIN: f32 = 8.0;

type Point = (f32, f32);

/// An arrow that has left its block, and has come down to the foot of a statement.
struct Loose {
    from: usize,
    label: &'static str,
    points: Vec<Point>,
}

struct Layout<'a> {
    program: &'a While,
    nodes: Vec<Node>,
    arrows: Vec<Arrow>,
    /// How far each statement reaches left and right of its axis.
    reach: Vec<(f32, f32)>,
}

pub(super) fn draw(program: &While) -> Diagram {
    let label = |&block: &usize| program.blocks[block].label.to_string();
    if program.blocks.len() > MAX_BLOCKS {
        let note = format!(
            "The flow graph is not drawn: it has {} blocks, and {MAX_BLOCKS} is the most.",
            program.blocks.len()
        );
        return Diagram { panels: Vec::new(), notes: vec![note] };
    }
    let node = |block| {
        let value = format!("{}: {}", label(&block), program.show_block(block));
        let text = shorten(&value, 32);
        Node { width: box_width(&text), label: text, value, x: 0.0, y: 0.0, marks: Vec::new() }
    };
    let mut layout =
        Layout { program, nodes: (0..program.blocks.len()).map(node).collect(), arrows: Vec::new(), reach: Vec::new() };
    for statement in &program.statements {
        layout.reach.push(layout.reach_of(statement));
    }
    let whole = program.statements.len() - 1;
    let (left, right) = layout.reach[whole];
    let (foot, _) = layout.place(whole, (MARGIN + left, MARGIN), Vec::new());
    let Layout { nodes, arrows, .. } = layout;
    let (width, height) = (left + right + 2.0 * MARGIN, foot + MARGIN);
    let panel =
        Panel { title: "Flow graph".to_owned(), is_whole: false, width, height, nodes, edges: Vec::new(), arrows };
    let ends = list(program.finals.iter().map(label)).replace(" and ", " or ");
    Diagram { panels: vec![panel], notes: vec![format!("The program starts at `{}` and ends at {ends}.", label(&0))] }
}

impl Layout<'_> {
    fn half(&self, block: usize) -> f32 {
        self.nodes[block].width / 2.0
    }

    /// How far the axes of an `if`'s branches are from its own.
    fn spread(&self, test: usize, then: usize, otherwise: usize) -> f32 {
        (self.half(test) + LABELLED).max((self.reach[then].1 + self.reach[otherwise].0) / 2.0 + CLEARANCE)
    }

    fn reach_of(&self, statement: &Statement) -> (f32, f32) {
        match *statement {
            Statement::Block(block) => (self.half(block), self.half(block)),
            Statement::Sequence(ref parts) => {
                parts.iter().fold((0.0, 0.0), |all, &it| (self.reach[it].0.max(all.0), self.reach[it].1.max(all.1)))
            }
            Statement::If { test, then, otherwise } => {
                let spread = self.spread(test, then, otherwise);
                (spread + self.reach[then].0, spread + self.reach[otherwise].1)
            }
            Statement::Loop { test, body } => {
                let (left, right) = self.reach[body];
                (left.max(self.half(test) + CLEARANCE) + CLEARANCE, (right + CLEARANCE).max(self.half(test) + LABELLED))
            }
        }
    }

    /// Puts a statement with its head at a point, where the `arriving` arrows end. Gives its foot, and what leaves it.
    fn place(&mut self, statement: usize, (x, y): Point, arriving: Vec<Loose>) -> (f32, Vec<Loose>) {
        let (middle, below) = (y + HALF_HEIGHT, y + Panel::NODE_HEIGHT);
        let leaving = |from, label, points| vec![Loose { from, label, points }];
        match self.program.statements[statement] {
            Statement::Block(block) => {
                self.put(block, (x, y), arriving);
                (below, leaving(block, "", vec![(x, below)]))
            }
            Statement::Sequence(ref parts) => parts
                .iter()
                .fold((y - DROP, arriving), |(foot, loose), &part| self.place(part, (x, foot + DROP), loose)),
            Statement::If { test, then, otherwise } => {
                self.put(test, (x, y), arriving);
                let (half, spread) = (self.half(test), self.spread(test, then, otherwise));
                let [(left_foot, left), (right_foot, right)] =
                    [(then, "yes", -1.0), (otherwise, "no", 1.0)].map(|(branch, label, side)| {
                        let start = leaving(test, label, vec![(x + side * half, middle), (x + side * spread, middle)]);
                        self.place(branch, (x + side * spread, below + CLEARANCE), start)
                    });
                let foot = left_foot.max(right_foot) + CLEARANCE;
                let merged = [(left, x - spread), (right, x + spread)]
                    .map(|(loose, axis)| led(loose, &[(axis, foot), (x, foot)]));
                (foot, merged.into_iter().flatten().collect())
            }
            Statement::Loop { test, body } => {
                self.put(test, (x, y), arriving);
                let (half, (left, right)) = (self.half(test), self.reach[statement]);
                let (foot, loose) = self.place(body, (x, below + LABELLED), leaving(test, "yes", vec![(x, below)]));
                let (turn, foot) = (foot + CLEARANCE, foot + 2.0 * CLEARANCE);
                self.join(led(loose, &[(x, turn), (x - left, turn), (x - left, middle)]), test, (x - half, middle));
                (foot, leaving(test, "no", vec![(x + half, middle), (x + right, middle), (x + right, foot), (x, foot)]))
            }
        }
    }

    fn put(&mut self, block: usize, (x, y): Point, arriving: Vec<Loose>) {
        (self.nodes[block].x, self.nodes[block].y) = (x, y + HALF_HEIGHT);
        self.join(arriving, block, (x, y));
    }

    fn join(&mut self, arrows: Vec<Loose>, to: usize, end: Point) {
        for Loose { from, label, points } in led(arrows, &[end]) {
            let path: Vec<String> = points.iter().map(|(x, y)| format!("{x} {y}")).collect();
            let ((x, y), (next_x, _)) = (points[0], points[1]);
            let label_at = if next_x == x {
                (x + 20.0, y + LABELLED / 2.0)
            } else {
                (x + (next_x - x).signum() * LABELLED / 2.0, y - 10.0)
            };
            self.arrows.push(Arrow {
                kind: ArrowKind::Flows,
                from,
                to,
                path: format!("M{}", path.join("L")),
                label: label.to_owned(),
                label_at,
            });
        }
    }
}

fn led(mut arrows: Vec<Loose>, through: &[Point]) -> Vec<Loose> {
    arrows.iter_mut().for_each(|it| it.points.extend(through));
    arrows
}
