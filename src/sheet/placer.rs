//! Finding room for lettering on a plan, so that no label touches another or lies in the canal.

use std::f64::consts::{FRAC_PI_2, TAU};

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::label::Label;
use super::layer::Layer;
use super::lettering::Face;
use super::plan::Drawing;
use crate::base::numeric::spaced;
use crate::canal::channel::Channel;
use crate::geometry::curve::{Bounds, Point, Pose, squared_gap};
use crate::project::Obstacles;

/// Half the height that a line of lettering claims, and the step to the next line, in ems.
const HALF_LINE: f64 = 0.62;
const LEADING: f64 = 1.3;
/// How far a callout may stand from its thing, in ems. The nearest place that is free is taken.
const LEADERS: [f64; 10] = [1.6, 3.0, 5.0, 7.5, 11.0, 16.0, 23.0, 32.0, 44.0, 60.0];
/// A longer line is wrapped at so many ems, and cut after so many lines.
const LONGEST_LINE: f64 = 24.0;
const MOST_LINES: usize = 3;
const DIRECTIONS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Thing {
    Lettering,
    /// A leader, a dimension line or a symbol. Lettering never covers it.
    Mark,
    /// Lettering covers it only for want of another place.
    Line,
    Works,
}

/// Everything within `radius` of a segment.
#[derive(Clone, Copy, Debug)]
struct Claim {
    ends: [Point; 2],
    radius: f64,
    thing: Thing,
}

/// One way to write something.
#[derive(Default)]
pub(super) struct Attempt {
    pub(super) labels: Vec<Label>,
    pub(super) leaders: Vec<[Point; 2]>,
}

pub(super) struct Placer<'a> {
    /// Of all lettering, in metres.
    pub(super) em: f64,
    /// The middle of the sheet, and the direction that runs to the right on it.
    centre: Pose,
    /// What the sheet shows, in the frame of that pose.
    window: Bounds,
    obstacles: &'a Obstacles,
    claims: RTree<GeomWithData<Rectangle<[f64; 2]>, Claim>>,
    /// What has been placed.
    pub(super) drawing: Drawing,
    /// How many labels found no room.
    pub(super) left_out: usize,
}

fn envelope([from, to]: [Point; 2], radius: f64) -> AABB<[f64; 2]> {
    let Bounds { min, max } = Bounds::between(from, to).grown(radius);
    AABB::from_corners([min.e, min.n], [max.e, max.n])
}

impl<'a> Placer<'a> {
    pub(super) fn new(em: f64, centre: Pose, window: Bounds, obstacles: &'a Obstacles) -> Self {
        Self {
            em,
            centre,
            window,
            obstacles,
            claims: RTree::new(),
            drawing: Drawing::default(),
            left_out: 0,
        }
    }

    pub(super) fn shows(&self, point: Point) -> bool {
        self.window.contains(self.centre.local(point))
    }

    /// What the sheet may show, on the grid.
    pub(super) fn bounds(&self) -> Bounds {
        Bounds::around(self.window.corners().map(|corner| self.centre.place(corner)))
            .unwrap_or(self.window)
    }

    /// A frame at a point, with its axes along the sheet's edges.
    pub(super) fn level_at(&self, point: Point) -> Pose {
        Pose::new(point, self.centre.heading)
    }

    pub(super) fn claim(&mut self, ends: [Point; 2], radius: f64, thing: Thing) {
        self.claims.insert(GeomWithData::new(
            envelope(ends, radius).into(),
            Claim { ends, radius, thing },
        ));
    }

    pub(super) fn claim_works(&mut self, channel: &Channel) {
        let axis = &channel.axis;
        let longest = (20.0 * self.em).max(axis.length() / 50_000.0);
        for index in axis.elements_in(self.bounds().grown(channel.farthest())) {
            let (element, start) = (&axis.elements()[index], axis.joints()[index]);
            // Chords this long stray from the curve by a tenth of an em.
            let chord = (0.8 * self.em / element.sharpest()).sqrt().clamp(longest / 20.0, longest);
            let cuts: Vec<f64> =
                spaced(0.0, element.length, (element.length / chord).ceil().max(1.0) as usize)
                    .collect();
            for pair in cuts.windows(2) {
                let ends = [pair[0], pair[1]].map(|along| element.at(along).pose.point);
                self.claim(
                    ends,
                    channel.outer_reach(start + pair[0], start + pair[1]) + 0.1 * self.em,
                    Thing::Works,
                );
            }
        }
    }

    /// Draws a dimension line or a symbol.
    pub(super) fn mark(&mut self, layer: Layer, points: &[Point]) {
        points.windows(2).for_each(|pair| self.claim([pair[0], pair[1]], 0.0, Thing::Mark));
        self.drawing.lines.push((layer, points.to_vec()));
    }

    pub(super) fn label(&self, layer: Layer, pose: Pose, anchor: f64, text: &str) -> Label {
        Label { layer, pose, anchor, size: self.em, text: text.to_owned() }
            .upright(self.centre.heading + FRAC_PI_2)
    }

