//! One alignment, solved.

use std::f64::consts::PI;

use super::automatic::{Claim, share_out};
use super::dodge::Conflict;
use super::polygon::{Leg, legs};
use super::settling::keep_settled;
use crate::axis::{Axis, BendSpan};
use crate::bend::{Bend, Figures, FitError, Givens};
use crate::channel::{Channel, Criteria};
use crate::curve::{Element, Point, Pose, Turn};
use crate::project::{Alignment, Pi, Project};

/// Bends that miss or overlap each other by less than this, in metres, touch.
pub(crate) const TOUCHING: f64 = 1e-6;

/// A deflection this close to 180°, in radians, is an about-turn.
const ABOUT_TURN: f64 = 1e-5;

/// A point of intersection with its bend. PI i lies between legs i and i + 1, and is bend i of
/// the axis.
#[derive(Clone, Debug)]
pub(crate) struct FittedPi {
    /// The index of its point in the alignment.
    pub(crate) node: usize,
    /// B, with the heading of the leg that arrives there.
    pub(crate) arrival: Pose,
    pub(crate) deflection: f64,
    pub(crate) turn: Turn,
    pub(crate) givens: Givens,
    pub(crate) fit: Result<Bend, FitError>,
    /// Of an automatic bend that finds no way round the obstacles.
    pub(crate) conflict: Option<Conflict>,
}

/// A fixed chain has no legs or PIs; fewer than two points give no channel.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    pub(crate) legs: Vec<Leg>,
    pub(crate) pis: Vec<FittedPi>,
    pub(crate) channel: Option<Channel>,
}

/// One layout for each alignment.
pub(crate) fn solve(project: &Project) -> Vec<Layout> {
    project.alignments.iter().map(|alignment| Layout::new(alignment, project)).collect()
}

impl FittedPi {
    /// A, where a bend with this entry tangent leaves the first leg.
    pub(crate) fn start_of(&self, bend: &Bend) -> Pose {
        self.arrival.ahead(-bend.tangents()[0])
    }

    /// C, where it joins the second leg.
    pub(crate) fn end_of(&self, bend: &Bend) -> Pose {
        let heading = self.arrival.heading + self.turn.sign() * self.deflection;
        Pose::new(self.arrival.point, heading).ahead(bend.tangents()[1])
    }

    /// Any bend of this deflection, laid down at this corner.
    pub(crate) fn place(&self, bend: &Bend) -> Vec<Element> {
        bend.elements(self.start_of(bend), self.turn)
    }

    pub(super) fn tangents(&self) -> [f64; 2] {
        self.fit.as_ref().map_or([0.0; 2], Bend::tangents)
    }
}

impl Layout {
    pub(crate) fn new(alignment: &Alignment, project: &Project) -> Self {
        let criteria = project.criteria();
        let legs = legs(&alignment.points);
        let mut claims = claims(&alignment.points, &legs);
        keep_settled(alignment, &legs, &mut claims, criteria.bend_criteria());
        let mut layout =
            Self { pis: fitted_pis(&legs, claims.clone(), criteria), legs, channel: None };
        if !project.obstacles.is_empty()
            && (criteria.section.is_some() || criteria.rules.sight.is_some())
        {
            layout.dodge(&mut claims, criteria, &project.obstacles);
        }
        let axis = match alignment.is_fixed() {
            true => {
                let elements = alignment.elements.iter().map(|link| link.element).collect();
                Axis::from_chain(alignment.start_station, elements)
            }
            false => layout.assemble(alignment.start_station),
        };
        let axis = axis.map(|axis| axis.with_equations(&alignment.station_equations));
        layout.channel = axis.map(|axis| Channel::new(axis, criteria));
        layout
    }

    /// The same axis under other rules, which check and widen it but do not refit it.
    pub(crate) fn judged_by(self, criteria: Criteria<'_>) -> Self {
        let channel = self.channel.map(|old| Channel::new(old.axis, criteria));
        Self { channel, ..self }
    }

    pub(crate) fn axis(&self) -> Option<&Axis> {
        self.channel.as_ref().map(|channel| &channel.axis)
    }

    pub(crate) fn bend_count(&self) -> usize {
        self.axis().map_or(0, |axis| axis.bends().len())
    }

    /// The bend, if any, at the point with this index.
    pub(crate) fn bend_at(&self, node: usize) -> Option<usize> {
        self.pis.binary_search_by_key(&node, |pi| pi.node).ok()
    }

    /// The bends at the start and at the end of a leg.
    pub(crate) fn bends_on(&self, leg: usize) -> [Option<usize>; 2] {
        [leg.checked_sub(1), (leg < self.pis.len()).then_some(leg)]
    }

    /// What the bends leave of a leg; negative where they overlap.
    pub(crate) fn straight_on(&self, leg: usize) -> f64 {
        let [before, after] = self.bends_on(leg).map(|bend| bend.map(|i| self.pis[i].tangents()));
        self.legs[leg].length() - before.map_or(0.0, |t| t[1]) - after.map_or(0.0, |t| t[0])
    }

