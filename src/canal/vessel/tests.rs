use proptest::prelude::*;

use super::*;
use crate::canal::channel::Section;
use crate::canal::rules::Vessel;
use crate::solve::review::{Rule, Solved};
use crate::testing::*;

fn performance<'a>(
    [length, beam, draught]: [f64; 3],
    [bottom_width, depth, side_slope]: [f64; 3],
    voyage: &'a Voyage,
) -> Performance<'a> {
    let vessel = Vessel {
        length: Some(length),
        beam: Some(beam),
        draught: Some(draught),
        empty_draught: None,
    };
    Performance {
        vessel,
        section: Some(Section { bottom_width, depth, side_slope, ..Section::RINGVAART }),
        voyage,
        current: 0.0,
        distance: Some(8500.0),
    }
}

const CONVOY: [f64; 3] = [183.0, 11.4, 3.0];
const CANAL: [f64; 3] = [36.0, 4.5, 2.0];

fn at(speed: f64) -> Voyage {
    Voyage { speed: Some(speed), ..Voyage::default() }
}

fn figure(readout: &Result<Readout, crate::base::units::BadValue>, key: &str) -> f64 {
    readout.as_ref().unwrap().reading(key).unwrap().number().unwrap()
}

#[track_caller]
fn assert_published(ours: f64, published: f64) {
    assert!(
        published.is_nan() || (ours / published - 1.0).abs() <= 0.15,
        "{ours} against {published}"
    );
}

#[test]
fn the_design_radius_is_that_of_the_source() {
    for (length, draught, area, printed, exact) in [
        (38.5, 2.3, 3.5, 324.0, 329.2),
        (80.0, 2.5, 7.5, 710.0, 702.3),
        (100.0, 2.5, 9.0, 900.0, 896.0),
        (128.0, 8.5, 5.5, 3060.0, 3060.5),
    ] {
        let radius = figure(
            &performance(
                [length, 9.5, draught],
                CANAL,
                &Voyage { rudder_area: Some(area), ..Voyage::default() },
            )
            .turning(),
            "min_radius",
        );
        assert_near(radius, exact, 0.05);
        assert_published(radius, printed);
    }
}

#[test]
fn a_turn_starts_as_its_clothoid_and_ends_on_its_circle() {
    let voyage = Voyage { rudder_area: Some(7.5), k_margin: Some(5.0), ..Voyage::default() };
    let own = performance([80.0, 9.5, 2.5], CANAL, &voyage);
    let turn = own.turn().unwrap();
    // 80 / (4 sin 35°) · √(200 / (7.5 cos 35°)), and I/K = 9500 (1 + 9.5²/80²) / 117.72 / 250.
    assert_near(turn.radius(), 198.95, 0.01);
    assert_near(turn.k(), 0.327_352 * turn.radius().powi(2), 0.1);
    let start = turn.path(10.0, 10)[10].point;
    assert_near(start.n / (1000.0 / (6.0 * turn.k())), 1.0, 0.005);
    let late = turn.path(1000.0, 100);
    assert_near(
        late[90].beside(-turn.radius()).distance(late[100].beside(-turn.radius())),
        0.0,
        1e-6,
    );
    let rules = own.rule_set(2).unwrap();
    assert_eq!((rules.min_radius, rules.min_k), (Some(703.0), Some(64_800.0)));
}

