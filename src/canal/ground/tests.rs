//! Expected values are closed forms, or the heights of single points.

use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::base::files::FileError;
use crate::geometry::curve::{Bounds, Point, Vector};
use crate::testing::*;

fn spot(e: f64, n: f64, height: f64) -> SpotHeight {
    SpotHeight { point: Point::new(e, n), height }
}

fn tin_of(spots: Vec<SpotHeight>, breaklines: &[std::ops::Range<usize>], bridged: f64) -> Surface {
    Surface::Tin(Arc::new(triangulate(spots, breaklines, bridged, &mut Vec::new()).unwrap()))
}

fn lattice(size: [i32; 2], step: f64) -> impl Iterator<Item = SpotHeight> {
    (0..size[0]).flat_map(move |e| {
        (0..size[1]).map(move |n| spot(f64::from(e) * step, f64::from(n) * step, f64::from(e + n)))
    })
}

#[test]
fn triangles_across_a_bay_are_left_out() {
    let ell: Vec<_> =
        lattice([11, 11], 10.0).filter(|own| own.point.e <= 20.0 || own.point.n <= 20.0).collect();
    let surface = tin_of(ell.clone(), &[], 0.0);
    assert_eq!(surface.own_height(Point::new(50.0, 50.0)), None);
    assert_near(surface.own_height(Point::new(95.0, 15.0)).unwrap(), 11.0, 1e-9);
    assert_near(tin_of(ell, &[], 120.0).own_height(Point::new(50.0, 50.0)).unwrap(), 10.0, 1e-9);
}

#[test]
fn a_lake_and_a_stray_point_get_no_ground_but_a_sparse_field_does() {
    let is_dry = |own: &SpotHeight| own.point.distance(Point::new(30.0, 30.0)) > 15.0;
    let field = lattice([6, 4], 20.0).map(|own| spot(own.point.e + 80.0, own.point.n, 1.0));
    let spots =
        lattice([61, 61], 1.0).filter(is_dry).chain(field).chain([spot(-5000.0, 30.0, 0.0)]);
    let surface = tin_of(spots.collect(), &[], 0.0);
    assert_eq!(surface.own_height(Point::new(30.0, 30.0)), None);
    assert_eq!(surface.own_height(Point::new(-20.0, 30.0)), None);
    assert_eq!(surface.own_height(Point::new(133.0, 33.0)), Some(1.0));
    assert!(surface.own_height(Point::new(70.0, 31.0)).is_some());
}

#[test]
fn a_breakline_is_kept() {
    let spots = vec![
        spot(-10.0, 0.0, 5.0),
        spot(10.0, 0.0, 5.0),
        spot(0.0, 3.0, 1.0),
        spot(0.0, -3.0, 1.0),
    ];
    assert_near(tin_of(spots.clone(), &[], 0.0).own_height(Point::default()).unwrap(), 1.0, 1e-9);
    assert_near(
        tin_of(spots, std::slice::from_ref(&(0..2)), 0.0).own_height(Point::default()).unwrap(),
        5.0,
        1e-9,
    );
}

#[test]
fn the_last_file_wins_and_an_earlier_one_shows_through_its_holes() {
    let holed = |point: Point| if point == Point::new(50.0, 50.0) { f64::NAN } else { 2.0 };
    let ground = Ground::new(&[
        grid_of(Point::default(), 10.0, [21, 11], |_| 1.0),
        grid_of(Point::default(), 10.0, [11, 11], holed),
    ]);
    let heights = [20.0, 45.0, 150.0, 201.0].map(|e| ground.height(Point::new(e, 52.0)));
    assert_eq!(heights.map(|own| own.map(f64::round)), [Some(2.0), Some(1.0), Some(1.0), None]);
}

#[test]
fn adjoining_sheets_have_no_seam() {
    let sheet = |west: f64| grid_of(Point::new(west, 0.0), 10.0, [10, 10], |point| point.e);
    let ground = Ground::new(&[sheet(0.0), sheet(100.0), sheet(210.0)]);
    assert_near(ground.height(Point::new(96.0, 33.0)).unwrap(), 96.0, 1e-9);
    let mut probe = ground.probe();
    let bare: Vec<_> =
        holes(probe.along(Point::new(0.0, 33.0), Vector::new(1.0, 0.0), 250.0), 250.0).collect();
    assert_eq!(bare, [(190.0, 210.0)]);
}

