//! The long section, the mass-haul curve and the cross-section, which all follow one station.

use egui::{Id, Rect, Ui, UiBuilder};

use crate::app::chart::{self, Linked};
use crate::app::long_section::{self, in_view, mark_station};
use crate::app::session::Session;
use crate::app::widgets::placeholder;
use crate::base::numeric::spaced;
use crate::base::units::{fixed, length_text};
use crate::canal::channel::Channel;
use crate::canal::earthworks::{Earthworks, Measure, Slice};
use crate::canal::ground::Ground;
use crate::sheet::chart::{EDGE, Mark, Side, Tone, cross_section_chart, mass_haul_chart};

pub(in crate::app) fn sections(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let measured = session.live.latest(&current);
    let Some((canal, works)) = measured.as_ref().and_then(|measured| measured.works()) else {
        return placeholder(
            ui,
            "The sections appear when there is an axis, a cross-section and a water level.",
        );
    };
    // The panel of totals says why. The long section stays, since a step is put right in it.
    if canal.bar_to_quantities().is_some() {
        return long_section::tab(ui, session);
    }
    let (_, rect) = ui.allocate_space(ui.available_size());
    let (along, across) = match session.is_dock_enlarged {
        true => rect.split_top_bottom_at_fraction(0.62),
        false => rect.split_left_right_at_fraction(0.62),
    };
    let (upper, lower) = along.split_top_bottom_at_fraction(0.58);
    let salt = (session.serial, current.index);
    let mut part = |name: &str, rect: Rect| {
        ui.new_child(UiBuilder::new().max_rect(rect.shrink(2.0)).id_salt((name, salt)))
    };
    let link = Id::unique("stations in view").with(salt);
    long_section::show(
        &mut part("long", upper),
        session,
        canal.channel,
        Some(works),
        Linked { group: link, has_stations: false, can_pan: true },
    );

    mass_haul(&mut part("mass", lower), session, canal.channel, works, link);
    let axis = &canal.channel.axis;
    let station =
        session.hover.last.filter(|station| (axis.start()..=axis.end()).contains(station));
    cross_section(
        &mut part("across", across),
        canal.channel,
        works,
        session.dug.surface.as_ref(),
        station.unwrap_or(axis.start().midpoint(axis.end())),
    );
}

fn mass_haul(ui: &mut Ui, session: &mut Session, channel: &Channel, works: &Earthworks, link: Id) {
    let (shown, points) = in_view(ui, channel);
    let mut chart = mass_haul_chart(channel, works, shown, points / 2);
    if let Some(station) = session.hover.station {
        let mass = works.mass_of(works.up_to(station));
        mark_station(
            &mut chart,
            station,
            format!(
                "{} {}",
                Measure::Volume.text(mass.abs()),
                if mass < 0.0 { "short" } else { "over" }
            ),
        );
    }
    chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, "Mass haul", Tone::Weak);
    let shown =
        chart::show_linked(ui, &chart, Linked { group: link, has_stations: true, can_pan: true });
    session.hover.next = shown.station_on(&channel.axis).or(session.hover.next);
}

fn cross_section(
    ui: &mut Ui,
    channel: &Channel,
    works: &Earthworks,
    survey: Option<&Ground>,
    station: f64,
) {
    let (Some(mut chart), Some(ground)) = (
        cross_section_chart(channel, station, works.specification.topsoil()),
        &channel.long_section.ground,
    ) else {
        return;
    };
    let area = |metric: f64| {
        format!("{} {}", fixed(metric / Measure::Area.shown().0, 1), Measure::Area.shown().1)
    };
    let areas =
        match Slice::at(channel, &works.specification, station, &mut ground.probe()).measured {
            Some(own) => {
                (format!("cut {} · fill {}", area(own.cut_area), area(own.fill_area)), Tone::Plain)
            }
            None => ("not measured".to_owned(), Tone::Fail),
        };
    let mut notes = std::mem::take(&mut chart.notes);
    let bed = channel.bed_level_at(station).map(|level| length_text(level, 2)).unwrap_or_default();
    chart.note(
        [-EDGE, EDGE],
        Side::BELOW_RIGHT,
        format!("{} · bed {bed}", channel.axis.station_text(station, 1)),
        Tone::Accent,
    );
    chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, areas.0, areas.1);
    if let Some(survey) = survey {
        let (pose, mut probe, (left, right)) =
            (channel.axis.sample(station).pose, survey.probe(), chart.ranges[0]);
        let line: Vec<[f64; 2]> = spaced(left, right, 200)
            .map(|offset| [offset, probe.height(pose.beside(offset)).unwrap_or(f64::NAN)])
            .collect();
        chart.marks.extend(
            line.split(|place| place[1].is_nan())
                .map(|run| Mark::Curve(run.to_vec(), Tone::Widening.solid(1.6))),
        );
        chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, "as dug", Tone::Widening);
    }
    chart.notes.append(&mut notes);
    chart::show(ui, &chart);
}
