//! Upright rectangles on the grid.

use super::{Point, Vector};
use crate::base::numeric::larger;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

/// The part of a polygon on one side of a line: where `depth`, which is linear, is not negative.
pub(crate) fn clipped(corners: &[Point], depth: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::with_capacity(corners.len() + 1);
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (a, b) = (depth(from), depth(to));
        if a >= 0.0 {
            kept.push(from);
        }
        if (a < 0.0) != (b < 0.0) {
            kept.push(from.lerp(to, a / (a - b)));
        }
    }
    kept
}

impl Bounds {
    pub(crate) fn between(a: Point, b: Point) -> Self {
        Self { min: a, max: a }.including(b)
    }

    /// `None` if there are no points.
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        Some(points.fold(Self::between(first, first), Self::including))
    }

    pub(crate) fn including(self, point: Point) -> Self {
        Self {
            min: Point::new(self.min.e.min(point.e), self.min.n.min(point.n)),
            max: Point::new(self.max.e.max(point.e), self.max.n.max(point.n)),
        }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        self.including(other.min).including(other.max)
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        let margin = Vector::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub(crate) fn centre(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    pub(crate) fn size(self) -> Vector {
        self.min.to(self.max)
    }

    /// Anticlockwise from the least.
    pub(crate) fn corners(self) -> [Point; 4] {
        [self.min, Point::new(self.max.e, self.min.n), self.max, Point::new(self.min.e, self.max.n)]
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        self.touches(Self { min: point, max: point })
    }

    pub(crate) fn touches(self, other: Self) -> bool {
        self.min.e <= other.max.e
            && other.min.e <= self.max.e
            && self.min.n <= other.max.n
            && other.min.n <= self.max.n
    }

    /// 0 inside it.
    #[inline]
    pub(crate) fn squared_distance(self, point: Point) -> f64 {
        let (low, high) = (self.min - point, point - self.max);
        let gap =
            Vector::new(larger(larger(low.e, high.e), 0.0), larger(larger(low.n, high.n), 0.0));
        gap.dot(gap)
    }

    /// How far inside each of the four sides a point is; negative outside.
    fn depths(self, point: Point) -> [f64; 4] {
        let (low, high) = (point - self.min, self.max - point);
        [low.e, low.n, high.e, high.n]
    }

    /// The fractions of a segment between which it is inside (Liang and Barsky).
    pub(crate) fn clip_segment(self, from: Point, to: Point) -> Option<(f64, f64)> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (a, b) in self.depths(from).into_iter().zip(self.depths(to)) {
            match (a < 0.0, b < 0.0) {
                (true, true) => return None,
                (true, false) => enter = enter.max(a / (a - b)),
                (false, true) => leave = leave.min(a / (a - b)),
                (false, false) => {}
            }
        }
        (enter <= leave).then_some((enter, leave))
    }

    /// The parts of a line that are inside, each with how far along the line it starts.
    pub(crate) fn clip_line(self, points: &[Point]) -> Vec<(f64, Vec<Point>)> {
        let (mut parts, mut run, mut is_open): (Vec<(f64, Vec<Point>)>, f64, bool) =
            (Vec::new(), 0.0, false);
        for pair in points.windows(2) {
            let (length, inside) = (pair[0].distance(pair[1]), self.clip_segment(pair[0], pair[1]));
            if let Some((enter, leave)) = inside {
                let [from, to] = [enter, leave].map(|share| pair[0].lerp(pair[1], share));
                match parts.last_mut().filter(|_| is_open) {
                    Some((_, part)) => part.push(to),
                    None => parts.push((run + enter * length, vec![from, to])),
                }
            }
            is_open = inside.is_some_and(|(_, leave)| leave >= 1.0);
            run += length;
        }
        parts
    }

    /// The part of a polygon that is inside (Sutherland and Hodgman). One that is not convex may
    /// gain edges along the border, which enclose nothing.
    pub(crate) fn clip_polygon(self, corners: &[Point]) -> Vec<Point> {
        let mut corners = corners.to_vec();
        if corners.iter().all(|&corner| self.contains(corner)) {
            return corners;
        }
        for side in 0..4 {
            corners = clipped(&corners, |corner| self.depths(corner)[side]);
        }
        corners
    }
}
