//! The areas of one cross-section. They are exact, as the ground is a parabola within each piece.

use std::ops::{Add, Mul};

use super::Specification;
use crate::canal::channel::{BankLine, Channel, Corner, CrossSection, lie_evenly};
use crate::canal::ground::{Piece, Probe, Quadratic, holes};

/// How far the middle of a panel may lie from the mean of its ends: as a share of its cut and
/// fill, and in square metres. Simpson's rule then errs by far less than the share.
const UNEVEN_SHARE: f64 = 0.002;
const UNEVEN_AREA: f64 = 0.001;

/// Cut and fill are volumes, and land and lining areas: in all, or for a metre of the axis.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Amounts {
    pub(crate) cut: f64,
    pub(crate) fill: f64,
    pub(crate) land: f64,
    pub(crate) lining: f64,
    /// What land zones add to the cost. Only a search reckons it so: the bill has their areas.
    pub(crate) premium: f64,
}

/// A short length of the axis, with the amounts for a metre of it.
pub(crate) type Strip = (f64, Amounts);

/// What is known of the works at one station.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slice {
    /// On the axis.
    pub(crate) ground: Option<f64>,
    /// Signed offsets, left and right.
    pub(crate) catches: [Option<f64>; 2],
    /// `None` where it is not measured.
    pub(crate) measured: Option<Measured>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Measured {
    pub(crate) cut_area: f64,
    pub(crate) fill_area: f64,
    /// A bank holds water above the ground, and has no berm to give its top a width.
    pub(crate) is_knife_edged: bool,
    /// A strip on the outside of a bend is longer than the axis, and counts for more.
    pub(crate) per_metre: Amounts,
}

impl Add for Amounts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            cut: self.cut + other.cut,
            fill: self.fill + other.fill,
            land: self.land + other.land,
            lining: self.lining + other.lining,
            premium: self.premium + other.premium,
        }
    }
}

impl Mul<f64> for Amounts {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self {
            cut: self.cut * factor,
            fill: self.fill * factor,
            land: self.land * factor,
            lining: self.lining * factor,
            premium: self.premium * factor,
        }
    }
}

impl Slice {
    pub(crate) fn at(
        channel: &Channel,
        specification: &Specification,
        station: f64,
        probe: &mut Probe<'_>,
    ) -> Self {
        let Some(across) = channel.cross_section(station, probe) else { return Self::default() };
        let catches = across.catch_points().map(|point| Some(point?.offset));
        let measured = catches[0]
            .zip(catches[1])
            .and_then(|ends| measure(&across, ends, specification, probe));
        Self { ground: probe.height(across.pose.point), catches, measured }
    }

    pub(super) fn are_even(three: &[Self; 3]) -> bool {
        let are_amounts_even = match three.map(|slice| slice.measured.map(|own| own.per_metre)) {
            [Some(start), Some(middle), Some(end)] => {
                let uneven = (middle.cut - start.cut.midpoint(end.cut)).abs()
                    + (middle.fill - start.fill.midpoint(end.fill)).abs();
                uneven <= UNEVEN_AREA + UNEVEN_SHARE * (middle.cut + middle.fill).abs()
            }
            other => other.iter().all(Option::is_none),
        };
        are_amounts_even && (0..2).all(|side| lie_evenly(three.map(|slice| slice.catches[side])))
    }
}

fn measure(
    across: &CrossSection,
    (left, right): (f64, f64),
    specification: &Specification,
    probe: &mut Probe<'_>,
) -> Option<Measured> {
    let ground = across.ground(left, right, probe);
    if holes(ground, right - left).next().is_some() {
        return None;
    }
    // From here on, distances are from the left catch point, and topsoil counts as a higher design.
    let lifted = |corner: Corner| Corner {
        offset: corner.offset - left,
        height: corner.height + specification.topsoil(),
    };
    let design: Vec<Corner> = across.formation().into_iter().map(lifted).collect();
    let stretch = Quadratic::through(-left, 1.0, across.curvature);
    let mut measured = between(ground, &design, stretch, (0.0, right - left));
    if specification.dredge {
        let [from, to] = across.line(BankLine::Water).map(|line| line.offset - left);
        let under_water = between(ground, &design, stretch, (from, to));
        measured.fill_area = (measured.fill_area - under_water.fill_area).max(0.0);
        measured.per_metre.fill = (measured.per_metre.fill - under_water.per_metre.fill).max(0.0);
    }
    measured.per_metre.land = (right - left) * stretch.at((right - left) / 2.0);
    measured.per_metre.lining = lining(across);
    let water = across.bed_level + across.section.depth;
    let mut sides = across.section.banks().into_iter().zip(across.catch_points());
    measured.is_knife_edged =
        sides.any(|(bank, catch)| bank.berm == 0.0 && catch.is_some_and(|own| own.height < water));
    Some(measured)
}

/// The cut and the fill between two distances. `stretch` is the length of a strip for a metre of the axis.
fn between(
    mut ground: &[Piece],
    design: &[Corner],
    stretch: Quadratic,
    (start, end): (f64, f64),
) -> Measured {
    let mut sums = Measured::default();
    for pair in design.windows(2) {
        let (first, last) = (pair[0].offset.max(start), pair[1].offset.min(end));
        if last <= first {
            continue;
        }
        let rise = (pair[1].height - pair[0].height) / (pair[1].offset - pair[0].offset);
        let line = Quadratic::through(pair[0].offset, pair[0].height, rise);
        while ground.first().is_some_and(|piece| piece.to <= first) {
            ground = &ground[1..];
        }
        for piece in ground.iter().take_while(|piece| piece.from < last) {
            let depth = piece.height.above(line);
            let (mut from, to) = (piece.from.max(first), piece.to.min(last));
            for root in depth.roots(from, to) {
                sums.add(depth, stretch, from, root);
                from = root;
            }
            sums.add(depth, stretch, from, to);
        }
    }
    sums
}

impl Measured {
    /// A strip that is all cut or all fill. Simpson's rule is exact for it.
    #[inline]
    fn add(&mut self, depth: Quadratic, stretch: Quadratic, from: f64, to: f64) {
        let (middle, sixth) = ((from + to) / 2.0, (to - from) / 6.0);
        let depths = [depth.at(from), 4.0 * depth.at(middle), depth.at(to)];
        let area = sixth * (depths[0] + depths[1] + depths[2]);
        let volume = sixth
            * (depths[0] * stretch.at(from)
                + depths[1] * stretch.at(middle)
                + depths[2] * stretch.at(to));
        if area > 0.0 {
            self.cut_area += area;
            self.per_metre.cut += volume;
        } else {
            self.fill_area -= area;
            self.per_metre.fill -= volume;
        }
    }
}

/// Of the bed and of each slope up to its crest, where they are lined.
fn lining(across: &CrossSection) -> f64 {
    let (toes, crests, banks) =
        (across.line(BankLine::Toe), across.line(BankLine::Crest), across.section.banks());
    let parts = [
        (across.section.common_bank().lining, toes[0], toes[1]),
        (banks[0].lining, toes[0], crests[0]),
        (banks[1].lining, toes[1], crests[1]),
    ];
    let area = |(_, from, to): (f64, Corner, Corner)| {
        (to.offset - from.offset).hypot(to.height - from.height)
            * (1.0 + across.curvature * from.offset.midpoint(to.offset))
    };
    parts
        .into_iter()
        .filter(|&(thickness, ..)| thickness > 0.0)
        .map(area)
        .fold(0.0, |sum, area| sum + area)
}
