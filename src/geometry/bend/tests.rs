use std::collections::HashMap;

use proptest::prelude::*;

use super::Quantity::*;
use super::diagrams::{Ratio, radius_for_k};
use super::*;
use crate::base::units::AngleUnit;
use crate::geometry::curve::{MAX_ALPHA, Point, Pose, Turn, Vector};
use crate::testing::{assert_near, pinned, reference, seeded};

const RINGVAART: f64 = 43.0 + 4.0 / 60.0 + 43.0 / 3600.0;

fn fit(degrees: f64, pins: &[(Quantity, f64)]) -> Result<Bend, String> {
    Bend::fit(degrees.to_radians(), &pinned(pins)).map_err(|error| error.describe(AngleUnit::Dms))
}

#[track_caller]
fn assert_matches(figures: Figures, row: &HashMap<String, String>) {
    let figures = serde_json::to_value(figures).unwrap();
    for (key, expected) in row.iter().filter(|(key, _)| *key != "transition") {
        let (actual, expected) = (figures[key].as_f64().unwrap(), expected.parse::<f64>().unwrap());
        let tolerance = if key == "k" { 1e-9 * expected } else { 1e-6 };
        assert!((actual - expected).abs() <= tolerance, "{key} is {actual} in {row:?}");
    }
}

#[test]
fn every_reference_bend_follows_from_one_given_or_from_every_pair() {
    let rows = reference(include_str!("../../../tests/reference/bends.csv"));
    assert_eq!(rows.len(), 54);
    for row in rows {
        let value = |key: &str| row[key].parse::<f64>().unwrap();
        let transition =
            if row["transition"] == "cubic" { Transition::Cubic } else { Transition::Clothoid };
        let deflection = value("deflection").to_radians();
        let at_top =
            (transition.max_alpha(deflection / 2.0).to_degrees() - value("alpha")).abs() < 1e-9;
        let pin =
            |givens: Givens, quantity: Quantity| givens.pinning(quantity, value(quantity.key()));
        for (index, first) in Quantity::ALL.into_iter().enumerate() {
            let one = pin(Givens::automatic(transition), first);
            let cases: Vec<Givens> = match at_top {
                true => (first != Alpha).then_some(one).into_iter().collect(),
                false => {
                    Quantity::ALL[index + 1..].iter().map(|&second| pin(one, second)).collect()
                }
            };
            for givens in cases {
                let bend = Bend::fit(deflection, &givens).unwrap();
                assert_matches(Figures::of(&bend), &row);
                let far_away = Pose::new(Point::new(5e5, 5.8e6), 1.0);
                let start = if deflection < 0.01 { Pose::default() } else { far_away };
                assert_matches(Figures::measure(&bend.elements(start, Turn::Right)), &row);
            }
        }
    }
}

#[test]
fn the_shortest_complying_bends_match_the_reference() {
    for row in reference(include_str!("../../../tests/reference/shortest-compliant-ringvaart.csv"))
    {
        let deflection = row["deflection"].parse::<f64>().unwrap().to_radians();
        let bend_criteria = BendCriteria { radius: 750.0, k: 100_000.0 };
        let complying = bend_criteria.complying(Transition::Cubic, deflection).unwrap();
        assert_matches(Figures::of(&complying.shortest), &row);
        assert_matches(
            Figures::of(&Bend::fit(deflection, &complying.shortest_givens(bend_criteria)).unwrap()),
            &row,
        );
    }
}

#[test]
fn a_pair_that_misses_only_by_printing_takes_the_end_of_the_range() {
    for pins in [[(Tangent, 595.0), (External, 80.005)], [(Radius, 890.324), (Tangent, 595.0)]] {
        let bend = fit(RINGVAART, &pins).unwrap();
        assert_near(bend.radius, 890.3242, 1e-4);
        assert_eq!(bend.kind().name(), "double parabola");
    }
    assert_eq!(
        fit(RINGVAART, &[(Tangent, 595.0), (Radius, 1507.463)]).unwrap().kind().name(),
        "plain arc"
    );
    assert_eq!(fit(RINGVAART, &[(Tangent, 595.0), (Alpha, 21.5395)]).unwrap().arc_length(), 0.0);
    assert!(fit(RINGVAART, &[(Tangent, 595.0), (External, 80.003)]).is_err());
}

#[test]
fn an_impossible_bend_names_the_range_that_works() {
    let error = fit(RINGVAART, &[(Tangent, 595.0), (Radius, 800.0)]).unwrap_err();
    assert!(
        error.starts_with("with l = 595 m, R can lie between 890.325 and 1507.462 m"),
        "{error}"
    );
    assert!(fit(90.0, &[(Radius, 100.0), (TransitionLength, 69.0)]).is_ok());
    let error = fit(90.0, &[(Radius, 100.0), (TransitionLength, 70.0)]).unwrap_err();
    assert!(error.contains("s can be at most 69.366 m"), "{error}");
    assert!(fit(90.0, &[(Radius, 100.0), (Alpha, 30.0)]).unwrap_err().contains("24°05′41″"));
    assert!(fit(90.0, &[(Alpha, 10.0)]).unwrap_err().contains("not its size"));
}

#[test]
fn a_very_flat_bend_keeps_its_digits() {
    // Towards β = 0 a double parabola has f = Rβ²/6 and l = Rβ.
    let beta = 1e-7;
    let bend = Bend::new(Transition::Cubic, beta, 1e9, beta / 2.0);
    assert_near(bend.value(External) / (1e9 * beta * beta / 6.0), 1.0, 1e-9);
    assert_near(bend.value(Tangent), 100.0, 1e-9);
}

