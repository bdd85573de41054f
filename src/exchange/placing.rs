//! From a file's own figures to the grid. This is the one place that asks whether the result is
//! plausible: what the file or the site settles is read and said, and the rest is asked.

use super::hints::Hints;
use super::said::{Order, Said};
use crate::base::files::{FileError, limits};
use crate::base::message::{Doubt, GroundWarning, MapFault, Warning};
use crate::base::units::{FileUnit, StatedUnit};
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Bounds, Point};
use crate::project::ReadAs;

/// In metres from the axis: on the works, in their surroundings, and on another site.
const BESIDE: f64 = 200.0;
const AROUND: f64 = 5000.0;
pub(super) const ELSEWHERE: f64 = 100_000.0;

#[derive(Clone)]
pub(super) struct Placing {
    pub(super) swaps: bool,
    /// Of the file's lengths. Its coordinates are in it too, unless they are degrees.
    pub(super) unit: FileUnit,
    /// `None` for a file that is on the grid, whichever that is.
    pub(super) from: Option<Crs>,
    pub(super) grid: Option<Crs>,
    /// What to tell a reader that has no site to go by, for it to come to the same.
    pub(super) read_as: ReadAs,
}

/// The figures of a file, and what there is to judge them by.
struct Case<'a> {
    said: &'a Said,
    sample: &'a [Point],
    hints: &'a Hints,
}

/// A few hundred points from all over a file.
pub(super) fn sample_of(points: impl Iterator<Item = Point> + Clone) -> Vec<Point> {
    let step = points.clone().count() / 300 + 1;
    points.step_by(step).collect()
}

fn swapped(point: Point, swaps: bool) -> Point {
    if swaps { Point::new(point.n, point.e) } else { point }
}

fn is_on_globe(point: Point) -> bool {
    (-180.0..=360.0).contains(&point.e) && point.n.abs() <= 90.0
}

impl Placing {
    pub(super) fn settle(
        said: &Said,
        sample: &[Point],
        hints: &Hints,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, FileError> {
        let case = Case { said, sample, hints };
        let mut placing = Self::as_written(said, hints, sample)?;
        if placing.from.is_none()
            && hints.read_as.unit.is_none()
            && case.looks_like_degrees()
            && case.median(&placing) > BESIDE
        {
            placing = case.in_degrees(warnings)?;
        } else {
            placing = case.ordered(placing, warnings)?;
            placing = case.near_the_site(placing, warnings)?;
        }
        case.tell(&placing, warnings);
        Ok(placing)
    }

    /// The placing that the file and the user state, before the site has any say.
    pub(super) fn as_written(
        said: &Said,
        hints: &Hints,
        sample: &[Point],
    ) -> Result<Self, FileError> {
        let told =
            hints.read_as.crs.as_deref().map(Crs::parse).transpose().map_err(FileError::new)?;
        Case { said, sample, hints }.as_stated(told.or(said.crs.clone()))
    }

    /// Whether to swap, if just one order puts the figures near an axis.
    pub(super) fn order_by_place(
        &self,
        said: &Said,
        hints: &Hints,
        sample: &[Point],
    ) -> Option<bool> {
        Case { said, sample, hints }.order_by_place(self)
    }

    pub(super) fn is_of_degrees(&self) -> bool {
        self.from.as_ref().is_some_and(Crs::is_geographic)
    }

    /// The file's system, where that is not the grid.
    pub(super) fn other_system(&self) -> Option<&Crs> {
        self.from.as_ref().filter(|from| self.grid.as_ref().is_some_and(|grid| !grid.is_same(from)))
    }

    /// Still in the file's own system, but in metres or degrees and with the easting first.
    pub(super) fn tidied(&self, point: Point) -> Point {
        swapped(point, self.swaps) * if self.is_of_degrees() { 1.0 } else { self.unit.metres }
    }

    pub(super) fn place(&self, point: Point) -> Result<Point, FileError> {
        let mut point = self.tidied(point);
        if self.is_of_degrees() && !is_on_globe(point) {
            return Err(FileError::new(MapFault::NotLongitudeAndLatitude));
        }
        if let Some((from, to)) = self.other_system().zip(self.grid.as_ref()) {
            let off = || {
                FileError::new(MapFault::OffTheGrid { from: from.to_string(), to: to.to_string() })
            };
            point = from.convert(point, to).ok_or_else(off)?;
        }
        limits::check_coordinates([point.e, point.n]).map_err(FileError::new)?;
        Ok(point)
    }
}

impl Case<'_> {
    /// The unit of the system that the figures are in, if that is known and is a projection.
    fn own_unit(&self, from: Option<&Crs>) -> Option<FileUnit> {
        from.or(self.hints.crs.as_ref()).filter(|crs| !crs.is_geographic()).map(Crs::file_unit)
    }

