//! What a right click offers for the thing under it, which the click has selected.

use egui::Ui;

use crate::app::buttons::menu_item;
use crate::app::command::Command::{self, *};
use crate::app::current::Selection;
use crate::app::panels::layers;
use crate::app::picked::Picked;
use crate::app::session::Session;
use crate::geometry::curve::Point;

pub(super) fn ui(ui: &mut Ui, session: &mut Session, at: Point) {
    let current = session.current();
    let (project, is_designing) = (&current.solved.project, session.workspace.is_for_designing());
    let commands: &[Command] = match current.selection {
        Selection::Point(_) => {
            &[Cure, MakeAutomatic, ToggleLock, InsertPoint, DeletePoint, ZoomToBend]
        }
        Selection::Bend(_) => &[MakeEditable, ZoomToBend],
        Selection::Several => &[MakeAutomatic, ToggleLock, DeletePoint],
        Selection::Obstacle(index) => {
            let group = &project.obstacles[index].group;
            if !group.is_empty() && ui.button(format!("Select all of “{group}”")).clicked() {
                session.pick(Picked::group(project, group));
            }
            &[DeletePoint]
        }
        Selection::Leg(leg) => {
            if is_designing && ui.button("Insert a point here").clicked() {
                session.insert_on(leg, at);
            }
            &[]
        }
        Selection::Shape(layer, shape) => {
            layers::uses_of_shape(ui, session, layer, shape);
            &[]
        }
        Selection::Structure(_) => &[DeletePoint],
        Selection::Nothing => &[TangentTool, ObstacleTool, MeasureTool, MakeComply, PastePoints],
    };
    let on_the_canal = current.layout().channel.as_ref().and_then(|channel| {
        let (station, apart) = channel.axis.nearest(at)?;
        (apart <= channel.reach(station, station) + session.camera.metres(super::hit::REACH))
            .then_some(station)
    });
    if let Some(station) = on_the_canal.filter(|_| is_designing) {
        crate::app::structures::menu(ui, session, station);
    }
    for &command in commands.iter().chain(&[ZoomToFit]) {
        if session.can(command) {
            menu_item(ui, session, command, command.label());
        }
    }
}
