use proptest::prelude::*;

use super::*;
use crate::base::numeric::spaced;
use crate::base::units::LengthUnit;
use crate::canal::channel::Section;
use crate::geometry::bend::{Bend, Givens, Quantity, Transition};
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Kind, Point, Vector};
use crate::project::backdrop::Backdrop;
use crate::solve::review::{Finding, check};
use crate::testing::*;

const EXACT: [Format; 3] = [Format::LandXml, Format::LandXmlWithCubics, Format::Ifc];

/// As it comes back from a program that keeps only the geometry.
pub(super) fn foreign(text: &str) -> String {
    text.replace("code=\"Towpath\"", "code=\"other\"").replace("TowpathProject", "Other")
}

#[track_caller]
fn assert_same_shape_and_verdict(original: &Project, format: Format) {
    let (chain, warnings) = read("a", foreign(&written(original, format)));
    assert_eq!(warnings, "");
    let bare = Project { alignments: chain.alignments, ..original.clone() };
    let (old, new) = (layout_of(original), layout_of(&bare));
    let (old_axis, new_axis) = (old.axis().unwrap(), new.axis().unwrap());
    let tolerance = if format == Format::LandXml { 0.001 } else { 1e-6 };
    assert_near(new_axis.length(), old_axis.length(), 1e-6);
    for station in spaced(old_axis.start(), old_axis.end(), 300) {
        let [a, b] = [old_axis, new_axis].map(|axis| axis.at(station, 0.0).unwrap().point);
        assert!(a.distance(b) <= tolerance, "{format:?}: {} at {station}", a.distance(b));
    }
    let (drawn, read) = (check(&old, original), check(&new, &bare));
    let verdicts =
        |findings: &[Finding]| findings.iter().map(|f| (f.rule, f.passed)).collect::<Vec<_>>();
    assert_eq!(verdicts(&read), verdicts(&drawn), "{format:?}");
    for (drawn, read) in drawn.iter().zip(&read).filter(|(drawn, _)| drawn.is_notable()) {
        assert_near(read.station, drawn.station, 1e-5);
        for (own, other) in [(drawn.actual, read.actual), (drawn.required, read.required)] {
            assert_eq!(own.is_some(), other.is_some());
            let (own, other) = (own.unwrap_or(0.0), other.unwrap_or(0.0));
            assert_near(other, own, tolerance.max(1e-5) + 1e-9 * own);
        }
        // Only drawn bends that touch may be numbered otherwise in a chain.
        if old.bend_count() == old_axis.curves().len() || old.bend_count() == new.bend_count() {
            assert_eq!(read.bends, drawn.bends);
        }
    }
    for station in spaced(old_axis.start(), old_axis.end(), 300) {
        let [own, other] = [&old, &new]
            .map(|layout| layout.channel.as_ref().unwrap().shifts(station).unwrap_or_default());
        [0, 1].into_iter().for_each(|side| assert_near(other[side], own[side], tolerance));
    }
    assert!(
        format != Format::LandXml || new_axis.elements().iter().all(|e| e.kind() != Kind::Cubic)
    );
}

#[test]
fn a_bend_exactly_at_its_limits_still_passes() {
    let limits = pinned(&[(Quantity::Radius, 417.0), (Quantity::TransitionLength, 100.0)]);
    let project =
        under("upper-scheldt", project_through(&traverse(&[(900.0, -63.0), (900.0, 0.0)]), limits));
    assert!(failures(&project).is_empty());
    EXACT.into_iter().for_each(|format| assert_same_shape_and_verdict(&project, format));
}

#[test]
fn our_own_files_give_the_design_back_until_their_geometry_is_changed() {
    let mut project = example(1);
    project.name = "=1+1 <&\"> O'Neil Δ Brücke 運河 🛶\nC:\\".to_owned();
    project.alignments[0].name.clone_from(&project.name);
    for format in EXACT {
        let text = written(&project, format);
        assert_eq!(read("a", &text), (Solved::new(project.clone()).settled(), String::new()));
        assert_eq!(read("a", foreign(&text)).0.alignments[0].name, project.name);
        assert_same_shape_and_verdict(&project, format);
    }
    let (moved, warnings) = read(
        "a",
        written(&ringvaart(), Format::LandXml)
            .replace("<Start>189000 102000<", "<Start>189000 101990<"),
    );
    assert!(moved.alignments[0].is_fixed() && warnings.contains("no longer matches"));
}

