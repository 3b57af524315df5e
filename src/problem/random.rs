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

    pub fn between(&mut self, (least, most): (f64, f64)) -> f64 {
        least + (most - least) * self.unit()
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

    /// All of 0 to `count` − 1 in order, from a random start and round again.
    pub fn round_trip(&mut self, count: usize) -> impl Iterator<Item = u32> + use<> {
        let first = self.below(count) as u32;
        (first..count as u32).chain(0..first)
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
