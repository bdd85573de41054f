//! The cost of a course from three heights across it, quickly enough to try thousands.

use std::sync::Arc;

use super::country::{Country, Water};
use super::course::{Node, bend, turn};
use crate::canal::channel::LONGEST_SLOPE;
use crate::canal::earthworks::Amounts;
use crate::canal::ground::Probe;
use crate::geometry::curve::{Element, Point, Pose, Turn};

/// How many times wider than on level ground the works are taken to be, try by try.
pub(super) const CAUTIONS: [f64; 4] = [1.03, 1.15, 1.4, 2.0];
/// Beside the axis the ground is sampled at this share of the half-width.
const ASIDE: f64 = 0.8;
/// A slope is followed if it needs so many times the room that level ground would, for so many strides.
const STEEP: f64 = 1.1;
const MOST_STRIDES: usize = 12;

struct Sample {
    point: Point,
    length: f64,
    /// Left, on the axis and right.
    heights: Option<[f64; 3]>,
    /// What land zones add to the cost of a metre.
    premium: f64,
}

/// A bend or a straight. One that a move leaves alone is not sampled again.
struct Piece {
    elements: Vec<Element>,
    samples: Vec<Sample>,
    breach: f64,
}

#[derive(Clone)]
pub(super) struct Estimate {
    pub(super) nodes: Vec<Node>,
    pub(super) cost: f64,
    /// In metres, how much of it overlaps, or stands on obstacles or unknown ground.
    pub(super) breach: f64,
    pub(super) length: f64,
    pieces: Vec<Arc<Piece>>,
}

#[derive(Clone)]
pub(super) struct Estimator<'a> {
    pub(super) country: &'a Country<'a>,
    pub(super) water: Water,
    /// How many times wider than on level ground the works are taken to be.
    pub(super) caution: f64,
}

