//! Work, counted rather than timed: the core reads no clock, so the same seed gives the same steps.

/// What a solver may still do in this step. A unit is about one visit to a one of the matrix.
#[derive(Debug)]
pub(crate) struct Budget {
    left: usize,
}

impl Budget {
    /// About a hundredth of a second.
    pub const STEP: usize = 8_000_000;

    pub fn of(units: usize) -> Self {
        Self { left: units }
    }

    pub fn one_step() -> Self {
        Self::of(Self::STEP)
    }

    #[inline]
    pub fn spend(&mut self, units: usize) {
        self.left = self.left.saturating_sub(units);
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }
}
