//! The discharge, what it comes to in the reach at the pointer, and the section that would carry it.

use egui::{Button, Ui};

use crate::app::buttons::command_button;
use crate::app::command::{Command, Sheets};
use crate::app::session::Session;
use crate::app::storage::Offer;
use crate::app::widgets::{Row, caption, caution, finding, note, small};
use crate::base::files::file_name;
use crate::base::units::{Limits, fixed, length_figure, short_length};
use crate::canal::channel::{Channel, Duty};
use crate::canal::flow::{Flow, Sought};
use crate::exchange::documents::csv::Dialect;
use crate::project::{Change, Edit};
use crate::sheet::{profile_table, usual_interval};

/// Manning's n that a new flow starts with: of concrete, and of earth in fair order.
const LINED: f64 = 0.015;
const EARTH: f64 = 0.025;
/// No more remarks or findings are shown here.
const MOST: usize = 4;

pub(in crate::app) fn flow(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let (project, old) = (&current.solved.project, current.alignment().flow);
    let mut discharge = old.map(|own| own.discharge);
    Row::new("", "Discharge", "m³/s", "It flows towards higher stations").optional(
        ui,
        &mut discharge,
        Limits::DISCHARGE,
        "none",
    );
    let is_lined = project.section.is_some_and(|own| own.common_bank().lining > 0.0)
        || project.criteria().rules.name == "irrigation-lined";
    let mut new = discharge.map(|discharge| Duty {
        discharge,
        ..old.unwrap_or(Duty::new(discharge, if is_lined { LINED } else { EARTH }))
    });
    if let Some(duty) = &mut new {
        Row::new("", "Manning's n", "", "About 0.015 for concrete, and 0.025 for earth").number(
            ui,
            &mut duty.manning,
            Limits::ROUGHNESS,
        );
        egui::CollapsingHeader::new(small("Limits, and the level at the end"))
            .show_unindented(ui, |ui| limits(ui, duty));
    }
    if new != old {
        session.change(Change::Flow(new));
    }
    let Some(canal) = current.canal().filter(|_| old.is_some() && new == old) else { return };
    if let Some(cause) = canal.bar_to_levels() {
        return caution(ui, cause);
    }
    match session.flow().as_ref() {
        Err(cause) => caution(ui, cause),
        Ok(flow) => {
            reach(ui, canal.channel, flow, session.hover.last);
            sizing(ui, session, canal.channel, flow);
            flow.remarks(canal.channel)
                .iter()
                .take(MOST)
                .for_each(|remark| caution(ui, remark.trim_end_matches('.')));
            let failures =
                canal.findings.iter().filter(|own| own.rule.is_about_flow() && own.failed());
            failures.take(MOST).for_each(|own| finding(ui, own, current.wording()));
            outputs(ui, session);
        }
    }
}

fn limits(ui: &mut Ui, duty: &mut Duty) {
    Row::new("", "Least freeboard", "m", "From the flowing water to the crest").optional(
        ui,
        &mut duty.min_freeboard,
        Limits::MARGIN,
        "0",
    );
    Row::new("", "Least velocity", "m/s", "Against silt and weeds").optional(
        ui,
        &mut duty.min_velocity,
        Limits::SPEED,
        "none",
    );
    Row::new("", "Most velocity", "m/s", "Against scour").optional(
        ui,
        &mut duty.max_velocity,
        Limits::SPEED,
        "none",
    );
    Row::new("", "Level at the end", "m", "The surface is worked upstream from it").optional(
        ui,
        &mut duty.end_level,
        Limits::HEIGHT,
        "design",
    );
}

fn reach(ui: &mut Ui, channel: &Channel, flow: &Flow, pointed: Option<f64>) {
    let index = pointed.map_or(0, |station| flow.reach_at(station));
    let reach = &flow.reaches[index];
    let [from, to] = [reach.from, reach.to].map(|station| channel.axis.station_text(station, 0));
    caption(ui, &format!("Reach {}, {from} to {to}", index + 1));
    let uniform = |text: fn(crate::canal::flow::Uniform) -> String| {
        reach.uniform.map_or("none".to_owned(), text)
    };
    Row::new(
        "",
        "Normal depth",
        "m",
        "Of uniform flow, in the reach at the pointer. It is dashed in green on the long section",
    )
    .result(ui, uniform(|own| length_figure(own.depth, 3)));
    Row::new("", "Critical depth", "m", "It is dashed in amber on the long section")
        .result(ui, length_figure(reach.critical_depth, 3));
    Row::new("", "Velocity", "m/s", "At the normal depth")
        .result(ui, uniform(|own| length_figure(own.velocity, 2)));
    Row::new("", "Froude number", "", "At the normal depth")
        .result(ui, uniform(|own| fixed(own.froude, 2)));
}

fn sizing(ui: &mut Ui, session: &mut Session, channel: &Channel, flow: &Flow) {
    let offers =
        [Sought::Depth, Sought::Width].map(|sought| (sought, flow.sized_section(channel, sought)));
    if offers.iter().any(|(_, section)| section.is_ok()) {
        note(ui, "Size the section to carry it:");
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding.x = 4.0;
        for (sought, section) in offers {
            let Ok(section) = section else { continue };
            let label = match sought {
                Sought::Depth => format!("Depth {}", short_length(section.depth, 2)),
                Sought::Width => format!("Bottom {}", short_length(section.bottom_width, 2)),
            };
            if ui
                .add_enabled(
                    channel.typical_criteria().section != Some(section),
                    Button::new(label),
                )
                .clicked()
            {
                session.edit(Edit::Section(Some(section)));
            }
        }
    });
}

fn outputs(ui: &mut Ui, session: &mut Session) {
    ui.horizontal(|ui| {
        command_button(ui, session, Command::Preview(Sheets::Flow), Button::new("Flow sheet…"));
        if ui
            .button("Table…")
            .on_hover_text("The surface as CSV, or with the reaches as XLSX")
            .clicked()
        {
            let how = (
                Dialect { decimals: 3, has_decimal_comma: session.prefs.has_decimal_comma },
                session.prefs.print(),
            );
            let current = session.current();
            session.offer =
                Some(Offer::new("Export the flow", " flow", &["xlsx", "csv"], move |path| {
                    let (canal, flow) = current.flow()?;
                    crate::exchange::documents::flow::write(
                        canal,
                        &flow,
                        &profile_table(canal, &flow, usual_interval())?,
                        how,
                        path,
                    )?;
                    Ok(format!("Wrote {}.", file_name(path)))
                }));
        }
    });
}