#[test]
fn the_convoy_fares_as_the_source_says() {
    let (mulhouse, besancon, none) = ([31.0, 4.8, 0.0], [124.0 / 6.0, 6.0, 0.0], f64::NAN);
    for (section, speed, published, ours) in [
        ([38.0, 4.85, 0.0], 8.5, [0.75, none, 350.0], [0.776, 0.300, 331.0]),
        (CANAL, 8.5, [0.75, none, 350.0], [0.780, 0.298, 332.0]),
        ([34.0, 4.5, 3.0], 8.5, [0.75, none, 350.0], [0.753, 0.286, 326.0]),
        (mulhouse, 6.8, [0.75, none, 180.0], [0.727, 0.230, 176.0]),
        (mulhouse, 8.1, [1.10, none, 350.0], [1.004, 0.378, 343.0]),
        (besancon, 5.0, [0.6, 0.15, 70.0], [0.594, 0.142, 69.0]),
        (besancon, 7.8, [1.20, 0.50, 350.0], [1.153, 0.430, 345.0]),
    ] {
        let readout = performance(CONVOY, section, &at(speed)).sailing(Speed::Usual);
        let found = [
            figure(&readout, "return_current"),
            figure(&readout, "drawdown"),
            1000.0 * figure(&readout, "power_kw") / CV,
        ];
        for index in 0..3 {
            assert_near(found[index], ours[index], [0.0005, 0.0005, 0.5][index]);
            assert_published(found[index], published[index]);
        }
    }
    let readout = performance(CONVOY, CANAL, &at(8.5)).sailing(Speed::Usual);
    assert_near(figure(&readout, "limit_speed"), 2.81, 0.005);
    assert_near(figure(&readout, "travel_minutes"), 60.0, 1e-9);
}

#[test]
fn schijf_has_his_known_values() {
    let passage =
        performance([100.0, 32.06 / 2.5, 2.5], [31.0, 4.0, 3.0], &at(9.0)).passage().unwrap();
    let (current, drawdown) = passage.schijf(2.5).unwrap();
    for (found, expected) in
        [(current, 0.983_225), (drawdown, 0.299_840), (passage.schijf_limit(), 2.723_687)]
    {
        assert_near(found, expected, 5e-7);
    }
    assert!(
        passage.schijf(2.7236).is_some()
            && passage.schijf(2.7238).is_none()
            && passage.schijf(50.0).is_none()
    );
}

#[test]
fn the_passage_is_worked_backwards_too() {
    let voyage = Voyage { max_return_current: Some(0.776), ..at(8.5) };
    let speed =
        |speed: Speed| KMH * figure(&performance(CONVOY, CANAL, &voyage).sailing(speed), "speed");
    assert_near(speed(Speed::Power(332.0 * CV)), 8.5, 0.005);
    assert_near(speed(Speed::ReturnCurrent(0.780)), 8.5, 0.005);
    assert_near(
        figure(
            &performance(CONVOY, [50.0, 4.85, 0.0], &voyage).sailing(Speed::Usual),
            "min_bottom_width",
        ),
        38.0,
        0.03,
    );
    assert_near(
        figure(&performance(CONVOY, [38.0, 9.0, 0.0], &voyage).sailing(Speed::Usual), "min_depth"),
        4.85,
        0.011,
    );
    assert!(
        performance(CONVOY, CANAL, &voyage)
            .sailing(Speed::Power(1e9))
            .unwrap()
            .cautions
            .iter()
            .any(|own| own.contains("canal limits"))
    );
}

#[test]
fn what_cannot_be_is_said_with_its_limit() {
    for (vessel, section, speed, words) in [
        (CONVOY, CANAL, 10.5, "above the limit speed of 10.1"),
        (CONVOY, [36.0, 3.0, 2.0], 5.0, "less than the depth of 3 m"),
        (CONVOY, [5.0, 4.5, 2.0], 5.0, "the width of 11 m at its keel"),
        (CONVOY, [60.0, 3.1, 2.0], 7.0, "touches the bed at"),
    ] {
        let refusal = performance(vessel, section, &at(speed)).sailing(Speed::Usual).unwrap_err().0;
        assert!(refusal.contains(words), "{refusal}");
    }
    assert!(
        performance([80.0, 9.5, 1.5], CANAL, &at(8.0)).sailing(Speed::Usual).unwrap().cautions[0]
            .contains("outside the range")
    );
}

