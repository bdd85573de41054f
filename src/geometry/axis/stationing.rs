//! Station equations: from running stations to their labels, and back.

use serde::{Deserialize, Serialize};

use super::{Axis, OffAxis, STATION_TOLERANCE};
use crate::base::files::json;
use crate::base::units::{LengthUnit, Station, format_station, in_metres};

/// So far from the start of the axis, the count goes on from `ahead`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a station equation")]
pub(crate) struct Equation {
    #[serde(deserialize_with = "json::length")]
    pub(crate) distance: f64,
    #[serde(deserialize_with = "json::position")]
    pub(crate) ahead: f64,
}

/// The running stations between two equations, and what their labels add to them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) shift: f64,
}

impl Axis {
    /// Equations at or past the end have no effect.
    pub(crate) fn with_equations(mut self, equations: &[Equation]) -> Self {
        let joints = self.joints();
        let shift = |equation: &Equation| {
            let running = self.start() + equation.distance;
            // One that is at a joint but for rounding must label the element that starts there.
            let next = joints.get(joints.partition_point(|&j| j < running - STATION_TOLERANCE));
            let at = next.copied().filter(|&j| j <= running + STATION_TOLERANCE).unwrap_or(running);
            (at < self.end()).then_some((at, equation.ahead - at))
        };
        let mut shifts: Vec<(f64, f64)> = equations.iter().filter_map(shift).collect();
        shifts.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.shifts = shifts;
        self
    }

    pub(crate) fn equations(&self) -> impl Iterator<Item = Equation> {
        let start = self.start();
        self.shifts.iter().map(move |&(at, by)| Equation { distance: at - start, ahead: at + by })
    }

    pub(crate) fn stretches(&self) -> impl Iterator<Item = Stretch> {
        let starts = std::iter::once((self.start(), 0.0)).chain(self.shifts.iter().copied());
        let ends = self.shifts.iter().map(|&(at, _)| at).chain([self.end()]);
        starts.zip(ends).map(|((from, shift), to)| Stretch { from, to, shift })
    }

    /// The station at which the axis starts.
    pub fn start_station(&self) -> f64 {
        self.label(self.start()).0
    }

    /// The station at which the axis ends. Past a station equation it is not the start plus the
    /// length.
    pub fn end_station(&self) -> f64 {
        self.label(self.end()).0
    }

    /// At an equation, the label ahead.
    #[inline]
    pub(crate) fn label(&self, running: f64) -> Station {
        self.shifted(running, self.shifts.partition_point(|&(at, _)| at <= running))
    }

    /// At an equation, the label behind: for the end of something.
    pub(crate) fn label_behind(&self, running: f64) -> Station {
        self.shifted(running, self.shifts.partition_point(|&(at, _)| at < running))
    }

    /// Each equation's running station, and the stations behind and ahead of it as text.
    pub(crate) fn equation_texts(&self) -> impl Iterator<Item = (f64, String)> {
        self.shifts.iter().map(|&(at, _)| {
            let [back, ahead] =
                [self.label_behind(at), self.label(at)].map(|station| format_station(station, 3));
            (at, format!("{back} = {ahead}"))
        })
    }

    #[inline]
    fn shifted(&self, running: f64, equations_passed: usize) -> Station {
        Station(running + equations_passed.checked_sub(1).map_or(0.0, |last| self.shifts[last].1))
    }

    /// The running stations in a range whose labels are whole multiples of `step`, with those labels.
    pub(crate) fn multiples(
        &self,
        step: f64,
        range: (f64, f64),
    ) -> impl Iterator<Item = (f64, Station)> {
        self.stretches().flat_map(move |Stretch { from, to, shift }| {
            let (from, to) = (from.max(range.0), to.min(range.1));
            let counts =
                ((from + shift) / step - 1e-9).ceil() as i64..=((to + shift) / step).floor() as i64;
            counts.map(move |count| {
                ((count as f64 * step - shift).max(from), Station(count as f64 * step))
            })
        })
    }

    /// The running stations that have this label.
    pub(crate) fn occurrences(&self, label: Station) -> impl Iterator<Item = f64> {
        self.occurrences_within(label, STATION_TOLERANCE)
    }

    fn occurrences_within(&self, Station(label): Station, slack: f64) -> impl Iterator<Item = f64> {
        self.stretches().filter_map(move |Stretch { from, to, shift }| {
            let running = label - shift;
            (from - slack..=to + slack).contains(&running).then(|| running.max(from).min(to))
        })
    }

    /// Where station equations make a station come round again: B the second time, then C and so on.
    pub(crate) fn repeat_mark(&self, label: Station, station: f64) -> String {
        let is_earlier = |&other: &f64| other < station - 4.0 * STATION_TOLERANCE;
        let (mut count, mut letters) =
            (self.occurrences(label).filter(is_earlier).count(), String::new());
        while count > 0 {
            letters.insert(0, char::from(b'A' + (count % 26) as u8));
            count /= 26;
        }
        letters
    }

    /// For a heading: a station that comes round again has the letter of its pegs.
    pub(crate) fn station_title(&self, running: f64) -> String {
        format!(
            "{} {}",
            self.station_text(running, 3),
            self.repeat_mark(self.label(running), running)
        )
        .trim_end()
        .to_owned()
    }

    /// A sentence on the equations in a range, if there are any.
    pub(crate) fn equations_in(&self, (from, to): (f64, f64)) -> Option<String> {
        const MOST: usize = 8;
        let mut texts: Vec<String> = self
            .equation_texts()
            .filter(|(at, _)| (from..=to).contains(at))
            .map(|(_, text)| text)
            .collect();
        let count = texts.len();
        if count > MOST {
            texts.splice(MOST.., [format!("and {} more", count - MOST)]);
        }
        (count > 0).then(|| {
            format!("Station equation{}: {}.", if count == 1 { "" } else { "s" }, texts.join("; "))
        })
    }

    pub(crate) fn station_text(&self, running: f64, decimals: usize) -> String {
        format_station(self.label(running), decimals)
    }

    /// The running station with this label. Within half a millimetre past an end, that end.
    pub(crate) fn running(&self, label: Station) -> Result<f64, OffAxis> {
        self.running_within(label, STATION_TOLERANCE)
    }

    /// As [`Axis::running`], for a station that may have been copied from a table. In feet those have
    /// a decimal less.
    pub(crate) fn running_as_typed(&self, label: Station) -> Result<f64, OffAxis> {
        let in_feet = !LengthUnit::shown().is_metre();
        self.running_within(
            label,
            if in_feet { in_metres(10.0 * STATION_TOLERANCE) } else { STATION_TOLERANCE },
        )
    }

    fn running_within(&self, Station(label): Station, slack: f64) -> Result<f64, OffAxis> {
        let mut found: Vec<f64> = self.occurrences_within(Station(label), slack).collect();
        found.dedup_by(|a, b| (*a - *b).abs() <= 2.0 * slack);
        let fault = match found[..] {
            [running] => return Ok(running),
            [] => "is not on the axis",
            _ => "occurs more than once on the axis",
        };
        let range = |s: Stretch| {
            let [from, to] = [s.from, s.to].map(|at| format_station(Station(at + s.shift), 3));
            format!("from {from} to {to}")
        };
        let ranges: Vec<String> = self.stretches().map(range).collect();
        Err(OffAxis(format!(
            "station {} {fault}, which runs {}",
            format_station(Station(label), 3),
            ranges.join(" and ")
        )))
    }
}
