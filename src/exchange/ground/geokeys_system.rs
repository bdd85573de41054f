//! The horizontal system that GeoTIFF's keys name by its code or spell out.

use super::geokeys::{GeoKeys, USER_DEFINED};
use super::stated::Stated;
use crate::base::message::CrsWarning;
use crate::base::units::{StatedUnit, degrees_in_unit};
use crate::exchange::said::Said;
use crate::geometry::crs::{
    Coordinates, Datum, Definition, Method, Projection, SystemText, angles_in_degrees,
};

const MODEL_TYPE: u16 = 1024;
const CITATION: u16 = 1026;
const GEOGRAPHIC: u16 = 2048;
const GEOGRAPHIC_CITATION: u16 = 2049;
const DATUM: u16 = 2050;
const PRIME_MERIDIAN: u16 = 2051;
const AXIS_UNIT: u16 = 2052;
const AXIS_UNIT_SIZE: u16 = 2053;
const ANGLE_UNIT: u16 = 2054;
const ANGLE_UNIT_SIZE: u16 = 2055;
const ELLIPSOID: u16 = 2056;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const AZIMUTH_UNIT: u16 = 2060;
const MERIDIAN_LONGITUDE: u16 = 2061;
const DATUM_SHIFT: u16 = 2062;
const PROJECTED: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const PLAN_UNIT: u16 = 3076;
const PLAN_UNIT_SIZE: u16 = 3077;
const PARALLELS: [u16; 2] = [3078, 3079];
const AZIMUTH: u16 = 3094;
const SKEW: u16 = 3096;
/// Each of these parameters has several keys, for a natural origin, a false origin and a centre.
const LATITUDE: [u16; 3] = [3081, 3085, 3089];
const LONGITUDE: [u16; 4] = [3095, 3080, 3084, 3088];
const EASTING: [u16; 3] = [3082, 3086, 3090];
const NORTHING: [u16; 3] = [3083, 3087, 3091];
const SCALE: [u16; 2] = [3092, 3093];

/// The projections by GeoTIFF's numbers.
const METHODS: [(u16, Method); 17] = [
    (1, Method::TransverseMercator),
    (3, Method::HotineAtOrigin),
    (7, Method::Mercator),
    (8, Method::ConformalConic),
    (9, Method::ConformalConic),
    (10, Method::AzimuthalEqualArea),
    (11, Method::Albers),
    (12, Method::AzimuthalEquidistant),
    (14, Method::Stereographic),
    (15, Method::PolarStereographic),
    (16, Method::ObliqueStereographic),
    (17, Method::EquidistantCylinder),
    (18, Method::Cassini),
    (22, Method::Polyconic),
    (27, Method::SouthOriented),
    (28, Method::EqualAreaCylinder),
    (9815, Method::HotineAtCentre),
];

impl GeoKeys {
    pub(super) fn stated(&self) -> Stated {
        let text = self.esri_text();
        let by_text = Stated::by_text(&text);
        let unit = self.unit(PLAN_UNIT, Some(PLAN_UNIT_SIZE));
        let (mut definition, is_in_doubt) = self.definition(unit.clone().unwrap_or_default());
        if let (Coordinates::Unknown, None) = (definition.coordinates, definition.code) {
            definition.coordinates = SystemText::read(&text).plan.unwrap_or_default().coordinates;
        }
        let crs = if let Some(crs) = definition.by_code() {
            Some(crs)
        } else if definition.datum.shift.is_some() {
            definition.as_written()
        } else {
            let by_text = by_text.said.crs.clone();
            definition.identify().ok().or(by_text).or_else(|| definition.as_written())
        };
        let mut said = Said::on(crs);
        if !said.crs.as_ref().is_some_and(|crs| crs.is_geographic()) {
            match unit {
                Ok(StatedUnit::Nothing) => said.unit = by_text.said.unit,
                Ok(unit) => said.unit = unit,
                Err(_) if by_text.said.unit != StatedUnit::Nothing => said.unit = by_text.said.unit,
                // The code of the system defines the unit that the key leaves open.
                Err(_) if definition.by_code().is_some() && self.code(PLAN_UNIT).is_none() => {}
                Err(unknown) => said.unknown_unit = Some(unknown),
            }
        }
        let by_keys = Stated {
            said,
            names_a_system: [PROJECTED, GEOGRAPHIC, METHOD]
                .iter()
                .any(|&key| self.value(key).is_some()),
            vertical: self.vertical(by_text.vertical.clone()),
            doubt: is_in_doubt.then_some(CrsWarning::AngleUnitInDoubt),
        };
        by_keys.or(by_text)
    }

    /// Esri's programs, and GDAL where the keys fall short, put well-known text into a citation.
    fn esri_text(&self) -> String {
        let citations =
            [PROJECTED_CITATION, GEOGRAPHIC_CITATION, CITATION].map(|key| self.text(key));
        let found = citations.iter().find_map(|text| text.split_once("ESRI PE String ="));
        found.map(|(_, text)| text.to_owned()).unwrap_or_default()
    }

