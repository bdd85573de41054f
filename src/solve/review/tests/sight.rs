//! A chord that touches a circle of radius R − o inside an arc of radius R is 2·√(2Ro − o²) long.

use proptest::prelude::*;

use crate::canal::channel::{BankLine, Section};
use crate::geometry::curve::Point;
use crate::project::Project;
use crate::solve::review::{Finding, Rule};
use crate::testing::*;

const RADIUS: f64 = 810.0;
const WATER: f64 = 10.0;

fn chord_at(offset: f64) -> f64 {
    2.0 * (2.0 * RADIUS * offset - offset * offset).sqrt()
}

/// Returns a canal with one arc of 90° about (−810, ±810), where the rules ask for 600 m of sight.
fn canal(side: f64, freeboard: f64) -> Project {
    let points = [(-2000.0, 0.0), (0.0, 0.0), (0.0, side * 2000.0)];
    let mut project = under("rvw2020-va-normal", project_through(&points, plain_arc(RADIUS)));
    project.alignments[0].water_level = Some(WATER);
    let section = Section::plain([37.2, 4.9, 3.0, freeboard, 0.0]);
    Project {
        section: Some(Section { cut_slope: Some(0.5), ..section }),
        site_clear: true,
        ..project
    }
}

fn on(project: Project, height: impl Fn(Point) -> f64) -> Project {
    on_ground(project, grid_of(Point::new(-2200.0, -2200.0), 10.0, [251, 441], height))
}

fn sight(project: &Project) -> Finding {
    findings_of(project).into_iter().find(|finding| finding.rule == Rule::Sight).unwrap()
}

/// Returns how far the inner water line lies from the axis in the middle of the arc.
fn inner_water_line(project: &Project, side: f64) -> f64 {
    let channel = layout_of(project).channel.unwrap();
    channel.offsets(BankLine::Water, channel.axis.length() / 2.0).unwrap()[usize::from(side < 0.0)]
        .abs()
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_cut_face_ends_the_sight_where_it_rises_over_the_eye(eye in 1.6..12.0_f64, is_left: bool) {
        let side = if is_left { 1.0 } else { -1.0 };
        let mut project = on(canal(side, 1.5), |_| WATER + 15.0);
        project.conditions.eye_height = Some(eye);
        let offset = inner_water_line(&project, side) + 3.0 * 1.5 + 0.5 * (eye - 1.5);
        let found = sight(&project);
        prop_assert!((found.actual.unwrap() - chord_at(offset)).abs() < 0.2, "{found:?}");
        prop_assert_eq!(found.passed, Some(chord_at(offset) >= 600.0));
    }
}

#[test]
fn the_eye_is_2_5_m_over_the_water_unless_it_is_given() {
    assert_eq!(sight(&on(canal(1.0, 1.5), |_| WATER + 2.45)).passed, Some(true));
    let mut deeper = on(canal(1.0, 1.5), |_| WATER + 2.55);
    assert_eq!(sight(&deeper).passed, Some(false));
    deeper.site_clear = false;
    assert_eq!(sight(&deeper).passed, Some(false));
    deeper.conditions.eye_height = Some(2.6);
    assert_eq!(sight(&deeper).passed, None);
}

#[test]
fn a_high_bank_blocks_the_sight_with_no_ground_at_all() {
    let project = canal(1.0, 3.0);
    let found = sight(&project);
    assert_near(found.actual.unwrap(), chord_at(inner_water_line(&project, 1.0) + 3.0 * 2.5), 0.2);
    assert!(found.failed());
}

#[test]
fn a_hill_beyond_the_works_blocks_it_only_on_the_inside() {
    // The ground rises at 1:10 towards the centre of the arc, and reaches the eye 55 m from the axis.
    let inwards = |point: Point| RADIUS - point.distance(Point::new(-RADIUS, RADIUS));
    let hill = |sign: f64| {
        move |point: Point| {
            (WATER + 2.5 + 0.1 * (sign * inwards(point) - 55.0)).clamp(WATER - 2.0, WATER + 9.0)
        }
    };
    let found = sight(&on(canal(1.0, 1.5), hill(1.0)));
    assert_near(found.actual.unwrap(), chord_at(55.0), 0.5);
    assert!(found.failed());
    let outside = |point: Point| {
        if point.e > -RADIUS && point.n < RADIUS { hill(-1.0)(point) } else { WATER - 2.0 }
    };
    assert_eq!(sight(&on(canal(1.0, 1.5), outside)).passed, Some(true));
}

#[test]
fn sight_over_unknown_ground_is_not_checked() {
    let centre = Point::new(-RADIUS, RADIUS);
    let with_hole = |from_axis: f64| {
        on(canal(1.0, 1.5), move |point| {
            if point.distance(centre) < RADIUS - from_axis { f64::NAN } else { WATER + 1.5 }
        })
    };
    assert_eq!(sight(&with_hole(52.0)).passed, None);
    assert_eq!(sight(&with_hole(90.0)).passed, Some(true));
    let mut dry = on(canal(1.0, 1.5), |_| WATER);
    dry.alignments[0].water_level = None;
    assert_eq!(sight(&dry).passed, None);
}
