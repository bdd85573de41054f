//! The layers of a GeoPackage or of zipped shapefiles. Each layer has its own coordinate system, and
//! only a layer that is used needs one.

use super::hints::Hints;
use super::system_text::height_unit_in;
use crate::base::files::{FileError, limits};
use crate::base::message::{Doubt, MapFault, MapWarning, Warning};
use crate::geometry::crs::Crs;
use crate::project::backdrop::{AXIS_WORDS, Map, Shape};

/// What a layer states about its coordinate system.
pub(super) struct LayerSystem {
    layer: String,
    /// This is an error if the layer states a system that Towpath does not know.
    crs: Result<Option<Crs>, FileError>,
    /// The definition of the system, which may give the heights a unit of their own.
    definition: String,
    /// These warnings apply only if the stated system is used.
    warnings: Vec<Warning>,
}

impl LayerSystem {
    /// `identify` gets hints without the user's system, so that it finds the layer's own.
    pub(super) fn new(
        layer: &str,
        definition: &str,
        hints: &Hints,
        identify: impl FnOnce(&Hints, &mut Vec<Warning>) -> Result<Option<Crs>, FileError>,
    ) -> Self {
        let mut warnings = Vec::new();
        let crs = identify(&Hints { crs: hints.crs.clone(), ..Hints::default() }, &mut warnings);
        Self { layer: layer.to_owned(), crs, definition: definition.to_owned(), warnings }
    }

    fn known(&self) -> Option<&Crs> {
        self.crs.as_ref().ok()?.as_ref()
    }

    fn is_missing(&self) -> bool {
        matches!(self.crs, Ok(None))
    }

    /// Returns the error for a use of this layer, when it cannot be placed.
    fn refusal(&self) -> FileError {
        self.crs.clone().err().unwrap_or_else(|| system_needed(&self.layer))
    }
}

/// Returns the question that the user must answer before this layer can be used.
pub(super) fn system_needed(layer: &str) -> FileError {
    let cause = MapFault::LayerNeedsSystem { layer: layer.to_owned() }.to_string();
    FileError::new(Doubt::UnknownGrid { cause })
}

#[derive(Default)]
pub(super) struct Layers {
    all: Vec<(Map, LayerSystem)>,
    shapes: usize,
    vertices: usize,
}

