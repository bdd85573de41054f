//! The rule set: choosing one, changing its figures, and sharing it as a file.

use egui::{Button, CollapsingHeader, ComboBox, Ui};

use crate::app::buttons::command_button;
use crate::app::command::{Command, Load};
use crate::app::field::Field;
use crate::app::session::Session;
use crate::app::storage::Offer;
use crate::app::widgets::{Row, caption, note, picker, small};
use crate::base::files::{file_name, json, write_bytes};
use crate::base::units::{Limits, short_length};
use crate::canal::rules::Conditions;
use crate::canal::rules::{
    BendWidening, Estimate, FIGURES, Figure, Rules, Side, WindZone, shipped,
};
use crate::project::Edit;
use crate::solve::review::Rule;

pub(super) fn rules(ui: &mut Ui, session: &mut Session) {
    let chosen = session.current().solved.project.rules.clone();
    choose(ui, session, chosen.as_ref());
    if let Some(changes) = chosen.as_ref().and_then(Rules::caution) {
        crate::app::widgets::caution(ui, &changes);
    }
    offered_section(ui, session);
    let old = chosen.unwrap_or_default();
    let mut new = old.clone();
    let is_shown =
        |figure: &&Figure| figure.is_basic && (figure.unit != "m²" || old.judges_transitions());
    FIGURES.iter().filter(is_shown).for_each(|figure| field(ui, figure, &mut new));
    let row = Row::new("", "Lanes", "", "Each is widened in a bend");
    let lanes = row.field(new.lanes.to_string()).width(row.field_width(ui));
    new.lanes = row
        .show(ui, |ui| lanes.show(ui, |text| Rules::whole_lanes(Limits::LANES.parse(text)?)))
        .unwrap_or(new.lanes);
    CollapsingHeader::new(small("More figures, and the file")).show_unindented(ui, |ui| {
        FIGURES
            .iter()
            .filter(|figure| !is_shown(figure) && !figure.is_of_structures())
            .for_each(|figure| field(ui, figure, &mut new));
        ui.checkbox(&mut new.needs_transitions, "Bends need transitions");
        widening(ui, &mut new);
        particulars(ui, &mut new);
        file(ui, session, &old);
        CollapsingHeader::new(small("Figures for locks and bridges")).show_unindented(ui, |ui| {
            FIGURES
                .iter()
                .filter(|figure| figure.is_of_structures())
                .for_each(|figure| field(ui, figure, &mut new));
            clauses(
                ui,
                &mut new,
                &[Rule::LockSize, Rule::LockApproach, Rule::Headroom, Rule::Span],
            );
        });
    });
    change(session, &old, new);
}

/// The vessel's own measures alone.
pub(in crate::app) fn vessel(ui: &mut Ui, session: &mut Session) {
    let old = session.current().solved.project.rules.clone().unwrap_or_default();
    let mut new = old.clone();
    FIGURES[2..5].iter().for_each(|figure| field(ui, figure, &mut new));
    change(session, &old, new);
}

fn change(session: &mut Session, old: &Rules, new: Rules) {
    if new != *old {
        session.edit(Edit::Rules(Some(Box::new(new))));
    }
}

fn field(ui: &mut Ui, figure: &Figure, rules: &mut Rules) {
    Row::new("", figure.name, figure.unit, figure.meaning).optional(
        ui,
        (figure.slot)(rules),
        figure.limits,
        "not set",
    );
}

fn choose(ui: &mut Ui, session: &mut Session, chosen: Option<&Rules>) {
    let picker =
        ComboBox::from_id_salt("rules").width(ui.available_width()).height(620.0).truncate();
    let shown = picker.selected_text(chosen.map_or("No rules", Rules::label)).show_ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().item_spacing.y = 0.0;
        for family in shipped().chunk_by(|a, b| a.source == b.source) {
            for set in family {
                if ui.selectable_label(Some(set) == chosen, set.label()).clicked() {
                    session.edit(Edit::Rules(Some(Box::new(set.clone()))));
                }
            }
            ui.separator();
        }
        if ui.selectable_label(chosen.is_none(), "No rules").clicked() {
            session.edit(Edit::Rules(None));
        }
    });
    let response = shown.response.accessible_name("Rule set");
    if let Some(rules) = chosen.filter(|rules| !rules.source.is_empty()) {
        response.on_hover_text(format!("{}\n{}", rules.source, rules.note));
    }
}

fn offered_section(ui: &mut Ui, session: &mut Session) {
    let solved = session.current().solved;
    let Some(section) = solved.project.criteria().offered_section() else { return };
    let [width, depth] =
        [section.bottom_width, section.depth].map(|figure| short_length(figure, 3));
    note(ui, format!("These rules need a bottom of {width} at a depth of {depth}."));
    if ui.button("Use that cross-section").clicked() {
        session.edit(Edit::Section(Some(section)));
    }
}

