//! Pegs by offsets from a tangent: x along it, y square to it towards the inside of the bend.

use super::StakeError;
use crate::axis::{Axis, STATION_TOLERANCE};
use crate::curve::{Element, Point};
use crate::numeric::root;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Entry,
    ArcIn,
    ArcOut,
    Exit,
}

impl Part {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Entry => "entry",
            Self::ArcIn => "arc_in",
            Self::ArcOut => "arc_out",
            Self::Exit => "exit",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct OffsetPeg {
    /// The index of the bend.
    pub(crate) bend: usize,
    pub(crate) part: Part,
    pub(crate) x: f64,
    pub(crate) y: f64,
    /// From the foot of y back to where the curve's own tangent crosses the x axis.
    pub(crate) subtangent: f64,
    pub(crate) station: f64,
    pub(crate) label: f64,
    pub(crate) point: Point,
}

pub(super) fn pegs(axis: &Axis, interval: f64) -> Result<Vec<OffsetPeg>, StakeError> {
    let mut pegs = Vec::new();
    for (bend, span) in axis.bends().iter().enumerate() {
        for index in span.elements.clone() {
            let element = &axis.elements()[index];
            let parts: &[(Part, f64)] = match element.tightening() {
                0.0 => &[(Part::ArcIn, 0.5), (Part::ArcOut, 0.5)],
                0.0.. => &[(Part::Entry, 1.0)],
                _ => &[(Part::Exit, 1.0)],
            };
            for &(part, share) in parts {
                let (curve, origin, direction) = match part {
                    Part::Entry | Part::ArcIn => (*element, axis.joints()[index], 1.0),
                    Part::ArcOut | Part::Exit => {
                        (element.reversed(), axis.joints()[index + 1], -1.0)
                    }
                };
                let distances = distances(&curve, share * element.length, interval).ok_or_else(|| {
                    let number = bend + 1;
                    StakeError::Request(format!("bend {number} turns too far for tangent offsets: stake it out by coordinates"))
                })?;
                pegs.extend(distances.into_iter().map(|(x, distance)| {
                    let local = curve.local(distance).pose;
                    let subtangent =
                        if distance > 0.0 { local.point.n / local.heading.tan() } else { 0.0 };
                    let (station, point) =
                        (origin + direction * distance, curve.start.place(local.point));
                    OffsetPeg {
                        bend,
                        part,
                        x,
                        y: local.point.n.abs(),
                        subtangent,
                        station,
                        label: axis.label(station),
                        point,
                    }
                }));
            }
        }
    }
    Ok(pegs)
}

/// Each x with its distance along the curve, up to `length`. `None` if the curve turns square to
/// its tangent, after which x runs backwards.
fn distances(curve: &Element, length: f64, interval: f64) -> Option<Vec<(f64, f64)>> {
    let end = curve.local(length).pose;
    if end.heading.abs() >= std::f64::consts::FRAC_PI_2 {
        return None;
    }
    let steps = (0..).map(|count| f64::from(count) * interval);
    let along =
        |x: f64| Some((x, root(|distance| curve.local(distance).pose.point.e - x, 0.0, length)?));
    let before_the_end = steps.take_while(|&x| x == 0.0 || x < end.point.e - STATION_TOLERANCE);
    before_the_end.map(along).chain([Some((end.point.e, length))]).collect()
}
