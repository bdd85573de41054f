//! Improving a polygon step by step. Each step is the quadratic programme of its goal and its
//! constraints as they look from where it stands, damped until it brings a gain.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, NonnegativeConeT};

use super::polygon::{Demand, PER_PI, Polygon, Shape, WHOLE};
use crate::base::files::progress;
use crate::geometry::curve::Vector;

/// A PI that moves less in a step, in metres, has come to rest.
const AT_REST: f64 = 0.01;

/// How a figure changes with each variable; a variable may stand twice.
pub(super) type Row = Vec<(usize, f64)>;

/// The cost near a polygon.
pub(super) struct Model {
    /// Entries of the upper triangle, which add up where they repeat.
    pub(super) curvature: Vec<(usize, usize, f64)>,
    pub(super) slope: Vec<f64>,
    /// Figures of the goal's own that must not be negative.
    pub(super) constraints: Vec<(f64, Row)>,
}

pub(super) trait Goal {
    /// What each metre costs by which a constraint is missed.
    const PENALTY: f64;
    /// To what share of the cost a step is worked out.
    const PRECISION: f64;
    /// A step that gains less than this share of the cost is the last.
    fn least_gain(&self) -> f64 {
        Self::PRECISION
    }

    /// With the penalty for the goal's own constraints.
    fn cost(&self, polygon: &Polygon) -> f64;
    fn model(&self, polygon: &mut Polygon) -> Model;
}

/// Nothing but the rules, so that steps are as short as meets them.
pub(super) struct Mend;

impl Goal for Mend {
    const PENALTY: f64 = 1e4;
    const PRECISION: f64 = 1e-4;

    fn cost(&self, _: &Polygon) -> f64 {
        0.0
    }

    fn model(&self, polygon: &mut Polygon) -> Model {
        let count = PER_PI * polygon.pis.len();
        Model {
            curvature: (0..count).map(|at| (at, at, 1.0)).collect(),
            slope: vec![0.0; count],
            constraints: Vec::new(),
        }
    }
}

pub(super) fn merit<G: Goal>(polygon: &Polygon, goal: &G) -> f64 {
    goal.cost(polygon) + G::PENALTY * polygon.shortfalls().iter().sum::<f64>()
}

/// Never makes it worse. After each step, `is_enough` may end it early.
pub(super) fn improve<G: Goal>(
    polygon: &mut Polygon,
    goal: &G,
    steps: usize,
    mut is_enough: impl FnMut(&Polygon) -> bool,
) {
    let (mut damping, mut best) = (1e-3, merit(polygon, goal));
    for _ in 0..steps {
        let mut model = goal.model(polygon);
        model.constraints.extend(rules(polygon));
        let (before, least_gain) = (best, goal.least_gain() * best + 1e-9);
        for _ in 0..7 {
            let (changes, promised) = step::<G>(polygon, &model, |_| damping);
            if promised <= least_gain {
                break;
            }
            let trial = stepped(polygon, &changes);
            let own = merit(&trial, goal);

            if own < best {
                damping =
                    (damping * if best - own > 0.4 * promised { 0.15 } else { 2.0 }).max(1e-7);
                (*polygon, best) = (trial, own);
                break;
            }
            damping *= 12.0;
        }
        if before - best <= 0.2 * least_gain || is_enough(polygon) {
            return;
        }
    }
}

/// Comes near the best polygon in few steps, by taking each step whether it gains or not. Every PI
/// has its own damping, which grows where it swings to and fro, so that one hard place does not
/// slow down the rest. A PI that has come to rest is left out.
pub(super) fn approach<G: Goal>(polygon: &mut Polygon, goal: &G, steps: usize) {
    let count = polygon.pis.len();
    let (mut trial, mut best) = (polygon.clone(), merit(polygon, goal));
    let (mut dampings, mut last) = (vec![0.05; count], vec![Vector::default(); count]);
    let mut is_moving = vec![true; count];
    for _ in 0..steps {
        if progress::is_cancelled() {
            return;
        }
        let mut part = trial.clone();
        let shortfalls = trial.shortfalls();
        for (index, pi) in part.pis.iter_mut().enumerate() {
            let near = index.saturating_sub(3)..(index + 3).min(count - 1);
            pi.is_resting |=
                !near.into_iter().any(|other| is_moving[other] || shortfalls[other] > 1e-4);
        }
        if part.pis.iter().all(|pi| pi.is_resting) {
            return;
        }
        let mut model = goal.model(&mut part);
        model.constraints.extend(rules(&mut part));
        let next = stepped(&trial, &step::<G>(&part, &model, |pi| dampings[pi]).0);
        for (index, (old, new)) in trial.pis.iter().zip(&next.pis).enumerate() {
            let moved = old.point.to(new.point);
            let swings =
                moved.dot(last[index]) < 0.0 && moved.length() > 0.3 * last[index].length();
            dampings[index] =
                if swings { 4.0 * dampings[index] + 0.5 } else { 0.85 * dampings[index] };
            (last[index], is_moving[index]) = (moved, moved.length() > AT_REST);
        }
        trial = next;
        let own = merit(&trial, goal);
        if own < best {
            (*polygon, best) = (trial.clone(), own);
        }
    }
}

fn stepped(polygon: &Polygon, changes: &Row) -> Polygon {
    let mut trial = polygon.clone();
    for &(index, change) in changes.iter().filter(|(_, change)| change.is_finite()) {
        if let Some(value) = trial.pis[index / PER_PI].variable(index % PER_PI) {
            *value += change;
        }
    }
    trial.repair();
    trial
}

