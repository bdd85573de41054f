//! A file chooser inside the window, for desktops that have none.

use std::path::{Path, PathBuf};

use egui::{Align, Button, Context, Frame, Id, Key, Label, Layout, Modal, ScrollArea, Ui};

use super::request::{Choice, Request};
use crate::app::context::ContextAccess;
use crate::app::field::{add_text_edit, select_all, text_edit};
use crate::app::theme::Palette;
use crate::app::widgets::{dialog_frame, primary, small};
use crate::base::files::{file_name, has_extension};

const WIDTH: f32 = 520.0;

pub(super) struct Browser {
    request: Request,
    /// Whether each is a file, and its name: folders first.
    entries: Vec<(bool, String)>,
    wants_focus: bool,
}

impl Browser {
    pub(super) fn new(request: Request) -> Self {
        let folder = request.folder.clone();
        let mut browser = Self { request, entries: Vec::new(), wants_focus: true };
        browser.enter(&folder);
        browser
    }

    fn enter(&mut self, folder: &Path) {
        self.request.folder = std::fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
        let is_wanted =
            |path: &PathBuf| path.is_dir() || has_extension(path, self.request.extensions);
        let paths =
            std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        self.entries =
            paths.filter(is_wanted).map(|path| (!path.is_dir(), file_name(&path))).collect();
        self.entries.retain(|(_, name)| !name.starts_with('.'));
        self.entries.sort_by_key(|(is_file, name)| (*is_file, name.to_lowercase()));
        if self.request.folder.parent().is_some() {
            self.entries.insert(0, (false, "..".to_owned()));
        }
        self.wants_focus = true;
    }

    /// `None` while the user is choosing; then the choice, or none if they cancelled.
    pub(super) fn show(&mut self, ctx: &Context) -> Option<Option<Choice>> {
        let modal = Modal::new(Id::unique("browser")).frame(dialog_frame(ctx)).show(ctx, |ui| {
            ui.set_width(WIDTH);
            ui.heading(self.request.title);
            ui.add(Label::new(small(self.request.folder.display().to_string())).truncate());
            let mut is_accepted = self.listing(ui);
            ui.add_space(4.0);
            is_accepted |= self.name_field(ui);
            ui.add_space(8.0);
            let buttons = |ui: &mut Ui| {
                let accept = primary(ui, if self.request.is_saving { "Save here" } else { "Open" });
                is_accepted |=
                    ui.add_enabled(!self.request.name.trim().is_empty(), accept).clicked();
                ui.button("Cancel").clicked()
            };
            let is_cancelled = ui
                .allocate_ui_with_layout(
                    [WIDTH, 24.0].into(),
                    Layout::right_to_left(Align::Center),
                    buttons,
                )
                .inner;
            (is_accepted, is_cancelled)
        });
        match modal.inner {
            (true, _) => self.accept(ctx).map(Some),
            (_, is_cancelled) => (is_cancelled || ctx.is_key_pressed(Key::Escape)).then_some(None),
        }
    }

    /// Whether a file was double-clicked.
    fn listing(&mut self, ui: &mut Ui) -> bool {
        let palette = Palette::of(ui);
        let mut clicked = None;
        Frame::new()
            .fill(palette.field)
            .stroke((1.0, palette.border))
            .corner_radius(4)
            .inner_margin(4)
            .show(ui, |ui| {
                ui.set_height(210.0);
                ScrollArea::vertical().auto_shrink(false).show_rows(
                    ui,
                    22.0,
                    self.entries.len(),
                    |ui, rows| {
                        for (is_file, name) in &self.entries[rows] {
                            let text = if *is_file { name.clone() } else { format!("▸ {name}") };
                            let row = Button::selectable(
                                *name == self.request.name,
                                (text, egui::Atom::grow()),
                            );
                            let response = ui
                                .add(row.truncate().min_size([ui.available_width(), 22.0].into()));
                            if response.clicked() {
                                clicked = Some((*is_file, name.clone(), response.double_clicked()));
                            }
                        }
                    },
                );
            });
        match clicked {
            Some((true, name, is_double)) => {
                self.request.name = name;
                return is_double;
            }
            Some((false, name, _)) => self.enter(&self.request.folder.join(name)),
            None => {}
        }
        false
    }

    /// Whether Enter was pressed in it.
    fn name_field(&mut self, ui: &mut Ui) -> bool {
        let id = Id::unique("file name");
        // A dialog that has just closed keeps the focus from this one for a frame.
        let is_on_top = ui.allows_interaction(ui.layer_id());
        if self.wants_focus && !is_on_top {
            ui.ctx().request_repaint();
        } else if self.wants_focus && !ui.is_sizing_pass() {
            self.wants_focus = false;
            ui.change_memory(id, egui::Memory::request_focus);
            select_all(ui.ctx(), id, &self.request.name);
        }
        let edit = text_edit(&mut self.request.name, WIDTH)
            .id(id)
            .hint_text("A file name or a whole path");
        let response = add_text_edit(ui, edit, "File name");
        response.lost_focus() && ui.consume_key(Key::Enter)
    }

    fn accept(&mut self, ctx: &Context) -> Option<Choice> {
        let typed = self.request.name.trim();
        let from_home =
            typed.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
        let path = from_home.unwrap_or_else(|| self.request.folder.join(typed));
        if path.is_dir() {
            self.request.name.clear();
            self.enter(&path);
            ctx.request_repaint();
            return None;
        }
        Some(self.request.choice(path, false))
    }
}
