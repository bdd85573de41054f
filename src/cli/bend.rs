//! `towpath bend`

use std::io::{self, Write};

use serde::Serialize;

use super::check::FindingJson;
use super::criteria::read_rules;
use super::output::{Style, columns, print, print_json, row};
use super::{Failure, Outcome};
use crate::base::units::{BadValue, Limits, in_place_of};
use crate::canal::channel::Criteria;
use crate::geometry::bend::{Arcs, Bend, Figures, Given, Givens, Part, Quantity, Transition};
use crate::project::Project;
use crate::solve::design::Layout;
use crate::solve::review::{Finding, Verdict, Wording, check_bend};

const EXAMPLES: &str = "\
Examples:
  towpath bend --deflection 43d04m43s --tangent 595 --rules ringvaart
  towpath bend --deflection 60 --radius 800 --k 120000 --json
  towpath bend --deflection 47.865g --rules upper-scheldt
  towpath bend --deflection 60 --arcs 1500:200,800 --transition-lengths 100,100,150

Angles can be typed as 43.0786, 43°04'43\", 43d04m43s or 47.865g.";

/// Fit one bend from one or two givens, or from the rules alone
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Arguments {
    /// β: how far the tangents turn
    #[arg(long, value_name = "ANGLE")]
    deflection: String,
    /// l: from the intersection point to the bend's start
    #[arg(long, value_name = "M")]
    tangent: Option<String>,
    /// f: from the intersection point to the apex
    #[arg(long, value_name = "M")]
    external: Option<String>,
    /// R: the smallest radius
    #[arg(long, value_name = "M")]
    radius: Option<String>,
    /// α: how far one transition turns
    #[arg(long, value_name = "ANGLE")]
    alpha: Option<String>,
    /// s: the length of one transition
    #[arg(long, value_name = "M")]
    transition_length: Option<String>,
    /// s·R
    #[arg(long, value_name = "N")]
    k: Option<String>,
    /// The exit's length where it differs; the givens then describe the entry
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::LENGTH.parse_length(text))]
    exit_transition_length: Option<f64>,
    /// A compound bend's arcs, each as RADIUS:LENGTH. One has no length, and takes the rest
    #[arg(long, value_name = "ARCS", value_delimiter = ',')]
    arcs: Option<Vec<String>>,
    /// Before each of those arcs and after the last. Without them, the shortest that meet the rules
    #[arg(long, value_name = "M,M,…", value_delimiter = ',', requires = "arcs")]
    transition_lengths: Option<Vec<String>>,
    /// The kind of transition
    #[arg(long, value_name = "KIND", default_value = "cubic", ignore_case = true)]
    transition: Transition,
    /// Check the bend by this rule set: a name or a file
    #[arg(long, value_name = "SET")]
    rules: Option<String>,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct BendJson {
    transition: Transition,
    #[serde(flatten)]
    figures: Figures,
    #[serde(flatten)]
    compound: Option<ArcsJson>,
    widening: Option<f64>,
    widening_loaded: Option<f64>,
    widening_empty: Option<f64>,
    findings: Vec<FindingJson>,
}

/// What a compound bend has besides the figures of any bend.
#[derive(Serialize)]
pub(super) struct ArcsJson {
    arcs: Vec<ArcJson>,
    transition_lengths: Vec<f64>,
}

#[derive(Serialize)]
struct ArcJson {
    radius: f64,
    length: f64,
}

