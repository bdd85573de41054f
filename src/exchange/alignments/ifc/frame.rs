//! Units, placements and the map conversion: from a model's own coordinates to the grid.

use super::step::{Entity, Model};
use crate::base::files::FileError;
use crate::base::message::{EntityFault, Warning};
use crate::base::units::FileUnit;
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Point, Pose};

const MAX_DEPTH: usize = 64;

pub(super) struct Frame {
    /// Metres in the model's unit of length.
    pub(super) unit: f64,
    /// Radians in its unit of angle.
    pub(super) angle: f64,
    /// Metres on the grid for one unit of the model.
    pub(super) scale: f64,
    map: Pose,
    pub(super) crs: Option<Crs>,
}

/// In metres or radians.
fn size_of(unit: &Entity<'_>, depth: usize) -> Result<f64, FileError> {
    if unit.is("IFCSIUNIT") {
        let prefixes = [("", 1.0), ("MILLI", 1e-3), ("CENTI", 1e-2), ("DECI", 0.1), ("KILO", 1e3)];
        let found = prefixes.into_iter().find(|(prefix, _)| *prefix == unit.word(2));
        return found.map(|(_, size)| size).ok_or_else(|| unit.fault(EntityFault::UnknownUnit));
    }
    let measure = unit
        .one(3)?
        .filter(|_| depth < 8)
        .ok_or_else(|| unit.fault(EntityFault::UnitWithoutSize))?;
    let (factor, base) = measure
        .number(0)
        .filter(|&x| x > 0.0)
        .zip(measure.one(1)?)
        .ok_or_else(|| measure.fault(EntityFault::NoSize))?;
    let size = factor * size_of(&base, depth + 1)?;
    // Programs write the degree with as few as three digits.
    let is_degree = unit.word(1) == "PLANEANGLEUNIT" && (size.to_degrees() - 1.0).abs() < 0.005;
    Ok(if is_degree { 1_f64.to_radians() } else { size })
}

pub(super) fn point(entity: &Entity<'_>) -> Result<Point, FileError> {
    match entity.numbers(0)[..] {
        [x, y, ..] => Ok(Point::new(x, y)),
        _ => Err(entity.fault(EntityFault::NotAPoint)),
    }
}

/// Of a 2D or 3D axis placement, seen from above.
pub(super) fn pose(placement: &Entity<'_>) -> Result<Pose, FileError> {
    let direction = placement.one(if placement.is("IFCAXIS2PLACEMENT2D") { 1 } else { 2 })?;
    let origin = placement.one(0)?.ok_or_else(|| placement.fault(EntityFault::NoLocation))?;
    Ok(Pose::new(
        point(&origin)?,
        direction.as_ref().map(point).transpose()?.map_or(0.0, |own| own.vector().heading()),
    ))
}

