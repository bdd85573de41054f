//! The selected bend: its givens, its checks and what follows.

use egui::{Button, Label, RichText, Ui};

use crate::app::buttons::{command_button, plain_command};
use crate::app::cached::Cached;
use crate::app::command::Command;
use crate::app::current::Current;
use crate::app::field::{self, Field};
use crate::app::plan::Ghost;
use crate::app::session::Session;
use crate::app::theme::Palette;
use crate::app::widgets::{Row, caption, choice, listed_finding, note, primary};
use crate::base::units::{
    AngleUnit, LengthUnit, Limits, Station, fixed, format_station, length_figure, round_down,
    round_to, round_up,
};
use crate::geometry::bend::{Figures, Givens, Quantity, Transition};
use crate::solve::design::FittedPi;
use crate::solve::review::{Cure, cure, listed};

#[derive(Default)]
pub(super) struct BendPanel {
    cure: Cached<(usize, usize), Option<Cure>>,
    left: Cached<(usize, usize), Option<String>>,
}

pub(in crate::app) fn transition_name(transition: Transition) -> &'static str {
    match transition {
        Transition::Cubic => "Parabolas",
        Transition::Clothoid => "Clothoids",
        Transition::None => "Plain arc",
    }
}

/// The field for one quantity of a bend. Typing pins it, and emptying it frees it.
pub(in crate::app) fn given_field(
    ui: &mut Ui,
    name: &str,
    width: f32,
    fitted_pi: &FittedPi,
    quantity: Quantity,
    angles: AngleUnit,
) -> Option<Givens> {
    let (givens, pin) = (fitted_pi.givens, fitted_pi.givens.get(quantity));
    let value = pin.or(fitted_pi.fit.as_ref().ok().map(|bend| bend.value(quantity)));
    let field =
        Field::new(name, value.map(|value| quantity.format(value, angles)).unwrap_or_default());
    let typed = field
        .width(width)
        .pinned(pin.is_some())
        .optional(ui, |text| quantity.parse(text, angles))?;
    Some(typed.map_or(givens.freeing(quantity), |value| fitted_pi.pinning(quantity, value)))
}

fn row_of(quantity: Quantity) -> Row<'static> {
    let unit = match quantity {
        Quantity::Alpha => "",
        Quantity::K => "m²",
        _ => "m",
    };
    Row::new(quantity.symbol(), quantity.name(), unit, quantity.meaning())
}

impl BendPanel {
    pub(super) fn ui(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        current: &Current,
        bend: usize,
        ghosts: Option<&Vec<Ghost>>,
    ) {
        let layout = current.layout();
        let Some(axis) = layout.axis() else { return };
        let (span, figures) = (&axis.bends()[bend], layout.figures(bend));
        ui.horizontal(|ui| {
            ui.heading(format!("Bend {}", bend + 1));
            ui.add(Label::new(RichText::new(layout.kind_name(bend)).weak()).truncate());
        });
        let deflection =
            format!("{} {}", current.angles.format(figures.deflection), span.turn.name());
        Row::new("β", "Deflection", "", "How far the tangents turn").result(ui, deflection);
        match layout.pis.get(bend) {
            Some(fitted_pi) => givens(ui, session, fitted_pi, current.angles),
            None => {
                fixed_figures(ui, &figures, current.angles);
                note(ui, "An imported chain keeps its shape until you make it editable.");
                plain_command(ui, session, Command::MakeEditable);
            }
        }
        caption(ui, "Checks");
        let own = current.findings().iter().filter(|each| each.concerns(bend) && each.is_notable());
        for line in listed(own, &current.solved.project.obstacles) {
            listed_finding(ui, line, current.wording());
        }
        if let Some(left) = self
            .left
            .get(&current.solved, (current.index, bend), || left_by_obstacles(current, bend))
            .as_ref()
        {
            ui.add(Label::new(left).wrap())
                .on_hover_text("For a bend of this shape, larger or smaller");
        }
        self.cure_button(ui, session, current, bend);
        if figures.radius.is_some() {
            caption(ui, "Results");
            let (from, to) = axis.stations_of(span);
            results(ui, current, &figures, (axis.label(from), axis.label_behind(to)));
        }
        if let Some(ghosts) = ghosts.filter(|ghosts| !ghosts.is_empty()) {
            caption(ui, "Ghosts of the same radius");
            for ghost in ghosts {
                let name = format!("{}, at most", transition_name(ghost.transition));
                Row::new("", &name, "m", "Its largest distance from this bend")
                    .result(ui, length_figure(ghost.distance, 3));
            }
        }
    }

