//! Keeping stages changes no result.

use std::sync::Arc;

use proptest::prelude::*;

use crate::bend::{Givens, Quantity};
use crate::channel::Section;
use crate::curve::{Point, Vector};
use crate::numeric::spaced;
use crate::project::{Alignment, Change, Edit, Obstacle, Project};
use crate::review::Solved;
use crate::rules::Rules;
use crate::testing::*;

/// Twelve bends, with posts 20 to 170 m beside the axis.
fn site(rules: &str, posts: &[(f64, f64)]) -> Project {
    let legs: Vec<(f64, f64)> =
        (0..13).map(|leg| (1500.0, if leg % 3 == 0 { -50.0 } else { 25.0 })).collect();
    let mut project = under(rules, project_through(&traverse(&legs), Givens::default()));
    project.section = Some(Section::RINGVAART);
    let layout = layout_of(&project);
    let axis = layout.axis().unwrap();
    for &(share, aside) in posts {
        let post =
            axis.sample(share * axis.length()).pose.beside(150.0 * aside + 20_f64.copysign(aside));
        project.obstacles.push(Obstacle {
            group: String::new(),
            name: String::new(),
            clearance: 5.0,
            outline: vec![post],
            holes: Vec::new(),
            open: false,
        });
    }
    project
}

fn edit(project: &Project, (kind, which, e, n): (u8, usize, f64, f64)) -> Edit {
    let index = which % project.alignments.len();
    let alignment = &project.alignments[index];
    let pi = which % alignment.points.len();
    let nearby = alignment.points[pi].point() + Vector::new(e, n) * 400.0;
    let change = |change: Change| Edit::Alignment(index, change);
    match kind {
        0 => change(Change::Insert(pi, nearby)),
        1 if alignment.points.len() > 3 => change(Change::Delete(vec![pi])),
        2 => change(Change::Givens(vec![(pi, pinned(&[(Quantity::Radius, 1000.0 + 500.0 * e)]))])),
        3 => change(Change::Givens(
            (0..alignment.points.len()).map(|pi| (pi, plain_arc(900.0))).collect(),
        )),
        4 => change(Change::StartStation(1000.0 * e)),
        5 => change(Change::Replace(Alignment { water_level: Some(n), ..alignment.clone() })),
        6 => Edit::Section(
            Some(Section { bottom_width: 30.0 + 10.0 * e, ..Section::RINGVAART })
                .filter(|_| n > -0.7),
        ),
        7 => Edit::Rules(
            Rules::named(if e > 0.0 { "upper-scheldt" } else { "rvw2020-iv-narrow" })
                .ok()
                .map(Box::new),
        ),
        8 => Edit::Obstacles(project.obstacles.iter().skip(1).cloned().collect()),
        9 => Edit::SiteClear(!project.site_clear),
        10 => Edit::AddAlignment(alignment.clone()),
        11 if project.alignments.len() > 1 => Edit::RemoveAlignment(index),
        12 => change(Change::Replace(
            Solved::new(project.clone()).settled().alignments.swap_remove(index),
        )),
        _ => change(Change::Move(vec![(pi, nearby)])),
    }
}

#[track_caller]
fn assert_same(staged: &Solved, fresh: &Solved) {
    assert_eq!(staged.canals().count(), fresh.canals().count());
    for (staged, fresh) in staged.canals().zip(fresh.canals()) {
        assert_eq!(staged.channel.axis.elements(), fresh.channel.axis.elements());
        for station in spaced(fresh.channel.axis.start(), fresh.channel.axis.end(), 200) {
            let [own, other] = [staged, fresh].map(|canal| {
                (canal.channel.shifts(station), canal.channel.water_level_at(station))
            });
            assert_eq!(own, other);
        }
        assert_eq!(staged.findings.len(), fresh.findings.len());
        for (own, other) in staged.findings.iter().zip(fresh.findings) {
            assert_eq!(
                (own.rule, own.bends, own.subject, own.passed),
                (other.rule, other.bends, other.subject, other.passed)
            );
            // A kept distance was measured at other stations, which round differently.
            assert_near(own.actual.unwrap_or(0.0), other.actual.unwrap_or(0.0), 1e-6);
            assert_near(own.station, other.station, 1e-3);
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn after_any_edits_the_staged_result_is_the_fresh_one(
        is_modern: bool,
        posts in prop::collection::vec((0.0..1.0, -1.0..1.0), 25),
        edits in prop::collection::vec((0..20_u8, 0..1000_usize, -1.0..1.0, -1.0..1.0), 8),
    ) {
        let mut staged = Solved::new(site(if is_modern { "rvw2020-ii-normal" } else { "ringvaart" }, &posts));
        for each in edits {
            let project = staged.project.edited(edit(&staged.project, each));
            staged = staged.followed(project.clone());
            assert_same(&staged, &Solved::new(project));
        }
    }
}

#[test]
fn a_stage_is_kept_until_its_own_inputs_change() {
    let before = Solved::new(ringvaart());
    let kept = |edit: Edit| {
        let after = before.followed(before.project.edited(edit));
        let [old, new] = [&before, &after].map(|solved| &solved.canal(0).unwrap().channel.axis);
        [
            Arc::ptr_eq(old, new),
            Arc::ptr_eq(before.layout(0), after.layout(0)),
            Arc::ptr_eq(before.findings(0), after.findings(0)),
        ]
    };
    let levelled = Alignment { water_level: Some(3.0), ..before.project.alignments[0].clone() };
    let moved = Change::Move(vec![(0, Point::new(101_000.0, 189_000.0))]);
    // The axis, the banks with their levels, and the findings.
    assert_eq!(kept(Edit::Name("Other".into())), [true, true, true]);
    assert_eq!(kept(Edit::Obstacles(Vec::new())), [true, true, false]);
    assert_eq!(kept(Edit::Alignment(0, Change::Replace(levelled))), [true, false, true]);
    assert_eq!(kept(Edit::Section(None)), [true, false, false]);
    assert_eq!(kept(Edit::Alignment(0, moved)), [false, false, false]);
}
