//! Finding how many bends a line needs. It starts from the line's own corners; then, a few PIs
//! at a time, it drops, merges and adds PIs and keeps what pays. So the work grows only as the
//! length does.

use std::ops::Range;

use super::chords::ends;
use super::fit::{Fit, Sample};
use super::line::corners;
use super::polygon::{MOST_TURN, Polygon, SearchCriteria, Shape, TrialPi, WHOLE};
use super::solver::{Goal, Mend, improve, merit};
use crate::base::files::{FileError, progress};
use crate::geometry::bend::Transition;
use crate::geometry::curve::{Point, Pose, Vector};

const TRIAL_STEPS: usize = 14;
/// Without getting further along the line.
const MOST_ADDITIONS: usize = 2;

/// A bend that swings out is kept if, without it, a departure is longer by this share of the
/// tightest turn, or so many times as far off.
const SWING_LENGTH: f64 = 0.15;
const SWING_DISTANCE: f64 = 1.35;

/// A PI, and the sample nearest to its bend.
#[derive(Clone, Copy)]
struct Place {
    pi: TrialPi,
    anchor: usize,
}

pub(super) struct Structure<'a> {
    places: Vec<Place>,
    samples: &'a [Sample],
    criteria: SearchCriteria,
    tolerance: f64,
    /// The area past the tolerance, in square metres, that is not worth a bend.
    price: f64,
}

fn free(point: Point, tangent: f64, share: f64) -> TrialPi {
    TrialPi {
        point,
        shape: Shape::Free(Transition::Cubic, tangent, share),
        is_locked: false,
        is_resting: false,
    }
}

/// Where the tangents before a PI and after the next one meet, if the two turn the same way.
fn merged(polygon: &Polygon, pi: usize) -> Option<TrialPi> {
    let (turns, [first, second]) =
        ([polygon.turn(pi), polygon.turn(pi + 1)], [pi, pi + 1].map(|own| polygon.pis[own].point));
    let point = Pose::new(first, polygon.leg(pi - 1).heading())
        .meets(Pose::new(second, polygon.leg(pi + 1).heading()))?;
    let tangent = (point.distance(first) + polygon.demand(pi).tangents[0])
        .midpoint(point.distance(second) + polygon.demand(pi + 1).tangents[1]);
    (turns[0] * turns[1] > 0.0 && (turns[0] + turns[1]).abs() < MOST_TURN)
        .then(|| free(point, tangent, WHOLE / 2.0))
}

fn spliced(
    polygon: &Polygon,
    range: Range<usize>,
    pis: impl IntoIterator<Item = TrialPi>,
) -> Polygon {
    let mut changed = polygon.clone();
    changed.pis.splice(range, pis);
    changed.repair();
    changed
}

impl<'a> Structure<'a> {
    pub(super) fn new(
        samples: &'a [Sample],
        criteria: SearchCriteria,
        tolerance: f64,
        spacing: f64,
    ) -> Self {
        let mut own = Self {
            places: Vec::new(),
            samples,
            criteria,
            tolerance,
            price: 0.25 * tolerance * spacing,
        };
        for anchor in corners(samples, tolerance) {
            own.places.push(Place {
                pi: TrialPi {
                    shape: Shape::Shortest(Transition::Cubic),
                    ..free(samples[anchor].point, 0.0, 0.0)
                },
                anchor,
            });
            while own.thin_out() {}
        }
        own.open_hairpins();
        let mut polygon = own.whole();
        for pi in polygon.inner() {
            let shorter = polygon.leg(pi - 1).length().min(polygon.leg(pi).length());
            // About as large as stays within the tolerance of the corner.
            polygon.pis[pi] = free(
                polygon.pis[pi].point,
                (0.4 * shorter).min(3.0 * tolerance / polygon.turn(pi).abs().max(1e-6)),
                WHOLE / 2.0,
            );
        }
        polygon.repair();
        own.places.iter_mut().zip(polygon.pis).for_each(|(place, pi)| place.pi = pi);
        own
    }

