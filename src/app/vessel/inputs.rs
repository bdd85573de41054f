//! What the story starts from.

use egui::{Button, Ui};

use super::Chapter;
use crate::app::buttons::command_button;
use crate::app::command::{Command, Load};
use crate::app::panels::{alignment_picker, rules, sections};
use crate::app::session::Session;
use crate::app::widgets::{Row, group, note, picker, primary, sign_button};
use crate::base::units::{BadValue, Limits, sentence, short_length, shown, trimmed};
use crate::canal::vessel::{Hull, Material, Tug, Voyage, parse_power};
use crate::exchange::points::hull;
use crate::project::Edit;

pub(in crate::app) fn inputs(ui: &mut Ui, session: &mut Session) {
    alignment_picker(ui, session);
    let solved = session.current().solved;
    let mut voyage = solved.project.voyage.clone();
    group(ui, "Vessel", true, |ui| {
        rules::vessel(ui, session);
        Row::new("", "Cargo", "t", "With it, the draught is worked out from the hull").optional(
            ui,
            &mut voyage.cargo,
            Limits::LOAD,
            "not set",
        );
        Row::new(
            "",
            "Design speed",
            "km/h",
            "Through the water. With it, the passage joins the checks",
        )
        .optional(ui, &mut voyage.speed, Limits::SPEED, "not set");
    });
    match session.vessel_view.chapter {
        Chapter::Gauging => group(ui, "Hull", true, |ui| gauging(ui, session, &mut voyage)),
        Chapter::Passage => group(ui, "Limits and factors", true, |ui| passage(ui, &mut voyage)),
        Chapter::Towing => group(ui, "Tow and tug", true, |ui| towing(ui, &mut voyage)),
        Chapter::Turning => group(ui, "Rudder", true, |ui| turning(ui, session, &mut voyage)),
    }
    group(ui, "Cross-section", true, |ui| sections::section(ui, session));
    if voyage != solved.project.voyage {
        session.edit(Edit::Voyage(Box::new(voyage)));
    }
}

fn power(ui: &mut Ui, name: &str, figure: &mut Option<f64>) {
    let row = Row::new("", name, "kW", "Or type it as 280 CV");
    let field = row
        .field(figure.map(|own| trimmed(own, 1)).unwrap_or_default())
        .hint("not set")
        .width(row.field_width(ui));
    *figure = row.show(ui, |ui| field.optional(ui, parse_power)).unwrap_or(*figure);
}

fn gauging(ui: &mut Ui, session: &mut Session, voyage: &mut Voyage) {
    ui.horizontal(|ui| match &voyage.hull {
        Some(own) => {
            ui.label(format!(
                "A table of {} × {}",
                short_length(own.length(), 2),
                short_length(own.beam(), 2)
            ));
            voyage.hull.take_if(|_| sign_button(ui, "×", "Remove the hull"));
        }
        None => {
            command_button(ui, session, Command::Load(Load::Hull), Button::new("Load a table…"))
                .on_hover_text("Half-breadths in CSV or XLSX: stations down, heights across");
            if ui.button("Example").on_hover_text("A made-up hull of 80 × 9.5 m").clicked() {
                (voyage.hull, voyage.light_draught) =
                    (hull::from_text(Hull::EXAMPLE).ok(), voyage.light_draught.or(Some(0.55)));
            }
        }
    });
    if voyage.hull.is_none() {
        Row::new("", "Block coefficient", "", "The hull's share of L·b·d").optional(
            ui,
            &mut voyage.block_coefficient,
            Limits::FULLNESS,
            "not set",
        );
    }
    Row::new("", "Light draught", "m", "Without cargo").optional(
        ui,
        &mut voyage.light_draught,
        Limits::DIMENSION,
        "not set",
    );
    Row::new("", "Density", "t/m³", "Of the water").optional(
        ui,
        &mut voyage.density,
        Limits::DENSITY,
        "1",
    );
    let (row, marks) = (
        Row::new(
            "",
            "Marks read",
            "m",
            "Draughts with spaces between them, to find the cargo from",
        ),
        &mut session.vessel_view.marks,
    );
    let field = row
        .field(marks.iter().map(|&mark| trimmed(shown(mark), 3)).collect::<Vec<_>>().join(" "))
        .hint("none")
        .width(112.0);
    let parse = |text: &str| {
        text.split([' ', ';'])
            .filter(|word| !word.is_empty())
            .map(|word| Limits::DIMENSION.parse_length(word.trim_end_matches(',')))
            .collect::<Result<Vec<f64>, BadValue>>()
    };
    if let Some(typed) = row.show(ui, |ui| field.show(ui, parse)) {
        *marks = typed;
    }
}

