//! Every change to a project is one value.

use super::alignment::MAX_ALONG;
use super::land_zone::LandZone;
use super::setup::Setup;
use super::title_block::TitleFields;
use super::{Alignment, ControlPoint, Layer, Obstacle, Pi, Project, SectionChange, Step, Terrain};
use crate::base::files::limits;
use crate::base::units::{LengthUnit, Limits};
use crate::canal::channel::{Duty, Section};
use crate::canal::earthworks::Specification;
use crate::canal::rules::{Conditions, Rules};
use crate::canal::vessel::Voyage;
use crate::geometry::bend::Givens;
use crate::geometry::curve::Point;
use crate::project::Bridge;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    Name(String),
    TitleBlock(Box<TitleFields>),
    Crs(Option<String>),
    Units(LengthUnit),
    Rules(Option<Box<Rules>>),
    Section(Option<Section>),
    Conditions(Conditions),
    Ground(Terrain),
    Earthworks(Specification),
    LandZones(Vec<LandZone>),
    Obstacles(Vec<Obstacle>),
    SiteClear(bool),
    /// More of it.
    Unread(Vec<String>),
    /// The user has seen to that with this index.
    SeenTo(usize),
    Voyage(Box<Voyage>),

    Layers(Vec<Layer>),
    ControlPoints(Vec<ControlPoint>),
    /// The set-ups that use it follow.
    RenameControlPoint(usize, String),
    ScaleFactor(Option<f64>),
    /// What a file brings: alignments, a backdrop, and a grid for a project that has none.
    Import(Vec<Alignment>, Option<Layer>, Option<String>),
    /// Adds alignments from a file, with the sentence that cites the file.
    ReadFrom(Vec<Alignment>, String),
    AddAlignment(Alignment),
    RemoveAlignment(usize),
    Alignment(usize, Change),
    /// One after the other, as one step. One that is refused does not hold back the rest.
    Several(Vec<Edit>),
}

/// A change to one alignment. Points are named by index.
#[allow(clippy::large_enum_variant, reason = "there is one at a time")]
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    Name(String),
    StartStation(f64),
    Setups(Vec<Setup>),
    /// The water level at the start, and its gradient.
    Levels(Option<f64>, Option<f64>),
    Steps(Vec<Step>),
    Bridges(Vec<Bridge>),
    Flow(Option<Duty>),
    Sections(Vec<SectionChange>),
    Insert(usize, Point),
    /// In rising order.
    Delete(Vec<usize>),
    Lock(Vec<usize>, bool),
    Move(Vec<(usize, Point)>),
    Givens(Vec<(usize, Givens)>),
    /// The whole alignment at once.
    Replace(Alignment),
}

impl Edit {
    /// Whether it changes only what an axis is judged by.
    pub(crate) fn is_of_criteria(&self) -> bool {
        match self {
            Self::Rules(_)
            | Self::Section(_)
            | Self::Conditions(_)
            | Self::Obstacles(_)
            | Self::Unread(_) => true,
            Self::Several(edits) => edits.iter().all(Self::is_of_criteria),
            _ => false,
        }
    }
}

