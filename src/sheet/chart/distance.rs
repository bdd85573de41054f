//! How far a traced line is from its axis, against station.

use super::model::{Chart, EDGE, Mark, Side, Tone, thinned};
use crate::base::units::short_length;
use crate::geometry::axis::Axis;
use crate::solve::search::Closeness;

pub(crate) fn distance_chart<'a>(axis: &'a Axis, closeness: &Closeness) -> Chart<'a> {
    let points = closeness.profile.iter().chain(&closeness.axis_profile);
    let most = 1.3 * points.map(|point| point[1].abs()).fold(closeness.tolerance, f64::max);
    let mut chart = Chart::along(axis, "Distance diagram", "Distance (m)", (-most, most));
    let departures = closeness.departures.iter().take(500);
    chart.marks.extend(departures.map(|each| Mark::Span(each.from, each.to, Tone::Fail)));
    chart.limit(closeness.tolerance);
    for (profile, tone) in
        [(&closeness.axis_profile, Tone::Weak), (&closeness.profile, Tone::Accent)]
    {
        chart.marks.push(Mark::Curve(thinned(profile, f64::abs), tone.solid(1.2)));
    }
    let key = "the line, right of the axis above 0; grey: as measured from the axis";
    chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, key, Tone::Weak);
    let limit = format!("dashed: the tolerance, {}", short_length(closeness.tolerance, 6));
    chart.note([-EDGE, -EDGE], Side::ABOVE_RIGHT, limit, Tone::Fail);
    chart
}
