//! The public items of each release, used as a program that was written against it uses them.

use std::error::Error;
use std::fmt::Debug;
use std::path::Path;
use std::process::ExitCode;

use towpath::{
    Axis, Bend, Design, Draft, FileError, Finding, Line, Location, NoAxis, OffAxis, Peg, Pegs, Pi,
    Place, Point, Review, Section, Staking, Transition, Verdict,
};

fn is_value<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
fn is_plain<T: Copy + Debug + PartialEq + Send + Sync>() {}
fn is_error<T: Error + Clone + PartialEq + Send + Sync + 'static>() {}
fn is_eq<T: Eq>() {}

#[test]
fn the_library_keeps_its_items_and_their_types() {
    let _: fn() -> ExitCode = towpath::run;
    is_value::<Design>();
    is_value::<Axis>();
    is_plain::<Point>();
    is_plain::<Place>();
    is_plain::<Location>();
    is_error::<FileError>();
    is_error::<NoAxis>();
    is_error::<OffAxis>();
    is_eq::<FileError>();
    is_eq::<NoAxis>();

    const EAST: Point = Point::new(2.0, 0.0);
    let Point { e, n } = (EAST + Point { e: 1.0, n: 3.0 } - Point::default()) * 2.0;
    assert_eq!((e, n), (6.0, 6.0));

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("projects/ringvaart.towpath");
    let opened: Result<Design, FileError> = Design::open(&path);
    let parsed: Result<Design, FileError> = Design::from_json("{}");
    assert!(parsed.is_err());
    let design = opened.unwrap();
    let warnings: &[String] = design.warnings();
    let names: Vec<&str> = design.alignments().collect();
    assert_eq!((warnings.len(), names), (0, vec!["Axis"]));

    let found: Result<&Axis, NoAxis> = design.axis("Axis");
    let axis = found.unwrap();
    let [start, end, length]: [f64; 3] = [axis.start_station(), axis.end_station(), axis.length()];
    assert_eq!(end - start, length);
    let place: Result<Place, OffAxis> = axis.at(100.0, 2.0);
    let Place { point, bearing, radius, .. } = place.unwrap();
    let expected: (Point, f64, Option<f64>) = (Point::new(102_100.0, 188_998.0), 90.0, None);
    assert_eq!((point, bearing, radius), expected);
    let location: Option<Location> = axis.locate(point);
    let Location { station, offset, .. } = location.unwrap();
    assert_eq!((station, offset), (100.0, 2.0));
}

#[test]
fn the_library_still_measures_along_a_chain_with_a_kink() {
    let design = Design::from_json(
        r#"{ "format": 1, "alignments": [{ "elements": [
            { "kind": "line", "length": 5, "start": [0, 0], "end": [5, 0] },
            { "kind": "line", "length": 5, "start": [5, 0], "end": [8, 4] }
        ] }] }"#,
    );
    assert_eq!(design.unwrap().axis("Axis").unwrap().length(), 10.0);
}

fn is_comparable<T: Clone + Debug + PartialEq + Send + Sync>() {}

#[test]
fn the_types_of_release_0_2_keep_their_traits() {
    is_value::<Draft>();
    is_value::<Pi>();
    is_value::<Section>();
    is_value::<Staking>();
    is_plain::<Bend>();
    is_plain::<Line>();
    is_plain::<Transition>();
    is_plain::<Verdict>();
    is_comparable::<Review>();
    is_comparable::<Finding>();
    is_comparable::<Pegs>();
    is_comparable::<Peg>();
    is_error::<towpath::Error>();
    is_eq::<towpath::Error>();
    is_eq::<Line>();
    is_eq::<Transition>();
    is_eq::<Verdict>();
}

