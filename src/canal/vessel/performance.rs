//! The five methods, each fed by the one before it.

use super::gauging::Waterline;
use super::towing::{Tow, efficiency, least_blockage};
use super::turning::Turning;
use super::{Flow, Gauge, KMH, Material, Passage, Readout, Tug, Voyage};
use crate::base::units::{BadValue, counted, fixed, round_up, short_length, shown, trimmed};
use crate::canal::channel::Section;
use crate::canal::rules::{Rules, Vessel};

const TURNING: &str =
    "M. Van Cauwenberge, 1947. It ignores drift, and takes the speed to be constant.";
const PASSAGE: &str = "Compagnie Nationale du Rhône, La Houille Blanche, 1981, for a vessel on \
                       the axis of a uniform canal; resistance by Gebers and Engels, for draughts \
                       of 2 to 3 m.";
const TOWING: &str =
    "A. Strickler, Bulletin technique de la Suisse romande, 1924, for vessels of 400 to 1400 t.";
const BOLLARD: &str = "V. Albiach, with the user's own coefficients for the propeller.";
const GAUGING: &str = "The Rhine gauging convention of 1926, for a vessel on an even keel.";

/// What is known about a vessel and its canal.
#[derive(Clone, Copy)]
pub(crate) struct Performance<'a> {
    pub(crate) vessel: Vessel,
    pub(crate) section: Option<Section>,
    pub(crate) voyage: &'a Voyage,
    /// In m/s.
    pub(crate) current: f64,
    /// Of the whole alignment, in metres.
    pub(crate) distance: Option<f64>,
}

/// What sets the speed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Speed {
    /// The design speed, or else the economic one.
    Usual,
    /// Useful power, in watts.
    Power(f64),
    ReturnCurrent(f64),
}

fn needed(value: Option<f64>, name: &str) -> Result<f64, BadValue> {
    value.ok_or_else(|| BadValue(format!("this needs {name}")))
}