    /// Gives each hairpin two corners, far enough apart for their bends. From there the search
    /// need not pass through an axis that crosses itself.
    fn open_hairpins(&mut self) {
        let polygon = self.whole();
        for pi in polygon.inner().rev().filter(|&pi| polygon.turn(pi).abs() > MOST_TURN) {
            let across = Vector::towards(polygon.leg(pi - 1).heading() + polygon.turn(pi) / 2.0);
            self.places.insert(pi, self.places[pi]);
            self.places[pi + 1].pi.point = polygon.pis[pi].point + across;
        }
        let mut polygon = self.whole();
        for pi in 1..polygon.pis.len().saturating_sub(2) {
            let turn = polygon.turn(pi) + polygon.turn(pi + 1);
            // The corners sharpen as they move apart, and then need more.
            for _ in (0..4).filter(|_| turn.abs() > MOST_TURN) {
                let lacking = -polygon.spare_on(
                    pi,
                    [polygon.demand(pi).tangents[1], polygon.demand(pi + 1).tangents[0]],
                );
                let half = Vector::towards(polygon.leg(pi).heading())
                    * (0.55 * lacking.clamp(0.0, 2.0 * self.criteria.scale()));
                for (own, way) in [(pi, -1.0), (pi + 1, 1.0)] {
                    polygon.pis[own].point = polygon.pis[own].point + half * way;
                    self.places[own].pi.point = polygon.pis[own].point;
                }
            }
        }
    }

    /// Of the last two corners, makes one if they are far too close for any two bends.
    fn thin_out(&mut self) -> bool {
        let Some(first) = self.places.len().checked_sub(4) else { return false };
        let polygon = Polygon {
            pis: self.places[first..].iter().map(|place| place.pi).collect(),
            criteria: self.criteria,
        };
        let is_crowded =
            polygon.demand(1).tangents[1] + polygon.demand(2).tangents[0] + self.criteria.straight
                > 2.5 * polygon.leg(1).length();
        let aside = |pi: usize| {
            polygon.pis[pi]
                .point
                .distance_to_segment(polygon.pis[pi - 1].point, polygon.pis[pi + 1].point)
        };
        match merged(&polygon, 1) {
            _ if !is_crowded => return false,
            Some(pi) => self.places[first + 1].pi.point = pi.point,
            // A hairpin needs both its corners.
            None if polygon.turn(1) * polygon.turn(2) > 0.0
                && aside(1).min(aside(2)) > self.tolerance =>
            {
                return false;
            }
            None if aside(1) < aside(2) => self.places[first + 1] = self.places[first + 2],
            None => {}
        }
        self.places.remove(first + 2);
        true
    }

    pub(super) fn whole(&self) -> Polygon {
        let mut pis: Vec<TrialPi> = self.places.iter().map(|place| place.pi).collect();
        for end in [0, pis.len() - 1] {
            pis[end] = TrialPi::end(pis[end].point, 0.0);
        }
        Polygon { pis, criteria: self.criteria }
    }

    /// The PIs round one, as a polygon of their own: four that may move, two beside them whose
    /// bends may change, and two as its ends. With the index of its first PI, and its samples.
    fn window(&self, centre: usize) -> (Polygon, usize, Range<usize>) {
        let (first, last) = (centre.saturating_sub(3), (centre + 4).min(self.places.len() - 1));
        let mut pis: Vec<TrialPi> =
            self.places[first..=last].iter().map(|place| place.pi).collect();
        for (end, beside) in [(0, 1), (last - first, last - first - 1)] {
            if let Shape::Free(_, tangent, _) = pis[end].shape {
                (pis[end], pis[beside].is_locked) = (TrialPi::end(pis[end].point, tangent), true);
            }
        }
        let polygon = Polygon { pis, criteria: self.criteria };
        let ([start, end], mut range) =
            (ends(&polygon), self.places[first].anchor..self.places[last].anchor + 1);
        range.start += range
            .clone()
            .take_while(|&at| {
                first > 0
                    && at < self.places[first + 1].anchor
                    && start.local(self.samples[at].point).e < 0.0
            })
            .count();
        range.end -= range
            .clone()
            .rev()
            .take_while(|&at| {
                last + 1 < self.places.len()
                    && at > self.places[last - 1].anchor
                    && end.local(self.samples[at].point).e > 0.0
            })
            .count();
        (polygon, first, range)
    }

    /// Puts a window's polygon in the place of the `count` PIs from `first` on.
    fn adopt(&mut self, polygon: &Polygon, first: usize, count: usize) {
        let (mut anchor, last) = (self.places[first].anchor, self.places[first + count - 1].anchor);

        let place = |pi: usize| {
            let elements = polygon.elements(pi);
            let middle = elements[elements.len() / 2]
                .start
                .point
                .lerp(elements[(elements.len() - 1) / 2].end().point, 0.5);
            let apart = |&at: &usize| self.samples[at].point.distance(middle);
            anchor = (anchor..=last).min_by(|a, b| apart(a).total_cmp(&apart(b))).unwrap_or(anchor);
            Place { pi: TrialPi { is_locked: false, ..polygon.pis[pi] }, anchor }
        };
        let places: Vec<Place> = polygon.inner().map(place).collect();
        self.places.splice(first + 1..first + count - 1, places);
    }

