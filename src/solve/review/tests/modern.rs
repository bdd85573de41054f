//! The rules of 2020 and those for irrigation, with their published values.

use std::f64::consts::PI;

use proptest::prelude::*;

use super::sole_failure;
use crate::base::units::{AngleUnit, round_to};
use crate::canal::channel::Section;
use crate::canal::rules::{Estimate, Side, WindZone, shipped};
use crate::geometry::bend::Givens;
use crate::geometry::bend::Quantity::{Radius, TransitionLength};
use crate::geometry::curve::{Point, Pose, Vector};
use crate::project::{Obstacle, Project};
use crate::solve::review::{Finding, Rule, Solved, Transit, Verdict, Wording, allows};
use crate::testing::*;

/// A bend to the left, between long legs, in the section that the rules offer.
fn design(rules: &str, givens: Givens, degrees: f64) -> Project {
    let mut project =
        under(rules, project_through(&traverse(&[(3000.0, degrees), (3000.0, 0.0)]), givens));
    project.section = project.criteria().offered_section();
    project.site_clear = true;
    project
}

fn va(radius: f64) -> Project {
    design("rvw2020-va-normal", plain_arc(radius), 45.0)
}

fn findings(project: &Project, rule: Rule) -> Vec<Finding> {
    findings_of(project).into_iter().filter(|finding| finding.rule == rule).collect()
}

fn with_section(project: Project, change: impl Fn(&mut Section)) -> Project {
    let mut section = project.section.unwrap_or(Section::RINGVAART);
    change(&mut section);
    Project { section: Some(section), ..project }
}

/// With a post so far inside the apex of the first bend.
fn with_post(mut project: Project, inside: f64) -> Project {
    let layout = layout_of(&project);
    let axis = layout.axis().unwrap();
    let post = axis.sample(axis.apex_of(&axis.bends()[0])).pose.beside(-inside);
    project.obstacles.push(Obstacle {
        group: String::new(),
        name: "Post".into(),
        clearance: 1.0,
        outline: vec![post],
        holes: Vec::new(),
        open: false,
    });
    project
}

#[test]
fn the_guideline_gives_its_published_figures() {
    for (rules, radius, degrees, keels, straight, sight, passes) in [
        ("rvw2020-va-normal", 700.0, 45.0, [6.509, 9.113], 202.5, 600.0, false),
        ("rvw2020-va-narrow", 700.0, 45.0, [6.509, 9.113], 202.5, 600.0, true),
        ("rvw2020-va-normal", 810.0, 45.0, [5.625, 7.875], 202.5, 600.0, true),
        ("rvw2020-iv-narrow", 420.0, 24.0, [5.25, 7.35], 157.5, 525.0, true),
        ("rvw2020-vb-normal", 1110.0, 60.0, [7.708, 9.25], 277.5, 555.0, true),
    ] {
        let project = design(rules, plain_arc(radius), degrees);
        let found = project.criteria().keel_widenings(radius, f64::to_radians(degrees)).unwrap();
        [0, 1].into_iter().for_each(|keel| assert_near(found[keel], keels[keel], 0.000_501));
        assert_eq!(
            [Rule::Straight, Rule::Sight].map(|rule| findings(&project, rule)[0].required),
            [Some(straight), Some(sight)]
        );
        assert_eq!(Verdict::of(&findings_of(&project)).outcome(), Some(passes), "{rules}");
    }
    let widths: Vec<f64> = findings(&va(810.0), Rule::Width)
        .iter()
        .map(|finding| round_to(finding.required.unwrap(), 0.001))
        .collect();
    assert_eq!(widths, [22.8, 45.6, 52.6, 51.225, 66.1]);
    for (class, length, table) in [
        ("iv", 105.0, [[6.5, 9.0], [4.5, 6.0], [3.5, 4.5]]),
        ("va", 135.0, [[8.5, 12.0], [5.5, 8.0], [4.0, 6.0]]),
    ] {
        let project = design(&format!("rvw2020-{class}-normal"), Givens::default(), 45.0);
        assert_eq!(
            [4.0, 6.0, 8.0].map(|times| project
                .criteria()
                .keel_widenings(times * length, 1.0)
                .unwrap()
                .map(|own| round_to(own, 0.5))),
            table
        );
    }
}

