use super::*;
use crate::base::units::{AngleUnit, Station};
use crate::geometry::axis::Equation;
use crate::geometry::bend::Givens;
use crate::geometry::curve::{Point, Pose, Vector};
use crate::project::{Alignment, ControlPoint, Line, Method, Project};
use crate::solve::review::Solved;
use crate::testing::*;

const WITHOUT_GROUND: [Line; 5] = [Line::Axis, Line::Toe, Line::Water, Line::Crest, Line::Berm];

fn stake(project: &Project, request: Request) -> Result<Staked, StakeError> {
    request.stake(Solved::new(project.clone()).canal(0).unwrap(), AngleUnit::Dms)
}

fn by(method: Method, lines: &[Line]) -> Request {
    Request { method, lines: lines.to_vec(), ..Request::default() }
}

fn coordinates(project: &Project, lines: &[Line]) -> Vec<Peg> {
    stake(project, by(Method::Coordinates, lines)).unwrap().pegs
}

struct OffsetPeg {
    part: Part,
    x: f64,
    y: f64,
    subtangent: f64,
    station: f64,
    point: Point,
}

fn offsets(project: &Project) -> Vec<OffsetPeg> {
    let Staked { pegs, pieces, .. } = stake(project, Request::default()).unwrap();
    let each = |Peg { setting, station, point, .. }| {
        let Setting::Tangent { piece, x, y, subtangent } = setting else { panic!() };
        OffsetPeg {
            part: pieces[piece].part,
            x,
            y,
            subtangent: subtangent.unwrap(),
            station,
            point,
        }
    };
    pegs.into_iter().map(each).collect()
}

fn site(e: f64, n: f64) -> Option<ControlPoint> {
    Some(ControlPoint::new("", Point::new(e, n)))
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
    assert_eq!((pegs[1].point.e, pegs[1].name.as_str()), (5.5, "AX1240"));
}

