//! One system, and moving points from it to another.

use std::fmt;

use proj4rs::Proj;
use proj4rs::adaptors::transform_xyz;

use super::definition::Datum;
use super::registry;
use crate::base::message::{CrsWarning, Warning};
use crate::base::units::{BadValue, FileUnit};
use crate::geometry::curve::{Point, Vector};

const WGS84: u16 = 4326;
/// Stands for the code of a system that a file defines for itself.
const NO_CODE: u16 = 0;
/// The codes on which our definitions put places over 2 m from where PROJ does.
const DOUBTFUL: &str = include_str!("../../../assets/doubtful-grids.txt");

/// Without a shift of its own, `proj4rs` would also leave out the shift of the other system.
const NO_SHIFT: &str = " +towgs84=0,0,0";

#[derive(Clone)]
pub(crate) struct Crs {
    pub(crate) code: u16,
    pub(crate) name: &'static str,
    /// The length of the code's own unit, in metres.
    pub(crate) unit: f64,
    /// The unit of its longitudes and latitudes, in degrees. Only a file can make it differ from 1.
    pub(super) angle_unit: f64,
    pub(super) has_datum_shift: bool,
    /// The geographic system that a system without a code takes its datum shift from.
    base: Option<u16>,
    /// Why it is a projection that no canal can be measured on.
    flaw: Option<&'static str>,
    projection: Proj,
    /// Tells apart systems that have no code.
    definition: Option<String>,
}

