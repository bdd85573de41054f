//! Sheets as they will be printed.

use std::sync::Arc;

use egui::emath::Rot2;
use egui::epaint::TextShape;
use egui::{
    Align, Button, Color32, Context, FontId, Id, Key, Layout, Mesh, Modal, Painter, Rect,
    ScrollArea, Sense, Shape, Stroke, Ui, vec2,
};

use super::command::Sheets;
use super::job::Job;
use super::plan::triangles;
use super::session::Session;
use super::storage::Offer;
use super::theme::{Palette, bold};
use super::widgets::{dialog_frame, picker, placeholder, primary};
use crate::backdrop::Backdrop;
use crate::curve::Point;
use crate::exchange::export::Format;
use crate::exchange::pdf;
use crate::files::{FileError, file_name};
use crate::message::JobFault;
use crate::sheet::paper::{self, Face, Ink, Item, Page, Paper, SCALES, Spot};
use crate::units::{grouped, sentence};

enum State {
    Setting(Job<Vec<Page>>),
    Done(Result<Arc<Vec<Page>>, FileError>),
}

pub(super) struct Preview {
    sheets: Sheets,
    state: State,
    index: usize,
    fills_width: bool,
}

impl Sheets {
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
            Self::Report => {
                let origins = session.files.origins_of(current.alignment());
                Job::start(move || paper::report(&[current.canal_for_file()?], &origins, print))
            }
            Self::AsStaked => {
                let (points, tolerance) = (
                    survey
                        .compared(&current)
                        .as_ref()
                        .as_ref()
                        .map(|(points, _)| Arc::clone(points)),
                    survey.tolerance,
                );
                let files = survey.files.clone();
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
                let loaded: Vec<_> = current
                    .solved
                    .project
                    .layers
                    .iter()
                    .map(|layer| session.backdrops.loaded(layer).cloned())
                    .collect();
                let (paper, scale) = (session.prefs.plan_paper, session.prefs.plan_scale);
                Job::start(move || {
                    let (canal, layers) =
                        (current.canal_for_file()?, current.solved.project.layers.iter());
                    Format::Pdf(paper, scale).obstacle([canal], print.angles).map_err(|error| {
                        FileError::new(JobFault::Design { cause: error.to_string() })
                    })?;
                    let maps = layers.zip(&loaded).filter_map(|(layer, loaded)| {
                        match &loaded.as_ref()?.backdrop {
                            Backdrop::Map(map) => Some((layer, map)),
                            Backdrop::Picture(_) => None,
                        }
                    });
                    paper::plan_sheets(
                        &[canal],
                        &maps.collect::<Vec<_>>(),
                        scale,
                        paper::Print { paper, ..print },
                    )
                })
            }
        }
    }
}

impl Preview {
    pub(super) fn new(sheets: Sheets, session: &Session) -> Self {
        Self {
            sheets,
            state: State::Setting(sheets.start(session)),
            index: 0,
            fills_width: sheets != Sheets::Plan,
        }
    }

    /// Whether it stays open.
    pub(super) fn show(&mut self, ctx: &Context, session: &mut Session) -> bool {
        if let State::Setting(job) = &self.state
            && let Some(result) = job.finished(ctx)
        {
            self.state = State::Done(result.map(Arc::new));
        }
        let shown = Modal::new(Id::unique("preview"))
            .frame(dialog_frame(ctx).inner_margin(12))
            .show(ctx, |ui| {
                let room = ctx.content_rect().size() - vec2(70.0, 60.0);
                let size = vec2(
                    if self.sheets == Sheets::Plan { room.x } else { room.x.min(900.0) },
                    room.y,
                );
                ui.set_min_size(size);
                ui.set_max_size(size);
                let stays = ui.horizontal(|ui| self.bar(ui, session)).inner;
                ui.add_space(4.0);
                match &self.state {
                    State::Setting(job) => job.bar(ui),
                    State::Done(Err(error)) => placeholder(ui, &sentence(error)),
                    State::Done(Ok(pages)) => {
                        pages.get(self.index).into_iter().for_each(|page| self.page(ui, page))
                    }
                }
                stays
            });
        shown.inner && !shown.should_close()
    }