    fn cure_button(&mut self, ui: &mut Ui, session: &mut Session, current: &Current, bend: usize) {
        // The search solves the alignment several times over, which is too much for every frame of a drag.
        if !session.can(Command::Cure) || ui.ctx().dragged_id().is_some() {
            return;
        }
        let search = || cure(&current.solved.project, current.index, current.layout(), bend);
        if let Some(cure) = self.cure.get(&current.solved, (current.index, bend), search).as_ref() {
            command_button(ui, session, Command::Cure, primary(ui, Command::Cure.label()))
                .on_hover_text(cure.describe(current.layout(), current.angles));
        } else if session.can(Command::MakeComply) {
            command_button(
                ui,
                session,
                Command::MakeComply,
                primary(ui, Command::MakeComply.label()),
            );
        }
    }
}

fn left_by_obstacles(current: &Current, bend: usize) -> Option<String> {
    let stretch = |(from, to): (f64, f64)| {
        // Inwards, but not for less than a printed millimetre.
        let [least, most] = [
            round_up(crate::base::units::shown(from - 0.0005), 0.01),
            round_down(crate::base::units::shown(to.min(1e12) + 0.0005), 0.01),
        ]
        .map(|limit| fixed(limit, 2));
        let unit = LengthUnit::shown().symbol();
        match (from > 0.0, to.is_finite()) {
            (true, true) => format!("{least} ≤ f ≤ {most} {unit}"),
            (true, false) => format!("f ≥ {least} {unit}"),
            (false, _) => format!("f ≤ {most} {unit}"),
        }
    };
    let stretches: Vec<String> =
        current.site(bend)?.external_ranges()?.into_iter().map(stretch).collect();
    Some(format!(
        "The obstacles leave {}",
        if stretches.is_empty() { "no f".to_owned() } else { stretches.join(" or ") }
    ))
}

fn givens(ui: &mut Ui, session: &mut Session, fitted_pi: &FittedPi, angles: AngleUnit) {
    let old = fitted_pi.givens;
    let has_least_k = session.current().solved.project.criteria().bend_criteria().k > 0.0;
    let mut new = None;
    ui.add_space(2.0);
    let mut kind = old.transition;
    choice(ui, &mut kind, &Transition::ALL, transition_name);
    if kind != old.transition {
        new = Some(old.with_transition(kind));
    }
    if let Some(arcs) = fitted_pi.arcs() {
        new = super::arcs::ui(ui, fitted_pi, arcs).or(new);
    } else {
        new = pins(ui, fitted_pi, angles).or(new);
    }
    ui.horizontal(|ui| {
        new = super::arcs::add_button(ui, fitted_pi, has_least_k).or(new);
        if !old.is_automatic() {
            plain_command(ui, session, Command::MakeAutomatic);
        }
    });
    if old.is_automatic() {
        note(ui, "Automatic: type a value or drag a grip to pin it.");
    }
    if let Some(givens) = new {
        session.set_givens(fitted_pi.index, givens);
    }
}

fn pins(ui: &mut Ui, fitted_pi: &FittedPi, angles: AngleUnit) -> Option<Givens> {
    let (old, fitted, mut new) = (fitted_pi.givens, fitted_pi.fit.as_ref().ok(), None);
    let has_transitions = old.transition != Transition::None;
    for quantity in Quantity::ALL
        .into_iter()
        .filter(|&q| has_transitions || q.suits_plain_arc() || old.get(q).is_some())
    {
        let row = row_of(quantity);
        ui.horizontal(|ui| {
            if pin_button(ui, quantity, old.get(quantity).is_some()) {
                let value = fitted.map(|bend| bend.value(quantity)).filter(|&value| value > 0.0);
                new = match old.get(quantity) {
                    Some(_) => Some(old.freeing(quantity)),
                    None => value.map(|value| fitted_pi.pinning(quantity, value)),
                };
            }
            new = row
                .inline(ui, |ui| {
                    given_field(ui, row.name, field::WIDTH, fitted_pi, quantity, angles)
                })
                .or(new);
        });
    }
    if has_transitions {
        let row = Row::new(
            "s′",
            "Exit length",
            "m",
            "Type a length to make the exit differ; the pins above then describe the entry",
        );
        let shown = old.exit_length.map(|length| length_figure(length, 3)).unwrap_or_default();
        let field = row.field(shown).hint("as the entry").pinned(old.exit_length.is_some());
        ui.horizontal(|ui| {
            ui.add_space(18.0 + ui.spacing().item_spacing.x);
            if let Some(length) =
                row.inline(ui, |ui| field.optional(ui, |text| Limits::LENGTH.parse_length(text)))
            {
                new = Some(fitted_pi.with_exit_length(length));
            }
        });
    }
    new
}

