//! `towpath trace`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::input::Input;
use super::output::{Style, columns, print, print_json, row, warn, with_progress};
use super::reading::reading;
use super::table::wrong_extension;
use super::{Failure, Outcome};
use crate::exchange::{lines, pdf};
use crate::files::has_extension;
use crate::project::{Layer, Project};
use crate::review::{Canal, Solved, Verdict};
use crate::search::{Closeness, joined, trace};
use crate::sheet::paper::{Print, trace_sheets};
use crate::units::{LengthUnit, Limits, length_text, sentence};

const EXAMPLES: &str = "\
Examples:
  towpath trace river.geojson --rules ringvaart -o river.towpath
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
            let mut found = lines::pieces(path, &self.input.hints(), warnings)?;
            let line = joined(std::mem::take(&mut found.pieces), warnings);
            Ok((found, line))
        })?;
        let alignment = with_progress("Tracing", || {
            trace(&line, &found.name, project.criteria(), self.tolerance)
        })
        .map_err(|error| error.in_file(path))?;
        project.layers.extend(
            std::path::absolute(path).ok().filter(|_| found.is_map).map(|path| Layer::new(&path)),
        );
        let solved = Solved::new(Project {
            name: found.name,
            crs: found.crs,
            units: LengthUnit::shown(),
            alignments: vec![alignment],
            ..project
        });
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
