//! The panel of a later survey against the design, which is read and measured beside the frames.

use std::path::Path;
use std::sync::Arc;

use egui::{Button, CollapsingHeader, Label, Ui};

use super::files::how_to_read;
use super::later_survey::{Dug, Outcome};
use crate::app::buttons::{command_button, plain_command};
use crate::app::cached::{Latest, Stage};
use crate::app::command::{Command, Load, Sheets};
use crate::app::current::Current;
use crate::app::job::Job;
use crate::app::session::Session;
use crate::app::storage::Offer;
use crate::app::widgets::{Row, caution, note, sign_button, small};
use crate::base::files::file_name;
use crate::base::units::LengthUnit;
use crate::canal::earthworks::{Measure, Share};
use crate::canal::ground::Ground;
use crate::exchange::documents::bill;
use crate::exchange::documents::csv::Dialect;
use crate::exchange::ground;
use crate::project::Reading;
use crate::sheet::{as_dug_table, usual_interval};
use crate::solve::review::Record;

fn up_to_date<T>(latest: Latest<Outcome<T>>) -> Option<Outcome<T>> {
    match latest {
        Latest::Current(outcome) => Some(Outcome::clone(&outcome)),
        Latest::OutOfDate(_) | Latest::NoneYet => None,
    }
}

pub(super) fn as_dug(ui: &mut Ui, session: &mut Session) {
    let Some(mut entry) = session.dug.entry.clone() else {
        plain_command(ui, session, Command::Load(Load::Dug));
        return note(ui, "To see what is dug, what remains and what is over-dug.");
    };
    let name = file_name(Path::new(&entry.file));
    let is_put_away = ui.horizontal(|ui| {
        let is_clicked = sign_button(ui, "×", "Put the survey away");
        ui.add(Label::new(&name).truncate());
        is_clicked
    });
    if is_put_away.inner {
        return session.dug = Dug::default();
    }
    let solved = Arc::clone(session.document.committed());
    let source = (entry.clone(), solved.project.crs.clone(), solved.project.ground.clone());
    let reading = up_to_date(session.dug.reading.of(ui.ctx(), source, || {
        let (entry, solved) = (entry.clone(), Arc::clone(&solved));
        Job::start(move || Ok(ground::read_survey(&entry, None, &solved.project).map(Arc::new)))
    }));
    match &reading {
        None => note(ui, "Reading…"),
        Some(Err(error)) => caution(ui, error.cause()),
        Some(Ok(reading)) => {
            session.dug.surface = Some(Ground::new(std::slice::from_ref(&reading.surface)));
            measured(ui, session, reading, name);
        }
    }
    let reading = reading.and_then(Result::ok);
    let title = reading.as_ref().map_or("How to read it".to_owned(), |own| {
        format!(
            "{}Its heights are in {}",
            if own.warnings.is_empty() { "" } else { "⚠ " },
            own.height_unit.name
        )
    });
    CollapsingHeader::new(small(title))
        .id_salt("how")
        .show_unindented(ui, |ui| how_to_read(ui, &mut entry, reading.as_deref()));
    session.dug.entry = Some(entry);
}

fn measured(ui: &mut Ui, session: &mut Session, reading: &Arc<Reading>, name: String) {
    let current = Current { solved: Arc::clone(session.document.committed()), ..session.current() };
    let inputs = (Stage::of(&current.solved), current.index, Stage::of(reading));
    let outcome = session.dug.measuring.of(ui.ctx(), (inputs, LengthUnit::shown()), || {
        let (current, reading) = (current.clone(), Arc::clone(reading));
        Job::start(move || {
            Ok(current
                .quantities()
                .and_then(|(canal, works)| Record::new(canal, works, &reading, name))
                .map(Arc::new))
        })
    });
    let record = match up_to_date(outcome) {
        None => return note(ui, "Measuring…"),
        Some(Err(error)) => return caution(ui, error.cause()),
        Some(Ok(record)) => record,
    };
    record.cautions.iter().for_each(|each| caution(ui, each.trim_end_matches('.')));
    for share in Share::VOLUMES {
        Row::new("", share.words().1, "", "")
            .wide_result(ui, Measure::Volume.text(record.as_dug.totals().of(share)));
    }
    session.dug.record = Some(Arc::clone(&record));
    ui.horizontal(|ui| {
        command_button(
            ui,
            session,
            Command::Preview(Sheets::AsDug),
            Button::new("Record to sign…"),
        );
        if ui.button("Stretches…").on_hover_text("As XLSX or CSV").clicked() {
            let how = (
                Dialect { decimals: 3, has_decimal_comma: session.prefs.has_decimal_comma },
                session.prefs.print(),
            );
            session.offer =
                Some(Offer::new("Export what is dug", " as dug", &["xlsx", "csv"], move |path| {
                    let (canal, works) = current.quantities()?;
                    bill::write_as_dug(
                        canal,
                        &record,
                        &as_dug_table(canal, works, &record, usual_interval())?,
                        how,
                        path,
                    )?;
                    Ok(format!("Wrote {}.", file_name(path)))
                }));
        }
    });
}
