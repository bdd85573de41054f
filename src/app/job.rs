//! Slow work on a thread of its own, so that the window keeps drawing.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use egui::{ProgressBar, Ui};

use crate::app::context::ContextAccess;
use crate::base::files::FileError;
use crate::base::files::progress::Progress;
use crate::base::message::JobFault;
use crate::base::units::LengthUnit;

/// Work that is done this soon needs no progress bar.
const PATIENCE: Duration = Duration::from_millis(100);
/// A frame that waits for every job gives up after this time.
const TEST_PATIENCE: Duration = Duration::from_secs(600);

thread_local! {
    /// Most tests must not depend on the clock, so their frames wait for every job. A test of what
    /// happens during a job turns this off.
    pub(super) static WAITS_FOR_JOBS: Cell<bool> = const { Cell::new(cfg!(test)) };
}

/// Dropping it cancels the work.
pub(super) struct Job<T> {
    receiver: Receiver<Result<T, FileError>>,
    progress: Arc<Progress>,
    started: Instant,
    patience: Duration,
}

impl<T: Send + 'static> Job<T> {
    pub(super) fn start(work: impl FnOnce() -> Result<T, FileError> + Send + 'static) -> Self {
        Self::spawn(work, None)
    }

    /// For work that a frame must not wait for. It asks for the next frame itself, as soon as it is done.
    pub(super) fn beside(
        ctx: &egui::Context,
        work: impl FnOnce() -> Result<T, FileError> + Send + 'static,
    ) -> Self {
        if WAITS_FOR_JOBS.get() {
            return Self::start(work);
        }
        let mut job = Self::spawn(work, Some(ctx.clone()));
        job.patience = Duration::ZERO;
        job
    }

    fn spawn(
        work: impl FnOnce() -> Result<T, FileError> + Send + 'static,
        waits: Option<egui::Context>,
    ) -> Self {
        let (progress, (sender, receiver)) = (Arc::new(Progress::default()), channel());
        let (watcher, units) = (Arc::clone(&progress), LengthUnit::shown());
        let run = move || {
            watcher.watch_this_thread();
            let _showing = units.show();
            sender.send(work()).ok();
            if let Some(ctx) = waits {
                ctx.request_repaint();
            }
        };
        // Without a thread the channel closes, which `finished` reports.
        std::thread::Builder::new().spawn(run).ok();
        let patience = if WAITS_FOR_JOBS.get() { TEST_PATIENCE } else { PATIENCE };
        Self { receiver, progress, started: Instant::now(), patience }
    }

    /// So that a test can see it under way.
    #[cfg(test)]
    pub(super) fn impatient(mut self) -> Self {
        self.patience = Duration::ZERO;
        self
    }

    pub(super) fn finished(&self, ctx: &egui::Context) -> Option<Result<T, FileError>> {
        match self.receiver.recv_timeout(self.patience.saturating_sub(self.started.elapsed())) {
            Ok(result) => {
                ctx.request_repaint();
                Some(result)
            }
            Err(RecvTimeoutError::Disconnected) => {
                // The user gets a message, but a test must not overlook a panic on another thread.
                if cfg!(test) {
                    panic!("a job ended without a result");
                }
                Some(Err(FileError::new(JobFault::Stopped)))
            }
            Err(RecvTimeoutError::Timeout) => {
                ctx.request_repaint_after(Duration::from_millis(100));
                None
            }
        }
    }

    pub(super) fn bar(&self, ui: &mut Ui) {
        let seconds = format!("{} s", self.started.elapsed().as_secs());
        ui.add(ProgressBar::new(self.progress.fraction().unwrap_or(0.0)).text(seconds))
            .accessible_name("Progress");
    }

    /// Whether it goes on: false once the user has cancelled it.
    pub(super) fn dialog(&self, ctx: &egui::Context, title: &str) -> bool {
        let modal =
            egui::Modal::new(egui::Id::unique("progress")).frame(super::widgets::dialog_frame(ctx));
        let shown = modal.show(ctx, |ui| {
            ui.set_width(380.0);
            ui.add(egui::Label::new(egui::RichText::new(title).heading()).truncate());
            ui.add_space(6.0);
            self.bar(ui);
            ui.add_space(8.0);
            ui.button("Cancel").clicked()
        });
        !shown.inner && !ctx.is_key_pressed(egui::Key::Escape)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
