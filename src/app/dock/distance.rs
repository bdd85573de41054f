//! How far a traced line is from its axis, against station.

use egui::{Align2, Ui};
use egui_plot::{HLine, LineStyle, Span, VLine};

use crate::app::chart::{Captions, chart, line};
use crate::app::session::Session;
use crate::app::theme::Palette;

pub(in crate::app) fn distance(ui: &mut Ui, session: &mut Session) {
    let (current, palette) = (session.current(), Palette::of(ui));
    let (Some((_, closeness)), Some(axis)) = (
        session.search.proposal.as_ref().and_then(|own| own.traced.as_ref()),
        current.layout().axis(),
    ) else {
        return;
    };
    let tolerance = closeness.tolerance;
    let farthest = |points: &[[f64; 2]]| {
        points.iter().copied().max_by(|a, b| a[1].abs().total_cmp(&b[1].abs()))
    };
    let plot = chart(ui, "Distance diagram", ["Station", "Distance (m)"], |station| {
        axis.station_text(station, 0)
    });
    let plot = plot
        .allow_zoom([true, false])
        .allow_drag([true, false])
        .set_margin_fraction([0.02, 0.15].into());
    let shown = plot.include_y(tolerance).include_y(-tolerance).show(ui, |plot| {
        for departure in closeness.departures.iter().take(500) {
            plot.span(
                Span::new("", departure.from..=departure.to)
                    .fill(palette.fail.gamma_multiply(0.12))
                    .border_width(0.0),
            );
        }
        for height in [tolerance, -tolerance] {
            plot.hline(
                HLine::new("", height)
                    .color(palette.fail)
                    .width(1.0)
                    .style(LineStyle::dashed_loose()),
            );
        }
        for (profile, colour) in
            [(&closeness.axis_profile, palette.weak), (&closeness.profile, palette.accent)]
        {
            plot.line(line(
                profile.chunks(profile.len() / 4000 + 1).filter_map(farthest).collect(),
                colour,
                1.2,
            ));
        }
        session.hover.station.into_iter().for_each(|station| {
            plot.vline(VLine::new("", station).color(palette.accent).width(1.5))
        });
    });
    let bounds = *shown.transform.bounds();
    Captions::new(ui, shown.transform).write(
        [bounds.min()[0], bounds.max()[1]],
        Align2::LEFT_TOP,
        "the line, right of the axis above 0; grey: as measured from the axis",
        palette.weak,
    );
    let response = shown.response.accessible_name("Distance diagram");
    if let Some(station) = response
        .hover_pos()
        .map(|pos| shown.transform.value_from_position(pos).x)
        .filter(|at| (axis.start()..=axis.end()).contains(at))
    {
        session.hover.next = Some(station);
        if response.clicked() {
            session.zoom_to_stations(station - 500.0, station + 500.0, 50.0);
        }
    }
}
