//! What every solver shares: it steps within a budget, keeps its best cover, and says why it stopped.

mod budget;
mod draft;
mod incumbent;
mod stop;
mod subproblem;

pub(crate) use budget::Budget;
pub(crate) use draft::Draft;
pub(crate) use incumbent::Incumbent;
pub use stop::StopReason;
pub(crate) use subproblem::Subproblem;

pub(crate) trait Solver {
    /// Works until a generation ends or the budget is spent. Not called once it has stopped.
    fn step(&mut self, budget: &mut Budget);

    fn progress(&self) -> Progress<'_>;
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
