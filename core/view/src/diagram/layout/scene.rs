//! From columns and levels to pixels: an arrangement is stretched until no box or line touches another box.

use super::geometry::{Path, Point, Rect, Step};
use crate::diagram::Panel;
use crate::diagram::sketch::Link;

/// The least width of a column.
pub(super) const COLUMN: f32 = 64.0;
/// The columns of a picture narrower than this widen, up to a point, so that a pentagon is not a sliver.
const SLIM_WIDTH: f32 = 160.0;
const WIDE_COLUMN: f32 = 100.0;
const HALF_HEIGHT: f32 = Panel::NODE_HEIGHT / 2.0;
/// Between boxes side by side.
const BOX_GAP: f32 = 10.0;
/// Between a line and a box it passes.
const CLEARANCE: f32 = 4.0;
/// Lines end this far from a box's side, clear of its rounded corner.
const CORNER: f32 = 8.0;
/// From one level to the next, in a picture of few levels and of many.
const PITCH: f32 = 64.0;
const TIGHT_PITCH: f32 = 46.0;
const MAX_PITCH: f32 = 320.0;
/// Levels close up to stay within this height.
const ROOMY_HEIGHT: f32 = 300.0;
/// A wide picture grows taller, up to this share of its width, or its lines would lie flat.
const ASPECT: f32 = 0.6;
/// Multiples of the least column width to try, to get straight lines past the boxes.
const STRETCHES: [f32; 5] = [1.0, 1.15, 1.3, 1.5, 1.8];

/// Places in columns and levels; levels grow upward.
pub(super) struct Arrangement {
    pub points: Vec<Point>,
    /// For each link, a free place on every level it passes.
    pub detours: Option<Vec<Vec<Point>>>,
}

/// How far an element reaches from its centre. Its mark is on the right, so `left` is half its box.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub left: f32,
    pub right: f32,
}

/// Places in pixels; y grows downward.
pub(super) struct Scene {
    pub boxes: Vec<Rect>,
    /// Each box together with its mark.
    pub rooms: Vec<Rect>,
    /// One for each link.
    pub lines: Vec<Path>,
}

impl Arrangement {
    pub fn straight(points: Vec<Point>) -> Arrangement {
        Arrangement { points, detours: None }
    }

    /// The least column width that keeps neighbours apart, unless two stand in one place.
    fn column_width(&self, extents: &[Extent]) -> Option<f32> {
        const SAME_ROW: f32 = 0.75;
        const SAME_COLUMN: f32 = 0.01;
        let waypoints = self.detours.iter().flatten().flatten().map(|&point| (point, Extent::WAYPOINT));
        let all = self.points.iter().copied().zip(extents.iter().copied()).chain(waypoints);
        let mut width = (SLIM_WIDTH / Rect::holding(self.points.iter().copied()).width()).clamp(COLUMN, WIDE_COLUMN);
        for (other, (b, b_extent)) in all.enumerate() {
            for (&a, &a_extent) in self.points.iter().zip(extents).take(other) {
                if (a.y - b.y).abs() >= SAME_ROW {
                    continue;
                }
                let needed = if a.x < b.x { a_extent.distance_to(b_extent) } else { b_extent.distance_to(a_extent) };
                width = width.max(needed / Some((a.x - b.x).abs()).filter(|&apart| apart > SAME_COLUMN)?);
            }
        }
        Some(width)
    }
}

impl Extent {
    pub const WAYPOINT: Extent = Extent { left: 2.0, right: 2.0 };

    /// The least distance between the centres, with `next` on the right.
    pub fn distance_to(self, next: Extent) -> f32 {
        self.right + BOX_GAP + next.left
    }
}

impl Scene {
    /// Never fails for an arrangement with detours.
    pub fn fit(arrangement: &Arrangement, extents: &[Extent], links: &[Link]) -> Option<Scene> {
        let least = arrangement.column_width(extents)?;
        STRETCHES.iter().find_map(|stretch| Scene::scaled(arrangement, extents, links, least * stretch))
    }

    pub fn width(&self) -> f32 {
        self.bounds().width()
    }

