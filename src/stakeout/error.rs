//! Why pegs may be refused.

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum StakeError {
    /// A failed check stands in the way.
    #[error(
        "nothing is staked out across a broken design. {0}. Cure that, or stake a range of stations on one side of it"
    )]
    Broken(String),
    #[error("{0}")]
    Request(String),
}

impl StakeError {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self::Request(cause.to_string())
    }
}