#[test]
fn typing_a_third_value_frees_the_oldest_pin() {
    let givens = pinned(&[(Tangent, 1.0), (Radius, 2.0), (Tangent, 3.0), (K, 4.0)]);
    assert_eq!(givens.pins().collect::<Vec<_>>(), [Given::new(Tangent, 3.0), Given::new(K, 4.0)]);
    assert_eq!(givens.with_transition(Transition::None).pins().count(), 1);
}

#[test]
fn one_parabola_follows_from_each_of_its_five_pairs() {
    let limit = Parabola::new(1000.0, MAX_ALPHA);
    let published = [680.414, 101.430, 272.166, 1014.301, 693.668];
    for (actual, expected) in [limit.x1, limit.y1, limit.centre_x, limit.centre_y, limit.length]
        .into_iter()
        .zip(published)
    {
        assert_near(actual, expected, 0.0005);
    }
    let known = Parabola::new(890.3242, (RINGVAART / 2.0).to_radians());
    for pair in ParabolaGivens::ALL {
        let solved = pair.solve(pair.read(&known), AngleUnit::Dms).unwrap();
        assert_near(solved.x1, 565.6269, 1e-4);
        assert_near(solved.length, 574.2577, 1e-4);
        let [first, second] = pair.read(&limit);
        assert!(pair.solve([first, second * 1.01], AngleUnit::Dms).is_err());
    }
}

#[test]
fn the_diagrams_pass_through_the_worked_example() {
    for (ratio, level) in
        [(Ratio::TangentOverRadius, 0.668_295_9), (Ratio::ExternalOverTangent, 0.134_462_7)]
    {
        let [tan_alpha, tan_half_beta] =
            *ratio.curve(Transition::Cubic, level, MAX_ALPHA).last().unwrap();
        assert_near(tan_alpha, 0.394_703_1, 1e-6);
        assert_near(tan_half_beta, 0.394_703_1, 1e-6);
    }
    // With no transition, f/R = sec(β/2) − 1.
    assert_near(
        Ratio::ExternalOverRadius.curve(Transition::Cubic, 1.0, MAX_ALPHA)[0][1],
        3_f64.sqrt(),
        1e-12,
    );
    let [_, radius] =
        *radius_for_k(Transition::Cubic, 693_668.0, MAX_ALPHA, 5000.0).last().unwrap();
    assert_near(radius, 1000.0, 0.001);
}

#[test]
fn an_exit_that_is_too_long_says_how_long_it_can_be() {
    let givens = pinned(&[(Radius, 100.0)]).with_exit_length(Some(70.0));
    let error = Bend::fit(1.5, &givens).unwrap_err().describe(AngleUnit::Dms);
    assert!(error.contains("at most 69.366 m"), "{error}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn an_unequal_bend_meets_its_givens_and_closes_on_the_second_tangent(
        degrees in 2.0..170.0_f64,
        shares in (0.1..0.95_f64, 0.1..0.95_f64),
        is_cubic: bool,
    ) {
        let (beta, transition) = (degrees.to_radians(), if is_cubic { Transition::Cubic } else { Transition::Clothoid });
        let top = transition.max_alpha(beta / 2.0);
        let known = Bend::new(transition, beta, 600.0, shares.0 * top).with_exit_alpha(shares.1 * top);
        let start = Givens::automatic(transition).with_exit_length(Some(known.transition_lengths()[1]));
        for (index, first) in Quantity::ALL.into_iter().enumerate() {
            for &second in &Quantity::ALL[index + 1..] {
                let givens = start.pinning(first, known.value(first)).pinning(second, known.value(second));
                let bend = Bend::fit(beta, &givens);
                prop_assert!(bend.is_ok(), "{givens:?} gives {bend:?}");
                let bend = bend.unwrap();
                for pin in givens.pins() {
                    assert_near(bend.value(pin.quantity), pin.value, 1e-8 * pin.value);
                }
                assert_near(bend.transition_lengths()[1], known.transition_lengths()[1], 1e-7);
                let [entry, exit] = bend.tangents();
                let end = bend.elements(Pose::default().ahead(-entry), Turn::Left).last().unwrap().end();
                assert_near(end.point.distance((Vector::towards(beta) * exit).into()), 0.0, 1e-7);
                assert_near(end.heading, beta, 1e-10);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(64))]
    #[test]
    fn a_compound_bend_closes_on_its_second_tangent(
        radii in prop::collection::vec(400.0..3000.0_f64, 2..=6), open in 0..6_usize, beta in 0.9..2.8_f64, is_cubic: bool,
    ) {
        let arc = |(index, &radius): (usize, &f64)| Arc { radius, length: (index != open % radii.len()).then_some(30.0) };
        let arcs = Arcs::new(&radii.iter().enumerate().map(arc).collect::<Vec<_>>(), None).unwrap();
        let kind = if is_cubic { Transition::Cubic } else { Transition::Clothoid };
        let bend = Bend::fit(beta, &Givens::compound(kind, arcs).under(20_000.0)).unwrap();
        let [entry, exit] = bend.tangents();
        let elements = bend.elements(Pose::default().ahead(-entry), Turn::Right);
        let end = elements[elements.len() - 1].end();
        prop_assert!(end.point.distance((Vector::towards(-beta) * exit).into()) < 1e-6);
        prop_assert!((end.heading + beta).abs() < 1e-9 && (bend.least_k() - 20_000.0).abs() < 1e-3);
        let back = Bend::fit(beta, &Givens::compound(kind, arcs.reversed()).under(20_000.0)).unwrap();
        prop_assert!((back.tangents()[0] - exit).abs() < 1e-6);
    }
}
