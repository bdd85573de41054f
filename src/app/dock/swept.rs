//! How far the passing vessels stay from each toe, against station.

use egui::{Align2, Ui};
use egui_plot::{HLine, LineStyle, VLine};

use crate::app::chart::{Captions, chart, line};
use crate::app::session::Session;
use crate::app::theme::Palette;
use crate::app::widgets::{note, placeholder};
use crate::review::spare_room;
use crate::units::{fixed, sentence};

/// More points than this would not show.
const MOST: usize = 4000;

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let (current, palette) = (session.current(), Palette::of(ui));
    let bands = session.sailing.bands(&current);
    let (bands, axis) = match (bands.as_ref(), current.layout().axis()) {
        (Ok(bands), Some(axis)) => (bands, axis),
        (other, _) => {
            return placeholder(
                ui,
                &sentence(other.as_ref().err().unwrap_or(&"there is no axis yet")),
            );
        }
    };
    let colours = [palette.parabola, palette.arc, palette.clothoid];
    let curves: Vec<_> = spare_room(bands)
        .into_iter()
        .zip(colours)
        .map(|((name, points), colour)| (name, points, colour))
        .collect();
    let lowest = |points: &[[f64; 2]]| points.iter().copied().min_by(|a, b| a[1].total_cmp(&b[1]));
    note(
        ui,
        "Under 0 the hull is over the slope, or in the other band. Click to put the vessel there.",
    );
    let [station, _] = session.sailing.stations(&current, axis);
    let plot = chart(ui, "Swept path diagram", ["Station", "Distance (m)"], |station| {
        axis.station_text(station, 0)
    });
    let shown = plot
        .allow_zoom([true, false])
        .allow_drag([true, false])
        .set_margin_fraction([0.02, 0.3].into())
        .include_y(0.0)
        .show(ui, |plot| {
            plot.hline(
                HLine::new("", 0.0).color(palette.fail).width(1.0).style(LineStyle::dashed_loose()),
            );
            for (_, points, colour) in &curves {
                plot.line(line(
                    points.chunks(points.len() / MOST + 1).filter_map(lowest).collect(),
                    *colour,
                    1.8,
                ));
            }
            plot.vline(VLine::new("", station).color(palette.accent).width(1.5));
        });
    let (bounds, mut captions) = (*shown.transform.bounds(), Captions::new(ui, shown.transform));
    for ((name, points, colour), (share, anchor)) in curves.iter().zip([
        (0.0, Align2::LEFT_TOP),
        (0.48, Align2::CENTER_TOP),
        (1.0, Align2::RIGHT_TOP),
    ]) {
        if let Some([_, least]) = lowest(points) {
            captions.write(
                [bounds.min()[0] + share * bounds.width(), bounds.max()[1]],
                anchor,
                format!("{name}: least {} m", fixed(least, 2)),
                *colour,
            );
        }
    }
    let response = shown.response.accessible_name("Swept path diagram");
    if let Some(at) = response
        .hover_pos()
        .map(|pos| shown.transform.value_from_position(pos).x)
        .filter(|at| (axis.start()..=axis.end()).contains(at))
    {
        session.hover.next = Some(at);
        if response.clicked() {
            session.sailing.station = Some(at);
            session.camera.reveal(axis.sample(at).pose.point);
        }
    }
}
