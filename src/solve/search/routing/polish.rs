//! The last metres of a route, on true cross-sections.

use rayon::prelude::*;

use super::anneal::BEND_CHARGE;
use super::brief::Brief;
use super::course::{Node, bend, turn};
use super::estimate::Estimator;
use crate::geometry::bend::Quantity;
use crate::geometry::curve::Pose;
use crate::solve::design::Layout;
use crate::solve::review::check;
use crate::solve::search::appraisal::faults_in;
use crate::solve::search::polygon::SearchCriteria;

/// How far a point moves and how long a strip is, in the spacing of the estimate's samples. Small
/// savings are lost in the error of long strips.
const ROUNDS: [(f64, f64); 5] = [(0.6, 0.7), (0.3, 0.7), (0.15, 0.7), (0.07, 0.3), (0.03, 0.3)];
const MOST_PASSES: usize = 4;
/// Each trial measures the whole canal, so a course with more points gets fewer passes.
const MOST_VISITS: usize = 200;

/// It never takes a move that fails more checks than `faults`.
pub(super) fn polished(
    brief: &Brief<'_>,
    estimator: &Estimator<'_>,
    nodes: Vec<Node>,
    faults: usize,
    goes_on: &dyn Fn() -> bool,
) -> Vec<Node> {
    let (project, spacing) = (estimator.country.project, estimator.country.spacing());
    let measured = |nodes: Vec<Node>, strip: f64| {
        estimator
            .estimate(nodes.clone(), None, &mut estimator.country.ground.probe())
            .filter(|own| own.breach == 0.0)?;
        let layout = Layout::new(&brief.alignment_of(&nodes), project);
        let channel = layout.channel.as_ref()?;
        let strips = project.earthworks.strips(
            channel,
            &estimator.country.zones,
            (channel.axis.start(), channel.axis.end()),
            strip * spacing,
        )?;
        Some((
            project.earthworks.estimate(&strips, Vec::new())
                * (1.0 + BEND_CHARGE * nodes.len() as f64),
            nodes,
            layout,
        ))
    };
    let mut best = nodes;
    for (stride, strip) in ROUNDS {
        let trial = |nodes: Vec<Node>| measured(nodes, strip);
        let Some((mut least, ..)) = trial(best.clone()) else { break };
        for _ in 0..(MOST_VISITS / ROUNDS.len() / best.len()).clamp(1, MOST_PASSES) {
            let (before, mut index) = (least, 1);
            while index + 1 < best.len() && goes_on() {
                let mut trials: Vec<_> = moves(&best, index, stride * spacing, &brief.criteria)
                    .into_par_iter()
                    .filter_map(trial)
                    .collect();
                trials.retain(|own| own.0 < least * (1.0 - 1e-5));
                trials.sort_by(|a, b| a.0.total_cmp(&b.0));
                if let Some((cost, nodes, _)) =
                    trials.into_iter().find(|own| faults_in(&check(&own.2, project)) <= faults)
                {
                    (least, best) = (cost, nodes);
                }
                index += 1;
            }
            if least >= before {
                break;
            }
        }
    }
    best
}

/// A bend that changes its size also moves its point, so that its apex stays where it was.
fn moves(nodes: &[Node], index: usize, stride: f64, criteria: &SearchCriteria) -> Vec<Vec<Node>> {
    let (own, three) = (nodes[index], &nodes[index - 1..=index + 1]);
    let pose = Pose::new(own.point, three[0].point.to(own.point).heading() + turn(three) / 2.0);
    let apex = |node: Node| {
        bend(&[three[0], node, three[2]], criteria)
            .map_or(0.0, |bend| bend.value(Quantity::External))
    };
    let reshaped =
        |node: Node| node.moved_to(pose.beside(turn(three).signum() * (apex(node) - apex(own))));
    let to_a_side = |sign: f64| {
        [
            own.moved_to(pose.beside(sign * stride)),
            own.moved_to(pose.ahead(2.0 * sign * stride).point),
            reshaped(Node {
                size: (own.size * (1.0 + sign * (0.01 * stride).clamp(0.015, 0.2))).max(1.0),
                ..own
            }),
        ]
    };
    // Longer transitions cut the corner further, so the same course has another radius.
    let sizes = [1.0, (own.size / 1.08).max(1.0), own.size * 1.08];
    let other_shapes = sizes.map(|size| reshaped(Node { is_gentle: !own.is_gentle, size, ..own }));
    let moved = [-1.0, 1.0]
        .into_iter()
        .flat_map(to_a_side)
        .chain(other_shapes)
        .chain([reshaped(Node { size: 1.0, ..own })])
        .filter(|&other| other != own)
        .map(|other| vec![other]);
    let removed = (!own.is_fixed).then(Vec::new);
    moved
        .chain(removed)
        .map(|middle| [&nodes[..index], &middle, &nodes[index + 1..]].concat())
        .collect()
}
