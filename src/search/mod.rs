//! Building a cover and improving it, without a bound.

mod graft;
mod greedy;
mod repair;
mod row_weighting;
mod swap;
mod weighted_rows;

pub(crate) use graft::Grafter;
pub(crate) use greedy::{Chvatal, GreedyQueue};
pub(crate) use repair::Repair;
pub(crate) use row_weighting::RowWeighting;
pub(crate) use swap::{Length, SwapSearch, Weighting};
pub(crate) use weighted_rows::{WeightedRows, add_to_each};