impl ArcsJson {
    pub(super) fn new(arcs: Arcs) -> Self {
        let arc = |index: usize| ArcJson {
            radius: arcs.get(Part::Radius(index)),
            length: arcs.get(Part::Length(index)),
        };
        Self {
            arcs: (0..arcs.count()).map(arc).collect(),
            transition_lengths: arcs.transitions().to_vec(),
        }
    }
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let rules = read_rules(self.rules.as_deref())?;
        let criteria = rules.as_ref().map(|rules| Criteria {
            rules,
            section: None,
            conditions: Default::default(),
        });
        let bend = self.fit(criteria)?;
        let findings: Vec<Finding> =
            criteria.into_iter().flat_map(|criteria| check_bend(&bend, criteria)).collect();
        let layout = Layout::default();
        let project = Project::of(Vec::new());
        let wording = Wording::new(&layout, &project, self.style.angles);
        let widening =
            criteria.and_then(|criteria| criteria.lane_widening(bend.radius, bend.deflection));
        let keels =
            criteria.and_then(|criteria| criteria.keel_widenings(bend.radius, bend.deflection));
        if self.style.json {
            let findings = rules
                .iter()
                .flat_map(|rules| {
                    findings
                        .iter()
                        .map(move |finding| FindingJson::new(None, finding, wording, rules))
                })
                .collect();
            print_json(&BendJson {
                transition: bend.transition,
                figures: Figures::of(&bend),
                compound: bend.arcs().map(ArcsJson::new),
                widening,
                widening_loaded: keels.map(|own| own[0]),
                widening_empty: keels.map(|own| own[1]),
                findings,
            })?;
        } else {
            print(|out| {
                self.write_figures(out, &bend, widening, keels)?;
                if let Some(rules) = &rules {
                    writeln!(out, "\n{}", rules.label())?;
                }
                findings.iter().try_for_each(|finding| {
                    writeln!(
                        out,
                        "  {} {}",
                        Verdict::mark(finding.passed),
                        wording.statement(finding)
                    )
                })
            })?;
        }
        Ok(Outcome::of(Verdict::of(&findings)))
    }

    fn fit(&self, criteria: Option<Criteria<'_>>) -> Result<Bend, Failure> {
        let angles = self.style.angles;
        let of_flag =
            |key: &str, cause: BadValue| BadValue(format!("--{}: {cause}", key.replace('_', "-")));
        let degrees =
            angles.parse(&self.deflection).map_err(|cause| of_flag("deflection", cause))?;
        if !(1e-6..180.0 - 1e-6).contains(&degrees) {
            let cause = format!("must lie between 0° and 180°, not {}", self.deflection);
            return Err(of_flag("deflection", BadValue(cause)).into());
        }
        let typed = [
            &self.tangent,
            &self.external,
            &self.radius,
            &self.alpha,
            &self.transition_length,
            &self.k,
        ];
        let mut pins = Vec::new();
        for (quantity, text) in Quantity::ALL.into_iter().zip(typed) {
            let value = text.as_ref().map(|text| quantity.parse(text, angles)).transpose();
            pins.extend(
                value
                    .map_err(|cause| of_flag(quantity.key(), cause))?
                    .map(|v| Given::new(quantity, v)),
            );
        }
        let deflection = degrees.to_radians();
        let [arcs, lengths] = [&self.arcs, &self.transition_lengths].map(|texts| {
            texts.as_ref().map(|all| all.iter().map(String::as_str).collect::<Vec<_>>())
        });
        let arcs = arcs
            .map(|arcs| Arcs::parse(&arcs, lengths.as_deref()))
            .transpose()
            .map_err(|cause| of_flag("arcs", cause))?;
        if pins.is_empty() && arcs.is_none() {
            let complying = criteria.and_then(|criteria| {
                criteria.bend_criteria().complying(self.transition, deflection)
            });
            let usage = "give one or two of --tangent, --external, --radius, --alpha, \
                         --transition-length and --k, or --rules that fix the bend's size";
            let wanted = complying.ok_or_else(|| Failure::Usage(usage.to_owned()))?.wanted;
            pins.push(Given::new(Quantity::Radius, wanted.radius));
        }
        let givens = Givens::checked(self.transition, &pins, self.exit_transition_length)?
            .with_arcs(arcs)?;
        let givens = givens.under(criteria.map_or(0.0, |criteria| criteria.bend_criteria().k));
        Bend::fit(deflection, &givens).map_err(|error| {
            Failure::Usage(format!("there is no such bend: {}", error.describe(angles)))
        })
    }

    fn write_figures(
        &self,
        out: &mut dyn Write,
        bend: &Bend,
        widening: Option<f64>,
        keels: Option<[f64; 2]>,
    ) -> io::Result<()> {
        let (style, figures) = (self.style, Figures::of(bend));
        let metres = |value: Option<f64>| style.length(value);
        let angle = |value: Option<f64>| style.angles.format(value.unwrap_or(0.0));
        let k = |value: Option<f64>| {
            format!(
                "{} {}",
                Quantity::K.format(value.unwrap_or(0.0), style.angles),
                in_place_of("m²").1
            )
        };
        let mut rows = vec![
            row!["Deflection", "β", angle(Some(figures.deflection))],
            row!["Radius", "R", metres(figures.radius)],
            row!["External", "f", metres(figures.external)],
            row!["Tangent", "l", metres(figures.tangent), metres(figures.exit_tangent)],
        ];
        if bend.transition != Transition::None {
            rows.extend([
                row!["Transition turn", "α", angle(figures.alpha), angle(figures.exit_alpha)],
                row![
                    "Transition length",
                    "s",
                    metres(figures.transition_length),
                    metres(figures.exit_transition_length)
                ],
                row!["s·R", "k", k(figures.k), k(figures.exit_k)],
                row!["End abscissa", "x₁", metres(figures.x1), metres(figures.exit_x1)],
                row!["End ordinate", "y₁", metres(figures.y1), metres(figures.exit_y1)],
                row!["Arc length", "", metres(figures.arc_length)],
            ]);
        }
        for (index, arc) in
            bend.arcs().map(ArcsJson::new).iter().flat_map(|own| &own.arcs).enumerate()
        {
            rows.push(row![
                format!("Arc {}, radius", index + 1),
                Part::Radius(index).symbol(),
                metres(Some(arc.radius))
            ]);
            rows.push(row![
                format!("Arc {}, length", index + 1),
                Part::Length(index).symbol(),
                metres(Some(arc.length))
            ]);
        }
        for (index, length) in bend.arcs().iter().flat_map(Arcs::transitions).enumerate() {
            rows.push(row![
                format!("Transition {}", index + 1),
                Part::Transition(index).symbol(),
                metres(Some(*length))
            ]);
        }
        rows.push(row!["Length", "", metres(figures.length)]);
        match keels {
            Some([loaded, empty]) => rows.extend([
                row!["Widening, loaded keel", "ΔB₁", metres(Some(loaded))],
                row!["More at the empty keel", "ΔB₂", metres(Some(empty))],
            ]),
            None => rows.extend(
                widening.map(|widening| row!["Widening per lane", "Δ", metres(Some(widening))]),
            ),
        }
        if !bend.is_symmetric() {
            rows.insert(3, row!["", "", "entry", "exit"]);
        }
        writeln!(out, "Bend: {}", bend.kind().name())?;
        columns(out, if bend.is_symmetric() { "llr" } else { "llrr" }, &rows)
    }
}
