//! Building a cover and improving it, without a bound.

mod graft;
mod greedy;
pub(crate) mod repair;
mod row_weighting;

pub(crate) use graft::Grafter;
pub(crate) use greedy::{Chvatal, GreedyQueue};
pub(crate) use row_weighting::RowWeighting;
