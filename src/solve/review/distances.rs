//! How a canal lies to each obstacle. Measuring this is the slow part of checking, so after an edit
//! only the obstacles near the stretch that moved are measured again.

use rayon::prelude::*;

use crate::canal::channel::{Channel, Moved, Outline};
use crate::project::{Obstacle, Obstacles};

/// A line of sight is followed up to so many times the length that is asked.
pub(super) const SIGHT_SEARCHED: f64 = 2.0;
/// For more obstacles than these beside works that follow the ground, threads pay.
const MANY: usize = 100;

/// Of one obstacle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Distance {
    /// Where the canal is nearest.
    pub(super) station: f64,
    /// From the works; `None` without a section, or where the works are not known.
    pub(super) gap: Option<f64>,
    /// The station and length of the shortest chord that it blocks.
    pub(super) sight: Option<(f64, f64)>,
    /// No part of the canal further from it than this had a say.
    reach: f64,
}

impl Distance {
    fn measure(channel: &Channel, obstacle: &Obstacle, outline: &Outline) -> Self {
        let (nearest, apart) = channel
            .axis
            .nearest(outline.first_corner())
            .unwrap_or((channel.axis.start(), f64::INFINITY));
        let approach = channel.approach_from(nearest, outline, f64::INFINITY);
        let is_sure = |&(station, gap): &(f64, f64)| {
            !obstacle.is_cleared_by(gap)
                || !channel.may_come_nearer(outline, station, obstacle.clearance)
        };
        let longest = channel.rules.sight.map(|required| SIGHT_SEARCHED * required);
        Self {
            station: approach.map_or(nearest, |(station, _)| station),
            gap: approach.filter(is_sure).map(|(_, gap)| gap),
            sight: longest.and_then(|longest| channel.sight_past(outline, longest)),
            reach: apart + 2.0 * longest.unwrap_or(0.0),
        }
    }
}

pub(super) fn distances(channel: &Channel, obstacles: &Obstacles) -> Vec<Distance> {
    let measure = |(obstacle, outline)| Distance::measure(channel, obstacle, outline);
    if channel.long_section.shapes_the_works() && obstacles.len() > MANY {
        return obstacles.par_iter().zip(obstacles.outlines()).map(measure).collect();
    }
    obstacles.iter().zip(obstacles.outlines()).map(measure).collect()
}

/// As [`distances`], given those to the same obstacles from a canal under the same criteria.
pub(super) fn distances_after(
    old: &Channel,
    measured: &[Distance],
    new: &Channel,
    obstacles: &Obstacles,
) -> Vec<Distance> {
    // An edit moves every later station, and so all that is placed by station.
    if new.long_section.shapes_the_works() || old.long_section.shapes_the_works() {
        return distances(new, obstacles);
    }
    let moved = Moved::between(old, new);
    let each = |((kept, obstacle), outline): ((&Distance, &Obstacle), &Outline)| match moved
        .touches(outline.bounds.grown(kept.reach))
    {
        true => Distance::measure(new, obstacle, outline),
        false => Distance {
            station: moved.station(kept.station),
            sight: kept.sight.map(|(station, length)| (moved.station(station), length)),
            ..*kept
        },
    };
    measured.iter().zip(obstacles.iter()).zip(obstacles.outlines()).map(each).collect()
}
