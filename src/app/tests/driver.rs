//! A user at the window.

use std::path::{Path, PathBuf};

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, Vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::app::command::{Command, Sheets};
use crate::app::current::Current;
use crate::app::prefs::Prefs;
use crate::app::session::Session;
use crate::app::storage::Desktop;
use crate::app::theme;
use crate::app::window::App;
use crate::geometry::bend::{Figures, Givens};
use crate::geometry::curve::Point;
use crate::project::{Edit, Project};
use crate::sheet::paper::Item;

pub(super) struct Driver {
    pub(super) harness: Harness<'static, App>,
}

impl Driver {
    pub(super) fn start(
        size: [f32; 2],
        file: Option<&Path>,
        recovery_folder: Option<PathBuf>,
    ) -> Self {
        let desktop = Desktop {
            has_file_dialogs: false,
            recovery_folder,
            print_folder: std::env::temp_dir(),
            open_viewer: |path| std::fs::metadata(path).map(drop),
        };
        let mut driver =
            Self::of(App::new(Prefs::default(), desktop, file.map(Path::to_owned)), size);
        driver.harness.run();
        driver
    }

    pub(super) fn of(app: App, size: [f32; 2]) -> Self {
        // The harness puts a margin of 8 round the app.
        let builder = Harness::builder().with_size(Vec2::from(size) + Vec2::splat(16.0));
        let builder =
            builder.with_step_dt(0.05).with_max_steps(60).with_context_setup(theme::install);
        Self { harness: builder.build_ui_state(|ui, app: &mut App| app.show(ui), app) }
    }

    pub(super) fn empty() -> Self {
        Self::start([1280.0, 720.0], None, None)
    }

    pub(super) fn example(index: usize) -> Self {
        let mut driver = Self::empty();
        driver.run(Command::OpenExample(index));
        driver
    }

    pub(super) fn run(&mut self, command: Command) {
        self.harness.state_mut().session.commands.push(command);
        self.harness.run();
    }

    /// Prepares the project for a test, where the gesture that would do so is not its subject.
    pub(super) fn edit(&mut self, edit: Edit) {
        self.harness.state_mut().session.edit(edit);
        self.harness.run();
    }

    pub(super) fn session(&self) -> &Session {
        &self.harness.state().session
    }

    pub(super) fn current(&self) -> Current {
        self.session().current()
    }

    pub(super) fn project(&self) -> Project {
        self.session().document.committed().project.clone()
    }

    pub(super) fn points(&self) -> Vec<Point> {
        self.current().alignment().points.iter().map(|node| node.point()).collect()
    }

    pub(super) fn givens(&self, bend: usize) -> Givens {
        self.current().layout().pis[bend].givens
    }

    pub(super) fn figures(&self, bend: usize) -> Figures {
        self.current().layout().figures(bend)
    }

    pub(super) fn failures(&self) -> usize {
        self.current().findings().iter().filter(|finding| finding.failed()).count()
    }

    pub(super) fn notice(&self) -> String {
        self.session().notice.clone().map(|notice| notice.text).unwrap_or_default()
    }

    pub(super) fn pos(&self, point: Point) -> Pos2 {
        self.session().camera.to_screen(point)
    }

    pub(super) fn pixel(&self) -> f64 {
        self.session().camera.metres(1.0)
    }

    pub(super) fn rect(&self, label: &str) -> Rect {
        self.harness.get_by_label(label).rect()
    }

    pub(super) fn rect_containing(&self, text: &str) -> Rect {
        self.harness.get_all_by_label_contains(text).next_back().unwrap().rect()
    }

    pub(super) fn button_named(&self, label: &str) -> Rect {
        self.harness.get_by_role_and_label(egui::Role::Button, label).rect()
    }

    pub(super) fn shows(&self, text: &str) -> bool {
        let is_shown = |text: &str| self.harness.query_all_by_label_contains(text).next().is_some();
        is_shown(text) || is_shown(&crate::base::units::unbroken(text))
    }

    /// Tells whether some text is painted. Charts paint text that no widget holds.
    pub(super) fn paints(&self, text: &str) -> bool {
        self.harness.output().shapes.iter().any(|clipped| {
            matches!(&clipped.shape, egui::Shape::Text(shape) if shape.galley.text().contains(text))
        })
    }

    /// Opens the preview of some sheets, and returns their text.
    pub(super) fn printed(&mut self, sheets: Sheets) -> String {
        self.run(Command::Preview(sheets));
        let pages = self.harness.state().preview.as_ref().unwrap().pages();
        let mut text = String::new();
        for item in pages.iter().flat_map(|page| &page.items) {
            if let Item::Text(line) = item {
                text += &format!("{} ", line.words.replace('\u{a0}', " "));
            }
        }
        self.click("Close");
        text
    }

    fn field<'a>(&'a self, name: &'a str) -> egui_kittest::Node<'a> {
        self.harness.get_by_role_and_label(egui::Role::TextInput, name)
    }

    pub(super) fn value(&self, name: &str) -> String {
        self.field(name).value().unwrap()
    }

    pub(super) fn event(&mut self, event: Event) {
        self.harness.event(event);
        self.harness.run();
    }

