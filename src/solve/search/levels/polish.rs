//! Moving the steps and the pounds off the table's rungs, for as long as the cost falls.

use rayon::prelude::*;

use super::profile::{Millimetres, Profile, metres};
use super::site::Site;
use crate::base::files::progress;
use crate::base::units::round_to;
use crate::canal::earthworks::Strip;
use crate::solve::design::Layout;
use crate::solve::review::check;
use crate::solve::search::appraisal::faults_in;

const STRIPS: f64 = 1500.0;
/// How far a step and a level are moved, round by round.
const MOVES: [(f64, Millimetres); 7] =
    [(32.0, 400), (16.0, 200), (8.0, 100), (4.0, 50), (2.0, 20), (1.0, 10), (0.5, 10)];
const MOST_PASSES: usize = 8;

struct Trial {
    profile: Profile,
    /// Of each pound.
    strips: Vec<Vec<Strip>>,
    cost: f64,
}

impl Trial {
    /// Only the pounds that `earlier` does not have are measured.
    fn new(site: &Site<'_>, profile: Profile, earlier: Option<&Self>) -> Option<Self> {
        let (specification, spacing) =
            (&site.project.earthworks, (site.channel.axis.length() / STRIPS).max(1.0));
        let of_pound = |pound: usize| {
            let (extent, level) = (site.extent(&profile, pound), profile.levels[pound]);
            let known = earlier.and_then(|old| {
                let is_same = |&index: &usize| {
                    old.profile.levels[index] == level && site.extent(&old.profile, index) == extent
                };
                Some(old.strips[(0..old.strips.len()).find(is_same)?].clone())
            });
            known.or_else(|| specification.strips(&site.at(level), &site.zones, extent, spacing))
        };
        let strips: Vec<Vec<Strip>> =
            (0..profile.levels.len()).map(of_pound).collect::<Option<_>>()?;
        let cost = specification.estimate(&strips.concat(), profile.rises().map(metres).collect());
        Some(Self { profile, strips, cost })
    }
}

/// It never takes a move that fails more checks than `faults`.
pub(super) fn polished(site: &Site<'_>, profile: Profile, faults: usize) -> Option<Profile> {
    let mut best = Trial::new(site, profile, None)?;
    let is_sound = |trial: &Trial| {
        faults_in(&check(
            &Layout::new(&site.alignment_with(&trial.profile), site.project),
            site.project,
        )) <= faults
    };
    for (along, up) in MOVES {
        for _ in 0..MOST_PASSES {
            let (before, mut pound) = (best.cost, 0);
            while pound < best.profile.levels.len() && !progress::is_cancelled() {
                let moves = moves(&best.profile, pound, along, up)
                    .into_par_iter()
                    .filter(|own| site.allows(own));
                let mut trials: Vec<Trial> =
                    moves.filter_map(|own| Trial::new(site, own, Some(&best))).collect();
                trials.retain(|trial| trial.cost < best.cost * (1.0 - 1e-7));
                trials.sort_by(|a, b| a.cost.total_cmp(&b.cost));
                best = trials.into_iter().find(is_sound).unwrap_or(best);
                pound += 1;
            }
            if best.cost >= before {
                break;
            }
        }
    }
    Some(best.profile)
}

/// Of a pound and of the step that ends it. A pound also moves with the next, as the rise between
/// them may be at its limit, and against it, as cut and fill may be in balance.
fn moves(profile: &Profile, pound: usize, along: f64, up: Millimetres) -> Vec<Profile> {
    let mut all = Vec::new();
    let mut add = |change: &dyn Fn(&mut Profile)| {
        let mut moved = profile.clone();
        change(&mut moved);
        all.push(moved);
    };
    for (along, up) in [(along, up), (-along, -up)] {
        add(&|own| own.levels[pound] += up);
        if pound < profile.stations.len() {
            add(&|own| own.stations[pound] = round_to(own.stations[pound] + along, 0.1));
            for next in [up, -up] {
                add(&|own| {
                    own.levels[pound] += up;
                    own.levels[pound + 1] += next;
                });
            }
        }
    }
    if pound < profile.stations.len() {
        for lost in [pound, pound + 1] {
            add(&|own| {
                own.stations.remove(pound);
                own.levels.remove(lost);
            });
        }
    }
    all
}
