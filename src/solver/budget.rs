//! Work, counted rather than timed: the core reads no clock, so the same seed gives the same steps.

use crate::problem::Instance;

/// The budget ran out first.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Paused;

pub(crate) type Resumable<Done = ()> = Result<Done, Paused>;

/// What a solver may still do in this step. It counts two things.
///
/// *Work* is an estimate of effort, in about the time of a visit to a one of the matrix. Searches
/// share their effort by it, so changing an estimate changes runs. Once it is spent, no new piece
/// of work starts.
///
/// *Visits* are what the long passes count as they go. Past their limit a pass pauses in the
/// middle. Only the end of a default run and of a tie-break, which count whole steps, depend on them.
#[derive(Debug)]
pub(crate) struct Budget {
    used: usize,
    most_work: usize,
    most_visits: usize,
    visits_left: usize,
}

impl Budget {
    /// About a hundredth of a second of work.
    pub const STEP: usize = 8_000_000;
    /// About as long, while the matrix fits in the cache.
    const VISITS: usize = 5_000_000;
    /// On a matrix of more entries than this, most visits miss the cache and take ten times as long.
    const LARGE: usize = 2_000_000;
    const VISITS_IF_LARGE: usize = 1_200_000;

    pub fn one_step(instance: &Instance) -> Self {
        let is_large = instance.ones() + 4 * (instance.rows() + instance.columns()) > Self::LARGE;
        Self::with_visits(if is_large { Self::VISITS_IF_LARGE } else { Self::VISITS })
    }

    pub fn with_visits(visits_left: usize) -> Self {
        Self { used: 0, most_work: Self::STEP, most_visits: visits_left, visits_left }
    }

    /// The same, with no more than this much work.
    pub fn at_most(self, work: usize) -> Self {
        Self { most_work: work.min(self.most_work), ..self }
    }

    #[inline]
    pub fn spend(&mut self, work: usize) {
        self.used = self.used.saturating_add(work);
    }

    #[inline]
    pub fn visit(&mut self, visits: usize) {
        self.visits_left = self.visits_left.saturating_sub(visits);
    }

    /// Counts as both work and visits.
    #[inline]
    pub fn spend_on_visits(&mut self, visits: usize) {
        self.spend(visits);
        self.visit(visits);
    }

    pub fn used(&self) -> usize {
        self.used
    }

    /// How many full steps its use is worth, by work or by visits.
    pub fn steps_spent(&self) -> f64 {
        let visits = (self.most_visits - self.visits_left) as f64 / self.most_visits.max(1) as f64;
        visits.max(self.used as f64 / Self::STEP as f64)
    }

    pub fn visits_left(&self) -> usize {
        self.visits_left
    }

    pub fn is_spent(&self) -> bool {
        self.used >= self.most_work || self.visits_left == 0
    }

    /// For use between two pieces of work.
    pub fn pause_if_spent(&self) -> Resumable {
        if self.is_spent() { Err(Paused) } else { Ok(()) }
    }

    /// For use within a piece of work, which is only split if it is very long.
    #[inline]
    pub fn pause_if_out_of_visits(&self) -> Resumable {
        if self.visits_left == 0 { Err(Paused) } else { Ok(()) }
    }
}
