//! Choosing the part of an offspring to give up before re-pricing.

use crate::lagrangian::subgradient::reduced_cost;
use crate::problem::{Matrix, Random};
use crate::solver::Draft;

/// The least and the most of the rows to open.
const OPEN_SHARES: (f64, f64) = (0.2, 1.0);
const MOST_OPEN_ROWS: usize = 1500;
const CHANCE_BY_WASTE: f64 = 0.3;
/// The most noise in a column's waste, as a share of the draft's mean cost.
const WASTE_NOISE: f64 = 0.05;

#[derive(Debug, Clone, Default)]
pub(super) struct Loosener {
    ranked: Vec<(f64, u32)>,
    region: Vec<u32>,
    is_chosen: Vec<bool>,
}

impl Loosener {
    /// Drops columns from the draft until a random share of the rows is open.
    pub fn loosen(
        &mut self,
        matrix: &Matrix,
        prices: &[f64],
        draft: &mut Draft,
        random: &mut Random,
    ) {
        let share = random.between(OPEN_SHARES);
        let wanted = ((share * matrix.rows() as f64) as usize).min(MOST_OPEN_ROWS);
        draft.drop_redundant(matrix);
        if random.chance(CHANCE_BY_WASTE) {
            self.drop_most_wasteful(matrix, prices, draft, wanted, random);
        } else {
            self.drop_neighbours(matrix, draft, wanted, random);
        }
    }

    /// Ranks columns by their part in the gap to the bound: reduced cost, and prices paid twice.
    fn drop_most_wasteful(
        &mut self,
        matrix: &Matrix,
        prices: &[f64],
        draft: &mut Draft,
        wanted: usize,
        random: &mut Random,
    ) {
        let noise = WASTE_NOISE * draft.cost(matrix) / draft.columns().len() as f64;
        self.ranked.clear();
        for &column in draft.columns() {
            let rows = matrix.rows_of(column);
            let paid_twice = rows
                .iter()
                .map(|&row| prices[row as usize] * (1.0 - 1.0 / f64::from(draft.coverage(row))));
            let waste =
                reduced_cost(matrix.cost(column), rows, prices).max(0.0) + paid_twice.sum::<f64>();
            self.ranked.push((waste + noise * random.unit(), column));
        }
        super::sort_highest_first(&mut self.ranked);
        for &(_, column) in &self.ranked {
            if draft.uncovered() >= wanted {
                break;
            }
            draft.remove(matrix, column);
        }
    }

    /// Widens the holes that the draft has, or a new one, through rows that share a column.
    fn drop_neighbours(
        &mut self,
        matrix: &Matrix,
        draft: &mut Draft,
        wanted: usize,
        random: &mut Random,
    ) {
        const TRIES_PER_JUMP: usize = 64;
        self.is_chosen.clear();
        self.is_chosen.resize(matrix.columns(), false);
        draft.columns().iter().for_each(|&column| self.is_chosen[column as usize] = true);
        self.region.clear();
        self.region.extend((0..matrix.rows() as u32).filter(|&row| !draft.covers(row)));

        for tries in 1..=10 * wanted {
            if draft.uncovered() >= wanted {
                break;
            }
            let row = if self.region.is_empty() || tries % TRIES_PER_JUMP == 0 {
                random.below(matrix.rows()) as u32
            } else {
                let open_row = random.pick(&self.region);
                let link = random.pick(matrix.columns_of(open_row));
                random.pick(matrix.rows_of(link))
            };
            for &column in matrix.columns_of(row) {
                if std::mem::take(&mut self.is_chosen[column as usize]) {
                    draft.remove(matrix, column);
                    self.region.extend(matrix.rows_of(column));
                }
            }
        }
    }
}
