//! The paper's three rivals, and the Lagrangian machinery that they share with the genetic switches.

mod exact;
mod greedy;
mod lagrangian;
mod relaxation;
mod shortlists;
mod solver;
mod subgradient;

pub(crate) use exact::{Exact, SearchProgress};
pub(crate) use greedy::Chvatal;
pub(crate) use lagrangian::Lagrangian;
pub(crate) use relaxation::Relaxation;
pub(crate) use shortlists::Shortlists;
pub use solver::StopReason;
pub(crate) use solver::{Incumbent, Progress, Solver};
pub(crate) use subgradient::reduced_cost;
