//! The right panel: what goes to the field, the site, and what comes back.

use std::sync::Arc;

use egui::{Button, Ui};

use super::control;
use crate::app::buttons::command_button;
use crate::app::command::{Command, Load, Sheets};
use crate::app::session::Session;
use crate::app::storage::Offer;
use crate::app::widgets::{Row, caution, group, note, picker, primary, sign_button};
use crate::base::files::{file_name, has_extension, write_atomically};
use crate::base::units::{Limits, counted, unbroken};
use crate::exchange::documents::csv::Dialect;
use crate::exchange::documents::workbook;
use crate::exchange::points::pegs::PegFormat;
use crate::sheet::compared_table;
use crate::solve::stakeout::Compared;

pub(in crate::app) fn outputs(ui: &mut Ui, session: &mut Session) {
    group(ui, "To the field", true, |ui| to_the_field(ui, session));
    group(ui, "Back from the field", true, |ui| back_from_the_field(ui, session));
    group(ui, "Control points", true, |ui| control::control_points(ui, session));
    group(ui, "Levels", true, |ui| crate::app::panels::levels::levels(ui, session));
    group(ui, "Grid and ground", true, |ui| control::scale_factor(ui, session));
}

fn to_the_field(ui: &mut Ui, session: &mut Session) {
    let pegs = session.survey.pegs(&session.current());
    ui.horizontal(|ui| {
        command_button(ui, session, Command::Preview(Sheets::Field), primary(ui, "Field sheets…"));
        command_button(ui, session, Command::Preview(Sheets::Plan), Button::new("Plan sheets…"));
    });
    ui.horizontal(|ui| {
        let formats: Vec<PegFormat> =
            PegFormat::ALL.into_iter().filter(|&format| format != PegFormat::Pdf).collect();
        picker(
            ui,
            "Format of the pegs",
            ui.available_width() - 76.0,
            &mut session.prefs.peg_format,
            &formats,
            |format| format.words().0.to_owned(),
        );
        ui.add_enabled_ui(pegs.is_ok(), |ui| {
            command_button(ui, session, Command::ExportStaking, Button::new("Export…"))
        });
    });
    if session.prefs.peg_format.is_csv() {
        ui.checkbox(&mut session.prefs.has_decimal_comma, "Decimal commas and semicolons");
    }
    let current = session.current();
    if !session.prefs.peg_format.holds_only_pegs()
        && !current.solved.project.control_points.is_empty()
    {
        let mut setup = session.survey.setup(&current).clone();
        if ui.checkbox(&mut setup.control_points, "With the control points").changed() {
            session.change_setup(setup);
        }
    }
    if let Ok((staked, _)) = pegs.as_ref() {
        note(
            ui,
            format!(
                "{}, with {} distances.",
                counted(staked.pegs.len(), "peg"),
                staked.distances()
            ),
        );
        staked.cautions.iter().for_each(|each| caution(ui, each));
    }
}

fn dialect(session: &Session) -> Dialect {
    Dialect { decimals: 3, has_decimal_comma: session.prefs.has_decimal_comma }
}

/// The table on screen, in the chosen format.
pub(in crate::app) fn peg_offer(session: &Session) -> Option<Offer> {
    let (current, format, dialect, print) =
        (session.current(), session.prefs.peg_format, dialect(session), session.prefs.print());
    let staked = Arc::clone(&session.survey.pegs(&current).as_ref().as_ref().ok()?.0);
    let name = if staked.name.is_empty() { "pegs" } else { &staked.name };
    let suffix = format!(
        " {}",
        name.replace(|letter: char| !letter.is_alphanumeric() && letter != ' ', "-")
    );
    Some(Offer::new("Export the pegs", &suffix, format.words().1, move |path| {
        format.save(&staked, current.canal_for_file()?, dialect, print, path)?;
        let control = match staked.control_points.len() {
            count @ 1.. if !format.holds_only_pegs() => {
                format!(" and {}", counted(count, "control point"))
            }
            _ => String::new(),
        };
        Ok(format!("Wrote {}{control} to {}.", counted(staked.pegs.len(), "peg"), file_name(path)))
    }))
}

fn back_from_the_field(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let compared = session.survey.compared(&current);
    let Some((points, _)) = compared.as_ref() else {
        command_button(
            ui,
            session,
            Command::Load(Load::AsStaked),
            Button::new(Command::Load(Load::AsStaked).label()),
        );
        return note(ui, "To compare with the design.");
    };
    let name = session.survey.inputs.files.join(", ");
    ui.horizontal(|ui| {
        if sign_button(ui, "×", "Put the surveyed points away") {
            session.survey.put_away();
        }
        command_button(ui, session, Command::Load(Load::AsStaked), Button::new("Add…"))
            .accessible_name("Add surveyed points")
            .on_hover_text("From another set-up or another day");
        ui.add(egui::Label::new(name).truncate());
    });
    let tolerance = &mut session.survey.inputs.tolerance;
    Row::new("", "Tolerance", "m", "In plan").number(ui, &mut tolerance.plan, Limits::TOLERANCE);
    Row::new("", "Height tolerance", "m", "Without it, heights are not judged").optional(
        ui,
        &mut tolerance.height,
        Limits::TOLERANCE,
        "none",
    );
    if tolerance.height.is_some() {
        note(ui, Compared::summary(points) + ".");
    } else {
        note(ui, format!("In plan: {}.", Compared::summary(points)));
        let warning = Compared::heights_not_judged(points);
        caution(ui, unbroken(&format!("{warning}. Type a height tolerance to judge them")));
    }
    if let Some(cause) = current.canal().and_then(|canal| canal.bar_to_levels()) {
        caution(ui, cause);
    }
    ui.horizontal(|ui| {
        command_button(ui, session, Command::Preview(Sheets::AsStaked), Button::new("Record…"));
        if ui.button("Export deviations…").clicked() {
            let (points, dialect) = (Arc::clone(points), dialect(session));
            session.offer = Some(Offer::new(
                "Export the deviations",
                " as staked",
                &["csv", "xlsx"],
                move |path| {
                    let warning = current.solved.project.ground_warning_text();
                    let table = compared_table(&points).with_warning(warning);
                    match has_extension(path, &["xlsx"]) {
                        true => workbook::write(
                            &table,
                            current.canal_for_file()?,
                            dialect.decimals,
                            path,
                        ),
                        false => write_atomically(path, |out| dialect.write(&table, out)),
                    }?;
                    Ok(format!("Wrote {}.", file_name(path)))
                },
            ));
        }
    });
}