fn passage(ui: &mut Ui, voyage: &mut Voyage) {
    Row::new("", "Return current", "m/s", "The most that the banks stand").optional(
        ui,
        &mut voyage.max_return_current,
        Limits::SPEED,
        "0.75",
    );
    Row::new("", "Keel clearance", "m", "The least, under way").optional(
        ui,
        &mut voyage.min_keel_clearance,
        Limits::MARGIN,
        "0.5",
    );
    power(ui, "Power at hand", &mut voyage.power);
    Row::new(
        "",
        "Roughness Kc",
        "",
        "Strickler's coefficient of the canal; 50 was fitted to the source's results",
    )
    .optional(ui, &mut voyage.strickler, Limits::DIMENSION, "50");
    Row::new("", "Drag Cx", "", "Of the hull; 0.3 was fitted to the source's results").optional(
        ui,
        &mut voyage.drag,
        Limits::COEFFICIENT,
        "0.3",
    );
}

fn towing(ui: &mut Ui, voyage: &mut Voyage) {
    let mut material = voyage.material.unwrap_or(Material::Steel);
    picker(ui, "Kind of hull", ui.available_width(), &mut material, &Material::ALL, |own| {
        own.facts().1.to_owned()
    });
    voyage.material =
        Some(material).filter(|&own| own != Material::Steel || voyage.material == Some(own));
    let Tug {
        power: engine,
        diameter,
        rpm,
        pull_coefficient,
        power_coefficient,
        blade_area_ratio,
        pitch_ratio,
    } = &mut voyage.tug;
    power(ui, "Engine power", engine);
    for (row, figure, hint) in [
        (Row::new("", "Propeller", "m", "Its diameter"), diameter, "not set"),
        (
            Row::new(
                "",
                "Diesel's rpm",
                "",
                "A direct diesel keeps its torque at the bollard; any other drive keeps its power",
            ),
            rpm,
            "none",
        ),
        (
            Row::new("", "Pull factor Cp", "", "Of this type of propeller"),
            pull_coefficient,
            "not set",
        ),
        (
            Row::new("", "Power factor CF", "", "Of this type of propeller"),
            power_coefficient,
            "not set",
        ),
        (
            Row::new("", "Blade area ratio", "", "For the cavitation limit"),
            blade_area_ratio,
            "not set",
        ),
        (Row::new("", "Pitch ratio", "", "Pitch over diameter"), pitch_ratio, "not set"),
    ] {
        row.optional(ui, figure, Limits::DIMENSION, hint);
    }
}

fn turning(ui: &mut Ui, session: &mut Session, voyage: &mut Voyage) {
    Row::new("", "Rudder area", "m²", "").optional(
        ui,
        &mut voyage.rudder_area,
        Limits::DIMENSION,
        "not set",
    );
    Row::new("", "Rudder angle", "°", "").optional(
        ui,
        &mut voyage.rudder_angle,
        Limits::RUDDER,
        "35",
    );
    Row::new("", "Margin on k", "×", "The k to design with over the theoretical one").optional(
        ui,
        &mut voyage.k_margin,
        Limits::MULTIPLE,
        "not set",
    );
    let solved = session.current().solved;
    let rules = solved.project.performance(None).rule_set(solved.project.criteria().rules.lanes);
    let is_clicked = ui.add_enabled(rules.is_ok(), primary(ui, "Use as the rule set")).clicked();
    match rules {
        Ok(rules) if is_clicked => {
            let old_draught = solved.project.criteria().rules.vessel.draught;
            let draught = rules.vessel.draught.filter(|&new| Some(new) != old_draught);
            session.edit(Edit::Rules(Some(Box::new(rules))));
            if let Some(draught) = draught {
                session.tell(format!(
                    "The new rules are for the vessel as it is loaded, so their draught is {}.",
                    short_length(draught, 3)
                ));
            }
        }
        Ok(_) => {}
        Err(cause) => note(ui, sentence(&cause.0)),
    }
}
