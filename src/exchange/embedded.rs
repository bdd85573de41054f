//! The project that rides along in our own LandXML and IFC, so that reading one back gives points,
//! givens and rules, and not only their result.

use super::chain::axis_of;
use crate::axis::Axis;
use crate::design::solve;
use crate::project::Project;
use crate::review::Solved;

pub(super) fn text_of(solved: &Solved) -> String {
    let mut project = Project { layers: Vec::new(), ..solved.settled() };
    let mut layouts = solved.layouts.iter();
    project.alignments.retain(|_| layouts.next().is_some_and(|layout| layout.channel.is_some()));
    serde_json::to_string(&project).unwrap_or_default()
}

/// The embedded project, if the geometry in the file is still the geometry that it gives. Another
/// program may have changed one and carried the other along.
pub(super) fn restored(text: Option<&str>, read: Project, warnings: &mut Vec<String>) -> Project {
    let Some(text) = text else { return read };
    let still_holds = |own: &Project| {
        let layouts = solve(own);
        layouts.len() == read.alignments.len()
            && layouts.iter().zip(&read.alignments).all(|(layout, chain)| {
                layout.axis().zip(axis_of(chain)).is_some_and(|(own, chain)| is_same(own, &chain))
            })
    };
    match Project::from_json(text).ok().filter(still_holds) {
        Some(own) => Project { layers: Vec::new(), ..own },
        None => {
            warnings.push("the Towpath design noted in the file no longer matches its geometry, so only the geometry was read".to_owned());
            read
        }
    }
}

fn is_same(own: &Axis, chain: &Axis) -> bool {
    let middles = chain.joints().windows(2).map(|pair| pair[0].midpoint(pair[1]));
    let agrees = |station: f64| {
        own.sample(station).pose.point.distance(chain.sample(station).pose.point) < 0.002
    };
    let is_counted_alike = |station: f64| (own.label(station) - chain.label(station)).abs() < 0.002;
    (own.end() - chain.end()).abs() < 0.002
        && own.equations().count() == chain.equations().count()
        && [chain.start(), chain.end()]
            .into_iter()
            .chain(middles)
            .all(|s| agrees(s) && is_counted_alike(s))
}