    fn fewer(polygon: &Polygon, pi: usize) -> Vec<Polygon> {
        let is_free = |pi: usize| polygon.inner().contains(&pi) && !polygon.pis[pi].is_locked;
        let mut all = Vec::new();
        if is_free(pi) && is_free(pi + 1) {
            all.extend(merged(polygon, pi).map(|one| spliced(polygon, pi..pi + 2, [one])));
            all.extend(
                (polygon.turn(pi) * polygon.turn(pi + 1) < 0.0)
                    .then(|| spliced(polygon, pi..pi + 2, [])),
            );
        }
        all.extend(is_free(pi).then(|| spliced(polygon, pi..pi + 1, [])));
        all
    }

    /// With a PI or two more, where the legs beside a PI are furthest off.
    fn more(&self, polygon: &Polygon, pi: usize, fit: &Fit<'_>) -> Vec<Polygon> {
        let feet = fit
            .feet(polygon)
            .into_iter()
            .zip(fit.samples)
            .filter(|(foot, _)| foot.leg() == pi || foot.leg() + 1 == pi);
        let Some((foot, sample)) = feet
            .max_by(|a, b| a.0.distance.abs().total_cmp(&b.0.distance.abs()))
            .filter(|(foot, _)| foot.distance.abs() > self.tolerance)
        else {
            return Vec::new();
        };
        let (leg, ends) =
            (foot.leg(), [foot.leg(), foot.leg() + 1].map(|own| polygon.pis[own].point));
        let short = 0.1
            * ends.map(|end| end.distance(sample.point)).into_iter().fold(f64::INFINITY, f64::min);
        let at = |point: Point| free(point, short, WHOLE / 2.0);
        let mut all = vec![spliced(polygon, leg + 1..leg + 1, [at(sample.point)])];
        let on_leg = sample.point.nearest_on_segment(ends[0], ends[1]);
        all.push(spliced(
            polygon,
            leg + 1..leg + 1,
            [at(ends[0].lerp(on_leg, 0.6)), at(sample.point), at(ends[1].lerp(on_leg, 0.6))],
        ));
        if polygon.inner().contains(&pi) && !polygon.pis[pi].is_locked {
            let (corner, half) = (polygon.pis[pi].point, polygon.demand(pi).tangents[0] / 2.0);
            let cut = |other: usize| {
                free(
                    corner.lerp(
                        polygon.pis[other].point,
                        (half / corner.distance(polygon.pis[other].point)).min(0.45),
                    ),
                    0.9 * half,
                    WHOLE / 2.0,
                )
            };
            all.push(spliced(polygon, pi..pi + 1, [cut(pi - 1), cut(pi + 1)]));
        }
        all
    }

    /// Tries what can be done at one PI.
    fn visit(&mut self, centre: usize, may_add: bool) {
        let (mut polygon, first, range) = self.window(centre);
        let (fit, pi, count) =
            (Fit::new(self.samples, range, self.tolerance), centre - first, polygon.pis.len());
        improve(&mut polygon, &fit, TRIAL_STEPS, |_| false);
        let shortfall = |own: &Polygon| -> f64 {
            own.shortfalls().iter().map(|each| (each - self.criteria.margin / 2.0).max(0.0)).sum()
        };
        let fault = |own: &Polygon| fit.excess(own) + Fit::PENALTY * shortfall(own);
        // No gain in closeness buys a broken rule, which may prove impossible to mend.
        let most = shortfall(&polygon) + 1.0;
        let (now, excess) = (fault(&polygon), fit.excess(&polygon));
        // A bend is dropped more readily than it is added, so that the search cannot go round.
        let first_that_pays = |trials: Vec<Polygon>, price: f64| {
            let pays = |mut trial: Polygon| {
                let target = now - price * (trial.pis.len() as f64 - count as f64);
                let (mut last, mut stalls) = (fault(&trial), 0);
                // A trial is given up when, at its pace, it would take many more steps to pay.
                improve(&mut trial, &fit, TRIAL_STEPS, |own| {
                    let (before, after) = (last, fault(own));
                    (last, stalls) =
                        (after, stalls + usize::from(after - target > 5.0 * (before - after)));
                    after < target && shortfall(own) < most || stalls > 1 && after >= target
                });
                (last < target && shortfall(&trial) < most).then_some(trial)
            };
            trials.into_iter().find_map(pays)
        };
        let changed = first_that_pays(Self::fewer(&polygon, pi), self.price + 0.01 * excess)
            .or_else(|| {
                first_that_pays(
                    if may_add { self.more(&polygon, pi, &fit) } else { Vec::new() },
                    2.0 * self.price + 0.04 * excess,
                )
            });
        self.adopt(changed.as_ref().unwrap_or(&polygon), first, count);
    }

