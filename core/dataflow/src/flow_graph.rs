//! A program's flow graph, laid out by its structure: sequences run down, branches stand side by side, and a loop
//! comes back on the left and leaves on the right. A `continue` runs down a lane on the left, and a `break` on the right.

use warren_text::diagnostic::list;
use warren_text::source::shorten;
use warren_view::diagram::{Arrow, Diagram, Node, Panel, box_width};
use warren_view::make;
use warren_while::{Action, Statement, While};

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

/// What leaves a statement.
#[derive(Default)]
struct Leaving {
    onward: Vec<Loose>,
    /// Those of `continue`s and of `break`s. Nothing stands under where each has got to.
    jumps: [Vec<Loose>; 2],
}

struct Layout<'a> {
    program: &'a While,
    nodes: Vec<Node>,
    arrows: Vec<Arrow>,
    /// How far each statement reaches left and right of its axis.
    reach: Vec<(f32, f32)>,
    /// Whether a `continue`, and whether a `break`, leads out of each statement.
    has_jumps: Vec<[bool; 2]>,
}

pub(super) fn draw(program: &While) -> Diagram {
    let label = |&block: &usize| program.blocks[block].label.to_string();
    if program.blocks.len() > MAX_BLOCKS {
        let note = format!(
            "The flow graph is not drawn: it has {} blocks, and {MAX_BLOCKS} is the most.",
            program.blocks.len()
        );
        return make!(Diagram { panels: Vec::new(), notes: vec![note] });
    }
    let node = |block| {
        let value = format!("{}: {}", label(&block), program.show_block(block));
        let text = shorten(&value, 32);
        make!(Node { width: box_width(&text), label: text, value, x: 0.0, y: 0.0, marks: Vec::new() })
    };
    let mut layout = Layout {
        program,
        nodes: (0..program.blocks.len()).map(node).collect(),
        arrows: Vec::new(),
        reach: Vec::new(),
        has_jumps: Vec::new(),
    };
    for statement in &program.statements {
        layout.has_jumps.push(layout.jumps_of(statement));
        layout.reach.push(layout.reach_of(statement));
    }
    let whole = program.statements.len() - 1;
    let (left, right) = layout.reach[whole];
    let (foot, _) = layout.place(whole, (MARGIN + left, MARGIN), Vec::new());
    let Layout { nodes, arrows, .. } = layout;
    let (width, height) = (left + right + 2.0 * MARGIN, foot + MARGIN);
    let panel = make!(Panel {
        title: "Flow graph".to_owned(),
        is_whole: false,
        width,
        height,
        nodes,
        edges: Vec::new(),
        arrows
    });
    let on_some_path = program.on_some_path();
    let mut ends: Vec<usize> = program.ends.iter().map(|it| it.from).filter(|&it| on_some_path[it]).collect();
    ends.dedup();
    let ends = list(ends.iter().map(label)).replace(" and ", " or ");
    make!(Diagram {
        panels: vec![panel],
        notes: vec![format!("The program starts at `{}` and ends at {ends}.", label(&0))]
    })
}

