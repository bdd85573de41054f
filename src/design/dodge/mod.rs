//! Automatic bends that go round obstacles.

mod choices;
mod lone_bend;
mod rounds;

pub(crate) use lone_bend::LoneBend;