    /// The longest entry and exit tangents that a bend could have. An automatic neighbour gives
    /// way as far as it can while it still complies.
    pub(crate) fn room(&self, bend: usize) -> [f64; 2] {
        let (bend_criteria, straight) = self
            .channel
            .as_ref()
            .map(|c| (c.criteria().bend_criteria(), c.criteria().straight()))
            .unwrap_or_default();
        let claim = |neighbour: Option<usize>, side: usize| {
            neighbour.map(|i| &self.pis[i]).map_or(0.0, |pi| match pi.givens.is_automatic() {
                true => bend_criteria
                    .complying(pi.givens.transition, pi.deflection)
                    .map_or(0.0, |complying| complying.tangents().0),
                false => pi.tangents()[side],
            })
        };
        [
            self.legs[bend].length() - straight - claim(self.bends_on(bend)[0], 1),
            self.legs[bend + 1].length() - straight - claim(self.bends_on(bend + 1)[1], 0),
        ]
    }

    pub(crate) fn figures(&self, bend: usize) -> Figures {
        match (self.pis.get(bend), self.axis()) {
            (Some(FittedPi { fit: Ok(fitted), .. }), _) => Figures::of(fitted),
            (Some(pi), _) => Figures::unbuilt(pi.deflection),
            (None, Some(axis)) => Figures::measure(axis.elements_of(&axis.bends()[bend])),
            (None, None) => Figures::default(),
        }
    }

    /// “double parabola”, “plain arc”…
    pub(crate) fn kind_name(&self, bend: usize) -> &'static str {
        match (self.pis.get(bend), self.axis()) {
            (Some(pi), _) => pi.fit.as_ref().map_or("cannot be built", Bend::kind_name),
            (None, Some(axis)) if axis.is_of_chords(&axis.bends()[bend]) => "run of chords",
            (None, Some(axis)) => crate::bend::kind_name(axis.elements_of(&axis.bends()[bend])),
            (None, None) => "",
        }
    }

    /// Where a bend is marked on a plan.
    pub(crate) fn apex(&self, bend: usize) -> Option<Point> {
        let axis = self.axis()?;
        Some(axis.sample(axis.apex_of(axis.bends().get(bend)?)).pose.point)
    }

    /// Each bend keeps its own place, so a fault in one never moves another. A bend that cannot
    /// be built leaves a kink, and an overlap a step back.
    fn assemble(&self, start_station: f64) -> Option<Axis> {
        let (mut elements, mut bends) = (Vec::new(), Vec::new());
        for (index, leg) in self.legs.iter().enumerate() {
            let [before, after] = self.bends_on(index).map(|bend| bend.map(|i| &self.pis[i]));
            let start =
                Pose::new(leg.from, leg.heading()).ahead(before.map_or(0.0, |c| c.tangents()[1]));
            let straight = self.straight_on(index);
            if straight > TOUCHING {
                elements.push(Element::line(start, straight));
            }
            if let Some(pi) = after {
                let (first, fitted) = (elements.len(), pi.fit.as_ref().ok());
                elements.extend(fitted.into_iter().flat_map(|bend| pi.place(bend)));
                let to_apex = fitted.map_or(0.0, |bend| bend.apex().0);
                bends.push(BendSpan { elements: first..elements.len(), turn: pi.turn, to_apex });
            }
        }
        Axis::new(start_station, elements, bends)
    }
}

fn turned(pair: &[Leg]) -> f64 {
    (pair[0].to - pair[0].from).angle_to(pair[1].to - pair[1].from)
}

fn claims(nodes: &[Pi], legs: &[Leg]) -> Vec<Claim> {
    let claim = |pair: &[Leg]| {
        let node = pair[0].nodes[1];
        let (spec, deflection) = (nodes[node].bend, turned(pair).abs().max(1e-12));
        let mut claim = Claim { deflection, givens: spec.givens, fit: None };
        if deflection > PI - ABOUT_TURN {
            claim.fit = Some(Err(FitError::AboutTurn(node + 1)));
        } else if !spec.givens.is_automatic() {
            claim.fit = Some(Bend::fit(deflection, &spec.givens));
        }
        claim
    };
    legs.windows(2).map(claim).collect()
}

pub(super) fn fitted_pis(
    legs: &[Leg],
    mut claims: Vec<Claim>,
    criteria: Criteria<'_>,
) -> Vec<FittedPi> {
    share_out(legs, &mut claims, criteria.bend_criteria(), criteria.straight());
    let pi = |(pair, claim): (&[Leg], Claim)| FittedPi {
        node: pair[0].nodes[1],
        arrival: Pose::new(pair[0].to, pair[0].heading()),
        deflection: claim.deflection,
        turn: Turn::of(turned(pair)).unwrap_or(Turn::Left),
        givens: claim.givens,
        fit: claim.fit.unwrap_or(Err(FitError::NoRoom)),
        conflict: None,
    };
    legs.windows(2).zip(claims).map(pi).collect()
}
