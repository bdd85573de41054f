//! The example projects, built into the program.

pub(crate) struct Example {
    pub(crate) title: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) json: &'static str,
}

pub(crate) const EXAMPLES: [Example; 3] = [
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
];
