//! What every panel shares: the document, and the view of it that is never saved.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use super::backdrops::Backdrops;
use super::cached::Cached;
use super::command::Command;
use super::current::{Current, Selection};
use super::dock::Calculator;
use super::document::Document;
use super::earthworks::{Dug, GroundReading, Live};
use super::history::Corners;
use super::origins::Files;
use super::picked::Picked;
use super::plan::Camera;
use super::prefs::Prefs;
use super::review::Sailing;
use super::search::Search;
use super::stakeout::{Role, Survey};
use super::storage::Offer;
use super::vessel::VesselView;
use crate::base::message::FlowFault;
use crate::canal::flow::Flow;
use crate::geometry::bend::Givens;
use crate::geometry::curve::Point;
use crate::project::{Alignment, Change, Edit};
use crate::solve::review::Standing;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Workspace {
    #[default]
    Design,
    Stakeout,
    Review,
    Vessel,
    /// Only for a project that has ground.
    Earthworks,
}

impl Workspace {
    /// Whether the axis can be changed in it.
    pub(super) fn is_for_designing(self) -> bool {
        matches!(self, Self::Design | Self::Earthworks)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Start,
    Finish,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tool {
    #[default]
    Select,
    /// Adds points at this end.
    Tangent(End),
    Obstacle,
    LandZone,
    Measure,
    /// Picks or makes a control point, perhaps for a role.
    Control(Option<Role>),
}

impl Tool {
    pub(super) fn draws_an_outline(self) -> bool {
        matches!(self, Self::Obstacle | Self::LandZone)
    }
}

/// A message over the plan, until the next edit.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Notice {
    pub(super) text: String,
    pub(super) is_problem: bool,
}

/// The station under the pointer, shared between the plan and the diagrams.
#[derive(Default)]
pub(super) struct Hover {
    pub(super) station: Option<f64>,
    /// Where the pointer last was, or the station that was typed.
    pub(super) last: Option<f64>,
    /// What this frame has found so far.
    pub(super) next: Option<f64>,
}

pub(super) struct Session {
    pub(super) document: Document,
    pub(super) files: Files,
    /// The files whose data came into this project while it was open. They are never written over.
    pub(super) sources: Vec<PathBuf>,
    pub(super) prefs: Prefs,
    pub(super) backdrops: Backdrops,
    pub(super) grounds: GroundReading,
    pub(super) live: Live,
    pub(super) dug: Dug,
    pub(super) camera: Camera,
    pub(super) workspace: Workspace,
    pub(super) tool: Tool,
    /// The diagrams and tables take the place of the plan and the left panel.
    pub(super) is_dock_enlarged: bool,
    pub(super) hover: Hover,
    pub(super) notice: Option<Notice>,
    /// The notice as it was when the values outside the project were last recorded.
    pub(super) recorded_notice: Option<Notice>,
    pub(super) survey: Survey,
    pub(super) sailing: Sailing,
    pub(super) vessel_view: VesselView,
    pub(super) search: Search,
    /// The corners of the obstacle or land zone being drawn.
    pub(super) outline: Vec<Point>,
    /// The design that the plan shows while the pointer hovers with the Tangent tool.
    pub(super) draft: Option<Current>,
    pub(super) corners: Corners,
    pub(super) calculator: Calculator,
    /// A file that a panel wants written.
    pub(super) offer: Option<Offer>,
    /// To be run when the frame's panels are done.
    pub(super) commands: Vec<Command>,
    /// Counts the documents opened, so that view state of an earlier one is not reused.
    pub(super) serial: usize,
    alignment: usize,
    selection: Selection,
    several: Arc<Picked>,
    fingerprint: Cached<(usize, Workspace), Option<String>>,
    flow: Cached<usize, Result<Flow, FlowFault>>,
}

impl Session {
    pub(super) fn new(document: Document, prefs: Prefs, serial: usize) -> Self {
        let mut session = Self {
            document,
            prefs,
            files: Files::default(),
            sources: Vec::new(),
            backdrops: Backdrops::default(),
            grounds: GroundReading::default(),
            live: Live::default(),
            dug: Dug::default(),
            camera: Camera::default(),
            workspace: Workspace::default(),
            tool: Tool::default(),
            is_dock_enlarged: false,
            hover: Hover::default(),
            notice: None,
            recorded_notice: None,
            survey: Survey::default(),
            sailing: Sailing::default(),
            vessel_view: VesselView::default(),
            search: Search::default(),
            outline: Vec::new(),
            draft: None,
            corners: Corners::default(),
            calculator: Calculator::default(),
            offer: None,
            commands: Vec::new(),
            serial,
            alignment: 0,
            selection: Selection::Nothing,
            several: Arc::default(),
            fingerprint: Cached::default(),
            flow: Cached::default(),
        };
        session.show_alignment(0);
        session
    }

