//! Diagrams II to V, with the selected bend as a point that can be dragged.

use egui::{CursorIcon, Key, Response, Ui};

use crate::app::cached::Cached;
use crate::app::chart;
use crate::app::context::ContextAccess;
use crate::app::current::Current;
use crate::app::session::Session;
use crate::app::widgets::note;
use crate::base::numeric::spaced;
use crate::base::units::{area_figure, fixed, round_to, rounded_as_shown};
use crate::geometry::bend::diagrams::Ratio;
use crate::geometry::bend::{Bend, BendCriteria, Givens, Quantity, Transition};
use crate::geometry::curve::{Kind, MAX_ALPHA};
use crate::project::Change;
use crate::sheet::chart::{Chart, Diagram, Family, Mark, Note, Side, Tone, Value};
use crate::solve::design::Grip;

/// The selected bend as a diagram sees it.
#[derive(Clone)]
struct Subject {
    index: usize,
    bend: Bend,
    /// A plain arc is shown as the parabola with α = 0.
    transition: Transition,
    grip: Grip,
    bend_criteria: BendCriteria,
    /// The stretches of α, in degrees, that meet both R_M and k.
    complying: Vec<(f64, f64)>,
    /// The largest values on both axes.
    extent: [f64; 2],
}

type Stretches = Option<Vec<(f64, f64)>>;

#[derive(Default)]
pub(super) struct Diagrams {
    /// The bend as it was picked up, so that the axes hold still under the pointer.
    dragged: Option<Subject>,
    /// The stretches of f that the obstacles leave.
    left: Cached<(usize, Option<usize>), Stretches>,
}

impl Subject {
    fn of(current: &Current, diagram: Diagram) -> Result<Self, &'static str> {
        let layout = current.layout();
        let index = current
            .bend()
            .filter(|_| !layout.pis.is_empty())
            .ok_or("Select a bend between tangents to see it on this diagram.")?;
        let fitted_pi = &layout.pis[index];
        let bend = *fitted_pi
            .fit
            .as_ref()
            .map_err(|_| "This bend cannot be built, so it has no place on the diagram.")?;
        if fitted_pi.givens.exit_length.is_some() || fitted_pi.givens.arcs.is_some() {
            return Err(
                "This diagram holds for bends of one radius whose entry and exit are alike.",
            );
        }
        let transition = if fitted_pi.givens.transition == Transition::Clothoid {
            Transition::Clothoid
        } else {
            Transition::Cubic
        };
        let grip = match fitted_pi.givens.transition {
            Transition::None => Grip::holding(
                layout,
                index,
                Quantity::Alpha,
                Givens::default().pinning(Quantity::Radius, bend.radius),
            ),
            _ => Grip::new(layout, index, Quantity::Alpha),
        };
        let grip = grip.ok_or("This bend has no transition.")?;
        let bend_criteria = current.solved.project.criteria().bend_criteria();
        let half = (bend.deflection / 2.0).tan();
        let across = if transition == Transition::Cubic {
            MAX_ALPHA.tan()
        } else {
            half.max(MAX_ALPHA.tan())
        };
        let up = match diagram {
            Diagram::Ratio(_) => (1.5 * half).max(0.1),
            _ => 1.8 * bend.radius.max(bend_criteria.radius),
        };
        let extent =
            [1.1 * if diagram == Diagram::RadiusAndK { across } else { across.min(up) }, up];
        let complying = grip.ranges(|bend| bend_criteria.are_met_by(bend));
        Ok(Self {
            index: fitted_pi.index,
            bend,
            transition,
            grip,
            bend_criteria,
            complying,
            extent,
        })
    }

    fn family(&self, diagram: Diagram, height: f32) -> Family {
        let (transition, bend_criteria, extent) =
            (self.transition, self.bend_criteria, self.extent);
        Family { diagram, transition, bend_criteria, extent, count: curves_in(height) }
    }

    /// The givens for the point dragged to `to`, snapping within `reach` of tan α.
    fn givens_at(&self, diagram: Diagram, [across, up]: Value, reach: f64) -> Option<Givens> {
        let (low, high) = self.grip.possible_around(self.bend.value(Quantity::Alpha))?;
        let free =
            round_to(across.atan().to_degrees(), Quantity::Alpha.resolution()).max(low).min(high);
        let mut limits = self.complying.iter().flat_map(|&(from, to)| [from, to]);
        let alpha =
            limits.find(|limit| (limit.to_radians().tan() - across).abs() < reach).unwrap_or(free);
        Some(match diagram {
            Diagram::Ratio(_) => self.grip.givens(alpha),
            _ => {
                let is_at_limit = (up - self.bend_criteria.radius).abs() < self.extent[1] * 0.02;
                let radius = if is_at_limit {
                    self.bend_criteria.radius
                } else {
                    rounded_as_shown(up, f64::round)
                };
                Givens::automatic(self.transition)
                    .pinning(Quantity::Radius, radius.max(1.0))
                    .pinning(Quantity::Alpha, free)
            }
        })
    }
}

