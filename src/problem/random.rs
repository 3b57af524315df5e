//! The seeded generator. It never samples a `usize`, so native and wasm draw the same numbers.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

#[derive(Debug, Clone)]
pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The paper's v ~ u(0, 1); never 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        self.0.random()
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// One of 0 to `count` − 1.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count as u32) as usize
    }

    /// 64 fair coins.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.random()
    }

    #[inline]
    pub fn pick(&mut self, items: &[u32]) -> u32 {
        items[self.below(items.len())]
    }
}

/// A seed short enough to read out. Any seed is as good as another, so a system without entropy gets 1.
pub(crate) fn fresh_seed() -> u64 {
    getrandom::u32().map_or(1, |bits| u64::from(bits % 1_000_000))
}
