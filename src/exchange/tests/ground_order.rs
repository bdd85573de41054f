//! Ground files that do not say whether the easting or the northing comes first.

use std::path::Path;

use crate::exchange::ground;
use crate::geometry::curve::Point;
use crate::project::{GroundFile, Project};
use crate::testing::*;

const ON_AXIS: Point = Point::new(150_500.0, 160_500.0);

fn project(length: f64) -> Project {
    let points = [(150_200.0, 160_500.0), (150_200.0 + length, 160_500.0)];
    Project { crs: Some("EPSG:31370".to_owned()), ..project_through(&points, plain_arc(100.0)) }
}

/// Writes a level square of 1 km, whose rows start at these two values.
fn tile(folder: &Path, name: &str, first: [u32; 2], height: u32) -> GroundFile {
    let row =
        |at: u32| format!("{} {} {height}\n", first[0] + at % 5 * 250, first[1] + at / 5 * 250);
    std::fs::write(folder.join(name), (0..25).map(row).collect::<String>()).unwrap();
    GroundFile::new(&folder.join(name))
}

/// Adds the files one after another, as the window does.
fn added(mut project: Project, entries: &[&GroundFile]) -> Project {
    for &entry in entries {
        match ground::read(entry, &ground::hints_for_new(&project)) {
            Ok(settled) => (project.crs, project.ground) = ground::with_added(&project, settled),
            Err(error) => {
                assert!(error.doubt().is_some(), "{error}");
                let files = [project.ground.files(), std::slice::from_ref(entry)].concat();
                project.ground = project.ground.with_files(files);
            }
        }
        project.ground = ground::read_all(&project);
    }
    project
}

fn height(project: &Project, point: Point) -> Option<f64> {
    project.ground.ground()?.height(point)
}

fn saved_swaps(project: Project) -> Vec<bool> {
    let saved = project.saved_to(Path::new("a.towpath"));
    saved.ground.files().iter().map(|entry| entry.swap_axes).collect()
}

#[test]
fn a_tile_that_is_added_later_corrects_the_order_of_a_distant_one() {
    let folder = tempfile::tempdir().unwrap();
    let near = tile(folder.path(), "near.xyz", [150_000, 160_000], 52);
    let far = tile(folder.path(), "far.xyz", [160_000, 150_000], 60);
    let alone = added(project(600.0), &[&far]);
    assert!(
        ground::warnings_of(&alone.ground).iter().any(|own| own.to_string().contains("only with"))
    );
    for order in [[&near, &far], [&far, &near]] {
        let project = added(project(600.0), &order);
        assert_eq!(height(&project, ON_AXIS), Some(52.0));
        assert_eq!(height(&project, Point::new(160_500.0, 150_500.0)), Some(60.0));
        assert_eq!(saved_swaps(project), [false; 2]);
    }
}

#[test]
fn tiles_with_the_northing_first_are_all_exchanged_even_far_from_the_axis() {
    let folder = tempfile::tempdir().unwrap();
    for extension in ["xyz", "txt"] {
        let near = tile(folder.path(), &format!("near.{extension}"), [160_000, 150_000], 52);
        let far = tile(folder.path(), &format!("far.{extension}"), [190_000, 150_000], 60);
        for order in [[&near, &far], [&far, &near]] {
            let project = added(project(600.0), &order);
            assert_eq!(height(&project, ON_AXIS), Some(52.0));
            assert_eq!(height(&project, Point::new(150_500.0, 190_500.0)), Some(60.0));
            assert_eq!(saved_swaps(project), [true; 2]);
        }
    }
}

#[test]
fn the_user_is_asked_when_the_files_contradict_each_other() {
    let folder = tempfile::tempdir().unwrap();
    let near = tile(folder.path(), "near.txt", [150_000, 160_000], 52);
    let far = tile(folder.path(), "far.txt", [160_000, 150_000], 60);
    let named = GroundFile { columns: Some("ENZ".to_owned()), ..near.clone() };
    // Exchanged, these two would cover more of the axis than the one that lies on it as written.
    let more =
        [150_000, 151_000].map(|n| tile(folder.path(), &format!("{n}.xyz"), [160_000, n], 60));
    let one = tile(folder.path(), "one.xyz", [150_000, 160_000], 52);
    for files in [&[&near, &far][..], &[&far, &near], &[&named, &far], &[&more[0], &one, &more[1]]]
    {
        let project = added(project(1600.0), files);
        assert!(project.ground.fault().unwrap().doubt().is_some());
        assert_eq!(height(&project, ON_AXIS), None);
    }
}

#[test]
fn a_distant_sheet_of_a_grid_is_not_questioned_if_another_lies_on_the_site() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = |name: &str, [e, n]: [u32; 2], z: u32| {
        let text = format!(
            "ncols 2\nnrows 2\nxllcenter {e}\nyllcenter {n}\ncellsize 400\n{z} {z} {z} {z}"
        );
        std::fs::write(folder.path().join(name), text).unwrap();
        GroundFile::new(&folder.path().join(name))
    };
    let near = sheet("near.asc", [150_300, 160_400], 52);
    let far = sheet("far.asc", [160_400, 150_300], 60);
    assert!(added(project(600.0), &[&far]).ground.fault().is_some());
    for order in [[&near, &far], [&far, &near]] {
        let project = added(project(600.0), &order);
        assert_eq!((project.ground.fault(), height(&project, ON_AXIS)), (None, Some(52.0)));
    }
}
