//! Expected values come from brute force, and from steps planted in made-up ground.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::ladder::Ladder;
use super::*;
use crate::base::units::Station;
use crate::geometry::curve::Point;
use crate::project::{Place, Step, StepKind};
use crate::solve::review::Rule;
use crate::testing::*;

const RUNGS: [Millimetres; 4] = [-500, 0, 300, 1000];
const STATIONS: [f64; 7] = [0.0, 10.0, 20.0, 25.0, 40.0, 50.0, 60.0];

/// Of one level for each stretch: infinite if the ladder does not allow them.
fn cost_of(ladder: &Ladder, costs: &[Vec<f64>], chosen: &[usize]) -> f64 {
    let steps: Vec<usize> = (1..6).filter(|&at| chosen[at] != chosen[at - 1]).collect();
    let rise = |at: usize| RUNGS[chosen[at]] - RUNGS[chosen[at - 1]];
    let is_allowed =
        steps.iter().all(|&at| ladder.may_step[at] && ladder.rises.contains(&rise(at)))
            && steps.windows(2).all(|pair| STATIONS[pair[1]] - STATIONS[pair[0]] >= ladder.spacing)
            && [0, 5]
                .iter()
                .zip(ladder.ends)
                .all(|(&at, end)| end.is_none_or(|own| own == RUNGS[chosen[at]]));
    let of_steps: f64 = steps
        .iter()
        .map(|&at| ladder.step_prices[0] + ladder.step_prices[1] * rise(at).abs() as f64)
        .sum();
    if is_allowed {
        of_steps + (0..6).map(|at| costs[at][chosen[at]]).sum::<f64>()
    } else {
        f64::INFINITY
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_ladder_finds_what_brute_force_finds(
        costs in prop::collection::vec(prop::collection::vec(prop_oneof![9 => -20.0..100.0, 1 => Just(f64::INFINITY)], 4), 6),
        may_step in prop::collection::vec(prop::bool::weighted(0.8), 7),
        (down, up, spacing) in (0..1600i64, 0..1600i64, 0.0..30.0),
        ends in [prop::option::of(0..4usize), prop::option::of(0..4usize)],
    ) {
        let ladder = Ladder {
            stations: &STATIONS,
            may_step: &may_step,
            spacing,
            levels: &RUNGS,
            rises: -down..=up,
            ends: ends.map(|end| end.map(|index| RUNGS[index])),
            step_prices: [5.0, 0.01],
        };
        let every = (0..4096).map(|code| (0..6).map(|at| code >> (2 * at) & 3).collect::<Vec<usize>>());
        let least = every.map(|chosen| cost_of(&ladder, &costs, &chosen)).fold(f64::INFINITY, f64::min);
        let found = ladder.cheapest(&costs).map_or(f64::INFINITY, |profile| {
            let level = |at: usize| profile.levels[profile.stations.partition_point(|&own| own <= STATIONS[at])];
            let chosen: Vec<usize> = (0..6).map(|at| RUNGS.binary_search(&level(at)).unwrap()).collect();
            cost_of(&ladder, &costs, &chosen)
        });
        prop_assert!(found == least || (found - least).abs() < 1e-9, "{found} is not {least}");
    }
}

/// 4 km eastwards over terraces at 10, 13.3 and 17.4, whose edges are at 1210 and 2790.
fn terraced(change: impl FnOnce(&mut Value)) -> Project {
    let mut project = json!({
        "format": 2,
        "section": { "bottom_width": 20, "depth": 3, "side_slope": 2, "freeboard": 1, "berm": 3, "cut_slope": 2, "fill_slope": 2 },
        "earthworks": { "prices": { "cut": 5, "fill": 9, "spoil": 2, "borrow": 8, "land": 3, "step": 150_000, "step_rise": 20_000 } },
        "alignments": [{ "water_level": 10.5, "points": [{ "e": 0, "n": 0 }, { "e": 4000, "n": 0 }] }],
    });
    change(&mut project);
    let height = |point: Point| match point.e {
        ..1210.0 => 10.0,
        ..2790.0 => 13.3,
        _ => 17.4,
    };
    on_ground(
        Project::from_json(&project.to_string()).unwrap(),
        grid_of(Point::new(-102.0, -300.0), 4.0, [1060, 300], height),
    )
}

fn found(project: &Project, limits: LevelLimits) -> Appraisal {
    levels(project, &project.alignments[0], limits).unwrap()
}

fn steps_of(own: &Appraisal) -> Vec<(f64, f64)> {
    own.works()
        .unwrap()
        .0
        .channel
        .long_section
        .steps
        .iter()
        .map(|step| (step.station, step.rise))
        .collect()
}

#[test]
fn it_costs_no_more_than_the_planted_steps() {
    // Cut and fill are in balance with the water about 1.6 m over the ground.
    for over in [0.5, 1.0, 1.6, 2.0] {
        let level =
            |project: &mut Value| project["alignments"][0]["water_level"] = json!(10.0 + over);
        let planted = terraced(|project| {
            level(project);
            project["alignments"][0]["steps"] = json!([
                { "kind": "lock", "station": 1210, "rise": 3.3 },
                { "kind": "lock", "station": 2790, "rise": 4.1 },
            ]);
        });
        let limits = LevelLimits { end_level: Some(17.4 + over), ..LevelLimits::default() };
        let (own, theirs) = (
            found(&terraced(level), limits),
            Appraisal::of(&planted, planted.alignments[0].clone()).unwrap(),
        );
        assert!(own.cost <= 1.002 * theirs.cost, "{} against {}", own.cost, theirs.cost);
        assert_near(steps_of(&own).iter().map(|step| step.1).sum(), 7.4, 1e-9);
        assert!(found(&planted, limits).cost <= theirs.cost);
    }
}

#[test]
fn it_keeps_the_largest_rise_and_a_free_start_is_no_dearer() {
    let (project, limits) = (
        terraced(|_| ()),
        LevelLimits { end_level: Some(18.003), max_rise: Some(2.501), free_start: false },
    );
    let fixed = found(&project, limits);
    assert!(steps_of(&fixed).iter().all(|step| step.1.abs() <= 2.501));
    assert_near(fixed.works().unwrap().0.channel.water_level_at(4000.0).unwrap(), 18.003, 1e-9);
    let unset = terraced(|project| project["alignments"][0]["water_level"] = Value::Null);
    assert!(found(&unset, LevelLimits { free_start: true, ..limits }).cost <= fixed.cost);
}

#[test]
fn it_keeps_locks_off_bends_and_water_under_bridges() {
    let project = terraced(|project| {
        project["rules"] = json!("rvw2020-i-normal");
        let alignment = &mut project["alignments"][0];
        alignment["points"] =
            json!([{ "e": 0, "n": 0 }, { "e": 1200, "n": 300 }, { "e": 4000, "n": 0 }]);
        alignment["bridges"] = json!([{ "station": 3500, "soffit": 21 }]);
    });
    let own = found(&project, LevelLimits::default());
    let (canal, _) = own.works().unwrap();
    let about = |rule: Rule| canal.findings.iter().filter(move |finding| finding.rule == rule);
    assert!(about(Rule::LockApproach).count() >= 2);
    assert!(
        about(Rule::LockApproach).chain(about(Rule::Headroom)).all(|own| own.passed == Some(true))
    );
    assert_near(about(Rule::Headroom).next().unwrap().margin().unwrap(), 0.0, 0.011);
}

#[test]
fn drops_only_fall_and_keep_the_flow_within_its_limits() {
    let project = terraced(|project| {
        project["section"] = json!({ "bottom_width": 3, "depth": 1.5, "side_slope": 2, "freeboard": 0.5, "berm": 1, "cut_slope": 2, "fill_slope": 2 });
        project["earthworks"]["prices"]["step"] = json!(3000);
        project["earthworks"]["prices"]["step_rise"] = json!(500);
        project["alignments"][0] = json!({
            "water_level": 17.8, "gradient": -0.0003,
            "flow": { "discharge": 6, "manning": 0.015, "max_velocity": 1.9 },
            "points": [{ "e": 4000, "n": 0 }, { "e": 0, "n": 0 }],
        });
    });
    let own = found(&project, LevelLimits::default());
    assert_eq!(own.faults, 0);
    let steps = &own.alignment().steps;
    assert!(
        steps.len() > 2 && steps.iter().all(|step| step.kind == StepKind::Drop && step.rise < 0.0)
    );
    // Even a crude stair complies: ten drops of 0.2 m.
    let mut stair = project.alignments[0].clone();
    stair.steps = (1..=10)
        .map(|own| Step::new(StepKind::Drop, Place::Station(Station(300.0 * f64::from(own))), -0.2))
        .collect();
    let stair = Appraisal::of(&project, stair).unwrap();
    assert!(stair.faults == 0 && own.cost < stair.cost);
    let uphill = LevelLimits { end_level: Some(17.0), ..LevelLimits::default() };
    assert!(
        levels(&project, &project.alignments[0], uphill)
            .err()
            .unwrap()
            .to_string()
            .contains("uphill")
    );
}

#[test]
fn what_is_lacking_is_named() {
    let refusal = |change: fn(&mut Value)| {
        let project = terraced(change);
        levels(&project, &project.alignments[0], LevelLimits::default()).err().unwrap().to_string()
    };
    assert!(
        refusal(|own| own["earthworks"]["prices"] = json!({})).contains("price for cut and fill")
    );
    assert!(
        refusal(|own| own["earthworks"]["prices"] = json!({ "cut": 1, "fill": 1 }))
            .contains("price for a lock")
    );
    assert!(
        refusal(|own| own["alignments"][0]["points"][1]["e"] = json!(5000))
            .contains("off the known ground at 4+1")
    );
    assert!(
        refusal(|own| own["alignments"][0]["water_level"] = Value::Null).contains("water level")
    );
}
