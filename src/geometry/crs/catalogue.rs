//! Finding a system without its code: by its name, or by its definition.

use std::sync::LazyLock;

use super::definition::{Coordinates, Datum, Definition};
use super::projection::{Method, Projection};
use super::registry::{self, Entry, GeographicRow};
use super::system::Crs;
use super::wkt::letters_of;
use crate::base::units::BadValue;
use crate::geometry::curve::Point;

const WEB_MERCATOR: u32 = 3857;
/// Two ellipsoids are the same if their axes agree within this, in metres.
const SAME_AXIS: f64 = 0.1;
/// Two prime meridians are the same within this, in degrees. EPSG has revised that of Madrid by half as much.
const SAME_MERIDIAN: f64 = 1e-3;
/// Two units are the same within this ratio. The two feet differ by ten times as much.
const SAME_UNIT: f64 = 2e-7;
/// An unknown name of a datum may stand for a known one that is more alike than this, from 0 to 1.
const SIMILAR_NAME: f64 = 0.5;
/// The choice between two datums does not matter if they put a place closer than this, in metres.
const SAME_PLACE: f64 = 2.0;
/// A message lists at most so many systems.
const MOST_LISTED: usize = 4;

/// An EPSG system that has the parameters of a definition.
struct Candidate {
    crs: Crs,
    is_deprecated: bool,
    /// How well its best name agrees with that of the definition, from 0 to 1.
    likeness: f64,
}

/// Returns a name without what Esri's and EPSG's spellings of it differ in.
fn plain(name: &str) -> String {
    let name = name.to_lowercase().replace('+', "plus");
    let mut letters = letters_of(name.trim_start_matches("d_").trim_start_matches("gcs_"));
    for (long, short) in
        [("ensemble", ""), ("wgs1984", "wgs84"), ("etrs19", "etrs"), ("nad19", "nad")]
    {
        if letters.contains(long) {
            letters = letters.replace(long, short);
        }
    }
    letters
}

/// How well a name agrees with the best one of a list, from 0 to 1.
fn likeness(name: &str, list: &str) -> f64 {
    let name = plain(name).replace("datum", "");
    let each =
        list.split('|').map(|own| strsim::sorensen_dice(&name, &plain(own).replace("datum", "")));
    each.fold(0.0, f64::max)
}

impl Datum {
    fn has_ellipsoid_of(&self, crs: &Crs) -> bool {
        let theirs = crs.axes();
        self.axes.is_none_or(|ours| (0..2).all(|way| (ours[way] - theirs[way]).abs() < SAME_AXIS))
    }

    fn has_meridian_of(&self, crs: &Crs) -> bool {
        self.meridian.is_none_or(|degrees| (degrees - crs.meridian()).abs() < SAME_MERIDIAN)
    }

    /// The geographic systems that the file names for certain, the current ones first.
    fn systems(&self) -> Vec<Crs> {
        let by_code = self.system_code.and_then(|code| Crs::from_code(code.into()).ok());
        if let Some(crs) = by_code.filter(Crs::is_geographic) {
            return vec![crs];
        }
        /// The plain names of each geographic system, and those of its datum.
        static NAMES: LazyLock<Vec<[Vec<String>; 2]>> = LazyLock::new(|| {
            let lists =
                registry::geographic_systems().iter().map(|row| [row.names, row.datum_names]);
            lists.map(|both| both.map(|list| list.split('|').map(plain).collect())).collect()
        });
        let (name, system_name) = (plain(&self.name), plain(&self.system_name));
        let mut found = Vec::new();
        for (row, [names, datum_names]) in registry::geographic_systems().iter().zip(NAMES.iter()) {
            let has_datum = self.code == Some(row.datum_code)
                || names.contains(&name)
                || datum_names.contains(&name);
            let has_name = names.contains(&system_name);
            if (has_datum || has_name)
                && let Ok(crs) = Crs::from_code(row.code.into())
                && self.has_ellipsoid_of(&crs)
            {
                found.push(((self.has_meridian_of(&crs), has_datum, has_name), row, crs));
            }
        }
        let best = found.iter().map(|&(evidence, ..)| evidence).max();
        found.retain(|&(evidence, ..)| Some(evidence) == best);
        found.sort_by_key(|(_, row, _)| row.is_deprecated);
        found.into_iter().map(|(.., crs)| crs).collect()
    }

