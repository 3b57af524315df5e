//! The working of an algorithm without a population, for a student to check by hand.

use serde::Serialize;
use tsify::Tsify;

use crate::Run;
use crate::exact::TreeNode;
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
    prices: Vec<(u32, f64)>,
    accounts: Vec<Account>,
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
    pub fn of(run: &Run) -> Option<Self> {
        let Solving { engine, reduction, .. } = run
            .solving()
            .filter(|_| run.instance().is_of_textbook_size() && run.instance().is_plain())?;
        let steps = match (engine.solver().insides()?, engine) {
            _ if reduction.is_solved() => Steps::Tree { nodes: Vec::new() },
            (Insides::Picks(taken), _) => picks(reduction, taken),
            (Insides::Prices { prices, .. }, _) => Steps::Prices(proof(reduction, prices)),
            (Insides::Tree { .. }, Engine::Genetic(_) | Engine::Other(_)) => return None,
            (Insides::Tree { .. }, Engine::Exact(exact)) => {
                let nodes = exact.log.iter().flatten().cloned();
                Steps::Tree {
                    nodes: nodes
                        .map(|at| at.renumbered(|column| reduction.lift_column(column)))
                        .collect(),
                }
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

/// Any prices of 0 or more prove a bound, so these are cut to the fewest decimals that prove as much.
/// The sums then hold for the very figures that are shown.
fn proof(reduction: &Reduction, multipliers: &[f64]) -> Proof {
    let with = |decimals| Proof::new(reduction, multipliers, decimals);
    let finest = with(MOST_DECIMALS);
    (1..MOST_DECIMALS).map(with).find(|proof| proof.rounded >= finest.rounded).unwrap_or(finest)
}

impl Proof {
    fn new(reduction: &Reduction, multipliers: &[f64], decimals: i32) -> Self {
        let (matrix, scale) = (reduction.instance.matrix(), 10_f64.powi(decimals));
        let price =
            |row: u32| (multipliers.get(row as usize).unwrap_or(&0.0) * scale).round() / scale;
        let account = |column| {
            let prices: Vec<_> = matrix.rows_of(column).iter().map(|&row| price(row)).collect();
            let (cost, paid) = (matrix.cost(column), prices.iter().sum::<f64>());
            let overpaid = (paid - cost).max(0.0);
            Account { column: reduction.lift_column(column), cost, prices, paid, overpaid }
        };
        let rows = 0..matrix.rows() as u32;
        let accounts: Vec<_> = (0..matrix.columns() as u32).map(account).collect();
        let priced: f64 = rows.clone().map(price).sum();
        let overpaid: f64 = accounts.iter().map(|account| account.overpaid).sum();
        let sum = reduction.lift_cost(0.0) + priced - overpaid;
        let rounding =
            (matrix.ones() + matrix.rows()) as f64 * f64::EPSILON * (sum.abs() + priced + overpaid);
        Self {
            prices: rows.map(|row| (reduction.lift_row(row), price(row))).collect(),
            accounts,
            priced,
            overpaid,
            sum,
            rounded: reduction.original().grid().round_up((sum - rounding).max(0.0)),
        }
    }
}
