//! The items of the bill of quantities, and what they cost.

use super::Earthworks;
use super::specification::Prices;
use super::zones::ZonedLand;
use crate::base::units::{LengthUnit, grouped};

/// What a quantity is counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Volume,
    Haul,
    Area,
    /// An area that goes by the acre in feet.
    Land,
    Length,
    Each,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Cut,
    Fill,
    Topsoil,
    Spoil,
    Borrow,
    Haul,
    /// Outside the zones.
    Land,
    /// Each zone has its own price.
    ZonedLand,
    Lining,
    Length,
    Step,
    StepRise,
    Bridge,
}

impl Measure {
    /// The size of the unit shown, in the metric one, and its symbol. Earth in feet goes by the yard.
    pub(crate) fn shown(self) -> (f64, &'static str) {
        let (foot, is_metric) = (LengthUnit::shown().metres(), LengthUnit::shown().is_metre());
        let cubic_yard = (3.0 * foot).powi(3);
        let (metric, size, symbol) = match self {
            Self::Volume => ("m³", cubic_yard, "yd³"),
            Self::Haul => ("m³·km", cubic_yard * 5.28 * foot, "yd³·mi"),
            Self::Area => ("m²", foot * foot, "ft²"),
            Self::Land => ("m²", 43_560.0 * foot * foot, "ac"),
            Self::Length => ("m", foot, "ft"),
            Self::Each => ("each", 1.0, "each"),
        };
        if is_metric { (1.0, metric) } else { (size, symbol) }
    }

    pub(crate) fn decimals(self) -> usize {
        match self {
            Self::Length => 2,
            Self::Land if !LengthUnit::shown().is_metre() => 3,
            _ => 0,
        }
    }

    /// Without its unit.
    pub(crate) fn figure(self, metric: f64) -> String {
        grouped(metric / self.shown().0, self.decimals())
    }

    pub(crate) fn text(self, metric: f64) -> String {
        format!("{} {}", self.figure(metric), self.shown().1)
    }
}

impl Item {
    pub(crate) const ALL: [Self; 13] = [
        Self::Cut,
        Self::Fill,
        Self::Topsoil,
        Self::Spoil,
        Self::Borrow,
        Self::Haul,
        Self::Land,
        Self::ZonedLand,
        Self::Lining,
        Self::Length,
        Self::Step,
        Self::StepRise,
        Self::Bridge,
    ];

    /// Its key in files, its name, and its unit.
    pub(crate) fn words(self) -> (&'static str, &'static str, Measure) {
        match self {
            Self::Cut => ("cut", "Cut", Measure::Volume),
            Self::Fill => ("fill", "Fill", Measure::Volume),
            Self::Topsoil => ("topsoil", "Topsoil", Measure::Volume),
            Self::Spoil => ("spoil", "Spoil", Measure::Volume),
            Self::Borrow => ("borrow", "Borrow", Measure::Volume),
            Self::Haul => ("haul", "Haul", Measure::Haul),
            Self::Land => ("land", "Land", Measure::Land),
            Self::ZonedLand => ("land_zone", "Land in zones", Measure::Land),
            Self::Lining => ("lining", "Lining", Measure::Area),
            Self::Length => ("length", "Canal", Measure::Length),
            Self::Step => ("step", "Locks and drops", Measure::Each),
            Self::StepRise => ("step_rise", "Their rise", Measure::Length),
            Self::Bridge => ("bridge", "Bridges", Measure::Each),
        }
    }

    /// Those that cost something in any of these.
    pub(crate) fn priced_in<'a>(all: impl Iterator<Item = &'a Earthworks> + Clone) -> Vec<Self> {
        let costs_something = |&item: &Self| {
            all.clone().any(|works| works.amount(item).is_some_and(|amount| amount > 0.0))
        };
        Self::ALL.into_iter().filter(costs_something).collect()
    }

    pub(crate) fn depends_on_the_ground(self) -> bool {
        !matches!(self, Self::Length | Self::Step | Self::StepRise | Self::Bridge)
    }

    pub(crate) fn price_in(self, prices: &mut Prices) -> Option<&mut Option<f64>> {
        Some(match self {
            Self::Cut => &mut prices.cut,
            Self::Fill => &mut prices.fill,
            Self::Topsoil => &mut prices.topsoil,
            Self::Spoil => &mut prices.spoil,
            Self::Borrow => &mut prices.borrow,
            Self::Haul => &mut prices.haul,
            Self::Land => &mut prices.land,
            Self::ZonedLand => return None,
            Self::Lining => &mut prices.lining,
            Self::Length => &mut prices.length,
            Self::Step => &mut prices.step,
            Self::StepRise => &mut prices.step_rise,
            Self::Bridge => &mut prices.bridge,
        })
    }
}

impl Earthworks {
    pub(crate) fn name_of(&self, item: Item) -> &'static str {
        if item == Item::Land && !self.zoned.is_empty() { "Other land" } else { item.words().1 }
    }

    pub(crate) fn quantity(&self, item: Item) -> f64 {
        match item {
            Item::Cut => self.totals.cut,
            Item::Fill => self.totals.fill,
            Item::Topsoil => self.topsoil(),
            Item::Spoil => self.spoil(),
            Item::Borrow => self.borrow(),
            Item::Haul => self.haul,
            // Zones that hold all of it leave only rounding.
            Item::Land => Some(self.totals.land - self.quantity(Item::ZonedLand))
                .filter(|&rest| rest > 1e-9 * self.totals.land)
                .unwrap_or(0.0),
            Item::ZonedLand => self.zoned.iter().fold(0.0, |sum, zone| sum + zone.area),
            Item::Lining => self.totals.lining,
            Item::Length => self.length,
            Item::Step => self.rises.len() as f64,
            Item::StepRise => self.rises.iter().fold(0.0, |sum, rise| sum + rise.abs()),
            Item::Bridge => self.bridges.len() as f64,
        }
    }

    pub(crate) fn price(&self, item: Item) -> Option<f64> {
        let mut prices = self.specification.prices;
        *item.price_in(&mut prices)?
    }

    pub(crate) fn amount(&self, item: Item) -> Option<f64> {
        match item {
            Item::ZonedLand => {
                self.zoned.iter().filter_map(ZonedLand::amount).reduce(|sum, amount| sum + amount)
            }
            _ => Some(self.price(item)? * self.quantity(item)),
        }
    }

    /// Of what is measured and has a price.
    pub(crate) fn cost(&self) -> f64 {
        Item::ALL
            .into_iter()
            .filter_map(|item| self.amount(item))
            .fold(0.0, |sum, amount| sum + amount)
    }

    /// Cut and fill, and the others that there is any of.
    pub(crate) fn items(&self) -> impl Iterator<Item = Item> {
        Item::ALL
            .into_iter()
            .filter(|&item| matches!(item, Item::Cut | Item::Fill) || self.quantity(item) > 0.0)
    }

    pub(crate) fn has_prices(&self) -> bool {
        !self.specification.prices.are_none() || self.amount(Item::ZonedLand).is_some()
    }

    /// What there is some of, and the cost leaves out.
    pub(crate) fn unpriced(&self) -> impl Iterator<Item = Item> {
        self.items().filter(|&item| match item {
            Item::ZonedLand => self.zoned.iter().any(|zone| zone.price.is_none()),
            _ => self.price(item).is_none() && self.quantity(item) > 0.0,
        })
    }
}
