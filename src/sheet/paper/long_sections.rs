//! The long section at a true scale along the axis, cut into sheets, over its data bands.

use super::bands::{self, Column, LETTERS};
use super::booklet::Print;
use super::chart;
use super::drawing_set::{DrawingSet, Margins};
use super::page::{Page, Pen, Text};
use super::plans::{usual_scale, usual_scales};
use super::spot::{Rect, Spot, Vec2};
use crate::base::files::{FileError, progress};
use crate::base::message::JobFault;
use crate::base::numeric::round_step;
use crate::base::units::{
    LengthUnit, cut_or_fill, format_station, grouped, length_figure, rounded_as_shown,
    short_length, trimmed,
};
use crate::canal::channel::{BankLine, Channel};
use crate::canal::flow::Flow;
use crate::geometry::axis::STATION_TOLERANCE;
use crate::sheet::chart::{FLOW_KEY, LongSectionView, Tone, long_section_chart};
use crate::solve::review::Canal;

const MOST_SHEETS: usize = 2000;
/// In millimetres: the room for the bands' titles, the heights of a band and of a strip, and the key's.
const TITLES: f64 = 24.0;
const BAND: f64 = 12.5;
const STRIP: f64 = 5.5;
const KEY: f64 = 6.0;
/// Just before a step, in metres.
const BEFORE: f64 = 1e-5;

/// One sheet.
struct Cut<'a> {
    channel: &'a Channel,
    flow: Option<&'a Flow>,
    range: (f64, f64),
    /// Where its first station is on the page, and the metres in a millimetre.
    left: f64,
    scale: f64,
}

/// The largest usual scale that puts it on one sheet. A longer canal takes several at about 1:5000.
pub(crate) fn long_section_scale(canal: Canal<'_>, print: Print) -> u32 {
    let room = Margins::new(canal, print).drawing.width() - TITLES;
    let fits = |scale: &u32| canal.channel.axis.length() <= room * f64::from(*scale) / 1000.0;
    usual_scales().iter().copied().find(fits).unwrap_or(u32::MAX).min(usual_scale(5000))
}

