//! `towpath completions`

use clap_complete::Shell;

use super::output::print;
use super::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  towpath completions bash >> ~/.bash_completion
  towpath completions fish | source
  towpath completions powershell >> $PROFILE";

/// Print the script that lets a shell complete commands and flags
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Arguments {
    pub(super) fn run(self, mut program: clap::Command) -> Result<Outcome, Failure> {
        // The generator panics if it cannot write, so it does not get the pipe itself.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "towpath", &mut script);
        print(|out| out.write_all(&script))?;
        Ok(Outcome::Done)
    }
}
