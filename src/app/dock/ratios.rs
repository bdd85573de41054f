//! Diagrams II to V, with the selected bend as a point that can be dragged.

use egui::{Align2, CursorIcon, Key, Response, Sense, Ui};
use egui_plot::{LineStyle, PlotBounds, PlotPoint, Span, VLine};

use crate::app::cached::Cached;
use crate::app::chart::{Captions, chart, line, plain_number};
use crate::app::current::Current;
use crate::app::session::Session;
use crate::app::theme::Palette;
use crate::app::widgets::{note, placeholder};
use crate::bend::diagrams::{Ratio, radius_for_k};
use crate::bend::{Bend, BendCriteria, Givens, Quantity, Transition};
use crate::curve::MAX_ALPHA;
use crate::design::Grip;
use crate::numeric::{round_step, spaced};
use crate::project::Change;
use crate::units::{fixed, grouped, round_to};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Diagram {
    Ratio(Ratio),
    RadiusAndK,
}

/// The selected bend as a diagram sees it.
#[derive(Clone)]
struct Subject {
    node: usize,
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
        let corner = &layout.pis[index];
        let bend = *corner
            .fit
            .as_ref()
            .map_err(|_| "This bend cannot be built, so it has no place on the diagram.")?;
        if corner.givens.exit_length.is_some() {
            return Err("This diagram holds for bends whose entry and exit are alike.");
        }
        let transition = if corner.givens.transition == Transition::Clothoid {
            Transition::Clothoid
        } else {
            Transition::Cubic
        };
        let grip = match corner.givens.transition {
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
            Diagram::RadiusAndK => 1.8 * bend.radius.max(bend_criteria.radius),
        };
        let extent =
            [1.1 * if diagram == Diagram::RadiusAndK { across } else { across.min(up) }, up];
        let complying = grip.ranges(|bend| bend_criteria.are_met_by(bend));
        Ok(Self { node: corner.node, bend, transition, grip, bend_criteria, complying, extent })
    }

    fn max_alpha(&self) -> f64 {
        self.transition.max_alpha(self.extent[0].atan())
    }

    /// The labelled curves, the one through the rules' own k first.
    fn curves(&self, diagram: Diagram) -> Vec<(String, Vec<[f64; 2]>)> {
        let [_, up] = self.extent;
        match diagram {
            Diagram::Ratio(ratio) => {
                let step = round_step(
                    ratio.of(&Bend::new(self.transition, 2.0 * up.atan(), 1.0, 0.0)) / 9.0,
                );
                let curve = |level: f64| {
                    (plain_number(level), ratio.curve(self.transition, level, self.max_alpha()))
                };
                (1..=16).map(|count| curve(f64::from(count) * step)).collect()
            }
            Diagram::RadiusAndK => {
                let smaller = std::iter::successors(Some(round_step(up * up / 4.0)), |k| {
                    Some(round_step(k / 2.6))
                });
                let levels = Some(self.bend_criteria.k)
                    .filter(|&k| k > 0.0)
                    .into_iter()
                    .chain(smaller.take(7).filter(|&k| k != self.bend_criteria.k));
                levels
                    .map(|k| {
                        (
                            format!("k = {}", grouped(k, 0)),
                            radius_for_k(self.transition, k, self.max_alpha(), up),
                        )
                    })
                    .collect()
            }
        }
    }

    /// The givens for the point dragged to `to`, snapping within `reach` of tan α.
    fn givens_at(&self, diagram: Diagram, to: PlotPoint, reach: f64) -> Option<Givens> {
        let (low, high) = self.grip.possible_around(self.bend.value(Quantity::Alpha))?;
        let free =
            round_to(to.x.atan().to_degrees(), Quantity::Alpha.resolution()).max(low).min(high);
        let mut limits = self.complying.iter().flat_map(|&(from, to)| [from, to]);
        let alpha =
            limits.find(|limit| (limit.to_radians().tan() - to.x).abs() < reach).unwrap_or(free);
        Some(match diagram {
            Diagram::Ratio(_) => self.grip.givens(alpha),
            Diagram::RadiusAndK => {
                let is_at_limit = (to.y - self.bend_criteria.radius).abs() < self.extent[1] * 0.02;
                let radius =
                    if is_at_limit { self.bend_criteria.radius } else { round_to(to.y, 1.0) };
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
            Err(why) => return placeholder(ui, why),
        };
        subject.extent = self.dragged.as_ref().map_or(subject.extent, |dragged| dragged.extent);
        let held =
            subject.grip.held().map(|held| held.describe(current.angles)).unwrap_or_default();
        let (name, curves) = match diagram {
            Diagram::Ratio(ratio) => (
                format!("Diagram of {}", ratio.name()),
                format!("Curves of equal {}", ratio.name()),
            ),
            Diagram::RadiusAndK => {
                ("Diagram of R and k".to_owned(), "Curves of equal s·R".to_owned())
            }
        };
        let green =
            if subject.complying.is_empty() { "No α meets" } else { "Green: the α that meet" };
        let left = self.left.get(&current.solved, (current.index, current.bend()), || {
            current.site(current.bend()?)?.external_ranges()
        });
        let left =
            left.as_deref().filter(|_| diagram == Diagram::Ratio(Ratio::ExternalOverTangent));
        let blue = if left.is_some() { " Blue: the f that the obstacles leave." } else { "" };
        note(ui, format!("{curves}. {green} the rules with {held}.{blue} Drag the point."));
        let (response, transform) = draw(ui, &subject, diagram, &name, left.unwrap_or_default());
        let pointer = response.interact_pointer_pos().map(|pos| transform.value_from_position(pos));
        self.drag(
            &response.accessible_name(name),
            session,
            subject,
            diagram,
            pointer,
            6.0 / transform.dpos_dvalue_x(),
        );
    }

    fn drag(
        &mut self,
        response: &Response,
        session: &mut Session,
        subject: Subject,
        diagram: Diagram,
        to: Option<PlotPoint>,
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
            session.preview(Change::Givens(vec![(dragged.node, givens)]));
        }
        if response.ctx.input(|input| input.key_pressed(Key::Escape)) {
            session.document.cancel();
        }
        if !response.dragged() {
            session.document.commit();
            self.dragged = None;
        }
        response.ctx.request_repaint();
    }
}

