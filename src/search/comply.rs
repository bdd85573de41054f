//! Moving an alignment's points as little as makes it comply.

use super::hazards::{Beside, HEEDED};
use super::polygon::{PER_PI, Polygon, SearchCriteria, Shape, TrialPi, WHOLE};
use super::solver::{Goal, Model, approach, improve};
use crate::bend::{Givens, Transition};
use crate::curve::{Bounds, Point};
use crate::design::Layout;
use crate::files::{FileError, progress};
use crate::message::JobFault;
use crate::project::{Alignment, Change, Obstacle, Project};
use crate::review::{Finding, check, cure};
use crate::units::{Limits, counted, fixed, round_to};

/// In hand on each constraint, in metres, for rounding the points to the millimetre: round by round.
const MARGINS: [f64; 4] = [0.004, 0.04, 0.1, 0.1];

/// After the first round, only so many points to each side of a failure move.
const REVISITED: usize = 8;

/// On a longer alignment, givens that break the rules are let go rather than cured.
const MOST_CURED: usize = 100;

pub(crate) struct Complied {
    pub(crate) alignment: Alignment,
    /// The indexes of the points that move, with how far.
    pub(crate) moves: Vec<(usize, f64)>,
    /// The indexes of the points whose givens change.
    pub(crate) reshaped: Vec<usize>,
}

struct LeastMove<'a> {
    origins: Vec<Point>,
    hazards: Vec<Beside<'a>>,
}

impl Complied {
    pub(crate) fn summary(&self) -> String {
        let numbers = |indexes: &[usize]| {
            indexes
                .iter()
                .take(12)
                .map(|index| (index + 1).to_string())
                .collect::<Vec<_>>()
                .join(", ")
                + if indexes.len() > 12 { " and more" } else { "" }
        };
        let moved = match self.moves.iter().map(|own| own.1).reduce(f64::max) {
            Some(most) => format!(
                "It moves {}, by at most {} m.",
                counted(self.moves.len(), "point"),
                fixed(most, 3)
            ),
            None => "No point moves.".to_owned(),
        };
        match self.reshaped.len() {
            0 => moved,
            count => format!(
                "{moved} The givens change at point{} {}.",
                if count == 1 { "" } else { "s" },
                numbers(&self.reshaped)
            ),
        }
    }
}

fn failures(layout: &Layout, project: &Project) -> Vec<Finding> {
    check(layout, project)
        .into_iter()
        .filter(|finding| finding.failed() && finding.rule.is_geometric())
        .collect()
}

/// The ends and the locked points stay. Givens are kept where they comply by themselves, unless
/// only letting them go succeeds.
pub(crate) fn comply(project: &Project, index: usize) -> Result<Complied, FileError> {
    let old = &project.alignments[index];
    if old.is_fixed() {
        return Err(FileError::new(JobFault::FixedChain { alignment: old.name.to_string() }));
    }
    // The indexes of the points at which a check fails, one for each failure.
    let unmet = |alignment: &Alignment| -> Vec<usize> {
        let layout = Layout::new(alignment, project);
        let place = |finding: Finding| {
            let next = layout
                .axis()
                .map_or(0, |axis| axis.bends_in((finding.station, finding.station)).start);
            layout.legs.get(next).map_or(0, |leg| leg.ends[1])
        };
        failures(&layout, project).into_iter().map(place).collect()
    };
    let (mut fewest, mut alignment) = (unmet(old).len(), old.clone());
    let mut starts: Vec<Alignment> = Vec::new();
    for frees_all in [false, true] {
        if fewest == 0 {
            break;
        }
        let mut tried = with_sound_givens(project, index, frees_all);
        if starts.contains(&tried) {
            break;
        }
        starts.push(tried.clone());
        let mut left = unmet(&tried);
        // The axis may come near to obstacles that it was far from, and rounding may undo a bend
        // that turns very little. So later rounds go over what still fails, with more in hand.
        for (round, margin) in MARGINS.into_iter().enumerate() {
            progress::report(round + MARGINS.len() * usize::from(frees_all), 2 * MARGINS.len())?;
            let before = left.len();
            if before > 0 {
                let is_free = |point: usize| {
                    round == 0 || left.iter().any(|other| other.abs_diff(point) <= REVISITED)
                };
                tried = moved(project, old, &tried, margin, is_free);
                left = unmet(&tried);
            }
            if left.len() < fewest {
                (fewest, alignment) = (left.len(), tried.clone());
            }
            if left.is_empty() || round > 0 && left.len() >= before {
                break;
            }
        }
    }
    let pairs = || old.points.iter().zip(&alignment.points).enumerate();
    let moves = pairs()
        .map(|(index, (old, new))| (index, old.point().distance(new.point())))
        .filter(|own| own.1 > 0.0)
        .collect();
    let reshaped = pairs()
        .filter(|(_, (old, new))| old.bend.givens != new.bend.givens)
        .map(|(index, _)| index)
        .collect();
    Ok(Complied { alignment, moves, reshaped })
}

