//! The horizontal system in well-known text: WKT 1, Esri's dialect of it, and WKT 2.

use super::definition::{Coordinates, Datum, Definition, angles_in_degrees};
use super::projection::{Method, Projection};
use super::wkt::{Node, letters_of};

pub(super) const PROJECTED: [&str; 3] = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
pub(super) const GEOGRAPHIC: [&str; 7] =
    ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"];
const UNITS: [&str; 4] = ["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];

/// Each method with its names in EPSG's, GDAL's and Esri's spelling, reduced to their letters.
const METHODS: [(Method, &[&str]); 19] = [
    (Method::TransverseMercator, &["transversemercator", "gausskruger"]),
    (Method::SouthOriented, &["transversemercatorsouthorientated"]),
    (
        Method::ConformalConic,
        &[
            "lambertconformalconic",
            "lambertconformalconic1sp",
            "lambertconformalconic2sp",
            "lambertconicconformal1sp",
            "lambertconicconformal1spvariantb",
            "lambertconicconformal2sp",
            "lambertconicconformal2spmichigan",
            // The definitions of EPSG:31300 and EPSG:22700 treat these as the ordinary cone too.
            "lambertconformalconic2spbelgium",
            "lambertconicconformal2spbelgium",
            "lambertconicnearconformal",
        ],
    ),
    (Method::Albers, &["albers", "albersconicequalarea", "albersequalarea"]),
    (Method::AzimuthalEqualArea, &["lambertazimuthalequalarea"]),
    (Method::AzimuthalEquidistant, &["azimuthalequidistant", "modifiedazimuthalequidistant"]),
    (Method::Cassini, &["cassini", "cassinisoldner"]),
    (Method::Polyconic, &["polyconic", "americanpolyconic"]),
    (
        Method::Mercator,
        &["mercator", "mercator1sp", "mercator2sp", "mercatorvarianta", "mercatorvariantb"],
    ),
    (Method::WebMercator, &["mercatorauxiliarysphere", "popularvisualisationpseudomercator"]),
    (Method::Stereographic, &["stereographic"]),
    (
        Method::PolarStereographic,
        &[
            "polarstereographic",
            "polarstereographicvarianta",
            "polarstereographicvariantb",
            "stereographicnorthpole",
            "stereographicsouthpole",
        ],
    ),
    (Method::ObliqueStereographic, &["obliquestereographic", "doublestereographic"]),
    (
        Method::HotineAtOrigin,
        &[
            "hotineobliquemercator",
            "hotineobliquemercatorazimuthnaturalorigin",
            "hotineobliquemercatorvarianta",
            "rectifiedskeworthomorphicnaturalorigin",
        ],
    ),
    (
        Method::HotineAtCentre,
        &[
            "hotineobliquemercatorazimuthcenter",
            "hotineobliquemercatorvariantb",
            "obliquemercator",
            "rectifiedskeworthomorphiccenter",
        ],
    ),
    (Method::Krovak, &["krovak", "krovaknorthorientated"]),
    (
        Method::EqualAreaCylinder,
        &["cylindricalequalarea", "lambertcylindricalequalarea", "behrmann"],
    ),
    (Method::EquidistantCylinder, &["equidistantcylindrical", "equirectangular", "platecarree"]),
    (Method::EqualEarth, &["equalearth"]),
];

/// The unit that stands directly in a node.
pub(super) fn unit_in<'n, 'a>(node: &'n Node<'a>) -> Option<&'n Node<'a>> {
    node.child(&UNITS)
}

/// The unit of a system's first axis. WKT 2 may put it inside the axis.
pub(super) fn unit_of_axes<'n, 'a>(system: &'n Node<'a>) -> Option<&'n Node<'a>> {
    system.child(&["AXIS"]).and_then(unit_in).or_else(|| unit_in(system))
}

/// The size of a unit, in metres or radians.
fn size(unit: Option<&Node>) -> Option<f64> {
    unit?.number(1).filter(|&size| size > 0.0)
}

/// The size of an angular unit in degrees. Files round the size of the degree itself.
fn degrees(unit: Option<&Node>) -> Option<f64> {
    let degrees = size(unit)?.to_degrees();
    Some(if (degrees - 1.0).abs() < 1e-4 { 1.0 } else { degrees })
}

/// `transformation` is that of a WKT 2 bound system around this one.
pub(super) fn definition(system: &Node, transformation: Option<&Node>) -> Definition {
    let base = if system.is(&GEOGRAPHIC) { Some(system) } else { system.child(&GEOGRAPHIC) };
    let angle_unit = base.and_then(|base| degrees(unit_of_axes(base))).unwrap_or(1.0);
    let is_geocentric =
        system.child(&["CS"]).is_some_and(|axes| axes.name().eq_ignore_ascii_case("Cartesian"));
    let coordinates = if system.is(&PROJECTED) {
        projected(system, angle_unit).unwrap_or_default()
    } else if system.is(&GEOGRAPHIC) && !is_geocentric && system.child(&GEOGRAPHIC).is_none() {
        Coordinates::Geographic { unit: angle_unit }
    } else {
        Coordinates::Unknown
    };
    let mut datum = base.map(|base| datum(base, angle_unit)).unwrap_or_default();
    datum.shift = datum.shift.or_else(|| shift(transformation?));
    Definition { name: system.name().to_owned(), code: system.epsg_code(), datum, coordinates }
}

fn datum(base: &Node, angle_unit: f64) -> Datum {
    let datum = base.child(&["DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"]);
    let axes = datum.and_then(|datum| {
        let ellipsoid = datum.child(&["SPHEROID", "ELLIPSOID"])?;
        let major = ellipsoid.number(1)? * size(unit_in(ellipsoid)).unwrap_or(1.0);
        Some(Datum::axes_by_flattening(major, ellipsoid.number(2)?))
    });
    let meridian = base.child(&["PRIMEM", "PRIMEMERIDIAN"]).and_then(|meridian| {
        let unit = degrees(unit_in(meridian)).unwrap_or(angle_unit);
        Some(Datum::meridian_by_value(meridian.number(1)?, unit))
    });
    let shift = datum.and_then(|datum| datum.child(&["TOWGS84"]));
    Datum {
        name: datum.map(Node::name).unwrap_or_default().to_owned(),
        code: datum.and_then(Node::epsg_code),
        system_name: base.name().to_owned(),
        system_code: base.epsg_code(),
        axes,
        meridian: meridian.or(Some(0.0)),
        shift: shift.map(|shift| (0..7).map_while(|index| shift.number(index)).collect()),
    }
}

/// The seven parameters of an abridged transformation. Its values have fixed units: metres,
/// arc-seconds, and a scale as a ratio.
fn shift(transformation: &Node) -> Option<Vec<f64>> {
    let method = letters_of(transformation.child(&["METHOD"])?.name());
    let turn = if method.starts_with("coordinateframe") { -1.0 } else { 1.0 };
    let value = |name: &str| {
        let mut parameters = transformation.each(&["PARAMETER"]);
        parameters.find(|parameter| letters_of(parameter.name()) == name)?.number(1)
    };
    let mut shift = Vec::new();
    for axis in ["x", "y", "z"] {
        shift.push(value(&format!("{axis}axistranslation"))?);
    }
    for axis in ["x", "y", "z"] {
        shift.push(turn * value(&format!("{axis}axisrotation")).unwrap_or(0.0));
    }
    shift.push(1e6 * (value("scaledifference").unwrap_or(1.0) - 1.0));
    Some(shift)
}

fn projected(system: &Node, angle_unit: f64) -> Option<Coordinates> {
    let unit = size(unit_of_axes(system))?;
    let conversion = system.child(&["CONVERSION"]).unwrap_or(system);
    let name = letters_of(conversion.child(&["PROJECTION", "METHOD"])?.name());
    let (method, _) = METHODS.into_iter().find(|(_, names)| names.contains(&name.as_str()))?;
    let directions: Vec<String> =
        system.each(&["AXIS"]).map(|axis| letters_of(axis.text(1))).collect();
    let points = |direction: &str| directions.iter().any(|own| own == direction);
    let mut projection = Projection::new(match method {
        Method::Krovak if points("south") && points("west") => Method::MirroredKrovak,
        Method::TransverseMercator if points("south") && points("west") => Method::SouthOriented,
        Method::SouthOriented => method,
        _ if points("west") => return None,
        _ => method,
    });
    // WKT 2 gives each angle a unit of its own. The other angles are converted together at the end.
    let mut common_unit = angle_unit;
    for parameter in conversion.each(&["PARAMETER"]) {
        let name = letters_of(parameter.name());
        let mut value = parameter.number(1)?;
        let own_unit = unit_in(parameter);
        if name.contains("easting") || name.contains("northing") {
            value *= size(own_unit).unwrap_or(unit);
        } else if name.contains("scal") {
            value *= size(own_unit).unwrap_or(1.0);
        } else if let Some(own_unit) = degrees(own_unit) {
            value *= own_unit;
            common_unit = 1.0;
        }
        set(&mut projection, &name, value)?;
    }
    let (projection, _) = angles_in_degrees(projection, common_unit);
    Some(Coordinates::Projected { projection, unit })
}

/// Returns `None` for a parameter that Towpath does not know, since it may change the coordinates.
fn set(projection: &mut Projection, name: &str, value: f64) -> Option<()> {
    let is_krovak = matches!(projection.method, Method::Krovak | Method::MirroredKrovak);
    match name {
        "latitudeofnaturalorigin" if projection.method == Method::ConformalConic => {
            projection.parallels[0] = Some(value);
        }
        "latitudeoforigin"
        | "latitudeofcenter"
        | "latitudeofnaturalorigin"
        | "latitudeoffalseorigin"
        | "latitudeofprojectioncentre" => projection.latitude = Some(value),
        "centralmeridian"
        | "longitudeofcenter"
        | "longitudeoforigin"
        | "longitudeofnaturalorigin"
        | "longitudeoffalseorigin"
        | "longitudeofprojectioncentre" => projection.longitude = value,
        "standardparallel1" | "latitudeof1ststandardparallel" | "latitudeofstandardparallel" => {
            projection.parallels[0] = Some(value);
        }
        "standardparallel2" | "latitudeof2ndstandardparallel" => {
            projection.parallels[1] = Some(value);
        }
        "falseeasting" | "eastingatfalseorigin" | "eastingatprojectioncentre" => {
            projection.false_origin[0] = value;
        }
        "falsenorthing" | "northingatfalseorigin" | "northingatprojectioncentre" => {
            projection.false_origin[1] = value;
        }
        // Esri turns Krovak's own axes to the east and the north with these three.
        "xscale" if is_krovak && value > 0.0 => projection.method = Method::MirroredKrovak,
        "xscale" | "yscale" | "xyplanerotation" if is_krovak => {}
        "pseudostandardparallel1" | "latitudeofpseudostandardparallel" | "colatitudeofconeaxis"
            if is_krovak => {}
        "rectifiedgridangle" | "anglefromrectifiedtoskewgrid" | "xyplanerotation"
            if matches!(projection.method, Method::HotineAtOrigin | Method::HotineAtCentre) =>
        {
            projection.skew = Some(value);
        }
        "ellipsoidscalingfactor" => projection.scale = value,
        _ if name.starts_with("scalefactor") => projection.scale = value,
        _ if name.starts_with("azimuth") => projection.azimuth = Some(value),
        _ if value == 0.0 => {}
        _ => return None,
    }
    Some(())
}
