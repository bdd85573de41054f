//! `towpath flow`

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;

use super::input::Input;
use super::output::{Style, print, print_json, table_text, warn};
use super::table::{Destination, wrong_extension};
use super::{Failure, Outcome};
use crate::base::files::{has_extension, write_bytes};
use crate::base::message::{FlowFault, JobFault};
use crate::base::numeric::spaced;
use crate::base::units::{Limits, short_length};
use crate::canal::channel::Channel;
use crate::canal::flow::{Flow, Sought};
use crate::exchange::documents::flow::write;
use crate::exchange::points::pegs::PegFormat;
use crate::project::{EXTENSION, Project};
use crate::sheet::{Table, profile_table, reach_table, usual_interval};
use crate::solve::review::{Canal, Solved, Standing, Verdict};

const EXAMPLES: &str = "\
Examples:
  towpath flow canal.towpath
  towpath flow canal.towpath --discharge 12 -o flow.pdf
  towpath flow canal.towpath --size depth --save sized.towpath

The water flows towards higher stations. It exits with 1 if the capacity or the velocity fails.";

/// Give normal and critical depths and the steady water surface, or size the section
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// First give the project's section the least depth or bottom width that carries the discharge
    #[arg(long, value_name = "FIGURE", ignore_case = true)]
    size: Option<Sought>,
    /// Write the project as it is then, with what the flags changed
    #[arg(long, value_name = "OUT.towpath")]
    save: Option<PathBuf>,
    /// Between the stations of the surface [default: 20 m, or 50 ft]
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::LENGTH.parse_length(text))]
    interval: Option<f64>,
    /// Exit with 1 if a check of the flow is not made
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct FlowJson<'a> {
    alignment: &'a str,
    fingerprint: String,
    discharge: f64,
    manning: f64,
    /// Of the project's own section.
    bottom_width: Option<f64>,
    depth: Option<f64>,
    passed: bool,
    complete: bool,
    remarks: Vec<String>,
    reaches: Table,
    profile: &'a Table,
}

/// A water level that is nowhere within so many metres of the ground is probably mistyped.
const FAR: f64 = 30.0;

fn far_from_the_ground(channel: &Channel) -> Option<String> {
    let stations = spaced(channel.axis.start(), channel.axis.end(), 50);
    let apart = stations.filter_map(|station| {
        Some((channel.ground_at(station)? - channel.water_level_at(station)?).abs())
    });
    let least = apart.reduce(f64::min).filter(|&least| least > FAR)?;
    Some(format!(
        "the water is nowhere within {} of the ground: check its level",
        short_length(least.floor(), 0)
    ))
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        self.destination.format(&[PegFormat::Csv, PegFormat::Xlsx, PegFormat::Pdf])?;
        if let Some(path) = self.save.as_ref().filter(|path| !has_extension(path, &[EXTENSION])) {
            return Err(wrong_extension(path, vec![EXTENSION]));
        }
        let (mut solved, index) = self.input.load_whole()?;
        solved = self.style.units.kept_in(solved);
        if let Some(sought) = self.size {
            solved = self.sized(&solved, index, sought)?;
        }
        let (canal, flow) = self.flow_of(&solved, index)?;
        let profile = profile_table(canal, &flow, self.interval.unwrap_or_else(usual_interval))?;
        let verdict = Verdict::of(canal.findings.iter().filter(|own| own.rule.is_about_flow()));
        let remarks = flow.remarks(canal.channel);
        far_from_the_ground(canal.channel).into_iter().for_each(warn);
        if let Some(path) = &self.save {
            write_bytes(path, solved.to_json(path).as_bytes())?;
        }
        match &self.destination.output {
            Some(path) => {
                remarks.iter().for_each(warn);
                let how =
                    (self.destination.dialect(self.style), self.destination.print(self.style));
                write(canal, &flow, &profile, how, path)?;
                print(|out| self.write_checks(out, canal, &flow))?;
            }
            None if self.style.json => print_json(&FlowJson {
                alignment: &canal.alignment.name,
                fingerprint: canal.fingerprint(),
                discharge: flow.duty.discharge,
                manning: flow.duty.manning,
                bottom_width: solved.project.section.map(|own| own.bottom_width),
                depth: solved.project.section.map(|own| own.depth),
                passed: verdict.failed == 0,
                complete: verdict.not_made == 0,
                remarks,
                reaches: reach_table(canal, &flow),
                profile: &profile,
            })?,
            None => print(|out| {
                writeln!(out, "{}: {}\n", canal.alignment.name, flow.duty.statement())?;
                table_text(out, &reach_table(canal, &flow), self.style)?;
                remarks.iter().try_for_each(|remark| writeln!(out, "\n{remark}"))?;
                writeln!(out)?;
                self.write_checks(out, canal, &flow)
            })?,
        }
        let is_in_doubt = verdict.not_made > 0 || !canal.project.ground_warnings().is_empty();
        let fails = verdict.failed > 0 || self.strict && is_in_doubt;
        Ok(if fails { Outcome::CheckFailed } else { Outcome::Done })
    }

    fn refuse(&self, cause: FlowFault) -> Failure {
        let flags = match cause {
            FlowFault::NoDischarge => ": add --discharge and --manning",
            FlowFault::NoSection => ": add --section",
            FlowFault::NoWaterLevel => ": add --water-level and --gradient",
            _ => "",
        };
        self.input.refuse(JobFault::Design { cause: format!("{cause}{flags}") })
    }

    fn flow_of<'a>(&self, solved: &'a Solved, index: usize) -> Result<(Canal<'a>, Flow), Failure> {
        let canal = solved.canal(index).ok_or_else(|| self.input.refuse(JobFault::NoAxisLeft))?;
        if let Some(cause) = canal.bar_to_levels() {
            return Err(Failure::Broken(format!("no flow is given for a broken design. {cause}")));
        }
        Ok((canal, Flow::of(canal.channel).map_err(|cause| self.refuse(cause))?))
    }

    /// The axis stays as it is.
    fn sized(&self, solved: &Solved, index: usize, sought: Sought) -> Result<Arc<Solved>, Failure> {
        let (canal, flow) = self.flow_of(solved, index)?;
        let section =
            flow.sized_section(canal.channel, sought).map_err(|cause| self.refuse(cause))?;
        let [width, depth] = [section.bottom_width, section.depth].map(|own| short_length(own, 2));
        warn(format!("the section is sized to a bottom of {width} and a depth of {depth}"));
        if solved.layouts().len() > 1 {
            warn(format!(
                "all {} alignments share that section, and it is sized for “{}” alone: check the \
                 others",
                solved.layouts().len(),
                canal.alignment.name
            ));
        }
        Ok(Standing::of(solved, Project { section: Some(section), ..solved.project.clone() })
            .solved(Vec::new()))
    }

    fn write_checks(&self, out: &mut dyn Write, canal: Canal<'_>, flow: &Flow) -> io::Result<()> {
        let wording = canal.wording(self.style.angles);
        for finding in canal.findings.iter().filter(|own| own.rule.is_about_flow()) {
            writeln!(
                out,
                "  {} {}: {}",
                Verdict::mark(finding.passed),
                wording.place(finding),
                wording.located(finding)
            )?;
            wording
                .cure(finding)
                .into_iter()
                .try_for_each(|cure| writeln!(out, "      {cure}."))?;
        }
        canal.unlimited_velocity(Some(flow)).iter().try_for_each(|line| writeln!(out, "  ? {line}"))
    }
}