#[test]
fn towing_follows_stricklers_formulas() {
    let tug = Tug { diameter: Some(2.0), power: Some(500.0), ..Tug::default() };
    let voyage = Voyage { block_coefficient: Some(0.9), tug, ..at(8.5) };
    let readout = performance(CONVOY, CANAL, &voyage).towing();
    let (volume, speed, kgf) =
        (0.9 * 183.0 * 11.4 * 3.0, 8.5 / 3.6, |key: &str| 1000.0 * figure(&readout, key) / KGF);
    let factor = 0.0135 * volume * 61_f64.powf(2.0 / 3.0);
    assert_near(kgf("open_water_kn"), factor * speed * speed, 1e-6);
    assert_near(kgf("shallow_water_kn"), factor * speed * speed * (1.0 + 0.25 / 1.5), 1e-6);
    assert_near(
        kgf("canal_kn"),
        factor * (1.0 + 0.25 / 1.202) * (speed + 0.780_f64).powi(2)
            + 100.0 * volume * 0.298 / 183.0,
        8.0,
    );
    let eta = figure(&readout, "efficiency");
    assert_near(
        kgf("canal_kn") / (4.0 * speed * speed),
        0.7 * 1000.0 / 9.81 * std::f64::consts::PI / 5.0 * (1.0 - 2.0 * eta) * (1.0 - eta)
            / (eta * eta),
        1e-6,
    );
    assert_near(
        1000.0 * figure(&readout, "engine_power_kw") / CV,
        kgf("canal_kn") * speed / (75.0 * eta),
        1e-6,
    );
    let slower = Voyage { speed: Some(KMH * figure(&readout, "top_speed")), ..voyage.clone() };
    assert_near(
        figure(&performance(CONVOY, CANAL, &slower).towing(), "engine_power_kw"),
        500.0,
        1e-6,
    );
    let readout = readout.unwrap();
    assert!(
        readout.reading("can_tow").unwrap().text == "no"
            && readout.cautions[0].contains("400 to 1400 t")
    );
}

#[test]
fn bollard_pulls_are_those_of_the_trials() {
    let tug = |[power, diameter, pitch, area, c_p, c_f]: [f64; 6], rpm| Tug {
        power: parse_power(&format!("{power} CV")).ok(),
        diameter: Some(diameter),
        rpm,
        pull_coefficient: Some(c_p),
        power_coefficient: Some(c_f),
        blade_area_ratio: Some(area),
        pitch_ratio: Some(pitch),
    };
    let small = [280.0, 2.0, 1.05, 0.64, 140.0, 3.0];
    for (tug, ours, trial) in [
        (tug(small, None), [142.9, 4573.0], [142.0, 4500.0]),
        (tug(small, Some(175.0)), [129.1, 3733.0], [130.0, 3850.0]),
        (tug([635.0, 2.725, 0.6, 0.8, 73.0, 1.0], None), [161.7, 10_522.0], [f64::NAN; 2]),
    ] {
        let readout = tug.at_the_bollard();
        let found = [figure(&readout, "rpm"), 1000.0 * figure(&readout, "pull_kn") / KGF];
        for index in 0..2 {
            assert_near(found[index], ours[index], [0.05, 0.5][index]);
            assert_published(found[index], trial[index]);
        }
    }
    assert_near(
        figure(&tug(small, None).at_the_bollard(), "cavitation_rpm"),
        5500.0 * (0.64_f64 / 140.0).powf(2.0 / 3.0) * 1.05_f64.cbrt(),
        1e-9,
    );
}

