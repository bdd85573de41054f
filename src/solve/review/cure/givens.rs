//! Givens that make a failing bend comply.

use std::collections::HashSet;

use crate::base::numeric::spaced;
use crate::base::units::{AngleUnit, length_text, round_down, round_up, rounded_as_shown};
use crate::geometry::bend::{Arcs, Bend, BendCriteria, Givens, Part, Quantity, Transition};
use crate::project::{Change, Project};
use crate::solve::design::{Grip, Layout, TOUCHING};
use crate::solve::review::{Finding, Rule, check};

/// What the rules and the room on its legs say about one bend, its neighbours left alone.
pub(super) enum Remedy {
    /// The complying bend nearest to the present one.
    Givens(Box<Givens>),
    /// No complying bend fits: this leg is so many metres too short.
    Short { leg: usize, missing: f64 },
}

pub(super) fn remedy(layout: &Layout, bend: usize) -> Option<Remedy> {
    let (pi, bend_criteria) =
        (layout.pis.get(bend)?, layout.channel.as_ref()?.criteria_in(bend).bend_criteria());
    let transition = match pi.givens.transition {
        Transition::None if bend_criteria.k > 0.0 => Transition::Cubic,
        kept => kept,
    };
    let [before, after] = layout.room(bend);
    let (leg, room) = if before <= after { (bend, before) } else { (bend + 1, after) };
    let complying = bend_criteria.complying(transition, pi.deflection);
    let shortest = complying.map_or(0.001, |complying| complying.tangents().0);
    if shortest > room + TOUCHING {
        return Some(Remedy::Short { leg, missing: round_up(shortest - room, 0.001) });
    }
    let fitted = pi.fit.as_ref().map(|bend| bend.tangents()[0]).ok();
    let wanted = complying.map_or(room / 2.0, |complying| complying.tangents().1);
    let present = fitted.or(pi.givens.get(Quantity::Tangent)).unwrap_or(wanted);
    let tangent = round_up(present, 0.001).min(round_down(room, 0.001));
    let givens = match complying {
        Some(complying) if tangent > shortest => complying.givens(tangent),
        Some(complying) => complying.shortest_givens(bend_criteria),
        None => Givens::automatic(transition).pinning(Quantity::Tangent, tangent.max(0.001)),
    };
    Bend::fit(pi.deflection, &givens).ok().map(|_| Remedy::Givens(Box::new(givens)))
}

/// New givens for one or more bends, by the index of the bend.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cure(pub(super) Vec<(usize, Givens)>);

/// The smallest change found after which the bend passes every check, and no check fails that
/// did not fail before. Each candidate is proved by solving and checking the alignment again.
pub(crate) fn cure(
    project: &Project,
    alignment: usize,
    layout: &Layout,
    bend: usize,
) -> Option<Cure> {
    let failures = |layout: &Layout| check(layout, project).into_iter().filter(Finding::failed);
    let identity =
        |finding: &Finding| (finding.rule, finding.bends, finding.subject, finding.aspect);
    let failed: Vec<Finding> = failures(layout).collect();
    let before: HashSet<_> = failed.iter().map(identity).collect();
    let lacks_sight =
        failed.iter().any(|finding| finding.concerns(bend) && finding.is_sight_over_ground());
    let works = |cure: &Cure| {
        project.alignments[alignment].changed(cure.change(layout)).is_some_and(|cured| {
            failures(&Layout::new(&cured, project)).all(|f| {
                (!f.concerns(bend) || f.rule == Rule::Width) && before.contains(&identity(&f))
            })
        })
    };
    let pi = layout.pis.get(bend)?;
    let neighbours = [layout.bends_on(bend)[0], layout.bends_on(bend + 1)[1]];
    let by_remedy = |bend: usize| match remedy(layout, bend)? {
        Remedy::Givens(found) => Some(Cure(vec![(bend, *found)])),
        Remedy::Short { .. } => None,
    };
    let grips = [
        Grip::new(layout, bend, Quantity::Tangent),
        Grip::new(layout, bend, Quantity::External),
        Grip::holding(layout, bend, Quantity::Tangent, Givens::default()),
    ];
    let by_grip = |grip: Grip| {
        let present = pi.fit.as_ref().ok()?.value(grip.quantity);
        let ends =
            grip.complying(layout, bend, &project.obstacles).into_iter().flat_map(|(a, b)| [a, b]);
        let nearest = ends.min_by(|a, b| (a - present).abs().total_cmp(&(b - present).abs()))?;
        Some(Cure(vec![(bend, grip.givens(nearest))]))
    };
    let freeing = |others: &[Option<usize>]| {
        let bends = others.iter().flatten().copied().chain([bend]);
        let changed = bends.filter(|&bend| layout.pis[bend].givens != Givens::default());
        Cure(changed.map(|bend| (bend, Givens::default())).collect())
    };
    // A compound bend stays one if its radii and transitions can be brought up to the rules.
    let by_arcs = pi.givens.arcs.map(|arcs| {
        let least = project.criteria().bend_criteria().radius;
        let raised = |own: Arcs, index: usize| {
            own.with(Part::Radius(index), own.get(Part::Radius(index)).max(least))
        };
        let arcs = (0..arcs.count()).fold(arcs, raised);
        let shortest = arcs.following_rules(true).under(project.criteria().bend_criteria().k);
        let lengthened = |own: Arcs, part: Part| {
            own.with(part, own.get(part).max(round_up(shortest.get(part), 0.001)))
        };
        [
            arcs,
            (0..=arcs.count()).map(Part::Transition).fold(arcs, lengthened),
            arcs.following_rules(true),
        ]
        .map(|arcs| Cure(vec![(bend, Givens::compound(pi.givens.transition, arcs))]))
    });
    by_arcs
        .into_iter()
        .flatten()
        .chain(by_remedy(bend))
        .chain(if lacks_sight { eased(layout, bend) } else { Vec::new() })
        .chain(grips.into_iter().flatten().filter_map(by_grip))
        .chain(neighbours.into_iter().flatten().filter_map(by_remedy))
        .chain([&neighbours[..1], &neighbours[1..], &neighbours].map(freeing))
        .flat_map(|cure| cure.keeping_exit_lengths(layout).into_iter().chain([cure]))
        .find(|cure| !cure.0.is_empty() && works(cure))
}

