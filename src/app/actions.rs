//! What the commands do to the session.

use std::path::Path;

use super::command::{Command, Direction};
use super::current::{Current, Selection};
use super::dock::Tab;
use super::enabled::{insertion, lockable};
use super::search::Line;
use super::session::{End, Session, Tool, Workspace};
use super::widgets::with_warnings;
use crate::base::message::Warning;
use crate::base::units::{counted, in_metres, length_text};
use crate::exchange::hints::Hints;
use crate::exchange::lines::line_of;
use crate::exchange::points::point_table;
use crate::geometry::curve::{Bounds, Point, Vector};
use crate::project::{Alignment, Change, Edit, LandZone};
use crate::solve::design::{FittedPi, make_editable};
use crate::solve::review::{Finding, Rule, cure};

impl Direction {
    fn step(self) -> Vector {
        match self {
            Self::North => Vector::new(0.0, 1.0),
            Self::East => Vector::new(1.0, 0.0),
            Self::South => Vector::new(0.0, -1.0),
            Self::West => Vector::new(-1.0, 0.0),
        }
    }
}

impl Session {
    /// The commands that need no file, dialog or clipboard.
    pub(super) fn run(&mut self, command: Command) {
        use Command::*;
        let current = self.current();
        let (alignment, project) = (current.alignment(), &current.solved.project);
        match command {
            Finish | Cancel if self.search.proposal.is_some() => {
                self.settle_proposal(command == Finish)
            }
            Command::MakeComply => self.make_comply(&current),
            Command::FindLevels => self.find_levels(current.clone()),
            Command::FindRoute => self.find_route(current.clone()),
            Command::TraceAlignment => {
                // A list of points comes in as tangents, and it is those points that were surveyed.
                let is_unshaped = !alignment.is_fixed()
                    && alignment.points.iter().all(|pi| pi.bend.givens.is_automatic());
                let line = if is_unshaped {
                    alignment.points.iter().map(|pi| pi.point()).collect()
                } else {
                    line_of(current.layout())
                };
                self.trace(Line::of(vec![line], "Traced"));
            }
            Command::ToggleLock => {
                let points = lockable(&current);
                let locks = points.iter().any(|&index| !alignment.points[index].locked);
                self.change(Change::Lock(points, locks));
            }
            Undo => self.undo(),
            Redo => self.redo(),
            DeletePoint if self.tool.draws_an_outline() => {
                self.outline.truncate(self.outline.len().saturating_sub(1))
            }
            DeletePoint
                if matches!(current.selection, Selection::Obstacle(_) | Selection::Several) =>
            {
                self.edit(current.picked().deleted(project, current.index));
                self.select(Selection::Nothing);
            }
            DeletePoint
                if self.tool == Tool::Select
                    && let Selection::Structure(structure) = current.selection =>
            {
                self.remove_structure(structure)
            }
            Command::ObstacleTool => (self.tool, self.outline) = (Tool::Obstacle, Vec::new()),
            Finish if self.tool == Tool::Obstacle => {
                self.tool = Tool::Select;
                self.finish_outline();
            }
            LandZoneTool => (self.tool, self.outline) = (Tool::LandZone, Vec::new()),
            Finish if self.tool == Tool::LandZone => {
                self.tool = Tool::Select;
                let outline = std::mem::take(&mut self.outline);
                self.add_land_zone(LandZone { outline, ..LandZone::default() });
            }
            Command::Play => self.play_or_pause(&current),
            InsertPoint | DeletePoint | Nudge(_) | MakeAutomatic | Cure => {
                self.edit_selection(command, &current)
            }
            NextPoint => self.step_selection(&current, 1),
            PreviousPoint => self.step_selection(&current, -1),
            NextLeg => {
                let legs = &current.layout().legs;
                let next = match current.selection {
                    Selection::Leg(leg) => leg + 1,
                    Selection::Point(pi) => legs.partition_point(|leg| leg.ends[1] <= pi),
                    _ => 0,
                };
                self.tool = Tool::Select;
                self.select(Selection::Leg(next % legs.len()));
            }
            TangentTool if !alignment.is_fixed() => {
                let from_start =
                    current.selection == Selection::Point(0) && alignment.points.len() > 1;
                self.tool = Tool::Tangent(if from_start { End::Start } else { End::Finish });
            }
            NewAlignment | TangentTool => {
                self.add_alignment(Alignment::new(
                    project.unused_name(Alignment::FIRST_NAME),
                    Vec::new(),
                ));
            }
            DuplicateAlignment => {
                let name = project.unused_name("Variant");
                self.add_alignment(Alignment { name, setups: Vec::new(), ..alignment.clone() });
                self.select(current.selection);
            }
            DeleteAlignment => {
                self.edit(Edit::RemoveAlignment(current.index));
                self.show_alignment(current.index.saturating_sub(1));
            }
            Reverse
                if current
                    .findings()
                    .iter()
                    .any(|own| own.rule == Rule::Placing && own.failed()) =>
            {
                self.complain(
                    "It cannot be reversed while a structure or a change of section has no proper \
                     place.",
                );
            }
            Reverse => {
                self.change(Change::Replace(current.layout().reversed(alignment)));
                self.select(match current.selection {
                    Selection::Point(pi) => Selection::Point(alignment.points.len() - 1 - pi),
                    _ => Selection::Nothing,
                });
            }
            MakeEditable => self.make_editable(&current),
            ExtendStart => self.tool = Tool::Tangent(End::Start),
            MeasureTool => self.tool = Tool::Measure,
            Cancel if self.notice.is_some() => self.notice = None,
            Cancel if self.is_dock_enlarged => self.is_dock_enlarged = false,
            Cancel if self.tool == Tool::Select => self.select(Selection::Nothing),
            SelectTool | Finish | Cancel => self.tool = Tool::Select,
            _ => self.change_view(command, &current),
        }
        // A tool and a proposal need the plan.
        if self.tool != Tool::Select && command != Command::EnlargeDock || self.search.is_busy() {
            self.is_dock_enlarged = false;
        }
    }