    /// A list is mostly made for this project, and a map for its grid.
    fn usual_units(&self, from: Option<&Crs>) -> impl Iterator<Item = FileUnit> + use<> {
        let (own, foot) = (self.own_unit(from), self.hints.foot);
        let both = if self.said.is_a_list && from.is_none() { [foot, own] } else { [own, foot] };
        both.into_iter().flatten()
    }

    fn as_stated(&self, from: Option<Crs>) -> Result<Placing, FileError> {
        let is_of_degrees = from.as_ref().is_some_and(Crs::is_geographic);
        let mut usual = self.usual_units(from.as_ref());
        let unit = self.hints.read_as.unit.unwrap_or_else(|| match self.said.unit {
            StatedUnit::Exactly(unit) => unit,
            StatedUnit::Feet => usual.find(|unit| unit.is_foot()).unwrap_or(FileUnit::FOOT),
            StatedUnit::Nothing if is_of_degrees => FileUnit::METRE,
            StatedUnit::Nothing => usual.next().unwrap_or(FileUnit::METRE),
        });
        let mut read_as = self.hints.read_as.clone();
        if Some(unit) == self.hints.foot && self.own_unit(from.as_ref()) != Some(unit) {
            read_as.unit = Some(unit);
        }
        let mut placing =
            Placing { swaps: read_as.swap_axes, unit, from, grid: self.hints.crs.clone(), read_as };
        if placing.grid.is_none() {
            placing.grid = self.grid_for(&placing)?;
        }
        Ok(placing)
    }

    /// The file's own, or the UTM zone of the middle of what is wanted.
    fn grid_for(&self, placing: &Placing) -> Result<Option<Crs>, FileError> {
        let Some(from) = placing.from.as_ref().filter(|from| !from.is_grid()) else {
            return Ok(placing.from.clone());
        };
        if self.hints.is_drawn {
            return Err(FileError::new(MapFault::NoGridToPlaceOn));
        }
        let on_globe = Placing { grid: Crs::wgs84().ok(), ..placing.clone() };
        let middle = self.said.middle.or(self.sample.get(self.sample.len() / 2).copied());
        let zone = middle
            .map(|middle| on_globe.place(middle))
            .transpose()?
            .and_then(|place| Crs::utm_at(place).ok());
        Ok(zone.or(Some(from.clone())))
    }

    /// A site in metres has few decimals, and is never so small and yet so far from its origin.
    fn looks_like_degrees(&self) -> bool {
        let Some(bounds) = Bounds::around(self.sample.iter().copied()) else { return false };
        let fits =
            |swaps: bool| self.sample.iter().all(|&point| is_on_globe(swapped(point, swaps)));
        let size = bounds.size().length();
        let is_fine = |point: &&Point| {
            [point.e, point.n].iter().any(|x| (x * 1e3 - (x * 1e3).round()).abs() > 1e-6)
        };
        let is_mostly_fine = 2 * self.sample.iter().filter(is_fine).count() > self.sample.len();
        let is_small = size < 0.5 && size > 0.0 || size < 5.0 && is_mostly_fine;
        (fits(false) || fits(true))
            && is_small
            && bounds.centre().vector().length() > 4.0 * size.max(0.25)
    }

    /// The distance from each point of the sample to the nearest axis, the least first. The list is
    /// empty if there is no axis.
    fn distances(&self, placing: &Placing) -> Vec<f64> {
        let axes: Vec<_> =
            self.hints.axes().map(|axis| (axis, axis.sample(axis.start()).pose.point)).collect();
        if axes.is_empty() {
            return Vec::new();
        }
        let from_axes = |point: Point| {
            let mut least = f64::INFINITY;
            for &(axis, start) in &axes {
                if start.distance(point) - (axis.end() - axis.start()) < least {
                    least = axis.nearest(point).map_or(least, |(_, apart)| apart.min(least));
                }
            }
            least
        };
        let each = self.sample.iter().map(|&point| placing.place(point));
        let mut distances: Vec<f64> =
            each.map(|placed| placed.map_or(f64::INFINITY, from_axes)).collect();
        distances.sort_by(f64::total_cmp);
        distances
    }