#[test]
fn a_box_and_a_parabolic_hull_have_their_closed_forms() {
    let hull = |stations: &[f64], half: &dyn Fn(f64, f64) -> f64| {
        let rows =
            stations.iter().map(|&x| [0.0, 1.25, 3.0].map(|z| half(x, z)).to_vec()).collect();
        Some(Hull::new(stations.to_vec(), vec![0.0, 1.25, 3.0], rows).unwrap())
    };
    let gauged = |hull, cargo, marks: &[f64]| {
        performance(
            [60.0, 8.0, 2.0],
            CANAL,
            &Voyage {
                hull,
                cargo,
                light_draught: Some(0.5),
                density: Some(1.025),
                ..Voyage::default()
            },
        )
        .gauging(marks)
    };
    let barge = hull(&[0.0, 30.0, 60.0], &|_, _| 4.0);
    assert_near(
        figure(&gauged(barge.clone(), None, &[2.2, 2.3, 2.25, 2.27, 2.23, 2.25]), "cargo"),
        480.0 * 1.75 * 1.025,
        1e-9,
    );
    assert_near(figure(&gauged(barge.clone(), Some(492.0), &[]), "draught"), 1.5, 1e-12);
    assert_near(figure(&gauged(barge.clone(), None, &[]), "tonnes_per_cm"), 4.92, 1e-12);
    assert!(gauged(barge.clone(), Some(2000.0), &[]).unwrap_err().0.contains("1230 t"));
    assert!(
        gauged(barge, None, &[2.0; 4])
            .unwrap()
            .cautions
            .iter()
            .any(|own| own.contains("6 draught marks"))
    );
    // Even and odd runs, and intervals that all differ.
    for stations in [
        &[0.0, 2.0, 4.0, 6.0, 8.0, 20.0, 32.0, 44.0, 52.0, 60.0][..],
        &[0.0, 10.0, 25.0, 45.0, 60.0],
    ] {
        let flared =
            hull(stations, &|x, z| (2.0 + z * 2.0 / 3.0) * (1.0 - (x / 30.0 - 1.0).powi(2)));
        assert_near(
            figure(&gauged(flared, None, &[]), "volume"),
            2.0 / 3.0 * 60.0 * 2.0 * (2.0 * 2.0 + 4.0 / 3.0),
            1e-9,
        );
    }
}

#[test]
fn each_check_of_the_passage_can_fail_alone() {
    let failed = |voyage: Voyage, bottom_width: f64| {
        let mut project =
            crate::project::Project { voyage, obstacles: Default::default(), ..ringvaart() };
        project.section.as_mut().unwrap().bottom_width = bottom_width;
        let solved = Solved::new(project);
        let (canal, all) = (solved.canal(0).unwrap(), solved.findings(0));
        let failures = all
            .iter()
            .filter(|finding| finding.failed())
            .inspect(|finding| assert!(canal.wording(Default::default()).cure(finding).is_some()));
        (
            failures.map(|finding| finding.rule).collect::<Vec<_>>(),
            all.iter().filter(|finding| finding.passed.is_none()).count(),
        )
    };
    assert_eq!(failed(at(8.0), 21.0), (vec![], 0));
    assert_eq!(failed(at(3.0), 12.0), (vec![Rule::Blockage], 0));
    assert_eq!(failed(at(10.0), 21.0), (vec![Rule::ReturnCurrent], 0));
    assert_eq!(
        failed(Voyage { min_keel_clearance: Some(1.95), ..at(8.0) }, 21.0),
        (vec![Rule::KeelClearance], 0)
    );
    assert_eq!(failed(at(14.0), 21.0), (vec![Rule::LimitSpeed], 2));
    assert_eq!(failed(Voyage::default(), 12.0), (vec![], 0));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn no_input_gives_a_figure_that_is_not_a_number(vessel in prop::array::uniform3(-3.0..4.0_f64), section in prop::array::uniform3(-3.0..4.0_f64), speed in -3.0..2.0_f64) {
        let voyage = Voyage { rudder_area: Some(5.0), tug: Tug { diameter: Some(2.0), power: Some(300.0), ..Tug::default() }, ..at(10_f64.powf(speed)) };
        let own = performance(vessel.map(|power| 10_f64.powf(power)), section.map(|power| 10_f64.powf(power)), &voyage);
        for readout in [own.sailing(Speed::Usual), own.towing(), own.turning(), own.gauging(&[])].into_iter().flatten() {
            prop_assert!(readout.readings.iter().all(|reading| !reading.text.contains("NaN") && !reading.text.contains("inf") && !reading.text.starts_with('-')), "{readout:?}");
        }
    }
}
