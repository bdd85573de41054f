//! The plots of each chapter.

use egui::{Align, Align2, Color32, Layout, Rect, Ui, UiBuilder, vec2};
use egui_extras::{Column, TableBuilder};
use egui_plot::{HLine, LineStyle, PlotBounds, VLine};

use super::Chapter;
use crate::app::chart::{Captions, chart, line, plain_number};
use crate::app::sketch::Sketch;
use crate::app::theme::Palette;
use crate::app::widgets::{placeholder, strong};
use crate::channel::BankLine;
use crate::curve::{Point, clothoid_point};
use crate::numeric::spaced;
use crate::units::{BadValue, fixed, sentence};
use crate::vessel::{Flow, KMH, Passage, Performance, Speed};

const STEPS: usize = 60;

/// A name, a colour, and points.
type Curve = (&'static str, Color32, Vec<[f64; 2]>);

/// `draught` is where the gauging stands.
pub(super) fn ui(
    ui: &mut Ui,
    performance: Performance<'_>,
    chapter: Chapter,
    draught: Option<f64>,
) {
    let shown = match chapter {
        Chapter::Gauging => gauging(ui, performance, draught),
        Chapter::Passage => passage(ui, performance),
        Chapter::Towing => towing(ui, performance),
        Chapter::Turning => turning(ui, performance),
    };
    if let Err(cause) = shown {
        placeholder(ui, &sentence(&cause.0));
    }
}

/// A part of the room that is left, given in shares of it.
fn part(ui: &mut Ui, [left, top, right, bottom]: [f32; 4]) -> Ui {
    let room = ui.available_rect_before_wrap();
    let rect = Rect::from_min_max(
        room.lerp_inside(vec2(left, top)),
        room.lerp_inside(vec2(right, bottom)),
    )
    .shrink(3.0);
    ui.new_child(UiBuilder::new().max_rect(rect).id_salt(format!("{left} {top}")))
}

/// From rest up to the fastest that the canal lets the vessel go.
fn flows(passage: &Passage) -> Vec<Flow> {
    let top = passage.fastest().speed * (1.0 - 1e-9);
    spaced(0.0, 1.0, STEPS)
        .filter_map(|share| passage.regardless(top * (1.0 - (1.0 - share).powi(2))))
        .collect()
}

/// A named line across a plot.
type Level = (&'static str, f64);

struct AgainstSpeed<'a> {
    passage: &'a Passage,
    /// The design speed, in km/h.
    speed: Option<f64>,
}

impl AgainstSpeed<'_> {
    fn plot(
        &self,
        ui: &mut Ui,
        title: &str,
        curves: &[Curve],
        limit: Option<Level>,
        most: Option<f64>,
    ) {
        let (palette, [economic, fastest]) = (
            Palette::of(ui),
            [self.passage.economic_speed(), self.passage.limit_speed()].map(|speed| speed * KMH),
        );
        let heights = curves
            .iter()
            .flat_map(|curve| &curve.2)
            .map(|point| point[1])
            .chain(limit.map(|level| level.1));
        let (right, top) = (
            1.06 * fastest.max(self.passage.schijf_limit() * KMH),
            1.18 * most.unwrap_or(heights.fold(1e-6, f64::max)),
        );
        let shown = chart(ui, title, ["km/h", title], plain_number).show(ui, |plot| {
            plot.set_plot_bounds(PlotBounds::from_min_max([0.0, 0.0], [right, top]));
            plot.vline(
                VLine::new("", economic)
                    .color(palette.pass)
                    .width(1.0)
                    .style(LineStyle::dashed_dense()),
            );
            plot.vline(VLine::new("", fastest).color(palette.fail).width(1.0));
            limit.into_iter().for_each(|(_, limit)| {
                plot.hline(
                    HLine::new("", limit)
                        .color(palette.fail)
                        .width(1.0)
                        .style(LineStyle::dashed_loose()),
                )
            });
            self.speed.into_iter().for_each(|speed| {
                plot.vline(VLine::new("", speed).color(palette.accent).width(1.5))
            });
            curves
                .iter()
                .rev()
                .for_each(|(_, colour, points)| plot.line(line(points.clone(), *colour, 1.8)));
        });
        shown.response.accessible_name(title);
        let (mut captions, row) =
            (Captions::new(ui, shown.transform), -15.0 / shown.transform.dpos_dvalue_y());
        captions.write([economic, 0.0], Align2::RIGHT_BOTTOM, "economic", palette.pass);
        captions.write([fastest, top], Align2::RIGHT_TOP, "limit", palette.fail);
        if let Some((name, level)) = limit {
            captions.write([0.0, level], Align2::LEFT_BOTTOM, name, palette.fail);
        }
        for ((name, colour, _), index) in curves.iter().filter(|curve| !curve.0.is_empty()).zip(0..)
        {
            captions.write(
                [0.0, top - row * (0.15 + f64::from(index))],
                Align2::LEFT_TOP,
                *name,
                *colour,
            );
        }
    }
}

