//! `towpath comply`

use std::path::PathBuf;

use serde_json::json;

use super::check::FindingJson;
use super::input::Input;
use super::output::{Style, columns, print, print_json, row, what_still_fails, with_progress};
use super::table::wrong_extension;
use super::{Failure, Outcome};
use crate::base::files::{has_extension, write_bytes};
use crate::base::message::JobFault;
use crate::base::units::{counted, round_to};
use crate::project::EXTENSION;
use crate::solve::review::{Solved, Verdict};
use crate::solve::search::comply;

const EXAMPLES: &str = "\
Examples:
  towpath comply canal.towpath -o better.towpath
  towpath comply canal.towpath --rules ghent-bruges -o wider.towpath

The exit status is 1 if a check still fails.";

/// Search for small moves of the unlocked points that make every geometric check pass
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The project to write
    #[arg(short, long, value_name = "OUT.towpath")]
    output: PathBuf,
    #[command(flatten)]
    style: Style,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        if !has_extension(&self.output, &[EXTENSION]) {
            return Err(wrong_extension(&self.output, vec![EXTENSION]));
        }
        let (loaded, index) = self.input.load_whole()?;
        let Some(rules) = &loaded.project.rules else {
            return Err(self.input.refuse(JobFault::ComplyNeedsRules));
        };
        let complied = with_progress("Searching", || comply(&loaded.project, index))
            .map_err(|error| error.in_file(&self.input.file))?;
        let mut project = loaded.project.clone();
        project.alignments[index] = complied.alignment.clone();
        let solved = Solved::new(project);
        let canal = solved.canal(index).ok_or_else(|| self.input.refuse(JobFault::NoAxisLeft))?;
        write_bytes(&self.output, solved.to_json(&self.output).as_bytes())?;
        // Automatic bends follow other rules or a neighbour's move, though their givens stay.
        let radius = |solved: &Solved, point: usize| {
            let layout = solved.layout(index);
            Some(round_to(layout.figures(layout.bend_at(point)?).radius?, 0.001))
        };
        let is_refitted = |&point: &usize| {
            radius(&loaded, point) != radius(&solved, point) && !complied.reshaped.contains(&point)
        };
        let refitted: Vec<usize> =
            (0..canal.alignment.points.len()).filter(is_refitted).map(|point| point + 1).collect();
        let (wording, failures) = (canal.wording(self.style.angles), || {
            canal.findings.iter().filter(|finding| finding.failed())
        });
        match self.style.json {
            true => print_json(&json!({
                "passed": failures().count() == 0,
                "alignment": canal.alignment.name,
                "refitted": refitted,
                "moves": complied.moves.iter().map(|(pi, distance)| json!({ "point": pi + 1, "distance": distance })).collect::<Vec<_>>(),
                "reshaped": complied.reshaped.iter().map(|pi| pi + 1).collect::<Vec<_>>(),
                "findings": failures().map(|finding| FindingJson::new(Some(&canal.alignment.name), finding, wording, rules)).collect::<Vec<_>>(),
            })),
            false => print(|out| {
                if solved.layouts().len() > 1 {
                    writeln!(
                        out,
                        "Of the {} alignments, only “{}” is searched and judged.",
                        solved.layouts().len(),
                        canal.alignment.name
                    )?;
                }
                writeln!(out, "{}", complied.summary())?;
                if !refitted.is_empty() {
                    writeln!(
                        out,
                        "The radius changes in {}.",
                        counted(refitted.len(), "other bend")
                    )?;
                }
                let moves = complied.moves.iter().map(|&(pi, distance)| {
                    row![format!("Point {}", pi + 1), self.style.length(distance)]
                });
                columns(out, "lr", &moves.collect::<Vec<_>>())?;
                what_still_fails(out, canal, self.style)
            }),
        }?;
        Ok(Outcome::of(Verdict::of(canal.findings)))
    }
}
