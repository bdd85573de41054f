//! The flags that say how earthworks are measured and priced.

use super::output::warn;
use crate::base::units::{BadValue, Limits};
use crate::canal::earthworks::Item;
use crate::project::Project;

const HEADING: &str = "Soil and prices, in place of the project's";

#[derive(clap::Args, Default)]
pub(super) struct PriceFlags {
    /// The price of an item, per unit of the bill, as cut=4.5. Give it again for each further one
    #[arg(long, help_heading = HEADING, value_name = "ITEM=PRICE", value_parser = parse_price)]
    price: Vec<(Item, f64)>,
    /// How deep topsoil is stripped from the land taken
    #[arg(long, help_heading = HEADING, value_name = "M", value_parser = |text: &str| Limits::MARGIN.parse_length(text))]
    topsoil: Option<f64>,
    /// The cut that one unit of fill takes
    #[arg(long, help_heading = HEADING, value_name = "N", value_parser = |text: &str| Limits::FILL_FACTOR.parse(text))]
    fill_factor: Option<f64>,
}

/// Gives the price of the metric unit.
fn parse_price(text: &str) -> Result<(Item, f64), BadValue> {
    let items = Item::ALL.into_iter().filter(|&item| item != Item::ZonedLand);
    let (key, figure) = text.split_once('=').unwrap_or_default();
    let Some(item) = items.clone().find(|item| item.words().0.eq_ignore_ascii_case(key.trim()))
    else {
        let keys: Vec<&str> = items.map(|item| item.words().0).collect();
        return Err(BadValue(format!(
            "give an item and its price, as cut=4.5. The items are {}",
            keys.join(", ")
        )));
    };
    Ok((item, Limits::PRICE.parse(figure)? / item.words().2.shown().0))
}

impl PriceFlags {
    pub(super) fn apply(&self, project: &mut Project) {
        let has_priced_zones = project.land_zones.iter().any(|zone| zone.price.is_some());
        if has_priced_zones && self.price.iter().any(|&(item, _)| item == Item::Land) {
            warn("the land zones keep their own prices, so --price land holds only outside them");
        }
        let specification = &mut project.earthworks;
        specification.topsoil = self.topsoil.or(specification.topsoil);
        specification.fill_factor = self.fill_factor.or(specification.fill_factor);
        for &(item, price) in &self.price {
            if let Some(own) = item.price_in(&mut specification.prices) {
                *own = Some(price);
            }
        }
    }
}
