//! The chain of elements, and the place at a station.

use std::ops::Range;
use std::sync::OnceLock;

use super::chords::smoothed;
use super::curves::{BendSpan, Curve, bends_of, curves_of};
use super::index::Index;
use crate::base::units::{Station, length_text};
use crate::geometry::curve::{Element, Point, Pose, Sample, bearing_of, radius_of};

/// A canal's centre line.
#[derive(Clone, Debug)]
pub struct Axis {
    elements: Vec<Element>,
    /// Of each element's start, and of the last one's end.
    stations: Vec<f64>,
    /// The elements with the curvature that runs of small kinks add, if they add any.
    smoothed: Option<Vec<Element>>,
    bends: Vec<BendSpan>,
    curves: Vec<Curve>,
    /// Where the count jumps, in running stations, and by how much in all from there on.
    pub(super) shifts: Vec<(f64, f64)>,
    pub(super) index: OnceLock<Index>,
}

/// What is at a station and offset.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The point on the grid.
    pub point: Point,
    /// The axis's direction, in degrees clockwise from grid north.
    pub bearing: f64,
    /// The axis's radius in metres, unsigned; `None` on a straight.
    pub radius: Option<f64>,
}

/// Why there is no point at a station and offset.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct OffAxis(pub(super) String);

impl Axis {
    /// `None` without elements. Every element must have a length.
    pub(crate) fn new(
        start_station: f64,
        elements: Vec<Element>,
        bends: Vec<BendSpan>,
    ) -> Option<Self> {
        Self::assembled(start_station, elements, None, bends)
    }

    /// An axis whose bends are its runs of curved elements that turn one way.
    pub(crate) fn from_chain(start_station: f64, elements: Vec<Element>) -> Option<Self> {
        let smoothed = smoothed(&elements);
        let bends = bends_of(smoothed.as_ref().unwrap_or(&elements));
        Self::assembled(start_station, elements, smoothed, bends)
    }

    fn assembled(
        start_station: f64,
        elements: Vec<Element>,
        smoothed: Option<Vec<Element>>,
        bends: Vec<BendSpan>,
    ) -> Option<Self> {
        let mut run = 0.0;
        let mut stations = vec![start_station];
        for element in &elements {
            run += element.length;
            stations.push(start_station + run);
        }
        let curves = curves_of(smoothed.as_ref().unwrap_or(&elements), &stations, &bends);
        (!elements.is_empty()).then(|| Self {
            elements,
            stations,
            smoothed,
            bends,
            curves,
            shifts: Vec::new(),
            index: OnceLock::new(),
        })
    }

    /// The running station of the start.
    pub(crate) fn start(&self) -> f64 {
        self.stations[0]
    }

    /// The running station of the end.
    pub(crate) fn end(&self) -> f64 {
        self.stations[self.elements.len()]
    }

    pub(crate) fn range(&self) -> (f64, f64) {
        (self.start(), self.end())
    }

    /// The length in metres.
    pub fn length(&self) -> f64 {
        self.end() - self.start()
    }

    /// The place at a station, `offset` metres to the right (negative: to the left), accurate to
    /// 1e-6 m. A station within half a millimetre past an end is that end.
    ///
    /// # Errors
    /// If the station is not on the axis, a station equation skips it or makes it occur twice, or
    /// the offset reaches the centre of curvature.
    #[inline]
    pub fn at(&self, station: f64, offset: f64) -> Result<Place, OffAxis> {
        let is_plain = self.shifts.is_empty() && (self.start()..=self.end()).contains(&station);
        self.place(if is_plain { station } else { self.running(Station(station))? }, offset)
    }

    /// As [`Axis::at`], for a running station known to be on the axis.
    #[inline]
    pub(crate) fn place(&self, station: f64, offset: f64) -> Result<Place, OffAxis> {
        let Sample { pose, curvature } = self.sample(station);
        if !offset.is_finite() || -offset * curvature >= 1.0 - 1e-12 {
            return Err(self.past_centre(station, offset, curvature));
        }
        let (point, bearing) = (pose.beside(offset), bearing_of(pose.heading));
        Ok(Place { point, bearing, radius: radius_of(curvature) })
    }

