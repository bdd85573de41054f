//! The plan at a true scale, cut into sheets along the axis.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use super::columns::Grid;
use super::contours::{self, Contours, contour_interval};
use super::map::{Frame, pen};
use super::page::{BLACK, Pen, RED, SMALL, WHITE};
use super::spot::{Area, Rect, Size, Spot, Vec2};
use super::title_block::TitleBlock;
use super::{Page, Print, Text};
use crate::base::files::{FileError, progress};
use crate::base::message::{JobFault, Warning};
use crate::base::numeric::{round_step, spaced};
use crate::base::units::{
    AngleUnit, LengthUnit, area_figure, counted, format_station, grouped, length_figure,
    rounded_as_shown, shown, trimmed,
};
use crate::canal::channel::BankLine;
use crate::geometry::curve::{Bounds, Kind, Point, Pose, Vector};
use crate::project;
use crate::project::backdrop::{Map, Picture};
use crate::sheet::annotation::{Annotator, mark_control_points, name_the_site};
use crate::sheet::placer::Thing;
use crate::sheet::{Drawing, Label, Layer};
use crate::solve::review::{Canal, Verdict};

/// Any scale between these will do.
pub(crate) const SCALE_LIMITS: [u32; 2] = [240, 12_000];

/// In feet, an inch is 20, 40, 50, 100, 200, 400 or 1000 of them.
pub(crate) fn usual_scales() -> &'static [u32] {
    if LengthUnit::shown().is_metre() {
        &[500, 1000, 2000, 2500, 5000, 10_000]
    } else {
        &[240, 480, 600, 1200, 2400, 4800, 12_000]
    }
}

/// The nearest of the usual scales.
pub(crate) fn usual_scale(near: u32) -> u32 {
    usual_scales().iter().copied().min_by_key(|scale| scale.abs_diff(near)).unwrap_or(near)
}

const MAX_SHEETS: usize = 2000;
/// Kept free beyond the match lines, and beside the banks for labels, in millimetres.
const MARGINS: Size = Size::new(14.0, 30.0);
const ROW: f64 = 3.8;

/// One sheet's stations, and the place in its middle with the direction that runs to the right.
type Cut = ((f64, f64), Pose);

/// What the project shows behind the design.
#[derive(Default)]
pub(crate) struct Backdrops {
    pub(crate) pictures: Vec<Arc<Picture>>,
    pub(crate) maps: Vec<(project::Layer, Map)>,
}

struct Cutter<'a> {
    canal: Canal<'a>,
    /// Metres in a millimetre.
    scale: f64,
    /// What a frame holds, in metres.
    room: Vector,
    most_bends: usize,
}

impl Cutter<'_> {
    /// `None` if so much does not go on one sheet.
    fn fitted(&self, range: (f64, f64)) -> Option<Cut> {
        let (channel, axis) = (self.canal.channel, &self.canal.channel.axis);
        let poses: Vec<Pose> =
            spaced(range.0, range.1, 64).map(|station| axis.sample(station).pose).collect();
        let (along, reach) = (
            Pose::new(poses[0].point, poses[0].point.to(poses[64].point).heading()),
            channel.outer_reach(range.0, range.1),
        );
        let bounds = Bounds::around(
            poses
                .iter()
                .flat_map(|pose| [-reach, reach].map(|side| along.local(pose.beside(side)))),
        )?;
        let margins = Vector::new(
            MARGINS.width * self.scale,
            (MARGINS.height * self.scale).min((self.room.n - 2.0 * reach) / 3.0),
        );
        let size = bounds.size() + margins * 2.0;
        let fits = size.e <= self.room.e
            && size.n <= self.room.n
            && axis.bends_in(range).len() <= self.most_bends;
        fits.then_some((range, Pose::new(along.place(bounds.centre()), along.heading)))
    }

    /// Each sheet takes as much as it can, up to a round station.
    fn cuts(&self) -> Result<Vec<Cut>, FileError> {
        let (axis, step) =
            (&self.canal.channel.axis, rounded_as_shown(10.0 * self.scale, round_step));
        let (mut cuts, mut from) = (Vec::new(), axis.start());
        let too_many = || FileError::new(JobFault::TooManySheets { most: MAX_SHEETS });
        if axis.length() > 2.0 * self.room.length() * MAX_SHEETS as f64 {
            return Err(too_many());
        }
        while from < axis.end() {
            let round = axis
                .multiples(step, (from + step / 2.0, axis.end() - step / 4.0))
                .map(|(station, _)| station);
            let (to, cut) =
                match round.chain([axis.end()]).map_while(|to| self.fitted((from, to))).last() {
                    Some(cut) => (cut.0.1, cut),
                    None => {
                        let station = axis.station_text(from, 0);
                        return Err(FileError::new(JobFault::TooWideForPaper {
                            station: station.to_string(),
                        }));
                    }
                };
            from = to;
            cuts.push(cut);
            if cuts.len() > MAX_SHEETS {
                return Err(too_many());
            }
        }
        Ok(cuts)
    }
}