#[test]
fn our_own_profile_gives_back_levels_structures_and_flow() {
    for (index, unit) in [(4, LengthUnit::Metre), (5, LengthUnit::SurveyFoot)] {
        let (_showing, mut project) = (unit.show(), crate::testing::example(index));
        project.alignments[0].start_station = -100.0;
        for format in EXACT {
            let (read, warnings) = read("a", written(&project, format));
            assert!(read.alignments[0].has_same_long_section(&project.alignments[0]));
            assert!(!warnings.contains("profile"), "{warnings}");
        }
    }
    let theirs = written(&crate::testing::example(5), Format::Ifc)
        .replace("Design", "Other")
        .replace("IFCTEXT('{", "IFCTEXT('[");
    assert!(read("a", theirs).1.contains("left out: “Bed” of “Main canal”"));
}

#[test]
fn what_the_file_says_wins_over_the_project_that_it_carries() {
    let mut project = ringvaart();
    (project.name, project.alignments[0].water_level) = ("Job".to_owned(), Some(5.0));
    for (format, [job, axis]) in
        [(Format::LandXml, ["\"Job\"", "\"Axis\""]), (Format::Ifc, ["'Job'", "'Axis'"])]
    {
        let renamed = written(&project, format)
            .replace(job, &job.replace("Job", "Tender"))
            .replace(axis, &axis.replace("Axis", "Rev B"));
        let (read, _) = read("a", renamed);
        assert_eq!((read.name.as_str(), read.alignments[0].name.as_str()), ("Tender", "Rev B"));
        assert_eq!(read.alignments[0].points, project.alignments[0].points);
    }
    let with_ground = written(&project, Format::LandXml)
        .replace("<PVI>0 0.5", "<PVI>0 0.6")
        .replace("</CoordGeom>", "</CoordGeom><CrossSects><CrossSect sta=\"0\"/></CrossSects>");
    let (read, warnings) = read("a", with_ground);
    assert_eq!((read.alignments[0].water_level, read.section), (None, None));
    assert!(
        warnings.contains("a profile of its own") && warnings.contains("cross-sections of its own")
    );
}

#[test]
fn a_radius_changed_in_the_file_is_seen_though_the_axis_hardly_moves() {
    let project = project_through(&traverse(&[(900.0, 0.5), (900.0, 0.0)]), plain_arc(810.0));
    let other = project_through(&traverse(&[(900.0, 0.5), (900.0, 0.0)]), plain_arc(800.0));
    let carried =
        |text: &str| text.lines().find(|line| line.contains("<Property")).unwrap().to_owned();
    let (text, changed) = (written(&project, Format::LandXml), written(&other, Format::LandXml));
    let (read, warnings) = read("a", changed.replace(&carried(&changed), &carried(&text)));
    assert!(warnings.contains("no longer matches"));
    assert_near(layout_of(&read).figures(0).radius.unwrap(), 800.0, 1e-6);
}

#[test]
fn ifc_states_the_nominal_radius_and_notes_the_true_one() {
    let text = written(&ringvaart(), Format::Ifc);
    assert!(
        text.contains(",0.0,705.75") && text.contains("'TrueEndRadius',$,IFCLENGTHMEASURE(890.324")
    );
}

