//! The cheapest complying axis between two ends.
//!
//! Paths over a lattice show which ways are worth trying. Polygons along them are annealed on an
//! estimate, and the best are finished on true cross-sections and judged like any design.

mod anneal;
mod brief;
mod carried;
mod country;
mod course;
mod estimate;
mod finish;
mod lattice;
mod polish;
mod rates;
mod seeds;

use std::cell::Cell;

use rayon::prelude::*;

use super::appraisal::Appraisal;
use super::levels::LevelLimits;
use crate::base::files::{FileError, progress};
use crate::base::message::JobFault;
use crate::base::numeric::spaced;
use crate::geometry::curve::Point;
use crate::project::{Alignment, Project};
use anneal::{Annealing, COOL, HOT};
use brief::Brief;
use country::{Country, Water, apart};

pub(crate) const MOST_VARIANTS: usize = 8;
/// For each point: of every seed, and of those that are kept.
const TRIALS: [usize; 2] = [1100, 3000];
/// So many of the best are also heated again, and free to leave their way.
const ROAMING: usize = 2;
/// The work on them is shown so many times.
const PARTS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(crate) struct RouteWishes {
    /// How many routes, the cheapest included.
    pub(crate) count: usize,
    /// Given if the steps are to be found too.
    pub(crate) levels: Option<LevelLimits>,
}

/// The best course so far. Its cost is an estimate.
#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    pub(crate) line: Vec<Point>,
    pub(crate) cost: Option<f64>,
}

/// The cheapest first. `watch` is shown the search as it goes, and stops it by answering false.
pub(crate) fn routes(
    project: &Project,
    old: &Alignment,
    wishes: RouteWishes,
    watch: &dyn Fn(Option<Sketch>) -> bool,
) -> Result<Vec<Appraisal>, FileError> {
    let mut brief = Brief::new(project, old, wishes.levels)?;
    let is_stopped = Cell::new(false);
    let goes_on = |sketch: Option<Sketch>| {
        is_stopped.set(is_stopped.get() || !watch(sketch) || progress::is_cancelled());
        !is_stopped.get()
    };
    let Finished { mut found, fault, apart } = search(&brief, wishes, &goes_on)?;
    // The estimate knows nothing of sight, so a route in a cutting may have been refused for it.
    if fault.is_some() && goes_on(None) && brief.flatten_bends_for_sight() {
        found.extend(search(&brief, wishes, &goes_on)?.found);
    }
    let own = Appraisal::of(project, old.clone())
        .ok()
        .filter(|own| wishes.levels.is_none() && finish::misfit(own).is_none());
    found.splice(0..0, own);
    found.sort_by(Appraisal::rank);
    let faults = found.first().map(|best| best.faults);
    found.retain(|route| Some(route.faults) == faults);
    // The designer's own axis is an answer if none is cheaper, but never a variant.
    let mut ranks = 0..;
    found.retain(|route| ranks.next() == Some(0) || route.alignment() != old);
    let found = distinct(found, line_of, apart, wishes.count);
    if found.is_empty() {
        return Err(fault.unwrap_or_else(|| {
            FileError::new(JobFault::NoRoute {
                cause: "The locked points turn it back on itself".to_owned(),
            })
        }));
    }
    Ok(found)
}

/// The routes of one search that pass the checks on their axis.
struct Finished {
    found: Vec<Appraisal>,
    /// Why the first of the others was refused.
    fault: Option<FileError>,
    /// Two routes really differ if they are this far apart, in metres.
    apart: f64,
}

