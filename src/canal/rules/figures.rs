//! A rule set's figures by name, for the window's form, the report and the command line alike.

use super::Rules;
use super::set::LockRules;
use crate::base::units::{Limits, grouped, in_place_of, trimmed};

pub(crate) struct Figure {
    /// Its key in a rule file.
    pub(super) key: &'static str,
    pub(crate) name: &'static str,
    pub(crate) unit: &'static str,
    pub(crate) meaning: &'static str,
    pub(crate) limits: Limits,
    /// Whether the 1947 sets have it, so that it is shown even where it is not set.
    pub(crate) is_basic: bool,
    pub(crate) slot: fn(&mut Rules) -> &mut Option<f64>,
}

impl Figure {
    pub(crate) fn is_of_structures(&self) -> bool {
        self.key.starts_with("lock.") || self.key == "headroom"
    }
}

const fn figure(
    words: [&'static str; 4],
    limits: Limits,
    is_basic: bool,
    slot: fn(&mut Rules) -> &mut Option<f64>,
) -> Figure {
    Figure {
        key: words[0],
        name: words[1],
        unit: words[2],
        meaning: words[3],
        limits,
        is_basic,
        slot,
    }
}

pub(crate) const FIGURES: [Figure; 19] = [
    figure(
        ["min_radius", "Smallest radius", "m", "R must be at least this"],
        Limits::SIZE,
        true,
        |r| &mut r.min_radius,
    ),
    figure(
        ["min_k", "Smallest s·R", "m²", "Transition length times radius must be at least this k"],
        Limits::SIZE,
        true,
        |r| &mut r.min_k,
    ),
    figure(
        ["vessel.length", "Vessel length", "m", "L, which sets the widening"],
        Limits::DIMENSION,
        true,
        |r| &mut r.vessel.length,
    ),
    figure(
        ["vessel.beam", "Beam", "m", "The design vessel's width"],
        Limits::DIMENSION,
        true,
        |r| &mut r.vessel.beam,
    ),
    figure(
        ["vessel.draught", "Draught", "m", "How deep the design vessel lies when loaded"],
        Limits::DIMENSION,
        true,
        |r| &mut r.vessel.draught,
    ),
    figure(
        ["vessel.empty_draught", "Empty draught", "m", "How deep it lies when empty"],
        Limits::DIMENSION,
        false,
        |r| &mut r.vessel.empty_draught,
    ),
    figure(
        [
            "min_radius_in_widths",
            "R in water widths",
            "",
            "R must be at least so many times the width of the water",
        ],
        Limits::MARGIN,
        false,
        |r| &mut r.min_radius_in_widths,
    ),
    figure(
        ["min_straight", "Straight", "m", "Before and after each bend"],
        Limits::MARGIN,
        false,
        |r| &mut r.min_straight,
    ),
    figure(
        ["sight", "Sight", "m", "Every chord of this length must be clear of obstacles"],
        Limits::DIMENSION,
        false,
        |r| &mut r.sight,
    ),
    figure(["min_depth", "Smallest depth", "m", "Of the water"], Limits::DIMENSION, false, |r| {
        &mut r.min_depth
    }),
    figure(
        ["bed_width", "Width at that depth", "m", "The smallest width at the smallest depth"],
        Limits::DIMENSION,
        false,
        |r| &mut r.bed_width,
    ),
    figure(
        [
            "loaded_width",
            "Loaded keel width",
            "m",
            "The smallest width at the loaded keel, on a straight",
        ],
        Limits::DIMENSION,
        false,
        |r| &mut r.loaded_width,
    ),
    figure(
        [
            "wind_inland",
            "Wind, inland",
            "m",
            "What the empty keel needs on top of the loaded keel's width",
        ],
        Limits::MARGIN,
        false,
        |r| &mut r.wind_inland,
    ),
    figure(
        ["wind_coast", "Wind, coast", "m", "The same, in the coastal zone"],
        Limits::MARGIN,
        false,
        |r| &mut r.wind_coast,
    ),
    figure(
        ["lock.length", "Lock length", "m", "Of the smallest chamber"],
        Limits::DIMENSION,
        false,
        |r| &mut r.lock.length,
    ),
    figure(
        ["lock.width", "Lock width", "m", "Of the smallest chamber"],
        Limits::DIMENSION,
        false,
        |r| &mut r.lock.width,
    ),
    figure(
        ["lock.sill_depth", "Lock sill depth", "m", "The least water over a lock's sills"],
        Limits::DIMENSION,
        false,
        |r| &mut r.lock.sill_depth,
    ),
    figure(
        [
            "lock.safety_strip",
            "Safety strip",
            "m",
            "Beside the berths at a lock. Its funnel is four times as long",
        ],
        Limits::MARGIN,
        false,
        |r| &mut r.lock.safety_strip,
    ),
    figure(
        ["headroom", "Headroom", "m", "From the design high water to a bridge's soffit"],
        Limits::DIMENSION,
        false,
        |r| &mut r.headroom,
    ),
];

impl Rules {
    /// Everything that a check depends on, by its key. Yes is 1, and no is 0.
    pub(crate) fn values(&self) -> Vec<(&'static str, Option<f64>)> {
        let mut own = self.clone();
        let figures = FIGURES.iter().map(|figure| (figure.key, *(figure.slot)(&mut own)));
        let others = [
            ("needs_transitions", Some(f64::from(u8::from(self.needs_transitions)))),
            ("lanes", Some(f64::from(self.lanes))),
            ("widening.loaded", self.widening.map(|own| own.loaded)),
            ("widening.empty", self.widening.map(|own| own.empty)),
            ("widening.full_deflection", self.widening.map(|own| own.full_deflection)),
            ("widening.run_out", self.widening.map(|own| own.run_out)),
        ];
        figures.chain(others).collect()
    }

    /// The same, less the figures for locks and bridges.
    pub(crate) fn without_structures(&self) -> Self {
        Self { lock: LockRules::default(), headroom: None, ..self.clone() }
    }

    pub(super) fn judges_structures(&self) -> bool {
        !self.lock.is_unset() || self.headroom.is_some()
    }

    /// Each name with its value in words: those that are set, and those that are missed.
    pub(crate) fn facts(&self) -> Vec<(String, String)> {
        let (mut own, mut facts) = (self.clone(), Vec::new());
        for figure in FIGURES.iter() {
            let value = match (*(figure.slot)(&mut own), figure.key) {
                (Some(metric), _) => {
                    let (size, unit) = in_place_of(figure.unit);
                    let value = metric / size;
                    let is_whole = value.fract() == 0.0 || value > 1e4 && size != 1.0;
                    format!(
                        "{} {unit}",
                        if is_whole { grouped(value, 0) } else { trimmed(value, 3) }
                    )
                }
                (None, "min_radius") if self.min_radius_in_widths.is_some() => continue,
                (None, "min_k") if !self.needs_transitions => "none asked".to_owned(),
                (None, _) if figure.is_basic => "not set".to_owned(),
                (None, _) => continue,
            };
            facts.push((figure.name.to_owned(), value.trim_end().to_owned()));
        }
        let more = match (self.vessel.length, self.widening) {
            (None, _) => vec![("Widening", "none".to_owned())],
            (_, None) => {
                vec![("Lanes", self.lanes.to_string()), ("Widening per lane", "L²/4R".to_owned())]
            }
            (_, Some(widening)) => vec![
                ("Lanes", self.lanes.to_string()),
                ("Widening ΔB₁", format!("{} L²/R", widening.loaded)),
                ("Widening ΔB₂", format!("{} L²/R", widening.empty)),
                ("In full from", format!("β = {}°", widening.full_deflection)),
                ("Run-out", format!("1:{}", widening.run_out)),
            ],
        };
        facts.extend(more.into_iter().map(|(name, value)| (name.to_owned(), value)));
        facts
    }
}
