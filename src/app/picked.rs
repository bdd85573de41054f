//! Points and obstacles that are selected together, and the edits that act on them all.

use std::collections::BTreeSet;

use crate::base::units::{Limits, counted};
use crate::geometry::bend::Givens;
use crate::geometry::curve::{Bounds, Vector};
use crate::project::{Alignment, Change, Edit, Obstacle, Project};
use crate::solve::design::{FittedPi, Layout};

/// Indexes into the current alignment's points, and into the project's obstacles.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Picked {
    pub(super) points: BTreeSet<usize>,
    pub(super) obstacles: BTreeSet<usize>,
}

impl Picked {
    /// The obstacles that lie wholly in a box.
    pub(super) fn obstacles_in(project: &Project, bounds: Bounds) -> Self {
        let is_inside = |&index: &usize| {
            project.obstacles[index].outline.iter().all(|&corner| bounds.contains(corner))
        };
        Self {
            obstacles: project.obstacles.near(bounds).into_iter().filter(is_inside).collect(),
            ..Self::default()
        }
    }

    pub(super) fn group(project: &Project, group: &str) -> Self {
        let members =
            (0..project.obstacles.len()).filter(|&index| project.obstacles[index].group == group);
        Self { obstacles: members.collect(), ..Self::default() }
    }

    pub(super) fn count(&self) -> usize {
        self.points.len() + self.obstacles.len()
    }

    pub(super) fn are_in(&self, project: &Project, alignment: &Alignment) -> bool {
        self.points.last().is_none_or(|&last| last < alignment.points.len())
            && self.obstacles.last().is_none_or(|&last| last < project.obstacles.len())
    }

    pub(super) fn holds(&self, other: &Self) -> bool {
        other.count() > 0
            && self.points.is_superset(&other.points)
            && self.obstacles.is_superset(&other.obstacles)
    }

    /// With those of `other` added that it lacks, and those taken out that it has.
    pub(super) fn toggled(&self, other: &Self) -> Self {
        Self { points: &self.points ^ &other.points, obstacles: &self.obstacles ^ &other.obstacles }
    }

    /// “3 points and 1 obstacle”
    pub(super) fn describe(&self) -> String {
        let kinds = [(self.points.len(), "point"), (self.obstacles.len(), "obstacle")];
        let each: Vec<String> = kinds
            .into_iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, noun)| counted(count, noun))
            .collect();
        each.join(" and ")
    }

    pub(super) fn bends<'a>(&self, layout: &'a Layout) -> impl Iterator<Item = &'a FittedPi> {
        self.points.iter().filter_map(|&point| Some(&layout.pis[layout.bend_at(point)?]))
    }

    pub(super) fn reshaped(&self, layout: &Layout, givens: impl Fn(&FittedPi) -> Givens) -> Change {
        Change::Givens(self.bends(layout).map(|pi| (pi.index, givens(pi))).collect())
    }

    pub(super) fn changing_obstacles(
        &self,
        project: &Project,
        change: impl Fn(&mut Obstacle),
    ) -> Edit {
        let mut all = project.obstacles.to_vec();
        self.obstacles.iter().for_each(|&index| change(&mut all[index]));
        Edit::Obstacles(all)
    }

    /// `None` if that would take any of them off the grid.
    pub(super) fn moved(&self, project: &Project, alignment: usize, by: Vector) -> Option<Edit> {
        let points = &project.alignments[alignment].points;
        let moves: Vec<_> =
            self.points.iter().map(|&index| (index, points[index].point() + by)).collect();
        let corners = self
            .obstacles
            .iter()
            .flat_map(|&index| &project.obstacles[index].outline)
            .map(|&corner| corner + by);
        for point in corners.chain(moves.iter().map(|(_, point)| *point)) {
            Limits::POSITION.check(point.e.abs().max(point.n.abs())).ok()?;
        }
        let shift = |obstacle: &mut Obstacle| {
            obstacle.outline.iter_mut().for_each(|corner| *corner = *corner + by)
        };
        Some(self.both(Edit::Alignment(alignment, Change::Move(moves)), || {
            self.changing_obstacles(project, shift)
        }))
    }

    pub(super) fn deleted(&self, project: &Project, alignment: usize) -> Edit {
        let kept = project
            .obstacles
            .iter()
            .enumerate()
            .filter(|(index, _)| !self.obstacles.contains(index));
        let of_points =
            Edit::Alignment(alignment, Change::Delete(self.points.iter().copied().collect()));
        self.both(of_points, || {
            Edit::Obstacles(kept.map(|(_, obstacle)| obstacle.clone()).collect())
        })
    }

    fn both(&self, of_points: Edit, of_obstacles: impl FnOnce() -> Edit) -> Edit {
        let edits = [
            (!self.points.is_empty()).then_some(of_points),
            (!self.obstacles.is_empty()).then(of_obstacles),
        ];
        Edit::Several(edits.into_iter().flatten().collect())
    }
}
