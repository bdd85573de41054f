//! Menus, tools, workspaces and the verdict.

use egui::{Align, Button, Layout, MenuBar, ThemePreference, Ui};

use crate::app::buttons::{command_button, menu_item};
use crate::app::command::Command::{self, *};
use crate::app::command::Sheets;
use crate::app::context::ContextAccess;
use crate::app::session::{Session, Tool, Workspace};
use crate::app::theme::Palette;
use crate::app::widgets::strong;
use crate::base::units::{AngleUnit, LengthUnit, capitalised};
use crate::exchange::export::Format;
use crate::project::{EXAMPLES, Edit};
use crate::sheet::paper::{usual_scale, usual_scales};
use crate::solve::review::{Verdict, headline};

pub(in crate::app) fn top_bar(ui: &mut Ui, session: &mut Session) {
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding = egui::vec2(7.0, 3.0);
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.menu_button("File", |ui| file_menu(ui, session));
        ui.menu_button("Edit", |ui| {
            undo_items(ui, session);
            let selecting = [NextPoint, PreviousPoint, NextLeg];
            let groups = [
                &[][..],
                &[InsertPoint, DeletePoint],
                &[MakeAutomatic, Cure],
                &selecting,
                &[CopyPoints, PastePoints],
            ];
            items(ui, session, &groups);
        });
        ui.menu_button("Alignment", |ui| {
            items(
                ui,
                session,
                &[
                    &[NewAlignment, DuplicateAlignment, DeleteAlignment],
                    &[ExtendStart, Reverse, MakeEditable],
                    &[Command::MakeComply, Command::ToggleLock],
                    &[Command::FindRoute, Command::FindLevels],
                    &[Command::Load(crate::app::command::Load::Line), Command::TraceAlignment],
                ],
            );
        });
        ui.menu_button("View", |ui| view_menu(ui, session));
        ui.menu_button("Help", |ui| items(ui, session, &[&[Shortcuts, About]]));
        ui.add_space(8.0);
        ui.separator();
        ui.add_space(8.0);
        let tool = session.tool;
        toggle(ui, session, SelectTool, tool == Tool::Select);
        toggle(ui, session, TangentTool, matches!(tool, Tool::Tangent(_)));
        toggle(ui, session, Command::ObstacleTool, tool == Tool::Obstacle);
        toggle(ui, session, MeasureTool, tool == Tool::Measure);
        ui.add_space(8.0);
        ui.separator();
        ui.add_space(8.0);
        let workspace = session.workspace;
        toggle(ui, session, Design, workspace == Workspace::Design);
        if session.can(Command::Earthworks) || workspace == Workspace::Earthworks {
            toggle(ui, session, Command::Earthworks, workspace == Workspace::Earthworks);
        }
        toggle(ui, session, Stakeout, workspace == Workspace::Stakeout);
        toggle(ui, session, Command::Review, workspace == Workspace::Review);
        toggle(ui, session, Command::Vessel, workspace == Workspace::Vessel);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| verdict(ui, session));
    });
}

fn toggle(ui: &mut Ui, session: &mut Session, command: Command, is_on: bool) {
    let response = command_button(ui, session, command, Button::selectable(is_on, command.label()));
    response.accessible_name(match command {
        Design | Stakeout | Command::Review | Command::Vessel | Command::Earthworks => {
            format!("{} workspace", command.label())
        }
        _ => format!("{} tool", command.label()),
    });
}

fn items(ui: &mut Ui, session: &mut Session, groups: &[&[Command]]) {
    for (index, group) in groups.iter().enumerate() {
        if index > 0 {
            ui.separator();
        }
        group.iter().for_each(|&command| menu_item(ui, session, command, command.label()));
    }
}

fn undo_items(ui: &mut Ui, session: &mut Session) {
    let label = |command: Command, action: Option<&str>| match action {
        Some(action) => format!("{} {action}", command.label()),
        None => command.label().to_owned(),
    };
    let undo = label(Undo, session.next_undo());
    let redo = label(Redo, session.next_redo());
    menu_item(ui, session, Undo, &undo);
    menu_item(ui, session, Redo, &redo);
}

