//! Towing resistance and tug efficiency, after Strickler (1924), and bollard pull, after Albiach.

use super::{CV, Flow, GRAVITY, KGF, Material, Passage, Tug};

/// A vessel in tow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tow {
    pub(crate) passage: Passage,
    /// In cubic metres.
    pub(super) displacement: f64,
    pub(super) material: Material,
}

impl Tow {
    /// In open water, in water that is wide but as shallow as the canal, and in the canal.
    pub(crate) fn resistances(&self, flow: &Flow) -> [f64; 3] {
        let Passage { length, draught, section, .. } = self.passage;
        let factor =
            KGF * self.material.facts().2 * self.displacement * (length / draught).powf(2.0 / 3.0);
        let open = factor * flow.speed.powi(2);
        let confined = factor
            * (1.0 + 0.25 / flow.keel_clearance)
            * (flow.speed + flow.return_current).powi(2);
        [
            open,
            open * (1.0 + 0.25 / (section.depth - draught)),
            confined + KGF * 100.0 * self.displacement * flow.drawdown / length,
        ]
    }
}

/// The least S/s against a current in m/s. `None` past the strongest that Strickler gives.
pub(crate) fn least_blockage(current: f64) -> Option<f64> {
    (current <= 1.0).then_some((5.0 + 3.0 * current).max(4.5 + 4.0 * current))
}

/// The overall efficiency of a screw tug, between 0 and ½.
pub(super) fn efficiency(resistance: f64, diameter: f64, speed: f64) -> f64 {
    let load = resistance
        / KGF
        / (diameter * speed).powi(2)
        / (0.70 * 1000.0 / GRAVITY * std::f64::consts::PI / 5.0);
    // The lower root of (2 − load)η² − 3η + 1 = 0.
    2.0 / (3.0 + (1.0 + 4.0 * load).sqrt())
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bollard {
    pub(super) rpm: f64,
    pub(super) pull: f64,
    pub(super) power: f64,
    /// Above which the propeller may cavitate, and the pull there.
    pub(super) cavitation: Option<(f64, f64)>,
}

impl Tug {
    /// `None` without the power, the diameter and both coefficients.
    pub(super) fn bollard(&self) -> Option<Bollard> {
        let (power, diameter, c_p, c_f) = (
            1000.0 * self.power? / CV,
            self.diameter?,
            self.pull_coefficient?,
            self.power_coefficient?,
        );
        // In hundreds of rpm. A direct diesel keeps its torque, but never passes its own speed.
        let turns = match self.rpm.map(|rpm| rpm / 100.0) {
            Some(rated) => (power / rated / (c_f * diameter.powi(5))).sqrt().min(rated),
            None => (power / (c_f * diameter.powi(5))).cbrt(),
        };
        let pull = |turns: f64| KGF * c_p * turns * turns * diameter.powi(4);
        let limit = self
            .blade_area_ratio
            .zip(self.pitch_ratio)
            .map(|(area, pitch)| 110.0 * (area * area * pitch / (c_p * c_p)).cbrt() / diameter);
        Some(Bollard {
            rpm: 100.0 * turns,
            pull: pull(turns),
            power: CV * c_f * turns.powi(3) * diameter.powi(5),
            cavitation: limit.map(|limit| (100.0 * limit, pull(limit))),
        })
    }
}
