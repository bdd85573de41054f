//! The window as a whole: its panels, and the order of one frame.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{CentralPanel, Context, Event, Frame, Margin, Panel, ScrollArea, Ui, ViewportCommand};

use super::command::{Command, Focus, Sheets};
use super::context::ContextAccess;
use super::current::Selection;
use super::dock::Dock;
use super::document::Document;
use super::help::Help;
use super::panels::{Inspector, Outline, status_bar, top_bar};
use super::plan::{Plan, notice_without_plan};
use super::prefs::Prefs;
use super::preview::Preview;
use super::review::Review;
use super::session::{Session, Tool, Workspace};
use super::stakeout::{self, Shown};
use super::storage::{Desktop, Next, Storage};
use super::{earthworks, field, proposal, vessel};
use crate::exchange::points::point_table;
use crate::project::Project;
use crate::solve::review::Verdict;

pub(super) struct App {
    pub(super) session: Session,
    pub(super) storage: Storage,
    pub(super) preview: Option<Preview>,
    plan: Plan,
    outline: Outline,
    inspector: Inspector,
    review: Review,
    dock: Dock,
    help: Option<Help>,
    title: String,
    /// egui drops the focus on Escape before the frame starts, so it is noted a frame early.
    focus: Focus,
    /// A drag or a menu has the keys. Noted a frame early too, so that Escape reaches what it ends.
    is_occupied: bool,
}