impl Performance<'_> {
    fn outline(&self) -> Result<[f64; 2], BadValue> {
        let hull = self.voyage.hull.as_ref();
        Ok([
            needed(self.vessel.length.or(hull.map(|own| own.length())), "the vessel's length")?,
            needed(self.vessel.beam.or(hull.map(|own| own.beam())), "the vessel's beam")?,
        ])
    }

    pub(crate) fn gauge(&self) -> Result<Gauge, BadValue> {
        let density = self.voyage.density.unwrap_or(1.0);
        if let Some(hull) = &self.voyage.hull {
            return Ok(hull.gauge(density));
        }
        let ([length, beam], fullness) = (self.outline()?, self.voyage.block_coefficient);
        let area = length
            * beam
            * if self.voyage.cargo.is_some() {
                needed(fullness, "a table of the hull, or its block coefficient")?
            } else {
                fullness.unwrap_or(0.70)
            };
        let top = self
            .section
            .map_or(beam, |section| section.depth)
            .max(self.vessel.draught.unwrap_or(0.0))
            .min(50.0);
        Ok(Gauge::of(&[(0.0, area), (top, area)], density))
    }

    fn light_draught(&self) -> Option<f64> {
        self.voyage.light_draught.or(self.vessel.empty_draught)
    }

    /// With its cargo, if that is given.
    pub(crate) fn draught(&self) -> Result<f64, BadValue> {
        match self.voyage.cargo {
            Some(cargo) => Ok(self
                .gauge()?
                .loaded(
                    needed(self.light_draught(), "the light draught, to add the cargo to")?,
                    cargo,
                )?
                .draught),
            None => needed(self.vessel.draught, "the vessel's draught"),
        }
    }

    fn hull_cautions(&self, readout: &mut Readout) {
        match (&self.voyage.hull, self.outline()) {
            (Some(hull), Ok([length, beam])) => {
                let differs =
                    (hull.length() / length - 1.0).abs().max((hull.beam() / beam - 1.0).abs())
                        > 0.03;
                readout.caution(differs, || {
                    let size = |length: f64, beam: f64| {
                        format!("{} × {}", trimmed(shown(length), 2), short_length(beam, 2))
                    };
                    let (own, wanted) = (size(hull.length(), hull.beam()), size(length, beam));
                    format!("the hull's table is of {own}, and the vessel of {wanted}")
                });
                readout.caution(hull.intervals() < 12, || {
                    "the convention asks for four intervals in each of bow, middle body and stern; \
                     this table has fewer"
                        .to_owned()
                });
            }
            _ => readout.caution(self.voyage.block_coefficient.is_none(), || {
                "the displacement is taken as 0.70·L·b·d, the rule for craft that carry no cargo: \
                 give a hull or a block coefficient"
                    .to_owned()
            }),
        }
    }

    /// At the mean of the draught marks read, or else at the vessel's draught.
    pub(crate) fn gauging(&self, marks: &[f64]) -> Result<Readout, BadValue> {
        let (gauge, mut readout) = (self.gauge()?, Readout::new(GAUGING));
        self.hull_cautions(&mut readout);
        if marks.is_empty() && self.voyage.cargo.is_none() && self.vessel.draught.is_none() {
            return Ok(readout);
        }
        let draught = if marks.is_empty() {
            self.draught()?
        } else {
            marks.iter().sum::<f64>() / marks.len() as f64
        };
        let (Waterline { volume, tonnes, tonnes_per_cm, .. }, light) =
            (gauge.at(draught)?, self.light_draught().map(|light| gauge.at(light)).transpose()?);
        if let Some(light) = light.filter(|light| light.draught > draught + 1e-9) {
            return Err(BadValue(format!(
                "a draught of {} is less than the light draught of {}",
                short_length(draught, 3),
                short_length(light.draught, 3)
            )));
        }
        readout.figure(["draught", "Draught"], draught, 3, "m");
        readout.figure(["volume", "Volume"], volume, 1, "m³");
        readout.figure(["displacement", "Displacement"], tonnes, 1, "t");
        readout.figure(["tonnes_per_cm", "Per centimetre"], tonnes_per_cm, 3, "t");
        if let Some(light) = light {
            readout.figure(["light_displacement", "Light"], light.tonnes, 1, "t");
            readout.figure(["cargo", "Cargo"], tonnes - light.tonnes, 1, "t");
        }
        let least = if self.outline()?[0] > 40.0 { 6 } else { 4 };
        readout.caution((1..least).contains(&marks.len()), || {
            format!(
                "the convention asks for {least} draught marks on this hull, and this is the mean \
                 of {}",
                counted(marks.len(), "mark")
            )
        });
        Ok(readout)
    }

    pub(crate) fn passage(&self) -> Result<Passage, BadValue> {
        let ([length, beam], section) = (
            self.outline()?,
            self.section
                .ok_or_else(|| BadValue("this needs the canal's cross-section".to_owned()))?,
        );
        Passage::new(
            [length, beam, self.draught()?],
            section,
            [self.voyage.strickler.unwrap_or(50.0), self.voyage.drag.unwrap_or(0.3)],
        )
    }

    /// Whether the return current and the keel clearance are within the user's limits.
    pub(crate) fn permits(&self, flow: &Flow) -> bool {
        flow.return_current <= self.voyage.max_return_current()
            && flow.keel_clearance >= self.voyage.min_keel_clearance()
    }

    pub(crate) fn flow(&self, passage: &Passage, speed: Speed) -> Result<Flow, BadValue> {
        let fastest = |accepts: &dyn Fn(&Flow) -> bool| {
            passage
                .fastest_with(accepts)
                .ok_or_else(|| BadValue("that is too little to move the vessel at all".to_owned()))
        };
        match (speed, self.voyage.speed) {
            (Speed::Usual, Some(speed)) => passage.at(speed / KMH),
            (Speed::Usual, None) => {
                passage.at(passage.economic_speed().min(0.85 * passage.fastest().speed))
            }
            (Speed::Power(watts), _) => fastest(&|flow| flow.power() <= watts),
            (Speed::ReturnCurrent(most), _) => fastest(&|flow| flow.return_current <= most),
        }
    }

    /// The bottom width, and the depth, with which alone a speed is within the user's limits.
    pub(crate) fn smallest_section(&self, passage: &Passage, speed: f64) -> [Option<f64>; 2] {
        let section = passage.section;
        [
            passage.smallest(
                |bottom_width| Section { bottom_width, ..section },
                speed,
                |flow| self.permits(flow),
            ),
            passage.smallest(
                |depth| Section { depth, ..section },
                speed,
                |flow| self.permits(flow),
            ),
        ]
    }

    pub(crate) fn sailing(&self, speed: Speed) -> Result<Readout, BadValue> {
        let (passage, mut readout) = (self.passage()?, Readout::new(PASSAGE));
        let flow = self.flow(&passage, speed)?;
        readout.speed(["speed", "Speed"], flow.speed);
        readout.figure(["draught", "Draught"], passage.draught, 3, "m");
        readout.figure(["blockage", "Blockage S/s"], passage.blockage(), 2, "");
        readout.figure(["return_current", "Return current"], flow.return_current, 3, "m/s");
        readout.figure(["drawdown", "Drawdown"], flow.drawdown, 3, "m");
        readout.figure(["keel_clearance", "Keel clearance"], flow.keel_clearance, 3, "m");
        readout.force(["resistance_kn", "Resistance"], flow.resistance);
        readout.power(["power_kw", "Useful power"], flow.power());
        readout.speed(["limit_speed", "Limit speed"], passage.limit_speed());
        readout.speed(["economic_speed", "Economic speed"], passage.economic_speed());
        readout.speed(
            ["permitted_speed", "Within your limits"],
            passage.fastest_with(|flow| self.permits(flow)).map(|flow| flow.speed),
        );
        if let Some(power) = self.voyage.power {
            readout.speed(
                ["speed_for_power", "With your power"],
                self.flow(&passage, Speed::Power(1000.0 * power))?.speed,
            );
        }
        let [width, depth] = self.smallest_section(&passage, flow.speed);
        readout.figure(["min_bottom_width", "Least bottom width"], width, 2, "m");
        readout.figure(["min_depth", "Or least depth"], depth, 2, "m");
        if let Some(distance) = self.distance {
            self.add_times(&mut readout, &[(distance, flow.speed)]);
        }
        let schijf = passage.schijf(flow.speed);
        readout.figure(
            ["schijf_return_current", "Schijf: return current"],
            schijf.map(|own| own.0),
            3,
            "m/s",
        );
        readout.figure(["schijf_drawdown", "Schijf: drawdown"], schijf.map(|own| own.1), 3, "m");
        readout.speed(["schijf_limit_speed", "Schijf: limit speed"], passage.schijf_limit());
        readout.caution(!(2.0..=3.0).contains(&passage.draught), || {
            format!(
                "a draught of {} is outside the range of 2 to 3 m of the resistance formula, \
                 whose factor is held at the nearer end",
                short_length(passage.draught, 2)
            )
        });
        readout.caution(schijf.is_none(), || "this speed is above Schijf's limit".to_owned());
        readout.caution(
            !matches!(speed, Speed::Usual) && flow.speed >= passage.fastest().speed,
            || "the canal limits the speed here, and not what was asked".to_owned(),
        );
        Ok(readout)
    }

    /// Each leg is a length and the speed through the water in it. Locking takes no time in these.
    pub(super) fn add_times(&self, readout: &mut Readout, legs: &[(f64, f64)]) {
        let minutes = |current: f64| -> Option<f64> {
            legs.iter()
                .map(|&(length, speed)| {
                    (speed + current > 0.0).then(|| length / (speed + current) / 60.0)
                })
                .sum()
        };
        let name = if self.current > 0.0 { "Time, upstream" } else { "Time for the whole axis" };
        readout.figure(["travel_minutes", name], minutes(-self.current), 1, "min");
        if self.current > 0.0 {
            readout.figure(
                ["travel_minutes_downstream", "Time, downstream"],
                minutes(self.current),
                1,
                "min",
            );
        }
    }

    pub(crate) fn tow(&self) -> Result<Tow, BadValue> {
        let passage = self.passage()?;
        Ok(Tow {
            passage,
            displacement: self.gauge()?.at(passage.draught)?.volume,
            material: self.voyage.material.unwrap_or(Material::Steel),
        })
    }

    pub(crate) fn towing(&self) -> Result<Readout, BadValue> {
        let (tow, tug, mut readout) = (self.tow()?, self.voyage.tug, Readout::new(TOWING));
        let flow = self.flow(&tow.passage, Speed::Usual)?;
        let [open, shallow, confined] = tow.resistances(&flow);
        if !confined.is_finite() {
            return Err(BadValue("at this speed the keel touches the bed".to_owned()));
        }
        readout.speed(["speed", "Speed"], flow.speed);
        readout.figure(["displacement", "Displacement"], tow.displacement, 0, "m³");
        readout.force(["open_water_kn", "In open water"], open);
        readout.force(["shallow_water_kn", "In shallow water"], shallow);
        readout.force(["canal_kn", "In this canal"], confined);
        readout.force(["gebers_engels_kn", "Gebers–Engels"], flow.resistance);
        self.hull_cautions(&mut readout);
        readout.caution(!(400.0..=1400.0).contains(&tow.displacement), || {
            format!(
                "a displacement of {} t is outside the method's range of 400 to 1400 t",
                fixed(tow.displacement, 0)
            )
        });
        let least = least_blockage(self.current).unwrap_or(8.5);
        readout.caution(tow.passage.blockage() < least, || {
            format!(
                "S/s is {}, under the {} that Strickler asks for",
                fixed(tow.passage.blockage(), 2),
                trimmed(least, 2)
            )
        });
        let Some(diameter) = tug.diameter else { return Ok(readout) };
        let engine = |flow: &Flow| {
            let resistance = tow.resistances(flow)[2];
            (resistance, resistance * flow.speed / efficiency(resistance, diameter, flow.speed))
        };
        let own = efficiency(confined, diameter, flow.speed);
        readout.figure(["efficiency", "Tug's efficiency"], own, 3, "");
        readout.power(["engine_power_kw", "Engine power needed"], engine(&flow).1);
        readout.caution(!(0.29..=0.35).contains(&own), || {
            "Strickler measured efficiencies from 0.29 to 0.35 only".to_owned()
        });
        if let Some(power) = tug.power {
            let pull = tug.bollard().map_or(f64::INFINITY, |own| {
                own.cavitation.map_or(own.pull, |(_, limit)| own.pull.min(limit))
            });
            readout.caution(tug.bollard().is_none(), || {
                "the bollard pull is not checked without the propeller's two coefficients"
                    .to_owned()
            });
            let manages = |flow: &Flow| engine(flow).1 <= 1000.0 * power && engine(flow).0 <= pull;
            readout.answer(["can_tow", "This tug can tow it"], manages(&flow));
            readout.speed(
                ["top_speed", "Its top speed in tow"],
                tow.passage.fastest_with(manages).map(|flow| flow.speed),
            );
        }
        Ok(readout)
    }

    pub(crate) fn turn(&self) -> Result<Turning, BadValue> {
        let ([length, beam], rudder_angle) =
            (self.outline()?, self.voyage.rudder_angle.unwrap_or(35.0).to_radians());
        Ok(Turning {
            length,
            beam,
            draught: self.draught()?,
            rudder_area: needed(self.voyage.rudder_area, "the area of the rudder")?,
            rudder_angle,
        })
    }

    pub(crate) fn turning(&self) -> Result<Readout, BadValue> {
        let (turn, mut readout) = (self.turn()?, Readout::new(TURNING));
        readout.figure(["turning_radius", "Steady turning radius"], turn.radius(), 1, "m");
        readout.figure(["k", "Theoretical k"], turn.k(), 0, "m²");
        readout.figure(
            ["clothoid_length", "Nearly a clothoid for"],
            turn.clothoid_length(),
            1,
            "m",
        );
        readout.figure(["min_radius", "Radius to design with"], turn.design_radius(), 1, "m");
        if let Some(margin) = self.voyage.k_margin {
            readout.figure(["min_k", "k to design with"], margin * turn.k(), 0, "m²");
        }
        readout.caution(!(38.5..=128.0).contains(&turn.length), || {
            "the source's own vessels are 38.5 to 128 m long".to_owned()
        });
        readout.caution(turn.radius() > turn.design_radius(), || {
            "with so little rudder, the vessel cannot follow the radius to design with".to_owned()
        });
        Ok(readout)
    }

    /// With the radius rounded up to the metre, and k to the hundred.
    pub(crate) fn rule_set(&self, lanes: u8) -> Result<Rules, BadValue> {
        let (turn, margin) = (self.turn()?, needed(self.voyage.k_margin, "a margin on k")?);
        let [min_radius, min_k] =
            [round_up(turn.design_radius(), 1.0), round_up(margin * turn.k(), 100.0)]
                .map(|own| crate::base::units::Limits::SIZE.check(own));
        Ok(Rules {
            title: format!("Vessel of {} × {} m", trimmed(turn.length, 1), trimmed(turn.beam, 1)),
            source: "Worked out from the vessel's turning, after M. Van Cauwenberge, 1947"
                .to_owned(),
            note: format!(
                "A rudder of {} m² at {}°, and {margin} times the theoretical k.",
                turn.rudder_area,
                trimmed(turn.rudder_angle.to_degrees(), 1)
            ),
            min_radius: Some(min_radius?),
            min_k: Some(min_k?),
            lanes,
            vessel: Vessel {
                length: Some(turn.length),
                beam: Some(turn.beam),
                draught: Some(round_up(turn.draught, 0.001)),
                ..self.vessel
            },
            ..Rules::default()
        })
    }
}

impl Tug {
    pub(crate) fn at_the_bollard(&self) -> Result<Readout, BadValue> {
        let bollard = self.bollard().ok_or_else(|| {
            BadValue(
                "the bollard pull needs the engine's power, the propeller's diameter and its two \
                 coefficients"
                    .to_owned(),
            )
        })?;
        let mut readout = Readout::new(BOLLARD);
        readout.force(["pull_kn", "Bollard pull"], bollard.pull);
        readout.figure(["rpm", "Propeller speed"], bollard.rpm, 1, "rpm");
        readout.power(["power_kw", "Shaft power"], bollard.power);
        if let Some((rpm, pull)) = bollard.cavitation {
            readout.figure(["cavitation_rpm", "Cavitation from"], rpm, 1, "rpm");
            readout.force(["cavitation_pull_kn", "Pull there"], pull);
            readout.caution(bollard.rpm > rpm, || {
                "the propeller may cavitate, and then pulls less than this".to_owned()
            });
        }
        readout.caution(bollard.cavitation.is_none(), || {
            "cavitation is not checked without the blade area and pitch ratios".to_owned()
        });
        Ok(readout)
    }
}
