use proptest::prelude::*;

use super::*;
use crate::base::numeric::spaced;
use crate::canal::channel::Section;
use crate::geometry::bend::Givens;
use crate::geometry::bend::Quantity::{K, Radius, Tangent};
use crate::geometry::curve::{Point, Vector};
use crate::project::{Alignment, Obstacle, Project};
use crate::solve::review::{Rule, Solved};
use crate::testing::*;

fn with(project: &Project, alignment: Alignment) -> Project {
    Project { alignments: vec![alignment], ..project.clone() }
}

fn traced(line: &[Point], rules: &str, tolerance: f64) -> (Project, Closeness) {
    let project = under(rules, Project::of(Vec::new()));
    let project = with(&project, trace(line, "Axis", project.criteria(), tolerance).unwrap());
    let points = &project.alignments[0].points;
    assert_eq!(
        (points[0].point(), points[points.len() - 1].point(), failures(&project)),
        (line[0], line[line.len() - 1], vec![])
    );
    let closeness = Closeness::of(line, Solved::new(project.clone()).canal(0).unwrap(), tolerance);
    (project, closeness)
}

fn points(pairs: &[(f64, f64)]) -> Vec<Point> {
    pairs.iter().map(|&(e, n)| Point::new(e, n)).collect()
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_noisy_line_gives_back_the_design_it_came_from(
        legs in prop::collection::vec((1700.0..2400.0, 10.0..70.0_f64, any::<bool>()), 4),
        kind in 0..3_usize,
        noise in prop::collection::vec((1e-9..1.0_f64, 0.0..std::f64::consts::TAU), 400),
    ) {
        let legs: Vec<(f64, f64)> = legs.into_iter().map(|(length, turn, is_left)| (length, if is_left { turn } else { -turn })).collect();
        let givens = [Givens::default(), pinned(&[(Radius, 800.0)]), pinned(&[(Radius, 900.0), (K, 1.1e5)])][kind];
        let layout = layout_of(&under("ringvaart", project_through(&traverse(&legs), givens)));
        let truth = layout.axis().unwrap();
        let exact: Vec<Point> = spaced(0.0, truth.length(), (truth.length() / 25.0) as usize).map(|station| truth.sample(station).pose.point).collect();
        // Normal, with a standard deviation of 0.3 m each way (Box and Muller).
        let line: Vec<Point> = exact.iter().zip(noise).map(|(&point, (size, way))| point + Vector::towards(way) * (0.3 * (-2.0 * size.ln()).sqrt())).collect();
        let found = layout_of(&traced(&line, "ringvaart", 5.0).0);
        prop_assert_eq!(found.bend_count(), 3);
        prop_assert!(exact.iter().all(|&point| found.axis().unwrap().nearest(point).unwrap().1 < 1.5));
    }

    #[test]
    fn any_scribble_gives_an_axis_that_complies(legs in prop::collection::vec((5.0..600.0, -100.0..100.0), 2..12), is_modern: bool) {
        let line = points(&traverse(&legs));
        let project = under(if is_modern { "rvw2020-ii-narrow" } else { "upper-scheldt" }, Project::of(Vec::new()));
        let alignment = trace(&line, "Axis", project.criteria(), 5.0).unwrap();
        prop_assert_eq!(&trace(&line, "Axis", project.criteria(), 5.0).unwrap(), &alignment);
        let project = with(&project, alignment);
prop_assert!(layout_of(&project).axis().unwrap().length() <= 1.1 * line::length(&line));
prop_assert!(failures(&project).iter().all(|finding| finding.rule == Rule::Crossing));
    }

    #[test]
    fn any_alignment_with_room_between_its_ends_can_be_made_to_comply(legs in prop::collection::vec((300.0..900.0, -60.0..60.0), 4..9)) {
        let project = under("ringvaart", project_through(&traverse(&legs), Givens::default()));
        prop_assert_eq!(failures(&with(&project, comply(&project, 0).unwrap().alignment)), []);
    }
}

#[test]
fn a_wide_bend_with_short_transitions_is_not_called_too_tight() {
    let corners = traverse(&[(3000.0, 6.0), (3000.0, 0.0)]);
    let givens = pinned(&[(Radius, 10_000.0), (K, 100_000.0)]);
    let solved = Solved::new(under("ringvaart", project_through(&corners, givens)));
    // The corner is R (sec 3° − 1) = 13.7 m from the axis.
    let closeness = Closeness::of(&points(&corners), solved.canal(0).unwrap(), 10.0);
    let [departure] = closeness.departures[..] else { panic!("{:?}", closeness.departures) };
    assert_near(departure.largest, 13.72, 0.05);
    assert_eq!(departure.forced_by, None);
}