fn patchwork() -> Ground {
    let holed = |point: Point| if hummocks(point) > 0.8 { f64::NAN } else { 5.0 * hummocks(point) };
    let scattered = (0..400)
        .map(f64::from)
        .map(|k| Point::new(60.0 + 50.0 * (k * 1.7).sin(), 70.0 + 40.0 * (k * 2.3 + 1.0).cos()));
    let tin = tin_of(
        scattered.map(|point| spot(point.e, point.n, 3.0 * hummocks(point))).collect(),
        &[],
        0.0,
    );
    // Two faces over each other.
    let spots = [1.0, 4.0].into_iter().flat_map(|z| {
        [spot(120.0 + 5.0 * z, 0.0, z), spot(190.0, 10.0 * z, z), spot(130.0, 90.0, z)]
    });
    let roofed = Tin::new(spots.collect(), [[0, 1, 2], [3, 4, 5]]).unwrap();
    Ground::new(&[
        grid_of(Point::default(), 7.0, [30, 25], holed),
        tin,
        Surface::Tin(Arc::new(roofed)),
    ])
}

#[test]
fn the_pieces_of_a_line_give_the_height_of_each_of_its_points() {
    let ground = patchwork();
    proptest!(seeded(200), |(e in -30.0..230.0, n in -30.0..200.0, heading in 0.0..6.3)| {
    let (start, direction) = (Point::new(e, n), Vector::towards(heading));
    let pieces = ground.probe().along(start, direction, 150.0).to_vec();
    prop_assert!(pieces.windows(2).all(|pair| pair[0].to <= pair[1].from + 1e-9));
    for distance in (0..150).map(|step| f64::from(step) + 0.37) {
    let piece = pieces.iter().find(|piece| (piece.from..piece.to).contains(&distance));
    match (piece, ground.height(start + direction * distance)) {
    (Some(piece), Some(height)) => assert_near(piece.height.at(distance), height, 1e-7),
    (piece, height) => prop_assert!(piece.is_none() && height.is_none()),
    }
    }
    });
}

#[cfg(feature = "gui")]
#[test]
fn a_raster_has_the_heights_of_its_pixels() {
    let ground = Ground::new(&[
        grid_of(Point::default(), 7.0, [30, 25], hummocks),
        tin_of(lattice([5, 5], 9.0).collect(), &[], 0.0),
    ]);
    let raster = ground
        .raster(Bounds::between(Point::new(-10.3, -10.1), Point::new(80.0, 60.2)), 1.3)
        .unwrap();
    for (index, &height) in raster.heights.iter().enumerate() {
        let point =
            raster.centre_of((index % raster.size[0]) as f64, (index / raster.size[0]) as f64);
        match ground.height(point) {
            Some(wanted) => assert_near(height.into(), wanted, 1e-4),
            None => assert!(height.is_nan()),
        }
    }
}

fn bare_stretches(ground: &Ground, start: Point, heading: f64, length: f64) -> Vec<(f64, f64)> {
    holes(ground.probe().along(start, Vector::towards(heading), length), length).collect()
}

/// Compares the ground along a line, and at places on it, with the ground that is expected.
#[track_caller]
fn assert_same_along(ground: &Ground, expected: &Ground, start: Point, heading: f64, length: f64) {
    let [found, wanted] = [ground, expected].map(|own| bare_stretches(own, start, heading, length));
    assert_eq!(found.len(), wanted.len(), "{found:?} is not {wanted:?}");
    let direction = Vector::towards(heading);
    let pieces = ground.probe().along(start, direction, length).to_vec();
    for step in 0..50 {
        let distance = length * (f64::from(step) + 0.37) / 50.0;
        let point = start + direction * distance;
        let piece = pieces.iter().find(|piece| (piece.from..piece.to).contains(&distance));
        for height in [piece.map(|piece| piece.height.at(distance)), ground.height(point)] {
            match (height, expected.height(point)) {
                (Some(height), Some(wanted)) => assert_near(height, wanted, 1e-5),
                (height, wanted) => assert_eq!(height, wanted, "at {point:?}"),
            }
        }
    }
}

const FAR_CORNER: Point = Point::new(500_000.0, 5_700_000.0);

