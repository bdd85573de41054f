//! Compound bends, against the values of an outside integration.

use towpath::{Design, Draft, Line, Pi, Section, Staking, Transition, Verdict};

const ARCS: [(f64, Option<f64>); 2] = [(1500.0, Some(200.0)), (800.0, None)];

fn design(shape: impl Fn(Pi) -> Pi) -> Design {
    let end = 60_f64.to_radians();
    let points = [
        Pi::at(0.0, 0.0),
        shape(Pi::at(2000.0, 0.0)),
        Pi::at(2000.0 + 2000.0 * end.cos(), -2000.0 * end.sin()),
    ];
    let draft = Draft::new().rules("ringvaart").section(Section::new(21.0, 4.5, 3.0, 1.5));
    Design::fit(draft.alignment("Axis", points)).unwrap()
}

fn reference(kind: Transition) -> Design {
    design(|pi| pi.transition(kind).arcs(&ARCS).transition_lengths(&[100.0, 100.0, 150.0]))
}

#[test]
fn tangents_and_length_agree_with_the_reference() {
    for (kind, expected) in [
        (Transition::Cubic, [643.416771, 552.062872, 1101.503497]),
        (Transition::Clothoid, [643.896249, 552.889309, 1102.758041]),
    ] {
        let design = reference(kind);
        let (bend, axis) = (design.bends("Axis").unwrap()[0], design.axis("Axis").unwrap());
        let found = [
            bend.tangent.unwrap(),
            2000.0 - (axis.length() - bend.end_station),
            bend.end_station - bend.start_station,
        ];
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5), "{found:?}");
        let [before, after] =
            [-1e-6, 1e-6].map(|step| axis.at(bend.end_station + step, 0.0).unwrap().point);
        assert!((before.e - after.e).hypot(before.n - after.n) < 3e-6);
    }
}

#[test]
fn k_between_two_arcs_is_the_length_over_the_change_in_curvature() {
    let review = design(|pi| pi.arcs(&ARCS).transition_lengths(&[100.0, 50.0, 150.0]))
        .check("Axis")
        .unwrap();
    let finding = review.findings.iter().find(|each| each.rule == "transition").unwrap();
    assert!(
        (finding.actual.unwrap() - 50.0 / (1.0 / 800.0 - 1.0 / 1500.0)).abs() < 0.01
            && finding.passed == Some(false)
    );
}

#[test]
fn transitions_that_are_not_given_just_meet_the_rules_and_stay_under_others() {
    let design = design(|pi| pi.arcs(&ARCS));
    assert_eq!(design.check("Axis").unwrap().verdict, Verdict::Complies);
    assert!(
        (design.bends("Axis").unwrap()[0].transition_length.unwrap() - 100_000.0 / 1500.0).abs()
            < 1e-6
    );
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("other.towpath");
    design.with_rules("ghent-terneuzen").unwrap().export(&path).unwrap();
    let lengths =
        [design, Design::open(path).unwrap()].map(|own| own.axis("Axis").unwrap().length());
    assert!((lengths[0] - lengths[1]).abs() < 1e-6);
}

#[test]
fn the_longest_arc_that_is_offered_works() {
    let with = |length: f64| {
        design(|pi| {
            pi.arcs(&[(1500.0, Some(length)), (800.0, None)])
                .transition_lengths(&[100.0, 100.0, 150.0])
        })
    };
    let refusal = with(3000.0).axis("Axis").unwrap_err().to_string();
    let offered = refusal.split("arc 1 can be at most ").nth(1).unwrap().split(' ').next().unwrap();
    let offered: f64 = offered.parse().unwrap();
    assert!(with(offered).axis("Axis").is_ok() && with(offered + 0.002).axis("Axis").is_err());
}

#[test]
fn exports_read_back_with_the_same_banks() {
    let folder = tempfile::tempdir().unwrap();
    let staking = Staking::every(50.0).lines([Line::Crest]);
    for kind in [Transition::Cubic, Transition::Clothoid] {
        for name in ["a.towpath", "a.xml", "a.ifc"] {
            let (design, path) = (reference(kind), folder.path().join(name));
            design.export(&path).unwrap();
            // Without the design that our own files carry, the geometry itself has to be read.
            let text = std::fs::read_to_string(&path).unwrap();
            std::fs::write(
                &path,
                text.replace("code=\"Towpath\"", "code=\"x\"").replace("TowpathProject", "X"),
            )
            .unwrap();
            let read = Design::open(&path)
                .unwrap()
                .with_rules("ringvaart")
                .unwrap()
                .with_section(Section::new(21.0, 4.5, 3.0, 1.5))
                .unwrap();
            let verdict =
                if name == "a.towpath" { Verdict::Complies } else { Verdict::CompliesIfWidened };
            assert_eq!(read.check("Axis").unwrap().verdict, verdict, "{name}");
            let theirs = read.stake("Axis", &staking).unwrap().pegs;
            for peg in design
                .stake("Axis", &staking)
                .unwrap()
                .pegs
                .iter()
                .filter(|peg| peg.mark.is_empty())
            {
                let other = theirs.iter().find(|other| other.name == peg.name).unwrap().point;
                assert!(
                    (other.e - peg.point.e).hypot(other.n - peg.point.n) < 0.002,
                    "{name}: {}",
                    peg.name
                );
            }
        }
    }
}

#[test]
fn every_part_starts_with_a_row_of_zeros_at_any_bearing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.towpath");
    for bearing in (0..12).map(|step| f64::from(step) * 0.53) {
        let towards = |turn: f64| serde_json::json!({ "e": 1e5 + 1500.0 * (bearing + turn).cos(), "n": 1e5 + 1500.0 * (bearing + turn).sin() });
        let bend = serde_json::json!({ "arcs": [{ "radius": 1500, "length": 200 }, { "radius": 800 }], "transition_lengths": [130, 90, 120] });
        let points =
            [towards(0.0), serde_json::json!({ "e": 1e5, "n": 1e5, "bend": bend }), towards(2.1)];
        std::fs::write(
            &path,
            serde_json::json!({ "format": 2, "alignments": [{ "points": points }] }).to_string(),
        )
        .unwrap();
        let table = crate::common::towpath(&["stakeout", path.to_str().unwrap(), "--json"]).json();
        let origins = table["rows"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|row| row["x"] == 0.0 && row["subtangent"] == 0.0);
        // Three transitions, and two halves of each arc.
        assert_eq!(origins.count(), 7);
    }
}
