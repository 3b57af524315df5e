//! The ways to improve an offspring. The plan says which of them an instance gets.

mod anneal;
mod beam;
mod reprice;
mod search;
mod span;
mod symmetry;

pub(super) use anneal::Annealing;
pub(super) use beam::Beam;
pub(super) use reprice::Reprice;
pub(super) use search::{Resume, Search};
pub(super) use span::Span;
pub(super) use symmetry::OrbitSearch;

/// What a method's file needs.
mod prelude {
    pub(super) use super::super::method::Method;
    pub(super) use super::super::offspring::Offspring;
    pub(super) use super::super::schedule::{Pay, Terms};
    pub(super) use super::super::workspace::Workspace;
    pub(super) use crate::genetic::record::Stage;
    pub(super) use crate::problem::{Matrix, Random};
    pub(super) use crate::solver::{Bookmark, Budget, PartialCover, Resumable, params, phases};
}