#[test]
fn a_corner_that_is_too_sharp_is_reported_and_a_hairpin_complies() {
    let (project, closeness) =
        traced(&points(&traverse(&[(3000.0, 60.0), (3000.0, 0.0)])), "ringvaart", 5.0);
    let [departure] = closeness.departures[..] else { panic!("{:?}", closeness.departures) };
    // The least f that a complying bend of 60° can have is 117.4 m.
    assert!(
        departure.forced_by.unwrap().1 == Rule::MinRadius && departure.largest < 117.5,
        "{departure:?} {project:?}"
    );
    assert!(closeness.root_mean_square < closeness.largest && closeness.share_within > 0.7);
    let (project, _) = traced(
        &points(&[(0.0, 0.0), (4000.0, 0.0), (4000.0, 600.0), (0.0, 600.0)]),
        "upper-scheldt",
        5.0,
    );
    assert!((7000.0..10_000.0).contains(&layout_of(&project).axis().unwrap().length()));
    for (rules, width) in [("upper-scheldt", 0.0), ("upper-scheldt", 600.0), ("ringvaart", 900.0)] {
        let line = points(&[(0.0, 0.0), (4000.0, 0.0), (4000.0, width + 1.0), (0.0, 700.0)]);
        let (project, closeness) = traced(&line, rules, 5.0);
        // No turning circle need reach further from the line than it is wide.
        assert!(
            closeness.largest < 2.0 * project.criteria().bend_criteria().radius,
            "{rules} {width}: {}",
            closeness.largest
        );
    }
}

#[test]
fn a_wider_tolerance_takes_fewer_bends() {
    let line: Vec<Point> = (0..=100)
        .map(|step| {
            Point::new(
                50.0 * f64::from(step),
                8.0 * (f64::from(step) * std::f64::consts::PI / 25.0).sin(),
            )
        })
        .collect();
    let [(close, fine), (loose, _)] =
        [1.0, 10.0].map(|tolerance| traced(&line, "ringvaart", tolerance));
    assert_eq!([close, loose].map(|project| layout_of(&project).bend_count()), [4, 0]);
    assert!(fine.largest < 1.0);
}

#[test]
fn an_axis_that_wanders_off_is_as_far_from_the_line_as_it_goes() {
    // The axis covers the whole line, and then runs on for 700 m.
    let solved = Solved::new(project_through(&[(0.0, 0.0), (1700.0, 0.0)], Givens::default()));
    let closeness =
        Closeness::of(&points(&[(0.0, 0.0), (1000.0, 0.0)]), solved.canal(0).unwrap(), 5.0);
    assert_near(closeness.largest, 700.0, 1e-9);
    assert_near(closeness.departures[0].from, 1005.0, 1.0);
    assert_near(closeness.root_mean_square, (700_f64.powi(3) / 3.0 / 2700.0).sqrt(), 0.2);
}

#[test]
fn with_no_least_radius_a_hairpin_gets_no_loop() {
    for (width, end) in [(80.0, 200.0), (20.0, 300.0), (150.0, 150.0), (40.0, 90.0), (1.0, 500.0)] {
        let line = points(&[(0.0, 0.0), (1000.0, 0.0), (1000.0, width), (0.0, end)]);
        let (project, closeness) = traced(&line, "leie", 5.0);
        let length = layout_of(&project).axis().unwrap().length();
        assert!(length < 1.1 * closeness.line_length, "{width}: {length}");
    }
}

#[test]
fn pieces_are_joined_in_any_order_and_direction() {
    let pieces = [
        &[(100.0, 0.0), (100.0, 0.0), (200.0, 10.0)][..],
        &[(900.0, 0.0), (320.0, 0.0)],
        &[(200.0, 10.0), (200.0, 90.0)],
        &[(100.0, 0.0), (0.0, 0.0)],
        &[(300.0, 0.0), (200.0, 10.0)],
        &[(5.0, 5.0)],
    ];
    let mut warnings = Vec::new();
    let line = route(&pieces.map(points), [None; 2], &mut warnings).unwrap();
    assert_eq!(
        line.iter().map(|point| point.e).collect::<Vec<_>>(),
        [0.0, 100.0, 200.0, 300.0, 320.0, 900.0]
    );
    assert!(
        warnings[0].to_string().contains("20.0 m")
            && warnings[1].to_string().contains("80 m of other lines"),
        "{warnings:?}"
    );
    assert!(
        trace(&line[..1], "Axis", ringvaart().criteria(), 5.0).is_err()
            && trace(&[], "Axis", ringvaart().criteria(), 5.0).is_err()
    );
}

