//! Faults that the last release had.
