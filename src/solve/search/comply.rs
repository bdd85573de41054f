//! Moving an alignment's points as little as makes it comply.

use super::hazards::HEEDED;
use super::least_move::{Moved, moved};
use crate::base::files::{FileError, progress};
use crate::base::message::JobFault;
use crate::base::units::{counted, length_text};
use crate::geometry::bend::{Givens, Transition};
use crate::geometry::curve::Pose;
use crate::project::{Alignment, Change, Edit, Project};
use crate::solve::design::{Layout, Leg};
use crate::solve::review::{Finding, Rule, check, cure_nearby, flattened};

/// In hand on each constraint, in metres, for rounding the points to the millimetre: round by round.
const MARGINS: [f64; 4] = [0.004, 0.04, 0.1, 0.1];

/// After the first round, only so many points to each side of a failure move.
const REVISITED: usize = 8;

/// Moving the points for one flatter bend may block the sight in another, so this is done again.
const SIGHT_ROUNDS: usize = 3;

/// On a longer alignment, givens that break the rules are let go rather than cured.
const MOST_CURED: usize = 100;

pub(crate) struct Complied {
    pub(crate) alignment: Alignment,
    /// The indexes of the points that move, with how far.
    pub(crate) moves: Vec<(usize, f64)>,
    /// The indexes of the points whose givens change.
    pub(crate) reshaped: Vec<usize>,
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
                "It moves {}, by at most {}.",
                counted(self.moves.len(), "point"),
                length_text(most, 3)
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

/// An alignment with the checks on its geometry that it fails.
#[derive(Clone)]
struct Attempt {
    alignment: Alignment,
    layout: Layout,
    failures: Vec<Finding>,
}

impl Attempt {
    fn new(project: &Project, alignment: Alignment) -> Self {
        let layout = Layout::new(&alignment, project);
        let mut failures = check(&layout, project);
        failures.retain(|finding| finding.failed() && finding.rule.is_geometric());
        Self { alignment, layout, failures }
    }

    /// The index of the leg that a failure lies on, or that leads to its bend.
    fn leg_of(&self, finding: &Finding) -> usize {
        self.layout.axis().map_or(0, |axis| axis.bends_in((finding.station, finding.station)).start)
    }

    /// The index of a point near each failure.
    fn failing_points(&self) -> Vec<usize> {
        self.failures
            .iter()
            .map(|each| self.layout.legs.get(self.leg_of(each)).map_or(0, |leg| leg.ends[1]))
            .collect()
    }

    /// An automatic bend may not come to the size at which the search cleared an obstacle. Pinning
    /// that size is the last resort.
    fn with_sizes(self, project: &Project, mut sizes: Vec<(usize, Givens)>) -> Self {
        let failing = self.failing_points();
        sizes.retain(|(point, _)| failing.iter().any(|other| other.abs_diff(*point) <= 1));
        let pinned =
            self.alignment.changed(Change::Givens(sizes)).map(|pinned| Self::new(project, pinned));
        pinned.filter(|pinned| pinned.failures.len() < self.failures.len()).unwrap_or(self)
    }