/// No move of a point mends a radius or a transition that is pinned too small.
fn with_sound_givens(project: &Project, index: usize, frees_all: bool) -> Alignment {
    let (old, bend_criteria) = (&project.alignments[index], project.criteria().bend_criteria());
    let (layout, mut new) = (Layout::new(old, project), old.clone());
    for (bend, fitted_pi) in layout.pis.iter().enumerate() {
        let is_sound = fitted_pi.givens.is_automatic()
            && (fitted_pi.givens.transition != Transition::None || bend_criteria.k == 0.0)
            || fitted_pi.fit.as_ref().is_ok_and(|fit| bend_criteria.are_met_by(fit));
        if is_sound && !frees_all {
            continue;
        }
        let transition = if fitted_pi.givens.transition == Transition::None && bend_criteria.k > 0.0
        {
            Transition::Cubic
        } else {
            fitted_pi.givens.transition
        };
        let cured = if frees_all || layout.pis.len() > MOST_CURED {
            None
        } else {
            cure_nearby(project, old, &layout, bend)
        };
        let change =
            cured.unwrap_or(Change::Givens(vec![(fitted_pi.index, Givens::automatic(transition))]));
        new = new.changed(change).unwrap_or(new);
    }
    new.points.iter_mut().for_each(|pi| pi.bend.settled = None);
    new
}

/// A bend's cure, proved on a piece of the alignment that holds all that it can change.
fn cure_nearby(
    project: &Project,
    alignment: &Alignment,
    layout: &Layout,
    bend: usize,
) -> Option<Change> {
    let legs = &layout.legs[bend.saturating_sub(2)..layout.legs.len().min(bend + 4)];
    let (first, last) = (legs[0].ends[0], legs[legs.len() - 1].ends[1]);
    let reach =
        layout.channel.as_ref()?.widest + HEEDED + project.criteria().rules.sight.unwrap_or(0.0);
    let mut near: Vec<usize> = legs
        .iter()
        .flat_map(|leg| project.obstacles.near(Bounds::between(leg.from, leg.to).grown(reach)))
        .collect();
    near.sort_unstable();
    near.dedup();
    let obstacles: Vec<Obstacle> =
        near.into_iter().map(|index| project.obstacles[index].clone()).collect();
    let piece = Project {
        alignments: vec![Alignment::new("", alignment.points[first..=last].to_vec())],
        obstacles: obstacles.into(),
        ..project.clone()
    };
    let own = Layout::new(&piece.alignments[0], &piece);
    let cure = cure(&piece, 0, &own, own.bend_at(layout.pis[bend].index - first)?)?;
    Some(Change::Givens(cure.givens(&own).map(|(index, givens)| (first + index, givens)).collect()))
}