#[test]
fn a_right_turn_stays_a_right_turn_in_every_map() {
    let origin = Point::new(103_000.0, 189_000.0);
    let corners =
        [(0.0, 0.0), (100.0, 0.0), (100.0, -100.0)].map(|(e, n)| (origin.e + e, origin.n + n));
    let mut project = project_through(&corners, plain_arc(100.0));
    let refusal = Format::Kml.write(
        &Solved::new(project.clone()),
        Path::new("a.kml"),
        AngleUnit::Dms,
        &mut Vec::new(),
    );
    assert!(refusal.unwrap_err().to_string().contains("no CRS"));
    project.crs = Some("EPSG:31370".to_owned());
    let hints = Hints { crs: Crs::parse("31370").ok(), ..Hints::default() };
    for format in [Format::Dxf(2000), Format::GeoJson, Format::Kml] {
        let Ok((Found::Foreign(_, Some(Backdrop::Map(map))), _)) =
            read_with("a", written(&project, format), &hints)
        else {
            panic!("{format:?}")
        };
        let (line, middle) =
            (map.likely_lines(&["axis"])[0].points(0.001), origin + Vector::new(70.711, -29.289));
        assert!(
            line.windows(2).any(|side| middle.distance_to_segment(side[0], side[1]) < 0.01),
            "{format:?}"
        );
    }
    let svg = written(&project, Format::Svg);
    let tree = roxmltree::Document::parse(&svg).unwrap();
    let data = tree
        .descendants()
        .find(|pi| pi.attribute("class") == Some("axis"))
        .unwrap()
        .attribute("d")
        .unwrap();
    let numbers: Vec<f64> =
        data.split(['M', 'C', ' ']).filter_map(|word| word.parse().ok()).collect();
    let joints: Vec<Point> =
        numbers.chunks(6).map(|xy| Point::new(xy[0] - numbers[0], numbers[1] - xy[1])).collect();
    assert!(joints[joints.len() / 2].distance(Point::new(70.711, -29.289)) < 0.001);
}

#[test]
fn nothing_is_exported_across_an_overlap() {
    let project = project_through(
        &[(0.0, 0.0), (200.0, 0.0), (200.0, 200.0), (400.0, 200.0)],
        plain_arc(100.01),
    );
    for format in Format::ALL {
        assert_eq!(
            format.obstacle(Solved::new(project.clone()).canals(), AngleUnit::Dms).is_ok(),
            format == Format::Project
        );
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn export_then_import_keeps_the_shape(legs in any_legs()) {
        let project = under("upper-scheldt", project_through(&traverse(&legs), Givens::default()));
        EXACT.into_iter().for_each(|format| assert_same_shape_and_verdict(&project, format));
    }
}

/// Givens, a deflection to either side, and the straight that follows: often none.
fn any_bend() -> impl Strategy<Value = (Givens, f64, f64)> {
    let transition =
        prop::sample::select(vec![Transition::None, Transition::Cubic, Transition::Clothoid]);
    let radius = prop_oneof![Just(900.0), 300.0..2000.0];
    let straight = prop_oneof![Just(0.0), 0.5..500.0];
    (transition, radius, prop::option::of(0.05..1.0), 2.0..80.0_f64, any::<bool>(), straight)
        .prop_map(|(transition, radius, share, degrees, is_left, straight)| {
            let mut givens = Givens::automatic(transition).pinning(Quantity::Radius, radius);
            if let Some(share) = share.filter(|_| transition != Transition::None) {
                givens = givens.pinning(Quantity::Alpha, share * (degrees / 2.0).min(24.0));
            }
            (givens, if is_left { degrees } else { -degrees }, straight)
        })
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn a_drawn_design_and_its_bare_export_get_the_same_findings_and_banks(
        bends in prop::collection::vec(any_bend(), 1..5),
        lead in prop_oneof![Just(0.0), 0.5..500.0],
        rules in prop::sample::select(vec!["ringvaart", "rvw2020-va-normal", "irrigation-earth"]),
    ) {
        let (mut legs, mut length) = (Vec::new(), lead);
        for (givens, degrees, straight) in &bends {
            let [entry, exit] = Bend::fit(degrees.abs().to_radians(), givens).unwrap().tangents();
            legs.push((length + entry, *degrees));
            length = exit + straight;
        }
        legs.push((length, 0.0));
        let mut project = under(rules, project_through(&traverse(&legs), Givens::default()));
        for (pi, (givens, ..)) in project.alignments[0].points[1..].iter_mut().zip(bends) {
            pi.bend.givens = givens;
        }
        project.section = project.criteria().offered_section().or(Some(Section::RINGVAART));
        project.conditions.flow_velocity = Some(0.4);
        for format in EXACT {
            assert_same_shape_and_verdict(&project, format);
        }
    }
}
