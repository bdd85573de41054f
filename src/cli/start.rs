//! From the arguments to a command and an exit status.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use super::{Failure, Outcome, at, bend, check, convert, locate, show, stakeout};
use crate::base::files::json::nearest;

const EXAMPLES: &str = "\
Examples:
  towpath                                   open the window
  towpath canal.towpath                     open a project in it
  towpath bend --deflection 43d04m43s --tangent 595
  towpath check canal.towpath
  towpath earthworks canal.towpath -o bill.pdf
  towpath stakeout canal.towpath -o pegs.csv
  towpath convert canal.towpath canal.ifc

Lengths are metres, unless the project or --units says feet. Offsets are positive to the right.
Exit status: 0 done, 1 a check failed, 2 bad input or usage.";

/// Lay out a canal's axis, check its bends, widen its banks and stake it out
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, max_term_width = 100)]
struct Arguments {
    /// A project or another file to open in the window
    file: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Bend(bend::Arguments),
    Show(show::Arguments),
    Check(check::Arguments),
    Allows(super::allows::Arguments),
    Rules(super::rules::Arguments),
    At(at::Arguments),
    Ground(super::ground::Arguments),
    Earthworks(super::earthworks::Arguments),
    Flow(super::flow::Arguments),
    LongSection(super::sections::Long),
    CrossSections(super::sections::Cross),
    Stakeout(stakeout::Arguments),
    Locate(locate::Arguments),
    AsDug(super::as_dug::Arguments),
    Convert(convert::Arguments),
    Diagrams(super::diagrams::Arguments),
    Comply(super::comply::Arguments),
    Levels(super::cheapest::Levels),
    Route(super::cheapest::Route),
    Trace(super::trace::Arguments),
    Passage(super::vessel::passage::Arguments),
    Turning(super::vessel::turning::Arguments),
    Towing(super::vessel::towing::Arguments),
    Bollard(super::vessel::bollard::Arguments),
    Gauge(super::vessel::gauge::Arguments),
    Completions(super::completions::Arguments),
}

/// Runs the `towpath` program with this process's arguments: a command, or else the window.
pub fn run() -> ExitCode {
    let _showing = super::units::wanted(program()).unwrap_or_default().show();
    let result = match mistyped_command() {
        Some(failure) => Err(failure),
        None => parsed().and_then(execute),
    };
    ExitCode::from(match result {
        Ok(Outcome::Done) => 0,
        Ok(Outcome::CheckFailed) => 1,
        Err(failure) => {
            writeln!(io::stderr(), "error: {failure}").ok();
            if matches!(failure, Failure::Broken(_)) { 1 } else { 2 }
        }
    })
}

fn program() -> clap::Command {
    super::overwrite::with_force_flag(Arguments::command())
}

fn parsed() -> Result<Arguments, Failure> {
    let matches = program().get_matches();
    super::overwrite::check(&matches)?;
    Ok(Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()))
}

/// A first word that is no command is taken for a file, so clap would complain of what follows it.
fn mistyped_command() -> Option<Failure> {
    let word = std::env::args_os().nth(1)?.into_string().ok()?;
    let (path, program) = (Path::new(&word), Arguments::command());
    let commands = || program.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    if word.starts_with('-')
        || path.exists()
        || path.extension().is_some()
        || commands().any(|name| name == word)
    {
        return None;
    }
    let likely = nearest(&word, commands())
        .filter(|name| strsim::jaro_winkler(&word.to_lowercase(), name) > 0.8);
    let hint = likely
        .map_or("see towpath --help".to_owned(), |name| format!("did you mean “towpath {name}”?"));
    Some(Failure::Usage(format!("“{word}” is neither a command nor a file: {hint}")))
}

fn execute(arguments: Arguments) -> Result<Outcome, Failure> {
    match arguments.command {
        Some(Command::Bend(arguments)) => arguments.run(),
        Some(Command::Show(arguments)) => arguments.run(),
        Some(Command::Check(arguments)) => arguments.run(),
        Some(Command::Allows(arguments)) => arguments.run(),
        Some(Command::Rules(arguments)) => arguments.run(),
        Some(Command::At(arguments)) => arguments.run(),
        Some(Command::Ground(arguments)) => arguments.run(),
        Some(Command::Earthworks(arguments)) => arguments.run(),
        Some(Command::Flow(arguments)) => arguments.run(),
        Some(Command::LongSection(arguments)) => arguments.run(),
        Some(Command::CrossSections(arguments)) => arguments.run(),
        Some(Command::Stakeout(arguments)) => arguments.run(),
        Some(Command::Locate(arguments)) => arguments.run(),
        Some(Command::AsDug(arguments)) => arguments.run(),
        Some(Command::Convert(arguments)) => arguments.run(),
        Some(Command::Diagrams(arguments)) => arguments.run(),
        Some(Command::Comply(arguments)) => arguments.run(),
        Some(Command::Levels(arguments)) => arguments.run(),
        Some(Command::Route(arguments)) => arguments.run(),
        Some(Command::Trace(arguments)) => arguments.run(),
        Some(Command::Passage(arguments)) => arguments.run(),
        Some(Command::Turning(arguments)) => arguments.run(),
        Some(Command::Towing(arguments)) => arguments.run(),
        Some(Command::Bollard(arguments)) => arguments.run(),
        Some(Command::Gauge(arguments)) => arguments.run(),
        Some(Command::Completions(arguments)) => arguments.run(program()),
        None => window(arguments.file),
    }
}

#[cfg_attr(not(feature = "gui"), allow(unused_variables))]
fn window(file: Option<PathBuf>) -> Result<Outcome, Failure> {
    #[cfg(feature = "gui")]
    return crate::app::launch(file).map(|()| Outcome::Done).map_err(Failure::Usage);
    #[cfg(not(feature = "gui"))]
    Err(Failure::Usage("this build has no window: see towpath --help for its commands".to_owned()))
}