fn passage(ui: &mut Ui, performance: Performance<'_>) -> Result<(), BadValue> {
    let (passage, palette) = (performance.passage()?, Palette::of(ui));
    let (all, flow) = (flows(&passage), performance.flow(&passage, Speed::Usual).ok());
    let curve = |of: fn(&Flow) -> f64| {
        ("", palette.text, all.iter().map(|flow| [flow.speed * KMH, of(flow)]).collect())
    };
    let schijf = |of: fn((f64, f64)) -> f64| {
        let speeds = spaced(0.0, 1.0, STEPS)
            .map(|share| passage.schijf_limit() * (1.0 - 1e-6) * (1.0 - (1.0 - share).powi(2)));
        (
            "Schijf",
            palette.parabola,
            speeds.filter_map(|speed| Some([speed * KMH, of(passage.schijf(speed)?)])).collect(),
        )
    };
    let plots: [(&str, Vec<Curve>, Option<Level>); 5] = [
        (
            "Return current (m/s)",
            vec![curve(|flow| flow.return_current), schijf(|own| own.0)],
            Some(("at most", performance.voyage.max_return_current())),
        ),
        ("Drawdown (m)", vec![curve(|flow| flow.drawdown), schijf(|own| own.1)], None),
        (
            "Keel clearance (m)",
            vec![curve(|flow| flow.keel_clearance)],
            Some(("at least", performance.voyage.min_keel_clearance())),
        ),
        ("Resistance (kN)", vec![curve(|flow| flow.resistance / 1000.0)], None),
        (
            "Useful power (kW)",
            vec![curve(|flow| flow.power() / 1000.0)],
            performance.voyage.power.map(|power| ("at hand", power)),
        ),
    ];
    let against = AgainstSpeed { passage: &passage, speed: performance.voyage.speed };
    for (index, (title, curves, limit)) in plots.iter().enumerate() {
        let (column, columns, top) =
            if index < 3 { (index, 3.0, 0.0) } else { (index - 3, 2.0, 0.37) };
        let [left, right] = [column, column + 1].map(|edge| edge as f32 / columns);
        against.plot(&mut part(ui, [left, top, right, top + 0.37]), title, curves, *limit, None);
    }
    let (section, drawdown) = (passage.section, flow.map_or(0.0, |flow| flow.drawdown));
    let sketch = Sketch::new(
        &mut part(ui, [0.0, 0.74, 1.0, 1.0]),
        section,
        section.half_width(BankLine::Berm),
    );
    let keel = section.depth - passage.draught - drawdown;
    sketch.canal([0.0; 2], drawdown);
    sketch.hull(
        0.0,
        passage.beam,
        passage.draught,
        keel,
        keel >= performance.voyage.min_keel_clearance(),
    );
    let [water, toe] = [BankLine::Water, BankLine::Toe]
        .map(|line| [-1.0, 1.0].map(|side| side * section.half_width(line)));
    sketch.dimension(
        water,
        true,
        flow.map_or("at rest".to_owned(), |flow| {
            format!(
                "at {} km/h the water sinks by {} m",
                fixed(flow.speed * KMH, 1),
                fixed(drawdown, 2)
            )
        }),
    );
    sketch.dimension(toe, false, format!("{} m under the keel", fixed(keel, 2)));
    Ok(())
}

fn towing(ui: &mut Ui, performance: Performance<'_>) -> Result<(), BadValue> {
    let (tow, palette) = (performance.tow()?, Palette::of(ui));
    let all: Vec<Flow> =
        flows(&tow.passage).into_iter().filter(|flow| flow.keel_clearance > 0.01).collect();
    let curve = |of: &dyn Fn(&Flow) -> f64| {
        all.iter().map(|flow| [flow.speed * KMH, of(flow) / 1000.0]).collect::<Vec<_>>()
    };
    let curves = [
        ("Strickler, in this canal", palette.text, curve(&|flow| tow.resistances(flow)[2])),
        ("Gebers–Engels, in this canal", palette.parabola, curve(&|flow| flow.resistance)),
        ("Strickler, in shallow water", palette.arc, curve(&|flow| tow.resistances(flow)[1])),
        ("Strickler, in open water", palette.clothoid, curve(&|flow| tow.resistances(flow)[0])),
    ];
    let pull = performance
        .voyage
        .tug
        .at_the_bollard()
        .ok()
        .and_then(|own| own.reading("pull_kn")?.number());
    let most = all.last().map(|flow| flow.resistance / 500.0);
    let highest = curves
        .iter()
        .filter_map(|curve| curve.2.last())
        .map(|point| point[1])
        .chain(pull)
        .fold(1e-6, f64::max);
    AgainstSpeed { passage: &tow.passage, speed: performance.voyage.speed }.plot(
        ui,
        "Resistance (kN)",
        &curves,
        pull.map(|pull| ("the tug's bollard pull", pull)),
        most.map(|most| most.max(pull.unwrap_or(0.0)).min(highest)),
    );
    Ok(())
}

