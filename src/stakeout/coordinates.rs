//! Pegs by easting and northing.

use super::StakeError;
use crate::axis::{Axis, STATION_TOLERANCE};
use crate::channel::{BankLine, Channel};
use crate::curve::Point;
use crate::units::trimmed;

/// A line to stake out; a bank line stands for both sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub(crate) enum Line {
    Axis,
    Toe,
    Water,
    Crest,
    Berm,
}

impl Line {
    pub(crate) const ALL: [Self; 5] = [Self::Axis, Self::Toe, Self::Water, Self::Crest, Self::Berm];

    fn bank(self) -> Option<BankLine> {
        match self {
            Self::Axis => None,
            Self::Toe => Some(BankLine::Toe),
            Self::Water => Some(BankLine::Water),
            Self::Crest => Some(BankLine::Crest),
            Self::Berm => Some(BankLine::Berm),
        }
    }

    /// On the left and on the right: the word in tables, and the start of a peg's name.
    fn names(self) -> [(&'static str, &'static str); 2] {
        match self {
            Self::Axis => [("axis", "AX"); 2],
            Self::Toe => [("toe_left", "TL"), ("toe_right", "TR")],
            Self::Water => [("water_left", "WL"), ("water_right", "WR")],
            Self::Crest => [("crest_left", "CL"), ("crest_right", "CR")],
            Self::Berm => [("berm_left", "BL"), ("berm_right", "BR")],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Peg {
    line: Line,
    is_right: bool,
    pub(crate) station: f64,
    pub(crate) label: f64,
    pub(crate) offset: f64,
    pub(crate) point: Point,
    /// Which main point it is at; empty at a plain multiple of the interval.
    pub(crate) mark: String,
}

impl Peg {
    pub(crate) fn line_name(&self) -> &'static str {
        self.line.names()[usize::from(self.is_right)].0
    }

    /// The line and the station, so a peg keeps its name whatever the interval: `CR1240`.
    pub(crate) fn name(&self) -> String {
        format!("{}{}", self.line.names()[usize::from(self.is_right)].1, trimmed(self.label, 3))
    }
}

/// The ends, every joint between elements and every apex, in order, with their marks: A2, D2 and
/// C2 for the start, apex and end of bend 2, and P2 and Q2 for its joints before and after the apex.
fn main_points(axis: &Axis) -> Vec<(f64, String)> {
    let mut points = vec![(axis.start(), "start".to_owned())];
    for (index, bend) in
        axis.bends().iter().enumerate().filter(|(_, bend)| !bend.elements.is_empty())
    {
        let ((start, end), apex) = (axis.stations_of(bend), axis.apex_of(bend));
        let inner = &axis.joints()[bend.elements.start + 1..bend.elements.end];
        let joints = inner.iter().filter(|&&joint| (joint - apex).abs() > STATION_TOLERANCE);
        let lettered = joints.map(|&joint| (joint, if joint < apex { 'P' } else { 'Q' }));
        let all = [(start, 'A'), (apex, 'D')].into_iter().chain(lettered).chain([(end, 'C')]);
        points.extend(all.map(|(station, letter)| (station, format!("{letter}{}", index + 1))));
    }
    points.push((axis.end(), "end".to_owned()));
    points.extend(axis.joints().iter().map(|&joint| (joint, String::new())));
    merged(points)
}

/// In order, with those that would print alike as one, at the station of the first with a mark.
fn merged(mut points: Vec<(f64, String)>) -> Vec<(f64, String)> {
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points.dedup_by(|later, kept| {
        let apart = later.0 - kept.0;
        let is_same = apart <= STATION_TOLERANCE
            || apart < 0.002 && trimmed(later.0, 3) == trimmed(kept.0, 3);
        if is_same && kept.1.is_empty() {
            std::mem::swap(kept, later);
        } else if is_same && !later.1.is_empty() {
            kept.1 = format!("{} {}", kept.1, later.1);
        }
        is_same
    });
    points
}

pub(super) fn pegs(
    channel: &Channel,
    interval: f64,
    lines: &[Line],
) -> Result<Vec<Peg>, StakeError> {
    let axis = &channel.axis;
    let multiples = axis.multiples(interval).map(|(station, _)| (station, String::new()));
    let stations = merged(main_points(axis).into_iter().chain(multiples).collect());
    let chosen: Vec<Line> = Line::ALL.into_iter().filter(|line| lines.contains(line)).collect();
    let mut pegs = Vec::new();
    for (station, mark) in stations {
        let pose = axis.sample(station).pose;
        for &line in &chosen {
            let mut add = |is_right: bool, offset: f64| {
                pegs.push(Peg {
                    line,
                    is_right,
                    station,
                    label: axis.label(station),
                    offset,
                    point: pose.beside(offset),
                    mark: mark.clone(),
                });
            };
            match line.bank().map(|bank| channel.offsets(bank, station)) {
                None => add(false, 0.0),
                Some(Some([left, right])) => {
                    add(false, left);
                    add(true, right);
                }
                Some(None) => {
                    let cause =
                        "the project has no cross-section, so there are no banks to stake out";
                    return Err(StakeError::Request(cause.to_owned()));
                }
            }
        }
    }
    Ok(pegs)
}
