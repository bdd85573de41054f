//! The list of points that an instrument takes.

use std::collections::HashSet;

use super::peg::Track;
use super::request::Staked;
use crate::base::units::cut_or_fill;
use crate::geometry::curve::Point;

/// A peg or a control point.
#[derive(Clone, Debug)]
pub(crate) struct ListedPoint<'a> {
    pub(crate) name: &'a str,
    pub(crate) track: Track,
    pub(crate) point: Point,
    pub(crate) height: Option<f64>,
    mark: &'a str,
    /// Of a slope stake.
    to_berm: Option<f64>,
}

impl ListedPoint<'_> {
    pub(crate) fn description(&self) -> String {
        format!("{} {}", self.track.key(), self.mark).trim_end().to_owned()
    }

    /// For formats that do not cut it short: with what is written on a slope stake.
    pub(crate) fn full_description(&self) -> String {
        match self.to_berm {
            Some(rise) => format!("{} {} to berm", self.description(), cut_or_fill(rise, 3)),
            None => self.description(),
        }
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
            to_berm: None,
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
            to_berm: peg.to_berm_and_bed.map(|[berm, _]| berm),
        }))
    }
}
