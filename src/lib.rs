//! Set covering solvers that work a bounded step at a time, so that they can be watched.

// Much of what a run exposes exists for the page's views alone.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]

pub mod formats;
mod problem;

pub use problem::{Cover, Instance, InstanceError, limits};
pub use problem::{Preset, Recipe, RecipeError};
