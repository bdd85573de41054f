//! The givens of a compound bend.

use egui::{Button, Ui};

use crate::app::widgets::{Row, note, sign_button};
use crate::base::units::{Limits, length_figure};
use crate::geometry::bend::{Arcs, Givens, Part};
use crate::solve::design::FittedPi;

/// The new givens, if the user has changed them.
pub(super) fn ui(ui: &mut Ui, pi: &FittedPi, arcs: Arcs) -> Option<Givens> {
    let (mut new, compound) = (None, |arcs: Arcs| Givens::compound(pi.givens.transition, arcs));
    for index in 0..=arcs.count() {
        if pi.givens.transition != crate::geometry::bend::Transition::None {
            new = field(ui, pi, arcs, Part::Transition(index)).map(compound).or(new);
        }
        if index == arcs.count() {
            break;
        }
        ui.horizontal(|ui| {
            if sign_button(ui, "×", &format!("Remove arc {}", index + 1)) {
                new = pi.without_arc(index).or(Some(pi.givens.unpinned()));
            }
            ui.vertical(|ui| {
                for part in [Part::Radius(index), Part::Length(index)] {
                    new = field(ui, pi, arcs, part).map(compound).or(new);
                }
            });
        });
    }
    note(
        ui,
        "Empty a length to let that arc take the rest, or a transition to leave them all to the \
         rules.",
    );
    new
}

pub(super) fn add_button(ui: &mut Ui, pi: &FittedPi, has_least_k: bool) -> Option<Givens> {
    let more = pi.with_another_arc(has_least_k);
    let button = ui.add_enabled(more.is_some(), Button::new("Add an arc"));
    if button
        .on_hover_text("Makes a compound bend, with a transition between each two arcs")
        .clicked()
    {
        more
    } else {
        None
    }
}

fn field(ui: &mut Ui, pi: &FittedPi, arcs: Arcs, part: Part) -> Option<Arcs> {
    let (name, is_given) = match part {
        Part::Radius(index) => (format!("Radius of arc {}", index + 1), true),
        Part::Length(index) => (format!("Length of arc {}", index + 1), index != arcs.open()),
        Part::Transition(index) => {
            (format!("Transition {}", index + 1), arcs.given_transitions().is_some())
        }
    };
    let symbol = part.symbol();
    let row = Row::new(&symbol, &name, "m", "");
    let shown =
        if is_given || pi.fit.is_ok() { length_figure(arcs.get(part), 3) } else { String::new() };
    let limits = if matches!(part, Part::Radius(_)) { Limits::LENGTH } else { Limits::SIZE };
    let typed = row.show(ui, |ui| {
        row.field(shown).width(90.0).pinned(is_given).optional(ui, |text| limits.parse_length(text))
    })?;
    match (part, typed) {
        // The rest then passes to the next arc.
        (Part::Length(index), Some(length)) if !is_given => {
            Some(arcs.with(part, length).opened((index + 1) % arcs.count()))
        }
        (_, Some(value)) => Some(arcs.with(part, value)),
        (Part::Length(index), None) => Some(arcs.opened(index)),
        (Part::Transition(_), None) => Some(arcs.following_rules(true)),
        (Part::Radius(_), None) => None,
    }
}
