//! Replacement: who lives on into the next generation.

use super::parts::Part;
use super::population::{Individual, rank};

pub(super) trait Replacement: Part {
    /// Given the r parents and then their r offspring, puts the r survivors first, best first.
    fn replace(&self, pool: &mut [Individual]);
}

/// The paper's, today's (μ + λ): the best r of the 2r.
#[derive(Debug)]
pub(super) struct Plus {
    /// Whether a tie goes to the younger.
    pub prefers_young: bool,
}

impl Replacement for Plus {
    fn replace(&self, pool: &mut [Individual]) {
        rank(pool, self.prefers_young);
    }
}