    /// Twice along the line, since a bend may only prove needless once its neighbours are right.
    pub(super) fn search(&mut self) -> Result<(), FileError> {
        for pass in 0..2 {
            let (mut centre, mut reached, mut additions) = (0, 0, 0);
            while centre + 1 < self.places.len() {
                let (anchor, count) = (self.places[centre].anchor, self.places.len());
                progress::report(pass * self.samples.len() + anchor, 2 * self.samples.len())?;
                if anchor > reached {
                    (reached, additions) = (anchor, 0);
                }
                self.visit(centre, additions < MOST_ADDITIONS);
                additions += usize::from(self.places.len() > count);
                centre =
                    if self.places.len() == count { centre + 1 } else { centre.saturating_sub(1) };
            }
        }
        Ok(())
    }

    /// Drops the bends that only swing out to ease a corner which cannot be followed anyway.
    pub(super) fn drop_swings(&mut self) -> Result<(), FileError> {
        let mut centre = 1;
        while centre + 1 < self.places.len() {
            progress::report(1, 1)?;
            let (polygon, first, range) = self.window(centre);
            match self.without_swing(
                &polygon,
                centre - first,
                &Fit::new(self.samples, range, self.tolerance),
            ) {
                Some(fewer) => self.adopt(&fewer, first, polygon.pis.len()),
                None => centre += 1,
            }
        }
        Ok(())
    }

    fn without_swing(&self, polygon: &Polygon, pi: usize, fit: &Fit<'_>) -> Option<Polygon> {
        let is_forced = |other: &usize| {
            polygon.inner().contains(other)
                && polygon.turn(*other) * polygon.turn(pi) < 0.0
                && polygon.turn(*other).abs() > 3.0 * polygon.turn(pi).abs()
                && polygon.bend(*other).radius < 1.02 * self.criteria.bend_criteria.radius
        };
        let before = fit.misses(polygon);
        if before.stretches == 0 || ![pi - 1, pi + 1].iter().any(is_forced) {
            return None;
        }
        let mut trial = spliced(polygon, pi..pi + 1, []);
        improve(&mut trial, fit, 40, |_| false);
        let after = fit.misses(&trial);
        let is_as_good = after.stretches <= before.stretches
            && after.length <= before.length + SWING_LENGTH * self.criteria.scale()
            && after.largest <= SWING_DISTANCE * before.largest
            && !after.is_crossed;
        let complies = trial.shortfalls().iter().all(|&each| each <= self.criteria.margin / 2.0);
        (is_as_good && complies).then_some(trial)
    }

    /// Fits every window once more. A PI that still breaks a rule or makes a loop goes.
    pub(super) fn polish(&mut self) -> Result<(), FileError> {
        let mut centre = 1;
        while centre + 1 < self.places.len() {
            progress::report(1, 1)?;
            let (mut polygon, first, range) = self.window(centre);
            let (fit, count) = (Fit::new(self.samples, range, self.tolerance), polygon.pis.len());
            improve(&mut polygon, &fit, 40, |_| false);
            if polygon.shortfalls().iter().any(|&each| each > self.criteria.margin / 2.0) {
                improve(&mut polygon, &Mend, 20, |_| false);
            }
            self.adopt(&polygon, first, count);
            centre += 1;
        }
        while let Some(leg) = self.unsound_leg() {
            progress::report(1, 1)?;
            let (polygon, first, range) = self.window(leg);
            let fit = Fit::new(self.samples, range, self.tolerance);
            let without = |pi: usize| {
                let mut trial = spliced(&polygon, pi..pi + 1, []);
                improve(&mut trial, &fit, 40, |_| false);
                (merit(&trial, &fit), trial)
            };
            let pis = polygon.inner().filter(|&pi| !polygon.pis[pi].is_locked);
            let Some((_, best)) = pis.map(without).min_by(|a, b| a.0.total_cmp(&b.0)) else {
                break;
            };
            self.adopt(&best, first, polygon.pis.len());
        }
        Ok(())
    }

    /// The first that breaks a rule, or else, where the axis is over a tenth longer than the line,
    /// the one after its sharpest turn.
    fn unsound_leg(&self) -> Option<usize> {
        let whole = self.whole();
        let sharpest =
            whole.inner().max_by(|&a, &b| whole.turn(a).abs().total_cmp(&whole.turn(b).abs()))?;
        let broken = whole.shortfalls().iter().position(|&each| each > self.criteria.margin / 2.0);
        let fit = Fit::new(self.samples, 0..self.samples.len(), self.tolerance);
        broken.or_else(|| (fit.length_to_spare(&whole, 1.1) < 0.0).then_some(sharpest))
    }
}
