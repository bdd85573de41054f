//! The project that rides along in our own LandXML and IFC, so that reading one back gives points,
//! givens and rules, and not only their result.

use super::chain::axis_of;
use crate::base::message::Warning;
use crate::base::numeric::spaced;
use crate::canal::channel::Channel;
use crate::geometry::axis::{Axis, Curve};
use crate::project::{Project, Terrain};
use crate::solve::design::{Layout, solve};
use crate::solve::review::Solved;

/// Metres. Clothoid pieces follow a parabola to half of this.
const CLOSE: f64 = 0.002;
/// Further profiles that are left out are only counted.
const MOST_NAMED: usize = 8;

pub(in crate::exchange) fn text_of(solved: &Solved) -> String {
    let mut project =
        Project { layers: Vec::new(), ground: Terrain::default(), ..solved.settled() };
    if !solved.project.ground.is_empty() {
        project.unread.push(Warning::GroundLeftBehind.to_string());
    }
    let mut layouts = solved.layouts();
    project.alignments.retain(|_| layouts.next().is_some_and(|layout| layout.channel.is_some()));
    serde_json::to_string(&project).unwrap_or_default()
}

/// A line of levels along an alignment in a file.
pub(in crate::exchange) struct Profile {
    pub(in crate::exchange) name: String,
    pub(in crate::exchange) is_of_the_ground: bool,
    /// Each a distance from the start and a level. `None` unless it is made of straight lines.
    pub(in crate::exchange) corners: Option<Vec<[f64; 2]>>,
}

impl Profile {
    fn is_the_bed_of(&self, channel: &Channel) -> bool {
        let (bed, start) = (channel.bed_profile(), channel.axis.start());
        let agree = |(own, bed): (&[f64; 2], &[f64; 2])| {
            (start + own[0] - bed[0]).abs() < CLOSE && (own[1] - bed[1]).abs() < CLOSE / 2.0
        };
        self.corners.as_ref().is_some_and(|own| {
            own.len() == bed.len() && own.len() > 1 && own.iter().zip(&bed).all(agree)
        })
    }
}

/// What a file says for itself, beside the project that it carries.
pub(in crate::exchange) struct Stated {
    /// Its alignments and its name.
    pub(in crate::exchange) project: Project,
    /// Those of each alignment.
    pub(in crate::exchange) profiles: Vec<Vec<Profile>>,
    pub(in crate::exchange) has_sections: bool,
    /// A name as this format gives it back, for telling whether another program changed it.
    pub(in crate::exchange) as_written: fn(&str) -> String,
}

/// The embedded project, as far as the file does not say otherwise. Another program may have
/// changed the file and carried the project along.
pub(in crate::exchange) fn restored(
    text: Option<&str>,
    mut stated: Stated,
    warnings: &mut Vec<Warning>,
) -> Project {
    let own = text.and_then(|text| matching(text, &mut stated, warnings));
    let mut names = Vec::new();
    for (alignment, profiles) in stated.project.alignments.iter().zip(&stated.profiles) {
        names.extend(profiles.iter().map(|profile| match profile.name.trim() {
            "" => format!("that of “{}”", alignment.name),
            name => format!("“{name}” of “{}”", alignment.name),
        }));
    }
    if !names.is_empty() {
        let more = names.len().saturating_sub(MOST_NAMED);
        names.truncate(MOST_NAMED);
        names.extend((more > 0).then(|| format!("and {more} more")));
        warnings.push(Warning::ProfilesLeftOut { names });
    }
    own.unwrap_or(stated.project)
}

/// A profile that is the project's own bed is taken out of `stated`, as it is accounted for.
fn matching(text: &str, stated: &mut Stated, warnings: &mut Vec<Warning>) -> Option<Project> {
    let solved = Project::from_json(text)
        .ok()
        .filter(|own| own.alignments.len() == stated.project.alignments.len())
        .map(|own| (solve(&own), own));
    let Some((layouts, mut own)) =
        solved.filter(|(layouts, _)| has_same_axes(layouts, &stated.project))
    else {
        warnings.push(Warning::EmbeddedDesignOutdated);
        return None;
    };
    let rename = |kept: &mut String, read: &str| {
        if (stated.as_written)(kept) != read {
            read.clone_into(kept);
        }
    };
    if !stated.project.name.is_empty() {
        rename(&mut own.name, &stated.project.name);
    }
    for (alignment, read) in own.alignments.iter_mut().zip(&stated.project.alignments) {
        rename(&mut alignment.name, &read.name);
    }
    for ((alignment, layout), profiles) in
        own.alignments.iter_mut().zip(&layouts).zip(&mut stated.profiles)
    {
        let count = profiles.len();
        profiles.retain(|profile| {
            !layout.channel.as_ref().is_some_and(|channel| profile.is_the_bed_of(channel))
        });
        let has_other_levels =
            profiles.len() == count && profiles.iter().any(|profile| !profile.is_of_the_ground);
        if has_other_levels && alignment.water_level.take().is_some() {
            warnings.push(Warning::EmbeddedLevelsLeftOut);
            alignment.gradient = None;
            alignment.steps.clear();
        }
    }
    if stated.has_sections && own.section.take().is_some() {
        warnings.push(Warning::EmbeddedSectionLeftOut);
    }
    Some(Project { layers: Vec::new(), ground: Terrain::default(), ..own })
}

fn has_same_axes(layouts: &[Layout], read: &Project) -> bool {
    layouts.iter().zip(&read.alignments).all(|(layout, chain)| {
        layout.axis().zip(axis_of(chain)).is_some_and(|(own, chain)| is_same(own, &chain))
    })
}

fn is_same(own: &Axis, chain: &Axis) -> bool {
    let is_near = |element: usize| {
        let (from, to) = (chain.joints()[element], chain.joints()[element + 1]);
        let middle = from.midpoint(to);
        let agrees = |station: f64| {
            own.sample(station).pose.point.distance(chain.sample_on(element, station).pose.point)
                < CLOSE
        };
        spaced(from, to, 4).all(agrees)
            && (own.label(middle).0 - chain.label(middle).0).abs() < CLOSE
    };
    // A tighter radius or a shorter transition can hide within millimetres.
    let is_alike = |a: f64, b: f64| (a - b).abs() <= 1e-6 * a.max(b);
    let k_of = |curve: &Curve| curve.steepest.map_or(0.0, |steepest| steepest.k);
    let curves_alike = own.curves().len() == chain.curves().len()
        && own
            .curves()
            .iter()
            .zip(chain.curves())
            .all(|(a, b)| is_alike(a.radius, b.radius) && is_alike(k_of(a), k_of(b)));
    (own.start() - chain.start()).abs() < CLOSE
        && (own.end() - chain.end()).abs() < CLOSE
        && own.equations().count() == chain.equations().count()
        && own.equations().zip(chain.equations()).all(|(a, b)| {
            (a.distance - b.distance).abs() < CLOSE && (a.ahead - b.ahead).abs() < CLOSE
        })
        && curves_alike
        && (0..chain.elements().len()).all(is_near)
}
