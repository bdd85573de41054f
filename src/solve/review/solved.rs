//! A project with everything that follows from it.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::fixes::{Fixes, KnownFixes};
use super::judged::Judged;
use super::{Finding, Verdict, Wording};
use crate::base::message::Warning;
use crate::base::units::AngleUnit;
use crate::canal::channel::Channel;
use crate::canal::earthworks::Earthworks;
use crate::project::{Alignment, Project};
use crate::solve::design::{Inputs, Layout, Plan, settled};

/// It never changes. An edit makes a new one, which shares every stage that the edit left alone.
#[derive(Debug)]
pub(crate) struct Solved {
    pub(crate) project: Project,
    alignments: Vec<Judged>,
}

/// An alignment that has an axis.
#[derive(Clone, Copy)]
pub(crate) struct Canal<'a> {
    pub(crate) project: &'a Project,
    pub(crate) alignment: &'a Alignment,
    pub(crate) layout: &'a Layout,
    pub(crate) channel: &'a Channel,
    pub(crate) findings: &'a [Finding],
    pub(crate) earthworks: &'a OnceLock<Option<Earthworks>>,
    pub(crate) fixes: &'a KnownFixes,
}

impl Solved {
    pub(crate) fn new(project: Project) -> Arc<Self> {
        Self::staged(project, |_, inputs| Judged::new(Plan::new(inputs), inputs))
    }

    /// Of a project's setting with this alignment and no other.
    pub(crate) fn alone(project: &Project, alignment: Alignment) -> Arc<Self> {
        Self::new(Project { alignments: vec![alignment], ..project.clone() })
    }

    /// The same as [`Solved::new`] gives, but sooner for a project that is much like this one.
    pub(crate) fn followed(&self, project: Project) -> Arc<Self> {
        // Where an alignment was removed, those after it have moved up.
        let count = self.alignments.len();
        let kept = self
            .project
            .alignments
            .iter()
            .zip(&project.alignments)
            .take_while(|(old, new)| old == new)
            .count();
        let removed = count.saturating_sub(project.alignments.len());
        Self::staged(project, |index, inputs| {
            match if index < kept { index } else { index + removed } {
                earlier if earlier < count => {
                    let old = Inputs {
                        project: &self.project,
                        alignment: &self.project.alignments[earlier],
                    };
                    self.alignments[earlier].followed(old, inputs)
                }
                _ => Judged::new(Plan::new(inputs), inputs),
            }
        })
    }

    fn staged(project: Project, mut judge: impl FnMut(usize, Inputs<'_>) -> Judged) -> Arc<Self> {
        let each = project.alignments.iter().enumerate();
        let alignments = each
            .map(|(index, alignment)| judge(index, Inputs { project: &project, alignment }))
            .collect();
        Arc::new(Self { project, alignments })
    }

    /// With one layout for each alignment.
    pub(crate) fn with_layouts(mut layouts: Vec<Layout>, project: Project) -> Arc<Self> {
        Self::staged(project, |index, inputs| {
            Judged::new(Plan::of(std::mem::take(&mut layouts[index])), inputs)
        })
    }

    pub(crate) fn layout(&self, alignment: usize) -> &Arc<Layout> {
        &self.alignments[alignment].plan.layout
    }

    pub(crate) fn layouts(&self) -> impl ExactSizeIterator<Item = &Layout> {
        self.alignments.iter().map(|each| &*each.plan.layout)
    }

    pub(crate) fn findings(&self, alignment: usize) -> &Arc<[Finding]> {
        &self.alignments[alignment].findings
    }

    /// On all the alignments together.
    pub(crate) fn verdict(&self) -> Verdict {
        Verdict::of(self.alignments.iter().flat_map(|each| each.findings.iter()))
    }

    pub(crate) fn canal(&self, index: usize) -> Option<Canal<'_>> {
        let (project, layout) = (&self.project, &*self.alignments.get(index)?.plan.layout);
        let (alignment, findings) = (&project.alignments[index], &**self.findings(index));
        let earthworks = &*self.alignments[index].earthworks;
        Some(Canal {
            project,
            alignment,
            layout,
            channel: layout.channel.as_ref()?,
            findings,
            earthworks,
            fixes: &self.alignments[index].fixes,
        })
    }

    pub(crate) fn canals(&self) -> impl Iterator<Item = Canal<'_>> {
        (0..self.alignments.len()).filter_map(|index| self.canal(index))
    }

    /// What did not come out as it was saved.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.layouts()
            .zip(&self.project.alignments)
            .flat_map(|(layout, alignment)| layout.warnings(alignment))
    }

    /// The project as it is saved.
    pub(crate) fn settled(&self) -> Project {
        settled(&self.project, self.layouts())
    }

    /// The text of a project file at this path.
    pub(crate) fn to_json(&self, path: &Path) -> String {
        self.settled().saved_to(path).to_json()
    }
}

impl<'a> Canal<'a> {
    /// `None` without ground, a section or a water level. The first call is slow.
    pub(crate) fn earthworks(&self) -> Option<&'a Earthworks> {
        self.earthworks
            .get_or_init(|| {
                Earthworks::measure(self.channel, &self.project.earthworks, &self.project.zones())
            })
            .as_ref()
    }

    /// Returns the area out to the catch lines, or out to the berms if there is no ground. It is
    /// `None` if some of it is not measured, or if the works overlap themselves.
    pub(crate) fn land_taken(&self) -> Option<f64> {
        let long_section = &self.channel.long_section;
        if self.overlapping_works().is_some() || long_section.lacks_a_section() {
            return None;
        }
        if long_section.ground.is_some() {
            let works = self.earthworks()?;
            return (works.is_complete() && long_section.left_out().is_none())
                .then_some(works.totals.land);
        }
        self.channel.land_within_berms()
    }

    pub(crate) fn wording(&self, angles: AngleUnit) -> Wording<'a> {
        let fixes = Fixes { alignment: self.alignment, findings: self.findings, known: self.fixes };
        Wording { fixes: Some(fixes), ..Wording::new(self.layout, self.project, angles) }
    }
}
