//! The main job through the library, which must answer as the command line does.

use crate::common::*;
use serde_json::json;
use towpath::{Design, Draft, Error, Line, Pi, Section, Staking, Transition, Verdict};

const FAULTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults/verdicts");

/// The worked example of the method, with this bend.
fn ringvaart(bend: impl Fn(Pi) -> Pi) -> Result<Design, Error> {
    let (sin, cos) = (43.0_f64 + 4.0 / 60.0 + 43.0 / 3600.0).to_radians().sin_cos();
    let points = [Pi::at(-1000.0, 0.0), bend(Pi::at(0.0, 0.0)), Pi::at(1000.0 * cos, 1000.0 * sin)];
    let draft = Draft::new().rules("ringvaart").section(Section::new(21.0, 4.5, 3.0, 1.5));
    Design::fit(draft.alignment("Axis", points))
}

#[test]
fn a_draft_is_fitted_checked_and_staked() {
    let design = ringvaart(|pi| pi.tangent(595.0)).unwrap();
    let bend = design.bends("Axis").unwrap()[0];
    assert_near(&json!(bend.radius), 890.324, 0.0005);
    assert_near(&json!(bend.deflection), -43.078_611, 1e-6);
    assert_eq!(design.check("Axis").unwrap().verdict, Verdict::Complies);

    let staked =
        design.stake("Axis", &Staking::every(100.0).lines([Line::Crest]).between(0.0, 100.0));
    let pegs = staked.unwrap().pegs;
    assert_eq!((pegs.len(), pegs[3].name.as_str(), pegs[3].point.n), (4, "CR100", -28.5));

    let review = ringvaart(|pi| pi.radius(800.0).transition(Transition::None))
        .unwrap()
        .check("Axis")
        .unwrap();
    let failed: Vec<_> = review
        .findings
        .iter()
        .filter(|each| each.passed == Some(false))
        .map(|each| each.rule)
        .collect();
    assert_eq!((review.verdict, failed), (Verdict::DoesNotComply, vec!["transition"]));
}

#[test]
fn what_cannot_be_used_is_refused_and_never_taken_as_not_given() {
    let design = ringvaart(|pi| pi).unwrap();
    for error in [
        ringvaart(|pi| pi.radius(f64::NAN)).err(),
        ringvaart(|pi| pi.radius(-5.0)).err(),
        ringvaart(|pi| pi.radius(900.0).tangent(500.0).external(70.0)).err(),
        Design::fit(Draft::new().rules("rhine")).err(),
        design.with_section(Section::new(21.0, f64::INFINITY, 3.0, 1.5)).err(),
        design.stake("Axis", &Staking::every(f64::NAN)).err(),
        design.stake("Axis", &Staking::every(20.0).between(0.0, f64::NAN)).err(),
    ] {
        assert!(matches!(error, Some(Error::Invalid(_))), "{error:?}");
    }
    let bare = Design::open(format!("{FAULTS}/touching-arcs.xml")).unwrap();
    assert_eq!(bare.check(bare.alignments().next().unwrap()), Err(Error::NoRules));
    let broken = Design::open(format!("{FAULTS}/broken-chain.towpath")).unwrap();
    assert!(matches!(broken.stake("Axis", &Staking::every(20.0)), Err(Error::Broken(_))));
}

#[test]
fn other_rules_judge_the_axis_as_it_stands() {
    let design = Design::open(format!("{FAULTS}/project-named-json.json")).unwrap();
    let judged = design.with_rules("ringvaart").unwrap();
    assert_eq!(judged.bends("Axis"), design.bends("Axis"));
    assert_eq!(judged.check("Axis").unwrap().verdict, Verdict::DoesNotComply);
}

#[test]
fn the_files_are_those_of_the_command_line() {
    let (design, folder) = (ringvaart(|pi| pi).unwrap(), tempfile::tempdir().unwrap());
    let [project, pegs, report] =
        ["a.towpath", "a.csv", "a.pdf"].map(|name| folder.path().join(name));
    design.export(&project).unwrap();
    design.export_pegs("Axis", &Staking::every(20.0), &pegs).unwrap();
    design.export_report(&report).unwrap();
    let printed = towpath(&["stakeout", project.to_str().unwrap(), "--method", "coordinates"]).out;
    assert_eq!(std::fs::read_to_string(pegs).unwrap(), printed);
    assert!(std::fs::read(report).unwrap().starts_with(b"%PDF"));
    assert!(matches!(design.export(folder.path().join("a.dwg")), Err(Error::File(_))));
}
