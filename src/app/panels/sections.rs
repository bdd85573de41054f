//! The cross-section, and its changes along the axis.

use egui::Ui;

use super::place;
use crate::app::context::ContextAccess;
use crate::app::session::Session;
use crate::app::widgets::{Row, choice, note};
use crate::base::units::{Limits, in_metres};
use crate::canal::channel::{Bank, BankFigures, Section, SectionFigures};
use crate::project::{Change, Edit, SectionChange};

/// The name, the unit and the tip of each figure of a bank, in their order.
const FIGURES: [[&str; 3]; 8] = [
    ["Side slope", ": 1", "Horizontal per vertical; 0 is a wall"],
    ["Freeboard", "m", "From the water to the crest"],
    ["Berm", "m", "The towpath outside each crest"],
    ["Cut slope", ": 1", "From the berm up to the ground, horizontal per vertical"],
    ["Fill slope", ": 1", "From the berm down to the ground, horizontal per vertical"],
    ["Bench every", "m", "The rise from one bench of a cut to the next; 0 for none"],
    ["Bench width", "m", ""],
    ["Lining", "m", "Its thickness. The earth is dug to its underside"],
];
/// The figures after so many mean nothing without ground.
const WITHOUT_GROUND: usize = 3;

fn row(index: usize) -> Row<'static> {
    let [name, unit, tip] = FIGURES[index];
    Row::new("", name, unit, tip)
}

fn bottom_width() -> Row<'static> {
    Row::new("", "Bottom width", "m", "From toe to toe on a straight")
}

fn depth() -> Row<'static> {
    Row::new("", "Depth", "m", "Of the water")
}

/// Whose figures the user wants to see: `None` for both banks. A dot marks a bank that has its own.
fn chosen_side(ui: &mut Ui, sides: [BankFigures; 2]) -> Option<usize> {
    let id = ui.make_persistent_id("bank");
    let shown: Option<usize> = ui.stored(id).flatten();
    let mut chosen = shown;
    choice(ui, &mut chosen, &[None, Some(0), Some(1)], |side| match side {
        None => "Both",
        Some(side) => {
            [["Left", "Left •"], ["Right", "Right •"]][side][usize::from(!sides[side].are_none())]
        }
    });
    // What is shown lags the click by a frame, so a field being left is still there to finish.
    if chosen != shown {
        ui.store(id, chosen);
        ui.ctx().request_repaint();
    }
    shown
}

/// An empty field shows what then holds.
fn optional_figures(
    ui: &mut Ui,
    named: &mut BankFigures,
    otherwise: Bank,
    shown: std::ops::Range<usize>,
) {
    for (index, (figure, usual)) in named.each_mut().into_iter().zip(otherwise.each()).enumerate() {
        if shown.contains(&index) {
            row(index).optional(ui, figure, Limits::MARGIN, &usual.to_string());
        }
    }
}

fn figure_count(session: &Session) -> usize {
    if session.document.committed().project.ground.is_empty() {
        WITHOUT_GROUND
    } else {
        FIGURES.len()
    }
}

pub(in crate::app) fn section(ui: &mut Ui, session: &mut Session) {
    let Some(old) = session.current().solved.project.section else {
        note(ui, "Without a cross-section there are no banks.");
        if ui.button("Add a cross-section").clicked() {
            session.edit(Edit::Section(Some(Section::RINGVAART)));
        }
        return;
    };
    let (mut new, count) = (old, figure_count(session));
    bottom_width().number(ui, &mut new.bottom_width, Limits::MARGIN);
    depth().number(ui, &mut new.depth, Limits::DIMENSION);
    let side = chosen_side(ui, [old.left, old.right]);
    ui.push_id(side, |ui| match side {
        Some(side) => optional_figures(
            ui,
            if side == 0 { &mut new.left } else { &mut new.right },
            old.common_bank(),
            0..count,
        ),
        None => {
            for (index, figure) in
                [&mut new.side_slope, &mut new.freeboard, &mut new.berm].into_iter().enumerate()
            {
                row(index).number(ui, figure, Limits::MARGIN);
            }
            let mut both = new.figures();
            optional_figures(ui, &mut both, Bank::USUAL, WITHOUT_GROUND..count);
            let BankFigures { cut_slope, fill_slope, bench_height, bench_width, lining, .. } = both;
            new = Section { cut_slope, fill_slope, bench_height, bench_width, lining, ..new };
        }
    });
    if new != old {
        session.edit(Edit::Section(Some(new)));
    }
}

pub(in crate::app) fn changes(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let (Some(axis), Some(mut before)) = (current.layout().axis(), current.solved.project.section)
    else {
        return note(ui, "They need an axis and a cross-section.");
    };
    let (old, count) = (&current.alignment().sections, figure_count(session));
    let mut new = Vec::new();
    for (index, mut change) in old.iter().copied().enumerate() {
        ui.push_id(("change", index), |ui| {
            if place::heading(ui, &format!("Section change {}", index + 1)) {
                place::station(ui, &mut change.place, axis);
                Row::new("", "Taper", "m", "The change is complete so far after its station")
                    .number(ui, &mut change.taper, Limits::MARGIN);
                changed_figures(ui, &mut change.figures, &before, count);
                new.push(change);
            }
        });
        before = before.changed(&change.figures);
    }
    if ui
        .button("Add a change")
        .on_hover_text("A basin, a quay or a lined stretch starts with one, and ends with another")
        .clicked()
    {
        let place = place::for_new(axis, session.hover.last, old.iter().map(|change| change.place));
        new.push(SectionChange {
            place,
            taper: in_metres(50.0),
            figures: SectionFigures::default(),
        });
    }
    if new != *old {
        place::sort(&mut new, axis, |change| change.place);
        session.change(Change::Sections(new));
    }
}

fn changed_figures(ui: &mut Ui, named: &mut SectionFigures, before: &Section, count: usize) {
    bottom_width().optional(
        ui,
        &mut named.bottom_width,
        Limits::MARGIN,
        &before.bottom_width.to_string(),
    );
    depth().optional(ui, &mut named.depth, Limits::DIMENSION, &before.depth.to_string());
    let changes_banks = !named.both.are_none() || named.sides.iter().any(|side| !side.are_none());
    egui::CollapsingHeader::new("Banks").default_open(changes_banks).show_unindented(ui, |ui| {
        let side = chosen_side(ui, named.sides);
        let shared = before.changed(&SectionFigures { sides: Default::default(), ..*named });
        ui.push_id(side, |ui| match side {
            None => optional_figures(ui, &mut named.both, before.common_bank(), 0..count),
            Some(side) => {
                optional_figures(ui, &mut named.sides[side], shared.banks()[side], 0..count)
            }
        });
    });
}