/// At 1:`scale` along the axis. The heights have the largest round scale that fits every sheet.
pub(crate) fn long_section_sheets(
    canal: Canal<'_>,
    scale: u32,
    print: Print,
) -> Result<DrawingSet, FileError> {
    canal.check_levels()?;
    let (channel, axis, metres) = (canal.channel, &canal.channel.axis, f64::from(scale) / 1000.0);
    let (mut margins, flow) = (Margins::new(canal, print), Flow::of(channel).ok());
    if flow.is_some() {
        margins.block.fingerprint = canal.fingerprint();
    }
    let (room, interval) = (margins.drawing, rounded_as_shown(8.0 * metres, round_step));
    let longest = (room.width() - TITLES) * metres;
    if axis.length() > longest * MOST_SHEETS as f64 {
        return Err(FileError::new(JobFault::TooManySheets { most: MOST_SHEETS }));
    }
    let (mut cuts, mut from) = (Vec::new(), axis.start());
    while from < axis.end() {
        let round = axis
            .multiples(interval, (from + interval, from + longest))
            .last()
            .map(|(station, _)| station);
        let to =
            if from + longest >= axis.end() { axis.end() } else { round.unwrap_or(from + longest) };
        cuts.push(Cut {
            channel,
            flow: flow.as_ref(),
            range: (from, to),
            left: room.x0 + TITLES,
            scale: metres,
        });
        from = to;
    }
    let view = |cut: &Cut<'_>| LongSectionView {
        works: canal.earthworks(),
        flow: flow.as_ref(),
        shown: cut.range,
        points: 2000,
    };
    let mut charts: Vec<_> =
        cuts.iter().map(|cut| long_section_chart(channel, view(cut))).collect();
    let titles = cuts[0].titles();
    let bands = (BAND * titles.len() as f64).min(0.55 * room.height());
    let (foot, top) = (room.y0 + bands + 2.0 * STRIP, room.y1 - KEY);
    let tallest =
        charts.iter().map(|chart| chart.ranges[1].1 - chart.ranges[1].0).fold(0.0, f64::max);
    let upright = round_step((0.8 * tallest / (top - foot)).max(metres / 100.0));
    let mut remarks = vec![format!(
        "Scales: 1:{} along, 1:{} up. Levels are in {}, on the axis. C is cut and F is fill, from \
         the ground to the bed.",
        grouped(scale.into(), 0),
        grouped(1000.0 * upright, 0),
        LengthUnit::shown().name()
    )];
    remarks.extend(flow.iter().map(|flow| format!("The flow is {}.", flow.duty.statement())));
    let mut pages = Vec::new();
    for (index, (cut, chart)) in cuts.iter().zip(&mut charts).enumerate() {
        progress::report(index, cuts.len())?;
        let [first, last] = [axis.label(cut.range.0), axis.label_behind(cut.range.1)]
            .map(|label| format_station(label, 0));
        let mut remarks = remarks.clone();
        remarks.extend(axis.equations_in(cut.range));
        remarks.extend(flow.iter().flat_map(|flow| flow.remarks_between(channel, cut.range)));
        let mut page = margins.sheet(
            format!("Long section, {first} to {last}"),
            [index + 1, cuts.len()],
            &remarks,
        );
        let (middle, half) =
            (chart.ranges[1].0.midpoint(chart.ranges[1].1), upright * (top - foot) / 2.0);
        chart.ranges = [cut.range, (middle - half, middle + half)];
        let across = |low: f64, high: f64| Rect::new(cut.left, low, cut.x(cut.range.1), high);
        chart::over_bands(&mut page, across(foot, top), chart);
        bands::draw(&mut page, across(foot - bands, foot), &titles, &cut.columns(interval));
        cut.strip(
            &mut page,
            across(room.y0 + STRIP, room.y0 + 2.0 * STRIP),
            "Gradient",
            cut.gradients(),
        );
        cut.strip(&mut page, across(room.y0, room.y0 + STRIP), "Bends", cut.bends());
        cut.key(&mut page, Spot::new(cut.left, room.y1 - KEY / 2.0));
        pages.push(page);
    }
    Ok(DrawingSet { pages, scale: metres })
}

