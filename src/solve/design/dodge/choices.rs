//! The complying bends of one PI, and the nearest of them that clears the obstacles.
//!
//! Along a family of bends that lie one inside the other, an obstacle rules out one stretch. So
//! stepping from the end of one such stretch to the next finds every opening, however narrow.

use super::lone_bend::LoneBend;
use crate::base::numeric::{boundary, root, spaced};
use crate::geometry::bend::{Bend, BendCriteria, Quantity, Transition};
use crate::solve::design::RuledOut;
use crate::solve::design::conflict::Conflict;

/// How finely the end of a stretch is found, in metres of f.
const FINE: f64 = 0.000_2;
const SHAPES: usize = 12;

/// The complying bends of one corner whose tangent is at most `room`.
pub(super) struct Choices {
    transition: Transition,
    deflection: f64,
    bend_criteria: BendCriteria,
    room: f64,
    /// The α of the shortest bend, the largest α that fits, and the least that complies.
    alphas: [f64; 3],
}

/// Bends that grow as a number goes from 0 to 1.
type Family<'a> = &'a dyn Fn(f64) -> Bend;

fn external(bend: &Bend) -> f64 {
    bend.value(Quantity::External)
}

impl Choices {
    /// `None` if there are none.
    pub(super) fn new(
        transition: Transition,
        deflection: f64,
        bend_criteria: BendCriteria,
        room: f64,
    ) -> Option<Self> {
        let complying = bend_criteria
            .complying(transition, deflection)
            .filter(|own| own.tangents().0 <= room)?;
        let mut choices = Self { transition, deflection, bend_criteria, room, alphas: [0.0; 3] };
        let (shortest, top) = (complying.shortest.alphas()[0], complying.wanted.alphas()[0]);
        let fits = |alpha: f64| choices.smallest(alpha).tangents()[0] <= room;
        let [largest, least] =
            [top, 0.0].map(|end| if fits(end) { end } else { boundary(fits, shortest, end) });
        choices.alphas = [shortest, largest, least];
        Some(choices)
    }

    fn unit(&self, alpha: f64) -> Bend {
        Bend::new(self.transition, self.deflection, 1.0, alpha)
    }

    fn smallest(&self, alpha: f64) -> Bend {
        let unit = self.unit(alpha);
        let for_k = if self.bend_criteria.k > 0.0 && self.transition != Transition::None {
            (self.bend_criteria.k / unit.least_k()).sqrt()
        } else {
            0.0
        };
        unit.scaled(self.bend_criteria.radius.max(for_k).min(1e15))
    }

    fn of_shape(&self, alpha: f64, share: f64) -> Bend {
        let smallest = self.smallest(alpha);
        smallest.scaled(1.0 + share * (self.room / smallest.tangents()[0] - 1.0).max(0.0))
    }

    /// From the least f to the most, each with the longest transitions that it can have.
    fn preferred(&self, place: f64) -> Bend {
        let [shortest, largest, least] = self.alphas;
        match 3.0 * place {
            share @ ..1.0 => self.smallest(shortest + share * (largest - shortest)),
            share @ ..2.0 => self.of_shape(largest, share - 1.0),
            share => self.of_shape(largest + (share - 2.0) * (least - largest), 1.0),
        }
    }

    /// Obstacles that no choice clears do not keep the bend from clearing the others.
    pub(super) fn narrow(&self, site: &mut LoneBend<'_>) {
        site.ignore_common_to(
            &[0.0, 1.0 / 3.0, 0.5, 2.0 / 3.0, 1.0].map(|place| self.preferred(place)),
        );
    }

    /// The least tangent with which the obstacles are cleared, or else the least of all.
    pub(super) fn least_tangent(&self, site: &LoneBend<'_>) -> f64 {
        self.preferred(step(site, &|place| self.preferred(place), 0.0, 1.0).0.unwrap_or(0.0))
            .tangents()[0]
    }

