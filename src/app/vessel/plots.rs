//! The plots of each chapter.

use egui::{Align, Layout, Rect, Ui, UiBuilder, vec2};
use egui_extras::{Column, TableBuilder};

use super::Chapter;
use crate::app::chart;
use crate::app::sketch::Sketch;
use crate::app::widgets::{placeholder, strong};
use crate::base::numeric::spaced;
use crate::base::units::{BadValue, fixed, in_place_of, length_text, sentence, shown};
use crate::canal::channel::BankLine;
use crate::canal::vessel::{Flow, KMH, Passage, Performance, Speed};
use crate::geometry::curve::{Bounds, Kind, Point, clothoid_point};
use crate::sheet::chart::{Chart, EDGE, Mark, Side, Tone};

const STEPS: usize = 60;

/// A name, a tone, and points.
type Curve = (&'static str, Tone, Vec<[f64; 2]>);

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
        let [economic, fastest] =
            [self.passage.economic_speed(), self.passage.limit_speed()].map(|speed| speed * KMH);
        let heights = curves
            .iter()
            .flat_map(|curve| &curve.2)
            .map(|point| point[1])
            .chain(limit.map(|level| level.1));
        let (right, top) = (
            1.06 * fastest.max(self.passage.schijf_limit() * KMH),
            1.18 * most.unwrap_or(heights.fold(1e-6, f64::max)),
        );
        let mut chart = Chart::new(title, ["km/h", title], [(0.0, right), (0.0, top)]);
        chart.marks.extend([
            Mark::Upright(economic, Tone::Pass.dashed()),
            Mark::Upright(fastest, Tone::Fail.solid(1.0)),
        ]);
        chart.note([economic, 0.0], Side::ABOVE_LEFT, "economic", Tone::Pass);
        chart.note([fastest, top], Side::BELOW_LEFT, "limit", Tone::Fail);
        if let Some((name, level)) = limit {
            chart.marks.push(Mark::Level(level, Tone::Fail.dashed()));
            chart.note([0.0, level], Side::ABOVE_RIGHT, name, Tone::Fail);
        }
        chart.marks.extend(self.speed.map(|speed| Mark::Upright(speed, Tone::Accent.solid(1.5))));
        chart.marks.extend(
            curves
                .iter()
                .rev()
                .map(|(_, tone, points)| Mark::Curve(points.clone(), tone.solid(1.8))),
        );
        for (name, tone, _) in curves.iter().filter(|curve| !curve.0.is_empty()) {
            chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, *name, *tone);
        }
        chart::show(ui, &chart);
    }
}

