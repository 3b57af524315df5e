//! Re-pricing, after Caprara, Fischetti and Toth's refinement: keep part of an offspring, price the
//! rows that it leaves open afresh, fix the columns that those prices favour, and repeat.
//!
//! Columns are those of the guide's pool throughout.

mod fractional;
mod loosen;
mod primal_dual;

use super::guide::Guide;
use crate::baselines::{reduced_cost, tune};
use crate::problem::{Budget, Draft, Matrix, Random, Subproblem};
use fractional::Fractional;
use loosen::Loosener;

/// Ranks above any share with its noise.
const CERTAIN: f64 = f64::MAX;

/// The programme of all the rows, from which every dive starts.
#[derive(Debug, Clone, Default)]
struct Root {
    prices: Vec<f64>,
    /// By column of the instance, since the pool changes.
    shares: Vec<f32>,
    balance: f32,
    /// The guide's `renewals` when the pool was last looked at.
    renewals: u32,
    rounds_due: u32,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Repricer {
    root: Root,
    fractional: Fractional,
    loosener: Loosener,
    /// Rounds of this dive so far.
    rounds: u32,
    noise: f64,
    ranked: Vec<(f64, u32)>,
    nothing: Draft,
}

impl Repricer {
    /// Brings the root up to date with the pool, and tells whether that is done.
    pub fn catch_up(&mut self, whole: &Matrix, guide: &mut Guide, budget: &mut Budget) -> bool {
        if self.root.prices.is_empty() {
            let prices = guide.relaxation.dual.multipliers.clone();
            let balance = (tune("BAL", 0.3) * prices.iter().sum::<f64>() / prices.len() as f64)
                .max(1e-20) as f32;
            self.root =
                Root { prices, shares: vec![0.0; whole.columns()], balance, ..Root::default() };
        }
        if self.root.renewals != guide.renewals {
            (self.root.renewals, self.root.rounds_due) =
                (guide.renewals, tune("POLISH", 3.0) as u32);
        }
        let pool = &guide.pool.part;
        while self.root.rounds_due > 0 && !budget.is_spent() {
            self.root.rounds_due -= 1;
            self.nothing.reset(&pool.matrix, []);
            self.start_from_root(pool);
            self.fractional.price(&pool.matrix, &self.nothing, budget);
            self.fractional.solve_round(
                &pool.matrix,
                &self.nothing,
                tune("ROOTSTEPS", 100.0) as usize,
                budget,
            );
            self.root.prices.clone_from(&self.fractional.prices);
            for (&column, &share) in pool.columns.iter().zip(&self.fractional.shares) {
                self.root.shares[column as usize] = share;
            }
            if tune("FEED", 1.0) > 0.0 {
                guide.relaxation.suggest(&self.root.prices, budget);
            }
        }
        self.root.rounds_due == 0
    }

    fn start_from_root(&mut self, pool: &Subproblem) {
        let Fractional { prices, shares, candidates, balance, .. } = &mut self.fractional;
        prices.clone_from(&self.root.prices);
        shares.clear();
        shares.extend(pool.columns.iter().map(|&column| self.root.shares[column as usize]));
        candidates.clear();
        candidates.extend((0..pool.columns.len() as u32).map(|column| (column, 0.0)));
        *balance = self.root.balance;
    }

    /// Opens part of the draft, and nudges the dive off the beaten track: left alone, it would
    /// find the same few covers again and again.
    pub fn begin(
        &mut self,
        pool: &Subproblem,
        draft: &mut Draft,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        const FAVOURED: f32 = 0.3;
        let matrix = &pool.matrix;
        self.loosener.loosen(matrix, &self.root.prices, draft, random);
        self.start_from_root(pool);
        self.rounds = 0;
        self.noise = tune("NOISE", 0.2) + tune("NOISESPAN", 0.5) * random.unit();

        let Fractional { shares, candidates, .. } = &mut self.fractional;
        let ban = tune("BAN", 0.03) * random.unit();
        candidates
            .retain(|&(column, _)| !(shares[column as usize] > FAVOURED && random.chance(ban)));
        if random.chance(tune("FORCE", 0.3)) {
            let first = random.below(matrix.rows()) as u32;
            let open_row =
                (first..matrix.rows() as u32).chain(0..first).find(|&row| !draft.covers(row));
            let outsiders = open_row
                .iter()
                .flat_map(|&row| matrix.columns_of(row))
                .filter(|&&column| shares[column as usize] < FAVOURED);
            let priced = outsiders.map(|&column| {
                (
                    reduced_cost(matrix.cost(column), matrix.rows_of(column), &self.root.prices),
                    column,
                )
            });
            if let Some((_, column)) = priced.min_by(|a, b| a.0.total_cmp(&b.0)) {
                draft.add(matrix, column);
            }
        }
        self.fractional.price(matrix, draft, budget);
    }

    /// Goes on with the dive, and tells whether it has ended. It gives up, with rows still open,
    /// once the prices show that the cover would cost more than `cutoff`.
    pub fn dive(
        &mut self,
        matrix: &Matrix,
        draft: &mut Draft,
        cutoff: f64,
        random: &mut Random,
        budget: &mut Budget,
    ) -> bool {
        while !budget.is_spent() {
            if draft.is_cover()
                || !self.fractional.solve_round(
                    matrix,
                    draft,
                    tune("PSTEPS", 50.0) as usize,
                    budget,
                )
            {
                return true;
            }
            let slack = cutoff - draft.cost(matrix) - self.fractional.price(matrix, draft, budget);
            self.rounds += 1;
            // The first round only lets the prices adjust to the rows that are open.
            if (self.rounds > tune("WARM", 1.0) as u32 || slack < 0.0)
                && (!self.fix_columns(matrix, draft, random) || slack < 0.0)
            {
                return true;
            }
            self.fractional.candidates.retain(|&(column, reduced)| {
                reduced <= slack && matrix.rows_of(column).iter().any(|&row| !draft.covers(row))
            });
        }
        false
    }

    /// Takes the columns that the programme takes whole, and a few of those that it takes most of.
    fn fix_columns(&mut self, matrix: &Matrix, draft: &mut Draft, random: &mut Random) -> bool {
        let (mut certain, mut doubtful) = (0, 0.0);
        self.ranked.clear();
        for (column, share) in self.fractional.taken() {
            if share > tune("SURE", 0.95) {
                certain += 1;
                self.ranked.push((CERTAIN, column));
            } else {
                doubtful += share;
                self.ranked.push((share + self.noise * random.unit(), column));
            }
        }
        sort_highest_first(&mut self.ranked);
        let before = draft.uncovered();
        for &(rank, column) in
            self.ranked.iter().take(certain + 1 + (tune("FIX", 0.1) * doubtful) as usize)
        {
            let covered = matrix.rows_of(column).iter().filter(|&&row| draft.covers(row));
            let paid_twice: f64 = covered.map(|&row| self.fractional.prices[row as usize]).sum();
            if rank == CERTAIN || paid_twice <= tune("CLASH", 0.1) * matrix.cost(column) {
                draft.add(matrix, column);
            }
        }
        draft.uncovered() < before
    }
}

fn sort_highest_first(ranked: &mut [(f64, u32)]) {
    ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
}