fn widening(ui: &mut Ui, rules: &mut Rules) {
    let mut is_by_keels = rules.widening.is_some();
    if ui
        .checkbox(&mut is_by_keels, "Widening by C·L²/R")
        .on_hover_text("In place of L²/4R for each lane")
        .changed()
    {
        rules.widening = is_by_keels.then_some(BendWidening {
            loaded: 0.25,
            empty: 0.35,
            full_deflection: 30.0,
            run_out: 20.0,
        });
    }
    if let Some(own) = &mut rules.widening {
        Row::new("", "C₁, loaded keel", "", "").number(ui, &mut own.loaded, Limits::MARGIN);
        Row::new("", "C₂, empty keel", "", "On top of C₁").number(
            ui,
            &mut own.empty,
            Limits::MARGIN,
        );
        Row::new("", "In full from β", "°", "A bend that turns less gets its share").number(
            ui,
            &mut own.full_deflection,
            Limits::MARGIN,
        );
        Row::new("", "Run-out", ": 1", "Along the bank, over how far it moves").number(
            ui,
            &mut own.run_out,
            Limits::DIMENSION,
        );
    }
}

fn particulars(ui: &mut Ui, rules: &mut Rules) {
    caption(ui, "Title, source and clauses");
    for (name, text) in [
        ("Title of the rule set", &mut rules.title),
        ("Source and edition", &mut rules.source),
        ("Note on the rule set", &mut rules.note),
    ] {
        *text = Field::new(name, text.clone())
            .hint(name)
            .width(ui.available_width())
            .text(ui)
            .unwrap_or(text.clone());
    }
    clauses(
        ui,
        rules,
        &[Rule::MinRadius, Rule::Transition, Rule::Straight, Rule::Sight, Rule::Depth, Rule::Width],
    );
}

fn clauses(ui: &mut Ui, rules: &mut Rules, shown: &[Rule]) {
    for rule in shown {
        let (name, old) = (
            format!("Clause on {}", rule.name().to_lowercase()),
            rules.clauses.get(rule.key()).cloned().unwrap_or_default(),
        );
        match Row::new("", rule.name(), "", "")
            .show(ui, |ui| Field::new(&name, old).width(112.0).text(ui))
        {
            Some(clause) if clause.is_empty() => drop(rules.clauses.remove(rule.key())),
            Some(clause) => drop(rules.clauses.insert(rule.key().to_owned(), clause)),
            None => {}
        }
    }
}

fn file(ui: &mut Ui, session: &mut Session, rules: &Rules) {
    ui.horizontal(|ui| {
        command_button(ui, session, Command::Load(Load::Rules), Button::new("Load a set…"));
        if ui.button("Save this set…").clicked() {
            let text = json::to_text(rules);
            session.offer =
                Some(Offer::new("Save the rule set", " rules", &["json"], move |path| {
                    write_bytes(path, text.as_bytes())
                        .map(|()| format!("Wrote {}.", file_name(path)))
                }));
        }
    });
}

/// A list in which nothing need be chosen.
fn optional<T: Copy + PartialEq>(
    ui: &mut Ui,
    title: &str,
    chosen: &mut Option<T>,
    all: &[T],
    otherwise: &str,
    name: fn(T) -> &'static str,
) {
    let options: Vec<Option<T>> = [None].into_iter().chain(all.iter().copied().map(Some)).collect();
    picker(ui, title, ui.available_width(), chosen, &options, |option| {
        option.map_or(otherwise, name).to_owned()
    });
}

pub(super) fn conditions(ui: &mut Ui, session: &mut Session) {
    let solved = session.current().solved;
    let (criteria, mut new) = (solved.project.criteria(), solved.project.conditions);
    if criteria.rules.vessel.length.is_some() {
        optional(
            ui,
            "Widening to design with",
            &mut new.widening,
            Estimate::ALL,
            "Widen as the rules ask",
            Estimate::name,
        );
        if new.widening == Some(Estimate::Multiple) {
            Row::new("", "Times L²/4R", "", "For each lane").optional(
                ui,
                &mut new.widening_multiple,
                Limits::MULTIPLE,
                "1",
            );
        }
        optional(
            ui,
            "Side of the widening",
            &mut new.widening_side,
            Side::ALL,
            "On the rules' own side",
            Side::name,
        );
        criteria
            .widening_caution()
            .into_iter()
            .for_each(|each| crate::app::widgets::caution(ui, each));
    }
    if criteria.rules.wind_coast.is_some() {
        let mut zone = new.wind_zone.unwrap_or(WindZone::Inland);
        picker(ui, "Wind zone", ui.available_width(), &mut zone, WindZone::ALL, |zone| {
            format!("Wind zone: {}", zone.name().to_lowercase())
        });
        new.wind_zone =
            Some(zone).filter(|&zone| zone != WindZone::Inland || new.wind_zone == Some(zone));
    }
    Row::new(
        "",
        "Flow velocity",
        "m/s",
        "The water's mean velocity. With it, the freeboard is checked in bends",
    )
    .optional(ui, &mut new.flow_velocity, Limits::SPEED, "none");
    Row::new(
        "",
        "Eye height",
        "m",
        "The height of the helmsman's eye above the water. Higher ground blocks the line of sight",
    )
    .optional(
        ui,
        &mut new.eye_height,
        Limits::DIMENSION,
        &Conditions::USUAL_EYE_HEIGHT.to_string(),
    );
    if solved.project.alignments.iter().any(|alignment| !alignment.bridges.is_empty()) {
        Row::new(
            "",
            "High water",
            "m",
            "How far it is over the water level. Headroom counts from it",
        )
        .optional(ui, &mut new.high_water_margin, Limits::MARGIN, "0");
    }
    if new != criteria.conditions {
        session.edit(Edit::Conditions(new));
    }
}
