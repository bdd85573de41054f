//! The right panel of the Design workspace: whatever is selected, or the tool in hand.

use egui::Ui;

use super::bend::BendPanel;
use super::coordinates::coordinate_field;
use super::entry::Entry;
use super::{layers, obstacles};
use crate::app::buttons::plain_command;
use crate::app::command::Command;
use crate::app::current::{Current, Selection};
use crate::app::plan::Plan;
use crate::app::session::{Session, Tool};
use crate::app::widgets::{Row, caption, finding, note};
use crate::base::units::{Limits, length_figure};
use crate::geometry::curve::{Point, bearing_of};
use crate::project::Change;

#[derive(Default)]
pub(in crate::app) struct Inspector {
    entry: Entry,
    bend: BendPanel,
}

impl Inspector {
    pub(in crate::app) fn ui(&mut self, ui: &mut Ui, session: &mut Session, plan: &mut Plan) {
        let current = session.current();
        ui.push_id(
            (session.serial, current.index, format!("{:?}", current.selection)),
            |ui| match (session.tool, current.selection) {
                (Tool::Tangent(end), _) => self.entry.ui(ui, session, end),
                (Tool::Measure, _) => measurement(ui, &current, &mut plan.measure.ends),
                (Tool::Obstacle, _) => obstacles::drawing(ui, session),
                (_, Selection::Obstacle(index)) => obstacles::selected(ui, session, index),
                (_, Selection::Structure(structure)) => {
                    super::structures::selected(ui, session, structure)
                }
                (_, Selection::Several) => super::several::ui(ui, session),
                (_, Selection::Nothing) => {
                    summary(ui, &current);
                    // With a map on the plan there is no welcome card to ask it.
                    let project = &current.solved.project;
                    if !project.layers.is_empty()
                        && project.alignments.iter().all(|own| own.is_blank())
                    {
                        ui.add_space(10.0);
                        super::kind::ask(ui, session);
                    }
                    if session.can(Command::MakeComply) {
                        plain_command(ui, session, Command::MakeComply);
                    }
                }
                (_, Selection::Shape(layer, shape)) => layers::shape(ui, session, layer, shape),
                (_, Selection::Leg(leg)) => tangent(ui, session, &current, leg),
                (_, Selection::Bend(bend)) => self.bend.ui(ui, session, &current, bend, None),
                (_, Selection::Point(pi)) => {
                    match current.bend() {
                        Some(bend) => {
                            let ghosts = session.prefs.shows_ghosts.then(|| plan.ghosts(&current));
                            self.bend.ui(ui, session, &current, bend, ghosts.as_deref());
                            caption(ui, &format!("Point {}, the intersection B", pi + 1));
                        }
                        None => bare_point(ui, &current, pi),
                    }
                    point(ui, session, pi);
                }
            },
        );
    }
}

fn bare_point(ui: &mut Ui, current: &Current, pi: usize) {
    ui.heading(format!("Point {}", pi + 1));
    let role = match pi {
        0 => "The start of the axis.",
        _ if pi + 1 == current.alignment().points.len() => "The end of the axis.",
        _ => "In line with its neighbours, so it has no bend. Drag it aside to make one.",
    };
    note(ui, role);
    ui.add_space(4.0);
}

fn coordinates(ui: &mut Ui, point: Point) -> Option<Point> {
    let rows = [Row::new("E", "Easting", "m", ""), Row::new("N", "Northing", "m", "")];
    let width = crate::app::field::WIDTH;
    let typed =
        [0, 1].map(|i| rows[i].show(ui, |ui| coordinate_field(ui, rows[i].name, width, point, i)));
    typed[0].or(typed[1])
}

fn point(ui: &mut Ui, session: &mut Session, pi: usize) {
    let Some(at) = session.current().alignment().points.get(pi).map(|pi| pi.point()) else {
        return;
    };
    if let Some(moved) = coordinates(ui, at) {
        session.change(Change::Move(vec![(pi, moved)]));
        session.camera.reveal(moved);
    }
    ui.horizontal(|ui| {
        plain_command(ui, session, Command::InsertPoint);
        plain_command(ui, session, Command::DeletePoint);
    });
    let mut is_locked = session.current().alignment().points[pi].locked;
    if session.can(Command::ToggleLock)
        && ui
            .checkbox(&mut is_locked, "Locked")
            .on_hover_text("“Make it comply” leaves it where it is")
            .changed()
    {
        session.commands.push(Command::ToggleLock);
    }
}

fn span(ui: &mut Ui, current: &Current, from: Point, to: Point) {
    Row::new("", "Length", "m", "On the grid").result(ui, length_figure(from.distance(to), 3));
    if from != to {
        let bearing = current.angles.format_bearing(bearing_of(from.to(to).heading()));
        Row::new("", "Bearing", "", "Clockwise from grid north").result(ui, bearing);
    }
}

fn tangent(ui: &mut Ui, session: &mut Session, current: &Current, index: usize) {
    let (layout, leg) = (current.layout(), current.layout().legs[index]);
    ui.heading(format!("Tangent {}–{}", leg.ends[0] + 1, leg.ends[1] + 1));
    span(ui, current, leg.from, leg.to);
    Row::new("", "Straight", "m", "What the bends leave of it")
        .result(ui, length_figure(layout.straight_on(index), 3));
    ui.add_space(6.0);
    let row =
        Row::new("", "Slide to the right by", "m", "Parallel to itself; negative goes to the left");
    if let Some(offset) = row
        .show(ui, |ui| row.field("").hint("0").show(ui, |text| Limits::POSITION.parse_length(text)))
    {
        match layout.slide(current.alignment(), index, offset) {
            Some(change) => session.change(change),
            None => session.complain("Sliding it so far would use up a tangent beside it."),
        }
    }
    plain_command(ui, session, Command::InsertPoint);
}

fn measurement(ui: &mut Ui, current: &Current, ends: &mut [Option<Point>; 2]) {
    ui.heading("Measure");
    note(ui, "Click two points on the plan, or type them.");
    for (end, title) in ends.iter_mut().zip(["From", "To"]) {
        caption(ui, title);
        *end = ui.push_id(title, |ui| coordinates(ui, end.unwrap_or_default())).inner.or(*end);
    }
    if let [Some(from), Some(to)] = *ends {
        caption(ui, "Result");
        span(ui, current, from, to);
        Row::new("", "Difference in easting", "m", "").result(ui, length_figure(to.e - from.e, 3));
        Row::new("", "Difference in northing", "m", "").result(ui, length_figure(to.n - from.n, 3));
    }
}

fn summary(ui: &mut Ui, current: &Current) {
    ui.add(egui::Label::new(egui::RichText::new(&current.alignment().name).heading()).truncate());
    let Some(channel) = &current.layout().channel else {
        note(ui, "Nothing is drawn yet. Choose the Tangent tool and click on the plan.");
        return;
    };
    let axis = &channel.axis;
    Row::new("", "From", "", "").result(ui, axis.station_text(axis.start(), 3));
    Row::new("", "To", "", "").result(ui, axis.station_text(axis.end(), 3));
    Row::new("", "Length", "m", "Along the axis").result(ui, length_figure(axis.length(), 3));
    Row::new("", "Bends", "", "").result(ui, axis.bends().len().to_string());
    ui.add_space(6.0);
    note(ui, "Select a bend on the plan or in the list to shape it.");
    let elsewhere =
        current.findings().iter().filter(|f| f.bend().is_none() && f.passed != Some(true));
    elsewhere.take(20).for_each(|each| finding(ui, each, current.wording()));
}
