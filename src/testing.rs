//! What the tests of several modules share.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::base::units::{AngleUnit, FileUnit};
use crate::canal::ground::{Grid, Placement, Surface, Tiles};
use crate::canal::rules::Rules;
use crate::geometry::bend::{Givens, Quantity, Transition};
use crate::geometry::curve::{Element, Point, Vector};
use crate::project::{Alignment, EXAMPLES, GroundFile, Pi, Project, Reading, Terrain};
use crate::solve::design::Layout;
use crate::solve::review::{Finding, Fixes, Wording, check};

#[track_caller]
pub(crate) fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1947), failure_persistence: None, ..Config::default() }
}

/// For the tests that hunt for panics: `TOWPATH_FUZZ=100` runs a hundred times as many cases.
pub(crate) fn fuzzing(cases: u32) -> Config {
    seeded(cases * std::env::var("TOWPATH_FUZZ").map_or(1, |times| times.parse().unwrap()))
}

pub(crate) fn example(index: usize) -> Project {
    Project::from_json(EXAMPLES[index].json).unwrap()
}

pub(crate) fn ringvaart() -> Project {
    example(0)
}

pub(crate) fn layout_of(project: &Project) -> Layout {
    Layout::new(&project.alignments[0], project)
}

pub(crate) fn findings_of(project: &Project) -> Vec<Finding> {
    check(&layout_of(project), project)
}

pub(crate) fn failures(project: &Project) -> Vec<Finding> {
    findings_of(project).into_iter().filter(Finding::failed).collect()
}

/// Elements in a row, each given as its length and the curvatures at its ends.
pub(crate) fn chained(pieces: &[(f64, f64, f64)]) -> Vec<Element> {
    let mut elements: Vec<Element> = Vec::new();
    for &(length, from, to) in pieces {
        let start = elements.last().map(Element::end).unwrap_or_default();
        elements.push(Element::clothoid(start, length, [from, to]));
    }
    elements
}

/// One fixed chain, and no rules.
pub(crate) fn project_of(elements: &[Element]) -> Project {
    Project::of(vec![Alignment::of_chain("Axis", elements).unwrap()])
}

pub(crate) fn wording<'a>(project: &'a Project, layout: &'a Layout) -> Wording<'a> {
    let findings = check(layout, project).leak();
    let fixes =
        Fixes { alignment: &project.alignments[0], findings, known: Box::leak(Box::default()) };
    Wording { fixes: Some(fixes), ..Wording::new(layout, project, AngleUnit::Dms) }
}

pub(crate) fn pinned(pins: &[(Quantity, f64)]) -> Givens {
    pins.iter()
        .fold(Givens::default(), |givens, &(quantity, value)| givens.pinning(quantity, value))
}

pub(crate) fn plain_arc(radius: f64) -> Givens {
    Givens::automatic(Transition::None).pinning(Quantity::Radius, radius)
}

/// One alignment with the same givens at every point, and no rules.
pub(crate) fn project_through(points: &[(f64, f64)], givens: Givens) -> Project {
    let pis = points.iter().map(|&(e, n)| Pi::with_givens(Point::new(e, n), givens));
    Project::of(vec![Alignment::new("Axis", pis.collect())])
}

pub(crate) fn under(rules: &str, project: Project) -> Project {
    Project { rules: Some(Rules::named(rules).unwrap()), ..project }
}

/// The points of legs given as a length and the turn to the left after it, in degrees.
pub(crate) fn traverse(legs: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let (mut at, mut heading) = (Point::new(500_000.0, 5_800_000.0), 0.0);
    let mut points = vec![(at.e, at.n)];
    for &(length, turn) in legs {
        at = at + Vector::towards(heading) * length;
        heading += turn.to_radians();
        points.push((at.e, at.n));
    }
    points
}

pub(crate) fn any_legs() -> impl Strategy<Value = Vec<(f64, f64)>> {
    let turn = (0.5..120.0, any::<bool>())
        .prop_map(|(angle, left): (f64, bool)| if left { angle } else { -angle });
    prop::collection::vec((300.0..3000.0, turn), 2..7)
}

/// The rows of a reference table, by column name.
pub(crate) fn reference(text: &str) -> Vec<std::collections::HashMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

/// A grid of square cells whose first centre, in the south-west, is at `corner`.
pub(crate) fn grid_of(
    corner: Point,
    cell: f64,
    size: [usize; 2],
    height: impl Fn(Point) -> f64,
) -> Surface {
    let placement = Placement::north_up(
        Point::new(corner.e, corner.n + cell * (size[1] - 1) as f64),
        cell,
        cell,
    );
    let cells =
        (0..size[1]).flat_map(|row| (0..size[0]).map(move |column| [column as f64, row as f64]));
    let heights = cells.map(|cell| height(placement.centre_of(cell)) as f32).collect();
    Surface::of_grid(Grid::new(placement, Tiles::whole(size, heights)), None)
}

/// Returns a surface as if it were read from a file in metres.
pub(crate) fn reading_of(surface: Surface) -> Reading {
    Reading {
        surface,
        system: None,
        grid: None,
        plan_unit: Some(FileUnit::METRE),
        height_unit: FileUnit::METRE,
        is_height_unit_stated: true,
        names: Vec::new(),
        checksum: None,
        footprint: Default::default(),
        warnings: Vec::new(),
    }
}

/// The project on this ground, as if it were read from a file.
pub(crate) fn on_ground(project: Project, surface: Surface) -> Project {
    let ground = Terrain::default().adding(
        GroundFile::new("made-up.asc".as_ref()),
        reading_of(surface),
        project.crs.clone(),
    );
    Project { ground, ..project }
}

/// Rough ground that is the same in every run, from about −1 to 1.
pub(crate) fn hummocks(point: Point) -> f64 {
    0.6 * (point.e / 37.0 + (point.n / 23.0).sin()).sin()
        + 0.4 * (point.n / 11.0 - point.e / 17.0).cos()
}