    pub(super) fn hover(&mut self, pos: Pos2) {
        self.event(Event::PointerMoved(pos));
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        self.harness.event(Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        });
    }

    fn clicks(&mut self, pos: Pos2, count: usize) {
        self.hover(pos);
        // Long enough after the last click not to pair with it.
        self.harness.run_steps(8);
        for pressed in [true, false].repeat(count) {
            self.button(pos, pressed);
        }
        self.harness.run();
    }

    pub(super) fn click_at(&mut self, pos: Pos2) {
        self.clicks(pos, 1);
    }

    pub(super) fn right_click_at(&mut self, pos: Pos2) {
        self.hover(pos);
        for pressed in [true, false] {
            self.harness.event(Event::PointerButton {
                pos,
                button: PointerButton::Secondary,
                pressed,
                modifiers: Modifiers::NONE,
            });
        }
        self.harness.run();
    }

    pub(super) fn with_shift(&mut self, gesture: impl FnOnce(&mut Self)) {
        self.event(Event::ModifiersChanged(Modifiers::SHIFT));
        gesture(self);
        self.event(Event::ModifiersChanged(Modifiers::NONE));
    }

    pub(super) fn double_click_at(&mut self, pos: Pos2) {
        self.clicks(pos, 2);
    }

    pub(super) fn click(&mut self, label: &str) {
        self.click_at(self.rect(label).center());
    }

    pub(super) fn scroll_to(&mut self, label: &str) {
        self.harness.get_by_label(label).scroll_to_me();
        self.harness.run();
    }

    /// Clicks a widget that may be scrolled out of its panel.
    pub(super) fn click_scrolled(&mut self, label: &str) {
        self.scroll_to(label);
        self.click(label);
    }

    /// A menu item's label ends in its shortcut.
    pub(super) fn menu(&mut self, path: &[&str]) {
        self.click(path[0]);
        for item in &path[1..] {
            self.click_at(self.rect_containing(item).center());
        }
    }

    /// Presses and moves, and keeps the button down.
    pub(super) fn hold(&mut self, from: Pos2, to: Pos2) {
        self.hover(from);
        self.button(from, true);
        for share in [0.3, 0.6, 1.0] {
            self.harness.event(Event::PointerMoved(from.lerp(to, share)));
        }
        self.harness.run_steps(2);
    }

    pub(super) fn release(&mut self, at: Pos2) {
        self.button(at, false);
        self.harness.run();
    }

    pub(super) fn drag(&mut self, from: Pos2, to: Pos2) {
        self.hold(from, to);
        self.release(to);
    }

    pub(super) fn press(&mut self, key: Key) {
        self.press_with(Modifiers::NONE, key);
    }

    pub(super) fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.harness.run();
    }

    pub(super) fn ctrl(&mut self, key: Key) {
        self.press_with(Modifiers::COMMAND, key);
    }

    pub(super) fn write(&mut self, text: &str) {
        self.event(Event::Text(text.to_owned()));
    }

    pub(super) fn click_field(&mut self, name: &str) {
        self.click_at(self.field(name).rect().center());
    }

    /// Clicks a field, types over what is in it and presses Enter.
    pub(super) fn enter(&mut self, name: &str, text: &str) {
        self.click_field(name);
        if text.is_empty() {
            self.press(Key::Backspace)
        } else {
            self.write(text)
        }
        self.press(Key::Enter);
    }

    /// Answers the file chooser.
    pub(super) fn choose(&mut self, path: &Path) {
        self.write(path.to_str().unwrap());
        self.press(Key::Enter);
    }

    /// Chooses a file, and takes it as its preview shows it.
    pub(super) fn choose_and_accept(&mut self, path: &Path) {
        self.choose(path);
        assert!(self.shows("Its unit"));
        self.press(Key::Enter);
    }

    /// Does a gesture, and proves that it is exactly one undo step.
    #[track_caller]
    pub(super) fn one_step(&mut self, gesture: impl FnOnce(&mut Self)) {
        let (before, steps) = (self.project(), self.session().document.undo_steps());
        gesture(self);
        let after = self.project();
        assert_ne!(after, before, "the gesture changed nothing; the notice is “{}”", self.notice());
        assert_eq!(self.session().document.undo_steps(), steps + 1);
        let notice = self.session().notice.clone();
        self.run(Command::Undo);
        assert_eq!(self.project(), before);
        self.run(Command::Redo);
        assert_eq!(self.project(), after);
        self.harness.state_mut().session.notice = notice;
    }

    /// Does a gesture, and proves that it is one undo step that leaves the project alone.
    #[track_caller]
    pub(super) fn one_step_outside_the_project(&mut self, gesture: impl FnOnce(&mut Self)) {
        let (before, steps) = (self.project(), self.session().document.undo_steps());
        gesture(self);
        assert_eq!(self.project(), before);
        assert_eq!(self.session().document.undo_steps(), steps + 1);
    }

    /// Does a gesture, and proves that it leaves the project and its history alone.
    #[track_caller]
    pub(super) fn no_step(&mut self, gesture: impl FnOnce(&mut Self)) {
        let before = (self.project(), self.session().document.undo_steps());
        gesture(self);
        assert_eq!(
            (self.current().solved.project.clone(), self.session().document.undo_steps()),
            before
        );
    }
}
