//! Directions and displacements on the grid.

use std::ops::{Add, Mul, Sub};

/// A step east and north, in metres. [`super::Point::to`] gives the one between two places.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector {
    pub(crate) e: f64,
    pub(crate) n: f64,
}

impl Vector {
    pub(crate) const fn new(e: f64, n: f64) -> Self {
        Self { e, n }
    }

    pub(crate) fn towards(heading: f64) -> Self {
        let (sin, cos) = heading.sin_cos();
        Self::new(cos, sin)
    }

    pub(crate) fn heading(self) -> f64 {
        self.n.atan2(self.e)
    }

    #[inline]
    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.e * other.e + self.n * other.n
    }

    /// Positive when `other` points to the left of `self`.
    #[inline]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.e * other.n - self.n * other.e
    }

    /// The signed angle from this direction to `other`, positive to the left.
    pub(crate) fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    pub(crate) fn rotated(self, angle: f64) -> Self {
        self.turned_by(Self::towards(angle))
    }

    #[inline]
    pub(super) fn turned_by(self, Self { e: cos, n: sin }: Self) -> Self {
        Self::new(self.e * cos - self.n * sin, self.e * sin + self.n * cos)
    }
}

impl Add for Vector {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.e + other.e, self.n + other.n)
    }
}

impl Sub for Vector {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.e - other.e, self.n - other.n)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.e * factor, self.n * factor)
    }
}
