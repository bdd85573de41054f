//! What the user and the project can add to what a file says.

use super::points::Columns;
use crate::axis::Axis;
use crate::crs::Crs;
use crate::project::{Layer, Project, ReadAs};
use crate::units::{FileUnit, LengthUnit};

#[derive(Clone, Default)]
pub(crate) struct Hints {
    /// The grid to bring things onto, and that of a file which names none.
    pub(crate) crs: Option<Crs>,
    /// This wins over the file.
    pub(crate) read_as: ReadAs,
    pub(crate) columns: Option<Columns>,
    /// The file's contents are expected near it.
    pub(crate) axis: Option<Axis>,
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
