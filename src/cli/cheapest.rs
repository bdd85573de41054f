//! `towpath levels` and `towpath route`

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::json;

use super::input::Input;
use super::output::{
    Style, columns, print, print_json, row, warn, what_still_fails, with_progress,
};
use super::table::wrong_extension;
use super::{Failure, Outcome};
use crate::base::files::{has_extension, write_bytes};
use crate::base::message::JobFault;
use crate::base::units::{Limits, counted, grouped};
use crate::canal::earthworks::{Earthworks, Item, Measure};
use crate::project::{Alignment, EXTENSION, Project};
use crate::solve::review::{Canal, Solved, Verdict};
use crate::solve::search::{LevelLimits, MOST_VARIANTS, RouteWishes, levels, routes};

const LEVELS_EXAMPLES: &str = "\
Examples:
  towpath levels canal.towpath --max-rise 4 --end-level 52 -o stepped.towpath
  towpath levels canal.towpath --free-start -o stepped.towpath

The exit status is 1 if a check still fails.";

const ROUTE_EXAMPLES: &str = "\
Examples:
  towpath route ends.towpath --variants 3 -o routes.towpath
  towpath route ends.towpath --levels --max-rise 4 -o routes.towpath

The exit status is 1 if a check still fails on the first.";

#[derive(clap::Args)]
struct LimitFlags {
    /// The design level of the water at the end of the axis
    #[arg(long, value_name = "M", allow_hyphen_values = true, value_parser = |text: &str| Limits::HEIGHT.parse_length(text))]
    end_level: Option<f64>,
    /// Find the first level too
    #[arg(long)]
    free_start: bool,
    /// The most that one lock or drop may rise or fall
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    max_rise: Option<f64>,
}

/// Search for the cheapest locks or drops on the axis as it stands
#[derive(clap::Args)]
#[command(after_help = LEVELS_EXAMPLES)]
pub(super) struct Levels {
    #[command(flatten)]
    input: Input,
    /// The project to write
    #[arg(short, long, value_name = "OUT.towpath")]
    output: PathBuf,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    style: Style,
}

/// Search for the cheapest complying axis between the ends. Locked points stay
#[derive(clap::Args)]
#[command(after_help = ROUTE_EXAMPLES)]
pub(super) struct Route {
    #[command(flatten)]
    input: Input,
    /// The project to write
    #[arg(short, long, value_name = "OUT.towpath")]
    output: PathBuf,
    /// How many routes that really differ, the cheapest included
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=MOST_VARIANTS as i64))]
    variants: u8,
    /// Find the locks or drops too
    #[arg(long)]
    levels: bool,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    style: Style,
}

impl LimitFlags {
    fn limits(&self) -> LevelLimits {
        LevelLimits {
            end_level: self.end_level,
            free_start: self.free_start,
            max_rise: self.max_rise,
        }
    }
}

impl Levels {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let (loaded, index) = load(&self.input, &self.output)?;
        let (mut project, limits) = (loaded.project.clone(), self.limits.limits());
        let old = &loaded.project.alignments[index];
        let found = with_progress("Searching", || levels(&project, old, limits))
            .map_err(|error| error.in_file(&self.input.file))?;
        project.alignments[index] = found.alignment().clone();
        let solved = saved(project, &self.output)?;
        let (canal, works) = measured(&self.input, &solved, index)?;
        warn_of(canal, works, Some(limits));
        match self.style.json {
            true => print_json(&json!({
                "alignment": canal.alignment.name,
                "cost": works.cost(),
                "water_level": canal.alignment.water_level,
                "steps": super::structures::steps(canal.channel),
                "passed": Verdict::of(canal.findings).failed == 0,
            })),
            false => print(|out| {
                writeln!(out, "{}", found.levels_summary(old))?;
                let steps = canal.channel.long_section.steps.iter().map(|step| {
                    row![self.style.station(canal.channel.axis.label(step.station)), step.caption()]
                });
                columns(out, "rl", &steps.collect::<Vec<_>>())?;
                what_still_fails(out, canal, self.style)
            }),
        }?;
        Ok(Outcome::of(Verdict::of(canal.findings)))
    }
}

