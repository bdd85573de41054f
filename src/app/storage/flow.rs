//! The steps of opening, saving, exporting and quitting.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};

use egui::{Context, ViewportCommand};

use super::chooser::Chooser;
use super::import::Aim;
use super::recovery::RecoveryCopy;
use super::request::Request;
use super::state::{Desktop, GROUND, Next, Purpose, Question, READABLE, Storage};
use crate::app::command::{Command, Load};
use crate::app::document::Document;
use crate::app::session::Session;
use crate::base::files::{FileError, file_name, read_bytes, write_bytes};
use crate::project::{EXAMPLES, EXTENSION, Project};
use crate::solve::review::Origin;

impl Storage {
    pub(in crate::app) fn start(
        desktop: Desktop,
        file: Option<PathBuf>,
        session: &mut Session,
    ) -> Self {
        let abandoned = desktop.recovery_folder.as_deref().and_then(RecoveryCopy::abandoned);
        let mut storage = Self {
            desktop,
            file: None,
            question: None,
            chooser: None,
            reading: None,
            writing: None,
            copy: None,
            copied: Weak::new(),
            is_quitting: false,
        };
        if let Some(path) = file {
            storage.read(&path, Aim::Open, session);
        }
        storage.question =
            abandoned.map(|(copy, project)| Question::Recover(copy, Box::new(project)));
        storage
    }

    pub(in crate::app) fn is_asking(&self) -> bool {
        self.question.is_some()
            || self.chooser.is_some()
            || self.reading.is_some()
            || self.writing.is_some()
    }

    #[cfg(test)]
    pub(in crate::app) fn is_choosing(&self) -> bool {
        self.chooser.is_some() && self.question.is_none()
    }

    pub(in crate::app) fn may_close(&self) -> bool {
        self.is_quitting
    }

    pub(in crate::app) fn name(&self, session: &Session) -> String {
        match (&self.file, &session.document.committed().project.name) {
            (Some((path, _)), _) => file_name(path),
            (None, name) if name.is_empty() => "Untitled".to_owned(),
            (None, name) => name.replace(char::is_control, " "),
        }
    }

    /// Asks first if there is unsaved work.
    pub(in crate::app) fn leave_for(&mut self, next: Next, session: &mut Session) {
        if self.writing.is_some() {
            return session.complain("A file is still being written. Wait for it, or cancel it.");
        }
        (self.chooser, self.reading) = (None, None);
        match session.document.is_dirty() {
            true => self.question = Some(Question::Unsaved(next)),
            false => self.go(next, session),
        }
    }

    pub(super) fn go(&mut self, next: Next, session: &mut Session) {
        match next {
            Next::New => self.load(Project::starter(), None, session),
            Next::Choose => self.choose(Purpose::Read(Aim::Open), String::new(), session),
            Next::Open(path) => self.read(&path, Aim::Open, session),
            Next::Example(index) => match EXAMPLES[index].project() {
                Ok(project) => self.load(project, None, session),
                Err(error) => {
                    self.question = Some(Question::Failed("The example cannot be opened", error))
                }
            },
            Next::Quit => self.is_quitting = true,
        }
    }

    pub(super) fn load(
        &mut self,
        project: Project,
        file: Option<(PathBuf, Vec<u8>)>,
        session: &mut Session,
    ) {
        session.load(Document::new(project));
        self.file = file;
    }

    pub(super) fn recover(&mut self, copy: RecoveryCopy, project: Project, session: &mut Session) {
        self.reading = None;
        session.load(Document::recovered(project));
        // A file saved since the crash is not the one that this work started from.
        self.file = copy.origin().map(|path| {
            let bytes = read_bytes(&path).ok().filter(|_| !copy.is_older_than(&path));
            (path, bytes.unwrap_or_default())
        });
        self.copy = Some(copy);
    }

    pub(in crate::app) fn save(&mut self, session: &mut Session, next: Option<Next>) {
        match &self.file {
            None => self.save_as(session, next),
            Some((path, known)) if read_bytes(path).is_ok_and(|bytes| bytes != *known) => {
                self.question = Some(Question::ChangedOnDisk(path.clone(), next));
            }
            Some((path, _)) => self.write_project(path.clone(), session, next),
        }
    }

    pub(in crate::app) fn save_as(&mut self, session: &mut Session, next: Option<Next>) {
        self.choose(Purpose::Save(next), format!("{}.{EXTENSION}", self.stem(session)), session);
    }

    pub(super) fn stem(&self, session: &Session) -> String {
        let name = self.name(session).replace(['/', '\\', ':', '*', '?', '"', '<', '>', '|'], "-");
        name.strip_suffix(&format!(".{EXTENSION}")).unwrap_or(&name).to_owned()
    }

