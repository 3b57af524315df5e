//! Strong branching: trying both halves of a few columns, to split on the one that raises both bounds most.

use super::simplex::Simplex;
use crate::problem::order;
use crate::solver::{Bookmark, Budget, Resumable, params, phases};

params! {
    /// How many columns are tried at the root. That halves with each level, down to the second.
    tries: (usize, usize) = (64, 4),
    /// A trial's pivots. The first few show which columns matter, and more do not choose better.
    pivots: usize = 14,
    /// A share this near to 0 or 1 is whole.
    whole: f64 = 1e-4,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Probing {
    /// By column: the rise for each unit that its share was moved, down and up, when it was last tried.
    rates: Vec<Option<[f64; 2]>>,
    /// The node's fractional columns, the most promising first.
    candidates: Vec<usize>,
    bookmark: Bookmark,
}

impl Probing {
    /// None if no column is fractional.
    pub fn choose(
        &mut self,
        simplex: &Simplex,
        depth: usize,
        enough: f64,
        budget: &mut Budget,
    ) -> Resumable<Option<usize>> {
        let shares = &simplex.shares;
        let tries = (PARAMS.tries.0 >> depth.min(16)).max(PARAMS.tries.1);
        phases!(
            self.bookmark,
            budget,
            {
                self.rates.resize(shares.len(), None);
                let known = self.rates.iter().flatten();
                let count = known.clone().count().max(1) as f64;
                let usual = known
                    .fold([1e-9; 2], |sum, at| [0, 1].map(|side| sum[side] + at[side] / count));
                let is_fractional =
                    |&column: &usize| (PARAMS.whole..1.0 - PARAMS.whole).contains(&shares[column]);
                self.candidates = (0..shares.len()).filter(is_fractional).collect();
                let promise =
                    |&column: &usize| merit(self.rates[column].unwrap_or(usual), shares[column]);
                order::sort_by(&mut self.candidates, |a, b| promise(b).total_cmp(&promise(a)));
                self.candidates.truncate(tries);
            },
            {
                loop {
                    budget.pause_if_spent()?;
                    let Some(index) = self.bookmark.next(self.candidates.len(), budget)? else {
                        break;
                    };
                    let column = self.candidates[index];
                    let mut rate = |to: f64| {
                        simplex.rise_with(column, to, (PARAMS.pivots, enough), budget)
                            / (to - shares[column]).abs()
                    };
                    self.rates[column] = Some([rate(0.0), rate(1.0)]);
                }
            }
        );
        let found = |&column: &usize| merit(self.rates[column].unwrap_or_default(), shares[column]);
        Ok(self.candidates.iter().copied().max_by(|a, b| found(a).total_cmp(&found(b))))
    }
}

/// The product of the two rises, since a split is only as good as its weaker half.
fn merit([down, up]: [f64; 2], share: f64) -> f64 {
    (down * share).max(1e-9) * (up * (1.0 - share)).max(1e-9)
}
