//! `towpath show`

use std::io::{self, Write};

use serde::Serialize;

use super::bend::ArcsJson;
use super::input::{Input, Take};
use super::output::{Style, columns, print, print_json, row, warn};
use super::structures::{self, BridgeJson, StepJson};
use super::{Failure, Outcome};
use crate::base::units::Station;
use crate::canal::rules::Estimate;
use crate::geometry::axis::Equation;
use crate::geometry::bend::{Figures, Quantity};
use crate::geometry::curve::{Turn, bearing_of, radius_of};
use crate::project::Link;
use crate::solve::review::{Canal, Solved};

const EXAMPLES: &str = "\
Examples:
  towpath show canal.towpath
  towpath show canal.towpath --alignment Variant --json";

/// List the bends, elements and structures of each alignment
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct ProjectJson<'a> {
    name: &'a str,
    crs: Option<&'a str>,
    alignments: Vec<AlignmentJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
}

#[derive(Serialize)]
struct AlignmentJson<'a> {
    name: &'a str,
    fingerprint: String,
    field_fingerprint: String,
    plan_fingerprint: String,
    start_station: Station,
    end_station: Station,
    length: f64,
    land_taken: Option<f64>,
    station_equations: Vec<Equation>,
    bends: Vec<BendJson>,
    elements: Vec<Link>,
    steps: Vec<StepJson<'a>>,
    bridges: Vec<BridgeJson<'a>>,
}

