use proptest::prelude::*;

use super::*;
use crate::geometry::bend::{Givens, Quantity};
use crate::geometry::curve::Point;
use crate::solve::design::{settled, solve};
use crate::testing::*;

fn saved(project: &Project) -> String {
    settled(project, &solve(project)).to_json()
}

fn error_in(edit: impl Fn(&str) -> String) -> String {
    Project::from_json(&edit(EXAMPLES[0].json)).unwrap_err().to_string()
}

#[test]
fn a_broken_file_names_the_line_and_the_cause() {
    let line_of =
        |word: &str| EXAMPLES[0].json.lines().position(|line| line.contains(word)).unwrap() + 1;
    for (old, new, cause) in [
        ("\"tangent\"", "\"tangnet\"", "the nearest known key is “tangent”"),
        ("\"depth\"", "\"Depth\"", "the nearest known key is “depth”"),
        (
            ": 595",
            ": -595",
            "must be greater than 0, not -595 (at alignments[0].points[1].bend.tangent)",
        ),
        (": 595", ": \"inf\"", "“inf” is not a number"),
        (": 595", ": 1e999", "number out of range"),
        (": 595", ": 595, \"radius\": 900, \"k\": 1e5", "two givens fix a bend"),
        (": 595", ": 595, \"tangent\": 600", "stands twice"),
        (": 595", ": 595, \"transition\": \"bloss\"", "one of cubic, clothoid, none"),
        ("\"freeboard\": 1.5", "\"freeboard\": -1", "must be at least 0"),
        ("\"e\": 102000, ", "", "the key “e” is missing"),
        ("\"e\": 102000,", "\"e\": 102000", "not valid JSON"),
        ("\"e\": 102000,", "\"e\": 1e300,", "must be at most 100 000 000"),
        ("\"ringvaart\"", "\"rhine\"", "there is no rule set “rhine”"),
    ] {
        let error = error_in(|text| text.replacen(old, new, 1));
        assert!(
            error.starts_with(&format!("line {}: ", line_of(old))) && error.contains(cause),
            "{error}"
        );
    }
    assert!(error_in(|text| text[..300].to_owned()).contains("ends too soon"));
    assert!(error_in(|_| "[".repeat(100_000)).contains("line 1"));
    assert!(
        error_in(|text| text.replace("\"format\": 1", "\"tunnels\": [], \"format\": 99"))
            .contains("newer version")
    );
}

#[test]
fn values_may_be_written_as_people_type_them() {
    let typed = EXAMPLES[0]
        .json
        .replace("595", "\"595,0\", \"transition\": \"Cubic\"")
        .replace("\"start_station\": 0", "\"start_station\": \"0+000\"");
    assert_eq!(Project::from_json(&typed).unwrap(), ringvaart());
}

#[test]
fn saving_writes_the_figures_of_the_rules_and_is_then_stable() {
    assert!(saved(&ringvaart()).contains("\"min_radius\": 750.0"));
    for index in 0..EXAMPLES.len() {
        let first = saved(&example(index));
        assert_eq!(saved(&Project::from_json(&first).unwrap()), first);
        assert!(example(index).note.contains("made up") || example(index).note.contains("Made-up"));
    }
}

/// Returns a saved file with the format number that saving it again gives it.
fn in_the_newest_format(text: &str) -> String {
    text.replacen("\"format\": 2", &format!("\"format\": {}", super::format::FORMAT), 1)
}

/// Each is as the release that brought its format saved it, and never changes.
#[test]
fn a_file_of_every_format_opens_whole() {
    let files = [
        include_str!("../../tests/formats/1.towpath"),
        include_str!("../../tests/formats/2.towpath"),
        include_str!("../../tests/formats/3.towpath"),
    ];
    assert_eq!(files.len(), super::format::FORMAT as usize);
    let [project, second, newest] = files.map(|text| Project::from_json(text).unwrap());
    assert_eq!(saved(&newest), files[2]);
    assert_eq!(saved(&second), in_the_newest_format(files[1]));
    let stated_clear = Project { site_clear: true, ..project.clone() };
    assert_eq!(saved(&stated_clear), in_the_newest_format(files[1]));
    // The worked example, past a station equation, and then the bend that was automatic.
    let layout = layout_of(&project);
    assert_near(layout.figures(0).radius.unwrap(), 890.324, 0.0005);
    assert_near(layout.axis().unwrap().at(2105.0, 0.0).unwrap().point.e, 102_405.0, 1e-9);
    assert_eq!(
        layout.figures(1).radius,
        project.alignments[0].points[2].bend.settled.map(|own| own.radius)
    );
}

