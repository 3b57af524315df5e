//! Small restricted instances, with what trying every subset says of them.

use coverlab::{Algorithm, ColumnsError, Instance};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::checks::{as_columns, small_instances};

pub fn columns_in(subset: u32) -> Vec<u32> {
    (1..=32).filter(|column| subset >> (column - 1) & 1 == 1).collect()
}

/// An instance and its restrictions, with each set of columns as a bit for each column.
#[derive(Debug, Clone)]
pub struct Case {
    pub free: Instance,
    pub required: u32,
    pub forbidden: u32,
}

impl Case {
    pub fn restricted(&self) -> Result<Instance, ColumnsError> {
        let [require, forbid] =
            [self.required, self.forbidden].map(|set| as_columns(&columns_in(set)));
        self.free.restricted(&require, &forbid)
    }

    pub fn rows(&self) -> Vec<u32> {
        self.free.row_lists().map(|row| row.map(|column| 1 << (column - 1)).sum()).collect()
    }

    pub fn cost(&self, subset: u32) -> f64 {
        columns_in(subset).iter().map(|&column| self.free.costs()[column as usize - 1]).sum()
    }

    /// Every cover that keeps to the restrictions.
    pub fn covers(&self) -> Vec<u32> {
        let rows = self.rows();
        let is_allowed =
            |set: &u32| set & self.required == self.required && set & self.forbidden == 0;
        let all = (0..1 << self.free.columns()).filter(is_allowed);
        all.filter(|set| rows.iter().all(|row| row & set != 0)).collect()
    }

    /// The optimum, and the optimal covers in which each column is needed or required.
    pub fn optima(&self) -> (f64, Vec<Vec<u32>>) {
        let (covers, rows) = (self.covers(), self.rows());
        let optimum = covers.iter().map(|&set| self.cost(set)).fold(f64::INFINITY, f64::min);
        let is_minimal = |set: u32| {
            let needs = |column: &u32| rows.iter().any(|row| row & set == 1 << (column - 1));
            columns_in(set & !self.required).iter().all(needs)
        };
        let optimal = covers
            .into_iter()
            .filter(|&set| self.cost(set) <= optimum * (1.0 + 1e-14) && is_minimal(set));
        let mut optima: Vec<_> = optimal.map(columns_in).collect();
        optima.sort();
        (optimum, optima)
    }
}

/// Several small instances side by side, so that there are components.
fn blocks() -> impl Strategy<Value = Instance> {
    let block = (vec(0..=2_u32, 4), vec(vec(1..=4_u32, 2..=3), 2..=6));
    (vec(block, 2..=3), 0..=3_u32).prop_map(|(blocks, least_cost)| {
        let costs =
            blocks.iter().flat_map(|block| &block.0).map(|&cost| f64::from(cost.max(least_cost)));
        let rows = (0..).zip(&blocks).flat_map(|(index, block): (u32, _)| {
            block.1.iter().map(move |row| row.iter().map(|column| column + 4 * index).collect())
        });
        Instance::new(costs.collect(), &rows.collect::<Vec<Vec<u32>>>()).unwrap()
    })
}

pub fn any_cases() -> impl Strategy<Value = Case> {
    let few = || prop_oneof![Just(0), any::<[u32; 3]>().prop_map(|[a, b, c]| a & b & c)];
    (prop_oneof![small_instances(), blocks()], few(), few()).prop_map(
        |(free, required, forbidden)| {
            let all = (1 << free.columns()) - 1;
            Case { free, required: required & all, forbidden: forbidden & all & !required }
        },
    )
}

pub fn cases() -> impl Strategy<Value = Case> {
    any_cases().prop_filter("it has a cover", |case| case.restricted().is_ok())
}

pub fn any_solver() -> impl Strategy<Value = String> {
    (select(Algorithm::ALL), any::<[bool; 2]>(), 0..1000).prop_map(
        |(algorithm, [presolve, prove], seed)| {
            let brief = "population=4 patience=4 stopping=stalled searchSteps=20";
            format!("algorithm={algorithm} presolve={presolve} prove={prove} seed={seed} {brief}")
        },
    )
}
