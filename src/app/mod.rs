//! The window: one file a panel or tool. Panels read the [`session::Session`] and change the
//! project only by edits.

mod actions;
mod backdrops;
mod buttons;
mod cached;
mod chart;
mod cheapest;
mod command;
mod context;
mod current;
mod dock;
mod document;
#[cfg(feature = "frame-bench")]
mod dragging;
mod earthworks;
mod enabled;
mod field;
mod help;
mod history;
mod job;
mod launch;
mod long_section;
mod origins;
mod page;
mod panels;
mod picked;
mod plan;
mod prefs;
mod preview;
mod proposal;
mod review;
mod search;
mod session;
mod sketch;
mod stakeout;
mod storage;
mod structures;
mod theme;
mod vessel;
mod widgets;
mod window;

#[cfg(feature = "frame-bench")]
pub use dragging::Dragging;
pub(crate) use launch::launch;

#[cfg(test)]
mod tests;
