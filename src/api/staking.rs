//! Staking a design out by coordinates.

use super::design::worded;
use super::{Design, Error};
use crate::base::units::{AngleUnit, Limits, Station};
use crate::geometry::curve::Point;
use crate::project::{self, Method};
use crate::solve::stakeout::{self, Request, Staked};

/// Which pegs are wanted.
#[derive(Clone, Debug)]
#[must_use]
pub struct Staking(Request);

/// A line of pegs. A bank line stands for both banks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Line {
    /// The centre line, on the bed.
    Axis,
    /// The foot of the slopes.
    Toe,
    /// The edges of the water.
    Water,
    /// The top of the slopes.
    Crest,
    /// The outer edges of the berms.
    Berm,
    /// Where the slopes meet the ground. It needs ground and a water level.
    Catch,
}

/// The pegs of one alignment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pegs {
    /// The pegs, in order of station.
    pub pegs: Vec<Peg>,
    /// The code that field sheets of these pegs carry.
    pub fingerprint: String,
    /// What the surveyor should know before using them.
    pub warnings: Vec<String>,
}

/// One point to set out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Peg {
    /// Its line and station, as `CR1240`.
    pub name: String,
    /// The key of its line, as `crest_right`.
    pub line: &'static str,
    /// Its station.
    pub station: f64,
    /// Metres to the right of the axis; negative to the left.
    pub offset: f64,
    /// Its place on the grid.
    pub point: Point,
    /// Its design height, if the alignment has a water level and a cross-section.
    pub height: Option<f64>,
    /// From the ground to that height, where both are known: negative is cut.
    pub cut_fill: Option<f64>,
    /// The main point that it stands at, as `A1`; otherwise empty.
    pub mark: String,
    /// The usual name of that main point, as `TS`; otherwise empty.
    pub key_point: String,
}

impl Staking {
    /// Pegs on the axis at every multiple of so many metres, and at every main point.
    pub fn every(interval: f64) -> Self {
        Self(Request { method: Method::Coordinates, interval, ..Request::default() })
    }

    /// Stakes these lines, in place of the axis alone.
    pub fn lines(self, lines: impl IntoIterator<Item = Line>) -> Self {
        let own = |line: Line| match line {
            Line::Axis => project::Line::Axis,
            Line::Toe => project::Line::Toe,
            Line::Water => project::Line::Water,
            Line::Crest => project::Line::Crest,
            Line::Berm => project::Line::Berm,
            Line::Catch => project::Line::Catch,
        };
        Self(Request { lines: lines.into_iter().map(own).collect(), ..self.0 })
    }

    /// Stakes only from one station to another.
    pub fn between(self, from: f64, to: f64) -> Self {
        Self(Request { range: [Some(Station(from)), Some(Station(to))], ..self.0 })
    }
}

impl Design {
    /// The pegs of an alignment, as `towpath stakeout --method coordinates` gives them.
    ///
    /// # Errors
    /// If a break lies in the range, a station is not on the axis, banks are asked of a design with
    /// no cross-section, or there would be over a million pegs.
    pub fn stake(&self, alignment: &str, staking: &Staking) -> Result<Pegs, Error> {
        let _showing = self.solved.project.units.show();
        let Staked { pegs, fingerprint, cautions, .. } = self.staked(alignment, staking)?;
        let public = |peg: stakeout::Peg| Peg {
            name: peg.name,
            line: peg.track.key(),
            station: peg.label.0,
            offset: peg.offset,
            point: peg.point,
            height: peg.height,
            cut_fill: peg.cut_fill,
            mark: peg.mark,
            key_point: peg.key_point,
        };
        Ok(Pegs {
            pegs: pegs.into_iter().map(public).collect(),
            fingerprint,
            warnings: worded(&cautions),
        })
    }

    pub(super) fn staked(
        &self,
        alignment: &str,
        Staking(request): &Staking,
    ) -> Result<Staked, Error> {
        Limits::LENGTH
            .check(request.interval)
            .map_err(|cause| Error::Invalid(format!("the interval {cause}")))?;
        let staked = request.stake(self.canal(alignment)?, AngleUnit::Dms);
        self.solved.project.check_tiles()?;
        staked.map_err(Error::of_staking)
    }
}
