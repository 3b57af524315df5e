//! The solvers' parts for the goals beyond a plain cover: `times`, `share` and `budget`.
//!
//! Each minimises one value: the cost, or under a budget the weight that stays uncovered.

mod annealing;
mod cheapen;
mod deepening;
mod graft;
mod ledger;
mod part;
mod relaxation;
mod repair;
mod rivals;
mod swaps;
mod tree;
mod weighting;

pub(crate) use annealing::Annealing;
pub(crate) use cheapen::cheapened;
pub(crate) use graft::graft;
pub(crate) use ledger::Ledger;
pub(crate) use part::{Fixing, Part};
pub(crate) use relaxation::Relaxation;
pub(crate) use repair::Repair;
pub(crate) use rivals::{Greedy, Lagrangian};
pub(crate) use tree::Tree;
pub(crate) use weighting::Weighting;
