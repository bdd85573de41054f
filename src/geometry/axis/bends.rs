//! The curve at a station, and the figures of a numbered bend.

use super::{Axis, BendSpan, Curve};

impl Axis {
    /// The curve that a station lies in. Where two touch, the second.
    pub(crate) fn curve_at(&self, station: f64) -> Option<&Curve> {
        let started = self.curves().partition_point(|curve| curve.from <= station + 1e-9);
        self.curves()[..started].last().filter(|curve| station <= curve.to)
    }

    /// The radius at a station of a curve. Pieces that stand for a parabola give the parabola's.
    pub(crate) fn radius_in(&self, curve: &Curve, station: f64) -> f64 {
        let started = curve.parabolas.partition_point(|(from, _)| *from <= station);
        match curve.parabolas[..started].last() {
            Some((from, parabola)) if station - from <= parabola.length() => {
                parabola.at(station - from).curvature.abs().recip()
            }
            _ => self.curvature(station).abs().recip(),
        }
    }

    /// The curves that reach into a bend: one, as a rule.
    fn curves_in(&self, bend: &BendSpan) -> &[Curve] {
        let (from, to) = self.stations_of(bend);
        let first = self.curves().partition_point(|curve| curve.to <= from);
        let count = self.curves()[first..].partition_point(|curve| curve.from < to);
        &self.curves()[first..first + if from < to { count } else { 0 }]
    }

    /// Where the curve starts that a bend is part of.
    pub(crate) fn start_of_curve(&self, bend: &BendSpan) -> f64 {
        self.curves_in(bend).first().map_or(self.stations_of(bend).0, |curve| curve.from)
    }

    /// How far the curve that a bend is part of turns, in radians. Its widening goes by that.
    pub(crate) fn deflection(&self, bend: &BendSpan) -> f64 {
        self.curves_in(bend).iter().map(|curve| curve.deflection).fold(0.0, f64::max)
    }

    /// The smallest radius in a bend; `None` if it could not be built.
    pub(crate) fn least_radius(&self, bend: &BendSpan) -> Option<f64> {
        self.elements_of(bend).iter().map(|element| element.sharpest().recip()).reduce(f64::min)
    }

    /// The smallest k in the curve that a bend is part of.
    pub(crate) fn least_k(&self, bend: &BendSpan) -> Option<f64> {
        self.curves_in(bend).iter().filter_map(|curve| Some(curve.steepest?.k)).reduce(f64::min)
    }
}
