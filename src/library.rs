//! What other programs may use. Everything here is a lasting promise, so it is kept small.

use std::path::Path;

use crate::axis::Axis;
use crate::design::{Layout, solve};
use crate::exchange::import::{self, Hints};
use crate::files::FileError;
use crate::project::Project;
use crate::review::{Wording, breaks};
use crate::units::AngleUnit;

/// A project, solved.
#[derive(Clone, Debug)]
pub struct Design {
    project: Project,
    layouts: Vec<Layout>,
    warnings: Vec<String>,
}

/// Why an alignment has no axis to measure on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NoAxis(String);

impl Design {
    /// Reads and solves a `.towpath` file, or any other file that `towpath show` takes.
    ///
    /// # Errors
    /// If the file cannot be read or holds no alignment.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let mut warnings = Vec::new();
        let mut design =
            Self::new(import::project(path.as_ref(), &Hints::default(), &mut warnings)?.project);
        design.warnings.splice(..0, warnings);
        Ok(design)
    }

    /// What reading the file converted, left out or had to assume.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Solves a project given as the text of a `.towpath` file.
    ///
    /// # Errors
    /// If the text is not a valid project.
    pub fn from_json(text: &str) -> Result<Self, FileError> {
        Project::from_json(text).map(Self::new)
    }

    fn new(project: Project) -> Self {
        let layouts = solve(&project);
        let pairs = layouts.iter().zip(&project.alignments);
        let warnings =
            pairs.filter_map(|(layout, alignment)| layout.refit_warning(alignment)).collect();
        Self { project, layouts, warnings }
    }

    /// The names of the alignments, in order.
    pub fn alignments(&self) -> impl Iterator<Item = &str> {
        self.project.alignments.iter().map(|alignment| alignment.name.as_str())
    }

    /// The axis of the first alignment with this name.
    ///
    /// # Errors
    /// If there is no such alignment, it has fewer than two points, or it is broken by bends that
    /// overlap or cannot be built. A bend that only fails a rule is no error.
    pub fn axis(&self, alignment: &str) -> Result<&Axis, NoAxis> {
        let index = self.alignments().position(|name| name == alignment);
        let layout = &self.layouts
            [index.ok_or_else(|| NoAxis(format!("there is no alignment “{alignment}”")))?];
        // A fixed chain is measured as it stands, gaps and kinks included.
        if let Some(finding) = breaks(layout).first().filter(|_| !layout.legs.is_empty()) {
            return Err(NoAxis(
                Wording { layout, project: &self.project, angles: AngleUnit::Dms }.located(finding),
            ));
        }
        layout
            .axis()
            .ok_or_else(|| NoAxis(format!("“{alignment}” has fewer than two different points")))
    }
}
