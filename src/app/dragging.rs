//! The whole window without a screen, in the middle of a drag, for the frame benchmark.

use std::path::PathBuf;

use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect, Vec2, vec2};

use super::prefs::Prefs;
use super::storage::Desktop;
use super::window::App;
use crate::geometry::curve::Bounds;

#[doc(hidden)]
pub struct Dragging {
    app: App,
    ctx: Context,
    origin: Pos2,
    frames: u32,
}

impl Dragging {
    /// Opens a project at 1280 × 720, shows `width` metres round one of its points and picks that up.
    pub fn start(file: PathBuf, pi: usize, width: f64) -> Self {
        let desktop = Desktop {
            has_file_dialogs: false,
            recovery_folder: None,
            print_folder: std::env::temp_dir(),
            open_viewer: |_| Ok(()),
        };
        let (app, ctx) = (App::new(Prefs::default(), desktop, Some(file)), Context::default());
        super::theme::install(&ctx);
        let mut own = Self { app, ctx, origin: Pos2::ZERO, frames: 0 };
        while !own.is_ready() {
            own.run(Vec::new());
        }
        let session = &mut own.app.session;
        let point = session.current().alignment().points[pi].point();
        session.camera.fit(Bounds::between(point, point).grown(width));
        session.camera.zoom(session.camera.bounds().size().e / width, None);
        own.origin = session.camera.to_screen(point);
        let (pos, modifiers) = (own.origin, Modifiers::NONE);
        own.run(vec![Event::PointerMoved(pos)]);
        own.run(vec![Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed: true,
            modifiers,
        }]);
        for _ in 0..3 {
            own.frame();
        }
        assert_ne!(own.app.session.current().alignment().points[pi].point(), point);
        own
    }

    fn is_ready(&self) -> bool {
        let (session, current) = (&self.app.session, self.app.session.current());
        let layers = &current.solved.project.layers;
        self.frames > 2
            && current.solved.project.ground.is_read_for(&current.solved.project.crs)
            && current.canal().is_some()
            && layers.iter().all(|layer| session.backdrops.loaded(layer).is_some())
    }

    /// Moves the pointer on round a circle, and gives the number of things to paint.
    pub fn frame(&mut self) -> usize {
        self.run(vec![Event::PointerMoved(
            self.origin + 20.0 * Vec2::angled(0.5 * self.frames as f32),
        )])
    }

    /// As [`Dragging::frame`], and then waits until the earthworks are measured for it.
    pub fn frame_and_volumes(&mut self) -> usize {
        let count = self.frame();
        while !self
            .app
            .session
            .live
            .latest(&self.app.session.current())
            .is_some_and(|own| own.is_of(&self.app.session.current()))
        {
            std::thread::sleep(std::time::Duration::from_micros(100));
            self.app.session.live.follow(self.app.session.current(), &self.ctx);
        }
        count
    }

    /// Goes on with the drag in the Design workspace.
    pub fn design(&mut self) {
        self.app.session.workspace = super::session::Workspace::Design;
    }

    fn run(&mut self, events: Vec<Event>) -> usize {
        self.frames += 1;
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 720.0)));
        let input = RawInput { screen_rect, events, ..RawInput::default() };
        let mut output = self.ctx.run_ui(input, |ui| self.app.show(ui));
        output.textures_delta.clear();
        self.ctx.tessellate(output.shapes, output.pixels_per_point).len()
    }
}
