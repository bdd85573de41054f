//! One edit of every kind, for the tests that compare a staged solution with a fresh one.

use std::collections::BTreeSet;

use crate::base::units::{LengthUnit, Station};
use crate::canal::channel::{Duty, Section, SectionFigures};
use crate::canal::earthworks::Specification;
use crate::canal::rules::{Conditions, Rules, Side};
use crate::canal::vessel::Voyage;
use crate::geometry::bend::Quantity;
use crate::geometry::curve::{Bounds, Point, Vector};
use crate::project::{
    Alignment, Bridge, Change, ControlPoint, Edit, LandZone, Layer, Place, Project, SectionChange,
    Setup, Step, StepKind, Terrain, TitleFields,
};
use crate::solve::review::Solved;
use crate::testing::*;

/// The random values that an edit is made from. `first` and `second` lie between −1 and 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Draw {
    pub(super) index: usize,
    pub(super) first: f64,
    pub(super) second: f64,
}

/// Returns rolling ground under the whole project, about 3 m over a water level of 10 m.
pub(super) fn terrain_under(project: &Project, lift: f64) -> Terrain {
    const CELL: f64 = 100.0;
    let points = project.alignments.iter().flat_map(|alignment| &alignment.points);
    let bounds = Bounds::around(points.map(|pi| pi.point())).unwrap().grown(600.0);
    let size = [bounds.max.e - bounds.min.e, bounds.max.n - bounds.min.n]
        .map(|side| (side / CELL) as usize + 2);
    let surface =
        grid_of(bounds.min, CELL, size, |point| 13.0 + lift + 3.0 * hummocks(point * 0.1));
    on_ground(project.clone(), surface).ground
}

pub(super) fn one_of_each_kind(project: &Project, draw: Draw) -> Vec<Edit> {
    let Draw { first, second, .. } = draw;
    let index = draw.index % project.alignments.len();
    let alignment = &project.alignments[index];
    let corner = alignment.points[1].point();
    let rules = Rules::named(if first > 0.0 { "upper-scheldt" } else { "rvw2020-iv-narrow" });
    let section = Section {
        bottom_width: 30.0 + 10.0 * first,
        freeboard: 2.0 + second,
        ..Section::RINGVAART
    };
    let conditions = Conditions {
        widening_side: (first > 0.0).then_some(Side::Outside),
        flow_velocity: Some(0.5 + 0.4 * second),
        high_water_margin: Some(1.0 + first),
        eye_height: Some(2.5 + second),
        ..Conditions::default()
    };
    let zone = LandZone {
        name: String::new(),
        price: Some(5.0 + first),
        outline: [(-300.0, -300.0), (300.0, -300.0), (0.0, 400.0 * second)]
            .map(|(e, n)| corner + Vector::new(e, n))
            .to_vec(),
        holes: Vec::new(),
    };
    let mut edits = vec![
        Edit::Name("Other".to_owned()),
        Edit::TitleBlock(Box::new(TitleFields {
            revision: "B".to_owned(),
            ..TitleFields::default()
        })),
        Edit::Crs((first > 0.0).then(|| "EPSG:32631".to_owned())),
        Edit::Units(if first > 0.0 { LengthUnit::Foot } else { LengthUnit::Metre }),
        Edit::Rules(rules.ok().filter(|_| second > -0.8).map(Box::new)),
        Edit::Section((second > -0.8).then_some(section)),
        Edit::Conditions(conditions),
        Edit::Ground(if second > -0.6 {
            terrain_under(project, 2.0 * first)
        } else {
            Terrain::default()
        }),
        Edit::Earthworks(Specification {
            topsoil: Some(0.2 + 0.1 * first),
            dredge: second > 0.0,
            ..Specification::default()
        }),
        Edit::LandZones(vec![zone]),
        Edit::Obstacles(project.obstacles.iter().skip(1).cloned().collect()),
        Edit::SiteClear(!project.site_clear),
        Edit::Unread(vec![format!("A file with {first} left out")]),
        Edit::SeenTo(0),
        Edit::Voyage(Box::new(Voyage {
            speed: (second > -0.5).then_some(6.0 + 3.0 * first),
            ..Voyage::default()
        })),
        Edit::Layers(vec![Layer::new("map.dxf".as_ref())]),
        Edit::ControlPoints(vec![ControlPoint::new("CP1", corner)]),
        Edit::RenameControlPoint(0, "CP2".to_owned()),
        Edit::ScaleFactor(Some(1.0 + 1e-4 * first)),
        Edit::Import(vec![alignment.clone()], None, None),
        Edit::ReadFrom(vec![alignment.clone()], "Read from theirs.xml.".to_owned()),
        Edit::AddAlignment(alignment.clone()),
        // The last alignment stays, because the other edits need one.
        Edit::RemoveAlignment(if project.alignments.len() > 1 { index } else { 1 }),
        Edit::Several(vec![
            Edit::Conditions(conditions),
            Edit::Alignment(index, Change::Levels(Some(9.0), None)),
        ]),
    ];
    edits.extend(
        changes(project, index, draw).into_iter().map(|change| Edit::Alignment(index, change)),
    );
    edits
}

