//! The set covering problem (equations 1 and 2): instances, covers and their limits.

mod aim;
mod cost_grid;
mod cover;
mod figures;
mod generators;
mod goal;
mod instance;
mod lent;
pub mod limits;
mod lists;
mod matrix;
pub(crate) mod order;
mod places;
mod random;
mod restrictions;
mod sets;

pub(crate) use aim::Aim;
pub(crate) use cost_grid::CostGrid;
pub use cover::Cover;
pub(crate) use figures::{Figures, Limit, Units};
pub(crate) use generators::Town;
pub use generators::{Preset, Recipe, RecipeError};
pub use goal::{Goal, GoalError, Times};
pub(crate) use goal::{Measure, NO_WEIGHT};
pub(crate) use instance::{Distance, Restrictions};
pub use instance::{Instance, InstanceError};
pub use lent::{Generator, Problem};
pub(crate) use lists::Lists;
pub(crate) use matrix::Matrix;
pub use places::Places;
pub(crate) use random::{Random, fresh_seed};
pub use restrictions::{Column, ColumnsError};
pub use sets::Sets;
