//! Building a cover and improving it, without a bound.

mod anneal;
mod beam;
mod graft;
mod greedy;
mod repair;
mod row_weighting;
mod span;
mod swap;
mod symmetry;
mod weighted_rows;

pub(crate) use anneal::Annealing;
pub(crate) use beam::{Beam, Trunk};
pub(crate) use graft::Grafter;
pub(crate) use greedy::{Chvatal, GreedyQueue};
pub(crate) use repair::Repair;
pub(crate) use row_weighting::RowWeighting;
pub(crate) use span::Span;
pub(crate) use swap::{Length, SwapSearch, Weighting};
pub(crate) use symmetry::OrbitSearch;
