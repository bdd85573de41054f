//! The ground's contours on plan sheets.

use super::map::Frame;
use super::page::{Ink, Pen, Text};
use crate::base::files::FileError;
use crate::base::numeric::{round_step, spaced};
use crate::base::units::{rounded_as_shown, short_length, shown, trimmed};
use crate::canal::channel::Channel;
use crate::canal::ground::Contour;
use crate::geometry::curve::{Point, Pose, simplified};
use crate::sheet::{Label, Layer};

/// In millimetres: between the heights that are read, between contours on a slope of the usual
/// steepness, and between two labels on one contour.
const PIXEL: f64 = 1.0;
const SPACING: f64 = 3.0;
const LABEL_EVERY: f64 = 120.0;
/// Between any two labels, so that they do not bury a steep face.
const LABEL_GAP: f64 = 15.0;
/// So many contours apart, one is heavier and carries its height.
const HEAVY_EVERY: i64 = 5;
const INK: Ink = [186, 160, 120];
const LETTERING: Ink = [130, 100, 55];
const HEAVY: Pen = Pen::new(0.2, INK);
pub(super) const LIGHT: Pen = Pen::new(0.08, INK);

/// Those of one sheet.
pub(super) struct Contours {
    interval: f64,
    lines: Vec<Contour>,
}

/// For all the sheets of a canal, from the slopes beside it. `None` where it has no ground.
pub(super) fn contour_interval(channel: &Channel, scale: f64) -> Option<f64> {
    let mut probe = channel.long_section.ground.as_ref()?.probe();
    let (axis, step) = (&channel.axis, SPACING * scale);
    let mut rises = Vec::new();
    for station in spaced(axis.start(), axis.end(), 200) {
        let on_axis = axis.sample(station).pose;
        for millimetres in [-80.0, -40.0, 0.0, 40.0, 80.0] {
            let pose = Pose::new(on_axis.beside(millimetres * scale), on_axis.heading);
            let places = [pose.point, pose.ahead(step).point, pose.beside(step)];
            if let [Some(own), Some(ahead), Some(beside)] = places.map(|point| probe.height(point))
            {
                rises.push((ahead - own).hypot(beside - own));
            }
        }
    }
    rises.sort_by(f64::total_cmp);
    // On flat land, closer contours would only draw the noise of the survey.
    let least = (scale / 10.0).max(0.1);
    Some(rounded_as_shown(rises.get(rises.len() * 3 / 4)?.max(least), round_step))
}

impl Contours {
    /// `None` if there are none in the frame.
    pub(super) fn draw(
        frame: &mut Frame<'_>,
        channel: &Channel,
        interval: Option<f64>,
    ) -> Result<Option<Self>, FileError> {
        let Some((ground, interval)) = channel.long_section.ground.as_ref().zip(interval) else {
            return Ok(None);
        };
        let lines = ground.raster(frame.view().bounds, PIXEL * frame.scale)?.contours(interval);
        for Contour { number, points } in &lines {
            let kept = simplified(points, vec![0, points.len() - 1], 0.05 * frame.scale);
            let kept: Vec<Point> = kept.into_iter().map(|index| points[index]).collect();
            frame.line(&kept, if number % HEAVY_EVERY == 0 { HEAVY } else { LIGHT });
        }
        Ok((!lines.is_empty()).then_some(Self { interval, lines }))
    }

    /// For the legend.
    pub(super) fn name(&self) -> String {
        format!("contours every {}", short_length(self.interval, 2))
    }

    /// Where the heavy contours give few labels, the light ones carry their heights too.
    pub(super) fn label(&self, frame: &mut Frame<'_>, is_clear: impl Fn(Point) -> bool) {
        const ENOUGH: usize = 8;
        if self.label_some(frame, true, &is_clear) < ENOUGH {
            self.label_some(frame, false, &is_clear);
        }
    }

    /// Gives the number of labels.
    fn label_some(
        &self,
        frame: &mut Frame<'_>,
        are_heavy: bool,
        is_clear: impl Fn(Point) -> bool,
    ) -> usize {
        const HALF: usize = 5;
        let mut placed: Vec<Point> = Vec::new();
        for contour in self.lines.iter().filter(|own| (own.number % HEAVY_EVERY == 0) == are_heavy)
        {
            let text = trimmed(shown(contour.number as f64 * self.interval), 2);
            let mut last: Option<Point> = None;
            for run in contour.points.windows(2 * HALF + 1).step_by(HALF) {
                let (from, middle, to) = (run[0], run[HALF], run[2 * HALF]);
                let is_due =
                    last.is_none_or(|last| last.distance(middle) > LABEL_EVERY * frame.scale);
                let is_straight = Pose::new(from, from.to(to).heading()).local(middle).n.abs()
                    < 0.4 * frame.scale;
                let is_apart =
                    placed.iter().all(|other| other.distance(middle) > LABEL_GAP * frame.scale);
                if !(is_due && is_apart && is_straight && is_clear(middle)) {
                    continue;
                }
                let pose = Pose::new(middle, from.to(to).heading());
                let label = Label {
                    layer: Layer::Labels,
                    pose,
                    anchor: 0.5,
                    size: 1.9 * frame.scale,
                    text: text.clone(),
                };
                if frame.label(label, |text: Text| text.inked(LETTERING)) {
                    last = Some(middle);
                    placed.push(middle);
                }
            }
        }
        placed.len()
    }
}
