//! What other programs may use. Everything here is a lasting promise, so it is kept small, and no
//! type of the engine is part of it but the axis.

mod design;
mod draft;
mod error;
mod output;
mod review;
mod staking;

pub use design::{Bend, Design};
pub use draft::{Draft, Pi, Section, Transition};
pub use error::{Error, NoAxis};
pub use review::{Finding, Review, Verdict};
pub use staking::{Line, Peg, Pegs, Staking};
