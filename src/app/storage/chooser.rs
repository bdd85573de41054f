//! Choosing a file: in the system's dialog where there is one, else in the window.

use std::sync::mpsc::{Receiver, TryRecvError};
use std::time::Duration;

use egui::{Context, Id, Modal};

use super::browser::Browser;
use super::request::{Choice, Reply, Request};
use crate::app::widgets::dialog_frame;

/// Nobody cancels a dialog this fast: a quicker refusal means that there was no dialog.
const QUICKEST_CANCEL: Duration = Duration::from_millis(600);

pub(super) enum Chooser {
    System(Request, Option<Receiver<Reply>>),
    InWindow(Browser),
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
    use std::sync::mpsc::channel;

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