#[test]
fn every_main_point_is_staked_on_every_line_under_its_own_name() {
    let pegs = coordinates(&ringvaart(), &WITHOUT_GROUND);
    let apex: Vec<(&str, f64)> = pegs
        .iter()
        .filter(|peg| peg.mark == "D1")
        .map(|peg| (peg.track.key(), peg.offset))
        .collect();
    assert_eq!((apex.len(), apex[0], apex[5].0), (9, ("axis", 0.0), "crest_left"));
    assert_near(apex[5].1, -28.5 - 1600.0 / 890.3242, 1e-5);
    let names: std::collections::HashSet<_> = pegs.iter().map(|peg| &peg.name).collect();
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
    let (plain, tangent) = (by(Method::Coordinates, &[Line::Axis]), Request::default());
    let polar = Request { method: Method::Polar, instrument: site(5.0, 5.0), ..plain.clone() };
    for (project, request, cause) in [
        (example(2), tangent.clone(), "overlap"),
        (ringvaart(), Request { interval: 0.001, ..plain.clone() }, "limit"),
        (line(50.0), by(Method::Coordinates, &[Line::Toe]), "no cross-section"),
        (line(50.0), tangent.clone(), "by coordinates"),
        (line(50.0), by(Method::Coordinates, &[]), "at least one line"),
        (
            line(50.0),
            Request { range: [None, Some(Station(60.0))], ..plain.clone() },
            "0+060.000 is not on the axis",
        ),
        (
            line(50.0),
            Request { range: [Some(Station(30.0)), Some(Station(20.0))], ..plain.clone() },
            "before it starts",
        ),
        (
            line(50.0),
            Request { backsight: site(5.0, 5.0), ..polar.clone() },
            "backsight is 0.000 m from the instrument",
        ),
        (line(50.0), polar, "and a backsight"),
        (
            line(50.0),
            Request {
                method: Method::Baseline,
                baseline: Some(Baseline::Parallel(1, 9.0)),
                ..plain.clone()
            },
            "no tangent 2",
        ),
        (ringvaart(), Request { offsets: [Some(2000.0), None], ..plain }, "reaches the centre"),
        (
            ringvaart(),
            Request { extra: vec![Station(100.0)], ..tangent.clone() },
            "0+100.000 is on a straight",
        ),
        (
            ringvaart(),
            Request { range: [None, Some(Station(100.0))], ..tangent },
            "no peg on a bend",
        ),
    ] {
        let refusal = stake(&project, request).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_range_has_its_ends_and_the_extra_stations() {
    let request = Request {
        range: [Some(Station(15.0)), Some(Station(45.0))],
        extra: vec![Station(33.3), Station(40.0), Station(90.0)],
        offsets: [Some(7.0), None],
        ..by(Method::Coordinates, &[])
    };
    let pegs = stake(&line(100.0), request).unwrap().pegs;
    let names: Vec<&str> = pegs.iter().map(|peg| peg.name.as_str()).collect();
    assert_eq!(names, ["OL15", "OL20", "OL33.3", "OL40", "OL45", "OL90"]);
    assert_eq!((pegs[1].point, pegs[1].offset), (Point::new(20.0, 7.0), -7.0));
}

#[test]
fn field_distances_are_on_the_ground() {
    let project = Project {
        scale_factor: Some(0.9996),
        ..project_through(&[(500_300.0, 5_800_400.0), (500_300.0, 5_800_500.0)], Givens::default())
    };
    let polar = Request {
        instrument: site(500_000.0, 5_800_000.0),
        backsight: site(500_000.0, 5_800_100.0),
        ..by(Method::Polar, &[Line::Axis])
    };
    let Setting::Polar { angle, distance } = stake(&project, polar).unwrap().pegs[0].setting else {
        panic!()
    };
    assert_eq!(AngleUnit::Dms.format_fine(angle), "36°52′11.6″");
    assert_near(distance, 500.2, 0.0001);

    let beside = Request {
        baseline: Some(Baseline::Parallel(0, -30.0)),
        ..by(Method::Baseline, &[Line::Axis])
    };
    let Setting::Baseline { along, across } = stake(&project, beside).unwrap().pegs[5].setting
    else {
        panic!()
    };
    assert_near(along, 100.04, 0.0001);
    assert_near(across, 30.0, 1e-8);

    let pegs = offsets(&Project { scale_factor: Some(0.9996), ..ringvaart() });
    assert_eq!(pegs[10].x, 200.0);
    assert_near(pegs[10].point.e, 102_405.0 + 199.92, 0.0005);
    assert_near(pegs[29].x, 565.6269 / 0.9996, 0.001);
}

#[test]
fn the_scale_factor_of_utm_is_known_on_its_central_meridian() {
    let project = Project {
        crs: Some("EPSG:32631".into()),
        ..project_through(&[(500_000.0, 5_800_000.0), (500_000.0, 5_801_000.0)], Givens::default())
    };
    let factor =
        |height| scale_factor_at(Solved::new(project.clone()).canal(0).unwrap(), height).unwrap().0;
    assert_near(factor(0.0), 0.9996, 1e-8);
    // The earth's mean radius of curvature at 52° is 6 383 km.
    assert_near(factor(1000.0), 0.9996 * 6383.0 / 6384.0, 1e-7);
    assert!(scale_factor_at(Solved::new(line(5.0)).canal(0).unwrap(), 0.0).is_err());
}

#[test]
fn pegs_carry_the_height_of_their_line_or_none() {
    let mut project = ringvaart();
    assert!(coordinates(&project, &WITHOUT_GROUND).iter().all(|peg| peg.height.is_none()));
    let alignment = &mut project.alignments[0];
    (alignment.start_station, alignment.water_level, alignment.gradient) =
        (500.0, Some(5.61), Some(-0.0002));
    let pegs = stake(
        &project,
        Request { offsets: [None, Some(50.0)], ..by(Method::Coordinates, &WITHOUT_GROUND) },
    )
    .unwrap()
    .pegs;
    let height = |name: &str| pegs.iter().find(|peg| peg.name == name).unwrap().height;
    for (name, expected) in [("AX500", 1.11), ("TL1500", 0.91), ("WR1500", 5.41), ("CL1500", 6.91)]
    {
        assert_near(height(name).unwrap(), expected, 1e-9);
    }
    assert_eq!(height("OR1500"), None);
    let reversed = layout_of(&project).reversed(&project.alignments[0]);
    assert_near(reversed.water_level.unwrap(), 5.61 - 0.0002 * (810.0 + 2.0 * 574.2577), 1e-6);
}

#[test]
fn a_station_that_comes_twice_has_two_names() {
    let mut project = line(100.0);
    project.alignments[0].station_equations = vec![Equation { distance: 50.0, ahead: 10.0 }];
    let pegs = coordinates(&project, &[Line::Axis]);
    let names: Vec<&str> = pegs.iter().map(|peg| peg.name.as_str()).collect();
    assert_eq!(names, ["AX0", "AX20", "AX40", "AX20B", "AX40B", "AX60"]);
    let back = compared(&project, &[("ax20b_stk", 60.0, 0.01, None)]);
    assert_near(back[0].deviation.unwrap().distance(), 0.01, 1e-9);
}

#[test]
fn a_transition_in_pieces_is_set_out_from_one_tangent() {
    let pieces: Vec<_> = layout_of(&ringvaart())
        .axis()
        .unwrap()
        .elements()
        .iter()
        .flat_map(|e| e.without_cubics())
        .collect();
    let pegs = offsets(&Project::of(vec![Alignment::of_chain("Axis", &pieces).unwrap()]));
    assert_eq!(pegs.len(), 60);
    pegs.iter().for_each(|peg| assert_near(peg.y, 74.4182 * (peg.x / 565.6269).powi(3), 0.002));
}

#[test]
fn the_main_points_have_their_closed_forms() {
    let (beta, alpha, radius) = (70_f64.to_radians(), 15_f64.to_radians(), 800.0);
    let bend = crate::geometry::bend::Bend::new(Default::default(), beta, radius, alpha);
    let points = Construction::of_model(
        &bend.elements(Pose::default(), crate::geometry::curve::Turn::Right),
    )
    .unwrap();
    let centre_y = radius * alpha.cos() * (1.0 + 2.0 / 3.0 * alpha.sin().powi(2));
    let (corner, outer) = (points.corner.unwrap(), centre_y / (beta / 2.0).cos());
    assert_near(
        corner.distance(points.meeting.unwrap()),
        outer - radius / (beta / 2.0 - alpha).cos(),
        1e-8,
    );
    assert_near(corner.distance(points.apex), outer - radius, 1e-8);
    assert_near(
        points.crossings.unwrap()[0].e,
        4.0 / 3.0 * radius * alpha.sin() * alpha.cos().powi(2),
        1e-8,
    );
}

fn compared(project: &Project, points: &[(&str, f64, f64, Option<f64>)]) -> Vec<Compared> {
    let points = points.iter().map(|&(name, e, n, height)| SurveyPoint {
        name: name.into(),
        point: Point::new(e, n),
        height,
    });
    compare(
        Solved::new(project.clone()).canal(0).unwrap(),
        &Request::default(),
        Tolerance { plan: 0.05, height: Some(0.02) },
        points,
    )
}

#[test]
fn a_surveyed_point_is_held_to_its_peg_or_the_nearest_line() {
    let mut project = ringvaart();
    project.alignments[0].water_level = Some(10.0);
    let back = compared(
        &project,
        &[
            ("CR100", 102_100.03, 188_971.46, Some(11.51)),
            ("CR120", 102_100.0, 188_971.5, None),
            ("17", 102_111.0, 189_010.56, None),
            ("18", 102_111.0, 189_024.0, Some(9.97)),
            ("19", 101_000.0, 189_000.0, None),
        ],
    );
    let passed: Vec<_> = back.iter().map(Compared::passed).collect();
    assert_eq!(passed, [Some(true), Some(false), Some(false), Some(false), None]);
    let [peg, wrong_peg, toe, water] = [0, 1, 2, 3].map(|index| back[index].deviation.unwrap());
    assert_eq!((toe.track.key(), toe.along, water.track.key()), ("toe_left", None, "water_left"));
    for (actual, expected) in [
        (peg.along.unwrap(), 0.03),
        (peg.across, 0.04),
        (peg.above.unwrap(), 0.01),
        (wrong_peg.distance(), 20.0),
        (toe.across, -0.06),
        (water.above.unwrap(), -0.03),
    ] {
        assert_near(actual, expected, 1e-8);
    }
}

#[test]
fn the_fingerprint_follows_the_design_and_nothing_else() {
    let of = |project: Project| Solved::new(project).canal(0).unwrap().fingerprint();
    let river = example(1);
    let saved = Project::from_json(&Solved::new(river.clone()).settled().to_json()).unwrap();
    assert_eq!(
        of(Project {
            name: "Other".into(),
            control_points: site(1.0, 2.0).into_iter().collect(),
            ..saved
        }),
        of(river.clone())
    );
    let nudge = crate::project::Change::Move(vec![(
        3,
        river.alignments[0].points[3].point() + Vector::new(0.002, 0.0),
    )]);
    let mut levelled = river.clone();
    levelled.alignments[0].water_level = Some(0.0);
    for other in [
        river.edited(crate::project::Edit::Alignment(0, nudge)),
        Project { section: None, ..river.clone() },
        levelled,
    ] {
        assert_ne!(of(other), of(river.clone()));
    }
}

#[test]
fn a_set_up_stakes_the_same_places_after_its_alignment_is_reversed() {
    use crate::project::Setup;
    let points = [(0.0, 0.0), (1000.0, 0.0), (2000.0, 600.0), (3500.0, 600.0)];
    let mut project = project_through(&points, plain_arc(400.0));
    let by_coordinates = Setup {
        method: Method::Coordinates,
        interval: 1e5,
        offset_left: Some(30.0),
        ..Setup::default()
    };
    project.alignments[0].setups = vec![
        Setup { bend: 1.try_into().ok(), ..by_coordinates.clone() },
        Setup {
            from_station: Some(Station(100.0)),
            to_station: Some(Station(700.0)),
            extra: vec![Station(250.0)],
            method: Method::Baseline,
            parallel_to: 1.try_into().ok(),
            at: Some(50.0),
            ..by_coordinates
        },
    ];
    let reversed = Project::of(vec![layout_of(&project).reversed(&project.alignments[0])]);
    for index in 0..2 {
        let [before, after] = [&project, &reversed].map(|project| {
            let solved = Solved::new(project.clone());
            let request = Request::of(&project.alignments[0].setups[index], &[]).unwrap();
            request.stake(solved.canal(0).unwrap(), AngleUnit::Dms).unwrap()
        });
        assert_eq!(before.pegs.len(), after.pegs.len());
        for peg in &before.pegs {
            assert!(
                after.pegs.iter().any(|other| other.point.distance(peg.point) < 1e-6),
                "{}",
                peg.name
            );
        }
        // The baseline lies 50 m to the south of the first tangent.
        for base in before.base.iter().chain(&after.base) {
            assert_near(base.from.point().n, -50.0, 1e-9);
        }
    }
}
