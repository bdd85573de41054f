//! What floats over the plan: the welcome of an empty project, and notices.

use egui::{Align, Button, Frame, Label, Layout, Rect, RichText, Sense, Ui, UiBuilder, vec2};

use crate::app::buttons::command_button;
use crate::app::command::Command;
use crate::app::panels::kind;
use crate::app::session::{Notice, Session};
use crate::app::theme::Palette;
use crate::app::widgets::note;
use crate::project::EXAMPLES;

const NOTICE_WIDTH: f32 = 460.0;

pub(super) fn show(ui: &mut Ui, plan: Rect, session: &mut Session) {
    let solved = session.current().solved;
    if let Some(notice) = session.notice.clone() {
        card(ui, plan, NOTICE_WIDTH, |ui| show_notice(ui, &notice, session));
    } else if solved.project.layers.is_empty()
        && solved.project.ground.is_empty()
        && solved.project.alignments.iter().all(|alignment| alignment.is_blank())
    {
        card(ui, plan, 400.0, |ui| welcome(ui, session));
    }
}

/// Shows the notice while diagrams take the place of the plan. It stands at the bottom of their
/// space, because their tabs are at the top.
pub(in crate::app) fn notice_without_plan(ui: &Ui, space: Rect, session: &mut Session) {
    let Some(notice) = session.notice.clone() else { return };
    let area = egui::Area::new(egui::Id::unique("notice")).pivot(egui::Align2::LEFT_BOTTOM);
    area.fade_in(false).fixed_pos(space.left_bottom() + vec2(10.0, -10.0)).show(ui.ctx(), |ui| {
        ui.set_max_width(NOTICE_WIDTH);
        card_frame(ui).show(ui, |ui| show_notice(ui, &notice, session));
    });
}

fn card_frame(ui: &Ui) -> Frame {
    let palette = Palette::of(ui);
    let frame = Frame::new().fill(palette.panel).stroke((1.0, palette.border)).corner_radius(6);
    frame.inner_margin(egui::Margin::symmetric(10, 7))
}

/// At the top of the plan, and deaf to clicks meant for it.
fn card(ui: &mut Ui, plan: Rect, width: f32, content: impl FnOnce(&mut Ui)) {
    let rect = Rect::from_min_size(
        plan.min + vec2(10.0, 10.0),
        vec2(width.min(plan.width() - 56.0).max(0.0), 0.0),
    );
    let builder = UiBuilder::new()
        .max_rect(rect)
        .layout(Layout::top_down(Align::Min))
        .sense(Sense::CLICK | Sense::DRAG);
    ui.scope_builder(builder, |ui| {
        card_frame(ui).show(ui, content);
    });
}

fn show_notice(ui: &mut Ui, notice: &Notice, session: &mut Session) {
    let palette = Palette::of(ui);
    ui.horizontal_top(|ui| {
        if ui
            .add(Button::new("×").frame_when_inactive(false).small())
            .accessible_name("Dismiss")
            .clicked()
        {
            session.notice = None;
        }
        ui.add(
            Label::new(RichText::new(&notice.text).color(if notice.is_problem {
                palette.fail
            } else {
                palette.text
            }))
            .wrap(),
        );
    });
}

fn welcome(ui: &mut Ui, session: &mut Session) {
    kind::ask(ui, session);
    ui.add_space(6.0);
    ui.heading("Draw a canal");
    ui.label("Click on the plan where it starts, then at each corner, and press Enter at its end.");
    note(ui, "Or open an example:");
    ui.horizontal_wrapped(|ui| {
        for (index, example) in EXAMPLES.iter().enumerate() {
            command_button(ui, session, Command::OpenExample(index), Button::new(example.title))
                .on_hover_text(example.summary);
        }
    });
    command_button(
        ui,
        session,
        Command::Load(crate::app::command::Load::Line),
        Button::new("Or trace an existing river or canal…"),
    );
}