#[test]
fn sheets_in_any_order_give_the_ground_of_the_whole_grid() {
    // Each sheet is its first column and row, and its size.
    let layouts: [&[[usize; 4]]; 5] = [
        &[[0, 0, 8, 8], [8, 0, 8, 8], [0, 8, 8, 8], [8, 8, 8, 8]],
        &[[0, 0, 8, 8], [8, 0, 8, 8], [0, 8, 8, 8]],
        &[[0, 0, 9, 9], [8, 0, 8, 9], [0, 8, 9, 8], [8, 8, 8, 8]],
        &[[0, 0, 9, 8], [8, 0, 8, 8], [0, 8, 8, 8], [8, 8, 8, 8]],
        &[[0, 0, 10, 6], [10, 0, 6, 9], [7, 9, 9, 7], [0, 6, 7, 10], [7, 6, 3, 3]],
    ];
    let layouts = layouts.map(|layout| Just(layout.to_vec()).prop_shuffle());
    let layout = prop::strategy::Union::new(layouts);
    proptest!(seeded(1500), |(layout in layout, e in 150.0..230.0, n in 150.0..230.0, heading in 0.0..6.3)| {
        let first_of = |own: &[usize; 4]| FAR_CORNER + Vector::new(own[0] as f64, own[1] as f64) * 25.0;
        let sheet = |own: &[usize; 4]| grid_of(first_of(own), 25.0, [own[2], own[3]], hummocks);
        let sheets: Vec<Surface> = layout.iter().map(sheet).collect();
        let whole = grid_of(FAR_CORNER, 25.0, [16, 16], |point| {
            sheets.iter().find_map(|sheet| sheet.own_height(point)).unwrap_or(f64::NAN)
        });
        let start = FAR_CORNER + Vector::new(e, n) - Vector::towards(heading) * 60.0;
        assert_same_along(&Ground::new(&sheets), &Ground::new(&[whole]), start, heading, 130.0);
    });
}

#[test]
fn sheets_that_were_cut_along_a_boundary_have_no_seam() {
    let half = |is_west: bool| {
        grid_of(Point::default(), 10.0, [12, 12], |point| {
            if (point.e < point.n) == is_west { hummocks(point) } else { f64::NAN }
        })
    };
    let whole = Ground::new(&[grid_of(Point::default(), 10.0, [12, 12], hummocks)]);
    let halves = Ground::new(&[half(true), half(false)]);
    assert_same_along(&halves, &whole, Point::new(1.0, 43.0), 0.1, 100.0);
}

#[test]
fn each_of_a_thousand_sheets_meets_only_those_beside_it() {
    let sheet = |index: i32| {
        grid_of(Point::new(40.0 * f64::from(index * 7 % 1000), 0.0), 10.0, [4, 4], |point| point.e)
    };
    let ground = Ground::new(&(0..1000).map(sheet).collect::<Vec<_>>());
    assert_eq!(bare_stretches(&ground, Point::new(0.0, 13.0), 0.0, 39_990.0), []);
    let point = Point::new(20_035.0, 13.0);
    assert_near(ground.height(point).unwrap(), 20_035.0, 1e-9);
    assert_eq!(ground.layers().index.touching(Bounds::between(point, point)).len(), 2);
}

/// This is level ground at 9, of which the tile that starts in column 10 cannot be read.
struct SecondTileDamaged;

impl TileSource for SecondTileDamaged {
    fn read(&self, first: [usize; 2], size: [usize; 2]) -> Result<Vec<f32>, FileError> {
        if first[0] == 10 {
            return Err(FileError::damaged("a grid", "a tile is cut off"));
        }
        Ok(vec![9.0; size[0] * size[1]])
    }
}

#[test]
fn older_ground_does_not_show_through_a_tile_that_cannot_be_read() {
    for closed_cells in [0, 20] {
        let placement = Placement::north_up(Point::new(0.0, 90.0), 10.0, 10.0);
        let tiles = Tiles::new([30, 10], [10, 10], SecondTileDamaged);
        let later = Grid { closed_cells, ..Grid::new(placement, tiles) };
        let older = grid_of(Point::default(), 10.0, [40, 10], |_| 1.0);
        let ground = Ground::new(&[older, Surface::of_grid(later, None)]);
        assert_eq!(ground.height(Point::new(50.0, 50.0)), Some(9.0));
        assert!(ground.damage().is_none());
        let heights = [95.0, 150.0, 250.0, 350.0].map(|e| ground.height(Point::new(e, 50.0)));
        assert_eq!(heights, [None, None, Some(9.0), Some(1.0)]);
        assert!(ground.damage().is_some());
        assert_eq!(bare_stretches(&ground, Point::new(0.0, 53.0), 0.0, 380.0), [(90.0, 200.0)]);
        let view = Bounds::between(Point::new(110.0, 20.0), Point::new(180.0, 70.0));
        assert!(ground.raster(view, 5.0).unwrap().heights.iter().all(|height| height.is_nan()));
    }
}