    fn resembles(&self, row: &GeographicRow) -> bool {
        likeness(&self.name, row.datum_names).max(likeness(&self.system_name, row.names))
            > SIMILAR_NAME
    }
}

impl Definition {
    /// The EPSG systems with the parameters of this one, on any of these geographic systems or else
    /// on any datum. The most likely one is first.
    fn candidates(&self, bases: Option<&[u16]>) -> Vec<Candidate> {
        let mut found = Vec::new();
        let mut add = |crs: Crs, is_deprecated: bool, names: &str| {
            if self.datum.has_ellipsoid_of(&crs) && self.datum.has_meridian_of(&crs) {
                let likeness = likeness(&self.name, names).max(likeness(&self.name, crs.name));
                found.push(Candidate { crs, is_deprecated, likeness });
            }
        };
        match self.coordinates {
            Coordinates::Unknown => {}
            Coordinates::Geographic { .. } => {
                for row in registry::geographic_systems() {
                    if bases.is_none_or(|bases| bases.contains(&row.code))
                        && let Ok(crs) = Crs::from_code(row.code.into())
                    {
                        add(crs, row.is_deprecated, row.names);
                    }
                }
            }
            Coordinates::Projected { projection, unit } => {
                for row in registry::grids() {
                    if bases.is_none_or(|bases| bases.iter().any(|&base| row.is_on(base)))
                        && let Some(theirs) = Projection::of_grid(row.code)
                        && theirs.has_angles_of(&projection)
                        && let Ok(crs) = Crs::from_code(row.code.into())
                        && theirs.is_same(&projection, crs.axes())
                        && (crs.unit / unit - 1.0).abs() < SAME_UNIT
                    {
                        add(crs, row.is_deprecated, row.esri_names);
                    }
                }
            }
        }
        found.sort_by(|a, b| {
            a.is_deprecated.cmp(&b.is_deprecated).then(b.likeness.total_cmp(&a.likeness))
        });
        found
    }

    fn is_web_mercator(&self) -> bool {
        let Coordinates::Projected { projection, .. } = self.coordinates else { return false };
        let is_named = plain(&self.name).contains("webmercator")
            || plain(&self.name).contains("pseudomercator");
        let as_web = Projection { method: Method::WebMercator, parallels: [None; 2], ..projection };
        (projection.method == Method::WebMercator
            || projection.method == Method::Mercator && is_named)
            && as_web.is_same(&Projection::new(Method::WebMercator), [1.0; 2])
    }

    /// The system that the file's own code names, in the unit that the file states.
    pub(crate) fn by_code(&self) -> Option<Crs> {
        Some(self.in_own_unit(Crs::from_code(self.code?.into()).ok()?))
    }

    /// Finds the system by its code, or else by its datum and its parameters. A system that EPSG
    /// lacks is used as it is defined, provided that its datum is known.
    pub(crate) fn identify(&self) -> Result<Crs, BadValue> {
        if let Some(crs) = self.by_code() {
            return Ok(crs);
        } else if self.is_web_mercator() {
            return Crs::from_code(WEB_MERCATOR).map(|crs| self.in_own_unit(crs));
        }
        let systems = self.datum.systems();
        let bases: Vec<u16> = systems.iter().map(|crs| crs.code).collect();
        if let Some(best) = self.candidates(Some(&bases)).into_iter().next() {
            return Ok(self.in_own_unit(best.crs));
        }
        if systems.is_empty() && self.datum.shift.is_none() {
            return self.on_unknown_datum().map(|crs| self.in_own_unit(crs));
        }
        self.on_base(systems.first()).ok_or_else(|| self.refusal())
    }