fn draw(
    ui: &mut Ui,
    subject: &Subject,
    diagram: Diagram,
    name: &str,
    left: &[(f64, f64)],
) -> (Response, egui_plot::PlotTransform) {
    let (palette, bend, [right, top]) = (Palette::of(ui), subject.bend, subject.extent);
    let (half, limit) = ((bend.deflection / 2.0).tan(), MAX_ALPHA.tan());
    let has_limit = subject.transition == Transition::Cubic && limit < right;
    let (y_label, height, value) = match diagram {
        Diagram::Ratio(ratio) => {
            ("tan(β/2)", half, format!("{} = {}", ratio.name(), fixed(ratio.of(&bend), 4)))
        }
        Diagram::RadiusAndK => {
            ("R (m)", bend.radius, format!("s·R = {}", grouped(bend.least_k(), 0)))
        }
    };
    let is_radius = diagram == Diagram::RadiusAndK;
    let curves = subject.curves(diagram);
    let colour_of = |index: usize| {
        if is_radius && index == 0 && subject.bend_criteria.k > 0.0 {
            palette.fail
        } else {
            palette.weak
        }
    };
    let edge = subject.max_alpha().tan();
    let shown = chart(ui, name, ["tan α", y_label], plain_number)
        .sense(Sense::click_and_drag())
        .show(ui, |plot| {
            plot.set_plot_bounds(PlotBounds::from_min_max([0.0, 0.0], [right, top]));
            for (from, to) in &subject.complying {
                let range = from.to_radians().tan()..=to.to_radians().tan();
                plot.span(
                    Span::new("", range).fill(palette.pass.gamma_multiply(0.14)).border_width(0.0),
                );
            }
            for (index, (_, points)) in curves.iter().enumerate() {
                plot.line(line(points.clone(), colour_of(index), 1.0));
            }
            if has_limit {
                plot.vline(
                    VLine::new("", limit)
                        .color(palette.text)
                        .width(1.2)
                        .style(LineStyle::dashed_loose()),
                );
            }
            if is_radius {
                plot.vline(VLine::new("", half).color(palette.parabola).width(1.6));
                plot.line(line(
                    vec![[0.0, subject.bend_criteria.radius], [edge, subject.bend_criteria.radius]],
                    palette.fail,
                    1.0,
                ));
            } else {
                plot.line(line(vec![[0.0, 0.0], [edge, edge]], palette.parabola, 1.6));
                plot.line(line(vec![[0.0, half], [half.min(edge), half]], palette.accent, 1.2));
            }
        });
    let mut captions = Captions::new(ui, shown.transform);
    // With the present l, a stretch of f is the band between two curves of f/l.
    for &(from, to) in left {
        let mut mesh = egui::Mesh::default();
        for (alpha, count) in spaced(0.0, subject.max_alpha(), 40).zip(0..) {
            for external in [from, to] {
                let height = Ratio::ExternalOverTangent.height(
                    subject.transition,
                    external / bend.tangents()[0],
                    alpha,
                );
                mesh.colored_vertex(
                    captions.pos([alpha.tan(), height.min(2.0 * top)]),
                    palette.shore.gamma_multiply(0.22),
                );
            }
            (2 * count..2 * count + 2)
                .filter(|_| count > 0)
                .for_each(|last| mesh.add_triangle(last - 2, last - 1, last));
        }
        captions.painter.add(mesh);
    }
    let point = [bend.alphas()[0].tan(), height];
    captions.dot(point, palette.accent);
    captions.write(
        [point[0] - 0.008 * right, height + 0.03 * top],
        Align2::RIGHT_BOTTOM,
        value,
        palette.accent,
    );
    if has_limit {
        captions.write([limit, top], Align2::LEFT_TOP, "α max", palette.text);
    }
    match is_radius {
        false => captions.write(
            [0.62 * edge, 0.56 * edge],
            Align2::LEFT_TOP,
            "α = β/2: double parabolas",
            palette.parabola,
        ),
        true if half < right => {
            captions.write([half, 0.0], Align2::RIGHT_BOTTOM, "α = β/2", palette.parabola)
        }
        true => {}
    }
    if is_radius && subject.bend_criteria.radius > 0.0 {
        captions.write(
            [0.0, subject.bend_criteria.radius],
            Align2::LEFT_TOP,
            "smallest R",
            palette.fail,
        );
    }
    for (index, (label, points)) in curves.into_iter().enumerate() {
        let wanted = if is_radius { 0.22 + 0.17 * (index % 4) as f64 } else { 0.03 } * right;
        if let Some(&at) = points.iter().find(|point| point[0] >= wanted && point[1] < 0.97 * top) {
            captions.write(at, Align2::CENTER_CENTER, label, colour_of(index));
        }
    }
    (shown.response, shown.transform)
}