#[test]
fn the_functions_of_release_0_2_keep_their_signatures() {
    type Answer<T> = Result<T, towpath::Error>;
    type Arcs<'a> = &'a [(f64, Option<f64>)];

    let _: [fn() -> Draft; 2] = [Draft::new, Draft::default];
    let _: [fn(Draft, &str) -> Draft; 3] = [Draft::name, Draft::crs, Draft::rules];
    let _: fn(Draft, Section) -> Draft = Draft::section;
    let _: fn(Draft) -> Draft = Draft::site_clear;
    let _: fn(Draft, &str, Vec<Pi>) -> Draft = Draft::alignment;
    let _: fn(Draft, &str, f64, &[Point]) -> Draft = Draft::obstacle;
    let _: fn(f64, f64) -> Pi = Pi::at;
    let _: [fn(Pi, f64) -> Pi; 4] = [Pi::radius, Pi::tangent, Pi::external, Pi::transition_length];
    let _: fn(Pi, Arcs<'_>) -> Pi = Pi::arcs;
    let _: fn(Pi, &[f64]) -> Pi = Pi::transition_lengths;
    let _: fn(Pi, Transition) -> Pi = Pi::transition;
    let _: fn(f64, f64, f64, f64) -> Section = Section::new;
    let _: fn(Section, f64) -> Section = Section::berm;
    let _: fn(f64) -> Staking = Staking::every;
    let _: fn(Staking, Vec<Line>) -> Staking = Staking::lines;
    let _: fn(Staking, f64, f64) -> Staking = Staking::between;
    let _: fn(Draft) -> Answer<Design> = Design::fit;
    let _: fn(&Design, &str) -> Answer<Design> = Design::with_rules;
    let _: fn(&Design, Section) -> Answer<Design> = Design::with_section;
    let _: fn(&Design, &str) -> Result<Vec<Bend>, NoAxis> = Design::bends;
    let _: fn(&Design, &str) -> Answer<Review> = Design::check;
    let _: fn(&Design, &str, &Staking) -> Answer<Pegs> = Design::stake;
    let _: fn(&Design, &'static str) -> Answer<Vec<String>> = Design::export;
    let _: fn(&Design, &str, &Staking, &'static str) -> Answer<Vec<String>> = Design::export_pegs;
    let _: fn(&Design, &'static str) -> Answer<()> = Design::export_report;

    let _: [fn(String) -> towpath::Error; 2] = [towpath::Error::Invalid, towpath::Error::Broken];
    let _: [fn(NoAxis) -> towpath::Error; 2] = [towpath::Error::NoAxis, towpath::Error::from];
    let _: [fn(FileError) -> towpath::Error; 2] = [towpath::Error::File, towpath::Error::from];
    let _ = [Transition::Cubic, Transition::Clothoid, Transition::None];
    let _ = [Line::Axis, Line::Toe, Line::Water, Line::Crest, Line::Berm, Line::Catch];
    let _ = [Verdict::CompliesIfWidened, Verdict::NotFullyChecked, Verdict::DoesNotComply];
    let unruled = Draft::new().alignment("Axis", [Pi::at(0.0, 0.0), Pi::at(9.0, 0.0)]);
    assert_eq!(Design::fit(unruled).unwrap().check("Axis"), Err(towpath::Error::NoRules));
}

#[test]
fn the_results_of_release_0_2_keep_their_fields() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/2-job.towpath");
    let design = Design::open(path).unwrap();

    let bend = design.bends("Axis").unwrap()[0];
    let _: [f64; 3] = [bend.start_station, bend.end_station, bend.deflection];
    let _: [Option<f64>; 3] = [bend.tangent, bend.external, bend.transition_length];
    assert_eq!(bend.radius.map(f64::round), Some(800.0));

    let Review { verdict, findings, not_checked, assumed, .. } = design.check("Axis").unwrap();
    let _: [Vec<String>; 2] = [not_checked, assumed];
    assert_eq!(verdict, Verdict::Complies);
    let finding: Finding = findings.into_iter().find(|each| each.rule == "min_radius").unwrap();
    let _: [&'static str; 2] = [finding.rule, finding.unit];
    let _: (f64, String, Option<String>) = (finding.station, finding.message, finding.cure);
    let _: Option<f64> = finding.actual;
    assert_eq!((finding.bends, finding.required), (vec![1_usize], Some(750.0)));
    assert_eq!(finding.passed, Some(true));

    let staking = Staking::every(100.0).lines([Line::Toe]).between(0.0, 100.0);
    let Pegs { pegs, fingerprint, warnings, .. } = design.stake("Axis", &staking).unwrap();
    let _: (String, Vec<String>) = (fingerprint, warnings);
    let peg: Peg = pegs[0].clone();
    let _: [String; 3] = [peg.name, peg.mark, peg.key_point];
    let _: [Option<f64>; 2] = [peg.height, peg.cut_fill];
    let place: (&'static str, f64, f64, Point) = (peg.line, peg.station, peg.offset, peg.point);
    assert_eq!(place, ("toe_left", 0.0, -10.5, Point::new(0.0, 10.5)));
}
