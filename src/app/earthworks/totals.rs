//! The right panel of the Earthworks workspace: the totals, their prices, and the bill.

use egui::{Align, Button, Label, Layout, RichText, Ui};

use crate::app::buttons::command_button;
use crate::app::command::{Command, Sheets};
use crate::app::current::Current;
use crate::app::session::Session;
use crate::app::storage::Offer;
use crate::app::theme::{Palette, bold};
use crate::app::widgets::{Row, caution, cell, group, note, primary, small, strong};
use crate::base::files::file_name;
use crate::base::message::GroundFault;
use crate::base::numeric::spaced;
use crate::base::units::{Limits, grouped, in_metres, in_place_of, land_figure, to_step};
use crate::canal::channel::Channel;
use crate::canal::earthworks::{Earthworks, Item, Measure, Specification};
use crate::exchange::documents::bill;
use crate::exchange::documents::csv::Dialect;
use crate::project::{Change, Edit};
use crate::sheet::{earthworks_table, usual_interval};
use crate::solve::review::{Canal, NoQuantities};

pub(in crate::app) fn totals(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let measured = session.live.latest(&current);
    let is_behind = !measured.as_ref().is_some_and(|measured| measured.is_of(&current));
    ui.horizontal(|ui| {
        ui.heading("Earthworks");
        if is_behind && current.canal().is_some() {
            ui.label(small("measuring…"));
        }
    });
    match current.canal().map(|canal| (canal, canal.bar_to_quantities())) {
        None => note(ui, "Draw an axis on the ground, with the Tangent tool."),
        Some((canal, Some(NoQuantities::Lacking(GroundFault::NoWaterLevel { .. })))) => {
            offer_a_level(ui, session, canal.channel)
        }
        Some((_, Some(NoQuantities::Lacking(_)))) => note(ui, "They need a cross-section."),
        Some((_, Some(cause))) => caution(ui, cause),
        Some((_, None)) => {
            if let Some((canal, works)) = measured.as_ref().and_then(|measured| measured.works()) {
                figures(ui, canal, works);
            }
        }
    }
    ui.add_space(6.0);
    outputs(ui, session, &current);
    ui.horizontal(|ui| {
        command_button(
            ui,
            session,
            Command::Preview(Sheets::LongSection),
            Button::new("Long section…"),
        );
        command_button(
            ui,
            session,
            Command::Preview(Sheets::CrossSections),
            Button::new("Cross-sections…"),
        );
    });
    ui.add_space(6.0);
    let old = current.solved.project.earthworks;
    let mut new = old;
    ui.push_id(session.serial, |ui| {
        group(ui, "Soil", true, |ui| soil(ui, &mut new));
        group(ui, "Prices", false, |ui| super::prices::prices(ui, &mut new));
        group(ui, "Land zones", false, |ui| super::prices::land_zones(ui, session));
        if let Some(text) = measured.as_ref().and_then(|own| own.works()?.1.unpriced_text()) {
            note(ui, crate::base::units::sentence(text));
        }
        group(ui, "Cheapest canal", false, |ui| crate::app::cheapest::wishes(ui, session));
        // Only the open group keeps these up to date.
        (session.dug.record, session.dug.surface) = (None, None);
        group(ui, "As dug", false, |ui| super::dug::as_dug(ui, session));
    });
    if new != old {
        session.edit(Edit::Earthworks(new));
    }
}

/// One line, for where there is no room for the table.
pub(in crate::app) fn summary(session: &Session, current: &Current) -> Option<String> {
    let measured = session
        .live
        .latest(current)
        .filter(|_| current.canal().is_some_and(|canal| canal.bar_to_quantities().is_none()))?;
    let (_, works) = measured.works()?;
    let mut parts = vec![
        format!("Cut {}", Measure::Volume.text(works.totals.cut)),
        format!("fill {}", Measure::Volume.text(works.totals.fill)),
    ];
    let cost = if works.unpriced().next().is_some() { "part cost" } else { "cost" };
    parts.extend(works.has_prices().then(|| format!("{cost} {}", grouped(works.cost(), 0))));
    parts.extend((!works.is_complete()).then(|| "partial".to_owned()));
    parts.extend((!measured.is_of(current)).then(|| "measuring…".to_owned()));
    Some(parts.join(" · "))
}