    /// Takes the first attempt that is free, and says whether there was one. A tidy one also keeps
    /// off obstacles and lines, and its leaders cross neither a leader nor the axis.
    pub(super) fn place(
        &mut self,
        is_tidy: bool,
        mut attempts: impl Iterator<Item = Attempt>,
    ) -> bool {
        let Some(attempt) = attempts.find(|attempt| self.is_free(attempt, is_tidy)) else {
            return false;
        };
        for leader in attempt.leaders {
            self.mark(Layer::Labels, &leader);
        }
        for label in attempt.labels {
            self.claim(label.ends(), HALF_LINE * self.em, Thing::Lettering);
            self.drawing.labels.push(label);
        }
        true
    }

    /// Level lines of text on a leader from a point. They stand at least `clear` from it, and as
    /// near to a heading as there is room.
    pub(super) fn callout(&mut self, layer: Layer, from: Pose, clear: f64, lines: &[String]) {
        if !self.shows(from.point) {
            return;
        }
        let (em, level) = (self.em, self.centre.heading);
        let lines: &Vec<String> = &lines.iter().flat_map(|line| wrapped(line)).collect();
        let attempt = |(length, step): (f64, usize)| {
            let turn = step.div_ceil(2) as f64 * if step % 2 == 0 { 1.0 } else { -1.0 };
            let elbow = Pose::new(from.point, from.heading + turn * TAU / DIRECTIONS as f64)
                .ahead(clear + length * em);
            block(layer, from.point, Pose::new(elbow.point, level), em, lines)
        };
        let places = || {
            LEADERS.into_iter().flat_map(|length| (0..DIRECTIONS).map(move |step| (length, step)))
        };
        if !self.place(true, places().map(attempt)) && !self.place(false, places().map(attempt)) {
            self.left_out += 1;
        }
    }

    fn is_free(&self, attempt: &Attempt, is_tidy: bool) -> bool {
        attempt.labels.iter().all(|label| self.has_room_for(label, is_tidy))
            && attempt.leaders.iter().all(|&leader| self.has_way_for(leader, is_tidy))
    }

    fn near(&self, ends: [Point; 2], radius: f64) -> impl Iterator<Item = (&Claim, f64)> {
        let found = self.claims.locate_in_envelope_intersecting(envelope(ends, radius));
        found.map(move |each| (&each.data, squared_gap(ends, each.data.ends).sqrt()))
    }

    fn has_room_for(&self, label: &Label, is_tidy: bool) -> bool {
        let (ends, radius) = (label.ends(), HALF_LINE * self.em);
        let is_in_the_way = |(claim, gap): (&Claim, f64)| {
            gap < radius + claim.radius && (is_tidy || claim.thing != Thing::Line)
        };
        let covers_obstacle = || {
            let near = self.obstacles.near(Bounds::between(ends[0], ends[1]).grown(radius));
            near.into_iter()
                .any(|index| self.obstacles.outlines()[index].distance_to_segment(ends) < radius)
        };
        ends.iter().all(|&end| self.window.grown(-radius).contains(self.centre.local(end)))
            && !self.near(ends, radius).any(is_in_the_way)
            && !(is_tidy && covers_obstacle())
    }

    fn has_way_for(&self, [from, to]: [Point; 2], is_tidy: bool) -> bool {
        // A leader may start on the axis, a symbol or another leader.
        let start = from.lerp(to, (0.6 * self.em / from.distance(to)).min(1.0));
        !self.near([start, to], 0.0).any(|(claim, gap)| match claim.thing {
            Thing::Lettering => gap < claim.radius,
            Thing::Mark | Thing::Works => is_tidy && gap == 0.0,
            Thing::Line => false,
        })
    }
}

/// Lines of text beside the end of a leader, on the side away from its start. Several are tied
/// together by a bar.
fn block(layer: Layer, from: Point, elbow: Pose, em: f64, lines: &[String]) -> Attempt {
    let seen = elbow.local(from);
    let side = if seen.e > 1e-6 { -1.0 } else { 1.0 };
    let height = LEADING * lines.len().saturating_sub(1) as f64;
    let top = if seen.n < 0.0 { height } else { 0.0 };
    let at = |across: f64, up: f64| elbow.place(Point::new(side * across * em, up * em));
    let label = |(index, text): (usize, &String)| Label {
        layer,
        pose: Pose::new(at(1.2, top - LEADING * index as f64), elbow.heading),
        anchor: (1.0 - side) / 2.0,
        size: em,
        text: text.clone(),
    };
    let mut leaders = vec![[from, elbow.point], [elbow.point, at(0.8, 0.0)]];
    if lines.len() > 1 {
        leaders.push([at(0.8, top + 0.5), at(0.8, top - height - 0.5)]);
    }
    Attempt { labels: lines.iter().enumerate().map(label).collect(), leaders }
}

fn wrapped(text: &str) -> Vec<String> {
    if Face::Regular.width(text) <= LONGEST_LINE {
        return vec![text.to_owned()];
    }
    let mut lines = Face::Regular.wrapped(text, LONGEST_LINE);
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES);
        lines[MOST_LINES - 1].push('…');
    }
    lines
}
