//! One peg: its line, its name and its figures.

use super::StakeError;
use crate::base::message::StakeFault;
use crate::base::units::{Station, in_metres, shown, trimmed};
use crate::canal::channel::BankLine;
use crate::geometry::axis::Axis;
use crate::geometry::curve::Point;
use crate::project::Line;
use crate::solve::review::Canal;

/// One row of pegs along the canal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Track {
    Axis,
    Bank {
        line: BankLine,
        is_right: bool,
    },
    Catch {
        is_right: bool,
    },
    /// Parallel to the axis, so many metres to its right.
    Offset(f64),
    /// No row: the control points.
    Control,
}

/// What is measured in the field to find a peg. Angles are degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    Coordinates,
    /// From the origin of the piece with this index: x along its tangent, y towards the inside.
    /// The subtangent runs from the foot of y back to where the axis's own tangent crosses.
    Tangent {
        piece: usize,
        x: f64,
        y: f64,
        subtangent: Option<f64>,
    },
    Polar {
        angle: f64,
        distance: f64,
    },
    Baseline {
        along: f64,
        across: f64,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Peg {
    /// The line and the station, so a peg keeps its name whatever the table: `CR1240`.
    pub(crate) name: String,
    pub(crate) track: Track,
    pub(crate) station: f64,
    pub(crate) label: Station,
    pub(crate) offset: f64,
    pub(crate) point: Point,
    pub(crate) height: Option<f64>,
    /// From the ground to that height: negative is cut.
    pub(crate) cut_fill: Option<f64>,
    /// Of a slope stake: from the ground to the edge of the berm, and to the bed.
    pub(crate) to_berm_and_bed: Option<[f64; 2]>,
    /// Which main point it is at; empty at a plain multiple of the interval.
    pub(crate) mark: String,
    /// The usual name of that main point, as `TS`.
    pub(crate) key_point: String,
    pub(crate) setting: Setting,
}

impl Line {
    pub(super) fn tracks(self) -> Vec<Track> {
        let line = match self {
            Self::Axis => return vec![Track::Axis],
            Self::Catch => return [false, true].map(|is_right| Track::Catch { is_right }).to_vec(),
            Self::Toe => BankLine::Toe,
            Self::Water => BankLine::Water,
            Self::Crest => BankLine::Crest,
            Self::Berm => BankLine::Berm,
        };
        [false, true].map(|is_right| Track::Bank { line, is_right }).to_vec()
    }
}

impl Track {
    /// The word in tables, and the start of a peg's name.
    fn names(self) -> (&'static str, &'static str) {
        let (sides, is_right) = match self {
            Self::Axis => return ("axis", "AX"),
            Self::Control => return ("control", ""),
            Self::Catch { is_right } => ([("catch_left", "SL"), ("catch_right", "SR")], is_right),
            Self::Offset(offset) => ([("offset_left", "OL"), ("offset_right", "OR")], offset > 0.0),
            Self::Bank { line, is_right } => match line {
                BankLine::Toe => ([("toe_left", "TL"), ("toe_right", "TR")], is_right),
                BankLine::Water => ([("water_left", "WL"), ("water_right", "WR")], is_right),
                BankLine::Crest => ([("crest_left", "CL"), ("crest_right", "CR")], is_right),
                BankLine::Berm => ([("berm_left", "BL"), ("berm_right", "BR")], is_right),
            },
        };
        sides[usize::from(is_right)]
    }

    pub(crate) fn key(self) -> &'static str {
        self.names().0
    }

    /// Whether it follows the section, and so cannot be staked where a bank folds over.
    pub(super) fn is_of_the_works(&self) -> bool {
        matches!(self, Self::Bank { .. } | Self::Catch { .. })
    }

    pub(crate) fn is_catch(&self) -> bool {
        matches!(self, Self::Catch { .. })
    }

    /// `None` for a bank of a project with no cross-section, and for a catch point that is not known.
    pub(super) fn offset(self, canal: Canal<'_>, station: f64) -> Option<f64> {
        match self {
            Self::Axis => Some(0.0),
            Self::Bank { line, is_right } => {
                Some(canal.channel.offsets(line, station)?[usize::from(is_right)])
            }
            Self::Catch { is_right } => canal.channel.catch_offsets(station)[usize::from(is_right)],
            Self::Offset(offset) => Some(offset),
            Self::Control => None,
        }
    }

    /// The axis lies on the bed. An offset peg stands on ground that the design leaves alone.
    pub(super) fn height(self, canal: Canal<'_>, station: f64) -> Option<f64> {
        match self {
            Self::Axis => canal.channel.bed_level_at(station),
            Self::Bank { line, is_right } => {
                Some(canal.channel.heights_at(line, station)?[usize::from(is_right)])
            }
            Self::Catch { is_right } => {
                Some(canal.channel.catch_points(station)[usize::from(is_right)]?.height)
            }
            Self::Offset(_) | Self::Control => None,
        }
    }

    /// `None` for a catch point that is not known.
    pub(super) fn peg(self, canal: Canal<'_>, station: f64) -> Result<Option<Peg>, StakeError> {
        let axis = &canal.channel.axis;
        let offset = match self.offset(canal, station) {
            Some(offset) => offset,
            None if self.is_catch() => return Ok(None),
            None => return Err(StakeError::Request(StakeFault::NoBanks)),
        };
        let (point, height) = (axis.place(station, offset)?.point, self.height(canal, station));
        let ground =
            canal.channel.long_section.ground.as_ref().and_then(|ground| ground.height(point));
        let to_berm_and_bed = match self {
            Self::Catch { is_right } => {
                let berm = Self::Bank { line: BankLine::Berm, is_right }.height(canal, station);
                let levels = berm.zip(canal.channel.bed_level_at(station)).zip(height);
                levels.map(|((berm, bed), own)| [berm - own, bed - own])
            }
            _ => None,
        };
        let label = axis.label(station);
        Ok(Some(Peg {
            name: format!(
                "{}{}{}",
                self.names().1,
                trimmed(shown(label.0), 3),
                axis.repeat_mark(label, station)
            ),
            track: self,
            station,
            label,
            offset,
            point,
            height,
            cut_fill: height.zip(ground).map(|(design, ground)| design - ground),
            to_berm_and_bed,
            mark: String::new(),
            key_point: String::new(),
            setting: Setting::Coordinates,
        }))
    }

    /// The running station of this track's peg of that name, in any letter case and with anything
    /// that an instrument adds after an underscore or a space.
    pub(super) fn station_named(self, axis: &Axis, name: &str) -> Option<f64> {
        let name = without_stk(name).split(['_', ' ']).next()?;
        let (prefix, rest) = name.split_at_checked(2)?;
        let digits = rest.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let label: f64 = digits
            .parse()
            .ok()
            .map(in_metres)
            .filter(|_| prefix.eq_ignore_ascii_case(self.names().1))?;
        axis.occurrences(Station(label)).find(|&at| {
            axis.repeat_mark(Station(label), at).eq_ignore_ascii_case(&rest[digits.len()..])
        })
    }
}

/// Controllers mark a point as staked with these letters, before or after its name.
pub(super) fn without_stk(name: &str) -> &str {
    let is_mark = |part: &str| part.eq_ignore_ascii_case("stk");
    match (name.split_at_checked(3), name.split_at_checked(name.len().saturating_sub(3))) {
        (Some((first, rest)), _) if is_mark(first) => rest.trim_start_matches(['_', ' ', '-']),
        (_, Some((rest, last))) if is_mark(last) => rest.trim_end_matches('-'),
        _ => name,
    }
}