    fn median(&self, placing: &Placing) -> f64 {
        let distances = self.distances(placing);
        distances.get(distances.len().saturating_sub(1) / 2).copied().unwrap_or(f64::INFINITY)
    }

    /// Whether to swap, if just one order puts the figures near the axis.
    fn order_near(&self, placing: &Placing) -> Option<bool> {
        let [straight, other] =
            [false, true].map(|swaps| self.median(&Placing { swaps, ..placing.clone() }));
        let is_near = |own: f64, other: f64| own <= BESIDE || own <= AROUND && other > 10.0 * own;
        (is_near(straight, other) != is_near(other, straight)).then(|| is_near(other, straight))
    }

    fn in_degrees(&self, warnings: &mut Vec<Warning>) -> Result<Placing, FileError> {
        let ask = || FileError::new(Doubt::LooksLikeDegrees);
        self.hints.crs.as_ref().ok_or_else(ask)?;
        let mut placing = self.as_stated(Crs::wgs84().ok())?;
        placing.swaps = self.order_near(&placing).ok_or_else(ask)?;
        (placing.read_as.crs, placing.read_as.swap_axes) =
            (placing.from.as_ref().map(Crs::key), placing.swaps);
        warnings.push(Warning::DegreesByPlace);
        Ok(placing)
    }

    /// The units that the figures could be in instead.
    fn other_units(&self, placing: &Placing) -> Vec<Placing> {
        let units = self.usual_units(placing.from.as_ref()).chain([
            FileUnit::METRE,
            FileUnit::FOOT,
            FileUnit::MILLIMETRE,
        ]);
        let others = units.filter(|&unit| unit != placing.unit && !placing.is_of_degrees());
        others.map(|unit| Placing { unit, ..placing.clone() }).collect()
    }

    fn order_by_place(&self, placing: &Placing) -> Option<bool> {
        let is_far = |swaps: bool| self.median(&Placing { swaps, ..placing.clone() }) > AROUND;
        if is_far(false) && is_far(true) {
            self.other_units(placing).iter().find_map(|other| self.order_near(other))
        } else {
            self.order_near(placing)
        }
    }

    fn ordered(&self, placing: Placing, warnings: &mut Vec<Warning>) -> Result<Placing, FileError> {
        if self.said.order == Order::Known || placing.swaps {
            return Ok(placing);
        } else if let Some(columns) = &self.hints.columns {
            return Ok(Placing { swaps: columns.is_northing_first(), ..placing });
        } else if let Some(swaps) = self.hints.shared_order {
            warnings.push(Warning::Ground(GroundWarning::SharedOrder { is_northing_first: swaps }));
            return Ok(Placing { swaps, ..placing });
        }
        let found = self.order_by_place(&placing);
        let ask =
            if self.hints.axis.is_some() { Doubt::OrderNotSettled } else { Doubt::OrderUnknown };
        let swaps = found
            .or((self.said.order == Order::Doubtful).then_some(false))
            .ok_or_else(|| FileError::new(ask))?;
        warnings.push(match found {
            Some(true) => Warning::NorthingFirstByPlace,
            Some(false) => Warning::EastingFirstByPlace,
            None => self.said.order_assumed.clone().unwrap_or(Warning::XTakenAsEasting),
        });
        Ok(Placing { swaps, ..placing })
    }

