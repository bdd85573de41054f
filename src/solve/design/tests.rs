use proptest::prelude::*;

use super::*;
use crate::canal::channel::{BankLine, Section};
use crate::geometry::bend::Quantity::*;
use crate::geometry::bend::{FitError, Givens, Transition};
use crate::geometry::curve::{Kind, Point, Turn, Vector, wrapped};
use crate::project::Project;
use crate::solve::review::Rule;
use crate::testing::*;

const STEP: [(f64, f64); 4] = [(0.0, 0.0), (200.0, 0.0), (200.0, 200.0), (400.0, 200.0)];

fn kinds(layout: &Layout) -> Vec<Kind> {
    layout.axis().unwrap().elements().iter().map(|element| element.kind()).collect()
}

#[test]
fn bends_that_touch_leave_no_sliver() {
    let layout = layout_of(&project_through(&STEP, plain_arc(100.0)));
    assert_eq!(kinds(&layout), [Kind::Line, Kind::Arc, Kind::Arc, Kind::Line]);
    assert_near(layout.axis().unwrap().length(), 514.159_265, 1e-6);
}

#[test]
fn bearings_across_north_turn_the_short_way() {
    let (sin, cos) = 10_f64.to_radians().sin_cos();
    let points = [(500.0 * sin, -500.0 * cos), (0.0, 0.0), (500.0 * sin, 500.0 * cos)];
    let layout = layout_of(&project_through(&points, plain_arc(500.0)));
    let figures = layout.figures(0);
    assert_eq!(layout.pis[0].turn, Turn::Right);
    assert_near(figures.deflection, 20.0, 1e-9);
    assert_near(figures.tangent.unwrap(), 88.163, 0.0005);
    assert_near(figures.arc_length.unwrap(), 174.533, 0.0005);
}

#[test]
fn repeated_points_and_points_in_line_are_harmless() {
    let clean = [(0.0, 0.0), (900.0, 300.0), (900.0, 1500.0)];
    let untidy = [
        (0.0, 0.0),
        (0.0, 0.0),
        (800.0, 266.667),
        (900.0, 300.0),
        (900.0, 300.0),
        (900.0, 301.0),
        (900.0, 1500.0),
    ];
    let [clean, untidy] =
        [&clean[..], &untidy].map(|points| layout_of(&project_through(points, plain_arc(400.0))));
    assert_eq!(clean.axis().unwrap().elements(), untidy.axis().unwrap().elements());
}

#[test]
fn many_tiny_turns_do_not_pass_for_a_straight() {
    let layout = layout_of(&project_through(&traverse(&[(1.0, 0.01); 500]), Givens::default()));
    assert!(layout.pis.len() > 10);
}

#[test]
fn an_about_turn_names_its_point() {
    let layout = layout_of(&project_through(
        &[(0.0, 0.0), (0.0, 0.0), (100.0, 0.0), (50.0, 0.0)],
        Givens::default(),
    ));
    assert_eq!(layout.pis[0].fit, Err(FitError::AboutTurn(3)));
}

#[test]
fn an_impossible_bend_leaves_the_others_as_they_were() {
    let mut project = project_through(&traverse(&[(2000.0, 40.0); 4]), pinned(&[(Tangent, 595.0)]));
    let whole = layout_of(&project);
    project.alignments[0].points[2].bend.givens = pinned(&[(Tangent, 595.0), (Radius, 100.0)]);
    let broken = layout_of(&project);
    assert!(broken.pis[1].fit.is_err());
    for bend in [0, 2] {
        assert_near(whole.apex(bend).unwrap().distance(broken.apex(bend).unwrap()), 0.0, 1e-8);
    }
}

fn automatic(legs: &[(f64, f64)]) -> Project {
    under("ringvaart", project_through(&traverse(legs), Givens::default()))
}

