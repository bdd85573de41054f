//! Points that come back from the field, against the design.

use std::collections::HashMap;

use super::control::as_instruments_keep;
use super::{Request, Track};
use crate::base::units::{counted, length_text};
use crate::canal::channel::BankLine;
use crate::geometry::axis::Location;
use crate::geometry::curve::{Point, Pose};
use crate::project::{ControlPoint, Line, Setup};
use crate::solve::review::Canal;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SurveyPoint {
    pub(crate) name: Box<str>,
    pub(crate) point: Point,
    pub(crate) height: Option<f64>,
}

/// In metres. Heights are judged only where they have a tolerance of their own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tolerance {
    pub(crate) plan: f64,
    pub(crate) height: Option<f64>,
}

/// From the design to a point, in metres on the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Deviation {
    pub(crate) track: Track,
    /// Where the point should be.
    pub(crate) design: Point,
    /// Ahead of the peg of its name. `None` if it has no such name, and is held to the nearest line.
    pub(crate) along: Option<f64>,
    pub(crate) across: f64,
    pub(crate) above: Option<f64>,
    /// `None` if it is right in plan, but its height was to be judged and could not be.
    pub(crate) is_within: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Compared {
    pub(crate) surveyed: SurveyPoint,
    /// `None` beyond the ends of the axis.
    pub(crate) location: Option<Location>,
    pub(crate) deviation: Option<Deviation>,
}

impl Deviation {
    pub(crate) fn distance(&self) -> f64 {
        self.across.hypot(self.along.unwrap_or(0.0))
    }
}

impl Tolerance {
    fn judged(self, found: Deviation) -> Deviation {
        // A deviation that is the tolerance, but for arithmetic, passes.
        let is_over = |size: f64, limit: f64| size > limit + 1e-7;
        let is_within = match self.height {
            _ if is_over(found.distance(), self.plan) => Some(false),
            // An offset peg stands on the ground, at no design height.
            Some(limit) if !matches!(found.track, Track::Offset(_)) => {
                found.above.map(|above| !is_over(above.abs(), limit))
            }
            _ => Some(true),
        };
        Deviation { is_within, ..found }
    }
}

impl Compared {
    pub(crate) fn summary(points: &[Self]) -> String {
        let count =
            |outcome: Option<bool>| points.iter().filter(|each| each.passed() == outcome).count();
        let unplaced = || points.iter().filter(|each| each.deviation.is_none());
        let beyond = unplaced().filter(|each| each.location.is_none()).count();
        let unjudged: String = [
            (beyond, "beyond the ends and not judged"),
            (
                unplaced().count() - beyond,
                "not judged, for want of the offset pegs' offset or of a known place in the design",
            ),
            (
                count(None) - unplaced().count(),
                "right in plan, but with no height or no design level to judge",
            ),
        ]
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, why)| format!(", {count} {why}"))
        .collect();
        let is_only_across = |each: &&Self| {
            each.passed() == Some(true) && each.deviation.is_some_and(|own| own.along.is_none())
        };
        let across = match points.iter().filter(is_only_across).count() {
            0 => String::new(),
            count => format!(
                ". Of those within, {count} had no peg's name, and so no check along the axis"
            ),
        };
        format!(
            "{} within tolerance, {} outside{unjudged}{across}",
            counted(count(Some(true)), "point"),
            count(Some(false)),
        )
    }

    /// Returns the warning for points that are compared with no height tolerance.
    pub(crate) fn heights_not_judged(points: &[Self]) -> String {
        let differences = points.iter().filter_map(|point| point.deviation?.above);
        match differences.map(f64::abs).reduce(f64::max) {
            Some(largest) => format!(
                "heights are not judged. They differ from the design by up to {}",
                length_text(largest, 3)
            ),
            None => "heights are not judged".to_owned(),
        }
    }

    /// Returns true if the point is right in plan, but has a height that is not judged.
    pub(crate) fn is_right_only_in_plan(&self, tolerance: Tolerance) -> bool {
        tolerance.height.is_none() && self.surveyed.height.is_some() && self.passed() == Some(true)
    }

    /// `None` if there is nothing to compare it with.
    pub(crate) fn passed(&self) -> Option<bool> {
        self.deviation?.is_within
    }
}

