use proptest::prelude::*;

use super::*;
use crate::canal::channel::BankLine;
use crate::geometry::bend::Givens;
use crate::geometry::curve::{Element, Point, Pose};
use crate::project::{Pi, Project};
use crate::testing::*;

#[test]
fn four_kinds_of_bend_match_the_reference_here_and_far_away() {
    for shift in [Point::default(), Point::new(500_000.0, 5_800_000.0)] {
        let mut project =
            Project::from_json(include_str!("../../../tests/reference/four-bends.towpath"))
                .unwrap();
        for node in &mut project.alignments[0].points {
            *node = Pi::with_givens(node.point() + shift, node.bend.givens);
        }
        let channel = layout_of(&project).channel.unwrap();
        for row in reference(include_str!("../../../tests/reference/four-bends.csv")) {
            let value = |key: &str| row[key].parse::<f64>().unwrap();
            let station = value("station");
            let place = channel.axis.at(station, 0.0).unwrap();
            assert_near(
                place.point.distance(Point::new(value("easting"), value("northing")) + shift),
                0.0,
                1e-6,
            );
            assert_near(place.bearing, value("bearing"), 1e-8);
            assert_near(channel.widening(station).unwrap(), value("widening"), 1e-6);
            let crest =
                Point::new(value("crest_right_easting"), value("crest_right_northing")) + shift;
            let offset = channel.offsets(BankLine::Crest, station).unwrap()[1];
            assert_near(channel.axis.at(station, offset).unwrap().point.distance(crest), 0.0, 1e-6);
            let found = channel.axis.foot(crest).unwrap();
            assert_near(found.station, station, 1e-6);
            assert_near(found.offset, offset, 1e-6);
        }
    }
}

fn quarter_circle() -> Axis {
    let arc = Element::arc(Pose::default(), 50.0 * std::f64::consts::PI, -0.01);
    Axis::from_chain(0.0, vec![arc]).unwrap()
}

#[test]
fn an_offset_line_has_its_own_length_and_never_passes_the_centre() {
    let axis = quarter_circle();
    let middle = axis.at(axis.length() / 2.0, 0.0).unwrap().point;
    assert_near(middle.distance(Point::new(70.711, -29.289)), 0.0, 0.001);
    for (offset, expected) in [(30.0, 109.956), (-30.0, 204.204)] {
        let points: Vec<Point> = crate::base::numeric::spaced(0.0, axis.length(), 2000)
            .map(|s| axis.at(s, offset).unwrap().point)
            .collect();
        assert_near(points.windows(2).map(|pair| pair[0].distance(pair[1])).sum(), expected, 0.001);
    }
    assert!(axis.at(50.0, 100.0).unwrap_err().to_string().contains("centre"));
}

#[test]
fn nothing_is_clamped_past_the_ends() {
    let axis = quarter_circle();
    assert!(axis.at(157.08, 0.0).is_ok());
    for station in [157.081, -0.001, f64::NAN, f64::INFINITY] {
        assert!(axis.at(station, 0.0).is_err());
    }
    for point in [Point::new(-0.01, 5.0), Point::new(100.0, -100.01), Point::new(f64::NAN, 0.0)] {
        assert_eq!(axis.foot(point), None);
    }
    assert_eq!(
        axis.foot(Point::new(0.0, 5.0)).map(|at| (at.station, at.offset)),
        Some((0.0, -5.0))
    );
}

#[test]
fn k_between_two_arcs_is_length_over_the_change_in_curvature() {
    let (wide, tight) = (1.0 / 1000.0, 1.0 / 500.0);
    let elements = chained(&[
        (100.0, 0.0, wide / 4.0),
        (100.0, wide / 4.0, wide),
        (50.0, wide, wide),
        (60.0, wide, tight),
        (50.0, tight, tight),
        (300.0, tight, 0.0),
    ]);
    let axis = Axis::from_chain(0.0, elements).unwrap();
    assert_eq!(axis.bends().len(), 1);
    let curvature::Steepest { k, station, .. } = axis.curves()[0].steepest.unwrap();
    assert_near(k, 60_000.0, 1e-6);
    assert_eq!(station, 250.0);
    let cores: Vec<_> =
        axis.curves()[0].cores.iter().map(|core| (core.from, core.transitions)).collect();
    assert_eq!(cores, [(200.0, [200.0, 0.0]), (310.0, [60.0, 300.0])]);
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn locate_undoes_at(legs in any_legs(), share in 0.0..1.0_f64, offset in -20.0..20.0_f64) {
        let layout = layout_of(&project_through(&traverse(&legs), Givens::default()));
        let axis = layout.axis().unwrap();
        let station = share * axis.length();
        let point = axis.at(station, offset).unwrap().point;
        let found = axis.foot(point).unwrap();
        // Where the axis crosses itself, another place may truly be nearer.
        prop_assert!(found.offset.abs() <= offset.abs() + 1e-6);
        if (found.station - station).abs() < 100.0 {
            assert_near(found.station, station, 1e-6);
        }
        assert_near(axis.at(found.station, found.offset).unwrap().point.distance(point), 0.0, 1e-6);
    }
}
