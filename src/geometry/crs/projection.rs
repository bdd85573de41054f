//! A map projection with its parameters, in one form for all the ways in which files spell it.

use super::registry;

/// Two angles in degrees are the same within this, as they are when one is rounded to six decimals.
pub(super) const SAME_ANGLE: f64 = 6e-7;
/// Two false origins in metres are the same within this.
const SAME_LENGTH: f64 = 0.02;
const SAME_SCALE: f64 = 2e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    TransverseMercator,
    /// The transverse Mercator of southern Africa, whose axes point west and south.
    SouthOriented,
    ConformalConic,
    Albers,
    AzimuthalEqualArea,
    AzimuthalEquidistant,
    Cassini,
    Polyconic,
    Mercator,
    WebMercator,
    Stereographic,
    PolarStereographic,
    ObliqueStereographic,
    /// Hotine's oblique Mercator, variant A. Its false coordinates are those of the natural origin.
    HotineAtOrigin,
    /// Hotine's oblique Mercator, variant B. Its false coordinates are those of the centre.
    HotineAtCentre,
    Krovak,
    /// The Krovak projection with axes that point south and west.
    MirroredKrovak,
    EqualAreaCylinder,
    EquidistantCylinder,
    EqualEarth,
}

/// Each method with the start of its PROJ string. A method stands before those whose words it includes.
const PROJ_NAMES: [(Method, &str); 20] = [
    (Method::SouthOriented, "+proj=tmerc +axis=wsu"),
    (Method::TransverseMercator, "+proj=tmerc"),
    (Method::ConformalConic, "+proj=lcc"),
    (Method::Albers, "+proj=aea"),
    (Method::AzimuthalEqualArea, "+proj=laea"),
    (Method::AzimuthalEquidistant, "+proj=aeqd"),
    (Method::Cassini, "+proj=cass"),
    (Method::Polyconic, "+proj=poly"),
    (Method::Mercator, "+proj=merc"),
    (Method::WebMercator, "+proj=webmerc"),
    (Method::Stereographic, "+proj=stere"),
    (Method::PolarStereographic, "+proj=stere"),
    (Method::ObliqueStereographic, "+proj=sterea"),
    (Method::HotineAtOrigin, "+proj=omerc +no_uoff"),
    (Method::HotineAtCentre, "+proj=omerc"),
    (Method::MirroredKrovak, "+proj=krovak +axis=swu"),
    (Method::Krovak, "+proj=krovak"),
    (Method::EqualAreaCylinder, "+proj=cea"),
    (Method::EquidistantCylinder, "+proj=eqc"),
    (Method::EqualEarth, "+proj=eqearth"),
];

/// Angles are in degrees, and lengths are in metres. `None` is a parameter that was not given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Projection {
    pub(crate) method: Method,
    pub(crate) latitude: Option<f64>,
    pub(crate) longitude: f64,
    /// The standard parallels of a cone, or the one parallel on which the scale is true.
    pub(crate) parallels: [Option<f64>; 2],
    pub(crate) scale: f64,
    pub(crate) false_origin: [f64; 2],
    pub(crate) azimuth: Option<f64>,
    /// The angle from the rectified to the skew grid of an oblique Mercator.
    pub(crate) skew: Option<f64>,
}

impl Projection {
    pub(crate) fn new(method: Method) -> Self {
        Self {
            method,
            latitude: None,
            longitude: 0.0,
            parallels: [None; 2],
            scale: 1.0,
            false_origin: [0.0; 2],
            azimuth: None,
            skew: None,
        }
    }

    pub(super) fn utm(zone: f64, is_south: bool) -> Self {
        Self {
            longitude: 6.0 * zone - 183.0,
            scale: 0.9996,
            false_origin: [500_000.0, if is_south { 10_000_000.0 } else { 0.0 }],
            ..Self::new(Method::TransverseMercator)
        }
    }

    /// The projection that has this EPSG code of its own, as 16031 stands for UTM zone 31N.
    pub(crate) fn of_code(code: u16) -> Option<Self> {
        let mut grids = registry::grids().iter().filter(|grid| grid.projection_code == code);
        grids.find_map(|grid| Self::of_grid(grid.code))
    }

    /// The projection of the projected system that has this EPSG code.
    pub(super) fn of_grid(code: u16) -> Option<Self> {
        let entry = registry::entry(code)?;
        let words: Vec<&str> = entry.proj.split(' ').collect();
        let value = |keys: &[&str]| {
            let mut pairs = words.iter().filter_map(|word| word.split_once('='));
            pairs.find(|(key, _)| keys.contains(key))?.1.parse::<f64>().ok()
        };
        if words.contains(&"+proj=utm") {
            return Some(Self::utm(value(&["+zone"])?, words.contains(&"+south")));
        }
        let is_swiss = words.contains(&"+proj=somerc");
        let method = if is_swiss {
            Method::HotineAtCentre
        } else if entry.is_mirrored() {
            Method::MirroredKrovak
        } else {
            let is_named = |start: &str| start.split(' ').all(|word| words.contains(&word));
            PROJ_NAMES.into_iter().find(|(_, start)| is_named(start))?.0
        };
        Some(Self {
            method,
            latitude: value(&["+lat_0"]),
            longitude: value(&["+lon_0", "+lonc"]).unwrap_or(0.0),
            parallels: [value(&["+lat_1", "+lat_ts"]), value(&["+lat_2"])],
            scale: value(&["+k", "+k_0"]).unwrap_or(1.0),
            false_origin: ["+x_0", "+y_0"].map(|key| value(&[key]).unwrap_or(0.0)),
            azimuth: if is_swiss { Some(90.0) } else { value(&["+alpha"]) },
            skew: value(&["+gamma"]),
        })
    }

