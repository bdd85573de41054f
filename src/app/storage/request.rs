//! Which file is asked for, and the answer.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use egui::Context;

use crate::base::files::has_extension;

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
    pub(super) fn open_system_dialog(&self, ctx: &Context) -> Receiver<Reply> {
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

pub(super) type Reply = (Option<PathBuf>, Duration);
