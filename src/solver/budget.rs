//! Work, counted rather than timed: the core reads no clock, so the same seed gives the same steps.

/// What a solver may still do in this step. A unit is about one visit to a one of the matrix.
#[derive(Debug)]
pub(crate) struct Budget {
    used: usize,
}

impl Budget {
    /// About a hundredth of a second.
    pub const STEP: usize = 8_000_000;

    pub fn one_step() -> Self {
        Self { used: 0 }
    }

    #[inline]
    pub fn spend(&mut self, units: usize) {
        self.used = self.used.saturating_add(units);
    }

    pub fn used(&self) -> usize {
        self.used
    }

    pub fn is_spent(&self) -> bool {
        self.used >= Self::STEP
    }
}