fn pin_button(ui: &mut Ui, quantity: Quantity, is_pinned: bool) -> bool {
    let palette = Palette::of(ui);
    let (symbol, colour, verb) =
        if is_pinned { ("●", palette.accent, "Free") } else { ("○", palette.weak, "Pin") };
    let name = format!("{verb} {}", quantity.symbol());
    let usual = std::mem::replace(&mut ui.spacing_mut().button_padding.x, 2.0);
    let button = Button::new(RichText::new(symbol).color(colour))
        .frame_when_inactive(false)
        .min_size([18.0, 20.0].into());
    let response = ui.add(button).on_hover_text(&name).accessible_name(name);
    ui.spacing_mut().button_padding.x = usual;
    response.clicked()
}

fn fixed_figures(ui: &mut Ui, figures: &Figures, angles: AngleUnit) {
    let values = [
        figures.tangent,
        figures.external,
        figures.radius,
        figures.alpha,
        figures.transition_length,
        figures.k,
    ];
    for (quantity, value) in Quantity::ALL.into_iter().zip(values) {
        row_of(quantity).result(
            ui,
            value.map_or_else(|| "–".to_owned(), |value| quantity.format(value, angles)),
        );
    }
}

fn results(ui: &mut Ui, current: &Current, figures: &Figures, (start, end): (Station, Station)) {
    let printed = |value: Option<f64>| value.map(|value| round_to(value, 0.001));
    let is_unequal = printed(figures.transition_length) != printed(figures.exit_transition_length)
        || printed(figures.tangent) != printed(figures.exit_tangent);
    let is_compound =
        current.bend().and_then(|bend| current.layout().pis.get(bend)?.givens.arcs).is_some();
    let exit = |value: Option<f64>| value.filter(|_| is_unequal);
    let (criteria, deflection) =
        (current.solved.project.criteria(), figures.deflection.to_radians());
    let widening = figures.radius.and_then(|radius| criteria.lane_widening(radius, deflection));
    let keels = figures.radius.and_then(|radius| criteria.keel_widenings(radius, deflection));
    for (symbol, name, tip, value) in [
        ("l", "Tangent", "From B to the bend's start A", figures.tangent.filter(|_| is_compound)),
        ("f", "External", "From B to the apex", figures.external.filter(|_| is_compound)),
        ("x₁", "End abscissa", "Of the transition's end, along the tangent from A", figures.x1),
        ("y₁", "End ordinate", "Of the transition's end, square to the tangent", figures.y1),
        ("l′", "Exit tangent", "From B to the bend's end C", exit(figures.exit_tangent)),
        ("x₁′", "Exit abscissa", "Along the second tangent, back from C", exit(figures.exit_x1)),
        ("y₁′", "Exit ordinate", "Square to the second tangent", exit(figures.exit_y1)),
        ("Δ", "Widening per lane", "The Review workspace has other estimates beside it", widening),
        (" ", "ΔB₁, loaded keel", "For the whole fairway", keels.map(|own| own[0])),
        (" ", "ΔB₂, empty keel", "On top of that", keels.map(|own| own[1])),
        (" ", "Arc length", "", figures.arc_length),
        (" ", "Length of the bend", "", figures.length),
    ] {
        if let Some(value) = value.filter(|&value| value > 0.0) {
            Row::new(symbol, name, "m", tip).result(ui, length_figure(value, 3));
        }
    }
    Row::new("A", "Starts at", "", "").result(ui, format_station(start, 3));
    Row::new("C", "Ends at", "", "").result(ui, format_station(end, 3));
}