    /// Sets another scene on the right of this one, centred on it, with room for arrows between them.
    pub fn append(&mut self, other: Scene) {
        const GULF: f32 = 90.0;
        let (left, right) = (self.bounds(), other.bounds());
        let by = Point { x: left.max.x + GULF - right.min.x, y: left.centre().y - right.centre().y };
        let moved = |rect: &Rect| Rect { min: rect.min + by, max: rect.max + by };
        self.boxes.extend(other.boxes.iter().map(moved));
        self.rooms.extend(other.rooms.iter().map(moved));
        let step = |step: &Step| match *step {
            Step::Line(end) => Step::Line(end + by),
            Step::Curve(points) => Step::Curve(points.map(|it| it + by)),
        };
        self.lines.extend(
            other.lines.iter().map(|it| Path { start: it.start + by, steps: it.steps.iter().map(step).collect() }),
        );
    }

    fn bounds(&self) -> Rect {
        Rect::holding(self.rooms.iter().flat_map(|room| room.corners()))
    }

    fn scaled(arrangement: &Arrangement, extents: &[Extent], links: &[Link], column: f32) -> Option<Scene> {
        let span = Rect::holding(arrangement.points.iter().copied());
        let levels = span.height().max(1.0);
        let least_pitch = (ROOMY_HEIGHT / levels).clamp(TIGHT_PITCH, PITCH);
        let pitch = (span.width() * column * ASPECT / levels.max(2.0)).clamp(least_pitch, MAX_PITCH).round();
        let in_pixels = |point: &Point| Point { x: point.x * column, y: -point.y * pitch };

        let mut scene = Scene { boxes: Vec::new(), rooms: Vec::new(), lines: Vec::new() };
        for (centre, extent) in arrangement.points.iter().map(in_pixels).zip(extents) {
            let rect = Rect::around(centre, Point { x: extent.left, y: HALF_HEIGHT });
            scene.boxes.push(rect);
            scene.rooms.push(Rect { max: Point { x: centre.x + extent.right, ..rect.max }, ..rect });
        }
        for (index, link) in links.iter().enumerate() {
            let detour = || Some(arrangement.detours.as_ref()?[index].iter().map(in_pixels).collect::<Vec<_>>());
            scene.lines.push(scene.straight_line(link).or_else(|| Some(scene.bent_line(link, &detour()?)))?);
        }
        Some(scene)
    }

    fn straight_line(&self, link: &Link) -> Option<Path> {
        let (lower, upper) = (self.boxes[link.lower], self.boxes[link.upper]);
        let (start, end) = (port(lower, upper.centre()), port(upper, lower.centre()));
        // A line cannot enter the rows of its own ends, so it needs no clearance there.
        let blocks = |room: &Rect| {
            room.max.y > end.y + 0.5 && room.min.y < start.y - 0.5 && room.grown(CLEARANCE).meets(start, end)
        };
        (!self.rooms.iter().any(blocks)).then(|| Path { start, steps: vec![Step::Line(end)] })
    }

    /// Runs upright through each row it passes, and turns only in the gaps between rows, where no box is.
    fn bent_line(&self, link: &Link, waypoints: &[Point]) -> Path {
        let (lower, upper) = (self.boxes[link.lower], self.boxes[link.upper]);
        let start = port(lower, waypoints.first().copied().unwrap_or(upper.centre()));
        let end = port(upper, waypoints.last().copied().unwrap_or(lower.centre()));
        let half_row = Point { x: 0.0, y: HALF_HEIGHT };
        let turn = |from: Point, to: Point| {
            let upright = Point { x: 0.0, y: (to.y - from.y) / 2.0 };
            let direct = (to - from) * 0.25;
            let (leaving, arriving) =
                (if from == start { direct } else { upright }, if to == end { direct } else { upright });
            Step::Curve([from + leaving, to - arriving, to])
        };
        let (mut steps, mut at) = (Vec::new(), start);
        for &waypoint in waypoints {
            steps.extend([turn(at, waypoint + half_row), Step::Line(waypoint - half_row)]);
            at = waypoint - half_row;
        }
        steps.push(turn(at, end));
        Path { start, steps }
    }
}

/// Where a line toward `target` leaves the top or the bottom of a box.
fn port(rect: Rect, target: Point) -> Point {
    let (along, reach) = (target - rect.centre(), rect.width() / 2.0 - CORNER);
    let x = (along.x * HALF_HEIGHT / along.y.abs()).clamp(-reach, reach);
    rect.centre() + Point { x, y: HALF_HEIGHT.copysign(along.y) }
}
