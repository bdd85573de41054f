//! Checks and their findings. A design that breaks a rule is still a design.

mod checks;
mod cure;
mod finding;
mod fingerprint;
mod solved;
mod wording;

pub(crate) use checks::{check, check_bend};
pub(crate) use cure::{Cure, cure};
pub(crate) use finding::{Finding, Rule, Verdict};
pub(crate) use solved::{Canal, Solved};
pub(crate) use wording::Wording;

#[cfg(test)]
mod tests;
