//! A discharge in one trapezoid, by Manning's formula.

use crate::base::numeric::root;
use crate::canal::channel::{Duty, Section};

/// In m/s².
pub(crate) const GRAVITY: f64 = 9.806_65;

/// No depth or width is looked for beyond so many metres.
const LARGEST: f64 = 1e7;

/// Its slopes go on upwards for ever.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Waterway {
    discharge: f64,
    manning: f64,
    bed_width: f64,
    /// What a metre of depth adds to the width of the water, and to the wet perimeter.
    flare: f64,
    wetting: f64,
}

/// Where a function that rises for good after `least` is 0. `near` is a first guess.
pub(super) fn rising_root(excess: impl Fn(f64) -> f64, least: f64, near: f64) -> Option<f64> {
    let (mut low, mut high) = (least, near.max(least).max(1e-6));
    while excess(high) < 0.0 && high < LARGEST {
        (low, high) = (high, 2.0 * high);
    }
    root(excess, low, high)
}

impl Waterway {
    /// `widening` is how far the banks have moved apart.
    pub(super) fn new(duty: &Duty, section: &Section, widening: f64) -> Self {
        let [left, right] = section.banks().map(|bank| bank.side_slope);
        Self {
            discharge: duty.discharge,
            manning: duty.manning,
            bed_width: section.bottom_width + widening,
            flare: left + right,
            wetting: left.hypot(1.0) + right.hypot(1.0),
        }
    }

    fn area(&self, depth: f64) -> f64 {
        depth * (self.bed_width + self.flare * depth / 2.0)
    }

    /// Of the water's surface.
    pub(super) fn width(&self, depth: f64) -> f64 {
        self.bed_width + self.flare * depth
    }

    pub(super) fn velocity(&self, depth: f64) -> f64 {
        self.discharge / self.area(depth)
    }

    pub(super) fn froude(&self, depth: f64) -> f64 {
        self.velocity(depth) / (GRAVITY * self.area(depth) / self.width(depth)).sqrt()
    }

    /// The specific energy, as a height over the bed.
    pub(super) fn energy(&self, depth: f64) -> f64 {
        depth + self.velocity(depth).powi(2) / (2.0 * GRAVITY)
    }

    /// The discharge over the root of the friction slope.
    fn conveyance(&self, depth: f64) -> f64 {
        match self.area(depth) {
            0.0 => 0.0,
            area => {
                area * (area / (self.bed_width + self.wetting * depth)).cbrt().powi(2)
                    / self.manning
            }
        }
    }

    pub(super) fn friction_slope(&self, depth: f64) -> f64 {
        (self.discharge / self.conveyance(depth)).powi(2)
    }

    /// `None` between two walls with no room between them.
    pub(super) fn critical_depth(&self) -> Option<f64> {
        let excess = |depth: f64| match self.area(depth) {
            0.0 => -self.discharge,
            area => area * (GRAVITY * area / self.width(depth)).sqrt() - self.discharge,
        };
        rising_root(excess, 0.0, 1.0)
    }

    /// On a bed that falls.
    pub(super) fn normal_depth(&self, fall: f64) -> Option<f64> {
        rising_root(|depth| self.conveyance(depth) * fall.sqrt() - self.discharge, 0.0, 1.0)
    }

    /// The bed width that makes a depth the normal one; 0 where the slopes alone carry it.
    pub(super) fn bed_width_for(&self, depth: f64, fall: f64) -> Option<f64> {
        let excess = |bed_width: f64| {
            Self { bed_width, ..*self }.conveyance(depth) * fall.sqrt() - self.discharge
        };
        if excess(0.0) >= 0.0 { Some(0.0) } else { rising_root(excess, 0.0, 1.0) }
    }
}
