//! Reading and writing files.

mod ambiguity;
mod archives;
#[path = "../common/mod.rs"]
mod common;
mod damage;
mod exports;
mod inputs;
mod lists;
mod programs;
mod public_files;
mod quirks;
mod samples;
mod support;
mod tables;
