//! A drawing as ground: its faces, or else its contours, breaklines and points.

use std::collections::{BTreeMap, HashSet};

use super::curves::Tolerance;
use super::entities::outline;
use super::ground_layers::{Group, IS_MESH, IS_POLYFACE, Layer, Layers, has_faces, is_raised};
use super::records::{Record, sections};
use super::space::Space;
use super::units;
use crate::base::files::{FileError, limits};
use crate::base::message::{GroundFault, GroundWarning, Warning};
use crate::base::units::StatedUnit;
use crate::canal::ground::SpotHeight;
use crate::exchange::heights::{Faces, Form, Heights, Spots, quoted};
use crate::exchange::hints::Hints;
use crate::exchange::said::Said;
use crate::geometry::curve::Bounds;
use crate::project::backdrop::Shape;

/// This flag makes a POLYLINE three-dimensional.
const IS_3D: u32 = 8;
/// A curved contour is followed to within so many units of the drawing.
const CLOSE: f64 = 0.02;
/// A layer whose heights are all within this many metres of 0 may be mere linework.
const LINEWORK_HEIGHT: f64 = 5.0;
/// Such a layer, or one of blocks, is no ground if it lies more than this many metres from the rest.
const STRAY_GAP: f64 = 20.0;

/// The number of entities of each kind that were left out.
type Skipped = BTreeMap<String, usize>;

/// The lines and points of one layer. A point is a line of one spot.
struct Linework {
    name: String,
    lines: Vec<Vec<SpotHeight>>,
    is_only_blocks: bool,
}

/// `wanted` is a layer, or several with commas between.
pub(in crate::exchange) fn ground(
    text: &str,
    wanted: Option<&str>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    let sections = sections(text)?;
    let layers = Layers::of(&sections);
    let mut chosen = layers.chosen(wanted, warnings)?;
    let taken: Vec<&Layer<'_>> = chosen.iter().map(|name| &layers.by_name[name]).collect();
    let is_flat = !taken.iter().any(|layer| layer.has_heights());
    let mut groups = taken.iter().flat_map(|layer| &layer.groups);
    let takes_faces = groups.any(|group| has_faces(group) && (is_flat || is_raised(group)));
    let stated = units::stated(&sections.header);
    let mut skipped = Skipped::new();
    count(&mut skipped, "INSERT", layers.unread_blocks);
    let mut faces = Faces::default();
    let mut spots = Spots::default();
    if takes_faces {
        for layer in taken {
            add_faces_of(layer, &mut faces, &mut skipped)?;
        }
    } else {
        let mut all = Vec::new();
        for (name, layer) in chosen.iter().zip(taken) {
            all.push(Linework::of(name, layer, &mut skipped)?);
        }
        if wanted.is_none() {
            remove_strays(&mut all, stated.roughly().unwrap_or(1.0), warnings);
            chosen = all.iter().map(|layer| layer.name.clone()).collect();
            let layers = quoted(&chosen);
            warnings.push(Warning::Ground(GroundWarning::GroundFromLines { layers }));
        }
        let shots = chosen.iter().flat_map(|name| &layers.by_name[name].shots);
        let count = shots.clone().filter(|shot| shot.has_two_heights).count();
        warnings
            .extend((count > 0).then_some(Warning::Ground(GroundWarning::BlockHeights { count })));
        // A flat drawing has a POINT at 0 under each block that gives the height.
        let place = |spot: &SpotHeight| [spot.point.e, spot.point.n].map(f64::to_bits);
        let at_shots: HashSet<[u64; 2]> =
            shots.filter(|shot| shot.spot.height != 0.0).map(|shot| place(&shot.spot)).collect();
        for line in all.into_iter().flat_map(|layer| layer.lines) {
            if !matches!(&line[..], [only] if only.height == 0.0 && at_shots.contains(&place(only)))
            {
                spots.add_line(line)?;
            }
        }
    }
    if !skipped.is_empty() {
        warnings.push(Warning::EntitiesLeftOut {
            kinds: skipped.into_iter().map(|(kind, count)| (count, kind)).collect(),
        });
    }
    let bounds = || Bounds::around(faces.spots.iter().chain(&spots.spots).map(|spot| spot.point));
    let unit = units::believed(stated, bounds, hints, warnings);
    let form = if takes_faces { Form::Faces(faces) } else { Form::Spots(spots) };
    let heights = Heights::new(form, Said { unit, ..Said::default() }, StatedUnit::Nothing);
    Ok(Heights { names: layers.names(), taken: Some(chosen.join(",")), ..heights })
}

