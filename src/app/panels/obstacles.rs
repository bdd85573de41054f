//! The list of obstacles, and the selected one.

use egui::{Atom, Button, ScrollArea, Ui};

use super::coordinate_field;
use crate::app::buttons::{command_button, plain_command};
use crate::app::command::Command;
use crate::app::current::Selection;
use crate::app::field::Field;
use crate::app::picked::Picked;
use crate::app::session::Session;
use crate::app::widgets::{Row, caption, finding, mark, note, small};
use crate::base::units::{Limits, length_text};
use crate::geometry::curve::Bounds;
use crate::project::{Edit, Obstacle};
use crate::solve::review::{Listed, Rule, listed};

/// An outline with more corners came from a map, and is not typed.
const MOST_TYPED: usize = 12;

impl Session {
    /// Those that are new are selected, and the others keep the larger clearance.
    /// `unread` is what their map left out.
    pub(in crate::app) fn add_obstacles(&mut self, new: Vec<Obstacle>, unread: Vec<String>) {
        let mut all = self.current().solved.project.obstacles.to_vec();
        let first = all.len();
        for obstacle in new {
            match all[..first].iter_mut().find(|old| old.outline == obstacle.outline) {
                Some(old) => old.clearance = old.clearance.max(obstacle.clearance),
                None => all.push(obstacle),
            }
        }
        let added = Picked { obstacles: (first..all.len()).collect(), ..Picked::default() };
        self.edit(Edit::Several(vec![Edit::Obstacles(all), Edit::Unread(unread)]));
        self.pick(added);
    }

    /// Makes an obstacle of the corners clicked so far.
    pub(in crate::app) fn finish_outline(&mut self) {
        let outline = std::mem::take(&mut self.outline);
        if !outline.is_empty() {
            let name = format!("Obstacle {}", self.current().solved.project.obstacles.len() + 1);
            self.add_obstacles(
                vec![Obstacle {
                    group: String::new(),
                    name,
                    clearance: self.prefs.clearance,
                    outline,
                    holes: Vec::new(),
                    open: false,
                }],
                Vec::new(),
            );
        }
    }
}

pub(in crate::app) fn list(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let obstacles = &current.solved.project.obstacles;
    let mut clearances = listed(
        current.findings().iter().filter(|finding| finding.rule == Rule::Clearance),
        obstacles,
    );
    let margin = |line: &Listed<'_>| line.finding.margin().unwrap_or(0.0);
    clearances.sort_by(|a, b| margin(a).total_cmp(&margin(b)));
    ScrollArea::vertical().max_height(140.0).auto_shrink([false, true]).show_rows(
        ui,
        21.0,
        clearances.len(),
        |ui, rows| {
            for &Listed { finding, count } in &clearances[rows] {
                let (index, gap) =
                    (finding.subject.unwrap_or(0), finding.actual.map(|gap| length_text(gap, 2)));
                let group = &obstacles[index].group;
                let name = match count {
                    1 => obstacles[index].title(index),
                    _ if group.is_empty() => format!("{count} others"),
                    _ => format!("{group}: {count}"),
                };
                let name = egui::AtomExt::atom_shrink(name, true);
                let row = Button::selectable(
                    false,
                    (mark(ui, finding.passed), name, Atom::grow(), small(gap.unwrap_or_default())),
                );
                if ui.add(row.truncate().min_size([ui.available_width(), 21.0].into())).clicked() {
                    session.zoom_to_finding(finding);
                    match count {
                        1 => session.select(Selection::Obstacle(index)),
                        _ => session.pick(Picked::group(&current.solved.project, group)),
                    }
                }
            }
        },
    );
    ui.horizontal(|ui| {
        command_button(ui, session, Command::ObstacleTool, Button::new("Draw one"));
        if obstacles.len() > 1 && ui.button("Remove all").clicked() {
            session.edit(Edit::Obstacles(Vec::new()));
        }
    });
    note(ui, "Or take them from a map, under Layers.");
    let mut is_clear = current.solved.project.site_clear;
    let statement = ui.checkbox(&mut is_clear, "Nothing else is in the way");
    if statement
        .on_hover_text(
            "States that the site is clear. Without obstacles, sight is only checked then",
        )
        .changed()
    {
        session.edit(Edit::SiteClear(is_clear));
    }
}

/// The panel of the Obstacle tool.
pub(in crate::app) fn drawing(ui: &mut Ui, session: &mut Session) {
    ui.heading("Draw an obstacle");
    note(
        ui,
        "Click its corners on the plan, and press Enter. One corner makes a point, and two a line.",
    );
    clearance(ui, &mut session.prefs.clearance);
    ui.horizontal(|ui| {
        if ui
            .button("Add a corner")
            .on_hover_text("In the middle of the view; its coordinates can be typed afterwards")
            .clicked()
        {
            session.outline.push(session.camera.bounds().centre());
        }
        plain_command(ui, session, Command::Finish);
    });
}

pub(super) fn clearance(ui: &mut Ui, figure: &mut f64) {
    Row::new("", "Clearance", "m", "From the outer edge of the berm, or else from the crest")
        .number(ui, figure, Limits::MARGIN);
}

pub(in crate::app) fn selected(ui: &mut Ui, session: &mut Session, index: usize) {
    let current = session.current();
    let all = &current.solved.project.obstacles;
    let mut new = all[index].clone();
    ui.heading("Obstacle");
    ui.push_id(index, |ui| {
        new.name = Field::new("Name of the obstacle", &new.name)
            .hint(&all[index].title(index))
            .width(ui.available_width())
            .text(ui)
            .unwrap_or(new.name.clone());
        clearance(ui, &mut new.clearance);
        if new.outline.len() > 2 {
            ui.checkbox(&mut new.open, "An open line, such as a fence");
        }
        let concerns = |each: &&crate::solve::review::Finding| {
            matches!(each.rule, Rule::Clearance | Rule::Sight) && each.subject == Some(index)
        };
        current
            .findings()
            .iter()
            .filter(concerns)
            .for_each(|each| finding(ui, each, current.wording()));
        if new.outline.len() <= MOST_TYPED {
            caption(ui, "Corners");
            for (corner, number) in new.outline.iter_mut().zip(1..) {
                ui.horizontal(|ui| {
                    for (which, name) in ["Easting", "Northing"].into_iter().enumerate() {
                        *corner = coordinate_field(
                            ui,
                            &format!("{name} of corner {number}"),
                            104.0,
                            *corner,
                            which,
                        )
                        .unwrap_or(*corner);
                    }
                });
            }
        }
    });
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        command_button(ui, session, Command::DeletePoint, Button::new("Delete the obstacle"));
        if !new.group.is_empty()
            && ui
                .button("Its group")
                .on_hover_text(format!("Selects all of “{}”", new.group))
                .clicked()
        {
            session.pick(Picked::group(&current.solved.project, &new.group));
        }
        if ui.button("Done").clicked() {
            session.select(Selection::Nothing);
        }
    });
    if new != all[index] {
        Bounds::around(new.outline.iter().copied())
            .filter(|_| new.outline != all[index].outline)
            .into_iter()
            .for_each(|bounds| session.camera.reveal(bounds.centre()));
        let mut changed = all.to_vec();
        changed[index] = new;
        session.edit(Edit::Obstacles(changed));
    }
}
