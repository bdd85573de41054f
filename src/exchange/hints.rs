//! What the user and the project can add to what a file says.

use std::sync::Arc;

use super::points::Columns;
use crate::base::numeric::spaced;
use crate::base::units::{FileUnit, LengthUnit};
use crate::geometry::axis::Axis;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::{Layer, Project, ReadAs};

#[derive(Clone, Default)]
pub(crate) struct Hints {
    /// The grid to bring things onto, and that of a file which names none.
    pub(crate) crs: Option<Crs>,
    /// This wins over the file.
    pub(crate) read_as: ReadAs,
    pub(crate) columns: Option<Columns>,
    /// The file's contents are expected near it.
    pub(crate) axis: Option<Axis>,
    /// The file's contents may also lie near these, which are the project's other axes.
    pub(crate) other_axes: Arc<Vec<Axis>>,
    /// Whether to exchange the axes of a ground file, if the files given with it have settled that.
    pub(crate) shared_order: Option<bool>,
    /// Something is drawn already, so the grid is not ours to choose.
    pub(crate) is_drawn: bool,
    /// The foot that the project is worked in, if it is.
    pub(crate) foot: Option<FileUnit>,
    /// The name of the line or layer of a map that is wanted.
    pub(crate) alignment: Option<String>,
}

impl Hints {
    pub(crate) fn foot_shown() -> Option<FileUnit> {
        Some(FileUnit::from(LengthUnit::shown())).filter(|unit| unit.is_foot())
    }

    pub(super) fn axes(&self) -> impl Iterator<Item = &Axis> {
        self.axis.iter().chain(self.other_axes.iter())
    }

    /// About this many places that are spread over all axes, and at least the ends of each.
    pub(super) fn places_on_axes(&self, count: usize) -> Vec<Point> {
        let steps = (count / self.axes().count().max(1)).max(1);
        let mut places = Vec::new();
        for axis in self.axes() {
            let stations = spaced(axis.start(), axis.end(), steps);
            places.extend(stations.map(|station| axis.sample(station).pose.point));
        }
        places
    }

    /// For what is to join a project.
    pub(crate) fn for_project(project: &Project) -> Self {
        Self {
            crs: project.crs.as_deref().and_then(|crs| Crs::parse_grid(crs).ok()),
            is_drawn: project.alignments.iter().any(|alignment| !alignment.is_blank()),
            foot: Self::foot_shown(),
            ..Self::default()
        }
    }

    /// For what is part of it already. The unit shown has no say, since changing it moves nothing.
    pub(crate) fn for_layer(layer: &Layer, project: &Project) -> Self {
        Self { read_as: layer.read_as.clone(), foot: None, ..Self::for_project(project) }
    }
}
