//! What the window asks before work could be lost.

use egui::{Align, Context, Id, Key, Layout, Modal};

use super::state::{Purpose, Question, Storage};
use crate::app::context::ContextAccess;
use crate::app::session::Session;
use crate::app::widgets::{dialog_frame, primary};
use crate::base::files::file_name;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    /// The safe choice, which Enter gives.
    First,
    Second,
    /// Leaves everything as it is, as Escape does.
    Dismiss,
}

impl Storage {
    pub(super) fn ask(&mut self, question: Question, ctx: &Context, session: &mut Session) {
        let (title, text, buttons): (&str, String, &[&str]) = match &question {
            Question::Unsaved(_) => (
                "Save your changes?",
                format!("“{}” has changes that are not saved.", self.name(session)),
                &["Save", "Don't save", "Cancel"],
            ),
            Question::ChangedOnDisk(path, _) => (
                "The file was changed by someone else",
                format!(
                    "{} is no longer as you opened it. Overwriting it loses their changes.",
                    file_name(path)
                ),
                &["Save as…", "Overwrite", "Cancel"],
            ),
            Question::Replace(path, _) => (
                "Replace the file?",
                format!("{} exists already.", path.display()),
                &["Cancel", "Replace"],
            ),
            Question::Protected(path, _) => (
                "This file cannot be replaced",
                format!(
                    "This project uses data from {}, and writing to that file would destroy the \
                     data. Nothing was written.",
                    path.display()
                ),
                &["Choose another name…", "Cancel"],
            ),
            Question::Recover(copy, _) => (
                "Recover unsaved work?",
                format!(
                    "Towpath stopped before the changes to {} were saved.",
                    copy.origin()
                        .map_or_else(|| "a new project".to_owned(), |path| file_name(&path))
                ),
                &["Recover", "Discard", "Ask next time"],
            ),

            Question::Failed(title, error) => (title, format!("{error}."), &["OK"]),
        };
        let Some(answer) = dialog(ctx, title, &text, buttons) else {
            self.question = Some(question);
            return;
        };
        ctx.request_repaint();
        match (question, answer) {
            (Question::Unsaved(next), Answer::First) => self.save(session, Some(next)),
            (Question::Unsaved(next), Answer::Second) => self.go(next, session),
            (Question::ChangedOnDisk(_, next), Answer::First) => self.save_as(session, next),
            (Question::ChangedOnDisk(path, next), Answer::Second) => {
                self.write_project(path, session, next)
            }
            (Question::Replace(path, purpose), Answer::Second) => {
                self.use_file(path, purpose, session)
            }
            (Question::Protected(_, Purpose::Write(offer)), Answer::First) => {
                self.take_offer(offer, session)
            }
            (Question::Protected(_, Purpose::Save(next)), Answer::First) => {
                self.save_as(session, next)
            }
            (Question::Recover(copy, project), Answer::First) => {
                self.recover(copy, *project, session)
            }

            (Question::Recover(copy, _), Answer::Second) => copy.discard(),
            _ => {}
        }
    }
}

fn dialog(ctx: &Context, title: &str, text: &str, buttons: &[&str]) -> Option<Answer> {
    let modal = Modal::new(Id::unique(title)).frame(dialog_frame(ctx)).show(ctx, |ui| {
        ui.set_width(420.0);
        ui.heading(title);
        ui.add_space(4.0);
        ui.label(text);
        ui.add_space(14.0);
        let row = |ui: &mut egui::Ui| {
            let mut answer = None;
            for (&label, choice) in
                buttons.iter().zip([Answer::First, Answer::Second, Answer::Dismiss])
            {
                let button = if choice == Answer::First {
                    ui.add(primary(ui, label))
                } else {
                    ui.button(label)
                };
                answer = answer.or(button.clicked().then_some(choice));
            }
            answer
        };
        ui.allocate_ui_with_layout([420.0, 24.0].into(), Layout::right_to_left(Align::Center), row)
            .inner
    });
    let pressed = |key: Key| ctx.consume_key(key);
    let by_key = || {
        [(Key::Enter, Answer::First), (Key::Escape, Answer::Dismiss)]
            .into_iter()
            .find(|&(key, _)| pressed(key))
    };
    modal.inner.or_else(|| by_key().map(|(_, answer)| answer))
}