fn passage(ui: &mut Ui, performance: Performance<'_>) -> Result<(), BadValue> {
    let passage = performance.passage()?;
    let (all, flow) = (flows(&passage), performance.flow(&passage, Speed::Usual).ok());
    let curve = |of: fn(&Flow) -> f64| {
        ("", Tone::Plain, all.iter().map(|flow| [flow.speed * KMH, of(flow)]).collect())
    };
    let schijf = |of: fn((f64, f64)) -> f64| {
        let speeds = spaced(0.0, 1.0, STEPS)
            .map(|share| passage.schijf_limit() * (1.0 - 1e-6) * (1.0 - (1.0 - share).powi(2)));
        (
            "Schijf",
            Tone::Of(Kind::Cubic),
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
    let beside_hull = (passage.beam / 2.0).midpoint(section.half_width(BankLine::Water));
    let sinking = flow.map_or("at rest".to_owned(), |flow| {
        format!("drawdown {} at {} km/h", length_text(drawdown, 2), fixed(flow.speed * KMH, 1))
    });
    sketch.height_dimension(beside_hull, [section.depth - drawdown, section.depth], true, sinking);
    sketch.height_dimension(
        -passage.beam / 4.0,
        [0.0, keel],
        false,
        format!("keel clearance {}", length_text(keel, 2)),
    );
    Ok(())
}

fn towing(ui: &mut Ui, performance: Performance<'_>) -> Result<(), BadValue> {
    let tow = performance.tow()?;
    let all: Vec<Flow> =
        flows(&tow.passage).into_iter().filter(|flow| flow.keel_clearance > 0.01).collect();
    let curve = |of: &dyn Fn(&Flow) -> f64| {
        all.iter().map(|flow| [flow.speed * KMH, of(flow) / 1000.0]).collect::<Vec<_>>()
    };
    let curves = [
        ("Strickler, in this canal", Tone::Plain, curve(&|flow| tow.resistances(flow)[2])),
        ("Gebers–Engels, in this canal", Tone::Of(Kind::Cubic), curve(&|flow| flow.resistance)),
        (
            "Strickler, in shallow water",
            Tone::Of(Kind::Arc),
            curve(&|flow| tow.resistances(flow)[1]),
        ),
        (
            "Strickler, in open water",
            Tone::Of(Kind::Clothoid),
            curve(&|flow| tow.resistances(flow)[0]),
        ),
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
    let turn = performance.turn()?;
    let (path, pair) = (turn.path(turn.half_turn(), 4 * STEPS), |point: Point| [point.e, point.n]);
    let around =
        Bounds::around(path.iter().map(|pose| pose.point)).map(|own| own.grown(turn.length));
    let Some(bounds) = around else { return Ok(()) };
    // The same scale both ways, in what the axes leave of the room.
    let room = ui.available_size() - vec2(52.0, 36.0);
    let [width, height] = [room.x, room.y].map(|side| f64::from(side.max(1.0)));
    let half = (bounds.size().e / width).max(bounds.size().n / height) / 2.0;
    let ranges = [(bounds.centre().e, width), (bounds.centre().n, height)]
        .map(|(middle, side)| (middle - half * side, middle + half * side));
    let (mut chart, tone) = (
        Chart::new("Turning path", ["Advance (m)", "Transfer (m)"], ranges),
        Tone::Of(Kind::Clothoid),
    );
    let clothoid = spaced(0.0, 5.0 * turn.clothoid_length(), STEPS)
        .map(|run| pair(clothoid_point(0.0, turn.k().recip(), run)));
    let entry = turn.path(turn.clothoid_length(), 8).into_iter().map(|pose| pair(pose.point));
    chart.marks.extend([
        Mark::Curve(clothoid.collect(), tone.dashed()),
        Mark::Curve(path.iter().map(|pose| pair(pose.point)).collect(), Tone::Plain.solid(1.8)),
        Mark::Curve(entry.collect(), tone.solid(4.0)),
    ]);
    for pose in path.iter().step_by(STEPS) {
        let hull = [(-0.5, 0.5), (0.38, 0.5), (0.5, 0.0), (0.38, -0.5), (-0.5, -0.5), (-0.5, 0.5)]
            .map(|(x, y)| pair(pose.place(Point::new(x * turn.length, y * turn.beam))));
        chart.marks.push(Mark::Curve(hull.to_vec(), Tone::Of(Kind::Cubic).solid(1.2)));
    }
    chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, "Dashed: the clothoid of the theoretical k", tone);
    chart.note([0.0, -turn.beam], Side::BELOW, "rudder put over", Tone::Weak);
    let radius = format!("R = {}", length_text(turn.radius(), 1));
    chart.note(pair(path[2 * STEPS].beside(-0.1 * turn.radius())), Side::LEFT, radius, Tone::Plain);
    chart::show(ui, &chart);
    Ok(())
}

fn gauging(
    ui: &mut Ui,
    performance: Performance<'_>,
    draught: Option<f64>,
) -> Result<(), BadValue> {
    let gauge = performance.gauge()?;
    let left = &mut part(ui, [0.0, 0.0, 0.55, 1.0]);
    let points: Vec<[f64; 2]> = gauge.0.iter().map(|own| [own.tonnes, own.draught]).collect();
    let ranges =
        [0, 1].map(|way| (0.0, 1.05 * points.iter().map(|point| point[way]).fold(1e-6, f64::max)));
    let mut chart = Chart::new("Displacement curve", ["Displacement (t)", "Draught (m)"], ranges);
    chart.marks.push(Mark::Curve(points, Tone::Plain.solid(1.8)));
    for (name, draught, tone) in
        [("light", performance.voyage.light_draught, Tone::Weak), ("loaded", draught, Tone::Accent)]
    {
        if let Some(own) = draught.and_then(|draught| gauge.at(draught).ok()) {
            chart.marks.push(Mark::Dot([own.tonnes, own.draught], tone));
            let text =
                format!("{name}: {} t at {}", fixed(own.tonnes, 0), length_text(own.draught, 2));
            chart.note([own.tonnes, own.draught], Side::ABOVE, text, tone);
        }
    }
    chart::show(left, &chart);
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
            for (value, decimals) in [
                (shown(own.draught), 2),
                (own.area / in_place_of("m²").0, 1),
                (own.tonnes, 1),
                (own.tonnes_per_cm, 3),
            ] {
                row.col(|ui| drop(ui.label(fixed(value, decimals))));
            }
        });
    });
    Ok(())
}
