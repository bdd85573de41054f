mod statements;

use std::collections::HashMap;
use std::sync::Arc;

use super::spot::{Area, Size, Spot, overlap};
use super::*;
use crate::base::units::{AngleUnit, Station};
use crate::geometry::bend::Givens;
use crate::geometry::curve::{Point, Pose, Vector, heading_of};
use crate::project::{ControlPoint, Line, Method, Project};
use crate::solve::review::{Origin, Origins, Solved};
use crate::solve::stakeout::{Baseline, Request};
use crate::testing::*;

fn texts(page: &Page) -> impl Iterator<Item = &Text> {
    page.items.iter().filter_map(|item| if let Item::Text(text) = item { Some(text) } else { None })
}

/// The lettering as a reader sees it: the cells of each line, in the order of writing.
pub(super) fn lines(pages: &[Page]) -> Vec<Vec<String>> {
    let all: Vec<&Text> = pages.iter().flat_map(texts).collect();
    let cells =
        |line: &[&Text]| line.iter().map(|text| text.words.replace('\u{a0}', " ")).collect();
    all.chunk_by(|a, b| a.at.y == b.at.y).map(cells).collect()
}

pub(super) fn words(pages: &[Page]) -> String {
    lines(pages).concat().join(" ")
}

/// Everything is inside the margins, and no lettering touches any other.
#[track_caller]
pub(super) fn assert_legible(pages: &[Page]) {
    for (page, number) in pages.iter().zip(1..) {
        let (room, all): (_, Vec<&Text>) =
            (Page::printable(page.size).grown(0.5), texts(page).collect());
        let boxes: Vec<[Spot; 4]> = all.iter().map(|text| text.corners(-0.05)).collect();
        for (index, text) in all.iter().enumerate() {
            assert!(
                boxes[index].iter().all(|&corner| room.contains(corner)) && text.size >= 1.8,
                "page {number}: {text:?}"
            );
            let touched = boxes[..index].iter().position(|other| overlap(other, &boxes[index]));
            assert_eq!(touched.map(|other| all[other]), None, "page {number}: {text:?}");
        }
        assert!(all.iter().any(|text| text.words == format!("{number} of {}", pages.len())));
    }
}

/// With seven-digit coordinates, heights, a scale factor and names that are far too long.
pub(super) fn awkward(mut project: Project) -> Project {
    let alignment = &mut project.alignments[0];
    for pi in &mut alignment.points {
        *pi = crate::project::Pi::with_givens(
            pi.point() + Vector::new(3_400_000.0, 5_600_000.0),
            pi.bend.givens,
        );
    }
    (alignment.name, alignment.water_level, alignment.start_station) =
        ("Variant".repeat(20), Some(-1234.5), 120_000.0);
    Project {
        name: "Δ Brücke over the\nvery long canal ".repeat(5),
        scale_factor: Some(0.9996),
        obstacles: Default::default(),
        ..project
    }
}

fn sheets(
    project: &Project,
    request: &Request,
    paper: Paper,
) -> (Vec<Page>, HashMap<String, Point>) {
    let solved = Solved::new(project.clone());
    let canal = solved.canal(0).unwrap();
    let staked = Arc::new(request.stake(canal, AngleUnit::Dms).unwrap());
    // The design's place for each name, from the axis and not from the table.
    let design = |peg: &crate::solve::stakeout::Peg| {
        (peg.name.clone(), canal.channel.axis.at(peg.label.0, peg.offset).unwrap().point)
    };
    (
        field_sheets(canal, &staked, Print { paper, ..Print::default() }).unwrap(),
        staked.pegs.iter().map(design).collect(),
    )
}

fn figure_after(text: &str, words: &str) -> f64 {
    let figure = text.rsplit_once(words).unwrap().1.split([' ', ',', ')']).next().unwrap();
    figure.parse().unwrap_or_else(|_| AngleUnit::Dms.parse(figure).unwrap())
}

