//! The insides of the three algorithms that have no population.

use serde::Serialize;
use tsify::Tsify;

use super::raster::Bins;
use crate::presolve::Reduction;
use crate::run::Solving;
use crate::solver::{Insides, SearchProgress};
use crate::{Algorithm, Run};

const MOST_BARS: usize = 400;

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(super) enum Rival {
    Greedy {
        picks: Vec<Pick>,
    },
    #[serde(rename_all = "camelCase")]
    Lagrangian {
        multipliers: Vec<Multiplier>,
        columns_left: usize,
    },
    Exact {
        multipliers: Vec<Multiplier>,
        search: SearchProgress,
    },
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Pick {
    turn: usize,
    column: u32,
    cost: f64,
    /// Under a share or a budget, their weight.
    new_rows: f64,
    cost_per_row: f64,
    /// What this pick and those before it cost together.
    total: f64,
}

/// Where rows share a bar, the highest speaks for them.
#[derive(Serialize, Tsify)]
pub(super) struct Multiplier {
    row: usize,
    value: f64,
}

impl Rival {
    pub fn of(run: &Run) -> Option<Self> {
        let Some(Solving { engine, reduction, .. }) = run.solving() else {
            return Self::during_presolve(run);
        };
        Some(match engine.solver().insides()? {
            Insides::Picks(taken) => Self::Greedy { picks: picks(reduction, taken) },
            Insides::Prices { prices, columns_left } => {
                Self::Lagrangian { multipliers: bars(reduction, prices), columns_left }
            }
            Insides::Tree { prices, search } => {
                Self::Exact { multipliers: bars(reduction, &prices), search }
            }
        })
    }

    fn during_presolve(run: &Run) -> Option<Self> {
        let (multipliers, columns_left) = (Vec::new(), run.instance().columns());
        match run.settings().algorithm() {
            Algorithm::Greedy => Some(Self::Greedy { picks: Vec::new() }),
            Algorithm::Lagrangian => Some(Self::Lagrangian { multipliers, columns_left }),
            Algorithm::Exact => {
                Some(Self::Exact { multipliers, search: SearchProgress::default() })
            }
            _ => None,
        }
    }
}

fn picks(reduction: &Reduction, taken: &[u32]) -> Vec<Pick> {
    let (matrix, taken) =
        (reduction.instance.matrix(), if reduction.is_solved() { &[] } else { taken });
    let (instance, mut coverage) = (&reduction.instance, vec![0; matrix.rows()]);
    let mut total = reduction.original().cost_of(reduction.lift([]));
    let every = taken.len().div_ceil(MOST_BARS);
    let all = taken.iter().enumerate().map(|(turn, &column)| {
        let rows = matrix.rows_of(column).iter();
        let gain = |&row: &u32| {
            coverage[row as usize] += 1;
            let weight = if instance.aim().is_partial() { instance.weight(row) } else { 1.0 };
            if coverage[row as usize] <= instance.need(row) { weight } else { 0.0 }
        };
        let new_rows: f64 = rows.map(gain).sum();
        let cost = matrix.cost(column);
        total += cost;
        let column = reduction.lift_column(column);
        Pick { turn, column, cost, new_rows, cost_per_row: cost / new_rows, total }
    });
    all.filter(|pick| pick.turn.is_multiple_of(every)).collect()
}

/// A row that presolve removed has no price.
fn bars(reduction: &Reduction, reduced: &[f64]) -> Vec<Multiplier> {
    let mut multipliers = vec![0.0; reduction.original().rows()];
    (0..)
        .zip(reduced)
        .for_each(|(row, &value)| multipliers[reduction.lift_row(row) as usize] = value);
    let highest = Bins::new(0, multipliers.len(), MOST_BARS)
        .iter()
        .filter_map(|rows| rows.max_by(|&a, &b| multipliers[a].total_cmp(&multipliers[b])));
    highest.map(|row| Multiplier { row, value: multipliers[row] }).collect()
}
