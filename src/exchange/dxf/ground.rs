//! A drawing as ground: its faces, or else its contours, breaklines and points.

use std::collections::BTreeMap;

use super::curves::Tolerance;
use super::entities::outline;
use super::records::{Record, sections};
use super::space::Space;
use super::text::plain;
use super::units;
use crate::backdrop::Shape;
use crate::curve::Bounds;
use crate::exchange::heights::{Faces, Form, Heights, Spots, named, others_than, quoted};
use crate::exchange::hints::Hints;
use crate::exchange::said::Said;
use crate::files::{FileError, limits};
use crate::ground::SpotHeight;
use crate::message::{GroundFault, GroundWarning, Warning};
use crate::units::StatedUnit;

/// The flags of a POLYLINE.
const IS_3D: u32 = 8;
const IS_MESH: u32 = 16;
const IS_POLYFACE: u32 = 64;
/// A curved contour is followed to within so many units of the drawing.
const CLOSE: f64 = 0.02;

/// An entity, and the vertices that follow it.
type Group<'a> = &'a [Record<'a>];

fn has_faces(group: &Group<'_>) -> bool {
    group[0].kind == "3DFACE"
        || group[0].kind == "POLYLINE" && group[0].has(70, IS_MESH | IS_POLYFACE)
}

/// Whether it has any height but 0.
fn is_raised(group: &Group<'_>) -> bool {
    let is_drawn = has_faces(group)
        || ["POINT", "LINE", "POLYLINE", "LWPOLYLINE", "SPLINE", "ARC", "CIRCLE"]
            .contains(&group[0].kind);
    is_drawn
        && group
            .iter()
            .flat_map(|own| [30, 31, 32, 38].into_iter().flat_map(|code| own.numbers(code)))
            .any(|z| z != 0.0)
}

/// `wanted` is a layer, or several with commas between.
pub(in crate::exchange) fn ground(
    text: &str,
    wanted: Option<&str>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    let sections = sections(text)?;
    let mut layers: BTreeMap<String, Vec<Group<'_>>> = BTreeMap::new();
    for group in
        sections.entities.chunk_by(|_, next| matches!(next.kind, "VERTEX" | "SEQEND" | "ATTRIB"))
    {
        let is_on_paper = group[0].has(67, 1);
        if !is_on_paper && !group[0].has(60, 1) {
            layers.entry(plain(group[0].text(8))).or_default().push(group);
        }
    }
    layers.retain(|_, groups| groups.iter().any(|group| has_faces(group) || is_raised(group)));
    let names: Vec<String> = layers.keys().cloned().collect();
    let chosen = chosen(wanted, &layers, &names, warnings)?;
    let groups: Vec<Group<'_>> = chosen.iter().flat_map(|name| &layers[name]).copied().collect();
    let mut skipped: BTreeMap<String, usize> = BTreeMap::new();
    let is_flat = !groups.iter().any(is_raised);
    let takes_faces = groups.iter().any(|group| has_faces(group) && (is_flat || is_raised(group)));
    let (mut faces, mut spots) = (Faces::default(), Spots::default());
    for group in groups {
        if has_faces(&group) && takes_faces {
            add_faces(group, &mut faces)?;
        } else if let Some(line) = line_of(group).filter(|_| !takes_faces && !has_faces(&group)) {
            spots.add_line(line)?;
        } else if !matches!(group[0].kind, "TEXT" | "MTEXT") {
            *skipped.entry(group[0].kind.to_owned()).or_default() += 1;
        }
    }
    if !skipped.is_empty() {
        warnings.push(Warning::EntitiesLeftOut {
            kinds: skipped.into_iter().map(|(kind, count)| (count, kind)).collect(),
        });
    }
    let bounds = || Bounds::around(faces.spots.iter().chain(&spots.spots).map(|spot| spot.point));
    let unit = units::believed(units::stated(&sections.header), bounds, hints, warnings);
    let form = if takes_faces { Form::Faces(faces) } else { Form::Spots(spots) };
    let said = Said { unit, ..Said::default() };
    Ok(Heights {
        names,
        taken: Some(chosen.join(",")),
        ..Heights::new(form, said, StatedUnit::Nothing)
    })
}

/// Unless the user says, the layer with most faces, or else all that have heights.
fn chosen(
    wanted: Option<&str>,
    layers: &BTreeMap<String, Vec<Group<'_>>>,
    names: &[String],
    warnings: &mut Vec<Warning>,
) -> Result<Vec<String>, FileError> {
    if let Some(wanted) = wanted {
        let each = |name: &str| named(name, names).map(|index| names[index].clone());
        return each(wanted)
            .map(|name| vec![name])
            .or_else(|_| wanted.split(',').map(each).collect());
    }
    // Faces at 0 beside true heights are a frame or a fill.
    let has_heights = |name: &String| layers[name].iter().any(is_raised);
    let mut raised: Vec<String> = names.iter().filter(|name| has_heights(name)).cloned().collect();
    if raised.is_empty() {
        raised = names.to_vec();
    }
    let flat: Vec<String> = names.iter().filter(|name| !raised.contains(name)).cloned().collect();
    warnings.extend(
        (!flat.is_empty())
            .then(|| Warning::Ground(GroundWarning::FlatFacesLeftOut { layers: quoted(&flat) })),
    );
    let names = &raised[..];
    let face_count = |name: &&String| {
        layers[*name].iter().copied().filter(has_faces).map(<[_]>::len).sum::<usize>()
    };
    let most = names
        .iter()
        .max_by_key(face_count)
        .ok_or_else(|| FileError::new(GroundFault::NoHeights))?;
    if face_count(&most) > 0 {
        warnings.extend(others_than(most, names));
        return Ok(vec![most.clone()]);
    }
    warnings.push(Warning::Ground(GroundWarning::GroundFromLines { layers: quoted(names) }));
    Ok(names.to_vec())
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