#[derive(Serialize)]
struct BendJson {
    #[serde(flatten)]
    figures: Figures,
    #[serde(flatten)]
    compound: Option<ArcsJson>,
    start_station: Station,
    end_station: Station,
    turn: Turn,
    widening: Option<f64>,
    widening_left: Option<f64>,
    widening_right: Option<f64>,
    widening_loaded: Option<f64>,
    widening_empty: Option<f64>,
    widening_drift: Option<f64>,
    widening_guyau: Option<f64>,
    /// Why the bend cannot be built.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let loaded = self.input.load(Take::All)?;
        for solved in loaded.canals() {
            let wording = solved.wording(self.style.angles);
            for finding in solved.findings.iter().filter(|finding| finding.is_break()) {
                warn(format!(
                    "{}: {}. Stations from there on will change.",
                    solved.alignment.name,
                    wording.located(finding)
                ));
            }
            if let Some(finding) = solved.overlapping_works() {
                let name = &solved.alignment.name;
                warn(format!("{name}: {}. The land taken is not given.", wording.located(finding)));
            }
        }
        if self.style.json {
            let alignments = loaded.canals().map(|solved| self.describe(solved)).collect();
            print_json(&ProjectJson {
                name: &loaded.project.name,
                crs: loaded.project.crs.as_deref(),
                alignments,
                warning: loaded.project.ground_warning_text(),
            })?;
        } else {
            print(|out| self.write_text(out, &loaded))?;
        }
        Ok(Outcome::Done)
    }

    fn describe<'a>(&self, solved: Canal<'a>) -> AlignmentJson<'a> {
        let axis = &solved.channel.axis;
        let bends = axis.bends().iter().enumerate().map(|(index, span)| {
            let (figures, criteria) =
                (solved.layout.figures(index), solved.channel.criteria_in(index));
            let (from, to) = axis.stations_of(span);
            let (start_station, end_station) = (axis.label(from), axis.label_behind(to));
            let at =
                |of: &dyn Fn(f64, f64) -> Option<f64>| of(figures.radius?, axis.deflection(span));
            let widening = at(&|radius, deflection| criteria.lane_widening(radius, deflection));
            let [widening_left, widening_right] = criteria.shares(span.turn).map(|share| {
                at(&|radius, deflection| Some(share * criteria.widening(radius, deflection)?))
            });
            let [widening_loaded, widening_empty] = [0, 1].map(|keel| {
                at(&|radius, deflection| Some(criteria.keel_widenings(radius, deflection)?[keel]))
            });
            let [widening_drift, widening_guyau] =
                [Estimate::Drift, Estimate::Guyau].map(|estimate| {
                    at(&|radius, _| criteria.rules.vessel.widening(estimate, 1.0, radius))
                });
            let error = solved.layout.pis.get(index).and_then(|pi| pi.fit.as_ref().err());
            let error = error.map(|error| error.describe(self.style.angles));
            BendJson {
                figures,
                compound: solved
                    .layout
                    .pis
                    .get(index)
                    .filter(|pi| pi.fit.is_ok())
                    .and_then(|pi| pi.arcs())
                    .map(ArcsJson::new),
                start_station,
                end_station,
                turn: span.turn,
                widening,
                widening_left,
                widening_right,
                widening_loaded,
                widening_empty,
                widening_drift,
                widening_guyau,
                error,
            }
        });
        let elements = axis.elements().iter().zip(axis.joints());
        AlignmentJson {
            name: &solved.alignment.name,
            fingerprint: solved.fingerprint(),
            field_fingerprint: solved.field_fingerprint([]),
            plan_fingerprint: solved.plan_fingerprint(),
            start_station: axis.label(axis.start()),
            end_station: axis.label(axis.end()),
            station_equations: axis.equations().collect(),
            length: axis.length(),
            land_taken: solved.land_taken(),
            bends: bends.collect(),
            steps: structures::steps(solved.channel),
            bridges: structures::bridges(solved.channel),
            elements: elements
                .map(|(&element, &station)| Link::new(element, Some(axis.label(station).0)))
                .collect(),
        }
    }

    fn write_text(&self, out: &mut dyn Write, loaded: &Solved) -> io::Result<()> {
        let (project, style) = (&loaded.project, self.style);
        if !project.name.is_empty() {
            writeln!(out, "{}", project.name)?;
        }
        writeln!(out, "Rules: {}", project.rules.as_ref().map_or("none", |rules| rules.label()))?;
        for solved in loaded.canals() {
            let described = self.describe(solved);
            let (start, end) =
                (style.station(described.start_station), style.station(described.end_station));
            writeln!(
                out,
                "\n{}: {start} to {end}, {}, design {}\n",
                solved.alignment.name,
                style.length(described.length),
                described.fingerprint
            )?;
            let axis = &solved.channel.axis;
            for stretch in axis.stretches().skip(1) {
                let [back, ahead] = [axis.label_behind(stretch.from), axis.label(stretch.from)]
                    .map(|s| style.station(s));
                writeln!(out, "  Station equation: {back} back = {ahead} ahead\n")?;
            }
            if !described.bends.is_empty() {
                columns(out, "rlrlrrrrrrrr", &self.bend_rows(solved, &described.bends))?;
                writeln!(out)?;
            }
            columns(out, "lrrrrrrrl", &self.element_rows(solved))?;
            for rows in structures::tables(solved.channel, style) {
                writeln!(out)?;
                columns(out, "lrrrrrrr", &rows)?;
            }
        }
        Ok(())
    }

    fn bend_rows(&self, solved: Canal<'_>, bends: &[BendJson]) -> Vec<Vec<String>> {
        let style = self.style;
        let mut rows =
            vec![row!["Bend", "Kind", "β", "", "R", "l", "f", "s", "s·R", "x₁", "y₁", "Δ"]];
        let k = |k: Option<f64>| {
            k.map_or_else(|| style.figure(None), |k| Quantity::K.format(k, style.angles))
        };
        for (index, BendJson { figures: f, turn, widening, .. }) in bends.iter().enumerate() {
            let m = |value: Option<f64>| style.figure(value);
            let (kind, deflection) =
                (solved.layout.kind_name(index), style.angles.format(f.deflection));
            rows.push(row![
                index + 1,
                kind,
                deflection,
                turn.name(),
                m(f.radius),
                m(f.tangent),
                m(f.external),
                m(f.transition_length),
                k(f.k),
                m(f.x1),
                m(f.y1),
                m(*widening),
            ]);
            if [m(f.transition_length), m(f.tangent)]
                != [m(f.exit_transition_length), m(f.exit_tangent)]
            {
                rows.push(row![
                    "",
                    "  its exit",
                    "",
                    "",
                    "",
                    m(f.exit_tangent),
                    "",
                    m(f.exit_transition_length),
                    k(f.exit_k),
                    m(f.exit_x1),
                    m(f.exit_y1),
                ]);
            }
        }
        rows
    }

    fn element_rows(&self, solved: Canal<'_>) -> Vec<Vec<String>> {
        let (axis, style) = (&solved.channel.axis, self.style);
        let mut rows = vec![row![
            "Element", "Station", "Easting", "Northing", "Bearing", "Length", "From R", "To R"
        ]];
        let starts = axis.elements().iter().map(|element| (Some(element), element.start));
        let end = (None, axis.sample(axis.end()).pose);
        for ((element, pose), &station) in starts.chain([end]).zip(axis.joints()) {
            let mut row = row![
                element.map_or("end", |element| element.kind().name()),
                style.station(axis.label(station)),
                style.figure(pose.point.e),
                style.figure(pose.point.n),
                style.angles.format_bearing(bearing_of(pose.heading)),
            ];
            if let Some(element) = element {
                let [from, to] =
                    element.curvatures.map(|curvature| style.figure(radius_of(curvature)));
                row.extend(row![
                    style.figure(element.length),
                    from,
                    to,
                    element.turn().map_or("", Turn::name)
                ]);
            }
            rows.push(row);
        }
        rows
    }
}
