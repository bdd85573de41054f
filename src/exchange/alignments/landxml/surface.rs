//! A LandXML surface as ground: its visible faces, or else its points and lines.

use std::collections::HashMap;

use super::geometry::{Xml, number, parse_value};
use super::read::{grid, unit};
use crate::base::files::{FileError, limits};
use crate::base::message::{GroundFault, GroundWarning, Warning};
use crate::base::units::{FileUnit, StatedUnit};
use crate::canal::ground::SpotHeight;
use crate::exchange::heights::{Faces, Form, Heights, Spots, named, others_than};
use crate::exchange::said::Said;
use crate::exchange::xml::Tag;
use crate::geometry::curve::Point;

/// The surface with this name, or else the first. A file with none may still have points.
pub(in crate::exchange) fn ground(
    root: Xml<'_>,
    wanted: Option<&str>,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    let surfaces: Vec<Xml<'_>> = root.all("Surface").collect();
    let name = |(index, surface): (usize, &Xml<'_>)| {
        surface.word("name").map_or((index + 1).to_string(), str::to_owned)
    };
    let names: Vec<String> = surfaces.iter().enumerate().map(name).collect();
    let index = wanted.map_or(Ok(0), |wanted| named(wanted, &names))?;
    let form = match surfaces.get(index) {
        None => Form::Spots(points(root)?),
        Some(&surface) if surface.all("F").next().is_some() => Form::Faces(faces(surface)?),
        Some(&surface) => {
            warnings.push(Warning::Ground(GroundWarning::SurfaceRebuilt));
            Form::Spots(points(surface)?)
        }
    };
    let taken = names.get(index).cloned();
    if wanted.is_none() {
        warnings.extend(taken.as_ref().and_then(|taken| others_than(taken, &names)));
    }
    // Placing says what was converted.
    let mut remarks = Vec::new();
    let size = unit(root, &mut remarks)?;
    let plan_unit = match remarks.contains(&Warning::NoUnit) {
        true => StatedUnit::Nothing,
        false => StatedUnit::Exactly(FileUnit::of_size(size, "its own unit")),
    };
    let stated = super::geometry::elevation_unit(root).map_or(Ok(plan_unit), StatedUnit::of_label);
    let height_unit = stated.clone().unwrap_or_default();
    let unknown_height_unit = stated.err();
    let said = Said { unit: plan_unit, unknown_height_unit, ..Said::on(grid(root, warnings)) };
    Ok(Heights { names, taken, ..Heights::new(form, said, height_unit) })
}

fn words<'a>(node: Xml<'a>) -> impl Iterator<Item = &'a str> {
    node.children()
        .filter(|child| child.is_text())
        .filter_map(|text| text.text())
        .flat_map(str::split_whitespace)
}

/// Each is a northing, an easting and a height, unless `level` gives the height of all.
fn spots(node: Xml<'_>, level: Option<f64>) -> Result<Vec<SpotHeight>, FileError> {
    let figures = words(node).map(|word| parse_value(node, node.tag_name().name(), word));
    let figures: Vec<f64> = figures.collect::<Result<_, _>>()?;
    let spot = |own: &[f64]| match (own, level) {
        (&[n, e, height], _) | (&[n, e], Some(height)) => {
            Ok(SpotHeight { point: Point::new(e, n), height })
        }
        _ => Err(node.fault(GroundFault::ShortPoint)),
    };
    figures.chunks(if level.is_some() { 2 } else { 3 }).map(spot).collect()
}

fn faces(surface: Xml<'_>) -> Result<Faces, FileError> {
    let (mut faces, mut indexes) = (Faces::default(), HashMap::new());
    for node in surface.all("P") {
        indexes.insert(node.word("id").unwrap_or_default(), faces.spots.len() as u32);
        faces
            .spots
            .push(*spots(node, None)?.first().ok_or_else(|| node.fault(GroundFault::ShortPoint))?);
        limits::POINTS.check(faces.spots.len())?;
    }
    let is_visible = |face: &Xml<'_>| !matches!(face.word("i"), Some("1" | "true"));
    for face in surface.all("F").filter(is_visible) {
        let index = |id: &str| {
            indexes
                .get(id)
                .copied()
                .ok_or_else(|| face.fault(GroundFault::UnknownPoint { id: id.to_owned() }))
        };
        faces.add(&words(face).map(index).collect::<Result<Vec<u32>, _>>()?)?;
    }
    Ok(faces)
}

fn points(owner: Xml<'_>) -> Result<Spots, FileError> {
    let mut all = Spots::default();
    for node in owner.descendants() {
        let parent = node.parent().unwrap_or(node);
        if node.is("P") || node.is("CgPoint") {
            // One with no height is counted, and left out.
            let level = (words(node).count() == 2).then_some(f64::NAN);
            all.add_line(spots(node, level)?.first().copied())?;
        } else if node.is("PntList3D") && parent.is("DataPoints") {
            spots(node, None)?.into_iter().try_for_each(|spot| all.add_line([spot]))?;
        } else if node.is("PntList3D") && parent.is("Breakline") {
            all.add_line(spots(node, None)?)?;
        } else if node.is("PntList2D") && parent.is("Contour") {
            all.add_line(spots(node, Some(number(parent, "elev")?.unwrap_or(f64::NAN)))?)?;
        }
    }
    Ok(all)
}
