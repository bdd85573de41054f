//! The design vessel in the canal: five empirical methods, joined into one story. Cargo gives
//! draught, draught gives return current and drawdown, and those give resistance and power.
//!
//! The sources count in kgf and CV. Here forces are newtons, powers watts and speeds m/s, except in
//! a [`Voyage`], which holds them as the user does.

mod gauging;
mod passage;
mod performance;
mod readout;
mod stretches;
mod towing;
mod turning;
mod voyage;

pub(crate) use gauging::{Gauge, Hull};
pub(crate) use passage::{Flow, Passage};
pub(crate) use performance::{Performance, Speed};
pub(crate) use readout::Readout;
pub(crate) use stretches::{Stretch, left_out, stretches};
pub(crate) use towing::least_blockage;
pub(crate) use voyage::{Material, Tug, Voyage, parse_power};

pub(crate) const GRAVITY: f64 = 9.81;
/// Newtons in a kilogram-force.
pub(crate) const KGF: f64 = 9.806_65;
/// Watts in a metric horsepower.
pub(crate) const CV: f64 = 735.498_75;
/// Kilometres an hour in a metre a second.
pub(crate) const KMH: f64 = 3.6;

#[cfg(test)]
mod tests;
