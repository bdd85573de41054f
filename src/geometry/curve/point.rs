//! Places and poses on the grid.

use std::f64::consts::{PI, TAU};
use std::ops::{Add, Mul, Sub};

use serde::Serialize;

use super::Vector;

/// A place on the grid, in metres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Easting.
    pub e: f64,
    /// Northing.
    pub n: f64,
}

impl Point {
    /// The point with this easting and northing.
    pub const fn new(e: f64, n: f64) -> Self {
        Self { e, n }
    }

    #[inline]
    pub(crate) fn to(self, other: Self) -> Vector {
        Vector::new(other.e - self.e, other.n - self.n)
    }

    /// From the origin of its frame.
    #[inline]
    pub(crate) fn vector(self) -> Vector {
        Vector::new(self.e, self.n)
    }

    pub(crate) fn distance(self, other: Self) -> f64 {
        self.to(other).length()
    }

    pub(crate) fn lerp(self, other: Self, fraction: f64) -> Self {
        self + self.to(other) * fraction
    }

    pub(crate) fn nearest_on_segment(self, from: Self, to: Self) -> Self {
        let along = from.to(to);
        match along.dot(along) {
            0.0 => from,
            squared => from.lerp(to, (from.to(self).dot(along) / squared).clamp(0.0, 1.0)),
        }
    }

    pub(crate) fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        self.distance(self.nearest_on_segment(from, to))
    }
}

impl From<Vector> for Point {
    #[inline]
    fn from(from_origin: Vector) -> Self {
        Self::new(from_origin.e, from_origin.n)
    }
}

impl Add<Vector> for Point {
    type Output = Self;

    #[inline]
    fn add(self, step: Vector) -> Self {
        Self::new(self.e + step.e, self.n + step.n)
    }
}

impl Sub<Vector> for Point {
    type Output = Self;

    #[inline]
    fn sub(self, step: Vector) -> Self {
        Self::new(self.e - step.e, self.n - step.n)
    }
}

// These three are for programs that use the library, which has no vector.
impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.e + other.e, self.n + other.n)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.e - other.e, self.n - other.n)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.e * factor, self.n * factor)
    }
}

/// A point with a heading: the origin of a frame with x ahead and y to the left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pose {
    pub(crate) point: Point,
    pub(crate) heading: f64,
    /// The heading's cosine and sine, so that changing frames needs neither.
    direction: Vector,
}

impl Default for Pose {
    fn default() -> Self {
        Self::facing(Point::default(), 0.0, Vector::new(1.0, 0.0))
    }
}

impl PartialEq for Pose {
    fn eq(&self, other: &Self) -> bool {
        (self.point, self.heading) == (other.point, other.heading)
    }
}

impl Pose {
    pub(crate) fn new(point: Point, heading: f64) -> Self {
        Self::facing(point, heading, Vector::towards(heading))
    }

    #[inline]
    pub(super) fn facing(point: Point, heading: f64, direction: Vector) -> Self {
        Self { point, heading, direction }
    }

    pub(crate) fn direction(self) -> Vector {
        self.direction
    }

    #[inline]
    pub(crate) fn ahead(self, distance: f64) -> Self {
        Self { point: self.point + self.direction * distance, ..self }
    }

    /// The point `offset` to the right.
    #[inline]
    pub(crate) fn beside(self, offset: f64) -> Point {
        self.point + Vector::new(self.direction.n, -self.direction.e) * offset
    }

    /// From this frame to the grid.
    #[inline]
    pub(crate) fn place(self, local: Point) -> Point {
        self.point + local.vector().turned_by(self.direction)
    }

    /// As [`Pose::place`], with the heading.
    #[inline]
    pub(crate) fn place_pose(self, local: Self) -> Self {
        Self::facing(
            self.place(local.point),
            self.heading + local.heading,
            local.direction.turned_by(self.direction),
        )
    }

    /// Where the lines through two poses cross; `None` if they are parallel.
    pub(crate) fn meets(self, other: Self) -> Option<Point> {
        let [own, across] = [self, other].map(Self::direction);
        let distance = self.point.to(other.point).cross(across) / own.cross(across);
        (own.cross(across).abs() > 1e-12).then(|| self.point + own * distance)
    }

    /// From the grid to this frame.
    #[inline]
    pub(crate) fn local(self, point: Point) -> Point {
        self.unturned(self.point.to(point)).into()
    }

    /// As [`Pose::local`], with the heading.
    #[inline]
    pub(super) fn local_pose(self, other: Self) -> Self {
        Self::facing(
            self.local(other.point),
            other.heading - self.heading,
            self.unturned(other.direction),
        )
    }

    #[inline]
    fn unturned(self, vector: Vector) -> Vector {
        Vector::new(self.direction.dot(vector), self.direction.cross(vector))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Turn {
    Left,
    Right,
}

impl Turn {
    /// The side of a signed angle or curvature; `None` for a straight.
    pub(crate) fn of(signed: f64) -> Option<Self> {
        (signed != 0.0).then_some(if signed > 0.0 { Self::Left } else { Self::Right })
    }

    pub(crate) fn sign(self) -> f64 {
        if self == Self::Left { 1.0 } else { -1.0 }
    }

    pub(crate) fn name(self) -> &'static str {
        if self == Self::Left { "left" } else { "right" }
    }
}

/// Degrees clockwise from grid north, at least 0 and under 360.
#[inline]
pub(crate) fn bearing_of(heading: f64) -> f64 {
    match 90.0 - heading.to_degrees() {
        bearing @ 0.0..360.0 => bearing,
        bearing @ -360.0..-1e-9 => bearing + 360.0,
        // A tiny negative angle's remainder rounds up to 360.
        bearing => bearing.rem_euclid(360.0) % 360.0,
    }
}

pub(crate) fn heading_of(bearing: f64) -> f64 {
    (90.0 - bearing).to_radians()
}

/// The same angle between −π and π.
pub(crate) fn wrapped(angle: f64) -> f64 {
    if angle.abs() <= PI { angle } else { (angle + PI).rem_euclid(TAU) - PI }
}