    /// The second result tells whether the unit of the projection's angles is in doubt.
    fn definition(&self, plan_unit: StatedUnit) -> (Definition, bool) {
        let angle_unit = self.angle_unit();
        let mut definition = Definition {
            name: self.text(CITATION),
            datum: self.datum(angle_unit.unwrap_or(1.0)),
            ..Definition::default()
        };
        // GDAL gives a user-defined model to a projection that it can only describe in a citation.
        let is_projected = match self.value(MODEL_TYPE) {
            Some(1) => true,
            Some(2) => false,
            Some(USER_DEFINED) if self.value(PLAN_UNIT).is_some() => true,
            _ => self.value(PROJECTED).or(self.value(METHOD)).is_some(),
        };
        if !is_projected {
            definition.code = self.code(GEOGRAPHIC);
            let is_geographic = self.code(MODEL_TYPE) == Some(2) || definition.code.is_some();
            if let Some(unit) = angle_unit.filter(|_| is_geographic) {
                definition.coordinates = Coordinates::Geographic { unit };
            }
            return (definition, false);
        }
        definition.code = self.code(PROJECTED);
        if definition.by_code().is_some() {
            return (definition, false);
        }
        let unit = plan_unit.roughly().unwrap_or(1.0);
        let by_code = self.code(PROJECTION).and_then(Projection::of_code).map(|own| (own, false));
        let Some((projection, is_in_doubt)) =
            by_code.or_else(|| self.projection(unit, angle_unit?))
        else {
            return (definition, false);
        };
        definition.coordinates = Coordinates::Projected { projection, unit };
        (definition, is_in_doubt)
    }

    /// The size of the angular unit in degrees. It is `None` if the keys state an unknown unit.
    fn angle_unit(&self) -> Option<f64> {
        /// EPSG's units in this range are only ways to write degrees, such as with minutes and seconds.
        const NOTATIONS: std::ops::RangeInclusive<u16> = 9107..=9122;
        let by_size = self.figure(ANGLE_UNIT_SIZE).filter(|&size| size > 0.0).map(f64::to_degrees);
        match self.code(ANGLE_UNIT) {
            Some(code) => degrees_in_unit(code).or(NOTATIONS.contains(&code).then_some(1.0)),
            None if by_size.is_some() => {
                by_size.filter(|size| (size - 1.0).abs() > 1e-4).or(Some(1.0))
            }
            None => Some(self.code(GEOGRAPHIC).map_or(1.0, Datum::angle_unit_by_code)),
        }
    }

    fn datum(&self, angle_unit: f64) -> Datum {
        // GDAL writes the names as in `GCS Name = NTF|Datum = Nouvelle Triangulation Francaise|`.
        let citation = self.text(GEOGRAPHIC_CITATION);
        let named = |label: &str| citation.split('|').find_map(|part| part.strip_prefix(label));
        let by_value =
            self.figure(MERIDIAN_LONGITUDE).map(|own| Datum::meridian_by_value(own, angle_unit));
        Datum {
            name: named("Datum = ").unwrap_or_default().to_owned(),
            code: self.code(DATUM),
            system_name: named("GCS Name = ").unwrap_or(&citation).to_owned(),
            system_code: self.code(GEOGRAPHIC),
            axes: self.axes().or_else(|| Datum::axes_by_code(self.code(ELLIPSOID)?)),
            meridian: self.code(PRIME_MERIDIAN).and_then(Datum::meridian_by_code).or(by_value),
            shift: self.datum_shift(),
        }
    }

    fn axes(&self) -> Option<[f64; 2]> {
        let unit = self.unit(AXIS_UNIT, Some(AXIS_UNIT_SIZE)).ok()?.roughly().unwrap_or(1.0);
        let major = unit * self.figure(SEMI_MAJOR_AXIS)?;
        match self.figure(INVERSE_FLATTENING) {
            Some(inverse) => Some(Datum::axes_by_flattening(major, inverse)),
            None => Some([major, unit * self.figure(SEMI_MINOR_AXIS)?]),
        }
    }

    /// The three or seven parameters of the shift to WGS 84.
    fn datum_shift(&self) -> Option<Vec<f64>> {
        self.figures(DATUM_SHIFT)
            .filter(|values| matches!(values.len(), 3 | 7))
            .map(<[f64]>::to_vec)
    }