impl Estimator<'_> {
    /// `None` for a course with a hairpin or with two points in one place.
    pub(super) fn estimate(
        &self,
        nodes: Vec<Node>,
        earlier: Option<&Estimate>,
        probe: &mut Probe<'_>,
    ) -> Option<Estimate> {
        let (all, mut breach) = self.elements(&nodes)?;
        let lengths: Vec<f64> =
            all.iter().map(|own| own.iter().map(|element| element.length).sum()).collect();
        let (length, mut distance, mut pieces) =
            (lengths.iter().sum(), 0.0, Vec::with_capacity(all.len()));
        for (index, elements) in all.into_iter().enumerate() {
            let known = earlier.and_then(|old| {
                old.pieces.iter().find(|piece| piece.elements == elements).cloned()
            });
            let piece =
                known.unwrap_or_else(|| Arc::new(self.piece(elements, distance, length, probe)));
            let is_a_bend = index % 2 == 1;
            breach += piece.breach
                + if is_a_bend {
                    self.in_approaches(distance, distance + lengths[index], length)
                } else {
                    0.0
                };
            distance += lengths[index];
            pieces.push(piece);
        }
        Some(Estimate { cost: self.cost(&pieces, length), nodes, breach, length, pieces })
    }

    /// Straights and bends in turn, and how far the bends lack room.
    fn elements(&self, nodes: &[Node]) -> Option<(Vec<Vec<Element>>, f64)> {
        let criteria = &self.country.criteria;
        let (mut all, mut taken, mut lacking) = (Vec::with_capacity(2 * nodes.len()), 0.0, 0.0);
        for (index, pair) in nodes.windows(2).enumerate() {
            let leg = Some(pair[0].point.to(pair[1].point)).filter(|leg| leg.length() > 0.0)?;
            let next = match nodes.get(index..index + 3) {
                Some(three) => {
                    Some((bend(three, criteria)?, Turn::of(turn(three)).unwrap_or(Turn::Left)))
                }
                None => None,
            };
            let tangent = next.map_or(0.0, |(own, _)| own.tangents()[0]);
            let straight = leg.length() - taken - tangent;
            if nodes.len() > 2 {
                lacking += (criteria.straight + criteria.margin - straight).max(0.0);
            }
            all.push(vec![Element::line(
                Pose::new(pair[0].point, leg.heading()).ahead(taken),
                straight.max(1e-3),
            )]);
            all.extend(next.map(|(own, turn)| {
                own.elements(Pose::new(pair[1].point, leg.heading()).ahead(-tangent), turn)
            }));
            taken = tangent;
        }
        Some((all, lacking))
    }

    fn piece(
        &self,
        elements: Vec<Element>,
        mut distance: f64,
        whole: f64,
        probe: &mut Probe<'_>,
    ) -> Piece {
        let (country, mut samples, mut breach) = (self.country, Vec::new(), 0.0);
        let widening = (country.criteria.width / 2.0 - country.half_width).max(0.0);
        for element in &elements {
            let count = (element.length / country.spacing()).ceil().clamp(1.0, 2000.0);
            let length = element.length / count;
            for index in 0..count as usize {
                let pose = element.at((index as f64 + 0.5) * length).pose;
                let aside = ASIDE * country.half_width;
                let mut height = |offset: f64| probe.height(pose.beside(offset));
                let heights = height(-aside)
                    .zip(height(0.0))
                    .zip(height(aside))
                    .map(|((left, middle), right)| [left, middle, right]);
                let level = heights.map(|own| self.water.level(country, distance, whole, own[1]));
                let reach = heights.zip(level).and_then(|(own, level)| {
                    let flat = own
                        .iter()
                        .map(|height| country.rates.at(height - level).reach)
                        .fold(0.0, f64::max);
                    let least = self.caution * flat + widening;
                    let left =
                        self.uphill(least, own[0] - level, |reach| Some(height(-reach)? - level))?;
                    Some(left.max(
                        self.uphill(least, own[2] - level, |reach| Some(height(reach)? - level))?,
                    ))
                });
                breach += length
                    * match reach {
                        Some(reach) => country.intrusion(pose, length, reach) / reach,
                        None => 1.0,
                    };
                let across =
                    |reach: f64| [-reach, reach].map(|offset| pose.beside(offset / self.caution));
                let premium = reach.map_or(0.0, |reach| {
                    country
                        .zones
                        .premium_along(across(reach), country.project.earthworks.land_price())
                });
                samples.push(Sample { point: pose.point, length, heights, premium });
                distance += length;
            }
        }
        Piece { elements, samples, breach }
    }

    /// How far a slope runs where the ground goes the same way. `beside` and `over_the_water` give the
    /// ground by the axis and at a reach. `None` if it runs off the ground, or never meets it.
    fn uphill(
        &self,
        mut reach: f64,
        beside: f64,
        mut over_the_water: impl FnMut(f64) -> Option<f64>,
    ) -> Option<f64> {
        for _ in 0..MOST_STRIDES {
            let height = over_the_water(reach)?;
            let needed = self.country.rates.at(height).reach;
            if reach > LONGEST_SLOPE {
                return None;
            } else if height * beside <= 0.0 || needed <= STEEP * reach {
                return Some(reach);
            }
            reach = STEEP * needed;
        }
        None
    }

    /// How much of a bend lies where a lock needs a straight.
    fn in_approaches(&self, from: f64, to: f64, whole: f64) -> f64 {
        let Water::Pounds(pounds) = &self.water else { return 0.0 };
        let overlap = |&(share, _, approach): &(f64, f64, Option<f64>)| {
            Some((to.min(share * whole + approach?) - from.max(share * whole - approach?)).max(0.0))
        };
        pounds.steps.iter().filter_map(overlap).sum()
    }

    fn cost(&self, pieces: &[Arc<Piece>], whole: f64) -> f64 {
        let (country, specification) = (self.country, &self.country.project.earthworks);
        let (mut totals, mut distance, mut climb, mut last) = (Amounts::default(), 0.0, 0.0, None);
        for sample in pieces.iter().flat_map(|piece| &piece.samples) {
            if let Some(heights) = &sample.heights {
                let level =
                    self.water.level(country, distance + sample.length / 2.0, whole, heights[1]);
                for height in heights {
                    totals =
                        totals + country.rates.at(height - level).amounts * (sample.length / 3.0);
                }
                climb += last.replace(level).map_or(0.0, |last: f64| (level - last).abs());
            }
            totals.premium += sample.premium * sample.length;
            distance += sample.length;
        }
        let [with_borrow, with_spoil] =
            specification.surplus_prices().map(|price| specification.cost_at(totals, price));
        let of_steps =
            if matches!(self.water, Water::Following) { climb * country.climb_price } else { 0.0 };
        with_borrow.max(with_spoil) + whole * country.length_price() + of_steps
    }
}

impl Estimate {
    pub(super) fn line(&self) -> Vec<Point> {
        let inner = self.pieces.iter().flat_map(|piece| &piece.samples).map(|sample| sample.point);
        self.nodes
            .first()
            .map(|node| node.point)
            .into_iter()
            .chain(inner)
            .chain(self.nodes.last().map(|node| node.point))
            .collect()
    }
}