impl Diagrams {
    pub(super) fn ui(&mut self, ui: &mut Ui, session: &mut Session, diagram: Diagram) {
        let current = session.current();
        let mut subject = match Subject::of(&current, diagram) {
            Ok(subject) => subject,
            Err(why) => return blank(ui, &current, diagram, why),
        };
        subject.extent = self.dragged.as_ref().map_or(subject.extent, |dragged| dragged.extent);
        let held =
            subject.grip.held().map(|held| held.describe(current.angles)).unwrap_or_default();
        let curves = match diagram {
            Diagram::Ratio(ratio) => format!("Curves of equal {}", ratio.name()),
            _ => "Curves of equal s·R".to_owned(),
        };
        let green =
            if subject.complying.is_empty() { "No α meets" } else { "Green: the α that meet" };
        let left = self.left.get(&current.solved, (current.index, current.bend()), || {
            current.site(current.bend()?)?.external_ranges()
        });
        let left =
            left.as_deref().filter(|_| diagram == Diagram::Ratio(Ratio::ExternalOverTangent));
        let blue = if left.is_some() { " Blue: the f that the obstacles leave." } else { "" };
        note(
            ui,
            format!(
                "{curves}. {green} the rules on radius and transition with {held}.{blue} Drag the point."
            ),
        );
        let family = subject.family(diagram, ui.available_height());
        let shown = chart::show(ui, &marked(&family, &subject, left.unwrap_or_default()));
        shown.read_off(ui, |place| family.read_off(place, current.angles));
        let pointer = shown.response.interact_pointer_pos().map(|pos| shown.value_at(pos));
        self.drag(
            &shown.response,
            session,
            subject,
            diagram,
            pointer,
            6.0 / shown.transform.dpos_dvalue_x(),
        );
    }

    fn drag(
        &mut self,
        response: &Response,
        session: &mut Session,
        subject: Subject,
        diagram: Diagram,
        to: Option<Value>,
        reach: f64,
    ) {
        if response.hovered() {
            response.ctx.set_cursor_icon(if diagram == Diagram::RadiusAndK {
                CursorIcon::Move
            } else {
                CursorIcon::ResizeHorizontal
            });
        }
        if response.drag_started() {
            self.dragged = Some(subject);
        }
        let Some(dragged) = &self.dragged else { return };
        if let Some(givens) = to.and_then(|to| {
            dragged.givens_at(diagram, to, if session.prefs.snaps { reach } else { 0.0 })
        }) {
            session.preview(Change::Givens(vec![(dragged.index, givens)]));
        }
        if response.ctx.is_key_pressed(Key::Escape) {
            session.document.cancel();
        }
        if !response.dragged() {
            session.document.commit();
            self.dragged = None;
        }
        response.ctx.request_repaint();
    }
}

/// The diagram with the bend on it. `left` are the stretches of f that the obstacles leave.
fn marked(family: &Family, subject: &Subject, left: &[(f64, f64)]) -> Chart<'static> {
    let (bend, place) = (subject.bend, family.diagram.places_of(&subject.bend)[0]);
    let text = match family.diagram {
        Diagram::Ratio(ratio) => format!("{} = {}", ratio.name(), fixed(ratio.of(&bend), 4)),
        _ => format!("s·R = {}", area_figure(bend.least_k(), 0)),
    };
    let mut chart = family.chart(vec![Note {
        places: vec![place],
        side: Side::ABOVE_LEFT,
        text,
        tone: Tone::Accent,
    }]);
    for (from, to) in &subject.complying {
        chart
            .marks
            .insert(0, Mark::Span(from.to_radians().tan(), to.to_radians().tan(), Tone::Pass));
    }
    let (half, edge) = ((bend.deflection / 2.0).tan(), family.max_alpha().tan());
    if family.diagram != Diagram::RadiusAndK {
        chart
            .marks
            .push(Mark::Curve(vec![[0.0, half], [half.min(edge), half]], Tone::Accent.solid(1.2)));
    } else if half < family.extent[0] {
        chart.marks.push(Mark::Upright(half, Tone::Of(Kind::Cubic).solid(1.6)));
        chart.note([half, 0.0], Side::ABOVE_LEFT, "α = β/2", Tone::Of(Kind::Cubic));
    }
    // With the present l, a stretch of f is the band between two curves of f/l.
    for &(from, to) in left {
        let place = |alpha: f64, external: f64| {
            let level = external / bend.tangents()[0];
            [alpha.tan(), Ratio::ExternalOverTangent.height(family.transition, level, alpha)]
        };
        let pairs =
            spaced(0.0, family.max_alpha(), 40).map(|alpha| [place(alpha, from), place(alpha, to)]);
        chart.marks.push(Mark::Band(pairs.collect(), Tone::Water));
    }
    chart.marks.push(Mark::Dot(place, Tone::Accent));
    chart
}

/// The diagram with no bend on it, and why.
fn blank(ui: &mut Ui, current: &Current, diagram: Diagram, why: &str) {
    note(ui, why);
    let bend_criteria = current.solved.project.criteria().bend_criteria();
    let up = match diagram {
        Diagram::RadiusAndK if bend_criteria.radius > 0.0 => 2.5 * bend_criteria.radius,
        Diagram::RadiusAndK => 2000.0,
        _ => 1.0,
    };
    let family = Family {
        diagram,
        transition: Transition::Cubic,
        bend_criteria,
        extent: [1.1 * MAX_ALPHA.tan(), up],
        count: curves_in(ui.available_height()),
    };
    chart::show(ui, &family.chart(Vec::new()))
        .read_off(ui, |place| family.read_off(place, current.angles));
}

fn curves_in(height: f32) -> usize {
    ((height / 28.0) as usize).clamp(6, 30)
}
