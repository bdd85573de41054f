//! A project with its bends fitted and its checks made.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Draft, Error, NoAxis, Section};
use crate::base::files::FileError;
use crate::base::message::Warning;
use crate::base::units::AngleUnit;
use crate::canal::rules::Rules;
use crate::exchange::hints::Hints;
use crate::exchange::open::{Lines, open};
use crate::geometry::axis::Axis;
use crate::project::Project;
use crate::solve::design::solve;
use crate::solve::review::{Canal, Origin, Origins, Solved, Standing};

/// A project, solved.
#[derive(Clone, Debug)]
pub struct Design {
    pub(super) solved: Arc<Solved>,
    pub(super) origins: Origins,
    pub(super) warnings: Vec<String>,
    /// Whether it was a project of our own, and not someone else's file.
    pub(super) is_own: bool,
    /// The file that it was opened from.
    pub(super) file: Option<PathBuf>,
    pub(super) may_overwrite_inputs: bool,
}

/// The figures of one bend, in metres and degrees. One that the bend does not have is `None`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bend {
    /// The station at which it leaves the tangent.
    pub start_station: f64,
    /// The station at which it joins the next.
    pub end_station: f64,
    /// How far it turns, β: positive to the right.
    pub deflection: f64,
    /// Its smallest radius, R.
    pub radius: Option<f64>,
    /// From its start to its point of intersection, l.
    pub tangent: Option<f64>,
    /// From its point of intersection to its apex, f.
    pub external: Option<f64>,
    /// The length of the transition by which it is entered, s.
    pub transition_length: Option<f64>,
}

impl Design {
    /// Reads and solves a `.towpath` file, or any other file that `towpath show` takes.
    ///
    /// # Errors
    /// If the file cannot be read or holds no alignment.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let (path, mut warnings) = (path.as_ref(), Vec::new());
        let opened = open(path, &Hints::default(), Lines::AsTangents, &mut warnings)?;
        Ok(Self::new(opened.project, opened.own_bytes.is_some(), Some(path), warnings))
    }

    /// Solves a project given as the text of a `.towpath` file. Ground files are read only by
    /// [`Design::open`], which knows what their paths start from.
    ///
    /// # Errors
    /// If the text is not a valid project.
    pub fn from_json(text: &str) -> Result<Self, FileError> {
        Project::from_json(text).map(Self::of_own)
    }

    /// Fits the bends of a draft. A bend that breaks a rule or cannot be built is no error here:
    /// [`Design::check`] reports it.
    ///
    /// # Errors
    /// If a figure is out of range, a bend has three givens, or there is no such rule set.
    pub fn fit(draft: Draft) -> Result<Self, Error> {
        draft.into_project().map(Self::of_own)
    }

    fn of_own(project: Project) -> Self {
        let mut warnings: Vec<Warning> = project.criteria().rules.caution().into_iter().collect();
        warnings.extend(crate::exchange::ground::warnings_of(&project.ground));
        warnings.extend(project.doubts());
        Self::new(project, true, None, warnings)
    }

    fn new(
        project: Project,
        is_own: bool,
        path: Option<&Path>,
        mut warnings: Vec<Warning>,
    ) -> Self {
        let _showing = project.units.show();
        let layouts = solve(&project);
        for channel in layouts.iter().filter_map(|layout| layout.channel.as_ref()) {
            channel.read_ground_under_works();
        }
        if let Err(error) = project.check_tiles() {
            warnings.push(Warning::GroundIncomplete { cause: error.to_string() });
        }
        let solved = Solved::with_layouts(layouts, project);
        warnings.extend(solved.warnings());
        let origins =
            Origins { axis: path.map(|path| Origin::new(path, &warnings)), ..Origins::default() };
        let file = path.map(|path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
        Self {
            solved,
            origins,
            warnings: worded(&warnings),
            is_own,
            file,
            may_overwrite_inputs: false,
        }
    }

    /// The same axes, judged and widened by other rules, as with `--rules`: the name of a shipped
    /// set, or the path of a rule file. Only bare tangents from a list or a map are fitted to them.
    ///
    /// # Errors
    /// If there is no such set, or its file cannot be read.
    pub fn with_rules(&self, rules: &str) -> Result<Self, Error> {
        let _showing = self.solved.project.units.show();
        let mut more = Vec::new();
        let rules = Some(Rules::named_or_read(rules, &mut more)?);
        let warnings = [self.warnings.clone(), worded(&more)].concat();
        Ok(Self {
            warnings,
            ..self.judged_as(Project { rules, ..self.solved.project.clone() }, "rules")
        })
    }

    /// The same axes with another cross-section, as with `--section`.
    ///
    /// # Errors
    /// If a figure is out of range.
    pub fn with_section(&self, section: Section) -> Result<Self, Error> {
        let section = Draft::new()
            .section(section)
            .into_project()?
            .section
            .map(|new| new.in_place_of(self.solved.project.section));
        Ok(self.judged_as(Project { section, ..self.solved.project.clone() }, "cross-section"))
    }

    fn judged_as(&self, judged: Project, given: &'static str) -> Self {
        let solved = Standing::new(&self.solved.project, self.is_own, judged).solved(Vec::new());
        let mut new = Self { solved, ..self.clone() };
        if !new.origins.given.contains(&given) {
            new.origins.given.push(given);
        }
        new
    }

    /// What reading the file converted, left out or had to assume.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The names of the alignments, in order.
    pub fn alignments(&self) -> impl Iterator<Item = &str> {
        self.solved.project.alignments.iter().map(|alignment| alignment.name.as_str())
    }

    pub(super) fn canal(&self, alignment: &str) -> Result<Canal<'_>, NoAxis> {
        let index = self.alignments().position(|name| name == alignment);
        let index = index.ok_or_else(|| NoAxis(format!("there is no alignment “{alignment}”")))?;
        self.solved
            .canal(index)
            .ok_or_else(|| NoAxis(format!("“{alignment}” has fewer than two different points")))
    }

    /// The axis of the first alignment with this name.
    ///
    /// # Errors
    /// If there is no such alignment, it has fewer than two points, or it is broken by bends that
    /// overlap or cannot be built. A bend that only fails a rule is no error.
    pub fn axis(&self, alignment: &str) -> Result<&Axis, NoAxis> {
        let _showing = self.solved.project.units.show();
        let canal = self.canal(alignment)?;
        match canal.findings.iter().find(|finding| finding.is_break()) {
            // A fixed chain is measured as it stands, gaps and kinks included.
            Some(finding) if !canal.alignment.is_fixed() => {
                Err(NoAxis(canal.wording(AngleUnit::Dms).located(finding)))
            }
            _ => Ok(&canal.channel.axis),
        }
    }

    /// The bends of an alignment, in order.
    ///
    /// # Errors
    /// As for [`Design::axis`].
    pub fn bends(&self, alignment: &str) -> Result<Vec<Bend>, NoAxis> {
        let (axis, layout) = (self.axis(alignment)?, self.canal(alignment)?.layout);
        let bends = axis.bends().iter().enumerate().map(|(index, span)| {
            let (figures, (from, to)) = (layout.figures(index), axis.stations_of(span));
            Bend {
                start_station: axis.label(from).0,
                end_station: axis.label_behind(to).0,
                deflection: -span.turn.sign() * figures.deflection,
                radius: figures.radius,
                tangent: figures.tangent,
                external: figures.external,
                transition_length: figures.transition_length,
            }
        });
        Ok(bends.collect())
    }
}

pub(super) fn worded(warnings: &[Warning]) -> Vec<String> {
    warnings.iter().map(Warning::to_string).collect()
}