#[test]
fn every_shipped_set_is_met_by_its_own_section_and_automatic_bends() {
    assert_eq!(shipped().len(), 22);
    for set in shipped() {
        for zone in WindZone::ALL {
            let mut project = under(
                &set.name,
                project_through(
                    &traverse(&[(5000.0, 50.0), (5000.0, -20.0), (5000.0, 0.0)]),
                    Givens::default(),
                ),
            );
            project.conditions.wind_zone = Some(*zone);
            project.section = project.criteria().offered_section().or(Some(Section::RINGVAART));
            assert_eq!(
                (failures(&project), project.criteria().offered_section()),
                (vec![], None),
                "{}",
                set.name
            );
            for finding in findings_of(&project) {
                let (source, clause) = Wording::authority(finding.rule, set);
                assert!(
                    !source.is_empty() && !clause.is_empty(),
                    "{} {:?}",
                    set.name,
                    finding.rule
                );
            }
        }
    }
}

#[test]
fn each_rule_has_a_design_that_fails_it_alone() {
    let short_leg = |leg: f64| Project {
        alignments: project_through(
            &traverse(&[(3000.0, 45.0), (leg, -45.0), (3000.0, 0.0)]),
            plain_arc(810.0),
        )
        .alignments,
        ..va(810.0)
    };
    let tangents = 2.0 * 810.0 * (PI / 8.0).tan();
    let narrow_va =
        |inside: f64| with_post(design("rvw2020-va-normal", plain_arc(810.0), 60.0), inside);
    let low = |freeboard: f64| {
        let mut project = with_section(design("irrigation-earth", plain_arc(100.0), 45.0), |own| {
            *own = Section::plain([4.0, 2.0, 1.5, freeboard, 0.0])
        });
        project.conditions.flow_velocity = Some(1.5);
        project
    };
    let lined =
        |radius: f64| with_section(design("irrigation-lined", plain_arc(radius), 45.0), |_| {});
    let hairpin = |gap: f64| {
        with_section(
            project_through(
                &[(0.0, 0.0), (900.0, 0.0), (900.0, 400.0), (400.0, 400.0), (400.0, 28.5 + gap)],
                plain_arc(150.0),
            ),
            |_| {},
        )
    };
    assert_near(findings(&low(0.5), Rule::Freeboard)[0].required.unwrap(), 0.011_468, 5e-7);
    for (rule, passing, failing, cure) in [
        (Rule::MinRadius, va(810.0), va(809.9), "R = 810"),
        (Rule::MinRadius, lined(120.0), lined(119.9), "R = 120"),
        (Rule::Straight, short_leg(tangents + 202.5), short_leg(tangents + 202.4), "by 0.1 m"),
        (Rule::Sight, narrow_va(57.605), narrow_va(57.603), "Take Post back"),
        (
            Rule::Depth,
            va(810.0),
            with_section(va(810.0), |own| (own.depth, own.bottom_width) = (4.8, 50.0)),
            "to 4.9 m",
        ),
        (Rule::Freeboard, low(0.0115), low(0.0114), "to 0.012 m"),
        (
            Rule::Clearance,
            with_post(va(810.0), -38.9),
            with_post(va(810.0), -38.7),
            "m away from Post",
        ),
        (Rule::Crossing, hairpin(0.05), hairpin(-0.05), "apart"),
    ] {
        assert_eq!(failures(&passing), [], "{rule:?}");
        let (finding, _, words) = sole_failure(&failing);
        assert!(
            finding.rule == rule && words.contains(cure) && finding.margin().unwrap() < 0.0,
            "{finding:?}: {words}"
        );
    }
    let narrow = failures(&with_section(va(810.0), |own| own.bottom_width -= 0.1));
    assert!(!narrow.is_empty() && narrow.iter().all(|finding| finding.rule == Rule::Width));
    assert_near(sole_failure(&hairpin(-0.05)).0.station, 400.0, 0.01);
}

#[test]
fn without_a_section_its_checks_are_not_made() {
    for (project, not_made) in
        [(va(810.0), 6), (design("irrigation-earth", plain_arc(500.0), 45.0), 1)]
    {
        let verdict = Verdict::of(&findings_of(&Project { section: None, ..project }));
        assert_eq!((verdict.not_made, verdict.outcome()), (not_made, None));
    }
}

#[test]
fn sight_is_not_made_until_something_is_known_of_the_site() {
    let unknown = Project { site_clear: false, ..va(810.0) };
    let outcome = |project: &Project| findings(project, Rule::Sight)[0].passed;
    assert_eq!(outcome(&unknown), None);
    assert_eq!([outcome(&va(810.0)), outcome(&with_post(unknown.clone(), 90.0))], [Some(true); 2]);
    let (by_axis, _) = allows(Solved::new(unknown).canal(0).unwrap(), AngleUnit::Dms);
    assert!(by_axis.reason().starts_with("Not checked: sight."));
}

