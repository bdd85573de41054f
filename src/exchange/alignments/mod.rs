//! The formats that hold alignments, and what turns another program's segments into a chain.

pub(super) mod chain;
pub(super) mod embedded;
pub(super) mod fairing;
pub(super) mod ifc;
pub(super) mod landxml;
pub(super) mod transitions;
