//! The project's own particulars.

use egui::Ui;

use crate::app::field::Field;
use crate::app::session::Session;
use crate::app::widgets::{Row, caption, note, picker};
use crate::base::units::{LengthUnit, capitalised};
use crate::geometry::crs::Crs;
use crate::project::Edit;

pub(super) fn project(ui: &mut Ui, session: &mut Session) {
    let solved = session.current().solved;
    let project = &solved.project;
    if let Some(name) = Field::new("Project name", &project.name)
        .hint("Project name")
        .width(ui.available_width())
        .text(ui)
    {
        session.edit(Edit::Name(name));
    }
    let row = Row::new("", "Grid", "", "The coordinate reference system, as an EPSG code");
    let field = row.field(project.crs.clone().unwrap_or_default()).hint("not set");
    if let Some(crs) = row.show(ui, |ui| field.optional(ui, Crs::parse_grid)) {
        session.edit(Edit::Crs(crs.map(|crs| crs.key())));
    }
    match project.crs.as_deref().map(Crs::parse_grid) {
        Some(Ok(crs)) => {
            note(ui, crs.caution().map_or(crs.name.to_owned(), |caution| caution.to_string()))
        }
        Some(Err(cause)) => note(ui, format!("⚠ {cause}.")),
        None => {}
    }
    let (mut units, row) = (
        project.units,
        Row::new("", "Units", "", "Of the window, sheets and pegs. Changing it moves no point"),
    );
    row.show(ui, |ui| {
        picker(ui, "Unit of length", 140.0, &mut units, &LengthUnit::ALL, |unit| {
            capitalised(unit.name())
        })
    });
    if units != project.units {
        session.edit(Edit::Units(units));
        ui.ctx().request_repaint();
    }
    for line in project.notes_on(&session.current().alignment().name) {
        note(ui, line);
    }
    title_block(ui, session);
    if project.section.is_some() && ui.button("Remove the cross-section").clicked() {
        session.edit(Edit::Section(None));
    }
}

fn title_block(ui: &mut Ui, session: &mut Session) {
    let solved = session.current().solved;
    let mut new = solved.project.title_block.clone();
    caption(ui, "Title block");
    for (name, text) in [
        ("Client", &mut new.client),
        ("Drawing no.", &mut new.drawing_number),
        ("Revision", &mut new.revision),
        ("Drawn by", &mut new.drawn),
        ("Checked by", &mut new.checked),
    ] {
        let row = Row::new("", name, "", "");
        if let Some(typed) = row.show(ui, |ui| row.field(text.as_str()).text(ui)) {
            *text = typed;
        }
    }
    if new != solved.project.title_block {
        session.edit(Edit::TitleBlock(Box::new(new)));
    }
}
