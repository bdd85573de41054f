//! Finding how many bends a line needs. It starts from the line's own corners; then, a few knots
//! at a time, it drops, merges and adds knots and keeps what pays. So the work grows only as the
//! length does.

use std::ops::Range;

use super::chords::ends;
use super::fit::{Fit, Sample};
use super::line::corners;
use super::polygon::{Knot, MOST_TURN, Polygon, Shape, Terms, WHOLE};
use super::solver::{Goal, Mend, improve, merit};
use crate::bend::Transition;
use crate::curve::{Point, Pose};
use crate::files::{FileError, progress};

const TRIAL_STEPS: usize = 14;
/// Without getting further along the line.
const MOST_ADDITIONS: usize = 2;

/// A bend that swings out is kept if, without it, a departure is longer by this share of the
/// tightest turn, or so many times as far off.
const SWING_LENGTH: f64 = 0.15;
const SWING_DISTANCE: f64 = 1.35;

/// A knot, and the sample nearest to its bend.
#[derive(Clone, Copy)]
struct Place {
    knot: Knot,
    anchor: usize,
}

pub(super) struct Structure<'a> {
    places: Vec<Place>,
    samples: &'a [Sample],
    terms: Terms,
    tolerance: f64,
    /// The area past the tolerance, in square metres, that is not worth a bend.
    price: f64,
}

fn free(point: Point, tangent: f64, share: f64) -> Knot {
    Knot { point, shape: Shape::Free(Transition::Cubic, tangent, share), is_locked: false }
}

/// Where the tangents before a knot and after the next one meet, if the two turn the same way.
fn merged(polygon: &Polygon, knot: usize) -> Option<Knot> {
    let (turns, [first, second]) = (
        [polygon.turn(knot), polygon.turn(knot + 1)],
        [knot, knot + 1].map(|own| polygon.knots[own].point),
    );
    let point = Pose::new(first, polygon.leg(knot - 1).heading())
        .meets(Pose::new(second, polygon.leg(knot + 1).heading()))?;
    let tangent = (point.distance(first) + polygon.figures(knot)[0])
        .midpoint(point.distance(second) + polygon.figures(knot + 1)[1]);
    (turns[0] * turns[1] > 0.0 && (turns[0] + turns[1]).abs() < MOST_TURN)
        .then(|| free(point, tangent, WHOLE / 2.0))
}

fn spliced(
    polygon: &Polygon,
    range: Range<usize>,
    knots: impl IntoIterator<Item = Knot>,
) -> Polygon {
    let mut changed = polygon.clone();
    changed.knots.splice(range, knots);
    changed.repair();
    changed
}

impl<'a> Structure<'a> {
    pub(super) fn new(samples: &'a [Sample], terms: Terms, tolerance: f64, spacing: f64) -> Self {
        let mut own = Self {
            places: Vec::new(),
            samples,
            terms,
            tolerance,
            price: 0.25 * tolerance * spacing,
        };
        for anchor in corners(samples, tolerance) {
            own.places.push(Place {
                knot: Knot {
                    shape: Shape::Shortest(Transition::Cubic),
                    ..free(samples[anchor].point, 0.0, 0.0)
                },
                anchor,
            });
            while own.thin_out() {}
        }
        own.open_hairpins();
        let mut polygon = own.whole();
        for knot in polygon.inner() {
            let shorter = polygon.leg(knot - 1).length().min(polygon.leg(knot).length());
            // About as large as stays within the tolerance of the corner.
            polygon.knots[knot] = free(
                polygon.knots[knot].point,
                (0.4 * shorter).min(3.0 * tolerance / polygon.turn(knot).abs().max(1e-6)),
                WHOLE / 2.0,
            );
        }
        polygon.repair();
        own.places.iter_mut().zip(polygon.knots).for_each(|(place, knot)| place.knot = knot);
        own
    }

    /// Gives each hairpin two corners, far enough apart for their bends. From there the search
    /// need not pass through an axis that crosses itself.
    fn open_hairpins(&mut self) {
        let polygon = self.whole();
        for knot in polygon.inner().rev().filter(|&knot| polygon.turn(knot).abs() > MOST_TURN) {
            let across = Point::towards(polygon.leg(knot - 1).heading() + polygon.turn(knot) / 2.0);
            self.places.insert(knot, self.places[knot]);
            self.places[knot + 1].knot.point = polygon.knots[knot].point + across;
        }
        let mut polygon = self.whole();
        for knot in 1..polygon.knots.len().saturating_sub(2) {
            let turn = polygon.turn(knot) + polygon.turn(knot + 1);
            // The corners sharpen as they move apart, and then need more.
            for _ in (0..4).filter(|_| turn.abs() > MOST_TURN) {
                let lacking = -polygon
                    .spare_on(knot, [polygon.figures(knot)[1], polygon.figures(knot + 1)[0]]);
                let half = Point::towards(polygon.leg(knot).heading())
                    * (0.55 * lacking.clamp(0.0, 2.0 * self.terms.scale()));
                for (own, way) in [(knot, -1.0), (knot + 1, 1.0)] {
                    polygon.knots[own].point = polygon.knots[own].point + half * way;
                    self.places[own].knot.point = polygon.knots[own].point;
                }
            }
        }
    }

