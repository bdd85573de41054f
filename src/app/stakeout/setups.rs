//! Naming, choosing, copying and deleting set-ups.

use egui::Ui;

use crate::app::field::Field;
use crate::app::session::Session;
use crate::app::widgets::{picker, sign_button};
use crate::project::{Change, Setup, is_same_name};

impl Session {
    pub(super) fn change_setup(&mut self, new: Setup) {
        let current = self.current();
        if let Some(edit) = self.survey.change_to(&current, new) {
            self.edit(edit);
        }
    }

    fn add_setup(&mut self, setup: Setup) {
        let mut setups = self.current().alignment().setups.clone();
        self.survey.inputs.chosen = Some(setups.len());
        setups.push(setup);
        self.change(Change::Setups(setups));
    }
}

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let (all, saved) = (&current.alignment().setups, session.survey.saved(&current));
    let setup = session.survey.setup(&current).clone();
    let is_taken = |name: &str| all.iter().any(|other| is_same_name(&other.name, name));
    if !all.is_empty() {
        let options: Vec<Option<usize>> = (0..all.len()).map(Some).chain([None]).collect();
        let name = |option: Option<usize>| {
            option.map_or("Not saved".to_owned(), |index| all[index].name.clone())
        };
        let mut chosen = saved;
        picker(ui, "Set-up", ui.available_width(), &mut chosen, &options, name);
        if chosen != saved {
            session.survey.inputs.chosen = chosen;
        }
    }
    ui.horizontal(|ui| {
        let width = ui.available_width() - if saved.is_some() { 82.0 } else { 0.0 };
        let field =
            Field::new("Name of the set-up", &setup.name).hint("Name this set-up to save it");
        match field.width(width).text(ui) {
            Some(name)
                if name.is_empty() || is_taken(&name) && !is_same_name(&name, &setup.name) =>
            {
                session.complain("Each set-up needs a name of its own.")
            }
            Some(name) if saved.is_some() => session.change_setup(Setup { name, ..setup.clone() }),
            Some(name) => session.add_setup(Setup { name, ..setup.clone() }),
            None => {}
        }
        let Some(index) = saved else { return };
        if ui.button("Copy").accessible_name("Copy the set-up").clicked() {
            let name = (all.len() + 1..)
                .map(|number| format!("Set-up {number}"))
                .find(|name| !is_taken(name));
            session.add_setup(Setup { name: name.unwrap_or_default(), ..setup.clone() });
        }
        if sign_button(ui, "×", "Delete the set-up") {
            let mut rest = all.clone();
            rest.remove(index);
            session.survey.inputs.chosen = Some(index.saturating_sub(1));
            session.change(Change::Setups(rest));
        }
    });
}
