//! The command line, run as a user runs it.

mod columns;
#[path = "../common/mod.rs"]
mod common;
mod experiment;
mod goals;
mod read;
mod reproduce;
mod solve;
mod stored;
mod support;
#[cfg(unix)]
mod terminal;
mod wording;
mod write;
