//! The left panel: how to stake out, which lines, and where along the axis.

use std::num::NonZeroUsize;

use egui::{Button, ComboBox, Ui};

use super::Role;
use crate::app::panels::alignment_picker;
use crate::app::session::{Session, Tool};
use crate::app::widgets::{Row, caption, choice, note, picker};
use crate::base::units::{
    BadValue, Limits, Station, format_station, in_metres, parse_station, trimmed,
};
use crate::project::{Line, Method, Setup, is_same_name};
use crate::solve::stakeout::tangents;

const STATION: f32 = 96.0;

pub(in crate::app) fn options(ui: &mut Ui, session: &mut Session) {
    ui.heading("Stakeout");
    alignment_picker(ui, session);
    super::setups::ui(ui, session);
    let current = session.current();
    let old = session.survey.setup(&current).clone();
    let mut setup = old.clone();
    caption(ui, "Method");
    for pair in Method::ALL.chunks(2) {
        choice(ui, &mut setup.method, pair, Method::name);
    }
    match setup.method {
        Method::Tangent => note(
            ui,
            "x runs along the tangent and y square to it, towards the inside. The second half of \
             a bend is measured back from its far end.",
        ),
        Method::Coordinates => note(ui, "For a GNSS rover or a total station that holds the grid."),
        Method::Polar => {
            control_point(ui, session, &mut setup, Role::Instrument);
            control_point(ui, session, &mut setup, Role::Backsight);
        }
        Method::Baseline => baseline(ui, session, &mut setup),
    }
    lines(ui, &mut setup, !current.solved.project.ground.is_empty());
    stations(ui, &mut setup, current.layout().bend_count());
    if setup != old {
        session.change_setup(setup);
    }
}

fn control_point(ui: &mut Ui, session: &mut Session, setup: &mut Setup, role: Role) {
    let solved = session.current().solved;
    let (known, tool) = (&solved.project.control_points, Tool::Control(Some(role)));
    ui.horizontal(|ui| {
        crate::app::widgets::cell(ui, 68.0, egui::Label::new(role.name()));
        let chosen = role.of(setup);
        let shown =
            chosen.clone().filter(|name| known.iter().any(|point| is_same_name(&point.name, name)));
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

fn baseline(ui: &mut Ui, session: &mut Session, setup: &mut Setup) {
    let count = session.current().canal().map_or(0, |canal| tangents(canal).len());
    let name = |tangent: Option<NonZeroUsize>| {
        tangent.map_or("Through two points".to_owned(), |number| {
            format!("Parallel to tangent {number}")
        })
    };
    let before = setup.parallel_to;
    picker(
        ui,
        "Kind of baseline",
        ui.available_width(),
        &mut setup.parallel_to,
        &none_or_up_to(count),
        name,
    );
    if setup.parallel_to.is_some() {
        if setup.parallel_to != before {
            setup.at.get_or_insert(in_metres(50.0));
        }
        Row::new("", "To its right by", "m", "Negative is to its left").optional(
            ui,
            &mut setup.at,
            Limits::POSITION,
            "none",
        );
    } else {
        control_point(ui, session, setup, Role::Start);
        control_point(ui, session, setup, Role::End);
    }
}

fn none_or_up_to(count: usize) -> Vec<Option<NonZeroUsize>> {
    (0..=count).map(NonZeroUsize::new).collect()
}

fn lines(ui: &mut Ui, setup: &mut Setup, has_ground: bool) {
    caption(ui, "Lines");
    ui.columns(2, |columns| {
        for (index, (line, name)) in Line::ALL
            .into_iter()
            .zip(["Axis", "Toes", "Water lines", "Crests", "Berm edges", "Slope stakes"])
            .enumerate()
        {
            let mut is_chosen = setup.lines.contains(&line);
            if line == Line::Catch && !has_ground && !is_chosen {
                continue;
            }
            if columns[index / 3].checkbox(&mut is_chosen, name).changed() {
                setup.lines.retain(|&other| other != line);
                setup.lines.extend(is_chosen.then_some(line));
            }
        }
    });
    for (offset, name) in [&mut setup.offset_left, &mut setup.offset_right]
        .into_iter()
        .zip(["Offset pegs left", "Offset pegs right"])
    {
        Row::new("", name, "m", "A line of pegs parallel to the axis, clear of the works")
            .optional(ui, offset, Limits::DIMENSION, "none");
    }
}

fn stations(ui: &mut Ui, setup: &mut Setup, bends: usize) {
    caption(ui, "Stations");
    let name = |bend: Option<NonZeroUsize>| {
        bend.map_or("The whole axis".to_owned(), |number| format!("Bend {number} only"))
    };
    let before = setup.bend;
    picker(
        ui,
        "Stretch to stake out",
        ui.available_width(),
        &mut setup.bend,
        &none_or_up_to(bends),
        name,
    );
    if setup.bend != before {
        (setup.from_station, setup.to_station) = (None, None);
    }
    Row::new("", "Interval", "m", "Between pegs").number(ui, &mut setup.interval, Limits::LENGTH);
    for (end, (name, hint)) in [&mut setup.from_station, &mut setup.to_station]
        .into_iter()
        .zip([("From station", "the start"), ("To station", "the end")])
    {
        let row = Row::new("", name, "", "");
        let field = row
            .field(end.map(|station| format_station(station, 3)).unwrap_or_default())
            .hint(hint)
            .width(STATION);
        *end = row.show(ui, |ui| field.optional(ui, parse_station)).unwrap_or(*end);
    }
    let row = Row::new("", "Extra stations", "", "More stations to peg, with spaces between them");
    let shown: Vec<String> = setup
        .extra
        .iter()
        .map(|&station| trimmed(crate::base::units::shown(station.0), 3))
        .collect();
    let field = row.field(shown.join(" ")).hint("none").width(STATION);
    if let Some(extra) = row.show(ui, |ui| field.show(ui, station_list)) {
        setup.extra = extra;
    }
}

fn station_list(text: &str) -> Result<Vec<Station>, BadValue> {
    text.split([' ', ';'])
        .map(|word| word.trim_end_matches(','))
        .filter(|word| !word.is_empty())
        .map(parse_station)
        .collect()
}
