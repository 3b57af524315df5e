//! What an individual costs, and whether it is a cover.

use super::genes::Genes;
use super::population::{Individual, Score};
use crate::problem::{Aim, Figures, Instance, Matrix, Measure};
use crate::settings::{PenaltyRule, Settings};
use crate::solver::Budget;

/// If the columns that an offspring has lost have more rows than this, checking all rows is quicker.
const MOST_ROWS_AT_RISK: usize = 50_000;

/// Equation 3: cx for a cover, and cx + M for anything else. The penalty for each row charges M
/// several times.
fn penalised_cost(cx: f64, charges: usize, penalty: f64) -> f64 {
    cx + charges as f64 * penalty
}

#[derive(Debug, Clone)]
pub(super) struct Evaluator {
    /// The paper's M.
    pub penalty: f64,
    /// The most times that M is charged: once, or for every row.
    most_charges: usize,
    /// Whether a parent's cost plus the changes is the very number that a fresh sum gives.
    sums_are_exact: bool,
    covered: Vec<bool>,
    /// Under a goal, M is charged for each so much of what is missed: a row, its weight, or a column's cost.
    unit: f64,
}

impl Evaluator {
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let all_costs = instance.cost_of(0..instance.columns() as u32);
        let mean = |figures: &Figures, count: usize| figures.total as f64 / count as f64;
        let (most_value, unit) = match instance.aim() {
            Aim::Budget { .. } => {
                (instance.total_weight(), mean(instance.exact_costs(), instance.columns()))
            }
            Aim::Share { .. } => (all_costs, mean(instance.exact_weights(), instance.rows())),
            _ => (all_costs, 1.0),
        };
        Self {
            penalty: settings.penalty.unwrap_or(most_value + 1.0),
            unit,
            most_charges: match settings.penalty_rule {
                // A random choice is far over a budget, and a flat penalty would only reward spending more.
                PenaltyRule::Flat if !instance.aim().is_budget() => 1,
                _ if instance.is_plain() => instance.rows(),
                _ => u32::MAX as usize,
            },
            sums_are_exact: instance.grid().is_exact_up_to(all_costs),
            covered: vec![false; instance.rows()],
        }
    }

    /// Scores `genes`; when they differ little from a parent's, from the differences alone.
    pub fn score(
        &mut self,
        instance: &Instance,
        genes: &Genes,
        parent: Option<&Individual>,
        budget: &mut Budget,
    ) -> Score {
        let matrix = instance.matrix();
        budget.spend(4 * genes.words().len());
        let parent = parent.filter(|_| self.sums_are_exact);
        let near = parent.and_then(|parent| Some((parent, genes.few_differences(&parent.genes)?)));
        let (cost, charges) = match near {
            _ if !instance.is_plain() => {
                let coverage = matrix.coverage(genes.ones());
                budget.spend_on_visits(
                    3 * matrix.rows() + genes.count_ones() * matrix.ones() / matrix.columns(),
                );
                let Measure { value, excess, .. } = instance.measure(genes.ones(), &coverage);
                // A hair less, so that rounding never charges once more for a whole number of units.
                let charges = ((excess as f64 - 1e-4) / self.unit).ceil() as usize;
                (value, charges.min(self.most_charges))
            }
            Some((parent, differences)) => {
                let (mut cost, mut stays_cover) = (parent.score.cost, parent.score.is_cover);
                let mut rows_at_risk = 0;
                for column in differences {
                    if genes.get(column) {
                        cost += matrix.cost(column);
                    } else {
                        cost -= matrix.cost(column);
                        let mut rows = matrix.rows_of(column).iter();
                        rows_at_risk += rows.len();
                        stays_cover = stays_cover
                            && rows_at_risk <= MOST_ROWS_AT_RISK
                            && rows.all(|&row| covers_row(matrix, genes, row));
                    }
                }
                budget.visit(4 * rows_at_risk.min(MOST_ROWS_AT_RISK));
                let is_in_doubt = !parent.score.is_cover || rows_at_risk > MOST_ROWS_AT_RISK;
                let charges = match stays_cover {
                    true => 0,
                    false if self.most_charges == 1 && !is_in_doubt => 1,
                    false => self.uncovered(matrix, genes, budget),
                };
                (instance.grid().tidy(cost), charges)
            }
            None => (instance.cost_of(genes.ones()), self.uncovered(matrix, genes, budget)),
        };
        Score {
            cost,
            is_cover: charges == 0,
            charges: charges as u32,
            penalised: penalised_cost(cost, charges, self.penalty),
        }
    }

    /// The rows that break equation 2, Ax ≥ e, counted up to `most_charges`.
    /// With many columns chosen each row soon meets one; with few, marking their rows is quicker.
    fn uncovered(&mut self, matrix: &Matrix, genes: &Genes, budget: &mut Budget) -> usize {
        let chosen = genes.count_ones();
        budget.spend(chosen + matrix.rows());
        let share = chosen as f64 / matrix.columns() as f64;
        if share * share * matrix.ones() as f64 > matrix.rows() as f64 {
            budget.visit((matrix.rows() as f64 / share) as usize);
            let open = (0..matrix.rows() as u32).filter(|&row| !covers_row(matrix, genes, row));
            return open.take(self.most_charges).count();
        }
        self.covered.fill(false);
        genes.ones().for_each(|column| {
            budget.visit(1 + matrix.rows_of(column).len());
            matrix.rows_of(column).iter().for_each(|&row| self.covered[row as usize] = true);
        });
        self.covered.iter().filter(|&&is_covered| !is_covered).count().min(self.most_charges)
    }
}

fn covers_row(matrix: &Matrix, genes: &Genes, row: u32) -> bool {
    matrix.columns_of(row).iter().any(|&column| genes.get(column))
}
