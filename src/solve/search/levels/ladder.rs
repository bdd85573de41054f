//! The cheapest way through a table of stretches and levels, by dynamic programming (Bellman, 1957).

use std::ops::RangeInclusive;

use super::profile::{Millimetres, Profile};

pub(super) struct Ladder<'a> {
    /// The ends of the stretches.
    pub(super) stations: &'a [f64],
    pub(super) may_step: &'a [bool],
    /// The least distance between two steps.
    pub(super) spacing: f64,
    /// Ascending.
    pub(super) levels: &'a [Millimetres],
    pub(super) rises: RangeInclusive<Millimetres>,
    /// The level at the start and at the end, where it is given.
    pub(super) ends: [Option<Millimetres>; 2],
    /// Of a step, and of a millimetre of its rise.
    pub(super) step_prices: [f64; 2],
}

/// The cheapest way to a station at a level, from which a step may follow.
#[derive(Clone, Copy)]
struct Arrival {
    cost: f64,
    /// The indexes of the station of its last step, and of the level before that.
    last_step: Option<(usize, usize)>,
}

impl Ladder<'_> {
    /// `costs` has a row for each stretch and a column for each level, infinite where that is barred.
    pub(super) fn cheapest(&self, costs: &[Vec<f64>]) -> Option<Profile> {
        let is_at =
            |end: usize, level: usize| self.ends[end].is_none_or(|own| own == self.levels[level]);
        let (count, unreached) =
            (self.levels.len(), Arrival { cost: f64::INFINITY, last_step: None });
        let mut arrivals = vec![vec![unreached; count]; costs.len() + 1];
        (0..count).filter(|&level| is_at(0, level)).for_each(|level| arrivals[0][level].cost = 0.0);
        for here in 0..costs.len() {
            let clear = self
                .stations
                .partition_point(|&own| own < self.stations[here] + self.spacing)
                .clamp(here + 1, costs.len());
            let (behind, ahead) = arrivals.split_at_mut(here + 1);
            for level in 0..count {
                let staying = behind[here][level];
                ahead[0][level]
                    .keep(Arrival { cost: staying.cost + costs[here][level], ..staying });
                let step =
                    (here > 0 && self.may_step[here]).then(|| self.step_to(level, &behind[here]));
                if let Some((from, cost)) = step.flatten() {
                    let pound: f64 = costs[here..clear].iter().map(|row| row[level]).sum();
                    ahead[clear - here - 1][level]
                        .keep(Arrival { cost: cost + pound, last_step: Some((here, from)) });
                }
            }
        }
        let last = &arrivals[costs.len()];
        let reached = (0..count).filter(|&level| is_at(1, level) && last[level].cost.is_finite());
        let level = reached.min_by(|&a, &b| last[a].cost.total_cmp(&last[b].cost))?;
        let (mut arrival, mut stations, mut levels) =
            (last[level], Vec::new(), vec![self.levels[level]]);
        while let Some((station, level)) = arrival.last_step {
            stations.insert(0, self.stations[station]);
            levels.insert(0, self.levels[level]);
            arrival = arrivals[station][level];
        }
        Some(Profile { stations, levels })
    }

    /// The level from which a step to this one is cheapest, and the cost with that step.
    fn step_to(&self, to: usize, arrivals: &[Arrival]) -> Option<(usize, f64)> {
        let (level, [each, per_rise]) = (self.levels[to], self.step_prices);
        let first = self.levels.partition_point(|&own| level - own > *self.rises.end());
        let last = self.levels.partition_point(|&own| level - own >= *self.rises.start());
        let cost = |from: usize| {
            arrivals[from].cost + each + per_rise * (level - self.levels[from]).abs() as f64
        };
        (first..last)
            .filter(|&from| from != to)
            .map(|from| (from, cost(from)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

impl Arrival {
    fn keep(&mut self, other: Self) {
        if other.cost < self.cost {
            *self = other;
        }
    }
}
