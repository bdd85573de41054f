//! Choosing a file: in the system's dialog where there is one, else in the window.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

use egui::{Context, Id, Modal};

use super::browser::Browser;
use super::dialog_frame;
use crate::files::has_extension;

/// Nobody cancels a dialog this fast: a quicker refusal means that there was no dialog.
const QUICKEST_CANCEL: Duration = Duration::from_millis(600);

#[derive(Clone)]
pub(super) struct Request {
    pub(super) title: &'static str,
    /// The first is added to a name that has none of them.
    pub(super) extensions: &'static [&'static str],
    pub(super) folder: PathBuf,
    pub(super) name: String,
    pub(super) is_saving: bool,
}

pub(super) struct Choice {
    pub(super) path: PathBuf,
    /// A file would be replaced that the user has not yet agreed to lose.
    pub(super) would_replace: bool,
}

type Reply = (Option<PathBuf>, Duration);

pub(super) enum Chooser {
    System(Request, Option<Receiver<Reply>>),
    InWindow(Browser),
}

impl Request {
    /// `is_confirmed` if the dialog has itself asked about replacing the file.
    pub(super) fn choice(&self, mut path: PathBuf, mut is_confirmed: bool) -> Choice {
        if self.is_saving && !has_extension(&path, self.extensions) {
            path.as_mut_os_string().push(format!(".{}", self.extensions[0]));
            is_confirmed = false;
        }
        Choice { would_replace: self.is_saving && !is_confirmed && path.exists(), path }
    }

    /// On a thread of its own, so that the window keeps drawing.
    fn open_system_dialog(&self, ctx: &Context) -> Receiver<Reply> {
        let (request, ctx, (sender, receiver)) = (self.clone(), ctx.clone(), channel());
        let run = move || {
            let started = Instant::now();
            let filter = if request.extensions.len() > 3 {
                "Files that Towpath reads".to_owned()
            } else {
                request.extensions.join(", ")
            };
            let either_case: Vec<String> = request
                .extensions
                .iter()
                .flat_map(|e| [e.to_lowercase(), e.to_uppercase()])
                .collect();
            let dialog = rfd::FileDialog::new()
                .set_title(request.title)
                .set_directory(&request.folder)
                .add_filter(filter, &either_case);
            let path = if request.is_saving {
                dialog.set_file_name(request.name).save_file()
            } else {
                dialog.pick_file()
            };
            sender.send((path, started.elapsed())).ok();
            ctx.request_repaint();
        };
        // Without a thread the channel closes, which also means that there is no dialog.
        std::thread::Builder::new().spawn(run).ok();
        receiver
    }
}

impl Chooser {
    pub(super) fn new(request: Request, has_file_dialogs: bool) -> Self {
        if has_file_dialogs {
            Self::System(request, None)
        } else {
            Self::InWindow(Browser::new(request))
        }
    }

    /// `None` while the user is choosing; then the choice, or none if they cancelled.
    pub(super) fn show(&mut self, ctx: &Context) -> Option<Option<Choice>> {
        let (request, receiver) = match self {
            Self::InWindow(browser) => return browser.show(ctx),
            Self::System(request, receiver) => (request, receiver),
        };
        let is_missing =
            match receiver.get_or_insert_with(|| request.open_system_dialog(ctx)).try_recv() {
                Ok((Some(path), _)) => return Some(Some(request.choice(path, true))),
                Ok((None, waited)) if waited >= QUICKEST_CANCEL => return Some(None),
                Ok(_) | Err(TryRecvError::Disconnected) => true,
                Err(TryRecvError::Empty) => {
                    let modal = Modal::new(Id::unique("system dialog"))
                        .frame(dialog_frame(ctx))
                        .show(ctx, |ui| {
                            ui.label("Choose the file in the system's dialog.");
                            ui.add_space(8.0);
                            ui.button("Choose it here instead").clicked()
                        });
                    modal.inner
                }
            };
        if is_missing {
            *self = Self::InWindow(Browser::new(request.clone()));
            ctx.request_repaint();
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What the chooser makes of a system dialog that gave no file after so many milliseconds.
    fn after_refusal(milliseconds: Option<u64>) -> (Chooser, bool) {
        let request = Request {
            title: "Open",
            extensions: &["csv"],
            folder: ".".into(),
            name: String::new(),
            is_saving: false,
        };
        let (sender, receiver) = channel();
        milliseconds
            .into_iter()
            .for_each(|ms| sender.send((None, Duration::from_millis(ms))).unwrap());
        let (mut chooser, mut is_over) = (Chooser::System(request, Some(receiver)), false);
        Context::default()
            .run_ui(Default::default(), |ui| is_over |= chooser.show(ui.ctx()).is_some())
            .drop_without_applying_deltas();
        (chooser, is_over)
    }

    #[test]
    fn a_missing_dialog_is_told_from_a_cancelled_one_and_an_open_one_blocks_nothing() {
        assert!(matches!(after_refusal(Some(30)), (Chooser::InWindow(_), false)));
        assert!(matches!(after_refusal(Some(3000)), (Chooser::System(..), true)));
        assert!(matches!(after_refusal(None), (Chooser::System(..), false)));
    }
}
