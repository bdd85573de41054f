//! Sheets as they will be printed.

use std::sync::Arc;

use egui::{Align, Button, Context, Id, Key, Layout, Modal, Rect, ScrollArea, Sense, Ui, vec2};

use super::command::Sheets;
use super::context::ContextAccess;
use super::job::Job;
use super::page::{Textures, paint};
use super::session::Session;
use super::storage::Offer;
use super::theme::Palette;
use super::widgets::{dialog_frame, picker, placeholder, primary};
use crate::base::files::{FileError, file_name};
use crate::base::message::JobFault;
use crate::base::units::{LengthUnit, grouped, in_metres, sentence};
use crate::exchange::documents::pdf;
use crate::exchange::export::{Format, plan_pages, write_drawing_set};
use crate::sheet::paper::{self, DrawingSet, Page, Paper, usual_scale, usual_scales};
use crate::sheet::{as_dug_table, earthworks_table, profile_table, usual_interval};

enum State {
    Setting(Job<Vec<Page>>),
    Done(Result<Arc<Vec<Page>>, FileError>),
}

pub(super) struct Preview {
    sheets: Sheets,
    state: State,
    index: usize,
    fills_width: bool,
    textures: Textures,
}

/// Draws section sheets, on any thread.
type Draughtsman = Box<dyn Fn() -> Result<DrawingSet, FileError> + Send + Sync>;

impl Sheets {
    /// `None` for sheets that cannot be saved as DXF.
    fn draughtsman(self, session: &Session) -> Option<Draughtsman> {
        let (current, prefs) = (session.current(), &session.prefs);
        let print = paper::Print { paper: prefs.plan_paper, ..prefs.print() };
        let (scale, interval) =
            (prefs.long_section_scale.max(1), in_metres(prefs.section_interval.max(1).into()));
        match self {
            Self::LongSection => Some(Box::new(move || {
                paper::long_section_sheets(current.canal_for_file()?, scale, print)
            })),
            Self::CrossSections => Some(Box::new(move || {
                let (canal, works) = current.quantities()?;
                paper::cross_section_sheets(canal, works, interval, print)
            })),
            _ => None,
        }
    }

    fn start(self, session: &Session) -> Job<Vec<Page>> {
        let (current, print, survey) = (session.current(), session.prefs.print(), &session.survey);
        match self {
            Self::Field => {
                let staked = survey
                    .pegs(&current)
                    .as_ref()
                    .as_ref()
                    .map(|(staked, _)| Arc::clone(staked))
                    .map_err(|error| FileError::new(JobFault::Design { cause: error.to_string() }));
                Job::start(move || paper::field_sheets(current.canal_for_file()?, &staked?, print))
            }
            Self::Diagrams => {
                let print = paper::Print { paper: session.prefs.plan_paper, ..print };
                Job::start(move || {
                    Ok(vec![paper::diagram_plate(
                        current.canal(),
                        current.solved.project.criteria().bend_criteria(),
                        print,
                    )])
                })
            }
            Self::Bill => Job::start(move || {
                let (canal, works) = current.quantities()?;
                paper::bill_sheets(
                    canal,
                    works,
                    &earthworks_table(canal, works, usual_interval())?,
                    print,
                )
            }),
            Self::LongSection | Self::CrossSections => {
                let draw = self.draughtsman(session);
                Job::start(move || draw.map_or(Ok(Vec::new()), |draw| Ok(draw()?.pages)))
            }
            Self::Flow => Job::start(move || {
                let (canal, flow) = current.flow()?;
                paper::flow_sheets(
                    canal,
                    &flow,
                    &profile_table(canal, &flow, usual_interval())?,
                    print,
                )
            }),
            Self::AsDug => {
                let record = session.dug.record();
                Job::start(move || {
                    let ((canal, works), record) = (
                        current.quantities()?,
                        record.ok_or_else(|| FileError::new(JobFault::Stopped))?,
                    );
                    paper::as_dug_sheets(
                        canal,
                        &record,
                        &as_dug_table(canal, works, &record, usual_interval())?,
                        print,
                    )
                })
            }
            Self::Report => {
                let origins =
                    session.files.origins_of(&current.solved.settled().alignments[current.index]);
                Job::start(move || paper::report(&[current.canal_for_file()?], &origins, print))
            }
            Self::AsStaked => {
                let (points, tolerance) = (
                    survey
                        .compared(&current)
                        .as_ref()
                        .as_ref()
                        .map(|(points, _)| Arc::clone(points)),
                    survey.inputs.tolerance,
                );
                let files = survey.inputs.files.clone();
                Job::start(move || {
                    paper::as_staked_sheets(
                        current.canal_for_file()?,
                        &points.unwrap_or_default(),
                        &files,
                        tolerance,
                        print,
                    )
                })
            }
            Self::Plan => {
                let (paper, scale) = (session.prefs.plan_paper, session.prefs.plan_scale);
                Job::start(move || {
                    let canal = current.canal_for_file()?;
                    Format::Pdf(paper, scale).obstacle([canal], print.angles).map_err(|error| {
                        FileError::new(JobFault::Design { cause: error.to_string() })
                    })?;
                    // The window has already named each layer that cannot be read.
                    plan_pages(&[canal], scale, paper::Print { paper, ..print }, &mut Vec::new())
                })
            }
        }
    }
}

