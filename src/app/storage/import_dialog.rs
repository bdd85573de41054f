//! The preview of a file: what it will give, where that lies, and what is left out.

use egui::{
    Align, Button, Context, Id, Key, Label, Layout, Modal, Pos2, RichText, ScrollArea, Sense, Ui,
    vec2,
};

use super::import::{Aim, Import};
use super::import_choices;
use crate::app::command::Load;
use crate::app::context::ContextAccess;
use crate::app::current::Current;
use crate::app::theme::Palette;
use crate::app::widgets::{caution, dialog_frame, note, primary, strong};
use crate::base::files::file_name;
use crate::base::units::{sentence, short_length};
use crate::exchange::lines::line_of;
use crate::geometry::curve::{Bounds, Point, Vector};

const WIDTH: f32 = 760.0;
const CHOICES: f32 = 350.0;

/// Of the choices and the plan, which have the room of the table where there is none.
fn middle_height(import: &Import) -> f32 {
    if import.glimpse.is_some() { 196.0 } else { 320.0 }
}

/// Whether the file is to be taken now. `None` once the user has cancelled.
pub(super) fn show(ctx: &Context, import: &mut Import, current: &Current) -> Option<bool> {
    let was_typing =
        ctx.read_memory(|memory| memory.focused().is_some()) || egui::Popup::is_any_open(ctx);
    let modal = Modal::new(Id::unique("import")).frame(dialog_frame(ctx)).show(ctx, |ui| {
        ui.set_width(WIDTH);
        ui.add(Label::new(RichText::new(file_name(&import.path)).heading()).truncate());
        ui.add_space(4.0);
        import_choices::table(ui, import);
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(
                vec2(CHOICES, middle_height(import)),
                Layout::top_down(Align::Min),
                |ui| {
                    ui.set_width(CHOICES);
                    ScrollArea::vertical()
                        .id_salt("choices")
                        .max_height(middle_height(import))
                        .auto_shrink(false)
                        .show(ui, |ui| import_choices::others(ui, import));
                },
            );
            ui.add_space(10.0);
            plan(ui, import, current);
        });
        ui.add_space(6.0);
        ScrollArea::vertical()
            .id_salt("outcome")
            .max_height(92.0)
            .min_scrolled_height(92.0)
            .auto_shrink(false)
            .show(ui, |ui| outcome(ui, import));
        ui.add_space(6.0);
        ui.allocate_ui_with_layout(vec2(WIDTH, 24.0), Layout::right_to_left(Align::Center), |ui| {
            buttons(ui, import)
        })
        .inner
    });
    let pressed = |key: Key| !was_typing && ctx.consume_key(key);
    modal
        .inner
        .filter(|_| !pressed(Key::Escape))
        .map(|is_clicked| is_clicked || is_ready(import) && pressed(Key::Enter))
}

fn is_ready(import: &Import) -> bool {
    import.job.is_none()
        && matches!(import.outcome, Some(Ok(_)))
        && import.remarks.refusal.is_none()
}

fn buttons(ui: &mut Ui, import: &Import) -> Option<bool> {
    let verb = match import.aim {
        Aim::Open => "Open",
        Aim::Import => "Import",
        Aim::Load(Load::Line) => "Trace",
        Aim::Load(_) => "Load",
    };
    let is_taken = ui.add_enabled(is_ready(import), primary(ui, verb)).clicked();
    let is_cancelled = ui.add(Button::new("Cancel")).clicked();
    if import.job.is_some() {
        note(ui, "Reading…");
    }
    (!is_cancelled).then_some(is_taken)
}

fn outcome(ui: &mut Ui, import: &Import) {
    match &import.outcome {
        Some(Ok(_)) if let Some(refusal) = &import.remarks.refusal => {
            ui.add(Label::new(strong(refusal).color(Palette::of(ui).fail)).wrap());
        }
        Some(Ok(contents)) if import.warnings.is_empty() && import.remarks.cautions.is_empty() => {
            drop(
                ui.label(strong(format!(
                    "{}. Nothing is assumed or left out.",
                    contents.summary()
                ))),
            )
        }
        Some(Ok(contents)) => drop(ui.label(strong(format!("{}.", contents.summary())))),
        Some(Err(error)) => {
            let text = error.to_string();
            let text = text
                .strip_prefix(&import.path.display().to_string())
                .map_or(text.as_str(), |rest| rest.trim_start_matches([':', ',', ' ']));
            ui.add(Label::new(strong(sentence(text)).color(Palette::of(ui).fail)).wrap());
            if error.doubt().is_some() {
                note(ui, "Say above what the file does not.");
            }
        }
        None => {}
    }
    for sentence in &import.remarks.cautions {
        caution(ui, sentence.trim_end_matches('.'));
    }
    import.warnings.iter().take(50).for_each(|warning| caution(ui, warning));
}

/// The result, over the axis that it is to join.
fn plan(ui: &mut Ui, import: &Import, current: &Current) {
    let (response, painter) =
        ui.allocate_painter(vec2(ui.available_width(), middle_height(import)), Sense::hover());
    let (rect, palette) = (response.rect, Palette::of(ui));
    painter.rect(rect, 4.0, palette.paper, (1.0, palette.border), egui::StrokeKind::Inside);
    let axis = if import.aim == Aim::Open { Vec::new() } else { line_of(current.layout()) };
    let Some(bounds) =
        Bounds::around(import.sketch.iter().flat_map(|(points, _)| points).chain(&axis).copied())
    else {
        return;
    };
    let room = Vector::new(f64::from(rect.width()) - 24.0, f64::from(rect.height()) - 40.0);
    let scale = (room.e / bounds.size().e.max(1.0)).min(room.n / bounds.size().n.max(1.0));
    let on_screen = |points: &[Point]| {
        let each = points.iter().map(|&point| bounds.centre().to(point) * scale);
        let mut spots: Vec<Pos2> =
            each.map(|from| rect.center() + vec2(from.e as f32, -8.0 - from.n as f32)).collect();
        spots.dedup_by(|later, kept| later.distance(*kept) < 0.7);
        spots
    };
    painter.line(on_screen(&axis), (5.0, palette.water));
    painter.line(on_screen(&axis), (1.0, palette.shore));
    for (points, is_chosen) in &import.sketch {
        let (width, colour) = if *is_chosen { (1.6, palette.accent) } else { (1.0, palette.weak) };
        match on_screen(points) {
            spots if spots.len() == 1 => painter.circle_filled(spots[0], 1.4 * width, colour),
            spots => painter.line(spots, (width, colour)),
        };
    }
    let key = format!(
        "{} across{}",
        short_length(f64::from(rect.width()) / scale, 0),
        if axis.is_empty() { "" } else { ", with the project's axis as a pale band" }
    );
    painter.text(
        rect.left_bottom() + vec2(8.0, -5.0),
        egui::Align2::LEFT_BOTTOM,
        key,
        egui::FontId::proportional(crate::app::theme::SMALL),
        palette.weak,
    );
}
