//! The curves of Van Cauwenberge's diagrams II to V, which all have tan α across.

use std::f64::consts::PI;

use super::{Bend, Quantity, Transition};
use crate::base::numeric::{root, spaced};

const STEPS: usize = 48;

/// A scale-free ratio of a bend, drawn as curves over tan α and tan(β/2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ratio {
    /// Diagram II.
    TangentOverRadius,
    /// Diagram III.
    ExternalOverRadius,
    /// Diagram IV.
    ExternalOverTangent,
}

impl Ratio {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::TangentOverRadius => "l/R",
            Self::ExternalOverRadius => "f/R",
            Self::ExternalOverTangent => "f/l",
        }
    }

    pub(crate) fn of(self, bend: &Bend) -> f64 {
        let (above, below) = match self {
            Self::TangentOverRadius => (Quantity::Tangent, Quantity::Radius),
            Self::ExternalOverRadius => (Quantity::External, Quantity::Radius),
            Self::ExternalOverTangent => (Quantity::External, Quantity::Tangent),
        };
        bend.value(above) / bend.value(below)
    }

    /// tan(β/2) where the curve on which the ratio is `level` passes this α. Past the curve's end
    /// it is tan α, and for a level that no bend reaches it is infinite.
    pub(crate) fn height(self, transition: Transition, level: f64, alpha: f64) -> f64 {
        let (least, excess) = ((2.0 * alpha).max(1e-9), |beta: f64| {
            self.of(&Bend::new(transition, beta, 1.0, alpha)) - level
        });
        root(excess, least, PI - 1e-6)
            .map_or(if excess(least) > 0.0 { alpha.tan() } else { f64::INFINITY }, |beta| {
                (beta / 2.0).tan()
            })
    }

    /// The curve on which the ratio is `level`, as (tan α, tan(β/2)): from α = 0 until it meets
    /// the line α = β/2 or reaches `max_alpha`.
    pub(crate) fn curve(self, transition: Transition, level: f64, max_alpha: f64) -> Vec<[f64; 2]> {
        let excess =
            |alpha: f64, beta: f64| self.of(&Bend::new(transition, beta, 1.0, alpha)) - level;
        let last = root(|alpha| excess(alpha, 2.0 * alpha), 1e-9, max_alpha);
        let points = spaced(0.0, last.unwrap_or(max_alpha), STEPS).filter_map(|alpha| {
            let beta = match last == Some(alpha) {
                true => 2.0 * alpha,
                false => root(|beta| excess(alpha, beta), (2.0 * alpha).max(1e-9), PI - 1e-6)?,
            };
            Some([alpha.tan(), (beta / 2.0).tan()])
        });
        points.collect()
    }
}

/// Diagram V: the radius at which s·R = k, as (tan α, R), from `max_radius` down.
pub(crate) fn radius_for_k(
    transition: Transition,
    k: f64,
    max_alpha: f64,
    max_radius: f64,
) -> Vec<[f64; 2]> {
    let Some(first) = transition.alpha_for(k / max_radius.powi(2), max_alpha) else {
        return Vec::new();
    };
    // The curve is steep on the left, so the steps start small.
    let alphas = spaced(first.ln(), max_alpha.ln(), STEPS).map(f64::exp);
    alphas.map(|alpha| [alpha.tan(), (k / transition.unit(alpha).length).sqrt()]).collect()
}
