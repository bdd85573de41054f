//! Quicker costs than the bill's, for a search to steer by. None of them is ever issued.

use super::slice::{Amounts, Strip};
use super::zones::Zones;
use super::{Earthworks, Slice, Specification};
use crate::canal::channel::Channel;
use crate::canal::ground::Probe;

impl Specification {
    /// What a cubic metre more of cut than the fill takes may cost: from the borrow that it saves
    /// to the price of spoil.
    pub(crate) fn surplus_prices(&self) -> [f64; 2] {
        [-self.prices.borrow.unwrap_or(0.0), self.prices.spoil.unwrap_or(0.0)]
    }

    pub(crate) fn surplus_of(&self, amounts: Amounts) -> f64 {
        amounts.cut - self.fill_factor() * amounts.fill
    }

    /// With one price on the surplus the cost is a sum over the stations. It leaves out haul,
    /// length and steps.
    pub(crate) fn cost_at(&self, amounts: Amounts, surplus_price: f64) -> f64 {
        let prices = &self.prices;
        [
            (prices.cut, amounts.cut),
            (prices.fill, amounts.fill),
            (prices.land, amounts.land),
            (prices.topsoil, amounts.land * self.topsoil()),
            (prices.lining, amounts.lining),
            (Some(surplus_price), self.surplus_of(amounts)),
            (Some(1.0), amounts.premium),
        ]
        .into_iter()
        .map(|(price, quantity)| price.unwrap_or(0.0) * quantity)
        .sum()
    }

    /// Of every item, for strips that follow each other along the whole axis.
    pub(crate) fn estimate(&self, strips: &[Strip], rises: Vec<f64>) -> f64 {
        let works = Earthworks::of_strips(self, strips, rises);
        works.cost() + works.totals.premium
    }

    /// Of a square metre outside the zones.
    pub(crate) fn land_price(&self) -> f64 {
        self.prices.land.unwrap_or(0.0)
    }

    /// For a metre of the axis. `None` where it is not measured.
    pub(crate) fn per_metre(
        &self,
        channel: &Channel,
        zones: &Zones,
        station: f64,
        probe: &mut Probe<'_>,
    ) -> Option<Amounts> {
        let slice = Slice::at(channel, self, station, probe);
        if zones.are_none() {
            return Some(slice.measured?.per_metre);
        }
        let pose = channel.axis.sample(station).pose;
        let across = [pose.beside(slice.catches[0]?), pose.beside(slice.catches[1]?)];
        Some(Amounts {
            premium: zones.premium_along(across, self.land_price()),
            ..slice.measured?.per_metre
        })
    }

    /// Between two running stations, divided at each multiple of `spacing`, so that moving one end
    /// changes only the last strip. `None` unless all are measured.
    pub(crate) fn strips(
        &self,
        channel: &Channel,
        zones: &Zones,
        (from, to): (f64, f64),
        spacing: f64,
    ) -> Option<Vec<Strip>> {
        let mut probe = channel.long_section.ground.as_ref()?.probe();
        let multiples = (from / spacing).floor() as i64..(to / spacing).ceil() as i64;
        let strip = |multiple: i64| {
            let start = (multiple as f64 * spacing).max(from);
            let end = ((multiple + 1) as f64 * spacing).min(to);
            Some((end - start, self.per_metre(channel, zones, start.midpoint(end), &mut probe)?))
        };
        multiples.map(strip).collect()
    }
}
