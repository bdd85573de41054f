//! The list of backdrop layers, and the selected shape of one.

use std::path::Path;
use std::sync::Arc;

use egui::{Align, Button, CollapsingHeader, Label, Layout, RichText, Ui};

use crate::app::backdrops::{Loaded, State};
use crate::app::buttons::command_button;
use crate::app::command::{Command, Load};
use crate::app::search::Line;
use crate::app::session::Session;
use crate::app::theme::Palette;
use crate::app::widgets::{Row, note, primary, sign_button, small};
use crate::exchange::open::unread;
use crate::project::backdrop::{Backdrop, Map, Shape};
use crate::solve::design::{NEARBY, alignment_along, obstacle_of, obstacles_near};

use crate::base::files::file_name;
use crate::base::units::{counted, length_figure, short_length};
use crate::project::{Edit, LandZone, Layer, Obstacle};

pub(super) fn list(ui: &mut Ui, session: &mut Session) {
    let old = session.current().solved.project.layers.clone();
    let mut new = Vec::new();
    for (index, layer) in old.iter().enumerate() {
        new.extend(ui.push_id(index, |ui| entry(ui, session, layer.clone())).inner);
    }
    if new != old {
        session.edit(Edit::Layers(new));
    }
    command_button(ui, session, Command::Import, Button::new("Add a map or picture…"));
    command_button(ui, session, Command::Load(Load::Ground(None)), Button::new("Add ground…"))
        .on_hover_text("A terrain file, for cut and fill");
}

/// The layer as the user leaves it; `None` if removed.
fn entry(ui: &mut Ui, session: &mut Session, mut layer: Layer) -> Option<Layer> {
    let (name, loaded) =
        (file_name(Path::new(&layer.file)), session.backdrops.loaded(&layer).cloned());
    let mut is_kept = true;
    let buttons = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        is_kept = !sign_button(ui, "×", &format!("Remove {name}"));
        if let Some(bounds) = loaded.as_ref().and_then(|loaded| loaded.backdrop.bounds())
            && sign_button(ui, "◎", &format!("Zoom to {name}"))
        {
            session.camera.fit(bounds);
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            layer.hidden = !tick(ui, !layer.hidden, &name)
        });
    };
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons));
    match session.backdrops.state(&layer) {
        Some(State::Loading(job)) => job.bar(ui),
        Some(State::Failed(error)) => {
            ui.add(Label::new(small(format!("⚠ {error}.")).color(Palette::of(ui).fail)).wrap());
        }
        _ => {}
    }
    if let Some(Backdrop::Map(map)) =
        loaded.as_ref().map(|loaded| &loaded.backdrop).filter(|_| !layer.hidden)
    {
        CollapsingHeader::new(small(counted(map.shapes.len(), "shape")))
            .show(ui, |ui| parts(ui, session, &mut layer, map));
    }
    is_kept.then_some(layer)
}

fn tick(ui: &mut Ui, mut is_on: bool, name: &str) -> bool {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
    ui.checkbox(&mut is_on, name);
    is_on
}

fn parts(ui: &mut Ui, session: &mut Session, layer: &mut Layer, map: &Map) {
    for part in map.parts.iter().take(500) {
        let was_shown = layer.shows(part);
        if tick(ui, was_shown, part) != was_shown {
            layer.hidden_parts.retain(|hidden| hidden != part);
            layer.hidden_parts.extend(was_shown.then(|| part.clone()));
        }
    }
    super::obstacles::clearance(ui, &mut session.prefs.clearance);
    if ui
        .button("Shapes as obstacles")
        .on_hover_text(format!(
            "Those that are shown, within {} of an axis",
            short_length(NEARBY, 0)
        ))
        .clicked()
    {
        take_obstacles(session, layer, map, Taken::NearAnAxis, |part| layer.shows(part));
    }
    if ui
        .add_enabled(session.can(Command::Load(Load::Line)), Button::new("Trace its centre line"))
        .on_hover_text("The longest line that the shown parts make")
        .clicked()
    {
        let lines = map.longest_lines(|line| layer.shows(&map.parts[line.part]));
        session.trace(Line::of(lines.iter().map(|line| line.points(0.01)).collect(), "Traced"));
    }
    if ui.button("Longest line as tangents").clicked() {
        match map.longest_lines(|line| layer.shows(&map.parts[line.part])).first() {
            Some(line) => use_as_tangents(session, line),
            None => session.complain("The layer shows no open line."),
        }
    }
}

/// Which of the wanted shapes of a map become obstacles.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Taken {
    All,
    NearAnAxis,
}

