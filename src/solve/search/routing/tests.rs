//! The ground is made up round a known design, which the search must match.

use serde_json::{Value, json};

use super::*;
use crate::solve::design::Layout;
use crate::solve::review::Rule;
use crate::testing::*;

const ONE: RouteWishes = RouteWishes { count: 1, levels: None };

fn project(points: &[(f64, f64)], change: impl FnOnce(&mut Value)) -> Project {
    let points: Vec<Value> = points.iter().map(|(e, n)| json!({ "e": e, "n": n })).collect();
    let mut project = json!({
        "format": 2,
        "rules": "ringvaart",
        "section": { "bottom_width": 21, "depth": 4.5, "side_slope": 3, "freeboard": 1.5, "berm": 4, "cut_slope": 2, "fill_slope": 2.5 },
        "earthworks": { "prices": { "cut": 5, "fill": 4, "spoil": 2, "borrow": 8, "land": 3, "length": 500, "step": 400_000 } },
        "alignments": [{ "water_level": 10, "points": points }],
    });
    change(&mut project);
    Project::from_json(&project.to_string()).unwrap()
}

const ENDS: [(f64, f64); 2] = [(0.0, 0.0), (6000.0, 0.0)];

fn on(project: Project, height: impl Fn(Point) -> f64) -> Project {
    on_ground(project, grid_of(Point::new(-300.0, -1500.0), 20.0, [331, 151], height))
}

fn found(project: &Project, wishes: RouteWishes) -> Result<Vec<Appraisal>, FileError> {
    routes(project, &project.alignments[0], wishes, &|_| true)
}

fn northing_halfway(route: &Appraisal) -> f64 {
    line_of(route)[125].n
}

fn block(west: f64, south: f64, east: f64, north: f64) -> Value {
    json!([{ "name": "Village", "clearance": 20, "outline": [[west, south], [east, south], [east, north], [west, north]] }])
}

#[test]
fn it_costs_no_more_than_the_design_that_a_valley_was_laid_along() {
    let known = project(
        &[(0.0, 0.0), (1500.0, 600.0), (3200.0, -500.0), (4700.0, 300.0), (6000.0, 0.0)],
        |_| (),
    );
    let layout = Layout::new(&known.alignments[0], &known);
    let valley =
        |point: Point| 9.0 + (0.08 * layout.axis().unwrap().nearest(point).unwrap().1).min(25.0);
    let known = on(known.clone(), valley);
    let theirs = Appraisal::of(&known, known.alignments[0].clone()).unwrap();
    let straight = Project { alignments: project(&ENDS, |_| ()).alignments, ..known };
    let own = &found(&straight, ONE).unwrap()[0];
    assert_eq!((theirs.faults, own.faults), (0, 0));
    assert!(own.cost <= theirs.cost, "{} against {}", own.cost, theirs.cost);
    assert!(own.alignment().points.len() <= 7);
}

#[test]
fn on_level_ground_it_is_straight() {
    let project = on(project(&[(0.0, 0.0), (3000.0, 500.0), (6000.0, 0.0)], |_| ()), |_| 10.0);
    assert_eq!(found(&project, ONE).unwrap()[0].alignment().points.len(), 2);
}

#[test]
fn variants_pass_each_side_of_a_village_on_any_number_of_threads() {
    let project =
        on(project(&ENDS, |own| own["obstacles"] = block(2600.0, -300.0, 3400.0, 450.0)), |_| 10.0);
    let with = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| found(&project, RouteWishes { count: 2, ..ONE }).unwrap())
    };
    let (one, three) = (with(1), with(3));
    assert!(northing_halfway(&one[0]) < -300.0 && northing_halfway(&one[1]) > 450.0);
    for (own, other) in one.iter().zip(&three) {
        assert_eq!((own.alignment(), own.cost, own.faults), (other.alignment(), other.cost, 0));
    }
}

#[test]
fn it_goes_round_dear_land_and_through_land_that_is_only_a_little_dearer() {
    let through = |price: f64| {
        let zones = json!([{ "price": price, "outline": block(2600.0, -300.0, 3400.0, 450.0)[0]["outline"] }]);
        let project = on(project(&ENDS, |own| own["land_zones"] = zones), |_| 10.0);
        northing_halfway(&found(&project, ONE).unwrap()[0])
    };
    assert!(through(50.0) < -300.0);
    assert_eq!(through(3.1), 0.0);
}

