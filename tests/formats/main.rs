//! Reading and writing files.

mod ambiguity;
mod archives;
#[path = "../common/mod.rs"]
mod common;
mod damage;
mod distances;
mod exports;
mod graphs;
mod guesses;
mod inputs;
mod labels;
mod layouts;
mod lists;
mod misreads;
mod places;
mod points;
mod programs;
mod public_files;
mod quirks;
mod recognition;
mod roles;
mod samples;
mod sets;
mod stated;
mod support;
mod tables;
mod values;
mod voices;
