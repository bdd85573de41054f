//! `towpath stakeout`

use std::sync::Arc;

use super::input::{Input, Take};
use super::output::{Style, print, warn, with_progress};
use super::table::Destination;
use super::{Failure, Outcome};
use crate::curve::Point;
use crate::exchange::pegs::PegFormat;
use crate::files::has_extension;
use crate::project::{ControlPoint, EXTENSION, Project};
use crate::review::Canal;
use crate::sheet::staking_table;
use crate::stakeout::{Baseline, Line, Method, Request, scale_factor_at};
use crate::units::{AngleUnit, Limits, Station, fixed, parse_pair, parse_station};

const EXAMPLES: &str = "\
Examples:
  towpath stakeout canal.towpath -o sheets.pdf
  towpath stakeout canal.towpath --method coordinates --lines axis,toe,crest -o pegs.gsi
  towpath stakeout canal.towpath --method coordinates --order pnezd --offset-pegs -40
  towpath stakeout canal.towpath --method polar --from CP1 --backsight 102000,189100
  towpath stakeout canal.towpath --method baseline --parallel-to 1 --at 50 --lines water

OUT may be .csv, .xlsx, .pdf (field sheets), .gsi, .sdr, .dxf or .xml (LandXML).
A POINT is easting,northing or the name of one of the project's control points.";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Order {
    Pnezd,
    Penzd,
}

/// Write a staking table, field sheets or points for an instrument
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How the pegs are set out
    #[arg(long, default_value = "tangent", ignore_case = true)]
    method: Method,
    /// Metres between pegs
    #[arg(long, value_name = "M", default_value = "20", value_parser = |text: &str| Limits::LENGTH.parse(text))]
    interval: f64,
    /// The lines to stake out, with commas between them
    #[arg(long, value_delimiter = ',', default_value = "axis", ignore_case = true)]
    lines: Vec<Line>,
    #[command(flatten)]
    offsets: OffsetPegs,
    /// Start at this station
    #[arg(long, value_name = "STATION", value_parser = parse_station, allow_hyphen_values = true)]
    from_station: Option<Station>,
    /// End at this station
    #[arg(long, value_name = "STATION", value_parser = parse_station, allow_hyphen_values = true)]
    to_station: Option<Station>,
    /// More stations to peg, with commas between them
    #[arg(long, value_name = "STATIONS", value_delimiter = ',', value_parser = parse_station, allow_hyphen_values = true)]
    extra: Vec<Station>,
    /// The instrument's station, or the start of the baseline
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    from: Option<String>,
    /// What the instrument is zeroed on
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    backsight: Option<String>,
    /// The end of the baseline
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    to: Option<String>,
    /// Lay the baseline beside this tangent, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), requires = "at", conflicts_with_all = ["from", "to"])]
    parallel_to: Option<u32>,
    /// So many metres to the right of it; negative to the left
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::POSITION.parse(text), requires = "parallel_to")]
    at: Option<f64>,
    /// Grid over ground distance, in place of the project's. Distances to measure become grid / K
    #[arg(long, value_name = "K", value_parser = |text: &str| Limits::SCALE_FACTOR.parse(text))]
    scale_factor: Option<f64>,
    /// Compute the scale factor from the CRS, for ground so high above the ellipsoid
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::HEIGHT.parse(text), conflicts_with = "scale_factor")]
    height: Option<f64>,
    /// Write CSV as a bare list of points in this order, for an instrument
    #[arg(long, ignore_case = true, conflicts_with = "json")]
    order: Option<Order>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    style: Style,
}

#[derive(clap::Args)]
pub(super) struct OffsetPegs {
    /// A line of pegs so far to the right of the axis; negative to the left. One each side, as -40,40
    #[arg(long, value_name = "M", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| Limits::POSITION.parse(text))]
    offset_pegs: Vec<f64>,
}