/// One search, from `start`, for the polygon nearest to that of `old`.
fn moved(
    project: &Project,
    old: &Alignment,
    start: &Alignment,
    margin: f64,
    is_free: impl Fn(usize) -> bool,
) -> Alignment {
    let (layout, criteria, last) =
        (Layout::new(start, project), project.criteria(), start.points.len() - 1);
    let Some(channel) = &layout.channel else { return start.clone() };
    let pis: Vec<usize> = (0..=last)
        .filter(|&pi| {
            pi == 0 || pi == last || start.points[pi].locked || layout.bend_at(pi).is_some()
        })
        .collect();
    let pi = |&pi: &usize| {
        let (own, givens) = (start.points[pi], start.points[pi].bend.givens);
        let shape = if givens.is_automatic() {
            Shape::Shortest(givens.transition)
        } else {
            Shape::Pinned(givens)
        };
        if pi == 0 || pi == last {
            TrialPi::end(own.point(), 0.0)
        } else {
            TrialPi { point: own.point(), shape, is_locked: own.locked, is_resting: !is_free(pi) }
        }
    };
    let mut polygon = Polygon {
        pis: pis.iter().map(pi).collect(),
        criteria: SearchCriteria::new(criteria, margin),
    };
    let hazards = Beside::each_leg(&polygon, channel, &project.obstacles, criteria);
    // Beside an obstacle, the size of an automatic bend matters too.
    for index in hazards.iter().flat_map(|hazard| [hazard.leg, hazard.leg + 1]) {
        let fitted = layout.bend_at(pis[index]).and_then(|bend| layout.pis[bend].fit.as_ref().ok());
        if let (Shape::Shortest(transition), Some(bend)) = (polygon.pis[index].shape, fitted) {
            let share =
                WHOLE * bend.alphas()[0] / transition.max_alpha(bend.deflection / 2.0).max(1e-12);
            polygon.pis[index].shape = Shape::Free(transition, bend.tangents()[0], share);
        }
    }
    polygon.repair();
    let goal =
        LeastMove { origins: pis.iter().map(|&pi| old.points[pi].point()).collect(), hazards };
    approach(&mut polygon, &goal, 40);
    improve(&mut polygon, &goal, 150, |_| progress::is_cancelled());

    let mut new = start.clone();
    let placed = |index: usize| {
        let (point, origin) = (polygon.pis[index].point, old.points[pis[index]].point());
        let is_sound = point.distance(origin) > 0.0007
            && Limits::POSITION.check(point.e.abs().max(point.n.abs())).is_ok();
        if is_sound {
            Point::new(round_to(point.e, 0.001), round_to(point.n, 0.001))
        } else {
            origin
        }
    };
    for (leg, pair) in pis.windows(2).enumerate() {
        // Points in line keep their share of the leg, and so stay in line.
        let (before, after) =
            ([pair[0], pair[1]].map(|pi| start.points[pi].point()), [placed(leg), placed(leg + 1)]);
        for pi in (pair[0]..pair[1]).filter(|_| before != after) {
            let share = start.points[pi].point().distance(before[0])
                / before[0].distance(before[1]).max(1e-9);
            new.points[pi] = start.points[pi].moved_to(after[0].lerp(after[1], share));
        }
    }
    new
}

impl Goal for LeastMove<'_> {
    const PENALTY: f64 = 2e4;
    const PRECISION: f64 = 1e-7;
    const LEAST_GAIN: f64 = 1e-3;

    fn cost(&self, polygon: &Polygon) -> f64 {
        let moves = polygon
            .pis
            .iter()
            .zip(&self.origins)
            .map(|(pi, origin)| pi.point.distance(*origin).powi(2) / 2.0);
        let lacking = self
            .hazards
            .iter()
            .flat_map(|hazard| hazard.spares(polygon))
            .map(|spare| Self::PENALTY * (-spare).max(0.0));
        moves.chain(lacking).sum()
    }

    fn model(&self, polygon: &mut Polygon) -> Model {
        let moves = polygon.pis.iter().zip(&self.origins).map(|(pi, origin)| pi.point - *origin);
        let slope: Vec<f64> = moves.flat_map(|moved| [moved.e, moved.n, 0.0, 0.0]).collect();
        let curvature = (0..slope.len())
            .filter(|variable| variable % PER_PI < 2)
            .map(|variable| (variable, variable, 1.0))
            .collect();
        let constraints = self.hazards.iter().flat_map(|each| each.constraints(polygon)).collect();
        Model { curvature, slope, constraints }
    }
}
