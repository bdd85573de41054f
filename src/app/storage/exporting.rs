//! Writing anything but the project, in the background.

use std::path::PathBuf;
use std::sync::Arc;

use egui::Context;

use super::Storage;
use super::offer::Offer;
use super::state::{Purpose, Question};
use crate::app::job::Job;
use crate::app::session::Session;
use crate::app::widgets::with_warnings;
use crate::base::files::{FileError, file_name};
use crate::base::message::JobFault;
use crate::base::units::sentence;
use crate::exchange::export::{ExportError, Format};

impl Storage {
    pub(in crate::app) fn export_design(
        &mut self,
        format: Format,
        has_surface: bool,
        session: &mut Session,
    ) {
        let (solved, angles) = (Arc::clone(session.document.committed()), session.prefs.angles);
        if let Err(error) = format.obstacle(solved.canals(), angles) {
            return session.complain(sentence(error));
        }
        session.offer = Some(Offer::new(
            "Export the design",
            if has_surface { " surface" } else { "" },
            format.extensions(),
            move |path| {
                let mut warnings = Vec::new();
                let write = if has_surface { Format::write_with_surfaces } else { Format::write };
                match write(format, &solved, path, angles, &mut warnings) {
                    Ok(()) => Ok(with_warnings(format!("Wrote {}.", file_name(path)), &warnings)),
                    Err(ExportError::File(error)) => Err(error),
                    Err(broken) => {
                        Err(FileError::new(JobFault::Design { cause: broken.to_string() }))
                    }
                }
            },
        ));
    }

    pub(super) fn take_offer(&mut self, offer: Offer, session: &Session) {
        let name = format!("{}{}.{}", self.stem(session), offer.suffix, offer.extensions[0]);
        if !offer.is_for_viewer {
            return self.choose(Purpose::Write(offer), name, session);
        }
        let print_folder = self.desktop.print_folder.clone();
        let open_viewer = self.desktop.open_viewer;
        self.writing = Some(Job::start(move || {
            // The viewer reads it after this has returned, so it is left to the system to clear away.
            let folder = tempfile::Builder::new()
                .prefix("towpath-")
                .tempdir_in(print_folder)
                .map_err(|error| FileError::not_written(&error))?
                .keep();
            let path = folder.join(name);
            (offer.write)(&path)?;
            Ok(match open_viewer(&path) {
                Ok(()) => format!(
                    "{} was handed to the system's PDF viewer. Print it at its actual size.",
                    path.display()
                ),
                Err(_) => {
                    format!("No PDF viewer could be started. The sheets are in {}.", path.display())
                }
            })
        }));
    }

    pub(super) fn write(&mut self, offer: Offer, path: PathBuf) {
        self.writing = Some(Job::start(move || (offer.write)(&path)));
    }

    pub(super) fn finish_writing(&mut self, ctx: &Context, session: &mut Session) {
        let Some(job) = self.writing.take() else { return };
        match job.finished(ctx) {
            None => self.writing = job.dialog(ctx, "Writing").then_some(job),
            Some(Ok(message)) => session.tell(message),
            Some(Err(error)) => {
                self.question = Some(Question::Failed("The file was not written", error))
            }
        }
    }
}
