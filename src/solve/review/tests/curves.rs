//! What is judged follows from the axis alone, and small things add up.

use super::sole_failure;
use crate::geometry::curve::{Element, Pose, Vector};
use crate::project::Project;
use crate::solve::review::{Finding, Rule};
use crate::testing::*;

fn of_rule(project: &Project, rule: Rule) -> Vec<Finding> {
    findings_of(project).into_iter().filter(|finding| finding.rule == rule).collect()
}

/// These pieces between two straights of 500 m.
fn between_straights(rules: &str, pieces: &[(f64, f64, f64)]) -> Project {
    let straight = [(500.0, 0.0, 0.0)];
    under(rules, project_of(&chained(&[&straight, pieces, &straight].concat())))
}

/// Pieces like this one between two straights, each moved on from the end of the one before.
fn repeated(piece: Element, count: usize, moved: impl Fn(Pose) -> Pose) -> Project {
    let mut elements = vec![Element::line(Pose::default(), 500.0)];
    for index in 0..=count {
        let start = moved(elements[index].end());
        elements.push(if index < count {
            piece.placed(start)
        } else {
            Element::line(start, 500.0)
        });
    }
    under("rvw2020-va-normal", project_of(&elements))
}

fn turned_by(degrees: f64) -> impl Fn(Pose) -> Pose {
    move |end| Pose::new(end.point, end.heading + degrees.to_radians())
}

#[test]
fn a_transition_is_judged_by_its_steepest_piece() {
    let (wide, tight) = (1.0 / 800.0, 1.0 / 750.0);
    let gentle = (200.0, tight, 0.0);
    let abrupt = between_straights("ringvaart", &[(1.0, 0.0, wide), (150.0, wide, tight), gentle]);
    let (finding, _, cure) = sole_failure(&abrupt);
    assert_near(finding.actual.unwrap(), 800.0, 1e-6);
    assert_eq!(cure, "Use a transition of 125.000 m from the straight to R = 800 m");
    // The bank is already out where the radius is, and not only at the apex.
    let channel = layout_of(&abrupt).channel.unwrap();
    assert!(channel.widening(501.0).unwrap() >= 80.0 * 80.0 / (4.0 * 800.0));

    let inside = [(100.0, 0.0, 0.0004), (5.0, 0.0004, 0.0009), (100.0, 0.0009, tight), gentle];
    let (finding, ..) = sole_failure(&between_straights("ringvaart", &inside));
    assert_near(finding.actual.unwrap(), 5.0 / 0.0005, 1e-6);
    assert_near(finding.station, 600.0, 1e-9);
}

#[test]
fn a_step_is_no_part_of_a_transition_unless_it_is_small() {
    let arc = 1.0 / 800.0;
    let with_steps = |first: f64, last: f64| {
        let pieces = [(200.0, first * arc, last * arc), (100.0, arc, arc), (200.0, arc, 0.0)];
        of_rule(&between_straights("ringvaart", &pieces), Rule::Transition)[0].actual.unwrap()
    };
    assert_near(with_steps(0.005, 0.98), 200.0 * 800.0, 1e-6);
    assert_eq!([with_steps(0.05, 1.0), with_steps(0.0, 0.92)], [0.0; 2]);
}

#[test]
fn steps_between_arcs_cannot_add_up_unseen() {
    let curvature = |step: i32| 1.000_09_f64.powi(step) / 1000.0;
    let mut pieces = vec![(200.0, 0.0, curvature(0))];
    pieces.extend((0..2000).map(|step| (0.001, curvature(step), curvature(step))));
    pieces.push((200.0, curvature(1999), 0.0));
    assert_eq!(sole_failure(&between_straights("ringvaart", &pieces)).0.rule, Rule::Transition);
}