fn offer_a_level(ui: &mut Ui, session: &mut Session, channel: &Channel) {
    let mut heights: Vec<f64> = spaced(channel.axis.start(), channel.axis.end(), 40)
        .filter_map(|station| channel.ground_at(station))
        .collect();
    heights.sort_by(f64::total_cmp);
    let Some(&middling) = heights.get(heights.len() / 2) else {
        return caution(ui, "there is no ground under the axis");
    };
    note(
        ui,
        "They need a water level. Type one on the left, or start from the ground and drag it in \
         the long section.",
    );
    if ui.add(primary(ui, "Put the water at ground level")).clicked() {
        session.change(Change::Levels(
            Some(to_step(middling, in_metres(0.1))),
            session.current().alignment().gradient,
        ));
    }
}

fn figures(ui: &mut Ui, canal: Canal<'_>, works: &Earthworks) {
    let palette = Palette::of(ui);
    if let Some(text) = canal.unmeasured_text(works) {
        caution(ui, crate::base::units::unbroken(&text));
    }
    let line = |ui: &mut Ui, name: RichText, figure: RichText, unit: &str| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.horizontal(|ui| {
            ui.label(name);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                cell(ui, 38.0, Label::new(small(unit)).extend());
                ui.label(figure)
            })
            .inner
        })
        .inner
    };
    ui.scope(|ui| {
        for item in works.items() {
            let (name, measure, quantity) =
                (works.name_of(item), item.words().2, works.quantity(item));
            let (name, figure, unit) = match item {
                Item::Cut => (
                    strong(name).color(palette.cut),
                    strong(measure.figure(quantity)),
                    measure.shown().1,
                ),
                Item::Fill => (
                    strong(name).color(palette.fill),
                    strong(measure.figure(quantity)),
                    measure.shown().1,
                ),
                Item::Land | Item::ZonedLand => {
                    (name.into(), land_figure(quantity).into(), in_place_of("ha").1)
                }
                Item::Step => (name.into(), measure.figure(quantity).into(), ""),
                _ => (name.into(), measure.figure(quantity).into(), measure.shown().1),
            };
            let response = line(ui, name, figure, unit);
            if let Some(amount) = works.amount(item) {
                response
                    .on_hover_ui(|ui| drop(ui.label(format!("It costs {}", grouped(amount, 0)))));
            }
        }
        // One line whatever is priced, so that the fields under it stay put while prices are typed.
        ui.separator();
        let unpriced = works.unpriced_text();
        let name = match (works.has_prices(), works.is_complete(), &unpriced) {
            (false, ..) | (true, true, None) => "Cost",
            (true, false, _) => "Cost, partial",
            (true, true, Some(_)) => "Part cost",
        };
        let cost = if works.has_prices() {
            RichText::new(grouped(works.cost(), 0)).font(bold(16.0))
        } else {
            small("no prices").line_height(Some(18.0))
        };
        let response = line(ui, strong(name), cost, "");
        if let Some(text) = unpriced {
            response.on_hover_text(crate::base::units::sentence(text));
        }
    });
    if let Some(text) = works.knife_edge_text() {
        caution(ui, crate::base::units::unbroken(&text));
    }
}

fn outputs(ui: &mut Ui, session: &mut Session, current: &Current) {
    let command = Command::Preview(Sheets::Bill);
    ui.horizontal(|ui| {
        command_button(ui, session, command, primary(ui, "Print the bill…"));
        for (label, extensions) in [("XLSX", &["xlsx"]), ("CSV", &["csv"])] {
            if ui
                .add_enabled(session.can(command), Button::new(label))
                .on_hover_text("Export the bill of quantities")
                .clicked()
            {
                let how = (
                    Dialect { decimals: 3, has_decimal_comma: session.prefs.has_decimal_comma },
                    session.prefs.print(),
                );
                let current = current.clone();
                session.offer = Some(Offer::new(
                    "Export the bill of quantities",
                    " bill",
                    extensions,
                    move |path| {
                        let (canal, works) = current.quantities()?;
                        bill::write(
                            canal,
                            works,
                            &earthworks_table(canal, works, usual_interval())?,
                            how,
                            path,
                        )?;
                        Ok(format!("Wrote {}.", file_name(path)))
                    },
                ));
            }
        }
    });
}

fn soil(ui: &mut Ui, own: &mut Specification) {
    Row::new("", "Topsoil depth", "m", "It is stripped from all the land taken").optional(
        ui,
        &mut own.topsoil,
        Limits::MARGIN,
        "none",
    );
    Row::new("", "Fill factor", "", "The cut that one unit of fill takes").optional(
        ui,
        &mut own.fill_factor,
        Limits::FILL_FACTOR,
        "1",
    );
    ui.checkbox(&mut own.dredge, "Dredge").on_hover_text(
        "Ground that is already deeper than the design between the water lines is left as it is",
    );
}
