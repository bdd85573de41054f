//! The water level and its gradient.

use egui::Ui;

use crate::app::session::Session;
use crate::app::widgets::Row;
use crate::base::units::{BadValue, Limits, parse_number_with, trimmed};
use crate::project::Change;

pub(super) fn gradient(ui: &mut Ui, gradient: &mut Option<f64>, name: &str, hint: &str) {
    let row = Row::new("", name, "‰", "Rise per thousand along the axis; negative where it falls");
    let field = row
        .field(gradient.map(|own| trimmed(1000.0 * own, 6)).unwrap_or_default())
        .hint(hint)
        .width(row.field_width(ui));
    let per_mille = |text: &str| {
        let gradient = parse_number_with(text, Some(true))? / 1000.0;
        Limits::GRADIENT
            .check(gradient)
            .map_err(|_| BadValue("must lie between −100 and 100".to_owned()))
    };
    *gradient = row.show(ui, |ui| field.optional(ui, per_mille)).unwrap_or(*gradient);
}

pub(in crate::app) fn levels(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let old = current.alignment();
    let (mut water_level, mut new_gradient) = (old.water_level, old.gradient);
    Row::new("", "Water level", "m", "At the start of the axis. Without it, pegs have no heights")
        .optional(ui, &mut water_level, Limits::HEIGHT, "not set");
    if water_level.is_some() {
        gradient(ui, &mut new_gradient, "Gradient", "level");
    }
    if (water_level, new_gradient) != (old.water_level, old.gradient) {
        session.change(Change::Levels(water_level, new_gradient));
    }
}
