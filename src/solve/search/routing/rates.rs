//! The works on a metre of the axis where the ground is level across it, by the height of that ground.

use crate::canal::channel::{BankLine, Section};
use crate::canal::earthworks::{Amounts, Specification};

/// The table reaches so many metres under and over the water.
const RANGE: f64 = 300.0;
const PITCH: f64 = 0.25;

#[derive(Clone, Copy, Default)]
pub(super) struct Rate {
    pub(super) amounts: Amounts,
    /// From the axis to the farther catch point.
    pub(super) reach: f64,
}

pub(super) struct Rates(Vec<Rate>);

impl Rates {
    pub(super) fn new(section: &Section, specification: &Specification) -> Self {
        let rate = |row: usize| {
            on_level_ground(section, specification, row as f64 * PITCH - RANGE + section.depth)
        };
        Self((0..=(2.0 * RANGE / PITCH) as usize + 1).map(rate).collect())
    }

    pub(super) fn at(&self, over_the_water: f64) -> Rate {
        let place = (over_the_water.clamp(-RANGE, RANGE) + RANGE) / PITCH;
        let (below, above, share) =
            (self.0[place as usize], self.0[place as usize + 1], place.fract());
        Rate {
            amounts: below.amounts * (1.0 - share) + above.amounts * share,
            reach: below.reach.max(above.reach),
        }
    }

    /// The height of the ground over the water at which a metre costs least.
    pub(super) fn best_height(&self, cost: impl Fn(Amounts) -> f64) -> f64 {
        let row = (0..self.0.len())
            .min_by(|&a, &b| cost(self.0[a].amounts).total_cmp(&cost(self.0[b].amounts)));
        row.map_or(0.0, |row| row as f64 * PITCH - RANGE)
    }
}

/// `ground` is over the bed. Benches and the lining's thickness are left to the true measure.
fn on_level_ground(section: &Section, specification: &Specification, ground: f64) -> Rate {
    let (mut rate, stripped) = (Rate::default(), ground - specification.topsoil());
    for (side, bank) in section.banks().into_iter().enumerate() {
        let [toe, crest, berm] = [BankLine::Toe, BankLine::Crest, BankLine::Berm]
            .map(|line| (section.half_widths(line)[side], section.heights(line)[side]));
        let slope = if ground > berm.1 { bank.cut_slope } else { bank.fill_slope };
        let catch = (berm.0 + slope * (ground - berm.1).abs(), ground);
        for (part, pair) in [(0.0, 0.0), toe, crest, berm, catch].windows(2).enumerate() {
            let (width, depths) =
                (pair[1].0 - pair[0].0, [stripped - pair[0].1, stripped - pair[1].1]);
            let is_wet = part < 2;
            rate.amounts.cut += width * mean_above_zero(depths);
            if !(specification.dredge && is_wet) {
                rate.amounts.fill += width * mean_above_zero(depths.map(|depth| -depth));
            }
            if bank.lining > 0.0 && is_wet {
                rate.amounts.lining += width.hypot(pair[1].1 - pair[0].1);
            }
        }
        rate.amounts.land += catch.0;
        rate.reach = rate.reach.max(catch.0);
    }
    rate
}

/// Of a straight line between two values.
fn mean_above_zero([a, b]: [f64; 2]) -> f64 {
    match (a.min(b), a.max(b)) {
        (0.0.., _) => a.midpoint(b),
        (_, ..=0.0) => 0.0,
        (low, high) => high * high / (high - low) / 2.0,
    }
}
