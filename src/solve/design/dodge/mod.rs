//! Automatic bends that go round obstacles.

mod choices;
mod lone_bend;
mod memory;
mod rounds;

pub(crate) use lone_bend::LoneBend;

pub(crate) use memory::Memory;
pub(super) use rounds::dodge;
