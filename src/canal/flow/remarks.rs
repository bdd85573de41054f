//! What a reader of the flow's figures must know.

use super::reach::Regime;
use super::surface::{AT_DESIGN_LEVEL, Control, Flow};
use crate::base::units::{fixed, length_text};
use crate::canal::channel::{BankLine, Channel};

/// Uniform flow with a Froude number within this of 1 has standing waves and no steady depth.
const NEAR_CRITICAL: f64 = 0.1;

impl Flow {
    /// Whole sentences, in order along the canal.
    pub(crate) fn remarks(&self, channel: &Channel) -> Vec<String> {
        self.remarks_between(channel, channel.axis.range())
    }

    /// The source must be able to supply the level that the discharge needs at the start.
    pub(crate) fn remark_on_the_intake(&self) -> Option<String> {
        let start = self.states_in(0).next()?;
        let missing = start.level - self.reaches[0].design_level_at(start.station);
        (missing > AT_DESIGN_LEVEL).then(|| {
            format!(
                "To carry this discharge, the intake needs {} more than its stated water level.",
                length_text(missing, 2)
            )
        })
    }

    /// Of the reaches that lie in a range, wholly or in part.
    pub(crate) fn remarks_between(&self, channel: &Channel, range: (f64, f64)) -> Vec<String> {
        let text = |station: f64| channel.axis.station_text(station, 1);
        let mut lines = Vec::new();
        for (index, (reach, surface)) in self.reaches.iter().zip(&self.surfaces).enumerate() {
            if reach.to <= range.0 || reach.from >= range.1 {
                continue;
            }
            let (from, to) = (text(reach.from), text(reach.to));
            match (reach.regime(), reach.uniform) {
                _ if reach.is_taper => {}
                (Regime::Level, _) => lines.push(format!(
                    "From {from} to {to} the bed is level, so it has no normal depth."
                )),
                (Regime::Adverse, _) => lines.push(format!(
                    "From {from} to {to} the bed is adverse: it rises with the flow, so it has no \
                     normal depth. A fall is a negative gradient."
                )),
                (_, Some(uniform)) if (uniform.froude - 1.0).abs() < NEAR_CRITICAL => {
                    lines.push(format!(
                        "From {from} to {to} the flow is near critical, at a Froude number of {}, \
                         and will be unsteady.",
                        fixed(uniform.froude, 2)
                    ))
                }
                (Regime::Supercritical, _) if surface.supercritical_from.is_none() => {
                    lines.push(format!(
                        "From {from} to {to} uniform flow would be supercritical, but the water \
                         downstream drowns it."
                    ))
                }
                _ => {}
            }
            if index == 0 {
                lines.extend(self.remark_on_the_intake());
            }
            if let Some(start) = surface.supercritical_from {
                lines.push(format!(
                    "From {} to {to} the flow is supercritical. Its surface and the jump that \
                     ends it are not worked out.",
                    text(start)
                ));
            }
            if self.is_swept_into(index) && surface.supercritical_from != Some(reach.from) {
                lines.push(format!(
                    "The water arrives at {from} supercritical, and may run on so for some way. \
                     The figures from there are those after its jump."
                ));
            }
            let is_over = |station: f64, level: f64| {
                let [left, right] = reach.section_at(channel, station).banks();
                level > reach.design_level_at(station) + left.freeboard.min(right.freeboard) + 1e-6
            };
            if self.states_in(index).any(|state| is_over(state.station, state.level)) {
                lines.push(format!(
                    "Between {from} and {to} the water stands over the crest. Its figures there \
                     and upstream are those of banks that are high enough."
                ));
            }
            let crest =
                reach.section.heights(BankLine::Crest).into_iter().fold(f64::INFINITY, f64::min);
            if let Some(uniform) = reach.uniform.filter(|own| !reach.is_taper && own.depth > crest)
            {
                lines.push(format!(
                    "From {from} to {to} uniform flow would be {} deep, and over the crest. Any \
                     freeboard there rests on the level that is taken downstream.",
                    length_text(uniform.depth, 2)
                ));
            }
            let is_last = index + 1 == self.reaches.len();
            match surface.control {
                Control::Pump => lines.push(format!(
                    "The water after the lock at {to} stands higher than that before it, so the \
                     discharge must be pumped."
                )),
                Control::CriticalDepth if is_last && surface.supercritical_from.is_none() => {
                    let depth = length_text(reach.critical_depth, 3);
                    lines.push(format!(
                        "The level at the end is under the critical depth of {depth}, so the \
                         water falls freely there."
                    ));
                }
                _ => {}
            }
        }
        lines
    }
}
