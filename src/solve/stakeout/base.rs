//! Where the surveyor stands: an instrument with its backsight, or a baseline.

use super::{Setting, StakeError};
use crate::base::message::StakeFault;
use crate::base::units::{BadValue, Limits, length_figure, round_to};
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Kind, Point, Pose, bearing_of};
use crate::project::ControlPoint;
use crate::solve::review::Canal;

/// Two points closer than this, in metres, give no direction.
const LEAST_BASE: f64 = 0.1;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Baseline {
    Through(ControlPoint, ControlPoint),
    /// The index of a tangent, and the distance to its right, as it is measured in the field.
    Parallel(usize, f64),
}

/// Two named points: measuring starts at the first and is oriented on the second.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Base {
    pub(crate) from: ControlPoint,
    pub(crate) to: ControlPoint,
    /// How to find the two points, where they are not control points.
    pub(crate) remark: String,
}

/// The ends of each tangent; of a fixed chain, of each straight.
pub(crate) fn tangents(canal: Canal<'_>) -> Vec<[Point; 2]> {
    let straights =
        canal.channel.axis.elements().iter().filter(|element| element.kind() == Kind::Line);
    match &canal.layout.legs[..] {
        [] => straights.map(|line| [line.start.point, line.end().point]).collect(),
        legs => legs.iter().map(|leg| [leg.from, leg.to]).collect(),
    }
}

impl Base {
    /// `too_near` words the refusal of two points that are so far apart.
    pub(super) fn new(
        from: &ControlPoint,
        to: &ControlPoint,
        too_near: fn(f64) -> StakeFault,
    ) -> Result<Self, StakeError> {
        let apart = from.point().distance(to.point());
        if apart < LEAST_BASE {
            return Err(too_near(apart).into());
        }
        Ok(Self { from: from.clone(), to: to.clone(), remark: String::new() })
    }

    pub(super) fn of_baseline(
        baseline: &Baseline,
        canal: Canal<'_>,
        scale_factor: f64,
    ) -> Result<Self, StakeError> {
        let too_near = |apart: f64| StakeFault::BaselineTooShort { apart };
        let (index, distance) = match baseline {
            Baseline::Through(from, to) => return Self::new(from, to, too_near),
            Baseline::Parallel(index, distance) => (*index, *distance),
        };
        let all = tangents(canal);
        let &[from, to] = all.get(index).ok_or_else(|| {
            StakeError::Request(StakeFault::NoSuchTangent { number: index + 1, count: all.len() })
        })?;
        let beside =
            |point: Point| Pose::new(point, from.to(to).heading()).beside(distance * scale_factor);
        let side = if distance < 0.0 { "left" } else { "right" };
        let remark = format!(
            "The baseline runs {} to the {side} of tangent {}, and ends square off that tangent's \
             ends. ",
            length_figure(distance.abs(), 3),
            index + 1
        );
        Ok(Self {
            remark,
            ..Self::new(
                &ControlPoint::new("", beside(from)),
                &ControlPoint::new("", beside(to)),
                too_near,
            )?
        })
    }

    pub(crate) fn pose(&self) -> Pose {
        Pose::new(self.from.point(), self.from.point().to(self.to.point()).heading())
    }

    /// On the grid.
    pub(crate) fn length(&self) -> f64 {
        self.from.point().distance(self.to.point())
    }

    pub(super) fn polar(&self, point: Point, scale_factor: f64) -> Setting {
        let local = self.pose().local(point);
        // As a bearing, with the backsight for north.
        let angle = if local.vector().length() < 0.0005 {
            0.0
        } else {
            bearing_of(local.vector().heading() + std::f64::consts::FRAC_PI_2)
        };
        Setting::Polar { angle, distance: local.vector().length() / scale_factor }
    }

    pub(super) fn along_and_across(&self, point: Point, scale_factor: f64) -> Setting {
        let local = self.pose().local(point);
        Setting::Baseline { along: local.e / scale_factor, across: 0.0 - local.n / scale_factor }
    }
}

/// The combined scale factor at the middle of the axis, for ground so many metres above the
/// ellipsoid, and how far it strays from that along the axis, in millimetres per kilometre.
pub(crate) fn scale_factor_at(canal: Canal<'_>, height: f64) -> Result<(f64, f64), BadValue> {
    let missing =
        || BadValue("a scale factor can only be computed for a project with a CRS".to_owned());
    let (crs, axis) =
        (Crs::parse_grid(canal.project.crs.as_deref().ok_or_else(missing)?)?, &canal.channel.axis);
    let at = |station: f64| {
        let factor = crs.scale_factor(axis.sample(station).pose.point, height);
        factor.filter(|&factor| Limits::SCALE_FACTOR.check(factor).is_ok()).ok_or_else(|| {
            BadValue(format!(
                "{crs} has no one scale factor where this axis lies: type the factor instead"
            ))
        })
    };
    let middle = at(axis.start().midpoint(axis.end()))?;
    let mut strays = crate::base::numeric::spaced(axis.start(), axis.end(), 8)
        .map(|station| at(station).map(|own| (own - middle).abs()));
    let most = strays.try_fold(0.0_f64, |most, each| each.map(|stray| most.max(stray)))?;
    Ok((round_to(middle, 1e-8), 1e6 * most))
}