/// One plain arc of R = 100 between legs of 80 m, a right angle apart.
fn tight() -> Project {
    project_through(&[(-80.0, 0.0), (0.0, 0.0), (0.0, -80.0)], plain_arc(100.0))
}

#[test]
fn a_point_moves_no_further_than_it_must() {
    let complied = comply(&tight(), 0).unwrap();
    // The arc then runs from end to end, so half its turn has the sine 40√2 / 100.
    let half_chord = 40.0 * 2_f64.sqrt();
    assert_eq!(
        (
            failures(&with(&tight(), complied.alignment)),
            complied.moves.len(),
            complied.reshaped.len()
        ),
        (vec![], 1, 0)
    );
    assert_near(
        complied.moves[0].1,
        half_chord - half_chord * (half_chord / 100.0).asin().tan(),
        0.02,
    );
    assert_eq!(comply(&ringvaart(), 0).unwrap().alignment, ringvaart().alignments[0]);
}

#[test]
fn a_locked_point_stays_and_what_cannot_be_met_still_fails() {
    let mut project = under("ringvaart", tight());
    project.alignments[0].points[1].locked = true;
    let complied = comply(&project, 0).unwrap();
    assert!(complied.moves.is_empty() && !failures(&with(&project, complied.alignment)).is_empty());
}

#[test]
fn a_point_in_line_steps_aside_for_an_obstacle() {
    let mut project = under(
        "ringvaart",
        project_through(&[(0.0, 0.0), (1500.0, 0.0), (3000.0, 0.0)], Givens::default()),
    );
    project.section = Some(crate::canal::channel::Section::RINGVAART);
    project.obstacles = vec![crate::project::Obstacle {
        outline: points(&[(1500.0, 20.0)]),
        clearance: 5.0,
        ..Default::default()
    }]
    .into();
    let complied = comply(&project, 0).unwrap();
    assert!(complied.moves[0].1 < 25.0, "{:?}", complied.moves);
    assert_eq!(failures(&with(&project, complied.alignment)), vec![]);
}

#[test]
fn a_long_zigzag_of_slight_bends_complies_after_rounding() {
    let leg = |index: usize| {
        (
            100.0 + (index * 37 % 100) as f64,
            [1.0, -1.0][index % 2] * (15.0 + (index * 13 % 40) as f64),
        )
    };
    let legs: Vec<(f64, f64)> = (0..60).map(leg).collect();
    let project = under("ringvaart", project_through(&traverse(&legs), Givens::default()));
    assert!(failures(&project).len() > 60);
    assert_eq!(failures(&with(&project, comply(&project, 0).unwrap().alignment)), vec![]);
}

#[test]
fn the_failing_example_and_a_blocked_straight_are_mended() {
    let complied = comply(&example(2), 0).unwrap();
    assert_eq!(failures(&with(&example(2), complied.alignment)), []);

    let mut project = Project {
        section: Some(Section::RINGVAART),
        ..project_through(
            &[(0.0, 500.0), (1000.0, 0.0), (3000.0, 0.0), (4000.0, 500.0)],
            pinned(&[(Tangent, 200.0)]),
        )
    };
    project.obstacles = vec![Obstacle {
        group: String::new(),
        name: String::new(),
        clearance: 5.0,
        outline: points(&[(1990.0, 20.0), (2010.0, 20.0), (2000.0, 40.0)]),
        holes: Vec::new(),
        open: false,
    }]
    .into();
    let complied = comply(&project, 0).unwrap();
    assert_eq!((failures(&with(&project, complied.alignment)), complied.moves.len()), (vec![], 2));
    complied.moves.iter().for_each(|&(_, distance)| assert_near(distance, 28.5 + 5.0 - 20.0, 0.02));
}

proptest::proptest! {
    #![proptest_config(crate::testing::fuzzing(64))]
    #[test]
    fn short_side_arms_and_doubled_ways_never_change_the_route(arms in proptest::collection::vec((500.0..2500.0, 10.0..400.0), 0..8), cut in 1.0..2999.0) {
        let mut pieces = vec![points(&[(0.0, 0.0), (cut, 0.0)]), points(&[(3000.0, 0.0), (cut, 0.0)]), points(&[(cut, 0.0), (0.0, 0.0)])];
        pieces.extend(arms.into_iter().map(|(along, length)| points(&[(along, length), (along, 0.0)])));
        let line = route(&pieces, [None; 2], &mut Vec::new()).unwrap();
        proptest::prop_assert!(line[0].e == 0.0 && (super::line::length(&line) - 3000.0).abs() < 0.05);
    }
}
