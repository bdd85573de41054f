//! A later survey against the ground and the design, across one station.

use super::specification::Specification;
use crate::canal::channel::{BankLine, Channel, Corner};
use crate::canal::ground::{Piece, Probe, Quadratic};

/// Digging is looked for so many metres beyond each catch line.
pub(crate) const STRIP: f64 = 5.0;

/// What the survey shows. The last two are areas on the plan, and the rest volumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Share {
    /// These two make up the cut, and the next two the fill.
    Dug,
    Remaining,
    Filled,
    ToFill,
    /// Under both the ground and the design, and over both.
    OverDug,
    Surplus,
    DugBeyond,
    Covered,
    Uncovered,
}

/// One figure for each [`Share`]: in all, or for a metre of the axis.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shares(pub(super) [f64; 9]);

impl Share {
    pub(crate) const VOLUMES: [Self; 7] = [
        Self::Dug,
        Self::Remaining,
        Self::OverDug,
        Self::DugBeyond,
        Self::Filled,
        Self::ToFill,
        Self::Surplus,
    ];

    /// Its key in files, and its name.
    pub(crate) fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Dug => ("dug", "Dug"),
            Self::Remaining => ("remaining", "Remains to dig"),
            Self::OverDug => ("over_dug", "Over-dug"),
            Self::DugBeyond => ("dug_beyond", "Dug outside"),
            Self::Filled => ("filled", "Filled"),
            Self::ToFill => ("to_fill", "Remains to fill"),
            Self::Surplus => ("surplus", "Heaped"),
            Self::Covered => ("covered", "Covered"),
            Self::Uncovered => ("uncovered", "Not covered"),
        }
    }
}

/// The piece that a distance lies in, if any.
fn piece_at(pieces: &[Piece], distance: f64) -> Option<Quadratic> {
    let piece = pieces.get(pieces.partition_point(|piece| piece.to < distance))?;
    (piece.from <= distance).then_some(piece.height)
}

fn design_at(design: &[Corner], distance: f64) -> Option<Quadratic> {
    let next = design.partition_point(|corner| corner.offset < distance);
    let (from, to) = (design.get(next.checked_sub(1)?)?, design.get(next)?);
    Some(Quadratic::through(
        from.offset,
        from.height,
        (to.height - from.height) / (to.offset - from.offset),
    ))
}

impl Shares {
    pub(crate) fn of(&self, share: Share) -> f64 {
        self.0[share as usize]
    }

    /// With `other` added so many times.
    pub(crate) fn plus(self, other: Self, times: f64) -> Self {
        Self(std::array::from_fn(|index| self.0[index] + times * other.0[index]))
    }

    /// The share of the land taken that the survey covers. `None` if no land is known to be taken.
    pub(crate) fn coverage(&self) -> Option<f64> {
        let land = self.of(Share::Covered) + self.of(Share::Uncovered);
        (land > 1e-9).then(|| (self.of(Share::Covered) / land).clamp(0.0, 1.0))
    }

    /// For a metre of the axis. `None` where the design's own catch points are not known.
    pub(super) fn across(
        channel: &Channel,
        specification: &Specification,
        station: f64,
        ground: &mut Probe<'_>,
        survey: &mut Probe<'_>,
    ) -> Option<Self> {
        let across = channel.cross_section(station, ground)?;
        let [left, right] = across.catch_points();
        let (start, end) = (left?.offset - STRIP, right?.offset + STRIP);
        // From here on, distances are from the start.
        let design: Vec<Corner> = across
            .formation()
            .into_iter()
            .map(|own| Corner { offset: own.offset - start, ..own })
            .collect();
        let [near_water, far_water] = across.line(BankLine::Water).map(|own| own.offset - start);
        let (ground, survey) =
            (across.ground(start, end, ground), across.ground(start, end, survey));
        let mut cuts: Vec<f64> =
            ground.iter().chain(survey).flat_map(|piece| [piece.from, piece.to]).collect();
        cuts.extend(design.iter().map(|corner| corner.offset).chain([near_water, far_water]));
        cuts.sort_by(f64::total_cmp);
        let (mut own, stretch) =
            (Self::default(), Quadratic::through(-start, 1.0, across.curvature));
        for pair in cuts.windows(2).filter(|pair| pair[1] - pair[0] > Piece::SEAM) {
            let (range, middle) = ((pair[0], pair[1]), pair[0].midpoint(pair[1]));
            let area = (pair[1] - pair[0]) * stretch.at(middle);
            match (
                design_at(&design, middle),
                piece_at(ground, middle).zip(piece_at(survey, middle)),
            ) {
                (Some(design), Some((ground, survey))) => {
                    let stripped =
                        Quadratic { constant: ground.constant - specification.topsoil(), ..ground };
                    let is_dredged =
                        specification.dredge && (near_water..far_water).contains(&middle);
                    own.0[Share::Covered as usize] += area;
                    own.add(
                        [stripped, design, survey],
                        stretch,
                        range,
                        |[ground, design, survey]| {
                            within(
                                ground,
                                if is_dredged { design.min(ground) } else { design },
                                survey,
                            )
                        },
                    );
                }
                // The bill has nothing for a section with a hole in its ground.
                (Some(_), None) if piece_at(ground, middle).is_none() => return None,
                (Some(_), None) => own.0[Share::Uncovered as usize] += area,
                (None, Some((ground, survey))) if stretch.at(middle) > 0.0 => {
                    own.add([ground, ground, survey], stretch, range, |[ground, _, survey]| {
                        let mut beyond = Self::default();
                        beyond.0[Share::DugBeyond as usize] = (ground - survey).max(0.0);
                        beyond
                    });
                }
                (None, _) => {}
            }
        }
        Some(own)
    }

    /// Between two crossings of the three lines each depth is a parabola, so Simpson's rule is exact.
    fn add(
        &mut self,
        lines: [Quadratic; 3],
        stretch: Quadratic,
        (from, to): (f64, f64),
        depths: impl Fn([f64; 3]) -> Self,
    ) {
        let mut cuts = vec![from, to];
        cuts.extend(
            [(0, 1), (0, 2), (1, 2)]
                .into_iter()
                .flat_map(|(a, b)| lines[a].above(lines[b]).roots(from, to)),
        );
        cuts.sort_by(f64::total_cmp);
        for pair in cuts.windows(2) {
            for (distance, weight) in
                [(pair[0], 1.0), (pair[0].midpoint(pair[1]), 4.0), (pair[1], 1.0)]
            {
                let strip = weight * (pair[1] - pair[0]) / 6.0 * stretch.at(distance);
                *self = self.plus(depths(lines.map(|line| line.at(distance))), strip);
            }
        }
    }
}

/// The depths at one place between the catch lines, from its three heights.
fn within(ground: f64, design: f64, survey: f64) -> Shares {
    let (low, high) = (ground.min(design), ground.max(design));
    let reached = survey.max(low).min(high);
    let depths = [
        ground - reached,
        reached - design,
        reached - ground,
        design - reached,
        low - survey,
        survey - high,
    ];
    let mut own = Shares::default();
    own.0[..depths.len()].copy_from_slice(&depths.map(|depth| depth.max(0.0)));
    own
}
