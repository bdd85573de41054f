//! The question that a new project starts with.

use crate::app::session::Session;
use crate::app::widgets::{note, picker};
use crate::base::units::short_length;
use crate::project::Edit;
use crate::project::kinds::{kinds, section_for};
use egui::Ui;

/// One choice sets the rules and a section that goes with them.
pub(in crate::app) fn ask(ui: &mut Ui, session: &mut Session) {
    ui.heading("What kind of canal is it?");
    let solved = session.current().solved;
    let (old, mut new) = (solved.project.rules.as_ref(), None);
    for (family, sets) in kinds() {
        let own = sets.iter().copied().find(|&set| Some(set) == old);
        if ui.radio(own.is_some(), family).clicked() && own.is_none() {
            let usual = ["rvw2020-va-normal", "ringvaart"];
            new = sets
                .iter()
                .find(|set| usual.contains(&set.name.as_str()))
                .or(sets.first())
                .copied();
        }
        if let Some(mut chosen) = own {
            ui.indent(family, |ui| {
                picker(
                    ui,
                    "Class of the canal",
                    ui.available_width().min(300.0),
                    &mut chosen,
                    &sets,
                    |set| set.label().to_owned(),
                )
            });
            new = new.or((Some(chosen) != old).then_some(chosen));
        }
    }
    if let Some(rules) = new {
        session.edit(Edit::Several(vec![
            Edit::Rules(Some(Box::new(rules.clone()))),
            Edit::Section(Some(section_for(rules))),
        ]));
    }
    if let Some(section) = solved.project.section {
        let [width, depth] =
            [section.bottom_width, section.depth].map(|metres| short_length(metres, 2));
        note(
            ui,
            format!(
                "It starts with a bottom of {width} and a depth of {depth}, which you can change \
                 on the left."
            ),
        );
    }
}