    fn make_editable(&mut self, current: &Current) {
        let Some(axis) = current.layout().axis() else { return };
        match make_editable(current.alignment(), axis, &current.solved.project) {
            Ok((editable, moved)) => {
                self.change(Change::Replace(editable));
                self.show_alignment(current.index);
                self.tell(format!(
                    "The alignment is now tangents and bends. Its axis moved by at most {}.",
                    length_text(moved, 3)
                ));
            }
            Err(cause) => self.complain(format!("It cannot be made editable: {cause}.")),
        }
    }

    fn change_view(&mut self, command: Command, current: &Current) {
        let prefs = &mut self.prefs;
        match command {
            Command::Design => self.enter(Workspace::Design),
            Command::Stakeout => self.enter(Workspace::Stakeout),
            Command::Review => self.enter(Workspace::Review),
            Command::Vessel => self.enter(Workspace::Vessel),
            Command::Earthworks => self.enter(Workspace::Earthworks),
            Command::ZoomIn => self.camera.zoom(1.5, None),
            Command::ZoomOut => self.camera.zoom(1.0 / 1.5, None),
            Command::ZoomToFit => self.camera.fit_everything(),
            Command::ZoomToBend => self.zoom_to_bend(current),
            Command::Pan(direction) => self.camera.pan(direction.step() * self.camera.metres(80.0)),
            Command::ToggleWidening => prefs.shows_widening ^= true,
            Command::ToggleGhosts => prefs.shows_ghosts ^= true,
            Command::ToggleSnap => prefs.snaps ^= true,
            Command::ToggleDock => {
                (prefs.shows_dock, self.is_dock_enlarged) = (!prefs.shows_dock, false)
            }
            Command::EnlargeDock => {
                (prefs.shows_dock, self.is_dock_enlarged) = (true, !self.is_dock_enlarged)
            }
            Command::ShowFindings if self.workspace == Workspace::Design => {
                (prefs.shows_dock, prefs.tab) = (true, Tab::Findings)
            }
            Command::ShowFindings => {
                (prefs.shows_dock, prefs.review_tab) = (true, Tab::Findings);
                self.enter(Workspace::Review);
            }
            _ => {}
        }
    }