#[test]
fn arcs_that_touch_are_one_turn_with_no_straight_missing() {
    let arc = (900.0 * 20_f64.to_radians(), 1.0 / 900.0, 1.0 / 900.0);
    for between in [&[][..], &[(0.004, 0.0, 0.0)]] {
        let mut project =
            between_straights("rvw2020-va-normal", &[&[arc], between, &[arc]].concat());
        project.section = project.criteria().offered_section();
        assert_eq!((failures(&project), of_rule(&project, Rule::MinRadius).len()), (vec![], 1));
        // ΔB₁ + ΔB₂ in full, less the 3.2 m that this section has to spare at the empty keel.
        let shifts = layout_of(&project).channel.unwrap().shifts(600.0).unwrap();
        assert_near(shifts[0], 0.6 * 135.0 * 135.0 / 900.0 - 3.2, 1e-9);
    }
}

#[test]
fn a_curve_too_flat_to_steer_is_a_straight() {
    let (arc, flat) = (1.0 / 900.0, 1e-6);
    for (between, length) in
        [(&[(50.0, flat, flat)][..], 50.0), (&[(100.0, arc, flat), (100.0, flat, arc)], 0.0)]
    {
        let pieces = [&[(300.0, arc, arc)], between, &[(300.0, arc, arc)]].concat();
        let (finding, ..) = sole_failure(&between_straights("rvw2020-va-normal", &pieces));
        assert_eq!(finding.rule, Rule::Straight);
        assert_near(finding.actual.unwrap(), length, 1e-9);
    }
}

#[test]
fn short_chords_are_the_bend_that_they_add_up_to() {
    let project = repeated(Element::line(Pose::default(), 0.03), 5000, turned_by(0.004));
    let (finding, statement, _) = sole_failure(&project);
    assert_near(finding.actual.unwrap(), 0.03 / 0.004_f64.to_radians(), 0.01);
    assert!(statement.starts_with("Short chords add up to R = 429.7"), "{statement}");
    assert_near(layout_of(&project).figures(0).deflection, 20.0, 0.01);
}

#[test]
fn kinks_between_short_arcs_tighten_them() {
    let project = repeated(Element::arc(Pose::default(), 0.1, 0.001), 1000, turned_by(0.01));
    let radius = 1.0 / (0.001 + 0.01_f64.to_radians() / 0.1);
    assert_near(sole_failure(&project).0.actual.unwrap(), radius, 0.01);
}

#[test]
fn kinks_that_cancel_or_lie_far_apart_make_no_bend() {
    let zigzag = |end: Pose| Pose::new(end.point, if end.heading > 0.0 { -1e-4 } else { 1e-4 });
    let rounded = repeated(Element::line(Pose::default(), 5.0), 200, zigzag);
    let sparse = repeated(Element::line(Pose::default(), 150.0), 20, turned_by(0.015));
    for project in [rounded, sparse] {
        assert_eq!((layout_of(&project).bend_count(), failures(&project)), (0, vec![]));
    }
}

#[test]
fn small_gaps_that_go_one_way_are_a_gap() {
    let aside = |end: Pose| Pose::new(end.point + Vector::new(0.0, 0.009), end.heading);
    let (finding, statement, _) =
        sole_failure(&repeated(Element::line(Pose::default(), 0.5), 99, aside));
    assert_near(finding.actual.unwrap(), 0.9, 1e-6);
    assert_eq!(statement, "Small gaps between the elements add up to 0.900 m within 100 m");
    assert_eq!(failures(&repeated(Element::line(Pose::default(), 150.0), 20, aside)), []);
}

#[test]
fn what_lies_beyond_an_end_is_not_known() {
    let lone_arc = project_of(&chained(&[(500.0, 0.001, 0.001)]));
    for (rules, rule, count) in
        [("rvw2020-va-normal", Rule::Straight, 2), ("ringvaart", Rule::Transition, 1)]
    {
        let project = under(rules, lone_arc.clone());
        let outcomes: Vec<_> =
            of_rule(&project, rule).iter().map(|finding| finding.passed).collect();
        assert_eq!((outcomes, failures(&project)), (vec![None; count], vec![]));
    }
    let left_abruptly = project_of(&chained(&[(500.0, 0.001, 0.001), (500.0, 0.0, 0.0)]));
    let (finding, ..) = sole_failure(&under("ringvaart", left_abruptly));
    assert_eq!((finding.rule, finding.station), (Rule::Transition, 500.0));
}