    #[cold]
    fn past_centre(&self, station: f64, offset: f64, curvature: f64) -> OffAxis {
        OffAxis(format!(
            "an offset of {} at station {} reaches the centre of the bend, {} from the axis",
            length_text(offset, 3),
            self.station_text(station, 3),
            length_text(curvature.abs().recip(), 3)
        ))
    }

    /// For a station known to be on the axis. A joint belongs to the element that starts there.
    #[inline]
    pub(crate) fn sample(&self, station: f64) -> Sample {
        let starts = &self.stations[1..self.elements.len()];
        self.sample_on(starts.partition_point(|&start| start <= station), station)
    }

    /// As [`Axis::sample`], on a chosen side of a joint.
    #[inline]
    pub(crate) fn sample_on(&self, element: usize, station: f64) -> Sample {
        let (start, element) = (self.stations[element], &self.elements[element]);
        element.at((station - start).max(0.0).min(element.length))
    }

    /// The axis, produced straight on past its ends.
    pub(crate) fn produced(&self, station: f64) -> Pose {
        let within = station.clamp(self.start(), self.end());
        self.sample(within).pose.ahead(station - within)
    }

    pub(crate) fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The station of each element's start, and last the axis's end.
    pub(crate) fn joints(&self) -> &[f64] {
        &self.stations
    }

    pub(crate) fn bends(&self) -> &[BendSpan] {
        &self.bends
    }

    pub(crate) fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// The elements as they are judged: a run of short chords has the curvature of the arc that it follows.
    pub(crate) fn shape(&self) -> &[Element] {
        self.smoothed.as_ref().unwrap_or(&self.elements)
    }

    /// The curvature of [`Axis::shape`] at a station.
    pub(crate) fn curvature(&self, station: f64) -> f64 {
        let index =
            self.stations[1..self.elements.len()].partition_point(|&start| start <= station);
        let element = &self.shape()[index];
        element.local((station - self.stations[index]).clamp(0.0, element.length)).curvature
    }

    /// A bend's part of [`Axis::shape`].
    pub(crate) fn elements_of(&self, bend: &BendSpan) -> &[Element] {
        &self.shape()[bend.elements.clone()]
    }

    /// Whether small kinks give a bend some or all of its curvature.
    pub(crate) fn is_of_chords(&self, bend: &BendSpan) -> bool {
        self.smoothed.is_some() && self.elements_of(bend) != &self.elements[bend.elements.clone()]
    }

    /// The stations of a bend's start and end.
    pub(crate) fn stations_of(&self, bend: &BendSpan) -> (f64, f64) {
        (self.stations[bend.elements.start], self.stations[bend.elements.end])
    }

    /// The indexes of the elements that reach into a range of stations.
    pub(crate) fn elements_along(&self, (from, to): (f64, f64)) -> Range<usize> {
        let first = self.stations[1..].partition_point(|&end| end < from);
        first..self.stations[..self.elements.len()].partition_point(|&start| start <= to).max(first)
    }

    /// The indexes of the bends that reach into a range of stations.
    pub(crate) fn bends_in(&self, (from, to): (f64, f64)) -> Range<usize> {
        self.bends.partition_point(|bend| self.stations_of(bend).1 < from)
            ..self.bends.partition_point(|bend| self.stations_of(bend).0 <= to)
    }

    /// The index of the bend that a station lies in.
    pub(crate) fn bend_at(&self, station: f64) -> Option<usize> {
        let index = self.bends.partition_point(|bend| self.stations_of(bend).1 < station);
        self.bends.get(index).filter(|bend| self.stations_of(bend).0 <= station).map(|_| index)
    }

    pub(crate) fn apex_of(&self, bend: &BendSpan) -> f64 {
        self.stations[bend.elements.start] + bend.to_apex
    }
}