/// Returns the shortest complying bend with a larger radius. At a `share` of 1 it can be seen round in
/// any cutting, and at 0 it has its present radius.
pub(crate) fn flattened(layout: &Layout, bend: usize, share: f64) -> Option<Givens> {
    let pi = layout.pis.get(bend)?;
    let criteria = layout.channel.as_ref()?.criteria_in(bend);
    let present = pi.fit.as_ref().ok()?.radius;
    let flattest = criteria.radius_for_sight().filter(|&radius| radius > present)?;
    let radius =
        rounded_as_shown(present + share * (flattest - present), |shown| round_up(shown, 10.0));
    let least = criteria.bend_criteria();
    let wanted = BendCriteria { radius: radius.max(least.radius), ..least };
    let transition = match pi.givens.transition {
        _ if least.k == 0.0 => Transition::None,
        Transition::None => Transition::Cubic,
        kept => kept,
    };
    Some(wanted.complying(transition, pi.deflection)?.shortest_givens(wanted))
}

/// Returns the bend with ever larger radii, as far as its legs have room. A flatter bend keeps the
/// line of sight nearer to the axis.
fn eased(layout: &Layout, bend: usize) -> Vec<Cure> {
    const TRIES: usize = 12;
    let room = layout.room(bend);
    let fits = |givens: &Givens| {
        Bend::fit(layout.pis[bend].deflection, givens)
            .is_ok_and(|fitted| fitted.tangents()[0] <= room[0].min(room[1]))
    };
    let larger = spaced(0.0, 1.0, TRIES).skip(1).filter_map(|share| flattened(layout, bend, share));
    larger.take_while(fits).map(|givens| Cure(vec![(bend, givens)])).collect()
}

impl Cure {
    /// Returns the same fix with each pinned exit length kept, if it would free any.
    fn keeping_exit_lengths(&self, layout: &Layout) -> Option<Self> {
        let kept = self.0.iter().map(|&(bend, givens)| {
            let has_an_exit = !givens.follows_rules() && givens.transition != Transition::None;
            let pinned = layout.pis[bend].givens.exit_length.filter(|_| has_an_exit);
            (bend, givens.with_exit_length(givens.exit_length.or(pinned)))
        });
        Some(Self(kept.collect())).filter(|kept| kept != self)
    }

    pub(crate) fn change(&self, layout: &Layout) -> Change {
        Change::Givens(self.givens(layout).collect())
    }

    /// Each with the index of its point.
    pub(crate) fn givens(&self, layout: &Layout) -> impl Iterator<Item = (usize, Givens)> {
        self.0.iter().map(|&(bend, givens)| (layout.pis[bend].index, givens))
    }

    /// What it changes, from the layout before it.
    pub(crate) fn describe(&self, layout: &Layout, angles: AngleUnit) -> String {
        let each = self.0.iter().map(|&(bend, new)| {
            let pi = &layout.pis[bend];
            let k =
                layout.channel.as_ref().map_or(0.0, |own| own.criteria_in(bend).bend_criteria().k);
            let fitted = Bend::fit(pi.deflection, &new.under(k)).ok();
            let said = |givens: Givens, bend: Option<&Bend>| {
                let radius = bend
                    .filter(|_| givens.get(Quantity::Radius).is_none() && givens.arcs.is_none());
                let radius = radius.map(|bend| format!(" (R = {})", length_text(bend.radius, 3)));
                let exit = givens
                    .exit_length
                    .map(|length| format!(" with an exit length of {}", length_text(length, 3)));
                givens.describe(angles) + &radius.unwrap_or_default() + &exit.unwrap_or_default()
            };
            let (was, is) = (pi.fit.as_ref().ok(), fitted.as_ref());
            let kind = is.map(Bend::kind).filter(|&kind| Some(kind) != was.map(Bend::kind));
            let kind = kind.map(|kind| format!(", now {}", kind.with_article()));
            format!(
                "Bend {}{}: {}, instead of {}.",
                bend + 1,
                kind.unwrap_or_default(),
                said(new, is),
                said(pi.givens, was)
            )
        });
        each.collect::<Vec<_>>().join(" ")
    }
}