impl Layers {
    pub(super) fn add(&mut self, map: Map, system: LayerSystem) -> Result<(), FileError> {
        self.shapes += map.shapes.len();
        self.vertices += map.shapes.iter().map(|shape| shape.vertices.len()).sum::<usize>();
        if !map.shapes.is_empty() {
            self.all.push((map, system));
        }
        limits::SHAPES.check(self.shapes)?;
        limits::VERTICES.check(self.vertices)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// Joins the layers into one map in one system, and returns that system too.
    pub(super) fn joined(
        mut self,
        hints: &Hints,
        warnings: &mut Vec<Warning>,
    ) -> Result<(Map, Option<Crs>), FileError> {
        let given = hints.read_as.crs.as_deref().map(Crs::parse).transpose();
        let given = given.map_err(FileError::new)?;
        let mut bad_point = None;
        match &given {
            Some(crs) => self.take_given_system(crs, warnings),
            None => bad_point = self.leave_out_unplaced(hints, warnings)?,
        }
        let common = given.or_else(|| self.all.first()?.1.known().cloned());
        let mut joined: Option<Map> = None;
        for (mut map, mut system) in self.all {
            warnings.append(&mut system.warnings);
            if let Some((own, common)) = system.known().zip(common.as_ref()) {
                if let Some(unit) = height_unit_in(&system.definition).roughly() {
                    scale_heights(&mut map, unit / size(own));
                }
                convert(&mut map, own, common, warnings)?;
            }
            match &mut joined {
                None => joined = Some(map),
                Some(first) => {
                    for mut shape in map.shapes {
                        shape.part = first.part(&map.parts[shape.part]);
                        first.add(shape);
                    }
                }
            }
        }
        let mut map = joined.unwrap_or_default();
        map.bad_point = bad_point;
        Ok((map, common))
    }

    /// The user's system is meant for the layers that lack one. If none does, it corrects them all.
    fn take_given_system(&mut self, given: &Crs, warnings: &mut Vec<Warning>) {
        let lacking = self.all.iter().filter(|(_, system)| system.known().is_none()).count();
        if lacking > 0 && lacking < self.all.len() {
            warnings.push(Warning::Map(MapWarning::SystemOfSomeLayers { crs: given.to_string() }));
        }
        for (_, system) in &mut self.all {
            if lacking == 0 || system.known().is_none() {
                system.crs = Ok(Some(given.clone()));
                system.warnings.clear();
            }
        }
    }

    /// Leaves out the layers that cannot be placed beside the others. If one of them holds points,
    /// the result is the error for a caller that needs every point.
    fn leave_out_unplaced(
        &mut self,
        hints: &Hints,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<FileError>, FileError> {
        // A file that states no system at all is taken to be on the project's grid.
        let is_any_known = self.all.iter().any(|(_, system)| system.known().is_some());
        let can_place = |system: &LayerSystem| {
            if is_any_known { system.known().is_some() } else { system.is_missing() }
        };
        let is_placed: Vec<bool> = self.all.iter().map(|(_, system)| can_place(system)).collect();
        if !is_placed.contains(&false) {
            return Ok(None);
        } else if !is_placed.contains(&true) {
            return Err(self.all[0].1.refusal());
        }
        let with_axis = self.layers_of_the_axis(hints);
        let is_axis_placed = with_axis.iter().any(|&index| is_placed[index]);
        let mut bad_point = None;
        for (index, (map, system)) in self.all.iter().enumerate() {
            if is_placed[index] {
                continue;
            }
            if with_axis.contains(&index) && hints.alignment.is_some() {
                return Err(system.refusal());
            }
            if map.shapes.iter().any(|shape| shape.vertices.len() == 1) {
                bad_point.get_or_insert_with(|| system.refusal());
            }
            warnings.push(Warning::Map(MapWarning::LayerWithoutSystem {
                layer: system.layer.clone(),
                has_the_axis: with_axis.contains(&index) && !is_axis_placed,
            }));
        }
        self.all.retain(|(_, system)| can_place(system));
        Ok(bad_point)
    }

    /// Returns the indexes of the layers whose lines would be taken as the axis.
    fn layers_of_the_axis(&self, hints: &Hints) -> Vec<usize> {
        let mut lines = Map::default();
        let mut layer_of_part = Vec::new();
        for (index, (map, _)) in self.all.iter().enumerate() {
            let first_part = lines.parts.len();
            lines.parts.extend(map.parts.iter().cloned());
            layer_of_part.resize(lines.parts.len(), index);
            for line in map.shapes.iter().filter(|shape| shape.is_line()) {
                lines.add(Shape { part: first_part + line.part, ..line.clone() });
            }
        }
        let wanted = match &hints.alignment {
            Some(name) => lines.lines_named(name).unwrap_or_default(),
            None => lines.likely_lines(&AXIS_WORDS),
        };
        let mut layers: Vec<usize> = wanted.iter().map(|line| layer_of_part[line.part]).collect();
        layers.sort_unstable();
        layers.dedup();
        layers
    }
}

/// Refuses a map whose axis is in a layer that was left out, so that no other line is taken for it.
pub(super) fn check_axis_is_placed(map: &Map) -> Result<(), FileError> {
    for warning in &map.unread {
        if let Warning::Map(MapWarning::LayerWithoutSystem { layer, has_the_axis: true }) = warning
        {
            return Err(system_needed(layer));
        }
    }
    Ok(())
}

/// Returns the size in metres of a system's unit. Heights beside degrees are in metres.
fn size(crs: &Crs) -> f64 {
    if crs.is_geographic() { 1.0 } else { crs.unit }
}

pub(super) fn scale_heights(map: &mut Map, factor: f64) {
    for height in map.shapes.iter_mut().filter_map(|shape| shape.height.as_mut()) {
        *height *= factor;
    }
}

fn convert(
    map: &mut Map,
    from: &Crs,
    to: &Crs,
    warnings: &mut Vec<Warning>,
) -> Result<(), FileError> {
    if from.to_string() == to.to_string() && from.is_same(to) {
        return Ok(());
    }
    warnings.extend([from, to].into_iter().filter_map(Crs::caution));
    for point in map.points_mut() {
        let converted = from.convert(*point * size(from), to).ok_or_else(|| {
            FileError::new(MapFault::MixedGrids { first: to.to_string(), other: from.to_string() })
        })?;
        *point = converted * size(to).recip();
    }
    scale_heights(map, size(from) / size(to));
    Ok(())
}
