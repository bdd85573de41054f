//! The names of what stands round the canal: control points and obstacles.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_4;

use crate::geometry::curve::{Point, Pose, Vector};
use crate::project::Project;
use crate::sheet::layer::Layer;
use crate::sheet::placer::Placer;

/// Where a sheet shows more named obstacles of one group, the group's name stands for them all.
const MOST_IN_GROUP: usize = 12;
/// Past so many names a plan is full.
const MOST_NAMES: usize = 2000;

/// Each as a surveyor's triangle.
pub(in crate::sheet) fn mark_control_points(placer: &mut Placer<'_>, project: &Project) {
    for control in &project.control_points {
        let (level, size) = (placer.level_at(control.point()), 0.7 * placer.em);
        let corner =
            |degrees: f64| level.place(Point::from(Vector::towards(degrees.to_radians()) * size));
        let corners = [90.0, 210.0, 330.0, 90.0].map(corner);
        if corners.iter().all(|&corner| placer.shows(corner)) {
            placer.mark(Layer::Control, &corners);
        }
    }
}

/// Less the obstacles that are `named` already.
pub(in crate::sheet) fn name_the_site(placer: &mut Placer<'_>, project: &Project, named: &[usize]) {
    for control in &project.control_points {
        let from = slanting(placer, control.point());
        placer.callout(Layer::Control, from, 0.0, std::slice::from_ref(&control.name));
    }
    let obstacles = &project.obstacles;
    let mut groups: BTreeMap<&str, Vec<(usize, Point)>> = BTreeMap::new();
    for index in obstacles.near(placer.bounds()) {
        if let Some(point) = point_on(placer, project, index) {
            groups.entry(obstacles[index].group.trim()).or_default().push((index, point));
        }
    }
    let mut wanted: Vec<(Point, String)> = Vec::new();
    for (group, members) in groups {
        let with_names: Vec<_> =
            members.iter().filter(|(index, _)| !obstacles[*index].name.trim().is_empty()).collect();
        let names_each = group.is_empty() || with_names.len() <= MOST_IN_GROUP;
        if !group.is_empty() && (!names_each || with_names.len() < members.len()) {
            // One at the group's edge, where there is room for its leader.
            let height = |point: Point| placer.level_at(Point::default()).local(point).n;
            let highest = members
                .iter()
                .map(|member| member.1)
                .max_by(|a, b| height(*a).total_cmp(&height(*b)));
            wanted.extend(highest.map(|point| (point, format!("{group} ({})", members.len()))));
        }
        if names_each {
            let rest = with_names.into_iter().filter(|(index, _)| !named.contains(index));
            wanted.extend(rest.map(|&(index, point)| (point, obstacles[index].name.clone())));
        }
    }
    placer.left_out += wanted.len().saturating_sub(MOST_NAMES);
    for (point, name) in wanted.into_iter().take(MOST_NAMES) {
        placer.callout(Layer::Obstacles, slanting(placer, point), 0.0, &[name]);
    }
}

fn slanting(placer: &Placer<'_>, point: Point) -> Pose {
    Pose::new(point, placer.level_at(point).heading + FRAC_PI_4)
}

/// Where a leader ends: in an obstacle's middle, or else at a corner that is shown.
fn point_on(placer: &Placer<'_>, project: &Project, index: usize) -> Option<Point> {
    let outline = &project.obstacles.outlines()[index];
    let centre = outline.bounds.centre();
    if placer.shows(centre) && outline.distance(centre) == 0.0 {
        return Some(centre);
    }
    let shown =
        project.obstacles[index].outline.iter().copied().filter(|&corner| placer.shows(corner));
    shown.min_by(|a, b| a.distance(centre).total_cmp(&b.distance(centre)))
}
