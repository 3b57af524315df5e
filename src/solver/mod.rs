//! What every solver shares: it steps within a budget, keeps its best cover, and says why it stopped.

mod bits;
mod budget;
mod components;
mod draft;
mod incumbent;
mod resume;
mod stop;
mod subproblem;
mod union_find;

pub(crate) use bits::{WORD, bits_of, set_bits};
pub(crate) use budget::Budget;
pub(crate) use components::Components;
pub(crate) use draft::Draft;
pub(crate) use incumbent::Incumbent;
#[cfg(test)]
pub(crate) use resume::finished;
pub(crate) use resume::{Bookmark, Paused, Resumable, phases};
pub use stop::StopReason;
pub(crate) use subproblem::Subproblem;
pub(crate) use union_find::UnionFind;

/// Debug builds check their invariants on instances of up to this many ones.
pub(crate) const MOST_CHECKED_ONES: usize = 20_000;

pub(crate) trait Solver {
    /// Works until a generation ends, or pauses. Not called once it has stopped.
    fn step(&mut self, budget: &mut Budget) -> Resumable;

    fn progress(&self) -> Progress<'_>;

    /// Takes a cover found elsewhere, with its columns counted from 0.
    fn offer(&mut self, columns: &[u32]);
}

pub(crate) struct Progress<'solver> {
    pub generation: u64,
    pub incumbent: &'solver Incumbent,
    /// No cover is cheaper than both this and the incumbent.
    pub bound: Option<f64>,
    pub stop: Option<StopReason>,
}

impl Progress<'_> {
    pub fn is_proven(&self) -> bool {
        self.bound.is_some_and(|bound| self.incumbent.is_proven_by(bound))
    }
}
