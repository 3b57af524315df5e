//! Reading and writing files.

mod inputs;
mod public_files;
mod support;