/// The radius and k of each bend, and the room on each leg.
fn rules(polygon: &mut Polygon) -> Vec<(f64, Row)> {
    let count = polygon.pis.len();
    let demands: Vec<Demand> = (0..count).map(|pi| polygon.demand(pi)).collect();
    // How each figure of a demand changes.
    let mut tangents: Vec<[Row; 2]> = vec![Default::default(); count];
    let mut spares = tangents.clone();
    for pi in polygon.inner() {
        polygon.vary(pi, |nudged, variable| {
            let (own, base) = (nudged.demand(pi), demands[pi]);
            let rate = |own: f64, base: f64| (variable, (own - base) / Polygon::NUDGE);
            for which in [0, 1] {
                tangents[pi][which].push(rate(own.tangents[which], base.tangents[which]));
                spares[pi][which].push(rate(own.spare[which], base.spare[which]));
            }
        });
    }
    let mut constraints = Vec::new();
    for leg in 0..count - 1 {
        let direction = polygon.leg(leg) * polygon.leg(leg).length().max(1e-9).recip();
        let ends =
            [(leg, -1.0), (leg + 1, 1.0)].into_iter().filter(|&(pi, _)| !polygon.pis[pi].is_locked);
        let length = ends.flat_map(|(pi, sign)| {
            [(PER_PI * pi, sign * direction.e), (PER_PI * pi + 1, sign * direction.n)]
        });
        let taken = tangents[leg][1]
            .iter()
            .chain(&tangents[leg + 1][0])
            .map(|&(variable, rate)| (variable, -rate));
        constraints.push((
            polygon.spare_on(leg, [demands[leg].tangents[1], demands[leg + 1].tangents[0]]),
            length.chain(taken).collect(),
        ));
        constraints.extend(demands[leg].spare.into_iter().zip(std::mem::take(&mut spares[leg])));
    }
    constraints
        .retain(|(value, row)| value.is_finite() && row.iter().all(|(_, rate)| rate.is_finite()));
    constraints
}

/// The change of each variable, and the gain that it promises, with a damping for each PI. A constraint that is missed already gets a slack at a price, so
/// there always is a solution.
fn step<G: Goal>(polygon: &Polygon, model: &Model, damping: impl Fn(usize) -> f64) -> (Row, f64) {
    // Only what can change gets a column.
    let mut columns = vec![None; model.slope.len()];
    let mut variables = Vec::new();
    for (index, mut pi) in polygon.pis.iter().copied().enumerate() {
        for which in (0..PER_PI).filter(|&which| pi.variable(which).is_some()) {
            columns[PER_PI * index + which] = Some(variables.len());
            variables.push(PER_PI * index + which);
        }
    }
    // Clarabel panics on a programme with no variable.
    if variables.is_empty() {
        return (Row::new(), 0.0);
    }
    let mut costs: Vec<f64> = variables.iter().map(|&variable| model.slope[variable]).collect();
    let (mut entries, mut limits, mut missed) = (Vec::new(), Vec::new(), 0.0);
    let mut at_least = |value: f64, row: &mut dyn Iterator<Item = (usize, f64)>| {
        entries.extend(row.map(|(column, rate)| (limits.len(), column, -rate)));
        limits.push(value);
    };
    for (value, row) in &model.constraints {
        let mut row =
            row.iter().filter_map(|&(variable, rate)| Some((columns[variable]?, rate))).peekable();
        if row.peek().is_none() {
            continue;
        }
        missed += (-value).max(0.0);
        let slack = (*value < 1e-6).then_some((costs.len(), 1.0));
        at_least(*value, &mut row.chain(slack));
        if slack.is_some() {
            at_least(0.0, &mut slack.into_iter());
            costs.push(G::PENALTY);
        }
    }
    for (index, pi) in polygon.pis.iter().enumerate() {
        if let Shape::Free(_, tangent, share) = pi.shape {
            let first = PER_PI * index;
            for (value, variable, rate) in [
                (0.8 * tangent, first + 2, 1.0),
                (0.9 * share, first + 3, 1.0),
                (WHOLE - share, first + 3, -1.0),
            ] {
                if let Some(column) = columns[variable] {
                    at_least(value, &mut [(column, rate)].into_iter());
                }
            }
        }
    }
    let matrix = |rows: usize, entries: Vec<(usize, usize, f64)>| {
        let (at, values): ((Vec<usize>, Vec<usize>), Vec<f64>) =
            entries.into_iter().map(|(row, column, value)| ((row, column), value)).unzip();
        CscMatrix::new_from_triplets(rows, costs.len(), at.0, at.1, values)
    };
    let own =
        model.curvature.iter().filter_map(|&(a, b, value)| Some((columns[a]?, columns[b]?, value)));
    let curvature = own
        .chain(
            variables
                .iter()
                .enumerate()
                .map(|(column, &variable)| (column, column, damping(variable / PER_PI))),
        )
        .collect();
    let settings = DefaultSettings {
        verbose: false,
        max_iter: 50,
        tol_gap_rel: G::PRECISION / 2.0,
        tol_gap_abs: G::PRECISION,
        tol_feas: G::PRECISION / 1000.0,
        iterative_refinement_enable: false,
        ..DefaultSettings::default()
    };
    let cones = [NonnegativeConeT(limits.len())];
    // Whatever it comes up with is only taken if it proves better.
    DefaultSolver::new(
        &matrix(costs.len(), curvature),
        &costs,
        &matrix(limits.len(), entries),
        &limits,
        &cones,
        settings,
    )
    .map_or((Vec::new(), 0.0), |mut solver| {
        solver.solve();
        (
            variables.into_iter().zip(solver.solution.x.iter().copied()).collect(),
            G::PENALTY * missed - solver.solution.obj_val,
        )
    })
}
