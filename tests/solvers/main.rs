//! The solvers, through the crate's public interface.

mod allocation;
mod checks;
#[path = "../common/mod.rs"]
mod common;
mod crowds;
mod ending;
mod figures;
mod genetic;
mod goals;
mod graphs;
mod large;
mod operators;
mod oracle;
mod paper;
mod pipeline;
mod plan;
mod proofs;
mod public_files;
mod recorded;
mod rivals;
mod settings;
mod subsets;
mod textbook;
