//! Return current, drawdown and power, after the Compagnie Nationale du Rhône (1981).
//!
//! The momentum balance is linear in V², so each drawdown has one speed. That speed rises with the
//! drawdown up to the limit speed, and everything here is found along that branch.

use super::{GRAVITY, KGF, KMH};
use crate::base::numeric::{boundary, minimum, root};
use crate::base::units::{BadValue, fixed, round_down, short_length, trimmed, velocity_text};
use crate::canal::channel::Section;

/// A vessel that fits its canal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    pub(crate) length: f64,
    pub(crate) beam: f64,
    pub(crate) draught: f64,
    pub(crate) section: Section,
    strickler: f64,
    drag: f64,
    /// At the limit speed.
    deepest: f64,
}

/// The water round a vessel under way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flow {
    pub(crate) speed: f64,
    pub(crate) return_current: f64,
    pub(crate) drawdown: f64,
    pub(crate) keel_clearance: f64,
    /// By Gebers and Engels.
    pub(crate) resistance: f64,
}

impl Flow {
    /// Useful power.
    pub(crate) fn power(&self) -> f64 {
        self.resistance * self.speed
    }
}

/// A speed not to be passed, so that typing it works.
fn at_most(speed: f64) -> String {
    format!("{} km/h ({})", fixed(round_down(speed * KMH, 0.01), 2), velocity_text(speed, 2))
}

impl Passage {
    /// Length, beam and draught; then K_c and C_x.
    pub(super) fn new(
        [length, beam, draught]: [f64; 3],
        section: Section,
        [strickler, drag]: [f64; 2],
    ) -> Result<Self, BadValue> {
        let metres = |value: f64| short_length(value, 3);
        match section.width_at(draught).filter(|_| draught < section.depth) {
            None => Err(BadValue(format!(
                "the vessel does not fit: its draught of {} must be less than the depth of {}",
                metres(draught),
                metres(section.depth)
            ))),
            Some(width) if beam >= width => Err(BadValue(format!(
                "the vessel does not fit: its beam of {} must be less than the width of {} at its \
                 keel",
                metres(beam),
                metres(width)
            ))),
            Some(_) => {
                let own = Self { length, beam, draught, section, strickler, drag, deepest: 0.0 };
                let dry = ((own.area() - own.midship()) / section.water_width()).min(section.depth);
                Ok(Self {
                    deepest: minimum(|drawdown| -own.speed_for(drawdown), 0.0, dry).0,
                    ..own
                })
            }
        }
    }

    fn area(&self) -> f64 {
        self.section.depth * self.section.bottom_width.midpoint(self.section.water_width())
    }

    fn midship(&self) -> f64 {
        self.beam * self.draught
    }

    fn girth(&self) -> f64 {
        self.beam + 2.0 * self.draught
    }

    /// S/s.
    pub(crate) fn blockage(&self) -> f64 {
        self.area() / self.midship()
    }

    /// (V + v)/V, by continuity.
    fn quickening(&self, drawdown: f64) -> f64 {
        self.area() / (self.area() - self.midship() - self.section.water_width() * drawdown)
    }

    fn speed_for(&self, drawdown: f64) -> f64 {
        let Section { bottom_width, depth, .. } = self.section;
        let side_slope = self.section.mean_side_slope();
        let (area, ratio, lowered) = (self.area(), self.quickening(drawdown), depth - drawdown);
        let perimeter = self.section.wet_perimeter();
        let friction = 2.0 * GRAVITY / (self.strickler.powi(2) * (area / perimeter).cbrt());
        let thrust = GRAVITY
            * (bottom_width / 2.0 * drawdown * (depth + lowered)
                + side_slope / 3.0
                    * drawdown
                    * (depth * depth + depth * lowered + lowered * lowered));
        let on_bed = 0.5 * friction * perimeter * self.length * (ratio - 1.0).powi(2);
        let on_hull =
            0.5 * (0.005 * self.girth() * self.length + self.drag * self.midship()) * ratio * ratio;
        (thrust / (area * (ratio * (1.0 + 0.1 / 3.0) - 1.0) + on_bed + on_hull)).sqrt()
    }

