//! The left panel of the Design and Review workspaces: the alignment with its bends, then the settings.

use egui::{Atom, Button, ComboBox, ScrollArea, Ui};

use super::{layers, settings};
use crate::app::cached::Cached;
use crate::app::command::Command;
use crate::app::context::ContextAccess;
use crate::app::current::Current;
use crate::app::field::Field;
use crate::app::picked::Picked;
use crate::app::session::{Session, Workspace};
use crate::app::widgets::{Row, group, mark, note, small};
use crate::base::units::{Station, format_station, length_figure, parse_station};
use crate::project::Change;
use crate::solve::review::Verdict;

const ROW_HEIGHT: f32 = 21.0;

#[derive(Default)]
pub(in crate::app) struct Outline {
    verdicts: Cached<usize, Vec<Verdict>>,
    /// The bend that the list last scrolled to.
    followed: Option<usize>,
}

impl Outline {
    pub(in crate::app) fn ui(&mut self, ui: &mut Ui, session: &mut Session) {
        if session.workspace == Workspace::Design {
            group(ui, "Axis and bends", true, |ui| {
                alignment_picker(ui, session);
                let current = session.current();
                ui.push_id((session.serial, current.index), |ui| {
                    names(ui, session, &current);
                    let drawn = session.drawn();
                    self.bends(ui, session, &drawn);
                });
            });
        } else {
            alignment_picker(ui, session);
        }
        ui.push_id(session.serial, |ui| {
            group(ui, "Rules", true, |ui| super::rules::rules(ui, session));
            group(ui, "Cross-section", true, |ui| super::sections::section(ui, session));
            group(ui, "Changes of section", false, |ui| super::sections::changes(ui, session));
            let is_reviewing = session.workspace == Workspace::Review;
            if !is_reviewing {
                group(ui, "Water and structures", false, |ui| {
                    super::levels::levels(ui, session);
                    super::structures::list(ui, session);
                });
                group(ui, "Flow", false, |ui| super::flow::flow(ui, session));
            }
            ui.push_id(is_reviewing, |ui| {
                group(ui, "Conditions", is_reviewing, |ui| super::rules::conditions(ui, session))
            });
            if !is_reviewing {
                group(ui, "Obstacles", false, |ui| super::obstacles::list(ui, session));
            }
            let has_layers = !session.current().solved.project.layers.is_empty();
            ui.push_id(has_layers, |ui| {
                group(ui, "Layers", has_layers, |ui| layers::list(ui, session))
            });
            group(ui, "Project", false, |ui| settings::project(ui, session));
        });
    }

    fn bends(&mut self, ui: &mut Ui, session: &mut Session, current: &Current) {
        let layout = current.layout();
        let verdicts = self.verdicts.get(&current.solved, current.index, || {
            Verdict::by_bend(current.findings(), layout.bend_count())
        });
        if verdicts.is_empty() {
            note(ui, "No bends yet: a bend needs three points.");
            return;
        }
        ui.spacing_mut().item_spacing.y = 1.0;
        let visible =
            ((ui.ctx().content_rect().height() - 590.0) / (ROW_HEIGHT + 1.0)).floor().max(5.0);
        let mut list = ScrollArea::vertical()
            .max_height(visible * (ROW_HEIGHT + 1.0) + 6.0)
            .auto_shrink([false, true]);
        let followed = std::mem::replace(&mut self.followed, current.bend());
        if let Some(bend) = current.bend().filter(|&bend| Some(bend) != followed) {
            list = list.vertical_scroll_offset(
                (bend as f32 - (visible / 2.0).floor()).max(0.0) * (ROW_HEIGHT + 1.0),
            );
        }
        list.show_rows(ui, ROW_HEIGHT, verdicts.len(), |ui, rows| {
            for bend in rows {
                let radius = layout.axis().and_then(|axis| axis.least_radius(&axis.bends()[bend]));
                let radius = radius.map_or_else(
                    || "not built".to_owned(),
                    |radius| format!("R {}", length_figure(radius, 1)),
                );
                let name = format!("Bend {}", bend + 1);
                let atoms = (
                    mark(ui, verdicts[bend].outcome()),
                    name.as_str(),
                    Atom::grow(),
                    small(radius),
                );
                let button = Button::selectable(current.has_bend(bend), atoms);
                let response = ui.add(button.min_size([ui.available_width(), ROW_HEIGHT].into()));
                let response =
                    response.accessible_name(format!("{name}: {}", verdicts[bend].summary()));
                if response.clicked()
                    && ui.read_input(|input| input.modifiers.shift)
                    && let Some(pi) = layout.pis.get(bend)
                {
                    session.pick(
                        current
                            .picked()
                            .toggled(&Picked { points: [pi.index].into(), ..Picked::default() }),
                    );
                } else if response.clicked() {
                    self.followed = Some(bend);
                    session.run(Command::SelectTool);
                    session.reveal_bend(bend);
                }
                if response.double_clicked() {
                    session.commands.push(Command::ZoomToBend);
                }
            }
        });
    }
}

/// Only there when there is a choice.
pub(in crate::app) fn alignment_picker(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let alignments = &current.solved.project.alignments;
    if alignments.len() < 2 {
        return;
    }
    let picker = ComboBox::from_id_salt("alignment").width(ui.available_width()).truncate();
    let shown = picker.selected_text(&current.alignment().name).show_ui(ui, |ui| {
        for (index, alignment) in alignments.iter().enumerate() {
            if ui
                .selectable_label(
                    index == current.index,
                    format!("{}. {}", index + 1, alignment.name),
                )
                .clicked()
            {
                session.show_alignment(index);
            }
        }
    });
    shown.response.accessible_name("Current alignment");
}

fn names(ui: &mut Ui, session: &mut Session, current: &Current) {
    let alignment = current.alignment();
    let field = Field::new("Alignment name", &alignment.name).width(140.0);
    if let Some(name) = Row::new("", "Name", "", "").show(ui, |ui| field.text(ui)) {
        let is_taken = name != alignment.name && current.solved.project.unused_name(&name) != name;
        match name.is_empty() || is_taken {
            true => session.complain("Each alignment needs a name of its own."),
            false => session.change(Change::Name(name)),
        }
    }
    let row = Row::new("", "Start station", "", "The station of the first point");
    if let Some(station) = row.show(ui, |ui| {
        row.field(format_station(Station(alignment.start_station), 3))
            .width(96.0)
            .show(ui, parse_station)
    }) {
        session.change(Change::StartStation(station.0));
    }
}