impl Crs {
    /// Reads `EPSG:31370`, `31370`, or an OGC name that ends in the code.
    pub(crate) fn parse(text: &str) -> Result<Self, BadValue> {
        let upper = text.trim().to_uppercase();
        if upper.ends_with("CRS84") {
            return Self::wgs84();
        }
        let (authority, digits) =
            upper.split_at(upper.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        match digits.parse::<u32>() {
            Ok(code) if authority.is_empty() || authority.contains("EPSG") => Self::from_code(code),
            _ => Err(BadValue(format!("“{}” is not an EPSG code such as EPSG:31370", text.trim()))),
        }
    }

    /// As [`Crs::parse`], for a grid to design on.
    pub(crate) fn parse_grid(text: &str) -> Result<Self, BadValue> {
        let crs = Self::parse(text)?;
        match crs.is_grid() {
            true => Ok(crs),
            false => Err(BadValue(format!(
                "{crs} is no grid to measure metres on{}: choose a national grid or a UTM zone",
                crs.flaw.unwrap_or_default()
            ))),
        }
    }

    pub(crate) fn wgs84() -> Result<Self, BadValue> {
        Self::from_code(WGS84.into())
    }

    /// The UTM zone of a longitude and latitude.
    pub(crate) fn utm_at(place: Point) -> Result<Self, BadValue> {
        let zone = ((place.e + 180.0) / 6.0).clamp(0.0, 59.0) as u32 + 1;
        Self::from_code(zone + if place.n < 0.0 { 32_700 } else { 32_600 })
    }

    pub(super) fn from_code(code: u32) -> Result<Self, BadValue> {
        let known = u16::try_from(code).ok().and_then(registry::entry);
        let entry = known
            .ok_or_else(|| BadValue(format!("EPSG:{code} is not a code that Towpath knows")))?;
        let has = |word: &str| entry.proj.contains(word);
        let is_modern = has("+ellps=GRS80") || has("+ellps=WGS84");
        // The shift from NAD27 is a set of grid files, which is not shipped.
        let states_shift = has("+towgs84") || has("@null") || has("+datum=") && !has("NAD27");
        let mut text = entry.proj.replace("+datum=NAD27", "+ellps=clrk66");
        if is_modern && !states_shift {
            text += NO_SHIFT;
        }
        // Towpath has no grid files, and falls back on the seven parameters.
        let is_grid_file = |word: &str| word.starts_with("+nadgrids") && !word.ends_with("@null");
        let without = |keys: &[&str]| {
            let kept = text.split_whitespace().filter(|word| {
                !is_grid_file(word) && !keys.iter().any(|key| word.starts_with(key))
            });
            Proj::from_proj_string(&kept.collect::<Vec<_>>().join(" "))
                .map_err(|_| BadValue(format!("Towpath lacks the projection of EPSG:{code}")))
        };
        let is_of_the_world = [3395, 3785, 3857].contains(&code)
            || entry.name.contains("Pseudo-Mercator")
            || entry.name.contains("World Mercator")
            || has("+proj=eqc");
        let flaw = match (entry.is_mirrored(), is_of_the_world) {
            (true, _) => Some(", as its axes are mirrored"),
            (_, true) => Some(", as its scale changes with the latitude"),
            _ => None,
        };
        Ok(Self {
            code: entry.code,
            flaw,
            name: entry.name,
            unit: without(&["+geoidgrids"])?.to_meter(),
            angle_unit: 1.0,
            has_datum_shift: is_modern || states_shift,
            base: None,
            projection: without(&["+geoidgrids", "+units", "+to_meter"])?,
            definition: None,
        })
    }

    /// Makes a system from the PROJ string of a projection in metres. What the file's `datum` does
    /// not state comes from `base`, the geographic system that the file names.
    pub(super) fn without_code(
        projection: &str,
        datum: &Datum,
        base: Option<&Self>,
    ) -> Option<Self> {
        let [major, minor] = base.map(Self::axes).or(datum.axes)?;
        let meridian = datum.meridian.or(base.map(Self::meridian)).unwrap_or(0.0);
        let is_shift = |word: &&str| word.starts_with("+towgs84=") || word.starts_with("+datum=");
        let shift = match (&datum.shift, base) {
            (Some(values), _) => {
                let values: Vec<String> = values.iter().map(f64::to_string).collect();
                Some(format!("+towgs84={}", values.join(",")))
            }
            (None, Some(base)) if base.has_datum_shift => {
                let mut words = registry::entry(base.code)?.proj.split(' ');
                Some(words.find(is_shift).unwrap_or(NO_SHIFT).to_owned())
            }
            (None, Some(_)) => None,
            // An unknown datum on the ellipsoid of WGS 84 is taken to be WGS 84.
            (None, None) => ((major - 6_378_137.0).abs() < 1.0).then(|| NO_SHIFT.to_owned()),
        };
        let text = format!(
            "{projection} +a={major} +b={minor} +pm={meridian} {}",
            shift.as_deref().unwrap_or_default()
        );
        Some(Self {
            code: NO_CODE,
            name: "a system of its own",
            unit: 1.0,
            angle_unit: 1.0,
            has_datum_shift: shift.is_some(),
            base: base.filter(|_| datum.shift.is_none()).map(|base| base.code),
            flaw: None,
            projection: Proj::from_proj_string(&text).ok()?,
            definition: Some(text),
        })
    }

    /// The semi-major and the semi-minor axis of its ellipsoid, in metres.
    pub(super) fn axes(&self) -> [f64; 2] {
        self.projection.ellipse_parameters().into()
    }

    /// The longitude of its prime meridian, in degrees east of Greenwich.
    pub(super) fn meridian(&self) -> f64 {
        self.projection.from_greenwich().to_degrees()
    }

    pub(crate) fn has_code(&self) -> bool {
        self.code != NO_CODE
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        (self.code, &self.definition, self.angle_unit)
            == (other.code, &other.definition, other.angle_unit)
    }

    pub(crate) fn is_grid(&self) -> bool {
        !self.is_geographic() && !self.projection.is_geocent() && self.flaw.is_none()
    }

    /// The code's own unit of length.
    pub(crate) fn file_unit(&self) -> FileUnit {
        FileUnit::of_size(self.unit, "the grid's own unit")
    }

    pub(crate) fn is_geographic(&self) -> bool {
        self.projection.is_latlong()
    }

    /// What to warn of when points go to or from another system.
    pub(crate) fn caution(&self) -> Option<Warning> {
        let crs = self.to_string();
        if !self.has_datum_shift {
            return Some(Warning::Crs(CrsWarning::NoDatumShift { crs }));
        }
        self.is_doubtful().then_some(Warning::Crs(CrsWarning::DoubtfulGrid { crs }))
    }

    /// A system without a code is doubtful if most of the grids on its datum are.
    fn is_doubtful(&self) -> bool {
        let words = DOUBTFUL.lines().skip(1).flat_map(str::split_whitespace);
        let listed: Vec<u16> = words.filter_map(|word| word.parse().ok()).collect();
        let Some(base) = self.base else { return listed.contains(&self.code) };
        let grids = registry::grids().iter().filter(|grid| grid.is_on(base));
        let (doubtful, sound): (Vec<_>, Vec<_>) =
            grids.partition(|grid| listed.contains(&grid.code));
        doubtful.len() > sound.len()
    }

    /// The same place in another system. `None` outside the reach of either.
    pub(crate) fn convert(&self, point: Point, to: &Self) -> Option<Point> {
        if self.is_same(to) {
            return Some(point);
        }
        let per_unit =
            |crs: &Self| if crs.is_geographic() { crs.angle_unit.to_radians() } else { 1.0 };
        let from = point * per_unit(self);
        let (x, y, _) =
            transform_xyz(&self.projection, &to.projection, from.e, from.n, 0.0).ok()?;
        (x.is_finite() && y.is_finite()).then(|| Point::new(x, y) * per_unit(to).recip())
    }

    /// Grid distance over ground distance, at a point so many metres above the ellipsoid.
    pub(crate) fn scale_factor(&self, point: Point, height: f64) -> Option<f64> {
        let (a, b) = self.projection.ellipse_parameters();
        let own = Proj::from_proj_string(&format!("+proj=longlat +a={a} +b={b}")).ok()?;
        let squared_eccentricity = 1.0 - (b / a).powi(2);
        let factor_towards = |step: Vector| {
            let [from, to] = [point - step, point + step]
                .map(|at| transform_xyz(&self.projection, &own, at.e, at.n, 0.0).ok());
            let (from, to) = from.zip(to)?;
            let latitude = from.1.midpoint(to.1);
            let w = (1.0 - squared_eccentricity * latitude.sin().powi(2)).sqrt();
            let east = (to.0 - from.0) * latitude.cos() * (a / w + height);
            let north = (to.1 - from.1) * (a * (1.0 - squared_eccentricity) / w.powi(3) + height);
            Some(2.0 * step.length() / east.hypot(north))
        };
        let (east, north) =
            (factor_towards(Vector::new(500.0, 0.0))?, factor_towards(Vector::new(0.0, 500.0))?);
        // A projection that is not conformal has no single factor.
        ((east - north).abs() < 1e-5).then(|| east.midpoint(north))
    }

    /// As a project file holds it.
    pub(crate) fn key(&self) -> String {
        format!("EPSG:{}", self.code)
    }
}

impl fmt::Display for Crs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.code {
            NO_CODE => f.write_str(self.name),
            code => write!(f, "EPSG:{code} ({})", self.name),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    /// From pyproj 3.7.2, without grid files.
    const PLACES: [(&str, [f64; 2], [f64; 2]); 4] = [
        ("EPSG:31370", [103_000.0, 189_000.0], [3.69906024, 51.00930671]),
        ("EPSG:28992", [125_000.0, 488_000.0], [4.94661309, 52.37904662]),
        ("EPSG:27700", [530_000.0, 180_000.0], [-0.12835394, 51.50399083]),
        ("EPSG:32631", [550_000.0, 5_650_000.0], [3.71255394, 50.99940187]),
    ];