fn count(skipped: &mut Skipped, kind: &str, more: usize) {
    if more > 0 && !matches!(kind, "TEXT" | "MTEXT") {
        *skipped.entry(kind.to_owned()).or_default() += more;
    }
}

fn add_faces_of(
    layer: &Layer<'_>,
    faces: &mut Faces,
    skipped: &mut Skipped,
) -> Result<(), FileError> {
    count(skipped, "INSERT", layer.shots.len());
    for group in &layer.groups {
        if has_faces(group) {
            add_faces(group, faces)?;
        } else {
            count(skipped, group[0].kind, 1);
        }
    }
    Ok(())
}

impl Linework {
    fn of(name: &str, layer: &Layer<'_>, skipped: &mut Skipped) -> Result<Self, FileError> {
        let mut lines = Vec::new();
        let mut vertices = 0;
        for group in &layer.groups {
            match line_of(group).filter(|_| !has_faces(group)) {
                Some(line) => {
                    vertices += line.len();
                    limits::POINTS.check(vertices)?;
                    lines.push(line);
                }
                None => count(skipped, group[0].kind, 1),
            }
        }
        let is_only_blocks = !layer.groups.iter().any(is_raised);
        lines.extend(layer.shots.iter().map(|shot| vec![shot.spot]));
        Ok(Self { name: name.to_owned(), lines, is_only_blocks })
    }

    /// All heights but 0, in metres.
    fn heights(&self, metres: f64) -> impl Iterator<Item = f64> {
        let heights = self.lines.iter().flatten().map(move |spot| spot.height * metres);
        heights.filter(|height| height.abs() > 0.0)
    }
}

/// The lowest and the highest of some heights, and their number.
fn range_of(heights: impl Iterator<Item = f64>) -> (f64, f64, usize) {
    let none = (f64::INFINITY, f64::NEG_INFINITY, 0);
    heights.fold(none, |(low, high, count), height| (low.min(height), high.max(height), count + 1))
}

/// Removes the small layers that lie far above or below the others, if they look like linework near
/// 0 or hold only blocks, whose “height” may be that of a tree.
fn remove_strays(all: &mut Vec<Linework>, metres: f64, warnings: &mut Vec<Warning>) {
    let is_suspect = |layer: &Linework| {
        layer.is_only_blocks || layer.heights(metres).all(|height| height.abs() <= LINEWORK_HEIGHT)
    };
    let mut trusted: Vec<&Linework> = all.iter().filter(|layer| !is_suspect(layer)).collect();
    if trusted.is_empty() {
        trusted.extend(all.iter().max_by_key(|layer| layer.heights(metres).count()));
    }
    let (lowest, highest, total) = range_of(trusted.iter().flat_map(|layer| layer.heights(metres)));
    let is_stray = |layer: &mut Linework| {
        let (low, high, count) = range_of(layer.heights(metres));
        let gap = (lowest - high).max(low - highest);
        is_suspect(layer) && count < total && gap > STRAY_GAP.max(highest - lowest)
    };
    let strays: Vec<String> = all.extract_if(.., is_stray).map(|layer| layer.name).collect();
    if !strays.is_empty() {
        warnings.push(Warning::Ground(GroundWarning::StrayLayers { layers: quoted(&strays) }));
    }
}

