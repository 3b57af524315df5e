//! Lagrangian relaxation: a lower bound, the row prices behind it, and the searches that they guide.

mod ascent;
mod core;
mod core_selection;
mod diving;
mod heuristic;
mod pricing;
mod primal_dual;
mod probing;
mod programme;
mod relaxation;
mod simplex;
mod subgradient;

pub(crate) use self::core::Core;
pub(crate) use diving::Dive;
pub(crate) use heuristic::Lagrangian;
pub(crate) use pricing::{Breadth, Pricing};
pub(crate) use primal_dual::PrimalDual;
pub(crate) use programme::Programme;
pub(crate) use relaxation::Relaxation;
