//! Solving a bend from its givens, and the symmetric one from one or two.

use super::fit_error::Reach;
use super::unequal::miss;
use super::{Bend, FitError, Given, Givens, Quantity, Transition, compound, unequal};
use crate::base::numeric::root;

impl Bend {
    /// The bend of this deflection that meets the givens.
    pub(crate) fn fit(deflection: f64, givens: &Givens) -> Result<Self, FitError> {
        let transition = givens.transition;
        if let Some(arcs) = givens.arcs {
            return Ok(Self::of_arcs(
                transition,
                deflection,
                compound::solve(arcs, transition, deflection)?,
            ));
        }
        let needs_transition = givens.exit_length.is_some()
            || givens.pins().any(|pin| !pin.quantity.suits_plain_arc());
        if transition == Transition::None && needs_transition {
            return Err(FitError::NoTransition);
        }
        let mut pins: Vec<Given> = givens.pins().collect();
        pins.sort_by_key(|pin| precedence(pin.quantity));
        let size = pins.first().filter(|pin| pin.quantity != Quantity::Alpha);
        let (&size, second) = (size.ok_or(FitError::NoSize)?, pins.get(1).copied());
        if let Some(exit_length) = givens.exit_length {
            return unequal::fit(transition, deflection, size, second, exit_length);
        }
        let family = Family::new(transition, deflection);
        match second {
            None => Ok(family.member(family.top, size)),
            Some(alpha) if alpha.quantity == Quantity::Alpha => {
                family.with_alpha(size, alpha.value)
            }
            Some(second) => family.with_pair(size, second),
        }
    }

    /// The values that `quantity` takes in the symmetric bends that keep `held`, which is not α.
    /// 0 and infinity stand for no limit.
    pub(crate) fn reach(
        transition: Transition,
        deflection: f64,
        held: Given,
        quantity: Quantity,
    ) -> (f64, f64) {
        Family::new(transition, deflection).reach(held, quantity).range
    }
}

/// Which of two givens is met exactly where only one can be. This order never takes a pinned
/// k or R under its value, where a check at the limit would then fail.
fn precedence(quantity: Quantity) -> u8 {
    match quantity {
        Quantity::K => 0,
        Quantity::Tangent => 1,
        Quantity::Radius => 2,
        Quantity::TransitionLength => 3,
        Quantity::External => 4,
        Quantity::Alpha => 5,
    }
}

/// The symmetric bends of one deflection: α gives the shape, and any other given the size.
struct Family {
    transition: Transition,
    deflection: f64,
    top: f64,
}

impl Family {
    fn new(transition: Transition, deflection: f64) -> Self {
        Self { transition, deflection, top: transition.max_alpha(deflection / 2.0) }
    }

    fn member(&self, alpha: f64, size: Given) -> Bend {
        Bend::new(self.transition, self.deflection, 1.0, alpha).sized(size.quantity, size.value)
    }

    fn with_alpha(&self, size: Given, degrees: f64) -> Result<Bend, FitError> {
        let top = self.top.to_degrees();
        if degrees > top + Quantity::Alpha.resolution() {
            let reach = Reach { held: None, quantity: Quantity::Alpha, range: (0.0, top) };
            return Err(FitError::OutOfRange(vec![reach]));
        }
        // Twelve printed digits of the top are the top, not a bend with a sliver of arc.
        let is_top = degrees > top * (1.0 - 1e-11);
        Ok(self.member(if is_top { self.top } else { degrees.to_radians() }, size))
    }

    fn with_pair(&self, first: Given, second: Given) -> Result<Bend, FitError> {
        let has_arc_end = first.quantity.suits_plain_arc() && second.quantity.suits_plain_arc();
        let bottom = if has_arc_end { 0.0 } else { self.top * 1e-14 };
        let excess =
            |alpha: f64| (self.member(alpha, first).value(second.quantity) / second.value).ln();
        // Ratios are flat at the ends, where rounding noise would become a sliver.
        let at_an_end = [self.top, bottom].into_iter().find(|&end| excess(end).abs() < 1e-12);
        if let Some(alpha) = at_an_end.or_else(|| root(excess, bottom, self.top)) {
            return Ok(self.member(alpha, first));
        }
        let ends = [Some(self.top), has_arc_end.then_some(0.0)].into_iter().flatten();
        ends.flat_map(|alpha| [(alpha, first, second), (alpha, second, first)])
            .map(|(alpha, kept, other)| (self.member(alpha, kept), other))
            .find_map(|(bend, other)| (miss(&bend, other) <= 1.0).then_some(bend))
            .ok_or_else(|| {
                let reaches =
                    [self.reach(first, second.quantity), self.reach(second, first.quantity)];
                FitError::OutOfRange(reaches.to_vec())
            })
    }

    fn reach(&self, held: Given, quantity: Quantity) -> Reach {
        let at_top = self.member(self.top, held).value(quantity);
        // With s or k held, the bend grows without limit as α shrinks.
        let at_bottom = match (held.quantity, quantity) {
            (held_quantity, _) if held_quantity.suits_plain_arc() => {
                self.member(0.0, held).value(quantity)
            }
            (_, Quantity::Alpha | Quantity::TransitionLength) => 0.0,
            _ => f64::INFINITY,
        };
        Reach { held: Some(held), quantity, range: (at_top.min(at_bottom), at_top.max(at_bottom)) }
    }
}