#[test]
fn sight_is_not_made_where_the_axis_is_too_short_for_the_chord() {
    let with_legs = |length: f64| {
        let points = project_through(&traverse(&[(length, 30.0), (length, 0.0)]), plain_arc(810.0));
        findings(
            &with_post(Project { alignments: points.alignments, ..va(810.0) }, 35.0),
            Rule::Sight,
        )[0]
    };
    let (long, short) = (with_legs(900.0), with_legs(220.0));
    assert_eq!((long.passed, short.passed), (Some(false), None));
    assert_near(short.actual.unwrap(), long.actual.unwrap(), 1e-3);
}

#[test]
fn a_canal_that_turns_back_needs_its_banks_to_be_clear_of_itself() {
    let hairpin =
        project_through(&[(0.0, 0.0), (900.0, 0.0), (900.0, 40.0), (0.0, 40.0)], plain_arc(20.0));
    assert_eq!(findings(&hairpin, Rule::Crossing)[0].passed, None);
}

#[test]
fn a_wall_across_the_axis_leaves_no_sight_and_an_open_line_encloses_nothing() {
    let mut project = va(810.0);
    let start = project.alignments[0].points[0].point();
    let outline =
        [(500.0, -300.0), (500.0, 300.0)].map(|(e, n)| start + Vector::new(e, n)).to_vec();
    project.obstacles = vec![Obstacle {
        group: String::new(),
        name: String::new(),
        clearance: 0.0,
        outline,
        holes: Vec::new(),
        open: true,
    }]
    .into();
    assert_eq!(findings(&project, Rule::Sight)[0].actual, Some(0.0));
    project.obstacles[0].outline = [(200.0, -50.0), (-100.0, 0.0), (200.0, 50.0)]
        .map(|(e, n)| start + Vector::new(e - 100.0, 4.0 * n))
        .to_vec();
    assert!(findings(&project, Rule::Clearance)[0].actual > Some(50.0));
    project.obstacles[0].open = false;
    assert_eq!(findings(&project, Rule::Clearance)[0].actual, Some(0.0));
}

#[test]
fn the_inner_bank_moves_and_runs_out_at_one_in_twenty() {
    let shifts = |project: &Project, from_start: f64| {
        let channel = layout_of(project).channel.unwrap();
        channel.shifts(channel.axis.stations_of(&channel.axis.bends()[0]).0 + from_start).unwrap()
    };
    let ample = with_section(va(810.0), |own| own.bottom_width = 45.0);
    let walls = with_section(va(810.0), |own| (own.bottom_width, own.side_slope) = (52.6, 0.0));
    let mut outside = ample.clone();
    outside.conditions.widening_side = Some(Side::Outside);
    // The offered section has 55.8 m at the empty keel, 3.2 m more than a straight needs.
    for (project, from_start, expected) in [
        (&ample, 100.0, [5.625, 0.0]),
        (&ample, -40.0, [3.625, 0.0]),
        (&ample, -113.0, [0.0; 2]),
        (&walls, 100.0, [13.5, 0.0]),
        (&va(810.0), 0.0, [10.3, 0.0]),
        (&outside, 9.0, [0.0, 5.625]),
    ] {
        [0, 1]
            .into_iter()
            .for_each(|side| assert_near(shifts(project, from_start)[side], expected[side], 1e-9));
    }
    let long = Givens::automatic(crate::geometry::bend::Transition::Clothoid)
        .pinning(Radius, 810.0)
        .pinning(TransitionLength, 400.0);
    let eased = Project { section: ample.section, ..design("rvw2020-va-normal", long, 45.0) };
    assert_near(shifts(&eased, 100.0)[0], 5.625 / 4.0, 1e-9);
    // The strip on the arc's inside is shorter than the axis.
    let (arc, half) = (810.0 * PI / 4.0, 22.5 + 3.0 * 6.4);
    let channel = layout_of(&ample).channel.unwrap();
    let expected = 2.0 * half * channel.axis.length()
        + 5.625 * (arc * (810.0 - half - 5.625 / 2.0) / 810.0 + 112.5);
    assert_near(channel.land_within_berms().unwrap(), expected, 1e-5);
}

#[test]
fn the_user_may_design_with_a_larger_estimate() {
    let mut project = under(
        "upper-scheldt",
        project_through(
            &traverse(&[(900.0, 60.0), (900.0, 0.0)]),
            pinned(&[(Radius, 417.0), (TransitionLength, 100.0)]),
        ),
    );
    for (estimate, multiple, expected) in [
        (None, None, 1.499),
        (Some(Estimate::Drift), None, 6.467),
        (Some(Estimate::Guyau), None, 5.995),
        (Some(Estimate::Multiple), Some(2.0), 2.998),
    ] {
        (project.conditions.widening, project.conditions.widening_multiple) = (estimate, multiple);
        let channel = layout_of(&project).channel.unwrap();
        assert_near(channel.widening(channel.axis.length() / 2.0).unwrap(), expected, 0.0005);
    }
}