#[test]
fn an_automatic_bend_gives_way_from_wanted_to_shortest_and_then_shrinks() {
    // From the reference, at 60° and R = 750: w = 643.329 376 and m = 499.653 034.
    let figures = |leg: f64| layout_of(&automatic(&[(leg, 60.0), (2000.0, 0.0)])).figures(0);
    assert_near(figures(1000.0).tangent.unwrap(), 643.329_375_810_9, 1e-6);
    assert_near(figures(600.623_036_166_2).alpha.unwrap(), 14.456_905_531_27, 1e-7);
    assert_near(figures(499.653_033_525_8).k.unwrap(), 100_000.0, 1e-3);
    assert_near(figures(400.0).radius.unwrap(), 750.0 * 400.0 / 499.653_033_525_8, 1e-6);
    let free =
        layout_of(&project_through(&traverse(&[(800.0, 60.0), (2000.0, 0.0)]), Givens::default()));
    assert_near(free.figures(0).tangent.unwrap(), 400.0, 1e-6);
}

#[test]
fn the_widening_ramp_is_at_least_a_vessel_long_and_the_larger_of_two_counts() {
    let project = under(
        "upper-scheldt",
        project_through(&[(0.0, 0.0), (1000.0, 0.0), (1000.0, 1000.0)], plain_arc(500.0)),
    );
    let channel = layout_of(&project).channel.unwrap();
    for (station, widening) in [(400.0, 0.0), (425.0, 0.625), (450.0, 1.25), (900.0, 1.25)] {
        assert_near(channel.widening(station).unwrap(), widening, 1e-9);
    }
    let points = [(0.0, 0.0), (1000.0, 0.0), (1000.0, 1160.0), (2000.0, 1160.0)];
    let channel = layout_of(&under("upper-scheldt", project_through(&points, plain_arc(500.0))))
        .channel
        .unwrap();
    let middle = channel.axis.length() / 2.0;
    assert_near(channel.widening(middle).unwrap(), 1.25 * 20.0 / 50.0, 1e-9);
    assert!(
        channel
            .corners(middle - 5.0, middle + 5.0)
            .iter()
            .any(|corner| (corner - middle).abs() < 1e-9)
    );
}

#[test]
fn banks_and_land_follow_the_section() {
    let mut project = under(
        "upper-scheldt",
        project_through(&[(0.0, 0.0), (1000.0, 0.0), (1000.0, 1000.0)], plain_arc(500.0)),
    );
    project.section = Some(Section { berm: 5.0, ..Section::RINGVAART });
    project.rules.as_mut().unwrap().lanes = 3;
    let channel = layout_of(&project).channel.unwrap();
    for (line, plain) in BankLine::ALL.into_iter().zip([10.5, 24.0, 28.5, 33.5]) {
        assert_eq!(channel.offsets(line, 0.0), Some([-plain, plain]));
        assert_near(channel.offsets(line, 900.0).unwrap()[1], plain + 1.5 * 1.25, 1e-9);
    }
    let arc = 250.0 * std::f64::consts::PI;
    assert_near(
        channel.land_within_berms().unwrap(),
        67.0 * (1000.0 + arc) + 3.75 * (arc + 150.0),
        1e-6,
    );
}

#[test]
fn reversing_keeps_the_axis_with_its_unequal_bend() {
    let mut project = example(1);
    let forwards = layout_of(&project);
    project.alignments[0] = forwards.reversed(&project.alignments[0]);
    let backwards = layout_of(&project);
    let (there, back) = (forwards.axis().unwrap(), backwards.axis().unwrap());
    for station in crate::base::numeric::spaced(0.0, there.length(), 200) {
        let [a, b] =
            [there.at(station, 3.0), back.at(there.length() - station, -3.0)].map(Result::unwrap);
        assert_near(a.point.distance(b.point), 0.0, 1e-6);
    }
}

#[test]
fn sliding_a_tangent_keeps_every_deflection() {
    let points = [
        (0.0, 0.0),
        (500.0, 500.0),
        (1000.0, 1000.0),
        (1500.0, 1000.0),
        (2000.0, 1000.0),
        (2000.0, 0.0),
    ];
    let project = project_through(&points, Givens::default());
    let (alignment, layout) = (&project.alignments[0], layout_of(&project));
    let slid = alignment.changed(layout.slide(alignment, 1, 100.0).unwrap()).unwrap();
    let expected = [
        (0.0, 0.0),
        (450.0, 450.0),
        (900.0, 900.0),
        (1450.0, 900.0),
        (2000.0, 900.0),
        (2000.0, 0.0),
    ];
    for (pi, (e, n)) in slid.points.iter().zip(expected) {
        assert_near(pi.point().distance(Point::new(e, n)), 0.0, 1e-9);
    }
    assert_eq!(layout.slide(alignment, 1, 1000.0), None);
}

