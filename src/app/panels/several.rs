//! The panel of several selected points and obstacles. Each change to them all is one undo step.

use egui::{Button, Ui};

use crate::app::buttons::{command_button, plain_command};
use crate::app::command::Command;
use crate::app::current::{Current, Selection};
use crate::app::field::Field;
use crate::app::picked::Picked;
use crate::app::session::{Session, Workspace};
use crate::app::widgets::{Row, caption, note};
use crate::base::units::{Limits, counted, shown, trimmed};
use crate::geometry::bend::Quantity;
use crate::geometry::curve::Vector;

/// What they all have, if it is the same.
fn shared<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    let first = values.next()?;
    values.all(|other| other == first).then_some(first)
}

fn figure(
    ui: &mut Ui,
    row: Row<'_>,
    value: Option<f64>,
    hint: &str,
    limits: Limits,
) -> Option<f64> {
    let field = Field::new(row.name, value.map(|own| trimmed(shown(own), 3)).unwrap_or_default())
        .hint(hint);
    row.show(ui, |ui| field.show(ui, |text| limits.parse_length(text)))
}

pub(in crate::app) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let picked = current.picked();
    ui.heading(picked.describe());
    note(ui, "Shift-click adds or takes away. Dragging one of them moves them all.");
    bends(ui, session, &current, &picked);
    obstacles(ui, session, &current, &picked);
    if session.workspace == Workspace::Design {
        caption(ui, "Move them");
        for (name, way) in [("East by", Vector::new(1.0, 0.0)), ("North by", Vector::new(0.0, 1.0))]
        {
            if let Some(metres) = figure(
                ui,
                Row::new("", name, "m", "Negative goes the other way"),
                None,
                "0",
                Limits::POSITION,
            ) {
                session.move_picked(way * metres);
            }
        }
    }
    ui.add_space(6.0);
    ui.horizontal_wrapped(|ui| {
        if session.can(Command::ToggleLock) {
            plain_command(ui, session, Command::ToggleLock);
        }
        command_button(ui, session, Command::DeletePoint, Button::new("Delete them"));
        if ui.button("Done").clicked() {
            session.select(Selection::Nothing);
        }
    });
}

fn bends(ui: &mut Ui, session: &mut Session, current: &Current, picked: &Picked) {
    let (layout, count) = (current.layout(), picked.bends(current.layout()).count());
    if count == 0 || session.workspace != Workspace::Design {
        return;
    }
    caption(ui, &counted(count, "bend"));
    let radius = shared(picked.bends(layout).map(|pi| pi.givens.get(Quantity::Radius))).flatten();
    let row = Row::new("R", "Radius of all", "m", "In place of their other givens");
    if let Some(radius) = figure(ui, row, radius, "each its own", Limits::LENGTH) {
        session.change(picked.reshaped(layout, |pi| {
            pi.givens.unpinned().with_exit_length(None).pinning(Quantity::Radius, radius)
        }));
    }
    plain_command(ui, session, Command::MakeAutomatic);
}

fn obstacles(ui: &mut Ui, session: &mut Session, current: &Current, picked: &Picked) {
    let project = &current.solved.project;
    if picked.obstacles.is_empty() {
        return;
    }
    caption(ui, &counted(picked.obstacles.len(), "obstacle"));
    let each = || picked.obstacles.iter().map(|&index| &project.obstacles[index]);
    let group = shared(each().map(|obstacle| obstacle.group.as_str()));
    let field = Field::new("Name of the group", group.unwrap_or_default())
        .hint(if group.is_some() { "none" } else { "several" })
        .width(150.0);
    if let Some(name) =
        Row::new("", "Group", "", "Those of one group are listed and labelled together")
            .show(ui, |ui| field.text(ui))
    {
        session
            .edit(picked.changing_obstacles(project, |obstacle| obstacle.group.clone_from(&name)));
    }
    let row = Row::new(
        "",
        "Clearance of all",
        "m",
        "From the outer edge of the berm, or else from the crest",
    );
    if let Some(clearance) = figure(
        ui,
        row,
        shared(each().map(|obstacle| obstacle.clearance)),
        "each its own",
        Limits::MARGIN,
    ) {
        session.edit(picked.changing_obstacles(project, |obstacle| obstacle.clearance = clearance));
    }
}