impl Route {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let limits = self.limits.limits();
        if !self.levels && limits != LevelLimits::default() {
            return Err(Failure::Usage(
                "--end-level, --free-start and --max-rise need --levels".to_owned(),
            ));
        }
        let (loaded, index) = load(&self.input, &self.output)?;
        let (mut project, wishes) = (
            loaded.project.clone(),
            RouteWishes { count: self.variants.into(), levels: self.levels.then_some(limits) },
        );
        let old = project.alignments.remove(index);
        let found = with_progress("Searching", || routes(&project, &old, wishes, &|_| true))
            .map_err(|error| error.in_file(&self.input.file))?;
        let name = |rank: usize| {
            if rank == 0 { old.name.clone() } else { format!("{}, variant {}", old.name, rank + 1) }
        };
        project.alignments.splice(
            0..0,
            found
                .iter()
                .enumerate()
                .map(|(rank, route)| Alignment { name: name(rank), ..route.alignment().clone() }),
        );
        let solved = saved(project, &self.output)?;
        let all = (0..found.len())
            .map(|index| measured(&self.input, &solved, index))
            .collect::<Result<Vec<_>, _>>()?;
        let (first, works) = all[0];
        warn_of(first, works, wishes.levels);
        if *first.alignment == old {
            warn("no cheaper route was found than its own, which stays");
        } else if !self.levels && old.steps != first.alignment.steps {
            warn("its steps were found anew, to the same end level and with no larger rise");
        }
        if old.bridges != first.alignment.bridges || old.sections != first.alignment.sections {
            warn(
                "its bridges and changes of section are now where the new axis is nearest to them, and a \
                 widening keeps its length if there is room",
            );
        }
        if all.len() < wishes.count {
            warn(format!(
                "the search found {}, and no other that complies and really differs",
                counted(all.len(), "route")
            ));
        }
        match self.style.json {
            true => {
                print_json(&json!({ "routes": all.iter().map(route_json).collect::<Vec<_>>() }))
            }
            false => print(|out| {
                columns(out, &format!("l{}", "r".repeat(all.len())), &side_by_side(&all))?;
                what_still_fails(out, first, self.style)
            }),
        }?;
        Ok(Outcome::of(Verdict::of(first.findings)))
    }
}

fn load(input: &Input, output: &Path) -> Result<(Arc<Solved>, usize), Failure> {
    if !has_extension(output, &[EXTENSION]) {
        return Err(wrong_extension(output, vec![EXTENSION]));
    }
    input.load_whole()
}

fn saved(project: Project, path: &Path) -> Result<Arc<Solved>, Failure> {
    let solved = Solved::new(project);
    write_bytes(path, solved.to_json(path).as_bytes())?;
    Ok(solved)
}

fn measured<'a>(
    input: &Input,
    solved: &'a Solved,
    index: usize,
) -> Result<(Canal<'a>, &'a Earthworks), Failure> {
    let canal = solved.canal(index).ok_or_else(|| input.refuse(JobFault::NoAxisLeft))?;
    Ok((canal, input.quantities(canal)?))
}

fn warn_of(canal: Canal<'_>, works: &Earthworks, limits: Option<LevelLimits>) {
    [works.unpriced_text(), works.knife_edge_text()].into_iter().flatten().for_each(warn);
    if limits.is_some_and(|own| own.max_rise.is_none()) && !canal.alignment.steps.is_empty() {
        warn("the rise of a step is not limited: add --max-rise M");
    }
}

fn route_json(&(canal, works): &(Canal<'_>, &Earthworks)) -> serde_json::Value {
    json!({
        "alignment": canal.alignment.name,
        "cost": works.cost(),
        "cut": works.totals.cut,
        "fill": works.totals.fill,
        "length": works.length,
        "bends": canal.layout.bend_count(),
        "steps": super::structures::steps(canal.channel),
        "passed": Verdict::of(canal.findings).failed == 0,
    })
}

fn side_by_side(all: &[(Canal<'_>, &Earthworks)]) -> Vec<Vec<String>> {
    let line = |name: &str, of: &dyn Fn(Canal<'_>, &Earthworks) -> String| {
        std::iter::once(name.to_owned())
            .chain(all.iter().map(|&(canal, works)| of(canal, works)))
            .collect()
    };
    let mut rows: Vec<Vec<String>> = vec![
        line("", &|canal, _| canal.alignment.name.clone()),
        line("Length", &|_, works| Measure::Length.text(works.length)),
        line("Bends", &|canal, _| canal.layout.bend_count().to_string()),
        line("Cost", &|_, works| grouped(works.cost(), 0)),
    ];
    for item in Item::priced_in(all.iter().map(|own| own.1)) {
        rows.push(line(&format!("  for {}", item.words().1.to_lowercase()), &|_, works| {
            grouped(works.amount(item).unwrap_or(0.0), 0)
        }));
    }
    rows
}
