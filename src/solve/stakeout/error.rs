//! Why pegs may be refused.

use crate::base::message::StakeFault;
use crate::geometry::axis::OffAxis;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum StakeError {
    /// A failed check stands in the way.
    #[error(
        "nothing is staked out across a broken design. {0}. Cure that, or stake a range of \
         stations on one side of it"
    )]
    Broken(String),
    #[error("nothing is staked out while the levels or the banks are in doubt. {0}")]
    Misplaced(String),
    #[error(transparent)]
    Request(#[from] StakeFault),
}

impl From<OffAxis> for StakeError {
    fn from(error: OffAxis) -> Self {
        Self::Request(StakeFault::OffAxis { cause: error.to_string() })
    }
}