#[test]
fn a_locked_point_stays_and_a_hole_in_the_ground_is_not_free() {
    let locked = project(&[(0.0, 0.0), (1500.0, 400.04), (6000.0, 0.0)], |own| {
        own["alignments"][0]["points"][1]["locked"] = json!(true)
    });
    let project =
        on(
            locked,
            |point| if point.distance(Point::new(4000.0, 150.0)) < 300.0 { f64::NAN } else { 14.0 },
        );
    let own = &found(&project, ONE).unwrap()[0];
    assert!(own.works().unwrap().1.is_complete());
    assert!(
        own.alignment()
            .points
            .iter()
            .any(|pi| pi.locked && pi.point() == Point::new(1500.0, 400.04))
    );
}

#[test]
fn it_goes_round_a_thin_wall_and_takes_a_bridge_along() {
    let project = project(&[(0.0, 0.0), (3000.0, -1400.0), (6000.0, 0.0)], |own| {
        own["obstacles"] = block(2999.0, -800.0, 3001.0, 800.0);
        own["alignments"][0]["bridges"] = json!([{ "station": 6500 }]);
    });
    let own = &found(&on(project, |_| 10.0), ONE).unwrap()[0];
    let (canal, works) = own.works().unwrap();
    // The tangents to a point 100 m beyond the wall are 6264 m long.
    assert!(own.faults == 0 && works.length < 6264.0 && canal.layout.bend_count() == 1);
    assert!(canal.channel.long_section.bridges[0].station > 6000.0);
}

#[test]
fn with_levels_it_climbs_a_terrace() {
    let project = on(project(&ENDS, |_| ()), |point| if point.e < 3000.0 { 9.0 } else { 15.0 });
    let limits = LevelLimits { end_level: Some(16.0), ..LevelLimits::default() };
    let own = &found(&project, RouteWishes { levels: Some(limits), ..ONE }).unwrap()[0];
    let (canal, _) = own.works().unwrap();
    assert_eq!((canal.alignment.points.len(), canal.alignment.steps.len()), (2, 1));
    assert_near(canal.channel.long_section.steps[0].station, 3000.0, 25.0);
    assert!(canal.findings.iter().all(|own| own.rule != Rule::Placing && !own.failed()));
}

#[test]
fn stopped_at_once_it_gives_the_best_so_far() {
    let project = on(project(&ENDS, |_| ()), |point| {
        10.0 + 20.0 * (-(point.distance(Point::new(3000.0, 0.0)) / 400.0).powi(2)).exp()
    });
    let own = &routes(&project, &project.alignments[0], ONE, &|_| false).unwrap()[0];
    assert_eq!(own.faults, 0);
    assert!(own.cost < Appraisal::of(&project, project.alignments[0].clone()).unwrap().cost);
}

#[test]
fn what_stands_in_the_way_is_named() {
    let refusal = |change: fn(&mut Value)| {
        found(&on(project(&ENDS, change), |_| 10.0), ONE).err().unwrap().to_string()
    };
    assert!(refusal(|own| own["earthworks"] = json!({})).contains("price for cut and fill"));
    assert!(
        refusal(|own| own["alignments"][0]["points"][1]["e"] = json!(9000))
            .contains("no ground under its end")
    );
    assert!(
        refusal(|own| own["land_zones"] = json!([{ "outline": [[0, 0], [9, 0], [0, 9]] }]))
            .contains("price for each land zone")
    );
    let walled = refusal(|own| own["obstacles"] = block(2900.0, -9000.0, 3100.0, 9000.0));
    assert!(walled.contains("no complying route") && walled.contains("Village"), "{walled}");
}

#[test]
fn a_route_through_a_cutting_has_bends_that_can_be_seen_round() {
    let project = project(&ENDS, |project| {
        project["rules"] = json!({ "min_radius": 300, "needs_transitions": false, "sight": 700 });
        project["obstacles"] = block(2800.0, -700.0, 3200.0, 900.0);
    });
    let project = on(project, |_| 16.0);
    let route = &found(&project, ONE).unwrap()[0];
    let findings = route.works().unwrap().0.findings;
    assert!(findings.iter().any(|finding| finding.is_sight_over_ground()));
    assert!(findings.iter().all(|finding| !finding.failed()), "{findings:?}");
}