#[test]
fn every_peg_can_be_rebuilt_from_the_printed_figures_alone() {
    let project = awkward(example(1));
    let [first, last] = [0, 3].map(|index| {
        ControlPoint::new(
            "CP",
            project.alignments[0].points[index].point() + Vector::new(150.0, -80.0),
        )
    });
    let base = Request {
        interval: 100.0,
        lines: vec![Line::Axis, Line::Crest],
        offsets: [Some(60.0), None],
        instrument: Some(first.clone()),
        backsight: Some(last.clone()),
        baseline: Some(Baseline::Through(first, last)),
        ..Request::default()
    };
    for method in Method::ALL {
        // An instrument reaches a few kilometres.
        let range = [None, (method == Method::Polar).then_some(123_000.0)];
        let (pages, design) = sheets(
            &project,
            &Request { method, range: range.map(|end| end.map(Station)), ..base.clone() },
            Paper::A4,
        );
        assert_legible(&pages);
        let (mut read, mut sites, mut found, mut factor) =
            (String::new(), Vec::new(), std::collections::HashSet::new(), None);
        for cells in lines(&pages) {
            let number = |index: usize| figure_after(&format!("={}", cells[index]), "=");
            if cells.len() == 4 && cells[1] == "CP" {
                sites.push(Point::new(number(2), number(3)));
            }
            let Some(expected) = design.get(&cells[0]) else {
                read += &format!(" {}", cells.join(" "));
                continue;
            };
            let factor =
                *factor.get_or_insert_with(|| figure_after(&read.replace(". ", " "), "grid / "));
            let site = || Pose::new(sites[0], sites[0].to(sites[1]).heading());
            let rebuilt = match method {
                Method::Coordinates => Point::new(number(4), number(5)),
                Method::Polar => site().place(
                    (Vector::towards(-number(1).to_radians()) * (number(2) * factor)).into(),
                ),
                Method::Baseline => site().place(Point::new(number(1), -number(2)) * factor),
                Method::Tangent => {
                    let remark = read.rsplit_once("x runs from").unwrap().1;
                    let origin = Pose::new(
                        Point::new(figure_after(remark, "E = "), figure_after(remark, "N = ")),
                        heading_of(figure_after(remark, "bearing ")),
                    );
                    let local = if cells[1].contains('°') {
                        Vector::towards(number(1).to_radians()) * number(2)
                    } else {
                        Vector::new(number(1), number(2))
                    };
                    origin.place(
                        Point::new(
                            local.e,
                            if remark.contains("to the left") { local.n } else { -local.n },
                        ) * factor,
                    )
                }
            };
            assert!(
                rebuilt.distance(*expected) < 0.002,
                "{method:?} {cells:?} is {} off",
                rebuilt.distance(*expected)
            );
            found.insert(cells[0].clone());
        }
        assert_eq!(found.len(), design.len(), "{method:?}");
    }
}

#[test]
fn the_worked_example_has_its_formula_and_checks() {
    let (pages, _) = sheets(&ringvaart(), &Request::default(), Paper::Letter);
    assert_legible(&pages);
    let text = words(&pages);
    assert_near(figure_after(&text, "axis: y = "), 74.4182, 0.0002);
    assert_near(figure_after(&text, "(x / "), 565.6269, 0.0002);
    // AE = ⅔ x₁, and ED = y₁ / sin α.
    for expected in [
        "BG = f = 80.005",
        "x = 565.627, y = 74.418",
        "377.085 from A",
        "ED = 202.697",
        "grid distances",
        "EPSG:31370",
    ] {
        assert!(text.contains(expected), "{expected}");
    }
    assert_eq!(pages[0].size, Size::new(215.9, 279.4));
}

#[test]
fn a_long_table_repeats_its_header_and_a_huge_one_is_refused() {
    let request = Request { method: Method::Coordinates, interval: 10.0, ..Request::default() };
    let (pages, _) = sheets(&ringvaart(), &request, Paper::A4);
    assert!(
        pages.len() > 3 && pages.iter().all(|page| texts(page).any(|text| text.words == "Easting"))
    );
    let solved = Solved::new(ringvaart());
    let staked = Request { interval: 0.05, ..request }
        .stake(solved.canal(0).unwrap(), AngleUnit::Dms)
        .unwrap();
    assert!(
        field_sheets(solved.canal(0).unwrap(), &Arc::new(staked), Print::default())
            .unwrap_err()
            .to_string()
            .contains("too many")
    );
}