impl Preview {
    pub(super) fn new(sheets: Sheets, session: &mut Session) -> Self {
        let (current, prefs) = (session.current(), &mut session.prefs);
        prefs.plan_scale = usual_scale(prefs.plan_scale);
        if let Some(canal) = current.canal() {
            prefs.long_section_scale = paper::long_section_scale(
                canal,
                paper::Print { paper: prefs.plan_paper, ..prefs.print() },
            );
        }

        Self {
            sheets,
            state: State::Setting(sheets.start(session)),
            index: 0,
            fills_width: !sheets.are_drawings(),
            textures: Textures::default(),
        }
    }

    /// Whether it stays open.
    pub(super) fn show(&mut self, ctx: &Context, session: &mut Session) -> bool {
        if let State::Setting(job) = &self.state
            && let Some(result) = job.finished(ctx)
        {
            self.state = State::Done(result.map(Arc::new));
        }
        let shown = Modal::new(Id::unique("preview").with(self.sheets.are_drawings()))
            .frame(dialog_frame(ctx).inner_margin(12))
            .show(ctx, |ui| {
                let room = ctx.content_rect().size() - vec2(70.0, 60.0);
                let size = vec2(
                    if self.sheets.are_drawings() { room.x } else { room.x.min(900.0) },
                    room.y,
                );
                ui.set_min_size(size);
                ui.set_max_size(size);
                let stays = ui.horizontal(|ui| self.bar(ui, session)).inner;
                ui.add_space(4.0);
                match &self.state {
                    State::Setting(job) => job.bar(ui),
                    State::Done(Err(error)) => placeholder(ui, &sentence(error)),
                    State::Done(Ok(pages)) => Arc::clone(pages)
                        .get(self.index)
                        .into_iter()
                        .for_each(|page| self.page(ui, page)),
                }
                stays
            });
        shown.inner && !shown.should_close()
    }

    /// Returns the pages once they are ready.
    #[cfg(test)]
    pub(super) fn pages(&self) -> &[Page] {
        match &self.state {
            State::Done(Ok(pages)) => pages,
            _ => &[],
        }
    }

