//! Why a bend cannot be built, and what would work.

use super::{Given, Part, Quantity};
use crate::base::units::{AngleUnit, in_place_of, round_down, round_up, rounded_as_shown};

/// The values that one quantity can take while another is held.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reach {
    pub(super) held: Option<Given>,
    pub(super) quantity: Quantity,
    /// 0 and infinity stand for no limit.
    pub(super) range: (f64, f64),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum FitError {
    /// The givens do not go together.
    OutOfRange(Vec<Reach>),
    /// Nothing fixes the size of the bend.
    NoSize,
    /// A plain arc was given something that only a transition has.
    NoTransition,
    /// No bend with this given has an exit so long; the longest that there is.
    ExitTooLong(Given, f64),
    /// The transition with this index lies between two arcs of one radius.
    SameRadius(usize),
    /// The parabola with this index would pass α_m; the longest that does not.
    ParabolaTooLong(usize, f64),
    /// The given lengths of a compound bend turn by more than its deflection.
    TurnsTooFar {
        /// In radians.
        turned: f64,
        /// Each part that could make room by itself, with the longest that it may be.
        longest: Vec<(Part, f64)>,
        /// Of their lengths, if all are shortened alike.
        percent: f64,
    },
    /// The neighbours leave an automatic bend no tangent at all.
    NoRoom,
    /// The axis turns straight back at this point, counted from 1.
    AboutTurn(usize),
}

impl FitError {
    /// A clause in lower case, without a full stop.
    pub(crate) fn describe(&self, angles: AngleUnit) -> String {
        let metres = |most: f64| {
            Quantity::TransitionLength
                .with_unit(rounded_as_shown(most, |own| round_down(own, 0.001)), angles)
        };
        match self {
            Self::OutOfRange(reaches) => {
                let clauses: Vec<String> = reaches.iter().map(|r| r.describe(angles)).collect();
                clauses.join("; ")
            }
            Self::NoSize => "α gives a bend its shape but not its size: add l, f, R, s or k".into(),
            Self::NoTransition => "a plain arc has no transition: give one of l, f and R".into(),
            Self::ExitTooLong(held, longest) => format!(
                "with {}, the exit transition can be at most {}",
                held.describe(angles),
                metres(*longest)
            ),
            Self::SameRadius(index) => format!(
                "arcs {index} and {} have the same radius, so no transition fits between them: \
                 change one, or make {} 0",
                index + 1,
                Part::Transition(*index).symbol()
            ),
            Self::ParabolaTooLong(index, longest) => format!(
                "between those radii, transition {} can be at most {} as a parabola",
                index + 1,
                metres(*longest)
            ),
            Self::TurnsTooFar { turned, longest, percent } => {
                let each = longest.iter().map(|&(part, length)| match part {
                    Part::Transition(index) => {
                        format!("transition {} can be at most {}", index + 1, metres(length))
                    }
                    Part::Length(index) | Part::Radius(index) => {
                        format!("arc {} can be at most {} long", index + 1, metres(length))
                    }
                });
                let mut ways: Vec<String> = each.take(2).collect();
                if ways.is_empty() {
                    ways.push(format!(
                        "together they can have at most {percent} % of their lengths"
                    ));
                }
                format!(
                    "the given arcs and transitions turn by {}, more than the deflection: {}",
                    angles.format(turned.to_degrees()),
                    ways.join(", or ")
                )
            }
            Self::NoRoom => "the bends beside it leave it no tangent: shorten them".into(),
            Self::AboutTurn(point) => {
                format!("the axis turns straight back at point {point}: move or delete that point")
            }
        }
    }
}

impl Reach {
    /// The limits are rounded inwards, so that typing either one works.
    fn describe(&self, angles: AngleUnit) -> String {
        let (quantity, (low, high)) = (self.quantity, self.range);
        let (least, most) = match quantity {
            Quantity::Alpha => {
                let step = angles.resolution();
                ((low / step).ceil() * step, (high / step + 1e-7).floor() * step)
            }
            _ => {
                let (size, _) = in_place_of(if quantity == Quantity::K { "m²" } else { "m" });
                let step = quantity.resolution();
                (size * round_up(low / size, step), size * round_down(high / size, step))
            }
        };
        let show = |value: f64| quantity.with_unit(value, angles);
        let limits = if low <= 0.0 {
            format!("can be at most {}", show(most))
        } else if high.is_infinite() {
            format!("must be at least {}", show(least))
        } else if least >= most {
            format!("must be {}", show(low))
        } else {
            format!(
                "can lie between {} and {}",
                show(least).trim_end_matches(" m").trim_end_matches(" ft"),
                show(most)
            )
        };
        match self.held {
            Some(held) => format!("with {}, {} {limits}", held.describe(angles), quantity.symbol()),
            None => format!("at this deflection, {} {limits}", quantity.symbol()),
        }
    }
}
