//! What a surveyor needs at one station to set one bank out from a stake that the digging leaves alone.

use crate::base::units::{LengthUnit, in_metres};
use crate::canal::channel::{Channel, Corner};
use crate::geometry::curve::Point;

/// A place where the section changes its slope.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Break {
    pub(crate) name: &'static str,
    pub(crate) corner: Corner,
    /// Under or over it.
    pub(crate) ground: Option<f64>,
}

/// Of one bank.
#[derive(Clone, Debug)]
pub(crate) struct SlopeStakes {
    /// The offset stake: its signed offset, its place, and the ground there.
    pub(crate) offset: f64,
    pub(crate) point: Point,
    pub(crate) ground: Option<f64>,
    /// From the catch point in to the axis.
    pub(crate) breaks: Vec<Break>,
}

impl SlopeStakes {
    /// How far beyond the catch point an offset stake stands, unless it is an offset peg.
    pub(crate) fn set_back() -> f64 {
        if LengthUnit::shown().is_metre() { 2.0 } else { in_metres(5.0) }
    }

    /// `offset_peg` is the signed offset of the line of pegs on that side, which serves if it is
    /// beyond the catch point. `None` where that point is not known.
    pub(crate) fn at(
        channel: &Channel,
        station: f64,
        side: usize,
        offset_peg: Option<f64>,
    ) -> Option<Self> {
        let mut probe = channel.long_section.ground.as_ref()?.probe();
        let across = channel.cross_section(station, &mut probe)?;
        let catch = across.catch_points()[side]?;
        let beyond = catch.offset + [-1.0, 1.0][side] * Self::set_back();
        let offset = offset_peg.filter(|own| own.abs() > catch.offset.abs()).unwrap_or(beyond);
        let corners = across.finished_side(side);
        let name = |index: usize| match index {
            _ if index + 1 == corners.len() => "catch point",
            0 => "toe",
            1 => "crest",
            2 => "berm edge",
            _ if index % 2 == 1 => "bench, front",
            _ => "bench, back",
        };
        let mut named: Vec<_> = corners
            .iter()
            .enumerate()
            .rev()
            .map(|(index, &corner)| (name(index), corner))
            .collect();
        named.retain(|&(name, corner)| name != "berm edge" || corner != corners[1]);
        named.push(("axis", Corner { offset: 0.0, height: across.bed_level }));
        let mut ground_at = |offset: f64| probe.height(across.pose.beside(offset));
        let breaks = named
            .into_iter()
            .map(|(name, corner)| Break { name, corner, ground: ground_at(corner.offset) })
            .collect();
        Some(Self { offset, point: across.pose.beside(offset), ground: ground_at(offset), breaks })
    }
}