/// At 1:`scale`. A sheet says how many of its labels found no room.
pub(crate) fn plan_sheets(
    canals: &[Canal<'_>],
    backdrops: &Backdrops,
    scale: u32,
    print: Print,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Page>, FileError> {
    let size = print.paper.landscape();
    let (printable, mut sheets) = (Page::printable(size), Vec::new());
    let mut all_left_out = 0;
    let block_width = (printable.width() / 2.0).min(185.0);
    for &canal in canals {
        let mut block =
            TitleBlock::of_plan(canal, "Plan 1:10 000, 000+000 to 000+000", print.angles);
        let annotator = Annotator::new(canal, print.angles);
        let strip = block.height(block_width).max(0.13 * size.height);
        let edges =
            Rect::from_points(printable.origin() + Vec2::new(0.0, strip + 2.5), printable.far());
        let metres = f64::from(scale) / 1000.0;
        let cutter = Cutter {
            canal,
            scale: metres,
            room: Vector::new(edges.width(), edges.height()) * metres,
            most_bends: (strip / ROW) as usize - 1,
        };
        let failed = Verdict::of(canal.findings).failed;
        let cuts = cutter.cuts()?;
        let interval = contour_interval(canal.channel, metres);
        for (index, &(range, centre)) in cuts.iter().enumerate() {
            progress::report(index, cuts.len())?;
            let (axis, mut page) = (&canal.channel.axis, Page { size, items: Vec::new() });
            let neighbours = [
                (index > 0).then_some(sheets.len()),
                (index + 1 < cuts.len()).then_some(sheets.len() + 2),
            ];
            let mut frame = Frame::new(&mut page, edges, centre, metres);
            backdrops.pictures.iter().for_each(|picture| frame.picture(picture));
            backdrops.maps.iter().for_each(|(layer, map)| frame.backdrop(layer, map));
            let contours = Contours::draw(&mut frame, canal.channel, interval)?;
            let left_out =
                draw(&mut frame, canal, &annotator, range, neighbours, contours.as_ref());
            all_left_out += left_out;
            if failed > 0 {
                let words = format!("This design fails {}", counted(failed, "check"));
                page.write(
                    Text::new(Spot::new(edges.x0, edges.y0 - 1.3), words)
                        .sized(2.1)
                        .bold()
                        .inked(RED),
                );
            }
            if left_out > 0 {
                let words =
                    format!("No room at this scale for {}", counted(left_out, "more label"));
                page.write(
                    Text::new(Spot::new(edges.x1, edges.y0 - 1.3), words).sized(1.9).anchored(1.0),
                );
            }
            let table = bend_table(canal, axis.bends_in(range), print.angles);
            let measures = table.measure((printable.width() - block_width - 4.0).min(190.0), 2.3);
            let mut corner = printable.origin() + Vec2::new(0.0, strip);
            for row in [None]
                .into_iter()
                .chain((0..table.rows.len()).map(Some))
                .filter(|_| !table.rows.is_empty())
            {
                corner.y -= table.draw(&mut page, corner, row, &measures);
            }
            let [from, to] = [axis.label(range.0), axis.label_behind(range.1)]
                .map(|label| format_station(label, 0));
            block.sheet = format!("Plan 1:{}, {from} to {to}", grouped(scale.into(), 0));
            sheets.push((page, block.clone()));
        }
    }
    warnings.extend((all_left_out > 0).then_some(Warning::LabelsLeftOut { count: all_left_out }));
    let (room, count) = (
        Rect::from_points(Spot::new(printable.x1 - block_width, printable.y0), printable.far()),
        sheets.len(),
    );
    let numbered = sheets.into_iter().zip(1..).map(|((mut page, block), number)| {
        block.draw(&mut page, room, number, count);
        page
    });
    Ok(numbered.collect())
}

/// Gives the number of labels that found no room.
fn draw(
    frame: &mut Frame<'_>,
    canal: Canal<'_>,
    annotator: &Annotator<'_>,
    range: (f64, f64),
    neighbours: [Option<usize>; 2],
    contours: Option<&Contours>,
) -> usize {
    let (axis, scale) = (&canal.channel.axis, frame.scale);
    let beyond = frame.edges.size().to_vec2().hypot() * scale;
    let around = ((range.0 - beyond).max(axis.start()), (range.1 + beyond).min(axis.end()));
    let mut drawing = Drawing::with_tangents(canal, &frame.view(), around);
    drawing.hatch_banks(canal.channel, around, 2.0 * scale);
    frame.canal(&drawing, canal);
    let crosses = frame.grid_crosses();
    let ends = [range.0, range.1].into_iter().zip(neighbours).zip([-1.0, 1.0]);
    let matches: Vec<(f64, usize, f64)> =
        ends.filter_map(|((station, page), way)| Some((station, page?, way))).collect();
    let mut match_lines = Vec::new();
    for &(station, ..) in &matches {
        let (pose, reach) =
            (axis.sample(station).pose, canal.channel.outer_reach(station, station) + 45.0 * scale);
        frame.line(
            &[pose.beside(-reach), pose.beside(reach)],
            Pen::new(0.6, BLACK).dashed(5.0, 1.5),
        );
        match_lines.push([pose.beside(-reach), pose.beside(reach)]);
    }
    frame.furniture();
    legend(frame, canal, contours);
    for (station, page, way) in matches {
        let pose = axis.sample(station).pose.ahead(way * 3.0 * scale);
        let reach = canal.channel.outer_reach(station, station) + 2.0 * scale;
        // Beside the canal where there is room, and else across it.
        [(1.0, reach, 0.0), (-1.0, reach, 0.0), (1.0, 0.0, 0.5)].into_iter().any(
            |(side, offset, anchor)| {
                let text = format!("Match line {} · page {page}", axis.station_text(station, 0));
                let pose = Pose::new(pose.beside(side * offset), pose.heading - side * FRAC_PI_2);
                frame.label(
                    Label { layer: Layer::Labels, pose, anchor, size: SMALL * scale, text },
                    Text::bold,
                )
            },
        );
    }
    let mut placer = frame.placer(&canal.project.obstacles);
    placer.claim_works(canal.channel);
    drawing.claim_tangents(&mut placer);
    match_lines.into_iter().for_each(|ends| placer.claim(ends, 0.0, Thing::Line));
    mark_control_points(&mut placer, canal.project);
    let named = annotator.annotate(&mut placer, range);
    name_the_site(&mut placer, canal.project, &named);
    frame.annotate(placer.drawing);
    let is_clear = |point: Point| {
        axis.nearest(point).is_none_or(|(station, apart)| {
            apart > canal.channel.outer_reach(station, station) + 11.0 * scale
        }) && canal
            .project
            .obstacles
            .near(Bounds::between(point, point).grown(9.0 * scale))
            .is_empty()
    };
    crosses.into_iter().filter(|&cross| is_clear(cross)).for_each(|cross| frame.coordinates(cross));
    if let Some(contours) = contours {
        contours.label(frame, is_clear);
    }
    placer.left_out
}

fn legend(frame: &mut Frame<'_>, canal: Canal<'_>, contours: Option<&Contours>) {
    let banks =
        [(BankLine::Toe, "toe"), (BankLine::Water, "water line"), (BankLine::Crest, "crest")];
    let banks = banks
        .into_iter()
        .filter(|_| canal.channel.has_section())
        .map(|(line, name)| (Layer::Bank(line), name));
    let entries = [
        (Layer::Axis(Kind::Line), "straight"),
        (Layer::Axis(Kind::Arc), "bend"),
        (Layer::Tangents, "tangent"),
    ];
    let entries: Vec<(Pen, Text)> = entries
        .into_iter()
        .chain(banks)
        .chain(canal.channel.long_section.ground.is_some().then_some((Layer::Catch, "catch line")))
        .map(|(layer, name)| (pen(layer), name.to_owned()))
        .chain(contours.map(|own| (contours::LIGHT, own.name())))
        .map(|(pen, name)| (pen, Text::new(Spot::ZERO, name).sized(SMALL - 0.3)))
        .collect();
    let width: f64 = entries.iter().map(|(_, text)| text.width() + 11.0).sum();
    let corner = Spot::new(frame.edges.x1 - 0.3, frame.edges.y0 + 0.3);
    let patch = Rect::from_points(corner, corner + Vec2::new(-width - 2.0, 5.0));
    frame.page.fill(patch.corners(), WHITE);
    frame.reserve(patch);
    let mut at = Spot::new(patch.x0 + 2.0, patch.center().y);
    for (pen, text) in entries {
        frame.page.line([at, at + Vec2::new(7.0, 0.0)], pen);
        let next = at + Vec2::new(text.width() + 11.0, 0.0);
        frame.page.write(Text { at: at + Vec2::new(8.0, 0.0), ..text });
        at = next;
    }
}

pub(super) fn bend_table(
    canal: Canal<'_>,
    bends: std::ops::Range<usize>,
    angles: AngleUnit,
) -> Grid {
    let (axis, mut grid) = (
        &canal.channel.axis,
        Grid::new(["Bend", "β", "<Turn", "R", "l", "f", "s", "s·R", "From", "To"]),
    );
    let metres =
        |value: Option<f64>| value.map_or("–".to_owned(), |value| length_figure(value, 3));
    let both = |entry: String, exit: String| {
        if entry == exit { entry } else { format!("{entry}\u{a0}/\u{a0}{exit}") }
    };
    for bend in bends {
        let (figures, span) = (canal.layout.figures(bend), &axis.bends()[bend]);
        let (from, to) = axis.stations_of(span);
        grid.rows.push(vec![
            (bend + 1).to_string(),
            angles.format(figures.deflection),
            span.turn.name().to_owned(),
            match canal.layout.pis.get(bend).and_then(|pi| pi.givens.arcs) {
                Some(arcs) => arcs
                    .each()
                    .map(|arc| trimmed(shown(arc.radius), 3))
                    .collect::<Vec<_>>()
                    .join(",\u{a0}"),
                None => metres(figures.radius),
            },
            both(metres(figures.tangent), metres(figures.exit_tangent)),
            metres(figures.external),
            both(metres(figures.transition_length), metres(figures.exit_transition_length)),
            axis.least_k(span).map_or("–".to_owned(), |k| area_figure(k, 0)),
            axis.station_text(from, 3),
            format_station(axis.label_behind(to), 3),
        ]);
    }
    grid
}
