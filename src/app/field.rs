//! A text field for a value. It gives a value only when the user has typed one, so passing
//! through it can never round what it shows into the project.

use egui::text::{CCursor, CCursorRange};
use egui::{Align, Align2, Context, Id, Key, Response, Stroke, TextEdit, Ui};

use super::context::ContextAccess;
use super::theme::{BODY, Palette, bold};
use crate::base::units::BadValue;

pub(super) const WIDTH: f32 = 106.0;

pub(super) struct Field<'a> {
    name: &'a str,
    shown: String,
    hint: &'a str,
    width: f32,
    align: Align,
    is_pinned: bool,
}

/// The text while the field has the focus.
#[derive(Clone)]
struct Draft {
    text: String,
    is_typed: bool,
    /// Until the click that gave it the focus is over, everything stays selected.
    is_fresh: bool,
}

impl<'a> Field<'a> {
    /// `name` is its accessible name, and unique in its `Ui`.
    pub(super) fn new(name: &'a str, shown: impl Into<String>) -> Self {
        Self {
            name,
            shown: shown.into(),
            hint: "",
            width: WIDTH,
            align: Align::Max,
            is_pinned: false,
        }
    }

    pub(super) fn hint(self, hint: &'a str) -> Self {
        Self { hint, ..self }
    }

    pub(super) fn width(self, width: f32) -> Self {
        Self { width, ..self }
    }

    pub(super) fn pinned(self, is_pinned: bool) -> Self {
        Self { is_pinned, ..self }
    }

    /// For words instead of a number.
    pub(super) fn text(self, ui: &mut Ui) -> Option<String> {
        Self { align: Align::Min, ..self }.show(ui, |text| Ok(text.trim().to_owned()))
    }

    /// An emptied field gives `Some(None)`.
    pub(super) fn optional<T>(
        self,
        ui: &mut Ui,
        parse: impl Fn(&str) -> Result<T, BadValue>,
    ) -> Option<Option<T>> {
        self.show(ui, |text| (!text.trim().is_empty()).then(|| parse(text)).transpose())
    }

    /// The typed value, once the user leaves the field. A refused one becomes a complaint.
    pub(super) fn show<T>(
        self,
        ui: &mut Ui,
        parse: impl Fn(&str) -> Result<T, BadValue>,
    ) -> Option<T> {
        let id = ui.make_persistent_id(self.name);
        let kept: Option<(u64, Draft)> = ui.take_stored(id);
        // A draft from before the field was last hidden belongs to nothing on screen.
        let pass = ui.ctx().cumulative_pass_nr();
        let kept = kept.filter(|(seen, _)| seen + 1 >= pass).map(|(_, draft)| draft);
        let mut draft =
            kept.unwrap_or(Draft { text: String::new(), is_typed: false, is_fresh: true });
        if !draft.is_typed {
            draft.text.clone_from(&self.shown);
        }
        if draft.is_fresh && ui.has_focus(id) {
            select_all(ui.ctx(), id, &draft.text);
        }
        let response = self.edit(ui, id, &mut draft.text);
        draft.is_typed |= response.changed();
        if ui.has_focus(id) {
            if draft.is_fresh && !draft.is_typed {
                select_all(ui.ctx(), id, &draft.text);
            }
            draft.is_fresh &= !draft.is_typed && ui.read_input(|input| input.pointer.any_down());
            ui.store(id, (pass, draft));
            return None;
        }
        if !draft.is_typed || ui.is_key_pressed(Key::Escape) {
            return None;
        }
        ui.ctx().request_repaint();
        let complain = |cause: BadValue| {
            ui.store(complaint_id(), format!("{} was not changed: {cause}.", self.name));
        };
        parse(&draft.text).map_err(complain).ok()
    }

    fn edit(&self, ui: &mut Ui, id: Id, text: &mut String) -> Response {
        let edit = text_edit(text, self.width)
            .id(id)
            .hint_text(self.hint.to_owned())
            .align(Align2([self.align, Align::Center]));
        let edit = if self.is_pinned {
            edit.font(bold(BODY - 0.5)).text_color(Palette::of(ui).accent)
        } else {
            edit
        };
        add_text_edit(ui, edit, self.name)
    }
}

pub(super) fn text_edit(text: &mut String, width: f32) -> TextEdit<'_> {
    TextEdit::singleline(text)
        .desired_width(width)
        .margin(egui::Margin::symmetric(5, 2))
        .char_limit(4096)
}

/// With a border and an accessible name.
pub(super) fn add_text_edit(ui: &mut Ui, edit: TextEdit<'_>, name: &str) -> Response {
    let border = Stroke::new(1.0, Palette::of(ui).border);
    let usual = std::mem::replace(&mut ui.visuals_mut().widgets.inactive.bg_stroke, border);
    let response = ui.add(edit).accessible_name(name);
    ui.visuals_mut().widgets.inactive.bg_stroke = usual;
    if response.gained_focus() && !response.hovered() {
        response.scroll_to_me(None);
    }
    response
}

pub(super) fn select_all(ctx: &Context, id: Id, text: &str) {
    let mut state = TextEdit::load_state(ctx, id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(
        CCursor::new(0),
        CCursor::new(text.chars().count()),
    )));
    TextEdit::store_state(ctx, id, state);
}

fn complaint_id() -> Id {
    Id::unique("field complaint")
}

/// Why a typed value was refused in this frame, if one was.
pub(super) fn take_complaint(ctx: &Context) -> Option<String> {
    ctx.take_stored(complaint_id())
}
