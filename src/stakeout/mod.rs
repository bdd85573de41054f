//! The pegs that a surveyor sets out.

mod coordinates;
mod offsets;
mod request;

pub(crate) use coordinates::{Line, Peg};
pub(crate) use offsets::OffsetPeg;
pub(crate) use request::{Method, Pegs, Request, StakeError};

#[cfg(test)]
mod tests;
