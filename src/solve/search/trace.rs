//! An ordinary alignment that follows a mapped or surveyed line as closely as the rules allow.

use super::comply::comply;
use super::line::{length, sampled};
use super::polygon::{Polygon, SearchCriteria, Shape, WHOLE};
use super::structure::Structure;
use crate::base::files::FileError;
use crate::base::message::JobFault;
use crate::base::units::{round_down, round_to, round_up};
use crate::canal::channel::Criteria;
use crate::geometry::bend::{Givens, Quantity, Transition};
use crate::geometry::curve::Point;
use crate::project::{Alignment, Pi, Project};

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
    let setting = Project {
        rules: Some(criteria.rules.clone()),
        section: criteria.section,
        conditions: criteria.conditions,
        ..Project::of(Vec::new())
    };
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
    // Rounding may still have undone a bend, so the result is checked as it will be saved.
    let rounded = Project { alignments: vec![Alignment::new(name, nodes(polygon))], ..setting };
    Ok(comply(&rounded, 0)?.alignment)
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
        // Half a millimetre of transition is 10 m² of s·R at a radius of 20 km.
        let shortest = round_up(bend_criteria.k / radius, 0.001);
        let length = round_to(bend.transition_lengths()[0], 0.001).max(shortest);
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::polygon::TrialPi;
    use super::*;
    use crate::geometry::bend::Bend;
    use crate::geometry::curve::Vector;
    use crate::solve::review::Solved;
    use crate::testing::*;

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn a_slight_bend_at_the_least_k_passes_after_it_is_saved(radius in 2e4..2e5_f64, tangent in 1000.0..4000.0_f64) {
            let mut project = under("ringvaart", Project::of(Vec::new()));
            let deflection = 2.0 * (tangent / radius).atan();
            let givens = pinned(&[(Quantity::Radius, radius), (Quantity::K, 100_000.5)]);
            let bend = Bend::fit(deflection, &givens).unwrap();
            let share = WHOLE * bend.alphas()[0] / Transition::Cubic.max_alpha(deflection / 2.0);
            let corner = Point::new(5000.0, 0.0);
            let shape = Shape::Free(Transition::Cubic, bend.tangents()[0], share);
            let pis = vec![
                TrialPi::end(Point::default(), 0.0),
                TrialPi { point: corner, shape, is_locked: false, is_resting: false },
                TrialPi::end(corner + Vector::towards(deflection) * 5000.0, 0.0),
            ];
            let polygon = Polygon { pis, criteria: SearchCriteria::new(project.criteria(), MARGIN) };
            project.alignments.push(Alignment::new("Axis", nodes(polygon)));
            let saved = Solved::new(project).settled().to_json();
            prop_assert_eq!(failures(&Project::from_json(&saved).unwrap()), []);
        }
    }
}
