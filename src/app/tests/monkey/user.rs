//! How the random user chooses what to do next.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Duration;

use egui::accesskit::NodeId;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, vec2};

use super::gestures;
use super::sandbox::Sandbox;
use super::targets::{Kind, Target, targets};
use super::watchdog::Log;
use crate::app::command::{BINDINGS, Command};
use crate::app::job::WAITS_FOR_JOBS;
use crate::app::tests::driver::Driver;
use crate::project::{EXAMPLES, Project};

const SCREENS: [[f32; 2]; 3] = [[1280.0, 720.0], [1920.0, 1080.0], [900.0, 500.0]];
const TEXTS: [&str; 16] = [
    "",
    "0",
    "0.001",
    "0.5",
    "1",
    "2",
    "3",
    "12",
    "47",
    "-3",
    "400",
    "1+200",
    "1e9",
    "20d30m",
    "Mühle “7”",
    "31370",
];
const PASTED: &str = "easting,northing\n20400,51000\n21500,51200\n22500,51000\n";
/// A job is given this many pauses to finish, if the user chooses to wait for it.
const MOST_PAUSES: usize = 20;
const PAUSE: Duration = Duration::from_millis(50);
/// A default run tries at least this many different widgets. Fewer means that the user is stuck.
const LEAST_REACH: usize = 250;

/// What the user has tried, over all seeds. It prefers what it has tried least.
#[derive(Default)]
pub(super) struct Experience {
    uses: HashMap<String, usize>,
    /// The views that it has right-clicked and dragged in, each with its example and workspace.
    views: HashSet<String>,
}

impl Experience {
    pub(super) fn check_reach(&self) {
        println!("The user tried {} widgets and {} views.", self.uses.len(), self.views.len());
        assert!(self.uses.len() >= LEAST_REACH);
        for name in ["Plan", "Long section"] {
            assert!(self.views.iter().any(|view| view.ends_with(name)), "{name} was not found");
        }
    }
}

/// The rows of a list differ only in their numbers, and count as one widget.
fn family(target: &Target) -> String {
    format!("{:?} {}", target.kind, target.name.replace(|c: char| c.is_ascii_digit(), ""))
}

pub(super) struct Monkey<'a> {
    pub(super) driver: Driver,
    /// The project as it was opened.
    pub(super) opened: Project,
    serial: usize,
    start: usize,
    sandbox: Sandbox,
    log: &'a Log,
    experience: &'a mut Experience,
    random: DefaultHasher,
    /// The widgets that were there before the last action.
    seen: HashSet<NodeId>,
}

impl<'a> Monkey<'a> {
    /// `start` is the index of an example. Any other number starts with an empty project.
    pub(super) fn new(
        seed: usize,
        start: usize,
        log: &'a Log,
        experience: &'a mut Experience,
    ) -> Self {
        WAITS_FOR_JOBS.set(false);
        let sandbox = Sandbox::new();
        let driver = Driver::of(sandbox.app(), SCREENS[seed % SCREENS.len()]);
        let mut random = DefaultHasher::new();
        seed.hash(&mut random);
        let mut monkey = Self {
            opened: driver.project(),
            serial: driver.session().serial,
            driver,
            start,
            sandbox,
            log,
            experience,
            random,
            seen: HashSet::new(),
        };
        if let Some(example) = EXAMPLES.get(start) {
            monkey.driver.harness.state_mut().session.commands.push(Command::OpenExample(start));
            monkey.perform(format!("open the example “{}”", example.title), Vec::new());
            monkey.wait_for_jobs();
        }
        monkey
    }

