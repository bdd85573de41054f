//! The list of points that an instrument takes.

use std::collections::HashSet;

use super::peg::Track;
use super::request::Staked;
use crate::curve::Point;

/// A peg or a control point.
#[derive(Clone, Debug)]
pub(crate) struct ListedPoint<'a> {
    pub(crate) name: &'a str,
    pub(crate) track: Track,
    pub(crate) point: Point,
    pub(crate) height: Option<f64>,
    mark: &'a str,
}

impl ListedPoint<'_> {
    pub(crate) fn description(&self) -> String {
        format!("{} {}", self.track.key(), self.mark).trim_end().to_owned()
    }
}

impl Staked {
    /// The control points, then the pegs.
    pub(crate) fn listed(&self) -> impl Iterator<Item = ListedPoint<'_>> {
        let control = self.control_points.iter().map(|own| ListedPoint {
            name: own.name.trim(),
            track: Track::Control,
            point: own.point(),
            height: own.height,
            mark: "",
        });
        // By tangent offsets a joint is set out from both sides, but it is one point.
        let mut seen = HashSet::new();
        let pegs = self.pegs.iter().filter(move |peg| seen.insert(peg.name.as_str()));
        control.chain(pegs.map(|peg| ListedPoint {
            name: &peg.name,
            track: peg.track,
            point: peg.point,
            height: peg.height,
            mark: &peg.mark,
        }))
    }
}