impl OffsetPegs {
    /// To the left and to the right.
    pub(super) fn sides(&self) -> Result<[Option<f64>; 2], Failure> {
        let mut sides = [None; 2];
        for &offset in &self.offset_pegs {
            if offset == 0.0 || sides[usize::from(offset > 0.0)].replace(offset.abs()).is_some() {
                return Err(Failure::Usage(
                    "--offset-pegs takes at most one line on each side of the axis, as -40,40"
                        .to_owned(),
                ));
            }
        }
        Ok(sides)
    }
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let format = self.format()?;
        let loaded = self.input.load(Take::First)?;
        let canal = self.input.first(&loaded)?;
        let project = Project { scale_factor: self.scale_factor(canal)?, ..canal.project.clone() };
        let (canal, style) = (Canal { project: &project, ..canal }, self.style);
        let staked = Arc::new(self.request(&project)?.stake(canal, style.angles)?);
        staked.cautions.iter().for_each(warn);
        let has_angles = matches!(self.method, Method::Polar | Method::Tangent);
        if has_angles
            && format != PegFormat::Pdf
            && matches!(style.angles, AngleUnit::Gon | AngleUnit::Packed)
        {
            warn("tables have their angles in decimal degrees; only field sheets follow --angles");
        }
        let dialect = self.destination.dialect(style);
        match &self.destination.output {
            Some(path) => with_progress("Writing", || {
                format.save(&staked, canal, dialect, self.destination.print(style), path)
            })?,
            None if format == PegFormat::Csv => {
                self.destination.show(&staking_table(&staked), canal, style)?
            }
            None => print(|out| format.write_text(&staked, canal, dialect, out))?,
        }
        Ok(Outcome::Done)
    }

    fn format(&self) -> Result<PegFormat, Failure> {
        let usage = |cause: &str| Err(Failure::Usage(cause.to_owned()));
        match (self.destination.format(&PegFormat::ALL)?, self.order) {
            _ if self.input.columns.is_some() && has_extension(&self.input.file, &[EXTENSION]) => {
                usage("--columns is the order of a list that is read; to write one, use --order")
            }
            (format, None) => Ok(format),
            (PegFormat::Csv, Some(Order::Pnezd)) => Ok(PegFormat::Pnezd),
            (PegFormat::Csv, Some(Order::Penzd)) => Ok(PegFormat::Penzd),
            (_, Some(_)) => usage("--order is for CSV only"),
        }
    }

    fn scale_factor(&self, canal: Canal<'_>) -> Result<Option<f64>, Failure> {
        let Some(height) = self.height else {
            return Ok(self.scale_factor.or(canal.project.scale_factor));
        };
        let (factor, stray) = scale_factor_at(canal, height)?;
        warn(format!(
            "the scale factor is {}, within {} mm per km along this axis",
            fixed(factor, 8),
            fixed(stray, 1)
        ));
        Ok(Some(factor))
    }

    fn request(&self, project: &Project) -> Result<Request, Failure> {
        let site = |flag: &str, text: &Option<String>| {
            text.as_deref().map(|text| control_point(project, flag, text)).transpose()
        };
        let (from, backsight, to) =
            (site("from", &self.from)?, site("backsight", &self.backsight)?, site("to", &self.to)?);
        let parallel = self
            .parallel_to
            .zip(self.at)
            .map(|(number, at)| Baseline::Parallel(number as usize - 1, at));
        let given = (from.is_some(), backsight.is_some(), to.is_some(), parallel.is_some());
        let (is_complete, usage) = match self.method {
            Method::Polar => {
                (given == (true, true, false, false), "--method polar takes --from and --backsight")
            }
            Method::Baseline => (
                matches!(given, (true, false, true, false) | (false, false, false, true)),
                "--method baseline takes --from and --to, or --parallel-to and --at",
            ),
            _ => (
                given == Default::default(),
                "an instrument or a baseline needs --method polar or --method baseline",
            ),
        };
        if !is_complete {
            return Err(Failure::Usage(usage.to_owned()));
        }
        Ok(Request {
            method: self.method,
            interval: self.interval,
            lines: self.lines.clone(),
            offsets: self.offsets.sides()?,
            range: [self.from_station, self.to_station],
            extra: self.extra.clone(),
            baseline: from
                .clone()
                .zip(to)
                .map(|(from, to)| Baseline::Through(from, to))
                .or(parallel),
            instrument: from,
            backsight,
        })
    }
}

fn control_point(project: &Project, flag: &str, text: &str) -> Result<ControlPoint, Failure> {
    let known = &project.control_points;
    let mut named =
        known.iter().filter(|point| point.name.trim().eq_ignore_ascii_case(text.trim()));
    match (named.next(), named.next(), parse_pair(text)) {
        (Some(_), Some(_), _) => Err(Failure::Usage(format!(
            "--{flag}: several control points are named “{text}”: rename one"
        ))),
        (Some(point), ..) => Ok(point.clone()),
        (None, _, Ok([e, n])) => Ok(ControlPoint::new("", Point::new(e, n))),
        (None, _, Err(cause)) if known.is_empty() => {
            Err(Failure::Usage(format!("--{flag}: {cause}, and the project has no control points")))
        }
        (None, _, Err(cause)) => {
            let names: Vec<&str> = known.iter().take(20).map(|point| point.name.as_str()).collect();
            Err(Failure::Usage(format!(
                "--{flag}: {cause}, nor one of the control points {}",
                names.join(", ")
            )))
        }
    }
}
