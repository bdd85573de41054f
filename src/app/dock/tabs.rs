//! The row of tabs.

use egui::{Button, Ui};

use super::ratios::Diagrams;
use super::tab::Tab;
use super::{compare, cross_section, findings, points};
use crate::app::command::Command;
use crate::app::session::{Session, Workspace};
use crate::geometry::bend::diagrams::Ratio;
use crate::sheet::chart::{Diagram, Profile};

impl Tab {
    /// With its label and its tooltip.
    pub(in crate::app) const ALL: [(Self, &str, &str); 13] = [
        (Self::Curvature, "Curvature", "1/r against station"),
        (Self::Widening, "Widening", "The extra width of one lane against station"),
        (Self::Section, "Section", "The cross-section at the pointer's station"),
        (
            Self::LongSection,
            "Long section",
            "The levels, the structures and the flow against station",
        ),
        (Self::Parabola, "Parabola", "Diagram I, and a calculator for one parabola"),
        (Self::TangentOverRadius, "l/R", "Diagram II: tangent over radius"),
        (Self::ExternalOverRadius, "f/R", "Diagram III: external over radius"),
        (Self::ExternalOverTangent, "f/l", "Diagram IV: external over tangent"),
        (Self::RadiusAndK, "R and k", "Diagram V: the radius at which s·R = k"),
        (Self::Points, "Points", "The points and bends as a table to edit"),
        (Self::Findings, "Findings", "Every check, failures first"),
        (Self::Swept, "Swept path", "How far the vessels stay from the toes, against station"),
        (Self::Compare, "Compare", "The alignments side by side"),
    ];

    /// Those of a workspace, in order.
    fn of(workspace: Workspace) -> &'static [Self] {
        match workspace {
            Workspace::Review => &[
                Self::Findings,
                Self::Curvature,
                Self::Widening,
                Self::Swept,
                Self::Section,
                Self::LongSection,
                Self::Compare,
            ],
            _ => &[
                Self::Curvature,
                Self::Widening,
                Self::Section,
                Self::LongSection,
                Self::Parabola,
                Self::TangentOverRadius,
                Self::ExternalOverRadius,
                Self::ExternalOverTangent,
                Self::RadiusAndK,
                Self::Points,
                Self::Findings,
                Self::Compare,
            ],
        }
    }
}

#[derive(Default)]
pub(in crate::app) struct Dock {
    diagrams: Diagrams,
    findings: findings::Findings,
}

impl Dock {
    pub(in crate::app) fn ui(&mut self, ui: &mut Ui, session: &mut Session) {
        // What is shown lags the click by a frame, so a field being left is still there to finish.
        let has_levels = session.current().alignment().water_level.is_some();
        let chosen = if session.workspace == Workspace::Review {
            &mut session.prefs.review_tab
        } else {
            &mut session.prefs.tab
        };
        let shown = *chosen;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(1.0, 1.0);
            ui.spacing_mut().button_padding.x = if has_levels { 4.0 } else { 6.0 };
            for (tab, label, tip) in Tab::of(session.workspace)
                .iter()
                .filter_map(|&tab| Tab::ALL.into_iter().find(|own| own.0 == tab))
            {
                if tab == Tab::LongSection && !has_levels && shown != tab {
                    continue;
                }
                if ui
                    .add(
                        Button::selectable(shown == tab, label)
                            .wrap_mode(egui::TextWrapMode::Extend),
                    )
                    .on_hover_text(tip)
                    .clicked()
                {
                    *chosen = tab;
                    ui.ctx().request_repaint();
                }
            }
            let (sign, name) = if session.is_dock_enlarged {
                ("▾ Back to the plan", "Back to the plan")
            } else {
                ("▴ Enlarge", "Fill the window")
            };
            let button = Button::new(sign).wrap_mode(egui::TextWrapMode::Extend);
            if ui
                .add(button)
                .on_hover_text(format!("{name} (Shift+D)"))
                .accessible_name(name)
                .clicked()
            {
                session.commands.push(Command::EnlargeDock);
            }
        });
        // The content takes the dock's size, and never pushes it larger.
        let (_, rect) = ui.allocate_space(ui.available_size());
        let salt = (session.serial, session.current().index, shown as usize);
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect).id_salt(salt));
        ui.shrink_clip_rect(rect.expand(2.0));
        let mut ratio = |ratio: Ratio| self.diagrams.ui(ui, session, Diagram::Ratio(ratio));
        match shown {
            Tab::TangentOverRadius => ratio(Ratio::TangentOverRadius),
            Tab::ExternalOverRadius => ratio(Ratio::ExternalOverRadius),
            Tab::ExternalOverTangent => ratio(Ratio::ExternalOverTangent),
            Tab::RadiusAndK => self.diagrams.ui(ui, session, Diagram::RadiusAndK),
            Tab::Curvature => super::profile::ui(ui, session, Profile::Curvature),
            Tab::Widening => super::profile::ui(ui, session, Profile::Widening),
            Tab::Section => cross_section::ui(ui, session),
            Tab::Parabola => session.calculator.ui(ui, session.prefs.angles),
            Tab::Points => points::ui(ui, session),
            Tab::Findings => self.findings.ui(ui, session),
            Tab::Swept => super::swept::ui(ui, session),
            Tab::LongSection => crate::app::long_section::tab(ui, session),
            Tab::Compare => compare::ui(ui, session),
        }
    }
}