    fn bar(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        ui.heading(self.sheets.title());
        ui.add_space(8.0);
        let (prefs, paper_name) = (&mut session.prefs, |paper: Paper| format!("{paper:?}"));
        let before = prefs.clone();
        if self.sheets.are_drawings() {
            picker(ui, "Paper", 70.0, &mut prefs.plan_paper, &Paper::ALL, paper_name);
        } else {
            picker(ui, "Paper", 70.0, &mut prefs.paper, &Paper::ALL[..2], paper_name);
        }
        let scale_name = |scale: u32| format!("1:{}", grouped(scale.into(), 0));
        match self.sheets {
            Sheets::Plan => {
                picker(ui, "Scale", 90.0, &mut prefs.plan_scale, usual_scales(), scale_name)
            }
            Sheets::LongSection => {
                picker(ui, "Scale", 90.0, &mut prefs.long_section_scale, usual_scales(), scale_name)
            }
            Sheets::CrossSections => picker(
                ui,
                "Interval",
                110.0,
                &mut prefs.section_interval,
                &[10, 20, 25, 50, 100, 200, 500],
                |interval| format!("Every {interval} {}", LengthUnit::shown().symbol()),
            ),
            _ => {}
        }
        if before != *prefs {
            (self.state, self.index) = (State::Setting(self.sheets.start(session)), 0);
            self.textures = Textures::default();
        }
        let pages =
            if let State::Done(Ok(pages)) = &self.state { Some(Arc::clone(pages)) } else { None };
        if let Some(count) = pages.as_ref().map(|pages| pages.len()) {
            ui.add_space(8.0);
            let turn = |ui: &mut Ui, sign: &str, name: &str, key: Key, is_possible: bool| {
                let button = ui.add_enabled(is_possible, Button::new(sign)).accessible_name(name);
                usize::from(is_possible && (button.clicked() || ui.is_key_pressed(key)))
            };
            self.index -= turn(ui, "◂", "Previous page", Key::PageUp, self.index > 0);
            self.index += turn(ui, "▸", "Next page", Key::PageDown, self.index + 1 < count);
            ui.label(format!("Page {} of {count}", self.index + 1));
            ui.add_space(8.0);
            ui.checkbox(&mut self.fills_width, "Enlarge");
        }
        let buttons = |ui: &mut Ui| {
            let is_closed = ui.button("Close").clicked();
            let (Some(pages), title) = (pages, self.sheets.title()) else { return !is_closed };
            let is_printed = ui
                .button("Print")
                .on_hover_text("Opens the PDF in the system's viewer. Print it at its actual size")
                .clicked();
            let is_saved = ui.add(primary(ui, "Save as PDF…")).clicked();
            if let Some(draw) = self.sheets.draughtsman(session)
                && ui.button("Save as DXF…").clicked()
            {
                session.offer = Some(Offer::new(
                    "Save as DXF",
                    &format!(" {}", title.to_lowercase()),
                    &["dxf"],
                    move |path| {
                        write_drawing_set(&draw()?, title, path)
                            .map(|()| format!("Wrote {}.", file_name(path)))
                    },
                ));
                return false;
            }
            let offer = Offer::new(
                "Save as PDF",
                &format!(" {}", title.to_lowercase()),
                &["pdf"],
                move |path| {
                    pdf::write(&pages, title, path).map(|()| format!("Wrote {}.", file_name(path)))
                },
            );
            session.offer =
                (is_printed || is_saved).then_some(Offer { is_for_viewer: is_printed, ..offer });
            !(is_closed || is_printed || is_saved)
        };
        ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner
    }

    fn page(&mut self, ui: &mut Ui, page: &Page) {
        let (room, size) = (
            ui.available_size() - vec2(22.0, 10.0),
            vec2(page.size.width as f32, page.size.height as f32),
        );
        let scale =
            if self.fills_width { (room.x / size.x).max(4.0) } else { (room / size).min_elem() };
        ui.painter().rect_filled(ui.available_rect_before_wrap(), 4.0, Palette::of(ui).border);
        ScrollArea::both().id_salt((self.sheets.title(), self.index)).auto_shrink(false).show(
            ui,
            |ui| {
                let (rect, response) = ui.allocate_exact_size(
                    (size * scale).max(room) + vec2(10.0, 8.0),
                    Sense::hover(),
                );
                response.accessible_name("Page");
                let sheet = Rect::from_center_size(rect.center(), size * scale);
                paint(&ui.painter_at(sheet), &mut self.textures, page, sheet, scale);
            },
        );
    }
}
