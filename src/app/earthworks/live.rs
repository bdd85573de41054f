//! The earthworks while the user drags. They are measured on another thread, one design at a time,
//! and the newest design is always next.

use std::rc::Rc;
use std::sync::Arc;

use egui::Context;

use crate::app::current::Current;
use crate::app::job::{Job, WAITS_FOR_JOBS};

use crate::canal::channel::{BankLine, Channel, Corner};
use crate::canal::earthworks::Earthworks;
use crate::canal::ground::Probe;
use crate::geometry::curve::Point;
use crate::solve::review::{Canal, Solved};

/// A panel this short, in metres, holds a jump.
const JUMP: f64 = 0.002;

/// One cross-section of the plan's shading: the catch points, berms, crests, toes and the axis, from left to right.
pub(in crate::app) struct Shaded {
    pub(in crate::app) station: f64,
    pub(in crate::app) points: [Point; 9],
    /// Of the ground over the design. `None` where it is not measured.
    pub(in crate::app) depths: Option<[f32; 9]>,
    /// It must be drawn however small the scale is.
    pub(in crate::app) is_a_corner: bool,
}

pub(in crate::app) struct Measured {
    solved: Arc<Solved>,
    index: usize,
    pub(in crate::app) shading: Vec<Shaded>,
}

#[derive(Default)]
pub(in crate::app) struct Live {
    done: Option<Rc<Measured>>,
    job: Option<Job<Measured>>,
    /// A table has asked for every alignment.
    pub(in crate::app) wants_all: bool,
}

impl Measured {
    pub(in crate::app) fn works(&self) -> Option<(Canal<'_>, &Earthworks)> {
        let canal = self.solved.canal(self.index)?;
        Some((canal, canal.earthworks()?))
    }

    pub(in crate::app) fn is_of(&self, current: &Current) -> bool {
        self.solved
            .canal(self.index)
            .zip(current.canal())
            .is_some_and(|(own, other)| std::ptr::eq(own.earthworks, other.earthworks))
    }
}

impl Live {
    /// Of this alignment, though perhaps as it was a moment ago.
    pub(in crate::app) fn latest(&self, current: &Current) -> Option<Rc<Measured>> {
        self.done.clone().filter(|done| done.index == current.index)
    }
    pub(in crate::app) fn follow(&mut self, current: Current, ctx: &Context) {
        if current.solved.project.ground.is_empty() || current.canal().is_none() {
            return *self = Live::default();
        }
        if let Some(outcome) = self.job.as_ref().and_then(|job| job.finished(ctx)) {
            (self.done, self.job) = (outcome.ok().map(Rc::new), None);
        }
        let wants_all = std::mem::take(&mut self.wants_all);
        let is_behind = !self.done.as_ref().is_some_and(|done| done.is_of(&current));
        let lacks_others =
            wants_all && current.solved.canals().any(|canal| canal.earthworks.get().is_none());
        if self.job.is_none() && (is_behind || lacks_others) {
            self.job = Some(Job::beside(ctx, move || Ok(measure(current, wants_all))));
            // Nothing else would wake a test.
            if WAITS_FOR_JOBS.get() {
                ctx.request_repaint();
            }
        }
    }
}

fn measure(Current { solved, index, .. }: Current, wants_all: bool) -> Measured {
    for canal in solved.canals().filter(|_| wants_all) {
        canal.earthworks();
    }
    let shading = solved.canal(index).and_then(|canal| shading(canal.channel, canal.earthworks()?));
    Measured { solved, index, shading: shading.unwrap_or_default() }
}

fn shading(channel: &Channel, works: &Earthworks) -> Option<Vec<Shaded>> {
    let mut probe = channel.long_section.ground.as_ref()?.probe();
    let mut rows: Vec<Shaded> = Vec::with_capacity(works.panels.len() + 1);
    for (index, panel) in works.panels.iter().enumerate() {
        let is_a_corner =
            panel.to - panel.from < JUMP || index == 0 || index + 1 == works.panels.len();
        let ends = if is_a_corner { &[0, 2][..] } else { &[0] };
        for &end in ends {
            let station = if end == 0 { panel.from + 1e-6 } else { panel.to - 1e-6 };
            let is_measured = panel.samples[end].measured.is_some();
            rows.extend(
                shaded(channel, station, is_measured, &mut probe)
                    .map(|row| Shaded { is_a_corner, ..row }),
            );
        }
    }
    Some(rows)
}

fn shaded(
    channel: &Channel,
    station: f64,
    is_measured: bool,
    probe: &mut Probe<'_>,
) -> Option<Shaded> {
    let across = channel.cross_section(station, probe)?;
    let [toes, crests, berms] =
        [BankLine::Toe, BankLine::Crest, BankLine::Berm].map(|line| across.line(line));
    let catches = across.catch_points();
    let middle = Corner { offset: 0.0, height: across.bed_level };
    let corners = [
        catches[0].unwrap_or(berms[0]),
        berms[0],
        crests[0],
        toes[0],
        middle,
        toes[1],
        crests[1],
        berms[1],
        catches[1].unwrap_or(berms[1]),
    ];
    let points = corners.map(|corner| across.pose.beside(corner.offset));
    let depths = is_measured.then(|| {
        let mut depths: [f32; 9] = std::array::from_fn(|at| {
            probe.height(points[at]).map_or(0.0, |ground| (ground - corners[at].height) as f32)
        });
        // At a catch point the depth is nothing, but the slope is still cut or fill.
        (depths[0], depths[8]) = (0_f32.copysign(depths[1]), 0_f32.copysign(depths[7]));
        depths
    });
    Some(Shaded { station, points, depths, is_a_corner: false })
}