fn search(
    brief: &Brief<'_>,
    wishes: RouteWishes,
    goes_on: &dyn Fn(Option<Sketch>) -> bool,
) -> Result<Finished, FileError> {
    let country = Country::new(brief);
    let seeds = seeds::seeds(&country, &brief.nodes, &brief.waters(), 5 + 2 * wishes.count)?;
    // The first is the designer's own, which may be far from any good way.
    let start = |(seed, (estimator, nodes))| {
        Annealing::new(estimator, nodes, seed, HOT, TRIALS[0])
            .map(|own| if seed == 0 { own } else { own.tethered() })
    };
    let mut all: Vec<Annealing<'_>> = seeds.into_iter().enumerate().filter_map(start).collect();
    anneal(&mut all, 0, goes_on)?;
    all = shortlist(all, &country, wishes.count + 1);
    if goes_on(None) {
        let roaming = all.iter().take(ROAMING).filter_map(|own| own.again(HOT, TRIALS[1]));
        let staying =
            all.iter().filter_map(|own| own.again(COOL, TRIALS[1])).map(Annealing::tethered);
        all = roaming.chain(staying).collect();
        anneal(&mut all, 1, goes_on)?;
    }
    let all = shortlist(all, &country, wishes.count + 1);
    let mut found = Vec::new();
    let mut fault = None;
    for (index, annealing) in all.iter().enumerate() {
        progress::report(2 * all.len() + index, 3 * all.len())?;
        // Estimates under different waters do not compare, so then each is measured.
        if found.len() >= wishes.count && (brief.limits.is_none() || !goes_on(None)) {
            break;
        }
        match finish::finished(brief, annealing, &|| goes_on(None)) {
            Ok(route) => found.push(route),
            Err(error) => fault = fault.or(Some(error)),
        }
    }
    Ok(Finished { found, fault, apart: apart(&country) })
}

fn anneal(
    all: &mut [Annealing<'_>],
    stage: usize,
    goes_on: &dyn Fn(Option<Sketch>) -> bool,
) -> Result<(), FileError> {
    for part in 0..PARTS {
        progress::report(stage * PARTS + part + 1, 3 * PARTS)?;
        all.par_iter_mut().with_max_len(1).for_each(|own| own.advance(part, PARTS));
        let sketch = all.iter().min_by(|a, b| a.best.rank(&b.best)).map(|own| {
            let is_priced = own.best.breach == 0.0 && all.iter().all(|other| !other.is_following());
            Sketch { line: own.best.line(), cost: is_priced.then_some(own.best.cost) }
        });
        if !goes_on(sketch) {
            break;
        }
    }
    Ok(())
}

impl Annealing<'_> {
    fn is_following(&self) -> bool {
        matches!(self.estimator.water, Water::Following)
    }
}

/// The best that differ, for each water.
fn shortlist<'a>(
    mut all: Vec<Annealing<'a>>,
    country: &Country<'_>,
    count: usize,
) -> Vec<Annealing<'a>> {
    all.sort_by(|a, b| a.best.rank(&b.best));
    let (following, level): (Vec<_>, Vec<_>) = all.into_iter().partition(Annealing::is_following);
    [level, following]
        .into_iter()
        .flat_map(|own| distinct(own, |each| each.best.line(), apart(country), count))
        .collect()
}

/// The first so many of which a fifth lies apart from each earlier one.
fn distinct<T>(
    all: Vec<T>,
    line_of: impl Fn(&T) -> Vec<Point>,
    apart: f64,
    count: usize,
) -> Vec<T> {
    let (mut kept, mut lines) = (Vec::new(), Vec::<Vec<Point>>::new());
    for own in all {
        let line = line_of(&own);
        let differs_from = |other: &Vec<Point>| {
            5 * line
                .iter()
                .filter(|point| {
                    other.windows(2).all(|side| point.distance_to_segment(side[0], side[1]) > apart)
                })
                .count()
                >= line.len()
        };
        if kept.len() < count && lines.iter().all(differs_from) {
            kept.push(own);
            lines.push(line);
        }
    }
    kept
}

fn line_of(route: &Appraisal) -> Vec<Point> {
    let Some((canal, _)) = route.works() else { return Vec::new() };
    let axis = &canal.channel.axis;
    spaced(axis.start(), axis.end(), 250).map(|station| axis.sample(station).pose.point).collect()
}

#[cfg(test)]
mod tests;
