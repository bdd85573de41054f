//! `towpath stakeout`

use std::num::NonZeroUsize;
use std::sync::Arc;

use super::input::{Input, Take};
use super::output::{Style, print, warn, with_progress};
use super::table::Destination;
use super::{Failure, Outcome};
use crate::base::files::has_extension;
use crate::base::message::{JobFault, StakeFault};
use crate::base::units::{AngleUnit, Limits, Station, fixed, parse_pair, parse_station};
use crate::exchange::points::pegs::PegFormat;
use crate::geometry::curve::Point;
use crate::project::{ControlPoint, EXTENSION, Line, Method, Project, Setup, is_same_name};
use crate::sheet::staking_table;
use crate::solve::review::{Canal, Solved};
use crate::solve::stakeout::{Request, control_point_named, scale_factor_at};

const EXAMPLES: &str = "\
Examples:
  towpath stakeout canal.towpath -o sheets.pdf
  towpath stakeout canal.towpath --method coordinates --lines axis,toe,crest -o pegs.gsi
  towpath stakeout canal.towpath --method coordinates --order pnezd --offset-pegs -40
  towpath stakeout canal.towpath --method coordinates --lines axis,catch -o slopes.pdf
  towpath stakeout canal.towpath --method polar --from CP1 --backsight 102000,189100
  towpath stakeout canal.towpath --setup north --control-points -o pegs.gsi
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
    /// Run a set-up that is saved in the project. Other flags change what it says
    #[arg(long, value_name = "NAME")]
    setup: Option<String>,
    /// How the pegs are set out [default: tangent]
    #[arg(long, ignore_case = true)]
    method: Option<Method>,
    /// The distance between pegs; in feet, 50 unless it is given [default: 20]
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::LENGTH.parse_length(text))]
    interval: Option<f64>,
    /// The lines to stake out, with commas between them [default: axis]
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    lines: Vec<Line>,
    #[command(flatten)]
    offsets: OffsetPegs,
    /// Only this bend, counted from 1
    #[arg(long, value_name = "N")]
    bend: Option<NonZeroUsize>,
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
    #[arg(long, value_name = "N", requires = "at", conflicts_with_all = ["from", "to"])]
    parallel_to: Option<NonZeroUsize>,
    /// So far to the right of it; negative to the left
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::POSITION.parse_length(text), requires = "parallel_to")]
    at: Option<f64>,
    /// Grid over ground distance, in place of the project's. Distances to measure become grid / K
    #[arg(long, value_name = "K", value_parser = |text: &str| Limits::SCALE_FACTOR.parse(text))]
    scale_factor: Option<f64>,
    /// Compute the scale factor from the CRS, for ground so high above the ellipsoid
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::HEIGHT.parse_length(text), conflicts_with = "scale_factor")]
    height: Option<f64>,
    /// Put the project's control points before the pegs in a file for an instrument
    #[arg(long)]
    control_points: bool,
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
    #[arg(value_parser = |text: &str| Limits::POSITION.parse_length(text))]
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
        let loaded = self.input.load(if self.setup.is_some() { Take::All } else { Take::First })?;
        let (canal, saved) = match &self.setup {
            Some(name) => saved_setup(&loaded, name).map_err(|cause| self.input.refuse(cause))?,
            None => (self.input.first(&loaded)?, Setup::usual()),
        };
        let project = Project { scale_factor: self.scale_factor(canal)?, ..canal.project.clone() };
        let request = self.request(saved, &project)?;
        let (canal, style) = (Canal { project: &project, ..canal }, self.style);
        let staked = Arc::new(request.stake(canal, style.angles)?);
        staked.cautions.iter().for_each(warn);
        if self.control_points && format.holds_only_pegs() {
            warn(
                "a table holds only pegs; control points go into the other formats, and into CSV \
                 with --order",
            );
        }
        let has_angles = matches!(request.method, Method::Polar | Method::Tangent);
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

    /// The saved set-up, with what the flags change.
    fn request(&self, saved: Setup, project: &Project) -> Result<Request, Failure> {
        let site = |flag: &str, text: &Option<String>| {
            text.as_deref().map(|text| control_point(project, flag, text)).transpose()
        };
        let flagged =
            [site("from", &self.from)?, site("backsight", &self.backsight)?, site("to", &self.to)?];
        let setup = self.changed(saved)?;
        self.check_points(&setup)?;
        if self.control_points && project.control_points.is_empty() {
            return Err(Failure::Usage(
                "--control-points: the project has no control points".to_owned(),
            ));
        }
        // A point typed as coordinates has no name, so the flags' points stand in under their own text.
        let mut known = project.control_points.clone();
        for (text, point) in [&self.from, &self.backsight, &self.to].into_iter().zip(flagged) {
            if let Some((text, point)) = text.as_ref().zip(point)
                && control_point_named(&known, text).is_err()
            {
                known.push(ControlPoint::new(text, point.point()));
            }
        }
        let mut request = Request::of(&setup, &known)?;
        request.control_points.truncate(project.control_points.len());
        Ok(request)
    }

    fn changed(&self, saved: Setup) -> Result<Setup, Failure> {
        let [left, right] = if self.offsets.offset_pegs.is_empty() {
            [saved.offset_left, saved.offset_right]
        } else {
            self.offsets.sides()?
        };
        // Another bend leaves nothing of the saved range, and a point nothing of a parallel baseline.
        let keeps_range = self.bend.is_none();
        let keeps_parallel = self.from.is_none() && self.to.is_none();
        Ok(Setup {
            method: self.method.unwrap_or(saved.method),
            interval: self.interval.unwrap_or(saved.interval),
            lines: if self.lines.is_empty() { saved.lines } else { self.lines.clone() },
            offset_left: left,
            offset_right: right,
            bend: self.bend.or(saved.bend),
            from_station: self.from_station.or(if keeps_range { saved.from_station } else { None }),
            to_station: self.to_station.or(if keeps_range { saved.to_station } else { None }),
            extra: if self.extra.is_empty() && keeps_range {
                saved.extra
            } else {
                self.extra.clone()
            },
            from: self.from.clone().or(saved.from),
            backsight: self.backsight.clone().or(saved.backsight),
            to: self.to.clone().or(saved.to),
            parallel_to: self.parallel_to.or(if keeps_parallel { saved.parallel_to } else { None }),
            at: self.at.or(saved.at),
            control_points: self.control_points || saved.control_points,
            name: saved.name,
        })
    }

    /// The method has the points that it needs, and no flag names one that it does not use.
    fn check_points(&self, setup: &Setup) -> Result<(), Failure> {
        let names_baseline = self.to.is_some() || self.parallel_to.is_some();
        let (is_sound, usage) = match setup.method {
            Method::Polar => (
                setup.from.is_some() && setup.backsight.is_some() && !names_baseline,
                "--method polar takes --from and --backsight",
            ),
            Method::Baseline => (
                (setup.parallel_to.is_some() || setup.from.is_some() && setup.to.is_some())
                    && self.backsight.is_none(),
                "--method baseline takes --from and --to, or --parallel-to and --at",
            ),
            Method::Tangent | Method::Coordinates => (
                self.from.is_none() && self.backsight.is_none() && !names_baseline,
                "an instrument or a baseline needs --method polar or --method baseline",
            ),
        };
        if is_sound { Ok(()) } else { Err(Failure::Usage(usage.to_owned())) }
    }
}

