//! `towpath trace`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::input::Input;
use super::output::{Style, columns, print, print_json, row, warn, with_progress};
use super::reading::reading;
use super::table::wrong_extension;
use super::{Failure, Outcome};
use crate::base::files::{file_name, has_extension};
use crate::base::units::{LengthUnit, Limits, length_text, parse_pair, sentence, shown};
use crate::exchange::documents::pdf;
use crate::exchange::lines;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::{Project, ReadAs};
use crate::sheet::paper::{Print, trace_sheets};
use crate::solve::review::{Canal, Solved, Standing, Verdict};
use crate::solve::search::{Closeness, route, trace};

const EXAMPLES: &str = "\
Examples:
  towpath trace river.geojson --rules ringvaart -o river.towpath
  towpath trace canals.gpkg --alignment Schie --from 4.71,52.01 --to 4.80,52.05 --rules leie -o \
                        main.towpath
  towpath trace survey.csv --rules rvw2020-iv-narrow --tolerance 2 -o new.towpath --plot new.pdf";

/// Make a complying alignment that follows a mapped or surveyed line
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("rules", |rules| rules.required(true).help("The rule set to comply with: a name or a file")))]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The project to write, or any other file that convert writes
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// How far the axis may be from the line: more gives fewer bends
    #[arg(long, value_name = "M", default_value = "5", value_parser = |text: &str| Limits::CLOSENESS.parse_length(text))]
    tolerance: f64,
    /// Start nearest to this easting,northing, or longitude,latitude. Without these two, the longest route is taken
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, value_parser = parse_pair)]
    from: Option<[f64; 2]>,
    /// End nearest to this one
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, value_parser = parse_pair)]
    to: Option<[f64; 2]>,
    /// Also plot the distance against station in this PDF
    #[arg(long, value_name = "PLOT.pdf")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    style: Style,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let (format, path) = (super::convert::format_of(&self.output)?, &self.input.file);
        if let Some(plot) = self.plot.as_ref().filter(|plot| !has_extension(plot, &["pdf"])) {
            return Err(wrong_extension(plot, vec!["pdf"]));
        }
        let mut project = self.input.criteria.applied(Project::of(Vec::new()))?;
        let (found, line) = reading(path, |warnings| {
            let hints = self.input.hints();
            let mut found = lines::pieces(path, &hints, warnings)?;
            // The route need not lie on the longest line, whose name it would take.
            if self.from.or(self.to).is_some() && hints.alignment.is_none() && found.names.len() > 1
            {
                found.name = file_name(&path.with_extension(""));
            }
            let ends =
                [self.from, self.to].map(|end| end.map(|[e, n]| place(Point::new(e, n), &found)));
            let line = route(&found.pieces, ends, warnings).map_err(|error| error.in_file(path))?;
            Ok((found, line))
        })?;
        let alignment = with_progress("Tracing", || {
            trace(&line, &found.name, project.criteria(), self.tolerance)
        })
        .map_err(|error| error.in_file(path))?;
        project.layers.extend(found.layer);
        project = Project {
            name: found.name,
            crs: found.crs,
            units: LengthUnit::shown(),
            alignments: vec![alignment],
            ..project
        };
        self.input.supply(&mut project, &[0], false)?;
        let traced = Solved::new(project.clone());
        let axis = &self.input.first(&traced)?.channel.axis;
        let (obstacles, _) =
            self.input.criteria.obstacles(&mut project, ReadAs::default(), &[axis])?;
        let solved = Standing::of(&traced, project).solved(obstacles);
        let (canal, mut warnings) = (self.input.first(&solved)?, Vec::new());
        format.write(&solved, &self.output, self.style.angles, &mut warnings)?;
        warnings.iter().for_each(warn);
        let closeness = Closeness::of(&line, canal, self.tolerance);
        if let Some(plot) = &self.plot {
            pdf::write(
                &trace_sheets(
                    canal,
                    &line,
                    &closeness,
                    Print { angles: self.style.angles, ..Print::default() },
                )?,
                "Trace",
                plot,
            )?;
        }
        match self.style.json {
            true => print_json(&described(canal, &closeness)),
            false => print(|out| write_text(out, canal, &closeness)),
        }?;
        Ok(Outcome::of(Verdict::of(canal.findings)))
    }
}

/// A typed point on the grid: as it is, or as a longitude and a latitude if that puts it nearer to the lines.
fn place(typed: Point, found: &lines::Pieces) -> Point {
    let grid = found.crs.as_deref().and_then(|crs| Crs::parse_grid(crs).ok());
    let degrees = Point::new(shown(typed.e), shown(typed.n));
    let projected = grid
        .zip(Crs::wgs84().ok())
        .filter(|_| degrees.e.abs() <= 180.0 && degrees.n.abs() <= 90.0)
        .and_then(|(grid, wgs84)| wgs84.convert(degrees, &grid));
    let apart = |point: Point| {
        found.pieces.iter().flatten().map(|own| own.distance(point)).fold(f64::INFINITY, f64::min)
    };
    projected.filter(|&point| apart(point) < apart(typed)).unwrap_or(typed)
}

fn described(canal: Canal<'_>, closeness: &Closeness) -> Value {
    let departures: Vec<Value> = closeness.departures.iter().map(|own| {
        let (bend, rule) = own.forced_by.map(|(bend, rule)| (bend + 1, rule.key())).unzip();
        json!({ "start_station": own.from, "end_station": own.to, "largest_distance": own.largest, "bend": bend, "rule": rule, "message": own.cause() })
    }).collect();
    json!({
        "alignment": canal.alignment.name,
        "length": canal.channel.axis.length(),
        "bends": canal.channel.axis.bends().len(),
        "passed": Verdict::of(canal.findings).failed == 0,
        "tolerance": closeness.tolerance,
        "largest_distance": closeness.largest,
        "rms_distance": closeness.root_mean_square,
        "share_within": closeness.share_within,
        "departures": departures,
        "distances": closeness.profile, "axis_distances": closeness.axis_profile, "line_length": closeness.line_length,
    })
}

fn write_text(
    out: &mut dyn std::io::Write,
    canal: Canal<'_>,
    closeness: &Closeness,
) -> std::io::Result<()> {
    writeln!(out, "{}, by {}", canal.alignment.name, canal.channel.rules.label())?;
    columns(
        out,
        "lr",
        &closeness
            .facts(canal)
            .into_iter()
            .map(|(name, value)| vec![name, value])
            .collect::<Vec<_>>(),
    )?;
    if closeness.departures.is_empty() {
        return Ok(());
    }
    writeln!(out, "\nOff the old bed")?;
    let each = closeness.departures.iter().map(|own| {
        row![
            canal.channel.axis.station_text(own.from, 0),
            "to",
            canal.channel.axis.station_text(own.to, 0),
            length_text(own.largest, 1),
            sentence(own.cause())
        ]
    });
    columns(out, "rlrrl", &each.collect::<Vec<_>>())
}