    pub(super) fn enter(&mut self, workspace: Workspace) {
        if workspace != self.workspace {
            (self.workspace, self.tool, self.sailing.is_playing) = (workspace, Tool::Select, false);
            self.is_dock_enlarged = false;
            self.notice = None;
        }
    }

    /// Selects the bend that a finding is about, and brings the place up close.
    pub(super) fn zoom_to_finding(&mut self, finding: &Finding) {
        self.is_dock_enlarged = false;
        let current = self.current();
        let Some(channel) = &current.layout().channel else { return };
        self.select(finding.bend().map_or(Selection::Nothing, |bend| current.selecting(bend)));
        if let Some((structure, _)) = current.wording().structure(finding) {
            self.select(Selection::Structure(structure));
        }
        let reach = channel.widest.max(15.0);
        let half = match finding.rule {
            _ if finding.rule.is_about_section() && finding.bend().is_none() => {
                return self.camera.fit_everything();
            }
            Rule::Sight | Rule::Straight => {
                finding.actual.zip(finding.required).map_or(0.0, |(actual, required)| {
                    if finding.rule == Rule::Sight { required } else { actual.max(required) }
                }) * 0.6
            }
            Rule::Clearance => finding.actual.unwrap_or(0.0),
            Rule::LockApproach => finding.required.unwrap_or(0.0),
            _ if finding.bend().is_some() && finding.rule != Rule::Overlap => {
                return self.zoom_to_bend(&self.current());
            }
            _ => 0.0,
        };
        self.zoom_to_stations(
            finding.station - half,
            finding.station + half,
            1.5 * reach + if finding.rule == Rule::Clearance { half } else { 0.0 },
        );
    }

    pub(super) fn zoom_to_stations(&mut self, from: f64, to: f64, margin: f64) {
        let current = self.current();
        let points = current.layout().axis().into_iter().flat_map(|axis| {
            crate::base::numeric::spaced(from, to, 8).map(|station| axis.sample(station).pose.point)
        });
        if let Some(bounds) = Bounds::around(points) {
            self.camera.fit(bounds.grown(margin));
        }
    }

    fn zoom_to_bend(&mut self, current: &Current) {
        if let (Some(bend), Some(channel)) = (current.bend(), &current.layout().channel) {
            let (axis, fitted_pi) = (&channel.axis, current.layout().pis.get(bend));
            let (from, to) = axis.stations_of(&axis.bends()[bend]);
            let points = crate::base::numeric::spaced(from, to, 16)
                .map(|station| axis.sample(station).pose.point);
            if let Some(bounds) =
                Bounds::around(points.chain(fitted_pi.map(|fitted_pi| fitted_pi.arrival.point)))
            {
                self.camera.fit(bounds.grown(channel.reach(from, to)));
            }
        }
    }