    fn flow_for(&self, drawdown: f64) -> Flow {
        let speed = self.speed_for(drawdown);
        let past_the_hull = speed * self.quickening(drawdown);
        let factor = 3.0 + 2.8 * (self.draught - 2.0).clamp(0.0, 1.0);
        let resistance = KGF
            * (factor * self.midship() + 0.19 * self.girth() * self.length)
            * past_the_hull.powf(2.25);
        Flow {
            speed,
            return_current: past_the_hull - speed,
            drawdown,
            keel_clearance: self.section.depth - self.draught - drawdown,
            resistance,
        }
    }

    pub(crate) fn limit_speed(&self) -> f64 {
        self.speed_for(self.deepest)
    }

    pub(crate) fn economic_speed(&self) -> f64 {
        0.85 * self.limit_speed()
    }

    /// At the limit speed, or where the keel touches the bed if that comes first.
    pub(crate) fn fastest(&self) -> Flow {
        self.flow_for(self.deepest.min(self.section.depth - self.draught))
    }

    /// The fastest passage that is accepted; what is asked must hold at every lower speed too.
    pub(crate) fn fastest_with(&self, accepts: impl Fn(&Flow) -> bool) -> Option<Flow> {
        let top = self.fastest();
        let drawdown = if accepts(&top) {
            top.drawdown
        } else {
            boundary(|drawdown| accepts(&self.flow_for(drawdown)), 0.0, top.drawdown)
        };
        (drawdown > 0.0).then(|| self.flow_for(drawdown))
    }

    /// Whether or not the keel stays off the bed. `None` above the limit speed.
    pub(crate) fn regardless(&self, speed: f64) -> Option<Flow> {
        root(|drawdown| self.speed_for(drawdown).powi(2) - speed * speed, 0.0, self.deepest)
            .map(|drawdown| Flow { speed, ..self.flow_for(drawdown) })
    }

    pub(crate) fn at(&self, speed: f64) -> Result<Flow, BadValue> {
        let (asked, top) = (trimmed(speed * KMH, 2), self.fastest());
        let aground = format!("its keel touches the bed at {}", at_most(top.speed));
        match self.regardless(speed) {
            Some(flow) if flow.keel_clearance >= 0.0 => Ok(flow),
            Some(_) => Err(BadValue(format!(
                "the vessel cannot make {asked} km/h: the water sinks, and {aground}"
            ))),
            None => {
                let more = if top.keel_clearance < 1e-9 {
                    format!(", and {aground}")
                } else {
                    String::new()
                };
                Err(BadValue(format!(
                    "{asked} km/h is above the limit speed of {}: faster than that, the water \
                     cannot pass the vessel{more}",
                    at_most(self.limit_speed())
                )))
            }
        }
    }

    pub(crate) fn schijf_limit(&self) -> f64 {
        (GRAVITY * self.area() / self.section.water_width()).sqrt()
            * (2.0 * ((1.0 - self.blockage().recip()).asin() / 3.0).sin()).powf(1.5)
    }

    /// The return current and the drawdown by Schijf's energy method. `None` above its limit.
    pub(crate) fn schijf(&self, speed: f64) -> Option<(f64, f64)> {
        let excess = |drawdown: f64| {
            speed * speed * (self.quickening(drawdown).powi(2) - 1.0) / (2.0 * GRAVITY) - drawdown
        };
        // The excess is least where the flow past the vessel is critical.
        let critical =
            (speed * speed * self.area().powi(2) * self.section.water_width() / GRAVITY).cbrt();
        let top = (self.area() - self.midship() - critical) / self.section.water_width();
        let drawdown = (top > 0.0).then(|| root(excess, 0.0, top)).flatten()?;
        Some((speed * (self.quickening(drawdown) - 1.0), drawdown))
    }

    /// The least value of one measure of the section with which a speed is accepted.
    pub(super) fn smallest(
        &self,
        with: impl Fn(f64) -> Section,
        speed: f64,
        accepts: impl Fn(&Flow) -> bool,
    ) -> Option<f64> {
        const MOST: f64 = 1000.0;
        let works = |value: f64| {
            Self::new(
                [self.length, self.beam, self.draught],
                with(value),
                [self.strickler, self.drag],
            )
            .and_then(|own| own.at(speed))
            .is_ok_and(|flow| accepts(&flow))
        };
        works(MOST).then(|| {
            if works(0.0) {
                0.0
            } else {
                crate::base::units::round_up(boundary(works, MOST, 0.0), 0.01)
            }
        })
    }
}