impl Cut<'_> {
    fn x(&self, station: f64) -> f64 {
        self.left + (station.clamp(self.range.0, self.range.1) - self.range.0) / self.scale
    }

    fn has_ground(&self) -> bool {
        self.channel.long_section.ground.is_some()
    }

    /// Each band that the design has, with its figure at a station.
    fn figures(&self, station: f64) -> Vec<(&'static str, String)> {
        let channel = self.channel;
        let level =
            |height: Option<f64>| height.map_or("–".to_owned(), |own| length_figure(own, 3));
        let (ground, bed) = (channel.ground_at(station), channel.bed_level_at(station));
        let crest =
            channel.heights_at(BankLine::Crest, station).map(|[left, right]| left.max(right));
        let flowing = |flow: &Flow| flow.state_at(channel, station).map(|own| own.level);
        let depth =
            bed.zip(ground).map_or("–".to_owned(), |(bed, ground)| cut_or_fill(bed - ground, 2));
        let bands = [
            Some(("Station", channel.axis.station_text(station, 2))),
            self.has_ground()
                .then(|| ("Ground", ground.map_or("–".to_owned(), |own| length_figure(own, 2)))),
            Some(("Higher crest", level(crest))),
            Some(("Design water", level(channel.water_level_at(station)))),
            self.flow.map(|flow| ("Flow", level(flowing(flow)))),
            Some(("Bed", level(bed))),
            self.has_ground().then_some(("Cut, fill", depth)),
        ];
        bands.into_iter().flatten().collect()
    }

    fn titles(&self) -> Vec<&'static str> {
        self.figures(self.range.0).into_iter().map(|(title, _)| title).collect()
    }

    /// Both sides of each jump come first, and the round stations last.
    fn columns(&self, interval: f64) -> Vec<Column> {
        let (long_section, (from, to)) = (&self.channel.long_section, self.range);

        let equations = self.channel.axis.stretches().skip(1).map(|stretch| stretch.from);
        let jumps = long_section.jumps().chain(equations);
        let steps = jumps.flat_map(|station| [(station - BEFORE, -1.5), (station, 1.5)]);
        let bridges = long_section.bridges.iter().map(|bridge| bridge.station);
        let tapers = long_section.tapers.iter().flat_map(|taper| [taper.from, taper.to]);
        let round = self.channel.axis.multiples(interval, self.range).map(|(station, _)| station);
        let others = [from, to]
            .into_iter()
            .chain(bridges)
            .chain(tapers)
            .chain(round)
            .map(|station| (station, 0.0));
        // A step at a sheet's end has one side on each sheet.
        let is_own = |&(station, aside): &(f64, f64)| {
            (from..=to).contains(&station) && !(aside > 0.0 && station > to - STATION_TOLERANCE)
        };
        let column = |(station, aside): (f64, f64)| Column {
            x: self.x(station),
            aside,
            figures: self.figures(station).into_iter().map(|(_, figure)| figure).collect(),
        };
        steps.chain(others).filter(is_own).map(column).collect()
    }

    /// Each pound's stations, and its words from the longest to the shortest.
    fn gradients(&self) -> Vec<((f64, f64), Vec<String>)> {
        let pounds = &self.channel.long_section.pounds;
        let ends = pounds.iter().skip(1).map(|pound| pound.from).chain([self.channel.axis.end()]);
        let each = pounds.iter().zip(ends).map(|(pound, to)| {
            let slope = match pound.gradient {
                0.0 => "level".to_owned(),
                gradient => format!("{} ‰", trimmed(1000.0 * gradient, 4).replace('-', "−")),
            };
            (
                (pound.from, to),
                vec![format!("{slope} over {}", short_length(to - pound.from, 2)), slope],
            )
        });
        each.collect()
    }

    fn bends(&self) -> Vec<((f64, f64), Vec<String>)> {
        let axis = &self.channel.axis;
        let each = axis.bends_in(self.range).filter_map(|bend| {
            let (span, number) = (&axis.bends()[bend], bend + 1);
            let radius = format!("R {}", short_length(axis.least_radius(span)?, 1));
            Some((
                axis.stations_of(span),
                vec![
                    format!("Bend {number}, {}, {radius}", span.turn.name()),
                    radius,
                    number.to_string(),
                ],
            ))
        });
        each.collect()
    }

    /// Stretches, each with the first of its texts that fits in it.
    fn strip(
        &self,
        page: &mut Page,
        room: Rect,
        title: &str,
        stretches: Vec<((f64, f64), Vec<String>)>,
    ) {
        bands::strip(page, room, title);
        for ((from, to), texts) in stretches {
            let [left, right] = [from, to].map(|station| self.x(station));
            for x in [left, right].into_iter().filter(|_| left < right) {
                page.line([Spot::new(x, room.y0), Spot::new(x, room.y1)], Pen::THIN);
            }
            let middle = Spot::new(left.midpoint(right), room.center().y);
            let mut placed =
                texts.iter().map(|words| Text::new(middle, words).sized(LETTERS).anchored(0.5));
            placed
                .find(|text| text.width() + 1.0 < right - left)
                .into_iter()
                .for_each(|text| page.write(text));
        }
    }

    fn key(&self, page: &mut Page, mut at: Spot) {
        let water = Tone::Accent.solid(if self.flow.is_some() { 1.0 } else { 2.2 });
        let design = [
            ("crest", Tone::Weak.solid(0.8)),
            ("design water", water),
            ("bed", Tone::Plain.solid(1.3)),
        ];
        let ground = self.has_ground().then_some(("ground", Tone::Ground.solid(1.3)));
        for (name, stroke) in
            ground.into_iter().chain(design).chain(self.flow.into_iter().flat_map(|_| FLOW_KEY))
        {
            page.line([at, at + Vec2::new(8.0, 0.0)], chart::pen(&stroke));
            let text = Text::new(at + Vec2::new(9.5, 0.0), name).sized(LETTERS);
            at.x += text.width() + 15.0;
            page.write(text);
        }
    }
}