    fn below(&mut self, count: usize) -> usize {
        count.hash(&mut self.random);
        self.random.finish() as usize % count
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn place_in(&mut self, rect: Rect) -> Pos2 {
        let [x, y] = [(); 2].map(|()| 0.15 + 0.007 * self.below(100) as f32);
        rect.lerp_inside(vec2(x, y))
    }

    fn frame(&mut self) {
        self.driver.harness.step();
        self.log.frame_ended();
        if self.serial != self.driver.session().serial {
            self.serial = self.driver.session().serial;
            // A file that is opened as ground becomes an edit of a new project in the same frame.
            let document = &mut self.driver.harness.state_mut().session.document;
            let steps = document.undo_steps();
            (0..steps).for_each(|_| drop(document.undo()));
            self.opened = document.committed().project.clone();
            (0..steps).for_each(|_| drop(document.redo()));
        }
    }

    /// A gesture ends as soon as a file chooser opens, because it could leave the sandbox there.
    fn perform(&mut self, action: String, events: Vec<Event>) {
        self.log.action(action);
        for event in events {
            let is_a_release = matches!(
                event,
                Event::Key { pressed: false, .. }
                    | Event::PointerButton { pressed: false, .. }
                    | Event::ModifiersChanged(_)
            );
            if is_a_release || !self.is_choosing_a_file() {
                self.send(event);
            }
        }
        self.frame();
        self.frame();
    }

    fn send(&mut self, event: Event) {
        let needs_a_frame = !matches!(event, Event::Key { pressed: false, .. });
        self.driver.harness.input_mut().events.push(event);
        if needs_a_frame {
            self.frame();
        }
    }

    fn is_choosing_a_file(&self) -> bool {
        self.driver.harness.state().storage.is_choosing()
    }

    /// Types a whole path inside the sandbox. Nothing else is ever done in a file chooser.
    fn answer_the_chooser(&mut self) {
        let paths = self.sandbox.paths();
        let path = paths[self.below(paths.len())].to_str().unwrap().to_owned();
        self.log.action(format!("choose the file {path}"));
        self.frame();
        let has_the_keys = self.driver.harness.ctx.text_edit_focused();
        let events = if has_the_keys && !self.one_in(8) {
            let select_all = gestures::press(Modifiers::COMMAND, Key::A);
            [select_all, gestures::type_text(&path, Key::Enter)].concat()
        } else {
            gestures::press(Modifiers::NONE, Key::Escape)
        };
        events.into_iter().for_each(|event| self.send(event));
        self.frame();
        self.frame();
    }

    fn wait_for_jobs(&mut self) {
        for _ in 0..MOST_PAUSES {
            if !self.driver.shows("Progress") && !self.driver.shows("measuring…") {
                return;
            }
            std::thread::sleep(PAUSE);
            self.frame();
        }
    }

    pub(super) fn visit_each_workspace(&mut self) {
        let mut workspaces = targets(&self.driver);
        workspaces.retain(|target| target.name.ends_with(" workspace"));
        // Each seed goes on from another workspace.
        let first = self.below(workspaces.len().max(1));
        workspaces.rotate_left(first);
        for workspace in workspaces {
            self.use_target(&workspace);
            self.wait_for_jobs();
            while self.try_a_new_view() {}
        }
    }

    /// Right-clicks and drags in a view that is new in this example and this workspace.
    fn try_a_new_view(&mut self) -> bool {
        let place = format!("{} {:?}", self.start, self.driver.session().workspace);
        let view = targets(&self.driver).into_iter().find(|target| {
            target.kind == Kind::View
                && target.rect.is_positive()
                && self.experience.views.insert(format!("{place} {}", family(target)))
        });
        let Some(Target { name, rect, .. }) = view else { return false };
        let (from, to) = (self.place_in(rect), self.place_in(rect));
        self.perform(
            format!("right-click “{name}” at {from}"),
            gestures::click(from, PointerButton::Secondary),
        );
        if self.driver.harness.ctx.any_popup_open() {
            self.perform(
                "close the menu".to_owned(),
                gestures::press(Modifiers::NONE, Key::Escape),
            );
        }
        self.perform(
            format!("drag in “{name}” from {from} to {to}"),
            gestures::drag(from, to, Vec::new()),
        );
        true
    }

    pub(super) fn act(&mut self) {
        if self.is_choosing_a_file() {
            return self.answer_the_chooser();
        }
        if !self.one_in(3) {
            self.wait_for_jobs();
        }
        self.try_a_new_view();
        let mut all = targets(&self.driver);
        let seen = std::mem::replace(&mut self.seen, all.iter().map(|target| target.id).collect());
        let is_in_a_menu = self.driver.harness.ctx.any_popup_open();
        // What has just appeared, such as a menu or a dialog, is usually what a user goes on with.
        if all.iter().any(|target| !seen.contains(&target.id)) && (is_in_a_menu || self.one_in(2)) {
            all.retain(|target| !seen.contains(&target.id));
        } else {
            match self.below(12) {
                0 | 1 => return self.press_a_shortcut(),
                2 | 3 => all.retain(|target| target.kind == Kind::View),
                // The menus and the workspaces lead to everything else.
                4..=6 => all.retain(|target| target.rect.top() < 40.0),
                _ => {}
            }
        }
        match self.least_used(all) {
            Some(target) => self.use_target(&target),
            None => self.press_a_shortcut(),
        }
    }

    fn least_used(&mut self, mut all: Vec<Target>) -> Option<Target> {
        let uses = |target: &Target| self.experience.uses.get(&family(target)).copied();
        let least = all.iter().map(uses).min()?;
        let rare: Vec<Target> =
            all.iter().filter(|target| uses(target) == least).cloned().collect();
        if !self.one_in(5) {
            all = rare;
        }
        let index = self.below(all.len());
        Some(all.swap_remove(index))
    }

    fn shortcut(&mut self) -> (Command, Vec<Event>) {
        let (command, modifiers, key) = BINDINGS[self.below(BINDINGS.len())];
        (command, gestures::press(modifiers, key))
    }

    fn press_a_shortcut(&mut self) {
        let (action, events) = match self.below(20) {
            0 => ("paste a table".to_owned(), vec![Event::Paste(PASTED.to_owned())]),
            1 => ("press Tab".to_owned(), gestures::press(Modifiers::NONE, Key::Tab)),
            2 | 3 => ("undo".to_owned(), gestures::press(Modifiers::COMMAND, Key::Z)),
            _ => {
                let (command, events) = self.shortcut();
                (format!("press the shortcut of {command:?}"), events)
            }
        };
        self.perform(action, events);
    }

    fn use_target(&mut self, target: &Target) {
        *self.experience.uses.entry(family(target)).or_default() += 1;
        let Some(rect) = self.bring_into_sight(target) else { return };
        let name = &target.name;
        let click = gestures::click(rect.center(), PointerButton::Primary);
        match target.kind {
            Kind::View => self.gesture_in(name, rect),
            Kind::Field => {
                let text = TEXTS[self.below(TEXTS.len())];
                let key = if self.one_in(6) { Key::Tab } else { Key::Enter };
                let events = [click, gestures::type_text(text, key)].concat();
                self.perform(format!("type “{text}” in “{name}”, and press {key:?}"), events);
            }
            Kind::Control if self.one_in(25) => self.gesture_in(name, rect),
            Kind::Control => self.perform(format!("click “{name}”"), click),
        }
    }

    fn bring_into_sight(&mut self, target: &Target) -> Option<Rect> {
        if target.rect.is_positive() {
            return Some(target.rect);
        }
        self.perform(format!("scroll to “{}”", target.name), gestures::scroll_into_view(target.id));
        self.frame();
        let scrolled = targets(&self.driver).into_iter().find(|other| other.id == target.id)?;
        scrolled.rect.is_positive().then_some(scrolled.rect)
    }

    fn gesture_in(&mut self, name: &str, rect: Rect) {
        let (mut from, to) = (self.place_in(rect), self.place_in(rect));
        if let Some(pos) = self.place_on_the_design().filter(|&pos| rect.contains(pos)) {
            from = pos;
        }
        let (gesture, events) = match self.below(10) {
            0 | 1 => ("click".to_owned(), gestures::click(from, PointerButton::Primary)),
            2 | 3 => ("right-click".to_owned(), gestures::click(from, PointerButton::Secondary)),
            4 => ("double-click".to_owned(), gestures::double_click(from)),
            5 => {
                ("turn the wheel".to_owned(), gestures::wheel(from, to - from, Modifiers::COMMAND))
            }
            6 => (
                "Shift-drag".to_owned(),
                gestures::with_shift(gestures::drag(from, to, Vec::new())),
            ),
            7 => {
                let (command, keys) = self.shortcut();
                (format!("drag with the shortcut of {command:?}"), gestures::drag(from, to, keys))
            }
            _ => ("drag".to_owned(), gestures::drag(from, to, Vec::new())),
        };
        self.perform(format!("{gesture} in “{name}” from {from} to {to}"), events);
    }

    /// The plan is one widget, so the tree does not hold its points, grips and axis.
    fn place_on_the_design(&mut self) -> Option<Pos2> {
        let current = self.driver.current();
        let mut points = self.driver.points();
        if let Some(axis) = current.layout().axis() {
            let station = axis.start() + axis.length() * self.below(100) as f64 / 100.0;
            points.push(axis.sample(station).pose.point);
        }
        let grips = crate::app::plan::grips(&current, self.driver.session().camera);
        let places: Vec<Pos2> = points
            .into_iter()
            .map(|point| self.driver.pos(point))
            .chain(grips.iter().map(|grip| grip.pos))
            .collect();
        // The one index too many leaves some gestures on the background.
        places.get(self.below(places.len() + 1)).copied()
    }
}