    fn bar(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        ui.heading(self.sheets.title());
        ui.add_space(8.0);
        let (prefs, paper_name) = (&mut session.prefs, |paper: Paper| format!("{paper:?}"));
        let before = (prefs.paper, prefs.plan_paper, prefs.plan_scale);
        if self.sheets == Sheets::Plan {
            picker(ui, "Paper", 70.0, &mut prefs.plan_paper, &Paper::ALL, paper_name);
            picker(ui, "Scale", 90.0, &mut prefs.plan_scale, &SCALES, |scale| {
                format!("1:{}", grouped(scale.into(), 0))
            });
        } else {
            picker(ui, "Paper", 70.0, &mut prefs.paper, &Paper::ALL[..2], paper_name);
        }
        if before != (prefs.paper, prefs.plan_paper, prefs.plan_scale) {
            (self.state, self.index) = (State::Setting(self.sheets.start(session)), 0);
        }
        let pages =
            if let State::Done(Ok(pages)) = &self.state { Some(Arc::clone(pages)) } else { None };
        if let Some(count) = pages.as_ref().map(|pages| pages.len()) {
            ui.add_space(8.0);
            let turn = |ui: &mut Ui, sign: &str, name: &str, key: Key, is_possible: bool| {
                let button = ui.add_enabled(is_possible, Button::new(sign)).accessible_name(name);
                usize::from(
                    is_possible && (button.clicked() || ui.input(|input| input.key_pressed(key))),
                )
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

    fn page(&self, ui: &mut Ui, page: &Page) {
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
                paint(&ui.painter_at(sheet), page, sheet, scale);
            },
        );
    }
}

/// `scale` is in screen points per millimetre.
fn paint(painter: &Painter, page: &Page, sheet: Rect, scale: f32) {
    let pos = |spot: Spot| sheet.left_bottom() + vec2(spot.x as f32, -spot.y as f32) * scale;
    let colour = |[red, green, blue]: Ink| Color32::from_rgb(red, green, blue);
    painter.rect_filled(sheet, 0.0, Color32::WHITE);
    for item in &page.items {
        match item {
            Item::Line(points, pen) => {
                let (mut points, stroke): (Vec<_>, _) = (
                    points.iter().copied().map(pos).collect(),
                    Stroke::new((pen.width as f32 * scale).max(0.6), colour(pen.ink)),
                );
                points.dedup_by(|later, kept| later.distance(*kept) < 0.05);
                match pen.dashes.map(|lengths| lengths.map(|length| length as f32 * scale)) {
                    Some([dash, gap]) => {
                        painter.extend(Shape::dashed_line(&points, stroke, dash, gap))
                    }
                    None => drop(painter.line(points, stroke)),
                }
            }
            Item::Fill(corners, ink) => {
                let mut mesh = Mesh::default();
                let flat: Vec<Point> =
                    corners.iter().map(|spot| Point::new(spot.x, spot.y)).collect();
                for corner in triangles(&flat).into_iter().flatten() {
                    mesh.colored_vertex(pos(Spot::new(corner.e, corner.n)), colour(*ink));
                }
                mesh.indices.extend(0..mesh.vertices.len() as u32);
                painter.add(mesh);
            }
            Item::Text(text) => {
                let size = (text.size as f32 * scale * 4.0).floor().max(4.0) / 4.0;
                let font =
                    if text.face == Face::Bold { bold(size) } else { FontId::proportional(size) };
                let (galley, angle) = (
                    painter.layout_no_wrap(text.words.clone(), font, colour(text.ink)),
                    -text.angle as f32,
                );
                let corner = pos(text.at)
                    - Rot2::from_angle(angle) * (galley.size() * vec2(text.anchor as f32, 0.49));
                painter.add(TextShape::new(corner, galley, colour(text.ink)).with_angle(angle));
            }
        }
    }
}
