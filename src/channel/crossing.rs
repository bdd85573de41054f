//! Whether a canal runs into itself.

use std::f64::consts::FRAC_PI_2;

use geo::Intersects;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::Channel;
use super::clearance::coordinate;
use crate::curve::wrapped;
use crate::numeric::spaced;

/// How far, in metres, the straight sides of a slice may stray from the banks.
const TOLERANCE: f64 = 0.005;

impl Channel {
    /// The earliest two stations at which the works lie on each other, to within a centimetre.
    pub(crate) fn self_crossing(&self) -> Option<[f64; 2]> {
        let axis = &self.axis;
        // The direction at the start of each element, counted on through every turn.
        let mut headings = vec![0.0];
        for pair in axis.elements().windows(2) {
            let turned = pair[0].turned();
            headings.push(
                headings[headings.len() - 1]
                    + turned
                    + wrapped(pair[1].start.heading - pair[0].start.heading - turned),
            );
        }
        let last = headings[headings.len() - 1] + axis.elements()[headings.len() - 1].turned();
        let (least, most) = headings
            .iter()
            .fold((last, last), |(least, most), &own| (own.min(least), own.max(most)));
        // A canal that never turns back on any direction cannot meet itself.
        if most - least < 2.0 * FRAC_PI_2 - 0.01 {
            return None;
        }
        // Each slice has its station and its leg: a count that goes up with each quarter turn.
        let (mut slices, mut leg, mut span) = (Vec::new(), 0_usize, (0.0_f64, 0.0_f64));
        for (index, element) in axis.elements().iter().enumerate() {
            let (start, curvature) = (axis.joints()[index], element.sharpest());
            let count = (element.length
                * (curvature * (1.0 + self.widest * curvature) / (8.0 * TOLERANCE)).sqrt())
            .ceil()
            .clamp(1.0, 400.0);
            let mut stations: Vec<f64> =
                spaced(start, start + element.length - 1e-7, count as usize)
                    .chain(self.corners(start, start + element.length))
                    .collect();
            stations.sort_by(f64::total_cmp);
            for pair in stations.windows(2) {
                let heading = headings[index] + element.local(pair[1] - start).pose.heading;
                span = (span.0.min(heading), span.1.max(heading));
                if span.1 - span.0 > FRAC_PI_2 - 0.005 {
                    (leg, span) = (leg + 1, (heading, heading));
                }
                let ([a, b], [c, d]) = (self.across(pair[0]), self.across(pair[1]));
                slices.push(GeomWithData::new(
                    geo::Polygon::new([a, b, d, c].map(coordinate).to_vec().into(), Vec::new()),
                    (pair[0], pair[1], leg),
                ));
            }
        }
        let index = RTree::bulk_load(slices);
        let apart = index
            .intersection_candidates_with_other_tree(&index)
            .filter(|(a, b)| a.data.2 + 1 < b.data.2 && b.data.0 - a.data.1 > 0.001);
        let (first, second) =
            apart.filter(|(a, b)| a.geom().intersects(b.geom())).min_by(|a, b| {
                a.0.data.0.total_cmp(&b.0.data.0).then(a.1.data.0.total_cmp(&b.1.data.0))
            })?;
        // A slice of a straight may be long.
        let nearest_on = |own: (f64, f64, usize), to: &dyn Fn(f64) -> f64| {
            crate::numeric::minimum(to, own.0, own.1)
        };
        let point = |station: f64| axis.sample(station).pose.point;
        let to_second =
            |station: f64| nearest_on(second.data, &|other| point(other).distance(point(station)));
        let (station, _) = nearest_on(first.data, &|station| to_second(station).1);
        Some([station, to_second(station).0])
    }
}
