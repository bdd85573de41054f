//! The points and their bends as a table to edit.

use egui::{Align, Button, ComboBox, Layout, ScrollArea, Ui};
use egui_extras::{Column, TableBuilder, TableRow};

use crate::app::buttons::plain_command;
use crate::app::command::Command;
use crate::app::current::{Current, Selection};
use crate::app::field::Field;
use crate::app::panels::{coordinate_field, given_field, transition_name};
use crate::app::session::Session;
use crate::app::widgets::{placeholder, small, strong};
use crate::base::units::{Limits, length_figure};
use crate::geometry::bend::{Quantity, Transition};
use crate::project::Change;
use crate::solve::design::FittedPi;

const COORDINATE: f32 = 96.0;
const FIGURE: f32 = 82.0;
const ANGLE: f32 = 104.0;

fn width_of(quantity: Quantity) -> f32 {
    if quantity == Quantity::Alpha { ANGLE } else { FIGURE }
}

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    if current.alignment().is_fixed() {
        return placeholder(ui, "This alignment is a fixed chain of elements, and has no points.");
    }
    ui.horizontal(|ui| {
        plain_command(ui, session, Command::CopyPoints);
        plain_command(ui, session, Command::PastePoints);
        ui.add(
            egui::Label::new(small(
                "Pinned values are bold. Pasting replaces all points: easting, northing.",
            ))
            .truncate(),
        );
    });
    let leading = [
        ("", 34.0),
        ("Easting", COORDINATE),
        ("Northing", COORDINATE),
        ("β", ANGLE + 30.0),
        ("Kind", 96.0),
    ];
    let columns = leading
        .into_iter()
        .chain(Quantity::ALL.map(|q| (q.symbol(), width_of(q))))
        .chain([("s′", FIGURE)]);
    ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing = egui::vec2(3.0, 1.0);
        let table = TableBuilder::new(ui)
            .min_scrolled_height(0.0)
            .cell_layout(Layout::right_to_left(Align::Center));
        let table =
            columns.clone().fold(table, |table, (_, width)| table.column(Column::exact(width)));
        let header = table.header(18.0, |mut header| {
            for (title, _) in columns {
                header.col(|ui| drop(ui.label(strong(format!("{title} ")))));
            }
        });
        header.body(|body| {
            body.rows(22.0, current.alignment().points.len(), |mut row| {
                point_row(&mut row, session, &current)
            })
        });
    });
}

fn point_row(row: &mut TableRow<'_, '_>, session: &mut Session, current: &Current) {
    let pi = row.index();
    let point = current.alignment().points[pi].point();
    row.col(|ui| {
        let button =
            Button::selectable(current.selection == Selection::Point(pi), (pi + 1).to_string());
        if ui.add(button.small()).accessible_name(format!("Select point {}", pi + 1)).clicked() {
            session.select(Selection::Point(pi));
            session.camera.reveal(point);
        }
    });
    for (which, name) in ["Easting", "Northing"].into_iter().enumerate() {
        row.col(|ui| {
            if let Some(moved) = coordinate_field(
                ui,
                &format!("{name} of point {}", pi + 1),
                COORDINATE,
                point,
                which,
            ) {
                session.change(Change::Move(vec![(pi, moved)]));
            }
        });
    }
    if let Some(bend) = current.layout().bend_at(pi) {
        bend_cells(row, session, current, &current.layout().pis[bend]);
    }
}

fn bend_cells(
    row: &mut TableRow<'_, '_>,
    session: &mut Session,
    current: &Current,
    fitted_pi: &FittedPi,
) {
    let (old, mut new) = (fitted_pi.givens, None);
    let name = |what: &str| format!("{what} at point {}", fitted_pi.index + 1);
    row.col(|ui| {
        drop(ui.label(format!(
            "{} {} ",
            current.angles.format(fitted_pi.deflection.to_degrees()),
            fitted_pi.turn.name()
        )))
    });
    row.col(|ui| {
        let picker = ComboBox::from_id_salt(("kind", fitted_pi.index))
            .width(96.0)
            .selected_text(transition_name(old.transition));
        let shown = picker.show_ui(ui, |ui| {
            for kind in Transition::ALL {
                if ui.selectable_label(kind == old.transition, transition_name(kind)).clicked() {
                    new = Some(old.with_transition(kind));
                }
            }
        });
        shown.response.accessible_name(name("Kind"));
    });
    if let Some(arcs) = old.arcs {
        let radii: Vec<String> = arcs.each().map(|arc| length_figure(arc.radius, 0)).collect();
        row.col(|ui| drop(ui.label("compound")));
        row.col(|_| {});
        row.col(|ui| drop(ui.add(egui::Label::new(radii.join(", ")).truncate())));
        return new.into_iter().for_each(|givens| session.set_givens(fitted_pi.index, givens));
    }
    let has_transitions = old.transition != Transition::None;
    for quantity in
        Quantity::ALL.into_iter().filter(|quantity| has_transitions || quantity.suits_plain_arc())
    {
        row.col(|ui| {
            new = given_field(
                ui,
                &name(quantity.name()),
                width_of(quantity),
                fitted_pi,
                quantity,
                current.angles,
            )
            .or(new)
        });
    }
    if has_transitions {
        row.col(|ui| {
            let (name, shown) = (
                name("Exit length"),
                old.exit_length.map(|length| length_figure(length, 3)).unwrap_or_default(),
            );
            let typed = Field::new(&name, shown)
                .width(FIGURE)
                .pinned(true)
                .optional(ui, |text| Limits::LENGTH.parse_length(text));
            new = typed.map(|length| fitted_pi.with_exit_length(length)).or(new);
        });
    }
    if let Some(givens) = new {
        session.set_givens(fitted_pi.index, givens);
    }
}
