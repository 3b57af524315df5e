//! Listing optimal covers. They are every way of taking one optimal cover from each component.

use super::{Exact, Search};

impl Exact {
    /// Has it look for this many optimal covers, and one more to tell whether that is all.
    pub fn listing(self, most: usize) -> Self {
        Self { wanted: most + 1, ..self }
    }

    /// How many optimal covers one more component needs for the whole to have enough.
    pub(super) fn wanted_of_a_part(&self) -> usize {
        if self.combinations >= self.wanted { 0 } else { self.wanted.div_ceil(self.combinations) }
    }

    /// Keeps the ties of the tree in hand, which is finished.
    pub(super) fn keep_ties(&mut self) {
        let ties = self.ties_of(&self.searches[0]);
        self.combinations = self.combinations.saturating_mul(ties.len().max(1));
        self.parts[self.searches[0].component].ties = ties;
    }

    fn ties_of(&self, search: &Search) -> Vec<Vec<u32>> {
        search
            .tree
            .optima
            .ties()
            .map(|tie| self.components.origins(search.component, tie))
            .collect()
    }

    /// The covers found that cost as much as the best, up to the number asked for; and whether the
    /// search has ended without finding more.
    pub fn covers(&self) -> (Vec<Vec<u32>>, bool) {
        let mut choices: Vec<_> = self.parts.iter().map(|part| part.ties.clone()).collect();
        self.searches.iter().for_each(|search| choices[search.component] = self.ties_of(search));
        for (ties, part) in choices.iter_mut().zip(&self.parts).filter(|pair| pair.0.is_empty()) {
            ties.push(part.best.clone());
        }
        let count = choices.iter().fold(1_usize, |count, ties| count.saturating_mul(ties.len()));
        let nth = |mut number: usize| {
            let chosen = choices.iter().flat_map(|ties| {
                let tie = &ties[number % ties.len()];
                number /= ties.len();
                tie
            });
            chosen.copied().collect()
        };
        (
            (0..count.min(self.wanted - 1)).map(nth).collect(),
            self.is_finished() && count < self.wanted,
        )
    }
}
