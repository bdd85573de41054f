//! These tests drive the real app with pointer and keyboard events, and assert on the document.

mod citing;
mod diagrams;
mod drawing;
mod driver;
mod earthworks;
mod exchange;
mod files;
mod finish;
mod keeping;
mod monkey;
mod protecting;
mod reviewing;
mod searching;
mod several;
mod shaping;
mod structures;
mod surveying;
mod tutorial;
mod undoing;
mod vessel;
mod warning;
