//! One cubic parabola on its own: diagram I and its calculator.

use super::Transition;
use crate::base::numeric::root;
use crate::base::units::{
    AngleUnit, BadValue, fixed, in_metres, length_text, round_down, round_up, shown,
};
use crate::geometry::curve::MAX_ALPHA;

/// The five pairs of figures that fix a parabola.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ParabolaGivens {
    #[default]
    RadiusAlpha,
    RadiusX1,
    RadiusCentreX,
    RadiusCentreY,
    EndPoint,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Parabola {
    pub(crate) radius: f64,
    /// In degrees.
    pub(crate) alpha: f64,
    pub(crate) x1: f64,
    pub(crate) y1: f64,
    pub(crate) centre_x: f64,
    pub(crate) centre_y: f64,
    pub(crate) length: f64,
}

impl Parabola {
    /// α is in radians, at most α_m.
    pub(crate) fn new(radius: f64, alpha: f64) -> Self {
        let unit = Transition::Cubic.unit(alpha);
        Self {
            radius,
            alpha: alpha.to_degrees(),
            x1: radius * unit.x1,
            y1: radius * unit.y1,
            centre_x: radius * unit.centre_x,
            centre_y: radius * (1.0 + unit.shift),
            length: radius * unit.length,
        }
    }
}

impl ParabolaGivens {
    pub(crate) const ALL: [Self; 5] = [
        Self::RadiusAlpha,
        Self::RadiusX1,
        Self::RadiusCentreX,
        Self::RadiusCentreY,
        Self::EndPoint,
    ];

    pub(crate) fn symbols(self) -> [&'static str; 2] {
        match self {
            Self::RadiusAlpha => ["R", "α"],
            Self::RadiusX1 => ["R", "x₁"],
            Self::RadiusCentreX => ["R", "X"],
            Self::RadiusCentreY => ["R", "Y"],
            Self::EndPoint => ["x₁", "y₁"],
        }
    }

    pub(crate) fn read(self, parabola: &Parabola) -> [f64; 2] {
        match self {
            Self::RadiusAlpha => [parabola.radius, parabola.alpha],
            Self::RadiusX1 => [parabola.radius, parabola.x1],
            Self::RadiusCentreX => [parabola.radius, parabola.centre_x],
            Self::RadiusCentreY => [parabola.radius, parabola.centre_y],
            Self::EndPoint => [parabola.x1, parabola.y1],
        }
    }

    /// The parabola with these two positive values, or the range that the second must lie in.
    pub(crate) fn solve(
        self,
        [first, second]: [f64; 2],
        angles: AngleUnit,
    ) -> Result<Parabola, BadValue> {
        let with =
            |alpha: f64| Parabola::new(first / self.read(&Parabola::new(1.0, alpha))[0], alpha);
        let reached = |alpha: f64| self.read(&with(alpha))[1];
        let (least, most) = (reached(1e-12), reached(MAX_ALPHA));
        let step = if self == Self::RadiusAlpha { 1.0 / 3600.0 } else { 0.001 };
        let at_the_top = (most..=most + step).contains(&second).then_some(MAX_ALPHA);
        let alpha = at_the_top.or_else(|| root(|alpha| reached(alpha) - second, 1e-12, MAX_ALPHA));
        alpha.map(with).ok_or_else(|| {
            let [held, free] = self.symbols();
            BadValue(match self {
                Self::RadiusAlpha => {
                    format!("α can be at most {}", angles.format(round_down(most, step)))
                }
                _ => format!(
                    "With {held} = {}, {free} can lie between {} and {}",
                    length_text(first, 3),
                    fixed(round_up(shown(least), step), 3),
                    length_text(in_metres(round_down(shown(most), step)), 3)
                ),
            })
        })
    }
}
