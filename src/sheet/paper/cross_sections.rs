//! Cross-sections in the ground, to one true scale, with their areas.

use super::bands::{self, Column};
use super::booklet::Print;
use super::chart;
use super::drawing_set::{DrawingSet, Margins};
use super::page::{Page, RED, SMALL, Text};
use super::spot::{Rect, Size, Spot};
use crate::base::files::{FileError, progress};
use crate::base::message::JobFault;
use crate::base::numeric::round_step;
use crate::base::units::{LengthUnit, fixed, format_station, grouped, length_figure, short_length};
use crate::canal::channel::{Channel, Corner};
use crate::canal::earthworks::{Earthworks, Measure, Slice, stations_every};
use crate::sheet::chart::{Chart, Tone, cross_section_chart};
use crate::solve::review::Canal;

const MOST_STATIONS: usize = 5000;
/// In millimetres: what a section has beside, over and under its frame, and the least cell.
const TITLES: f64 = 17.0;
const HEADING: f64 = 9.0;
const BANDS: f64 = 31.5;
const LEAST: Size = Size::new(185.0, 24.0);

/// At the ends, and at each multiple of `interval`.
pub(crate) fn cross_section_sheets(
    canal: Canal<'_>,
    works: &Earthworks,
    interval: f64,
    print: Print,
) -> Result<DrawingSet, FileError> {
    let (channel, topsoil) = (canal.channel, works.specification.topsoil());
    if works.length / interval > MOST_STATIONS as f64 {
        return Err(FileError::new(JobFault::TooManyStations { most: MOST_STATIONS }));
    }
    let stations = stations_every(&channel.axis, interval).into_iter();
    let mut sections: Vec<_> = stations
        .filter_map(|(running, label)| {
            Some((running, label, cross_section_chart(channel, running, topsoil)?))
        })
        .collect();
    let [widest, tallest] = [0, 1].map(|way| {
        sections
            .iter()
            .map(|(.., chart)| chart.ranges[way].1 - chart.ranges[way].0)
            .fold(0.0, f64::max)
    });
    let mut margins = Margins::new(canal, print);
    margins.block.fingerprint = canal.bill_fingerprint();
    let room = margins.drawing;
    let columns = (room.width() / LEAST.width).floor().max(1.0);
    let width = room.width() / columns - TITLES - 3.0;
    // A chart's ranges have margins, which may go.
    let scale =
        round_step((0.9 * widest / width).max(0.8 * tallest / (room.height() - HEADING - BANDS)));
    let rows = (room.height() / ((0.8 * tallest / scale).max(LEAST.height) + HEADING + BANDS))
        .floor()
        .max(1.0);
    let (cell, each) =
        (Size::new(room.width() / columns, room.height() / rows), (columns * rows) as usize);
    let mut remarks = vec![format!(
        "Scale 1:{} both ways, in {}, looking towards higher stations. Offsets are negative to \
         the left.",
        grouped(1000.0 * scale, 0),
        LengthUnit::shown().name()
    )];
    if topsoil > 0.0 {
        remarks.push(format!(
            "Areas are measured from the ground less {} of topsoil.",
            short_length(topsoil, 3)
        ));
    }
    if works.totals.lining > 0.0 {
        remarks.push(
            "Levels are those of the finished lining, and areas are measured to its underside."
                .to_owned(),
        );
    }
    let (count, mut pages) = (sections.len().div_ceil(each), Vec::new());
    for (index, group) in sections.chunks_mut(each).enumerate() {
        progress::report(index, count)?;
        let [first, last] =
            [group[0].1, group[group.len() - 1].1].map(|label| format_station(label, 0));
        let mut remarks = remarks.clone();
        remarks
            .extend(channel.axis.equations_in((group[0].0, group[group.len() - 1].0 + interval)));
        let mut page = margins.sheet(
            format!("Cross-sections, {first} to {last}"),
            [index + 1, count],
            &remarks,
        );
        for (place, (station, _, chart)) in group.iter_mut().enumerate() {
            let left = room.x0 + (place / rows as usize) as f64 * cell.width + TITLES;
            let top = room.y1 - (place % rows as usize) as f64 * cell.height;
            let frame = Rect::new(left, top - cell.height + BANDS, left + width, top - HEADING);
            let (middle, half) =
                (chart.ranges[1].0.midpoint(chart.ranges[1].1), scale * frame.height() / 2.0);
            chart.ranges =
                [(-scale * width / 2.0, scale * width / 2.0), (middle - half, middle + half)];
            chart.notes.retain(|note| note.tone == Tone::Fail);
            draw(&mut page, frame, channel, works, *station, chart);
        }
        pages.push(page);
    }
    Ok(DrawingSet { pages, scale })
}

fn draw(
    page: &mut Page,
    frame: Rect,
    channel: &Channel,
    works: &Earthworks,
    station: f64,
    chart: &Chart<'_>,
) {
    let ground = channel.long_section.ground.clone().unwrap_or_default();
    let mut probe = ground.probe();
    let Some(across) = channel.cross_section(station, &mut probe) else { return };
    chart::over_bands(page, frame, chart);
    page.write(
        Text::new(Spot::new(frame.x0, frame.y1 + 2.6), channel.axis.station_title(station)).bold(),
    );
    let (size, unit) = Measure::Area.shown();
    let corner = Spot::new(frame.x1, frame.y1 + 2.6);
    let areas = match Slice::at(channel, &works.specification, station, &mut probe).measured {
        Some(own) => Text::new(
            corner,
            format!(
                "cut {} {unit}   fill {} {unit}",
                fixed(own.cut_area / size, 2),
                fixed(own.fill_area / size, 2)
            ),
        ),
        None => Text::new(corner, "not measured").bold().inked(RED),
    };
    page.write(areas.sized(SMALL + 0.2).anchored(1.0));
    // Where figures crowd, the axis and the catch points have the right of way.
    let axis = Corner { offset: 0.0, height: across.bed_level };
    let corners = [axis].into_iter().chain(across.catch_points().into_iter().flatten());
    let corners = corners.chain([0, 1].into_iter().flat_map(|side| across.finished_side(side)));
    let column = |Corner { offset, height }: Corner| Column {
        x: frame.center().x + offset * frame.width() / (2.0 * chart.ranges[0].1),
        aside: 0.0,
        figures: vec![
            length_figure(offset, 2),
            length_figure(height, 3),
            probe
                .height(across.pose.beside(offset))
                .map_or("–".to_owned(), |own| length_figure(own, 2)),
        ],
    };
    let columns: Vec<Column> = corners.map(column).collect();
    bands::draw(
        page,
        Rect::new(frame.x0, frame.y0 - BANDS, frame.x1, frame.y0),
        &["Offset", "Design", "Ground"],
        &columns,
    );
}
