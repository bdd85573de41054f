//! An ordinary alignment that follows a mapped or surveyed line as closely as the rules allow.

use super::line::{length, sampled};
use super::polygon::{Polygon, SearchCriteria, Shape, WHOLE};
use super::structure::Structure;
use crate::bend::{Givens, Quantity, Transition};
use crate::channel::Criteria;
use crate::curve::Point;
use crate::files::FileError;
use crate::message::JobFault;
use crate::project::{Alignment, Pi};
use crate::units::{round_down, round_to};

/// In hand on each constraint, in metres, for rounding the points and the givens.
const MARGIN: f64 = 0.06;
const MAX_SAMPLES: f64 = 1_000_000.0;

/// From the line's start to its end, with as few bends as keep it within `tolerance` metres
/// wherever the rules let it be.
pub(crate) fn trace(
    line: &[Point],
    name: &str,
    criteria: Criteria<'_>,
    tolerance: f64,
) -> Result<Alignment, FileError> {
    if criteria.rules.min_radius_in_widths.is_some() && criteria.section.is_none() {
        return Err(FileError::new(JobFault::TraceNeedsSection));
    }
    if length(line) < 1.0 {
        return Err(FileError::new(JobFault::NoLineToTrace));
    }
    let criteria = SearchCriteria::new(criteria, MARGIN);
    let spacing = (criteria.bend_criteria.radius.max(criteria.bend_criteria.k.sqrt()) / 25.0)
        .max(tolerance)
        .clamp(1.0, 30.0);
    if length(line) / spacing > MAX_SAMPLES {
        return Err(FileError::new(JobFault::LineTooLong {
            kilometres: MAX_SAMPLES * spacing / 1000.0,
        }));
    }
    let samples = sampled(line, spacing, 5.0);
    let mut structure = Structure::new(&samples, criteria, tolerance, spacing);
    structure.search()?;
    structure.polish()?;
    structure.drop_swings()?;
    let polygon = structure.whole();
    if polygon.leg(0).length() < 0.001 {
        return Err(FileError::new(JobFault::RingTooSmall));
    }
    Ok(Alignment::new(name, nodes(polygon)))
}

/// With the points to the millimetre, and givens that a designer would type.
fn nodes(mut polygon: Polygon) -> Vec<Pi> {
    for pi in polygon.inner() {
        let point = &mut polygon.pis[pi].point;
        *point = Point::new(round_to(point.e, 0.001), round_to(point.n, 0.001));
    }
    let givens = |pi: usize| {
        let Shape::Free(transition, _, share) = polygon.pis[pi].shape else {
            return Givens::default();
        };
        let (bend, bend_criteria) = (polygon.bend(pi), polygon.criteria.bend_criteria);
        let radius = round_down(bend.radius, 0.001).max(bend_criteria.radius);
        let length = round_to(bend.transition_lengths()[0], 0.001);
        match share {
            _ if share > WHOLE - 1e-3 => {
                Givens::automatic(transition).pinning(Quantity::Radius, radius)
            }
            _ if bend_criteria.k == 0.0 && (share < 0.2 && length < 20.0 || length < 0.01) => {
                Givens::automatic(Transition::None).pinning(Quantity::Radius, radius)
            }
            _ => Givens::automatic(transition)
                .pinning(Quantity::Radius, radius)
                .pinning(Quantity::TransitionLength, length),
        }
    };
    polygon
        .pis
        .iter()
        .enumerate()
        .map(|(index, pi)| Pi::with_givens(pi.point, givens(index)))
        .collect()
}