impl Layout<'_> {
    fn half(&self, block: usize) -> f32 {
        self.nodes[block].width / 2.0
    }

    /// How far the axes of an `if`'s branches are from its own.
    fn spread(&self, test: usize, then: usize, otherwise: usize) -> f32 {
        (self.half(test) + LABELLED).max((self.reach[then].1 + self.reach[otherwise].0) / 2.0 + CLEARANCE)
    }

    fn jumps_of(&self, statement: &Statement) -> [bool; 2] {
        let any_of = |parts: &[usize]| [0, 1].map(|kind| parts.iter().any(|&it| self.has_jumps[it][kind]));
        match *statement {
            Statement::Block(block) => {
                let action = &self.program.blocks[block].action;
                [matches!(action, Action::Continue), matches!(action, Action::Break)]
            }
            Statement::Sequence(ref parts) => any_of(parts),
            Statement::If { then, otherwise, .. } => any_of(&[then, otherwise]),
            Statement::Loop { .. } | Statement::Repeat { .. } => [false; 2],
        }
    }

    fn widest(&self, parts: &[usize]) -> (f32, f32) {
        parts.iter().fold((0.0, 0.0), |all, &it| (self.reach[it].0.max(all.0), self.reach[it].1.max(all.1)))
    }

    fn reach_of(&self, statement: &Statement) -> (f32, f32) {
        match *statement {
            Statement::Block(block) => (self.half(block), self.half(block)),
            Statement::Sequence(ref parts) => {
                let ((left, right), lanes) = (self.widest(parts), self.jumps_of(statement).map(f32::from));
                (left + lanes[0] * CLEARANCE, right + lanes[1] * CLEARANCE)
            }
            Statement::If { test, then, otherwise } => {
                let spread = self.spread(test, then, otherwise);
                (spread + self.reach[then].0, spread + self.reach[otherwise].1)
            }
            Statement::Loop { test, body, step } => {
                let (left, right) = self.widest(&[body, step]);
                let lane = f32::from(self.has_jumps[body][1]) * CLEARANCE;
                (
                    left.max(self.half(test) + CLEARANCE) + CLEARANCE,
                    (right + lane + CLEARANCE).max(self.half(test) + LABELLED),
                )
            }
            Statement::Repeat { body, test, .. } => {
                let (left, right) = self.reach[body];
                ((left + CLEARANCE).max(self.half(test) + LABELLED), right.max(self.half(test) + LABELLED) + CLEARANCE)
            }
        }
    }

    /// Puts a statement with its head at a point, where the `arriving` arrows end. Gives its foot, and what leaves it.
    fn place(&mut self, statement: usize, (x, y): Point, arriving: Vec<Loose>) -> (f32, Leaving) {
        let (middle, below, (left, right)) = (y + HALF_HEIGHT, y + Panel::NODE_HEIGHT, self.reach[statement]);
        let leaving = |from, label, points| vec![Loose { from, label, points }];
        let only = |onward| Leaving { onward, ..Leaving::default() };
        match self.program.statements[statement] {
            Statement::Block(block) => {
                self.put(block, (x, y), arriving);
                let (arrow, mut all) = (leaving(block, "", vec![(x, below)]), Leaving::default());
                match self.program.blocks[block].action {
                    Action::Continue => all.jumps[0] = arrow,
                    Action::Break => all.jumps[1] = arrow,
                    Action::Return(_) => {}
                    _ => all.onward = arrow,
                }
                (below, all)
            }
            Statement::Sequence(ref parts) => {
                let (mut foot, mut all) = (y - DROP, only(arriving));
                for &part in parts {
                    let (own_foot, own) = self.place(part, (x, foot + DROP), all.onward);
                    (foot, all.onward) = (own_foot, own.onward);
                    for ((lane, jumps), own) in [x - left, x + right].into_iter().zip(&mut all.jumps).zip(own.jumps) {
                        foot += if own.is_empty() { 0.0 } else { CLEARANCE };
                        jumps.extend(across(own, (lane, foot)));
                    }
                }
                (foot, all)
            }
            Statement::If { test, then, otherwise } => {
                self.put(test, (x, y), arriving);
                let (half, spread) = (self.half(test), self.spread(test, then, otherwise));
                let [(left_foot, mut left), (right_foot, right)] =
                    [(then, "yes", -1.0), (otherwise, "no", 1.0)].map(|(branch, label, side)| {
                        let start = leaving(test, label, vec![(x + side * half, middle), (x + side * spread, middle)]);
                        self.place(branch, (x + side * spread, below + CLEARANCE), start)
                    });
                let foot = left_foot.max(right_foot).max(below) + CLEARANCE;
                left.onward.extend(right.onward);
                left.jumps.iter_mut().zip(right.jumps).for_each(|(all, more)| all.extend(more));
                (foot, Leaving { onward: across(left.onward, (x, foot)), ..left })
            }
            Statement::Loop { test, body, step } => {
                self.put(test, (x, y), arriving);
                let half = self.half(test);
                let (foot, inner) = self.place(body, (x, below + LABELLED), leaving(test, "yes", vec![(x, below)]));
                let (foot, onward, breaks) = rejoin(inner, (x, foot.max(below + DROP)), x + right - CLEARANCE);
                let (foot, Leaving { onward, .. }) = self.place(step, (x, foot + DROP), onward);
                let (turn, foot) = (foot + CLEARANCE, foot + 2.0 * CLEARANCE);
                self.join(led(onward, &[(x, turn), (x - left, turn), (x - left, middle)]), test, (x - half, middle));
                let mut out = leaving(test, "no", vec![(x + half, middle), (x + right, middle)]);
                out.extend(breaks);
                (foot, only(across(out, (x, foot))))
            }
            Statement::Repeat { first, body, test, again } => {
                let (foot, inner) = self.place(body, (x, y + DROP), arriving);
                let (foot, onward, breaks) = rejoin(inner, (x, foot), x + right);
                self.put(test, (x, foot + DROP), onward);
                let (middle, below) = (foot + DROP + HALF_HEIGHT, foot + DROP + Panel::NODE_HEIGHT);
                let [back, out] = if again { ["yes", "no"] } else { ["no", "yes"] };
                let points = vec![(x - self.half(test), middle), (x - left, middle), (x - left, y), (x, y)];
                self.join(leaving(test, back, points), first, (x, self.nodes[first].y - HALF_HEIGHT));
                let mut out = leaving(test, out, vec![(x, below)]);
                out.extend(breaks);
                (below + LABELLED, only(across(out, (x, below + LABELLED))))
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
            self.arrows.push(Arrow::flow((from, to), format!("M{}", path.join("L")), label, label_at));
        }
    }
}

fn led(mut arrows: Vec<Loose>, through: &[Point]) -> Vec<Loose> {
    arrows.iter_mut().for_each(|it| it.points.extend(through));
    arrows
}

/// Leads each arrow straight down to the height of a point, and then across to it.
fn across(mut arrows: Vec<Loose>, (x, y): Point) -> Vec<Loose> {
    for Loose { points, .. } in &mut arrows {
        points.extend([(points[points.len() - 1].0, y), (x, y)]);
        points.dedup();
    }
    arrows
}

/// At the foot of a loop's body, brings its `continue`s back to the axis and leads its `break`s to a lane. Gives the
/// new foot, the arrows that go on, and the `break`s.
fn rejoin(inner: Leaving, (x, mut foot): Point, lane: f32) -> (f32, Vec<Loose>, Vec<Loose>) {
    let Leaving { mut onward, jumps: [continues, breaks] } = inner;
    foot += if breaks.is_empty() { 0.0 } else { CLEARANCE };
    let breaks = across(breaks, (lane, foot));
    foot += if continues.is_empty() { 0.0 } else { CLEARANCE };
    onward.extend(across(continues, (x, foot)));
    (foot, onward, breaks)
}
