//! Building a cover and improving it, without a bound.

mod graft;
mod greedy;
mod repair;
mod row_weighting;

pub(crate) use graft::Grafter;
pub(crate) use greedy::{Chvatal, GreedyQueue};
pub(crate) use repair::Repair;
pub(crate) use row_weighting::RowWeighting;