#[test]
fn the_swept_band_on_an_arc_is_that_of_the_hull_about_its_centre() {
    let project = with_section(
        under(
            "upper-scheldt",
            project_through(&traverse(&[(900.0, 90.0), (900.0, 0.0)]), plain_arc(417.0)),
        ),
        |own| own.side_slope = 0.0,
    );
    let channel = layout_of(&project).channel.unwrap();
    let (vessels, middle) = (Transit::both(&channel).unwrap(), channel.axis.length() / 2.0);
    let drift = vessels[0].drift(middle);
    assert_near(50.0 * drift.sin(), 6.467, 0.0005);
    let band = vessels[0].band();
    assert_near(band[0].edges[1] - band[0].edges[0], 6.6, 1e-6);
    assert_near(band[0].to_toes[1], 5.25 - 3.3, 1e-6);
    // Seen from the hull, the centre of the bend stands still.
    let lane = 417.0 + (10.5 + 2500.0 / 1668.0) / 2.0;
    let centre = Pose::new(Point::default(), drift).local(Point::new(0.0, lane));
    let radii = [centre.distance(Point::new(25.0, 3.3)), centre.distance(Point::new(-25.0, -3.3))];
    [0, 1]
        .into_iter()
        .for_each(|side| assert_near(band[band.len() / 2].edges[side], radii[side] - 417.0, 0.01));
    assert_near(
        crate::geometry::curve::wrapped(
            vessels[1].pose(middle).heading - vessels[0].pose(middle).heading - PI,
        ),
        -2.0 * drift,
        1e-9,
    );
}

#[test]
fn a_canal_allows_the_largest_class_that_it_meets() {
    let allowed = |project: Project| {
        let (by_axis, with_section) =
            allows(Solved::new(project).canal(0).unwrap(), AngleUnit::Dms);
        [Some(by_axis), with_section].map(|own| {
            own.map(|own| {
                (
                    own.class.map(|set| set.name.as_str()),
                    own.limit.map(|(_, finding, _)| (finding.rule, finding.bend())),
                )
            })
        })
    };
    let [by_axis, with_section] = allowed(va(810.0));
    assert_eq!(by_axis, Some((Some("rvw2020-vb-narrow"), Some((Rule::MinRadius, Some(0))))));
    assert_eq!(with_section, Some((Some("rvw2020-va-normal"), Some((Rule::Depth, None)))));
    assert_eq!(
        allowed(Project { section: None, ..va(155.0) }),
        [Some((None, Some((Rule::MinRadius, Some(0))))), None]
    );
    assert_eq!(allowed(va(1620.0))[0], Some((Some("rvw2020-vic-normal"), None)));
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn automatic_bends_leave_the_straights_whenever_the_shortest_would(legs in any_legs()) {
        let with = |givens: Givens| under("rvw2020-iv-narrow", project_through(&traverse(&legs), givens));
        let complies = |project: &Project| failures(project).iter().all(|finding| finding.rule == Rule::Crossing);
        prop_assert_eq!(complies(&with(Givens::default())), complies(&with(plain_arc(420.0))));
    }

    #[test]
    fn clearance_is_the_distance_to_a_finely_drawn_bank(turn in 10.0..100.0_f64, at in 0.3..0.7_f64, aside in 60.0..300.0_f64, is_left: bool, slant in 0.0..3.0_f64) {
        let mut project = design("rvw2020-va-normal", Givens::default(), turn);
        let channel = layout_of(&project).channel.unwrap();
        let middle = channel.axis.sample(at * channel.axis.length()).pose.beside(if is_left { -aside } else { aside });
        let ends = [-9.0, 9.0].map(|half| middle + Vector::towards(slant) * half);
        project.obstacles = vec![Obstacle { group: String::new(), name: String::new(), clearance: 0.0, outline: ends.to_vec(), holes: Vec::new(), open: false }].into();
        let found = findings(&project, Rule::Clearance)[0];
        let distance = |station: f64| {
            let pose = channel.axis.sample(station).pose;
            channel.offsets(crate::canal::channel::BankLine::Berm, station).unwrap().map(|offset| pose.beside(offset).distance_to_segment(ends[0], ends[1]))
        };
        let least = crate::base::numeric::spaced(at * channel.axis.length() - 150.0, at * channel.axis.length() + 150.0, 3000).flat_map(distance).fold(f64::INFINITY, f64::min);
        prop_assert!((least - 0.005..=least + 1e-6).contains(&found.actual.unwrap()), "{found:?} against {least}");
    }
}