fn control_point(project: &Project, flag: &str, text: &str) -> Result<ControlPoint, Failure> {
    let known = &project.control_points;
    match (control_point_named(known, text), parse_pair(text)) {
        (Ok(point), _) => Ok(point),
        (Err(cause @ StakeFault::NameUsedTwice { .. }), _) => {
            Err(Failure::Usage(format!("--{flag}: {cause}")))
        }
        (_, Ok([e, n])) => Ok(ControlPoint::new("", Point::new(e, n))),
        (_, Err(cause)) if known.is_empty() => {
            Err(Failure::Usage(format!("--{flag}: {cause}, and the project has no control points")))
        }
        (_, Err(cause)) => {
            let names: Vec<&str> = known.iter().take(20).map(|point| point.name.as_str()).collect();
            Err(Failure::Usage(format!(
                "--{flag}: {cause}, nor one of the control points {}",
                names.join(", ")
            )))
        }
    }
}

/// The set-up of that name, with the alignment that it belongs to.
fn saved_setup<'a>(solved: &'a Solved, wanted: &str) -> Result<(Canal<'a>, Setup), JobFault> {
    let all = || {
        solved
            .canals()
            .flat_map(|canal| canal.alignment.setups.iter().map(move |setup| (canal, setup)))
    };
    let mut named = all().filter(|(_, setup)| is_same_name(&setup.name, wanted));
    let wanted = wanted.to_owned();
    match (named.next(), named.next()) {
        (Some((canal, setup)), None) => Ok((canal, setup.clone())),
        (Some(_), Some(_)) => Err(JobFault::SeveralSetups { wanted }),
        (None, _) => {
            let names: Vec<String> =
                all().take(20).map(|(_, setup)| format!("“{}”", setup.name)).collect();
            Err(JobFault::NoSuchSetup {
                wanted,
                known: if names.is_empty() { "none".to_owned() } else { names.join(", ") },
            })
        }
    }
}
