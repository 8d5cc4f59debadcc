//! Places for a product or powerset that show its factors: every copy of a factor is a shift of every other.

use warren_lattice::{Form, LatticeId, Lattices, LiftForm, PartsForm, PointsForm, SetsForm, Way};

use super::layout::{self, Point, Rect};
use super::sketch::Link;
use super::view;

/// Half the room that an element needs, in columns and levels.
const HALF_CELL: Point = Point { x: 0.49, y: 0.24 };
/// The same for a line that passes it.
const HALF_CLEARANCE: Point = Point { x: 0.25, y: 0.2 };
const MAX_SPREAD: u16 = 12;

/// A place for each of [`Lattices::elements`], in columns and levels. The lattice must be small.
pub(super) fn project(lattices: &Lattices, id: LatticeId) -> Option<Vec<Point>> {
    Figure::of(lattices, id).map(|figure| figure.points)
}

/// A drawing of a lattice. The first point is ⊥ and the last ⊤.
struct Figure {
    points: Vec<Point>,
    links: Vec<Link>,
}

impl Figure {
    fn of(lattices: &Lattices, id: LatticeId) -> Option<Figure> {
        match lattices.form(id) {
            Form::Points(PointsForm { points, dual }) => {
                let values = lattices.elements(id, points.names.len() as u64)?;
                let links = view::covers(lattices, id, &values);
                let points = layout::on_grid(values.len(), &links);
                is_clean(&points, &links).then(|| Figure { points, links }.mirrored_if(*dual))
            }
            Form::Sets(SetsForm { atoms, dual }) => {
                let cube = atoms.iter().try_fold(Figure::chain(1), |cube, _| cube.times(&Figure::chain(2)))?;
                Some(cube.mirrored_if(*dual))
            }
            Form::Parts(PartsForm { factors, .. }) => {
                factors.iter().try_fold(Figure::chain(1), |all, &factor| all.times(&Figure::of(lattices, factor)?))
            }
            Form::Lift(LiftForm { inner, end }) => Some(Figure::of(lattices, *inner)?.lifted(*end)),
            _ => None,
        }
    }

    fn chain(count: usize) -> Figure {
        Figure {
            points: (0..count).map(|level| Point { x: 0.0, y: level as f32 }).collect(),
            links: (1..count).map(|upper| Link::cover(upper - 1, upper)).collect(),
        }
    }

    /// A dual lists its elements backward; the mirror restores the declared order.
    fn mirrored_if(mut self, mirror: bool) -> Figure {
        if mirror {
            self.points.iter_mut().for_each(|point| point.x = -point.x);
        }
        self
    }

    fn lifted(mut self, end: Way) -> Figure {
        let (count, step) = (self.points.len(), Point { x: 0.0, y: 1.0 });
        if end == Way::Up {
            self.points.push(self.points[count - 1] + step);
            self.links.push(Link::cover(count - 1, count));
        } else {
            self.points.insert(0, self.points[0] - step);
            self.links.iter_mut().for_each(|link| *link = Link::cover(link.lower + 1, link.upper + 1));
            self.links.push(Link::cover(0, 1));
        }
        self
    }

    /// A copy of this figure at each point of `other`, which is spread and slanted as little as keeps them apart.
    fn times(&self, other: &Figure) -> Option<Figure> {
        let count = self.points.len();
        let mut links = Vec::new();
        for copy in (0..other.points.len()).map(|at| at * count) {
            links.extend(self.links.iter().map(|link| Link::cover(copy + link.lower, copy + link.upper)));
        }
        for at in 0..count {
            links.extend(other.links.iter().map(|link| Link::cover(link.lower * count + at, link.upper * count + at)));
        }
        let placed = |spread: f32, slant: f32| {
            let shifts = other.points.iter().map(|point| Point { x: point.x * spread + point.y * slant, y: point.y });
            upright(shifts.flat_map(|shift| self.points.iter().map(move |&point| point + shift)).collect())
        };
        let least_slant = |spread: u16| {
            // Making a figure upright takes its points off the grid; slants count from where its first line leads.
            let start = self.first_slope();
            let slants = (0..=2 * count * other.points.len()).map(|halves| start + halves as f32 / 2.0);
            slants.map(|slant| placed(spread.into(), slant)).find(|points| is_clean(points, &links))
        };
        let spreads = if width(&other.points) == 0.0 { 1 } else { MAX_SPREAD };
        let points = (1..=spreads).filter_map(least_slant).min_by(|a, b| width(a).total_cmp(&width(b)))?;
        Some(Figure { points, links })
    }

    fn first_slope(&self) -> f32 {
        let slope = |link: &Link| {
            let step = self.points[link.upper] - self.points[link.lower];
            step.x / step.y
        };
        self.links.first().map_or(0.0, slope)
    }
}

/// Shears the points so that ⊤ stands over ⊥.
fn upright(mut points: Vec<Point>) -> Vec<Point> {
    let axis = points[points.len() - 1] - points[0];
    if axis.y > 0.0 {
        points.iter_mut().for_each(|point| point.x -= point.y * axis.x / axis.y);
    }
    points
}

fn width(points: &[Point]) -> f32 {
    Rect::holding(points.iter().copied()).width()
}

fn is_clean(points: &[Point], links: &[Link]) -> bool {
    let apart = |a: usize| {
        let cell = Rect::around(points[a], HALF_CELL);
        points[..a].iter().all(|&other| !cell.overlaps(Rect::around(other, HALF_CELL)))
    };
    let clear = |link: &Link| {
        let (lower, upper) = (points[link.lower], points[link.upper]);
        let mut passed = points.iter().filter(|other| lower.y < other.y && other.y < upper.y);
        passed.all(|&other| !Rect::around(other, HALF_CLEARANCE).meets(lower, upper))
    };
    (0..points.len()).all(apart) && links.iter().all(clear)
}