impl Project {
    /// The project after an edit. An edit that names no existing thing, or gives a project
    /// that no file could hold, changes nothing.
    pub(crate) fn edited(&self, edit: Edit) -> Self {
        let mut project = self.clone();
        match edit {
            Edit::Name(name) => project.name = name,
            Edit::TitleBlock(fields) => project.title_block = *fields,
            Edit::Crs(crs) => project.crs = crs,
            Edit::Units(units) => project.units = units,
            Edit::Rules(rules) => project.rules = rules.map(|rules| rules.vouched()),
            Edit::Section(section) => project.section = section,
            Edit::Conditions(conditions) => project.conditions = conditions,
            Edit::Ground(terrain) => project.ground = terrain,
            Edit::Earthworks(specification) => project.earthworks = specification,
            Edit::LandZones(zones) => project.land_zones = zones,
            Edit::Obstacles(obstacles) => project.obstacles = obstacles.into(),
            Edit::SiteClear(is_clear) => project.site_clear = is_clear,
            Edit::Unread(more) => {
                project.unread.extend(more.into_iter().filter(|new| !self.unread.contains(new)))
            }
            Edit::SeenTo(index) if index < self.unread.len() => drop(project.unread.remove(index)),
            Edit::SeenTo(_) => {}
            Edit::Voyage(voyage) => project.voyage = *voyage,

            Edit::Layers(layers) => project.layers = layers,
            Edit::ControlPoints(points) => project.control_points = points,
            Edit::RenameControlPoint(index, name) => {
                if let Some(point) = project.control_points.get_mut(index) {
                    for setup in
                        project.alignments.iter_mut().flat_map(|alignment| &mut alignment.setups)
                    {
                        setup.follow_renaming(&point.name, &name);
                    }
                    point.name = name;
                }
            }
            Edit::ScaleFactor(factor) => project.scale_factor = factor,
            Edit::Import(alignments, layer, crs) => {
                for alignment in alignments {
                    project.tie_citation();
                    project.adopt(alignment);
                }
                if let Some(new) = layer {
                    match project.layers.iter_mut().find(|old| old.file == new.file) {
                        Some(old) => old.read_as = new.read_as,
                        None => project.layers.push(new),
                    }
                }
                project.crs = project.crs.or(crs);
            }
            Edit::ReadFrom(alignments, citation) => {
                for alignment in alignments {
                    project.tie_citation();
                    project.adopt(alignment);
                    project.cite(project.alignments.len() - 1, &citation);
                }
            }
            Edit::AddAlignment(alignment) => {
                project.tie_citation();
                project.alignments.push(alignment);
            }
            Edit::RemoveAlignment(index) if index < self.alignments.len() => {
                let removed = project.alignments.remove(index);
                project.move_citation(&removed.name, None);
            }
            Edit::RemoveAlignment(_) => {}
            Edit::Several(edits) => {
                return edits.into_iter().fold(project, |project, edit| project.edited(edit));
            }
            Edit::Alignment(index, change) => {
                if let Some(alignment) = project.alignments.get_mut(index)
                    && let Some(changed) = alignment.changed(change)
                {
                    let old = std::mem::replace(alignment, changed);
                    if old.name != alignment.name {
                        let name = alignment.name.clone();
                        project.move_citation(&old.name, Some(&name));
                    }
                }
            }
        }
        if project.alignments.len() > limits::ALIGNMENTS.0
            || project.obstacles.len() > limits::OBSTACLES.0
            || project.check_zones().is_err()
            || project.ground.files().len() > limits::GROUND_FILES.0
        {
            return self.clone();
        }
        if !project.ground.is_on(&project.crs) && project.crs != self.crs {
            project.ground = project.ground.unread();
        }
        let is_same_ground = |a: &Obstacle, b: &Obstacle| {
            (&a.outline, &a.holes, a.clearance, a.open)
                == (&b.outline, &b.holes, b.clearance, b.open)
        };
        let keeps_obstacles = project.obstacles == self.obstacles
            || project.obstacles.len() == self.obstacles.len()
                && project
                    .obstacles
                    .iter()
                    .zip(self.obstacles.iter())
                    .all(|(a, b)| is_same_ground(a, b));
        if !keeps_obstacles
            || project.ground != self.ground
            || (&project.rules, project.section, project.conditions)
                != (&self.rules, self.section, self.conditions)
        {
            project.alignments.iter_mut().for_each(Alignment::unsettle);
        }
        project
    }
}

impl Alignment {
    pub(crate) fn changed(&self, change: Change) -> Option<Self> {
        let mut alignment = self.clone();
        let points = &mut alignment.points;
        match change {
            Change::Name(name) => return Some(Self { name, ..alignment }),
            Change::StartStation(start_station) => {
                return Some(Self { start_station, ..alignment });
            }
            Change::Flow(flow) => return Some(Self { flow, ..alignment }),
            Change::Setups(setups) => return Some(Self { setups, ..alignment }),
            Change::Replace(replacement) => return Some(replacement),
            Change::Levels(water_level, gradient) => {
                (alignment.water_level, alignment.gradient) = (water_level, gradient)
            }
            Change::Steps(steps) if steps.len() <= MAX_ALONG => alignment.steps = steps,
            Change::Sections(sections) if sections.len() <= MAX_ALONG => {
                alignment.sections = sections
            }
            // A bridge moves no bend.
            Change::Bridges(bridges) if bridges.len() <= MAX_ALONG => {
                return Some(Self { bridges, ..alignment });
            }
            Change::Steps(_) | Change::Bridges(_) | Change::Sections(_) => return None,
            Change::Insert(index, point) if index <= points.len() && !self.is_fixed() => {
                Self::check_size(points.len() + 1).ok()?;
                points.insert(index, Pi::new(on_grid(point)?));
            }
            Change::Delete(indexes) if indexes.iter().all(|&index| index < points.len()) => {
                let mut index = 0..;
                points.retain(|_| {
                    index.next().is_some_and(|index| indexes.binary_search(&index).is_err())
                });
            }
            Change::Lock(indexes, is_locked) => {
                for index in indexes {
                    points.get_mut(index)?.locked = is_locked;
                }
                return Some(alignment);
            }
            Change::Insert(..) | Change::Delete(_) => return None,
            Change::Move(moves) => {
                for (index, point) in moves {
                    let pi = points.get_mut(index)?;
                    if pi.point() != point {
                        *pi = pi.moved_to(on_grid(point)?);
                    }
                }
            }
            Change::Givens(changes) => {
                for (index, givens) in changes {
                    points.get_mut(index)?.bend.givens = givens;
                }
            }
        }
        if alignment != *self {
            alignment.unsettle();
        }
        Some(alignment)
    }

    fn unsettle(&mut self) {
        self.points.iter_mut().for_each(|pi| pi.bend.settled = None);
    }
}

fn on_grid(point: Point) -> Option<Point> {
    Limits::POSITION.check(point.e).and(Limits::POSITION.check(point.n)).ok().map(|_| point)
}
