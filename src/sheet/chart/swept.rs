//! How far the passing vessels stay from each toe and from each other, against station.

use super::model::{Chart, EDGE, Mark, Side, Tone, thinned};
use crate::base::units::length_text;
use crate::geometry::axis::Axis;
use crate::geometry::curve::Kind;
use crate::solve::review::{Swept, spare_room};

pub(crate) fn swept_chart<'a>(axis: &'a Axis, bands: &[Vec<Swept>]) -> Chart<'a> {
    let curves = spare_room(bands);
    let all = || curves.iter().flat_map(|(_, points)| points).map(|point| point[1]);
    let (least, most) = (all().fold(0.0, f64::min), all().fold(0.1, f64::max));
    let margin = 0.3 * (most - least);
    let mut chart =
        Chart::along(axis, "Swept path diagram", "Distance (m)", (least - margin, most + margin));
    chart.marks.push(Mark::Level(0.0, Tone::Fail.dashed()));
    let tones = [Kind::Cubic, Kind::Arc, Kind::Clothoid].map(Tone::Of);
    for ((name, points), tone) in curves.iter().zip(tones) {
        chart.marks.push(Mark::Curve(thinned(points, |room| -room), tone.solid(1.8)));
        if let Some(least) = points.iter().map(|point| point[1]).reduce(f64::min) {
            chart.note(
                [-EDGE, EDGE],
                Side::BELOW_RIGHT,
                format!("{name}: least {}", length_text(least, 2)),
                tone,
            );
        }
    }
    chart
}
