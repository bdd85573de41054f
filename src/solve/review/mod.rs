//! Checks and their findings. A design that breaks a rule is still a design.

mod allows;
mod as_dug;
mod checks;
mod continuity;
mod cure;
mod distances;
mod fairway;
mod finding;
mod fingerprint;
mod fixes;
mod flow;
mod grounds;
mod judged;
mod listing;
mod origin;
mod passage;
mod placing;
mod quantities;
mod rule;
mod sight;
mod solved;
mod standing;
mod straights;
mod structures;
mod surroundings;
mod swept;
mod verdict;
mod wording;

pub(crate) use allows::{Allowed, allows};
pub(crate) use as_dug::Record;
pub(crate) use checks::{check, check_bend};
#[cfg(feature = "gui")]
pub(crate) use cure::Cure;
#[cfg(any(test, feature = "gui"))]
pub(crate) use cure::cure;
pub(crate) use cure::{cure_nearby, flattened};
pub(crate) use finding::Finding;
#[cfg(test)]
pub(crate) use fixes::Fixes;
pub(crate) use grounds::{Grounds, headline, lacks_banks};
pub(crate) use listing::{Listed, listed};
pub(crate) use origin::{Origin, Origins};
pub(crate) use quantities::NoQuantities;
pub(crate) use rule::Rule;
pub(crate) use solved::{Canal, Solved};
pub(crate) use standing::Standing;
pub(crate) use structures::approach_length;
#[cfg(feature = "gui")]
pub(crate) use structures::high_water;
pub(crate) use swept::{Swept, Transit, spare_room};
pub(crate) use verdict::Verdict;
pub(crate) use wording::Wording;

#[cfg(test)]
mod tests;
