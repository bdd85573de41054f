//! What a verdict rests on: what was not checked, and what was assumed.

use std::collections::{BTreeMap, HashMap};

use super::fairway::GUIDELINE_CURRENT;
use super::{Canal, Finding, Rule, Verdict};
use crate::base::units::{AngleUnit, counted, length_text, sentence, velocity_text};
use crate::canal::channel::Chamber;
use crate::canal::flow::Flow;
use crate::geometry::axis::Curve;

/// Whole sentences.
#[derive(Debug, Default)]
pub(crate) struct Grounds {
    pub(crate) not_checked: Vec<String>,
    pub(crate) assumed: Vec<String>,
}

impl Grounds {
    /// What holds for every one of the alignments.
    pub(crate) fn common_to(canals: &[Canal<'_>], angles: AngleUnit) -> Self {
        let each = canals.iter().map(|&canal| Self::of(&[canal], angles));
        let common = each.reduce(|mut kept, next| {
            kept.not_checked.retain(|line| next.not_checked.contains(line));
            kept.assumed.retain(|line| next.assumed.contains(line));
            kept
        });
        common.unwrap_or_default()
    }

    /// What holds for only some of the alignments has their name before it.
    pub(crate) fn of(canals: &[Canal<'_>], angles: AngleUnit) -> Self {
        Self {
            not_checked: gathered(canals, |canal| not_checked(canal, angles)),
            assumed: gathered(canals, assumed),
        }
    }
}

/// The verdict on whole designs, with the condition that it depends on.
pub(crate) fn headline(canals: &[Canal<'_>]) -> &'static str {
    let verdict = Verdict::of(canals.iter().flat_map(|canal| canal.findings));

    match verdict.outcome() {
        Some(true) if canals.iter().any(lacks_banks) => "Complies if widened",
        _ => verdict.headline(),
    }
}

/// Whether it came as a fixed chain, with bends that the rules want widened.
pub(crate) fn lacks_banks(canal: &Canal<'_>) -> bool {
    canal.alignment.is_fixed() && widest_curve(*canal).is_some()
}

fn gathered(canals: &[Canal<'_>], of: impl Fn(Canal<'_>) -> Vec<String>) -> Vec<String> {
    let each: Vec<Vec<String>> = canals.iter().map(|&canal| of(canal)).collect();
    let mut counts: HashMap<&String, usize> = HashMap::new();
    for line in each.iter().flatten() {
        *counts.entry(line).or_default() += 1;
    }
    let mut lines = Vec::new();
    for (index, (canal, own)) in canals.iter().zip(&each).enumerate() {
        for line in own {
            if counts[line] < canals.len() {
                lines.push(format!("“{}”: {line}", canal.alignment.name));
            } else if index == 0 {
                lines.push(line.clone());
            }
        }
    }
    lines
}

fn not_checked(canal: Canal<'_>, angles: AngleUnit) -> Vec<String> {
    let (project, rules) = (canal.project, &canal.channel.rules);
    let has_curves = !canal.channel.axis.curves().is_empty();
    let mut lines = checks_not_made(canal, angles);
    let mut say = |applies: bool, line: &str| lines.extend(applies.then(|| line.to_owned()));
    say(
        project.section.is_none() && has_curves,
        "Whether an inner bank folds over: there is no cross-section.",
    );
    say(project.obstacles.is_empty() && !project.site_clear, "Clearances: no obstacles are given.");
    say(
        project.conditions.flow_velocity.is_none() && canal.alignment.flow.is_none() && has_curves,
        "Freeboard in bends: no flow velocity is given.",
    );
    say(
        project.voyage.speed.is_none() && rules.vessel.length.is_some(),
        "Blockage, keel clearance and return current: no design speed is given.",
    );
    let flow = Flow::of(canal.channel).ok();
    if let Some(line) = canal.unlimited_velocity(flow.as_ref()) {
        say(true, &line);
    }
    let is_too_fast = fastest_current(canal).is_some_and(|current| current > GUIDELINE_CURRENT);
    say(
        is_too_fast && rules.is_of_guideline(),
        "What the current adds to the widths: these rules hold only under 0.5 m/s.",
    );
    let limits = [
        ("transitions", rules.judges_transitions()),
        ("straights", rules.min_straight.is_some()),
        ("sight", rules.sight.is_some()),
        ("depth", rules.min_depth.is_some()),
        ("width", rules.bed_width.or(rules.loaded_width).is_some()),
    ];
    let unset: Vec<&str> =
        limits.into_iter().filter(|(_, is_set)| !is_set).map(|(name, _)| name).collect();
    say(!unset.is_empty(), &format!("What these rules set no limit for: {}.", unset.join(", ")));
    lines
}

impl Canal<'_> {
    /// Returns a sentence with the highest velocity, if a discharge is given with no upper limit
    /// and no finding says so already.
    pub(crate) fn unlimited_velocity(&self, flow: Option<&Flow>) -> Option<String> {
        let highest = flow?.highest_velocity()?;
        let is_listed = |finding: &Finding| {
            finding.rule == Rule::Velocity
                && finding.passed.is_none()
                && finding.actual == Some(highest)
        };
        if flow?.duty.max_velocity.is_some() || self.findings.iter().any(is_listed) {
            return None;
        }
        Some(format!(
            "The highest velocity is {}. It is not checked, because no upper limit is given.",
            velocity_text(highest, 2)
        ))
    }
}

/// The one that is given, or that which the discharge makes if that is more.
fn fastest_current(canal: Canal<'_>) -> Option<f64> {
    let of_discharge = Flow::of(canal.channel).ok().and_then(|flow| flow.highest_velocity());
    of_discharge.into_iter().chain(canal.project.conditions.flow_velocity).reduce(f64::max)
}

/// One sentence for each rule.
fn checks_not_made(canal: Canal<'_>, angles: AngleUnit) -> Vec<String> {
    let mut by_rule: BTreeMap<Rule, Vec<&Finding>> = BTreeMap::new();
    for finding in canal.findings.iter().filter(|finding| finding.passed.is_none()) {
        by_rule.entry(finding.rule).or_default().push(finding);
    }
    let line = |mut findings: Vec<&Finding>| {
        if findings[0].rule == Rule::Velocity {
            let velocity = |finding: &Finding| finding.actual.unwrap_or_default();
            findings.sort_by(|a, b| velocity(b).total_cmp(&velocity(a)));
        }
        let wording = canal.wording(angles);
        let first = format!("{}. {}", wording.place(findings[0]), wording.statement(findings[0]));
        match findings.len() - 1 {
            0 => sentence(&first),
            more => sentence(format!("{first} (and {} of this kind)", counted(more, "more check"))),
        }
    };
    by_rule.into_values().map(line).collect()
}

/// The curve that needs most widening, and how much that is.
fn widest_curve(canal: Canal<'_>) -> Option<(&Curve, f64)> {
    let each = canal.channel.axis.curves().iter().filter_map(|curve| {
        Some((
            curve,
            canal
                .channel
                .criteria_at(curve.sharpest_at)
                .widening(curve.radius, curve.deflection)?,
        ))
    });
    each.reduce(|kept, next| if next.1 > kept.1 + 1e-6 { next } else { kept })
}

fn assumed(canal: Canal<'_>) -> Vec<String> {
    let (project, axis, rules) = (canal.project, &canal.channel.axis, &canal.channel.rules);
    let mut lines = Vec::new();
    if let Some((curve, widening)) = widest_curve(canal) {
        let (most, bend) = (length_text(widening, 3), curve.bends[0] + 1);
        let side = project.criteria().side().name().to_lowercase();
        let lead = if canal.alignment.is_fixed() { "The axis came without banks. " } else { "" };
        lines.push(format!(
            "{lead}The design must widen each bend {side}, by up to {most} in all (bend {bend}). \
             The verdict depends on that widening."
        ));
    }
    if !axis.curves().is_empty() {
        lines.extend(project.criteria().widening_caution().map(sentence));
    }
    for curve in axis.curves().iter().filter(|curve| curve.is_cut.contains(&true)) {
        lines.push(format!(
            "Bend {} turns no further and no tighter beyond the end of the axis.",
            curve.bends[0] + 1
        ));
    }
    let of_chords = axis.bends().iter().filter(|bend| axis.is_of_chords(bend)).count();
    if of_chords > 0 {
        lines.push(format!(
            "Short chords stand for the curve that they follow, in {}.",
            counted(of_chords, "bend")
        ));
    }
    if project.section.is_some() {
        lines.push(
            match (canal.alignment.sections.is_empty(), project.ground.is_empty()) {
                (true, true) => {
                    "The cross-section is the same all along the axis, and the works end at its \
                     outer edge."
                }
                (false, true) => {
                    "The works end at the outer edge of the cross-section, as there is no ground."
                }
                (_, false) => {
                    "The works end where their slopes first meet the ground of the files given."
                }
            }
            .to_owned(),
        );
    }
    lines.extend(match (project.obstacles.len(), project.site_clear) {
        (0, false) => None,
        (0, true) => Some("The site is stated to be clear of obstacles.".to_owned()),
        (count, false) => {
            Some(format!("Nothing stands in the way but the {} given.", counted(count, "obstacle")))
        }
        (count, true) => Some(format!(
            "The site is stated to be clear but for the {} given.",
            counted(count, "obstacle")
        )),
    });
    if rules.sight.is_some() && !project.obstacles.is_empty() {
        lines.push("For the lines of sight, the axis goes on straight beyond its ends.".to_owned());
    }
    if rules.sight.is_some() && !project.ground.is_empty() && !axis.curves().is_empty() {
        let height = length_text(project.conditions.eye_height(), 2);
        lines.push(format!(
            "Ground and works block the sight where they stand more than {height} over the water."
        ));
    }
    if let Some(duty) = canal.alignment.flow {
        let end =
            duty.end_level.map_or("the design level".to_owned(), |level| length_text(level, 3));
        lines.push(format!(
            "The flow is steady, loses head only to friction and in drops, and ends at {end}."
        ));
    }
    lines.extend(Flow::of(canal.channel).ok().and_then(|flow| flow.remark_on_the_intake()));
    let judges_headroom = rules.headroom.is_some() && !canal.alignment.bridges.is_empty();
    if judges_headroom && project.conditions.high_water_margin.is_none() {
        lines.push(
            "The design high water under bridges is the water level, or the flow's if that is \
             higher, as no margin is given."
                .to_owned(),
        );
    }
    let lacks_figures = |own: Chamber| own.length.and(own.width).and(own.sill_depth).is_none();
    if rules.lock.length.is_some()
        && canal.channel.long_section.steps.iter().filter_map(|step| step.lock).any(lacks_figures)
    {
        lines.push(
            "A lock has the rules' own length, width and sill depth where it gives none."
                .to_owned(),
        );
    }
    if rules.wind_inland.is_some() && project.conditions.wind_zone.is_none() {
        lines.push("The wind zone is inland, as none is given.".to_owned());
    }
    if rules.is_of_guideline() && fastest_current(canal).is_none() {
        lines.push("The current is under 0.5 m/s.".to_owned());
    }
    lines
}