#[test]
fn a_settled_bend_holds_until_its_deflection_changes_or_it_is_edited() {
    let mut project = under(
        "ringvaart",
        project_through(&[(0.0, 0.0), (2000.0, 0.0), (2000.0, 2000.0)], Givens::default()),
    );
    let radius = |project: &Project| layout_of(project).figures(0).radius.unwrap();
    project.alignments[0].points[1].bend.settled =
        Some(Settled { deflection: 90.0, radius: 900.0, alpha: 10.0 });
    assert_eq!(radius(&project), 900.0);
    assert_eq!(radius(&project.edited(Edit::Alignment(0, Change::Name("Other".into())))), 900.0);
    assert_eq!(
        radius(&project.edited(Edit::Alignment(0, Change::Move(vec![(0, Point::new(-1.0, 0.0))])))),
        750.0
    );
    project.alignments[0].points[2] = Pi::new(Point::new(2001.0, 2000.0));
    assert_eq!(radius(&project), 750.0);
}

#[test]
fn a_figure_too_small_to_divide_by_is_zero() {
    let length = |alpha: &str| {
        let text =
            include_str!("../../tests/formats/1.towpath").replace("3.624399907037152", alpha);
        layout_of(&Project::from_json(&text).unwrap()).axis().unwrap().length()
    };
    assert_eq!(length("1e-320"), length("0"));
}

#[test]
fn a_chain_made_of_shown_elements_is_the_same_axis() {
    let mut project = example(1);
    let drawn = layout_of(&project);
    let drawn = drawn.axis().unwrap();
    project.alignments[0].points.clear();
    project.alignments[0].elements =
        drawn.elements().iter().map(|&element| Link::new(element, None)).collect();
    let text = saved(&project);
    let reopened = Project::from_json(&text).unwrap();
    assert_eq!(saved(&reopened), text);
    let chain = layout_of(&reopened);
    assert_eq!(chain.bend_count(), 12);
    assert_eq!(failures(&reopened), []);
    for station in crate::base::numeric::spaced(0.0, drawn.length(), 300) {
        let [a, b] =
            [drawn, chain.axis().unwrap()].map(|axis| axis.at(station, 10.0).unwrap().point);
        assert_near(a.distance(b), 0.0, 1e-6);
    }
    let longer = text.replacen(&drawn.elements()[0].length.to_string(), "1", 1);
    assert!(
        Project::from_json(&longer).unwrap_err().to_string().contains("miss the element's end")
    );
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_thousand_grid_coordinates_keep_their_bits(
        points in prop::collection::vec((1e5..9e5_f64, 5e6..6e6_f64), 1000),
        radius in 1.0..1e4_f64,
    ) {
        let project = project_through(&points, pinned(&[(Quantity::K, radius * 99.0), (Quantity::Radius, radius)]));
        prop_assert_eq!(Project::from_json(&saved(&project)).unwrap(), project);
    }
}

#[test]
fn the_keys_that_format_2_adds_are_saved_as_they_were_read() {
    let text = include_str!("../../tests/formats/2-job.towpath");
    let project = Project::from_json(text).unwrap();
    assert_eq!(saved(&project), in_the_newest_format(text));
    assert_eq!(
        (project.alignments[0].setups.len(), project.control_points[0].height),
        (2, Some(7.25))
    );
    // The reference bend of two arcs.
    assert_near(layout_of(&project).figures(0).tangent.unwrap(), 643.416_771, 1e-5);
}

#[test]
fn a_saved_file_with_ground_structures_and_flow_opens_whole() {
    let as_value = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    for text in [
        include_str!("../../tests/formats/2-ground.towpath"),
        include_str!("../../tests/formats/2-structures.towpath"),
    ] {
        assert_eq!(
            as_value(&Project::from_json(text).unwrap().to_json()),
            as_value(&in_the_newest_format(text))
        );
    }
}
