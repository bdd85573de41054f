//! What a file of alignments or a map holds, and bringing it onto the grid.

use super::hints::Hints;
use super::layers::{LayerSystem, Layers, scale_heights};
use super::placing::{Placing, sample_of};
use super::said::Said;
use crate::base::files::FileError;
use crate::base::message::{MapFault, Warning};
use crate::base::units::{FileUnit, StatedUnit};
use crate::geometry::crs::Crs;
use crate::project::backdrop::{AXIS_WORDS, Map};
use crate::project::{Project, ReadAs};

/// The map is in the file's own figures. Alignments are in metres already, and so is their map.
pub(super) struct Contents {
    pub(super) project: Project,
    pub(super) map: Map,
    pub(super) said: Said,
    /// A file with layers has these in place of the map, until they are brought onto the grid.
    pub(super) layers: Layers,
}

impl Contents {
    pub(super) fn of_map(map: Map, crs: Option<Crs>) -> Self {
        Self {
            project: Project::of(Vec::new()),
            map,
            said: Said::on(crs),
            layers: Layers::default(),
        }
    }

    pub(super) fn in_metres(project: Project, map: Map, crs: Option<Crs>) -> Self {
        let said = Said { unit: StatedUnit::METRES, ..Said::on(crs) };
        Self { project, map, said, layers: Layers::default() }
    }

    /// Adds one of a file's layers.
    pub(super) fn gather(
        all: &mut Option<Self>,
        map: Map,
        system: LayerSystem,
    ) -> Result<(), FileError> {
        all.get_or_insert_with(|| Self::of_map(Map::default(), None)).layers.add(map, system)
    }

    /// The project's CRS is then the grid that both are on.
    pub(super) fn onto_grid(
        self,
        hints: &Hints,
        warnings: &mut Vec<Warning>,
    ) -> Result<(Project, Option<Map>), FileError> {
        let Self { mut project, mut map, mut said, layers } = self;
        if !layers.is_empty() {
            (map, said.crs) = layers.joined(hints, warnings)?;
        }
        map.check_size()?;
        let has_map = !map.shapes.is_empty() || !map.captions.is_empty();
        let (told, mut hints) = (hints.read_as.clone(), hints.clone());
        // Its reader has used that unit.
        if map.is_only_backdrop {
            hints.read_as.unit = hints.read_as.unit.map(|_| FileUnit::METRE);
        }
        if !project.alignments.is_empty() {
            // An alignment would lose its exact shape on another grid.
            let own = hints
                .read_as
                .crs
                .as_deref()
                .map(Crs::parse_grid)
                .transpose()
                .map_err(FileError::new)?
                .or(said.crs.take());
            let metres = ReadAs { unit: Some(FileUnit::METRE), ..ReadAs::default() };
            let mut of_the_map = Hints { read_as: metres, ..Hints::default() };
            if let Some((own, wanted)) =
                own.as_ref().zip(hints.crs.as_ref()).filter(|(own, wanted)| own.code != wanted.code)
            {
                warnings
                    .push(Warning::OtherGrid { own: own.to_string(), wanted: wanted.to_string() });
                // Its map does not, and may hold obstacles.
                if has_map {
                    (said.crs, of_the_map.crs) = (Some(own.clone()), Some(wanted.clone()));
                }
            }
            warnings.extend(told.swap_axes.then_some(Warning::AxesNotSwapped));
            project.crs = own.or(hints.crs).map(|crs| crs.key()).or(project.crs);
            hints = of_the_map;
        } else if !has_map {
            return Err(FileError::new(MapFault::NothingToDraw));
        }
        if hints.crs.is_none() && said.crs.as_ref().is_some_and(|crs| !crs.is_grid()) {
            let wanted = hints.alignment.as_deref().and_then(|name| map.lines_named(name).ok());
            let lines = wanted.unwrap_or_else(|| map.likely_lines(&AXIS_WORDS));
            let bounds = lines.first().and_then(|line| line.bounds());
            said.middle = bounds.map(|bounds| bounds.centre());
        }
        let sample = sample_of(
            map.shapes.iter().flat_map(|shape| &shape.vertices).map(|vertex| vertex.point),
        );
        let placing = Placing::settle(&said, &sample, &hints, warnings)?;
        for point in map.points_mut() {
            *point = placing.place(*point)?;
        }
        let unit = placing.unit.metres;
        map.captions.iter_mut().for_each(|caption| caption.height *= unit);
        scale_heights(&mut map, unit);
        for shape in &mut map.shapes {
            if placing.read_as.swap_axes {
                shape.vertices.iter_mut().for_each(|vertex| vertex.bulge = -vertex.bulge);
            }
        }
        map.shapes.retain(|shape| shape.vertices.iter().all(|vertex| vertex.bulge.abs() < 1e6));
        map.read_as = if map.is_only_backdrop { told } else { placing.read_as };
        map.unread = warnings.iter().filter(|warning| warning.is_omission()).cloned().collect();
        project.crs = project.crs.or(placing.grid.map(|crs| crs.key()));
        Ok((project, has_map.then_some(map)))
    }
}
