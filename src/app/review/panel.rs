//! The right panel: the verdict, what the canal allows, the vessel, and the obstacles.

use egui::{Button, RichText, Ui};

use super::vessels;
use crate::app::buttons::command_button;
use crate::app::cached::{Cached, Latest, Slow, Stages};
use crate::app::command::{Command, Sheets};
use crate::app::current::Selection;
use crate::app::job::Job;
use crate::app::panels::{layers, obstacles, several};
use crate::app::session::Session;
use crate::app::theme::Palette;
use crate::app::widgets::{Row, caption, caution, group, note, primary, small, strong};
use crate::base::units::{AngleUnit, land_figure};
use crate::project::Edit;
use crate::solve::review::{Allowed, Grounds, Verdict, allows, headline};

/// What the axis alone and the whole canal allow. It judges the canal by every class in turn.
type Classes = (Allowed, Option<Allowed>);

#[derive(Default)]
pub(in crate::app) struct Review {
    land: Cached<usize, Option<f64>>,
    classes: Slow<(Stages, AngleUnit), Classes>,
    grounds: Cached<(usize, AngleUnit), Grounds>,
}

impl Review {
    pub(in crate::app) fn ui(&mut self, ui: &mut Ui, session: &mut Session) {
        let current = session.current();
        match current.selection {
            Selection::Obstacle(index) => return obstacles::selected(ui, session, index),
            Selection::Several => return several::ui(ui, session),
            Selection::Shape(layer, shape) => return layers::shape(ui, session, layer, shape),
            _ => {}
        }
        let Some(canal) = current.canal() else {
            ui.heading("Review");
            note(ui, "Open a project, or LandXML or IFC from another program.");
            return drop(command_button(
                ui,
                session,
                Command::Open,
                primary(ui, Command::Open.label()),
            ));
        };
        let verdict = Verdict::of(current.findings());
        if current.solved.project.rules.is_some() {
            let headline = format!(
                "{} {}",
                Verdict::mark(verdict.outcome()),
                headline(current.canal().as_slice())
            );
            ui.label(
                RichText::new(headline)
                    .heading()
                    .color(Palette::of(ui).of_outcome(verdict.outcome())),
            );
            note(ui, verdict.counts());
            command_button(ui, session, Command::Preview(Sheets::Report), primary(ui, "Report…"));
        } else {
            ui.heading("No rules chosen");
            note(ui, "Choose a rule set on the left.");
        }
        for (index, unread) in current.solved.project.unread.iter().enumerate() {
            caution(ui, unread);
            if ui
                .button("I have seen to this")
                .on_hover_text("Until then, the verdict is not complete")
                .clicked()
            {
                session.edit(Edit::SeenTo(index));
            }
        }
        let has_ground = !canal.project.ground.is_empty();
        let land = match has_ground {
            true => canal.earthworks_so_far().and_then(|_| canal.land_taken()),
            false => *self.land.get(&current.solved, current.index, || canal.land_taken()),
        };
        if let Some(area) = land {
            Row::new(
                "",
                "Land taken",
                "ha",
                if has_ground {
                    "Between the catch lines"
                } else {
                    "Between the outer edges of the berms, or else the crests"
                },
            )
            .result(ui, land_figure(area));
        }
        ui.add_space(4.0);
        let grounds = self.grounds.get(&current.solved, (current.index, current.angles), || {
            Grounds::of(current.canal().as_slice(), current.angles)
        });
        for (title, lines) in [("Not checked", &grounds.not_checked), ("Assumed", &grounds.assumed)]
        {
            if !lines.is_empty() && current.solved.project.rules.is_some() {
                group(ui, title, false, |ui| lines.iter().for_each(|line| note(ui, line)));
            }
        }
        group(ui, "What does it allow?", true, |ui| self.classes(ui, session));
        group(ui, "The vessel", true, |ui| vessels::ui(ui, session));
        group(ui, "Obstacles", true, |ui| obstacles::list(ui, session));
    }

    fn classes(&mut self, ui: &mut Ui, session: &mut Session) {
        let current = session.current();
        let inputs = (Stages::of(&current.solved, current.index), current.angles);
        let start = || Job::start(move || Ok(allows(current.canal_for_file()?, current.angles)));
        let classes = match self.classes.of(ui.ctx(), inputs, start) {
            Latest::Current(classes) => classes,
            Latest::OutOfDate(classes) => {
                caution(ui, "out of date: it is being worked out again");
                ui.disable();
                classes
            }
            Latest::NoneYet => return note(ui, "It is being worked out."),
        };
        allowed(ui, session, "By its axis alone", &classes.0);
        match &classes.1 {
            Some(with_section) => allowed(ui, session, "With its cross-section", with_section),
            None => note(ui, "Depth and widths need a cross-section."),
        }
    }
}

fn allowed(ui: &mut Ui, session: &mut Session, title: &str, allowed: &Allowed) {
    ui.add_space(-6.0);
    caption(ui, title);
    ui.label(strong(allowed.class_name()));
    let reason = ui.add(
        Button::new(small(crate::base::units::unbroken(&allowed.reason()))).frame(false).wrap(),
    );
    if let Some((_, finding, _)) = allowed.limit.as_ref().filter(|_| reason.clicked()) {
        session.zoom_to_finding(finding);
    }
}
