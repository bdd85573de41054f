//! From the arguments to a command and an exit status.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use super::{Failure, Outcome, at, bend, check, convert, locate, show, stakeout};

const EXAMPLES: &str = "\
Examples:
  towpath                                   open the window
  towpath canal.towpath                     open a project in it
  towpath bend --deflection 43d04m43s --tangent 595
  towpath check canal.towpath
  towpath stakeout canal.towpath -o pegs.csv
  towpath convert canal.towpath canal.ifc

Lengths are metres, and offsets are positive to the right.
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
    Stakeout(stakeout::Arguments),
    Locate(locate::Arguments),
    Convert(convert::Arguments),
    Comply(super::comply::Arguments),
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
    let arguments = Arguments::parse();
    let result = match arguments.command {
        Some(Command::Bend(arguments)) => arguments.run(),
        Some(Command::Show(arguments)) => arguments.run(),
        Some(Command::Check(arguments)) => arguments.run(),
        Some(Command::Allows(arguments)) => arguments.run(),
        Some(Command::Rules(arguments)) => arguments.run(),
        Some(Command::At(arguments)) => arguments.run(),
        Some(Command::Stakeout(arguments)) => arguments.run(),
        Some(Command::Locate(arguments)) => arguments.run(),
        Some(Command::Convert(arguments)) => arguments.run(),
        Some(Command::Comply(arguments)) => arguments.run(),
        Some(Command::Trace(arguments)) => arguments.run(),
        Some(Command::Passage(arguments)) => arguments.run(),
        Some(Command::Turning(arguments)) => arguments.run(),
        Some(Command::Towing(arguments)) => arguments.run(),
        Some(Command::Bollard(arguments)) => arguments.run(),
        Some(Command::Gauge(arguments)) => arguments.run(),
        Some(Command::Completions(arguments)) => arguments.run(Arguments::command()),
        None => window(arguments.file),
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

fn window(file: Option<PathBuf>) -> Result<Outcome, Failure> {
    if let Some(word) = file.as_ref().filter(|path| !path.exists() && path.extension().is_none()) {
        let word = word.display();
        return Err(Failure::Usage(format!(
            "“{word}” is neither a command nor a file: see towpath --help"
        )));
    }
    #[cfg(feature = "gui")]
    return crate::app::launch(file).map(|()| Outcome::Done).map_err(Failure::Usage);
    #[cfg(not(feature = "gui"))]
    Err(Failure::Usage("this build has no window: see towpath --help for its commands".to_owned()))
}
