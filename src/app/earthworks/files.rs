//! The left panel of the Earthworks workspace: the levels, the sections and the ground files.

use std::path::Path;

use egui::{Align, Button, CollapsingHeader, Label, Layout, Ui};

use crate::app::buttons::{command_button, plain_command};
use crate::app::command::{Command, Load};
use crate::app::panels::{alignment_picker, flow, levels, sections, structures};
use crate::app::session::Session;
use crate::app::theme::Palette;
use crate::app::widgets::{Row, caution, group, note, picker, sign_button, small, strong};
use crate::base::files::file_name;
use crate::base::message::Warning;
use crate::base::units::{FileUnit, Limits, capitalised, sentence};
use crate::exchange::points::Columns;
use crate::geometry::crs::Crs;
use crate::project::{Edit, GroundFile, Reading, Terrain};

pub(in crate::app) fn inputs(ui: &mut Ui, session: &mut Session) {
    alignment_picker(ui, session);
    let current = session.current();
    ui.push_id((session.serial, current.index), |ui| {
        group(ui, "Ground", true, |ui| files(ui, session));
        group(ui, "Water and structures", true, |ui| {
            levels::levels(ui, session);
            structures::list(ui, session);
        });
        let has_flow = current.alignment().flow.is_some();
        group(ui, "Flow", has_flow, |ui| flow::flow(ui, session));
        group(ui, "Cross-section", true, |ui| sections::section(ui, session));
        group(ui, "Changes of section", false, |ui| sections::changes(ui, session));
    });
}

fn files(ui: &mut Ui, session: &mut Session) {
    let solved = session.current().solved;
    let terrain = &solved.project.ground;
    let mut new = Vec::new();
    for index in 0..terrain.files().len() {
        new.extend(ui.push_id(index, |ui| entry(ui, session, terrain, index)).inner);
    }
    if new != terrain.files() {
        session.edit(Edit::Ground(terrain.with_files(new)));
    }
    command_button(ui, session, Command::Load(Load::Ground(None)), Button::new("Add ground…"))
        .on_hover_text("Where files overlap, the last wins");
}

/// The file as the user leaves it; `None` if removed.
fn entry(
    ui: &mut Ui,
    session: &mut Session,
    terrain: &Terrain,
    index: usize,
) -> Option<GroundFile> {
    let (mut entry, reading) = (terrain.files()[index].clone(), terrain.reading(index));
    let name = if entry.built_in().is_some() {
        "Made-up valley".to_owned()
    } else {
        file_name(Path::new(&entry.file))
    };
    let mut is_kept = true;
    let heading = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        is_kept = !sign_button(ui, "×", &format!("Remove {name}"));
        if let Ok(reading) = &reading
            && sign_button(ui, "◎", &format!("Zoom to {name}"))
            && let Some(bounds) = reading.surface.bounds()
        {
            session.camera.fit(bounds);
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(strong(&name)).truncate()).on_hover_text(&entry.file)
        });
    };
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), heading));
    let fault = reading.as_ref().map_or_else(Some, |reading| reading.surface.damage());
    if let Some(error) = fault.filter(|_| !session.grounds.is_busy()) {
        ui.add(
            Label::new(small(format!("⚠ {}", sentence(error.cause()))).color(Palette::of(ui).fail))
                .wrap(),
        )
        .on_hover_text(error.to_string());
        ui.horizontal(|ui| {
            plain_command(ui, session, Command::Load(Load::Ground(Some(index))));
            if ui.button("Try again").clicked() {
                session.document.reground(terrain.unread());
            }
        });
    }
    if terrain.has_changed(index) {
        caution(ui, Warning::GroundChanged);
        if ui.button("Accept the change").clicked() {
            entry.checksum = None;
        }
    }
    let has_doubt = fault.is_some_and(|error| error.doubt().is_some());
    let reading = reading.ok().map(|reading| &**reading);
    let title = match reading {
        Some(reading) if !reading.warnings.is_empty() => {
            format!("⚠ Heights in {}", reading.height_unit.name)
        }
        Some(reading) => format!("Heights in {}", reading.height_unit.name),
        None => "How to read it".to_owned(),
    };
    CollapsingHeader::new(small(title))
        .id_salt("how")
        .open(has_doubt.then_some(true))
        .show_unindented(ui, |ui| how_to_read(ui, &mut entry, reading));
    is_kept.then_some(entry)
}

fn unit_picker(ui: &mut Ui, name: &str, unit: &mut Option<FileUnit>) {
    let units: Vec<Option<FileUnit>> =
        [None].into_iter().chain(FileUnit::ALL[..6].iter().copied().map(Some)).collect();
    let words =
        |unit: Option<FileUnit>| unit.map_or("As found".to_owned(), |unit| capitalised(unit.name));
    Row::new("", name, "", "").show(ui, |ui| {
        picker(ui, &format!("Unit of {}", name.to_lowercase()), 104.0, unit, &units, words)
    });
}

pub(super) fn how_to_read(ui: &mut Ui, entry: &mut GroundFile, reading: Option<&Reading>) {
    if let Some(reading) = reading {
        note(
            ui,
            format!(
                "{} Its heights are in {}.",
                sentence(&reading.surface),
                reading.height_unit_text()
            ),
        );
        reading.warnings.iter().for_each(|warning| caution(ui, warning));
    }
    let row = Row::new("", "Surface", "", "Of LandXML, or layers of DXF with commas between");
    let names = reading.map_or(&[][..], |reading| &reading.names);
    if names.len() > 1 {
        let mut chosen = None;
        let name = |index: Option<usize>| {
            index.map_or(entry.surface.clone().unwrap_or("As found".to_owned()), |index| {
                names[index].clone()
            })
        };
        let indexes: Vec<Option<usize>> = (0..names.len()).map(Some).collect();
        row.show(ui, |ui| picker(ui, "Surface", 104.0, &mut chosen, &indexes, name));
        entry.surface = chosen.map(|index| names[index].clone()).or(entry.surface.take());
    } else if let Some(wanted) = entry.surface.clone().filter(|_| reading.is_none())
        && let Some(typed) = row.show(ui, |ui| row.field(wanted).text(ui))
    {
        entry.surface = Some(typed).filter(|typed| !typed.is_empty());
    }
    unit_picker(ui, "Heights", &mut entry.height_unit);
    unit_picker(ui, "Plan", &mut entry.unit);
    let row =
        Row::new("", "Its system", "", "An EPSG code, for a file that names none or the wrong one");
    let stated = reading
        .and_then(|reading| reading.system.as_ref())
        .map_or("the grid", |(code, _)| code.as_deref().unwrap_or("its own"));
    if let Some(crs) = row.show(ui, |ui| {
        row.field(entry.crs.clone().unwrap_or_default()).hint(stated).optional(ui, Crs::parse)
    }) {
        entry.crs = crs.map(|crs| crs.key());
    }
    if reading.is_none() || entry.columns.is_some() {
        let row = Row::new(
            "",
            "Columns",
            "",
            "Of a list: PNEZD has the northing first, and PENZD or ENZ the easting",
        );
        let parse = |text: &str| Columns::parse(text).map(|_| text.trim().to_uppercase());
        if let Some(columns) = row.show(ui, |ui| {
            row.field(entry.columns.clone().unwrap_or_default())
                .hint("as PNEZD")
                .optional(ui, parse)
        }) {
            entry.columns = columns;
        }
    }
    Row::new("", "Close holes to", "m", "A hole this wide or less gets heights from its rim")
        .optional(ui, &mut entry.close_holes, Limits::MARGIN, "none");
    ui.checkbox(&mut entry.swap_axes, "Exchange its axes");
}