    /// Of the last two corners, makes one if they are far too close for any two bends.
    fn thin_out(&mut self) -> bool {
        let Some(first) = self.places.len().checked_sub(4) else { return false };
        let polygon = Polygon {
            knots: self.places[first..].iter().map(|place| place.knot).collect(),
            terms: self.terms,
        };
        let is_crowded = polygon.figures(1)[1] + polygon.figures(2)[0] + self.terms.straight
            > 2.5 * polygon.leg(1).length();
        let aside = |knot: usize| {
            polygon.knots[knot]
                .point
                .distance_to_segment(polygon.knots[knot - 1].point, polygon.knots[knot + 1].point)
        };
        match merged(&polygon, 1) {
            _ if !is_crowded => return false,
            Some(knot) => self.places[first + 1].knot.point = knot.point,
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
        let mut knots: Vec<Knot> = self.places.iter().map(|place| place.knot).collect();
        for end in [0, knots.len() - 1] {
            knots[end] = Knot::end(knots[end].point, 0.0);
        }
        Polygon { knots, terms: self.terms }
    }

    /// The knots round one, as a polygon of their own: four that may move, two beside them whose
    /// bends may change, and two as its ends. With the index of its first knot, and its samples.
    fn window(&self, centre: usize) -> (Polygon, usize, Range<usize>) {
        let (first, last) = (centre.saturating_sub(3), (centre + 4).min(self.places.len() - 1));
        let mut knots: Vec<Knot> =
            self.places[first..=last].iter().map(|place| place.knot).collect();
        for (end, beside) in [(0, 1), (last - first, last - first - 1)] {
            if let Shape::Free(_, tangent, _) = knots[end].shape {
                (knots[end], knots[beside].is_locked) =
                    (Knot::end(knots[end].point, tangent), true);
            }
        }
        let polygon = Polygon { knots, terms: self.terms };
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

    /// Puts a window's polygon in the place of the `count` knots from `first` on.
    fn adopt(&mut self, polygon: &Polygon, first: usize, count: usize) {
        let (mut anchor, last) = (self.places[first].anchor, self.places[first + count - 1].anchor);

        let place = |knot: usize| {
            let elements = polygon.elements(knot);
            let middle = elements[elements.len() / 2]
                .start
                .point
                .lerp(elements[(elements.len() - 1) / 2].end().point, 0.5);
            let apart = |&at: &usize| self.samples[at].point.distance(middle);
            anchor = (anchor..=last).min_by(|a, b| apart(a).total_cmp(&apart(b))).unwrap_or(anchor);
            Place { knot: Knot { is_locked: false, ..polygon.knots[knot] }, anchor }
        };
        let places: Vec<Place> = polygon.inner().map(place).collect();
        self.places.splice(first + 1..first + count - 1, places);
    }

    fn fewer(polygon: &Polygon, knot: usize) -> Vec<Polygon> {
        let is_free =
            |knot: usize| polygon.inner().contains(&knot) && !polygon.knots[knot].is_locked;
        let mut all = Vec::new();
        if is_free(knot) && is_free(knot + 1) {
            all.extend(merged(polygon, knot).map(|one| spliced(polygon, knot..knot + 2, [one])));
            all.extend(
                (polygon.turn(knot) * polygon.turn(knot + 1) < 0.0)
                    .then(|| spliced(polygon, knot..knot + 2, [])),
            );
        }
        all.extend(is_free(knot).then(|| spliced(polygon, knot..knot + 1, [])));
        all
    }

    /// With a knot or two more, where the legs beside a knot are furthest off.
    fn more(&self, polygon: &Polygon, knot: usize, fit: &Fit<'_>) -> Vec<Polygon> {
        let feet = fit
            .feet(polygon)
            .into_iter()
            .zip(fit.samples)
            .filter(|(foot, _)| foot.leg() == knot || foot.leg() + 1 == knot);
        let Some((foot, sample)) = feet
            .max_by(|a, b| a.0.distance.abs().total_cmp(&b.0.distance.abs()))
            .filter(|(foot, _)| foot.distance.abs() > self.tolerance)
        else {
            return Vec::new();
        };
        let (leg, ends) =
            (foot.leg(), [foot.leg(), foot.leg() + 1].map(|own| polygon.knots[own].point));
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
        if polygon.inner().contains(&knot) && !polygon.knots[knot].is_locked {
            let (corner, half) = (polygon.knots[knot].point, polygon.figures(knot)[0] / 2.0);
            let cut = |other: usize| {
                free(
                    corner.lerp(
                        polygon.knots[other].point,
                        (half / corner.distance(polygon.knots[other].point)).min(0.45),
                    ),
                    0.9 * half,
                    WHOLE / 2.0,
                )
            };
            all.push(spliced(polygon, knot..knot + 1, [cut(knot - 1), cut(knot + 1)]));
        }
        all
    }

    /// Tries what can be done at one knot.
    fn visit(&mut self, centre: usize, may_add: bool) {
        let (mut polygon, first, range) = self.window(centre);
        let (fit, knot, count) =
            (Fit::new(self.samples, range, self.tolerance), centre - first, polygon.knots.len());
        improve(&mut polygon, &fit, TRIAL_STEPS, |_| false);
        let shortfall = |own: &Polygon| -> f64 {
            own.shortfalls().iter().map(|each| (each - self.terms.margin / 2.0).max(0.0)).sum()
        };
        let fault = |own: &Polygon| fit.excess(own) + Fit::PENALTY * shortfall(own);
        // No gain in closeness buys a broken rule, which may prove impossible to mend.
        let most = shortfall(&polygon) + 1.0;
        let (now, excess) = (fault(&polygon), fit.excess(&polygon));
        // A bend is dropped more readily than it is added, so that the search cannot go round.
        let first_that_pays = |trials: Vec<Polygon>, price: f64| {
            let pays = |mut trial: Polygon| {
                let target = now - price * (trial.knots.len() as f64 - count as f64);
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
        let changed = first_that_pays(Self::fewer(&polygon, knot), self.price + 0.01 * excess)
            .or_else(|| {
                first_that_pays(
                    if may_add { self.more(&polygon, knot, &fit) } else { Vec::new() },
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
                Some(fewer) => self.adopt(&fewer, first, polygon.knots.len()),
                None => centre += 1,
            }
        }
        Ok(())
    }

    fn without_swing(&self, polygon: &Polygon, knot: usize, fit: &Fit<'_>) -> Option<Polygon> {
        let is_forced = |other: &usize| {
            polygon.inner().contains(other)
                && polygon.turn(*other) * polygon.turn(knot) < 0.0
                && polygon.turn(*other).abs() > 3.0 * polygon.turn(knot).abs()
                && polygon.bend(*other).radius < 1.02 * self.terms.demands.radius
        };
        let before = fit.misses(polygon);
        if before.stretches == 0 || ![knot - 1, knot + 1].iter().any(is_forced) {
            return None;
        }
        let mut trial = spliced(polygon, knot..knot + 1, []);
        improve(&mut trial, fit, 40, |_| false);
        let after = fit.misses(&trial);
        let is_as_good = after.stretches <= before.stretches
            && after.length <= before.length + SWING_LENGTH * self.terms.scale()
            && after.largest <= SWING_DISTANCE * before.largest
            && !after.is_crossed;
        let complies = trial.shortfalls().iter().all(|&each| each <= self.terms.margin / 2.0);
        (is_as_good && complies).then_some(trial)
    }

    /// Fits every window once more. A knot that still breaks a rule or makes a loop goes.
    pub(super) fn polish(&mut self) -> Result<(), FileError> {
        let mut centre = 1;
        while centre + 1 < self.places.len() {
            progress::report(1, 1)?;
            let (mut polygon, first, range) = self.window(centre);
            let (fit, count) = (Fit::new(self.samples, range, self.tolerance), polygon.knots.len());
            improve(&mut polygon, &fit, 40, |_| false);
            if polygon.shortfalls().iter().any(|&each| each > self.terms.margin / 2.0) {
                improve(&mut polygon, &Mend, 20, |_| false);
            }
            self.adopt(&polygon, first, count);
            centre += 1;
        }
        while let Some(leg) = self.unsound_leg() {
            progress::report(1, 1)?;
            let (polygon, first, range) = self.window(leg);
            let fit = Fit::new(self.samples, range, self.tolerance);
            let without = |knot: usize| {
                let mut trial = spliced(&polygon, knot..knot + 1, []);
                improve(&mut trial, &fit, 40, |_| false);
                (merit(&trial, &fit), trial)
            };
            let knots = polygon.inner().filter(|&knot| !polygon.knots[knot].is_locked);
            let Some((_, best)) = knots.map(without).min_by(|a, b| a.0.total_cmp(&b.0)) else {
                break;
            };
            self.adopt(&best, first, polygon.knots.len());
        }
        Ok(())
    }

    /// The first that breaks a rule, or else, where the axis is over a tenth longer than the line,
    /// the one after its sharpest turn.
    fn unsound_leg(&self) -> Option<usize> {
        let whole = self.whole();
        let sharpest =
            whole.inner().max_by(|&a, &b| whole.turn(a).abs().total_cmp(&whole.turn(b).abs()))?;
        let broken = whole.shortfalls().iter().position(|&each| each > self.terms.margin / 2.0);
        let fit = Fit::new(self.samples, 0..self.samples.len(), self.tolerance);
        broken.or_else(|| (fit.length_to_spare(&whole, 1.1) < 0.0).then_some(sharpest))
    }
}
