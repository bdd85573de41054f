use super::*;
use crate::bend::Givens;
use crate::curve::{Point, Pose};
use crate::project::Project;
use crate::review::check;
use crate::testing::*;

fn stake(
    project: &Project,
    method: Method,
    interval: f64,
    lines: &[Line],
) -> Result<Pegs, StakeError> {
    let layout = layout_of(project);
    let request = Request { method, interval, lines: lines.to_vec() };
    request.pegs(&check(&layout, &[]), wording(project, &layout))
}

fn coordinates(project: &Project, lines: &[Line]) -> Vec<Peg> {
    let Ok(Pegs::Coordinates(pegs)) = stake(project, Method::Coordinates, 20.0, lines) else {
        panic!()
    };
    pegs
}

fn offsets(project: &Project) -> Vec<OffsetPeg> {
    let Ok(Pegs::Offsets(pegs)) = stake(project, Method::Tangent, 20.0, &[]) else { panic!() };
    pegs
}

fn line(length: f64) -> Project {
    project_through(&[(0.0, 0.0), (length, 0.0)], Givens::default())
}

#[test]
fn a_rounded_end_station_adds_no_row() {
    for length in [100.000_000_4, 99.999_999_6] {
        let pegs = coordinates(&line(length), &[Line::Axis]);
        assert_eq!((pegs.len(), pegs[5].station), (6, length));
    }
}

#[test]
fn pegs_stand_at_whole_stations_not_whole_distances() {
    let mut project = line(100.0);
    project.alignments[0].start_station = 1234.5;
    let pegs = coordinates(&project, &[Line::Axis]);
    let stations: Vec<f64> = pegs.iter().map(|peg| peg.station).collect();
    assert_eq!(stations, [1234.5, 1240.0, 1260.0, 1280.0, 1300.0, 1320.0, 1334.5]);
    assert_eq!((pegs[1].point.e, pegs[1].name().as_str()), (5.5, "AX1240"));
}

#[test]
fn every_main_point_is_staked_on_every_line_under_its_own_name() {
    let pegs = coordinates(&ringvaart(), &Line::ALL);
    let apex: Vec<(&str, f64)> = pegs
        .iter()
        .filter(|peg| peg.mark == "D1")
        .map(|peg| (peg.line_name(), peg.offset))
        .collect();
    assert_eq!((apex.len(), apex[0], apex[5].0), (9, ("axis", 0.0), "crest_left"));
    assert_near(apex[5].1, -28.5 - 1600.0 / 890.3242, 1e-5);
    let names: std::collections::HashSet<String> = pegs.iter().map(Peg::name).collect();
    assert_eq!(names.len(), pegs.len());
}

#[test]
fn the_worked_example_is_set_out_by_its_formula_from_both_ends() {
    let pegs = offsets(&ringvaart());
    assert_eq!(pegs.len(), 60);
    for peg in &pegs {
        assert_near(peg.y, 74.4182 * (peg.x / 565.6269).powi(3), 2e-4);
        assert_near(peg.subtangent, peg.x / 3.0, 1e-9);
    }
    assert_eq!((pegs[1].x, pegs[30].x, pegs[30].part.key()), (20.0, 0.0, "exit"));
    assert_near(pegs[29].point.distance(pegs[59].point), 0.0, 1e-7);
    assert_near(
        pegs[10].point.distance(
            Pose::new(Point::new(102_405.0, 189_000.0), 0.0).place(Point::new(200.0, pegs[10].y)),
        ),
        0.0,
        1e-7,
    );
}

#[test]
fn an_arc_is_set_out_in_two_halves() {
    let project =
        project_through(&[(-100.0, 0.0), (100.0, 0.0), (100.0, -200.0)], plain_arc(100.0));
    let pegs = offsets(&project);
    let parts: Vec<&str> = pegs.iter().map(|peg| peg.part.key()).collect();
    assert_eq!(parts, [["arc_in"; 5], ["arc_out"; 5]].concat());
    for peg in &pegs {
        assert_near(peg.y, 100.0 - (1e4 - peg.x * peg.x).sqrt(), 1e-9);
    }
    assert_near(pegs[9].point.distance(Point::new(70.711, -29.289)), 0.0, 0.001);
}

#[test]
fn every_offset_peg_of_every_kind_of_bend_lies_at_its_station() {
    let project = example(1);
    let layout = layout_of(&project);
    for peg in offsets(&project) {
        assert_near(
            layout.axis().unwrap().at(peg.station, 0.0).unwrap().point.distance(peg.point),
            0.0,
            1e-6,
        );
    }
}

#[test]
fn what_cannot_be_staked_is_refused_with_its_cause() {
    let refusal = |project: &Project, method, interval, line| {
        stake(project, method, interval, &[line]).unwrap_err().to_string()
    };
    assert!(refusal(&example(2), Method::Tangent, 20.0, Line::Axis).contains("overlap"));
    assert!(refusal(&ringvaart(), Method::Coordinates, 0.001, Line::Axis).contains("limit"));
    assert!(
        refusal(&line(50.0), Method::Coordinates, 20.0, Line::Toe).contains("no cross-section")
    );
    assert!(refusal(&line(50.0), Method::Tangent, 20.0, Line::Axis).contains("by coordinates"));
}