    pub(super) fn load(&mut self, document: Document) {
        let workspace = self.workspace;
        *self = Self::new(document, self.prefs.clone(), self.serial + 1);
        // A reviewer goes on to the next design; only an empty project has to be drawn first.
        if self.current().layout().channel.is_some() {
            let has_ground = !self.document.committed().project.ground.is_empty();
            self.workspace = match workspace {
                Workspace::Design if has_ground => Workspace::Earthworks,
                Workspace::Earthworks if !has_ground => Workspace::Design,
                same => same,
            };
        }
    }

    /// The indexes in it are valid, whatever was undone or deleted since they were chosen.
    pub(super) fn current(&self) -> Current {
        let solved = Arc::clone(self.document.solved());
        let index = self.alignment.min(solved.layouts().len() - 1);
        let (alignment, layout) = (&solved.project.alignments[index], solved.layout(index));
        let exists = match self.selection {
            Selection::Nothing => true,
            Selection::Several => self.several.are_in(&solved.project, alignment),
            Selection::Obstacle(index) => index < solved.project.obstacles.len(),
            Selection::Shape(layer, _) => {
                solved.project.layers.get(layer).is_some_and(|layer| !layer.hidden)
            }
            Selection::Structure(structure) => structure.is_in(alignment),
            Selection::Point(pi) => pi < alignment.points.len(),
            Selection::Leg(leg) => leg < layout.legs.len(),
            Selection::Bend(bend) => alignment.is_fixed() && bend < layout.bend_count(),
        };
        let selection = if exists { self.selection } else { Selection::Nothing };
        Current {
            solved,
            index,
            selection,
            several: Arc::clone(&self.several),
            angles: self.prefs.angles,
        }
    }

    /// Returns the design that the plan draws, which includes a point that is about to be placed.
    /// Every verdict beside the plan must be of this design.
    pub(super) fn drawn(&self) -> Current {
        match (&self.draft, self.tool) {
            (Some(draft), Tool::Tangent(_)) => draft.clone(),
            _ => self.current(),
        }
    }

    /// Of the sheets that this workspace prints for the current alignment, without the gesture under way.
    pub(super) fn fingerprint(&self) -> Option<String> {
        let (solved, current) = (self.document.committed(), self.current());
        if self.workspace == Workspace::Stakeout
            && let Ok((staked, _)) = self.survey.pegs(&current).as_ref()
        {
            return Some(staked.fingerprint.clone());
        }
        let code = self.fingerprint.get(solved, (current.index, self.workspace), || {
            let canal = solved.canal(current.index)?;
            Some(match self.workspace {
                Workspace::Design => canal.plan_fingerprint(),
                Workspace::Stakeout => canal.field_fingerprint([]),
                Workspace::Earthworks => canal.bill_fingerprint(),
                Workspace::Review | Workspace::Vessel => canal.fingerprint(),
            })
        });
        code.as_ref().clone()
    }