    /// The one that clears the obstacles and whose f is nearest to that of `usual`.
    pub(super) fn nearest(&self, site: &LoneBend<'_>, usual: &Bend) -> Result<Bend, Conflict> {
        let apart = |bend: &Bend| (external(bend) - external(usual)).abs();
        let search = |family: Family<'_>| {
            let past_an_end = f64::from(u8::from(external(&family(0.0)) < external(usual)));
            let start = root(|place| external(&family(place)) - external(usual), 0.0, 1.0)
                .unwrap_or(past_an_end);
            let ways = [1.0, 0.0].map(|end| step(site, family, start, end));
            let found = ways.iter().filter_map(|(place, met)| Some((family((*place)?), met.len())));
            found.min_by(|a, b| apart(&a.0).total_cmp(&apart(&b.0)))
        };
        let preferred = search(&|place| self.preferred(place));
        if let Some((bend, ..=1)) = preferred {
            return Ok(bend);
        }
        // Between two obstacles, another shape may slip through.
        let with = |alpha: f64| search(&|share| self.of_shape(alpha, share)).map(|(bend, _)| bend);
        let mut alphas: Vec<f64> = spaced(self.alphas[1], self.alphas[2], SHAPES).collect();
        alphas.dedup();
        let others = alphas.iter().filter_map(|&alpha| with(alpha));
        let best = preferred
            .map(|(bend, _)| bend)
            .into_iter()
            .chain(others)
            .reduce(|kept, next| if apart(&next) < 0.95 * apart(&kept) { next } else { kept });
        if let Some(bend) = best {
            return Ok(bend);
        }
        let conflict = cover(site, &|place| self.preferred(place));
        // An opening may lie between two of the shapes tried, where they came nearest to one.
        let shortfall = |alpha: f64| {
            cover(site, &|share| self.of_shape(alpha, share)).shortfall().unwrap_or(f64::INFINITY)
        };
        let (mut closest, mut least) = alphas
            .iter()
            .map(|&alpha| (alpha, shortfall(alpha)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or_default();
        let mut spacing = (self.alphas[1] - self.alphas[2]) / SHAPES as f64;
        for _ in (0..8).take(if least < 1.0 { 8 } else { 0 }) {
            spacing /= 2.0;
            for alpha in [closest - spacing, closest + spacing]
                .map(|alpha| alpha.max(self.alphas[2]).min(self.alphas[1]))
            {
                if let Some(bend) = with(alpha) {
                    return Ok(bend);
                }
                (closest, least) =
                    std::cmp::min_by((closest, least), (alpha, shortfall(alpha)), |a, b| {
                        a.1.total_cmp(&b.1)
                    });
            }
        }
        Err(conflict)
    }
}

/// Where an obstacle that is offended at `inside` no longer is on the way to `end`, if anywhere.
fn way_out(
    site: &LoneBend<'_>,
    family: Family<'_>,
    which: usize,
    mut inside: f64,
    end: f64,
) -> Option<f64> {
    let offends = |place: f64| {
        site.channel(&family(place)).is_some_and(|channel| site.offends(&channel, which))
    };
    let mut outside = Some(end).filter(|&end| !offends(end))?;
    for _ in 0..40 {
        if (external(&family(inside)) - external(&family(outside))).abs() < FINE
            && (outside - inside).abs() < 1e-3
        {
            break;
        }
        let middle = inside.midpoint(outside);
        *(if offends(middle) { &mut inside } else { &mut outside }) = middle;
    }
    Some(outside)
}

/// The first clear place from `place` towards `end`, and each obstacle met, with where it was met.
fn step(
    site: &LoneBend<'_>,
    family: Family<'_>,
    mut place: f64,
    end: f64,
) -> (Option<f64>, Vec<(usize, f64)>) {
    let mut met = Vec::new();
    while met.len() <= 2 * site.near.len() {
        let offended = site
            .channel(&family(place))
            .and_then(|channel| (0..site.near.len()).find(|&which| site.offends(&channel, which)));
        let Some(which) = offended else { return (Some(place), met) };
        met.push((which, place));
        let Some(next) = way_out(site, family, which, place, end) else { break };
        place = next;
    }
    (None, met)
}

fn cover(site: &LoneBend<'_>, family: Family<'_>) -> Conflict {
    let stretch = |(which, place): (usize, f64)| {
        let [from, to] = [0.0, 1.0]
            .map(|end| external(&family(way_out(site, family, which, place, end).unwrap_or(end))));
        RuledOut { obstacle: site.near[which].0, from, to }
    };
    let mut cover: Vec<RuledOut> = Vec::new();
    for next in step(site, family, 0.0, 1.0).1.into_iter().map(stretch) {
        // One that the next covers as well is not needed.
        cover.truncate(
            cover.iter().position(|own| own.from >= next.from - FINE).unwrap_or(cover.len()),
        );
        cover.push(next);
    }
    Conflict { range: (external(&family(0.0)), external(&family(1.0))), cover }
}