    /// One that still fails must not break the axis, or throw a point further than its legs are long.
    fn is_worth_showing(&self, original: &Self) -> bool {
        let is_broken = |own: &Self| own.failures.iter().any(Finding::is_break);
        let is_modest = |leg: &Leg| {
            leg.ends.iter().all(|&end| {
                self.alignment.points[end].point().distance(original.alignment.points[end].point())
                    <= leg.length()
            })
        };
        self.failures.is_empty()
            || (is_broken(original) || !is_broken(self))
                && original.layout.legs.iter().all(is_modest)
    }
}

/// A point in line with its neighbours has no bend to search from. Where an obstacle is in the way
/// of its leg, it is stepped aside.
fn with_detours(project: &Project, start: Alignment) -> Alignment {
    let attempt = Attempt::new(project, start.clone());
    let mut moves = Vec::new();
    for finding in attempt.failures.iter().filter(|each| each.rule == Rule::Clearance) {
        let (Some(leg), Some(obstacle)) =
            (attempt.layout.legs.get(attempt.leg_of(finding)), finding.subject)
        else {
            continue;
        };
        let (centre, along) = (
            project.obstacles.outlines()[obstacle].bounds.centre(),
            Pose::new(leg.from, leg.heading()),
        );
        let apart = |index: &usize| start.points[*index].point().distance(centre);
        let in_line = (leg.ends[0] + 1..leg.ends[1]).filter(|&index| !start.points[index].locked);
        if let Some(index) = in_line.min_by(|a, b| apart(a).total_cmp(&apart(b))) {
            // Not so far that the search no longer heeds the obstacle, and straightens the leg again.
            let away = (0.02 * leg.length()).min(0.8 * HEEDED).copysign(along.local(centre).n);
            moves.push((index, Pose::new(start.points[index].point(), along.heading).beside(away)));
        }
    }
    start.changed(Change::Move(moves)).unwrap_or(start)
}

/// The ends and the locked points stay. Givens are kept where they comply by themselves, unless
/// only letting them go succeeds.
pub(crate) fn comply(project: &Project, index: usize) -> Result<Complied, FileError> {
    let old = &project.alignments[index];
    if old.is_fixed() {
        return Err(FileError::new(JobFault::FixedChain { alignment: old.name.to_string() }));
    }
    let mut best = best_attempt(project, index)?;
    // The search for moves knows nothing of the ground, so a bend that cannot be seen round is made
    // flat enough first. The points then move to give it room.
    let mut flatter = project.clone();
    let mut latest = best.clone();
    for _ in 0..SIGHT_ROUNDS {
        let blocked = latest.failures.iter().filter(|finding| finding.is_sight_over_ground());
        let changes: Vec<(usize, Givens)> = blocked
            .flat_map(Finding::all_bends)
            .filter_map(|bend| {
                Some((latest.layout.pis.get(bend)?.index, flattened(&latest.layout, bend, 1.0)?))
            })
            .collect();
        if changes.is_empty() {
            break;
        }
        flatter = flatter.edited(Edit::Alignment(index, Change::Givens(changes)));
        latest = best_attempt(&flatter, index)?;
        if latest.failures.len() < best.failures.len()
            && !latest.failures.iter().any(Finding::is_break)
        {
            best = latest.clone();
        }
    }
    let alignment = best.alignment;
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

fn best_attempt(project: &Project, index: usize) -> Result<Attempt, FileError> {
    let old = &project.alignments[index];
    let original = Attempt::new(project, old.clone());
    let mut best = original.clone();
    let mut starts: Vec<Alignment> = Vec::new();
    for (tried, (frees_all, bends_straights)) in
        [(false, false), (false, true), (true, false), (true, true)].into_iter().enumerate()
    {
        if best.failures.is_empty() {
            break;
        }
        let mut start = with_sound_givens(project, index, &original.failures, frees_all);
        if bends_straights {
            start = with_detours(project, start);
        }
        if starts.contains(&start) {
            continue;
        }
        starts.push(start.clone());
        let mut attempt = Attempt::new(project, start);
        // The axis may come near to obstacles that it was far from, and rounding may undo a bend
        // that turns very little. So later rounds go over what still fails, with more in hand.
        for (round, margin) in MARGINS.into_iter().enumerate() {
            progress::report(round + MARGINS.len() * tried, 4 * MARGINS.len())?;
            let left = attempt.failing_points();
            // A detour that complies at once is still longer than it need be.
            if !left.is_empty() || round == 0 && bends_straights {
                let is_free = |point: usize| {
                    round == 0 || left.iter().any(|other| other.abs_diff(point) <= REVISITED)
                };
                let Moved { alignment, sizes } =
                    moved(project, old, &attempt.alignment, margin, is_free);
                attempt = Attempt::new(project, alignment);
                if round + 1 == MARGINS.len() {
                    attempt = attempt.with_sizes(project, sizes);
                }
            }
            if attempt.failures.len() < best.failures.len() && attempt.is_worth_showing(&original) {
                best = attempt.clone();
            }
            if attempt.failures.is_empty()
                || round > 0 && attempt.failures.len() >= left.len() && old.points.len() > REVISITED
            {
                break;
            }
        }
    }
    Ok(best)
}

/// No move of a point mends a radius or a transition that is pinned too small.
fn with_sound_givens(
    project: &Project,
    index: usize,
    failures: &[Finding],
    frees_all: bool,
) -> Alignment {
    let (old, bend_criteria) = (&project.alignments[index], project.criteria().bend_criteria());
    let (layout, mut new) = (Layout::new(old, project), old.clone());
    for (bend, fitted_pi) in layout.pis.iter().enumerate() {
        let is_sound = fitted_pi.givens.is_automatic()
            && (fitted_pi.givens.transition != Transition::None || bend_criteria.k == 0.0)
            || fitted_pi.fit.as_ref().is_ok_and(|fit| bend_criteria.are_met_by(fit));
        let lacks_sight =
            failures.iter().any(|finding| finding.concerns(bend) && finding.is_sight_over_ground());
        if is_sound && !lacks_sight && !frees_all {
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
            cure_nearby(project, old, &layout, bend).map(|cure| cure.change(&layout))
        };
        // A bend that lacks only sight is no better for losing its size.
        if is_sound && !frees_all && cured.is_none() {
            continue;
        }
        let change =
            cured.unwrap_or(Change::Givens(vec![(fitted_pi.index, Givens::automatic(transition))]));
        new = new.changed(change).unwrap_or(new);
    }
    new.points.iter_mut().for_each(|pi| pi.bend.settled = None);
    new
}
