//! The rules, the cross-section and the project's own particulars.

use egui::{ComboBox, Ui};

use crate::app::field::Field;
use crate::app::session::Session;
use crate::app::widgets::NARROW;
use crate::app::widgets::{Row, note};
use crate::channel::Section;
use crate::crs::Crs;
use crate::project::Edit;
use crate::rules::{Rules, shipped};
use crate::units::{BadValue, Limits};

pub(super) fn rules(ui: &mut Ui, session: &mut Session) {
    let chosen = session.current().solved.project.rules.clone();
    let picker = ComboBox::from_id_salt("rules").width(ui.available_width()).truncate();
    let shown =
        picker.selected_text(chosen.as_ref().map_or("No rules", Rules::label)).show_ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for set in shipped().iter().map(Some).chain([None]) {
                if ui
                    .selectable_label(set == chosen.as_ref(), set.map_or("No rules", Rules::label))
                    .clicked()
                {
                    session.edit(Edit::Rules(set.cloned()));
                }
            }
        });
    let old = chosen.unwrap_or_default();
    let response = shown.response.accessible_name("Rule set");
    if !old.source.is_empty() {
        response.on_hover_text(format!("{}\n{}", old.source, old.note));
    }
    let mut new = old.as_own_figures();
    for (row, limits, figure) in [
        (
            Row::new("", "Smallest radius", "m", "R must be at least this"),
            Limits::SIZE,
            &mut new.min_radius,
        ),
        (
            Row::new(
                "",
                "Smallest s·R",
                "m²",
                "Transition length times radius must be at least this k",
            ),
            Limits::SIZE,
            &mut new.min_k,
        ),
        (
            Row::new("", "Vessel length", "m", "L: each lane is widened by L²/4R"),
            Limits::DIMENSION,
            &mut new.vessel.length,
        ),
        (
            Row::new("", "Beam", "m", "The design vessel's width"),
            Limits::DIMENSION,
            &mut new.vessel.beam,
        ),
        (
            Row::new("", "Draught", "m", "How deep the design vessel lies"),
            Limits::DIMENSION,
            &mut new.vessel.draught,
        ),
    ] {
        row.optional(ui, figure, limits, "not set");
    }
    let row =
        Row::new("", "Lanes", "", "The widening of all lanes is shared between the two banks");
    let field = row.field(new.lanes.to_string()).width(NARROW);
    new.lanes = row.show(ui, |ui| field.show(ui, whole_lanes)).unwrap_or(new.lanes);
    if new != old.as_own_figures() {
        session.edit(Edit::Rules(Some(new)));
    }
}

fn whole_lanes(text: &str) -> Result<u8, BadValue> {
    Rules::whole_lanes(Limits::LANES.parse(text)?)
}

pub(super) fn section(ui: &mut Ui, session: &mut Session) {
    let Some(old) = session.current().solved.project.section else {
        note(ui, "Without a cross-section there are no banks.");
        if ui.button("Add a cross-section").clicked() {
            session.edit(Edit::Section(Some(Section::RINGVAART)));
        }
        return;
    };
    let mut new = old;
    for (row, limits, figure) in [
        (
            Row::new("", "Bottom width", "m", "From toe to toe on a straight"),
            Limits::MARGIN,
            &mut new.bottom_width,
        ),
        (Row::new("", "Depth", "m", "Of the water"), Limits::DIMENSION, &mut new.depth),
        (
            Row::new("", "Side slope", ": 1", "Horizontal per vertical; 0 is a wall"),
            Limits::MARGIN,
            &mut new.side_slope,
        ),
        (
            Row::new("", "Freeboard", "m", "From the water to the crest"),
            Limits::MARGIN,
            &mut new.freeboard,
        ),
        (
            Row::new("", "Berm", "m", "The towpath outside each crest"),
            Limits::MARGIN,
            &mut new.berm,
        ),
    ] {
        row.number(ui, figure, limits);
    }
    if new != old {
        session.edit(Edit::Section(Some(new)));
    }
}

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
        Some(Ok(crs)) => note(ui, crs.caution().unwrap_or_else(|| crs.name.to_owned())),
        Some(Err(cause)) => note(ui, format!("⚠ {cause}.")),
        None => {}
    }
    if !project.note.is_empty() {
        note(ui, &project.note);
    }
    if project.section.is_some() && ui.button("Remove the cross-section").clicked() {
        session.edit(Edit::Section(None));
    }
}