impl App {
    pub(super) fn new(prefs: Prefs, desktop: Desktop, file: Option<PathBuf>) -> Self {
        let mut session = Session::new(Document::new(Project::starter()), prefs, 0);
        let storage = Storage::start(desktop, file, &mut session);
        Self {
            session,
            storage,
            preview: None,
            plan: Plan::default(),
            outline: Outline::default(),
            inspector: Inspector::default(),
            review: Review::default(),
            dock: Dock::default(),
            help: None,
            title: String::new(),
            focus: Focus::Free,
            is_occupied: false,
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        let _showing = self.session.document.committed().project.units.show();
        self.session.record_inputs();
        self.guard_closing(&ctx);
        if !self.storage.is_asking()
            && self.help.is_none()
            && self.preview.is_none()
            && !self.session.search.is_busy()
            && !self.session.grounds.is_busy()
        {
            self.read_input(&ctx);
        }
        let solved = Arc::clone(self.session.document.committed());
        for error in self.session.backdrops.follow(&solved.project, &ctx) {
            self.session.complain(format!("A layer is not shown. {error}."));
        }
        self.session.sail(&ctx);
        self.session.live.follow(self.session.current(), &ctx);
        let drawn = self.session.drawn();
        self.panels(ui);
        // The verdict is drawn before the panels that may have changed it.
        if Verdict::of(drawn.findings()) != Verdict::of(self.session.drawn().findings()) {
            ctx.request_repaint();
        }
        if let Some(complaint) = field::take_complaint(&ctx) {
            self.session.complain(complaint);
            ctx.request_repaint();
        }
        // After the panels, so that a value still being typed is in the project when it is saved.
        for command in std::mem::take(&mut self.session.commands) {
            self.session.record_inputs();
            self.run(command, &ctx);
            ctx.request_repaint();
        }
        self.help = self.help.filter(|help| help.show(&ctx));
        self.preview = self
            .preview
            .take()
            .and_then(|mut preview| preview.show(&ctx, &mut self.session).then_some(preview));
        self.session.follow_search(&ctx);
        self.storage.show(&ctx, &mut self.session);
        self.session.follow_ground(&ctx);
        // What this frame changed is then measured before the next.
        self.session.live.follow(self.session.current(), &ctx);
        self.session.record_inputs();
        self.finish_frame(&ctx);
    }

    pub(super) fn guard_closing(&mut self, ctx: &Context) {
        if ctx.read_input(|input| input.viewport().close_requested()) && !self.storage.may_close() {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
            ctx.stop_text_input();
            if !self.session.commands.contains(&Command::Quit) {
                self.session.commands.push(Command::Quit);
            }
        }
    }

    fn read_input(&mut self, ctx: &Context) {
        if self.is_occupied {
            return;
        }
        let mut events = ctx.read_input(|input| input.events.clone());
        let commands = Command::pressed(&mut events, self.focus);
        ctx.set_events(events.clone());
        if !commands.is_empty() && self.focus == Focus::Text {
            ctx.stop_text_input();
        }
        self.session.commands.extend(commands);
        if self.focus != Focus::Text {
            for event in events {
                match event {
                    Event::Copy => self.session.commands.push(Command::CopyPoints),
                    Event::Paste(text) if self.session.can(Command::PastePoints) => {
                        self.session.paste_points(&text)
                    }
                    _ => {}
                }
            }
        }
        if let Some(path) = ctx
            .read_input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()))
            .filter(|_| self.session.can(Command::Import))
        {
            self.storage.take_dropped(path, &mut self.session);
        }
    }

    fn panels(&mut self, ui: &mut Ui) {
        let session = &mut self.session;
        let size = ui.available_size();
        let frame = |x: i8, y: i8| {
            Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(x, y))
        };
        let (bar, side, dock) = (frame(8, 4), frame(10, 8), frame(8, 6));
        let scrolled = |ui: &mut Ui, content: &mut dyn FnMut(&mut Ui)| {
            ScrollArea::vertical().auto_shrink(false).show(ui, content);
        };
        Panel::top("top").frame(bar).show(ui, |ui| top_bar(ui, session));
        Panel::bottom("status")
            .frame(bar)
            .show(ui, |ui| status_bar(ui, session, self.plan.pointer));
        let workspace = session.workspace;
        // The right panel comes first, so that its fields are done before a click selects another bend.
        let least =
            if matches!(workspace, Workspace::Design | Workspace::Vessel) { 310.0 } else { 260.0 };
        Panel::right(format!("right of {workspace:?}"))
            .frame(side)
            .default_size(least)
            .size_range(least..=(size.x * 0.3).max(least))
            .show(ui, |ui| {
                scrolled(ui, &mut |ui| match workspace {
                    _ if session.search.proposal.is_some() => proposal::ui(ui, session),
                    Workspace::Design => self.inspector.ui(ui, session, &mut self.plan),
                    Workspace::Stakeout | Workspace::Earthworks
                        if session.tool == Tool::Measure =>
                    {
                        self.inspector.ui(ui, session, &mut self.plan)
                    }
                    Workspace::Earthworks
                        if session.tool == Tool::Obstacle
                            || matches!(session.current().selection, Selection::Obstacle(_)) =>
                    {
                        self.inspector.ui(ui, session, &mut self.plan)
                    }
                    Workspace::Stakeout => stakeout::outputs(ui, session),
                    Workspace::Vessel => vessel::results(ui, session),
                    Workspace::Earthworks => earthworks::totals(ui, session),
                    Workspace::Review if session.tool != Tool::Select => {
                        self.inspector.ui(ui, session, &mut self.plan)
                    }
                    Workspace::Review => self.review.ui(ui, session),
                });
            });
        if session.is_dock_enlarged && session.search.proposal.is_none() {
            self.plan.pointer = None;
            let centre = CentralPanel::default().frame(dock).show(ui, |ui| match workspace {
                Workspace::Earthworks => earthworks::sections(ui, session),
                _ => self.dock.ui(ui, session),
            });
            return notice_without_plan(ui, centre.response.rect, session);
        }
        Panel::left("outline")
            .frame(side)
            .default_size(240.0)
            .size_range(226.0..=(size.x * 0.24).max(226.0))
            .show(ui, |ui| {
                scrolled(ui, &mut |ui| match workspace {
                    Workspace::Design | Workspace::Review => {
                        drop(ui.add_enabled_ui(session.search.proposal.is_none(), |ui| {
                            self.outline.ui(ui, session)
                        }))
                    }
                    Workspace::Vessel => vessel::inputs(ui, session),
                    Workspace::Earthworks => {
                        drop(ui.add_enabled_ui(session.search.proposal.is_none(), |ui| {
                            earthworks::inputs(ui, session)
                        }))
                    }
                    Workspace::Stakeout => stakeout::options(ui, session),
                });
            });
        if workspace == Workspace::Vessel {
            self.plan.pointer = None;
            let centre =
                CentralPanel::default().frame(dock).show(ui, |ui| vessel::performance(ui, session));
            return notice_without_plan(ui, centre.response.rect, session);
        }
        let below = |share: f32| {
            Panel::bottom(format!("below {workspace:?}"))
                .frame(dock)
                .resizable(true)
                .default_size(size.y * share)
                .size_range(170.0..=(size.y * 0.65).max(170.0))
        };
        let is_traced = session.search.proposal.as_ref().map(|proposal| proposal.traced.is_some());
        if workspace == Workspace::Stakeout {
            below(0.42).show(ui, |ui| stakeout::tables(ui, session));
        } else if is_traced == Some(true) {
            below(0.35).show(ui, |ui| super::dock::distance(ui, session));
        } else if workspace == Workspace::Earthworks && session.prefs.shows_dock {
            below(0.46).show(ui, |ui| {
                ui.add_enabled_ui(is_traced.is_none(), |ui| earthworks::sections(ui, session))
            });
        } else if session.prefs.shows_dock {
            below(0.35).show(ui, |ui| {
                ui.add_enabled_ui(is_traced.is_none(), |ui| self.dock.ui(ui, session))
            });
        }
        CentralPanel::no_frame().show(ui, |ui| self.plan.ui(ui, session));
    }

    fn run(&mut self, command: Command, ctx: &Context) {
        let session = &mut self.session;
        if !session.can(command) {
            return;
        }
        match command {
            Command::New => self.storage.leave_for(Next::New, session),
            Command::Open => self.storage.leave_for(Next::Choose, session),
            Command::OpenExample(index) => self.storage.leave_for(Next::Example(index), session),
            Command::OpenRecent(index) => {
                if let Some(path) = session.prefs.recent.get(index).cloned() {
                    self.storage.leave_for(Next::Open(path), session);
                }
            }
            Command::Quit => self.storage.leave_for(Next::Quit, session),
            Command::Save => self.storage.save(session, None),
            Command::SaveAs => self.storage.save_as(session, None),
            Command::Import => self.storage.import(session),
            Command::Export(format) => self.storage.export_design(format, false, session),
            Command::ExportSurface(format) => self.storage.export_design(format, true, session),
            Command::ExportStaking => {
                session.run(Command::Stakeout);
                session.offer = stakeout::peg_offer(session);
            }
            Command::Preview(sheets) => self.preview = Some(Preview::new(sheets, session)),
            Command::Print => {
                let sheets = match (session.workspace, session.survey.shown) {
                    (Workspace::Stakeout, Shown::Pegs) => Sheets::Field,
                    (Workspace::Stakeout, Shown::AsStaked) => Sheets::AsStaked,
                    (Workspace::Review | Workspace::Vessel, _) => Sheets::Report,
                    (Workspace::Earthworks, _) => Sheets::Bill,
                    (Workspace::Design, _) if session.is_dock_enlarged => Sheets::Diagrams,
                    (Workspace::Design, _) => Sheets::Plan,
                };
                self.preview = Some(Preview::new(sheets, session));
            }
            Command::Load(load) => self.storage.choose_to_load(load, session),
            Command::CopyPoints => {
                let current = session.current();
                ctx.copy_text(point_table::write(current.alignment(), current.layout()));
                session.tell("The table of points is on the clipboard, ready for a spreadsheet.");
            }
            Command::PastePoints => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            Command::Shortcuts => self.help = Some(Help::Shortcuts),
            Command::About => self.help = Some(Help::About),
            _ => session.run(command),
        }
    }

    fn finish_frame(&mut self, ctx: &Context) {
        let hover = &mut self.session.hover;
        let next = hover.next.take();
        if next != hover.station {
            (hover.station, hover.last) = (next, next.or(hover.last));
            ctx.request_repaint();
        }
        self.is_occupied = ctx.dragged_id().is_some() || ctx.any_popup_open();
        self.focus = match ctx.read_memory(|memory| memory.focused()) {
            Some(_) if ctx.text_edit_focused() => Focus::Text,
            Some(id) if id != Plan::id() => Focus::Widget,
            _ => Focus::Free,
        };
        let unsaved = if self.session.document.is_dirty() { "*" } else { "" };
        let title = format!("{}{unsaved} – Towpath", self.storage.name(&self.session));
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}
