//! Why a bend cannot be built, and what would work.

use super::{Given, Quantity};
use crate::units::{AngleUnit, round_down, round_up};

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
    /// The neighbours leave an automatic bend no tangent at all.
    NoRoom,
    /// The axis turns straight back at this point, counted from 1.
    AboutTurn(usize),
}

impl FitError {
    /// A clause in lower case, without a full stop.
    pub(crate) fn describe(&self, angles: AngleUnit) -> String {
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
                Quantity::TransitionLength.with_unit(round_down(*longest, 0.001), angles)
            ),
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
            _ => (round_up(low, quantity.resolution()), round_down(high, quantity.resolution())),
        };
        let show = |value: f64| quantity.with_unit(value, angles);
        let limits = if low <= 0.0 {
            format!("can be at most {}", show(most))
        } else if high.is_infinite() {
            format!("must be at least {}", show(least))
        } else if least >= most {
            format!("must be {}", show(low))
        } else {
            format!("can lie between {} and {}", show(least).trim_end_matches(" m"), show(most))
        };
        match self.held {
            Some(held) => format!("with {}, {} {limits}", held.describe(angles), quantity.symbol()),
            None => format!("at this deflection, {} {limits}", quantity.symbol()),
        }
    }
}
