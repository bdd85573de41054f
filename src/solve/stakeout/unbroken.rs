//! Keeping a request to one side of every break in the axis.

use super::Track;
use super::offsets::Wanted;
use crate::geometry::axis::STATION_TOLERANCE;
use crate::project::Method;
use crate::solve::review::{Canal, Finding, Rule};

/// A joint belongs to the element after it, so the last peg before a break stands this far back.
const HAIR: f64 = 1e-8;

/// The stations between the two breaks, or ends, that everything wanted lies between. The error
/// is the finding that stands in the way.
pub(super) fn unbroken_stretch<'a>(
    canal: Canal<'a>,
    method: Method,
    wanted: &Wanted<'_>,
) -> Result<(f64, f64), &'a Finding> {
    let axis = &canal.channel.axis;
    let mut from = wanted.extra.iter().copied().fold(wanted.range.0, f64::min);
    let mut to = wanted.extra.iter().copied().fold(wanted.range.1, f64::max);
    if method == Method::Tangent {
        // Offsets are measured from a bend's ends, wherever the range starts.
        for bend in &axis.bends()[axis.bends_in((from, to))] {
            let (start, end) = axis.stations_of(bend);
            (from, to) = (from.min(start), to.max(end));
        }
    }
    let has_banks = wanted.tracks.iter().any(Track::is_of_the_works);
    let mut stretch = axis.range();
    for finding in canal.findings.iter().filter(|finding| finding.failed()) {
        let (start, end) = match finding.rule {
            _ if finding.is_break() => {
                (finding.station - finding.spread, finding.station + finding.spread)
            }
            Rule::Fold if has_banks => {
                axis.curve_at(finding.station).map_or(axis.range(), |curve| (curve.from, curve.to))
            }
            _ => continue,
        };
        match (to <= start + STATION_TOLERANCE, from >= end - STATION_TOLERANCE) {
            (true, false) => stretch.1 = stretch.1.min(start - HAIR),
            (false, true) => stretch.0 = stretch.0.max(end),
            _ => return Err(finding),
        }
    }
    Ok(stretch)
}