fn take_obstacles(
    session: &mut Session,
    layer: &Layer,
    map: &Map,
    taken: Taken,
    is_wanted: impl Fn(&str) -> bool,
) {
    let (solved, file) =
        (session.current().solved, file_name(&Path::new(&layer.file).with_extension("")));
    let axes: Vec<_> = solved.layouts().filter_map(|layout| layout.axis()).collect();
    let near = |axes: &[_]| obstacles_near(map, &file, &is_wanted, axes, session.prefs.clearance);
    // A layer that has more shapes than a project can take still gives those near an axis.
    let all = if taken == Taken::All { near(&[]).ok() } else { None };
    match all.map_or_else(|| near(&axes), Ok) {
        Ok(obstacles) => {
            let wanted = map
                .shapes
                .iter()
                .filter(|shape| !shape.is_hole && is_wanted(&map.parts[shape.part]));
            let left_out = wanted.count().saturating_sub(obstacles.len());
            session.add_obstacles(obstacles, unread(Path::new(&layer.file), &map.unread));
            if left_out > 0 {
                session.complain(format!(
                    "Towpath left out {} more than {} from the axis. Take the layer again if you \
                     move the axis far.",
                    counted(left_out, "shape"),
                    short_length(NEARBY, 0)
                ));
            }
        }
        Err(cause) => session.complain(format!("No obstacles were taken from the layer: {cause}.")),
    }
}

fn loaded(session: &Session, layer: usize) -> Option<Arc<Loaded>> {
    session.backdrops.loaded(session.current().solved.project.layers.get(layer)?).cloned()
}

fn use_as_tangents(session: &mut Session, line: &Shape) {
    match alignment_along(line, &line.name) {
        Ok(alignment) => {
            session.edit(Edit::Import(vec![alignment], None, None));
            session.show_last_alignment();
        }
        Err(cause) => session.complain(format!("The line cannot be an alignment: {cause}.")),
    }
}

pub(in crate::app) fn shape(ui: &mut Ui, session: &mut Session, layer: usize, number: usize) {
    let Some(loaded) = loaded(session, layer) else { return };
    let Backdrop::Map(map) = &loaded.backdrop else { return };
    let Some(shape) = map.shapes.get(number) else { return };
    ui.heading(if shape.is_closed { "Outline" } else { "Line" });
    let names =
        [shape.name.as_str(), &map.parts[shape.part]].into_iter().filter(|name| !name.is_empty());
    ui.add(Label::new(RichText::new(names.collect::<Vec<_>>().join(" · ")).weak()).wrap());
    Row::new("", "Length", "m", "").result(ui, length_figure(shape.length(), 3));
    Row::new("", "Vertices", "", "").result(ui, shape.vertices.len().to_string());
    ui.add_space(6.0);
    super::obstacles::clearance(ui, &mut session.prefs.clearance);
    uses_of_shape(ui, session, layer, number);
}

/// The buttons that make something of a map's shape.
pub(in crate::app) fn uses_of_shape(
    ui: &mut Ui,
    session: &mut Session,
    layer: usize,
    number: usize,
) {
    let Some(loaded) = loaded(session, layer) else { return };
    let Backdrop::Map(map) = &loaded.backdrop else { return };
    let Some(shape) = map.shapes.get(number) else { return };
    let own = &session.current().solved.project.layers[layer];
    if ui.button("Its whole layer as obstacles").clicked() {
        take_obstacles(session, own, map, Taken::All, |part| part == map.parts[shape.part]);
    }
    if ui.button("Use as an obstacle").clicked() {
        session.add_obstacles(
            obstacle_of(map, number, session.prefs.clearance).into_iter().collect(),
            Vec::new(),
        );
    }
    if shape.is_closed
        && session.can(Command::Earthworks)
        && ui.button("Use as a land zone").clicked()
        && let Some(Obstacle { name, outline, holes, .. }) = obstacle_of(map, number, 0.0)
    {
        session.add_land_zone(LandZone { name, price: None, outline, holes });
    }
    if !shape.is_closed && session.workspace == crate::app::session::Workspace::Design {
        let [is_traced, is_used] = ui
            .horizontal(|ui| {
                [
                    ui.add(primary(ui, "Trace it")).on_hover_text("Find a complying axis along it"),
                    ui.button("Use as tangents"),
                ]
                .map(|button| button.clicked())
            })
            .inner;
        if (is_traced || is_used)
            && let Some((line, _)) =
                map.lines(|_| true).into_iter().find(|(_, pieces)| pieces.contains(&number))
        {
            match is_traced {
                true => session.trace(Line::of(
                    vec![line.points(0.01)],
                    if line.name.is_empty() { "Traced" } else { &line.name },
                )),
                false => use_as_tangents(session, &line),
            }
        }
        note(ui, "Lines that continue it are taken along.");
    }
}
