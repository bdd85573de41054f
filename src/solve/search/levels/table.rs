//! The earthworks of each stretch of an axis at each of a set of levels.

use rayon::prelude::*;

use super::ladder::Ladder;
use super::profile::{Millimetres, Profile, metres, millimetres};
use super::site::Site;
use crate::base::files::FileError;
use crate::base::message::JobFault;
use crate::base::numeric::spaced;
use crate::base::units::round_to;
use crate::canal::channel::BankLine;
use crate::canal::earthworks::Amounts;

/// The least share of the cost that a step must save.
const WORTHWHILE: f64 = 0.0005;
const STRETCHES: usize = 400;
/// The pitch of the levels is chosen to give about so many.
const LEVELS: Millimetres = 120;
const MOST_LEVELS: Millimetres = 1000;
/// How often the price of the surplus is halved, in search of a balance of cut and fill.
const HALVINGS: usize = 5;

pub(super) struct Table<'a> {
    site: &'a Site<'a>,
    stations: Vec<f64>,
    levels: Vec<Millimetres>,
    /// For each level and each stretch. `None` where it is not measured or a bridge bars it.
    amounts: Vec<Vec<Option<Amounts>>>,
}

impl<'a> Table<'a> {
    pub(super) fn new(site: &'a Site<'a>) -> Result<Self, FileError> {
        let axis = &site.channel.axis;
        let even =
            spaced(axis.start(), axis.end(), STRETCHES).map(|station| round_to(station, 0.1));
        let mut stations: Vec<f64> =
            even.chain(site.windows.iter().flat_map(|&(from, to)| [from, to])).collect();
        stations.retain(|&station| station > axis.start() && station < axis.end());
        stations.extend([axis.start(), axis.end()]);
        stations.sort_by(f64::total_cmp);
        stations.dedup();
        let levels = levels_worth_trying(site, &stations)?;
        let at_level = |&level: &Millimetres| {
            let channel = site.at(level);
            let mut probe = channel.long_section.ground.as_ref().map(|ground| ground.probe());
            let stretch = |pair: &[f64]| {
                let per_metre = site.project.earthworks.per_metre(
                    &channel,
                    &site.zones,
                    pair[0].midpoint(pair[1]),
                    probe.as_mut()?,
                )?;
                site.has_headroom((pair[0], pair[1]), level)
                    .then(|| per_metre * (pair[1] - pair[0]))
            };
            stations.windows(2).map(stretch).collect()
        };
        let amounts = levels.par_iter().map(at_level).collect();
        Ok(Self { site, stations, levels, amounts })
    }

    /// The cheapest for several prices of the surplus. Spoil and borrow
    /// depend on the whole canal, and only such a price makes them a sum over the stretches.
    pub(super) fn profiles(&self) -> Vec<Profile> {
        let cheapest = |price: f64| self.cheapest(price, Millimetres::MAX, 0.0);
        let [mut low, mut high] = self.site.project.earthworks.surplus_prices();
        let (Some(with_borrow), Some(with_spoil)) =
            rayon::join(|| cheapest(low), || cheapest(high))
        else {
            return Vec::new();
        };
        let straddles = self.surplus(&with_borrow) > 0.0 && self.surplus(&with_spoil) < 0.0;
        let mut profiles = vec![with_borrow, with_spoil];
        for _ in (0..HALVINGS).filter(|_| straddles) {
            let price = low.midpoint(high);
            let Some(profile) = cheapest(price) else { break };
            *if self.surplus(&profile) > 0.0 { &mut low } else { &mut high } = price;
            profiles.push(profile);
        }
        profiles
    }

    /// With no rise over `most`, and steps at least so far apart.
    pub(super) fn within(&self, most: Millimetres, spacing: f64) -> Option<Profile> {
        let [borrow, spoil] = self.site.project.earthworks.surplus_prices();
        self.cheapest(borrow.midpoint(spoil), most, spacing)
    }

    fn cheapest(&self, surplus_price: f64, most: Millimetres, spacing: f64) -> Option<Profile> {
        let (site, specification) = (self.site, &self.site.project.earthworks);
        let cost = |amounts: Option<Amounts>| {
            amounts.map_or(f64::INFINITY, |own| specification.cost_at(own, surplus_price))
        };
        let costs: Vec<Vec<f64>> = (0..self.stations.len() - 1)
            .map(|stretch| self.amounts.iter().map(|all| cost(all[stretch])).collect())
            .collect();
        let least: f64 =
            costs.iter().map(|row| row.iter().copied().fold(f64::INFINITY, f64::min)).sum();
        let prices = specification.prices;
        // A step that has no price of its own must still save something.
        let each = prices.step.unwrap_or(0.0).max(WORTHWHILE * least.abs());
        Ladder {
            stations: &self.stations,
            may_step: &self
                .stations
                .iter()
                .map(|&station| site.may_step(station))
                .collect::<Vec<_>>(),
            spacing: site.spacing.max(spacing),
            levels: &self.levels,
            rises: (*site.rises.start()).max(-most)..=(*site.rises.end()).min(most),
            ends: site.ends,
            step_prices: [each, prices.step_rise.unwrap_or(0.0) * metres(1)],
        }
        .cheapest(&costs)
    }

    fn surplus(&self, profile: &Profile) -> f64 {
        let of_stretch = |stretch: usize| {
            let pound = profile.stations.partition_point(|&own| own <= self.stations[stretch]);
            self.amounts[self.levels.binary_search(&profile.levels[pound]).ok()?][stretch]
        };
        (0..self.stations.len() - 1)
            .filter_map(of_stretch)
            .map(|amounts| self.site.project.earthworks.surplus_of(amounts))
            .sum()
    }
}

/// From all in cut to all on fill. The largest rise leads from each to another, and from each end.
fn levels_worth_trying(site: &Site<'_>, stations: &[f64]) -> Result<Vec<Millimetres>, FileError> {
    let channel = &site.channel;
    let mut wanted: Vec<Millimetres> =
        site.ends.into_iter().flatten().chain(site.lowest_ceiling()).collect();
    for middle in stations.windows(2).map(|pair| pair[0].midpoint(pair[1])) {
        let heights = channel
            .ground_at(middle)
            .zip(channel.bed_level_at(middle))
            .zip(channel.heights_at(BankLine::Crest, middle));
        let Some(((ground, bed), [left, right])) = heights else {
            return Err(FileError::new(JobFault::OffTheGround {
                station: channel.axis.station_text(middle, 0),
            }));
        };
        wanted.extend([ground - bed, ground - left.max(right)].map(millimetres));
    }
    let (low, high) =
        wanted.iter().fold((Millimetres::MAX, Millimetres::MIN), |(low, high), &level| {
            (low.min(level), high.max(level))
        });
    let most = (*site.rises.end()).max(-site.rises.start());
    if high - low > most * MOST_LEVELS {
        return Err(FileError::new(JobFault::RiseTooSmall {
            rise: metres(most),
            range: metres(high - low),
        }));
    }
    let pitch = ((high - low) / LEVELS / 50 + 1) * 50;
    let mut anchors: Vec<Millimetres> = site.ends.into_iter().flatten().collect();
    if anchors.is_empty() {
        anchors.push(0);
    }
    let mut levels = Vec::new();
    for anchor in anchors {
        let is_on_a_rung = |level: &Millimetres| (level - anchor).rem_euclid(most) % pitch == 0;
        levels.extend((low - pitch..=high + pitch).filter(is_on_a_rung));
    }
    levels.sort_unstable();
    levels.dedup();
    Ok(levels)
}
