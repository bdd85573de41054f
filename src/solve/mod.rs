//! Everything that follows from a project: its fitted bends, its checks, the searches and the pegs.

pub(crate) mod design;
pub(crate) mod review;
pub(crate) mod search;
pub(crate) mod stakeout;