    fn near_the_site(
        &self,
        placing: Placing,
        warnings: &mut Vec<Warning>,
    ) -> Result<Placing, FileError> {
        let Some(metres) =
            self.distances(&placing).first().copied().filter(|&least| least > AROUND)
        else {
            return Ok(placing);
        };
        // What lies all round the site is where it should be, though no point of it is near.
        let placed = self.sample.iter().filter_map(|&point| placing.place(point).ok());
        let mut sites = self.hints.axes().map(|axis| axis.sample(axis.start()).pose.point);
        if Bounds::around(placed)
            .is_some_and(|own| sites.any(|site| own.grown(AROUND).contains(site)))
        {
            return Ok(placing);
        }
        let is_near = |other: &Placing| {
            self.distances(other)
                .first()
                .is_some_and(|&least| least <= BESIDE.max(AROUND.min(metres / 100.0)))
        };
        let is_told = !self.hints.read_as.is_unset();
        if !is_told && let Some(mut other) = self.other_units(&placing).into_iter().find(is_near) {
            // The site cannot tell one foot from the other.
            let is_usual = other.unit == FileUnit::METRE
                || self.usual_units(other.from.as_ref()).any(|unit| unit == other.unit);
            if self.said.unit != StatedUnit::Nothing || !is_usual {
                return Err(FileError::new(Doubt::OtherUnit { metres, unit: other.unit }));
            }
            other.read_as.unit = Some(other.unit);
            warnings.push(Warning::UnitAssumed {
                unit: other.unit.name,
                why: "which puts it near the axis",
            });
            return Ok(other);
        }
        // A list whose columns the user has named is read as it is told.
        let is_told = is_told || self.hints.columns.is_some() && self.said.is_a_list;
        let is_told = is_told || self.hints.shared_order.is_some();
        if !is_told && is_near(&Placing { swaps: !placing.swaps, ..placing.clone() }) {
            return Err(FileError::new(Doubt::AxesSwapped { metres }));
        } else if !is_told
            && self.sample.len() > 1
            && placing.from.is_none()
            && metres > ELSEWHERE
            && metres.is_finite()
        {
            return Err(FileError::new(Doubt::FarAway { metres }));
        }
        warnings.extend(metres.is_finite().then_some(Warning::FarFromTheAxis { metres }));
        Ok(placing)
    }

    /// Says what was converted, and what was assumed for it.
    fn tell(&self, placing: &Placing, warnings: &mut Vec<Warning>) {
        if let Some((from, grid)) = placing.other_system().zip(placing.grid.as_ref()) {
            if self.hints.crs.is_none() {
                warnings.push(Warning::PutOnUtm { zone: grid.to_string() });
            } else if self.said.is_a_list
                && from.is_geographic()
                && self.hints.read_as.crs.is_none()
            {
                warnings.push(Warning::FromDegrees { grid: grid.to_string() });
            }
            warnings.extend([from, grid].into_iter().filter_map(Crs::caution));
        }
        let (unit, own) = (placing.unit, self.own_unit(placing.from.as_ref()));
        let is_said = warnings.iter().any(|warning| matches!(warning, Warning::UnitAssumed { .. }));
        if placing.is_of_degrees() || self.hints.read_as.unit.is_some() || is_said {
            return;
        }
        let farthest = self.sample.iter().map(|point| point.vector().length()).fold(0.0, f64::max);
        let apart = |other: FileUnit| farthest * (other.metres - unit.metres).abs();
        warnings.extend(match self.said.unit {
            _ if unit == FileUnit::METRE => None,
            StatedUnit::Nothing if placing.from.is_none() => {
                let why = match unit {
                    _ if own == Some(unit) => "as its grid is",
                    _ if Hints::foot_shown() == Some(unit) => "as the project is",
                    _ => "as the project's ground is",
                };
                Some(Warning::UnitAssumed { unit: unit.name, why })
            }
            _ => Some(Warning::Converted { unit: unit.name }),
        });
        let feet = self
            .usual_units(placing.from.as_ref())
            .filter(|other| other.is_foot() && unit.is_foot());
        let (usual, other): (Vec<FileUnit>, Vec<FileUnit>) = feet.partition(|&foot| foot == unit);
        if let Some(&grid) = other.first().filter(|&&other| apart(other) > 0.001) {
            warnings.push(Warning::OtherFoot {
                own: unit.name,
                grid: grid.name,
                apart: apart(grid),
            });
        } else if self.said.unit == StatedUnit::Feet
            && usual.is_empty()
            && apart(FileUnit::SURVEY_FOOT) > 0.001
        {
            warnings.push(Warning::FootAssumed { apart: apart(FileUnit::SURVEY_FOOT) });
        }
    }
}