#[test]
fn a_grip_knows_where_the_bend_complies() {
    let mut project = ringvaart();
    let range = |project: &Project, quantity| {
        let layout = layout_of(project);
        Grip::new(&layout, 0, quantity).unwrap().complying(&layout, 0, &project.obstacles)
    };
    // The mill asks for f ≥ 77.50, and with l = 595 held f starts at the double parabola's.
    assert_eq!(range(&project, External)[0].0, 80.006);
    assert_near(range(&project, Tangent)[0].0 * 0.134_462_7, 77.50, 0.01);
    project.obstacles.clear();
    let (least, most) = range(&project, Tangent)[0];
    assert_eq!(least, 501.222);
    assert_near(most, 1000.0, 0.0011);
}

#[test]
fn the_plain_arc_ghost_is_farthest_away_at_the_apex() {
    let layout = layout_of(&ringvaart());
    let figures = layout.figures(0);
    let arc_external =
        figures.radius.unwrap() * (1.0 / (figures.deflection.to_radians() / 2.0).cos() - 1.0);
    let (_, distance) = ghost(&layout.pis[0], Transition::None).unwrap();
    assert_near(distance, 80.0053 - arc_external, 0.001);
    assert!(ghost(&layout.pis[0], Transition::Cubic).is_none());
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
 fn any_givens_give_a_smooth_axis_that_has_them(
 legs in any_legs(),
 choices in prop::collection::vec((0..3_usize, 0..6_usize, 1..6_usize, 0.05..0.5, 0.05..1.0), 6),
 ) {
 let mut project = project_through(&traverse(&legs), Givens::default());
 let mut meant = Vec::new();
 for (corner, &(kind, first, step, size, share)) in layout_of(&project).pis.iter().zip(&choices) {
 let transition = Transition::ALL[kind];
 let alpha = share * transition.max_alpha(corner.deflection / 2.0);
 let bend = crate::geometry::bend::Bend::new(transition, corner.deflection, 1.0, alpha).sized(Tangent, size * 300.0);
 let pair = [first, (first + step) % 6].map(|index| crate::geometry::bend::Quantity::ALL[index]);
 let pins = if alpha > 0.0 { pair.to_vec() } else { vec![[Tangent, External, Radius][first % 3]] };
 let pins: Vec<_> = pins.into_iter().map(|quantity| (quantity, bend.value(quantity))).collect();
 project.alignments[0].points[corner.index].bend.givens = pinned(&pins).with_transition(transition);
 meant.push(pins);
 }
 let layout = layout_of(&project);
 for (corner, pins) in layout.pis.iter().zip(meant) {
 pins.iter().for_each(|&(quantity, value)| assert_near(corner.fit.as_ref().unwrap().value(quantity) / value, 1.0, 1e-8));
 }
 for pair in layout.axis().unwrap().elements().windows(2) {
 assert_near(pair[0].end().point.distance(pair[1].start.point), 0.0, 1e-6);
 assert_near(wrapped(pair[0].end().heading - pair[1].start.heading), 0.0, 1e-9);
 if pair.iter().any(|element| element.tightening() != 0.0) {
 assert_near(pair[0].curvatures[1], pair[1].curvatures[0], 1e-12);
 }
 }
 let reopened = Project::from_json(&settled(&project, &solve(&project)).to_json()).unwrap();
 prop_assert_eq!(reopened, project);
 }

 #[test]
    fn an_automatic_axis_is_smooth_and_complies_whenever_it_can(legs in any_legs(), is_cubic: bool) {
        let transition = if is_cubic { Transition::Cubic } else { Transition::Clothoid };
        let project = under("ringvaart", project_through(&traverse(&legs), Givens::automatic(transition)));
        let layout = layout_of(&project);
        let elements = layout.axis().unwrap().elements();
        for pair in elements.windows(2) {
            assert_near(pair[0].end().point.distance(pair[1].start.point), 0.0, 2e-6);
            assert_near(wrapped(pair[0].end().heading - pair[1].start.heading), 0.0, 1e-9);
            assert_near(pair[0].curvatures[1], pair[1].curvatures[0], 1e-12);
        }
        assert_near(elements.last().unwrap().end().point.distance(layout.legs.last().unwrap().to), 0.0, 2e-6);

        let mut shortest = project.clone();
        for corner in &layout.pis {
            let at_limits = pinned(&[(Radius, 750.0), (K, 1e5)]).with_transition(transition);
            let fits = crate::geometry::bend::Bend::fit(corner.deflection, &at_limits).is_ok();
            shortest.alignments[0].points[corner.index].bend.givens = if fits { at_limits } else { at_limits.freeing(Radius) };
        }
        prop_assert_eq!(failures(&project).is_empty(), failures(&shortest).is_empty());
        prop_assert!(failures(&project).iter().all(|finding| finding.rule != Rule::Overlap));
    }
}

