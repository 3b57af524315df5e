//! Re-pricing, after Caprara, Fischetti and Toth's refinement: keep part of an offspring, price the
//! rows that it leaves open afresh, fix the columns that those prices favour, and repeat.
//!
//! Columns are those of the pricing's pool throughout.

mod fractional;
mod loosen;
mod primal_dual;
mod root;

use super::pricing::Pricing;
use crate::lagrangian::subgradient::reduced_cost;
use crate::problem::{Matrix, Random};
use crate::solver::{Budget, Draft, Subproblem};
use fractional::Fractional;
use loosen::Loosener;
use root::Root;

const STEPS_PER_ROUND: usize = 50;
/// A column with more of a share than this is favoured by the programme, or taken whole.
const FAVOURED: f32 = 0.3;
const WHOLE: f64 = 0.95;
/// Each dive bans up to this share of the favoured columns, and may force one other in.
const MOST_BANNED: f64 = 0.01;
const CHANCE_OF_OUTSIDER: f64 = 0.3;
/// The range from which a dive draws how much noise it adds to the shares.
const NOISES: (f64, f64) = (0.2, 0.7);
/// Each round fixes one column in doubt, and this many more for each unit of their shares.
const FIXING_PACE: f64 = 0.1;
/// Such a column waits if those fixed before it cover rows worth more than this share of its cost.
const MOST_OVERLAP: f64 = 0.1;
/// Ranks above any share with its noise.
const CERTAIN: f64 = f64::MAX;

#[derive(Debug, Clone, Default)]
pub(crate) struct Dive {
    root: Root,
    fractional: Fractional,
    loosener: Loosener,
    /// Rounds of this dive so far.
    rounds: u32,
    noise: f64,
    ranked: Vec<(f64, u32)>,
}

impl Dive {
    /// Tells whether a dive can begin.
    pub fn catch_up(&mut self, whole: &Matrix, pricing: &mut Pricing, budget: &mut Budget) -> bool {
        self.root.catch_up(whole, pricing, &mut self.fractional, budget)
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
        self.loosener.loosen(&pool.matrix, &self.root.prices, draft, random);
        self.root.copy_to(pool, &mut self.fractional);
        (self.rounds, self.noise) = (0, random.between(NOISES));

        let Fractional { shares, candidates, .. } = &mut self.fractional;
        let ban = MOST_BANNED * random.unit();
        candidates
            .retain(|&(column, _)| !(shares[column as usize] > FAVOURED && random.chance(ban)));
        if random.chance(CHANCE_OF_OUTSIDER)
            && let Some(column) = self.outsider(&pool.matrix, draft, random)
        {
            draft.add(&pool.matrix, column);
        }
        self.fractional.price(&pool.matrix, draft, budget);
    }

    /// The best priced column of some open row among those that the programme does not favour.
    fn outsider(&self, matrix: &Matrix, draft: &Draft, random: &mut Random) -> Option<u32> {
        let row = random.round_trip(matrix.rows()).find(|&row| !draft.covers(row))?;
        let price =
            |column| reduced_cost(matrix.cost(column), matrix.rows_of(column), &self.root.prices);
        let columns = matrix.columns_of(row).iter().copied();
        columns
            .filter(|&column| self.fractional.shares[column as usize] < FAVOURED)
            .min_by(|&a, &b| price(a).total_cmp(&price(b)))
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
                || !self.fractional.solve_round(matrix, draft, STEPS_PER_ROUND, budget)
            {
                return true;
            }
            let slack = cutoff - draft.cost(matrix) - self.fractional.price(matrix, draft, budget);
            self.rounds += 1;
            // The first round only lets the prices adjust to the rows that are open.
            if self.rounds > 1 || slack < 0.0 {
                let has_moved = self.fix_columns(matrix, draft, random);
                if !has_moved || slack < 0.0 {
                    return true;
                }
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
            if share > WHOLE {
                certain += 1;
                self.ranked.push((CERTAIN, column));
            } else {
                doubtful += share;
                self.ranked.push((share + self.noise * random.unit(), column));
            }
        }
        sort_highest_first(&mut self.ranked);
        let before = draft.uncovered();
        let wanted = certain + 1 + (FIXING_PACE * doubtful) as usize;
        for &(rank, column) in self.ranked.iter().take(wanted) {
            let covered = matrix.rows_of(column).iter().filter(|&&row| draft.covers(row));
            let paid_twice: f64 = covered.map(|&row| self.fractional.prices[row as usize]).sum();
            if rank == CERTAIN || paid_twice <= MOST_OVERLAP * matrix.cost(column) {
                draft.add(matrix, column);
            }
        }
        draft.uncovered() < before
    }
}

fn sort_highest_first(ranked: &mut [(f64, u32)]) {
    ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
}