    pub(super) fn choose(&mut self, purpose: Purpose, name: String, session: &Session) {
        let (title, extensions): (_, &[_]) = match &purpose {
            Purpose::Read(Aim::Open) => ("Open a project or another file", READABLE),
            Purpose::Read(Aim::Import) => ("Import into this project", READABLE),
            Purpose::Read(Aim::Load(Load::Hull)) => {
                ("Load a table of half-breadths", &["csv", "txt", "xlsx"])
            }
            Purpose::Read(Aim::Load(Load::Rules)) => ("Load a rule set", &["json"]),
            Purpose::Read(Aim::Load(Load::Ground(_))) => ("Choose a ground file", GROUND),
            Purpose::Read(Aim::Load(Load::Dug)) => ("Choose the later survey", GROUND),
            Purpose::Read(Aim::Load(load)) => {
                (Command::Load(*load).label().trim_end_matches('…'), READABLE)
            }
            Purpose::Save(_) => ("Save the project", &[EXTENSION]),
            Purpose::Write(offer) => (offer.title, offer.extensions),
        };
        let beside = self.file.as_ref().map(|(path, _)| path).or(session.prefs.recent.first());
        let folder = beside
            .and_then(|path| path.parent())
            .filter(|folder| folder.is_dir())
            .map(Path::to_owned);
        let folder = folder.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let request = Request {
            title,
            extensions,
            folder,
            name,
            is_saving: !matches!(purpose, Purpose::Read(_)),
        };
        self.chooser = Some((Chooser::new(request, self.desktop.has_file_dialogs), purpose));
    }

    pub(super) fn write_project(
        &mut self,
        path: PathBuf,
        session: &mut Session,
        next: Option<Next>,
    ) {
        let bytes = session.document.committed().to_json(&path).into_bytes();
        if let Err(error) = write_bytes(&path, &bytes) {
            self.question =
                Some(Question::Failed("The project was not saved, and is still open", error));
            return;
        }
        session.document.mark_saved();
        session
            .files
            .note_saved(Origin::new(&path, &[]), &session.current().solved.settled().alignments);
        session.prefs.remember(&path);
        session.tell(format!("Saved {}.", file_name(&path)));
        self.file = Some((path, bytes));
        if let Some(next) = next {
            self.go(next, session);
        }
    }

    pub(super) fn use_file(&mut self, path: PathBuf, purpose: Purpose, session: &mut Session) {
        match purpose {
            Purpose::Read(Aim::Load(Load::Hull)) => self.read_hull(&path, session),
            Purpose::Read(Aim::Load(Load::Rules)) => self.read_rules(&path, session),
            Purpose::Read(Aim::Load(Load::Ground(replaces))) => {
                session.read_ground(&path, replaces)
            }
            Purpose::Read(Aim::Load(Load::Dug)) => {
                session.dug.choose(&path);
                session.sources.push(path);
            }
            Purpose::Read(aim) => self.read(&path, aim, session),
            Purpose::Save(next) => self.write_project(path, session, next),
            Purpose::Write(offer) => self.write(offer, path),
        }
    }

    pub(in crate::app) fn show(&mut self, ctx: &Context, session: &mut Session) {
        if let Some(offer) = session.offer.take() {
            self.take_offer(offer, session);
        }
        self.finish_reading(ctx, session);
        self.finish_writing(ctx, session);
        if let Some(question) = self.question.take() {
            self.ask(question, ctx, session);
        } else if let Some((mut chooser, purpose)) = self.chooser.take() {
            match chooser.show(ctx) {
                None => self.chooser = Some((chooser, purpose)),
                Some(choice) => {
                    ctx.request_repaint();
                    match choice {
                        Some(choice) if self.is_protected(&choice.path, &purpose, session) => {
                            self.question = Some(Question::Protected(choice.path, purpose))
                        }
                        Some(choice) if choice.would_replace => {
                            self.question = Some(Question::Replace(choice.path, purpose))
                        }
                        Some(choice) => self.use_file(choice.path, purpose, session),
                        None => {}
                    }
                }
            }
        }
        if let Err(error) = self.keep_copy(session) {
            session.complain(format!("There is no recovery copy, so save soon. {error}."));
        }
        if self.is_quitting {
            ctx.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    fn keep_copy(&mut self, session: &Session) -> Result<(), FileError> {
        let solved = session.document.committed();
        if !session.document.is_dirty() || self.is_quitting {
            self.copied = Weak::new();
            self.copy.take().into_iter().for_each(RecoveryCopy::discard);
        } else if let Some(folder) = &self.desktop.recovery_folder
            && !self.copied.ptr_eq(&Arc::downgrade(solved))
        {
            self.copied = Arc::downgrade(solved);
            let copy = self.copy.take().map_or_else(|| RecoveryCopy::create(folder), Ok)?;
            self.copy.insert(copy).write(
                &solved.settled().to_json(),
                self.file.as_ref().map(|(path, _)| path.as_path()),
            )?;
        }
        Ok(())
    }
}
