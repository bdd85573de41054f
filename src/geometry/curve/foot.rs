//! The place on an element that is nearest to a point.

use std::f64::consts::TAU;

use super::sample::Foot;
use super::{Element, Kind, Point, Vector};
use crate::base::numeric::root;

impl Element {
    /// Accurate to 1e-7 m along it.
    #[inline]
    pub(crate) fn foot(&self, point: Point) -> Foot {
        let target = self.start.local(point);
        let direct = match (self.as_cubic(), self.kind()) {
            (Some(cubic), _) => cubic.foot(target),
            (_, Kind::Line) => {
                let along = target.e.max(0.0).min(self.length);
                Some(Foot { along, seen: target - Vector::new(along, 0.0) })
            }
            (_, Kind::Arc) => Some(self.foot_on_arc(target)),
            _ => None,
        };
        direct.unwrap_or_else(|| self.foot_by_pieces(target))
    }

    /// The distance along the element at which it is nearest to `point`, and how near.
    pub(crate) fn nearest(&self, point: Point) -> (f64, f64) {
        let foot = self.foot(point);
        (foot.along, foot.distance())
    }

    fn seen_from(&self, along: f64, target: Point) -> Foot {
        Foot { along, seen: self.local(along).pose.local(target) }
    }

    fn foot_on_arc(&self, target: Point) -> Foot {
        let (curvature, size) = (self.curvatures[0], self.sharpest());
        let turned = (size * target.e).atan2(1.0 - curvature * target.n);
        match if turned < 0.0 { turned + TAU } else { turned } / size {
            along if along <= self.length => self.seen_from(along, target),
            _ => Foot { along: 0.0, seen: target }.or_nearer(self.seen_from(self.length, target)),
        }
    }

    /// The distance dips wherever the point goes from ahead to behind, and at an end that it is beyond.
    #[inline(never)]
    fn foot_by_pieces(&self, target: Point) -> Foot {
        let mut before = Foot { along: 0.0, seen: target };
        let mut best = (target.e <= 0.0).then_some(before);
        let mut offer = |foot: Foot| best = Some(best.map_or(foot, |best| best.or_nearer(foot)));
        for (from, to) in self.pieces() {
            let after = self.seen_from(to, target);
            if before.seen.e > 0.0 && after.seen.e <= 0.0 {
                offer(self.foot_in(target, (from, to)));
            }
            before = after;
        }
        if before.seen.e > 0.0 {
            offer(before);
        }
        best.unwrap_or(before)
    }

    /// In a short stretch, for a point in the frame of the element's start.
    pub(super) fn foot_in(&self, target: Point, (from, to): (f64, f64)) -> Foot {
        let at = |along: f64| self.seen_from(along, target);
        root(|along| at(along).seen.e, from, to).map_or_else(|| at(from).or_nearer(at(to)), at)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::numeric::spaced;
    use crate::geometry::curve::{Cubic, Pose};
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(600))]

        #[test]
        fn no_place_is_nearer_than_the_foot_or_outside_the_bounds(
            kind in 0..5_usize,
            (heading, share, is_left) in (0.0..TAU, 0.01..1.0, any::<bool>()),
            (way, power) in (0.0..TAU, 0.5..4.0),
        ) {
            let (start, curvature) = (Pose::new(Point::new(5e5, 5.8e6), heading), if is_left { 0.01 } else { -0.01 });
            let cubic = Cubic::between(0.0, curvature, 68.0 * share).unwrap();
            let element = [
                Element::line(start, 100.0),
                Element::arc(start, 600.0 * share, curvature),
                Element::clothoid(start, 400.0 * share, [0.0, curvature]),
                Element::cubic(start, cubic),
                Element::cubic(start, cubic.mirrored()),
            ][kind];
            let point = element.at(element.length / 2.0).pose.point + Vector::towards(way) * 10_f64.powf(power);
            let foot = element.foot(point);
            prop_assert!(element.at(foot.along).pose.place(foot.seen).distance(point) < 1e-7);
            prop_assert!(foot.seen.e.abs() < 1e-6 || [0.0, element.length].contains(&foot.along), "{foot:?}");
            for place in spaced(0.0, element.length, 200).map(|along| element.at(along).pose.point) {
                prop_assert!(foot.distance() < place.distance(point) + 1e-7 && element.bounds().contains(place));
            }
        }
    }
}