/// `code` is that of x.
fn spot(record: &Record<'_>, code: i16) -> SpotHeight {
    SpotHeight { point: record.point(code), height: record.number(code + 20, 0.0) }
}

fn add_faces(group: Group<'_>, faces: &mut Faces) -> Result<(), FileError> {
    let (entity, first) = (&group[0], faces.spots.len() as u32);
    limits::VERTICES.check(faces.spots.len())?;
    if entity.kind == "3DFACE" {
        let count =
            (10..=13).take_while(|&code| entity.points(code).next().is_some()).count() as u32;
        faces.spots.extend((10..).take(count as usize).map(|code| spot(entity, code)));
        return faces.add(&(first..first + count).collect::<Vec<u32>>());
    }
    let vertices = group.iter().filter(|own| own.kind == "VERTEX");
    // In a polyface, a vertex without the flag 64 lists the corners of a face.
    let (lists, corners): (Vec<_>, Vec<_>) =
        vertices.partition(|own| entity.has(70, IS_POLYFACE) && !own.has(70, 64));
    faces.spots.extend(corners.iter().map(|vertex| spot(vertex, 10)));
    let count = corners.len() as u32;
    for list in lists {
        let numbers =
            (71..=74).map(|code| list.number(code, 0.0).abs() as u32).filter(|&number| number > 0);
        let index = |number: u32| match number <= count {
            true => Ok(first + number - 1),
            false => Err(FileError::new(GroundFault::UnknownPoint { id: number.to_string() })
                .at_line(list.line)),
        };
        faces.add(&numbers.map(index).collect::<Result<Vec<u32>, _>>()?)?;
    }
    let row = entity.number(72, 0.0) as u32;
    if entity.has(70, IS_MESH) && row > 1 {
        for at in (0..count.saturating_sub(row).saturating_sub(1)).filter(|at| at % row < row - 1) {
            faces.add(&[at, at + 1, at + row + 1, at + row].map(|corner| first + corner))?;
        }
    }
    Ok(())
}

/// A point, or a line with a height at each vertex. `None` for anything else.
fn line_of(group: Group<'_>) -> Option<Vec<SpotHeight>> {
    let entity = &group[0];
    match entity.kind {
        "POINT" => Some(vec![spot(entity, 10)]),
        "LINE" => Some(vec![spot(entity, 10), spot(entity, 11)]),
        "POLYLINE" if entity.has(70, IS_3D) => {
            let vertices = group.iter().filter(|own| own.kind == "VERTEX" && !own.has(70, 16));
            let mut line: Vec<SpotHeight> = vertices.map(|vertex| spot(vertex, 10)).collect();
            line.extend(line.first().copied().filter(|_| entity.has(70, 1)));
            Some(line)
        }
        "POLYLINE" | "LWPOLYLINE" | "SPLINE" | "ARC" | "CIRCLE" => contour(group),
        _ => None,
    }
}

/// `None` if it is not level.
fn contour(group: Group<'_>) -> Option<Vec<SpotHeight>> {
    let (entity, space) = (&group[0], Space::of(&group[0]));
    let mut levels = entity.numbers(30).chain(entity.numbers(31));
    let level = levels.next();
    if space.is_tilted() || entity.kind == "SPLINE" && levels.any(|other| Some(other) != level) {
        return None;
    }
    let (vertices, is_closed) = outline(entity, &group[1..], Tolerance([CLOSE; 2]))?;
    let shape = Shape { vertices, is_closed, ..Shape::through(0, "", None) };
    // Some programs give the level of a flat polyline only at its vertices.
    let at_vertices = group.get(1).map_or(0.0, |vertex| vertex.number(30, 0.0));
    let spot = |point| {
        let own = if entity.kind == "SPLINE" { level.unwrap_or(0.0) } else { space.height(point) };
        SpotHeight { point: space.apply(point), height: if own == 0.0 { at_vertices } else { own } }
    };
    Some(shape.points(CLOSE).into_iter().map(spot).collect())
}