    fn edit_selection(&mut self, command: Command, current: &Current) {
        let points = &current.alignment().points;
        match (command, current.selection) {
            (Command::InsertPoint, _) => {
                if let Some(index) = insertion(current) {
                    self.change(Change::Insert(
                        index,
                        points[index - 1].point().lerp(points[index].point(), 0.5),
                    ));
                    self.select(Selection::Point(index));
                }
            }
            (Command::DeletePoint, _) => {
                if let Some(index) = self.point_to_delete(current) {
                    self.change(Change::Delete(vec![index]));
                    self.select(Selection::Nothing);
                }
            }
            (Command::Nudge(direction), _) => self.move_picked(direction.step() * in_metres(1.0)),
            (Command::MakeAutomatic, _) => {
                let freed = |pi: &FittedPi| pi.givens.unpinned().with_exit_length(None);
                self.change(current.picked().reshaped(current.layout(), freed));
            }
            (Command::Cure, _) => {
                let layout = current.layout();
                match current
                    .bend()
                    .and_then(|bend| cure(&current.solved.project, current.index, layout, bend))
                {
                    Some(cure) => {
                        self.change(cure.change(layout));
                        self.tell(cure.describe(layout, current.angles));
                    }
                    None => self.complain(
                        "No cure was found on these tangents. Move the points beside the bend.",
                    ),
                }
            }
            _ => {}
        }
    }

    /// Inserts a point into a leg, where that is nearest to a place.
    pub(super) fn insert_on(&mut self, leg: usize, at: Point) {
        let current = self.current();
        let (leg, points) = (current.layout().legs[leg], &current.alignment().points);
        let point = at.nearest_on_segment(leg.from, leg.to);
        let is_past =
            |&pi: &usize| points[pi].point().distance(leg.from) > point.distance(leg.from);
        let index = (leg.ends[0]..leg.ends[1]).find(is_past).unwrap_or(leg.ends[1]);
        self.change(Change::Insert(index, point));
        self.select(Selection::Point(index));
    }

    pub(super) fn move_picked(&mut self, by: Vector) {
        let current = self.current();
        match current.picked().moved(&current.solved.project, current.index, by) {
            Some(edit) => self.edit(edit),
            None => self.complain("That would move it off the grid."),
        }
    }

    fn step_selection(&mut self, current: &Current, step: isize) {
        let points = &current.alignment().points;
        let count = if points.is_empty() { current.layout().bend_count() } else { points.len() };
        let from = match current.selection {
            _ if count == 0 => return,
            Selection::Point(index) | Selection::Bend(index) => index as isize,
            _ => -step.max(0),
        };
        let next = (from + step).rem_euclid(count as isize) as usize;
        self.tool = Tool::Select;
        match points.get(next) {
            Some(pi) => {
                self.select(Selection::Point(next));
                self.camera.reveal(pi.point());
            }
            None => self.reveal_bend(next),
        }
    }

    /// Replaces the current alignment's points by a table from the clipboard.
    pub(super) fn paste_points(&mut self, text: &str) {
        let current = self.current();
        let (hints, mut warnings) = (Hints::for_project(&current.solved.project), Vec::new());
        match point_table::read(text, current.angles, &hints, &mut warnings) {
            Ok((alignments, dropped)) => {
                let mut alignments = alignments.into_iter();
                let points = alignments.next().map(|first| first.points).unwrap_or_default();
                let (count, old) = (points.len(), current.alignment());
                let (first, index) = match old.is_fixed() {
                    true => (
                        Edit::Import(vec![Alignment::new("Pasted", points)], None, None),
                        current.solved.layouts().len(),
                    ),
                    false => (
                        Edit::Alignment(
                            current.index,
                            Change::Replace(Alignment { points, ..old.clone() }),
                        ),
                        current.index,
                    ),
                };
                let unread = crate::exchange::open::unread(Path::new("The pasted table"), &dropped);
                self.edit(Edit::Several(vec![
                    first,
                    Edit::Import(alignments.collect(), None, None),
                    Edit::Unread(unread),
                ]));
                self.show_alignment(index);
                self.camera.fit_everything();
                warnings.retain(|warning| *warning != Warning::PointsAsTangents);
                let message = format!(
                    "“{}” now has the {} pasted.",
                    self.current().alignment().name,
                    counted(count, "point")
                );
                self.tell(with_warnings(message, &warnings));
            }
            Err(error) => self.complain(format!("Nothing was pasted: {error}.")),
        }
    }
}