fn turning(ui: &mut Ui, performance: Performance<'_>) -> Result<(), BadValue> {
    let (turn, palette) = (performance.turn()?, Palette::of(ui));
    let (path, pair) = (turn.path(turn.half_turn(), 4 * STEPS), |point: Point| [point.e, point.n]);
    let shown = chart(ui, "Turning path", ["Advance (m)", "Transfer (m)"], plain_number)
        .data_aspect(1.0)
        .set_margin_fraction([0.08, 0.08].into())
        .show(ui, |plot| {
            let clothoid = spaced(0.0, 5.0 * turn.clothoid_length(), STEPS)
                .map(|run| pair(clothoid_point(0.0, turn.k().recip(), run)));
            plot.line(
                line(clothoid.collect(), palette.clothoid, 1.2).style(LineStyle::dashed_dense()),
            );
            plot.line(line(path.iter().map(|pose| pair(pose.point)).collect(), palette.text, 1.8));
            plot.line(line(
                turn.path(turn.clothoid_length(), 8).iter().map(|pose| pair(pose.point)).collect(),
                palette.clothoid,
                4.0,
            ));
            for pose in path.iter().step_by(STEPS) {
                let hull =
                    [(-0.5, 0.5), (0.38, 0.5), (0.5, 0.0), (0.38, -0.5), (-0.5, -0.5), (-0.5, 0.5)]
                        .map(|(x, y)| pair(pose.place(Point::new(x * turn.length, y * turn.beam))));
                plot.line(line(hull.to_vec(), palette.parabola, 1.2));
            }
        });
    shown.response.accessible_name("Turning path");
    let (bounds, mut captions) = (*shown.transform.bounds(), Captions::new(ui, shown.transform));
    captions.write(
        [bounds.min()[0], bounds.max()[1]],
        Align2::LEFT_TOP,
        "Dashed: the clothoid of the theoretical k",
        palette.clothoid,
    );
    captions.write([0.0, -turn.beam], Align2::CENTER_TOP, "rudder put over", palette.weak);
    captions.write(
        pair(path[2 * STEPS].beside(-0.1 * turn.radius())),
        Align2::RIGHT_CENTER,
        format!("R = {} m", fixed(turn.radius(), 1)),
        palette.text,
    );
    Ok(())
}

fn gauging(
    ui: &mut Ui,
    performance: Performance<'_>,
    draught: Option<f64>,
) -> Result<(), BadValue> {
    let (gauge, palette) = (performance.gauge()?, Palette::of(ui));
    let left = &mut part(ui, [0.0, 0.0, 0.55, 1.0]);
    let shown =
        chart(left, "Displacement curve", ["Displacement (t)", "Draught (m)"], plain_number).show(
            left,
            |plot| {
                plot.line(line(
                    gauge.0.iter().map(|own| [own.tonnes, own.draught]).collect(),
                    palette.text,
                    1.8,
                ));
            },
        );
    shown.response.accessible_name("Displacement curve");
    let mut captions = Captions::new(left, shown.transform);
    for (name, draught, colour) in [
        ("light", performance.voyage.light_draught, palette.weak),
        ("loaded", draught, palette.accent),
    ] {
        if let Some(own) = draught.and_then(|draught| gauge.at(draught).ok()) {
            captions.dot([own.tonnes, own.draught], colour);
            let text = format!("{name}: {} t at {} m", fixed(own.tonnes, 0), fixed(own.draught, 2));
            captions.write(
                [own.tonnes, own.draught - 8.0 / shown.transform.dpos_dvalue_y()],
                Align2::CENTER_BOTTOM,
                text,
                colour,
            );
        }
    }
    let right = &mut part(ui, [0.57, 0.0, 1.0, 1.0]);
    let width = (right.available_width() - 30.0) / 4.0;
    let table = TableBuilder::new(right)
        .striped(true)
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .cell_layout(Layout::right_to_left(Align::Center))
        .columns(Column::exact(width), 4);
    let header = table.header(20.0, |mut header| {
        ["Draught", "Area", "Tonnes", "t/cm"]
            .into_iter()
            .for_each(|title| drop(header.col(|ui| drop(ui.label(strong(title))))))
    });
    header.body(|body| {
        body.rows(16.0, gauge.0.len(), |mut row| {
            let own = gauge.0[row.index()];
            for (value, decimals) in
                [(own.draught, 2), (own.area, 1), (own.tonnes, 1), (own.tonnes_per_cm, 3)]
            {
                row.col(|ui| drop(ui.label(fixed(value, decimals))));
            }
        });
    });
    Ok(())
}
