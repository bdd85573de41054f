//! The list of locks, drops and bridges, and the form of the one that is selected.

use egui::{Atom, Button, Ui};

use super::{levels, place};
use crate::app::current::{Current, Selection};
use crate::app::session::{Session, Workspace};
use crate::app::structures::{Kind, with_steps};
use crate::app::widgets::{Row, choice, finding, mark, note, small};
use crate::base::units::{Limits, round_up, rounded_as_shown};
use crate::canal::channel::{Channel, Structure};
use crate::canal::earthworks::Measure;
use crate::project::{Bridge, Change, Place, Step, StepKind};
use crate::solve::review::{Finding, Rule, Verdict, high_water};

/// A longer list is cut short.
const MOST: usize = 200;

fn findings_on(current: &Current, structure: Structure) -> impl Iterator<Item = &Finding> {
    let is_own = move |finding: &&Finding| {
        current.wording().structure(finding).is_some_and(|(own, _)| own == structure)
    };
    current.findings().iter().filter(is_own)
}

fn title_and_place(current: &Current, structure: Structure) -> (String, Place) {
    let alignment = current.alignment();
    match structure {
        Structure::Step(index) => {
            (alignment.steps[index].title(index), alignment.steps[index].place)
        }
        Structure::Bridge(index) => {
            (alignment.bridges[index].title(index), alignment.bridges[index].place)
        }
    }
}

/// Where no inspector shows it, the selected one has its form under it.
pub(in crate::app) fn list(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let (Some(channel), alignment) = (&current.layout().channel, current.alignment()) else {
        return note(ui, "They need an axis.");
    };
    ui.horizontal(|ui| {
        ui.label("Add a");
        for kind in Kind::ALL {
            let button = ui.button(kind.name()).accessible_name(format!("Add a {}", kind.name()));
            if button
                .on_hover_text(
                    "Where the pointer last was on the canal. A right click there does it too",
                )
                .clicked()
            {
                session.add_structure(kind, None);
            }
        }
    });
    let steps = (0..alignment.steps.len().min(MOST)).map(Structure::Step);
    for structure in steps.chain((0..alignment.bridges.len().min(MOST)).map(Structure::Bridge)) {
        let (title, _) = title_and_place(&current, structure);
        let station = channel
            .long_section
            .structures()
            .find(|(own, _)| *own == structure)
            .map(|(_, station)| station);
        // Nothing is checked of a drop, so it has no mark.
        let sign = match (station, findings_on(&current, structure).next()) {
            (None, _) => mark(ui, Some(false)),
            (_, Some(_)) => mark(ui, Verdict::of(findings_on(&current, structure)).outcome()),
            (_, None) => small("•"),
        };
        let place =
            station.map_or("left out".to_owned(), |station| channel.axis.station_text(station, 0));
        let is_selected = current.selection == Selection::Structure(structure);
        let button =
            Button::selectable(is_selected, (sign, title.as_str(), Atom::grow(), small(place)))
                .truncate();
        if ui
            .add(button.min_size([ui.available_width(), 21.0].into()))
            .accessible_name(&title)
            .clicked()
        {
            session.select(if is_selected {
                Selection::Nothing
            } else {
                Selection::Structure(structure)
            });
            station
                .into_iter()
                .for_each(|station| session.camera.reveal(channel.axis.sample(station).pose.point));
        }
        if is_selected && session.workspace != Workspace::Design {
            ui.push_id(format!("{structure:?}"), |ui| form(ui, session, &current, structure));
        }
    }
}

/// For the inspector.
pub(super) fn selected(ui: &mut Ui, session: &mut Session, structure: Structure) {
    let current = session.current();
    ui.add(
        egui::Label::new(egui::RichText::new(title_and_place(&current, structure).0).heading())
            .truncate(),
    );
    form(ui, session, &current, structure);
}

