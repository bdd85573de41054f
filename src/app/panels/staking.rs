//! The Stakeout workspace: what to stake, and the table.

use std::rc::Rc;

use egui::{Align, Label, Layout, RichText, Ui};
use egui_extras::{Column, TableBuilder};

use super::outline::alignment_picker;
use crate::app::command::Command;
use crate::app::document::Cached;
use crate::app::session::Session;
use crate::app::theme::Palette;
use crate::app::widgets::{
    Row, caption, command_button, note, placeholder, primary, sentence, strong,
};
use crate::curve::Point;
use crate::sheet::{Cell, Table, staking_table};
use crate::stakeout::{Line, Method, Request, StakeError};
use crate::units::{AngleUnit, Limits, counted, trimmed};

pub(in crate::app) struct Staked {
    pub(in crate::app) table: Table,
    pub(in crate::app) points: Vec<Point>,
    stations: Vec<f64>,
}

#[derive(Default)]
pub(in crate::app) struct Staking {
    request: Request,
    staked: Cached<(usize, Request, AngleUnit), Result<Staked, StakeError>>,
}

impl Staking {
    pub(in crate::app) fn staked(&mut self, session: &Session) -> Rc<Result<Staked, StakeError>> {
        let current = session.current();
        self.staked.get(
            &current.solved,
            (current.index, self.request.clone(), current.angles),
            || {
                let pegs = self.request.pegs(current.findings(), current.wording())?;
                let (points, stations) = pegs.places();
                Ok(Staked { points, stations, table: staking_table(pegs) })
            },
        )
    }

    pub(in crate::app) fn options(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.heading("Stakeout");
        alignment_picker(ui, session);
        let request = &mut self.request;
        caption(ui, "Method");
        ui.radio_value(&mut request.method, Method::Tangent, "Tangent offsets");
        ui.radio_value(&mut request.method, Method::Coordinates, "Coordinates");
        let row = Row::new("", "Interval", "m", "Between pegs");
        let field = row.field(trimmed(request.interval, 3)).width(78.0);
        request.interval = row
            .show(ui, |ui| field.show(ui, |text| Limits::LENGTH.parse(text)))
            .unwrap_or(request.interval);
        match request.method {
            Method::Tangent => note(
                ui,
                "x runs along the tangent and y square to it, towards the inside. \
                 The second half of a bend is measured back from its far end.",
            ),
            Method::Coordinates => lines(ui, &mut request.lines),
        }
        ui.add_space(10.0);
        let staked = self.staked(session);
        ui.add_enabled_ui(staked.is_ok(), |ui| {
            command_button(ui, session, Command::ExportStaking, primary(ui, "Export as CSV…"))
        });
        let current = session.current();
        if let (Ok(staked), Some(channel)) = (staked.as_ref(), &current.layout().channel) {
            note(
                ui,
                format!("{}. Distances are on the grid.", counted(staked.table.row_count, "peg")),
            );
            for caution in self.request.cautions(channel, current.findings()) {
                ui.add(
                    Label::new(
                        RichText::new(format!("⚠ {}", sentence(&caution)))
                            .color(Palette::of(ui).caution),
                    )
                    .wrap(),
                );
            }
        }
    }

    pub(in crate::app) fn table(&mut self, ui: &mut Ui, session: &mut Session) {
        let staked = self.staked(session);
        let Staked { table, stations, .. } = match staked.as_ref() {
            Ok(staked) => staked,
            Err(error) => return placeholder(ui, &sentence(&error.to_string())),
        };
        let is_text: Vec<bool> = table
            .rows()
            .next()
            .iter()
            .flatten()
            .map(|cell| matches!(cell, Cell::Text(_)))
            .collect();
        let aligned = |ui: &mut Ui, column: usize, text: RichText| {
            let layout = if is_text[column] {
                Layout::left_to_right(Align::Center)
            } else {
                Layout::right_to_left(Align::Center)
            };
            ui.with_layout(layout, |ui| {
                ui.add_space(if is_text[column] { 14.0 } else { 4.0 });
                ui.add(Label::new(text).extend());
            });
        };
        let width = ((ui.available_width() - 16.0) / table.titles.len() as f32
            - ui.spacing().item_spacing.x)
            .min(130.0);
        TableBuilder::new(ui)
            .id_salt(table.titles.len())
            .striped(true)
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .sense(egui::Sense::hover())
            .columns(Column::exact(width), table.titles.len())
            .header(22.0, |mut header| {
                for (column, title) in table.titles.iter().enumerate() {
                    header.col(|ui| aligned(ui, column, strong(*title)));
                }
            })
            .body(|body| {
                body.rows(18.0, table.row_count, |mut row| {
                    let cells = table.row(row.index());
                    for (column, cell) in cells.iter().enumerate() {
                        row.col(|ui| aligned(ui, column, cell.shown(3).into()));
                    }
                    if row.response().contains_pointer() {
                        session.hover.next = Some(stations[row.index()]);
                    }
                });
            });
    }
}

fn lines(ui: &mut Ui, chosen: &mut Vec<Line>) {
    caption(ui, "Lines");
    for (line, name) in
        Line::ALL.into_iter().zip(["Axis", "Toes", "Water lines", "Crests", "Berm edges"])
    {
        let mut is_chosen = chosen.contains(&line);
        if ui.checkbox(&mut is_chosen, name).changed() {
            chosen.retain(|&other| other != line);
            chosen.extend(is_chosen.then_some(line));
        }
    }
}