fn file_menu(ui: &mut Ui, session: &mut Session) {
    items(ui, session, &[&[New, Open]]);
    ui.add_enabled_ui(!session.prefs.recent.is_empty(), |ui| {
        ui.menu_button(OpenRecent(0).label(), |ui| {
            for (index, path) in session.prefs.recent.clone().iter().enumerate() {
                menu_item(ui, session, OpenRecent(index), &path.display().to_string());
            }
        });
    });
    ui.menu_button(OpenExample(0).label(), |ui| {
        EXAMPLES
            .iter()
            .enumerate()
            .for_each(|(index, example)| menu_item(ui, session, OpenExample(index), example.title));
    });
    items(
        ui,
        session,
        &[&[], &[Save, SaveAs], &[Import, Command::Load(crate::app::command::Load::Ground(None))]],
    );
    ui.menu_button(Export(Format::Ifc).label(), |ui| {
        for format in Format::ALL
            .into_iter()
            .filter(|format| !matches!(format, Format::Project | Format::Pdf(..)))
        {
            if let Format::Dxf(_) = format {
                ui.menu_button("DXF", |ui| {
                    for &scale in usual_scales() {
                        menu_item(
                            ui,
                            session,
                            Export(Format::Dxf(scale)),
                            &format!("With text for 1:{scale}…"),
                        );
                    }
                });
            } else {
                menu_item(ui, session, Export(format), &format!("{}…", format.name()));
            }
        }
    });
    if session.can(Command::ExportSurface(Format::LandXml)) {
        ui.menu_button(Command::ExportSurface(Format::LandXml).label(), |ui| {
            menu_item(
                ui,
                session,
                Command::ExportSurface(Format::LandXml),
                "LandXML with the design surface…",
            );
            menu_item(
                ui,
                session,
                Command::ExportSurface(Format::Dxf(usual_scale(session.prefs.plan_scale))),
                "DXF with 3D lines and faces…",
            );
        });
    }
    items(ui, session, &[&[ExportStaking], &[]]);
    for sheets in [Sheets::Plan, Sheets::Field, Sheets::Report, Sheets::Diagrams] {
        menu_item(ui, session, Preview(sheets), &format!("{}…", sheets.title()));
    }
    for sheets in [Sheets::LongSection, Sheets::CrossSections, Sheets::Bill, Sheets::Flow] {
        if session.can(Preview(sheets)) {
            menu_item(ui, session, Preview(sheets), &format!("{}…", sheets.title()));
        }
    }
    items(ui, session, &[&[Print], &[Quit]]);
}

fn view_menu(ui: &mut Ui, session: &mut Session) {
    items(ui, session, &[&[ZoomToFit, ZoomToBend, ZoomIn, ZoomOut], &[]]);
    let prefs = session.prefs.clone();
    for (command, is_on) in [
        (ToggleWidening, prefs.shows_widening),
        (ToggleGhosts, prefs.shows_ghosts),
        (ToggleSnap, prefs.snaps),
        (ToggleDock, prefs.shows_dock),
        (Command::EnlargeDock, session.is_dock_enlarged),
    ] {
        menu_item(
            ui,
            session,
            command,
            &format!("{} {}", if is_on { "☑" } else { "☐" }, command.label()),
        );
    }
    ui.separator();
    ui.menu_button("Angles", |ui| {
        for unit in AngleUnit::ALL {
            ui.radio_value(&mut session.prefs.angles, unit, unit.name());
        }
    });
    ui.menu_button("Lengths", |ui| {
        for unit in LengthUnit::ALL {
            let button =
                egui::RadioButton::new(unit == LengthUnit::shown(), capitalised(unit.name()));
            // Any edit would drop a proposal.
            if ui.add_enabled(session.search.proposal.is_none(), button).clicked() {
                session.edit(Edit::Units(unit));
            }
        }
    });
    ui.menu_button("Theme", |ui| {
        let chosen = ui.access_options(|options| options.theme_preference);
        for (theme, name) in [
            (ThemePreference::System, "As the system"),
            (ThemePreference::Light, "Light"),
            (ThemePreference::Dark, "Dark"),
        ] {
            if ui.radio(chosen == theme, name).clicked() {
                ui.ctx().set_theme(theme);
            }
        }
    });
}

fn verdict(ui: &mut Ui, session: &mut Session) {
    let current = session.drawn();
    if current.layout().channel.is_none() {
        return;
    }
    let verdict = Verdict::of(current.findings());
    let (outcome, summary) = match current.solved.project.rules {
        None if verdict.failed == 0 => (None, "No rules chosen".to_owned()),
        _ if verdict.outcome() == Some(true) => {
            (Some(true), headline(current.canal().as_slice()).to_owned())
        }
        _ => (verdict.outcome(), verdict.summary()),
    };
    let colour = Palette::of(ui).of_outcome(outcome);
    let text = strong(format!("{} {summary}", Verdict::mark(outcome))).color(colour);
    command_button(
        ui,
        session,
        ShowFindings,
        Button::new(text).fill(colour.gamma_multiply(0.13)).corner_radius(10),
    )
    .on_hover_text(format!("The findings of “{}”", current.alignment().name));
}
