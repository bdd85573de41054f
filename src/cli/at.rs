//! `towpath at`

use serde::Serialize;

use super::input::{Input, Take};
use super::output::{Style, columns, print, print_json, row, warn};
use super::{Failure, Outcome};
use crate::base::message::JobFault;
use crate::base::units::{LengthUnit, Limits, Station, parse_station, round_to};
use crate::geometry::axis::{Axis, OffAxis, STATION_TOLERANCE};
use crate::geometry::curve::Turn;

const EXAMPLES: &str = "\
Examples:
  towpath at canal.towpath 1+240
  towpath at canal.towpath 1240 --offset -12.5 --json";

/// Give the point, bearing, radius, widening, levels and catch points at a station
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// As 1240 or 1+240; in feet, as 12+40
    #[arg(value_parser = parse_station, allow_hyphen_values = true)]
    station: Station,
    /// To the right of the axis; negative to the left
    #[arg(long, value_name = "M", default_value = "0", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| Limits::POSITION.parse_length(text))]
    offset: f64,
    /// Count STATION on from the start, through any station equations
    #[arg(long)]
    running: bool,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct PlaceJson {
    station: Station,
    offset: f64,
    easting: f64,
    northing: f64,
    bearing: f64,
    radius: Option<f64>,
    turn: Option<Turn>,
    widening: Option<f64>,
    widening_left: Option<f64>,
    widening_right: Option<f64>,
    /// At the point asked for.
    ground: Option<f64>,
    water_level: Option<f64>,
    bed_level: Option<f64>,
    catch_left: Option<f64>,
    catch_right: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let loaded = self.input.load(Take::First)?;
        let solved = self.input.first(&loaded)?;
        let (axis, style) = (&solved.channel.axis, self.style);
        let refuse =
            |error: OffAxis| self.input.refuse(JobFault::Design { cause: error.to_string() });
        let station = self.meant(axis).map_err(refuse)?;
        let place = axis.place(station, self.offset).map_err(refuse)?;
        for finding in solved.findings.iter().filter(|finding| finding.is_break()) {
            let fault = solved.wording(style.angles).located(finding);
            if (station - finding.station).abs() <= finding.spread + STATION_TOLERANCE {
                return Err(Failure::Broken(format!(
                    "the axis is broken at this station. {fault}"
                )));
            } else if station > finding.station {
                warn(format!("{fault}. This station will move when that is cured."));
            }
        }
        let label = [axis.label(station), axis.label_behind(station)]
            .into_iter()
            .find(|label| (label.0 - self.station.0).abs() < 0.001);
        let (ground, [catch_left, catch_right]) =
            (solved.project.ground.ground(), solved.channel.catch_offsets(station));
        let mut found = PlaceJson {
            station: label.unwrap_or(axis.label(station)),
            offset: self.offset,
            easting: place.point.e,
            northing: place.point.n,
            bearing: place.bearing,
            radius: place.radius,
            turn: place.radius.and(Turn::of(axis.sample(station).curvature)),
            widening: solved.channel.widening(station),
            widening_left: solved.channel.shifts(station).map(|own| own[0]),
            widening_right: solved.channel.shifts(station).map(|own| own[1]),
            ground: ground.and_then(|ground| ground.height(place.point)),
            water_level: solved.channel.water_level_at(station),
            bed_level: solved.channel.bed_level_at(station),
            catch_left,
            catch_right,
            warning: solved.project.ground_warning_text(),
        };
        if solved.misplacement().is_some() {
            found.water_level = None;
            found.bed_level = None;
            found.catch_left = None;
            found.catch_right = None;
        }
        let has_levels = solved.alignment.water_level.is_some();
        solved.project.check_tiles()?;
        match style.json {
            true => print_json(&found)?,
            false => print(|out| {
                columns(
                    out,
                    "lrl",
                    &[found.rows(style), found.level_rows(style, has_levels, ground.is_some())]
                        .concat(),
                )
            })?,
        }
        Ok(Outcome::Done)
    }

    /// The running station: an end, where the typed station is that end as it is printed.
    fn meant(&self, axis: &Axis) -> Result<f64, OffAxis> {
        if self.running {
            return axis.clone().with_equations(&[]).running(self.station);
        }
        let found = axis.running_as_typed(self.station)?;
        let is_printed = |&end: &f64| round_to(axis.label(end).0, 0.001) == self.station.0;
        Ok([axis.start(), axis.end()].into_iter().find(is_printed).unwrap_or(found))
    }
}

impl PlaceJson {
    fn level_rows(&self, style: Style, has_levels: bool, has_ground: bool) -> Vec<Vec<String>> {
        let row = |name: &str, figure: Option<f64>| match figure {
            Some(figure) => row![name, style.figure(figure), LengthUnit::shown().symbol()],
            None => row![name, "not known"],
        };
        let mut rows = Vec::new();
        if has_levels {
            rows.extend([row("Water level", self.water_level), row("Bed level", self.bed_level)]);
        }
        if has_ground {
            rows.extend([
                row("Ground", self.ground),
                row("Catch left", self.catch_left.map(f64::abs)),
                row("Catch right", self.catch_right),
            ]);
        }
        rows
    }

    fn rows(&self, style: Style) -> Vec<Vec<String>> {
        let unit = LengthUnit::shown().symbol();
        let side = Turn::of(-self.offset).map_or("", Turn::name);
        vec![
            row!["Station", style.station(self.station)],
            row!["Offset", style.figure(self.offset.abs()), format!("{unit} {side}")],
            row!["Easting", style.figure(self.easting), unit],
            row!["Northing", style.figure(self.northing), unit],
            row!["Bearing", style.angles.format_bearing(self.bearing)],
            match self.turn {
                Some(turn) => {
                    row![
                        "Radius",
                        style.figure(self.radius),
                        format!("{unit}, turning {}", turn.name())
                    ]
                }
                None => row!["Radius", "straight"],
            },
            match self.widening {
                Some(widening) => {
                    row!["Widening", style.figure(widening), format!("{unit} per lane")]
                }
                None => row!["Widening", "not set"],
            },
        ]
    }
}
