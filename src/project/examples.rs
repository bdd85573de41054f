//! The example projects, built into the program.

use super::Project;
use super::ground_file::BUILT_IN;
use crate::base::files::FileError;

pub(crate) struct Example {
    pub(crate) title: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) json: &'static str,
}

pub(crate) const EXAMPLES: [Example; 7] = [
    Example {
        title: "Ringvaart",
        summary: "One double parabola: the worked example of 1947",
        json: include_str!("../../projects/ringvaart.towpath"),
    },
    Example {
        title: "Winding river",
        summary: "Twelve bends of every kind",
        json: include_str!("../../projects/winding-river.towpath"),
    },
    Example {
        title: "Failing design",
        summary: "Faults to find and cure",
        json: include_str!("../../projects/failing-design.towpath"),
    },
    Example {
        title: "Valley",
        summary: "A canal with a lock in made-up ground, and its earthworks",
        json: include_str!("../../projects/valley.towpath"),
    },
    Example {
        title: "Lock and bridge",
        summary: "A ship canal whose lock and bridge are checked",
        json: include_str!("../../projects/lock-and-bridge.towpath"),
    },
    Example {
        title: "Irrigation",
        summary: "A lined canal with a fall, drops and a discharge",
        json: include_str!("../../projects/irrigation.towpath"),
    },
    Example {
        title: "Two ends",
        summary: "Ground, prices and a village: find the cheapest route",
        json: include_str!("../../projects/two-ends.towpath"),
    },
];

impl Example {
    /// Its ground is the one in the program, so it needs no file beside it.
    pub(crate) fn project(&self) -> Result<Project, FileError> {
        let project = Project::from_json(self.json)?;
        Ok(Project { ground: project.ground.with_paths(|_| BUILT_IN.to_owned()), ..project })
    }
}