    /// Of the current alignment. The error says what it lacks.
    pub(super) fn flow(&self) -> Rc<Result<Flow, FlowFault>> {
        let current = self.current();
        self.flow.get(&current.solved, current.index, || {
            current.layout().channel.as_ref().map_or(Err(FlowFault::NoDischarge), Flow::of)
        })
    }

    pub(super) fn select(&mut self, selection: Selection) {
        self.selection = selection;
    }

    pub(super) fn pick(&mut self, picked: Picked) {
        self.selection = match (picked.points.first(), picked.obstacles.first()) {
            _ if picked.count() > 1 => Selection::Several,
            (Some(&point), _) => Selection::Point(point),
            (_, Some(&obstacle)) => Selection::Obstacle(obstacle),
            (None, None) => Selection::Nothing,
        };
        self.several = Arc::new(picked);
    }

    /// Selects a bend, and brings it into view if it is not.
    pub(super) fn reveal_bend(&mut self, bend: usize) {
        let current = self.current();
        self.select(current.selecting(bend));
        if let Some(apex) = current.layout().apex(bend) {
            self.camera.reveal(apex);
        }
    }

    /// Makes an alignment the current one, with its first bend selected.
    pub(super) fn show_alignment(&mut self, index: usize) {
        (self.alignment, self.hover) = (index, Hover::default());
        let current = self.current();
        self.selection = if current.layout().bend_count() > 0 {
            current.selecting(0)
        } else {
            Selection::Nothing
        };
        self.tool = match current.alignment().is_blank() {
            true => Tool::Tangent(End::Finish),
            false => Tool::Select,
        };
    }

    pub(super) fn add_alignment(&mut self, alignment: Alignment) {
        self.edit(Edit::AddAlignment(alignment));
        self.show_last_alignment();
    }

    pub(super) fn show_last_alignment(&mut self) {
        self.show_alignment(usize::MAX);
        self.alignment = self.current().index;
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        self.notice = None;
        self.camera.hold();
        let solved = self.document.committed();
        // A reviewer judges the axis as it stands, so automatic bends are not fitted again.
        if self.workspace == Workspace::Review && edit.is_of_criteria() {
            let judged = Standing::of(solved, solved.project.edited(edit)).solved(Vec::new());
            self.document.take(judged);
        } else if !self.workspace.is_for_designing()
            && matches!(edit, Edit::Alignment(_, Change::Levels(..) | Change::Sections(_)))
        {
            // Nor may a level move the axis under a surveyor.
            let mut project = solved.project.edited(edit);
            if project == solved.project {
                return;
            }
            for (new, old) in project.alignments.iter_mut().zip(solved.settled().alignments) {
                new.points = old.points;
            }
            self.document.take(solved.followed(project));
        } else {
            self.document.apply(edit);
        }
    }

    pub(super) fn change(&mut self, change: Change) {
        if let Change::Name(name) = &change {
            let current = self.current();
            self.files.follow_renaming(&current.alignment().name, name);
        }
        self.edit(Edit::Alignment(self.current().index, change));
    }

    pub(super) fn set_givens(&mut self, pi: usize, givens: Givens) {
        self.change(Change::Givens(vec![(pi, givens)]));
    }

    /// Shows a change while a gesture lasts.
    pub(super) fn preview(&mut self, change: Change) {
        self.preview_edit(Edit::Alignment(self.current().index, change));
    }

    pub(super) fn preview_edit(&mut self, edit: Edit) {
        self.notice = None;
        self.camera.hold();
        self.document.preview(edit);
    }

    /// Adds a point at one end, and selects the bend that this makes.
    pub(super) fn extend(&mut self, end: End, point: Point) {
        let count = self.current().alignment().points.len();
        let (at, behind) = match end {
            End::Start => (0, count.min(1)),
            End::Finish => (count, count.saturating_sub(1)),
        };
        self.change(Change::Insert(at, point));
        self.select(Selection::Point(behind));
    }

    pub(super) fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_problem: false });
    }

    pub(super) fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_problem: true });
    }
}
