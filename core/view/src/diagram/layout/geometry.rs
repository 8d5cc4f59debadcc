//! Points, boxes and paths.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::diagram) struct Point {
    pub x: f32,
    pub y: f32,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::diagram) struct Rect {
    pub min: Point,
    pub max: Point,
}

/// A start and the steps from it.
pub(super) struct Path {
    pub start: Point,
    pub steps: Vec<Step>,
}

pub(super) enum Step {
    Line(Point),
    /// A cubic Bézier curve: two controls and the end.
    Curve([Point; 3]),
}

impl Point {
    pub fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        Point { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f32> for Point {
    type Output = Point;
    fn mul(self, factor: f32) -> Point {
        Point { x: self.x * factor, y: self.y * factor }
    }
}

impl Rect {
    pub fn around(centre: Point, half: Point) -> Rect {
        Rect { min: centre - half, max: centre + half }
    }

    pub fn holding(points: impl IntoIterator<Item = Point>) -> Rect {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or_default();
        points.fold(Rect { min: first, max: first }, |Rect { min, max }, Point { x, y }| Rect {
            min: Point { x: min.x.min(x), y: min.y.min(y) },
            max: Point { x: max.x.max(x), y: max.y.max(y) },
        })
    }

    pub fn corners(self) -> [Point; 2] {
        [self.min, self.max]
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub fn width(self) -> f32 {
        self.max.x - self.min.x
    }

    pub fn height(self) -> f32 {
        self.max.y - self.min.y
    }

    pub fn grown(self, margin: f32) -> Rect {
        let margin = Point { x: margin, y: margin };
        Rect { min: self.min - margin, max: self.max + margin }
    }

    pub fn overlaps(self, other: Rect) -> bool {
        self.min.y < other.max.y && other.min.y < self.max.y && self.min.x < other.max.x && other.min.x < self.max.x
    }

    /// Whether the segment from `a` to `b` enters the box.
    pub fn meets(self, a: Point, b: Point) -> bool {
        let (along, offset) = (b - a, self.centre() - a);
        self.overlaps(Rect::holding([a, b]))
            && 2.0 * (along.x * offset.y - along.y * offset.x).abs()
                <= along.x.abs() * self.height() + along.y.abs() * self.width()
    }

    /// Where the ray from the centre toward `target` leaves the box.
    pub fn rim_toward(self, target: Point) -> Point {
        let along = target - self.centre();
        self.centre() + along * (0.5 * (self.width() / along.x.abs()).min(self.height() / along.y.abs()))
    }
}

impl Path {
    /// SVG path data, with `origin` as the corner of the picture.
    pub fn svg(&self, origin: Point) -> String {
        let at = |point: Point| format!("{} {}", rounded(point.x - origin.x), rounded(point.y - origin.y));
        let steps = self.steps.iter().map(|step| match *step {
            Step::Line(end) => format!(" L{}", at(end)),
            Step::Curve([first, second, end]) => format!(" C{} {} {}", at(first), at(second), at(end)),
        });
        format!("M{}{}", at(self.start), steps.collect::<String>())
    }

    /// A polyline close to the path.
    pub fn outline(&self) -> Vec<Point> {
        const PIECES: u8 = 16;
        let mut points = Vec::with_capacity(1 + usize::from(PIECES) * self.steps.len());
        points.push(self.start);
        for step in &self.steps {
            let from = points[points.len() - 1];
            match *step {
                Step::Line(end) => points.push(end),
                Step::Curve([first, second, end]) => points.extend((1..=PIECES).map(|piece| {
                    let t = f32::from(piece) / f32::from(PIECES);
                    let s = 1.0 - t;
                    from * (s * s * s) + first * (3.0 * s * s * t) + second * (3.0 * s * t * t) + end * (t * t * t)
                })),
            }
        }
        points
    }
}

/// To a quarter of a pixel, which prints short and exactly.
pub(super) fn rounded(length: f32) -> f32 {
    (length * 4.0).round() / 4.0
}