/// Makes a surface from points in the way that a file of them is read.
fn from_points(spots: Vec<SpotHeight>) -> Surface {
    match lattice_of(&spots, &mut Vec::new()) {
        Some(grid) => Surface::of_grid(grid, None),
        None => tin_of(spots, &[], 0.0),
    }
}

/// Points 5 m apart on hummocky ground, each moved by up to `jitter` metres.
fn survey(size: [i32; 2], jitter: f64) -> Vec<SpotHeight> {
    let moved = |(index, own): (i32, SpotHeight)| {
        let turn = f64::from(index).powi(2);
        let point = own.point + Vector::new(turn.sin(), (1.7 * turn).cos()) * jitter;
        SpotHeight { point, height: 5.0 * hummocks(point) }
    };
    (0..).zip(lattice(size, 5.0)).map(moved).collect()
}

fn split(spots: &[SpotHeight], order: &[usize], tile_of: fn(Point) -> usize) -> Vec<Surface> {
    let of_tile = |tile: usize| spots.iter().copied().filter(move |own| tile_of(own.point) == tile);
    order.iter().map(|&tile| from_points(of_tile(tile).collect())).collect()
}

fn quarter(point: Point) -> usize {
    usize::from(point.e > 72.0) + 2 * usize::from(point.n > 62.0)
}

#[test]
fn tiles_of_points_in_any_order_give_the_ground_of_one_file() {
    // The surveys are scattered, a short lattice, a long one in short tiles, and one with a long tile.
    for (size, jitter) in [([30, 26], 2.0), ([30, 26], 0.0), ([40, 30], 0.0), ([60, 50], 0.0)] {
        let spots = survey(size, jitter);
        let whole = Ground::new(&[from_points(spots.clone())]);
        for order in [[0, 1, 2, 3], [3, 0, 2, 1], [1, 3, 0, 2]] {
            let tiles = Ground::new(&split(&spots, &order, quarter));
            for heading in (0..12).map(|step| 0.1 + 0.53 * f64::from(step)) {
                let start = Point::new(71.0, 63.0) - Vector::towards(heading) * 110.0;
                assert_same_along(&tiles, &whole, start, heading, 220.0);
            }
        }
    }
}

#[test]
fn a_tile_that_fills_a_hole_in_another_gives_the_ground_of_one_file() {
    const MIDDLE: Point = Point::new(122.0, 98.0);
    let holes: [fn(Point) -> usize; 3] = [
        |point| usize::from(point.distance(MIDDLE) < 55.0),
        |point| usize::from(point.distance(MIDDLE) < 20.0),
        |point| usize::from((point.e - MIDDLE.e).abs() < 60.0 && (point.n - MIDDLE.n).abs() < 40.0),
    ];
    let spots = survey([50, 40], 2.0);
    let whole = Ground::new(&[from_points(spots.clone())]);
    for hole in holes {
        for order in [[0, 1], [1, 0]] {
            let mut files = vec![grid_of(Point::default(), 10.0, [30, 30], |_| 99.0)];
            files.extend(split(&spots, &order, hole));
            let tiles = Ground::new(&files);
            for heading in (0..6).map(|step| 0.1 + 0.53 * f64::from(step)) {
                let start = MIDDLE - Vector::towards(heading) * 80.0;
                assert_same_along(&tiles, &whole, start, heading, 160.0);
            }
        }
    }
}

