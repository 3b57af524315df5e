//! Set covering solvers that work a bounded step at a time, so that they can be watched.

// Much of what a run exposes exists for the page's views alone.
#![cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]

mod baselines;
pub mod formats;
mod genetic;
mod problem;
pub mod published;
mod run;
#[cfg(feature = "web")]
mod web;

pub use baselines::StopReason;
pub use genetic::{Algorithm, Group, Kind, SETTINGS, Setting, Settings, SettingsError, Value};
pub use problem::{Column, ColumnsError, Cover, Instance, InstanceError, limits};
pub use problem::{Preset, Recipe, RecipeError};
pub use run::{LowerBound, Run, Status};