#[test]
fn plan_sheets_are_true_to_scale_and_leave_nothing_out() {
    let solved = Solved::new(project_through(&[(0.0, 0.0), (300.0, 400.0)], Givens::default()));
    let pages = plan_sheets(
        &[solved.canal(0).unwrap()],
        &Backdrops::default(),
        2500,
        Print::default(),
        &mut Vec::new(),
    )
    .unwrap();
    let axis = pages[0].items.iter().find_map(|item| match item {
        Item::Line(points, pen)
            if *pen
                == super::map::pen(crate::sheet::Layer::Axis(
                    crate::geometry::curve::Kind::Line,
                )) =>
        {
            Some(points[0].distance(points[1]))
        }
        _ => None,
    });
    assert_near(axis.unwrap(), 200.0, 1e-9);

    let solved = Solved::new(awkward(example(1)));
    for (paper, scale) in [(Paper::A4, 5000), (Paper::A1, 10_000), (Paper::A3, 2000)] {
        let pages = plan_sheets(
            &[solved.canal(0).unwrap()],
            &Backdrops::default(),
            scale,
            Print { paper, ..Print::default() },
            &mut Vec::new(),
        )
        .unwrap();
        assert_legible(&pages);
        let mut reached = "120+000".to_owned();
        for (index, page) in pages.iter().enumerate() {
            let text = words(std::slice::from_ref(page));
            assert!(
                index == 0 || text.contains(&format!("Match line {reached} · page {index}")),
                "{paper:?} {index}"
            );
            reached = text.split_once(&format!(", {reached} to ")).unwrap().1[..7].to_owned();
        }
        assert_eq!(
            reached,
            crate::base::units::format_station(
                Station(solved.layout(0).axis().unwrap().end_station()),
                0
            )
        );
    }
}

#[test]
fn the_report_opens_with_its_verdict_and_gives_each_failure_its_cure() {
    let pages_of = |project: Project| {
        let pages = report(
            &Solved::new(project).canals().collect::<Vec<_>>(),
            &Origins::default(),
            Print::default(),
        )
        .unwrap();
        assert_legible(&pages);
        pages
    };
    let first = words(&pages_of(ringvaart())[..1]);
    let fingerprint = Solved::new(ringvaart()).canal(0).unwrap().fingerprint();
    assert!(
        ["✓  Complies", "August 1947", "100 000", "Signature", &fingerprint]
            .iter()
            .all(|text| first.contains(text)),
        "{first}"
    );

    let failing = pages_of(awkward(example(2)));
    assert!(words(&failing[..1]).contains("✗  Does not comply") && words(&failing).contains("F4"));
    let mut modern = under("rvw2020-i-normal", Project { section: None, ..example(1) });
    modern.alignments.push(ringvaart().alignments.remove(0));
    let text = words(&pages_of(modern));
    assert!(
        ["all 2", "could not be made", "3.7.3", "has not been dropped"]
            .iter()
            .all(|part| text.contains(part)),
        "{text}"
    );
}

#[test]
fn the_report_names_its_file_with_the_warnings_and_each_station_equation() {
    let mut project = Project { name: String::new(), note: String::new(), ..ringvaart() };
    project.alignments[0].station_equations =
        vec![crate::geometry::axis::Equation { distance: 300.0, ahead: 5000.0 }];
    let warnings = [crate::base::message::Warning::Converted { unit: "feet" }];
    let origins = Origins {
        axis: Some(Origin::new("in/theirs.xml".as_ref(), &warnings)),
        ..Origins::default()
    };
    let pages =
        report(&Solved::new(project).canals().collect::<Vec<_>>(), &origins, Print::default())
            .unwrap();
    let (first, text) = (words(&pages[..1]).replace('\u{a0}', " "), words(&pages));
    for part in [
        "Read from theirs.xml.",
        "were converted from feet",
        "no flow velocity is given",
        "must widen each bend",
    ] {
        assert!(first.contains(part), "{part}: {first}");
    }
    for part in ["Swept path", "Between the bands", "0+300.000 = 5+000.000", "(1958.515 m)"] {
        assert!(text.replace('\u{a0}', " ").contains(part), "{part}: {text}");
    }
}

#[test]
fn bd_is_not_called_f_where_the_sharpest_place_is_not_the_nearest_to_b() {
    let lopsided = [(100.0, 0.0, 0.0), (100.0, 0.0, 0.001), (700.0, 0.001, 0.0), (100.0, 0.0, 0.0)];
    let solved = Solved::new(project_of(&chained(&lopsided)));
    let canal = solved.canal(0).unwrap();
    let staked =
        crate::solve::stakeout::Request::default().stake(canal, Default::default()).unwrap();
    let text = words(&field_sheets(canal, &staked.into(), Print::default()).unwrap())
        .replace('\u{a0}', " ");
    assert!(text.contains("BD = ") && !text.contains("f = "), "{text}");
}