fn form(ui: &mut Ui, session: &mut Session, current: &Current, structure: Structure) {
    let (Some(channel), alignment) = (&current.layout().channel, current.alignment()) else {
        return;
    };
    match structure {
        Structure::Step(index) => {
            let mut new = alignment.steps[index].clone();
            step(ui, &mut new, index, channel);
            if new != alignment.steps[index] {
                let mut steps = alignment.steps.clone();
                steps[index] = new;
                let (change, moved) = with_steps(steps, index, &channel.axis);
                session.change(change);
                if session.current().selection == current.selection {
                    session.select(Selection::Structure(moved));
                }
            }
        }
        Structure::Bridge(index) => {
            let mut new = alignment.bridges[index].clone();
            let required =
                |rule: Rule| findings_on(current, structure).find(|own| own.rule == rule)?.required;
            let (station, flow) = (new.place.running(&channel.axis).ok(), session.flow());
            let water = station
                .and_then(|station| high_water(channel, flow.as_ref().as_ref().ok(), station));
            let least_soffit =
                water.zip(required(Rule::Headroom)).map(|(water, headroom)| water + headroom);
            bridge(ui, &mut new, channel, [least_soffit, required(Rule::Span)]);
            if new != alignment.bridges[index] {
                let mut bridges = alignment.bridges.clone();
                bridges[index] = new;
                session.change(Change::Bridges(bridges));
            }
        }
    }
    if ui.button("Remove").clicked() {
        session.remove_structure(structure);
    }
    let title = title_and_place(current, structure).0;
    let is_left_out = |own: &&Finding| {
        own.rule == Rule::Placing
            && own.subject.is_some_and(|index| channel.long_section.misplaced[index].title == title)
    };
    let all = current.findings().iter().filter(is_left_out).chain(findings_on(current, structure));
    let shows_passes = session.workspace == Workspace::Design;
    all.filter(|own| shows_passes || own.passed != Some(true))
        .for_each(|own| finding(ui, own, current.wording()));
}

fn name_and_place(ui: &mut Ui, name: &mut String, at: &mut Place, channel: &Channel) {
    let row = Row::new("", "Its name", "", "");
    if let Some(typed) = row.show(ui, |ui| row.field(name.clone()).width(120.0).text(ui)) {
        *name = typed;
    }
    place::station(ui, at, &channel.axis);
    place::anchor(ui, at, &channel.axis);
}

fn step(ui: &mut Ui, own: &mut Step, index: usize, channel: &Channel) {
    choice(ui, &mut own.kind, &StepKind::ALL, StepKind::name);
    name_and_place(ui, &mut own.name, &mut own.place, channel);
    Row::new("", "Rise", "m", "Towards higher stations; negative where the water falls").number(
        ui,
        &mut own.rise,
        Limits::HEIGHT,
    );
    levels::gradient(ui, &mut own.gradient, "Gradient after", "as before");
    if own.kind == StepKind::Drop {
        return;
    }
    let least = channel.rules.lock;
    for (name, figure, usual) in [
        ("Chamber length", &mut own.length, least.length),
        ("Chamber width", &mut own.width, least.width),
        ("Sill depth", &mut own.sill_depth, least.sill_depth),
    ] {
        let hint = usual.map_or("not set".to_owned(), |usual| usual.to_string());
        Row::new("", name, "m", "The rules' own, unless you give one").optional(
            ui,
            figure,
            Limits::DIMENSION,
            &hint,
        );
    }
    let placed = channel.long_section.steps.iter().find(|step| step.index == index);
    let water = placed.and_then(|step| step.locking(&channel.rules));
    Row::new("", "A locking uses", "", "The chamber's area times the rise")
        .wide_result(ui, water.map_or("not known".to_owned(), |own| Measure::Volume.text(own)));
}

/// `least` are the soffit and the span that comply.
fn bridge(ui: &mut Ui, own: &mut Bridge, channel: &Channel, least: [Option<f64>; 2]) {
    name_and_place(ui, &mut own.name, &mut own.place, channel);
    Row::new("", "Soffit level", "m", "The level of its underside").optional(
        ui,
        &mut own.soffit,
        Limits::HEIGHT,
        "not set",
    );
    Row::new("", "Clear span", "m", "Square to the axis").optional(
        ui,
        &mut own.span,
        Limits::DIMENSION,
        "not set",
    );
    let least =
        least.map(|figure| figure.map(|own| rounded_as_shown(own, |own| round_up(own, 0.01))));
    let is_sound = least[0].is_none_or(|level| Limits::HEIGHT.check(level).is_ok())
        && least[1].is_none_or(|span| Limits::DIMENSION.check(span).is_ok());
    if least != [None; 2] && is_sound && ui.button("Give it the least that complies").clicked() {
        (own.soffit, own.span) = (least[0].or(own.soffit), least[1].or(own.span));
    }
}