/// Every line of the design counts, and the request's offset pegs.
pub(crate) fn compare(
    canal: Canal<'_>,
    request: &Request,
    tolerance: Tolerance,
    points: impl IntoIterator<Item = SurveyPoint>,
) -> Vec<Compared> {
    let axis = &canal.channel.axis;
    let mut tracks: Vec<Track> = Line::ALL
        .into_iter()
        .flat_map(Line::tracks)
        .chain(with_saved_offsets(request, &canal.alignment.setups).offset_tracks())
        .collect();
    // With a step or a change of section left out, no level or bank can be trusted.
    let is_in_doubt = canal.misplacement().is_some();
    if is_in_doubt {
        tracks.retain(|track| !track.is_of_the_works() && canal.alignment.water_level.is_none());
    }
    let has_berm = canal.channel.has_berm();
    let deviation = |surveyed: &SurveyPoint, track: Track, station: f64, is_peg: bool| {
        let (pose, offset) = (axis.sample(station).pose, track.offset(canal, station)?);
        let local = pose.local(surveyed.point);
        let above =
            surveyed.height.zip(track.height(canal, station)).map(|(own, design)| own - design);
        Some(tolerance.judged(Deviation {
            track,
            design: pose.beside(offset),
            along: is_peg.then_some(local.e),
            across: -local.n - offset,
            above,
            is_within: None,
        }))
    };
    let mut control_points: HashMap<String, Vec<&ControlPoint>> = HashMap::new();
    for control in &canal.project.control_points {
        control_points.entry(as_instruments_keep(&control.name)).or_default().push(control);
    }
    let from_control = |surveyed: &SurveyPoint| {
        let whole = as_instruments_keep(&surveyed.name);
        let bare = super::peg::without_stk(&whole);
        let namesakes =
            [whole.as_str(), bare, bare.rsplit_once(['_', ' ']).map_or(bare, |(name, _)| name)]
                .into_iter()
                .find_map(|name| control_points.get(name))?;
        let apart = |control: &ControlPoint| control.point().distance(surveyed.point);
        let control = namesakes.iter().min_by(|a, b| apart(a).total_cmp(&apart(b)))?;
        let ahead = axis.sample(axis.nearest(control.point())?.0).pose.heading;
        let local = Pose::new(control.point(), ahead).local(surveyed.point);
        // A list with no names has its rows numbered, and a number may be a control point's name too.
        if whole.bytes().all(|byte| byte.is_ascii_digit()) && local.vector().length() > 1.0 {
            return None;
        }
        let above = surveyed.height.zip(control.height).map(|(own, known)| own - known);
        Some(tolerance.judged(Deviation {
            track: Track::Control,
            design: control.point(),
            along: Some(local.e),
            across: 0.0 - local.n,
            above,
            is_within: None,
        }))
    };
    let each = |surveyed: SurveyPoint| {
        let foot = axis.foot(surveyed.point);
        let by_name = tracks.iter().find_map(|&track| {
            let station = track.station_named(axis, &surveyed.name)?;
            deviation(&surveyed, track, canal.channel.long_section.past_a_jump(station), true)
        });
        let by_place = || {
            let real = tracks.iter().filter(|track| {
                has_berm || !matches!(track, Track::Bank { line: BankLine::Berm, .. })
            });
            let each = real.filter_map(|&track| deviation(&surveyed, track, foot?.station, false));
            // The lines of a wall are told apart by height alone.
            let size = |d: &Deviation| d.across.abs() + 1e-6 * d.above.map_or(0.0, f64::abs);
            each.min_by(|a, b| size(a).total_cmp(&size(b)))
        };
        let location = foot.map(|foot| Location { station: axis.label(foot.station).0, ..foot });
        // A control point may have what looks like a peg's name.
        let named = by_name
            .into_iter()
            .chain(from_control(&surveyed))
            .min_by(|a, b| a.distance().total_cmp(&b.distance()));
        // The name of a peg whose place is not known must not pass on another line.
        let is_lost_peg = || {
            let lines =
                [Track::Offset(-1.0), Track::Offset(1.0)].into_iter().chain(Line::Catch.tracks());
            lines.into_iter().any(|track| track.station_named(axis, &surveyed.name).is_some())
        };
        let deviation =
            named.or_else(|| if is_in_doubt || is_lost_peg() { None } else { by_place() });
        Compared { deviation, location, surveyed }
    };
    points.into_iter().map(each).collect()
}

/// On a side where the request has no offset pegs, those that the saved set-ups agree on.
fn with_saved_offsets(request: &Request, setups: &[Setup]) -> Request {
    let agreed = |of: fn(&Setup) -> Option<f64>| {
        let mut all = setups.iter().filter_map(of);
        all.next().filter(|&first| all.all(|other| other == first))
    };
    let [left, right] = request.offsets;
    Request {
        offsets: [left.or(agreed(|own| own.offset_left)), right.or(agreed(|own| own.offset_right))],
        ..request.clone()
    }
}