    /// Returns the projection with all its angles multiplied by a factor.
    pub(crate) fn with_angles_times(self, factor: f64) -> Self {
        let scaled = |angle: Option<f64>| angle.map(|angle| angle * factor);
        Self {
            latitude: scaled(self.latitude),
            longitude: self.longitude * factor,
            parallels: self.parallels.map(scaled),
            azimuth: scaled(self.azimuth),
            skew: scaled(self.skew),
            ..self
        }
    }

    /// Fills in the parameters that were not given, and chooses one of the equivalent spellings.
    fn in_standard_form(mut self) -> Self {
        match self.method {
            Method::ConformalConic | Method::Albers => {
                let first = self.parallels[0].or(self.latitude).unwrap_or(0.0);
                if self.method == Method::ConformalConic && self.parallels[1].is_none() {
                    self.latitude = self.latitude.or(Some(first));
                }
                let second = self.parallels[1].unwrap_or(first);
                self.parallels = [Some(first.min(second)), Some(first.max(second))];
            }
            Method::PolarStereographic => {
                let parallel = self.parallels[0].or(self.latitude).unwrap_or(90.0);
                self.method = Method::Stereographic;
                self.latitude = Some(90_f64.copysign(parallel));
                self.parallels = [Some(parallel), None];
            }
            Method::Mercator => self.latitude = None,
            Method::TransverseMercator if self.scale < 0.0 => {
                // This is how Esri turns the axes round.
                self.method = Method::SouthOriented;
                self.scale = -self.scale;
            }
            Method::HotineAtOrigin | Method::HotineAtCentre => {
                self.skew = self.skew.or(self.azimuth);
            }
            Method::Krovak | Method::MirroredKrovak => {
                // The cone of this projection is always the same.
                (self.azimuth, self.skew, self.parallels) = (None, None, [None; 2]);
            }
            _ => {}
        }
        if self.method == Method::Stereographic {
            self.parallels[0] = self.parallels[0].filter(|parallel| parallel.abs() != 90.0);
        }
        self
    }

    /// Whether the two have the same method, origin and parallels. Their scale and their false
    /// origins may differ.
    pub(super) fn has_angles_of(&self, other: &Self) -> bool {
        let angles = |own: &Self| {
            let own = own.in_standard_form();
            let parallels = if own.method == Method::Mercator { [None; 2] } else { own.parallels };
            let [first, second] = parallels;
            (own.method, [own.latitude, Some(own.longitude), first, second, own.azimuth, own.skew])
        };
        let (method, ours) = angles(self);
        let (other_method, theirs) = angles(other);
        let is_same = |(a, b): (Option<f64>, Option<f64>)| {
            let apart = (a.unwrap_or(0.0) - b.unwrap_or(0.0)).rem_euclid(360.0);
            apart.min(360.0 - apart) < SAME_ANGLE
        };
        method == other_method && ours.into_iter().zip(theirs).all(is_same)
    }

    /// Whether the two give the same coordinates on an ellipsoid with these axes.
    pub(super) fn is_same(&self, other: &Self, [major, minor]: [f64; 2]) -> bool {
        let scale = |own: &Self| match (own.method, own.parallels[0]) {
            (Method::Mercator, Some(parallel)) if parallel != 0.0 => {
                let (sine, cosine) = parallel.to_radians().sin_cos();
                cosine / (1.0 - (1.0 - (minor / major).powi(2)) * sine * sine).sqrt()
            }
            _ => own.scale.abs(),
        };
        let is_near =
            |way: usize| (self.false_origin[way] - other.false_origin[way]).abs() < SAME_LENGTH;
        is_near(0)
            && is_near(1)
            && (scale(self) - scale(other)).abs() < SAME_SCALE
            && self.has_angles_of(other)
    }

    /// The PROJ string, without a datum.
    pub(super) fn proj_string(&self) -> String {
        let own = self.in_standard_form();
        let is_right_angle =
            |angle: Option<f64>| angle.is_some_and(|own| (own - 90.0).abs() < SAME_ANGLE);
        let is_swiss = own.method == Method::HotineAtCentre
            && is_right_angle(own.azimuth)
            && is_right_angle(own.skew);
        let is_oblique = matches!(own.method, Method::HotineAtOrigin | Method::HotineAtCentre);
        let is_cone = matches!(own.method, Method::ConformalConic | Method::Albers);
        let named = PROJ_NAMES.into_iter().find(|&(method, _)| method == own.method);
        let start = if is_swiss { "+proj=somerc" } else { named.map_or("", |(_, start)| start) };
        // PROJ turns the axes round after it has added the false origin, and EPSG does so before.
        let sign = if own.method == Method::SouthOriented { -1.0 } else { 1.0 };
        let parameters = [
            ("lat_0", own.latitude),
            (if is_oblique && !is_swiss { "lonc" } else { "lon_0" }, Some(own.longitude)),
            (if is_cone { "lat_1" } else { "lat_ts" }, own.parallels[0]),
            ("lat_2", own.parallels[1]),
            ("k_0", Some(own.scale)),
            ("x_0", Some(sign * own.false_origin[0])),
            ("y_0", Some(sign * own.false_origin[1])),
            ("alpha", own.azimuth),
            ("gamma", own.skew),
        ];
        let given =
            parameters.into_iter().filter_map(|(key, value)| Some(format!(" +{key}={}", value?)));
        start.to_owned() + &given.collect::<String>()
    }
}
