//! The paper's three rivals, and the Lagrangian machinery that they share with the genetic switches.

mod exact;
mod greedy;
mod lagrangian;
mod relaxation;
mod solver;
mod subgradient;

pub(crate) use exact::{Exact, SearchProgress};
pub(crate) use greedy::{Chvatal, GreedyQueue};
pub(crate) use lagrangian::Lagrangian;
pub(crate) use relaxation::{Relaxation, Shortlists};
pub use solver::StopReason;
pub(crate) use solver::{Incumbent, Progress, Solver};
pub(crate) use subgradient::{Subgradient, reduced_cost, tune};
