//! The tests that use Towpath from outside, as a script or another crate does.
//!
//! They are one test program, because each program takes time to link.

mod as_dug;
mod cheapest;
mod command_line;
mod common;
mod compound;
mod doubtful_ground;
mod earthworks;
mod false_passes;
mod feet;
mod flow;
mod ground_faults;
mod intake;
mod layering;
mod levels_in_doubt;
mod library;
mod lost_work;
mod map_faults;
mod maps;
mod misread;
mod outputs;
mod points;
mod public_files;
mod raster_faults;
mod real_window;
mod released;
mod released_library;
mod reviewing;
mod search_results;
mod slope_stakes;
mod stations;
mod structures;
mod suggested_fixes;
mod surveying;
mod table_faults;
mod verdicts;
mod vessel;
