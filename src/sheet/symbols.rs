//! Locks, drops and bridges as they are drawn on a plan.

use crate::canal::channel::{BankLine, Channel, PlacedBridge, PlacedStep, Structure};
use crate::geometry::curve::Point;

pub(crate) struct Symbol {
    pub(crate) structure: Structure,
    pub(crate) station: f64,
    pub(crate) caption: String,
    pub(crate) lines: Vec<Vec<Point>>,
}

/// Those in a range of stations. What has no size of its own is drawn `size` metres long.
pub(crate) fn symbols(
    channel: &Channel,
    (from, to): (f64, f64),
    size: f64,
) -> impl Iterator<Item = Symbol> {
    let long_section = &channel.long_section;
    let steps = long_section.steps.iter().filter(move |own| (from..=to).contains(&own.station));
    let bridges = long_section.bridges.iter().filter(move |own| (from..=to).contains(&own.station));
    steps
        .map(move |step| of_step(channel, step, size))
        .chain(bridges.map(move |bridge| of_bridge(channel, bridge, size)))
}

/// From distances ahead of a station and to its right.
fn placed(channel: &Channel, station: f64, lines: Vec<Vec<[f64; 2]>>) -> Vec<Vec<Point>> {
    let pose = channel.axis.sample(station).pose;
    let point = |[ahead, right]: [f64; 2]| pose.ahead(ahead).beside(right);
    lines.into_iter().map(|line| line.into_iter().map(point).collect()).collect()
}

/// Left and right, and at least `size` from the axis.
fn crests(channel: &Channel, station: f64, size: f64) -> [f64; 2] {
    let [left, right] = channel.offsets(BankLine::Crest, station).unwrap_or_default();
    [left.min(-size), right.max(size)]
}

/// A lock's gates point to the higher water, and a drop's strokes to the lower.
fn of_step(channel: &Channel, step: &PlacedStep, size: f64) -> Symbol {
    let ([left, right], up) = (crests(channel, step.station, size), step.rise.signum());
    let mut lines = Vec::new();
    if let Some(chamber) = step.chamber(&channel.rules) {
        let half = chamber.length.map_or(size, |length| length / 2.0);
        let wall = chamber.width.map_or(0.4 * right.min(-left), |width| width / 2.0);
        lines.extend([-wall, wall].map(|side| vec![[-half, side], [half, side]]));
        for end in [-half, half] {
            lines.push(vec![
                [end, left.min(-wall)],
                [end, -wall],
                [end + 0.7 * up * wall, 0.0],
                [end, wall],
                [end, right.max(wall)],
            ]);
        }
    } else {
        lines.push(vec![[0.0, left], [0.0, right]]);
        lines.extend(
            [left, left.midpoint(right), right].map(|side| vec![[0.0, side], [-up * size, side]]),
        );
    }
    Symbol {
        structure: Structure::Step(step.index),
        station: step.station,
        caption: step.caption(),
        lines: placed(channel, step.station, lines),
    }
}

fn of_bridge(channel: &Channel, bridge: &PlacedBridge, size: f64) -> Symbol {
    let [left, right] = crests(channel, bridge.station, size);
    let parapet = |way: f64| {
        let (edge, flare) = (0.4 * way * size, 0.9 * way * size);
        vec![
            [flare, left - size],
            [edge, left - size / 2.0],
            [edge, right + size / 2.0],
            [flare, right + size],
        ]
    };
    Symbol {
        structure: Structure::Bridge(bridge.index),
        station: bridge.station,
        caption: bridge.caption(),
        lines: placed(channel, bridge.station, vec![parapet(-1.0), parapet(1.0)]),
    }
}
