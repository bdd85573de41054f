//! One line, arc or transition, placed on the grid.

use serde::Serialize;

use super::sample::Sample;
use super::{Bounds, Cubic, Point, Pose, Turn, Vector, clothoid_point};
use crate::base::numeric::spaced;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Line,
    Arc,
    Cubic,
    Clothoid,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Arc => "arc",
            Self::Cubic => "cubic",
            Self::Clothoid => "clothoid",
        }
    }
}

/// A curve whose curvature keeps its sign and moves one way, or not at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Element {
    pub(crate) start: Pose,
    pub(crate) length: f64,
    /// At the start and at the end.
    pub(crate) curvatures: [f64; 2],
    /// Without it, curvature is linear in length: a line, an arc or a clothoid.
    cubic: Option<Cubic>,
}

impl Element {
    pub(crate) fn line(start: Pose, length: f64) -> Self {
        Self::arc(start, length, 0.0)
    }

    pub(crate) fn arc(start: Pose, length: f64, curvature: f64) -> Self {
        Self::clothoid(start, length, [curvature; 2])
    }

    pub(crate) fn clothoid(start: Pose, length: f64, curvatures: [f64; 2]) -> Self {
        Self { start, length, curvatures, cubic: None }
    }

    pub(crate) fn cubic(start: Pose, cubic: Cubic) -> Self {
        Self { start, length: cubic.length(), curvatures: cubic.curvatures(), cubic: Some(cubic) }
    }

    /// The same shape from `start`, turned so that its chord points at `end`.
    pub(crate) fn laid_along(mut self, start: Point, end: Point) -> Self {
        let chord = self.local(self.length).pose.point;
        self.start = Pose::new(start, chord.vector().angle_to(start.to(end)));
        self
    }

    /// The same curve run from its end to its start.
    pub(crate) fn reversed(&self) -> Self {
        let end = self.end();
        Self {
            start: Pose::new(end.point, end.heading + std::f64::consts::PI),
            length: self.length,
            curvatures: [0.0 - self.curvatures[1], 0.0 - self.curvatures[0]],
            cubic: self.cubic.map(Cubic::reversed),
        }
    }

    pub(crate) fn as_cubic(&self) -> Option<Cubic> {
        self.cubic
    }

    /// The same shape from another start.
    pub(crate) fn placed(self, start: Pose) -> Self {
        Self { start, ..self }
    }

    /// Enlarged about the origin of the grid.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        let start = Pose::new(self.start.point * factor, self.start.heading);
        match self.cubic {
            Some(cubic) => Self::cubic(start, cubic.scaled(factor)),
            None => {
                Self::clothoid(start, self.length * factor, self.curvatures.map(|c| c / factor))
            }
        }
    }

    /// Cubic Bézier curves: one that is exact for a line or a parabola, else several within 0.1 mm.
    pub(crate) fn beziers(&self) -> Vec<[Point; 4]> {
        if let Some(cubic) = self.cubic {
            return vec![cubic.bezier().map(|point| self.start.place(point))];
        }
        let through = |from: f64, to: f64| {
            let (start, end) = (self.at(from).pose, self.at(to).pose);
            let quarter = (end.heading - start.heading) / 4.0;
            let arm =
                (to - from) / 3.0 * if quarter == 0.0 { 1.0 } else { quarter.tan() / quarter };
            [start.point, start.ahead(arm).point, end.ahead(-arm).point, end.point]
        };
        let is_close = |&count: &usize| {
            let step = self.length / count as f64;
            [0.0, self.length - step].into_iter().all(|from| {
                let [a, b, c, d] = through(from, from + step);
                [0.25, 0.5].into_iter().all(|t| {
                    let middle = b.lerp(c, t);
                    let point = a.lerp(b, t).lerp(middle, t).lerp(middle.lerp(c.lerp(d, t), t), t);
                    self.foot_in(self.start.local(point), (from, from + step)).distance() < 5e-5
                })
            })
        };
        let count = (0..8).map(|power| 1 << power).find(is_close).unwrap_or(256);
        let cuts = spaced(0.0, self.length, count);
        cuts.clone().zip(cuts.skip(1)).map(|(from, to)| through(from, to)).collect()
    }

    pub(crate) fn kind(&self) -> Kind {
        match self.curvatures {
            _ if self.cubic.is_some() => Kind::Cubic,
            [0.0, 0.0] => Kind::Line,
            [start, end] if start == end => Kind::Arc,
            _ => Kind::Clothoid,
        }
    }

    pub(crate) fn turn(&self) -> Option<Turn> {
        Turn::of(self.curvatures[0] + self.curvatures[1])
    }

    /// The largest curvature, unsigned.
    pub(crate) fn sharpest(&self) -> f64 {
        self.curvatures[0].abs().max(self.curvatures[1].abs())
    }

    /// How far its direction changes, in radians: positive to the left.
    pub(crate) fn turned(&self) -> f64 {
        self.cubic
            .map_or(self.length * self.curvatures[0].midpoint(self.curvatures[1]), Cubic::turned)
    }

    /// How much sharper the end is than the start: positive for an entry, negative for an exit.
    pub(crate) fn tightening(&self) -> f64 {
        self.curvatures[1].abs() - self.curvatures[0].abs()
    }

    /// The place `distance` from the start, between 0 and the length.
    #[inline(always)]
    pub(crate) fn at(&self, distance: f64) -> Sample {
        let local = self.local(distance);
        Sample { pose: self.start.place_pose(local.pose), ..local }
    }

    pub(crate) fn end(&self) -> Pose {
        self.at(self.length).pose
    }

    /// As [`Element::at`], in the frame of the element's start.
    #[inline(always)]
    pub(crate) fn local(&self, distance: f64) -> Sample {
        match (self.cubic, self.curvatures) {
            (Some(cubic), _) => cubic.at(distance),
            (None, [0.0, 0.0]) => Sample { pose: Pose::default().ahead(distance), curvature: 0.0 },
            (None, [start, end]) if start == end => on_arc(start, distance),
            (None, [start, end]) => on_clothoid(start, (end - start) / self.length, distance),
        }
    }

    /// A rectangle that holds it, and is tight unless it turns through north, east, south or west.
    pub(crate) fn bounds(&self) -> Bounds {
        let end = self.end();
        let ([first, last], turn) =
            ([self.start, end].map(Pose::direction), self.sharpest() * self.length);
        let is_monotone = turn < 3.0 && first.e * last.e >= 0.0 && first.n * last.n >= 0.0;
        let bulge = if is_monotone { 0.0 } else { self.length * (turn / 8.0).min(0.5) };
        Bounds::between(self.start.point, end.point).grown(bulge + 1e-6)
    }

    /// The element cut into stretches that each turn by at most about 6°.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = (f64, f64)> + use<> {
        let count = ((self.sharpest() * self.length * 10.0).ceil() as usize).clamp(1, 1000);
        let cuts = spaced(0.0, self.length, count);
        cuts.clone().zip(cuts.skip(1))
    }
}

fn on_arc(curvature: f64, distance: f64) -> Sample {
    let turned = curvature * distance;
    let half = Vector::towards(turned / 2.0);
    let direction = Vector::new(1.0 - 2.0 * half.n * half.n, 2.0 * half.n * half.e);
    Sample {
        pose: Pose::facing((half * (2.0 * half.n / curvature)).into(), turned, direction),
        curvature,
    }
}

fn on_clothoid(start: f64, rate: f64, distance: f64) -> Sample {
    let pose = Pose::new(
        clothoid_point(start, rate, distance),
        distance * (start + rate * distance / 2.0),
    );
    Sample { pose, curvature: start + rate * distance }
}
