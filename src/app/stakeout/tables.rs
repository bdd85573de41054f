//! The table under the plan. Only the rows in view are worked out.

use egui::{Align, Button, FontId, Label, Layout, RichText, ScrollArea, Sense, Ui};
use egui_extras::TableBuilder;

use super::Shown;
use crate::app::session::Session;
use crate::app::theme::{Palette, bold};
use crate::app::widgets::placeholder;
use crate::base::units::sentence;
use crate::geometry::curve::Point;
use crate::sheet::{Cell, Table};

const SIZE: f32 = 12.5;
/// The letters shrink by up to this share before the table scrolls sideways.
const SMALLEST: f32 = 0.88;

pub(in crate::app) fn tables(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    if !session.survey.inputs.surveyed.is_empty() {
        ui.horizontal(|ui| {
            for (shown, name) in [(Shown::Pegs, "Pegs"), (Shown::AsStaked, "As staked")] {
                if ui.add(Button::selectable(session.survey.shown == shown, name)).clicked() {
                    session.survey.shown = shown;
                }
            }
        });
    }
    match session.survey.shown {
        Shown::Pegs => match session.survey.pegs(&current).as_ref() {
            Ok((staked, table)) => rows(ui, session, table, |row| staked.pegs[row].point),
            Err(error) => placeholder(ui, &sentence(error)),
        },
        Shown::AsStaked => match session.survey.compared(&current).as_ref() {
            Some((points, table)) => rows(ui, session, table, |row| points[row].surveyed.point),
            None => placeholder(ui, "There is no axis to compare the points with."),
        },
    }
}

/// Each column is as wide as its title and a sample of its cells, and shares what is left over.
/// They come with the size of the letters.
fn widths(ui: &Ui, table: &Table, session: &Session) -> (Vec<f32>, f32) {
    let width = |text: String, font: FontId| {
        ui.painter().layout_no_wrap(text, font, egui::Color32::PLACEHOLDER).size().x
    };
    let sample = (0..=12).map(|step| step * (table.row_count - 1) / 12);
    let natural = |column: &&crate::sheet::Column| {
        let cells = sample.clone().map(|row| {
            width(column.cell(row).shown(3, session.prefs.angles), FontId::proportional(SIZE))
        });
        let title = if column.key == "passed" { "in plan only" } else { &column.title };
        cells.fold(width(title.to_owned(), bold(SIZE)), f32::max).min(200.0)
            + if column.is_text() { 18.0 } else { 9.0 }
    };
    let widths: Vec<f32> = columns(table).iter().map(natural).collect();
    let (room, wanted) = (ui.available_width() - 14.0, widths.iter().sum::<f32>());
    let share = (room / wanted).clamp(SMALLEST, 1.0);
    let spare = ((room - wanted) / widths.len() as f32).clamp(0.0, 50.0);
    (widths.into_iter().map(|own| own * share + spare).collect(), SIZE * share)
}

/// The names of main points come last, as what may be scrolled out of sight.
fn columns(table: &Table) -> Vec<&crate::sheet::Column> {
    let mut columns = table.titled();
    columns.sort_by_key(|column| matches!(column.key, "mark" | "key_point"));
    columns
}

fn rows(ui: &mut Ui, session: &mut Session, table: &Table, point_of: impl Fn(usize) -> Point) {
    let (columns, current, palette) = (columns(table), session.current(), Palette::of(ui));
    let (widths, size) = widths(ui, table, session);
    let aligned = |ui: &mut Ui, is_text: bool, text: RichText| {
        ui.with_layout(
            if is_text {
                Layout::left_to_right(Align::Center)
            } else {
                Layout::right_to_left(Align::Center)
            },
            |ui| {
                ui.add_space(if is_text { 12.0 } else { 2.0 });
                ui.add(if is_text {
                    Label::new(text).truncate()
                } else {
                    Label::new(text).extend()
                });
            },
        );
    };
    ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let builder = TableBuilder::new(ui)
            .id_salt(columns.len())
            .striped(true)
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .sense(Sense::click());
        let mut builder = widths
            .into_iter()
            .fold(builder, |builder, width| builder.column(egui_extras::Column::exact(width)));
        if let Some(row) = session.survey.wanted_row.take() {
            builder = builder.scroll_to_row(row, Some(Align::Center)).animate_scrolling(false);
        }
        let header = builder.header(22.0, |mut header| {
            for column in &columns {
                header.col(|ui| {
                    aligned(
                        ui,
                        column.is_text() && column.key != "passed",
                        RichText::new(&column.title).font(bold(size)),
                    )
                });
            }
        });
        header.body(|body| {
            body.rows(18.0, table.row_count, |mut row| {
                let (index, point) = (row.index(), point_of(row.index()));
                row.set_selected(session.survey.selected == Some(point));
                for column in &columns {
                    let cell = column.cell(index);
                    let text = RichText::new(cell.shown(3, current.angles)).size(size);
                    let text = match cell {
                        Cell::Passed(passed) => {
                            text.strong().color(palette.of_outcome(Some(passed)))
                        }
                        _ if column.key == "passed" => text.color(palette.caution),
                        _ => text,
                    };
                    row.col(|ui| aligned(ui, cell.is_text() && column.key != "passed", text));
                }
                if row.response().contains_pointer() {
                    session.hover.next =
                        current.layout().axis().and_then(|axis| Some(axis.nearest(point)?.0));
                }
                if row.response().clicked() {
                    session.survey.selected = Some(point);
                    session.camera.reveal(point);
                    row.response().ctx.request_repaint();
                }
            });
        });
    });
}
