//! The story from cargo to tug, and the results of its chosen chapter.

use std::rc::Rc;

use egui::{Button, Label, RichText, Ui};

use super::plots;
use super::view::{Chapter, Readouts};
use crate::app::current::Current;
use crate::app::session::Session;
use crate::app::theme::{Palette, bold};
use crate::app::widgets::{Row, caution, choice, finding, note, small};
use crate::base::units::{BadValue, length_text, sentence};
use crate::canal::vessel::{Readout, Speed};

impl Chapter {
    const ALL: [Self; 4] = [Self::Gauging, Self::Passage, Self::Towing, Self::Turning];

    fn name(self) -> &'static str {
        ["Gauging", "Passage", "Towing", "Turning"][self as usize]
    }
}

fn stretches_of(current: &Current) -> Vec<crate::canal::vessel::Stretch> {
    current.layout().channel.as_ref().map(crate::canal::vessel::stretches).unwrap_or_default()
}

fn readouts(session: &Session) -> Rc<Readouts> {
    let (current, vessel_view) = (session.current(), &session.vessel_view);
    vessel_view.readouts.get(&current.solved, (current.index, vessel_view.marks.clone()), || {
        let performance =
            current.solved.project.performance(current.layout().axis().map(|axis| axis.length()));
        let stretches = stretches_of(&current);
        [
            performance.gauging(&vessel_view.marks),
            performance.sailing_through(&stretches, Speed::Usual),
            performance.in_the_tightest(&stretches, |own| own.towing()),
            performance.turning(),
        ]
    })
}

/// The middle of the workspace.
pub(in crate::app) fn performance(ui: &mut Ui, session: &mut Session) {
    let (all, solved, palette) = (readouts(session), session.current().solved, Palette::of(ui));
    let text = |chapter: Chapter, key: &str| {
        all[chapter as usize]
            .as_ref()
            .ok()
            .and_then(|own| own.reading(key))
            .map(|own| own.text.clone())
    };
    let project = &solved.project;
    let steps = [
        (
            Chapter::Gauging,
            "Cargo",
            project.voyage.cargo.map(|cargo| format!("{cargo} t")).or(text(
                Chapter::Gauging,
                "cargo",
            )
            .filter(|_| session.vessel_view.marks.is_empty())),
        ),
        (
            Chapter::Gauging,
            "Draught",
            project.performance(None).draught().ok().map(|draught| length_text(draught, 2)),
        ),
        (Chapter::Passage, "Return current", text(Chapter::Passage, "return_current")),
        (Chapter::Passage, "Drawdown", text(Chapter::Passage, "drawdown")),
        (Chapter::Passage, "Resistance", text(Chapter::Passage, "resistance_kn")),
        (Chapter::Passage, "Power", text(Chapter::Passage, "power_kw")),
        (Chapter::Towing, "Or a tug of", text(Chapter::Towing, "engine_power_kw")),
    ];
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 1.0;
        // Where the steps would not fit in a row, the arrows between them and the last step go.
        let is_narrow = ui.available_width() < 580.0;
        let (count, arrow) = if is_narrow { (steps.len() - 1, 2.0) } else { (steps.len(), 16.0) };
        let width = ((ui.available_width() - 6.0 * arrow) / count as f32).floor();
        for (index, (chapter, name, value)) in steps.into_iter().take(count).enumerate() {
            if index > 0 && !is_narrow {
                ui.add_sized([12.0, 42.0], Label::new(small("▸")));
            }
            let mut job = egui::text::LayoutJob::default();
            let value = value.unwrap_or("–".to_owned());
            job.append(
                &format!("{name}\n"),
                0.0,
                egui::TextFormat::simple(
                    egui::FontId::proportional(if is_narrow { 10.5 } else { 11.5 }),
                    palette.weak,
                ),
            );
            job.append(
                &value,
                0.0,
                egui::TextFormat::simple(
                    bold(if width < 75.0 { 11.5 } else { 14.0 }),
                    palette.text,
                ),
            );
            if ui
                .add_sized(
                    [width, 42.0],
                    Button::new(job).fill(palette.field).wrap_mode(egui::TextWrapMode::Extend),
                )
                .clicked()
            {
                session.vessel_view.chapter = chapter;
            }
        }
    });
    ui.add_space(4.0);
    choice(ui, &mut session.vessel_view.chapter, &Chapter::ALL, Chapter::name);
    ui.add_space(4.0);
    let draught = all[Chapter::Gauging as usize]
        .as_ref()
        .ok()
        .and_then(|own| own.reading("draught")?.number());
    let performance = project.performance(None).tightest(&stretches_of(&session.current()));
    plots::ui(ui, performance, session.vessel_view.chapter, draught);
}

fn readout(ui: &mut Ui, readout: &Result<Readout, BadValue>) {
    match readout {
        Err(cause) => drop(ui.add(
            Label::new(RichText::new(sentence(&cause.0)).color(Palette::of(ui).caution)).wrap(),
        )),
        Ok(readout) => {
            ui.scope(|ui| {
                ui.spacing_mut().item_spacing.y = 2.0;
                for reading in &readout.readings {
                    // The sources' own units follow, except for a speed.
                    let aside = if reading.aside.is_empty() || reading.aside.ends_with("/s") {
                        String::new()
                    } else {
                        format!(" ({})", reading.aside)
                    };
                    Row::new("", reading.name, "", &reading.aside)
                        .wide_result(ui, format!("{}{aside}", reading.text));
                }
            });
            readout.cautions.iter().for_each(|each| caution(ui, each));
            readout.stretches.iter().take(50).for_each(|stretch| note(ui, stretch.text()));
            note(ui, readout.source);
        }
    }
}

/// The right panel.
pub(in crate::app) fn results(ui: &mut Ui, session: &mut Session) {
    let (chapter, current) = (session.vessel_view.chapter, session.current());
    ui.heading(chapter.name());
    let voyage = &current.solved.project.voyage;
    if matches!(chapter, Chapter::Passage | Chapter::Towing) && voyage.speed.is_none() {
        note(ui, "At the economic speed, until you give a design speed.");
    }
    readout(ui, &readouts(session)[chapter as usize]);
    if chapter == Chapter::Passage {
        current
            .layout()
            .channel
            .iter()
            .flat_map(crate::canal::vessel::left_out)
            .for_each(|clause| caution(ui, clause));
        current
            .findings()
            .iter()
            .filter(|each| each.rule.is_about_passage())
            .for_each(|each| finding(ui, each, current.wording()));
    } else if chapter == Chapter::Towing {
        ui.add_space(8.0);
        ui.heading("At the bollard");
        readout(ui, &voyage.tug.at_the_bollard());
    }
}
