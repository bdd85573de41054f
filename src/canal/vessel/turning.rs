//! Turning, after Van Cauwenberge (1947): no drift, and a constant speed.

use super::GRAVITY;
use crate::base::numeric::{quadrature, spaced};
use crate::geometry::curve::{Point, Pose, Vector};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Turning {
    pub(crate) length: f64,
    pub(crate) beam: f64,
    pub(super) draught: f64,
    pub(super) rudder_area: f64,
    /// In radians.
    pub(super) rudder_angle: f64,
}

impl Turning {
    /// Once the turn is steady.
    pub(crate) fn radius(self) -> f64 {
        let (sin, cos) = self.rudder_angle.sin_cos();
        self.length / (4.0 * sin) * (self.draught * self.length / (self.rudder_area * cos)).sqrt()
    }

    /// R_M.
    pub(super) fn design_radius(self) -> f64 {
        1.7 * (self.length.powi(3) * self.draught / self.rudder_area).sqrt()
    }

    /// I·R/K: the run over which the turn builds up.
    fn lag(self) -> f64 {
        let Self { length, beam, draught, .. } = self;
        let inertia = 1000.0 * beam * length.powi(3) * draught * (1.0 + (beam / length).powi(2))
            / (12.0 * GRAVITY);
        inertia * self.radius() / (100.0 * draught * length.powi(4) / 32.0)
    }

    /// r·s of the clothoid that the path starts as.
    pub(crate) fn k(self) -> f64 {
        self.lag() * self.radius()
    }

    /// How far the path is nearly that clothoid: until its radius is 3R.
    pub(crate) fn clothoid_length(self) -> f64 {
        (1.0_f64 / 3.0).atanh() * self.lag()
    }

    /// The integral of the curvature, tanh(s/lag)/R.
    fn heading(self, run: f64) -> f64 {
        let x = run / self.lag();
        self.lag() / self.radius() * (x + (-2.0 * x).exp().ln_1p() - std::f64::consts::LN_2)
    }

    /// From where the rudder is put over to the left, along x.
    pub(crate) fn path(self, length: f64, steps: usize) -> Vec<Pose> {
        let (step, mut point) = (length / steps as f64, Point::default());
        let next = |run: f64| {
            let here = Pose::new(point, self.heading(run));
            point = quadrature(step, 1).fold(point, |sum, (along, weight)| {
                sum + Vector::towards(self.heading(run + along)) * weight
            });
            here
        };
        spaced(0.0, length, steps).map(next).collect()
    }

    /// The run to a half turn.
    pub(crate) fn half_turn(self) -> f64 {
        let most = std::f64::consts::PI * self.radius() + self.lag();
        crate::base::numeric::root(|run| self.heading(run) - std::f64::consts::PI, 0.0, most)
            .unwrap_or(most)
    }
}
