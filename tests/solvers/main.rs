//! The solvers, through the crate's public interface.

mod allocation;
mod checks;
mod genetic;
mod oracle;
mod paper;
mod public_files;
mod rivals;
mod settings;
#[path = "../support/mod.rs"]
mod support;