fn changes(project: &Project, index: usize, draw: Draw) -> Vec<Change> {
    let Draw { first, second, .. } = draw;
    let alignment = &project.alignments[index];
    let count = alignment.points.len();
    let pi = draw.index % count;
    let nearby: Point = alignment.points[pi].point() + Vector::new(first, second) * 400.0;
    // A place on the plan moves along the axis when the axis is edited, and a station does not.
    let place = if second > 0.0 {
        Place::At(alignment.points[0].point().lerp(alignment.points[1].point(), 0.5 + 0.2 * first))
    } else {
        Place::Station(Station(alignment.start_station + 2000.0 + 1000.0 * first))
    };
    let kind = if first > 0.0 { StepKind::Lock } else { StepKind::Drop };
    let step =
        Step { gradient: (second > 0.5).then_some(-2e-4), ..Step::new(kind, place, 2.0 * first) };
    let bridge =
        Bridge { name: String::new(), place, soffit: Some(16.0 + 2.0 * second), span: Some(50.0) };
    let figures =
        SectionFigures { bottom_width: Some(40.0 + 15.0 * second), ..SectionFigures::default() };
    vec![
        Change::Name("Renamed".to_owned()),
        Change::StartStation(1000.0 * first),
        Change::Setups(vec![Setup::default()]),
        Change::Levels((second > -0.8).then_some(10.0 + first), Some(1e-4 * second)),
        Change::Steps(vec![step]),
        Change::Bridges(vec![bridge]),
        Change::Flow((second > -0.6).then_some(Duty::new(40.0 + 30.0 * first, 0.025))),
        Change::Sections(vec![SectionChange { place, taper: 100.0 * first.max(0.0), figures }]),
        Change::Insert(pi, nearby),
        Change::Delete(if count > 3 { vec![pi] } else { Vec::new() }),
        Change::Lock(vec![pi], first > 0.0),
        Change::Move(vec![(pi, nearby)]),
        Change::Givens(vec![(pi, pinned(&[(Quantity::Radius, 1000.0 + 500.0 * first)]))]),
        Change::Givens((0..count).map(|pi| (pi, plain_arc(900.0))).collect()),
        Change::Replace(Alignment { water_level: Some(10.0 + second), ..alignment.clone() }),
        Change::Replace(Solved::new(project.clone()).settled().alignments.swap_remove(index)),
    ]
}

/// Numbers the kinds of edit. A new kind does not compile until it has the next number here, and the
/// test below then fails until [`one_of_each_kind`] makes it.
fn number_of(edit: &Edit) -> usize {
    match edit {
        Edit::Name(..) => 0,
        Edit::TitleBlock(..) => 1,
        Edit::Crs(..) => 2,
        Edit::Units(..) => 3,
        Edit::Rules(..) => 4,
        Edit::Section(..) => 5,
        Edit::Conditions(..) => 6,
        Edit::Ground(..) => 7,
        Edit::Earthworks(..) => 8,
        Edit::LandZones(..) => 9,
        Edit::Obstacles(..) => 10,
        Edit::SiteClear(..) => 11,
        Edit::Unread(..) => 12,
        Edit::SeenTo(..) => 13,
        Edit::Voyage(..) => 14,
        Edit::Layers(..) => 15,
        Edit::ControlPoints(..) => 16,
        Edit::RenameControlPoint(..) => 17,
        Edit::ScaleFactor(..) => 18,
        Edit::Import(..) => 19,
        Edit::ReadFrom(..) => 20,
        Edit::AddAlignment(..) => 21,
        Edit::RemoveAlignment(..) => 22,
        Edit::Several(..) => 23,
        Edit::Alignment(_, Change::Name(..)) => 24,
        Edit::Alignment(_, Change::StartStation(..)) => 25,
        Edit::Alignment(_, Change::Setups(..)) => 26,
        Edit::Alignment(_, Change::Levels(..)) => 27,
        Edit::Alignment(_, Change::Steps(..)) => 28,
        Edit::Alignment(_, Change::Bridges(..)) => 29,
        Edit::Alignment(_, Change::Flow(..)) => 30,
        Edit::Alignment(_, Change::Sections(..)) => 31,
        Edit::Alignment(_, Change::Insert(..)) => 32,
        Edit::Alignment(_, Change::Delete(..)) => 33,
        Edit::Alignment(_, Change::Lock(..)) => 34,
        Edit::Alignment(_, Change::Move(..)) => 35,
        Edit::Alignment(_, Change::Givens(..)) => 36,
        Edit::Alignment(_, Change::Replace(..)) => 37,
    }
}

const KINDS: usize = 38;

#[test]
fn an_edit_of_every_kind_is_made() {
    let edits = one_of_each_kind(&ringvaart(), Draw { index: 0, first: 0.0, second: 0.0 });
    assert_eq!(edits.iter().map(number_of).collect::<BTreeSet<_>>(), (0..KINDS).collect());
}