#[test]
fn a_later_survey_that_covers_a_hole_and_its_rim_is_not_mixed_with_the_older_one() {
    let middle = Point::new(122.0, 98.0);
    let mut older = survey([50, 40], 2.0);
    older.retain(|own| own.point.distance(middle) > 50.0);
    let mut later = survey([50, 40], 1.0);
    later.retain(|own| own.point.distance(middle) < 60.0);
    later.iter_mut().for_each(|own| own.height = 20.0);
    let ground = Ground::new(&[from_points(older), from_points(later)]);
    for heading in (0..60).map(|step| 0.1 * f64::from(step)) {
        assert_near(ground.height(middle + Vector::towards(heading) * 53.0).unwrap(), 20.0, 1e-9);
    }
}

#[test]
fn large_tiles_are_joined_by_the_triangles_that_one_file_would_have() {
    let spots = survey([90, 80], 2.0);
    let whole = Ground::new(&[from_points(spots.clone())]);
    let tile_of = |point: Point| usize::from(point.e > 222.0) + 2 * usize::from(point.n > 202.0);
    for order in [[0, 1, 2, 3], [3, 0, 2, 1]] {
        let tiles = Ground::with_seams(&split(&spots, &order, tile_of));
        assert_same_along(&tiles, &whole, Point::new(20.0, 199.0), 0.015, 400.0);
        assert_same_along(&tiles, &whole, Point::new(225.0, 20.0), 1.59, 350.0);
        assert_same_along(&tiles, &whole, Point::new(20.0, 20.0), 0.73, 480.0);
    }
}

fn level_tile(west: f64, size: [i32; 2], height: f64) -> Surface {
    from_points(
        lattice(size, 5.0).map(|own| spot(west + own.point.e, own.point.n, height)).collect(),
    )
}

#[test]
fn a_later_survey_wins_over_tiles_and_is_never_mixed_with_them() {
    let [west, east] = [0.0, 100.0].map(|west| level_tile(west, [20, 20], 1.0));
    let height = |ground: &Ground, e: f64| ground.height(Point::new(e, 12.0));
    for join in [Ground::new, Ground::with_seams] {
        // A patch lies inside one tile, close to the other.
        let patched = join(&[west.clone(), east.clone(), level_tile(71.0, [5, 5], 7.0)]);
        assert_eq!(
            [70.0, 72.0, 90.0, 97.0].map(|e| height(&patched, e)),
            [1.0, 7.0, 7.0, 1.0].map(Some)
        );
        // Both tiles were surveyed again.
        let [new_west, new_east] = [0.0, 100.0].map(|west| level_tile(west, [20, 20], 7.0));
        let again = join(&[west.clone(), new_west, east.clone(), new_east]);
        assert_eq!([50.0, 97.0, 150.0].map(|e| height(&again, e)), [Some(7.0); 3]);
        // A later survey overlaps by less than the distance between its points.
        let beside = join(&[west.clone(), level_tile(93.0, [20, 20], 7.0)]);
        assert_eq!([92.0, 94.0, 96.0].map(|e| height(&beside, e)), [1.0, 7.0, 7.0].map(Some));
        // A grid is listed between the tiles.
        let grid = grid_of(Point::default(), 10.0, [30, 10], |_| 4.0);
        let between = join(&[west.clone(), grid, east.clone()]);
        assert_eq!(
            [52.5, 152.5].map(|e| height(&between, e).map(f64::round)),
            [4.0, 1.0].map(Some)
        );
    }
}

#[test]
fn a_real_gap_between_tiles_of_points_stays_a_hole() {
    for join in [Ground::new, Ground::with_seams] {
        for gap in [40.0, 4000.0] {
            let ground = join(&[0.0, 95.0 + gap].map(|west| level_tile(west, [20, 20], 1.0)));
            assert_eq!(ground.height(Point::new(95.0 + gap / 2.0, 50.0)), None);
        }
    }
}

#[test]
fn a_breakline_survives_the_joining_of_its_tile() {
    let ridge = [spot(-10.0, 0.0, 5.0), spot(10.0, 0.0, 5.0)];
    let spots = ridge.into_iter().chain([spot(0.0, 3.0, 1.0), spot(0.0, -3.0, 1.0)]);
    let tile = tin_of(spots.collect(), std::slice::from_ref(&(0..2)), 0.0);
    let ground = Ground::new(&[level_tile(15.0, [3, 3], 5.0), tile]);
    assert_near(ground.height(Point::default()).unwrap(), 5.0, 1e-9);
    assert_near(ground.height(Point::new(13.0, 0.5)).unwrap(), 5.0, 1e-9);
}