/// The worked example with an automatic bend, and more obstacles so far from B along the bisector.
fn dodging(keeps_mill: bool, posts: &[f64]) -> Project {
    let mut project = ringvaart();
    project.alignments[0].points[1].bend.givens = Givens::default();
    project.obstacles.truncate(usize::from(keeps_mill));
    let inwards = Vector::towards((90.0 + 43.078_611_f64 / 2.0).to_radians());
    let post = |&from_corner: &f64| crate::project::Obstacle {
        group: String::new(),
        name: "Farm".into(),
        clearance: 10.0,
        outline: vec![Point::new(103_000.0, 189_000.0) + inwards * from_corner],
        holes: Vec::new(),
        open: false,
    };
    project.obstacles.extend(posts.iter().map(post));
    project
}

#[test]
fn an_automatic_bend_dodges_what_is_outside_or_inside() {
    let bend = |project: &Project| {
        assert_eq!(failures(project), []);
        let saved = Project::from_json(&settled(project, &solve(project)).to_json()).unwrap();
        assert_eq!(failures(&saved), []);
        layout_of(project).figures(0)
    };
    let outside = bend(&dodging(true, &[]));
    assert_near(outside.external.unwrap(), 77.50, 0.01);
    assert_eq!(outside.arc_length, Some(0.0));
    // At R = 750 the crest is 28.5 m and 1600/750 m from the axis.
    let inside = bend(&dodging(false, &[103.0]));
    assert_near(inside.external.unwrap(), 103.0 - 38.5 - 1600.0 / 750.0, 0.001);
    assert_near(inside.radius.unwrap(), 750.0, 1e-6);
    assert_near(bend(&dodging(false, &[130.0])).tangent.unwrap(), 501.222, 0.001);
    // Only a flatter arc, which is widened less, slips between these two.
    assert!(bend(&dodging(true, &[117.3])).radius > Some(1000.0));
}

#[test]
fn obstacles_that_leave_no_way_are_named_with_their_conflict() {
    // A fence from the farm inwards keeps the bend from passing on the far side.
    let mut project = dodging(true, &[110.0, 400.0]);
    let far = project.obstacles.pop().unwrap();
    project.obstacles[1].outline.extend(far.outline);
    let layout = layout_of(&project);
    let statement = wording(&project, &layout).statement(&failures(&project)[0]);
    assert!(
        statement.contains("Mill needs f ≥ 77.50")
            && statement.contains("Farm needs f ≤ 69.4")
            && statement.contains("a conflict of 8.0"),
        "{statement}"
    );
}

#[test]
fn a_neighbour_gives_way_to_a_bend_that_dodges() {
    let mut project = dodging(true, &[]);
    let (corner, heading) = (Point::new(103_000.0, 189_000.0), 43.078_611_f64.to_radians());
    let next = corner + Vector::towards(heading) * 1000.0;
    project.alignments[0]
        .points
        .splice(2.., [next, next + Vector::new(2000.0, 0.0)].map(crate::project::Pi::new));
    assert_eq!(failures(&project), []);
    let tangents = [0, 1].map(|bend| layout_of(&project).figures(bend).tangent.unwrap());
    assert_near(tangents[0], 77.5 / 0.134_462_7, 0.1);
    assert_near(tangents[0] + tangents[1], 1000.0, 1e-6);
}
