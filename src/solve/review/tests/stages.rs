//! Keeping stages changes no result.

use std::sync::Arc;

use proptest::prelude::*;

use super::any_edit::{Draw, one_of_each_kind, terrain_under};
use crate::base::numeric::spaced;
use crate::canal::channel::Section;
use crate::canal::flow::Flow;
use crate::geometry::bend::Givens;
use crate::geometry::curve::Point;
use crate::project::{Alignment, Change, Edit, Obstacle, Project};
use crate::solve::review::Solved;
use crate::testing::*;

/// Returns a canal with posts 20 to 170 m beside its axis.
fn site(rules: &str, bends: usize, posts: &[(f64, f64)]) -> Project {
    let legs: Vec<(f64, f64)> =
        (0..=bends).map(|leg| (1500.0, if leg % 3 == 0 { -50.0 } else { 25.0 })).collect();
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

#[track_caller]
fn assert_same(staged: &Solved, fresh: &Solved) {
    assert_eq!(staged.canals().count(), fresh.canals().count());
    for (staged, fresh) in staged.canals().zip(fresh.canals()) {
        assert_eq!(staged.channel.axis.elements(), fresh.channel.axis.elements());
        for station in spaced(fresh.channel.axis.start(), fresh.channel.axis.end(), 200) {
            let [own, other] = [staged, fresh].map(|canal| {
                let channel = canal.channel;
                (
                    channel.shifts(station),
                    channel.bed_level_at(station),
                    channel.outer_offsets(station),
                )
            });
            assert_eq!(own, other);
        }
        let [own, other] = [staged, fresh].map(|canal| {
            let works = canal.earthworks().map(|works| {
                (works.totals.cut, works.totals.fill, works.cost(), works.bridges.len())
            });
            (works, Flow::of(canal.channel).map(|flow| flow.highest_velocity()))
        });
        assert_eq!(own, other);
        assert_eq!(staged.findings.len(), fresh.findings.len());
        for (own, other) in staged.findings.iter().zip(fresh.findings) {
            assert_eq!(
                (own.rule, own.bends, own.subject, own.aspect, own.passed),
                (other.rule, other.bends, other.subject, other.aspect, other.passed)
            );
            // A kept distance was measured at other stations, which round differently.
            assert_near(own.actual.unwrap_or(0.0), other.actual.unwrap_or(0.0), 1e-6);
            assert_near(own.station, other.station, 1e-3);
        }
    }
}

/// Makes an edit, and holds the staged result to a fresh one.
fn followed(staged: &Solved, edit: Edit) -> Arc<Solved> {
    let project = staged.project.edited(edit);
    let next = staged.followed(project.clone());
    assert_same(&next, &Solved::new(project));
    next
}

fn any_draw() -> impl Strategy<Value = Draw> {
    (0..1000_usize, -1.0..1.0, -1.0..1.0).prop_map(|(index, first, second)| Draw {
        index,
        first,
        second,
    })
}

fn any_posts(count: usize) -> impl Strategy<Value = Vec<(f64, f64)>> {
    prop::collection::vec((0.0..1.0, -1.0..1.0), count)
}

proptest! {
    #![proptest_config(seeded(24))]

    /// This canal has no ground, so only the obstacles near a moved stretch are measured again.
    #[test]
    fn after_edits_of_a_long_canal_the_staged_result_is_the_fresh_one(
        is_modern: bool,
        posts in any_posts(25),
        edits in prop::collection::vec((0..80_usize, any_draw()), 12),
    ) {
        let rules = if is_modern { "rvw2020-ii-normal" } else { "ringvaart" };
        let mut staged = Solved::new(site(rules, 12, &posts));
        for (choice, draw) in edits {
            let mut all = one_of_each_kind(&staged.project, draw);
            all.retain(|edit| !matches!(edit, Edit::Ground(_)));
            // Half of the edits move a point.
            let moves = all.iter().position(|edit| matches!(edit, Edit::Alignment(_, Change::Move(_))));
            let chosen = if choice < all.len() { choice } else { moves.unwrap() };
            staged = followed(&staged, all.swap_remove(chosen));
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn after_every_kind_of_edit_in_any_order_the_staged_result_is_the_fresh_one(
        has_ground: bool,
        posts in any_posts(6),
        order in prop::collection::vec((any::<u32>(), any_draw()), 64),
    ) {
        let mut project = site("rvw2020-ii-normal", 2, &posts);
        project.alignments[0].water_level = Some(10.0);
        if has_ground {
            project.ground = terrain_under(&project, 0.0);
        }
        let mut kinds: Vec<usize> = (0..one_of_each_kind(&project, order[0].1).len()).collect();
        kinds.sort_by_key(|&kind| order[kind].0);
        let mut staged = Solved::new(project);
        for kind in kinds {
            let edit = one_of_each_kind(&staged.project, order[kind].1).swap_remove(kind);
            staged = followed(&staged, edit);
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
