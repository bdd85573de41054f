//! Quicker costs than the bill's, for a search to steer by. None of them is ever issued.

use super::slice::{Amounts, Strip};
use super::{Earthworks, Slice, Specification};
use crate::channel::Channel;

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
        ]
        .into_iter()
        .map(|(price, quantity)| price.unwrap_or(0.0) * quantity)
        .sum()
    }

    /// Of every item, for strips that follow each other along the whole axis.
    pub(crate) fn estimate(&self, strips: &[Strip], rises: Vec<f64>) -> f64 {
        Earthworks::of_strips(self, strips, rises).cost()
    }

    /// Between two running stations, divided at each multiple of `spacing`, so that moving one end
    /// changes only the last strip. `None` unless all are measured.
    pub(crate) fn strips(
        &self,
        channel: &Channel,
        (from, to): (f64, f64),
        spacing: f64,
    ) -> Option<Vec<Strip>> {
        let mut probe = channel.long_section.ground.as_ref()?.probe();
        let multiples = (from / spacing).floor() as i64..(to / spacing).ceil() as i64;
        let strip = |multiple: i64| {
            let start = (multiple as f64 * spacing).max(from);
            let end = ((multiple + 1) as f64 * spacing).min(to);
            let slice = Slice::at(channel, self, start.midpoint(end), &mut probe);
            Some((end - start, slice.measured?.per_metre))
        };
        multiples.map(strip).collect()
    }
}
