//! Set covering solvers that work a bounded step at a time, so that they can be watched.

// Much of what a run exposes exists for the page's views alone.
#![cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]

mod cuts;
mod exact;
pub mod experiment;
pub mod formats;
mod genetic;
mod goals;
mod lagrangian;
mod message;
mod presolve;
mod problem;
pub mod published;
mod run;
mod search;
mod settings;
#[cfg(not(target_family = "wasm"))]
mod solve;
mod solver;
#[cfg(feature = "web")]
mod web;

pub use genetic::Decision;
pub use message::{Message, Voice};
pub use problem::{Column, ColumnsError, Cover, Instance, InstanceError, Places, limits};
pub use problem::{Generator, Goal, GoalError, Problem, Times};
pub use problem::{Preset, Recipe, RecipeError, Sets};
pub use run::{Bound, Covers, History, Islands, LowerBound, Member, Outcome, Run, Status};
pub use run::{Point, Tradeoff};
pub use settings::{Algorithm, Group, Kind, SETTINGS, Setting, Settings, SettingsError, Value};
pub use settings::{Child, Operators};
#[cfg(not(target_family = "wasm"))]
pub use solve::{SolveError, SolveOptions, solve};
pub use solver::StopReason;
