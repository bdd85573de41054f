//! Expected values are the published ones of the method, closed forms, and sums over a fine lattice.

mod zones;

use std::sync::Arc;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::haul::least_haul;
use super::*;
use crate::base::units::Station;
use crate::canal::channel::SectionFigures;
use crate::canal::ground::Surface;
use crate::geometry::curve::Point;
use crate::project::{Change, Edit, Place, Project, SectionChange, Step, StepKind};
use crate::solve::review::{Rule, Solved};
use crate::testing::*;

/// 1000 m of straight, eastwards from the origin.
fn straight() -> Value {
    json!({
        "format": 2,
        "section": { "bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1, "berm": 3, "cut_slope": 1.5 },
        "alignments": [{ "water_level": 10, "points": [{ "e": 0, "n": 0 }, { "e": 1000, "n": 0 }] }],
    })
}

/// With each value put at its path of keys.
fn with(mut project: Value, changes: &[(&str, Value)]) -> Value {
    for (path, value) in changes {
        let place = path
            .split('.')
            .fold(&mut project, |own, key| if key == "0" { &mut own[0] } else { &mut own[key] });
        *place = value.clone();
    }
    project
}

fn field(height: impl Fn(Point) -> f64) -> Surface {
    grid_of(Point::new(-100.0, -300.0), 10.0, [121, 91], height)
}

fn solved(project: &Value, ground: Surface) -> Arc<Solved> {
    Solved::new(on_ground(Project::from_json(&project.to_string()).unwrap(), ground))
}

fn works(solved: &Solved) -> &Earthworks {
    solved.canal(0).unwrap().earthworks().unwrap()
}

#[track_caller]
fn assert_works(
    changes: &[(&str, Value)],
    ground: impl Fn(Point) -> f64,
    catches: Option<[f64; 2]>,
    [cut, fill, land]: [f64; 3],
) {
    let solved = solved(&with(straight(), changes), field(ground));
    let (own, found) = (works(&solved), solved.canal(0).unwrap().channel.catch_offsets(500.0));
    assert!(own.is_complete());
    for (actual, expected) in
        [(own.totals.cut, cut), (own.totals.fill, fill), (own.totals.land, land)]
    {
        assert_near(actual, expected, 0.6);
    }
    for (actual, expected) in found.into_iter().zip(catches.into_iter().flatten()) {
        assert_near(actual.unwrap(), expected, 0.0006);
    }
}

#[test]
fn the_right_values_on_a_straight() {
    assert_works(&[], |_| 11.0, Some([-14.0, 14.0]), [48_000.0, 0.0, 28_000.0]);
    assert_works(&[], |_| 14.0, Some([-18.5, 18.5]), [145_500.0, 0.0, 37_000.0]);
    assert_works(&[], |_| 9.0, Some([-18.0, 18.0]), [12_000.0, 28_000.0, 36_000.0]);
    assert_works(
        &[("earthworks.topsoil", json!(0.25))],
        |_| 9.0,
        Some([-18.0, 18.0]),
        [8625.0, 33_625.0, 36_000.0],
    );
    assert_works(&[], |_| 6.0, Some([-24.0, 24.0]), [0.0, 142_000.0, 48_000.0]);
    assert_works(&[], |at| 11.0 + at.n / 10.0, Some([-16.471, 17.5]), [54_488.0, 7208.0, 33_971.0]);
    assert_works(&[], |at| 11.0 + 0.003 * at.e.max(0.0), None, [94_500.0, 0.0, 32_500.0]);
    let widened = json!([{ "station": 400, "taper": 200, "bottom_width": 20 }]);
    assert_works(&[("alignments.0.sections", widened)], |_| 11.0, None, [63_000.0, 0.0, 33_000.0]);
    let drop = json!([{ "kind": "drop", "station": 250, "rise": -3 }]);
    assert_works(&[("alignments.0.steps", drop)], |_| 11.0, None, [121_125.0, 0.0, 34_750.0]);
}

#[test]
fn the_right_values_in_a_bend() {
    let end = [100.0 * 1_f64.sin(), 100.0 - 100.0 * 1_f64.cos()];
    let project = json!({
        "format": 2,
        "section": { "bottom_width": 10, "depth": 1, "side_slope": 2, "freeboard": 0 },
        "alignments": [{ "water_level": 1, "elements": [
            { "kind": "arc", "length": 100, "start": [0, 0], "end": end, "start_radius": 100, "end_radius": 100, "turn": "left" },
        ] }],
    });
    let cone = |at: Point| 3.0 + (at.distance(Point::new(0.0, 100.0)) - 100.0) / 10.0;
    let solved = solved(&project, grid_of(Point::new(-20.0, -20.0), 0.25, [560, 400], cone));
    let (own, channel) = (works(&solved), solved.canal(0).unwrap().channel);
    assert_near(own.totals.cut, 5148.37, 0.05);
    let catches = channel.catch_offsets(50.0).map(Option::unwrap);
    assert_near(catches[0], -9.1667, 1e-4);
    assert_near(catches[1], 13.75, 1e-4);
    let by_ends: f64 = own.rows(channel, 20.0).iter().map(|row| row.by_end_areas.unwrap()[0]).sum();
    assert_near(by_ends, 5052.08, 0.05);
}

#[test]
fn benches_walls_lining_and_dredging_have_their_closed_forms() {
    // 5 m above the berm: lifts of 2, 2 and 1 with two benches of 4, so 11 + 18 + 14.75 m² a side.
    let benches = [("section.bench_height", json!(2)), ("section.bench_width", json!(4))];
    assert_works(
        &benches,
        |_| 16.0,
        Some([-29.5, 29.5]),
        [48_000.0 + 140_000.0 + 2000.0 * (3.0 + 17.0 + 14.75), 0.0, 59_000.0],
    );
    let quay = [("section.left", json!({ "side_slope": 0, "berm": 0, "cut_slope": 0 }))];
    assert_works(&quay, |_| 12.0, Some([-5.0, 15.5]), [39_000.0 + 19_000.0 + 750.0, 0.0, 20_500.0]);
    // Under a lining of 0.2 the trapezium is 3.2 deep, and wider at its top by 0.4 √5.
    let top = 22.0 + 0.4 * 5_f64.sqrt();
    let lined = [("section.lining", json!(0.2))];
    assert_works(&lined, |_| 11.0, None, [3200.0 * (top - 6.4), 0.0, 28_000.0]);
    assert_near(
        works(&solved(&with(straight(), &lined), field(|_| 11.0))).totals.lining,
        1000.0 * (10.0 + 6.0 * 5_f64.sqrt()),
        1e-3,
    );
    // Between the water lines, 18 m apart, there were 44 m² of fill.
    assert_works(&[("earthworks.dredge", json!(true))], |_| 6.0, None, [0.0, 98_000.0, 48_000.0]);
}

#[test]
fn what_runs_off_the_ground_or_over_a_hole_is_not_measured() {
    let holed =
        |at: Point| if at.e > 800.0 || at == Point::new(300.0, 10.0) { f64::NAN } else { 11.0 };
    let priced = with(straight(), &[("earthworks.prices.cut", json!(2))]);
    let solved = solved(&priced, field(holed));
    let own = works(&solved);
    assert_eq!(own.unmeasured.len(), 2);
    for (found, wanted) in own.unmeasured.iter().zip([(290.0, 310.0), (800.0, 1000.0)]) {
        assert_near(found.0, wanted.0, 0.002);
        assert_near(found.1, wanted.1, 0.002);
    }
    assert_near(own.cost(), 2.0 * 48.0 * 780.0, 1.0);
    assert_eq!(solved.canal(0).unwrap().land_taken(), None);
    let last = own.rows(solved.canal(0).unwrap().channel, 100.0)[10];
    assert_eq!((last.cut, last.is_complete), (None, false));
    // The hillside is steeper than the slope.
    assert_near(
        works(&self::solved(&straight(), field(|at| 11.0 + at.n))).unmeasured_length(),
        1000.0,
        1e-6,
    );
}

#[test]
fn a_ditch_that_is_narrower_than_any_panel_is_not_stepped_over() {
    let stations =
        [(-50.0, 11.0), (501.1, 11.0), (501.3, 10.0), (502.1, 10.0), (502.3, 11.0), (1100.0, 11.0)];
    let spots = stations.into_iter().flat_map(|(e, height)| {
        [-90.0, 90.0].map(|n| crate::canal::ground::SpotHeight { point: Point::new(e, n), height })
    });
    let tin = crate::canal::ground::Tin::new(
        spots.collect(),
        (0..10).map(|first| [first, first + 1, first + 2]),
    )
    .unwrap();
    // On its floor the cut is 28 m² in place of 48. On its sides it is 48 − 22 d + 2 d².
    let lost = 0.8 * 20.0 + 0.4 * (11.0 - 2.0 / 3.0);
    assert_near(
        works(&solved(&straight(), Surface::Tin(Arc::new(tin)))).totals.cut,
        48_000.0 - lost,
        0.05,
    );
}

#[test]
fn spoil_borrow_and_haul() {
    // 48 m² of cut for 500 m, and then 142 m² of fill. The cut goes to the nearest fill.
    let lock = json!([{ "kind": "lock", "station": 500, "rise": 5 }]);
    let prices = json!({ "borrow": 2, "step": 1000, "step_rise": 100 });
    let solved = solved(
        &with(
            straight(),
            &[
                ("alignments.0.steps", lock),
                ("earthworks", json!({ "fill_factor": 1.25, "prices": prices })),
            ],
        ),
        field(|_| 11.0),
    );
    let own = works(&solved);
    assert_eq!(own.spoil(), 0.0);
    assert_near(own.borrow(), 1.25 * 71_000.0 - 24_000.0, 1e-3);
    assert_near(own.haul, 24.0 * (250.0 + 24_000.0 / 177.5 / 2.0), 0.5);
    assert_near(own.cost(), 2.0 * 64_750.0 + 1500.0, 0.01);
    assert_eq!(
        own.unpriced().collect::<Vec<_>>(),
        [Item::Cut, Item::Fill, Item::Haul, Item::Land, Item::Length]
    );
}

/// Of each way to tip whole units of the surplus, in order.
fn by_trying(masses: &[i32], tipped: i32, surplus: i32) -> i32 {
    let Some((first, rest)) = masses.split_first() else { return 0 };
    let choices = tipped.min(surplus)..=tipped.max(surplus);
    choices.map(|now| (first - now).abs() + by_trying(rest, now, surplus)).min().unwrap()
}

fn winding(water_level: f64, radius: f64) -> Value {
    let points = json!([{ "e": 0, "n": 0 }, { "e": 300, "n": 40, "bend": { "radius": radius } }, { "e": 450, "n": 330 }]);
    with(
        straight(),
        &[("alignments.0.points", points), ("alignments.0.water_level", json!(water_level))],
    )
}

fn rough() -> Surface {
    grid_of(Point::new(-100.0, -150.0), 4.0, [180, 150], |at| 10.0 + 4.0 * hummocks(at))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_haul_is_the_least_of_all_ways(masses in prop::collection::vec(-4..7, 1..7), surplus in -4..5) {
        let haul = least_haul(masses.iter().map(|&mass| (f64::from(mass), 1.0)), f64::from(surplus));
        assert_near(haul, f64::from(by_trying(&masses, 0, surplus)), 1e-9);
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn rows_add_up_to_the_totals_at_any_interval(level in 6.0..14.0, interval in 3.0..400.0) {
        let solved = solved(&winding(level, 90.0), rough());
        let own = works(&solved);
        let rows = own.rows(solved.canal(0).unwrap().channel, interval);
        assert_near(rows.iter().map(|row| row.cut.unwrap()).sum(), own.totals.cut, 0.01);
        assert_near(rows.iter().map(|row| row.fill.unwrap()).sum(), own.totals.fill, 0.01);
    }

    /// The catch lines are sampled every 2 cm, and the house is a point.
    #[test]
    fn a_clearance_runs_to_the_catch_line(level in 6.0..14.0, station in 20.0..560.0, offset in 15.0..45.0) {
        let bare = solved(&winding(level, 90.0), rough());
        let channel = bare.canal(0).unwrap().channel;
        let house = channel.axis.sample(station).pose.beside(offset);
        let gap_at = |own: f64| {
            let [left, right] = channel.outer_offsets(own).map(|edge| channel.axis.sample(own).pose.beside(edge));
            house.distance_to_segment(left, right)
        };
        let least = (-2000..2000).map(|step| gap_at((station + 0.02 * f64::from(step)).max(0.0))).fold(f64::MAX, f64::min);
        let obstacles = json!([{ "outline": [[house.e, house.n]], "clearance": 1 }]);
        let built_up = solved(&with(winding(level, 90.0), &[("obstacles", obstacles)]), rough());
        let gap = finding(&built_up, Rule::Clearance).actual.unwrap();
        prop_assert!(gap <= least + 0.002 && gap >= least - 0.02, "{gap} against {least}");
    }
}

fn finding(solved: &Solved, rule: Rule) -> crate::solve::review::Finding {
    *solved.findings(0).iter().find(|own| own.rule == rule).unwrap()
}

fn house(e: f64, n: f64) -> (&'static str, Value) {
    (
        "obstacles",
        json!([{ "outline": [[e, n], [e + 1.0, n], [e + 1.0, n + 1.0]], "clearance": 2 }]),
    )
}

#[test]
fn a_catch_line_that_jumps_is_followed() {
    let drop = ("alignments.0.steps", json!([{ "kind": "drop", "station": 500, "rise": -20 }]));
    // After the drop the works reach 44 m out, and the house is 3 m before their square end.
    assert_near(
        finding(
            &solved(&with(straight(), &[drop, house(496.0, 30.0)]), field(|_| 11.0)),
            Rule::Clearance,
        )
        .actual
        .unwrap(),
        3.0,
        1e-4,
    );
    let wider = (
        "alignments.0.sections",
        json!([{ "station": 500, "bottom_width": 90 }, { "station": 500.4, "bottom_width": 10 }]),
    );
    let dry = Solved::new(
        Project::from_json(&with(straight(), &[wider, house(496.0, 30.0)]).to_string()).unwrap(),
    );
    assert_near(finding(&dry, Rule::Clearance).actual.unwrap(), 3.0, 1e-4);
}

#[test]
fn a_clearance_beside_unknown_ground_is_not_made() {
    let half = || field(|at| if at.e > 600.0 { f64::NAN } else { 11.0 });
    let outcome = |e: f64, n: f64| {
        finding(&solved(&with(straight(), &[house(e, n)]), half()), Rule::Clearance).passed
    };
    assert_eq!(
        [outcome(300.0, 40.0), outcome(598.0, 40.0), outcome(800.0, 40.0), outcome(800.0, 14.5)],
        [Some(true), None, None, Some(false)]
    );
    let no_level =
        with(straight(), &[house(300.0, 40.0), ("alignments.0.water_level", Value::Null)]);
    assert_eq!(finding(&solved(&no_level, half()), Rule::Clearance).passed, None);
}

#[test]
fn a_slope_that_passes_the_centre_of_a_bend_folds() {
    let outcome =
        |height: f64| finding(&solved(&winding(10.0, 40.0), field(move |_| height)), Rule::Fold);
    assert_eq!(
        [outcome(27.0).passed, outcome(29.0).passed, outcome(f64::NAN).passed],
        [Some(true), Some(false), None]
    );
    assert_near(outcome(29.0).required.unwrap(), 41.0, 1e-6);
    assert!(solved(&winding(10.0, 40.0), field(|_| 29.0)).canal(0).unwrap().quantities().is_err());
}

#[test]
fn an_automatic_bend_dodges_with_its_slopes() {
    let points = json!([{ "e": 0, "n": 0 }, { "e": 600, "n": 0 }, { "e": 950, "n": 500 }]);
    let project = with(
        straight(),
        &[("alignments.0.points", points), ("rules", json!({ "min_radius": 100, "min_k": 2000 }))],
    );
    let free = solved(&project, field(|_| 11.0));
    let axis = &free.canal(0).unwrap().channel.axis;
    let inside = axis.sample(axis.apex_of(&axis.bends()[0])).pose.beside(-22.0);
    let shallow = solved(&with(project.clone(), &[house(inside.e, inside.n)]), field(|_| 11.0));
    assert_eq!(shallow.canal(0).unwrap().channel.axis.length(), axis.length());
    // Lowering the water takes the slopes out to 26 m.
    let deep = shallow
        .followed(shallow.project.edited(Edit::Alignment(0, Change::Levels(Some(2.0), None))));
    assert_ne!(deep.canal(0).unwrap().channel.axis.length(), axis.length());
    assert_eq!(finding(&deep, Rule::Clearance).passed, Some(true));
}

#[test]
fn each_check_takes_the_section_at_its_own_station() {
    let neck = json!([{ "station": 300, "taper": 50, "depth": 1.2 }, { "station": 350, "taper": 50, "depth": 2 }]);
    let rules = json!({ "min_depth": 1.5, "vessel": { "length": 20, "beam": 3, "draught": 1 } });
    let changes = [("alignments.0.sections", neck), ("rules", rules), ("voyage.speed", json!(3))];
    let solved = solved(&with(straight(), &changes), field(|_| 11.0));
    let (depth, blockage) = (finding(&solved, Rule::Depth), finding(&solved, Rule::Blockage));
    assert_eq!((depth.station, depth.actual, depth.passed), (350.0, Some(1.2), Some(false)));
    assert_near(blockage.actual.unwrap(), 1.2 * 12.4 / 3.0, 1e-9);
}

#[test]
fn a_step_with_no_proper_place_fails_and_bars_the_quantities() {
    for (stations, words) in
        [([200, 1200], "beyond an end"), ([600, 200], "comes before"), ([200, 200], "stands on")]
    {
        let steps =
            stations.map(|station| json!({ "kind": "drop", "station": station, "rise": -1 }));
        let solved =
            solved(&with(straight(), &[("alignments.0.steps", json!(steps))]), field(|_| 11.0));
        let refusal = solved.canal(0).unwrap().quantities().unwrap_err().to_string();
        assert!(refusal.contains("Drop 2") && refusal.contains(words), "{refusal}");
    }
}

#[cfg(feature = "gui")]
#[test]
fn the_works_are_the_same_from_the_other_end() {
    let steps = json!([{ "kind": "lock", "station": 120, "rise": 2, "gradient": -0.002 }, { "kind": "drop", "at": [400, 230], "rise": -1 }]);
    let sections = json!([{ "station": 60, "taper": 90, "bottom_width": 16, "left": { "berm": 6 } }, { "station": 300, "depth": 3 }]);
    let changes = [
        ("alignments.0.steps", steps),
        ("alignments.0.sections", sections),
        ("section.right.side_slope", json!(0)),
    ];
    let there = solved(&with(winding(9.0, 90.0), &changes), rough());
    let reversed = there.layout(0).reversed(&there.project.alignments[0]);
    let back = there.followed(there.project.edited(Edit::Alignment(0, Change::Replace(reversed))));
    assert_near(works(&back).totals.cut, works(&there).totals.cut, 0.5);
    assert_near(works(&back).totals.fill, works(&there).totals.fill, 0.5);
}

#[test]
fn a_later_taper_takes_a_figure_over_from_where_it_has_come_to() {
    let sections = json!([{ "station": 100, "taper": 200, "bottom_width": 50, "depth": 4 }, { "station": 110, "taper": 400, "bottom_width": 20 }]);
    let solved = solved(&with(straight(), &[("alignments.0.sections", sections)]), field(|_| 11.0));
    let section = solved.canal(0).unwrap().channel.section_at(210.0).unwrap();
    assert_near(section.bottom_width, 14.0, 1e-9);
    assert_near(section.depth, 3.1, 1e-9);
}

#[test]
fn a_step_that_is_placed_far_from_the_axis_fails() {
    let far = json!([{ "kind": "lock", "at": [400, 100_000], "rise": 2 }]);
    assert!(
        finding(
            &solved(&with(straight(), &[("alignments.0.steps", far)]), field(|_| 11.0)),
            Rule::Placing
        )
        .failed()
    );
}

#[test]
fn the_stages_after_an_edit_are_those_of_a_fresh_solution() {
    let start = solved(&with(winding(9.0, 90.0), &[house(200.0, -12.0)]), rough());
    let drop = Step::new(StepKind::Drop, Place::At(Point::new(150.0, 20.0)), -2.0);
    let figures = SectionFigures { bottom_width: Some(18.0), ..SectionFigures::default() };
    let edits = [
        Edit::Alignment(0, Change::Steps(vec![drop])),
        Edit::Alignment(0, Change::Levels(Some(7.0), Some(0.001))),
        Edit::Alignment(
            0,
            Change::Sections(vec![SectionChange {
                place: Place::Station(Station(100.0)),
                taper: 30.0,
                figures,
            }]),
        ),
        Edit::Alignment(0, Change::Move(vec![(0, Point::new(-20.0, 10.0))])),
        Edit::Earthworks(Specification { topsoil: Some(0.4), ..Specification::default() }),
        Edit::Ground(on_ground(start.project.clone(), field(|_| 12.0)).ground),
    ];
    edits.into_iter().fold(start, |before, edit| {
        let cut = works(&before).totals.cut;
        let staged = before.followed(before.project.edited(edit));
        let fresh = Solved::new(staged.project.clone());
        assert_eq!(
            (staged.findings(0), works(&staged).totals.cut),
            (fresh.findings(0), works(&fresh).totals.cut)
        );
        assert_ne!(works(&staged).totals.cut, cut);
        staged
    });
}

#[test]
fn end_areas_are_taken_on_both_sides_of_a_drop() {
    for station in [200.0, 207.0] {
        let steps = json!([{ "kind": "drop", "station": station, "rise": -2 }]);
        let solved = solved(&with(straight(), &[("alignments.0.steps", steps)]), field(|_| 11.0));
        // On level ground each pound has one section, so end areas give the true volume.
        for row in works(&solved).rows(solved.canal(0).unwrap().channel, 20.0) {
            assert_near(row.by_end_areas.unwrap()[0], row.cut.unwrap(), 1e-3);
        }
    }
}

#[test]
fn a_bank_with_no_top_that_holds_water_is_named() {
    let cautions = |berm: f64, ground: f64| {
        let solved = solved(&with(straight(), &[("section.berm", json!(berm))]), field(|_| ground));
        solved.canal(0).unwrap().cautions_on(works(&solved)).concat()
    };
    assert!(cautions(0.0, 9.0).contains("1000 m a bank holds water"));
    assert!(!cautions(3.0, 9.0).contains("bank") && !cautions(0.0, 10.5).contains("bank"));
}
