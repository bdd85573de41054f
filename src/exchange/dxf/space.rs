//! From an entity's or a block's own coordinates to the drawing's, in three dimensions.

use super::records::Record;
use crate::geometry::curve::{Point, Vector};

pub(super) type Triple = [f64; 3];

pub(super) fn cross(a: Triple, b: Triple) -> Triple {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn unit(a: Triple) -> Option<Triple> {
    let length = a.iter().map(|x| x * x).sum::<f64>().sqrt();
    length.is_normal().then(|| a.map(|x| x / length))
}

/// Of its extrusion direction.
pub(super) fn normal(entity: &Record<'_>) -> Triple {
    unit([entity.number(210, 0.0), entity.number(220, 0.0), entity.number(230, 1.0)])
        .unwrap_or([0.0, 0.0, 1.0])
}

#[derive(Clone, Copy)]
pub(super) struct Space {
    origin: Triple,
    axes: [Triple; 3],
}

impl Space {
    pub(super) const WORLD: Self =
        Self { origin: [0.0; 3], axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]] };

    /// In which an entity's points have no height. For one that is drawn in a plane of its own,
    /// that is the plane of Autodesk's arbitrary-axis algorithm.
    pub(super) fn of(entity: &Record<'_>) -> Self {
        let is_planar = match entity.kind {
            "POLYLINE" => !entity.has(70, 8),
            kind => matches!(
                kind,
                "CIRCLE" | "ARC" | "LWPOLYLINE" | "SOLID" | "TRACE" | "INSERT" | "TEXT" | "ATTRIB"
            ),
        };
        let up = if is_planar { normal(entity) } else { [0.0, 0.0, 1.0] };
        let beside = if up[0].abs() < 1.0 / 64.0 && up[1].abs() < 1.0 / 64.0 {
            [0.0, 1.0, 0.0]
        } else {
            [0.0, 0.0, 1.0]
        };
        let x = unit(cross(beside, up)).unwrap_or([1.0, 0.0, 0.0]);
        let elevation = entity.number(if entity.kind == "LWPOLYLINE" { 38 } else { 30 }, 0.0);
        Self { origin: up.map(|part| part * elevation), axes: [x, cross(up, x), up] }
    }

    /// That of a block whose base point is put at `at`, turned and scaled.
    pub(super) fn of_insert(at: Point, angle: f64, scales: Triple, base: Triple) -> Self {
        let (sin, cos) = angle.sin_cos();
        let axes = [
            [cos * scales[0], sin * scales[0], 0.0],
            [-sin * scales[1], cos * scales[1], 0.0],
            [0.0, 0.0, scales[2]],
        ];
        let turned = Self { origin: [at.e, at.n, 0.0], axes };
        Self { origin: turned.lift(base.map(|part| -part)), axes }
    }

    fn along(self, direction: Triple) -> Triple {
        [0, 1, 2].map(|row| (0..3).map(|axis| self.axes[axis][row] * direction[axis]).sum())
    }

    fn lift(self, point: Triple) -> Triple {
        let along = self.along(point);
        [0, 1, 2].map(|row| self.origin[row] + along[row])
    }

    pub(super) fn after(self, inner: Self) -> Self {
        Self { origin: self.lift(inner.origin), axes: inner.axes.map(|axis| self.along(axis)) }
    }

    /// Seen from above.
    pub(super) fn apply(self, point: Point) -> Point {
        let [e, n, _] = self.lift([point.e, point.n, 0.0]);
        Point::new(e, n)
    }

    pub(super) fn height(self, point: Point) -> f64 {
        self.lift([point.e, point.n, 0.0])[2]
    }

    /// Its first two axes, seen from above.
    pub(super) fn plan(self) -> [Vector; 2] {
        [0, 1].map(|axis| Vector::new(self.axes[axis][0], self.axes[axis][1]))
    }

    /// Whether a height changes where a point is on the plan.
    pub(super) fn is_tilted(self) -> bool {
        self.axes[2][0].hypot(self.axes[2][1]) > 1e-9
    }

    pub(super) fn keeps_circles(self) -> bool {
        let [x, y] = self.plan();
        (y.dot(y) - x.dot(x)).abs().max(x.dot(y).abs()) <= 1e-9 * x.dot(x)
    }
}
