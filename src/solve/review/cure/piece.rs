//! Proving the fix of one bend on a piece of its alignment, so that a long canal takes no longer.

use super::givens::{Cure, cure};
use crate::base::units::Station;
use crate::canal::channel::Channel;
use crate::geometry::curve::Bounds;
use crate::project::{Alignment, Obstacle, Place, Project, SectionChange, Step};
use crate::solve::design::Layout;

/// The piece has this many legs before the bend's own first leg, and as many after its second.
const MORE_LEGS: usize = 2;

/// Returns the same as [`cure`], proved on a piece that holds everything that the fix can change.
pub(crate) fn cure_nearby(
    project: &Project,
    alignment: &Alignment,
    layout: &Layout,
    bend: usize,
) -> Option<Cure> {
    let channel = layout.channel.as_ref()?;
    let first_leg = bend.saturating_sub(MORE_LEGS);
    let legs = layout.legs.get(first_leg..layout.legs.len().min(bend + 2 + MORE_LEGS))?;
    let first = legs.first()?.ends[0];
    let last = legs.last()?.ends[1];
    let clearance = project.obstacles.iter().map(|obstacle| obstacle.clearance).fold(0.0, f64::max);
    let reach = channel.farthest() + clearance + channel.rules.sight.unwrap_or(0.0);
    let bounds = Bounds::around(legs.iter().flat_map(|leg| [leg.from, leg.to]))?.grown(reach);
    let mut near: Vec<usize> = project.obstacles.near(bounds).into_iter().collect();
    near.sort_unstable();
    let obstacles: Vec<Obstacle> =
        near.into_iter().map(|index| project.obstacles[index].clone()).collect();

    // The piece starts where its first leg does, and keeps the stations of the whole.
    let start_station = match first_leg.checked_sub(1) {
        Some(before) => {
            channel.axis.stations_of(channel.axis.bends().get(before)?).1
                - layout.pis[before].tangents()[1]
        }
        None => channel.axis.start(),
    };
    let bare =
        Alignment { start_station, ..Alignment::new("", alignment.points[first..=last].to_vec()) };
    let length: f64 = legs.iter().map(|leg| leg.length()).sum();
    let mut piece = Project {
        alignments: vec![with_long_section(bare, alignment, channel, length)],
        site_clear: project.site_clear || !project.obstacles.is_empty(),
        obstacles: obstacles.into(),
        ..project.clone()
    };
    let mut own = Layout::new(&piece.alignments[0], &piece);
    // What lies beyond the end of the piece would count as misplaced.
    let end = own.axis()?.end();
    let is_on_it =
        |place: Place| matches!(place, Place::Station(Station(station)) if station <= end);
    if own.channel.as_ref()?.long_section.left_out().is_some() {
        piece.alignments[0].steps.retain(|step| is_on_it(step.place));
        piece.alignments[0].sections.retain(|change| is_on_it(change.place));
        own = Layout::new(&piece.alignments[0], &piece);
    }
    let found = cure(&piece, 0, &own, own.bend_at(layout.pis[bend].index - first)?)?;
    let in_the_whole =
        found.givens(&own).map(|(point, givens)| Some((layout.bend_at(first + point)?, givens)));
    in_the_whole.collect::<Option<_>>().map(Cure)
}

/// Gives a piece the levels and the sections that the whole canal has along it.
fn with_long_section(
    piece: Alignment,
    whole: &Alignment,
    channel: &Channel,
    length: f64,
) -> Alignment {
    let long_section = &channel.long_section;
    let start = piece.start_station;
    let at = |station: f64| Place::Station(Station(station));
    let is_on_it = |station: f64| start < station && station < start + length;
    let steps = long_section.steps.iter().filter(|step| is_on_it(step.station));
    let first_section = channel.section_at(start).zip(channel.typical_criteria().section).map(
        |(there, typical)| SectionChange {
            place: at(start),
            taper: 0.0,
            figures: there.differing_from(&typical),
        },
    );
    let tapers =
        long_section.tapers.iter().filter(|taper| start < taper.to && taper.from < start + length);
    let changes = tapers.map(|taper| {
        let from = taper.from.max(start);
        SectionChange { place: at(from), taper: taper.to - from, figures: taper.figures }
    });
    Alignment {
        water_level: channel.water_level_at(start),
        gradient: long_section.pounds.get(long_section.pound_at(start)).map(|pound| pound.gradient),
        steps: steps
            .map(|step| Step { place: at(step.station), ..whole.steps[step.index].clone() })
            .collect(),
        sections: first_section
            .into_iter()
            .filter(|_| !long_section.tapers.is_empty())
            .chain(changes)
            .collect(),
        ..piece
    }
}
