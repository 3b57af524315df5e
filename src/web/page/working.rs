//! The working of an algorithm without a population, for a student to check by hand.

use serde::Serialize;
use tsify::Tsify;

use crate::Run;
use crate::exact::{Pricing, TreeNode};
use crate::presolve::Reduction;
use crate::run::{Engine, Solving};
use crate::solver::Insides;

const MOST_DECIMALS: i32 = 6;

#[derive(Serialize, Tsify)]
pub(super) struct Working {
    /// The columns that restrictions or presolve took first, and what they cost.
    taken: Vec<u32>,
    cost: f64,
    steps: Steps,
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Steps {
    /// The choice that the next pick has, and the column that it will take.
    Picks {
        offers: Vec<Offer>,
        next: Option<u32>,
    },
    Tree {
        nodes: Vec<TreeNode>,
        /// Of the node that was asked for.
        proof: Option<Proof>,
    },
    Prices(Proof),
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Offer {
    column: u32,
    cost: f64,
    new_rows: Vec<u32>,
    ratio: Option<f64>,
    /// The pick that took it, counted from 1.
    pick: Option<usize>,
}

/// No cover costs less than the prices, less all that the columns are overpaid.
#[derive(Serialize, Tsify)]
struct Proof {
    /// What the columns cost that are taken already.
    taken: f64,
    prices: Vec<(u32, f64)>,
    accounts: Vec<Account>,
    /// The columns that would be overpaid, but that earlier prices have shown to be too dear.
    excluded: Vec<u32>,
    priced: f64,
    overpaid: f64,
    sum: f64,
    rounded: f64,
}

#[derive(Serialize, Tsify)]
struct Account {
    column: u32,
    cost: f64,
    /// Its rows' prices, their sum, and how far that passes its cost.
    prices: Vec<f64>,
    paid: f64,
    overpaid: f64,
}

impl Working {
    pub fn of(run: &Run, node: Option<usize>) -> Option<Self> {
        let Solving { engine, reduction, .. } = run
            .solving()
            .filter(|_| run.instance().is_of_textbook_size() && run.instance().is_plain())?;
        let steps = match (engine.solver().insides()?, engine) {
            _ if reduction.is_solved() => Steps::Tree { nodes: Vec::new(), proof: None },
            (Insides::Picks(taken), _) => picks(reduction, taken),
            (Insides::Prices { prices, .. }, _) => {
                Steps::Prices(proof(reduction, &of_all(reduction, prices)))
            }
            (Insides::Tree { .. }, Engine::Genetic(_) | Engine::Other(_)) => return None,
            (Insides::Tree { .. }, Engine::Exact(exact)) => {
                tree(reduction, exact.log.as_deref().unwrap_or_default(), node)
            }
        };
        Some(Self { taken: reduction.lift([]).collect(), cost: reduction.lift_cost(0.0), steps })
    }
}

fn picks(reduction: &Reduction, taken: &[u32]) -> Steps {
    let matrix = reduction.instance.matrix();
    let coverage = matrix.coverage(taken.iter().copied());
    let offer = |column: u32| {
        let open = matrix.rows_of(column).iter().filter(|&&row| coverage[row as usize] == 0);
        let new_rows: Vec<_> = open.map(|&row| reduction.lift_row(row)).collect();
        Offer {
            column: reduction.lift_column(column),
            cost: matrix.cost(column),
            ratio: (!new_rows.is_empty()).then(|| matrix.cost(column) / new_rows.len() as f64),
            pick: taken.iter().position(|&other| other == column).map(|turn| turn + 1),
            new_rows,
        }
    };
    let offers: Vec<_> = (0..matrix.columns() as u32).map(offer).collect();
    let ratios = offers.iter().filter_map(|offer| Some((offer.ratio?, offer.column)));
    let next = ratios.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, column)| column);
    Steps::Picks { offers, next }
}

/// A node's bound is given as the sum of the very prices that are shown for it.
fn tree(reduction: &Reduction, log: &[TreeNode], wanted: Option<usize>) -> Steps {
    let proof_of = |node: &TreeNode| node.pricing.as_ref().map(|at| proof(reduction, at));
    let shown = |node: &TreeNode| {
        let (bound, rounded) =
            proof_of(node).map_or((node.bound, node.rounded), |proof| (proof.sum, proof.rounded));
        TreeNode { bound, rounded, ..node.clone() }
            .renumbered(&|column| reduction.lift_column(column), &|row| reduction.lift_row(row))
    };
    let proof = wanted.and_then(|index| proof_of(log.get(index)?));
    Steps::Tree { nodes: log.iter().map(shown).collect(), proof }
}

/// Prices on all that presolve has left.
fn of_all(reduction: &Reduction, multipliers: &[f64]) -> Pricing {
    let price = |row: usize| (row as u32, multipliers.get(row).copied().unwrap_or(0.0));
    Pricing {
        taken: reduction.lift_cost(0.0),
        prices: (0..reduction.instance.rows()).map(price).collect(),
        columns: (0..reduction.instance.columns() as u32).map(|column| (column, false)).collect(),
        grid: reduction.original().grid(),
    }
}

/// Any prices of 0 or more prove a bound, so these are cut to the fewest decimals that prove as much.
/// The sums then hold for the very figures that are shown.
fn proof(reduction: &Reduction, pricing: &Pricing) -> Proof {
    let with = |decimals| Proof::new(reduction, pricing, decimals);
    let finest = with(MOST_DECIMALS);
    (1..MOST_DECIMALS).map(with).find(|proof| proof.rounded >= finest.rounded).unwrap_or(finest)
}

impl Proof {
    fn new(reduction: &Reduction, pricing: &Pricing, decimals: i32) -> Self {
        let (matrix, scale) = (reduction.instance.matrix(), 10_f64.powi(decimals));
        let mut by_row = vec![None; matrix.rows()];
        let mut prices = Vec::new();
        for &(row, price) in &pricing.prices {
            let price = *by_row[row as usize].insert((price * scale).round() / scale);
            prices.push((reduction.lift_row(row), price));
        }
        let (mut accounts, mut excluded) = (Vec::new(), Vec::new());
        for &(column, is_too_dear) in &pricing.columns {
            let rows = matrix.rows_of(column).iter();
            let prices: Vec<f64> = rows.filter_map(|&row| by_row[row as usize]).collect();
            let (cost, paid) = (matrix.cost(column), prices.iter().sum::<f64>());
            let (column, overpaid) = (reduction.lift_column(column), (paid - cost).max(0.0));
            match is_too_dear && overpaid > 0.5 / scale {
                true => excluded.push(column),
                false => accounts.push(Account { column, cost, prices, paid, overpaid }),
            }
        }
        let priced: f64 = prices.iter().map(|at| at.1).sum();
        let overpaid: f64 = accounts.iter().map(|account| account.overpaid).sum();
        let (taken, sum) = (pricing.taken, pricing.taken + priced - overpaid);
        let rounding =
            (matrix.ones() + matrix.rows()) as f64 * f64::EPSILON * (sum.abs() + priced + overpaid);
        let rounded = pricing.grid.round_up((sum - rounding).max(0.0));
        Self { taken, prices, accounts, excluded, priced, overpaid, sum, rounded }
    }
}
