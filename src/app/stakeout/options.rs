//! The left panel: how to stake out, which lines, and where along the axis.

use egui::{Button, ComboBox, Ui};

use super::Role;
use crate::app::panels::alignment_picker;
use crate::app::session::{Session, Tool};
use crate::app::widgets::{Row, caption, choice, note};
use crate::stakeout::{Line, Method, Request, tangents};
use crate::units::{BadValue, Limits, Station, format_station, parse_station, trimmed};

const STATION: f32 = 96.0;

pub(in crate::app) fn options(ui: &mut Ui, session: &mut Session) {
    ui.heading("Stakeout");
    alignment_picker(ui, session);
    caption(ui, "Method");
    for pair in Method::ALL.chunks(2) {
        choice(ui, &mut session.survey.request.method, pair, Method::name);
    }
    match session.survey.request.method {
        Method::Tangent => note(
            ui,
            "x runs along the tangent and y square to it, towards the inside. The second half of a bend is measured back from its far end.",
        ),
        Method::Coordinates => note(ui, "For a GNSS rover or a total station that holds the grid."),
        Method::Polar => [Role::Instrument, Role::Backsight]
            .into_iter()
            .for_each(|role| control_point(ui, session, role)),
        Method::Baseline => baseline(ui, session),
    }
    lines(ui, &mut session.survey.request);
    stations(ui, &mut session.survey.request);
}

fn control_point(ui: &mut Ui, session: &mut Session, role: Role) {
    let solved = session.current().solved;
    let (known, tool) = (&solved.project.control_points, Tool::Control(Some(role)));
    ui.horizontal(|ui| {
        crate::app::widgets::cell(ui, 68.0, egui::Label::new(role.name()));
        let chosen = &mut session.survey.roles[role as usize];
        let shown = chosen.clone().filter(|name| known.iter().any(|point| point.name == *name));
        let picker =
            ComboBox::from_id_salt(role.name()).width(ui.available_width() - 52.0).truncate();
        let list = |ui: &mut Ui| {
            for point in known {
                ui.selectable_value(chosen, Some(point.name.clone()), &point.name);
            }
            if known.is_empty() {
                note(ui, "No control points yet.");
            }
        };
        ui.allocate_ui([ui.available_width() - 52.0, 21.0].into(), |ui| {
            picker
                .selected_text(shown.unwrap_or("none".to_owned()))
                .show_ui(ui, list)
                .response
                .accessible_name(role.name());
        });
        let pick =
            ui.add(Button::selectable(session.tool == tool, "Pick").frame_when_inactive(true));
        if pick
            .on_hover_text("Click a control point on the plan, or anywhere to make one")
            .accessible_name(format!("Pick the {}", role.name().to_lowercase()))
            .clicked()
        {
            session.tool = if session.tool == tool { Tool::Select } else { tool };
        }
    });
}

fn baseline(ui: &mut Ui, session: &mut Session) {
    let count = session.current().canal().map_or(0, |canal| tangents(canal).len());
    let (tangent, distance) = &mut session.survey.parallel;
    let name = |tangent: Option<usize>| {
        tangent.map_or("Through two points".to_owned(), |index| {
            format!("Parallel to tangent {}", index + 1)
        })
    };
    let picker = ComboBox::from_id_salt("baseline")
        .width(ui.available_width())
        .selected_text(name(*tangent));
    let shown = picker.show_ui(ui, |ui| {
        for option in [None].into_iter().chain((0..count).map(Some)) {
            ui.selectable_value(tangent, option, name(option));
        }
    });
    shown.response.accessible_name("Kind of baseline");
    match tangent {
        Some(_) => Row::new("", "To its right by", "m", "Negative is to its left").number(
            ui,
            distance,
            Limits::POSITION,
        ),
        None => {
            [Role::Start, Role::End].into_iter().for_each(|role| control_point(ui, session, role))
        }
    }
}

fn lines(ui: &mut Ui, request: &mut Request) {
    caption(ui, "Lines");
    ui.columns(2, |columns| {
        for (index, (line, name)) in Line::ALL
            .into_iter()
            .zip(["Axis", "Toes", "Water lines", "Crests", "Berm edges"])
            .enumerate()
        {
            let mut is_chosen = request.lines.contains(&line);
            if columns[index / 3].checkbox(&mut is_chosen, name).changed() {
                request.lines.retain(|&other| other != line);
                request.lines.extend(is_chosen.then_some(line));
            }
        }
    });
    for (offset, name) in request.offsets.iter_mut().zip(["Offset pegs left", "Offset pegs right"])
    {
        Row::new("", name, "m", "A line of pegs parallel to the axis, clear of the works")
            .optional(ui, offset, Limits::DIMENSION, "none");
    }
}

fn stations(ui: &mut Ui, request: &mut Request) {
    caption(ui, "Stations");
    Row::new("", "Interval", "m", "Between pegs").number(ui, &mut request.interval, Limits::LENGTH);
    for (end, (name, hint)) in
        request.range.iter_mut().zip([("From station", "the start"), ("To station", "the end")])
    {
        let row = Row::new("", name, "", "");
        let field = row
            .field(end.map(|station| format_station(station, 3)).unwrap_or_default())
            .hint(hint)
            .width(STATION);
        *end = row.show(ui, |ui| field.optional(ui, parse_station)).unwrap_or(*end);
    }
    let row = Row::new("", "Extra stations", "", "More stations to peg, with spaces between them");
    let shown: Vec<String> = request.extra.iter().map(|&station| trimmed(station.0, 3)).collect();
    let field = row.field(shown.join(" ")).hint("none").width(STATION);
    if let Some(extra) = row.show(ui, |ui| field.show(ui, station_list)) {
        request.extra = extra;
    }
}

fn station_list(text: &str) -> Result<Vec<Station>, BadValue> {
    text.split([' ', ';'])
        .map(|word| word.trim_end_matches(','))
        .filter(|word| !word.is_empty())
        .map(parse_station)
        .collect()
}