impl Frame {
    pub(super) fn of(
        model: &Model<'_>,
        told: Option<FileUnit>,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, FileError> {
        let assignment =
            model.all("IFCPROJECT")?.first().map(|project| project.one(8)).transpose()?.flatten();
        let units =
            assignment.map(|assignment| assignment.each(0)).transpose()?.unwrap_or_default();
        let size = |kind: &str| {
            units.iter().find(|unit| unit.word(1) == kind).map(|unit| size_of(unit, 0)).transpose()
        };
        let (unit, angle) = (
            told.map(|unit| unit.metres).or(size("LENGTHUNIT")?).unwrap_or(1.0),
            size("PLANEANGLEUNIT")?.unwrap_or(1.0),
        );
        warnings
            .extend((told.is_none() && size("LENGTHUNIT")?.is_none()).then_some(Warning::NoUnit));
        if unit != 1.0 {
            warnings.push(Warning::ModelConverted { unit });
        }
        let mut frame = Self { unit, angle, scale: unit, map: Pose::default(), crs: None };
        let system = model.all("IFCPROJECTEDCRS")?.into_iter().next();
        if let Some(name) = system.as_ref().and_then(|system| system.text(0)) {
            // A compound name gives the grid first.
            let first = name.split([',', '+']).next().unwrap_or_default();
            frame.crs = Crs::parse_grid(first)
                .map_err(|cause| warnings.push(Warning::GridNotSet { cause }))
                .ok();
        }
        let conversions =
            [model.all("IFCMAPCONVERSION")?, model.all("IFCMAPCONVERSIONSCALED")?].concat();
        let map_unit = system
            .map(|system| system.one(6))
            .transpose()?
            .flatten()
            .map(|unit| size_of(&unit, 0))
            .transpose()?;
        let rigid = model.all("IFCRIGIDOPERATION")?;
        if let Some(conversion) = conversions.first() {
            let [east, north] = [8, 9].map(|index| conversion.number(index).unwrap_or(1.0));
            if (east - north).abs() > 1e-7 {
                return Err(conversion.fault(EntityFault::UnequalScales));
            }
            frame.convert(conversion, map_unit, warnings);
        } else if let Some(operation) = rigid.first() {
            if operation.one(1)?.is_some_and(|target| target.is("IFCGEOGRAPHICCRS")) {
                return Err(operation.fault(EntityFault::RigidInDegrees));
            }
            let [east, north] = [2, 3].map(|index| operation.number(index).unwrap_or(0.0));
            frame.map.point = Point::new(east, north) * map_unit.unwrap_or(unit);
        }
        frame.add_world(model, !conversions.is_empty() || !rigid.is_empty(), warnings)?;
        Ok(frame)
    }

    /// A conversion starts from the world system, as IfcOpenShell reads it. With none, that system is
    /// all that places the model.
    fn add_world(
        &mut self,
        model: &Model<'_>,
        is_converted: bool,
        warnings: &mut Vec<Warning>,
    ) -> Result<(), FileError> {
        let contexts = model.all("IFCGEOMETRICREPRESENTATIONCONTEXT")?;
        let context = contexts
            .iter()
            .find(|own| own.text(1).is_some_and(|kind| kind == "Model"))
            .or(contexts.first());
        let Some(placement) = context.map(|own| own.one(4)).transpose()?.flatten() else {
            return Ok(());
        };
        let own = pose(&placement)?;
        let world = Pose::new(own.point * self.scale, own.heading);
        if world.point.vector().length() > 1e-6 || world.heading.abs() > 1e-9 {
            let inverse = Pose::new(world.local(Point::default()), -world.heading);
            self.map = self.map.place_pose(if is_converted { inverse } else { world });
            warnings.push(Warning::WorldSystem {
                how: if is_converted {
                    "taken as the origin of the map conversion"
                } else {
                    "taken as the model's place on the grid"
                },
            });
        }
        Ok(())
    }

    fn convert(
        &mut self,
        conversion: &Entity<'_>,
        map_unit: Option<f64>,
        warnings: &mut Vec<Warning>,
    ) {
        let value = |index: usize, usual: f64| conversion.number(index).unwrap_or(usual);
        let is_true_size = |factor: &f64| (factor - 1.0).abs() < 0.01;
        // With no unit of its own the map has the model's, unless the scale shows that it is metres.
        let map_unit = map_unit.unwrap_or(if is_true_size(&(value(7, 1.0) / self.unit)) {
            1.0
        } else {
            self.unit
        });
        self.map = Pose::new(
            Point::new(value(2, 0.0), value(3, 0.0)) * map_unit,
            value(6, 0.0).atan2(value(5, 1.0)),
        );
        // Programs disagree on whether the scale takes in the change of unit.
        let stated = value(7, 1.0)
            * if conversion.is("IFCMAPCONVERSIONSCALED") { value(8, 1.0) } else { 1.0 };
        let factor = [stated * map_unit / self.unit, stated].into_iter().find(is_true_size);
        match factor {
            Some(factor) if (factor - 1.0).abs() < 1e-8 => {}
            Some(factor) => {
                self.scale *= factor;
                warnings.push(Warning::ModelScaled { factor });
            }
            None => warnings.push(Warning::ScaleNotApplied { scale: stated }),
        }
    }

    /// The frame of a product on the grid, in which its coordinates are to be scaled by `scale`.
    pub(super) fn of_product(&self, product: &Entity<'_>) -> Result<Pose, FileError> {
        let (mut local, mut next) = (Pose::default(), product.one(5)?);
        for _ in 0..MAX_DEPTH {
            let Some(placement) = next.filter(|placement| placement.is("IFCLOCALPLACEMENT")) else {
                return Ok(self.map.place_pose(Pose::new(local.point * self.scale, local.heading)));
            };
            local = placement
                .one(1)?
                .as_ref()
                .map(pose)
                .transpose()?
                .unwrap_or_default()
                .place_pose(local);
            next = placement.one(0)?;
        }
        Err(product.fault(EntityFault::PlacementsTooDeep { most: MAX_DEPTH }))
    }
}
