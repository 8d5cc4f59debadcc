//! Curves for a witness's relations: of a family of arcs, the one that hides least.

use warren_text::arrange::Arrange;

use super::geometry::{Path, Point, Rect, Step};
use super::scene::Scene;
use crate::diagram::sketch::Relation;

/// How far an arc's controls lie to the side of the straight line.
const BULGES: [f32; 9] = [0.0, 14.0, 24.0, 34.0, 46.0, 60.0, 80.0, 105.0, 140.0];
/// How far along that line they lie from the ends. Less makes a squarer arc, which gets around more.
const SHOULDERS: [f32; 3] = [0.3, 0.1, -0.1];
const HALF_LABEL: Point = Point { x: 10.0, y: 10.0 };
/// Between a box and the tip of an arrow.
const TIP_GAP: f32 = 2.0;
/// A shorter arrow has no room for both its head and its label.
const MIN_LENGTH: f32 = 56.0;

/// What each fault costs, in pixels of length.
const THROUGH_BOX: f32 = 800.0;
const NEAR_BOX: f32 = 40.0;
const HIDDEN_LABEL: f32 = 1000.0;
const LABEL_ON_LINE: f32 = 30.0;
const ALONG_LINE: f32 = 4.0;
const NEAR_ARROW: f32 = 40.0;
const TOO_SHORT: f32 = 150.0;
/// For each pixel by which the two bulges differ.
const LOPSIDED: f32 = 2.0;

pub(super) struct Route {
    pub path: Path,
    pub label_at: Point,
    outline: Outline,
    length: f32,
    /// What it costs before anything is in its way.
    shape_cost: f32,
}

/// A polyline, and a box around it that saves most tests of its pieces.
struct Outline {
    points: Vec<Point>,
    bounds: Rect,
}

/// One route for each relation. Earlier ones choose first.
pub(super) fn route(scene: &Scene, relations: &[Relation]) -> Vec<Route> {
    let lines: Vec<Outline> = scene.lines.iter().map(Outline::of).collect();
    let mut routes: Vec<Route> = Vec::new();
    for relation in relations {
        let (from, to) = (scene.boxes[relation.from].grown(TIP_GAP), scene.boxes[relation.to].grown(TIP_GAP));
        let mut candidates =
            if relation.from == relation.to { Route::loops(from, relation) } else { Route::arcs(from, to) };
        candidates.arrange_by(|a, b| a.shape_cost.total_cmp(&b.shape_cost));
        let (mut least, mut best) = (f32::INFINITY, None);
        for candidate in candidates {
            if candidate.shape_cost >= least {
                break;
            }
            if let Some(cost) = candidate.cost_below(least, relation, scene, &lines, &routes) {
                (least, best) = (cost, Some(candidate));
            }
        }
        routes.extend(best);
    }
    routes
}

impl Route {
    pub fn bounds(&self) -> Rect {
        Rect::holding(self.outline.bounds.corners().into_iter().chain(self.label().corners()))
    }

    fn new(start: Point, curve: [Point; 3], skew: f32) -> Route {
        let path = Path { start, steps: vec![Step::Curve(curve)] };
        let outline = Outline::of(&path);
        let length: f32 = outline.points.windows(2).map(|piece| (piece[1] - piece[0]).length()).sum();
        let shape_cost = length + skew * LOPSIDED;
        Route { label_at: outline.points[outline.points.len() / 2], path, outline, length, shape_cost }
    }

    fn arcs(from: Rect, to: Rect) -> Vec<Route> {
        let along = to.centre() - from.centre();
        let sideways = Point { x: along.y, y: -along.x } * (1.0 / along.length());
        let bulges = || BULGES.into_iter().flat_map(|bulge| [bulge, -bulge]).skip(1);
        let mut arcs = Vec::new();
        for (first, second) in bulges().flat_map(|first| bulges().map(move |second| (first, second))) {
            // An end that does not bulge must lead toward the other.
            for shoulder in SHOULDERS.into_iter().filter(|&shoulder| first * second > 0.0 || shoulder > 0.0) {
                let start = from.rim_toward(from.centre() + sideways * first + along * shoulder);
                let end = to.rim_toward(to.centre() + sideways * second - along * shoulder);
                let chord = (end - start) * shoulder;
                let curve = [start + sideways * first + chord, end + sideways * second - chord, end];
                arcs.push(Route::new(start, curve, (first - second).abs()));
            }
        }
        arcs
    }

    /// On the left, away from the mark. One without a label is small, to fit between neighbours, or goes round a corner.
    fn loops(rect: Rect, relation: &Relation) -> Vec<Route> {
        let at = |x: f32, y: f32| Point { x: rect.min.x + x, y: rect.centre().y + y };
        let beside = |out: f32, up: f32| Route::new(at(0.0, -7.0), [at(-out, -up), at(-out, up), at(0.0, 7.0)], 0.0);
        if !relation.label.is_empty() {
            return vec![beside(48.0, 44.0)];
        }
        let corner = |side: f32| {
            let edge = side * (rect.max.y - rect.centre().y);
            Route::new(at(0.0, side * 8.0), [at(-24.0, side * 30.0), at(8.0, side * 46.0), at(9.0, edge)], 0.0)
        };
        vec![beside(26.0, 20.0), corner(-1.0), corner(1.0)]
    }

    fn label(&self) -> Rect {
        Rect::around(self.label_at, HALF_LABEL)
    }

    /// The whole cost, if it is below `limit`.
    fn cost_below(
        &self,
        limit: f32,
        relation: &Relation,
        scene: &Scene,
        lines: &[Outline],
        earlier: &[Route],
    ) -> Option<f32> {
        let near = |line: &Outline, distance: f32| {
            let square = |point: Point| Rect::around(point, Point { x: distance, y: distance });
            self.outline.points.iter().filter(|&&point| line.enters(square(point))).count()
        };
        let rooms_within = |margin| scene.rooms.iter().filter(|room| self.outline.enters(room.grown(margin))).count();
        let (labels, label) = (usize::from(!relation.label.is_empty()), self.label());
        let mut clutter = 0.0;
        let mut charge = |price: f32, count: usize| {
            clutter += price * count as f32;
            Some(self.shape_cost + clutter).filter(|&cost| cost < limit)
        };
        charge(THROUGH_BOX, rooms_within(1.0))?;
        charge(TOO_SHORT, labels * usize::from(self.length < MIN_LENGTH))?;
        charge(NEAR_BOX, rooms_within(6.0))?;
        charge(HIDDEN_LABEL, labels * scene.rooms.iter().filter(|room| room.overlaps(label)).count())?;
        charge(HIDDEN_LABEL, earlier.iter().filter(|other| self.outline.enters(other.label())).count())?;
        charge(LABEL_ON_LINE, labels * lines.iter().filter(|line| line.enters(label)).count())?;
        charge(ALONG_LINE, lines.iter().map(|line| near(line, 4.0)).sum())?;
        charge(NEAR_ARROW, earlier.iter().map(|other| near(&other.outline, 8.0)).sum())
    }
}

impl Outline {
    fn of(path: &Path) -> Outline {
        let points = path.outline();
        Outline { bounds: Rect::holding(points.iter().copied()), points }
    }

    fn enters(&self, rect: Rect) -> bool {
        rect.overlaps(self.bounds) && self.points.windows(2).any(|piece| rect.meets(piece[0], piece[1]))
    }
}