    /// `unit` is that of the coordinates in metres, and `angle_unit` is in degrees.
    fn projection(&self, unit: f64, angle_unit: f64) -> Option<(Projection, bool)> {
        let (_, method) = METHODS.into_iter().find(|&(code, _)| Some(code) == self.code(METHOD))?;
        let first_of = |keys: &[u16]| keys.iter().find_map(|&key| self.figure(key));
        let azimuth_unit = self.code(AZIMUTH_UNIT).and_then(degrees_in_unit);
        let as_other_angles = azimuth_unit.map_or(1.0, |own| own / angle_unit);
        let written = Projection {
            method,
            latitude: first_of(&LATITUDE),
            longitude: first_of(&LONGITUDE).unwrap_or(0.0),
            parallels: PARALLELS.map(|key| self.figure(key)),
            scale: first_of(&SCALE).unwrap_or(1.0),
            false_origin: [EASTING, NORTHING].map(|keys| unit * first_of(&keys).unwrap_or(0.0)),
            azimuth: self.figure(AZIMUTH).map(|angle| angle * as_other_angles),
            skew: self.figure(SKEW).map(|angle| angle * as_other_angles),
        };
        Some(angles_in_degrees(written, angle_unit))
    }
}

#[cfg(test)]
mod tests {
    use super::super::geokeys::FIGURES_TAG;
    use super::*;
    use crate::geometry::crs::Crs;
    use crate::geometry::curve::Point;

    /// The keys of a projected system that is spelled out.
    fn keys(codes: &[(u16, u16)], figures: &[(u16, &[f64])]) -> GeoKeys {
        let mut keys = GeoKeys { directory: vec![1, 1, 0, 0], ..GeoKeys::default() };
        for &(key, code) in codes.iter().chain(&[(MODEL_TYPE, 1), (PROJECTED, USER_DEFINED)]) {
            keys.directory.extend([key, 0, 1, code]);
        }
        for &(key, values) in figures {
            keys.directory.extend([
                key,
                FIGURES_TAG,
                values.len() as u16,
                keys.figures.len() as u16,
            ]);
            keys.figures.extend(values);
        }
        keys
    }

    /// The expected places are those that pyproj gives on UTM zone 31N.
    #[track_caller]
    fn assert_placed(keys: &GeoKeys, from: [f64; 2], expected: [f64; 2]) {
        let crs = keys.stated().said.crs.unwrap();
        let found =
            crs.convert(Point::new(from[0], from[1]), &Crs::parse("32631").unwrap()).unwrap();
        assert!(found.distance(Point::new(expected[0], expected[1])) < 0.02, "{found:?}");
    }

    #[test]
    fn the_datum_shift_in_the_keys_is_applied() {
        let cases: [(&[f64], [f64; 2]); 2] = [
            (&[-87.0, -98.0, -121.0], [499906.726, 5599790.653]),
            (
                &[-106.8686, 52.2978, -103.7239, 0.3366, -0.457, 1.8422, -1.2747],
                [500086.633, 5599825.518],
            ),
        ];
        for (shift, expected) in cases {
            let keys = keys(&[(PROJECTION, 16031), (ELLIPSOID, 7022)], &[(DATUM_SHIFT, shift)]);
            assert_placed(&keys, [500_000.0, 5_600_000.0], expected);
            assert_eq!(keys.stated().said.crs.unwrap().caution(), None);
        }
    }

    #[test]
    fn angles_are_read_whether_gdal_wrote_them_in_grads_or_in_degrees() {
        let on_paris = |latitude: f64| {
            let figures: [(u16, &[f64]); 4] = [
                (LATITUDE[0], &[latitude]),
                (SCALE[0], &[0.99987742]),
                (EASTING[0], &[601_000.0]),
                (NORTHING[0], &[2_200_000.0]),
            ];
            keys(&[(GEOGRAPHIC, 4807), (ANGLE_UNIT, 9105), (METHOD, 9)], &figures)
        };
        for latitude in [52.0, 46.8] {
            assert_placed(&on_paris(latitude), [611_000.0, 2_210_000.0], [459453.105, 5193059.919]);
            assert_eq!(on_paris(latitude).stated().doubt, None);
        }
        assert_eq!(on_paris(51.3).stated().doubt, Some(CrsWarning::AngleUnitInDoubt));
    }

    #[test]
    fn longitudes_and_latitudes_may_be_in_grads() {
        let keys = keys(&[(MODEL_TYPE, 2), (GEOGRAPHIC, 4807)], &[]);
        assert_placed(&keys, [1.0, 52.0], [518052.289, 5182961.294]);
    }

    #[test]
    fn a_datum_and_a_projection_are_known_by_their_codes() {
        let keys = keys(&[(DATUM, 6230), (PROJECTION, 16031)], &[]);
        assert_eq!(keys.stated().said.crs.unwrap().code, 23031);
    }

    #[test]
    fn units_with_unknown_codes_are_noted() {
        let stated = keys(&[(PROJECTED, 32631), (PLAN_UNIT, 9999), (4099, 9998)], &[]).stated();
        assert_eq!(stated.said.unknown_unit.unwrap().0, "code 9999");
        assert_eq!(stated.vertical.unit.unwrap_err().0, "code 9998");
        let undefined = keys(&[(PROJECTED, 32631), (4099, USER_DEFINED)], &[]).stated();
        assert_eq!(undefined.vertical.unit, Ok(StatedUnit::Nothing));
    }
}
