//! What to stake out, and why it may be refused.

use super::{Line, OffsetPeg, Peg, coordinates, offsets};
use crate::channel::Channel;
use crate::curve::Point;
use crate::review::{Finding, Rule, Verdict, Wording};
use crate::units::{counted, grouped, trimmed};

const MAX_ROWS: f64 = 1_000_000.0;

/// Pegs closer than this, in metres, could not be told apart in a table.
const LEAST_INTERVAL: f64 = 0.001;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Method {
    /// Offsets from the tangents, bend by bend
    #[default]
    Tangent,
    /// Easting and northing along the whole axis and its banks
    Coordinates,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Request {
    pub(crate) method: Method,
    pub(crate) interval: f64,
    /// For coordinates.
    pub(crate) lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pegs {
    Offsets(Vec<OffsetPeg>),
    Coordinates(Vec<Peg>),
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum StakeError {
    /// A failed check stands in the way.
    #[error("nothing is staked out across a broken design. {0}")]
    Broken(String),
    #[error("{0}")]
    Request(String),
}

impl Pegs {
    /// The point and the running station of each.
    pub(crate) fn places(&self) -> (Vec<Point>, Vec<f64>) {
        match self {
            Self::Offsets(pegs) => pegs.iter().map(|peg| (peg.point, peg.station)).unzip(),
            Self::Coordinates(pegs) => pegs.iter().map(|peg| (peg.point, peg.station)).unzip(),
        }
    }
}

impl Default for Request {
    fn default() -> Self {
        Self { method: Method::default(), interval: 20.0, lines: vec![Line::Axis] }
    }
}

impl Request {
    fn has_banks(&self) -> bool {
        self.method == Method::Coordinates && self.lines.iter().any(|&line| line != Line::Axis)
    }

    /// What the surveyor should know before using the table.
    pub(crate) fn cautions(&self, channel: &Channel, findings: &[Finding]) -> Vec<String> {
        let failed = Verdict::of(findings).failed;
        let is_unwidened =
            channel.rules.vessel.length.is_none() && !channel.axis.bends().is_empty();
        let failing =
            (failed > 0).then(|| format!("this design fails {}", counted(failed, "check")));
        let unwidened = (self.has_banks() && is_unwidened).then(|| {
            "the banks are not widened, because the rules give no vessel length".to_owned()
        });
        failing.into_iter().chain(unwidened).collect()
    }

    pub(crate) fn pegs(
        &self,
        findings: &[Finding],
        wording: Wording<'_>,
    ) -> Result<Pegs, StakeError> {
        let refuse = |cause: &str| Err(StakeError::Request(cause.to_owned()));
        let Some(channel) = &wording.layout.channel else {
            return refuse("there is no axis yet: it needs two points");
        };
        if self.interval < LEAST_INTERVAL {
            return refuse("the interval must be at least 0.001 m");
        }
        let blocks =
            |f: &&Finding| f.is_break() || f.failed() && f.rule == Rule::Fold && self.has_banks();
        if let Some(finding) = findings.iter().find(blocks) {
            return Err(StakeError::Broken(wording.located(finding)));
        }
        let axis = &channel.axis;
        let staked_length: f64 = match self.method {
            Method::Tangent => {
                axis.elements().iter().filter(|e| e.turn().is_some()).map(|e| e.length).sum()
            }
            Method::Coordinates => {
                axis.length()
                    * self
                        .lines
                        .iter()
                        .map(|&line| if line == Line::Axis { 1.0 } else { 2.0 })
                        .sum::<f64>()
            }
        };
        if staked_length / self.interval > MAX_ROWS {
            return refuse(&format!(
                "an interval of {} m gives about {} rows, over the limit of {}: choose a longer one",
                trimmed(self.interval, 3),
                grouped(staked_length / self.interval, 0),
                grouped(MAX_ROWS, 0)
            ));
        }
        match self.method {
            Method::Tangent if axis.bends().is_empty() => {
                refuse("a straight axis has no tangent offsets: stake it out by coordinates")
            }
            Method::Tangent => offsets::pegs(axis, self.interval).map(Pegs::Offsets),
            Method::Coordinates if self.lines.is_empty() => refuse("choose at least one line"),
            Method::Coordinates => {
                coordinates::pegs(channel, self.interval, &self.lines).map(Pegs::Coordinates)
            }
        }
    }
}