    #[test]
    fn national_grids_land_where_proj_puts_them() {
        let wgs84 = Crs::wgs84().unwrap();
        for (code, [e, n], [longitude, latitude]) in PLACES {
            let crs = Crs::parse_grid(code).unwrap();
            let found = wgs84.convert(Point::new(longitude, latitude), &crs).unwrap();
            assert!(found.distance(Point::new(e, n)) < 2.0, "{code}: {found:?}");
            let back = wgs84.convert(crs.convert(found, &wgs84).unwrap(), &crs).unwrap();
            assert!(back.distance(found) < 0.01 && crs.caution().is_none());
        }
    }

    #[test]
    fn codes_are_read_as_programs_write_them() {
        for text in ["EPSG:28992", " epsg: 28992", "28992", "urn:ogc:def:crs:EPSG::28992"] {
            assert_eq!(Crs::parse(text).unwrap().key(), "EPSG:28992");
        }
        for text in [
            "Lambert 72",
            "EPSG:1",
            "EPSG:99999999999",
            "EPSG:4326",
            "EPSG:3857",
            "6871",
            "8352",
            "5513",
            "",
        ] {
            assert!(Crs::parse_grid(text).is_err(), "{text}");
        }
        assert!(
            Crs::parse("EPSG:26717")
                .unwrap()
                .caution()
                .unwrap()
                .to_string()
                .contains("datum shift")
        );
        assert_near(Crs::parse("EPSG:2229").unwrap().unit, 1200.0 / 3937.0, 1e-12);
    }

    #[test]
    fn the_scale_factor_of_utm_on_its_meridian_is_the_defined_one() {
        let (utm, point) = (Crs::parse("EPSG:32631").unwrap(), Point::new(500_000.0, 5_800_000.0));
        assert_near(utm.scale_factor(point, 0.0).unwrap(), 0.9996, 1e-8);
        assert_near(utm.scale_factor(point, 638.3).unwrap(), 0.9996 / 1.0001, 1e-7);
    }
}
