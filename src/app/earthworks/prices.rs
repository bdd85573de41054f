//! The prices of the items, and the zones whose land has its own.

use egui::{Button, Ui};

use crate::app::buttons::command_button;
use crate::app::command::Command;
use crate::app::field::Field;
use crate::app::session::{Session, Tool};
use crate::app::widgets::{Row, note, sign_button};
use crate::base::units::Limits;
use crate::canal::earthworks::{Item, Measure, Specification};
use crate::project::{Edit, LandZone};

impl Session {
    pub(in crate::app) fn add_land_zone(&mut self, mut zone: LandZone) {
        if zone.outline.len() < 3 {
            return self.complain("A zone needs three corners.");
        }
        let mut all = self.current().solved.project.land_zones.clone();
        if zone.name.is_empty() {
            zone.name = format!("Zone {}", all.len() + 1);
        }
        let name = zone.name.clone();
        all.push(zone);
        let count = all.len();
        self.edit(Edit::LandZones(all));
        if self.current().solved.project.land_zones.len() == count {
            self.tell(format!("Give “{name}” its price under Land zones, in Earthworks."));
        } else {
            self.complain("The project has as many zones, or corners of zones, as it can hold.");
        }
    }
}

fn price(ui: &mut Ui, name: &str, measure: Measure, metric: &mut Option<f64>) {
    let (size, symbol) = measure.shown();
    let name = if measure == Measure::Each {
        format!("Each {name}")
    } else {
        format!("{name}, per {symbol}")
    };
    let old = metric.map(|own| own * size);
    let mut new = old;
    Row::new("", &name, "", "In any one currency").optional(
        ui,
        &mut new,
        Limits::PRICE,
        "no price",
    );
    if new != old {
        *metric = new.map(|shown| shown / size);
    }
}

pub(super) fn prices(ui: &mut Ui, own: &mut Specification) {
    for item in Item::ALL {
        let (_, name, measure) = item.words();
        let name = match item {
            Item::Step => "lock or drop",
            Item::Bridge => "bridge",
            _ => name,
        };
        if let Some(metric) = item.price_in(&mut own.prices) {
            price(ui, name, measure, metric);
        }
    }
}

pub(super) fn land_zones(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    for (index, old) in current.solved.project.land_zones.iter().enumerate() {
        let (title, mut name, mut own_price) = (old.title(index), None, old.price);
        let row = |ui: &mut Ui| {
            let heading = ui.horizontal(|ui| {
                name = Field::new("Name of the zone", &old.name)
                    .hint(&title)
                    .width(ui.available_width() - 28.0)
                    .text(ui);
                sign_button(ui, "×", &format!("Remove {title}"))
            });
            price(ui, "Its land", Measure::Land, &mut own_price);
            heading.inner
        };
        let is_removed = ui.push_id(index, row).inner;
        if is_removed || name.is_some() || own_price != old.price {
            let mut all = current.solved.project.land_zones.clone();
            all[index] = LandZone {
                name: name.unwrap_or(old.name.clone()),
                price: own_price,
                ..old.clone()
            };
            if is_removed {
                all.remove(index);
            }
            session.edit(Edit::LandZones(all));
        }
    }
    ui.horizontal(|ui| {
        let draw =
            Button::new(Command::LandZoneTool.label()).selected(session.tool == Tool::LandZone);
        command_button(ui, session, Command::LandZoneTool, draw);
        command_button(ui, session, Command::ObstacleTool, Button::new("Forbid an area"))
            .on_hover_text("It becomes an obstacle");
    });
    if session.tool == Tool::LandZone {
        note(ui, "Click its corners on the plan, and press Enter.");
    }
}
