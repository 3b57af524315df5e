//! Re-pricing, after Caprara, Fischetti and Toth's refinement: keep part of an offspring, find
//! multipliers for the rows that it leaves open, and fix column after column by them.

use crate::baselines::{GreedyQueue, Subgradient, reduced_cost, tune};
use crate::problem::{Budget, Draft, Matrix, Random, Subproblem};

#[derive(Debug, Clone, Default)]
pub(super) struct Repricer {
    /// The open rows and their columns, by the indices of the matrix given.
    rest: Subproblem,
    dual: Subgradient,
    multipliers: Vec<f64>,
    candidates: Vec<u32>,
    ranked: Vec<(f64, u32)>,
    queue: GreedyQueue,
    completion: Draft,
    best: Vec<u32>,
    region: Vec<u32>,
    kept: Vec<bool>,
}

impl Repricer {
    /// Drops columns from the draft until about `share` of the rows are open.
    pub fn loosen(
        &mut self,
        matrix: &Matrix,
        multipliers: &[f64],
        draft: &mut Draft,
        share: f64,
        random: &mut Random,
    ) {
        let wanted = (share * matrix.rows() as f64) as usize;
        self.kept.clear();
        self.kept.resize(matrix.columns(), false);
        draft.columns().iter().for_each(|&column| self.kept[column as usize] = true);
        if random.chance(tune("BYGAP", 0.3)) {
            self.ranked.clear();
            let mean = draft.cost(matrix) / draft.columns().len() as f64;
            for &column in draft.columns() {
                let rows = matrix.rows_of(column);
                let waste: f64 = rows
                    .iter()
                    .map(|&row| {
                        let k = f64::from(draft.coverage(row));
                        multipliers[row as usize] * (k - 1.0) / k
                    })
                    .sum();
                let gap = reduced_cost(matrix.cost(column), rows, multipliers).max(0.0) + waste;
                self.ranked.push((gap + tune("GAPNOISE", 0.05) * mean * random.unit(), column));
            }
            self.ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            for &(_, column) in &self.ranked {
                if draft.uncovered() >= wanted {
                    break;
                }
                draft.remove(matrix, column);
            }
            return;
        }
        self.region.clear();
        self.region.extend((0..matrix.rows() as u32).filter(|&row| !draft.covers(row)));
        let mut tries = 0;
        while draft.uncovered() < wanted && tries < 4 * matrix.rows() {
            tries += 1;
            let row = if self.region.is_empty() || tries % 64 == 0 {
                random.below(matrix.rows()) as u32
            } else {
                let from = random.pick(&self.region);
                let column = random.pick(matrix.columns_of(from));
                random.pick(matrix.rows_of(column))
            };
            if !draft.covers(row) {
                continue;
            }
            for &column in matrix.columns_of(row) {
                if std::mem::take(&mut self.kept[column as usize]) {
                    draft.remove(matrix, column);
                    self.region.extend(matrix.rows_of(column));
                }
            }
        }
    }

    /// Completes the draft. It gives up early on covers that would cost more than `cutoff`.
    pub fn complete(
        &mut self,
        matrix: &Matrix,
        multipliers: &[f64],
        draft: &mut Draft,
        cutoff: f64,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        self.multipliers.clear();
        self.multipliers.extend(multipliers);
        self.candidates.clear();
        self.candidates.extend(0..matrix.columns() as u32);
        let mut best_cost = f64::INFINITY;
        let mut steps = tune("FIRSTSTEPS", 60.0) as usize;
        while !draft.is_cover() {
            self.rest.cut_from(matrix, self.candidates.iter().copied(), |row| !draft.covers(row));
            let rest = &self.rest.matrix;
            budget.spend(8 * rest.ones() + 8 * self.candidates.len());
            if rest.by_row.iter().any(<[u32]>::is_empty) {
                break;
            }
            let fixed_cost = draft.cost(matrix);
            self.dual.start(
                rest,
                self.rest.rows.iter().map(|&row| self.multipliers[row as usize]),
                budget,
            );
            for _ in 0..steps {
                self.dual.step(
                    rest,
                    (cutoff.min(best_cost) - fixed_cost) * tune("ROVER", 1.02),
                    budget,
                );
            }
            steps = tune("NEXTSTEPS", 30.0) as usize;
            for (&row, &multiplier) in self.rest.rows.iter().zip(&self.dual.multipliers) {
                self.multipliers[row as usize] = multiplier;
            }

            self.completion.reset(rest, []);
            self.queue.complete(
                rest,
                &mut self.completion,
                |row| self.dual.multipliers[row as usize],
                budget,
            );
            self.completion.drop_redundant(rest);
            let cost = fixed_cost + self.completion.cost(rest);
            if cost < best_cost {
                best_cost = cost;
                self.best.clear();
                self.best.extend(draft.columns());
                self.best.extend(
                    self.completion.columns().iter().map(|&column| self.rest.origin(column)),
                );
            }
            let slack = cutoff.min(best_cost * (1.0 - 1e-9)) - fixed_cost - self.dual.value;
            if slack < 0.0 {
                break;
            }

            self.candidates.clear();
            self.ranked.clear();
            for (column, &usage) in (0..).zip(&self.dual.usage) {
                if reduced_cost(rest.cost(column), rest.rows_of(column), &self.dual.multipliers)
                    <= slack
                {
                    self.candidates.push(self.rest.origin(column));
                }
                if usage > 0.01 {
                    self.ranked
                        .push((f64::from(usage) + tune("NOISE", 0.2) * random.unit(), column));
                }
            }
            if self.ranked.is_empty() {
                break;
            }
            self.ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            let count = 1 + (tune("FIX", 0.15) * self.completion.columns().len() as f64) as usize;
            for &(_, column) in self.ranked.iter().take(count) {
                let price: f64 = rest
                    .rows_of(column)
                    .iter()
                    .map(|&row| self.rest.rows[row as usize])
                    .filter(|&row| draft.covers(row))
                    .map(|row| self.multipliers[row as usize])
                    .sum();
                if price <= tune("CLASH", 0.1) * rest.cost(column) {
                    draft.add(matrix, self.rest.origin(column));
                }
            }
        }
        if best_cost.is_finite() && !(draft.is_cover() && draft.cost(matrix) <= best_cost) {
            draft.reset(matrix, self.best.iter().copied());
        }
    }
}
