//! The curve between a tangent and a bend's smallest radius.

use serde::Serialize;

use crate::base::numeric::root;
use crate::geometry::curve::{MAX_ALPHA, clothoid_point, length_over_x};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Transition {
    /// Cubic parabolas
    #[default]
    Cubic,
    /// Clothoids
    Clothoid,
    /// A plain arc
    None,
}

/// A transition that ends at radius 1, in the frame of its tangent point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct UnitTransition {
    pub(crate) alpha: f64,
    pub(crate) x1: f64,
    pub(crate) y1: f64,
    pub(crate) length: f64,
    /// X: the abscissa of the centre of curvature at the end.
    pub(crate) centre_x: f64,
    /// Y − R: kept apart from Y, so that very flat bends lose no digits.
    pub(crate) shift: f64,
}

impl Transition {
    pub(crate) const ALL: [Self; 3] = [Self::Cubic, Self::Clothoid, Self::None];

    /// The word in files.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Cubic => "cubic",
            Self::Clothoid => "clothoid",
            Self::None => "none",
        }
    }

    /// The most that one transition can turn, given that it may use `available` of the bend.
    pub(crate) fn max_alpha(self, available: f64) -> f64 {
        match self {
            Self::Cubic => available.min(MAX_ALPHA),
            Self::Clothoid => available,
            Self::None => 0.0,
        }
    }

    pub(crate) fn unit(self, alpha: f64) -> UnitTransition {
        let (sin, cos) = alpha.sin_cos();
        let (x1, y1, length) = match self {
            Self::Cubic => {
                let (x1, slope) = (2.0 * sin * cos * cos, sin / cos);
                (x1, x1 * slope / 3.0, x1 * length_over_x(slope))
            }
            Self::Clothoid if alpha > 0.0 => {
                let end = clothoid_point(0.0, 0.5 / alpha, 2.0 * alpha);
                (end.e, end.n, 2.0 * alpha)
            }
            Self::Clothoid | Self::None => return UnitTransition::default(),
        };
        let shift = y1 - 2.0 * (alpha / 2.0).sin().powi(2);
        UnitTransition { alpha, x1, y1, length, centre_x: x1 - sin, shift }
    }

    /// The α, up to `max_alpha`, at which s/R has this value.
    pub(crate) fn alpha_for(self, length_over_radius: f64, max_alpha: f64) -> Option<f64> {
        let excess = |alpha: f64| self.unit(alpha).length - length_over_radius;
        let at_the_top = excess(max_alpha).abs() <= 1e-12 * length_over_radius;
        if at_the_top { Some(max_alpha) } else { root(excess, 0.0, max_alpha) }
    }
}
