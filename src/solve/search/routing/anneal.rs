//! Improving a course by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983). Points are
//! moved, added and taken out, so the number of bends is found too.

use std::f64::consts::TAU;

use super::country::apart;
use super::course::Node;
use super::estimate::{Estimate, Estimator};
use crate::geometry::curve::{Point, Pose};

/// The share of the cost that a bend must save.
pub(super) const BEND_CHARGE: f64 = 0.001;
/// A metre of breach costs so many metres of the canal, at the start and at the end.
const BREACH_CHARGES: [f64; 2] = [3.0, 300.0];
/// The heat that a course starts at, as a share of its cost.
pub(super) const HOT: f64 = 0.004;
pub(super) const COOL: f64 = 0.0007;
const LAST_HEAT: f64 = 1e-5;
const MOST_NODES: usize = 200;

/// SplitMix64 (Steele, Lea and Flood, 2014). Each course has its own, so threads change nothing.
struct Dice(u64);

impl Dice {
    /// From 0 up to 1.
    fn roll(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// To either side, and as likely in each decade under `most`.
    fn stride(&mut self, most: f64) -> f64 {
        (most * 0.003f64.powf(self.roll())).copysign(self.roll() - 0.5)
    }
}

pub(super) struct Annealing<'a> {
    pub(super) estimator: Estimator<'a>,
    /// The cheapest without a breach, or else the one with the least.
    pub(super) best: Estimate,
    current: Estimate,
    dice: Dice,
    /// The share of the cost by which a step may well go uphill at the start.
    heat: f64,
    trials: usize,
    /// The farthest that a point moves at once.
    longest_stride: f64,
}

impl Estimate {
    pub(super) fn charged(&self) -> f64 {
        self.cost * (1.0 + BEND_CHARGE * self.nodes.len() as f64)
    }

    /// `progress` goes from 0 to 1.
    pub(super) fn score(&self, progress: f64) -> f64 {
        let [first, last] = BREACH_CHARGES;
        // Unknown ground has no cost of its own, and a canal may be priced at nothing.
        self.charged()
            + (self.cost / self.length + 1.0) * self.breach * first * (last / first).powf(progress)
    }

    pub(super) fn rank(&self, other: &Self) -> std::cmp::Ordering {
        self.breach.total_cmp(&other.breach).then(self.charged().total_cmp(&other.charged()))
    }
}

impl<'a> Annealing<'a> {
    pub(super) fn new(
        estimator: Estimator<'a>,
        nodes: Vec<Node>,
        seed: usize,
        heat: f64,
        trials_per_node: usize,
    ) -> Option<Self> {
        let trials = trials_per_node * nodes.len().clamp(3, 40);
        let current = estimator.estimate(nodes, None, &mut estimator.country.ground.probe())?;
        Some(Self {
            estimator,
            best: current.clone(),
            current,
            dice: Dice(seed as u64),
            heat,
            trials,
            longest_stride: f64::INFINITY,
        })
    }

    /// From its best.
    pub(super) fn again(&self, heat: f64, trials_per_node: usize) -> Option<Self> {
        Self::new(self.estimator.clone(), self.best.nodes.clone(), 0, heat, trials_per_node)
    }

    /// It then keeps to its own valley, or its side of a village.
    pub(super) fn tethered(self) -> Self {
        Self { longest_stride: apart(self.estimator.country), ..self }
    }

    /// Does one of so many equal parts of the work.
    pub(super) fn advance(&mut self, part: usize, parts: usize) {
        let mut probe = self.estimator.country.ground.probe();
        for trial in part * self.trials / parts..(part + 1) * self.trials / parts {
            let progress = trial as f64 / self.trials as f64;
            let nodes = self.changed();
            let Some(next) =
                nodes.and_then(|own| self.estimator.estimate(own, Some(&self.current), &mut probe))
            else {
                continue;
            };
            if next.rank(&self.best).is_lt() {
                self.best = next.clone();
            }
            let heat = self.current.cost * self.heat * (LAST_HEAT / self.heat).powf(progress);
            if next.score(progress) < self.current.score(progress) - heat * self.dice.roll().ln() {
                self.current = next;
            }
        }
    }

    fn changed(&mut self) -> Option<Vec<Node>> {
        let (mut nodes, dice) = (self.current.nodes.clone(), &mut self.dice);
        let index = 1 + (dice.roll() * (nodes.len() - 1) as f64) as usize;
        let (before, own) = (nodes[index - 1], nodes[index]);
        let (leg, choice) = (before.point.to(own.point), dice.roll());
        let after = nodes.get(index + 1).copied();
        let room =
            leg.length().min(after.map_or(f64::INFINITY, |next| own.point.distance(next.point)));
        let (stride, heading) =
            (dice.stride(self.longest_stride.min(0.5 * room)), TAU * dice.roll());
        let shifted = |node: Node, heading: f64| {
            node.moved_to(Pose::new(node.point, heading).ahead(stride).point)
        };
        match (choice, after) {
            (..0.06, _) | (..0.3, None) => {
                let foot: Point = before.point.lerp(own.point, 0.15 + 0.7 * dice.roll());
                nodes.insert(index, Node::at(Pose::new(foot, leg.heading()).beside(stride)));
            }
            (_, None) => return None,
            (..0.09, Some(next)) if !own.is_fixed => {
                let share = 0.1 + 0.4 * dice.roll();
                nodes.splice(
                    index..=index,
                    [before, next].map(|other| Node::at(own.point.lerp(other.point, share))),
                );
            }
            (..0.13, _) if !own.is_fixed => drop(nodes.remove(index)),
            // Two points become one: between them, or where their outer legs meet.
            (..0.18, Some(next)) if !own.is_fixed && !next.is_fixed => {
                let beyond = nodes[index + 2].point;
                let meeting = Pose::new(before.point, leg.heading())
                    .meets(Pose::new(beyond, beyond.to(next.point).heading()));
                let is_near = |point: &Point| {
                    point.distance(own.point) < 2.0 * own.point.distance(next.point)
                };
                let point = meeting
                    .filter(|point| choice < 0.16 && is_near(point))
                    .unwrap_or(own.point.lerp(next.point, 0.5));
                nodes.splice(
                    index..=index + 1,
                    [Node { size: own.size.max(next.size), ..Node::at(point) }],
                );
            }
            (..0.2, _) => nodes[index].is_gentle = !own.is_gentle,
            (..0.35, _) => {
                nodes[index].size = (own.size * dice.stride(2.0).exp()).clamp(1.0, 100.0)
            }
            (..0.45, _) => nodes[index] = shifted(own, leg.heading()),
            (..0.55, Some(next)) => nodes[index] = shifted(own, own.point.to(next.point).heading()),
            (..0.7, Some(next)) => {
                (nodes[index], nodes[index + 1]) = (shifted(own, heading), shifted(next, heading))
            }
            _ => nodes[index] = shifted(own, heading),
        }
        (nodes.len() <= MOST_NODES && nodes != self.current.nodes).then_some(nodes)
    }
}