    /// Uses the definition as it stands, without a code. If its datum is unknown and it has no
    /// shift, the system warns when it is used.
    pub(crate) fn as_written(&self) -> Option<Crs> {
        self.on_base(self.datum.systems().first())
    }

    fn on_base(&self, base: Option<&Crs>) -> Option<Crs> {
        let projection = match self.coordinates {
            Coordinates::Unknown => return None,
            Coordinates::Geographic { .. } => "+proj=longlat".to_owned(),
            // Towpath cannot work on a mirror image.
            Coordinates::Projected { projection, .. }
                if projection.method == Method::MirroredKrovak =>
            {
                return None;
            }
            Coordinates::Projected { projection, .. } => projection.proj_string(),
        };
        Crs::without_code(&projection, &self.datum, base).map(|crs| self.in_own_unit(crs))
    }

    fn in_own_unit(&self, mut crs: Crs) -> Crs {
        match self.coordinates {
            Coordinates::Geographic { unit } if crs.is_geographic() => crs.angle_unit = unit,
            Coordinates::Projected { unit, .. } if (crs.unit / unit - 1.0).abs() >= SAME_UNIT => {
                crs.unit = unit
            }
            _ => {}
        }
        crs
    }

    /// Goes by the name of the whole system, or by datums with a similar name. It does not choose
    /// between datums that would put the data in different places.
    fn on_unknown_datum(&self) -> Result<Crs, BadValue> {
        let all = self.candidates(None);
        if let Some(named) = all.iter().find(|own| own.likeness == 1.0) {
            return Ok(named.crs.clone());
        }
        let similar = registry::geographic_systems().iter().filter(|row| self.datum.resembles(row));
        let mut likely = self.candidates(Some(&similar.map(|row| row.code).collect::<Vec<_>>()));
        if likely.first().is_some_and(|best| !best.is_deprecated) {
            likely.retain(|own| !own.is_deprecated);
        }
        if let [best, others @ ..] = &likely[..]
            && others.iter().all(|other| self.is_placed_alike(&best.crs, &other.crs))
        {
            return Ok(best.crs.clone());
        }
        let possible = if likely.is_empty() { all } else { likely };
        if possible.is_empty() {
            return Err(self.refusal());
        }
        let listed: Vec<String> =
            possible.iter().take(MOST_LISTED).map(|own| own.crs.to_string()).collect();
        Err(BadValue(format!(
            "Towpath does not know the datum “{}” of the coordinate system “{}”, which could be {}{}",
            self.datum.name,
            self.name,
            listed.join(" or "),
            if possible.len() > MOST_LISTED { " or another one" } else { "" },
        )))
    }

    fn is_placed_alike(&self, first: &Crs, second: &Crs) -> bool {
        let (place, metres) = match self.coordinates {
            Coordinates::Projected { projection, .. } => {
                (Point::new(projection.false_origin[0], projection.false_origin[1]), 1.0)
            }
            _ => (Point::new(0.0, 0.0), first.axes()[0].to_radians()),
        };
        first.has_datum_shift
            && second.has_datum_shift
            && first
                .convert(place, second)
                .is_some_and(|moved| moved.distance(place) * metres < SAME_PLACE)
    }

    fn refusal(&self) -> BadValue {
        BadValue(format!("“{}” is no system that Towpath knows", self.name))
    }
}

impl Crs {
    /// The systems whose code or name holds every one of these words.
    pub(crate) fn search(words: &str, most: usize) -> Vec<Self> {
        let words: Vec<String> = words.split([' ', ':']).map(str::to_lowercase).collect();
        let is_wanted = |own: &Entry| {
            let name = format!("epsg {} {}", own.code, own.name.to_lowercase());
            !name.contains("deprecated") && words.iter().all(|word| name.contains(word))
        };
        registry::entries()
            .filter(is_wanted)
            .filter_map(|own| Self::from_code(own.code.into()).ok())
            .take(most)
            .collect()
    }
}
