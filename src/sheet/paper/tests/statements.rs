//! What every sheet must state, whatever it is about.

use std::sync::Arc;

use super::{assert_legible, words};
use crate::canal::channel::{Duty, Section};
use crate::canal::flow::Flow;
use crate::geometry::axis::Equation;
use crate::geometry::curve::Point;
use crate::project::{GroundFile, Line, Method, Project, Reading, Terrain};
use crate::sheet::paper::*;
use crate::sheet::{earthworks_table, profile_table};
use crate::solve::review::{Origins, Solved};
use crate::solve::stakeout::{Request, SurveyPoint, Tolerance, compare};
use crate::testing::*;

/// Returns 400 m of canal on level ground. Its stations 100 to 200 occur twice.
fn canal() -> Project {
    let straight = project_through(&[(0.0, 0.0), (400.0, 0.0)], Default::default());
    let mut project = Project { section: Some(Section::RINGVAART), ..under("ringvaart", straight) };
    let alignment = &mut project.alignments[0];
    alignment.station_equations = vec![Equation { distance: 200.0, ahead: 100.0 }];
    alignment.water_level = Some(10.0);
    alignment.flow = Some(Duty::new(5.0, 0.02));
    on_ground(project, grid_of(Point::new(-100.0, -300.0), 600.0, [2, 2], |_| 12.0))
}

fn sheets(project: Project) -> Vec<(&'static str, Vec<Page>)> {
    let solved = Solved::new(project);
    let canal = solved.canal(0).unwrap();
    let print = Print::default();
    let works = canal.quantities().unwrap();
    let flow = Flow::of(canal.channel).unwrap();
    let profile = profile_table(canal, &flow, 100.0).unwrap();
    let rows = earthworks_table(canal, works, 100.0).unwrap();
    let request = Request {
        method: Method::Coordinates,
        interval: 50.0,
        lines: vec![Line::Catch],
        ..Request::default()
    };
    let staked = Arc::new(request.stake(canal, print.angles).unwrap());
    let wide = Print { paper: Paper::A3, ..print };
    vec![
        ("report", report(&[canal], &Origins::default(), print).unwrap()),
        ("bill", bill_sheets(canal, works, &rows, print).unwrap()),
        ("flow", flow_sheets(canal, &flow, &profile, print).unwrap()),
        ("field", field_sheets(canal, &staked, print).unwrap()),
        ("long", long_section_sheets(canal, 2000, wide).unwrap().pages),
        ("cross", cross_section_sheets(canal, works, 50.0, wide).unwrap().pages),
        ("plan", plan_sheets(&[canal], &Default::default(), 2000, wide, &mut Vec::new()).unwrap()),
    ]
}

#[test]
fn every_sheet_that_has_stations_states_their_equations() {
    for (name, pages) in sheets(canal()) {
        let text = words(&pages);
        assert!(text.contains("0+200.000 = 0+100.000"), "{name}");
        if matches!(name, "field" | "cross") {
            assert!(text.contains("0+150.000 B"), "{name}");
        }
    }
}

#[test]
fn every_page_states_that_its_ground_has_changed() {
    let project = canal();
    let file =
        GroundFile { checksum: Some("then".to_owned()), ..project.ground.files()[0].clone() };
    let reading = Reading {
        checksum: Some("now".to_owned()),
        ..reading_of(grid_of(Point::new(-100.0, -300.0), 600.0, [2, 2], |_| 13.0))
    };
    let ground = Terrain::default().adding(file, reading, None);
    for (name, pages) in sheets(Project { ground, ..project }) {
        assert_legible(&pages);
        for page in pages.chunks(1) {
            assert!(words(page).contains("made-up.asc has changed"), "{name}");
        }
    }
}

#[test]
fn the_record_of_a_survey_gives_no_tick_to_a_height_that_is_not_judged() {
    let solved = Solved::new(canal());
    let canal = solved.canal(0).unwrap();
    let tolerance = Tolerance { plan: 0.02, height: None };
    let shot = SurveyPoint { name: "AX50".into(), point: Point::new(50.0, 0.0), height: Some(6.0) };
    let points = Arc::new(compare(canal, &Request::default(), tolerance, [shot]));
    let text = words(&as_staked_sheets(canal, &points, &[], tolerance, Print::default()).unwrap());
    assert!(text.contains("in plan only") && text.contains("by up to 0.500 m"), "{text}");
    assert!(!text.contains('✓'), "{text}");
}
